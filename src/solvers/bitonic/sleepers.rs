//! Sites that sleep until the first query at which they might win.
//!
//! A site sleeps while some *rival* is shown to beat it. Sites that tie would all stay awake, so
//! one that has never stood in for others counts as dearer by the tie margin. The best site by that
//! count is always awake, and each query is off by one margin at most.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use smallvec::SmallVec;

use crate::solvers::limits::{Budget, Limit};
use crate::solvers::model::costs::{Cost, Costs, Frame};

/// The search for the first such query runs in stages of this many steps. If it does not end, the
/// site wakes early, and may by then lose to a later site for good.
const STEPS_PER_STAGE: usize = 48;
const STAGES: usize = 6;

/// A point and its weight. Weights can be as far apart as a tour is long, which need not fit a
/// `Cost`.
pub type Site = (usize, i128);

/// The site loses wherever its edge is dearer than the rival's by more than this.
pub fn lead(rival: Site, site: Site) -> Cost {
    (rival.1 - site.1).clamp(Cost::MIN.into(), Cost::MAX.into()) as Cost
}

#[derive(Clone, Copy, Default)]
struct SitePast {
    has_stood_in: bool,
    has_slept: bool,
}

pub struct Sleepers<'a> {
    costs: &'a Costs,
    frame: &'a Frame,
    by_waking: BinaryHeap<Reverse<(usize, Site)>>,
    pasts: Vec<SitePast>,
    sleeps: usize,
    search_stages: usize,
}

impl<'a> Sleepers<'a> {
    pub fn new(costs: &'a Costs, frame: &'a Frame) -> Self {
        let pasts = vec![SitePast::default(); costs.len()];
        Self {
            costs,
            frame,
            by_waking: BinaryHeap::new(),
            pasts,
            sleeps: 0,
            search_stages: 0,
        }
    }

    pub fn into_counts(self) -> [(&'static str, usize); 2] {
        [
            ("sleeps", self.sleeps),
            ("search_stages", self.search_stages),
        ]
    }

    pub fn wake(&mut self, query: usize, awake: &mut Vec<Site>) {
        while self
            .by_waking
            .peek()
            .is_some_and(|Reverse((waking, _))| *waking == query)
        {
            awake.extend(self.by_waking.pop().map(|Reverse((_, site))| site));
        }
    }

    /// Other sites may be dropped in favour of this one, which is awake.
    pub fn let_stand_in(&mut self, site: Site) {
        self.pasts[site.0].has_stood_in = true;
    }

    /// Leaves only the winner awake for the queries from `first` on.
    ///
    /// Along a smooth curve the winner soon changes, and a site that has only that rival keeps
    /// waking. Its two neighbours among the sites confine it to a thin wedge. The points cross that
    /// wedge once, and leave a site in it that hides the rest.
    pub fn put_to_sleep(
        &mut self,
        awake: &mut Vec<Site>,
        winner: Site,
        first: usize,
        budget: Budget,
    ) -> Result<(), Limit> {
        awake.sort_unstable_by_key(|site| site.0);
        for (place, &site) in awake
            .iter()
            .enumerate()
            .filter(|(_, site)| site.0 != winner.0)
        {
            let has_slept = std::mem::replace(&mut self.pasts[site.0].has_slept, true);
            let neighbours = [place.wrapping_sub(1), place + 1]
                .into_iter()
                .filter_map(|at| awake.get(at));
            let rivals: SmallVec<[_; 3]> = neighbours
                .filter(|rival| has_slept && rival.0 != winner.0)
                .chain([&winner])
                .map(|&rival| {
                    (
                        rival.0,
                        lead(rival, site)
                            .saturating_add(self.handicap(rival) - self.handicap(site)),
                    )
                })
                .collect();
            let waking = self.first_chance(site.0, &rivals, first);
            self.by_waking
                .extend(waking.map(|waking| Reverse((waking, site))));
            self.sleeps += 1;
            if place % 32 == 1 {
                budget.check(
                    (self.by_waking.capacity() + awake.capacity()) * size_of::<(usize, Site)>(),
                )?;
            }
        }
        awake.retain(|site| site.0 == winner.0);
        Ok(())
    }

    fn handicap(&self, site: Site) -> Cost {
        if self.pasts[site.0].has_stood_in {
            0
        } else {
            self.costs.tie_margin()
        }
    }

    /// The site loses to a rival at each query from `first` up to the one returned, or at all of
    /// them.
    fn first_chance(
        &mut self,
        site: usize,
        rivals: &[(usize, Cost)],
        mut first: usize,
    ) -> Option<usize> {
        let costs = self.costs;
        for _ in 0..STAGES {
            self.search_stages += 1;
            first = costs.first_unbeaten(site, rivals, first, STEPS_PER_STAGE)?;
            if rivals
                .iter()
                .all(|&(rival, lead)| costs.cost(site, first) - costs.cost(rival, first) <= lead)
            {
                break;
            }
            // Far away, the cone of the strip is narrower than the capsules around many waves.
            if rivals
                .iter()
                .any(|&(rival, lead)| self.frame.least_difference(costs, site, rival, first) > lead)
            {
                return None;
            }
        }
        Some(first)
    }
}
