//! Lower bounds over the distant parts of the lists of targets.
//!
//! Those parts only shrink, so a bound stays true, though it may no longer be sharp. Each is remembered,
//! and worked out again once it has been used often enough to pay for that. No edge across the window
//! has a reward, so its cost is its length.

use rustc_hash::FxHashMap;

use super::targets::{Target, TargetLists};
use crate::solvers::model::costs::{Cost, Costs};

/// This is 2⁶⁰: above any sum of 32 costs, and seven of it still fit.
const UNREACHABLE: Cost = Cost::MAX / 8;
/// After this many separators all bounds are forgotten, and with them those of dead ends.
const LIFE: usize = 64;
/// The place in `detour_through_window` moves in such steps, so that its bounds are used again.
const PLACE_STEP: usize = 16;
/// Each use of a bound pays for looking at this many edges.
const EDGES_PER_USE: usize = 16;

#[derive(Clone, Copy)]
struct Known {
    least: Cost,
    /// The value of `first` for which it is exact, or 0.
    exact_at: u32,
    uses: u32,
}

impl Known {
    /// Counts a use. Returns whether to work the bound out again, by looking at this many edges.
    #[inline]
    fn is_due(&mut self, first: usize, edges: impl FnOnce() -> usize) -> bool {
        self.uses = self.uses.saturating_add(1);
        self.exact_at as usize != first && self.uses as usize * EDGES_PER_USE >= edges()
    }

    fn exact(least: Cost, first: usize) -> Self {
        Self {
            least,
            exact_at: first as u32,
            uses: 0,
        }
    }
}

pub struct ListBounds<'a> {
    costs: &'a Costs,
    pub targets: TargetLists,
    /// The first distant node.
    first: usize,
    differences: FxHashMap<(u32, u32), Known>,
    detours: FxHashMap<(u32, u32), Known>,
}

impl<'a> ListBounds<'a> {
    pub fn new(costs: &'a Costs, targets: TargetLists) -> Self {
        Self {
            costs,
            targets,
            first: 0,
            differences: FxHashMap::default(),
            detours: FxHashMap::default(),
        }
    }

    pub fn move_to(&mut self, first_distant: usize) {
        self.first = first_distant;
        if first_distant.is_multiple_of(LIFE) {
            self.differences.clear();
            self.detours.clear();
        }
    }

    pub fn bytes(&self) -> usize {
        let entries = self.differences.capacity() + self.detours.capacity();
        self.targets.bytes() + 2 * entries * size_of::<(u64, Known)>()
    }

    pub fn of(&self, end: usize) -> &[Target] {
        self.targets.from(end, self.first)
    }

    /// Whether cost(a, q) − cost(b, q) > `lead` for every distant target q of a.
    #[inline]
    pub fn difference_exceeds(&mut self, a: usize, b: usize, lead: Cost) -> bool {
        // The last target alone settles most questions.
        match self.targets.last(a) {
            Some(q) if q.node >= self.first => {
                q.length - self.costs.length(b, q.node) > lead && self.difference(a, b) > lead
            }
            _ => true,
        }
    }

    /// At most cost(a, q) − cost(b, q) for every distant target q of a.
    pub fn difference(&mut self, a: usize, b: usize) -> Cost {
        let exact = || {
            let targets = self.targets.from(a, self.first).iter();
            let least = targets
                .map(|q| q.length - self.costs.length(b, q.node))
                .min();
            Known::exact(least.unwrap_or(UNREACHABLE), self.first)
        };
        let known = self
            .differences
            .entry((a as u32, b as u32))
            .or_insert_with(exact);
        if known.is_due(self.first, || self.targets.count(a)) {
            *known = exact();
        }
        known.least
    }

    /// At most cost(p, q) + cost(r, s) − cost(q, s) for all distant targets q of p and s ≠ q of r.
    pub fn detour(&mut self, p: usize, r: usize) -> Cost {
        let key = (p.min(r) as u32, p.max(r) as u32);
        let mut known = match self.detours.get(&key) {
            Some(&known) => known,
            None => Known {
                least: self.detour_through_window(p, r),
                exact_at: 0,
                uses: 0,
            },
        };
        if known.is_due(self.first, || self.of(p).len() * self.of(r).len()) {
            let (mut least, others) = (UNREACHABLE, self.of(r));
            for q in self.of(p) {
                for s in others.iter().filter(|s| s.node != q.node) {
                    least = least.min(q.length + s.length - self.costs.length(q.node, s.node));
                }
            }
            known = Known::exact(least, self.first);
        }
        self.detours.insert(key, known);
        known.least
    }

    /// A quick `detour`. No edge qs is longer than the way through a place c, but for the slack, so the
    /// two ends can be bounded apart. Along a curve, a c near the window's end lies on the way.
    fn detour_through_window(&mut self, p: usize, r: usize) -> Cost {
        let place = (self.first - 1) / PLACE_STEP * PLACE_STEP;
        let place = place.max(self.costs.places().start);
        self.difference(p, place) + self.difference(r, place) - self.costs.triangle_slack()
    }
}
