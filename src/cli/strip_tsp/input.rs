//! The arguments that name a point file.

use std::path::PathBuf;

use crate::io::Files;
use crate::solvers::Arranged;
use crate::{Instance, MapPart, Note, PointsBy, ReadError, ReadOptions};
use encoding_rs::Encoding;
use serde_json::Value;

use super::tours::remark;
use crate::cli::Failure;
use crate::cli::reading::{read_points, refusal, with_flags};

#[derive(clap::Args)]
pub struct PointFile {
    /// A table such as CSV or JSON records, a TSPLIB file, GeoJSON, GPX or KML (- is stdin)
    #[arg(value_name = "POINTS")]
    pub path: PathBuf,
    /// The coordinates' columns, by heading or by number from 1
    #[arg(
        long,
        value_name = "A,B",
        value_delimiter = ',',
        help_heading = "Reading the points"
    )]
    columns: Vec<String>,
    /// The coordinates are a longitude and a latitude, in this order: use great-circle distances
    #[arg(long, help_heading = "Reading the points")]
    sphere: bool,
    /// How a file of bare numbers holds its points
    #[arg(long, help_heading = "Reading the points")]
    layout: Option<PointsBy>,
    /// The first row of numbers is no point
    #[arg(long, help_heading = "Reading the points")]
    skip_first_row: bool,
    /// Leave out the rows and features that have no place
    #[arg(long, help_heading = "Reading the points")]
    skip_missing: bool,
    /// Which part of a map to visit
    #[arg(long, value_name = "PART", help_heading = "Reading the points")]
    take: Option<MapPart>,
    /// The column of names or ids
    #[arg(long, value_name = "COLUMN", help_heading = "Reading the points")]
    name_column: Option<String>,
    /// Read 1,234 as 1.234
    #[arg(long, help_heading = "Reading the points")]
    decimal_comma: bool,
    /// The code page of a file that is not Unicode [default: windows-1252]
    #[arg(long, value_name = "NAME", value_parser = encoding, help_heading = "Reading the points")]
    pub encoding: Option<&'static Encoding>,
    /// The coordinate that runs along the strip: x, y, z or a number from 1 [default: found from
    /// the points]
    #[arg(long, value_parser = axis, help_heading = "Reading the points")]
    pub axis: Option<usize>,
}

fn encoding(label: &str) -> Result<&'static Encoding, &'static str> {
    Encoding::for_label_no_replacement(label.as_bytes())
        .ok_or("unknown encoding; try windows-1251 or shift_jis")
}

fn axis(text: &str) -> Result<usize, &'static str> {
    let named = ["x", "y", "z"]
        .iter()
        .position(|name| name.eq_ignore_ascii_case(text));
    named
        .or_else(|| text.parse::<usize>().ok()?.checked_sub(1))
        .ok_or("expected x, y, z or a number from 1")
}

impl PointFile {
    pub fn options(&self) -> ReadOptions {
        ReadOptions {
            columns: self.columns.clone(),
            name_column: self.name_column.clone(),
            sphere: self.sphere,
            layout: self.layout,
            skip_first_row: self.skip_first_row,
            skip_missing: self.skip_missing,
            take: self.take,
            decimal_comma: self.decimal_comma,
            encoding: self.encoding.map(|encoding| encoding.name().into()),
            ..ReadOptions::default()
        }
    }

    /// The points, whose notes go to stderr.
    pub fn read_with(&self, files: &Files, options: &ReadOptions) -> Result<Instance, ReadError> {
        let instance = read_points(files, &self.path, options)?;
        for note in &instance.notes {
            remark(&with_flags(note));
        }
        Ok(instance)
    }

    pub fn read(&self, files: &Files) -> Result<(Instance, Arranged), Failure> {
        let instance = self.read_with(files, &self.options());
        let instance = instance.map_err(|error| refusal(&self.path, &error))?;
        let arranged = Arranged::new(&instance.points, self.axis).map_err(Failure::bad_input)?;
        Ok((instance, arranged))
    }
}

/// Adds to a JSON answer how the points were read, since a script never sees stderr.
pub fn add_reading(answer: &mut Value, columns: &[String], notes: &[Note]) {
    answer["columns"] = columns.into();
    answer["notes"] = notes.iter().map(with_flags).collect();
}
