//! Orders of the points in which few plausible edges cross any separator. Any order is sound, but a
//! good one can have a thousandth of the states.

use itertools::Itertools;
use rayon::prelude::*;

use crate::geometry::tour;
use crate::solvers::bounds::Plausible;
use crate::solvers::limits::{Budget, Limit};
use crate::solvers::model::costs::Costs;

/// Orders are grown from seeds along the curve: its two ends, and up to this many in all.
const MOST_SEEDS: usize = 16;
/// The seeds times the nodes stay below this, since a large set is rated slowly.
const SEEDED_NODES: usize = 40_000;
/// A point is tried this many places earlier and later.
const REACH: usize = 40;
/// The times that each point is tried. Later passes move next to nothing.
const PASSES: usize = 6;
/// Only this many of the shortest edges at a point count.
const EDGES_PER_POINT: usize = 16;
/// A lighter edge is left out.
const LEAST_WEIGHT: f64 = 0.01;

/// Each point's edges, weighted by how likely a short tour is to use them.
struct Weighted(Vec<Vec<(usize, f64)>>);

/// It stands in for the number of states at a separator that edges of this weight cross. The power
/// lets the worst separators count most.
fn burden(crossing: f64) -> f64 {
    crossing.powi(4)
}

/// The best first. The hub, if there is one, starts each.
pub fn promising(
    costs: &Costs,
    plausible: &Plausible,
    budget: Budget,
) -> Result<Vec<Vec<usize>>, Limit> {
    let places = costs.places();
    let graph = Weighted::new(costs, plausible);
    let seeds = (SEEDED_NODES / costs.len()).clamp(2, MOST_SEEDS);
    // The last start is the curve's own order.
    let start = |number: usize| {
        if number == seeds {
            return places.clone().collect_vec();
        }
        let seed = places.start + (places.len() - 1) * number / (seeds - 1);
        graph.grown((seed..places.end).chain((places.start..seed).rev()))
    };
    let improved = |number: usize| {
        let mut order = (0..places.start).chain(start(number)).collect_vec();
        for _ in 0..PASSES {
            budget.check(0)?;
            graph.sift(&mut order, places.start);
        }
        Ok((
            graph.crossings(&order).into_iter().map(burden).sum::<f64>(),
            order,
        ))
    };
    let rated: Vec<_> = (0..=seeds)
        .into_par_iter()
        .map(improved)
        .collect::<Result<_, _>>()?;
    let best_first = rated
        .into_iter()
        .sorted_by(|a, b| a.0.total_cmp(&b.0))
        .map(|(_, order)| order);
    let mirrored = |order: &[usize]| {
        (0..places.start)
            .chain(order[places.start..].iter().rev().copied())
            .collect()
    };
    Ok(best_first
        .dedup()
        .flat_map(|order| [mirrored(&order), order])
        .collect())
}

impl Weighted {
    /// It keeps each point's shortest edges. Many long ones at a point add few states, since the
    /// envelope rule leaves few of them at once.
    fn new(costs: &Costs, plausible: &Plausible) -> Self {
        let mut shortest = vec![Vec::new(); costs.len()];
        for edge in &plausible.edges {
            let [a, b] = edge.ends.map(|end| end as usize);
            let weight = (1.0 - edge.excess as f64 / plausible.room as f64).powi(4);
            if weight < LEAST_WEIGHT || costs.touches_hub(a, b) {
                continue;
            }
            let square = costs.square(a, b);
            for (own, other) in [(a, b), (b, a)] {
                let list: &mut Vec<(f64, usize, f64)> = &mut shortest[own];
                if list.len() < EDGES_PER_POINT || square < list[EDGES_PER_POINT - 1].0 {
                    list.truncate(EDGES_PER_POINT - 1);
                    list.insert(
                        list.partition_point(|kept| kept.0 <= square),
                        (square, other, weight),
                    );
                }
            }
        }
        let mut graph = Self(vec![Vec::new(); costs.len()]);
        for (a, list) in shortest.iter().enumerate() {
            for &(_, b, weight) in list {
                if a < b || shortest[b].iter().all(|kept| kept.1 != a) {
                    graph.0[a].push((b, weight));
                    graph.0[b].push((a, weight));
                }
            }
        }
        graph
    }

