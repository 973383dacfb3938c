//! Where in a row a coordinate stands, and how it is read from there.

use std::borrow::Cow;

use itertools::Itertools;

use super::cells::angles::{self, Angle};
use super::cells::units::{self, LengthUnit};
use super::cells::{is_missing, places};
use super::numbers::{BadCoordinate, DecimalMarks, coordinate};
use crate::geometry::MAX_COORDINATE;
use crate::text::quoted;

/// The cells that hold one coordinate. Columns and parts count from 0.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum Field {
    Whole(usize),
    /// One coordinate of a place in one cell.
    Inside {
        column: usize,
        part: usize,
    },
    /// An angle's degrees, then its minutes, seconds and hemisphere, as far as it has them.
    Joined(Vec<usize>),
}

impl Field {
    /// One or more columns.
    pub fn of(columns: Vec<usize>) -> Self {
        match columns[..] {
            [column] => Self::Whole(column),
            _ => Self::Joined(columns),
        }
    }

    pub fn columns(&self) -> &[usize] {
        match self {
            Self::Whole(column) | Self::Inside { column, .. } => std::slice::from_ref(column),
            Self::Joined(columns) => columns,
        }
    }

    /// As a user writes it: `x`, `point:2` or `lat+min+NS`.
    pub fn spelled(&self, name: impl Fn(usize) -> String) -> String {
        match self {
            Self::Inside { column, part } => format!("{}:{}", name(*column), part + 1),
            _ => self.columns().iter().map(|&column| name(column)).join("+"),
        }
    }
}

/// What a coordinate may be written with, besides a plain number.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Notation {
    /// The column's unit, which a cell may repeat. A number without one needs the heading's.
    Length {
        unit: Option<LengthUnit>,
        is_in_heading: bool,
    },
    /// Minutes, seconds, and a hemisphere that suits the angle.
    Degrees(Option<Angle>),
}

/// What all the places of one column have in common, lest some be read in another way.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct PlaceForm {
    pub srid: Option<u32>,
    /// The number of coordinates, unless heights are left out on purpose.
    pub parts: Option<usize>,
}

#[derive(Debug, Clone, PartialEq)]
pub struct CoordinateReader {
    pub field: Field,
    pub notation: Notation,
    /// Only for [`Field::Inside`].
    pub form: PlaceForm,
    /// Converts to the unit of the other coordinates.
    pub factor: f64,
}

impl CoordinateReader {
    /// Whether the row has no value here. A row may leave out its last cells.
    pub fn is_missing_in(&self, cells: &[&str]) -> bool {
        let cell = cells.get(self.field.columns()[0]);
        cell.is_none_or(|cell| is_missing(cell))
    }

    /// The row has all the field's columns. `marks` sees the number, as being at `place`.
    #[inline]
    pub fn read(
        &self,
        cells: &[&str],
        marks: &mut DecimalMarks,
        place: usize,
    ) -> Result<f64, BadCoordinate> {
        // Nearly every cell is a plain number, and this is the reader's inner loop.
        if let Field::Whole(column) = self.field
            && self.required_unit().is_none()
            && let Ok(value) = cells[column].parse::<f64>()
            && value.abs() <= MAX_COORDINATE
        {
            marks.see_without_comma(cells[column], place);
            return Ok(value * self.factor);
        }
        self.read_any(cells, marks, place)
    }

    /// The unit that each cell has to carry, since the heading does not.
    #[inline]
    fn required_unit(&self) -> Option<LengthUnit> {
        match self.notation {
            Notation::Length {
                unit,
                is_in_heading: false,
            } => unit,
            _ => None,
        }
    }

    #[inline(never)]
    fn read_any(
        &self,
        cells: &[&str],
        marks: &mut DecimalMarks,
        place: usize,
    ) -> Result<f64, BadCoordinate> {
        let text = match &self.field {
            Field::Whole(column) => Cow::Borrowed(cells[*column]),
            Field::Inside { column, part } => self.part_of(cells[*column], *part)?.into(),
            Field::Joined(columns) => joined(columns, cells)?.into(),
        };
        let digits = match self.required_unit() {
            Some(unit) => without_unit(&text, Some(unit))?,
            None => &text,
        };
        match coordinate(digits) {
            Ok(value) => {
                marks.see(digits, place);
                Ok(value * self.factor)
            }
            Err(BadCoordinate::NotANumber(_)) => self.read_notation(digits, marks, place),
            Err(cause) => Err(cause),
        }
    }

    /// For a cell that is no plain number.
    #[cold]
    fn read_notation(
        &self,
        text: &str,
        marks: &mut DecimalMarks,
        place: usize,
    ) -> Result<f64, BadCoordinate> {
        match self.notation {
            Notation::Length { unit, .. } => {
                let digits = without_unit(text, unit)?;
                marks.see(digits, place);
                Ok(coordinate(digits)? * self.factor)
            }
            Notation::Degrees(expected) => {
                let angle =
                    angles::parse(text).ok_or_else(|| BadCoordinate::NoAngle(quoted(text)))?;
                match expected {
                    Some(expected) if angle.kind == Some(expected.other()) => {
                        Err(BadCoordinate::OtherAngle(quoted(text), expected.name()))
                    }
                    _ => Ok(angle.degrees),
                }
            }
        }
    }

    fn part_of<'a>(&self, cell: &'a str, part: usize) -> Result<&'a str, BadCoordinate> {
        if is_missing(cell) {
            return Err(BadCoordinate::Missing);
        }
        let place = places::parse(cell).ok_or_else(|| BadCoordinate::NoPoint(quoted(cell)))?;
        let is_alike = place.srid == self.form.srid
            && self.form.parts.is_none_or(|own| own == place.parts.len());
        match place.parts.get(part) {
            Some(text) if is_alike => Ok(text),
            _ => Err(BadCoordinate::OtherForm(quoted(cell))),
        }
    }
}

/// The cells of an angle, as one text.
fn joined(columns: &[usize], cells: &[&str]) -> Result<String, BadCoordinate> {
    let mut pieces = columns.iter().map(|&column| cells[column]);
    match pieces.clone().any(is_missing) {
        true => Err(BadCoordinate::Missing),
        false => Ok(pieces.join(" ")),
    }
}

/// The number of a cell that has to be in the column's unit. Zero needs none.
fn without_unit(cell: &str, unit: Option<LengthUnit>) -> Result<&str, BadCoordinate> {
    match units::split(cell) {
        Some((digits, own)) if Some(own) == unit => Ok(digits),
        None if coordinate(cell)? == 0.0 => Ok(cell),
        _ => Err(BadCoordinate::OtherUnit(quoted(cell))),
    }
}
