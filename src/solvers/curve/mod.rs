//! The order of the points along their curve. It only guides the methods: each is right in any order.

mod crowding;
mod jumps;
pub mod pyramidal;
#[cfg(test)]
mod tests;
pub mod walk;

use crate::geometry::tour;
use crate::solvers::limits::{Budget, Limit};
use crate::solvers::model::costs::Costs;
use crate::solvers::model::problem::Problem;
use crate::solvers::spatial::neighbours::Neighbours;

/// A problem's nodes, numbered along their curve. Node 0 is the hub of a path, and otherwise an end
/// of the curve.
pub struct Curve {
    pub costs: Costs,
    pub neighbours: Neighbours,
    /// The problem's number for each node.
    pub order: Vec<usize>,
}

impl Curve {
    pub fn find(problem: &Problem, budget: Budget) -> Result<Self, Limit> {
        let costs = problem.costs();
        let neighbours = Neighbours::new(&costs, costs.places(), budget)?;
        let order = walk::along_spanning_tree(&costs, &neighbours);
        budget.check(0)?;
        Ok(Self::in_order(&costs, &neighbours, order))
    }

    /// The hub, if there is one, comes first in `order`.
    pub fn in_order(costs: &Costs, neighbours: &Neighbours, order: Vec<usize>) -> Self {
        Self {
            costs: costs.reordered(&order),
            neighbours: neighbours.reordered(&order),
            order,
        }
    }

    /// A tour of the curve's nodes, as one of the problem's.
    pub fn in_strip_order(&self, tour: &[usize]) -> Vec<usize> {
        tour.iter().map(|&node| self.order[node]).collect()
    }

    /// A tour of the problem's nodes, as one of the curve's.
    pub fn in_curve_order(&self, tour: &[usize]) -> Vec<usize> {
        let ranks = tour::ranks(&self.order);
        tour.iter().map(|&node| ranks[node]).collect()
    }

    pub fn bytes(&self) -> usize {
        let coordinates = self.costs.columns().len() * self.costs.len();
        coordinates * size_of::<f64>() + self.neighbours.bytes() + size_of_val(&self.order[..])
    }
}
