//! What a solver tells its caller while it runs.

use std::sync::{Mutex, OnceLock};
use std::time::{Duration, Instant};

/// Often enough for a smooth bar, and seldom enough that a slow callback costs little.
const INTERVAL: Duration = Duration::from_millis(50);

/// How far a run has come. [`best_tour_with_progress`](crate::best_tour_with_progress) has an
/// example.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
#[non_exhaustive]
pub struct Progress {
    /// The length of the best tour so far. A narrow strip has none until it is solved.
    pub length: Option<f64>,
    /// No tour is shorter than this.
    pub lower_bound: f64,
    /// The points that the current pass over the set has dealt with. A new pass starts from 0.
    pub points_done: usize,
}

impl Progress {
    /// `length / lower_bound − 1`, once there is a tour and a bound above zero.
    pub fn gap(&self) -> Option<f64> {
        let length = self.length?;
        (self.lower_bound > 0.0).then(|| (length / self.lower_bound - 1.0).max(0.0))
    }
}

/// Collects the news of all threads, and passes it on in order.
pub struct Reporter<'a> {
    callback: &'a (dyn Fn(Progress) + Sync),
    points: usize,
    /// The progress so far, and when the callback last heard of it.
    latest: Mutex<(Progress, Instant)>,
    /// Named counts of the work done, from a solver that keeps them and has finished.
    pub work: OnceLock<Vec<(&'static str, usize)>>,
}

impl<'a> Reporter<'a> {
    pub fn new(points: usize, callback: &'a (dyn Fn(Progress) + Sync)) -> Self {
        Self {
            callback,
            points,
            latest: Mutex::new((Progress::default(), Instant::now())),
            work: OnceLock::new(),
        }
    }

    /// A new length or bound is passed on at once, and a count of points after `INTERVAL`.
    pub(super) fn update(&self, change: impl FnOnce(&mut Progress)) {
        // The lock is poisoned only while a callback's panic is ending the run.
        let Ok(mut latest) = self.latest.lock() else {
            return;
        };
        let (progress, told_at) = &mut *latest;
        let before = *progress;
        change(progress);
        progress.points_done = progress.points_done.min(self.points);
        let is_news =
            progress.length != before.length || progress.lower_bound != before.lower_bound;
        if is_news || told_at.elapsed() >= INTERVAL {
            (self.callback)(*progress);
            *told_at = Instant::now();
        }
    }

    /// The last call, with the result.
    pub fn finish(&self, length: f64, lower_bound: f64, is_complete: bool) {
        let so_far = self.latest.lock().map_or(0, |latest| latest.0.points_done);
        (self.callback)(Progress {
            length: Some(length),
            lower_bound,
            points_done: if is_complete { self.points } else { so_far },
        });
    }
}
