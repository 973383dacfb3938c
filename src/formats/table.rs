//! Points in CSV, TSV or blank-separated columns.

use itertools::Itertools;

use super::columns::{Layout, layout};
use super::numbers::{DecimalMarks, coordinate, value};
use super::rows::Sheet;
use super::{Hints, Labels};
use crate::files::Fault;
use crate::geometry::{Metric, Points};

pub fn parse(text: &str, hints: &Hints) -> Result<(Points, Labels), Fault> {
    let sheet = Sheet::new(text);
    let Layout { start, width, coordinates: columns, name, first_may_be_id } = layout(&sheet, hints)?;
    let (mut coordinates, mut names, mut marks) = (Vec::new(), Vec::new(), DecimalMarks::default());
    // Between blanks, a missing cell would move the others.
    let needed =
        if sheet.delimiter == b' ' { width } else { columns.iter().max().map_or(0, |last| last + 1) };
    sheet.for_each_row(start, |place, cells| {
        // A name may start with #, as in "#12".
        let is_point = || {
            name == Some(0)
                && cells[0].len() > 1
                && !cells[0].starts_with("# ")
                && (needed..=width).contains(&cells.len())
                && columns.iter().all(|&column| value(cells[column]).is_some())
        };
        if cells[0].starts_with('#') && !is_point() {
            return Ok(true);
        }
        if !(needed..=width).contains(&cells.len()) {
            return Err(sheet.fault(place, format!("expected {width} columns, but found {}", cells.len())));
        }
        for &column in &columns {
            coordinates.push(coordinate(cells[column]).map_err(|cause| sheet.fault(place, cause))?);
            marks.see(cells[column], place);
        }
        names.extend(name.map(|column| cells.get(column).map_or_else(String::new, |&cell| cell.into())));
        Ok(true)
    })?;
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
