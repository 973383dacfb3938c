//! Why a solver did not finish, and what would help.

use super::budget::Exhausted;
use super::footprint::Footprint;
use super::{Arranged, Solver};
use crate::text::six_digits;

/// Why there is no tour: a limit was reached, or `Options::axis` is no coordinate.
#[derive(Debug, Clone, thiserror::Error)]
#[error("{message}")]
pub struct SolveError {
    kind: SolveErrorKind,
    message: String,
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
}

impl SolveError {
    /// The cause, to match on.
    pub fn kind(&self) -> SolveErrorKind {
        self.kind
    }

    pub(super) fn no_such_axis(dimension: usize) -> Self {
        let message = format!("no such axis: the points have {dimension} coordinates");
        Self { kind: SolveErrorKind::NoSuchAxis, message }
    }

    #[doc(hidden)]
    pub fn too_many_points(footprint: Footprint, solver: Solver) -> Self {
        let message = format!(
            "stopped at the memory limit, with no tour. The cause is the number of points, {}: in a narrow strip \
             they need `--memory-limit {}M`.",
            footprint.count,
            footprint.sufficient_mebibytes(solver)
        );
        Self { kind: SolveErrorKind::TooManyPoints, message }
    }

    pub(super) fn stopped(
        Arranged { strip, sorted, .. }: &Arranged,
        solver: Solver,
        limit: Exhausted,
    ) -> Self {
        let (kind, limit) = match limit {
            Exhausted::Time => (SolveErrorKind::TimeLimit, "the time limit"),
            Exhausted::Memory => (SolveErrorKind::MemoryLimit, "the memory limit"),
            Exhausted::Paths => (SolveErrorKind::OpenPaths, "its limit on open paths"),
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
        let message = format!(
            "{solver} stopped at {limit}, with no tour. The {n} points lie in a strip {} wide and {} long, \
         so its width is {crowding:.1} mean gaps. {advice}.",
            six_digits(strip.width),
            six_digits(length)
        );
        Self { kind, message }
    }
}