    /// From the first seed, always the adjacent point that adds least to the crossing edges. Where none
    /// is adjacent, it goes on from the next seed.
    fn grown(&self, seeds: impl Iterator<Item = usize>) -> Vec<usize> {
        let mut change = self
            .0
            .iter()
            .map(|edges| edges.iter().map(|edge| edge.1).sum::<f64>())
            .collect_vec();
        let (mut order, mut adjacent, mut is_seen) =
            (Vec::new(), Vec::new(), vec![false; self.0.len()]);
        for seed in seeds {
            adjacent.extend((!std::mem::replace(&mut is_seen[seed], true)).then_some(seed));
            while let Some(at) = adjacent
                .iter()
                .position_min_by(|&&a, &&b| change[a].total_cmp(&change[b]))
            {
                order.push(adjacent.remove(at));
                for &(other, weight) in &self.0[order[order.len() - 1]] {
                    change[other] -= 2.0 * weight;
                    adjacent
                        .extend((!std::mem::replace(&mut is_seen[other], true)).then_some(other));
                }
            }
        }
        order
    }

    /// The weight across the separator before each place, and after the last.
    fn crossings(&self, order: &[usize]) -> Vec<f64> {
        let ranks = tour::ranks(order);
        let after = order.iter().scan(0.0, |sum, &point| {
            *sum += self.0[point]
                .iter()
                .map(|&(other, weight)| {
                    if ranks[other] > ranks[point] {
                        weight
                    } else {
                        -weight
                    }
                })
                .sum::<f64>();
            Some(*sum)
        });
        [0.0].into_iter().chain(after).collect()
    }

    /// Moves each point from place `first` on to the nearby place with the least burden.
    fn sift(&self, order: &mut [usize], first: usize) {
        let (mut ranks, mut crossings, mut weights) = (
            tour::ranks(order),
            self.crossings(order),
            vec![0.0; order.len()],
        );
        let points = order[first..].to_vec();
        for point in points {
            self.0[point]
                .iter()
                .for_each(|&(other, weight)| weights[other] = weight);
            let from = ranks[point];
            // What the point adds to the crossing when it is passed.
            let own = crossings[from + 1] - crossings[from];
            // Each step to the right or left: the separator that changes, and its new crossing.
            let steps = |rightward: bool| {
                let count = REACH.min(if rightward {
                    order.len() - 1 - from
                } else {
                    from - first
                });
                let (order, weights, crossings) = (&*order, &weights, &crossings);
                (1..=count).scan(own, move |own, step| {
                    Some(if rightward {
                        *own -= 2.0 * weights[order[from + step]];
                        (from + step, crossings[from + step + 1] - *own)
                    } else {
                        *own += 2.0 * weights[order[from - step]];
                        (from + 1 - step, crossings[from - step] + *own)
                    })
                })
            };
            let mut best = (0.0, true, 0);
            for rightward in [true, false] {
                let mut change = 0.0;
                for (count, (separator, crossing)) in (1..).zip(steps(rightward)) {
                    change += burden(crossing) - burden(crossings[separator]);
                    best = if change < best.0 {
                        (change, rightward, count)
                    } else {
                        best
                    };
                }
            }
            let (_, rightward, count) = best;
            for (separator, crossing) in steps(rightward).take(count).collect_vec() {
                crossings[separator] = crossing;
                order.swap(separator - 1, separator);
                (ranks[order[separator - 1]], ranks[order[separator]]) = (separator - 1, separator);
            }
            self.0[point]
                .iter()
                .for_each(|&(other, _)| weights[other] = 0.0);
        }
    }
}
