//! Finds splits at ties, where halving would never end.

use itertools::Itertools;

use super::model::{EdgeSet, GRID, MARGIN, Model, SearchBox};
use crate::proof::kernel::certificate::Ticks;

const MAX_DENOMINATOR: Ticks = 16;

/// A small fraction that parts the box into two sides, each with a monotone alternative that is no
/// longer than F at the side's worst corner. At a tie, both are exactly as long as F there.
pub fn split_at_tie(
    model: &Model,
    cell: &SearchBox,
    shortlist: &[(f64, EdgeSet)],
) -> Option<(usize, Ticks)> {
    let worst_corner =
        |&(_, alternative): &(f64, EdgeSet)| (alternative, model.pin_all(alternative, *cell).0);
    let monotone = shortlist
        .iter()
        .map(worst_corner)
        .filter(|(_, corner)| corner.is_point())
        .collect_vec();
    for (lower, upper) in monotone.iter().cartesian_product(&monotone) {
        for slot in (0..model.variables.len()).filter(|&slot| lower.1.0[slot] > upper.1.0[slot]) {
            let closes_at = |(alternative, corner): &(EdgeSet, SearchBox), at: Ticks| {
                let mut moved = *corner;
                moved.0[slot] = [at, at];
                model.excess_at(*alternative, &moved.centre()) < MARGIN
            };
            if let Some(at) = small_fractions(cell.0[slot])
                .find(|&at| closes_at(lower, at) && closes_at(upper, at))
            {
                return Some((slot, at));
            }
        }
    }
    None
}

/// The fractions strictly inside the range, simplest first.
fn small_fractions([min, max]: [Ticks; 2]) -> impl Iterator<Item = Ticks> {
    (2..=MAX_DENOMINATOR)
        .map(|denominator| GRID / denominator)
        .flat_map(move |step| {
            (min / step + 1..)
                .map(move |numerator| numerator * step)
                .take_while(move |&at| at < max)
        })
}
