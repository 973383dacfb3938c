//! Points that do not stand one to a row: in brackets as Python prints them, in pairs, or down the
//! columns.

use itertools::Itertools;

use super::cells::is_missing;
use super::collector::Collector;
use super::columns::SAMPLE_ROWS;
use super::gather::no_place;
use super::lookalikes;
use super::numbers::{comma_doubt, coordinate, require_place, value};
use super::rows::{Row, Sheet};
use super::{Collected, PointsBy, ReadOptions, Room};
use crate::geometry::Metric;
use crate::io::{Fault, line_of};

const BRACKETS: [char; 4] = ['[', ']', '(', ')'];

/// Where the brackets open, if the text starts as a list of numbers does: `[(0, 1), …` or `points =
/// np.array([[0 1] …`.
pub fn start(text: &str) -> Option<usize> {
    let start =
        text.find(|c: char| !(c.is_alphanumeric() || c.is_whitespace() || "_.=".contains(c)))?;
    let call = text[..start].trim();
    let is_call = text[start..].starts_with(['[', '('])
        && call.chars().all(|c| c == ' ' || !c.is_whitespace())
        && (call.is_empty() || call.ends_with('=') || text[..start].ends_with("array"));
    if !is_call {
        return None;
    }
    // A title such as "(12 points)" has words in its brackets.
    let first = text[start..]
        .split([']', ')'])
        .next()?
        .split(is_separator)
        .filter(|word| !word.is_empty())
        .take(8)
        .collect_vec();
    let is_value = |word: &&str| value(word).is_some() || is_missing(word);
    (first.len() >= 2 && first.iter().all(is_value)).then_some(start)
}

fn is_separator(c: char) -> bool {
    c.is_whitespace() || c == ',' || c == ';' || BRACKETS.contains(&c)
}

/// The innermost brackets, each as a row.
fn bracketed(text: &str, start: usize) -> Result<Vec<Row>, Fault> {
    let (mut rows, mut depth, mut place) = (Vec::new(), 0, start);
    for piece in text[start..].split_inclusive(BRACKETS) {
        let fault = |cause| {
            Err(Fault::at(
                line_of(text, place + piece.len() - piece.trim_start().len()),
                cause,
            ))
        };
        let cells = piece
            .split(is_separator)
            .filter(|word| !word.is_empty() && !word.starts_with("dtype="))
            .map(String::from)
            .collect_vec();
        let (opens, closes) = (piece.ends_with(['[', '(']), piece.ends_with([']', ')']));
        if !(cells.is_empty() || closes && text[..place].ends_with(['[', '('])) {
            return fault("expected each point in brackets of its own, and nothing between them");
        }
        depth += i32::from(opens) - i32::from(closes);
        rows.extend((!cells.is_empty()).then_some(Row { place, cells }));
        place += piece.len();
    }
    if depth != 0 {
        return Err(Fault::at(
            line_of(text, text.trim_end().len()),
            "the brackets do not close, so the list may be cut short",
        ));
    }
    Ok(rows)
}

/// The rows of a table, without a label at the start of each.
fn unlabelled(text: &str, options: &ReadOptions) -> Result<Vec<Row>, Fault> {
    let mut rows = Vec::new();
    if options.layout == Some(PointsBy::Pairs) {
        let is_blank = |c: char| is_separator(c) && !(c == ',' && options.decimal_comma);
        let mut place = 0;
        for line in text.split_inclusive('\n') {
            rows.push(Row {
                place,
                cells: line
                    .split(is_blank)
                    .filter(|word| !word.is_empty())
                    .map(String::from)
                    .collect(),
            });
            place += line.len();
        }
        rows.retain(|row| {
            row.cells
                .first()
                .is_some_and(|first| !first.starts_with('#'))
        });
    } else {
        let sheet = Sheet::new(text);
        rows = sheet.first_rows(usize::MAX)?;
        rows.retain(|row| !sheet.is_comment(row.place, &row.cells));
        rows.iter_mut()
            .filter(|row| value(&row.cells[0]).is_none())
            .for_each(|row| drop(row.cells.remove(0)));
    }
    Ok(rows.split_off(usize::from(options.skip_first_row).min(rows.len())))
}

/// A missing number is NaN, if such points are to be left out.
fn number(cell: &str, options: &ReadOptions) -> Result<f64, Fault> {
    match coordinate(cell) {
        _ if cell.contains(',') && !options.decimal_comma => Err(comma_doubt()),
        Ok(number) => Ok(number),
        Err(_) if is_missing(cell) && options.skip_missing => Ok(f64::NAN),
        Err(cause) if is_missing(cell) => Err(no_place(cause)),
        Err(cause) => Err(Fault::whole(cause.to_string())),
    }
}

pub fn parse(text: &str, options: &ReadOptions, room: Room) -> Result<Collected, Fault> {
    let rows =
        start(text).map_or_else(|| unlabelled(text, options), |start| bracketed(text, start))?;
    let line = |row: &Row| line_of(text, text.len() - text[row.place..].trim_start().len());
    let Some(first) = rows.first() else {
        return Err(Fault::whole("there are no points"));
    };
    if options.layout.is_none() {
        let sample = &rows[..rows.len().min(SAMPLE_ROWS)];
        lookalikes::refuse_matrix(sample, rows.len() <= SAMPLE_ROWS)
            .and_then(|()| lookalikes::refuse_few_long_rows(sample, false))
            .map_err(|fault| fault.on(line(first)))?;
    }
    let (width, height) = (first.cells.len(), rows.len());
    let mut table = Vec::new();
    for row in &rows {
        let found = row.cells.len();
        if found != width && options.layout != Some(PointsBy::Pairs) {
            let cause = format!("expected {width} numbers as in the first row, but found {found}");
            return Err(Fault::at(line(row), cause));
        }
        for cell in &row.cells {
            table.push(number(cell, options).map_err(|fault| fault.on(line(row)))?);
        }
    }
    let (dimension, coordinates, description) = match options.layout {
        Some(PointsBy::Pairs) if table.len() % 2 == 1 => {
            let last = line(&rows[height - 1]);
            return Err(Fault::at(last, "the last pair lacks a number"));
        }
        Some(PointsBy::Pairs) => (2, table, "the numbers, in pairs"),
        Some(PointsBy::Columns) => {
            let transposed = (0..table.len()).map(|at| table[at % height * width + at / height]);
            (height, transposed.collect(), "one point in each column")
        }
        _ => (width.max(1), table, "one point in each pair of brackets"),
    };
    let mut points = Collector::new(room);
    for point in coordinates.chunks(dimension) {
        if point.iter().any(|value| value.is_nan()) {
            points.skip();
            continue;
        }
        if options.sphere {
            require_place(point).map_err(|cause| Fault::whole(cause.to_string()))?;
        }
        points.add(dimension, point, 0)?;
    }
    let (metric, order) = match options.sphere {
        true => (Metric::GreatCircle, ", longitude first"),
        false => (Metric::Euclidean, ""),
    };
    let description = format!("{description}{order}");
    points.finish(dimension, metric, description, Vec::new())
}
