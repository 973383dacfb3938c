//! The sweep with a global bound, and a cap on its states.
//!
//! It looks only for tours below a ceiling. Where a layer passes the cap, the states with the
//! highest bounds are dropped. A shortest tour then survives, or is no shorter than the ceiling or
//! the bound of a dropped state. So every run gives a lower bound, and a run that drops nothing is
//! exact.

use super::Tuning;
use super::distant::Distant;
use super::front::Front;
use super::rules::bound::Bound;
use super::state::{MAX_PATHS, MAX_WINDOW};
use crate::geometry::tour;
use crate::solvers::bounds::Plausible;
use crate::solvers::limits::{Budget, Limit};
use crate::solvers::model::costs::{Costs, Total};

/// This many times the cap goes into the other rules, which will drop most of them.
const SLACK: usize = 3;

pub struct Attempt {
    pub tour: Option<Vec<usize>>,
    /// No tour is shorter.
    pub bound: Total,
    /// Why it ended early.
    pub limit: Option<Limit>,
}

/// Sweeps the nodes in their order.
pub fn attempt(
    costs: &Costs,
    plausible: &Plausible,
    cap: usize,
    tuning: Tuning,
    budget: Budget,
) -> Attempt {
    let front = Front::new(
        costs,
        Distant::Listed(plausible),
        tuning.window.unwrap_or(MAX_WINDOW),
        tuning,
    );
    let rule = Bound::new(&front.window, plausible);
    let mut run = CappedSweep {
        front,
        rule,
        cap,
        ceiling: plausible.ceiling,
        dropped: plausible.ceiling,
        kept: Total::MIN,
    };
    match run.sweep(budget) {
        Ok(tour) => {
            let found = tour
                .as_ref()
                .map_or(Total::MAX, |tour| costs.ceiling(costs.total(tour)));
            Attempt {
                tour,
                bound: run.dropped.min(found),
                limit: None,
            }
        }
        Err(limit) => Attempt {
            tour: None,
            bound: run.dropped.min(run.kept),
            limit: Some(limit),
        },
    }
}

struct CappedSweep<'a> {
    front: Front<'a>,
    rule: Bound<'a>,
    cap: usize,
    ceiling: Total,
    /// The least bound of a dropped state, and that of the last whole layer.
    dropped: Total,
    kept: Total,
}

impl CappedSweep<'_> {
    fn sweep(&mut self, budget: Budget) -> Result<Option<Vec<usize>>, Limit> {
        let (costs, last) = (self.front.window.costs, self.front.window.costs.len() - 1);
        while self.front.window.first < last {
            budget.check(0)?;
            self.front.branch(budget)?;
            // The bound is the cheapest rule, and it is sharper after the others.
            if self.keep_best(self.cap.saturating_mul(SLACK)).is_none() {
                return Ok(None);
            }
            self.front.prune(budget)?;
            let Some(least) = self.keep_best(self.cap) else {
                return Ok(None);
            };
            self.kept = least;
            self.front.record();
        }
        // One point is left, so each state is one path.
        let Front { layer, trail, .. } = &self.front;
        let ends = |state: usize| layer.paths_of(state)[0].map(|end| (end.point as usize, last));
        let closed = |&state: &usize| {
            ends(state)
                .iter()
                .fold(layer.states[state].cost, |sum, &(a, b)| {
                    sum + costs.cost(a, b)
                })
        };
        let best = layer.alive().min_by_key(closed);
        Ok(best.map(|state| {
            tour::from_edges(
                last + 1,
                trail
                    .edges(layer.states[state].step, last)
                    .chain(ends(state)),
            )
        }))
    }

    /// Returns the least bound of a state that is kept.
    fn keep_best(&mut self, count: usize) -> Option<Total> {
        let (mut bounds, layer) = (self.bounds(), &mut self.front.layer);
        let mut over: Vec<_> = bounds
            .extract_if(.., |&mut (_, state)| {
                layer.paths_of(state).len() == MAX_PATHS
            })
            .collect();
        if bounds.len() > count {
            bounds.select_nth_unstable(count);
            over.extend(bounds.drain(count..));
        }
        for (bound, state) in over {
            (layer.states[state].is_alive, self.dropped) = (false, self.dropped.min(bound));
        }
        bounds.into_iter().map(|(bound, _)| bound).min()
    }

    /// Applies the rule, and returns the survivors with their bounds.
    fn bounds(&mut self) -> Vec<(Total, usize)> {
        let Front {
            window,
            layer,
            base,
            ..
        } = &mut self.front;
        let can_span = self.rule.prepare(window, layer);
        let mut survivors = Vec::new();
        for state in 0..layer.states.len() {
            layer.states[state].is_alive &= can_span;
            if layer.states[state].is_alive {
                let spent = window
                    .costs
                    .without_rewards(*base + Total::from(layer.states[state].cost));
                survivors.extend(
                    self.rule
                        .prune(layer, state, spent, self.ceiling)
                        .map(|bound| (bound, state)),
                );
            }
        }
        survivors
    }
}
