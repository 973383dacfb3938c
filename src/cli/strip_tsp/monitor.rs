//! Follows a solver from another thread: its progress, Ctrl-C, and the memory that it really holds.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use crate::io::{Interrupts, resident_bytes};
use crate::solvers::limits::budget::{Exhausted, Watch};

use super::tours::per_cent;
use crate::cli;

const INTERVAL: Duration = Duration::from_millis(3);
const INTERVALS_PER_REDRAW: usize = 100;
/// The program and its buffers. Of the 16 MiB promised above the limit, the rest is for growth
/// between looks.
const OVERHEAD: usize = 10 << 20;

/// Runs `work` on `total` points. The solvers count their own memory; this stops one whose count
/// falls short.
pub fn monitored<T>(total: usize, memory_limit: usize, work: impl FnOnce(&Watch) -> T) -> T {
    let (watch, bar) = (&Watch::default(), &cli::progress_bar("points", total));
    let interrupts = &Interrupts::catch();
    bar.set_message("points; Ctrl-C takes the best tour");
    std::thread::scope(|scope| {
        let (_until_finished, finished) = mpsc::channel::<()>();
        scope.spawn(move || {
            for look in (1..)
                .take_while(|_| finished.recv_timeout(INTERVAL) == Err(RecvTimeoutError::Timeout))
            {
                if resident_bytes()
                    .is_some_and(|bytes| bytes > memory_limit.saturating_add(OVERHEAD))
                {
                    watch.stop.get_or_init(|| Exhausted::Memory);
                }
                if interrupts.has_come() {
                    watch.stop.get_or_init(|| Exhausted::Interrupt);
                }
                if look % INTERVALS_PER_REDRAW == 0 {
                    if let Some(gap) = watch.gap() {
                        bar.set_message(format!(
                            "points; gap {}; Ctrl-C takes the best tour",
                            per_cent(gap)
                        ));
                    }
                    bar.set_position(watch.done.load(Relaxed).min(total) as u64);
                }
            }
        });
        work(watch)
    })
}
