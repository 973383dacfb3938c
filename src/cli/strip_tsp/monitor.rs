//! Follows a solver: shows its progress, and stops it at Ctrl-C or when it really holds too much.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;

use super::tours::per_cent;
use crate::cli;
use crate::io::{Interrupts, resident_bytes};
use crate::{Limit, Options, Points, Progress, Solution, SolveError, best_tour_with_progress};

const INTERVAL: Duration = Duration::from_millis(3);
/// The bar's clock runs on while the solver has no news.
const REDRAW: Duration = Duration::from_millis(300);
/// The program and its buffers. Of the 16 MiB promised above the limit, the rest is for growth
/// between looks.
const OVERHEAD: usize = 10 << 20;

/// `memory_limit` is that of the whole process. The solvers count their own memory; this stops one
/// whose count falls short.
pub fn best_tour(
    points: Arc<Points>,
    options: Options,
    memory_limit: usize,
) -> Result<Solution, SolveError> {
    let (interrupts, stop) = (Interrupts::catch(), Arc::new(AtomicBool::new(false)));
    let bar = cli::progress_bar("points; Ctrl-C takes the best tour", points.len());
    bar.enable_steady_tick(REDRAW);
    let show = |progress: Progress| {
        if let Some(gap) = progress.gap() {
            let gap = per_cent(gap);
            bar.set_message(format!("points; gap {gap}; Ctrl-C takes the best tour"));
        }
        bar.set_position(progress.points_done as u64);
    };

    let options = options.with_interrupt(stop.clone());
    std::thread::scope(|scope| {
        let (running, finished) = mpsc::channel();
        let watcher = scope.spawn(|| {
            let cause = wait_for_limit(finished, &interrupts, memory_limit);
            stop.store(cause.is_some(), Relaxed);
            cause
        });
        let result = best_tour_with_progress(points, &options, show);
        drop(running);
        let mut best = result?;
        if let (Some(Limit::Interrupt), Ok(Some(cause))) = (best.limit, watcher.join()) {
            best.limit = Some(cause);
        }
        Ok(best)
    })
}

/// `None` if the solver finishes first.
fn wait_for_limit(
    finished: Receiver<()>,
    interrupts: &Interrupts,
    memory_limit: usize,
) -> Option<Limit> {
    while finished.recv_timeout(INTERVAL) == Err(RecvTimeoutError::Timeout) {
        if resident_bytes().is_some_and(|bytes| bytes > memory_limit.saturating_add(OVERHEAD)) {
            return Some(Limit::Memory);
        }
        if interrupts.has_come() {
            return Some(Limit::Interrupt);
        }
    }
    None
}
