//! Reads the rows of a table whose layout is known, and checks what only all of them can show.

use itertools::Itertools;

use super::collector::Collector;
use super::columns::Layout;
use super::labels::Names;
use super::numbers::{DecimalMarks, is_patch_of_globe, require_place};
use super::{Collected, LabelList, ReadOptions, Room};
use crate::geometry::Points;
use crate::io::{Fault, Note, Setting};

/// Some consecutive rows. Their places are byte offsets in their own text.
#[derive(Default)]
pub struct Part {
    coordinates: Vec<f64>,
    names: Names,
    marks: DecimalMarks,
    /// For each row that was left out, the number of this part's points before it.
    gaps: Vec<usize>,
    last_point: Option<usize>,
}

impl Part {
    /// A fault has no line. A row with too few cells has no place.
    #[inline]
    pub fn read_row(
        &mut self,
        layout: &Layout,
        options: &ReadOptions,
        place: usize,
        cells: &[&str],
    ) -> Result<(), Fault> {
        let chosen = &layout.chosen;
        if options.skip_missing && chosen.is_missing_in(cells) {
            self.gaps
                .push(self.coordinates.len() / chosen.coordinates.len());
            return Ok(());
        }
        for coordinate in &chosen.coordinates {
            match coordinate.read(cells, &mut self.marks, place) {
                Ok(value) => self.coordinates.push(value),
                Err(cause) if chosen.is_missing_in(cells) => return Err(no_place(cause)),
                Err(cause) => return Err(Fault::whole(cause.to_string())),
            }
        }
        if chosen.is_spherical
            && let Err(cause) = require_place(&self.coordinates[self.coordinates.len() - 2..])
        {
            return Err(Fault {
                remedies: layout.later.if_off_the_globe.clone(),
                ..Fault::whole(cause.to_string())
            });
        }
        if let Some(column) = chosen.name {
            if options.skip_names {
                // Only the last is needed then, to tell a row of totals.
                self.names.clear();
            }
            self.names.push(cells.get(column).unwrap_or(&""));
        }
        self.last_point = Some(place);
        Ok(())
    }
}

pub fn no_place(cause: impl ToString) -> Fault {
    let condition = "to leave out the rows that have no place";
    Fault::whole(cause.to_string()).remedy(condition, [Setting::SkipMissing])
}

/// The parts of a table, in their order.
pub struct Gathering<'a> {
    layout: &'a Layout,
    points: Collector,
    /// Its places are lines.
    marks: DecimalMarks,
    /// That of the last point so far, if its name makes it a row of totals.
    line_of_totals: Option<usize>,
    pub keeps_names: bool,
}

impl<'a> Gathering<'a> {
    pub fn new(layout: &'a Layout, options: &ReadOptions, room: Room) -> Self {
        let mut points = Collector::new(room);
        let keeps_names = layout.chosen.name.is_some() && !options.skip_names;
        if keeps_names {
            points.labels = LabelList::Names(Names::default());
        }
        Self {
            layout,
            points,
            marks: DecimalMarks::default(),
            line_of_totals: None,
            keeps_names,
        }
    }

    /// With those that were left out.
    pub fn rows(&self) -> usize {
        self.points.count + self.points.skipped
    }

    /// `line` turns the part's places into lines.
    pub fn add(&mut self, part: Part, line: impl Fn(usize) -> usize) -> Result<(), Fault> {
        let dimension = self.layout.chosen.coordinates.len();
        let mut start = 0;
        for &gap in &part.gaps {
            let before = &part.coordinates[start..gap * dimension];
            self.points.add(dimension, before, 0)?;
            self.points.skip();
            start = gap * dimension;
        }
        let name_bytes = if self.keeps_names {
            part.names.bytes()
        } else {
            0
        };
        self.points
            .add(dimension, &part.coordinates[start..], name_bytes)?;
        if let LabelList::Names(names) = &mut self.points.labels {
            names.extend(part.names.iter());
        }
        self.marks.absorb(&part.marks, &line);
        if let (Some(place), Some(name)) = (part.last_point, part.names.iter().next_back()) {
            self.line_of_totals = is_total(name).then(|| line(place));
        }
        Ok(())
    }

    /// The data starts on `first_line`.
    pub fn check(&self, first_line: usize, has_decimal_commas: bool) -> Result<(), Fault> {
        if let Some(line) = self.line_of_totals {
            let cause = "this looks like a row of totals: delete it, or rename it if it is a point";
            return Err(Fault::at(line, cause));
        }
        self.marks.require_clear(has_decimal_commas)?;
        let Layout { chosen, later, .. } = self.layout;
        let first_column = self.points.coordinates.iter();
        if !later.if_ids.is_empty()
            && self.points.fits()
            && may_be_ids(first_column.step_by(chosen.coordinates.len()).copied())
        {
            return Err(Fault {
                remedies: later.if_ids.clone(),
                ..Fault::at(first_line, "the first column has distinct whole numbers")
            });
        }
        Ok(())
    }

    pub fn finish(self, further_notes: Vec<Note>) -> Result<Collected, Fault> {
        let Layout { chosen, later, .. } = self.layout;
        let mut read = self.points.finish(
            chosen.coordinates.len(),
            chosen.metric(),
            self.layout.description.clone(),
            [chosen.notes.clone(), further_notes].concat(),
        )?;
        if let Collected::Fits(instance) = &mut read {
            instance.columns = self.layout.keys.clone();
            if !later.if_degrees.is_empty() && looks_like_degrees(&instance.points) {
                instance.notes.push(Note {
                    text: "the points were read as a plane, but may be degrees".into(),
                    remedies: later.if_degrees.clone(),
                });
            }
        }
        Ok(read)
    }
}

fn is_total(name: &str) -> bool {
    ["total", "totals", "grand total", "sum"].contains(&name.to_lowercase().trim_end_matches(':'))
}

fn may_be_ids(values: impl Iterator<Item = f64> + Clone) -> bool {
    values.clone().all(|value| value.fract() == 0.0) && values.map(f64::to_bits).all_unique()
}

/// By the first two coordinates.
fn looks_like_degrees(points: &Points) -> bool {
    let mut values = points.iter().flat_map(|point| &point[..2]);
    is_patch_of_globe([points.bounds()[0], points.bounds()[1]])
        && values.any(|value| value.fract() != 0.0)
}
