//! A lower bound on length(p, q) + value(q) over the points q of a cell, for values that slope.
//!
//! Along a curve, multipliers fall about as fast as distances grow. The nearest corner of a cell and
//! its least value then lie at opposite ends, and their sum is too low by the cell's whole length. A
//! plane under the values does better. Let c be the cell's centre, and u the unit vector from p to c:
//!
//! ```text
//! |pq| ≥ |pc| + u·(q − c)    and    value(q) ≥ base + slope·(q − c).
//! ```
//!
//! The sum is linear in q, so it is least at a corner. That holds for any slope; a good one only makes
//! it sharp.

use crate::solvers::spatial::kd_tree::KdTree;

/// With more coordinates there is no bound.
const MAX_AXES: usize = 3;
/// Each sum here has under 20 roundings, each of at most 2⁻⁵³ of the sizes that this multiplies.
const ROUNDING: f64 = 1e-14;
/// Keeps the slope small in a direction in which the points hardly spread.
const RIDGE: f64 = 1e-6;

type Vector = [f64; MAX_AXES];

#[derive(Clone, Copy)]
pub struct Tilt {
    base: f64,
    slope: Vector,
    centre: Vector,
    /// No point is further from the centre along each axis.
    reach: Vector,
}

fn dot(a: Vector, b: Vector) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

fn offset(tree: &KdTree, point: usize, centre: Vector) -> Vector {
    let columns = tree.costs.columns();
    std::array::from_fn(|axis| columns.get(axis).map_or(0.0, |c| c[point] - centre[axis]))
}

impl Tilt {
    /// The values are in the units of `Costs::length`.
    pub fn fit(tree: &KdTree, cell: usize, value: impl Fn(usize) -> f64) -> Self {
        let mut tilt = Self {
            base: f64::NEG_INFINITY,
            slope: [0.0; MAX_AXES],
            centre: [0.0; MAX_AXES],
            reach: [0.0; MAX_AXES],
        };
        if tree.bounds(cell).len() > MAX_AXES {
            return tilt;
        }
        for (axis, &[min, max]) in tree.bounds(cell).iter().enumerate() {
            let centre = min.midpoint(max);
            (tilt.centre[axis], tilt.reach[axis]) = (centre, (max - centre).max(centre - min));
        }
        let samples = tree.points_in(cell).iter().map(|&point| {
            let point = point as usize;
            (offset(tree, point, tilt.centre), value(point))
        });
        let slope = least_squares(samples.clone());
        let (mut base, mut largest) = (f64::INFINITY, 0.0f64);
        for (offset, value) in samples {
            (base, largest) = (
                base.min(value - dot(slope, offset)),
                largest.max(value.abs()),
            );
        }
        let size = largest + dot(slope.map(f64::abs), tilt.reach);
        Self {
            base: base - ROUNDING * size,
            slope,
            ..tilt
        }
    }

    /// At most length(from, q) + value(q) for every point q of the cell. `from` is no hub.
    #[inline]
    pub fn at_least(&self, tree: &KdTree, from: usize) -> f64 {
        let away = offset(tree, from, self.centre);
        let (distance, (unit, loss)) = (dot(away, away).sqrt(), tree.costs.length_per_distance());
        let toward = -unit / distance.max(f64::MIN_POSITIVE.sqrt());
        let gradient = std::array::from_fn(|axis| (toward * away[axis] + self.slope[axis]).abs());
        let size = unit * (distance + self.reach[0] + self.reach[1] + self.reach[2]);
        unit * distance + self.base - dot(gradient, self.reach) - loss - ROUNDING * size
    }
}

/// The slope of the plane that fits the values best. It is finite.
fn least_squares(samples: impl Iterator<Item = (Vector, f64)> + Clone) -> Vector {
    let (mut count, mut mean, mut mean_value) = (0.0, [0.0; MAX_AXES], 0.0);
    for (offset, value) in samples.clone() {
        (count, mean_value) = (count + 1.0, mean_value + value);
        mean = std::array::from_fn(|axis| mean[axis] + offset[axis]);
    }
    let (mut rows, mut right) = ([[0.0; MAX_AXES]; MAX_AXES], [0.0; MAX_AXES]);
    for (offset, value) in samples {
        let offset: Vector = std::array::from_fn(|axis| offset[axis] - mean[axis] / count);
        for axis in 0..MAX_AXES {
            right[axis] += offset[axis] * (value - mean_value / count);
            rows[axis] =
                std::array::from_fn(|other| rows[axis][other] + offset[axis] * offset[other]);
        }
    }
    let ridge = RIDGE * (rows[0][0] + rows[1][1] + rows[2][2]);
    (0..MAX_AXES).for_each(|axis| rows[axis][axis] += ridge);
    // Cramer's rule.
    let cross = |a: Vector, b: Vector| -> Vector {
        std::array::from_fn(|i| a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3])
    };
    let normals: [Vector; 3] = std::array::from_fn(|i| cross(rows[(i + 1) % 3], rows[(i + 2) % 3]));
    let slope = normals.map(|normal| dot(normal, right) / dot(normals[0], rows[0]));
    if slope.iter().all(|value| value.abs() < 1e100) {
        slope
    } else {
        [0.0; MAX_AXES]
    }
}
