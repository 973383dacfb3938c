//! GPX 1.0 and 1.1.

use std::io::{self, Write};

use gpx::{Gpx, GpxVersion, Route, Waypoint};
use itertools::Itertools;

use super::{Place, Places, place_of};
use crate::formats::Instance;
use crate::geometry::RouteKind;
use crate::io::{Fault, line_of};
use crate::text::printable;

/// The crate refuses a longitude of 180, which is also −180.
fn with_western_date_line(text: &str) -> String {
    let mut pieces = text.split("lon=\"180");
    let first = pieces.next().unwrap_or_default().to_owned();
    pieces.fold(first, |text, rest| {
        text + if rest.trim_start_matches(['.', '0']).starts_with('"') {
            "lon=\"-180"
        } else {
            "lon=\"180"
        } + rest
    })
}

pub fn parse(text: &str) -> Result<Places, Fault> {
    if !text.contains("<gpx") {
        return Err(Fault::whole(
            "this XML is not GPX; KML and other kinds are not supported",
        ));
    }
    // The text is decoded, so the encoding that it declares no longer holds.
    let declaration = if text.trim_start().starts_with("<?xml") {
        text.find("?>").map_or(0, |end| end + 2)
    } else {
        0
    };
    let text =
        "\n".repeat(line_of(text, declaration) - 1) + &with_western_date_line(&text[declaration..]);
    let mut unread = text.as_bytes();
    let gpx = gpx::read(&mut unread).map_err(|error| {
        let cause = match error {
            gpx::errors::GpxError::ParseFloatError(_)
            | gpx::errors::GpxError::ParseIntegerError(_) => "a value is not a number".into(),
            other => other.to_string(),
        };
        Fault::at(
            line_of(&text, text.len() - unread.len()),
            format!("not valid GPX: {cause}"),
        )
    })?;
    let named = |waypoint: Waypoint| -> Place { (waypoint.point().x_y().into(), waypoint.name) };
    let mut places = Places {
        points: gpx.waypoints.into_iter().map(named).collect(),
        lines: Vec::new(),
    };
    let segments = gpx
        .tracks
        .into_iter()
        .flat_map(|track| track.segments)
        .map(|segment| segment.points);
    gpx.routes
        .into_iter()
        .map(|route| route.points)
        .chain(segments)
        .for_each(|line| places.add_line(line.into_iter().map(named)));
    Ok(places)
}

/// One route, through named points.
pub fn write(
    instance: &Instance,
    kind: RouteKind,
    route: &[usize],
    sink: &mut dyn Write,
) -> io::Result<()> {
    let waypoint = |point: usize| {
        let mut waypoint = Waypoint::new(place_of(instance, point).into());
        waypoint.name = Some(printable(&instance.labels.name(point)));
        waypoint
    };
    let points = kind.stops(route).map(waypoint).collect_vec();
    let routes = vec![Route {
        name: Some(kind.name().into()),
        points,
        ..Route::default()
    }];
    let gpx = Gpx {
        version: GpxVersion::Gpx11,
        creator: Some("strip-tsp".into()),
        routes,
        ..Gpx::default()
    };
    gpx::write(&gpx, &mut *sink).map_err(io::Error::other)?;
    writeln!(sink)
}
