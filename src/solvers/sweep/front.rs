//! One sweep, from one end of the strip.

use super::Tuning;
use super::rules::envelope::Envelope;
use super::rules::history::{self, History};
use super::rules::look_ahead::LookAhead;
use super::rules::reduce::Reduce;
use super::state::{Layer, State};
use super::trail::Trail;
use super::transitions::Parent;
use super::window::Window;
use crate::solvers::budget::{Budget, Exhausted};
use crate::solvers::costs::{Costs, Frame};

/// The limits are checked once in this many states.
const CHECK_INTERVAL: usize = 1024;

pub struct Front<'a> {
    pub window: Window<'a>,
    pub layer: Layer,
    pub trail: Trail,
    previous: Layer,
    tuning: Tuning,
    history: History,
    envelope: Envelope,
    look_ahead: LookAhead,
    reduce: Reduce,
    unchecked: usize,
}

impl<'a> Front<'a> {
    pub fn new(costs: &'a Costs, frame: &'a Frame, window: usize, tuning: Tuning) -> Self {
        Self {
            window: Window::new(costs, frame, window),
            layer: Layer::initial(),
            trail: Trail::default(),
            previous: Layer::default(),
            tuning,
            history: History::new(if tuning.history { window / 16 + 1 } else { 0 }),
            envelope: Envelope::default(),
            look_ahead: LookAhead::default(),
            reduce: Reduce::default(),
            unchecked: 0,
        }
    }

    /// Moves the separator until `count` points are behind it. At least one stays ahead.
    pub fn advance_to(&mut self, count: usize, budget: Budget) -> Result<(), Exhausted> {
        let mut reported = self.window.first;
        while self.window.first < count {
            self.window.move_to(self.window.first + 1);
            self.branch(budget)?;
            self.prune(budget)?;
            if self.window.first - reported >= 256 || self.layer.states.len() > 256 {
                budget.advance(self.window.first - std::mem::replace(&mut reported, self.window.first));
            }
        }
        Ok(())
    }

    #[inline]
    fn tick(&mut self, budget: Budget) -> Result<(), Exhausted> {
        self.unchecked += 1;
        if !self.unchecked.is_multiple_of(CHECK_INTERVAL) {
            return Ok(());
        }
        // States, paths and steps are numbered in 32 bits.
        if self.layer.paths.len().max(self.trail.steps.len()) > 1 << 30 {
            return Err(Exhausted::Memory);
        }
        budget.check(self.bytes_beside_envelope() + self.envelope.bytes_with(0))
    }

    fn bytes_beside_envelope(&self) -> usize {
        let layers = self.layer.bytes_with(8 * CHECK_INTERVAL) + self.previous.bytes_with(0);
        layers + self.trail.bytes_with(self.layer.states.len()) + self.window.bytes()
    }

    fn branch(&mut self, budget: Budget) -> Result<(), Exhausted> {
        std::mem::swap(&mut self.layer, &mut self.previous);
        self.layer.clear();
        let least = self.previous.alive().map(|state| self.previous.states[state].cost).min();
        let least = least.expect("some state of a shortest tour survives");
        for number in 0..self.previous.states.len() {
            let state = self.previous.states[number];
            if state.is_alive {
                let outlook = self.history.outlook(&mut self.window, &self.trail, state.step);
                let parent = Parent {
                    state: State { cost: state.cost - least, ..state },
                    paths: self.previous.paths_of(number),
                    outlook,
                };
                parent.add_children(&self.window, &mut self.layer)?;
                self.tick(budget)?;
            }
        }
        Ok(())
    }

    fn prune(&mut self, budget: Budget) -> Result<(), Exhausted> {
        if self.tuning.envelope {
            let rest = budget.share(self.bytes_beside_envelope(), 1);
            self.envelope.prune(&mut self.window, &mut self.layer, rest)?;
        }
        for state in 0..self.layer.states.len() {
            if self.tuning.history && self.layer.states[state].is_alive {
                history::prune(&mut self.window, &mut self.layer, state);
            }
            if self.tuning.look_ahead && self.layer.states[state].is_alive {
                self.look_ahead.prune(&mut self.window, &mut self.layer, state);
            }
            self.tick(budget)?;
        }
        if self.tuning.reduce && self.layer.states.len() > 2 {
            self.reduce.prune(&mut self.layer);
        }
        self.layer
            .states
            .iter_mut()
            .filter(|state| state.is_alive)
            .for_each(|state| self.trail.record(state));
        self.trail.collect_garbage(&mut self.layer.states);
        Ok(())
    }
}
