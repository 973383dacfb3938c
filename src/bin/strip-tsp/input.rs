//! The arguments that name a point file, and those that name files to write.

use std::fs;
use std::path::{Path, PathBuf};

use encoding_rs::Encoding;
use strip_tsp::formats::{self, Hints, Instance};
use strip_tsp::solvers::Arranged;

use crate::common::{self, Failure};

#[derive(clap::Args)]
pub struct PointFile {
    /// CSV, TSV, blank-separated columns or TSPLIB (- is stdin)
    #[arg(value_name = "POINTS")]
    pub path: PathBuf,
    /// The coordinates' columns, by heading or by number from 1
    #[arg(long, value_name = "A,B", value_delimiter = ',', help_heading = "Reading the points")]
    columns: Vec<String>,
    /// The column of names or ids
    #[arg(long, value_name = "COLUMN", help_heading = "Reading the points")]
    name_column: Option<String>,
    /// Read 1,234 as 1.234
    #[arg(long, help_heading = "Reading the points")]
    decimal_comma: bool,
    /// The code page of a file that is not Unicode [default: windows-1252]
    #[arg(long, value_name = "NAME", value_parser = encoding, help_heading = "Reading the points")]
    encoding: Option<&'static Encoding>,
    /// The coordinate that runs along the strip: x, y, z or a number from 1 [default: found from the points]
    #[arg(long, value_parser = axis, help_heading = "Reading the points")]
    pub axis: Option<usize>,
}

fn encoding(label: &str) -> Result<&'static Encoding, &'static str> {
    Encoding::for_label_no_replacement(label.as_bytes())
        .ok_or("unknown encoding; try windows-1251 or shift_jis")
}

fn axis(text: &str) -> Result<usize, &'static str> {
    let named = ["x", "y", "z"].iter().position(|name| name.eq_ignore_ascii_case(text));
    named.or_else(|| text.parse::<usize>().ok()?.checked_sub(1)).ok_or("expected x, y, z or a number from 1")
}

impl PointFile {
    pub fn read(&self) -> Result<(Instance, Arranged), Failure> {
        let Self { columns, name_column, decimal_comma, encoding, .. } = self;
        let hints = Hints {
            columns: columns.clone(),
            name_column: name_column.clone(),
            decimal_comma: *decimal_comma,
            encoding: *encoding,
        };
        let instance = formats::read_points(&self.path, &hints)?;
        if let Some(warning) = instance.warning {
            common::note(&format!("note: {warning}\n"));
        }
        let arranged = Arranged::new(&instance.points, self.axis).map_err(Failure::bad_input)?;
        Ok((instance, arranged))
    }
}

/// Refuses, before any long work, outputs that have no folder or would replace an input or each other.
/// Returns whether one of them is stdout.
pub fn check_outputs(inputs: &[&Path], outputs: &[&Option<PathBuf>]) -> Result<bool, Failure> {
    let mut taken: Vec<PathBuf> = inputs.iter().filter_map(|path| fs::canonicalize(path).ok()).collect();
    for output in outputs.iter().copied().flatten() {
        let refuse = |cause: &str| Failure::bad_input(format!("{}: {cause}", output.display()));
        let folder =
            output.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        let folder = fs::canonicalize(folder).map_err(|_| refuse("its folder does not exist"))?;
        let target =
            fs::canonicalize(output).unwrap_or_else(|_| folder.join(output.file_name().unwrap_or_default()));
        if target.is_dir() {
            return Err(refuse("it is a folder"));
        }
        if taken.contains(&target) && (target.is_file() || !target.exists()) {
            return Err(refuse("it is also an input or another output"));
        }
        taken.push(target);
    }
    Ok(outputs.iter().copied().flatten().any(|path| common::is_stdout(path)))
}
