//! Rule: among the pairings of the same ends, keep a representative set.
//!
//! A pairing's row says which other pairings complete it to one cycle. A row that is a sum over
//! GF(2) of cheaper ones is never needed: whatever completes it completes one of those. Cygan,
//! Kratsch and Nederlof show that 2^(k−1) columns span all others, for k paths.

use itertools::Itertools;

use crate::solvers::model::costs::Cost;
use crate::solvers::sweep::state::{Layer, hash_of};

/// A state of k paths has a row of 2^(k − 1) bits, and this fits 128. States with more are all kept.
const MAX_REDUCED: usize = 8;

#[derive(Default)]
pub struct Reduce {
    /// The hash of the ends, the cost and the number of each state.
    sorted: Vec<(u64, Cost, usize)>,
}

impl Reduce {
    pub fn prune(&mut self, layer: &mut Layer) {
        let ends = |layer: &Layer, state: usize| {
            layer
                .paths_of(state)
                .as_flattened()
                .iter()
                .map(|end| end.point)
                .sorted_unstable()
                .collect_vec()
        };
        self.sorted.clear();
        for state in layer
            .alive()
            .filter(|&state| (2..=MAX_REDUCED).contains(&layer.paths_of(state).len()))
        {
            let hashes = layer
                .paths_of(state)
                .as_flattened()
                .iter()
                .map(|end| hash_of((end.point, 0)));
            self.sorted.push((
                hashes.fold(0, u64::wrapping_add),
                layer.states[state].cost,
                state,
            ));
        }
        self.sorted.sort_unstable();
        for group in self
            .sorted
            .chunk_by(|a, b| a.0 == b.0)
            .filter(|group| group.len() > 2)
        {
            let (shared, mut basis) = (ends(layer, group[0].2), Vec::new());
            for &(_, _, state) in group {
                if ends(layer, state) != shared {
                    continue;
                }
                let mut partners = vec![0; shared.len()];
                for path in layer.paths_of(state) {
                    let [a, b] = path.map(|end| shared.partition_point(|&point| point < end.point));
                    // A lone point stands twice among the ends.
                    let b = b + usize::from(a == b);
                    (partners[a], partners[b]) = (b, a);
                }
                layer.states[state].is_alive = extends_basis(&mut basis, row(&partners));
            }
        }
    }
}

/// Adds the row to the basis unless it is a sum of earlier ones.
pub fn extends_basis(basis: &mut Vec<u128>, row: u128) -> bool {
    let rest = basis.iter().fold(row, |rest, kept| rest.min(rest ^ kept));
    basis.extend((rest != 0).then_some(rest));
    rest != 0
}

/// The ends are grouped {0}, {1, 2}, {3, 4}, …, {last}. A column matches one end of each group to
/// the group before and the other to the group after; its bits say which.
pub fn row(partners: &[usize]) -> u128 {
    let paths = partners.len() / 2;
    let closes_one_cycle = |column: &usize| {
        let swapped = |end: usize| match end {
            _ if end == 0 || end == 2 * paths - 1 || column >> ((end - 1) / 2) & 1 == 0 => end,
            _ => ((end - 1) ^ 1) + 1,
        };
        let next = |&end: &usize| Some(swapped(swapped(partners[end]) ^ 1)).filter(|&end| end != 0);
        std::iter::successors(Some(0), next).count() == paths
    };
    (0..1 << (paths - 1))
        .filter(closes_one_cycle)
        .fold(0, |row, column| row | 1 << column)
}
