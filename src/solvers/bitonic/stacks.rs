//! Answers the queries in the Euclidean plane in O(log² n) amortised time each. docs/paper.md has
//! the proof.
//!
//! A best site's edge passes all the points between its ends on one side. Among the edges on one
//! side, a site that an older one has overtaken never wins again. So each side keeps its sites on a
//! stack.

use std::cmp::Ordering::{self, Greater, Less};
use std::ops::Range;

use super::hulls::Hulls;
use super::terrain::{FineLength, GRID_STEP, LENGTH_ERROR, Terrain};
use crate::instances::Draws;
use crate::solvers::limits::{Budget, Limit};

#[derive(Clone, Copy)]
struct StackedSite {
    point: usize,
    weight: FineLength,
    /// The first query at which the site below has overtaken this one.
    expiry: usize,
}

/// The rounding of the lengths could decide a comparison.
struct TooClose;

struct SiteStack<'a> {
    terrain: &'a Terrain,
    hulls: Hulls<'a>,
    /// The newest is on top, and expires first. The oldest never does.
    sites: Vec<StackedSite>,
    runs_tested: usize,
}

/// Each weight is lowered by one to two steps of the grid. That makes an edge through the points
/// between its ends lose strictly, and at random it leaves no ties.
pub fn random_discounts() -> impl FnMut() -> FineLength {
    let mut draws = Draws::new(0);
    move || GRID_STEP + FineLength::from((draws.uniform() * GRID_STEP as f64) as i64)
}

/// Fills in each point's best site, and returns the counts of work. Progress is reported from
/// `shown` on.
pub fn answer_queries(
    terrain: &Terrain,
    mut discount: impl FnMut() -> FineLength,
    joined_to: &mut [usize],
    (budget, shown): (Budget, usize),
) -> Result<[(&'static str, usize); 2], Limit> {
    let n = terrain.len();
    // The links that build the hulls are freed before the stacks grow.
    let held = n * (2 * Hulls::BYTES_PER_POINT);
    budget.check(held + n * size_of::<[u32; 2]>())?;
    let mut stacks = [Greater, Less].map(|side| SiteStack::new(terrain, side));
    let mut redraws = 0;
    for (next, joined) in joined_to.iter_mut().enumerate().skip(2) {
        let via = |site: StackedSite| (site.weight + terrain.length(site.point, next), site.point);
        let [above, below] = stacks.each_mut().map(|stack| via(stack.top_at(next)));
        let (shortest, winner) = above.min(below);
        *joined = winner;
        let weight = shortest - terrain.length(next - 1, next);
        loop {
            let site = StackedSite {
                point: next - 1,
                weight: weight - discount(),
                expiry: n,
            };
            if let [Ok(above), Ok(below)] = stacks
                .each_mut()
                .map(|stack| stack.place_of(site, next + 1))
            {
                stacks
                    .iter_mut()
                    .zip([above, below])
                    .for_each(|(stack, place)| stack.push(site, place));
                break;
            }
            redraws += 1;
        }
        if next % 4096 == 0 {
            let stacked = stacks
                .iter()
                .map(|stack| stack.sites.capacity())
                .sum::<usize>();
            budget.check(held + stacked * size_of::<StackedSite>())?;
            budget.advance(if next > shown { 4096 } else { 0 });
        }
    }
    Ok([
        (
            "runs_tested",
            stacks.iter().map(|stack| stack.runs_tested).sum(),
        ),
        ("redraws", redraws),
    ])
}

impl<'a> SiteStack<'a> {
    fn new(terrain: &'a Terrain, side: Ordering) -> Self {
        let first = StackedSite {
            point: 0,
            weight: 0,
            expiry: terrain.len(),
        };
        Self {
            terrain,
            hulls: Hulls::new(terrain, side),
            sites: vec![first],
            runs_tested: 0,
        }
    }

    fn top_at(&mut self, query: usize) -> StackedSite {
        while self.sites.pop_if(|site| site.expiry <= query).is_some() {}
        self.sites[self.sites.len() - 1]
    }

    fn push(&mut self, site: StackedSite, (height, expiry): (usize, usize)) {
        self.sites.truncate(height);
        self.sites.push(StackedSite { expiry, ..site });
    }

    /// How many sites stay below the new one, and its expiry. The queries start at `from`.
    fn place_of(&mut self, new: StackedSite, mut from: usize) -> Result<(usize, usize), TooClose> {
        for height in (1..=self.sites.len()).rev() {
            let old = self.sites[height - 1];
            while from < old.expiry {
                let run =
                    from..from + (1 << from.trailing_zeros().min((old.expiry - from).ilog2()));
                if let Some(expiry) = self.expiry_in(run.clone(), old, new)? {
                    return Ok((height, expiry));
                }
                from = run.end;
            }
        }
        Ok((0, from))
    }

    /// Only one half of a run is searched, since a run that overtakes always gives an expiry.
    fn expiry_in(
        &mut self,
        run: Range<usize>,
        old: StackedSite,
        new: StackedSite,
    ) -> Result<Option<usize>, TooClose> {
        if !self.overtakes_in(run.clone(), old, new)? {
            return Ok(None);
        }
        if run.len() == 1 {
            return Ok(Some(run.start));
        }
        let middle = run.start + run.len() / 2;
        for half in [run.start..middle, middle..run.end] {
            if let Some(expiry) = self.expiry_in(half, old, new)? {
                return Ok(Some(expiry));
            }
        }
        Ok(Some(run.end))
    }

    /// Whether the old site reaches its tangent point on the run's hull before the new one, which
    /// has to go around the hull.
    fn overtakes_in(
        &mut self,
        run: Range<usize>,
        old: StackedSite,
        new: StackedSite,
    ) -> Result<bool, TooClose> {
        self.runs_tested += 1;
        let goal = self.hulls.tangent(old.point, run.clone());
        if !self.hulls.is_beyond(old.point, new.point, goal) {
            return Ok(false);
        }
        let landing = self.hulls.tangent(new.point, run.clone());
        let position = |vertex| self.hulls.position(run.clone(), vertex);
        let along_hull = if landing == goal {
            0
        } else {
            position(goal) - position(landing)
        };
        let around = self.terrain.length(new.point, landing) + along_hull;
        let lead = new.weight + around - old.weight - self.terrain.length(old.point, goal);
        let most_edges = (goal - landing + 2) as FineLength;
        if lead.abs() > most_edges * LENGTH_ERROR {
            Ok(lead > 0)
        } else {
            Err(TooClose)
        }
    }
}
