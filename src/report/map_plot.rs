//! Draws a whole tour in its true proportions: a wide set as it lies, and places on the sphere with
//! north up.

use itertools::Itertools;

use super::canvas::{BLUE, Canvas, GREY, INK, PALE, Pen, Pixel, RED, Viewport};
use crate::geometry::{Points, RouteKind};
use crate::text::six_digits;

const SIDE: f64 = 1000.0;
const MARGIN: f64 = 40.0;
/// Room for the caption above a narrow map.
const LEAST_WIDTH: f64 = 900.0;
const MAX_DOTS: usize = 3000;
const MAX_VERTICES: usize = 100_000;
/// A longer arc, in radians, is drawn in pieces.
const STRAIGHT_ARC: f64 = 0.03;

type Vector = [f64; 3];

fn dot(a: Vector, b: Vector) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// `None` for a vector of no length.
fn unit(vector: Vector) -> Option<Vector> {
    let length = dot(vector, vector).sqrt();
    (length > 1e-9).then(|| vector.map(|value| value / length))
}

/// The azimuthal equidistant projection, in km from the middle of the points.
struct Projection {
    radius: f64,
    /// Up, east and north at the middle.
    axes: [Vector; 3],
}

impl Projection {
    fn around(points: &Points) -> Self {
        let sum = points.iter().fold([0.0; 3], |sum: Vector, point| {
            std::array::from_fn(|axis| sum[axis] + point[axis])
        });
        let [x, y, z] = unit(sum).unwrap_or([1.0, 0.0, 0.0]);
        let east = unit([-y, x, 0.0]).unwrap_or([0.0, 1.0, 0.0]);
        let north = [-z * east[1], z * east[0], x * east[1] - y * east[0]];
        Self {
            radius: points.point(0).iter().copied().fold(0.0, libm::hypot),
            axes: [[x, y, z], east, north],
        }
    }

    fn place(&self, position: Vector) -> [f64; 2] {
        let [up, east, north] = self.axes.map(|axis| dot(axis, position));
        let (sin, cos) = libm::sincos(libm::atan2(north, east));
        [cos, sin].map(|share| share * self.radius * libm::atan2(libm::hypot(east, north), up))
    }

    /// The places along the great circle from `a` to `b`, without the first.
    fn arc(&self, a: Vector, b: Vector) -> impl Iterator<Item = [f64; 2]> {
        let pieces =
            (libm::acos((dot(a, b) / dot(a, a)).clamp(-1.0, 1.0)) / STRAIGHT_ARC) as usize + 1;
        (1..=pieces).map(move |piece| {
            self.place(std::array::from_fn(|axis| {
                a[axis] + (b[axis] - a[axis]) * piece as f64 / pieces as f64
            }))
        })
    }
}

/// The points are in the plane, or are positions in space of places on a sphere.
pub fn plot(points: &Points, kind: RouteKind, caption: &str, route: &[usize]) -> String {
    let projection = points
        .metric()
        .is_spherical()
        .then(|| Projection::around(points));
    let position = |point: usize| -> Vector {
        std::array::from_fn(|axis| points.point(point).get(axis).copied().unwrap_or(0.0))
    };
    let place = |point: usize| {
        projection.as_ref().map_or_else(
            || [position(point)[0], position(point)[1]],
            |map| map.place(position(point)),
        )
    };
    let stride = route.len().div_ceil(MAX_VERTICES);
    let stops = route.iter().copied().step_by(stride).collect_vec();
    let mut line = vec![place(stops[0])];
    for (from, to) in kind.edges(&stops) {
        match projection.as_ref().filter(|_| route.len() <= MAX_DOTS) {
            Some(map) => line.extend(map.arc(position(from), position(to))),
            None => line.push(place(to)),
        }
    }
    let [x, y]: [[f64; 2]; 2] = [0, 1].map(|axis| {
        line.iter()
            .map(|place| place[axis])
            .minmax()
            .into_option()
            .unwrap_or_default()
            .into()
    });
    let span = (x[1] - x[0]).max(y[1] - y[0]);
    let size = [x, y].map(|[min, max]| {
        if span > 0.0 {
            (max - min) / span * SIDE
        } else {
            0.0
        }
    });
    let width = size[0].max(LEAST_WIDTH) + 2.0 * MARGIN;
    let view = Viewport {
        corner: [(width - size[0]) / 2.0, 2.0 * MARGIN],
        size,
        x,
        y,
    };
    let mut canvas = Canvas::new(
        &format!("A {}", kind.name()),
        [width, size[1] + 4.0 * MARGIN],
    );
    canvas.rectangle(
        view.corner.map(|start| start - 12.0),
        size.map(|side| side + 24.0),
        PALE,
    );
    canvas.label([MARGIN, 22.0], caption, "start", INK);
    let projected = if projection.is_some() {
        "North is up; azimuthal equidistant projection. "
    } else {
        ""
    };
    let thinned = if stride > 1 {
        format!("Only one stop in {stride} is drawn. ")
    } else {
        String::new()
    };
    canvas.label(
        [MARGIN, 42.0],
        &format!("{projected}{thinned}The red dot is the start."),
        "start",
        GREY,
    );
    canvas.lines(
        [line.into_iter().map(|place| view.place(place))],
        Pen::solid(BLUE, if route.len() <= MAX_DOTS { 1.3 } else { 0.6 }),
    );
    route
        .iter()
        .filter(|_| route.len() <= MAX_DOTS)
        .for_each(|&point| canvas.dot(view.place(place(point)), 2.2, INK));
    canvas.dot(view.place(place(route[0])), 4.5, RED);
    if span > 0.0 {
        scale_bar(
            &mut canvas,
            [MARGIN, size[1] + 3.3 * MARGIN],
            span,
            if projection.is_some() { " km" } else { "" },
        );
    }
    canvas.finish()
}

fn scale_bar(canvas: &mut Canvas, [left, level]: Pixel, span: f64, unit: &str) {
    let length = libm::exp10(libm::log10(span / 2.0).floor());
    let right = left + length / span * SIDE;
    canvas.lines(
        [[
            [left, level - 5.0],
            [left, level],
            [right, level],
            [right, level - 5.0],
        ]],
        Pen::solid(INK, 1.2),
    );
    canvas.label(
        [right + 8.0, level + 2.0],
        &format!("{}{unit}", six_digits(length)),
        "start",
        INK,
    );
}
