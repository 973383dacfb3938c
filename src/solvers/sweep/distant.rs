//! What is known of the points past the window, from `first` on.

use super::list_bounds::ListBounds;
use crate::solvers::model::costs::{Cost, Costs, Frame};

pub enum Distant<'a> {
    /// They lie in a cone about the strip's axis. That says nothing about edges from the hub.
    InCone(&'a Frame),
    /// Each end can reach only a few of them. The points may then be in any order.
    Listed(Box<ListBounds<'a>>),
}

impl Distant<'_> {
    /// Whether cost(a, q) − cost(b, q) > `lead` for every distant target q of a.
    #[inline(always)]
    pub fn loses(&mut self, costs: &Costs, first: usize, a: usize, b: usize, lead: Cost) -> bool {
        match self {
            // The first distant point alone settles most questions.
            Self::InCone(frame) => {
                costs.cost(a, first) - costs.cost(b, first) > lead
                    && (!costs.touches_hub(a, b) && frame.least_difference(costs, a, b, first) > lead
                        || costs.triangle_bound(a, b) > lead)
                    // A `Wager` relies on this.
                    && (a != 0 || costs.path_ends().is_none())
            }
            Self::Listed(lists) => lists.difference_exceeds(a, b, lead),
        }
    }

    /// Whether cost(p, q) + cost(r, s) − cost(q, s) > `limit` for all distant targets q of p and
    /// s ≠ q of r.
    #[inline]
    pub fn detour_exceeds(
        &mut self,
        costs: &Costs,
        first: usize,
        p: usize,
        r: usize,
        limit: Cost,
    ) -> bool {
        match self {
            Self::InCone(frame) => {
                !costs.touches_hub(p, r) && frame.detour_exceeds(costs, p, r, first, limit)
            }
            Self::Listed(lists) => lists.detour(p, r) > limit,
        }
    }
}
