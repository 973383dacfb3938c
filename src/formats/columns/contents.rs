//! Step 2: says what each column holds, from its heading and its first cells.

use itertools::Itertools;

use crate::formats::cells::angles::{self, Angle, WrittenAngle};
use crate::formats::cells::units::{self, LengthUnit};
use crate::formats::cells::{is_missing, places};
use crate::formats::headings::{self, NAME_HEADINGS};
use crate::formats::numbers::{looks_numeric, value};
use crate::formats::rows::Row;
use crate::text::quoted;

/// What most of a column's cells are. Of two that are equally common, the earlier is taken.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Content {
    /// With or without a unit of length.
    Number,
    /// With a degree sign or a hemisphere.
    Degrees,
    /// Points in WKT.
    WktPoint,
    /// Two or three coordinates in one cell, such as `(61.2, 10.1)`.
    Pair,
    /// Lines or areas in WKT.
    OtherGeometry,
    /// N and S, or E and W.
    Hemisphere,
    /// Names, and everything else.
    Text,
    /// No cell has a value.
    Empty,
}

#[derive(Debug)]
pub struct Column<'a> {
    /// From 0.
    pub index: usize,
    /// Empty if it has none.
    pub heading: &'a str,
    /// Its first cells that are not missing.
    pub cells: Vec<&'a str>,
    pub content: Content,
    /// The angle that its heading names.
    pub headed_angle: Option<Angle>,
    /// The angle that its heading or its hemispheres name. For places in one cell, the first angle.
    pub angle: Option<Angle>,
    /// The unit of its heading, or else the commonest of its cells.
    pub unit: Option<LengthUnit>,
    /// The first number of each cell that has one.
    pub values: Vec<f64>,
    /// Its heading's place among [`NAME_HEADINGS`].
    pub name_rank: Option<usize>,
}

fn content_of(cell: &str) -> Content {
    if places::geometry_type(cell).is_some() {
        return match places::parse(cell) {
            Some(_) => Content::WktPoint,
            None => Content::OtherGeometry,
        };
    }
    if places::is_pair(cell) {
        Content::Pair
    } else if looks_numeric(cell) || units::split(cell).is_some() {
        Content::Number
    } else if angles::parse(cell).is_some_and(|one| one.has_degree_sign || one.kind.is_some()) {
        Content::Degrees
    } else {
        Content::Text
    }
}

/// Coordinate `part` of a cell, whatever it is written with. Minutes such as `12'` count too.
pub fn number_in(cell: &str, part: usize) -> Option<f64> {
    if matches!(content_of(cell), Content::WktPoint | Content::Pair) {
        return number_in(places::parse(cell)?.parts.get(part)?, 0);
    }
    value(cell)
        .or_else(|| value(units::split(cell)?.0))
        .or_else(|| angles::parse(cell).map(|angle| angle.degrees))
        .or_else(|| value(cell.trim_end_matches(|c| angles::is_mark(c) || "NSEW".contains(c))))
}

/// The angle of a column of hemispheres. It may also hold the letters of other languages, which are
/// refused when they are read: to take the column for text would lose the signs unseen.
fn hemispheres(heading: &str, cells: &[&str]) -> Option<Angle> {
    let angle_of = |cell: &&str| match cell.to_lowercase().as_str() {
        "o" | "ø" | "ö" | "v" => Some(Angle::Longitude),
        word => angles::hemisphere(word).map(|(angle, _)| angle),
    };
    let found = cells.iter().filter_map(angle_of).collect_vec();
    let &first = found.first()?;
    // A column of directions has all four letters, and one of answers has Y beside N.
    let is_plain = found.iter().all_equal() && 10 * found.len() >= 9 * cells.len();
    (is_plain || headings::may_name_hemispheres(heading)).then_some(first)
}

/// The angle that the first hemisphere among these cells belongs to.
fn lettered_angle(cells: &[&str]) -> Option<Angle> {
    let written = cells.iter().filter_map(|cell| angles::parse(cell));
    written
        .filter(WrittenAngle::is_unmistakable)
        .find_map(|angle| angle.kind)
}

