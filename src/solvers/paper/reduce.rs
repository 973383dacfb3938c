//! Reduce (Bodlaender, Cygan, Kratsch and Nederlof).
//!
//! A matching's row marks the cuts of B that split none of its pairs, with B's first point on a
//! fixed side. Two matchings fit exactly when they share an odd number of such cuts. So a row that
//! is a sum over GF(2) of lighter rows is never needed.

use itertools::Itertools;
use smallvec::SmallVec;

use super::cylinder::ExactLength;
use super::ledger::Ledger;
use super::matching::Matching;
use crate::solvers::limits::Limit;

/// The row of 16 boundary points takes 4 kB, or about as much as a few entries. Longer rows are
/// built only for more matchings than a row has bits, since fewer are within the bound already.
const CHEAP_ROW_BITS: usize = 1 << 15;

/// Keeps a representative set of at most 2^(|B|−1) of the weighted matchings, which share one B.
pub fn reduce<T>(
    entries: &mut SmallVec<[T; 1]>,
    ledger: &Ledger,
    weighted: impl Fn(&T) -> (&Matching, ExactLength),
) -> Result<(), Limit> {
    if entries.len() <= 2 || row_bits(weighted(&entries[0]).0) > entries.len().max(CHEAP_ROW_BITS) {
        return Ok(());
    }
    entries.sort_by_key(|entry| weighted(entry).1);
    // Each row with the place of a bit that is clear in all later ones.
    let mut basis: Vec<(usize, Vec<u64>)> = Vec::new();
    for at in 0..entries.len() {
        let mut row = cuts(weighted(&entries[at]).0);
        ledger.tick_holding((basis.len() + 1) * size_of_val(&row[..]))?;
        for (pivot, other) in &basis {
            if row[pivot / 64] >> (pivot % 64) & 1 == 1 {
                row.iter_mut()
                    .zip(other)
                    .for_each(|(word, other)| *word ^= other);
            }
        }
        if let Some((place, word)) = row.iter().find_position(|&&word| word != 0) {
            let pivot = 64 * place + word.trailing_zeros() as usize;
            entries.swap(basis.len(), at);
            basis.push((pivot, row));
        }
    }
    entries.truncate(basis.len());
    Ok(())
}

/// 2^(|B|−1).
fn row_bits(matching: &Matching) -> usize {
    2usize.saturating_pow((2 * matching.pairs().len()).saturating_sub(1) as u32)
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
    let mut row = vec![0; row_bits(matching).div_ceil(64)];
    // The first pair holds B's first point.
    let mut sides = vec![0];
    for pair in pairs.iter().skip(1) {
        let without = sides.len();
        sides.extend_from_within(..);
        sides[without..].iter_mut().for_each(|side| *side |= pair);
    }
    for cut in sides.into_iter().map(|side| side >> 1) {
        row[cut / 64] |= 1 << (cut % 64);
    }
    row
}
