//! What is known of the points past the window, from `first` on.

use crate::solvers::bounds::Plausible;
use crate::solvers::model::costs::{Cost, Costs, Frame};

#[derive(Clone, Copy)]
pub enum Distant<'a> {
    /// They lie in a cone about the strip's axis. That says nothing about edges from the hub.
    InCone(&'a Frame),
    /// Each end can reach only a few of them. The points may then be in any order.
    Listed(&'a Plausible),
}

impl Distant<'_> {
    /// Whether cost(a, q) − cost(b, q) > `lead` for every distant target q of a.
    #[inline(always)]
    pub fn loses(self, costs: &Costs, first: usize, a: usize, b: usize, lead: Cost) -> bool {
        let loses_at = |target: usize| costs.cost(a, target) - costs.cost(b, target) > lead;
        match self {
            // The first distant point alone settles most questions.
            Self::InCone(frame) => {
                loses_at(first)
                    && (!costs.touches_hub(a, b) && frame.least_difference(costs, a, b, first) > lead
                        || costs.triangle_bound(a, b) > lead)
                    // A `Wager` relies on this.
                    && (a != 0 || costs.path_ends().is_none())
            }
            Self::Listed(plausible) => plausible.from(a, first).all(loses_at),
        }
    }

    /// At most cost(a, q) − cost(b, q) for every distant target q of a, without the cone.
    pub fn least_difference(self, costs: &Costs, first: usize, a: usize, b: usize) -> Cost {
        let Self::Listed(plausible) = self else {
            return costs.triangle_bound(a, b);
        };
        let differences = plausible
            .from(a, first)
            .map(|target| costs.cost(a, target) - costs.cost(b, target));
        differences.min().unwrap_or(Cost::MAX / 8)
    }

    /// Whether cost(p, q) + cost(r, s) − cost(q, s) > `limit` for all distant targets q of p and s
    /// ≠ q of r.
    #[inline]
    pub fn detour_exceeds(
        self,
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
            Self::Listed(plausible) => plausible.from(p, first).all(|q| {
                plausible.from(r, first).all(|s| {
                    s == q || costs.cost(p, q) + costs.cost(r, s) - costs.cost(q, s) > limit
                })
            }),
        }
    }
}
