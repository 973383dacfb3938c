//! The search for good multipliers: raise those of the nodes with more than two edges in the lightest
//! 1-tree, and lower those of its leaves.
//!
//! Each turn is one *climb*, with ever smaller steps from the best multipliers so far. The steps use a
//! sparse graph. After each *leg* of a few steps the multipliers are *priced* on the complete graph,
//! which gives a true bound, and the edges that the sparse graph lacked.

use itertools::Itertools;

use super::branches::Branches;
use super::sparse::{SparseGraph, SparseTree};
use crate::geometry::tour;
use crate::solvers::curve::{Curve, pyramidal};
use crate::solvers::limits::{Budget, Limit};
use crate::solvers::model::costs::{Costs, Total};
use crate::solvers::model::incumbent::OneTree;
use crate::solvers::model::method::{Method, Pause, Report, Turn};
use crate::solvers::model::tuning::Tuning;
use crate::solvers::spatial::kd_tree::KdTree;

/// Pricing may fall this share short of the sparse graph's value before a second try is worth its time.
const NEGLIGIBLE_SHORTFALL: f64 = 1e-5;
/// The share of its gain that the second try gives up.
const SACRIFICE: f64 = 0.3;

pub struct Ascent<'a> {
    curve: &'a Curve,
    tuning: Tuning,
    /// It is set up in the first turn.
    climber: Option<Climber<'a>>,
}

impl<'a> Ascent<'a> {
    pub fn new(curve: &'a Curve, tuning: Tuning) -> Self {
        Self {
            curve,
            tuning,
            climber: None,
        }
    }

    fn work(&mut self, turn: &Turn) -> Result<Pause, Limit> {
        let Some(climber) = &mut self.climber else {
            let climber = Climber::new(self.curve, self.tuning, turn.budget)?;
            self.climber
                .insert(climber)
                .start_from_pyramidal(turn.budget)?;
            return Ok(Pause::Working);
        };
        let before = climber.pricer.best.bound;
        climber.climb(turn)?;
        let gain = climber.pricer.best.bound - before;
        Ok(Pause::after_gain(gain, turn, &self.tuning))
    }
}

impl Method for Ascent<'_> {
    fn take_turn(&mut self, turn: &Turn) -> Report {
        let pause = self.work(turn).unwrap_or_else(Pause::Stopped);
        Report {
            tree: (self.climber.as_ref()).map(|climber| climber.pricer.best.clone()),
            ..Report::new(pause)
        }
    }
}

struct Climber<'a> {
    tuning: Tuning,
    graph: SparseGraph<'a>,
    branches: Branches,
    pricer: Pricer<'a>,
    /// The first step of the next climb.
    first_step: f64,
}

/// Multipliers, and their tree in the sparse graph.
type Proposal = (Vec<f64>, SparseTree);

struct Pricer<'a> {
    costs: &'a Costs,
    points: KdTree<'a>,
    best: OneTree,
    /// The bound with no multipliers.
    unaided: Total,
}

impl<'a> Climber<'a> {
    fn new(curve: &'a Curve, tuning: Tuning, budget: Budget) -> Result<Self, Limit> {
        let (costs, n) = (&curve.costs, curve.costs.len());
        let points = KdTree::new(costs, 1..n);
        let best = OneTree::new(costs, &points, std::iter::repeat_n(0.0, n), &[], budget)?;
        let mut graph = SparseGraph::new(costs);
        graph.add((curve.neighbours.edges()).map(|(a, b)| (a as usize, b as usize)));
        graph.add(best.edges.iter().copied());
        Ok(Self {
            tuning,
            graph,
            branches: Branches::new(costs, &curve.neighbours, &best),
            pricer: Pricer {
                costs,
                points,
                unaided: best.bound,
                best,
            },
            first_step: tuning.first_step,
        })
    }

    fn start_from_pyramidal(&mut self, budget: Budget) -> Result<(), Limit> {
        let guess = pyramidal::multipliers(self.pricer.costs, budget)?;
        let tree = self.graph.lightest(&guess);
        let complete = self.pricer.price(&(guess, tree), budget)?;
        self.graph.add(complete.edges);
        Ok(())
    }

