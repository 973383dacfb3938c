//! Reduce (Bodlaender, Cygan, Kratsch and Nederlof).
//!
//! A matching's row marks the cuts of B that split none of its pairs, with B's first point on a
//! fixed side. Two matchings fit exactly when they share an odd number of such cuts. So a row that
//! is a sum over GF(2) of lighter rows is never needed.

use itertools::Itertools;
use smallvec::SmallVec;

use super::cylinder::ExactLength;
use super::matching::Matching;

/// A row has 2^(|B|−1) bits. Larger boundaries keep all their matchings.
const MAX_BOUNDARY: usize = 16;

/// Keeps a representative set of at most 2^(|B|−1) of the weighted matchings, which share one B.
pub fn reduce<T>(
    entries: &mut SmallVec<[T; 1]>,
    weighted: impl Fn(&T) -> (&Matching, ExactLength),
) {
    if entries.len() <= 2 || 2 * weighted(&entries[0]).0.pairs().len() > MAX_BOUNDARY {
        return;
    }
    entries.sort_by_key(|entry| weighted(entry).1);
    // Each row with the place of a bit that is clear in all later ones.
    let mut basis: Vec<(usize, Vec<u64>)> = Vec::new();
    entries.retain(|entry| {
        let mut row = cuts(weighted(entry).0);
        for (pivot, other) in &basis {
            if row[pivot / 64] >> (pivot % 64) & 1 == 1 {
                row.iter_mut()
                    .zip(other)
                    .for_each(|(word, other)| *word ^= other);
            }
        }
        let pivot = row
            .iter()
            .find_position(|&&word| word != 0)
            .map(|(at, word)| 64 * at + word.trailing_zeros() as usize);
        basis.extend(pivot.map(|pivot| (pivot, row)));
        pivot.is_some()
    });
}

fn cuts(matching: &Matching) -> Vec<u64> {
    let boundary = matching.boundary();
    let mut taken = 0usize;
    let mut bit = |point: usize| {
        let first = 1 << boundary.partition_point(|&other| other < point);
        // The second copy of a point takes the next bit.
        let own = if taken & first == 0 {
            first
        } else {
            first << 1
        };
        taken |= own;
        own
    };
    let pairs = matching
        .pairs()
        .iter()
        .map(|[a, b]| bit(a.point) | bit(b.point))
        .collect_vec();
    let mut row = vec![0; (1usize << boundary.len().saturating_sub(1)).div_ceil(64)];
    // The first pair holds B's first point.
    for side in pairs.iter().skip(1).powerset() {
        let cut = side.into_iter().sum::<usize>() >> 1;
        row[cut / 64] |= 1 << (cut % 64);
    }
    row
}
