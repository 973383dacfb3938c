//! A whole place in one cell: a point in WKT, or a pair such as `(61.2, 10.1)`.

use smallvec::{SmallVec, smallvec};

use super::angles;
use crate::formats::numbers::value;

/// The code of longitudes and latitudes on the usual datum, WGS 84.
pub const SRID_OF_DEGREES: u32 = 4326;
/// No pair of angles is longer, and the search for where to part one is quadratic.
const LONGEST_PAIR: usize = 100;

const GEOMETRY_TYPES: [&str; 7] = [
    "POINT",
    "MULTIPOINT",
    "LINESTRING",
    "MULTILINESTRING",
    "POLYGON",
    "MULTIPOLYGON",
    "GEOMETRYCOLLECTION",
];

#[derive(Debug, PartialEq)]
pub struct CellPlace<'a> {
    /// The text of its two or three coordinates, in the cell's order.
    pub parts: SmallVec<[&'a str; 3]>,
    /// The reference system that PostGIS writes in front, as in `SRID=4326;POINT(1 2)`.
    pub srid: Option<u32>,
}

struct Wkt<'a> {
    srid: Option<u32>,
    geometry_type: &'static str,
    /// Its last number is a measure, and no coordinate.
    is_measured: bool,
    /// `EMPTY`, or the brackets.
    body: &'a str,
}

fn wkt(cell: &str) -> Option<Wkt<'_>> {
    let (srid, text) = match cell.strip_prefix("SRID=") {
        Some(rest) => {
            let (code, text) = rest.split_once(';')?;
            (Some(code.parse().ok()?), text)
        }
        None => (None, cell),
    };
    let body_start = match text.find('(') {
        Some(bracket) => bracket,
        None => text.strip_suffix("EMPTY")?.len(),
    };
    let tag = text[..body_start].to_ascii_uppercase();
    let name = tag.trim_end_matches([' ', 'Z', 'M']);
    let body = &text[body_start..];
    // A name such as "Point (north)" is no geometry.
    let first = body.trim_start_matches(['(', ' ']);
    let has_numbers = first.starts_with(|c: char| c.is_ascii_digit() || "+-.".contains(c))
        && first.contains([' ', ',']);
    let geometry_type = GEOMETRY_TYPES.into_iter().find(|&known| known == name)?;
    (has_numbers || body == "EMPTY" || geometry_type == "GEOMETRYCOLLECTION").then(|| Wkt {
        srid,
        geometry_type,
        is_measured: tag[name.len()..].contains('M'),
        body,
    })
}

/// The type of a cell in WKT, such as `POINT`.
pub fn geometry_type(cell: &str) -> Option<&'static str> {
    wkt(cell).map(|wkt| wkt.geometry_type)
}

pub fn is_empty_geometry(cell: &str) -> bool {
    cell.ends_with("EMPTY") && wkt(cell).is_some_and(|wkt| wkt.body == "EMPTY")
}

/// A `POINT`, or a `MULTIPOINT` of one point.
fn wkt_point<'a>(wkt: &Wkt<'a>) -> Option<CellPlace<'a>> {
    if !wkt.geometry_type.ends_with("POINT") || !wkt.body.ends_with(')') || wkt.body.contains(',') {
        return None;
    }
    let numbers = wkt.body.trim_matches(['(', ')', ' ']).split_whitespace();
    let mut parts: SmallVec<[&str; 3]> = numbers.collect();
    if wkt.is_measured || parts.len() == 4 {
        parts.pop();
    }
    let srid = wkt.srid;
    (2..=3)
        .contains(&parts.len())
        .then_some(CellPlace { parts, srid })
}

/// What the brackets at the cell's end hold. An address may stand before them.
fn in_brackets(cell: &str) -> Option<&str> {
    let (_, inside) = cell.strip_suffix([')', ']'])?.rsplit_once(['(', '['])?;
    Some(inside)
}

/// Two or three numbers. Where blanks or semicolons part them, a comma inside one is decimal.
fn numbers(text: &str) -> Option<SmallVec<[&str; 3]>> {
    let words = text.split(|c: char| c.is_whitespace() || c == ';');
    let words = words.map(|word| word.trim_matches(','));
    let mut parts: SmallVec<[&str; 3]> = words.filter(|word| !word.is_empty()).take(4).collect();
    if let [only] = parts[..] {
        parts = only.split(',').take(4).collect();
    }
    let are_numbers = parts.iter().all(|part| value(part).is_some());
    (are_numbers && (2..=3).contains(&parts.len())).then_some(parts)
}

/// Two angles that their hemispheres or their degree signs tell apart.
fn two_angles(text: &str) -> Option<SmallVec<[&str; 3]>> {
    if text.len() > LONGEST_PAIR {
        return None;
    }
    let is_gap = |c: char| c.is_whitespace() || ",;/".contains(c);
    text.match_indices(is_gap).find_map(|(at, _)| {
        let parts = [&text[..at], &text[at..]].map(|part| part.trim_matches(is_gap));
        let (first, second) = (angles::parse(parts[0])?, angles::parse(parts[1])?);
        let is_pair = match (first.kind, second.kind) {
            (Some(one), Some(other)) => one != other,
            (None, None) => first.has_degree_sign && second.has_degree_sign,
            _ => false,
        };
        is_pair.then(|| smallvec![parts[0], parts[1]])
    })
}

/// The place in a cell of a column that is known to hold places.
pub fn parse(cell: &str) -> Option<CellPlace<'_>> {
    if let Some(wkt) = wkt(cell) {
        return wkt_point(&wkt);
    }
    let text = in_brackets(cell).unwrap_or(cell);
    let parts = numbers(text).or_else(|| two_angles(text))?;
    Some(CellPlace { parts, srid: None })
}

/// Whether a cell shows by itself that it is a pair. `1,5` and `1 000` are single numbers, and
/// `61 12 30` is one angle.
pub fn is_pair(cell: &str) -> bool {
    if geometry_type(cell).is_some() {
        return false;
    }
    let text = in_brackets(cell).unwrap_or(cell);
    let Some(parts) = numbers(text) else {
        return two_angles(text).is_some();
    };
    let has_fractions = parts[..2].iter().all(|part| part.contains(['.', ',']));
    let is_set_apart = cell.starts_with(['(', '[']) || cell.contains(", ") && text == cell;
    has_fractions || is_set_apart
}
