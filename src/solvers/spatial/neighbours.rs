//! A few promising edges at each point. They only guide searches: no bound relies on them.

use rayon::prelude::*;

use crate::geometry::tour;
use crate::solvers::limits::{Budget, Limit};
use crate::solvers::model::costs::{Cost, Costs};
use crate::solvers::spatial::kd_tree::{KdTree, Visitor};

const NEAREST: usize = 5;
/// With the nearest in each quadrant, which lead out of a cluster, and the hub.
const MOST: usize = NEAREST + 5;
const NO_POINT: u32 = u32::MAX;

/// Each point's neighbours, nearest first.
pub struct Neighbours(Vec<[u32; MOST]>);

struct Around<'a> {
    costs: &'a Costs,
    tree: &'a KdTree<'a>,
    from: usize,
    /// The two coordinates that make the quadrants.
    axes: [usize; 2],
    nearest: [(f64, u32); NEAREST],
    in_quadrant: [(f64, u32); 4],
}

impl Around<'_> {
    /// Each quadrant has one of its two edges, so that a row of points gives both directions.
    #[inline]
    fn quadrants(&self, range: impl Fn(usize) -> [f64; 2]) -> [bool; 4] {
        let [[left, right], [low, high]] = self
            .axes
            .map(|axis| range(axis).map(|end| end - self.costs.columns()[axis][self.from]));
        [
            right > 0.0 && high >= 0.0,
            left <= 0.0 && high > 0.0,
            left < 0.0 && low <= 0.0,
            right >= 0.0 && low < 0.0,
        ]
    }
}

impl Visitor for Around<'_> {
    fn enters(&self, cell: usize, square: f64) -> bool {
        square < self.nearest[NEAREST - 1].0 || {
            let touched = self.quadrants(|axis| self.tree.bounds(cell)[axis]);
            touched
                .iter()
                .zip(&self.in_quadrant)
                .any(|(&touches, best)| touches && square < best.0)
        }
    }

    fn meet(&mut self, point: usize) {
        let found = (self.costs.square(self.from, point), point as u32);
        if point != self.from && found.0 < self.nearest[NEAREST - 1].0 {
            let place = self
                .nearest
                .iter()
                .take_while(|other| other.0 <= found.0)
                .count();
            self.nearest.copy_within(place..NEAREST - 1, place + 1);
            self.nearest[place] = found;
        }
        let quadrants = self.quadrants(|axis| [self.costs.columns()[axis][point]; 2]);
        for (best, is_inside) in self.in_quadrant.iter_mut().zip(quadrants) {
            *best = if is_inside && found.0 < best.0 {
                found
            } else {
                *best
            };
        }
    }
}

impl Neighbours {
    /// These points get neighbours among themselves, and the hub if it is as near.
    pub fn new(
        costs: &Costs,
        points: impl IntoIterator<Item = usize>,
        budget: Budget,
    ) -> Result<Self, Limit> {
        let tree = &KdTree::new(costs, points);
        let axes = costs.widest_axes();
        let list = |&from: &u32| {
            if from % 64 == 0 {
                budget.check(0)?;
            }
            let (from, none) = (from as usize, (f64::INFINITY, NO_POINT));
            let mut around = Around {
                costs,
                tree,
                from,
                axes,
                nearest: [none; NEAREST],
                in_quadrant: [none; 4],
            };
            tree.search(from, &mut around);
            let mut list = [(Cost::MAX, NO_POINT); MOST];
            let hub = (costs.has_hub() && costs.length(0, from) == 0).then_some(0);
            for (slot, point) in around
                .nearest
                .iter()
                .chain(&around.in_quadrant)
                .map(|found| found.1)
                .chain(hub)
                .enumerate()
            {
                if point != NO_POINT && list.iter().all(|known| known.1 != point) {
                    list[slot] = (costs.length(from, point as usize), point);
                }
            }
            list.sort_unstable();
            Ok(list.map(|(_, point)| point))
        };
        let mut lists = vec![[NO_POINT; MOST]; costs.len()];
        for points in tree.points.chunks(1 << 14) {
            let found: Vec<_> = points.par_iter().map(list).collect::<Result<_, _>>()?;
            points
                .iter()
                .zip(found)
                .for_each(|(&point, list)| lists[point as usize] = list);
        }
        Ok(Self(lists))
    }

    #[inline]
    pub fn of(&self, point: usize) -> impl Iterator<Item = usize> + '_ {
        self.0[point]
            .iter()
            .take_while(|&&other| other != NO_POINT)
            .map(|&other| other as usize)
    }

    /// Without those that only lead out of a cluster.
    pub fn nearest(&self, point: usize) -> impl Iterator<Item = usize> + '_ {
        self.of(point).take(NEAREST)
    }

    /// Point i is what `order[i]` was.
    pub fn reordered(&self, order: &[usize]) -> Self {
        let ranks = tour::ranks(order);
        let renamed = |point: u32| {
            ranks
                .get(point as usize)
                .map_or(NO_POINT, |&rank| rank as u32)
        };
        Self(
            order
                .iter()
                .map(|&point| self.0[point].map(renamed))
                .collect(),
        )
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.0[..])
    }

    /// Each edge once, with its lower point first.
    pub fn edges(&self) -> impl Iterator<Item = (u32, u32)> + '_ {
        (0..self.0.len()).flat_map(move |a| {
            let is_first = move |&b: &usize| a < b || !self.0[b].contains(&(a as u32));
            self.of(a)
                .filter(is_first)
                .map(move |b| (a.min(b) as u32, a.max(b) as u32))
        })
    }
}
