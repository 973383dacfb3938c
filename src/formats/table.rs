//! Points in CSV, TSV or blank-separated columns.

use std::ops::Range;

use itertools::Itertools;
use rayon::prelude::*;

use super::columns::{Layout, layout};
use super::numbers::{DecimalMarks, coordinate};
use super::rows::Sheet;
use super::{Hints, Labels};
use crate::files::Fault;
use crate::geometry::{Metric, Points};

#[derive(Default)]
struct Part {
    coordinates: Vec<f64>,
    names: Vec<String>,
    marks: DecimalMarks,
    last_row: Option<usize>,
}

fn read_part(sheet: &Sheet, layout: &Layout, bytes: Range<usize>) -> Result<Part, Fault> {
    let Layout { width, coordinates: columns, name, .. } = layout;
    // Between blanks, a missing cell would move the others.
    let needed =
        if sheet.delimiter == b' ' { *width } else { columns.iter().max().map_or(0, |last| last + 1) };
    let mut part = Part::default();
    sheet.for_each_row(bytes, |place, cells| {
        if sheet.is_comment(place, cells) {
            return Ok(true);
        }
        if !(needed..=*width).contains(&cells.len()) {
            return Err(sheet.fault(
                place,
                format!("expected {width} columns, but the row's values end at column {}", cells.len()),
            ));
        }
        for &column in columns {
            part.coordinates.push(coordinate(cells[column]).map_err(|cause| sheet.fault(place, cause))?);
            part.marks.see(cells[column], place);
        }
        part.names.extend(name.map(|column| cells.get(column).map_or_else(String::new, |&cell| cell.into())));
        part.last_row = Some(place);
        Ok(true)
    })?;
    Ok(part)
}

pub fn parse(text: &str, hints: &Hints) -> Result<(Points, Labels), Fault> {
    let sheet = Sheet::new(text);
    let layout = layout(&sheet, hints)?;
    let parts: Vec<_> =
        sheet.parts(layout.start).into_par_iter().map(|bytes| read_part(&sheet, &layout, bytes)).collect();
    let Layout { start, coordinates: columns, name, first_may_be_id, .. } = layout;
    let Part { mut coordinates, mut names, mut marks, mut last_row } = Part::default();
    for part in parts {
        let part = part?;
        coordinates.extend(part.coordinates);
        names.extend(part.names);
        marks.absorb(&part.marks);
        last_row = part.last_row.or(last_row);
    }
    let is_total = |name: &String| {
        ["total", "totals", "grand total", "sum"].contains(&name.to_lowercase().trim_end_matches(':'))
    };
    if let Some(place) = last_row.filter(|_| names.last().is_some_and(is_total)) {
        return Err(
            sheet.fault(place, "this looks like a row of totals: delete it, or rename it if it is a point")
        );
    }
    if let Some((place, cause)) = marks.doubt(hints.decimal_comma || sheet.delimiter == b';') {
        return Err(sheet.fault(place, cause));
    }
    let firsts = || coordinates.iter().step_by(columns.len());
    if first_may_be_id
        && firsts().all(|first| first.fract() == 0.0)
        && firsts().map(|first| first.to_bits()).all_unique()
    {
        let flag = |skip: usize| columns.iter().skip(skip).map(|column| column + 1).join(",");
        let cause = format!(
            "is the first column an id? If so pass --columns {}; if it is a coordinate, --columns {}",
            flag(1),
            flag(0)
        );
        return Err(sheet.fault(start, cause));
    }
    let points = Points::new(columns.len(), coordinates, Metric::Euclidean)
        .map_err(|error| Fault::whole(error.to_string()))?;
    Ok((points, if name.is_some() { Labels::Names(names) } else { Labels::Counted }))
}
