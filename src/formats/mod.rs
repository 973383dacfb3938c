//! Point and tour files. docs/formats.md describes them.

mod cells;
mod collector;
mod columns;
mod coordinates;
mod delimiter;
pub mod export;
mod gather;
mod headings;
mod labels;
mod lists;
mod lookalikes;
mod maps;
mod numbers;
mod options;
pub mod public;
mod records;
mod rows;
mod table;
#[cfg(test)]
mod tests;
pub mod tours;
pub mod tsplib;

use itertools::Itertools;

pub use collector::Census;
use collector::{Collected, Room};
use labels::LabelList;
pub use labels::{Labels, UnknownPoint};
pub use options::ReadOptions;

use crate::geometry::{Metric, Points};
use crate::io::{Fault, Note, PointsBy, Setting, TextStream};

pub const MAX_BYTES: usize = 2 << 30;
/// A file's format, delimiter and columns are told from this much of its start.
const HEAD_BYTES: usize = 1 << 19;
/// The rest is read this much at a time.
const BLOCK_BYTES: usize = 1 << 18;

/// The points of a file, and how they were found. [`read_from`](crate::read_from) has an example.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Instance {
    /// In the file's order, under the distance that it asks for.
    pub points: Points,
    /// Their names and rows.
    pub labels: Labels,
    /// The columns of a table that gave the coordinates, in the coordinates' order: each by its
    /// heading, or else by its number from 1, as [`ReadOptions::columns`] takes it. Other files
    /// have none.
    pub columns: Vec<String>,
    /// Where in the file the points were, in words.
    pub description: String,
    /// What a user may not expect of how the file was read.
    pub notes: Vec<Note>,
}

fn parse_stream(
    mut text: TextStream,
    options: &ReadOptions,
    room: Room,
) -> Result<Collected, Fault> {
    let start = text.peek_piece()?;
    if records::is_records(start) && options.take.is_none() {
        return records::parse(&room.whole_text(text)?, options, room);
    }
    if maps::is_map(start) {
        return maps::parse(text, options);
    }
    let head = text.peek(HEAD_BYTES, room.longest_row())?.0;
    let has_columns = !options.columns.is_empty() || options.name_column.is_some();
    let has_layout = options.layout.is_some() || options.skip_first_row;
    let refuse = |cause: &str| Err(Fault::whole(cause));
    if options.take.is_some() {
        return refuse("only a map, such as GeoJSON or GPX, has points or lines to take");
    }
    if tsplib::is_tsplib(head) {
        return match has_columns || has_layout || options.sphere {
            true => refuse("a TSPLIB file has no columns to choose, and names its own distance"),
            false => tsplib::parse(&mut text, room),
        };
    }
    maps::require_no_embedded_map(head)?;
    lookalikes::refuse_drill_file(head)?;
    if lists::start(head).is_some()
        || matches!(options.layout, Some(PointsBy::Columns | PointsBy::Pairs))
    {
        return match has_columns {
            true => refuse("points in this form have no columns to choose"),
            false => lists::parse(&room.whole_text(text)?, options, room),
        };
    }
    let mut lines = head.lines();
    let may_be_header = !has_layout
        && matches!(lines.next(), Some("0,1" | "0,1,2"))
        && lines.next().is_some_and(|line| line.contains('.'));
    let mut read = table::parse(&mut text, options, room)?;
    if let (Collected::Fits(instance), true) = (&mut read, may_be_header) {
        let note = Note::new("line 1 was read as a point");
        instance
            .notes
            .push(note.remedy("if it is a header from pandas", [Setting::SkipFirstRow]));
    }
    Ok(read)
}

#[cfg(test)]
pub fn parse_points(text: &str, options: &ReadOptions) -> Result<Instance, Fault> {
    match parse_stream(
        TextStream::new(text.as_bytes(), None),
        options,
        Room::of(options),
    )? {
        Collected::Fits(instance) => Ok(*instance),
        Collected::TooMany(census) => panic!("{census:?} does not fit"),
    }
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
