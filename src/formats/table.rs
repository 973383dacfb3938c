//! Points in CSV, TSV or blank-separated columns.

use itertools::Itertools;
use rayon::prelude::*;

use super::columns::header::{self, TableTop};
use super::columns::{Layout, SAMPLE_ROWS, layout};
use super::gather::{Gathering, Part, no_place};
use super::headings::{angle_of, axis_of};
use super::lookalikes::{self, Counts, CountsRow};
use super::rows::Sheet;
use super::{BLOCK_BYTES, Collected, HEAD_BYTES, PointsBy, ReadOptions, Room};
use crate::io::{Fault, Note, Setting, TextStream};

/// The most blocks that are read side by side. Each takes a few times its size in memory.
const MAX_BATCH: usize = 4;

fn read_part(sheet: &Sheet, layout: &Layout, options: &ReadOptions) -> Result<Part, Fault> {
    let width = layout.width;
    // Between blanks, a missing cell would move the others.
    let needed = match sheet.is_blank_separated() {
        true => width,
        false => layout.chosen.cells_needed(),
    };
    let mut part = Part::default();
    let mut read_row = |place: usize, cells: &[&str]| {
        if !(needed..=width).contains(&cells.len()) {
            let found = cells.len();
            let cause =
                format!("expected {width} columns, but the row's values end at column {found}");
            if found > width || sheet.is_blank_separated() || !layout.chosen.is_missing_in(cells) {
                return Err(Fault::whole(cause));
            }
            if !options.skip_missing {
                return Err(no_place(format!("a coordinate is missing: {cause}")));
            }
        }
        part.read_row(layout, options, place, cells)
    };
    sheet.for_each_record(0..sheet.text.len(), |place, cells| {
        // A row of empty cells is passed over, unless rows without a place are to be counted.
        let is_row = match cells {
            [] => options.skip_missing,
            _ => !sheet.is_comment(place, cells),
        };
        if is_row {
            read_row(place, cells).map_err(|fault| fault.on(sheet.line(place)))?;
        }
        Ok(true)
    })?;
    Ok(part)
}

/// The next whole rows, unless the text has ended.
fn next_block(
    text: &mut TextStream,
    delimiter: u8,
    room: Room,
) -> Result<Option<Sheet<'static>>, Fault> {
    let (first_line, mut size) = (text.line(), BLOCK_BYTES);
    loop {
        let (lines, is_last) = text.peek(size, room.longest_row())?;
        let whole = match is_last {
            true => lines.len(),
            false => Sheet::part(lines.into(), delimiter, first_line).whole_rows(),
        };
        match whole {
            0 if is_last => return Ok(None),
            0 => size = 2 * lines.len(),
            _ => {
                return Ok(Some(Sheet::part(
                    text.take(whole).into(),
                    delimiter,
                    first_line,
                )));
            }
        }
    }
}

/// Refuses numbers that are no list of points. `is_all` says that the top has all the rows.
fn refuse_lookalikes(top: &TableTop, options: &ReadOptions, is_all: bool) -> Result<(), Fault> {
    if options.layout == Some(PointsBy::Rows) || !options.columns.is_empty() {
        return Ok(());
    }
    let mut headings = top.header.iter().flat_map(|row| &row.cells);
    if !headings.any(|cell| axis_of(cell).is_some() || angle_of(cell).is_some()) {
        lookalikes::refuse_matrix(&top.rows, is_all)?;
    }
    if top.header.is_none() && is_all {
        lookalikes::refuse_few_long_rows(&top.rows, options.decimal_comma)?;
    }
    Ok(())
}

/// Takes off a first row that is no point, and says whether a row may count the others.
fn first_row(sheet: &Sheet, top: &mut TableTop, options: &ReadOptions) -> Option<CountsRow> {
    if options.skip_first_row {
        if top.rows.len() > 1 {
            top.rows.remove(0);
        }
        return None;
    }
    if top.header.is_some() {
        return None;
    }
    let counts = Counts::of(&top.rows, sheet.line(top.rows[0].place))?;
    if matches!(&top.rows[..], [first, next, ..] if first.cells.len() != next.cells.len()) {
        top.rows.remove(0);
        return Some(CountsRow::Above(counts));
    }
    (options.layout != Some(PointsBy::Rows)).then_some(CountsRow::Inside(counts))
}

/// The byte offset of the first row of data. Empty cells right under a header make a row too, but
/// a rule does not.
fn start_of_data(sheet: &Sheet, top: &TableTop, options: &ReadOptions) -> usize {
    let first = top.rows[0].place;
    let Some(header) = top.header.as_ref().filter(|_| !options.skip_first_row) else {
        return first;
    };
    let below = sheet.extent(header.place).end;
    let is_empty = |c: char| c.is_whitespace() || c == '"' || c == char::from(sheet.delimiter);
    match sheet.text[below..first].chars().all(is_empty) {
        true => below,
        false => first,
    }
}

pub fn parse(text: &mut TextStream, options: &ReadOptions, room: Room) -> Result<Collected, Fault> {
    let (head, is_all) = text.peek(HEAD_BYTES, room.longest_row())?;
    let head = Sheet::new(head);
    let first_rows = head.first_rows(SAMPLE_ROWS)?;
    let mut top = header::find(&head, &first_rows)?;
    refuse_lookalikes(&top, options, is_all && first_rows.len() < SAMPLE_ROWS)
        .map_err(|fault| fault.on(head.line(top.rows[0].place)))?;
    let counts = first_row(&head, &mut top, options);
    let top_line = head.line(top.header.as_ref().unwrap_or(&top.rows[0]).place);
    let layout = layout(&top, options).map_err(|fault| fault.on(top_line))?;
    let (delimiter, start) = (head.delimiter, start_of_data(&head, &top, options));
    text.take(start);

    let mut points = Gathering::new(&layout, options, room);
    loop {
        let blocks = std::iter::from_fn(|| next_block(text, delimiter, room).transpose());
        let blocks: Vec<Sheet> = blocks.take(MAX_BATCH).try_collect()?;
        if blocks.is_empty() {
            break;
        }
        let read = |block| read_part(block, &layout, options);
        let parts: Vec<_> = blocks.par_iter().map(read).collect();
        for (block, part) in blocks.iter().zip(parts) {
            points.add(part?, |place| block.line(place))?;
        }
    }
    points.check(top_line, options.decimal_comma || delimiter == b';')?;

    let mut notes = Vec::new();
    if let Some(counts) = counts {
        let dimension = layout.chosen.coordinates.len();
        notes.extend(counts.check(points.rows(), dimension, layout.width)?);
    }
    if text.code_page_assumed && points.keeps_names {
        let cyrillic = Setting::Encoding("windows-1251".into());
        let note = Note::new("the file is not Unicode, so names were read as Windows-1252");
        notes.push(note.remedy(
            "for another code page, such as the Cyrillic one",
            [cyrillic],
        ));
    }
    points.finish(notes)
}
