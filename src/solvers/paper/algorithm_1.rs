//! Algorithm 1: NarrowRectTSP-DP. Comments give the lines of the pseudocode.

use std::collections::hash_map::Entry::{Occupied, Vacant};

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::endpoint_sets::EndpointSets;
use super::ends::Ends;
use super::exclusions::Exclusions;
use super::matching::{Boundary, BoundaryPoint};
use super::table::{Entry, MatchingTable, Origin};
use super::tsp_repr::{Cover, tsp_repr};
use super::{Context, separators};
use crate::solvers::limits::Limit;

/// `families` has the separators and the sets 𝓑_i of lines 1 and 2.
pub fn narrow_rect_tsp_dp(context: &Context, families: &[EndpointSets]) -> Result<Entry, Limit> {
    let ends = Ends {
        n: context.cylinder.n(),
    };
    // Line 3.
    let (mut table, mut first) = (MatchingTable::initial(), 0);
    // Line 4.
    for family in families {
        table = cross_block(context, table, first, family, Origin::A)?;
        // Line 5, for the sets B with a point past the horizon. They share the work inside the
        // block.
        for entry in table.take(|boundary| ends.deferred_start(boundary).is_some()) {
            for end in family.horizon..ends.n {
                offer_completed(context, &mut table, &entry, end, Origin::A)?;
            }
        }
        let far = table
            .0
            .iter()
            .filter(|(boundary, _)| boundary.last() >= Some(&family.horizon));
        context
            .ledger
            .far_entries
            .update(|count| count + far.map(|(_, entries)| entries.len()).sum::<usize>());
        context.ledger.budget.advance(family.cut - first);
        first = family.cut;
    }
    // Line 13.
    Ok(table.into_tour())
}

/// Offers `table` the entry with its deferred edge led to `end`.
pub fn offer_completed(
    context: &Context,
    table: &mut MatchingTable,
    entry: &Entry,
    end: usize,
    origin: Origin,
) -> Result<(), Limit> {
    let ends = Ends {
        n: context.cylinder.n(),
    };
    let edge = (
        ends.deferred_start(&entry.matching.boundary())
            .expect("an edge is deferred"),
        end,
    );
    let matching = entry.matching.mapped(|old| {
        if ends.is_point(old.point) {
            old
        } else {
            BoundaryPoint::reached_by(edge)
        }
    });
    table.offer(
        matching.boundary(),
        (matching, entry.length + context.cylinder.length(edge)),
        |weighted| entry.extended(context, weighted, [edge].into(), origin),
    );
    context.ledger.count_join(0)
}

/// From A[i − 1, ·] to A[i, ·], across the block from `first` to the family's cut. A large block is
/// cut in two, and so on down to slices of a few points.
pub fn cross_block(
    context: &Context,
    previous: MatchingTable,
    first: usize,
    family: &EndpointSets,
    origin: Origin,
) -> Result<MatchingTable, Limit> {
    let Some(cut) = separators::halving(first..family.cut, context.candidates) else {
        return cross_slice(context, &previous, first, family, origin);
    };
    let halfway = cross_block(
        context,
        previous,
        first,
        &family.inside(context.cylinder, cut),
        origin,
    )?;
    cross_block(context, halfway, cut, family, origin)
}

/// Lines 5 to 12. The loops over B and B' are swapped, so that only reachable B arise.
fn cross_slice(
    context: &Context,
    previous: &MatchingTable,
    first: usize,
    family: &EndpointSets,
    origin: Origin,
) -> Result<MatchingTable, Limit> {
    let (ledger, is_last) = (context.ledger, family.cut == context.cylinder.n());
    let is_distant = |endpoints: &[usize]| {
        endpoints
            .last()
            .is_some_and(|&point| point >= family.distant)
    };
    let mut exclusions = Exclusions::new(context, first..family.cut);
    let mut solved = FxHashMap::<&[usize], Vec<Cover>>::default();
    // Line 6.
    let mut table = MatchingTable::default();
    // Line 7. The points of B' that are not in the slice stay in B.
    for (old_boundary, old_entries) in &previous.0 {
        let (entered, carried) =
            old_boundary.split_at(old_boundary.partition_point(|&point| point < family.cut));
        let covers = match solved.entry(entered) {
            Occupied(known) => known.into_mut(),
            Vacant(unknown) => {
                let covers = tsp_repr(context, &mut exclusions, first, entered, family)?;
                ledger.slice_covers.update(|count| count + covers.len());
                unknown.insert(covers)
            }
        };
        // At most one end is distant. Pairing two would make each slice quadratic in n.
        let usable = if is_distant(carried) {
            &covers[..covers.partition_point(|cover| !is_distant(&cover.leaving))]
        } else {
            &covers[..]
        };
        ledger
            .pairings
            .update(|count| count + old_entries.len() * usable.len());
        // Lines 8 and 9.
        for old in old_entries {
            ledger.tick(0)?;
            let crossing = || old.matching.ends().filter_map(BoundaryPoint::edge);
            let excluded = crossing().fold(0, |marks, edge| marks | exclusions.excluded_by(edge));
            // 𝓜* holds only covers that a shortest tour could contain.
            for cover in usable.iter().filter(|cover| cover.marks & excluded == 0) {
                let has_unmarked = (cover.marks.count_ones() as usize) < cover.edges.len();
                if has_unmarked
                    && cover
                        .edges
                        .iter()
                        .any(|&edge| exclusions.any_excludes(crossing(), edge))
                {
                    ledger.tick(0)?;
                    continue;
                }
                // Line 5.
                let boundary: Boundary = cover.leaving.iter().merge(carried).copied().collect();
                if !family.admits(&boundary) || boundary.is_empty() != is_last {
                    continue;
                }
                // Lines 10 and 11.
                ledger.count_join(0)?;
                if let Some(joined) = old
                    .matching
                    .join(cover.matching.pairs(), |point| point < family.cut)
                {
                    table.offer(boundary, (joined, old.length + cover.length), |weighted| {
                        old.extended(context, weighted, cover.edges.clone(), origin)
                    });
                }
            }
        }
    }
    ledger.slice_covers.set(0);
    // Line 12.
    table.reduce(context)?;
    Ok(table)
}
