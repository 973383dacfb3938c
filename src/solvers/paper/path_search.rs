//! Searches for a proof that a path is in no shortest tour: a witness against it, or such a proof
//! for each way in which it can go on at one end.

use itertools::Itertools;
use smallvec::SmallVec;

use super::allowance::Allowance;
use super::witness::{fits, rules_out, spread};
use crate::geometry::Points;

/// The points that are considered as witnesses of one path, and the nearest of them that are tried
/// in full. Trying fewer only keeps more edges.
const WITNESSES_SEEN: usize = 64;
const WITNESSES_TRIED: usize = 8;
/// A search gives up after this many witnesses.
const EFFORT: usize = 2000;

pub struct PathSearch<'a> {
    pub points: &'a Points,
    /// For the first points, all the neighbours that they can have in a shortest tour, in order.
    pub neighbours: &'a [Vec<usize>],
    pub allowance: &'a Allowance,
    pub witnesses_tried: usize,
}

impl PathSearch<'_> {
    /// The path grows by at most `depth` points.
    pub fn refutes(&mut self, path: &[usize], depth: usize) -> bool {
        self.allowance.spend(1);
        if self.has_witness(path, |_| true) {
            return true;
        }
        let mut ends = [path[0], path[path.len() - 1]];
        ends.sort_by_key(|&end| self.neighbours[end].len());
        let may_grow = depth > 0
            && path.len() + 2 < self.points.len()
            && self.witnesses_tried < EFFORT
            && !self.allowance.is_used_up();
        may_grow
            && ends
                .into_iter()
                .any(|end| self.refutes_each_step(path, end, depth - 1))
    }

    fn refutes_each_step(&mut self, path: &[usize], end: usize, depth: usize) -> bool {
        let (points, is_first) = (self.points, end == path[0]);
        let is_step = |&next: &usize| {
            !path.contains(&next)
                && fits(
                    points,
                    path,
                    if is_first { (next, end) } else { (end, next) },
                )
        };
        let mut steps: SmallVec<[usize; 16]> = self.neighbours[end]
            .iter()
            .copied()
            .filter(is_step)
            .collect();
        self.allowance.spend(self.neighbours[end].len());
        // A short step is the likeliest to stand, which ends the search.
        steps.sort_by(|&a, &b| points.distance(end, a).total_cmp(&points.distance(end, b)));
        steps.into_iter().all(|next| {
            let mut longer = SmallVec::<[usize; 8]>::from_slice(path);
            longer.insert(if is_first { 0 } else { path.len() }, next);
            next < self.neighbours.len() && self.refutes(&longer, depth)
        })
    }

    /// Tries those of the nearest points that are `worth_trying`.
    pub fn has_witness(&mut self, path: &[usize], worth_trying: impl Fn(usize) -> bool) -> bool {
        let points = self.points;
        let (&least, &most) = path
            .iter()
            .minmax()
            .into_option()
            .expect("a path has points");
        let around = least.saturating_sub(WITNESSES_TRIED)
            ..self.neighbours.len().min(most + WITNESSES_TRIED);
        // A spread sample is a poor one anyway, and such long paths come in great numbers.
        let count = if around.len() > 4 * WITNESSES_SEEN {
            2 * WITNESSES_TRIED
        } else {
            WITNESSES_SEEN
        };
        let seen = spread(around, count).filter(|r| !path.contains(r));
        if !seen.clone().any(&worth_trying) {
            return false;
        }
        let mut detours: SmallVec<[_; WITNESSES_SEEN]> = seen.map(|r| (f64::INFINITY, r)).collect();
        for (&p, &q) in path.iter().tuple_windows() {
            let direct = points.distance(p, q);
            for (detour, r) in &mut detours {
                *detour = detour.min(points.distance(p, *r) + points.distance(*r, q) - direct);
            }
        }
        let nearest = std::iter::from_fn(|| {
            Some(
                detours
                    .swap_remove(detours.iter().position_min_by(|a, b| a.0.total_cmp(&b.0))?)
                    .1,
            )
        });
        nearest
            .take(WITNESSES_TRIED)
            .filter(|&r| worth_trying(r))
            .any(|r| self.is_witness(path, r))
    }

    fn is_witness(&mut self, path: &[usize], r: usize) -> bool {
        self.witnesses_tried += 1;
        // Most points have a passage among their closest candidates, which spares trying all.
        let all = &self.neighbours[r];
        let middle = all.partition_point(|&other| other < r);
        let closest = &all[middle.saturating_sub(3)..all.len().min(middle + 3)];
        let rules_out_with = |neighbours: &[usize]| {
            rules_out(
                self.points,
                path,
                r,
                neighbours.iter().copied(),
                self.allowance,
            )
        };
        rules_out_with(closest) && (closest.len() == all.len() || rules_out_with(all))
    }
}
