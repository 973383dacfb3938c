//! The formats that open in a map: GeoJSON and GPX.

pub mod geojson;
pub mod gpx;

use super::collector::Collector;
use super::labels::Names;
use super::numbers::require_place;
use super::{Collected, Instance, LabelList, MapPart, ReadOptions, Room};
use crate::geometry::{Metric, sphere};
use crate::io::{Fault, Setting};

/// A longitude and a latitude in degrees, with a name or none.
pub type Place = ([f64; 2], Option<String>);

/// What a map holds.
#[derive(Default)]
pub struct Places {
    /// Points and waypoints.
    pub points: Vec<Place>,
    /// The vertices of lines, routes and tracks.
    pub lines: Vec<Place>,
}

impl Places {
    /// A line that returns to its start has that vertex once.
    fn add_line(&mut self, vertices: impl IntoIterator<Item = Place>) {
        let start = self.lines.len();
        self.lines.extend(vertices);
        if matches!(&self.lines[start..], [first, .., last] if first == last) {
            self.lines.pop();
        }
    }

    pub fn into_instance(
        self,
        format: &str,
        options: &ReadOptions,
        room: Room,
    ) -> Result<Collected, Fault> {
        let (places, part) = match (options.take, self.points.is_empty(), self.lines.is_empty()) {
            (Some(MapPart::Points), ..) | (None, _, true) => (self.points, "points"),
            (Some(MapPart::Lines), ..) | (None, true, _) => (self.lines, "vertices of the lines"),
            (None, false, false) => {
                return Err(Fault::whole("the map has both points and lines")
                    .remedy("to visit the points", [Setting::Take(MapPart::Points)])
                    .remedy(
                        "to visit the lines' vertices",
                        [Setting::Take(MapPart::Lines)],
                    ));
            }
        };
        let (mut points, mut names) = (Collector::new(room), Names::default());
        for (number, (place, name)) in (1..).zip(&places) {
            if require_place(place).is_err() {
                let cause = format!(
                    "point {number}, at {place:?}, is beyond ±360° and ±90°. The longitude comes first: are they swapped, or no degrees?"
                );
                return Err(Fault::whole(cause));
            }
            let name = name.clone().unwrap_or_else(|| number.to_string());
            points.add(2, place, name.len() + size_of::<usize>())?;
            names.push(&name);
        }
        if points.fits() && places.iter().any(|(_, name)| name.is_some()) {
            points.labels = LabelList::Names(names);
        }
        points.finish(
            2,
            Metric::GreatCircle,
            format!("{format}: the {part}"),
            Vec::new(),
        )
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
