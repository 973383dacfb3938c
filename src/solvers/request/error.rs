//! Why a solver did not finish, and what would help.

use crate::geometry::RouteKind;
use crate::solvers::limits::budget::Exhausted;
use crate::solvers::limits::footprint::Footprint;
use crate::solvers::{Arranged, Solution, Solver};
use crate::text::six_digits;

/// Why there is no shortest tour: a limit was reached, or the options do not fit the points.
#[derive(Debug, Clone, thiserror::Error)]
#[error("{message}")]
pub struct SolveError {
    kind: SolveErrorKind,
    message: String,
    best: Option<Box<Solution>>,
}

/// The cause of a [`SolveError`].
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum SolveErrorKind {
    /// `Options::axis` is no coordinate.
    NoSuchAxis,
    /// The points alone need more than `Options::memory_limit`.
    TooManyPoints,
    /// The solver's tables reached `Options::memory_limit`.
    MemoryLimit,
    /// `Options::time_limit` was reached.
    TimeLimit,
    /// The sweep needed more than 16 open paths.
    OpenPaths,
    /// The run was stopped from outside.
    Interrupted,
    /// `Options::start` or `Options::end` is no point, they are the same, or a tour was given an
    /// end.
    InvalidEnds,
    /// The solver cannot find paths, or work on the sphere.
    Unsupported,
}

impl SolveError {
    /// The cause, to match on.
    pub fn kind(&self) -> SolveErrorKind {
        self.kind
    }

    /// At a limit, the best tour so far with its lower bound. There is none only if the points do
    /// not fit in the memory limit even to be put in order.
    pub fn best(&self) -> Option<&Solution> {
        self.best.as_deref()
    }

    pub(in crate::solvers) fn new(kind: SolveErrorKind, message: impl Into<String>) -> Self {
        Self {
            kind,
            message: message.into(),
            best: None,
        }
    }

    pub(super) fn with_best(self, best: Solution) -> Self {
        Self {
            best: Some(Box::new(best)),
            ..self
        }
    }

    #[doc(hidden)]
    pub fn too_many_points(footprint: Footprint, solver: Solver) -> Self {
        let message = format!(
            "stopped at the memory limit. The cause is the number of points, {}: in a narrow strip they need \
             `--memory-limit {}M`.",
            footprint.count,
            footprint.sufficient_mebibytes(solver)
        );
        Self::new(SolveErrorKind::TooManyPoints, message)
    }

    pub(super) fn stopped(
        Arranged { strip, sorted, .. }: &Arranged,
        solver: Solver,
        route: RouteKind,
        limit: Exhausted,
    ) -> Self {
        let (kind, limit, remedy) = match limit {
            Exhausted::Time => (
                SolveErrorKind::TimeLimit,
                "at the time limit",
                "More time narrows the gap. ",
            ),
            Exhausted::Memory => (
                SolveErrorKind::MemoryLimit,
                "at the memory limit",
                "More memory may close the gap. ",
            ),
            Exhausted::Paths => (SolveErrorKind::OpenPaths, "at its limit on open paths", ""),
            Exhausted::Interrupt => (
                SolveErrorKind::Interrupted,
                "at an interrupt",
                "More time narrows the gap. ",
            ),
        };
        let n = sorted.len();
        let length = strip.along(sorted.point(n - 1)) - strip.along(sorted.point(0));
        let crowding = if length > 0.0 {
            strip.width / length * n as f64
        } else {
            0.0
        };
        let remedy = match solver {
            Solver::Sweep => remedy,
            Solver::Bitonic => "Raise the limit. ",
            Solver::BitonicReference => "`--solver bitonic` is faster. ",
            _ => "`--solver sweep` reaches further. ",
        };
        let peer = "For a wide or locally crowded set Concorde is the better tool, and `strip-tsp export` writes its input.";
        let suits_peer =
            route == RouteKind::Tour && sorted.dimension() <= 3 && solver != Solver::Bitonic;
        let message = format!(
            "{solver} stopped {limit}, so the {} is not known to be shortest. The {n} points lie in a strip {} wide and \
             {} long, so a stretch as long as it is wide holds {crowding:.1} of them on average. {remedy}{}",
            route.name(),
            six_digits(strip.width),
            six_digits(length),
            if suits_peer { peer } else { "" }
        );
        Self::new(kind, message.trim_end())
    }
}
