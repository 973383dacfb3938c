//! The paper's own algorithms (Sections 4 to 6). docs/paper.md maps them to the paper, with each
//! departure. They share no pruning code with `sweep`, so each checks the other.
//!
//! A separator is given as a *cut*: the number of points left of it.

mod algorithm_1;
mod allowance;
mod candidates;
#[cfg(test)]
mod count_tests;
pub mod cylinder;
mod endpoint_sets;
mod ends;
mod exchange;
mod exclusions;
mod ledger;
mod lone_paths;
mod matching;
mod path_search;
mod reduce;
mod separators;
mod sieve;
mod table;
#[cfg(test)]
mod tests;
mod tsp_repr;
mod v2;
pub mod walls;
mod witness;

use crate::geometry::{Points, Strip, tour};
use crate::solvers::limits::{Budget, Limit};
use crate::solvers::model::repeats;
use allowance::{Allowance, STEPS_PER_EDGE};
use candidates::Candidates;
use cylinder::Cylinder;
use endpoint_sets::EndpointSets;
use ledger::Ledger;
pub use table::Origin;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Variant {
    /// Section 4: NarrowRectTSP-DP.
    Basic,
    /// Section 5.
    Random,
    /// Section 6: NarrowRectTSP-DP-v2.
    Sparse,
    /// The same with one of its tables left empty, for a check to catch.
    #[cfg(test)]
    SparseWithout(Origin),
}

#[derive(Debug, Clone, Default)]
pub struct Statistics {
    /// The paper's k.
    pub most_in_drum: usize,
    /// The pairs of points that no wall separates, and those of them that no witness rules out.
    pub examined_edges: usize,
    pub candidate_edges: usize,
    pub witnesses_tried: usize,
    /// The weighted matchings that were built for the tables.
    pub entries: usize,
    /// Those in A[i, ·] or A3[i, ·] that have an end past the window. They make the term in n².
    pub far_entries: usize,
    /// The calls of Join, within blocks and between them.
    pub joins: usize,
    /// The most weighted matchings at one separator.
    pub largest_table: usize,
    /// The most weighted matchings that Reduce left on one B.
    pub largest_representative_set: usize,
    /// The entries of A2, of E and of D that the tour was built from.
    #[cfg_attr(not(test), expect(dead_code, reason = "for the tests"))]
    pub steps_through_a2: usize,
    #[cfg_attr(not(test), expect(dead_code, reason = "for the tests"))]
    pub steps_through_e: usize,
    #[cfg_attr(not(test), expect(dead_code, reason = "for the tests"))]
    pub steps_through_d: usize,
}

impl Statistics {
    /// What `--stats` shows.
    fn named(&self) -> Vec<(&'static str, usize)> {
        vec![
            ("most_in_drum", self.most_in_drum),
            ("examined_edges", self.examined_edges),
            ("candidate_edges", self.candidate_edges),
            ("witnesses_tried", self.witnesses_tried),
            ("entries", self.entries),
            ("far_entries", self.far_entries),
            ("joins", self.joins),
            ("largest_table", self.largest_table),
            (
                "largest_representative_set",
                self.largest_representative_set,
            ),
        ]
    }
}

/// What every step of an algorithm reads.
struct Context<'a> {
    cylinder: &'a Cylinder<'a>,
    candidates: &'a Candidates,
    ledger: &'a Ledger<'a>,
}

/// A shortest tour of points that are in order along the strip.
pub fn solve(
    sorted: &Points,
    strip: &Strip,
    variant: Variant,
    budget: Budget,
) -> Result<(Vec<usize>, Statistics), Limit> {
    let mut statistics = Statistics::default();
    let tour = repeats::solve_without(sorted, |points| {
        let cylinder = Cylinder::new(&points, strip);
        let allowance = Allowance::new(STEPS_PER_EDGE);
        let candidates = Candidates::new(&cylinder, &allowance, budget)?;
        let families = match variant {
            Variant::Random => separators::in_overlapping_drums(&cylinder, &candidates),
            _ => separators::in_every_second_drum(&cylinder, &candidates),
        };
        let held = candidates.bytes() + families.capacity() * size_of::<EndpointSets>();
        let ledger = Ledger::new(budget.share(held, 1));
        let context = Context {
            cylinder: &cylinder,
            candidates: &candidates,
            ledger: &ledger,
        };
        let best = match variant {
            Variant::Sparse => v2::narrow_rect_tsp_dp_v2(&context, &families, None)?,
            #[cfg(test)]
            Variant::SparseWithout(lost) => {
                v2::narrow_rect_tsp_dp_v2(&context, &families, Some(lost))?
            }
            _ => algorithm_1::narrow_rect_tsp_dp(&context, &families)?,
        };
        let steps = |origin: Origin| best.pieces().filter(|piece| piece.origin == origin).count();
        statistics = Statistics {
            most_in_drum: cylinder.most_in_drum(),
            examined_edges: candidates.examined,
            candidate_edges: candidates.count(),
            witnesses_tried: candidates.witnesses_tried,
            entries: ledger.entries.get(),
            far_entries: ledger.far_entries.get(),
            joins: ledger.joins.get(),
            largest_table: ledger.largest_table.get(),
            largest_representative_set: ledger.largest_representative_set.get(),
            steps_through_a2: steps(Origin::A2),
            steps_through_e: steps(Origin::E),
            steps_through_d: steps(Origin::D),
        };
        Ok(tour::from_edges(points.len(), best.edges()))
    })?;
    budget.report_work(statistics.named());
    Ok((tour, statistics))
}
