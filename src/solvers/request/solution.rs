//! What a caller gets back.

use crate::solvers::Solver;
use crate::solvers::limits::Limit;
use crate::solvers::model::difficulty::Difficulty;

/// A tour or a path, and what is known about it.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Solution {
    /// Indices of the points, in the order of their visits. A tour begins at `Options::start`, or
    /// at point 0.
    pub tour: Vec<usize>,
    /// The tour's length.
    pub length: f64,
    /// The most edges that cross one line across the strip.
    pub tonicity: usize,
    /// The width of the strip, or the diameter of the cylinder.
    pub width: f64,
    /// Whether the tour is known to be a shortest one.
    pub optimal: bool,
    /// No tour is shorter than this. It is `length` if the tour is optimal.
    pub lower_bound: f64,
    /// `length / lower_bound − 1`, and 0 if the tour is optimal.
    pub gap: f64,
    /// The solver that ran; never `Auto`.
    pub solver: Solver,
    /// Why the tour is optimal, or why that is not known.
    pub reason: &'static str,
    /// What stopped the solver, unless it finished.
    pub limit: Option<Limit>,
    /// What makes these points hard, if a limit was reached and the solver found out.
    pub difficulty: Option<Difficulty>,
    /// The direction of the strip, in words, such as "x".
    pub direction: String,
    /// Named counts of the work done, from the solvers that keep them. The names may change.
    pub work: Vec<(&'static str, usize)>,
}
