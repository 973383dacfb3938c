//! Bounded sweeps as a method of the scheduler: in a few orders of the nodes, with ever higher caps.

use std::cmp::Reverse;
use std::sync::OnceLock;

use itertools::Itertools;
use rayon::prelude::*;

use super::bounded::{self, Attempt, Goal};
use super::orders;
use super::targets::TargetLists;
use crate::geometry::tour;
use crate::solvers::bounds::{Bottlenecks, Plausible};
use crate::solvers::curve::Curve;
use crate::solvers::limits::{Budget, Limit};
use crate::solvers::model::costs::Total;
use crate::solvers::model::incumbent::{Incumbent, OneTree};
use crate::solvers::model::method::{Method, Pause, Report, Turn};
use crate::solvers::model::tuning::Tuning;

pub struct BoundedSweeps<'a> {
    curve: &'a Curve,
    tuning: Tuning,
    cap: usize,
    /// How many plausible edges may be listed.
    edges_per_node: usize,
    /// The best first, and the gap that they were chosen for.
    orders: Vec<Vec<usize>>,
    chosen_for: Total,
    has_sought_tour: bool,
}

/// What the sweeps of one turn share.
struct Graph<'a> {
    tree: &'a OneTree,
    bottlenecks: Bottlenecks,
    plausible: Plausible,
}

impl<'a> BoundedSweeps<'a> {
    pub fn new(curve: &'a Curve, tuning: Tuning) -> Self {
        Self {
            curve,
            tuning,
            cap: tuning.first_cap,
            edges_per_node: tuning.first_edges_per_node,
            orders: Vec::new(),
            chosen_for: 0,
            has_sought_tour: false,
        }
    }

    /// Round 0 only looks at the set's shape.
    fn look_at_shape(&mut self) -> Pause {
        let breadth = self.curve.breadth();
        if breadth <= self.tuning.thin_breadth {
            self.edges_per_node = self.tuning.thin_edges_per_node;
        }
        if breadth <= self.tuning.max_breadth {
            Pause::Working
        } else {
            Pause::Done
        }
    }

    /// Improves `best`, which starts as the incumbent.
    fn work(&mut self, tree: &OneTree, best: &mut Incumbent, turn: &Turn) -> Result<(), Limit> {
        let (costs, budget) = (&self.curve.costs, turn.budget.uncounted());
        let affordable = budget.memory() / self.tuning.bytes_per_edge;
        let most = affordable.min(self.edges_per_node * costs.len());
        if most < self.tuning.least_edges_per_node * costs.len() {
            return Err(Limit::Memory);
        }
        let (bottlenecks, ceiling) = (Bottlenecks::new(costs, tree), costs.ceiling(best.length));
        let graph = Graph {
            plausible: Plausible::new(costs, tree, &bottlenecks, ceiling, most, budget)?,
            bottlenecks,
            tree,
        };
        // No sweep can close the gap with a list that was cut short, and the next climb may well help.
        if turn.round == 1 && graph.plausible.ceiling < ceiling {
            return Ok(());
        }
        self.choose_orders(&graph, best.length - tree.bound, budget)?;
        let budget = budget.share(size_of_val(&graph.plausible.edges[..]), 1);
        let mut attempts = Vec::new();
        for orders in self.orders.chunks(self.tuning.parallel_orders) {
            attempts.extend(self.side_by_side(orders, &graph, best, false, budget));
            budget.check(0)?;
            if best.is_optimal(costs) {
                return Ok(());
            }
        }
        self.learn_from(attempts, &graph.plausible, most == affordable)?;
        // Under one cap, a second search would find much the same tour.
        if graph.plausible.ceiling == ceiling && !std::mem::replace(&mut self.has_sought_tour, true)
        {
            let orders = &self.orders[..self.orders.len().min(self.tuning.parallel_orders)];
            self.side_by_side(orders, &graph, best, true, budget);
        }
        budget.check(0)
    }

    fn choose_orders(&mut self, graph: &Graph, gap: Total, budget: Budget) -> Result<(), Limit> {
        if !self.orders.is_empty() && gap as f64 >= self.tuning.reorder_gap * self.chosen_for as f64
        {
            return Ok(());
        }
        let new = orders::promising(&self.curve.costs, &graph.plausible, budget)?;
        if graph.plausible.edges.len() > self.tuning.edges_for_more_orders {
            self.orders = new.into_iter().take(self.tuning.parallel_orders).collect();
        } else {
            self.orders.extend(new);
            self.orders = self
                .orders
                .drain(..)
                .unique()
                .take(self.tuning.orders)
                .collect();
        }
        self.chosen_for = gap;
        Ok(())
    }

