//! Point and tour files. docs/formats.md describes them.

mod columns;
mod numbers;
mod rows;
mod table;
pub mod tours;
pub mod tsplib;

use std::path::Path;

use encoding_rs::Encoding;
use itertools::Itertools;

use crate::files::{self, Fault, FileError};
use crate::geometry::Points;

pub const MAX_BYTES: usize = 2 << 30;

/// What the user said about a file, where it cannot be told from the file.
#[derive(Debug, Clone, Default)]
pub struct Hints {
    /// The coordinates' columns, by heading or by number from 1.
    pub columns: Vec<String>,
    pub name_column: Option<String>,
    pub decimal_comma: bool,
    pub encoding: Option<&'static Encoding>,
}

#[derive(Debug, Clone)]
pub struct Instance {
    pub points: Points,
    pub labels: Labels,
    /// Something the user should know about how the file was read.
    pub warning: Option<&'static str>,
}

/// What the file calls its points.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Labels {
    /// 1, 2, 3, …
    Counted,
    NodeNumbers(Vec<u64>),
    Names(Vec<String>),
}

impl Labels {
    /// The point's number in a TSPLIB tour.
    pub fn node(&self, index: usize) -> u64 {
        if let Self::NodeNumbers(numbers) = self { numbers[index] } else { index as u64 + 1 }
    }

    pub fn name(&self, index: usize) -> String {
        if let Self::Names(names) = self { names[index].clone() } else { self.node(index).to_string() }
    }
}

pub fn read_points(path: &Path, hints: &Hints) -> Result<Instance, FileError> {
    let read = |bytes| {
        let text = files::decode(bytes, hints.encoding)?;
        let mut instance = parse_points(&text.content, hints)?;
        if text.code_page_assumed && matches!(instance.labels, Labels::Names(_)) {
            instance.warning =
                Some("the file is not Unicode, so names were read as Windows-1252; --encoding changes that");
        }
        Ok(instance)
    };
    read(files::read_bytes(path, MAX_BYTES)?).map_err(|fault: Fault| fault.in_file(path))
}

pub fn parse_points(text: &str, hints: &Hints) -> Result<Instance, Fault> {
    let is_tsplib = tsplib::is_tsplib(text);
    if is_tsplib && (!hints.columns.is_empty() || hints.name_column.is_some()) {
        return Err(Fault::whole("a TSPLIB file has no columns to choose"));
    }
    let (points, labels) = if is_tsplib { tsplib::parse(text)? } else { table::parse(text, hints)? };
    let mut lines = text.lines();
    let may_be_header =
        matches!(lines.next(), Some("0,1" | "0,1,2")) && lines.next().is_some_and(|line| line.contains('.'));
    let warning =
        may_be_header.then_some("line 1 was read as a point; if it is a header from pandas, write x,y there");
    Ok(Instance { points, labels, warning })
}

pub fn coordinate_names(dimension: usize) -> Vec<String> {
    match dimension {
        ..=3 => ["x", "y", "z"][..dimension].iter().map(|&name| name.into()).collect(),
        _ => (1..=dimension).map(|axis| format!("x{axis}")).collect(),
    }
}

/// CSV with a header. Each number reads back as the same double.
pub fn write_csv(points: &Points, sink: &mut dyn std::io::Write) -> std::io::Result<()> {
    writeln!(sink, "{}", coordinate_names(points.dimension()).join(","))?;
    points.iter().try_for_each(|point| writeln!(sink, "{}", point.iter().format(",")))
}
