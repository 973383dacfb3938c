//! Angles whose minutes and seconds have columns of their own. They are read only at the user's
//! word, since small numbers beside whole degrees may be anything.

use itertools::Itertools;

use super::choice::{Chooser, doubt, whole};
use super::contents::{Column, Content};
use crate::formats::cells::angles::Angle;
use crate::formats::coordinates::Field;
use crate::formats::headings::{axis_of, names_subdivision};
use crate::io::Fault;

/// Real minutes or seconds soon pass this, and the small coordinates of a narrow strip do not.
const SOME_MINUTES_EXCEED: f64 = 12.0;

pub struct SplitAngles {
    /// For each angle in the file's order, the columns of its degrees, minutes and seconds.
    pieces: [Vec<usize>; 2],
    /// The angle that comes first, if the table says.
    first: Option<Angle>,
    /// Headings, marks or hemispheres leave no other reading.
    is_certain: bool,
}

impl SplitAngles {
    pub fn holds(&self, column: usize) -> bool {
        self.pieces.iter().any(|pieces| pieces.contains(&column))
    }
}

fn may_be_degrees(column: &Column) -> bool {
    column.is_whole() && column.all(|value| value.abs() <= 360.0)
}

fn may_be_minutes(column: &Column) -> bool {
    axis_of(column.heading).is_none() && column.all(|value| (0.0..=60.0).contains(&value))
}

fn counts_rows(column: &Column) -> bool {
    let mut steps = column.values.iter().tuple_windows();
    column.values.len() > 1 && steps.all(|(one, next)| next - one == 1.0)
}

impl Chooser<'_> {
    pub fn split_angles(&self) -> Option<SplitAngles> {
        let headed_degrees = |angle: Angle| {
            let mut columns = self
                .columns_of(angle)
                .into_iter()
                .map(|at| &self.columns[at]);
            columns.find(|one| one.headed_angle.is_some() && may_be_degrees(one))
        };
        if let [Some(longitude), Some(latitude)] = Angle::BOTH.map(headed_degrees) {
            return self.under_headings(longitude, latitude);
        }
        // The longer run is tried first, since it starts with the shorter one.
        let mut runs = [3, 2].into_iter().cartesian_product(0..self.columns.len());
        runs.find_map(|(length, start)| self.by_shape(start, length))
    }

    /// The column of degrees, and those that may hold its minutes and seconds.
    fn pieces_of(&self, degrees: &Column) -> Vec<usize> {
        let later = self.columns[degrees.index + 1..].iter();
        let is_named = |column: &&Column| {
            column.headed_angle == degrees.headed_angle && names_subdivision(column.heading)
        };
        let mut parts = later.clone().filter(is_named).take(2).collect_vec();
        if parts.is_empty() {
            let follows = |column: &&Column| {
                names_subdivision(column.heading)
                    || column.headed_angle.is_none() && may_be_minutes(column)
            };
            parts = later.take(2).take_while(follows).collect();
        }
        // Minutes with a fraction have no seconds.
        let parts = parts.into_iter().take_while_inclusive(|one| one.is_whole());
        [degrees]
            .into_iter()
            .chain(parts)
            .map(|one| one.index)
            .collect()
    }

    fn under_headings(&self, longitude: &Column, latitude: &Column) -> Option<SplitAngles> {
        let mut degrees = [longitude, latitude];
        degrees.sort_by_key(|column| column.index);
        let mut pieces = degrees.map(|column| self.pieces_of(column));
        let shorter = pieces[0].len().min(pieces[1].len());
        if shorter > 1 {
            pieces.iter_mut().for_each(|one| one.truncate(shorter));
        }
        let marked = pieces.iter().filter(|one| self.is_marked(one)).count();
        (shorter > 1 || marked > 0).then_some(SplitAngles {
            pieces,
            first: degrees[0].headed_angle,
            is_certain: marked == 2,
        })
    }

    /// Two runs of `length` columns from `start` on, with at most a hemisphere between them.
    fn by_shape(&self, start: usize, length: usize) -> Option<SplitAngles> {
        let between = self.columns.get(start + length)?;
        let second = start + length + usize::from(between.content == Content::Hemisphere);
        let runs = [
            &self.columns[start..start + length],
            self.columns.get(second..second + length)?,
        ];
        let has_shape = |run: &&[Column]| {
            may_be_degrees(&run[0])
                && run[1..].iter().all(may_be_minutes)
                && run[..length - 1].iter().all(Column::is_whole)
        };
        if !runs.iter().all(has_shape) {
            return None;
        }
        let pieces = runs.map(|run| run.iter().map(|column| column.index).collect_vec());
        let is_certain = pieces.iter().all(|one| self.is_marked(one));
        let is_likely = |run: &&[Column]| {
            let mut minutes = run[1..].iter().flat_map(|column| &column.values);
            !counts_rows(&run[0]) && minutes.any(|&value| value > SOME_MINUTES_EXCEED)
        };
        // A hemisphere may stand before its degrees.
        let around = &self.columns[start.saturating_sub(1)..second];
        (is_certain || self.doubts_bare_rows() && runs.iter().all(is_likely)).then(|| SplitAngles {
            pieces,
            first: around.iter().find_map(|column| column.angle),
            is_certain,
        })
    }

    /// Whether anything but the size of the numbers shows that these are the pieces of an angle.
    fn is_marked(&self, pieces: &[usize]) -> bool {
        let &[first, .., last] = pieces else {
            return false;
        };
        let is_hemisphere = |at: Option<usize>| {
            let column = at.and_then(|at| self.columns.get(at));
            column.is_some_and(|column| column.content == Content::Hemisphere)
        };
        names_subdivision(self.columns[pieces[1]].heading)
            || pieces
                .iter()
                .any(|&at| self.columns[at].content != Content::Number)
            || is_hemisphere(first.checked_sub(1))
            || is_hemisphere(Some(last + 1))
    }

    pub fn minutes_doubt(&self, split: &SplitAngles) -> Fault {
        let [first, second] = split.pieces.clone().map(Field::of);
        let parts = split.pieces.iter().flat_map(|pieces| &pieces[1..]);
        let parts = self.list(parts.copied());
        let ordered = |first: Field, second: Field| match split.first {
            Some(Angle::Latitude) => [second, first],
            _ => [first, second],
        };
        let mut remedies = match split.first {
            // Where only one angle has minutes, it is not clear whose they are.
            _ if split.pieces[0].len() != split.pieces[1].len() => Vec::new(),
            Some(_) => vec![self.on_globe("to add them to the degrees", &ordered(first, second))],
            None => self.in_either_order(&first, &second).into(),
        };
        if !split.is_certain {
            let [first, second] = [0, 1].map(|at| Field::Whole(split.pieces[at][0]));
            remedies.push(match split.first {
                Some(_) => self.on_globe("if they are something else", &ordered(first, second)),
                None => self.in_plane("if all are coordinates", &whole(&split.pieces.concat())),
            });
        }
        let cause = format!("the numbers in {parts} look like the minutes or seconds of angles");
        doubt(cause, remedies)
    }

    /// Whole degrees would put each place up to 150 km from where it is.
    pub fn refuse_degrees_without_minutes(&self, fields: &[Field]) -> Result<(), Fault> {
        let Some(split) = self.split_angles().filter(|split| split.is_certain) else {
            return Ok(());
        };
        let is_chosen = |pieces: &Vec<usize>| fields.contains(&Field::Whole(pieces[0]));
        match split.pieces.iter().all(is_chosen) {
            true => Err(self.minutes_doubt(&split)),
            false => Ok(()),
        }
    }
}
