//! Points, the strip around them, and tours.

mod axis;
mod metric;
mod points;
pub mod sphere;
mod strip;
#[cfg(test)]
mod tests;
pub mod tour;

pub use axis::axis_within;
pub use metric::Metric;
pub use points::{
    InvalidPoints, InvalidPointsKind, MAX_COORDINATE, MAX_DIMENSION, MAX_POINTS, Points,
    least_per_point, widen,
};
pub use strip::{Strip, dot};
pub use tour::RouteKind;

/// Two points, by index.
pub type Edge = (usize, usize);
