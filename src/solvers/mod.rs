//! The exact solvers, and the choice between them.

mod bitonic;
mod bounds;
pub mod limits;
mod local_search;
pub mod model;
pub mod paper;
pub mod reference;
mod request;
mod schedule;
mod spatial;
mod sweep;

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

pub use model::arranged::Arranged;
#[cfg(test)]
pub use model::costs::PathEnds;
pub use request::error::{SolveError, SolveErrorKind};
pub use request::{run, solve_with};

use crate::geometry::Points;

/// An algorithm. All but the two bitonic ones always give a shortest tour.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
#[non_exhaustive]
pub enum Solver {
    /// `Bitonic` where the theorem applies, and `Sweep` elsewhere.
    #[default]
    Auto,
    /// The production solver, in any dimension.
    Sweep,
    /// A shortest bitonic tour, in near-linear time.
    Bitonic,
    /// A shortest bitonic tour, by the O(n²) program.
    BitonicReference,
    /// The program over subsets, for up to about 23 points.
    HeldKarp,
    /// The paper's Algorithm 1.
    Blocks,
    /// The paper's algorithm for random points (Section 5).
    BlocksRandom,
    /// The paper's second algorithm (Section 6).
    BlocksV2,
}

/// Each solver's name on the command line and in JSON.
pub const SOLVER_NAMES: [(&str, Solver); 8] = [
    ("auto", Solver::Auto),
    ("sweep", Solver::Sweep),
    ("bitonic", Solver::Bitonic),
    ("bitonic-reference", Solver::BitonicReference),
    ("held-karp", Solver::HeldKarp),
    ("blocks", Solver::Blocks),
    ("blocks-random", Solver::BlocksRandom),
    ("blocks-v2", Solver::BlocksV2),
];

impl Solver {
    /// Each solver with its name on the command line.
    pub fn names() -> impl Iterator<Item = (&'static str, Self)> {
        SOLVER_NAMES.into_iter()
    }
}

impl std::fmt::Display for Solver {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(
            SOLVER_NAMES
                .iter()
                .find(|(_, solver)| solver == self)
                .map_or("", |(name, _)| name),
        )
    }
}

/// How to solve. Start from `Options::default()` and set fields.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Options {
    /// The algorithm.
    pub solver: Solver,
    /// None by default.
    pub time_limit: Option<Duration>,
    /// In bytes, for the points and the solver's tables; 1 GiB by default.
    pub memory_limit: usize,
    /// The coordinate that runs along the strip, from 0. By default the direction is found from the
    /// points.
    pub axis: Option<usize>,
    /// Find a shortest path through the points, which does not return. Only `Sweep` and `HeldKarp`
    /// can.
    pub path: bool,
    /// The index of the point where the path has to start, or where the tour is to begin.
    pub start: Option<usize>,
    /// The index of the point where the path has to end.
    pub end: Option<usize>,
    /// Setting this from another thread stops the solver, as a limit does.
    pub interrupt: Option<Arc<AtomicBool>>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            solver: Solver::Auto,
            time_limit: None,
            memory_limit: 1 << 30,
            axis: None,
            path: false,
            start: None,
            end: None,
            interrupt: None,
        }
    }
}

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
}

/// Finds a shortest tour. At a limit, [`SolveError::best`] has the best one so far.
///
/// ```
/// use strip_tsp::{Metric, Options, Points, solve};
///
/// let corners = vec![0.0, 0.0, 4.0, 3.0, 4.0, 0.0, 0.0, 3.0];
/// let solution = solve(&Points::new(2, corners, Metric::Euclidean)?, &Options::default())?;
/// assert!(solution.optimal);
/// assert_eq!((solution.length, solution.tour), (14.0, vec![0, 2, 1, 3]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn solve(points: &Points, options: &Options) -> Result<Solution, SolveError> {
    let budget = limits::budget::Budget::new(options.time_limit, options.memory_limit, None)
        .interrupted_by(options.interrupt.as_deref());
    let footprint = limits::footprint::Footprint::of(points, 0);
    if footprint.fixed(Solver::Bitonic) > options.memory_limit {
        return Err(SolveError::too_many_points(footprint, options.solver));
    }
    solve_with(&Arranged::new(points, options.axis)?, options, 0, budget)
}
