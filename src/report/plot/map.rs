//! A route in its true shape, with a scale: a plane set as it lies, and places on the sphere with north
//! up.

use itertools::{Either, Itertools};

use super::Route;
use super::figure::{Figure, legend};
use super::projection::{InSpace, Projection};
use crate::geometry::widen;
use crate::report::canvas::{GREY, INK, Viewport};
use crate::solvers::Arranged;

/// The longer side of the map, in pixels.
const SIDE: f64 = 1000.0;
/// It leaves room for the names of the outermost points.
const MARGIN: [f64; 2] = [100.0, 100.0];
/// Room for the captions above a narrow map.
const LEAST_WIDTH: f64 = 1000.0;
const TEXT_LEFT: f64 = 30.0;

pub fn draw(Arranged { sorted, strip, .. }: &Arranged, route: &Route) -> String {
    let globe = (sorted.metric().is_spherical()).then(|| Projection::around(sorted));
    let position =
        |point: usize| -> InSpace { std::array::from_fn(|axis| sorted.point(point)[axis]) };
    let place = |point: usize| match (&globe, sorted.point(point)) {
        (Some(globe), _) => globe.place(position(point)),
        (None, &[x, y]) => [x, y],
        (None, coordinates) => [strip.along(coordinates), strip.across(coordinates)],
    };
    let onward = |(from, to): (usize, usize)| match &globe {
        Some(globe) => Either::Left(globe.arc(position(from), position(to))),
        None => Either::Right([place(to)].into_iter()),
    };
    let line = [place(route.stops[0])]
        .into_iter()
        .chain(route.kind.edges(route.stops).flat_map(onward));
    let (view, size) = fitted(line.clone());

    let mut figure = Figure::new(&format!("A {}", route.kind.name()), size);
    let how = match (&globe, sorted.dimension()) {
        (Some(_), _) => "North is up, in an azimuthal equidistant projection.",
        (None, 2) => "",
        (None, _) => "The points are projected onto a plane.",
    };
    figure.text([TEXT_LEFT, 22.0], route.caption, INK);
    figure.text([TEXT_LEFT, 42.0], &legend(route), GREY);
    figure.text([TEXT_LEFT, 62.0], how, GREY);
    let span = (view.x[1] - view.x[0]).max(view.y[1] - view.y[0]);
    let unit = if globe.is_some() { " km" } else { "" };
    figure.scale([TEXT_LEFT, size[1] - 24.0], SIDE / span, SIDE / 2.0, unit);

    let pixel = |point: usize| view.place(place(point));
    let pieces = line.map(|place| view.place(place)).tuple_windows();
    let mean_edge = figure.edges(pieces.map(|(from, to)| [from, to]));
    figure.ends(route, |_| true, pixel);
    figure.points(
        route,
        route.stops.iter().map(|&point| (point, pixel(point))),
        mean_edge,
    );
    figure.canvas.finish()
}

/// The view that holds these places in their true proportions, and the size of the whole picture.
fn fitted(places: impl Iterator<Item = [f64; 2]>) -> (Viewport, [f64; 2]) {
    let mut ranges = [[f64::INFINITY, f64::NEG_INFINITY]; 2];
    for place in places {
        widen(&mut ranges, &place);
    }
    let extents = ranges.map(|[min, max]| max - min);
    let span = extents[0].max(extents[1]).max(f64::MIN_POSITIVE);
    let size = extents.map(|extent| extent / span * SIDE);
    let width = (size[0] + 2.0 * MARGIN[0]).max(LEAST_WIDTH);
    let view = Viewport {
        corner: [(width - size[0]) / 2.0, MARGIN[1]],
        size,
        x: ranges[0],
        y: ranges[1],
    };
    (view, [width, size[1] + 2.0 * MARGIN[1]])
}
