//! GeoJSON (RFC 7946).

use std::io::{self, Write};

use geojson::feature::Id;
use geojson::{Feature, FeatureWriter, GeoJson, Geometry, GeometryValue, JsonObject, Position};
use serde::Deserialize;
use serde_json::value::RawValue;
use serde_json::{Value, json};

use super::place_of;
use super::places::Places;
use crate::formats::Instance;
use crate::formats::headings::NAME_HEADINGS;
use crate::geometry::RouteKind;
use crate::io::{Fault, line_of};
use crate::text::quoted;

const NOT_GEOJSON: &str = "not GeoJSON: expected a feature collection, a feature or a geometry";

/// Marks the line that we draw through the stops. Its value is the version of our use of the
/// format.
const OWN_LINE: &str = "strip_tsp_route";

fn name_of(feature: &Feature, wanted: Option<&str>) -> Option<String> {
    let property = |key: &str| {
        let (_, value) = feature
            .properties
            .as_ref()?
            .iter()
            .find(|(own, _)| own.eq_ignore_ascii_case(key))?;
        value
            .as_str()
            .map(String::from)
            .or_else(|| value.as_number().map(ToString::to_string))
    };
    let id = || {
        feature.id.as_ref().map(|id| match id {
            Id::String(text) => text.clone(),
            Id::Number(number) => number.to_string(),
        })
    };
    wanted.map_or_else(
        || {
            NAME_HEADINGS
                .into_iter()
                .chain(["title"])
                .find_map(property)
                .or_else(id)
        },
        property,
    )
}

/// A file's outermost object. Its features stay text, so that a fault in one can name its line.
#[derive(Deserialize)]
struct Outermost<'a> {
    r#type: String,
    crs: Option<Value>,
    #[serde(borrow)]
    features: Option<Vec<&'a RawValue>>,
}

/// `name_property` holds the points' names, if it is given.
pub fn read(text: &str, name_property: Option<&str>, places: &mut Places) -> Result<(), Fault> {
    let outermost: Outermost = serde_json::from_str(text).map_err(|error| {
        let cause = if error.is_data() {
            NOT_GEOJSON.into()
        } else {
            format!("not JSON: {error}")
        };
        Fault::at(error.line().max(1), cause)
    })?;
    require_degrees(outermost.crs.as_ref())?;
    let features = match (outermost.r#type.as_str(), outermost.features) {
        ("FeatureCollection", Some(features)) => features.into_iter().map(RawValue::get).collect(),
        _ => vec![text.trim_start()],
    };

    let mut has_names = false;
    for (number, source) in (1..).zip(features) {
        let blame = |fault: Fault| {
            // `source` is a slice of `text`.
            let offset = source.as_ptr().addr() - text.as_ptr().addr();
            Fault {
                line: Some(line_of(text, offset)),
                cause: format!("feature {number}: {}", fault.cause),
                ..fault
            }
        };
        let feature = parse_feature(source).map_err(blame)?;
        let name = name_of(&feature, name_property);
        has_names |= name.is_some();
        if !feature.contains_property(OWN_LINE) {
            add_feature(&feature, name.as_deref(), places).map_err(blame)?;
        }
    }
    match name_property {
        Some(wanted) if !has_names => Err(Fault::whole(format!(
            "no feature has the property {}",
            quoted(wanted)
        ))),
        _ => Ok(()),
    }
}

/// A feature whose coordinates are blank comes back without a geometry.
fn parse_feature(source: &str) -> Result<Feature, Fault> {
    let error = match serde_json::from_str(source) {
        Ok(GeoJson::Feature(feature)) => return Ok(feature),
        Ok(GeoJson::Geometry(geometry)) => return Ok(geometry.into()),
        Ok(GeoJson::FeatureCollection(_)) => return Err(Fault::whole("it is a collection itself")),
        Err(error) => error,
    };
    // The text is known to be JSON, so this fails only at the parser's limits.
    let Ok(value) = serde_json::from_str::<Value>(source) else {
        return Err(Fault::whole(
            "it is nested past the limit of 128 levels, or has a number or an escape out of range",
        ));
    };
    let geometry = value.get("geometry").unwrap_or(&value);
    if is_blank(geometry) {
        return Ok(Feature::default());
    }
    if let Some(text) = first_text(geometry) {
        return Err(Fault::whole(format!(
            "the coordinate {} is text; GeoJSON needs numbers, without quotes",
            quoted(text)
        )));
    }
    // The parser counts its lines from the feature's start, which would mislead.
    let cause = error.to_string();
    let cause = cause.split(" at line ").next().unwrap_or_default();
    Err(Fault::whole(format!("not GeoJSON: {cause}")))
}

/// Whether this is how programs write a geometry whose place they do not know.
fn is_blank(geometry: &Value) -> bool {
    let is_empty = |value: &Value| value.is_null() || value == "";
    match geometry.get("coordinates") {
        Some(Value::Array(position)) if geometry["type"] == "Point" => {
            position.is_empty() || position.iter().take(2).any(is_empty)
        }
        Some(coordinates) => is_empty(coordinates),
        None => geometry.as_object().is_some_and(JsonObject::is_empty),
    }
}

