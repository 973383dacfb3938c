//! Algorithm 1: NarrowRectTSP-DP. Comments give the lines of the pseudocode.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry::{Occupied, Vacant};

use itertools::Itertools;

use super::Context;
use super::endpoint_sets::EndpointSets;
use super::exchange::exclude_each_other;
use super::table::{Entry, MatchingTable, Origin};
use super::tsp_repr::{Covers, tsp_repr};
use crate::solvers::budget::Exhausted;

/// `families` has the separators and the sets 𝓑_i of lines 1 and 2.
pub fn narrow_rect_tsp_dp(context: &Context, families: &[EndpointSets]) -> Result<Entry, Exhausted> {
    // Line 3.
    let (mut table, mut first) = (MatchingTable::initial(), 0);
    // Line 4.
    for family in families {
        table = cross_block(context, &table, first, family, Origin::A)?;
        context.ledger.budget.advance(family.cut - first);
        first = family.cut;
    }
    // Line 13.
    Ok(table.into_tour())
}

/// Lines 5 to 12: from A[i − 1, ·] to A[i, ·], across the block from `first` to the family's cut.
/// The loops over B and B' are swapped, so that only reachable B arise.
pub fn cross_block(
    context: &Context,
    previous: &MatchingTable,
    first: usize,
    family: &EndpointSets,
    origin: Origin,
) -> Result<MatchingTable, Exhausted> {
    let (ledger, is_last) = (context.ledger, family.cut == context.cylinder.n());
    // Line 6.
    let mut table = MatchingTable::default();
    let mut solved: BTreeMap<&[usize], Covers> = BTreeMap::new();
    // Line 7. The points of B' that are not in the block stay in B.
    for (old_boundary, old_entries) in &previous.0 {
        let (entered, carried) =
            old_boundary.split_at(old_boundary.partition_point(|&point| point < family.cut));
        let covers = match solved.entry(entered) {
            Occupied(known) => known.into_mut(),
            Vacant(unknown) => {
                let covers = tsp_repr(context, first, entered, family)?;
                ledger
                    .block_covers
                    .update(|count| count + covers.iter().map(|(_, set)| set.len()).sum::<usize>());
                unknown.insert(covers)
            }
        };
        // Line 5.
        let is_in_family = |leaving: &[usize]| {
            let boundary = leaving.iter().merge(carried).copied().collect_vec();
            family.admits(&boundary) && boundary.is_empty() == is_last
        };
        let is_distant = |endpoints: &[usize]| endpoints.last().is_some_and(|&point| point >= family.distant);
        let usable = covers.iter().take_while(|(leaving, _)| !(is_distant(carried) && is_distant(leaving)));
        for (_, covers) in usable.filter(|(leaving, _)| is_in_family(leaving)) {
            ledger.check(0)?;
            // Lines 8 and 9.
            for (cover, old) in covers.iter().cartesian_product(old_entries) {
                // 𝓜* holds only covers that a shortest tour could contain.
                let mut pairs = old.crossing.iter().cartesian_product(cover.edges.iter());
                if pairs.any(|(&edge, &other)| exclude_each_other(context.cylinder.points, edge, other)) {
                    continue;
                }
                // Lines 10 and 11.
                ledger.joins.update(|count| count + 1);
                if let Some(joined) = old.matching.join(cover.matching.pairs(), |point| point < family.cut) {
                    let mut entry = ledger.extended(old, joined, cover.length, &cover.edges, origin);
                    entry.crossing.retain(|&(_, end)| end >= family.cut);
                    table.insert(entry);
                }
            }
        }
    }
    ledger.block_covers.set(0);
    // Line 12.
    table.reduce(ledger)?;
    Ok(table)
}
