//! Orders of the points in which few plausible edges cross any separator. Any order is sound, but a
//! good one can have a thousandth of the states.

use itertools::Itertools;
use rayon::prelude::*;

use crate::geometry::tour;
use crate::solvers::bounds::Plausible;
use crate::solvers::limits::{Budget, Limit};
use crate::solvers::model::costs::Costs;

const DIRECTIONS: usize = 12;
const SEEDS: usize = 12;
/// A point is tried this many places earlier and later.
const REACH: usize = 40;
const PASSES: usize = 6;

/// Each point's edges, weighted by how likely a short tour is to use them.
struct Weighted(Vec<Vec<(usize, f64)>>);

/// It stands in for the number of states at a separator that edges of this weight cross.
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
    let weighted = |(point, edges): (usize, &Vec<_>)| {
        let real = edges
            .iter()
            .filter(|&&(other, _)| !costs.touches_hub(point, other));
        real.map(|&(other, excess)| (other, (1.0 - excess as f64 / plausible.room as f64).powi(4)))
            .filter(|edge| edge.1 > 0.01)
            .collect()
    };
    let graph = Weighted(
        plausible
            .neighbours
            .iter()
            .enumerate()
            .map(weighted)
            .collect(),
    );
    let [x, y] = costs.widest_axes().map(|axis| &costs.columns()[axis]);
    let start = |number: usize| {
        let (sin, cos) = libm::sincos(std::f64::consts::PI * number as f64 / DIRECTIONS as f64);
        let position = |&point: &usize| cos * x[point] + sin * y[point];
        let straight = places
            .clone()
            .sorted_by(|a, b| position(a).total_cmp(&position(b)))
            .collect_vec();
        if number < DIRECTIONS {
            straight
        } else {
            graph.grown(straight, number.is_multiple_of(2))
        }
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
    let rated: Vec<_> = (0..DIRECTIONS + SEEDS)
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
    /// From one end of `straight`, always the adjacent point that adds least to the crossing edges.
    fn grown(&self, mut straight: Vec<usize>, from_the_back: bool) -> Vec<usize> {
        if from_the_back {
            straight.reverse();
        }
        let mut change = self
            .0
            .iter()
            .map(|edges| edges.iter().map(|edge| edge.1).sum::<f64>())
            .collect_vec();
        let (mut order, mut adjacent, mut is_seen) =
            (Vec::new(), Vec::new(), vec![false; self.0.len()]);
        for seed in straight {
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
