//! Why there is no shortest tour. The messages name no option of any front end.

use crate::solvers::Solution;
use crate::solvers::limits::Limit;
use crate::solvers::model::arranged::NoSuchAxis;

/// Why there is no shortest tour: a limit was reached, or the options do not fit the points.
///
/// ```
/// use strip_tsp::{Metric, Options, Points, SolveErrorKind, solve};
///
/// let points = Points::from_rows([[0.0, 0.0], [1.0, 0.0]], Metric::Euclidean)?;
/// let error = solve(&points, &Options::default().with_start(2)).unwrap_err();
/// assert_eq!(error.kind(), SolveErrorKind::InvalidEnds);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone, thiserror::Error)]
#[error("{message}")]
pub struct SolveError {
    kind: SolveErrorKind,
    message: String,
    limit: Option<Limit>,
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

    /// The limit that was reached. There is none if the options do not fit the points.
    pub fn limit(&self) -> Option<Limit> {
        self.limit
    }

    /// At a limit, the best tour so far with its lower bound. There is none only if the points do
    /// not fit in the memory limit even to be put in order.
    pub fn best(&self) -> Option<&Solution> {
        self.best.as_deref()
    }

    pub(super) fn refusal(kind: SolveErrorKind, message: impl Into<String>) -> Self {
        Self {
            kind,
            message: message.into(),
            limit: None,
            best: None,
        }
    }

    pub(in crate::solvers) fn stopped(limit: Limit, best: Option<Solution>) -> Self {
        let kind = match limit {
            Limit::Time => SolveErrorKind::TimeLimit,
            Limit::Memory => SolveErrorKind::MemoryLimit,
            Limit::PointCount { .. } => SolveErrorKind::TooManyPoints,
            Limit::OpenPaths => SolveErrorKind::OpenPaths,
            Limit::Interrupt => SolveErrorKind::Interrupted,
        };
        let mut message = match &best {
            Some(_) => format!("{limit}, so the best route found is not known to be shortest"),
            None => format!("{limit} before any route was found"),
        };
        if let Limit::PointCount { sufficient_memory } = limit {
            let mebibytes = sufficient_memory.div_ceil(1 << 20);
            message += &format!("; this many points need {mebibytes} MiB even in a narrow strip");
        }
        if let Some(difficulty) = best.as_ref().and_then(|best| best.difficulty) {
            message += &format!("; {difficulty}");
        }
        Self {
            kind,
            message,
            limit: Some(limit),
            best: best.map(Box::new),
        }
    }
}

impl From<NoSuchAxis> for SolveError {
    fn from(error: NoSuchAxis) -> Self {
        Self::refusal(SolveErrorKind::NoSuchAxis, error.to_string())
    }
}
