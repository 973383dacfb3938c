//! Points, the strip around them, and tours.

mod points;
mod strip;
pub mod tour;

pub use points::{InvalidPoints, MAX_COORDINATE, MAX_DIMENSION, MAX_POINTS, Metric, Points};
pub use strip::Strip;
