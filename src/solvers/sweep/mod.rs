//! The production solver: a dynamic program with a separator after every point. docs/solvers.md has the
//! method.
//!
//! One invariant makes it exact. A rule clears a target only if every tour that extends the state's own
//! path cover with that edge can be made strictly cheaper. A state is dropped otherwise only for others
//! that cost no more and fit every completion. So some shortest tour always survives.

mod convex;
mod envelope;
mod front;
mod history;
mod index;
mod look_ahead;
mod meeting;
pub mod reduce;
mod state;
mod trail;
mod transitions;
mod window;

use std::sync::OnceLock;

use super::budget::{Budget, Exhausted};
use super::line::{Frame, Line};
use crate::geometry::{Points, Strip};
use front::Front;

/// Past this, joining two sweeps costs more than letting one go on.
const MEETING_STEPS_PER_POINT: usize = 4000;

/// Choices that change the work but never the length. Tests vary them.
#[derive(Debug, Clone, Copy)]
pub struct Tuning {
    pub hull: bool,
    pub envelope: bool,
    pub history: bool,
    pub look_ahead: bool,
    pub reduce: bool,
    /// The number of near lanes, up to 63. By default it follows the strip's crowding.
    pub window: Option<usize>,
    /// Sweep from both ends. By default long strips are.
    pub two_sided: Option<bool>,
}

impl Default for Tuning {
    fn default() -> Self {
        Self {
            hull: true,
            envelope: true,
            history: true,
            look_ahead: true,
            reduce: true,
            window: None,
            two_sided: None,
        }
    }
}

/// A shortest tour of points that are in order along the strip.
pub fn solve(
    sorted: &Points,
    strip: &Strip,
    tuning: Tuning,
    budget: Budget,
) -> Result<Vec<usize>, Exhausted> {
    super::repeats::solve_without(sorted, |distinct| solve_distinct(distinct, strip, tuning, budget))
}

fn solve_distinct(
    sorted: &Points,
    strip: &Strip,
    tuning: Tuning,
    budget: Budget,
) -> Result<Vec<usize>, Exhausted> {
    let n = sorted.len();
    if let Some(tour) = tuning.hull.then(|| convex::tour_along_hull(sorted)).flatten() {
        return Ok(tour);
    }
    let line = Line::new(sorted);
    let frame = Frame::new(sorted, strip, &line);
    let (reversed_line, reversed_frame) = (line.reversed(), frame.reversed());
    let crowding = frame.crowding();
    let window =
        tuning.window.unwrap_or((3 * crowding / 2 + 6).next_multiple_of(8)).clamp(1, state::MAX_WINDOW);
    let mut left = Front::new(&line, &frame, window, tuning);
    let from_right = || Front::new(&reversed_line, &reversed_frame, window, tuning);
    if tuning.two_sided.unwrap_or(n >= 400 && n >= 8 * crowding) {
        let (mut right, halt) = (from_right(), OnceLock::new());
        let half = budget.share(0, 2).halted_by(&halt);
        let advance = |front: &mut Front, count| {
            front.advance_to(count, half).map_err(|limit| *halt.get_or_init(|| limit))
        };
        let outcomes = rayon::join(|| advance(&mut left, n - n / 2), || advance(&mut right, n / 2));
        outcomes.0.and(outcomes.1)?;
        if let Some(tour) = meeting::best_tour([&left, &right], (MEETING_STEPS_PER_POINT * n).min(1 << 25)) {
            return Ok(tour);
        }
    }
    // The left sweep goes on alone, and meets the last point.
    let mut right = from_right();
    left.advance_to(n - 1, budget)?;
    right.advance_to(1, budget)?;
    Ok(meeting::best_tour([&left, &right], usize::MAX).expect("there is no limit on steps"))
}
