//! Works out where a table's data starts, and which columns hold the coordinates and the names.
//!
//! It takes three steps: [`header`] finds the header, [`contents`] says what each column holds, and
//! [`choice`] chooses. Each remedy for a doubt is then tried on the first rows, and is offered only
//! if it reads them.

mod bare;
mod choice;
mod contents;
mod given;
mod globe;
pub mod header;
mod minutes;
mod one_cell;
mod plane;
#[cfg(test)]
mod tests;

use itertools::Itertools;

use choice::{Chooser, Ground, whole};
use contents::Content;
use header::TableTop;

pub use choice::Chosen;

use super::ReadOptions;
use super::coordinates::{CoordinateReader, Field};
use super::numbers::{DecimalMarks, require_place};
use super::rows::Row;
use crate::geometry::Metric;
use crate::io::{Fault, Note, Remedy, Setting};

/// The columns are told from this many rows.
pub const SAMPLE_ROWS: usize = 500;
/// Each remedy costs a choice and a reading of the first rows.
const MOST_REMEDIES_TRIED: usize = 12;
/// More would bury the cause.
const MOST_REMEDIES_OFFERED: usize = 4;

/// How to read a table's rows.
#[derive(Debug)]
pub struct Layout {
    /// The most cells that a row may have.
    pub width: usize,
    pub chosen: Chosen,
    /// For [`Instance::columns`](crate::Instance::columns).
    pub keys: Vec<String>,
    /// The columns, in words.
    pub description: String,
    pub later: LaterDoubts,
}

/// The remedies for doubts that only the whole table can raise.
#[derive(Debug, Default)]
pub struct LaterDoubts {
    /// If the first of three or more coordinates turns out to hold ids. Empty where it cannot.
    pub if_ids: Vec<Remedy>,
    /// If points in a plane turn out to look like degrees. Empty where they cannot be.
    pub if_degrees: Vec<Remedy>,
    /// If an angle turns out to be beyond its range.
    pub if_off_the_globe: Vec<Remedy>,
}

impl Chosen {
    pub fn metric(&self) -> Metric {
        if self.is_spherical {
            Metric::GreatCircle
        } else {
            Metric::Euclidean
        }
    }

    pub fn fields(&self) -> impl Iterator<Item = &Field> {
        self.coordinates.iter().map(|coordinate| &coordinate.field)
    }

    /// The fewest cells that a row with a place has.
    pub fn cells_needed(&self) -> usize {
        let last = self.fields().flat_map(Field::columns).max();
        last.map_or(0, |last| last + 1)
    }

    pub fn is_missing_in(&self, cells: &[&str]) -> bool {
        self.coordinates.iter().any(|one| one.is_missing_in(cells))
    }

    fn point_in(&self, cells: &[&str]) -> Option<Vec<f64>> {
        if cells.len() < self.cells_needed() {
            return None;
        }
        let read = |one: &CoordinateReader| one.read(cells, &mut DecimalMarks::default(), 0).ok();
        self.coordinates.iter().map(read).collect()
    }

    /// Whether most of the places in these rows can be read, with none off the globe. A broken row
    /// gets its own error later.
    fn reads(&self, rows: &[Row]) -> bool {
        let rows = rows.iter().map(|row| row.texts().collect_vec());
        let placed = rows
            .filter(|cells| !self.is_missing_in(cells))
            .collect_vec();
        let points = placed.iter().filter_map(|cells| self.point_in(cells));
        let points = points.collect_vec();
        let is_in_range = |point: &Vec<f64>| !self.is_spherical || require_place(point).is_ok();
        2 * points.len() > placed.len() && points.iter().all(is_in_range)
    }
}

/// Keeps the remedies with which these rows can be read.
fn working(chooser: &Chooser, rows: &[Row], remedies: Vec<Remedy>) -> Vec<Remedy> {
    let works = |remedy: &Remedy| {
        let mut options = chooser.options.clone();
        options.apply(remedy);
        // No setting takes back the user's word that the points are on the sphere.
        let is_as_meant = options.sphere == remedy.settings.contains(&Setting::Sphere);
        let options = &options;
        let chosen = Chooser {
            options,
            ..*chooser
        }
        .choose();
        is_as_meant && chosen.is_ok_and(|chosen| chosen.reads(rows))
    };
    let tried = remedies.into_iter().take(MOST_REMEDIES_TRIED);
    tried.filter(works).take(MOST_REMEDIES_OFFERED).collect()
}

fn later_doubts(chooser: &Chooser, rows: &[Row], chosen: &Chosen) -> LaterDoubts {
    let mut doubts = LaterDoubts::default();
    let fields = chosen.fields().cloned().collect_vec();
    if chosen.is_spherical {
        let swapped = [fields[1].clone(), fields[0].clone()];
        let remedies = vec![
            chooser.on_globe("if they are swapped", &swapped),
            chooser.in_plane("if they are no degrees", &fields),
        ];
        doubts.if_off_the_globe = working(chooser, rows, remedies);
        return doubts;
    }
    let is_plain = |field: &Field| {
        let column = chooser.column_of(field);
        column.content == Content::Number && column.unit.is_none()
    };
    let is_noted = chooser.flattened_degrees(&fields).is_some();
    if fields.len() <= 3 && fields.iter().all(is_plain) && !is_noted {
        let remedies = match chosen.ground {
            Ground::Axes => vec![Remedy::new("if they are", [Setting::Sphere])],
            _ => chooser.globe_remedies(&fields[0], &fields[1]),
        };
        doubts.if_degrees = working(chooser, rows, remedies);
    }
    if chosen.ground == Ground::OnlyNumbers
        && !chooser.has_header
        && chooser.options.name_column.is_none()
        && fields.len() > 2
        && fields[..1] == whole(&[0])
    {
        let if_ids = &mut doubts.if_ids;
        if_ids.push(chooser.in_plane("if it is an id", &fields[1..]));
        if fields.len() > 3 {
            if_ids.push(chooser.in_plane("if only the next two are coordinates", &fields[1..3]));
        }
        if_ids.push(chooser.in_plane("if it is a coordinate", &fields));
    }
    doubts
}

/// Steps 2 and 3, for a table whose header is known. A fault has no line.
pub fn layout(top: &TableTop, options: &ReadOptions) -> Result<Layout, Fault> {
    let headings = match &top.header {
        Some(header) => header.cells.clone(),
        None => {
            let widths = top.rows.iter().map(|row| row.cells.len()).counts();
            let usual = widths
                .into_iter()
                .max_by_key(|&(width, rows)| (rows, width));
            vec![String::new(); usual.map_or(0, |(width, _)| width)]
        }
    };
    let has_header = top.header.is_some();
    let chooser = Chooser {
        columns: &contents::describe(&headings, has_header, &top.rows),
        titles: &top.titles,
        has_header,
        options,
    };
    let working = |remedies| working(&chooser, &top.rows, remedies);
    let mut chosen = chooser.choose().map_err(|fault| Fault {
        remedies: working(fault.remedies),
        ..fault
    })?;
    for Note { remedies, .. } in &mut chosen.notes {
        *remedies = working(std::mem::take(remedies));
    }
    let fields = chosen.fields().cloned().collect_vec();
    let mut description = chooser.list_fields(&fields);
    if let Some(name) = chosen.name {
        description += &format!("; names from {}", chooser.list([name]));
    }
    let key = |field: &Field| field.spelled(|column| chooser.key(column));
    Ok(Layout {
        width: headings.len(),
        keys: fields.iter().map(key).collect(),
        description,
        later: later_doubts(&chooser, &top.rows, &chosen),
        chosen,
    })
}
