//! Coordinates, with a decimal point or a decimal comma.

use crate::geometry::MAX_COORDINATE;
use crate::io::{Fault, Setting};
use crate::text::quoted;

/// The value of a cell, which may be NaN or infinite.
#[inline]
pub fn value(cell: &str) -> Option<f64> {
    // U+2212 is the typographic minus.
    cell.parse().ok().or_else(|| {
        cell.replacen(',', ".", 1)
            .replacen('\u{2212}', "-", 1)
            .parse()
            .ok()
    })
}

/// A cell that is meant as a number, even if a broken one such as `1.2.3` or `1 000`.
pub fn looks_numeric(cell: &str) -> bool {
    let has_digit = || cell.bytes().any(|byte| byte.is_ascii_digit());
    value(cell).is_some()
        || has_digit()
            && cell
                .chars()
                .all(|c| c.is_ascii_digit() || ".,' \u{a0}\u{202f}".contains(c))
}

pub fn has_two_numbers<'a>(cells: impl Iterator<Item = &'a str>) -> bool {
    let mut numbers = cells.filter(|cell| value(cell.trim().trim_matches('"')).is_some());
    numbers.nth(1).is_some()
}

pub fn comma_doubt() -> Fault {
    Fault::whole("this comma may separate thousands, which a file must be saved without")
        .remedy("if it is a decimal mark", [Setting::DecimalComma])
}

/// Why a cell is no coordinate.
#[derive(Debug, thiserror::Error)]
pub enum BadCoordinate {
    #[error("{0} is past the limit of ±1e150")]
    TooLarge(String),
    #[error("{0} is not a finite number")]
    NotFinite(String),
    #[error("a coordinate is missing")]
    Missing,
    #[error("{0} is not a number")]
    NotANumber(String),
    #[error("{0} is not a number, nor an angle such as 61°12'30\" with N, S, E or W")]
    NoAngle(String),
    #[error("{0} has the wrong hemisphere for a {1}")]
    OtherAngle(String, &'static str),
    #[error("{0} is not a single point")]
    NoPoint(String),
    #[error("{0} differs from the first point in its dimension or its reference system")]
    OtherForm(String),
    #[error("{0} and the rest of its column have different units")]
    OtherUnit(String),
    #[error("the latitude {0} is beyond ±90°. Are the columns swapped?")]
    Latitude(f64),
    #[error("the longitude {0} is beyond ±360°")]
    Longitude(f64),
}

/// A longitude and a latitude.
pub fn require_place(place: &[f64]) -> Result<(), BadCoordinate> {
    match *place {
        [_, latitude] if latitude.abs() > 90.0 => Err(BadCoordinate::Latitude(latitude)),
        [longitude, _] if longitude.abs() > 360.0 => Err(BadCoordinate::Longitude(longitude)),
        _ => Ok(()),
    }
}

/// Whether numbers with these two ranges, some with fractions, may well be degrees: they make a
/// patch away from the origin that would fit on the globe.
pub fn is_patch_of_globe(ranges: [[f64; 2]; 2]) -> bool {
    let sizes = ranges.map(|[min, max]| min.abs().max(max.abs()));
    let [across, along] = ranges.map(|[min, max]| max - min);
    let is_away = |[min, max]: &[f64; 2]| min.abs().min(max.abs()) > libm::hypot(across, along);
    sizes.iter().all(|&size| size <= 180.0)
        && sizes.iter().any(|&size| size <= 90.0)
        && ranges.iter().any(is_away)
}

#[inline]
pub fn coordinate(cell: &str) -> Result<f64, BadCoordinate> {
    match value(cell) {
        Some(value) if value.abs() <= MAX_COORDINATE => Ok(value),
        Some(value) if value.is_finite() => Err(BadCoordinate::TooLarge(quoted(cell))),
        Some(_) => Err(BadCoordinate::NotFinite(quoted(cell))),
        None if cell.is_empty() => Err(BadCoordinate::Missing),
        None => Err(BadCoordinate::NotANumber(quoted(cell))),
    }
}

/// Watches for commas that may separate thousands rather than decimals. Places are byte offsets or
/// lines.
#[derive(Default)]
pub struct DecimalMarks {
    first_point: Option<usize>,
    first_comma: Option<usize>,
    has_certain_comma: bool,
}

impl DecimalMarks {
    #[inline]
    pub fn see(&mut self, cell: &str, place: usize) {
        if let Some((whole, fraction)) = cell
            .as_bytes()
            .contains(&b',')
            .then(|| cell.split_once(','))
            .flatten()
        {
            let whole = whole.trim_start_matches(['-', '+']);
            self.first_comma.get_or_insert(place);
            self.has_certain_comma |=
                fraction.len() != 3 || !(1..=3).contains(&whole.len()) || whole.starts_with('0');
        } else {
            self.see_without_comma(cell, place);
        }
    }

    #[inline]
    pub fn see_without_comma(&mut self, cell: &str, place: usize) {
        if self.first_point.is_none() && cell.contains('.') {
            self.first_point = Some(place);
        }
    }

    /// `line` turns the places of `later` into lines.
    pub fn absorb(&mut self, later: &Self, line: impl Fn(usize) -> usize) {
        self.first_point = self.first_point.or_else(|| later.first_point.map(&line));
        self.first_comma = self.first_comma.or_else(|| later.first_comma.map(&line));
        self.has_certain_comma |= later.has_certain_comma;
    }

    /// The places have to be lines. `is_declared` says that commas are known to be decimal.
    pub fn require_clear(&self, is_declared: bool) -> Result<(), Fault> {
        match (self.first_comma, self.first_point) {
            (Some(comma), Some(point)) => Err(Fault::at(
                comma.max(point),
                "the numbers mix commas and points; save them without thousands separators",
            )),
            (Some(comma), None) if !is_declared && !self.has_certain_comma => {
                Err(comma_doubt().on(comma))
            }
            _ => Ok(()),
        }
    }
}