    /// Sweeps in each of these orders, and improves `best`.
    fn side_by_side(
        &self,
        orders: &[Vec<usize>],
        graph: &Graph,
        best: &mut Incumbent,
        seeks_tour: bool,
        budget: Budget,
    ) -> Vec<Attempt> {
        let (costs, halt) = (&self.curve.costs, OnceLock::new());
        let budget = budget.share(0, orders.len()).halted_by(&halt);
        let attempt = |(rank, order): (usize, &Vec<usize>)| {
            let attempt = self.attempt(order, graph, best, seeks_tour, budget);
            // Stopping the others must change no result. Either they can find no tour, or this one's counts first.
            let length = match &attempt.tour {
                Some(tour) if rank == 0 => costs.total(tour),
                _ => best.length,
            };
            if attempt.bound >= costs.ceiling(length) {
                halt.get_or_init(|| Limit::Interrupt);
            }
            attempt
        };
        let mut attempts: Vec<Attempt> = orders.par_iter().enumerate().map(attempt).collect();
        for attempt in &mut attempts {
            best.bound = best.bound.max(attempt.bound);
            if let Some(tour) = attempt.tour.take() {
                best.offer(costs, tour);
            }
            if best.is_optimal(costs) {
                break;
            }
        }
        attempts
    }

    /// Its tour is one of the curve's nodes, and its bound holds for the complete graph.
    fn attempt(
        &self,
        order: &[usize],
        graph: &Graph,
        best: &Incumbent,
        seeks_tour: bool,
        budget: Budget,
    ) -> Attempt {
        let (costs, ranks) = (self.curve.costs.reordered(order), tour::ranks(order));
        let multipliers = (graph.bottlenecks).rerooted(&self.curve.costs, graph.tree, order[0]);
        let multipliers = order.iter().map(|&node| multipliers[node]).collect_vec();
        let edges = graph.plausible.edges.iter();
        let edges = edges.map(|edge| edge.ends.map(|end| ranks[end as usize]).into());
        let targets = TargetLists::new(&costs, edges);
        let goal = Goal {
            cap: if seeks_tour {
                self.tuning.tour_seeking_cap
            } else {
                self.cap
            },
            // Every shorter tour keeps to the listed edges.
            ceiling: graph.plausible.ceiling.min(costs.ceiling(best.length)),
            seeks_tour,
        };
        let mut attempt =
            bounded::attempt(&costs, targets, &multipliers, goal, self.tuning, budget);
        for node in attempt.tour.iter_mut().flatten() {
            *node = order[*node];
        }
        attempt
    }

    /// Keeps the better orders, and raises what held the best one back. Fails if that cannot be done.
    fn learn_from(
        &mut self,
        attempts: Vec<Attempt>,
        plausible: &Plausible,
        is_list_full: bool,
    ) -> Result<(), Limit> {
        let mut ranked = attempts
            .into_iter()
            .zip(self.orders.drain(..))
            .collect_vec();
        ranked.sort_by_key(|(attempt, _)| (Reverse(attempt.bound), attempt.states));
        let kept = (ranked.len() / 2).max(self.tuning.parallel_orders);
        // Orders with the very same bound differ only where it does not matter.
        ranked.dedup_by(|a, b| a.0.bound == b.0.bound && a.0.bound < plausible.ceiling);
        ranked.truncate(kept);
        let attempts: Vec<Attempt>;
        (attempts, self.orders) = ranked.into_iter().unzip();
        let lacks_edges = attempts[0].bound >= plausible.ceiling;
        if lacks_edges && is_list_full || attempts.iter().all(|attempt| attempt.limit.is_some()) {
            return Err(Limit::Memory);
        }
        if self.cap > self.tuning.max_cap {
            return Err(Limit::OpenPaths);
        }
        if lacks_edges {
            self.edges_per_node = (2 * self.edges_per_node).min(self.curve.costs.len());
        }
        // Where few layers reached the cap, a far higher one costs little more.
        let work = attempts[0].states + plausible.edges.len() / self.tuning.edges_per_state;
        let [least, most] = self.tuning.cap_growth;
        self.cap *= (work / attempts[0].capped_states.max(self.cap)).clamp(least, most);
        Ok(())
    }
}

impl Method for BoundedSweeps<'_> {
    fn take_turn(&mut self, turn: &Turn) -> Report {
        let (Some(tree), 1..) = (&turn.incumbent.tree, turn.round) else {
            return Report::new(self.look_at_shape());
        };
        let mut best = turn.incumbent.without_tree();
        let pause = match self.work(tree, &mut best, turn) {
            Ok(()) => Pause::Working,
            Err(limit) => Pause::Stopped(limit),
        };
        Report::new(pause)
            .with_bound(best.bound)
            .with_tour(best.tour)
    }
}
