//! Writes points as a TSPLIB file that Concorde can solve, with a stated error.
//!
//! Concorde's distances are whole numbers of limited size, so most sets must be scaled and their
//! edges rounded. Suppose that each edge is off by an amount from one range of width e, which holds
//! 0. A tour of n edges is then off by an amount from a range of width n·e. So the tour that is
//! shortest in the file is within n·e of the shortest, and so is its length in the file.

use std::io::{self, Write};

use itertools::Itertools;

use super::tsplib::{write_header, write_nodes};
use crate::geometry::sphere::{EARTH_RADIUS, GEO_RADIUS};
use crate::geometry::{Metric, Points};

/// Concorde refuses fewer points than this.
pub const FEWEST_POINTS: usize = 3;
/// It gives at most this many to a routine of their own…
const FEW_POINTS: usize = 9;
/// …which stops at an edge of more than 2¹⁵.
const LONGEST_EDGE_OF_FEW: f64 = 32_000.0;
/// With more points, it overflows at edges of about ten times this.
const LONGEST_EDGE: f64 = 1e7;
/// Its exact bounds overflow at 2³¹. This leaves room for a first tour that is twice the shortest.
const LONGEST_TOUR: f64 = 1e9;
/// Scaled coordinates are written in thousandths, which changes an edge by at most √3/1000.
const STEPS_PER_UNIT: f64 = 1000.0;
/// Covers those thousandths (0.35%), and the rounding of the stated error to three digits (0.5%).
const ERROR_MARGIN: f64 = 1.01;
/// `GEOM` counts metres on TSPLIB's sphere. This is one of them in km on ours.
const GEOM_UNIT: f64 = EARTH_RADIUS / GEO_RADIUS / 1000.0;

/// How the file gives its distances.
enum Encoding {
    /// By the points' own coordinates, under this type. There is no error.
    AsGiven(&'static str),
    /// By straight lines between scaled points. For places those are chords through the globe.
    Scaled(Scale),
    /// By TSPLIB's `GEOM`, in whole metres along the globe.
    Metres,
    /// By a matrix of multiples of `unit`. A few places that lie far apart need it, since their
    /// metres are too many and their chords too short.
    Matrix { unit: f64 },
}

/// How far the file's lengths are from the true ones. Both fields are in the input's own units.
struct Accuracy {
    /// What a length of 1 in the file stands for.
    unit: f64,
    /// The width e of the range of an edge's error.
    per_edge: f64,
}

/// Maps a bounding box to one at the origin whose diagonal is `to`.
#[derive(Clone, Copy)]
struct Scale {
    /// The box's diagonal, or 1 if all points are the same.
    from: f64,
    to: f64,
}

/// Writes points of two or three coordinates in their order, so that Concorde's tour counts the
/// input's points.
pub fn write(points: &Points, sink: &mut dyn Write) -> io::Result<()> {
    const NAME: &str = "export";
    let in_space = points.in_space();
    let encoding = choose(&in_space);
    let comment = comment(&in_space, &encoding);
    match encoding {
        Encoding::AsGiven(weights) => {
            let nodes = points.iter().map(<[f64]>::to_vec);
            write_nodes(NAME, &comment, weights, nodes, sink)
        }
        Encoding::Scaled(scale) => {
            let nodes = in_space.iter().map(|point| scale.apply(&in_space, point));
            write_nodes(NAME, &comment, euclidean_type(&in_space), nodes, sink)
        }
        Encoding::Metres => {
            let latitude_first = points.iter().map(|place| vec![place[1], place[0]]);
            write_nodes(NAME, &comment, "GEOM", latitude_first, sink)
        }
        Encoding::Matrix { unit } => {
            write_header(NAME, &comment, points.len(), "EXPLICIT", sink)?;
            write_matrix(points, unit, sink)
        }
    }
}

/// The most accurate encoding within Concorde's limits. Places come as positions in space.
fn choose(points: &Points) -> Encoding {
    if let Some(weights) = own_type(points) {
        return Encoding::AsGiven(weights);
    }
    let scale = Scale::largest(points);
    if points.metric() != Metric::GreatCircle {
        return Encoding::Scaled(scale);
    }
    if points.len() <= FEW_POINTS {
        let unit = arc_over(scale.from) / LONGEST_EDGE_OF_FEW;
        return Encoding::Matrix { unit };
    }
    // The chords win up to a diagonal of about 100 km.
    if scale.accuracy(points).per_edge < GEOM_UNIT {
        Encoding::Scaled(scale)
    } else {
        Encoding::Metres
    }
}

/// The TSPLIB type of points that came with one, if Concorde can take them unchanged.
fn own_type(points: &Points) -> Option<&'static str> {
    let weights = match points.metric() {
        Metric::Euclidean | Metric::GreatCircle => return None,
        // No edge is longer than half the equator, about 20,000 km.
        Metric::Geo => return Some("GEO"),
        Metric::Rounded => euclidean_type(points),
        Metric::Ceiling => "CEIL_2D",
        Metric::Att => "ATT",
    };
    let diagonal = points.metric().of_square(points.diagonal().powi(2));
    (diagonal <= longest_diagonal(points)).then_some(weights)
}

