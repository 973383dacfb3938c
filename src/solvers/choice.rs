//! Puts the points in order, picks a solver, and says what its tour is worth.

use super::blocks::{self, Variant};
use super::budget::{Budget, Exhausted};
use super::{Solution, SolveError, Solver, bitonic, held_karp, hypothesis, sweep};
use crate::geometry::{Points, Strip, tour};
use crate::wording::short;

/// A point set in order along its strip.
pub struct Arranged {
    pub strip: Strip,
    /// The input's index of each sorted point.
    pub order: Vec<usize>,
    pub sorted: Points,
    /// The bitonicity theorem applies.
    pub meets_hypothesis: bool,
}

impl Arranged {
    pub fn new(points: &Points, axis: Option<usize>) -> Result<Self, SolveError> {
        match axis {
            Some(axis) if axis < points.dimension() => {
                Ok(Self::along(points, Strip::along_axis(points, axis)))
            }
            Some(_) => {
                Err(SolveError(format!("no such axis: the points have {} coordinates", points.dimension())))
            }
            None => {
                let fitted = Self::along(points, Strip::fit(points));
                // The theorem may hold along an axis that is not the narrowest direction.
                let has_room =
                    |strip: &Strip| strip.width * (points.len() - 1) as f64 <= 3.0 * points.diagonal();
                let others =
                    (0..2).filter(|&axis| !fitted.meets_hypothesis && fitted.strip.axis != Some(axis));
                let strips =
                    others.filter(|_| points.dimension() == 2).map(|axis| Strip::along_axis(points, axis));
                let better = strips
                    .filter(has_room)
                    .map(|strip| Self::along(points, strip))
                    .find(|a| a.meets_hypothesis);
                Ok(better.unwrap_or(fitted))
            }
        }
    }

    pub fn along(points: &Points, strip: Strip) -> Self {
        let order = strip.order(points);
        let sorted = points.select(&order);
        Self { meets_hypothesis: hypothesis::holds(&sorted, &strip), strip, order, sorted }
    }

    /// A tour of the input's indices, as one of the sorted points.
    pub fn ranked(&self, tour: &[usize]) -> Vec<usize> {
        let ranks = tour::ranks(&self.order);
        tour.iter().map(|&point| ranks[point]).collect()
    }

    /// A tour of the sorted points, as one of the input's indices that starts at 0.
    pub fn unranked(&self, tour: &[usize]) -> Vec<usize> {
        let mut tour: Vec<usize> = tour.iter().map(|&rank| self.order[rank]).collect();
        tour::canonicalise(&mut tour);
        tour
    }
}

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

pub fn solve_with(arranged: &Arranged, solver: Solver, budget: Budget) -> Result<Solution, SolveError> {
    let Arranged { strip, sorted, meets_hypothesis, .. } = arranged;
    let solver = match solver {
        Solver::Auto if *meets_hypothesis => Solver::Bitonic,
        Solver::Auto => Solver::Sweep,
        chosen => chosen,
    };
    // The points, their copies in order, and the tour.
    let fixed = sorted.len() * (32 * sorted.dimension() + 64);
    let ranked = budget.check(fixed).and_then(|()| run(sorted, strip, solver, budget.share(fixed, 1)));
    let ranked = ranked.map_err(|limit| SolveError(stop_message(arranged, solver, limit)))?;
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

fn stop_message(Arranged { strip, sorted, .. }: &Arranged, solver: Solver, limit: Exhausted) -> String {
    let limit = match limit {
        Exhausted::Time => "the time limit",
        Exhausted::Memory => "the memory limit",
        Exhausted::Paths => "its limit on open paths",
    };
    let n = sorted.len();
    let length = strip.along(sorted.point(n - 1)) - strip.along(sorted.point(0));
    let crowding = if length > 0.0 { strip.width / length * n as f64 } else { 0.0 };
    let advice = match solver {
        Solver::Sweep => {
            "For a wide or locally crowded set use Concorde. `--solver bitonic` gives a tour at once, which may not be shortest"
        }
        Solver::Bitonic => "Raise the limit",
        Solver::BitonicReference => "`--solver bitonic` is faster",
        _ => "`--solver sweep` reaches further, and for a wide set use Concorde",
    };
    format!(
        "{solver} stopped at {limit}, with no tour. The {n} points lie in a strip {} wide and {} long, \
         so its width is {crowding:.1} mean gaps. {advice}.",
        short(strip.width),
        short(length)
    )
}
