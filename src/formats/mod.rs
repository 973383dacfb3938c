//! Point and tour files. docs/formats.md describes them.

mod collector;
mod columns;
mod headings;
mod labels;
mod lists;
mod lookalikes;
mod maps;
mod numbers;
pub mod public;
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

use crate::geometry::{Metric, Points};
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
    /// The coordinates are a longitude and a latitude.
    pub sphere: bool,
    pub points_by: Option<PointsBy>,
    /// The first row of numbers is no point.
    pub skip_first_row: bool,
    pub map_part: Option<MapPart>,
    /// No output will show the names, so they need no memory.
    pub skip_names: bool,
}

/// How a file of bare numbers holds its points.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum PointsBy {
    /// Each row is a point, whatever the table looks like
    Rows,
    /// Each column is a point
    Columns,
    /// x y x y …, on any number of lines
    Pairs,
}

/// Which part of a map to visit.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum MapPart {
    /// Points and waypoints
    Points,
    /// The vertices of lines, polygons, routes and tracks
    Lines,
}

#[derive(Debug, Clone)]
pub struct Instance {
    pub points: Points,
    pub labels: Labels,
    /// Where in the file the points were.
    pub description: String,
    /// What the user may not expect of how it was read.
    pub notes: Vec<String>,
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
    files.read_text(path, MAX_BYTES, hints.encoding, |text| {
        parse_stream(text, hints, room)
    })
}

/// The first character tells JSON and XML from tables, unless a title only starts like them.
fn map_format(text: &str) -> Option<&'static str> {
    match text.trim_start().split_at_checked(1)? {
        ("{", rest) if rest.trim_start().starts_with('"') => Some("GeoJSON"),
        ("<", rest)
            if ["?xml", "gpx", "kml", "!--"]
                .iter()
                .any(|start| rest.starts_with(start)) =>
        {
            Some("GPX")
        }
        _ => None,
    }
}

fn parse_stream(
    mut text: TextStream,
    hints: &Hints,
    room: Room,
) -> Result<Result<Instance, Census>, Fault> {
    let head = text.peek(HEAD_BYTES, room.longest_row())?.0;
    let has_columns = !hints.columns.is_empty() || hints.name_column.is_some();
    let has_layout = hints.points_by.is_some() || hints.skip_first_row;
    let refuse = |cause: &str| Err(Fault::whole(cause));
    if let Some(format) = map_format(head) {
        if !hints.columns.is_empty() || has_layout || has_columns && format == "GPX" {
            return refuse(&format!("a {format} file has no columns to choose"));
        }
        let text = room.whole_text(text)?;
        let sites = if format == "GPX" {
            maps::gpx::parse(&text)
        } else {
            maps::geojson::parse(&text, hints.name_column.as_deref())
        };
        return sites?.into_instance(format, hints, room);
    }
    if hints.map_part.is_some() {
        return refuse("--take is for GeoJSON and GPX files");
    }
    if tsplib::is_tsplib(head) {
        return match has_columns || has_layout || hints.sphere {
            true => refuse("a TSPLIB file has no columns to choose, and names its own distance"),
            false => tsplib::parse(&mut text, room),
        };
    }
    if lists::start(head).is_some()
        || matches!(hints.points_by, Some(PointsBy::Columns | PointsBy::Pairs))
    {
        return match has_columns {
            true => refuse("points in this form have no columns to choose"),
            false => lists::parse(&room.whole_text(text)?, hints, room),
        };
    }
    let mut lines = head.lines();
    let may_be_header = !has_layout
        && matches!(lines.next(), Some("0,1" | "0,1,2"))
        && lines.next().is_some_and(|line| line.contains('.'));
    let mut read = table::parse(&mut text, hints, room)?;
    if let (Ok(instance), true) = (&mut read, may_be_header) {
        instance.notes.push(
            "line 1 was read as a point; if it is a header from pandas, pass --skip-first-row"
                .into(),
        );
    }
    Ok(read)
}

#[cfg(test)]
pub fn parse_points(text: &str, hints: &Hints) -> Result<Instance, Fault> {
    Ok(parse_stream(
        TextStream::new(text.as_bytes(), None),
        hints,
        Room::UNLIMITED,
    )?
    .expect("every set fits"))
}

pub fn coordinate_names(points: &Points) -> Vec<String> {
    let dimension = points.dimension();
    match dimension {
        _ if points.metric() == Metric::GreatCircle => vec!["longitude".into(), "latitude".into()],
        ..=3 => ["x", "y", "z"][..dimension]
            .iter()
            .map(|&name| name.into())
            .collect(),
        _ => (1..=dimension).map(|axis| format!("x{axis}")).collect(),
    }
}

/// CSV with a header. Each number reads back as the same double.
pub fn write_csv(points: &Points, sink: &mut dyn std::io::Write) -> std::io::Result<()> {
    writeln!(sink, "{}", coordinate_names(points).join(","))?;
    points
        .iter()
        .try_for_each(|point| writeln!(sink, "{}", point.iter().format(",")))
}
