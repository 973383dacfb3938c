//! GPX 1.0 and 1.1.

use std::io::{self, Write};

use quick_xml::escape::escape;

use super::places::{Places, parse_degrees};
use super::xml::{Element, XmlCursor};
use super::{on_line, place_of};
use crate::formats::Instance;
use crate::geometry::RouteKind;
use crate::io::{Fault, MapPart};
use crate::text::{printable, quoted};

/// Reads the rest of the element that the cursor is in. It looks into everything but extensions,
/// so that a point is not lost for standing in the wrong parent.
pub fn read(cursor: &mut XmlCursor, places: &mut Places) -> Result<(), Fault> {
    while let Some(element) = cursor.next_child()? {
        read_element(cursor, &element, places).map_err(on_line(element.line))?;
    }
    Ok(())
}

fn read_element(
    cursor: &mut XmlCursor,
    element: &Element,
    places: &mut Places,
) -> Result<(), Fault> {
    match element.name() {
        "wpt" => read_point(cursor, element, MapPart::Points, places),
        "rtept" | "trkpt" => read_point(cursor, element, MapPart::Lines, places),
        "rte" | "trk" | "trkseg" => {
            places.end_line();
            read(cursor, places)?;
            places.end_line();
            Ok(())
        }
        "extensions" => cursor.skip(),
        name if element.attribute("lat")?.is_some() => Err(Fault::whole(format!(
            "the element {} has a latitude, but GPX has places only in wpt, rtept and trkpt",
            quoted(name)
        ))),
        _ => read(cursor, places),
    }
}

fn read_point(
    cursor: &mut XmlCursor,
    element: &Element,
    part: MapPart,
    places: &mut Places,
) -> Result<(), Fault> {
    let mut name = None;
    while let Some(child) = cursor.next_child()? {
        if child.name() == "name" {
            name = super::read_name(cursor)?;
        } else {
            read_element(cursor, &child, places).map_err(on_line(child.line))?;
        }
    }
    let (Some(longitude), Some(latitude)) = (angle(element, "lon")?, angle(element, "lat")?) else {
        if places.meet(part) {
            places.add_missing(&format!("a {} lacks its lat or lon", element.name()))?;
        }
        return Ok(());
    };
    let degrees = [longitude, latitude];
    match part {
        MapPart::Points => places.add_point(degrees, name.as_deref()),
        MapPart::Lines => places.add_vertex(degrees, name.as_deref()),
    }
}

/// A receiver without a fix leaves the attribute out or empty, or writes NaN.
fn angle(element: &Element, attribute: &str) -> Result<Option<f64>, Fault> {
    let text = element.attribute(attribute)?.unwrap_or_default();
    if text.trim().is_empty() || text.trim().eq_ignore_ascii_case("nan") {
        return Ok(None);
    }
    parse_degrees(&text).map(Some)
}

/// One route, through named points.
pub fn write(
    instance: &Instance,
    kind: RouteKind,
    route: &[usize],
    sink: &mut dyn Write,
) -> io::Result<()> {
    const NAMESPACE: &str = "http://www.topografix.com/GPX/1/1";
    writeln!(sink, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(
        sink,
        r#"<gpx version="1.1" xmlns="{NAMESPACE}" creator="strip-tsp">"#
    )?;
    writeln!(sink, "  <rte>\n    <name>{}</name>", kind.name())?;
    for point in kind.stops(route) {
        let [longitude, latitude] = place_of(instance, point);
        let name = escape(printable(&instance.labels.name(point)));
        writeln!(
            sink,
            r#"    <rtept lat="{latitude}" lon="{longitude}"><name>{name}</name></rtept>"#
        )?;
    }
    writeln!(sink, "  </rte>\n</gpx>")
}
