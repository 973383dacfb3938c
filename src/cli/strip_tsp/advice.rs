//! What `solve` says when a limit stops it: what the user has, why, and what would help.

use super::tours::per_cent;
use crate::geometry::RouteKind;
use crate::text::quoted;
use crate::{Difficulty, Labels, Limit, Solution, Solver};

/// Concorde takes minutes for a few thousand points in an area, and days for ten thousand.
const CONCORDES_REACH: usize = 5000;

pub struct Stop<'a> {
    pub best: &'a Solution,
    pub kind: RouteKind,
    pub labels: &'a Labels,
    pub dimension: usize,
    /// The memory that the program holds beside the solver's.
    pub held: usize,
}

pub fn too_many_points(count: usize, sufficient_memory: usize) -> String {
    format!(
        "The memory limit is too low for the number of points, {count}: in a narrow strip they \
         need `--memory-limit {}M`.",
        sufficient_memory.div_ceil(1 << 20)
    )
}

impl Stop<'_> {
    /// `None` if the solver has finished.
    pub fn explanation(&self) -> Option<String> {
        let (best, limit) = (self.best, self.best.limit?);
        let route = self.kind.name();
        let mut text = if best.gap.is_finite() {
            let gap = per_cent(best.gap);
            format!("this {route} is proved to be at most {gap} longer than a shortest one")
        } else {
            format!("this {route} has no useful lower bound yet")
        };
        text += &format!("; then {limit}.");
        if let Limit::PointCount { sufficient_memory } = limit {
            let cause = too_many_points(best.tour.len(), sufficient_memory + self.held);
            return Some(format!("{text} {cause}"));
        }
        if let Some(difficulty) = best.difficulty {
            let mut clause = difficulty.worded(|point| self.point(point));
            clause[..1].make_ascii_uppercase();
            text += &format!(" {clause}.");
        }
        for remedy in [self.remedy(limit), self.peer()].into_iter().flatten() {
            text += &format!(" {remedy}");
        }
        Some(text)
    }

    fn point(&self, point: usize) -> String {
        format!("point {}", quoted(&self.labels.name(point)))
    }

    fn remedy(&self, limit: Limit) -> Option<&'static str> {
        match (self.best.solver, limit) {
            (Solver::Sweep, Limit::Time) => Some("A higher `--time-limit` narrows the gap."),
            (Solver::Sweep, Limit::Interrupt) => Some("More time narrows the gap."),
            (Solver::Sweep, Limit::Memory) => Some("A higher `--memory-limit` may close the gap."),
            (Solver::Sweep, _) => None,
            (Solver::Bitonic, _) => Some("Raise the limit."),
            (Solver::BitonicReference, _) => Some("`--solver bitonic` is faster."),
            _ => Some("`--solver sweep` reaches further."),
        }
    }

    /// Concorde wins where the points crowd, unless there are too many. It is slow along curves, and
    /// takes only tours in up to three dimensions.
    fn peer(&self) -> Option<&'static str> {
        let is_crowded = matches!(
            self.best.difficulty,
            Some(Difficulty::Wide | Difficulty::CrowdedStretch { .. })
        );
        let is_in_reach = self.kind == RouteKind::Tour
            && self.dimension <= 3
            && self.best.tour.len() <= CONCORDES_REACH;
        (is_crowded && is_in_reach).then_some(
            "Concorde is likely to prove such a set sooner, and `strip-tsp export` writes its input.",
        )
    }
}
