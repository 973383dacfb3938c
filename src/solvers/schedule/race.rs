//! Bounded sweeps in a few orders of the points, with ever higher caps.

use std::cmp::Reverse;

use itertools::Itertools;
use rayon::prelude::*;

use super::standing::Standing;
use crate::geometry::tour;
use crate::solvers::bounds::{Ascent, OneTree, Plausible};
use crate::solvers::limits::{Budget, Limit};
use crate::solvers::model::costs::{Costs, Total};
use crate::solvers::spatial::neighbours::Neighbours;
use crate::solvers::sweep::bounded::Attempt;
use crate::solvers::sweep::{Tuning, bounded, orders};

/// The work at each separator grows with the number of points.
pub const MAX_NODES: usize = 3000;
/// What one attempt holds beside its states, for each plausible edge.
const BYTES_PER_EDGE: usize = 190;
/// Sets with a large gap get more, once that is what holds their bound down.
const FIRST_EDGES_PER_NODE: usize = 32;
const CAP_GROWTH: usize = 3;
/// No memory holds this many states, so a run that is not exact by then lacks open paths.
const MAX_CAP: usize = 1 << 26;
const ENTRANTS: usize = 8;
/// This many run side by side, whatever the number of threads.
const FINALISTS: usize = 2;

/// The nodes in one order, with multipliers for a 1-tree at its first node.
struct Entrant {
    order: Vec<usize>,
    costs: Costs,
    tree: OneTree,
}

impl Entrant {
    fn new(
        costs: &Costs,
        order: Vec<usize>,
        tour: &[usize],
        budget: Budget,
    ) -> Result<Self, Limit> {
        let (costs, ranks) = (costs.reordered(&order), tour::ranks(&order));
        let neighbours = Neighbours::new(&costs, costs.places(), budget)?;
        let (mut ascent, tour) = (
            Ascent::new(&costs, &neighbours, budget)?,
            tour.iter().map(|&node| ranks[node]).collect_vec(),
        );
        for steps in [200, 400, 400] {
            ascent.climb(steps, &tour, budget)?;
        }
        Ok(Self {
            tree: ascent.best,
            order,
            costs,
        })
    }

    /// Also returns whether only more edges could raise the bound.
    fn attempt(
        &self,
        ceiling: Total,
        Allowance {
            cap,
            edges_per_node,
        }: Allowance,
        tuning: Tuning,
        budget: Budget,
    ) -> Result<(Attempt, bool), Limit> {
        let plausible = Plausible::new(&self.costs, &self.tree, ceiling, edges_per_node, budget)?;
        let mut attempt = bounded::attempt(&self.costs, &plausible, cap, tuning, budget);
        attempt
            .tour
            .iter_mut()
            .flatten()
            .for_each(|node| *node = self.order[*node]);
        let is_at_ceiling = attempt.bound >= plausible.ceiling;
        Ok((attempt, is_at_ceiling))
    }
}

#[derive(Clone, Copy)]
struct Allowance {
    cap: usize,
    edges_per_node: usize,
}

pub struct Race {
    allowance: Allowance,
    /// The best first, and the gap that they were chosen for.
    entrants: Vec<Entrant>,
    chosen_for: Total,
    /// What keeps a higher cap from helping.
    pub stuck_at: Option<Limit>,
}

impl Race {
    pub fn new(cap: usize) -> Self {
        Self {
            allowance: Allowance {
                cap,
                edges_per_node: FIRST_EDGES_PER_NODE,
            },
            entrants: Vec::new(),
            chosen_for: 0,
            stuck_at: None,
        }
    }

    pub fn run(
        &mut self,
        costs: &Costs,
        tree: &OneTree,
        standing: &mut Standing,
        tuning: Tuning,
        budget: Budget,
    ) -> Result<(), Limit> {
        let fixed = FINALISTS * BYTES_PER_EDGE * self.allowance.edges_per_node * costs.len();
        if fixed > budget.memory() {
            self.stuck_at = Some(Limit::Memory);
            return Ok(());
        }
        let gap = standing.length - tree.bound;
        if self.entrants.is_empty() || 3 * gap < 2 * self.chosen_for {
            let plausible = Plausible::new(
                costs,
                tree,
                costs.ceiling(standing.length),
                FIRST_EDGES_PER_NODE,
                budget,
            )?;
            let mut orders = orders::promising(costs, &plausible, budget)?;
            orders.truncate(ENTRANTS - self.entrants.len());
            let new = orders
                .into_par_iter()
                .map(|order| Entrant::new(costs, order, &standing.tour, budget));
            self.entrants.extend(new.collect::<Result<Vec<_>, _>>()?);
            self.chosen_for = gap;
        }
        let (mut results, mut lacks_edges, ceiling) =
            (Vec::new(), false, costs.ceiling(standing.length));
        for pair in self.entrants.chunks(FINALISTS) {
            let run = |entrant: &Entrant| {
                entrant.attempt(
                    ceiling,
                    self.allowance,
                    tuning,
                    budget.share(fixed, FINALISTS),
                )
            };
            for (attempt, is_at_ceiling) in pair
                .par_iter()
                .map(run)
                .collect::<Vec<_>>()
                .into_iter()
                .flatten()
            {
                standing.raise(attempt.bound);
                attempt
                    .tour
                    .into_iter()
                    .for_each(|tour| standing.offer(costs, tour));
                results.push((attempt.bound, attempt.limit));
                lacks_edges |= is_at_ceiling;
            }
            // A run that was cut short must not decide which tour is called optimal.
            budget.check(0)?;
            if standing.is_closed(costs, budget) {
                return Ok(());
            }
        }
        let ranked = results
            .into_iter()
            .zip(std::mem::take(&mut self.entrants))
            .sorted_by_key(|((bound, _), _)| Reverse(*bound));
        let keep = (ranked.len() / 2).max(FINALISTS);
        let limits: Vec<_>;
        (limits, self.entrants) = ranked
            .take(keep)
            .map(|((_, limit), entrant)| (limit, entrant))
            .unzip();
        let limit_of_all = limits
            .into_iter()
            .reduce(|first, other| other.and(first))
            .flatten();
        self.stuck_at = limit_of_all.or((self.allowance.cap > MAX_CAP).then_some(Limit::OpenPaths));
        if lacks_edges && self.allowance.edges_per_node < costs.len() {
            self.allowance.edges_per_node *= 2;
        }
        self.allowance.cap *= if self.stuck_at.is_some() {
            1
        } else {
            CAP_GROWTH
        };
        Ok(())
    }
}
