//! The best tour and the best bound so far.

use crate::geometry::{Edge, tour};
use crate::solvers::model::costs::{Cost, Costs, Total};

/// The lightest 1-tree of the complete graph under some multipliers. `bounds` defines the terms.
#[derive(Clone)]
pub struct OneTree {
    pub multipliers: Vec<Cost>,
    /// The spanning tree of the nodes from 1 on.
    pub edges: Vec<Edge>,
    /// The other ends of the edges at 0, the lighter first.
    pub at_zero: [usize; 2],
    /// No tour is shorter.
    pub bound: Total,
}

/// `length` only falls and `bound` only rises. The optimum always lies between them.
pub struct Incumbent {
    /// It has every node once, or is empty until a tour is found.
    pub tour: Vec<usize>,
    /// `Total::MAX` while there is no tour.
    pub length: Total,
    pub bound: Total,
    /// The 1-tree with the highest bound. `bound` can be higher still.
    pub tree: Option<OneTree>,
}

impl Default for Incumbent {
    fn default() -> Self {
        Self {
            tour: Vec::new(),
            length: Total::MAX,
            bound: 0,
            tree: None,
        }
    }
}

impl Incumbent {
    pub fn has_tour(&self) -> bool {
        !self.tour.is_empty()
    }

    /// A copy for a method to improve during its turn.
    pub fn without_tree(&self) -> Self {
        Self {
            tour: self.tour.clone(),
            tree: None,
            ..*self
        }
    }

    pub fn offer(&mut self, costs: &Costs, tour: Vec<usize>) {
        assert!(tour::is_tour(costs.len(), &tour));
        let length = costs.total(&tour);
        if length < self.length {
            (self.tour, self.length) = (tour, length);
        }
    }

    pub fn gap(&self) -> Total {
        self.length - self.bound
    }

    /// Whether the bound has met the tour.
    pub fn is_optimal(&self, costs: &Costs) -> bool {
        self.bound >= costs.ceiling(self.length)
    }
}
