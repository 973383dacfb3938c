//! Points in CSV, TSV or blank-separated columns.

use itertools::Itertools;
use rayon::prelude::*;

use super::collector::Collector;
use super::columns::{Layout, layout};
use super::labels::Names;
use super::lookalikes::CountsVerdict;
use super::numbers::{DecimalMarks, coordinate, require_place};
use super::rows::Sheet;
use super::{BLOCK_BYTES, Collected, HEAD_BYTES, LabelList, ReadOptions, Room};
use crate::geometry::Points;
use crate::io::{Fault, Note, TextStream};

/// The most blocks that are read side by side. Each takes a few times its size in memory.
const MAX_BATCH: usize = 4;

#[derive(Default)]
struct Part {
    coordinates: Vec<f64>,
    names: Names,
    marks: DecimalMarks,
    last_row: Option<usize>,
}

fn read_part(sheet: &Sheet, layout: &Layout) -> Result<Part, Fault> {
    let Layout {
        width,
        coordinates: columns,
        name,
        ..
    } = layout;
    // Between blanks, a missing cell would move the others.
    let needed = if sheet.delimiter == b' ' {
        *width
    } else {
        columns.iter().max().map_or(0, |last| last + 1)
    };
    let mut part = Part::default();
    sheet.for_each_row(0..sheet.text.len(), |place, cells| {
        if sheet.is_comment(place, cells) {
            return Ok(true);
        }
        if !(needed..=*width).contains(&cells.len()) {
            return Err(sheet.fault(
                place,
                format!(
                    "expected {width} columns, but the row's values end at column {}",
                    cells.len()
                ),
            ));
        }
        for &column in columns {
            part.coordinates.push(
                coordinate(cells[column]).map_err(|cause| sheet.fault(place, cause.to_string()))?,
            );
            part.marks.see(cells[column], place);
        }
        if layout.is_spherical {
            require_place(&part.coordinates[part.coordinates.len() - 2..])
                .map_err(|cause| sheet.fault(place, cause.to_string()))?;
        }
        part.names
            .extend(name.map(|column| cells.get(column).copied().unwrap_or("")));
        part.last_row = Some(place);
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
        match if is_last {
            lines.len()
        } else {
            Sheet::part(lines.into(), delimiter, first_line).whole_rows()
        } {
            0 if is_last => return Ok(None),
            0 => size = 2 * lines.len(),
            whole => {
                return Ok(Some(Sheet::part(
                    text.take(whole).into(),
                    delimiter,
                    first_line,
                )));
            }
        }
    }
}

fn is_total(name: &str) -> bool {
    ["total", "totals", "grand total", "sum"].contains(&name.to_lowercase().trim_end_matches(':'))
}

fn may_be_ids(values: impl Iterator<Item = f64> + Clone) -> bool {
    values.clone().all(|value| value.fract() == 0.0) && values.map(f64::to_bits).all_unique()
}

pub fn parse(text: &mut TextStream, options: &ReadOptions, room: Room) -> Result<Collected, Fault> {
    let (head, is_all) = text.peek(HEAD_BYTES, room.longest_row())?;
    let head = Sheet::new(head);
    let (layout, delimiter) = (layout(&head, options, is_all)?, head.delimiter);
    let (columns, first_line) = (&layout.coordinates, head.line(layout.start));
    text.take(layout.start);
    let (mut points, mut marks, mut line_of_totals) =
        (Collector::new(room), DecimalMarks::default(), None);
    let keeps_names = layout.name.is_some() && !options.skip_names;
    if keeps_names {
        points.labels = LabelList::Names(Names::default());
    }
    loop {
        let blocks = std::iter::from_fn(|| next_block(text, delimiter, room).transpose());
        let blocks: Vec<Sheet> = blocks.take(MAX_BATCH).try_collect()?;
        if blocks.is_empty() {
            break;
        }
        let parts: Vec<_> = blocks
            .par_iter()
            .map(|block| read_part(block, &layout))
            .collect();
        for (block, part) in blocks.iter().zip(parts) {
            let part = part?;
            points.add(
                columns.len(),
                &part.coordinates,
                if keeps_names { part.names.bytes() } else { 0 },
            )?;
            if let LabelList::Names(names) = &mut points.labels {
                names.extend(part.names.iter());
            }
            marks.absorb(&part.marks, |place| block.line(place));
            if let Some((place, name)) = part.last_row.zip(part.names.iter().next_back()) {
                line_of_totals = is_total(name).then(|| block.line(place));
            }
        }
    }
    if let Some(line) = line_of_totals {
        return Err(Fault::at(
            line,
            "this looks like a row of totals: delete it, or rename it if it is a point",
        ));
    }
    if let Some((line, cause)) = marks.doubt(options.decimal_comma || delimiter == b';') {
        return Err(Fault::at(line, cause));
    }
    if layout.first_may_be_id
        && points.fits()
        && may_be_ids(points.coordinates.iter().step_by(columns.len()).copied())
    {
        let flag = |skip: usize| columns.iter().skip(skip).map(|column| column + 1).join(",");
        let cause = format!(
            "is the first column an id? If so pass --columns {}; if it is a coordinate, --columns {}",
            flag(1),
            flag(0)
        );
        return Err(Fault::at(first_line, cause));
    }
    let mut notes = layout.notes.clone();
    notes.extend(check_counts(&layout, points.count)?);
    if text.code_page_assumed && keeps_names {
        notes.push(
            "the file is not Unicode, so names were read as Windows-1252; --encoding changes that"
                .into(),
        );
    }
    let mut read = points.finish(
        columns.len(),
        layout.metric(),
        layout.description.clone(),
        notes.into_iter().map(Note::new).collect(),
    )?;
    if let Collected::Fits(instance) = &mut read {
        instance.columns = columns
            .iter()
            .map(|column| (column + 1).to_string())
            .collect();
    }
    if let Collected::Fits(instance) = &mut read
        && layout.is_unnamed
        && looks_like_degrees(&instance.points)
    {
        instance.notes.push(Note::new(
            "if these are degrees on the globe, pass --sphere with --columns LONGITUDE,LATITUDE",
        ));
    }
    Ok(read)
}

/// Returns a note, if the first row may count the points but is taken as one.
fn check_counts(layout: &Layout, count: usize) -> Result<Option<String>, Fault> {
    if let Some(counts) = layout
        .counts_above
        .as_ref()
        .filter(|counts| !counts.holds(count))
    {
        let cause = format!(
            "expected {} columns or the number of points, which is {count}; --skip-first-row leaves the row out",
            layout.width
        );
        return Err(Fault::at(counts.line, cause));
    }
    let Some(counts) = &layout.counts_inside else {
        return Ok(None);
    };
    match counts.verdict(count, layout.coordinates.len()) {
        CountsVerdict::Point => Ok(None),
        CountsVerdict::Coincidence => Ok(Some(format!(
            "line {} was read as a point; if it counts the others, pass --skip-first-row",
            counts.line
        ))),
        CountsVerdict::Doubt => Err(Fault::at(
            counts.line,
            "does this row count the points? If so pass --skip-first-row; if it is one, --layout rows",
        )),
    }
}

/// A patch away from the origin that would fit on the globe, with fractions in it.
fn looks_like_degrees(points: &Points) -> bool {
    let sizes = || {
        points
            .bounds()
            .iter()
            .map(|[min, max]| min.abs().max(max.abs()))
    };
    points.dimension() == 2
        && sizes().all(|size| size <= 180.0)
        && sizes().any(|size| size <= 90.0)
        && points
            .bounds()
            .iter()
            .any(|[min, max]| min.abs().min(max.abs()) > points.diagonal())
        && points.iter().flatten().any(|value| value.fract() != 0.0)
}
