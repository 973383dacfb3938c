//! The sweep with local rules alone. It pauses where its front grows, and can go on from there.

use std::sync::OnceLock;

use super::distant::Distant;
use super::front::Front;
use super::rules::wager::Wager;
use super::{Sides, meeting, state};
use crate::solvers::limits::{Budget, Limit};
use crate::solvers::model::costs::PathEnds;
use crate::solvers::model::tuning::Tuning;

/// Past this, joining two sweeps costs more than letting one go on.
const MEETING_STEPS_PER_POINT: usize = 4000;
/// Smaller layers count as no work.
const CROWDED_LAYER: usize = 500;

/// How much `work` each side may do before it pauses.
#[derive(Debug, Clone, Copy)]
pub struct WorkLimit {
    pub states: usize,
    /// What each node that it passes gives back, so that a sweep that gets on is not paused.
    pub refund: usize,
    /// Give up early if the time limit is plainly out of reach.
    pub watches_pace: bool,
}

impl WorkLimit {
    pub const ENDLESS: Self = Self::of(usize::MAX);

    pub const fn of(states: usize) -> Self {
        Self {
            states,
            refund: 0,
            watches_pace: false,
        }
    }
}

pub struct Sweep<'a> {
    sides: &'a Sides,
    tuning: Tuning,
    window: usize,
    left: Front<'a>,
    /// While it sweeps from both ends.
    right: Option<Front<'a>>,
}

pub enum Reached<'a> {
    /// A shortest tour of the nodes.
    End(Vec<usize>),
    Pause(Box<Sweep<'a>>),
}

/// What a layer takes of the work limit, and so about what the next will. The rules take far longer
/// for a state with many paths.
fn work(layer: &state::Layer) -> usize {
    if layer.states.len() <= CROWDED_LAYER {
        return 0;
    }
    let (states, paths) = (layer.states.len() as f64, layer.paths.len() as f64);
    (states * (paths / states / 5.0).max(1.0).powi(4)) as usize
}

/// Returns whether the front has passed `count` nodes.
fn advance(
    front: &mut Front,
    count: usize,
    work_limit: WorkLimit,
    budget: Budget,
) -> Result<bool, Limit> {
    let (mut reported, mut left) = (front.window.first, work_limit.states);
    while front.window.first < count && left > work(&front.layer) {
        front.step(budget)?;
        let (first, states) = (front.window.first, front.layer.states.len());
        left = left
            .saturating_sub(work(&front.layer))
            .saturating_add(work_limit.refund)
            .min(work_limit.states);
        if first - reported >= 256 || states > 256 {
            budget.advance(first - std::mem::replace(&mut reported, first));
            if work_limit.watches_pace && budget.is_far_behind(first as f64 / count as f64) {
                return Err(Limit::Time);
            }
        }
    }
    Ok(front.window.first >= count)
}

impl<'a> Sweep<'a> {
    pub fn new(sides: &'a Sides, tuning: Tuning) -> Box<Self> {
        let (n, crowding) = (sides.costs().len(), sides.crowding);
        let window = tuning
            .window
            .unwrap_or((3 * crowding / 2 + 6).next_multiple_of(8))
            .clamp(1, state::MAX_WINDOW);
        let is_two_sided = tuning.two_sided.unwrap_or(n >= 400 && n >= 8 * crowding);
        // Up to the middle, the hub needs distant points, and one more point ahead than a tour
        // would.
        let can_wager = is_two_sided
            && sides.costs().path_ends() == Some(PathEnds::default())
            && (n - 1) / 2 > window.max(state::MAX_PATHS);
        let front = |side| {
            let mut front = Self::front(sides, side, window, tuning);
            front.wager = tuning.wager.filter(|_| can_wager).map(Wager::new);
            front
        };
        let right = is_two_sided.then(|| front(1));
        Box::new(Self {
            sides,
            tuning,
            window,
            left: front(0),
            right,
        })
    }

    fn front(sides: &'a Sides, side: usize, window: usize, tuning: Tuning) -> Front<'a> {
        let (costs, frame) = &sides.from_ends[side];
        Front::new(costs, Distant::InCone(frame), window, tuning)
    }

    pub fn sides(&self) -> &'a Sides {
        self.sides
    }

    pub fn bytes(&self) -> usize {
        self.left.bytes() + self.right.as_ref().map_or(0, Front::bytes)
    }

    pub fn advance(
        mut self: Box<Self>,
        work_limit: WorkLimit,
        budget: Budget,
    ) -> Result<Reached<'a>, Limit> {
        // Both sides pass the hub.
        let (n, hub) = (self.sides.costs().len(), self.sides.costs().places().start);
        if let Some(mut right) = self.right.take() {
            let halt = OnceLock::new();
            let half = budget.share(0, 2).halted_by(&halt);
            let run = |front: &mut Front, count, work_limit| {
                advance(front, count, work_limit, half).map_err(|limit| *halt.get_or_init(|| limit))
            };
            // With one thread the second side starts late, so only the first can tell its pace.
            let unpaced = WorkLimit {
                watches_pace: false,
                ..work_limit
            };
            let (left, other) = rayon::join(
                || run(&mut self.left, n - n / 2, work_limit),
                || run(&mut right, n / 2 + hub, unpaced),
            );
            if !(left? & other?) {
                self.right = Some(right);
                return Ok(Reached::Pause(self));
            }
            if let Some(joint) = meeting::best_joint(
                [&self.left, &right],
                (MEETING_STEPS_PER_POINT * n).min(1 << 25),
            ) {
                return Ok(Reached::End(joint.tour([self.left, right])));
            }
            if [self.left.wager.take(), right.wager.take()]
                .iter()
                .flatten()
                .any(Wager::is_made)
            {
                drop(right);
                budget.restart_count();
                self = Self::new(
                    self.sides,
                    Tuning {
                        wager: None,
                        ..self.tuning
                    },
                );
                // The time that has gone says nothing of the second sweep's pace.
                return self.advance(unpaced, budget);
            }
        }
        // The left sweep goes on alone, and meets the last point.
        if !advance(&mut self.left, n - 1, work_limit, budget)? {
            return Ok(Reached::Pause(self));
        }
        let mut right = Self::front(self.sides, 1, self.window, self.tuning);
        advance(&mut right, 1 + hub, WorkLimit::ENDLESS, budget)?;
        let joint = meeting::best_joint([&self.left, &right], usize::MAX)
            .expect("the states of a shortest tour survive");
        Ok(Reached::End(joint.tour([self.left, right])))
    }

    pub fn finish(self: Box<Self>, budget: Budget) -> Result<Vec<usize>, Limit> {
        match self.advance(WorkLimit::ENDLESS, budget)? {
            Reached::End(tour) => Ok(tour),
            Reached::Pause(sweep) => sweep.finish(budget),
        }
    }
}
