//! Places on a sphere, as points in space.

use super::Metric;

/// The Earth's mean radius in km, as the IUGG defines it.
pub const EARTH_RADIUS: f64 = 6371.0088;
/// TSPLIB's `GEO` has a radius and a π of its own.
pub const GEO_RADIUS: f64 = 6378.388;
#[expect(clippy::approx_constant, reason = "the format prescribes these digits")]
const GEO_PI: f64 = 3.141592;

pub fn radius(metric: Metric) -> Option<f64> {
    match metric {
        Metric::GreatCircle => Some(EARTH_RADIUS),
        Metric::Geo => Some(GEO_RADIUS),
        _ => None,
    }
}

/// A point's longitude and latitude in degrees.
pub fn degrees(metric: Metric, point: &[f64]) -> [f64; 2] {
    match metric {
        // The digits after the point are minutes.
        Metric::Geo => [point[1], point[0]].map(|value| value.trunc() + 5.0 * value.fract() / 3.0),
        _ => [point[0], point[1]],
    }
}

/// The position in km from the centre, with the North Pole on the third axis.
pub fn position(metric: Metric, point: &[f64]) -> [f64; 3] {
    let (radius, [longitude, latitude]) = if metric == Metric::Geo {
        (
            GEO_RADIUS,
            degrees(metric, point).map(|angle| GEO_PI * angle / 180.0),
        )
    } else {
        // One place gets one position, also at a pole and on the date line.
        let turned = libm::remainder(point[0], 360.0);
        let longitude = if point[1].abs() == 90.0 {
            0.0
        } else if turned == -180.0 {
            180.0
        } else {
            turned
        };
        (EARTH_RADIUS, [longitude, point[1]].map(f64::to_radians))
    };
    let ((sin, cos), (height, ring)) = (libm::sincos(longitude), libm::sincos(latitude));
    [ring * cos, ring * sin, height].map(|value| value * radius)
}

/// The arc over a chord. Near the antipodes the chord says too little, so there it takes the length
/// of the sum of the two positions.
#[inline]
pub fn arc(radius: f64, chord: f64, sum: impl FnOnce() -> f64) -> f64 {
    let sine = chord / (2.0 * radius);
    if sine < 0.02 {
        // The series of arcsin, whose next term is below 10⁻¹⁸.
        let square = sine * sine;
        return chord
            + chord
                * square
                * (1.0 / 6.0
                    + square * (3.0 / 40.0 + square * (5.0 / 112.0 + square * 35.0 / 1152.0)));
    }
    2.0 * radius
        * if sine < 0.75 {
            libm::asin(sine)
        } else {
            libm::atan2(chord, sum())
        }
}
