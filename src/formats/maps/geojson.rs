//! GeoJSON (RFC 7946).

use std::io::{self, Write};

use geojson::feature::Id;
use geojson::{Feature, FeatureWriter, GeoJson, Geometry, GeometryValue, JsonObject, Position};
use serde_json::{Value, json};

use super::{Places, place_of};
use crate::formats::Instance;
use crate::formats::headings::NAME_HEADINGS;
use crate::geometry::RouteKind;
use crate::io::Fault;
use crate::text::quoted;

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

fn add(
    places: &mut Places,
    geometry: &Geometry,
    name: &Option<String>,
) -> Result<(), &'static str> {
    let place = |position: &Position| {
        position
            .as_slice()
            .first_chunk()
            .copied()
            .ok_or("a position has fewer than two numbers")
    };
    let named = |position| Ok((place(position)?, name.clone()));
    let mut line = |vertices: &Vec<Position>| {
        let vertices: Result<Vec<_>, _> = vertices
            .iter()
            .map(|position| Ok((place(position)?, None)))
            .collect();
        vertices.map(|vertices| places.add_line(vertices))
    };
    match &geometry.value {
        GeometryValue::LineString { coordinates } => line(coordinates),
        GeometryValue::MultiLineString { coordinates } | GeometryValue::Polygon { coordinates } => {
            coordinates.iter().try_for_each(line)
        }
        GeometryValue::MultiPolygon { coordinates } => {
            coordinates.iter().flatten().try_for_each(line)
        }
        GeometryValue::Point { coordinates } => {
            named(coordinates).map(|point| places.points.push(point))
        }
        GeometryValue::MultiPoint { coordinates } => coordinates
            .iter()
            .try_for_each(|position| named(position).map(|point| places.points.push(point))),
        GeometryValue::GeometryCollection { geometries } => geometries
            .iter()
            .try_for_each(|part| add(places, part, name)),
    }
}

/// Older files name a reference system, which may not be in degrees.
fn require_degrees(members: &Option<JsonObject>) -> Result<(), Fault> {
    let Some(system) = members
        .as_ref()
        .and_then(|members| members.get("crs"))
        .filter(|system| !system.is_null())
    else {
        return Ok(());
    };
    let name = system["properties"]["name"].as_str().unwrap_or("unnamed");
    match ["CRS84", ":4326", ":4258", ":4269"]
        .iter()
        .any(|known| name.ends_with(known))
    {
        true => Ok(()),
        false => Err(Fault::whole(format!(
            "the reference system {} is not supported; longitude and latitude are",
            quoted(name)
        ))),
    }
}

/// `name_property` holds the points' names, if it is given.
pub fn parse(text: &str, name_property: Option<&str>) -> Result<Places, Fault> {
    let unreadable = |error: serde_json::Error| {
        let cause = if error.is_data() {
            "not GeoJSON: expected a feature collection, a feature or a geometry".into()
        } else {
            format!("not JSON: {error}")
        };
        Fault::at(error.line().max(1), cause)
    };
    let features = match serde_json::from_str(text).map_err(unreadable)? {
        GeoJson::FeatureCollection(collection) => {
            require_degrees(&collection.foreign_members).map(|()| collection.features)?
        }
        GeoJson::Feature(feature) => {
            require_degrees(&feature.foreign_members).map(|()| vec![feature])?
        }
        GeoJson::Geometry(geometry) => {
            require_degrees(&geometry.foreign_members).map(|()| vec![geometry.into()])?
        }
    };
    if let Some(wanted) = name_property.filter(|&wanted| {
        features
            .iter()
            .all(|feature| name_of(feature, Some(wanted)).is_none())
    }) {
        return Err(Fault::whole(format!(
            "no feature has the property {}",
            quoted(wanted)
        )));
    }
    let mut places = Places::default();
    for (number, feature) in (1..)
        .zip(&features)
        .filter(|(_, feature)| !feature.contains_property(OWN_LINE))
    {
        let added = feature
            .geometry
            .as_ref()
            .ok_or("it has no geometry")
            .and_then(|geometry| add(&mut places, geometry, &name_of(feature, name_property)));
        added.map_err(|cause| Fault::whole(format!("feature {number}: {cause}")))?;
    }
    Ok(places)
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
        let properties = json!({ "name": instance.labels.name(point), "index": instance.labels.row(point), "stop": stop });
        add(
            GeometryValue::Point {
                coordinates: place_of(instance, point).into(),
            },
            properties,
        )?;
    }
    writer.finish().map_err(io::Error::other)
}
