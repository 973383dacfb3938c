//! Moves a cylinder's axis sideways, toward the centre of the smallest ball around the points as
//! seen along it. This is floating point, and proves nothing.

use itertools::Itertools;
use nalgebra::{DMatrix, DVector};

use super::{Points, Strip};

/// Each round reads all the points and adds one to the core. A ball in k dimensions rests on at
/// most k + 1 points, and a few rounds for each find them.
const ROUNDS_PER_DIMENSION: usize = 12;
/// Added to the diagonal of Newton's system, which is singular if the core has a point too many.
/// The step is then long, and ends where that point has lost its weight.
const RIDGE: f64 = 1e-12;
/// After this many full steps in a row, the ridge and the rounding have left no trace.
const FULL_STEPS: usize = 3;

/// A point as seen along the axis, in units of the radius, and its share in the centre.
struct CorePoint {
    position: Vec<f64>,
    weight: f64,
}

impl CorePoint {
    fn squared_distance(&self, to: &[f64]) -> f64 {
        squared_distance(self.position.iter().copied(), to)
    }
}

fn squared_distance(from: impl Iterator<Item = f64>, to: &[f64]) -> f64 {
    from.zip(to).map(|(a, b)| (a - b) * (a - b)).sum()
}

/// A point on an axis along `strip` from which no point seems farther than `radius`. Where the
/// search is undecided, it is the best one found. `None` if the points plainly need more room.
pub fn axis_within(points: &Points, strip: &Strip, radius: f64) -> Option<Vec<f64>> {
    let seen = |index: usize| {
        strip
            .residual(points.point(index))
            .map(|value| value / radius)
    };
    let mut core: Vec<CorePoint> = Vec::new();
    let mut shift = vec![0.0; points.dimension()];
    for _ in 0..ROUNDS_PER_DIMENSION * points.dimension() {
        let (farthest, reach) = (0..points.len())
            .map(|index| (index, squared_distance(seen(index), &shift)))
            .max_by(|a, b| a.1.total_cmp(&b.1))?;
        let position = seen(farthest).collect_vec();
        if reach <= 1.0 || core.iter().any(|known| known.position == position) {
            break;
        }
        // The centre so far is among the points, or the middle of their box.
        if reach > 4.0 * points.dimension() as f64 {
            return None;
        }
        let weight = f64::from(core.is_empty());
        core.push(CorePoint { position, weight });
        balance(&mut core);
        shift = mean(&core);
        // No ball around the core is smaller than its weighted spread.
        let spread = |point: &CorePoint| point.weight * point.squared_distance(&shift);
        if core.iter().map(spread).sum::<f64>() > 1.0 + 1e-9 {
            return None;
        }
    }
    let moved = strip.centre().iter().zip(shift);
    Some(moved.map(|(old, shift)| old + shift * radius).collect())
}

fn mean(core: &[CorePoint]) -> Vec<f64> {
    let coordinate = |axis: usize| {
        core.iter()
            .map(|point| point.weight * point.position[axis])
            .sum()
    };
    (0..core[0].position.len()).map(coordinate).collect()
}

/// Changes the weights until their mean is equally far from all points of the core. A point whose
/// weight reaches 0 on the way leaves the core. The mean is then the centre of the smallest ball.
fn balance(core: &mut Vec<CorePoint>) {
    let mut full_steps = 0;
    while full_steps < FULL_STEPS && core.len() > 1 {
        let Some(step) = newton_step(core) else {
            return;
        };
        let (mut length, mut emptied) = (1.0, None);
        for (index, point) in core.iter().enumerate() {
            if point.weight + length * step[index] < 0.0 {
                (length, emptied) = (point.weight / -step[index], Some(index));
            }
        }
        for (point, change) in core.iter_mut().zip(&step) {
            point.weight += length * change;
        }
        if let Some(index) = emptied {
            core.swap_remove(index);
            full_steps = 0;
        } else {
            full_steps += 1;
        }
    }
}

/// The change of weights, with sum 0, that maximises the core's weighted spread.
fn newton_step(core: &[CorePoint]) -> Option<DVector<f64>> {
    let (size, centre) = (core.len(), mean(core));
    let squares = DVector::from_fn(size, |i, _| core[i].squared_distance(&centre));
    // Twice the inner products about the centre. Adding 1 to each does not change the step.
    let curvature = DMatrix::from_fn(size, size, |i, j| {
        let ridge = if i == j { RIDGE } else { 0.0 };
        squares[i] + squares[j] - core[i].squared_distance(&core[j].position) + 1.0 + ridge
    });
    let system = curvature.cholesky()?;
    let (free, uniform) = (
        system.solve(&squares),
        system.solve(&DVector::repeat(size, 1.0)),
    );
    Some(&free - &uniform * (free.sum() / uniform.sum()))
}
