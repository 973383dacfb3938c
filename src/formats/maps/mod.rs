//! The formats that open in a map: GeoJSON, GPX and KML.

pub mod geojson;
pub mod gpx;
mod kml;
mod places;
#[cfg(test)]
mod tests;
mod xml;

use super::collector::{Collected, Room};
use super::{Instance, ReadOptions};
use crate::geometry::sphere;
use crate::io::{Fault, MapPart, TextStream};
use crate::text::quoted;
use places::Places;
use xml::XmlCursor;
pub use xml::is_xml;

/// Whether a file starts as a map does: as XML, or as a JSON object.
pub fn is_map(head: &str) -> bool {
    let after_brace = head.trim_start().strip_prefix('{');
    is_xml(head) || after_brace.is_some_and(|rest| rest.trim_start().starts_with('"'))
}

/// Refuses a map behind other text, such as a comment or `var map =`. As a table, the pieces
/// between its commas would pass for coordinates.
pub fn require_no_embedded_map(head: &str) -> Result<(), Fault> {
    /// More than any preamble has, and few enough to cost nothing.
    const LINES_SEARCHED: usize = 50;
    let has_geojson_keys = head.contains("\"coordinates\"") && head.contains("\"type\"");
    for (number, line) in (1..).zip(head.lines().take(LINES_SEARCHED)) {
        // A table may have a map's markup in a comment, or in a later cell of a row.
        let before_brace = line.split_once('{').map(|(before, _)| before);
        let starts_object =
            before_brace.is_some_and(|text| !text.contains(['#', ',', ';', '|', '\t']));
        if is_xml(line) || starts_object && has_geojson_keys {
            let cause = "a map starts here, after other text; remove that text";
            return Err(Fault::at(number, cause));
        }
    }
    Ok(())
}

pub fn parse(text: TextStream, options: &ReadOptions) -> Result<Collected, Fault> {
    if !options.columns.is_empty() || options.layout.is_some() || options.skip_first_row {
        return Err(Fault::whole("a map has no columns to choose"));
    }
    let mut places = Places::new(options);
    let format = gather(text, options, &mut places)?;
    places.finish(format)
}

/// The stops of a route on a map: the vertices of its lines, or else its points.
pub fn parse_stops(text: &str) -> Result<Vec<[f64; 2]>, Fault> {
    for part in [MapPart::Lines, MapPart::Points] {
        let options = ReadOptions {
            take: Some(part),
            skip_names: true,
            // The caller checks that the route visits every point.
            skip_missing: true,
            ..ReadOptions::default()
        };
        let mut places = Places::new(&options);
        let stream = TextStream::new(text.as_bytes(), Some(encoding_rs::UTF_8));
        gather(stream, &options, &mut places)?;
        let stops = places.into_degrees();
        if !stops.is_empty() {
            return Ok(stops);
        }
    }
    Ok(Vec::new())
}

/// Returns the format's name.
fn gather(
    mut text: TextStream,
    options: &ReadOptions,
    places: &mut Places,
) -> Result<&'static str, Fault> {
    let (room, name_property) = (Room::of(options), options.name_column.as_deref());
    if !is_xml(text.peek_piece()?) {
        geojson::read(&room.whole_text(text)?, name_property, places)?;
        return Ok("GeoJSON");
    }
    if name_property.is_some() {
        return Err(Fault::whole("GPX and KML have no columns to choose"));
    }
    let (mut cursor, root) = XmlCursor::open(text, room.longest_row())?;
    let format = match root.name() {
        "gpx" => {
            gpx::read(&mut cursor, places)?;
            "GPX"
        }
        "kml" => {
            kml::read(&mut cursor, &root, places)?;
            "KML"
        }
        other => {
            let cause = format!("this XML is not GPX or KML: its root is {}", quoted(other));
            return Err(Fault::at(root.line, cause));
        }
    };
    cursor.close()?;
    Ok(format)
}

/// Leaves a `name` element, and returns its text unless that is blank.
fn read_name(cursor: &mut XmlCursor) -> Result<Option<String>, Fault> {
    let text = cursor.text()?;
    let name = text.trim();
    Ok((!name.is_empty()).then(|| name.into()))
}

/// Blames this line for a fault that has none yet.
fn on_line(line: usize) -> impl Fn(Fault) -> Fault {
    move |fault| Fault {
        line: fault.line.or(Some(line)),
        ..fault
    }
}

/// A point's longitude in [−180, 180) and latitude.
pub fn place_of(instance: &Instance, point: usize) -> [f64; 2] {
    normalised(sphere::degrees(
        instance.points.metric(),
        instance.points.point(point),
    ))
}

pub fn normalised([longitude, latitude]: [f64; 2]) -> [f64; 2] {
    let longitude = libm::remainder(longitude, 360.0);
    [
        if longitude == 180.0 {
            -180.0
        } else {
            longitude + 0.0
        },
        latitude.clamp(-90.0, 90.0) + 0.0,
    ]
}
