//! Picks a solver, and says what its tour is worth.

use super::blocks::{self, Variant};
use super::budget::{Budget, Exhausted};
use super::footprint::Footprint;
use super::{Arranged, Solution, SolveError, Solver, bitonic, held_karp, sweep};
use crate::geometry::{Points, Strip, tour};

/// One solver's tour of the sorted points.
pub fn run(sorted: &Points, strip: &Strip, solver: Solver, budget: Budget) -> Result<Vec<usize>, Exhausted> {
    let papers = |variant| blocks::solve(sorted, strip, variant, budget).map(|(tour, _)| tour);
    match solver {
        _ if sorted.len() <= 3 => Ok((0..sorted.len()).collect()),
        Solver::Auto | Solver::Sweep => sweep::solve(sorted, strip, sweep::Tuning::default(), budget),
        Solver::Bitonic => bitonic::fast(sorted, strip, budget),
        Solver::BitonicReference => bitonic::quadratic(sorted, budget),
        Solver::HeldKarp => held_karp::solve(sorted, budget),
        Solver::Blocks => papers(Variant::Basic),
        Solver::BlocksRandom => papers(Variant::Random),
        Solver::BlocksV2 => papers(Variant::Sparse),
    }
}

/// The caller holds `other_bytes` of the budget's memory.
pub fn solve_with(
    arranged: &Arranged,
    solver: Solver,
    other_bytes: usize,
    budget: Budget,
) -> Result<Solution, SolveError> {
    let Arranged { strip, sorted, meets_hypothesis, .. } = arranged;
    let solver = match solver {
        Solver::Auto if *meets_hypothesis => Solver::Bitonic,
        Solver::Auto => Solver::Sweep,
        chosen => chosen,
    };
    let footprint = Footprint { count: sorted.len(), dimension: sorted.dimension(), other_bytes };
    let fixed = footprint.fixed(solver);
    let ranked = budget.check(fixed).and_then(|()| run(sorted, strip, solver, budget.share(fixed, 1)));
    let ranked = ranked.map_err(|limit| match limit {
        Exhausted::Memory if footprint.linear(solver) > budget.memory() => {
            SolveError::too_many_points(footprint, solver)
        }
        _ => SolveError::stopped(arranged, solver, limit),
    })?;
    assert!(tour::is_tour(sorted.len(), &ranked), "{solver} returned no tour");
    let (optimal, reason) = match solver {
        _ if sorted.len() <= 3 => (true, "there is only one tour"),
        Solver::Bitonic | Solver::BitonicReference if *meets_hypothesis => (
            true,
            "the width is at most 2√2 times the smallest gap, so a shortest bitonic tour is a shortest tour \
             (certificate checked)",
        ),
        Solver::Bitonic | Solver::BitonicReference => (
            false,
            "it is a shortest bitonic tour, but the theorem needs the Euclidean plane and a width of at most 2√2 \
             times the smallest gap",
        ),
        Solver::HeldKarp => (true, "the program covers every subset of the points"),
        _ => (true, "the program discards a partial tour only where another is proved as good"),
    };
    let (length, tonicity) = (tour::length(sorted, &ranked), tour::tonicity(sorted, strip, &ranked));
    Ok(Solution {
        tour: arranged.unranked(&ranked),
        length,
        tonicity,
        width: strip.width,
        optimal,
        solver,
        reason,
    })
}
