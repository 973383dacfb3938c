//! The globe as a flat map, with north up.

use crate::geometry::Points;

/// A longer arc, in radians, is drawn in pieces.
const STRAIGHT_ARC: f64 = 0.03;

pub type InSpace = [f64; 3];

fn dot(a: InSpace, b: InSpace) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// `None` for a vector of no length.
fn unit(vector: InSpace) -> Option<InSpace> {
    let length = dot(vector, vector).sqrt();
    (length > 1e-9).then(|| vector.map(|value| value / length))
}

/// The azimuthal equidistant projection, in km from the middle of the points.
pub struct Projection {
    radius: f64,
    /// Up, east and north at the middle.
    axes: [InSpace; 3],
}

impl Projection {
    pub fn around(points: &Points) -> Self {
        let sum = points.iter().fold([0.0; 3], |sum: InSpace, point| {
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

    pub fn place(&self, position: InSpace) -> [f64; 2] {
        let [up, east, north] = self.axes.map(|axis| dot(axis, position));
        let (sin, cos) = libm::sincos(libm::atan2(north, east));
        [cos, sin].map(|share| share * self.radius * libm::atan2(libm::hypot(east, north), up))
    }

    /// The places along the great circle from `a` to `b`, without the first.
    pub fn arc(&self, a: InSpace, b: InSpace) -> impl Iterator<Item = [f64; 2]> + Clone {
        let pieces =
            (libm::acos((dot(a, b) / dot(a, a)).clamp(-1.0, 1.0)) / STRAIGHT_ARC) as usize + 1;
        (1..=pieces).map(move |piece| {
            self.place(std::array::from_fn(|axis| {
                a[axis] + (b[axis] - a[axis]) * piece as f64 / pieces as f64
            }))
        })
    }
}
