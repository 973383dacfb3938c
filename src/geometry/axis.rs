//! Moves a cylinder's axis sideways, toward the centre of the smallest ball around the points as
//! seen along it. This is floating point, and proves nothing.

use itertools::Itertools;

use super::{Points, Strip};

/// Each round reads all the points and adds one to the core. A ball in k dimensions rests on at
/// most k + 1 points, and a few rounds for each find them.
const MAX_ROUNDS: usize = 64;
/// The moves of weight in a round. They converge linearly, and rarely need a tenth of this.
const MAX_MOVES: usize = 10_000;

/// A point as seen along the axis, in units of the radius, and its share in the centre.
struct CorePoint {
    position: Vec<f64>,
    weight: f64,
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
    for _ in 0..MAX_ROUNDS {
        let (farthest, reach) = (0..points.len())
            .map(|index| (index, squared_distance(seen(index), &shift)))
            .max_by(|a, b| a.1.total_cmp(&b.1))?;
        let position = seen(farthest).collect_vec();
        if reach <= 1.0 || core.iter().any(|known| known.position == position) {
            break;
        }
        if core.is_empty() {
            shift.clone_from(&position);
        }
        let weight = f64::from(core.is_empty());
        core.push(CorePoint { position, weight });
        // No ball around the core is smaller than its weighted spread.
        let spread = balance(&mut core, &mut shift);
        if !reach.is_finite() || spread > 1.0 + 1e-9 {
            return None;
        }
    }
    let moved = strip.centre().iter().zip(shift);
    Some(moved.map(|(old, shift)| old + shift * radius).collect())
}

/// Moves weight from the nearest point of the core to the farthest, until `centre`, their weighted
/// mean, is the centre of their smallest ball. Returns their mean squared distance from it.
fn balance(core: &mut [CorePoint], centre: &mut [f64]) -> f64 {
    let mut squares = vec![0.0; core.len()];
    for _ in 0..MAX_MOVES {
        for (square, point) in squares.iter_mut().zip(&*core) {
            *square = squared_distance(point.position.iter().copied(), centre);
        }
        let by_distance = |a: &usize, b: &usize| squares[*a].total_cmp(&squares[*b]);
        let far = (0..core.len()).max_by(by_distance).unwrap_or(0);
        let weighted = (0..core.len()).filter(|&index| core[index].weight > 0.0);
        let near = weighted.min_by(by_distance).unwrap_or(0);
        let excess = squares[far] - squares[near];
        if excess <= 4.0 * f64::EPSILON * squares[far] || !excess.is_finite() {
            break;
        }
        let apart = squared_distance(core[far].position.iter().copied(), &core[near].position);
        let moved = (excess / (2.0 * apart)).min(core[near].weight);
        core[near].weight -= moved;
        core[far].weight += moved;
        for (axis, value) in centre.iter_mut().enumerate() {
            *value += moved * (core[far].position[axis] - core[near].position[axis]);
        }
    }
    let spread =
        |point: &CorePoint| point.weight * squared_distance(point.position.iter().copied(), centre);
    core.iter().map(spread).sum()
}
