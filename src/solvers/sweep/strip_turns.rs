//! The sweep along the strip, as a method of the scheduler.

use super::{Reached, Sweep, WorkLimit};
use crate::solvers::curve::Curve;
use crate::solvers::limits::Limit;
use crate::solvers::model::method::{Method, Pause, Report, Turn};
use crate::solvers::model::tuning::Tuning;

pub enum SweepState<'a> {
    /// It can go on.
    Paused(Box<Sweep<'a>>),
    /// Its tables are gone, so it cannot.
    Stopped(Limit),
}

pub struct StripSweep<'a> {
    /// `None` once it has finished.
    state: Option<SweepState<'a>>,
    curve: &'a Curve,
    tuning: Tuning,
}

impl<'a> StripSweep<'a> {
    pub fn new(state: SweepState<'a>, curve: &'a Curve, tuning: Tuning) -> Self {
        Self {
            state: Some(state),
            curve,
            tuning,
        }
    }

    fn stop(&mut self, limit: Limit) -> Report {
        self.state = Some(SweepState::Stopped(limit));
        limit.into()
    }
}

impl Method for StripSweep<'_> {
    fn take_turn(&mut self, turn: &Turn) -> Report {
        let sweep = match self.state.take() {
            Some(SweepState::Paused(sweep)) => sweep,
            Some(SweepState::Stopped(limit)) => return self.stop(limit),
            None => return Report::new(Pause::Done),
        };
        let work = match turn.round {
            // It has just had its head start.
            0 => WorkLimit::of(0),
            _ => sweep.sides().work_limit(turn.effort, &self.tuning),
        };
        match sweep.advance(work, turn.budget) {
            Ok(Reached::End(tour)) => {
                Report::new(Pause::Proved).with_tour(self.curve.in_curve_order(&tour))
            }
            Ok(Reached::Pause(sweep)) => {
                self.state = Some(SweepState::Paused(sweep));
                Report::new(Pause::Working)
            }
            Err(limit) => self.stop(limit),
        }
    }

    fn bytes(&self) -> usize {
        match &self.state {
            Some(SweepState::Paused(sweep)) => sweep.bytes(),
            _ => 0,
        }
    }
}
