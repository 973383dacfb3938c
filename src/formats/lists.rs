//! Points that do not stand one to a row: in brackets as Python prints them, in pairs, or down the
//! columns.

use itertools::Itertools;

use super::collector::Collector;
use super::lookalikes::{self, is_matrix};
use super::numbers::{coordinate, require_place, value};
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
    (first.len() >= 2 && first.iter().all(|word| value(word).is_some())).then_some(start)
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

pub fn parse(text: &str, options: &ReadOptions, room: Room) -> Result<Collected, Fault> {
    let rows =
        start(text).map_or_else(|| unlabelled(text, options), |start| bracketed(text, start))?;
    let fault = |row: &Row, cause: String| {
        Fault::at(
            line_of(
                text,
                row.place + text[row.place..].len() - text[row.place..].trim_start().len(),
            ),
            cause,
        )
    };
    let first = rows
        .first()
        .ok_or_else(|| Fault::whole("there are no points"))?;
    if options.layout.is_none() {
        let sample = rows.iter().take(500).collect_vec();
        let doubt = if is_matrix(&sample, rows.len() <= 500) {
            Some(lookalikes::MATRIX)
        } else {
            lookalikes::too_few_rows(&sample, false)
        };
        doubt.map_or(Ok(()), |doubt| Err(fault(first, doubt.into())))?;
    }
    let mut table = Vec::new();
    for row in &rows {
        if row.cells.len() != first.cells.len() && options.layout != Some(PointsBy::Pairs) {
            return Err(fault(
                row,
                format!(
                    "expected {} numbers as in the first row, but found {}",
                    first.cells.len(),
                    row.cells.len()
                ),
            ));
        }
        for cell in &row.cells {
            let is_doubtful = cell.contains(',') && !options.decimal_comma;
            let number = if is_doubtful {
                Err("if this comma is a decimal mark, pass --decimal-comma".into())
            } else {
                coordinate(cell).map_err(|cause| cause.to_string())
            };
            table.push(number.map_err(|cause| fault(row, cause))?);
        }
    }
    let (width, height) = (first.cells.len().max(1), rows.len());
    let (dimension, coordinates, description) = match options.layout {
        Some(PointsBy::Pairs) if table.len() % 2 == 1 => {
            return Err(fault(
                &rows[height - 1],
                "the last pair lacks a number".into(),
            ));
        }
        Some(PointsBy::Pairs) => (2, table, "the numbers, in pairs"),
        Some(PointsBy::Columns) => (
            height,
            (0..table.len())
                .map(|at| table[at % height * width + at / height])
                .collect(),
            "one point in each column",
        ),
        _ => (width, table, "one point in each pair of brackets"),
    };
    if options.sphere {
        coordinates
            .chunks(dimension)
            .try_for_each(require_place)
            .map_err(|cause| Fault::whole(cause.to_string()))?;
    }
    let mut points = Collector::new(room);
    points.add(dimension, &coordinates, 0)?;
    let (metric, order) = if options.sphere {
        (Metric::GreatCircle, ", longitude first")
    } else {
        (Metric::Euclidean, "")
    };
    points.finish(
        dimension,
        metric,
        format!("{description}{order}"),
        Vec::new(),
    )
}
