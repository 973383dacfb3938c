//! The time and memory that a solver may use, and its progress.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::{Duration, Instant};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Exhausted {
    Time,
    Memory,
    /// More open paths than a state can hold.
    Paths,
}

/// Lets another thread follow a solver, and stop it.
#[derive(Default)]
pub struct Watch {
    /// The points that the solver has passed.
    pub done: AtomicUsize,
    pub stop: OnceLock<Exhausted>,
    /// Named counts of the work done, from a solver that keeps them and has finished.
    pub work: OnceLock<Vec<(&'static str, usize)>>,
}

#[derive(Clone, Copy)]
pub struct Budget<'a> {
    deadline: Option<Instant>,
    memory: usize,
    watch: Option<&'a Watch>,
    /// Set when a thread that works on the same answer has stopped.
    halt: Option<&'a OnceLock<Exhausted>>,
}

impl<'a> Budget<'a> {
    pub fn new(time: Option<Duration>, memory: usize, watch: Option<&'a Watch>) -> Self {
        Self { deadline: time.and_then(|time| Instant::now().checked_add(time)), memory, watch, halt: None }
    }

    /// Fails if the time is up, or if `bytes` in use would be too many.
    pub fn check(&self, bytes: usize) -> Result<(), Exhausted> {
        if let Some(&limit) = self.halt.and_then(OnceLock::get).or_else(|| self.watch?.stop.get()) {
            return Err(limit);
        }
        if bytes > self.memory {
            return Err(Exhausted::Memory);
        }
        if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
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
        Self { memory: self.memory.saturating_sub(bytes) / users, ..self }
    }

    pub fn halted_by(self, halt: &'a OnceLock<Exhausted>) -> Self {
        Self { halt: Some(halt), ..self }
    }

    pub fn report(&self, work: Vec<(&'static str, usize)>) {
        if let Some(watch) = self.watch {
            watch.work.get_or_init(|| work);
        }
    }

    pub fn advance(&self, points: usize) {
        if let Some(watch) = self.watch {
            watch.done.fetch_add(points, Relaxed);
        }
    }
}
