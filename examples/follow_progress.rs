//! Follows the solver on a set too wide to finish, and stops it once the tour is good enough.
//!
//!     cargo run --example follow_progress

use std::error::Error;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64;
use strip_tsp::{Limit, Metric, Options, Points, best_tour_with_progress};

/// Stop when the tour is proved to be at most this share longer than a shortest one.
const ACCEPTED_GAP: f64 = 0.03;

fn main() -> Result<(), Box<dyn Error>> {
    let mut random = Pcg64::seed_from_u64(1);
    let square = (0..2000).map(|_| random.random::<[f64; 2]>());
    let points = Points::from_rows(square, Metric::Euclidean)?;

    // Any thread may set this flag. Here the callback does.
    let stop = Arc::new(AtomicBool::new(false));
    let options = Options::default().with_interrupt(Arc::clone(&stop));
    let mut smallest_gap = f64::INFINITY;
    let best = best_tour_with_progress(&points, &options, |progress| {
        let Some(gap) = progress.gap() else {
            return;
        };
        if gap < smallest_gap {
            smallest_gap = gap;
            println!("bound {:.3}, gap {:.2}%", progress.lower_bound, 100.0 * gap);
        }
        if gap <= ACCEPTED_GAP {
            stop.store(true, Ordering::Relaxed);
        }
    })?;

    match best.limit {
        Some(Limit::Interrupt) => println!("Stopped at a good tour of length {:.3}.", best.length),
        _ => println!("The length is {:.3}: {}.", best.length, best.reason),
    }
    Ok(())
}
