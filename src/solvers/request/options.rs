//! What a caller can ask for.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use crate::solvers::limits::Footprint;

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
const SOLVER_NAMES: [(&str, Solver); 8] = [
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

    /// A memory limit, in bytes, under which it solves this many points of a narrow strip. Places on
    /// the sphere have dimension 3.
    ///
    /// ```
    /// assert!(strip_tsp::Solver::Auto.sufficient_memory(1_000_000, 2) < 200 << 20);
    /// ```
    pub fn sufficient_memory(self, count: usize, dimension: usize) -> usize {
        Footprint { count, dimension }.sufficient(self.is_bitonic())
    }

    pub(super) fn is_bitonic(self) -> bool {
        matches!(self, Self::Bitonic | Self::BitonicReference)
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

/// How to solve. Start from `Options::default()`, and chain the `with_` methods or set fields.
///
/// ```
/// use std::time::Duration;
/// use strip_tsp::{Metric, Options, Points, Solver, solve};
///
/// let options = Options::default()
///     .with_solver(Solver::Sweep)
///     .with_time_limit(Duration::from_secs(60))
///     .with_memory_limit(256 << 20)
///     .with_axis(0)
///     .with_path(true)
///     .with_start(1)
///     .with_end(2);
/// let points = Points::from_rows([[1.0, 0.0], [0.0, 0.0], [2.0, 0.0]], Metric::Euclidean)?;
/// assert_eq!(solve(&points, &options)?.tour, [1, 0, 2]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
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
    /// Setting this from another thread, or from a progress callback, stops the solver, as a limit does.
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

impl Options {
    /// Sets [`solver`](Self::solver).
    #[must_use]
    pub fn with_solver(mut self, solver: Solver) -> Self {
        self.solver = solver;
        self
    }

    /// Sets [`time_limit`](Self::time_limit).
    #[must_use]
    pub fn with_time_limit(mut self, time_limit: Duration) -> Self {
        self.time_limit = Some(time_limit);
        self
    }

    /// Sets [`memory_limit`](Self::memory_limit).
    #[must_use]
    pub fn with_memory_limit(mut self, memory_limit: usize) -> Self {
        self.memory_limit = memory_limit;
        self
    }

    /// Sets [`axis`](Self::axis).
    #[must_use]
    pub fn with_axis(mut self, axis: usize) -> Self {
        self.axis = Some(axis);
        self
    }

    /// Sets [`path`](Self::path).
    #[must_use]
    pub fn with_path(mut self, path: bool) -> Self {
        self.path = path;
        self
    }

    /// Sets [`start`](Self::start).
    #[must_use]
    pub fn with_start(mut self, start: usize) -> Self {
        self.start = Some(start);
        self
    }

    /// Sets [`end`](Self::end).
    #[must_use]
    pub fn with_end(mut self, end: usize) -> Self {
        self.end = Some(end);
        self
    }

    /// Sets [`interrupt`](Self::interrupt).
    #[must_use]
    pub fn with_interrupt(mut self, interrupt: Arc<AtomicBool>) -> Self {
        self.interrupt = Some(interrupt);
        self
    }
}
