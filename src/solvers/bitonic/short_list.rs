//! Answers the queries from a short list of awake sites. A site is dropped once the triangle
//! inequality or the cone of the remaining points shows that it never wins.

use super::sleepers::{Site, Sleepers, lead};
use crate::solvers::limits::{Budget, Limit};
use crate::solvers::model::costs::{Costs, Frame};

/// The awake sites are thinned out once in this many queries, and put to sleep if more than
/// `MAX_AWAKE` stay.
const INTERVAL: usize = 8;
const MAX_AWAKE: usize = 24;
/// Without sleepers, the list gives up once it has compared this many sites a query, and some more
/// in all.
const MOST_PER_QUERY: usize = 16;
const ALLOWANCE: usize = 1 << 14;

pub struct ListRun {
    /// The first query that was not answered.
    pub reached: usize,
    pub sites_compared: usize,
}

/// Fills in each point's best site.
pub fn answer_queries(
    costs: &Costs,
    frame: &Frame,
    mut sleepers: Option<&mut Sleepers>,
    joined_to: &mut [usize],
    budget: Budget,
) -> Result<ListRun, Limit> {
    let n = joined_to.len();
    let mut awake: Vec<Site> = vec![(0, 0)];
    // An earlier winner sees the remaining points in a narrower cone than the present one does.
    let mut earlier: Site = (0, 0);
    let mut sites_compared = 0;
    for (next, joined) in joined_to.iter_mut().enumerate().skip(2) {
        match &mut sleepers {
            Some(sleepers) => sleepers.wake(next, &mut awake),
            None if sites_compared > MOST_PER_QUERY * next + ALLOWANCE => {
                return Ok(ListRun {
                    reached: next,
                    sites_compared,
                });
            }
            None => {}
        }
        sites_compared += awake.len();
        let via = awake
            .iter()
            .map(|&site| (site.1 + i128::from(costs.cost(site.0, next)), site));
        let (shortest, winner) = via
            .min_by_key(|&(length, _)| length)
            .expect("the last winner stays awake");
        *joined = winner.0;
        if next % INTERVAL == 0 && next + 1 < n {
            let always_loses = |site: Site| {
                costs.triangle_bound(site.0, winner.0) > lead(winner, site)
                    || site.0 < earlier.0
                        && frame.least_difference(costs, site.0, earlier.0, next + 1)
                            > lead(earlier, site)
            };
            awake.retain(|&site| site == winner || !always_loses(site));
            if let Some(sleepers) = &mut sleepers {
                sleepers.let_stand_in(winner);
                if awake.len() > MAX_AWAKE {
                    sleepers.put_to_sleep(&mut awake, winner, next + 1, budget)?;
                }
            }
            earlier = winner;
        }
        awake.push((next - 1, shortest - i128::from(costs.cost(next - 1, next))));
        if next % 4096 == 0 {
            budget.check(0)?;
            budget.advance(4096);
        }
    }
    Ok(ListRun {
        reached: n,
        sites_compared,
    })
}
