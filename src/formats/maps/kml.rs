//! KML 2.0 to 2.3, with Google's tracks.

use super::places::{Places, parse_degrees};
use super::xml::{Element, XmlCursor};
use super::{on_line, read_name};
use crate::io::Fault;
use crate::text::quoted;

/// These only group the shapes of one feature.
const GROUPS: [&str; 7] = [
    "MultiGeometry",
    "GeometryCollection",
    "MultiTrack",
    "Polygon",
    "outerBoundaryIs",
    "innerBoundaryIs",
    "Model",
];
/// These hold no places, whatever they look like: a user's own data, changes to another file's
/// features, and the corners of a picture.
const IGNORED: [&str; 5] = [
    "description",
    "ExtendedData",
    "Metadata",
    "Update",
    "LatLonQuad",
];

/// A feature's points wait for its end, since its name may come after them.
#[derive(Default)]
struct PendingFeature {
    name: Option<String>,
    points: Vec<[f64; 2]>,
}

/// Reads the rest of `element`, which the cursor is in. Any element may hold shapes, since older
/// files derive their own kinds of placemark.
pub fn read(cursor: &mut XmlCursor, element: &Element, places: &mut Places) -> Result<(), Fault> {
    let met_before = places.positions_met();
    let mut feature = PendingFeature::default();
    read_contents(cursor, &mut feature, places)?;
    for degrees in feature.points {
        places.add_point(degrees, feature.name.as_deref())?;
    }
    match element.name() {
        "Placemark" if places.positions_met() == met_before => {
            places.add_missing("a Placemark has no coordinates")
        }
        "NetworkLink" => {
            places.add_missing("a NetworkLink has its places in another file, which is not opened")
        }
        _ => Ok(()),
    }
}

fn read_contents(
    cursor: &mut XmlCursor,
    feature: &mut PendingFeature,
    places: &mut Places,
) -> Result<(), Fault> {
    while let Some(child) = cursor.next_child()? {
        read_child(cursor, &child, feature, places).map_err(on_line(child.line))?;
    }
    Ok(())
}

fn read_child(
    cursor: &mut XmlCursor,
    child: &Element,
    feature: &mut PendingFeature,
    places: &mut Places,
) -> Result<(), Fault> {
    match child.name() {
        "name" => feature.name = read_name(cursor)?,
        "Point" => feature.points.extend(read_point(cursor)?),
        "Location" => feature.points.extend(read_location(cursor)?),
        "LineString" | "LinearRing" | "Track" => {
            read_positions(cursor, |degrees| places.add_vertex(degrees, None))?;
            places.end_line();
        }
        "coordinates" | "coord" => {
            return Err(Fault::whole(
                "these coordinates are not in a Point, LineString, LinearRing or Track",
            ));
        }
        name if GROUPS.contains(&name) => read_contents(cursor, feature, places)?,
        name if IGNORED.contains(&name) => cursor.skip()?,
        _ => read(cursor, child, places)?,
    }
    Ok(())
}

fn read_point(cursor: &mut XmlCursor) -> Result<Option<[f64; 2]>, Fault> {
    let mut point = None;
    read_positions(cursor, |degrees| match point.replace(degrees) {
        Some(_) => Err(Fault::whole("a Point has more than one position")),
        None => Ok(()),
    })?;
    Ok(point)
}

/// Where a model stands.
fn read_location(cursor: &mut XmlCursor) -> Result<Option<[f64; 2]>, Fault> {
    let (mut longitude, mut latitude) = (None, None);
    while let Some(child) = cursor.next_child()? {
        match child.name() {
            "longitude" => longitude = Some(parse_degrees(&cursor.text()?)?),
            "latitude" => latitude = Some(parse_degrees(&cursor.text()?)?),
            _ => cursor.skip()?,
        }
    }
    Ok(longitude.zip(latitude).map(<[f64; 2]>::from))
}

/// Visits the positions of the shape that the cursor is in.
fn read_positions(
    cursor: &mut XmlCursor,
    mut visit: impl FnMut([f64; 2]) -> Result<(), Fault>,
) -> Result<(), Fault> {
    while let Some(child) = cursor.next_child()? {
        let first_line = cursor.line();
        match child.name() {
            "coordinates" => {
                let text = cursor.text()?;
                for_each_tuple(&text, first_line, |tuple| {
                    visit(position(tuple, tuple.split(','))?)
                })?;
            }
            // A track has one to each position, with blanks between the numbers. An empty one
            // stands for a time without a position.
            "coord" => {
                let text = cursor.text()?;
                if !text.trim().is_empty() {
                    let degrees = position(&text, text.split_whitespace());
                    degrees.and_then(&mut visit).map_err(on_line(first_line))?;
                }
            }
            _ => cursor.skip()?,
        }
    }
    Ok(())
}

/// Blanks separate the tuples, except beside a comma, where people often put one.
fn for_each_tuple(
    text: &str,
    first_line: usize,
    mut visit: impl FnMut(&str) -> Result<(), Fault>,
) -> Result<(), Fault> {
    let (mut tuple, mut tuple_line) = (String::new(), first_line);
    for (line, words) in (first_line..).zip(text.lines()) {
        for word in words.split_whitespace() {
            if !tuple.is_empty() && !tuple.ends_with(',') && !word.starts_with(',') {
                visit(&tuple).map_err(on_line(tuple_line))?;
                tuple.clear();
            }
            tuple += word;
            tuple_line = line;
        }
    }
    if tuple.is_empty() {
        return Ok(());
    }
    visit(&tuple).map_err(on_line(tuple_line))
}

/// `numbers` are the parts of `tuple`.
fn position<'a>(tuple: &str, numbers: impl Iterator<Item = &'a str>) -> Result<[f64; 2], Fault> {
    // A fourth is enough to refuse it.
    let numbers: Vec<&str> = numbers.take(4).collect();
    match numbers[..] {
        [longitude, latitude] | [longitude, latitude, _] => {
            Ok([parse_degrees(longitude)?, parse_degrees(latitude)?])
        }
        _ => Err(Fault::whole(format!(
            "{} is not a longitude, a latitude and perhaps a height, with decimal points",
            quoted(tuple)
        ))),
    }
}
