//! Pictures of a tour or path. Every edge is drawn. A long straight strip is wrapped into `rows`, and
//! any other set is a `map`.

mod figure;
mod ink;
mod map;
mod projection;
mod rows;
#[cfg(test)]
mod tests;

use crate::geometry::tour::is_tour;
use crate::geometry::{Points, RouteKind};
use crate::solvers::{Arranged, Options};
pub use rows::draw as in_rows;

/// From this ratio of length to width on, a map of a strip would be mostly empty.
const LONG_ASPECT: f64 = 10.0;
/// A curve is better seen in one piece, up to this ratio.
const LONG_CURVE_ASPECT: f64 = 40.0;

/// A route to be drawn, in terms of the sorted points.
pub struct Route<'a> {
    pub caption: &'a str,
    pub kind: RouteKind,
    pub stops: &'a [usize],
    /// An empty name is left out.
    pub name: &'a dyn Fn(usize) -> String,
}

/// Draws a tour as SVG. Of the options, `path` and `axis` count. `None` if the axis is no
/// coordinate, or if the tour does not visit each point once.
pub fn plot(points: &Points, tour: &[usize], options: &Options, caption: &str) -> Option<String> {
    plot_with_names(points, tour, options, caption, |_| String::new())
}

/// Like [`plot`], and writes each point's name beside it where there is room.
///
/// ```
/// use strip_tsp::{Metric, Options, Points, plot_with_names};
///
/// let points = Points::from_rows([[0.0, 0.0], [4.0, 0.0], [4.0, 3.0]], Metric::Euclidean)?;
/// let name = |point: usize| ["depot", "quay", "mill"][point].to_owned();
/// let svg = plot_with_names(&points, &[0, 1, 2], &Options::default(), "Monday", name);
/// assert!(svg.unwrap().contains("quay"));
/// # Ok::<(), strip_tsp::InvalidPoints>(())
/// ```
pub fn plot_with_names(
    points: &Points,
    tour: &[usize],
    options: &Options,
    caption: &str,
    name: impl Fn(usize) -> String,
) -> Option<String> {
    let arranged = Arranged::new(points, options.axis)
        .ok()
        .filter(|_| is_tour(points.len(), tour))?;
    let route = Route {
        caption,
        kind: RouteKind::of(options.path),
        stops: &arranged.ranked(tour),
        name: &|rank| name(arranged.order[rank]),
    };
    Some(if suits_rows(&arranged) {
        rows::draw(&arranged, &[route])
    } else {
        map::draw(&arranged, &route)
    })
}

/// A small set along x is one row in its true shape, which also shows the tonicity.
fn suits_rows(Arranged { strip, sorted, .. }: &Arranged) -> bool {
    let length = strip.along(sorted.point(sorted.len() - 1)) - strip.along(sorted.point(0));
    let is_small = sorted.len() <= rows::POINTS_PER_ROW && strip.axis == Some(0);
    // A set with more points than this in a stretch as long as it is wide hardly fills its strip.
    let is_curve = sorted.len() as f64 * strip.width > rows::POINTS_PER_ROW as f64 * length;
    let is_long = length
        >= strip.width
            * if is_curve {
                LONG_CURVE_ASPECT
            } else {
                LONG_ASPECT
            };
    !sorted.metric().is_spherical() && (is_small || is_long)
}
