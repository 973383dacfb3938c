//! One sweep, from one end of the strip.

use super::distant::Distant;
use super::rules::envelope::Envelope;
use super::rules::history::{self, History};
use super::rules::hub;
use super::rules::look_ahead::LookAhead;
use super::rules::reduce::Reduce;
use super::rules::wager::Wager;
use super::state::{Layer, State};
use super::trail::Trail;
use super::transitions::Parent;
use super::window::Window;
use crate::solvers::limits::{Budget, Limit};
use crate::solvers::model::costs::{Costs, Total};
use crate::solvers::model::tuning::Tuning;

/// The limits are checked once in this many states.
const CHECK_INTERVAL: usize = 1024;

/// The `layer` stands just before `window.first`. Between steps, each live state's `step` leads through
/// the `trail` to its edges, whose cost is `base` plus the state's own.
pub struct Front<'a> {
    pub window: Window<'a>,
    pub layer: Layer,
    pub trail: Trail,
    /// What the layer's costs are relative to.
    pub base: Total,
    pub wager: Option<Wager>,
    previous: Layer,
    tuning: Tuning,
    history: History,
    envelope: Envelope,
    look_ahead: LookAhead,
    reduce: Reduce,
    unchecked: usize,
}

impl<'a> Front<'a> {
    pub fn new(costs: &'a Costs, distant: Distant<'a>, window: usize, tuning: Tuning) -> Self {
        Self {
            window: Window::new(costs, distant, window),
            layer: Layer::initial(),
            trail: Trail::default(),
            base: 0,
            wager: None,
            previous: Layer::default(),
            tuning,
            history: History::new(if tuning.history { window / 16 + 1 } else { 0 }),
            envelope: Envelope::default(),
            look_ahead: LookAhead::default(),
            reduce: Reduce::default(),
            unchecked: 0,
        }
    }

    /// Moves the separator past one more point. At least one stays ahead.
    pub fn step(&mut self, budget: Budget) -> Result<(), Limit> {
        self.branch(budget)?;
        self.prune(budget)?;
        self.record();
        Ok(())
    }

    #[inline]
    fn tick(&mut self, budget: Budget) -> Result<(), Limit> {
        self.unchecked += 1;
        if !self.unchecked.is_multiple_of(CHECK_INTERVAL) {
            return Ok(());
        }
        // States, paths and steps are numbered in 32 bits.
        if self.layer.paths.len().max(self.trail.steps.len()) > 1 << 30 {
            return Err(Limit::Memory);
        }
        budget.check(self.bytes())
    }

    pub fn bytes(&self) -> usize {
        self.bytes_beside_envelope() + self.envelope.bytes_with(0)
    }

    fn bytes_beside_envelope(&self) -> usize {
        let layers = self.layer.bytes_with(8 * CHECK_INTERVAL) + self.previous.bytes_with(0);
        layers + self.trail.bytes_with(self.layer.states.len()) + self.window.bytes()
    }

    pub fn branch(&mut self, budget: Budget) -> Result<(), Limit> {
        self.window.move_to(self.window.first + 1);
        std::mem::swap(&mut self.layer, &mut self.previous);
        self.layer.clear();
        let least = self
            .previous
            .alive()
            .map(|state| self.previous.states[state].cost)
            .min();
        let least = least.expect("some state of a shortest tour survives");
        self.base += Total::from(least);
        for number in 0..self.previous.states.len() {
            let state = self.previous.states[number];
            if state.is_alive {
                let outlook = self
                    .history
                    .outlook(&mut self.window, &self.trail, state.step);
                let parent = Parent {
                    state: State {
                        cost: state.cost - least,
                        ..state
                    },
                    paths: self.previous.paths_of(number),
                    outlook,
                };
                parent.add_children(&self.window, &mut self.layer)?;
                self.tick(budget)?;
            }
        }
        Ok(())
    }

    pub fn prune(&mut self, budget: Budget) -> Result<(), Limit> {
        hub::prune(self.window.costs, self.window.first, &mut self.layer);
        if self.tuning.envelope {
            let rest = budget.share(self.bytes_beside_envelope(), 1);
            self.envelope
                .prune(&mut self.window, &mut self.layer, rest)?;
        }
        for state in 0..self.layer.states.len() {
            if self.tuning.history && self.layer.states[state].is_alive {
                history::prune(&mut self.window, &mut self.layer, state);
            }
            if self.tuning.look_ahead && self.layer.states[state].is_alive {
                self.look_ahead
                    .prune(&mut self.window, &mut self.layer, state);
            }
            self.tick(budget)?;
        }
        if self.tuning.reduce && self.layer.states.len() > 2 {
            self.reduce.prune(&mut self.layer);
        }
        if let Some(wager) = &mut self.wager {
            wager.prune(&mut self.window, self.base, &mut self.layer);
        }
        Ok(())
    }

    pub fn record(&mut self) {
        self.layer
            .states
            .iter_mut()
            .filter(|state| state.is_alive)
            .for_each(|state| self.trail.record(state));
        self.trail.collect_garbage(&mut self.layer.states);
    }
}