    fn climb(&mut self, turn: &Turn) -> Result<(), Limit> {
        // A tour in the graph keeps the multipliers from running off.
        self.graph.add(tour::edges(&turn.incumbent.tour));
        let (costs, tuning) = (self.pricer.costs, self.tuning);
        let start = self.pricer.best.multipliers.iter();
        let mut multipliers = start.map(|&value| value as f64).collect_vec();
        let mut slopes = vec![0.0; multipliers.len()];
        let gap = costs.gap(turn.incumbent.length, self.pricer.best.bound);
        let first = self.first_step.min(tuning.step_per_gap * gap);

        self.first_step = first * tuning.climb_decay;
        let (leg, decay) = (tuning.steps_per_leg, tuning.step_decay);
        let size = |step: usize| first * libm::pow(decay, step as f64 / turn.effort as f64);
        for step in (0..turn.effort).step_by(leg) {
            let sizes = (step..step + leg).map(size);
            let proposal = self.leg(&mut multipliers, &mut slopes, sizes, turn.budget)?;
            let complete = self.pricer.price(&proposal, turn.budget)?;
            self.graph.add(complete.edges);
            if self.pricer.best.bound >= costs.ceiling(turn.incumbent.length) {
                break;
            }
        }
        Ok(())
    }

    /// Takes steps of these sizes, and returns the best multipliers on the way. That is often their
    /// mean, in which the steps' zigzag cancels.
    fn leg(
        &mut self,
        multipliers: &mut [f64],
        slopes: &mut [f64],
        sizes: impl ExactSizeIterator<Item = f64>,
        budget: Budget,
    ) -> Result<Proposal, Limit> {
        let (share, momentum) = (1.0 / sizes.len() as f64, self.tuning.momentum);
        let (mut mean, mut best) = (vec![0.0; multipliers.len()], None::<Proposal>);
        for size in sizes {
            budget.check(0)?;
            let tree = self.graph.lightest(multipliers);
            for slope in slopes.iter_mut() {
                *slope = momentum * *slope - 2.0 * (1.0 - momentum);
            }
            for node in tree
                .edges
                .iter()
                .flat_map(|&(a, b)| [a, b])
                .chain(tree.at_zero)
            {
                slopes[node] += 1.0 - momentum;
            }
            slopes[0] = 0.0;
            for (sum, multiplier) in mean.iter_mut().zip(&*multipliers) {
                *sum += share * multiplier;
            }
            if best.as_ref().is_none_or(|best| tree.value > best.1.value) {
                best = Some((multipliers.to_vec(), tree));
            }
            self.branches.step(slopes, size, multipliers);
        }
        let tree = self.graph.lightest(&mean);
        match best {
            Some(best) if best.1.value > tree.value => Ok(best),
            _ => Ok((mean, tree)),
        }
    }
}

impl Pricer<'_> {
    /// Returns the proposal's tree in the complete graph.
    fn price(&mut self, proposal: &Proposal, budget: Budget) -> Result<OneTree, Limit> {
        let tree = self.price_scaled(proposal, 1.0, budget)?;
        // One long edge that is too light spoils the bound for every node near its ends. Smaller
        // multipliers give each edge slack in proportion to its length, and cost a part of the gain.
        let (promised, reached) = (proposal.1.value, self.best.bound as f64);
        let shortfall = promised - tree.bound as f64;
        let is_spoiled =
            tree.bound < self.best.bound || shortfall > NEGLIGIBLE_SHORTFALL * promised;
        if promised > reached && is_spoiled {
            // That part is `SACRIFICE` of what the proposal promises beyond the best so far.
            let shrink = SACRIFICE * (promised - reached) / (promised - self.unaided as f64);
            self.price_scaled(proposal, 1.0 - shrink, budget)?;
        }
        Ok(tree)
    }

    fn price_scaled(
        &mut self,
        proposal: &Proposal,
        scale: f64,
        budget: Budget,
    ) -> Result<OneTree, Limit> {
        let multipliers = proposal.0.iter().map(|multiplier| scale * multiplier);
        let tree = OneTree::new(
            self.costs,
            &self.points,
            multipliers,
            &proposal.1.edges,
            budget,
        )?;
        if tree.bound > self.best.bound {
            self.best = tree.clone();
        }
        Ok(tree)
    }
}
