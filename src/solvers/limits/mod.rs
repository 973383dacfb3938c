//! Time, memory, interrupts and progress.

mod budget;
mod footprint;
mod progress;

use std::fmt;

pub use budget::Budget;
pub use footprint::Footprint;
pub use progress::{Progress, Reporter};

/// What stopped a solver before it had a shortest tour.
///
/// ```
/// use std::time::Duration;
/// use strip_tsp::{Limit, Metric, Options, Points, best_tour};
///
/// let spiral = (0..500).map(f64::from).map(|t| [t * t.cos(), t * t.sin()]);
/// let options = Options::default().with_time_limit(Duration::ZERO);
/// let best = best_tour(Points::from_rows(spiral, Metric::Euclidean)?, &options)?;
/// assert_eq!(best.limit, Some(Limit::Time));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Limit {
    /// `Options::time_limit`.
    Time,
    /// `Options::memory_limit`, which the solver's tables reached.
    Memory,
    /// `Options::memory_limit`, which is too low for this many points in any shape.
    PointCount {
        /// A limit in bytes under which they are solved if they lie in a narrow strip.
        sufficient_memory: usize,
    },
    /// The sweep needed more than 16 open paths.
    OpenPaths,
    /// `Options::interrupt` was set.
    Interrupt,
}

impl Limit {
    /// Whether it stops every method, and not only the one that met it.
    pub(crate) fn ends_the_run(self) -> bool {
        matches!(self, Self::Time | Self::Interrupt)
    }

    pub(crate) fn reason(self) -> &'static str {
        match self {
            Self::Time => "the time limit was reached",
            Self::Memory | Self::PointCount { .. } => "the memory limit was reached",
            Self::OpenPaths => "the limit on open paths was reached",
            Self::Interrupt => "the run was interrupted",
        }
    }
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.reason())
    }
}
