//! Local search would hide a wrong rule, by finding the optimum itself. So these tests give the
//! bounded sweep no good tour, and any multipliers and order.

use itertools::Itertools;
use rand::Rng;
use rayon::prelude::*;

use super::bounded::{Attempt, Goal, attempt};
use super::targets::TargetLists;
use crate::geometry::tour;
use crate::instances::Kind;
use crate::solvers::bounds::{Ascent, Bottlenecks, Plausible};
use crate::solvers::curve::Curve;
use crate::solvers::model::costs::{Costs, Total};
use crate::solvers::model::incumbent::{Incumbent, OneTree};
use crate::solvers::model::method::{Method, Turn};
use crate::solvers::model::tuning::Tuning;
use crate::solvers::reference::held_karp;
use crate::solvers::schedule::testing::{Task, plain, shuffled_nodes};
use crate::solvers::spatial::kd_tree::KdTree;
use crate::solvers::spatial::neighbours::Neighbours;
use crate::testing::samples::*;
use crate::testing::seeded::{rng, rounds};

/// Over all edges that are plausible below the goal's ceiling.
fn swept(costs: &Costs, tree: &OneTree, goal: Goal, window: Option<usize>) -> Attempt {
    let (bottlenecks, most) = (Bottlenecks::new(costs, tree), 64 * costs.len().pow(2));
    let plausible =
        Plausible::new(costs, tree, &bottlenecks, goal.ceiling, most, budget()).unwrap();
    let edges = (plausible.edges.iter()).map(|edge| edge.ends.map(|end| end as usize).into());
    let tuning = Tuning {
        window,
        ..Tuning::default()
    };
    attempt(
        costs,
        TargetLists::new(costs, edges),
        &tree.multipliers,
        goal,
        tuning,
        budget(),
    )
}

/// A whole sweep finds the optimum, and a capped one stays below it. Returns whether the cap bit.
fn check(
    task: &Task,
    curve: &Curve,
    tree: &OneTree,
    ceiling: Total,
    optimum: f64,
    seed: u64,
) -> bool {
    let (costs, mut rng) = (&curve.costs, rng(seed));
    // A short window on a long set would leave a great many states.
    let windows = if costs.len() < 20 {
        [None, Some(1), Some(3)]
    } else {
        [None, Some(8), Some(16)]
    };
    let window = windows[rng.random_range(0..3)];
    let [capped, whole] = [rng.random_range(1..4), usize::MAX].map(|cap| {
        let seeks_tour = rng.random();
        swept(
            costs,
            tree,
            Goal {
                cap,
                ceiling,
                seeks_tour,
            },
            window,
        )
    });
    assert_eq!(whole.limit, None, "{seed}");
    let tour = whole.tour.unwrap_or_else(|| panic!("{seed}"));
    let route = task.problem().route(curve.in_strip_order(&tour));
    assert_close(task.length(&route), optimum, seed);
    assert_eq!(whole.bound, costs.ceiling(costs.total(&tour)), "{seed}");
    for bound in [whole.bound, capped.bound] {
        assert!(costs.true_bound(bound) <= optimum, "{seed}");
    }
    capped.bound < whole.bound
}

fn curve_in_order(task: &Task, order: Vec<usize>) -> Curve {
    let costs = task.problem().costs();
    let neighbours = Neighbours::new(&costs, costs.places(), budget()).unwrap();
    Curve::in_order(&costs, &neighbours, order)
}

/// Just high enough that a tour of this total lies below it.
fn above(costs: &Costs, total: Total) -> Total {
    2 * total - costs.ceiling(total) + 1
}

#[test]
fn small_sets_in_any_order_equal_held_karp() {
    let capped = rounds(8000).into_par_iter().filter(|&seed| {
        let (task, mut rng) = (Task::new(&any_set(seed, 4..=10), seed), rng(seed));
        let costs = task.problem().costs();
        let n = costs.len();
        if n < 4 {
            return false;
        }
        let best = held_karp::solve_by(n, |a, b| costs.length(a, b) as f64, budget()).unwrap();
        let total = costs.total(&best);
        let order = if rng.random() {
            shuffled_nodes(&costs, seed)
        } else {
            (0..n).collect()
        };
        let curve = curve_in_order(&task, order);
        let size = total as f64 / n as f64 * [0.0, 0.1, 1.0][seed as usize % 3];
        let multipliers = (0..n)
            .map(|_| size * rng.random_range(-1.0..1.0))
            .collect_vec();
        let points = KdTree::new(&curve.costs, 1..n);
        let tree = OneTree::new(
            &curve.costs,
            &points,
            multipliers.into_iter(),
            &[],
            budget(),
        )
        .unwrap();
        let ceiling = above(&costs, total) + total / [3, 50, i128::MAX][rng.random_range(0..3)];
        check(&task, &curve, &tree, ceiling, task.by_held_karp(), seed)
    });
    assert!(capped.count() > 500);
}

/// These span several blocks of suffix forests, and have distant targets at any window.
#[test]
fn long_sets_in_a_rough_order_equal_the_plain_sweep() {
    let capped = rounds(120).into_par_iter().filter(|&seed| {
        let kind = [Kind::Uniform, Kind::Trail, Kind::Carriageways][seed as usize % 3];
        let task = Task::new(&generated(kind, 75, 3.0, seed), seed);
        let (problem, mut rng) = (task.problem(), rng(seed));
        let route = crate::solvers::schedule::solve(&problem, plain(), budget())
            .ok()
            .unwrap();
        let mut order = Curve::find(&problem, budget()).unwrap().order;
        for _ in 0..10 {
            let at = rng.random_range(1..order.len() - 4);
            order.swap(at, at + rng.random_range(1..4));
        }
        let curve = curve_in_order(&task, order);
        let hub = curve.costs.places().start;
        let nodes = (0..hub)
            .chain(route.iter().map(|point| point + hub))
            .collect_vec();
        assert!(tour::is_tour(curve.costs.len(), &nodes));
        let mut incumbent = Incumbent::default();
        incumbent.offer(&curve.costs, curve.in_curve_order(&nodes));
        let mut ascent = Ascent::new(&curve, Tuning::default());
        let turn = Turn {
            round: 1,
            effort: 200,
            incumbent: &incumbent,
            budget: budget(),
        };
        let tree = (0..4)
            .filter_map(|_| ascent.take_turn(&turn).tree)
            .last()
            .unwrap();
        let ceiling = above(&curve.costs, incumbent.length) + incumbent.length / 2000;
        // Two rows with fixed ends inside them have a weak bound, and then a vast front.
        curve.costs.gap(ceiling, tree.bound) < 0.1
            && check(&task, &curve, &tree, ceiling, task.length(&route), seed)
    });
    assert!(capped.count() > 10);
}
