//! The time and memory that a solver may use, and where it reports its progress.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::{Duration, Instant};

use super::{Limit, Reporter};

/// Before this share of the time has gone, the pace says too little.
const EARLIEST_FORECAST: f64 = 0.25;
/// Work is hopeless if it would take this many times the limit. Machines vary by less.
const HOPELESS_OVERRUN: f64 = 3.0;

/// Every long loop calls `check`. Time and interrupts last: once one has failed a check, it fails
/// all later ones, so a caller may leave it to the next check to act.
#[derive(Clone, Copy)]
pub struct Budget<'a> {
    started: Instant,
    deadline: Option<Instant>,
    memory: usize,
    interrupt: Option<&'a AtomicBool>,
    /// Set when a thread that works on the same answer has stopped.
    halt: Option<&'a OnceLock<Limit>>,
    reporter: Option<&'a Reporter<'a>>,
    counts_points: bool,
    /// Counts down, and interrupts the run at zero.
    #[cfg(test)]
    pub checks_left: Option<&'a std::sync::atomic::AtomicIsize>,
}

impl<'a> Budget<'a> {
    pub fn new(time: Option<Duration>, memory: usize) -> Self {
        Self {
            started: Instant::now(),
            deadline: time.and_then(|time| Instant::now().checked_add(time)),
            memory,
            interrupt: None,
            halt: None,
            reporter: None,
            counts_points: true,
            #[cfg(test)]
            checks_left: None,
        }
    }

    pub fn interrupted_by(self, interrupt: Option<&'a AtomicBool>) -> Self {
        Self { interrupt, ..self }
    }

    pub fn halted_by(self, halt: &'a OnceLock<Limit>) -> Self {
        Self {
            halt: Some(halt),
            ..self
        }
    }

    pub fn reported_to(self, reporter: &'a Reporter<'a>) -> Self {
        Self {
            reporter: Some(reporter),
            ..self
        }
    }

    /// Fails if the time is up, or if `bytes` in use would be too many.
    pub fn check(&self, bytes: usize) -> Result<(), Limit> {
        #[cfg(test)]
        if (self.checks_left).is_some_and(|left| left.fetch_sub(1, Relaxed) <= 1) {
            return Err(Limit::Interrupt);
        }
        if let Some(&limit) = self.halt.and_then(OnceLock::get) {
            return Err(limit);
        }
        if self.interrupt.is_some_and(|flag| flag.load(Relaxed)) {
            return Err(Limit::Interrupt);
        }
        if bytes > self.memory {
            return Err(Limit::Memory);
        }
        if self.deadline.is_some_and(|end| Instant::now() >= end) {
            return Err(Limit::Time);
        }
        Ok(())
    }

    pub fn memory(&self) -> usize {
        self.memory
    }

    /// What is left beside `bytes` in use, for each of `users`.
    pub fn share(self, bytes: usize, users: usize) -> Self {
        Self {
            memory: self.memory.saturating_sub(bytes) / users,
            ..self
        }
    }

    /// Whether work of which the share `done` is done plainly cannot meet the time limit.
    pub fn is_far_behind(&self, done: f64) -> bool {
        let Some(deadline) = self.deadline else {
            return false;
        };
        let spent = (self.started.elapsed()).div_duration_f64(deadline - self.started);
        spent > EARLIEST_FORECAST && spent > HOPELESS_OVERRUN * done
    }

    /// For making the best of a stop at `limit`: the time that is left if time was the trouble, and
    /// at least `grace`.
    pub fn after(self, limit: Limit, grace: Duration) -> Self {
        let soon = Instant::now() + grace;
        if limit == Limit::Time && self.deadline.is_some_and(|deadline| deadline > soon) {
            return self;
        }
        Self {
            deadline: Some(soon),
            interrupt: None,
            ..self
        }
    }

    pub fn report_work(&self, work: Vec<(&'static str, usize)>) {
        if let Some(reporter) = self.reporter {
            reporter.work.get_or_init(|| work);
        }
    }

    pub fn report_gap(&self, length: f64, lower_bound: f64) {
        if let Some(reporter) = self.reporter {
            reporter.update(|progress| {
                (progress.length, progress.lower_bound) = (Some(length), lower_bound);
            });
        }
    }

    /// For work beside the pass whose points are counted.
    pub fn uncounted(self) -> Self {
        Self {
            counts_points: false,
            ..self
        }
    }

    pub fn restart_count(&self) {
        if let (Some(reporter), true) = (self.reporter, self.counts_points) {
            reporter.update(|progress| progress.points_done = 0);
        }
    }

    pub fn advance(&self, points: usize) {
        if let (Some(reporter), true) = (self.reporter, self.counts_points && points > 0) {
            reporter.update(|progress| progress.points_done += points);
        }
    }
}