fn euclidean_type(points: &Points) -> &'static str {
    if points.dimension() == 2 {
        "EUC_2D"
    } else {
        "EUC_3D"
    }
}

/// The longest that the bounding box's diagonal may be in the file.
fn longest_diagonal(points: &Points) -> f64 {
    if points.len() <= FEW_POINTS {
        LONGEST_EDGE_OF_FEW
    } else {
        LONGEST_EDGE.min(LONGEST_TOUR / tour_in_diagonals(points))
    }
}

/// At least the length of a shortest tour, in diagonals of the bounding box.
///
/// Cut the box lengthwise into k lanes whose sides are s, and run up one lane and down the next.
/// That goes at most k diagonals along the lanes, √2·s across for each point, s more for each
/// change of lane, and one diagonal back to the start. Any s gives a bound, so this tries many.
fn tour_in_diagonals(points: &Points) -> f64 {
    /// A lane is then a millionth of the diagonal, which is too narrow for any allowed set.
    const HALVINGS: i32 = 20;
    let diagonal = points.diagonal();
    if diagonal == 0.0 {
        return 1.0;
    }
    let mut sides = points
        .bounds()
        .iter()
        .map(|[min, max]| (max - min) / diagonal)
        .collect_vec();
    sides.sort_by(f64::total_cmp);
    sides.pop();

    let mut least = f64::INFINITY;
    for halvings in 0..=HALVINGS {
        let lane = 0.5f64.powi(halvings);
        let lanes_across = |side: &f64| (side / lane).ceil().max(1.0);
        let lanes: f64 = sides.iter().map(lanes_across).product();
        let across = std::f64::consts::SQRT_2 * lane * points.len() as f64;
        least = least.min(lanes * (1.0 + lane) + across + 1.0);
    }
    least
}

/// The longest way along the globe between places whose chord is at most this.
fn arc_over(chord: f64) -> f64 {
    let diameter = 2.0 * EARTH_RADIUS;
    diameter * libm::asin((chord / diameter).min(1.0))
}

impl Scale {
    fn largest(points: &Points) -> Self {
        let diagonal = points.diagonal();
        Self {
            from: if diagonal > 0.0 { diagonal } else { 1.0 },
            to: longest_diagonal(points),
        }
    }

    /// It divides first, since `to / from` overflows for the smallest sets.
    fn apply(self, points: &Points, point: &[f64]) -> Vec<f64> {
        let mut scaled = Vec::new();
        for (value, [min, _]) in point.iter().zip(points.bounds()) {
            let exact = (value - min) / self.from * self.to;
            scaled.push((exact * STEPS_PER_UNIT).round() / STEPS_PER_UNIT);
        }
        scaled
    }

    /// Concorde's rounding spans one unit. To that comes the way in which the metric departs from
    /// the straight line.
    fn accuracy(self, points: &Points) -> Accuracy {
        let straight_unit = self.from / self.to;
        let (unit, departure) = match points.metric() {
            Metric::Euclidean => (straight_unit, 0.0),
            Metric::Rounded | Metric::Ceiling => (straight_unit, 1.0),
            Metric::Att => (straight_unit / 10f64.sqrt(), 1.0),
            Metric::GreatCircle | Metric::Geo => {
                // The excess of an arc over its chord grows with the chord.
                let chord = self.from.min(2.0 * EARTH_RADIUS);
                (straight_unit, arc_over(chord) - chord)
            }
        };
        Accuracy {
            unit,
            per_edge: unit + departure,
        }
    }
}

/// One line, of less than the 254 characters that Concorde reads at a time.
fn comment(points: &Points, encoding: &Encoding) -> String {
    let rounded_to = |unit: f64| Accuracy {
        unit,
        per_edge: unit,
    };
    let Accuracy { unit, per_edge } = match *encoding {
        Encoding::AsGiven(_) => return "as given, so the error is 0".into(),
        Encoding::Scaled(scale) => scale.accuracy(points),
        Encoding::Metres => rounded_to(GEOM_UNIT),
        Encoding::Matrix { unit } => rounded_to(unit),
    };
    let error = ERROR_MARGIN * points.len() as f64 * per_edge;
    let km = if points.metric().is_spherical() {
        " km"
    } else {
        ""
    };
    format!(
        "a length of 1 here stands for {unit:e}{km}; \
         a shortest tour here is shortest for the input to within an error of {error:.2e}{km}"
    )
}

fn write_matrix(points: &Points, unit: f64, sink: &mut dyn Write) -> io::Result<()> {
    writeln!(sink, "EDGE_WEIGHT_FORMAT : FULL_MATRIX")?;
    writeln!(sink, "EDGE_WEIGHT_SECTION")?;
    for from in 0..points.len() {
        let row = (0..points.len()).map(|to| (points.distance(from, to) / unit).round());
        writeln!(sink, "{}", row.format(" "))?;
    }
    writeln!(sink, "EOF")
}
