//! Points, the strip around them, and tours.

mod points;
mod strip;
pub mod tour;

pub use points::{InvalidPoints, InvalidPointsKind, MAX_COORDINATE, MAX_POINTS, Metric, Points, widen};
pub use strip::Strip;

/// Two points, by index.
pub type Edge = (usize, usize);
