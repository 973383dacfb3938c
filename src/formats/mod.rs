//! Point and tour files. docs/formats.md describes them.

mod collector;
mod columns;
mod labels;
mod numbers;
mod rows;
mod table;
#[cfg(test)]
mod tests;
pub mod tours;
pub mod tsplib;

use std::path::Path;

use encoding_rs::Encoding;
use itertools::Itertools;

pub use collector::{Census, Room};
pub use labels::Labels;

use crate::geometry::Points;
use crate::io::{Fault, FileError, Files, TextStream};

const MAX_BYTES: usize = 2 << 30;
/// A file's format, delimiter and columns are told from this much of its start.
const HEAD_BYTES: usize = 1 << 19;
/// The rest is read this much at a time.
const BLOCK_BYTES: usize = 1 << 18;

/// What the user said about a file, where it cannot be told from the file.
#[derive(Debug, Clone, Default)]
pub struct Hints {
    /// The coordinates' columns, by heading or by number from 1.
    pub columns: Vec<String>,
    pub name_column: Option<String>,
    pub decimal_comma: bool,
    pub encoding: Option<&'static Encoding>,
    /// No output will show the names, so they need no memory.
    pub skip_names: bool,
}

#[derive(Debug, Clone)]
pub struct Instance {
    pub points: Points,
    pub labels: Labels,
    /// Something the user should know about how the file was read.
    pub warning: Option<&'static str>,
}

pub fn read_points(files: &Files, path: &Path, hints: &Hints) -> Result<Instance, FileError> {
    Ok(read_points_within(files, path, hints, Room::UNLIMITED)?.expect("every set fits"))
}

/// A set that does not fit in `room` is still read to its end, and counted.
pub fn read_points_within(
    files: &Files,
    path: &Path,
    hints: &Hints,
    room: Room,
) -> Result<Result<Instance, Census>, FileError> {
    files.read_text(path, MAX_BYTES, hints.encoding, |text| parse_stream(text, hints, room))
}

fn parse_stream(mut text: TextStream, hints: &Hints, room: Room) -> Result<Result<Instance, Census>, Fault> {
    let head = text.peek(HEAD_BYTES, room.longest_row())?.0;
    let mut lines = head.lines();
    let may_be_header =
        matches!(lines.next(), Some("0,1" | "0,1,2")) && lines.next().is_some_and(|line| line.contains('.'));
    let read = match tsplib::is_tsplib(head) {
        true if !hints.columns.is_empty() || hints.name_column.is_some() => {
            return Err(Fault::whole("a TSPLIB file has no columns to choose"));
        }
        true => tsplib::parse(&mut text, room)?,
        false => table::parse(&mut text, hints, room)?,
    };
    let pandas =
        may_be_header.then_some("line 1 was read as a point; if it is a header from pandas, write x,y there");
    Ok(read.map(|instance| Instance { warning: instance.warning.or(pandas), ..instance }))
}

#[cfg(test)]
pub fn parse_points(text: &str, hints: &Hints) -> Result<Instance, Fault> {
    Ok(parse_stream(TextStream::new(text.as_bytes(), None), hints, Room::UNLIMITED)?.expect("every set fits"))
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
