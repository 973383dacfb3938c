//! The time and memory that a solver may use, and its progress.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, OnceLock};
use std::time::{Duration, Instant};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Exhausted {
    Time,
    Memory,
    /// More open paths than a state can hold.
    Paths,
    Interrupt,
}

/// Lets another thread follow a solver, and stop it.
#[derive(Default)]
pub struct Watch {
    /// The points that the solver has passed.
    pub done: AtomicUsize,
    pub stop: OnceLock<Exhausted>,
    /// Named counts of the work done, from a solver that keeps them and has finished.
    pub work: OnceLock<Vec<(&'static str, usize)>>,
    /// Stops a run at the check with this number, from 1.
    #[cfg(test)]
    pub checks_left: AtomicUsize,
    gap: Mutex<Option<f64>>,
}

impl Watch {
    /// Between the best tour and the best bound, once there are both.
    pub fn gap(&self) -> Option<f64> {
        *self.gap.lock().ok()?
    }
}

#[derive(Clone, Copy)]
pub struct Budget<'a> {
    started: Instant,
    deadline: Option<Instant>,
    memory: usize,
    watch: Option<&'a Watch>,
    interrupt: Option<&'a AtomicBool>,
    counts_progress: bool,
    /// Set when a thread that works on the same answer has stopped.
    halt: Option<&'a OnceLock<Exhausted>>,
}

impl<'a> Budget<'a> {
    pub fn new(time: Option<Duration>, memory: usize, watch: Option<&'a Watch>) -> Self {
        Self {
            deadline: time.and_then(|time| Instant::now().checked_add(time)),
            memory,
            started: Instant::now(),
            watch,
            interrupt: None,
            counts_progress: true,
            halt: None,
        }
    }

    /// Fails if the time is up, or if `bytes` in use would be too many.
    pub fn check(&self, bytes: usize) -> Result<(), Exhausted> {
        #[cfg(test)]
        if let Some(watch) = self
            .watch
            .filter(|watch| watch.checks_left.fetch_sub(1, Relaxed) == 1)
        {
            watch.stop.get_or_init(|| Exhausted::Interrupt);
        }
        if let Some(&limit) = self
            .halt
            .and_then(OnceLock::get)
            .or_else(|| self.watch?.stop.get())
        {
            return Err(limit);
        }
        if self
            .interrupt
            .is_some_and(|interrupt| interrupt.load(Relaxed))
        {
            return Err(Exhausted::Interrupt);
        }
        if bytes > self.memory {
            return Err(Exhausted::Memory);
        }
        if self
            .deadline
            .is_some_and(|deadline| Instant::now() >= deadline)
        {
            Err(Exhausted::Time)
        } else {
            Ok(())
        }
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

    pub fn interrupted_by(self, interrupt: Option<&'a AtomicBool>) -> Self {
        Self { interrupt, ..self }
    }

    pub fn halted_by(self, halt: &'a OnceLock<Exhausted>) -> Self {
        Self {
            halt: Some(halt),
            ..self
        }
    }

    pub fn report(&self, work: Vec<(&'static str, usize)>) {
        if let Some(watch) = self.watch {
            watch.work.get_or_init(|| work);
        }
    }

    /// For work beside that whose progress is shown.
    pub fn unreported(self) -> Self {
        Self {
            counts_progress: false,
            ..self
        }
    }

    /// Whether a quarter of the time has gone, and work that is this far `done` would take three
    /// times the limit.
    pub fn is_far_behind(&self, done: f64) -> bool {
        let spent = self.deadline.map_or(0.0, |deadline| {
            self.started
                .elapsed()
                .div_duration_f64(deadline - self.started)
        });
        spent > 0.25 && spent > 3.0 * done
    }

    /// For making the best of a stop at `limit`: the time that is left if time was the trouble, and
    /// at least `grace`.
    pub fn after(self, limit: Exhausted, grace: Duration) -> Self {
        let soon = Instant::now() + grace;
        match self
            .deadline
            .filter(|&deadline| limit == Exhausted::Time && deadline > soon)
        {
            Some(_) => self,
            None => Self {
                deadline: Some(soon),
                watch: None,
                interrupt: None,
                ..self
            },
        }
    }

    pub fn report_gap(&self, gap: f64) {
        if let Some(mut shown) = self.watch.and_then(|watch| watch.gap.lock().ok()) {
            *shown = Some(gap);
        }
    }

    pub fn restart_progress(&self) {
        if let Some(watch) = self.watch.filter(|_| self.counts_progress) {
            watch.done.store(0, Relaxed);
        }
    }

    pub fn advance(&self, points: usize) {
        if let Some(watch) = self.watch.filter(|_| self.counts_progress) {
            watch.done.fetch_add(points, Relaxed);
        }
    }
}
