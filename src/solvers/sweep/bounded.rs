//! The sweep with a global bound, and a cap on its states.
//!
//! It looks only for tours below a ceiling. Where a layer passes the cap, the states with the
//! highest bounds are dropped. A shortest tour then survives, or is no shorter than the ceiling or
//! the bound of a dropped state. So every run gives a lower bound, and a run that drops nothing is
//! exact.

use super::distant::Distant;
use super::front::Front;
use super::list_bounds::ListBounds;
use super::rules::bound::Bound;
use super::state::{MAX_PATHS, MAX_WINDOW};
use super::targets::TargetLists;
use crate::geometry::tour;
use crate::solvers::limits::{Budget, Limit};
use crate::solvers::model::costs::{Cost, Costs, Total};
use crate::solvers::model::tuning::Tuning;

/// This many times the cap goes into the other rules, which will drop most of them.
const SLACK: usize = 3;
/// In a layer this small, a second look at the bounds costs more than the states that it drops.
const THIN_LAYER: usize = 16;

#[derive(Clone, Copy)]
pub struct Goal {
    /// The most states in a layer.
    pub cap: usize,
    /// Only shorter tours are sought.
    pub ceiling: Total,
    /// Otherwise the ceiling comes down to each dropped state. The bound is then the same, for far
    /// less work, but no tour above it is found.
    pub seeks_tour: bool,
}

#[derive(Default)]
pub struct Attempt {
    /// It lies below the ceiling.
    pub tour: Option<Vec<usize>>,
    /// No tour is shorter, unless every shortest one has an edge that was not listed.
    pub bound: Total,
    /// Why it ended early.
    pub limit: Option<Limit>,
    /// The states of all layers, and of those that reached the cap.
    pub states: usize,
    pub capped_states: usize,
}

/// Sweeps the nodes in their order. It is right for any order and any multipliers.
pub fn attempt(
    costs: &Costs,
    targets: TargetLists,
    multipliers: &[Cost],
    goal: Goal,
    tuning: Tuning,
    budget: Budget,
) -> Attempt {
    let rule = match Bound::new(&targets, multipliers, budget.share(targets.bytes(), 1)) {
        Ok(rule) => rule,
        Err(limit) => {
            return Attempt {
                limit: Some(limit),
                ..Attempt::default()
            };
        }
    };
    let window = tuning.window.unwrap_or(MAX_WINDOW);
    let mut run = CappedSweep {
        front: Front::new(
            costs,
            Distant::Listed(Box::new(ListBounds::new(costs, targets))),
            window,
            tuning,
        ),
        rule,
        goal,
        dropped: goal.ceiling,
        kept: 0,
        result: Attempt::default(),
    };
    match run.sweep(budget) {
        Ok(Some(tour)) if costs.total(&tour) < goal.ceiling => {
            run.result.bound = run.dropped.min(costs.ceiling(costs.total(&tour)));
            run.result.tour = Some(tour);
        }
        Ok(_) => run.result.bound = run.dropped,
        Err(limit) => {
            (run.result.bound, run.result.limit) = (run.dropped.min(run.kept), Some(limit))
        }
    }
    run.result
}

struct CappedSweep<'a> {
    front: Front<'a>,
    rule: Bound<'a>,
    goal: Goal,
    /// The least bound of a dropped state, and that of the last whole layer.
    dropped: Total,
    kept: Total,
    result: Attempt,
}

impl CappedSweep<'_> {
    /// The best tour of the states that survive, if any do.
    fn sweep(&mut self, budget: Budget) -> Result<Option<Vec<usize>>, Limit> {
        let (last, cap) = (self.front.window.costs.len() - 1, self.goal.cap);
        while self.front.window.first < last {
            let rest = budget.share(self.rule.bytes(), 1);
            rest.check(self.front.bytes())?;
            self.front.branch(rest)?;
            // The bound is the cheapest rule, and it is sharper after the others.
            let Some(mut least) = self.keep_best(cap.saturating_mul(SLACK), rest)? else {
                return Ok(None);
            };
            self.front.prune(rest)?;
            let alive = self.front.layer.alive().count();
            if alive == 0 || alive > cap.min(THIN_LAYER) {
                match self.keep_best(cap, rest)? {
                    Some(sharper) => least = sharper,
                    None => return Ok(None),
                }
            }
            self.kept = least;
            self.result.states += alive.min(cap);
            self.result.capped_states += if alive >= cap { cap } else { 0 };
            self.front.record();
        }
        Ok(self.closed_tour())
    }

    /// One point is left, so each state is one path.
    fn closed_tour(&self) -> Option<Vec<usize>> {
        let Front {
            layer,
            trail,
            window,
            ..
        } = &self.front;
        let last = window.first;
        let ends = |state: usize| layer.paths_of(state)[0].map(|end| (end.point as usize, last));
        let closed = |&state: &usize| {
            let closing = ends(state).map(|(a, b)| window.costs.cost(a, b));
            layer.states[state].cost + closing[0] + closing[1]
        };
        let best = layer.alive().min_by_key(closed)?;
        let edges = trail.edges(layer.states[best].step, last).chain(ends(best));
        Some(tour::from_edges(last + 1, edges))
    }

    /// Returns the least bound of a state that is kept.
    fn keep_best(&mut self, count: usize, budget: Budget) -> Result<Option<Total>, Limit> {
        let (mut bounds, layer) = (self.bounds(budget)?, &mut self.front.layer);
        let is_full = |(_, state): &mut (Total, usize)| layer.paths_of(*state).len() == MAX_PATHS;
        let mut over: Vec<_> = bounds.extract_if(.., is_full).collect();
        if bounds.len() > count {
            bounds.select_nth_unstable(count);
            over.extend(bounds.drain(count..));
        }
        for (bound, state) in over {
            (layer.states[state].is_alive, self.dropped) = (false, self.dropped.min(bound));
        }
        Ok(bounds.into_iter().map(|(bound, _)| bound).min())
    }

    /// Applies the rule, and returns the survivors with their bounds.
    fn bounds(&mut self, budget: Budget) -> Result<Vec<(Total, usize)>, Limit> {
        let Front {
            window,
            layer,
            base,
            ..
        } = &mut self.front;
        let ceiling = if self.goal.seeks_tour {
            self.goal.ceiling
        } else {
            self.dropped
        };
        let mut survivors = Vec::new();
        if !self.rule.prepare(window, layer) {
            return Ok(survivors);
        }
        for state in 0..layer.states.len() {
            if state % 1024 == 1023 {
                budget.check(0)?;
            }
            if layer.states[state].is_alive {
                let spent = *base + Total::from(layer.states[state].cost);
                let bound =
                    self.rule
                        .prune(layer, state, window.costs.without_rewards(spent), ceiling);
                survivors.extend(bound.map(|bound| (bound, state)));
            }
        }
        self.rule.shorten_lists(window);
        Ok(survivors)
    }
}
