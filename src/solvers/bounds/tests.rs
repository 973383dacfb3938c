use itertools::Itertools;
use rand::Rng;

use super::{OneTree, Plausible, quick};
use crate::geometry::{RouteKind, tour};
use crate::solvers::model::costs::{Costs, Total};
use crate::solvers::model::problem::Problem;
use crate::solvers::spatial::kd_tree::KdTree;
use crate::solvers::{Arranged, Options, solve};
use crate::testing::samples::*;
use crate::testing::seeded::{rng, rounds};

/// Costs of four or more nodes, and their 1-tree under random multipliers of any size.
fn drawn(seed: u64, most: usize) -> Option<(Costs, OneTree)> {
    let Arranged { sorted, strip, .. } = Arranged::new(&any_set(seed, 4..=most), None).unwrap();
    let costs = Some(Problem::new(&sorted, &strip, any_ends(seed, sorted.len())).costs())
        .filter(|costs| costs.len() > 3)?;
    let (mut rng, n) = (rng(seed), costs.len());
    let size = costs.length(1, n - 1) as f64 * [0.0, 0.01, 0.3, 2.0][seed as usize / 4 % 4];
    let multipliers = (0..n).map(|_| size * rng.random_range(-1.0..1.0));
    let tree = OneTree::new(
        &costs,
        &KdTree::new(&costs, 1..n),
        multipliers,
        &[(1, 2)],
        budget(),
    )
    .unwrap();
    Some((costs, tree))
}

#[test]
fn the_one_tree_equals_prims_on_all_pairs() {
    for (seed, (costs, tree)) in rounds(600).filter_map(|seed| Some((seed, drawn(seed, 120)?))) {
        let weight = |a: usize, b: usize| {
            Total::from(costs.length(a, b) + tree.multipliers[a] + tree.multipliers[b])
        };
        let mut sum: Total = (1..costs.len())
            .map(|point| weight(0, point))
            .sorted()
            .take(2)
            .sum();
        let mut outside = (2..costs.len())
            .map(|point| (weight(1, point), point))
            .collect_vec();
        while let Some(at) = outside.iter().position_min() {
            let (added, point) = outside.swap_remove(at);
            sum += added;
            outside
                .iter_mut()
                .for_each(|other| other.0 = other.0.min(weight(point, other.1)));
        }
        assert_eq!(
            tree.bound,
            sum - 2 * tree
                .multipliers
                .iter()
                .copied()
                .map(Total::from)
                .sum::<Total>(),
            "{seed}"
        );
    }
}

#[test]
fn every_tour_below_the_ceiling_keeps_to_plausible_edges() {
    let mut excluded = 0;
    for (seed, (costs, tree)) in rounds(400).filter_map(|seed| Some((seed, drawn(seed, 6)?))) {
        let n = costs.len();
        let tours = (1..n)
            .permutations(n - 1)
            .map(|rest| [vec![0], rest].concat())
            .sorted_by_key(|tour| costs.total(tour))
            .collect_vec();
        assert!(tree.bound <= costs.total(&tours[0]));
        let plausible = Plausible::new(
            &costs,
            &tree,
            costs.total(&tours[seed as usize % 6]) + 1,
            32,
            budget(),
        )
        .unwrap();
        for tour in tours
            .iter()
            .take_while(|tour| costs.total(tour) < plausible.ceiling)
        {
            assert!(
                tour::edges(tour).all(|(a, b)| plausible.from(a, 0).contains(&b)),
                "{seed}"
            );
        }
        excluded += n * (n - 1) - plausible.neighbours.iter().map(Vec::len).sum::<usize>();
    }
    assert!(excluded > 100);
}

#[test]
fn the_quick_bound_is_one() {
    let mut shares = Vec::new();
    for seed in rounds(1000) {
        let (points, path) = (any_set(seed, 1..=24), seed % 3 == 0);
        let Arranged { sorted, strip, .. } = Arranged::new(&points, None).unwrap();
        let optimum = solve(
            &points,
            &Options {
                path,
                ..Options::default()
            },
        )
        .unwrap()
        .length;
        let bound = quick::lower_bound(&sorted, &strip, RouteKind::of(path));
        assert!(bound <= optimum, "{seed}");
        shares.extend((optimum > 0.0).then_some(bound / optimum));
    }
    assert!(shares.iter().sum::<f64>() > 0.6 * shares.len() as f64);
}
