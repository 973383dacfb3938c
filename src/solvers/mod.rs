//! The exact solvers, and the choice between them.

mod bitonic;
mod bounds;
mod curve;
pub mod limits;
mod local_search;
pub mod model;
pub mod paper;
pub mod reference;
mod request;
mod schedule;
mod spatial;
mod sweep;

use std::borrow::Borrow;
use std::sync::Mutex;

pub use limits::{Limit, Progress};
pub use model::arranged::Arranged;
#[cfg(test)]
pub use model::costs::PathEnds;
pub use model::difficulty::Difficulty;
pub use request::error::{SolveError, SolveErrorKind};
pub use request::options::{Options, Solver};
pub use request::run;
pub use request::solution::Solution;

use crate::geometry::Points;

/// Finds a shortest tour. Reaching a limit is an error, whose [`SolveError::best`] has the best one
/// so far.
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
    let best = best_tour(points, options)?;
    match best.limit {
        None => Ok(best),
        Some(limit) => Err(SolveError::stopped(limit, Some(best))),
    }
}

/// Like [`solve`], but at a limit the best tour so far is the result, and [`Solution::limit`] says
/// which limit it was. [`Limit`] has an example.
///
/// Points that are passed by value are freed once the solver has its own copy.
pub fn best_tour(points: impl Borrow<Points>, options: &Options) -> Result<Solution, SolveError> {
    best_tour_with_progress(points, options, |_| {})
}

/// Like [`best_tour`], with a callback. It hears of each better tour or bound, of the points done
/// up to 20 times a second, and last of the result. The solver waits for it, on any of its threads.
///
/// ```
/// use strip_tsp::{Metric, Options, Points, best_tour_with_progress};
///
/// let zigzag = (0..100).map(|i| [f64::from(i), f64::from(i % 2)]);
/// let (points, mut heard) = (Points::from_rows(zigzag, Metric::Euclidean)?, Vec::new());
/// let best = best_tour_with_progress(&points, &Options::default(), |now| heard.push(now))?;
/// let last = heard.last().unwrap();
/// assert_eq!((last.length, last.gap(), last.points_done), (Some(best.length), Some(0.0), 100));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn best_tour_with_progress(
    points: impl Borrow<Points>,
    options: &Options,
    callback: impl FnMut(Progress) + Send,
) -> Result<Solution, SolveError> {
    let callback = Mutex::new(callback);
    request::answer(points, options, &|progress| {
        if let Ok(mut callback) = callback.lock() {
            callback(progress);
        }
    })
}
