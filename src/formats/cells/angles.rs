//! Angles as people write them: `61°12'30"N`, `N 61 12.5`, `-61:12:30` or `0.4 S`.

use crate::formats::numbers::value;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Angle {
    Longitude,
    Latitude,
}

impl Angle {
    /// In the order of a point's coordinates.
    pub const BOTH: [Self; 2] = [Self::Longitude, Self::Latitude];

    pub fn other(self) -> Self {
        match self {
            Self::Longitude => Self::Latitude,
            Self::Latitude => Self::Longitude,
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Longitude => "longitude",
            Self::Latitude => "latitude",
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct WrittenAngle {
    /// Negative in the south and the west.
    pub degrees: f64,
    /// The angle that its hemisphere belongs to, if it has one.
    pub kind: Option<Angle>,
    pub has_degree_sign: bool,
}

impl WrittenAngle {
    /// Whether it can be neither a name such as `N1`, nor a time or a date.
    pub fn is_unmistakable(&self) -> bool {
        self.has_degree_sign || self.kind.is_some() && self.degrees.fract() != 0.0
    }
}

/// The angle that a hemisphere belongs to, and its sign. `O` is left out: it is the east in German
/// and the west in French and Spanish.
pub fn hemisphere(word: &str) -> Option<(Angle, f64)> {
    let known = [
        ("n north nord norte", Angle::Latitude, 1.0),
        ("s south süd sud sur", Angle::Latitude, -1.0),
        ("e east ost est este", Angle::Longitude, 1.0),
        ("w west ouest oeste", Angle::Longitude, -1.0),
    ];
    let is_word = |one: &str| one.eq_ignore_ascii_case(word);
    let (_, angle, sign) = known
        .into_iter()
        .find(|(words, ..)| words.split(' ').any(is_word))?;
    Some((angle, sign))
}

/// What may follow the degrees, the minutes and the seconds.
const MARKS: [&[&str]; 3] = [
    &["°", "º", "˚", "deg", "d"],
    &["'", "′", "’", "´"],
    &["\"", "″", "”", "''", "′′", "’’"],
];

pub fn is_mark(c: char) -> bool {
    "°º˚'′’´\"″”".contains(c)
}

/// Takes a hemisphere off the start or the end.
fn without_hemisphere(cell: &str) -> (&str, Option<(Angle, f64)>) {
    let is_letter = |c: char| c.is_alphabetic() && !is_mark(c);
    let after = cell.trim_start_matches(is_letter);
    if let Some(found) = hemisphere(&cell[..cell.len() - after.len()]) {
        return (after.trim(), Some(found));
    }
    let before = cell.trim_end_matches(is_letter);
    match hemisphere(&cell[before.len()..]) {
        Some(found) => (before.trim(), Some(found)),
        None => (cell, None),
    }
}

/// The size of an angle without a sign, and whether it has a degree sign.
fn sexagesimal(mut text: &str) -> Option<(f64, bool)> {
    let in_number = |c: char| c.is_ascii_digit() || c == '.' || c == ',';
    let (mut degrees, mut has_degree_sign) = (0.0, false);
    for (position, per_degree) in [1.0, 60.0, 3600.0].into_iter().enumerate() {
        let (digits, rest) = text.split_at(text.find(|c| !in_number(c)).unwrap_or(text.len()));
        let (mark, rest) = rest.split_at(rest.find(in_number).unwrap_or(rest.len()));
        let (number, mark, is_last) = (value(digits)?, mark.trim(), rest.is_empty());
        let is_in_range = match position {
            // More digits are degrees and minutes run together, as in `0030N`.
            0 => digits.split(['.', ',']).next()?.len() <= 3,
            // Rounding may give 60 seconds.
            _ => number <= 60.0,
        };
        let is_marked = MARKS[position].contains(&mark);
        let is_parted = mark.is_empty() || !is_last && [":", "-"].contains(&mark);
        if !is_in_range || !(is_marked || is_parted) || !is_last && number.fract() != 0.0 {
            return None;
        }
        degrees += number / per_degree;
        has_degree_sign |= position == 0 && is_marked && mark != "d";
        if is_last {
            return Some((degrees, has_degree_sign));
        }
        text = rest;
    }
    None
}

pub fn parse(cell: &str) -> Option<WrittenAngle> {
    let (text, hemisphere) = without_hemisphere(cell);
    // The sign is taken from the text, since that of -0°30' is lost in its degrees.
    let (text, is_negative) = match text.strip_prefix(['-', '\u{2212}']) {
        Some(rest) => (rest, true),
        None => (text.strip_prefix('+').unwrap_or(text), false),
    };
    // A program may write `4E-01 N`.
    let with_exponent =
        || value(text).filter(|size| text.contains(['e', 'E']) && (0.0..=360.0).contains(size));
    let (size, has_degree_sign) = sexagesimal(text).or_else(|| Some((with_exponent()?, false)))?;
    let sign = match hemisphere {
        Some((_, sign)) if is_negative && sign > 0.0 => return None,
        Some((_, sign)) => sign,
        None if is_negative => -1.0,
        None => 1.0,
    };
    Some(WrittenAngle {
        degrees: sign * size,
        kind: hemisphere.map(|(angle, _)| angle),
        has_degree_sign,
    })
}