fn first_angle_of_places(heading: &str, content: Content, cells: &[&str]) -> Option<Angle> {
    let place = cells.iter().find_map(|cell| places::parse(cell))?;
    if content == Content::WktPoint {
        return (place.srid == Some(places::SRID_OF_DEGREES)).then_some(Angle::Longitude);
    }
    let lettered = angles::parse(place.parts[0]).and_then(|angle| angle.kind);
    lettered.or_else(|| headings::first_of_both_angles(heading))
}

fn commonest_unit(cells: &[&str]) -> Option<LengthUnit> {
    let symbol = |cell: &&str| units::split(cell).map(|(_, unit)| unit.symbol);
    let counts = cells.iter().map(symbol).counts();
    let (symbol, _) = counts
        .into_iter()
        .max_by_key(|&(symbol, count)| (count, symbol))?;
    LengthUnit::named(symbol?)
}

/// Without a header, `headings` are `width` empty ones.
pub fn describe<'a>(headings: &'a [String], has_header: bool, rows: &'a [Row]) -> Vec<Column<'a>> {
    let mut columns = Vec::new();
    for (heading, headed_angle) in headings.iter().zip(headings::angles_of(headings)) {
        let index = columns.len();
        let cells = rows.iter().filter_map(|row| row.cells.get(index));
        let cells = cells
            .map(String::as_str)
            .filter(|cell| !is_missing(cell))
            .collect_vec();
        let counts = cells.iter().map(|cell| content_of(cell)).counts();
        let commonest = counts
            .into_iter()
            .min_by_key(|&(content, count)| (std::cmp::Reverse(count), content));
        let content = commonest.map_or(Content::Empty, |(content, _)| content);
        let (content, angle) = match content {
            Content::WktPoint | Content::Pair => {
                (content, first_angle_of_places(heading, content, &cells))
            }
            Content::Degrees => (content, headed_angle.or(lettered_angle(&cells))),
            Content::Text => match hemispheres(heading, &cells) {
                Some(angle) => (Content::Hemisphere, Some(angle)),
                None => (content, headed_angle),
            },
            _ => (content, headed_angle),
        };
        let plain_heading = heading.to_lowercase();
        let is_it = |&known: &&str| has_header && known == plain_heading.trim_end_matches('.');
        columns.push(Column {
            index,
            heading,
            content,
            headed_angle,
            angle,
            unit: headings::unit_of(heading).or_else(|| commonest_unit(&cells)),
            values: cells.iter().filter_map(|cell| number_in(cell, 0)).collect(),
            name_rank: NAME_HEADINGS.iter().position(is_it),
            cells,
        });
    }
    columns
}

impl Column<'_> {
    /// Its number from 1, with its heading if it has one.
    pub fn title(&self) -> String {
        match self.heading {
            "" => (self.index + 1).to_string(),
            heading => format!("{} {}", self.index + 1, quoted(heading)),
        }
    }

    pub fn holds_places(&self) -> bool {
        matches!(self.content, Content::WktPoint | Content::Pair)
    }

    /// Whether it holds numbers that neither name nor count the rows, as far as its heading says.
    pub fn is_measure(&self) -> bool {
        self.content == Content::Number
            && self.name_rank.is_none()
            && !headings::names_id(self.heading)
    }

    /// Whether most cells have a number, and all of those pass the test.
    pub fn all(&self, test: impl Fn(f64) -> bool) -> bool {
        2 * self.values.len() > self.cells.len() && self.values.iter().all(|&value| test(value))
    }

    pub fn is_whole(&self) -> bool {
        self.all(|value| value.fract() == 0.0)
    }

    /// Whether more than half of its cells pass the test.
    pub fn mostly(&self, test: impl Fn(&str) -> bool) -> bool {
        2 * self.cells.iter().filter(|cell| test(cell)).count() > self.cells.len()
    }
}