/// The first string among a geometry's coordinates.
fn first_text(value: &Value) -> Option<&str> {
    match value {
        Value::String(text) => Some(text),
        Value::Array(parts) => parts.iter().find_map(first_text),
        Value::Object(geometry) => first_text(
            geometry
                .get("coordinates")
                .or_else(|| geometry.get("geometries"))?,
        ),
        _ => None,
    }
}

fn add_feature(feature: &Feature, name: Option<&str>, places: &mut Places) -> Result<(), Fault> {
    require_degrees(system_in(&feature.foreign_members))?;
    let met_before = places.positions_met();
    if let Some(geometry) = &feature.geometry {
        add_geometry(geometry, name, places)?;
    }
    if places.positions_met() == met_before {
        places.add_missing("it has no place")?;
    }
    Ok(())
}

fn add_geometry(geometry: &Geometry, name: Option<&str>, places: &mut Places) -> Result<(), Fault> {
    require_degrees(system_in(&geometry.foreign_members))?;
    match &geometry.value {
        GeometryValue::Point { coordinates } => places.add_point(degrees_of(coordinates)?, name),
        GeometryValue::MultiPoint { coordinates } => coordinates
            .iter()
            .try_for_each(|position| places.add_point(degrees_of(position)?, name)),
        GeometryValue::LineString { coordinates } => add_line(coordinates, places),
        GeometryValue::MultiLineString { coordinates } | GeometryValue::Polygon { coordinates } => {
            coordinates
                .iter()
                .try_for_each(|line| add_line(line, places))
        }
        GeometryValue::MultiPolygon { coordinates } => coordinates
            .iter()
            .flatten()
            .try_for_each(|line| add_line(line, places)),
        GeometryValue::GeometryCollection { geometries } => geometries
            .iter()
            .try_for_each(|part| add_geometry(part, name, places)),
    }
}

fn add_line(vertices: &[Position], places: &mut Places) -> Result<(), Fault> {
    for vertex in vertices {
        places.add_vertex(degrees_of(vertex)?, None)?;
    }
    places.end_line();
    Ok(())
}

fn degrees_of(position: &Position) -> Result<[f64; 2], Fault> {
    let degrees = position.as_slice().first_chunk().copied();
    degrees.ok_or_else(|| Fault::whole("a position has fewer than two numbers"))
}

fn system_in(members: &Option<JsonObject>) -> Option<&Value> {
    members.as_ref()?.get("crs")
}

/// Older files name a reference system, which may not be in degrees.
fn require_degrees(system: Option<&Value>) -> Result<(), Fault> {
    const IN_DEGREES: [&str; 4] = ["CRS84", ":4326", ":4258", ":4269"];
    let Some(system) = system.filter(|system| !system.is_null()) else {
        return Ok(());
    };
    let name = system["properties"]["name"].as_str().unwrap_or("unnamed");
    if IN_DEGREES.iter().any(|known| name.ends_with(known)) {
        return Ok(());
    }
    Err(Fault::whole(format!(
        "the reference system {} is not supported; longitude and latitude are",
        quoted(name)
    )))
}

/// The line through these places, cut where it crosses the date line, as the standard asks.
fn pieces(places: impl Iterator<Item = [f64; 2]>) -> Vec<Vec<Position>> {
    let (mut pieces, mut piece): (_, Vec<Position>) = (Vec::new(), Vec::new());
    for [longitude, latitude] in places {
        if let Some(&[from, height]) = piece
            .last()
            .map(Position::as_slice)
            .filter(|last| (longitude - last[0]).abs() > 180.0)
        {
            let edge = 180f64.copysign(from);
            let share = (edge - from) / (longitude + 2.0 * edge - from);
            let crossing = height + share * (latitude - height);
            piece.push([edge, crossing].into());
            pieces.push(std::mem::replace(
                &mut piece,
                vec![[-edge, crossing].into()],
            ));
        }
        piece.push([longitude, latitude].into());
    }
    pieces.extend((piece.len() > 1).then_some(piece));
    pieces
}

/// One line, and then each stop in turn.
pub fn write(
    instance: &Instance,
    kind: RouteKind,
    route: &[usize],
    sink: &mut dyn Write,
) -> io::Result<()> {
    let mut writer = FeatureWriter::from_writer(sink);
    let mut add = |value: GeometryValue, properties: Value| {
        let properties = if let Value::Object(properties) = properties {
            Some(properties)
        } else {
            None
        };
        writer
            .write_feature(&Feature {
                properties,
                ..Geometry::new(value).into()
            })
            .map_err(io::Error::other)
    };
    let line = match <[_; 1]>::try_from(pieces(
        kind.stops(route).map(|point| place_of(instance, point)),
    )) {
        Ok([coordinates]) => GeometryValue::LineString { coordinates },
        Err(coordinates) => GeometryValue::MultiLineString { coordinates },
    };
    add(
        line,
        json!({ OWN_LINE: 1, "name": kind.name(), "km": kind.length(&instance.points, route) }),
    )?;
    for (stop, &point) in (1..).zip(route) {
        let (name, row) = (instance.labels.name(point), instance.labels.row(point));
        let properties = json!({ "name": name, "index": row, "stop": stop });
        add(
            GeometryValue::Point {
                coordinates: place_of(instance, point).into(),
            },
            properties,
        )?;
    }
    writer.finish().map_err(io::Error::other)
}
