//! The best tour and the best bound so far.

use crate::geometry::tour;
use crate::solvers::limits::Budget;
use crate::solvers::model::costs::{Costs, Total};

pub struct Standing {
    /// Of the nodes. It is empty until one is found.
    pub tour: Vec<usize>,
    pub length: Total,
    pub bound: Total,
}

impl Default for Standing {
    fn default() -> Self {
        Self {
            tour: Vec::new(),
            length: Total::MAX,
            bound: 0,
        }
    }
}

impl Standing {
    pub fn offer(&mut self, costs: &Costs, tour: Vec<usize>) {
        assert!(tour::is_tour(costs.len(), &tour));
        let length = costs.total(&tour);
        if length < self.length {
            (self.tour, self.length) = (tour, length);
        }
    }

    pub fn raise(&mut self, bound: Total) {
        self.bound = self.bound.max(bound);
    }

    /// Whether the bound has met the tour. It also reports the gap.
    pub fn is_closed(&self, costs: &Costs, budget: Budget) -> bool {
        if !self.tour.is_empty() && self.bound > 0 {
            budget.report_gap(costs.true_length(self.length), costs.true_bound(self.bound));
        }
        self.bound >= costs.ceiling(self.length)
    }
}
