use itertools::Itertools;
use rand::Rng;

use super::one_tree::Cells;
use super::{Bottlenecks, Plausible, quick};
use crate::geometry::{RouteKind, tour};
use crate::solvers::model::costs::{Cost, Costs, Total};
use crate::solvers::model::incumbent::OneTree;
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

/// With its edges in order.
fn listed(
    costs: &Costs,
    tree: &OneTree,
    ceiling: Total,
    most: usize,
) -> (Plausible, Vec<(usize, usize)>) {
    let bottlenecks = Bottlenecks::new(costs, tree);
    let plausible = Plausible::new(costs, tree, &bottlenecks, ceiling, most, budget()).unwrap();
    let edges = (plausible.edges.iter()).map(|edge| edge.ends.map(|end| end as usize).into());
    let edges = edges.sorted().collect();
    (plausible, edges)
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
        let ceiling = costs.total(&tours[seed as usize % 6]) + 1;
        let (plausible, edges) = listed(&costs, &tree, ceiling, n * n);
        for tour in tours
            .iter()
            .take_while(|tour| costs.total(tour) < plausible.ceiling)
        {
            assert!(
                tour::edges(tour).all(|(a, b)| edges.contains(&(a.min(b), a.max(b)))),
                "{seed}"
            );
        }
        excluded += n * (n - 1) / 2 - edges.len();
    }
    assert!(excluded > 50);
}

/// The heaviest edge on the tree's path from `start` to each node but 0.
fn heaviest_from(costs: &Costs, tree: &OneTree, start: usize) -> Vec<Cost> {
    let mut heaviest = vec![None; costs.len()];
    heaviest[start] = Some(Cost::MIN);
    let mut stack = vec![start];
    while let Some(node) = stack.pop() {
        for &(a, b) in tree
            .edges
            .iter()
            .filter(|edge| edge.0 == node || edge.1 == node)
        {
            let other = a + b - node;
            if heaviest[other].is_none() {
                heaviest[other] = heaviest[node].max(Some(tree.weight(costs, a, b)));
                stack.push(other);
            }
        }
    }
    heaviest
        .into_iter()
        .map(Option::unwrap_or_default)
        .collect()
}

#[test]
fn the_plausible_edges_equal_those_found_among_all_pairs() {
    let mut lowered = 0;
    for (seed, (costs, tree)) in rounds(200).filter_map(|seed| Some((seed, drawn(seed, 120)?))) {
        let n = costs.len();
        let ceiling =
            tree.bound + 1 + Total::from(costs.length(1, n - 1)) / (1 + seed as Total % 7);
        let (plausible, edges) = listed(&costs, &tree, ceiling, [2 * n, n * n][seed as usize % 2]);
        let mut expected = Vec::new();
        for a in 0..n {
            let displaced = match a {
                0 => vec![tree.weight(&costs, 0, tree.at_zero[1]); n],
                _ => heaviest_from(&costs, &tree, a),
            };
            let excess = |b: usize| (tree.weight(&costs, a, b) - displaced[b]).max(0);
            let fits = |&b: &usize| tree.bound + Total::from(excess(b)) < plausible.ceiling;
            expected.extend((a + 1..n).filter(fits).map(|b| (a, b)));
        }
        assert_eq!(edges, expected, "{seed}");
        lowered += usize::from(plausible.ceiling < ceiling);
    }
    assert!((10..190).contains(&lowered));
}

/// Multipliers that slope as they do along a curve put the cells' tilts to the test.
#[test]
fn no_cell_hides_a_light_edge() {
    for (seed, (costs, tree)) in rounds(200).filter_map(|seed| Some((seed, drawn(seed, 120)?))) {
        let (n, points) = (costs.len(), KdTree::new(&costs, 1..costs.len()));
        let sloping = |node: usize| tree.multipliers[node] / 64 - costs.length(1, node);
        let multipliers = (0..n).map(sloping).collect_vec();
        let cells = Cells::new(&points, &multipliers);
        for (cell, from) in (0..points.cell_count()).cartesian_product(1..n) {
            let weight = |&to: &u32| costs.length(from, to as usize) + multipliers[to as usize];
            let lightest =
                points.points_in(cell).iter().map(weight).min().unwrap() + multipliers[from];
            assert!(
                cells.may_weigh_less(cell, 0.0, from, lightest + 1),
                "{seed}"
            );
        }
    }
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
