use itertools::Itertools;
use rand::Rng;

use super::rope::Rope;
use super::{LocalSearch, greedy};
use crate::geometry::tour;
use crate::instances::Kind;
use crate::solvers::model::problem::Problem;
use crate::solvers::spatial::neighbours::Neighbours;
use crate::solvers::{Arranged, Solver};
use crate::testing::samples::*;
use crate::testing::seeded::{rng, rounds};

#[test]
fn a_rope_follows_a_plain_array() {
    for n in [4, 9, 129, 700, 5000] {
        let (mut array, mut rng) = ((0..n).collect_vec(), rng(n as u64));
        let mut rope = Rope::new(&array);
        for _ in 0..2000 {
            array.rotate_left(rng.random_range(0..n));
            let reach = if rng.random() { n - 1 } else { 3 };
            let last = rng.random_range(1..=reach);
            rope.exchange([array[0], array[1], array[last], array[(last + 1) % n]]);
            array[1..=last].reverse();
            let forward = rope.step(array[0], true) == array[1];
            let [a, b] = [0, 1].map(|_| rng.random_range(0..n));
            assert_eq!(
                [forward, !forward].map(|way| rope.step(array[a], way)),
                [array[(a + 1) % n], array[(a + n - 1) % n]]
            );
            assert_eq!(
                rope.is_between([array[0], array[a], array[b]], forward),
                a <= b
            );
        }
        let mut whole = rope.tour();
        [&mut whole, &mut array]
            .into_iter()
            .for_each(|order| tour::canonicalise(order, 0));
        assert_eq!(whole, array);
    }
}

#[test]
fn the_search_knows_its_length_and_never_loses_ground() {
    for seed in rounds(300) {
        let Arranged { sorted, strip, .. } = Arranged::new(&any_set(seed, 4..=200), None).unwrap();
        let costs = Problem::new(&sorted, &strip, any_ends(seed, sorted.len())).costs();
        if costs.len() < 4 {
            continue;
        }
        let neighbours = Neighbours::new(&costs, costs.places(), budget()).unwrap();
        let mut search = LocalSearch::new(
            &costs,
            &neighbours,
            &greedy::tour(&costs, &neighbours, &[], budget()).unwrap(),
        );
        for kicks in [0, 10, 10] {
            let before = search.length;
            search.improve(500 * kicks, budget()).unwrap();
            assert!(tour::is_tour(costs.len(), &search.tour()), "{seed}");
            assert!(
                search.length <= before && search.length == costs.total(&search.tour()),
                "{seed}"
            );
        }
    }
}

#[test]
fn kicks_come_within_a_per_cent_of_the_optimum() {
    let points = generated(Kind::Uniform, 600, 24.0, 1);
    let Arranged { sorted, strip, .. } = Arranged::new(&points, None).unwrap();
    let costs = Problem::new(&sorted, &strip, None).costs();
    let neighbours = Neighbours::new(&costs, costs.places(), budget()).unwrap();
    let mut search = LocalSearch::new(
        &costs,
        &neighbours,
        &greedy::tour(&costs, &neighbours, &[], budget()).unwrap(),
    );
    search.improve(2_000_000, budget()).unwrap();
    assert!(tour::length(&sorted, &search.tour()) < 1.01 * solved(&points, Solver::Sweep).length);
}

#[test]
fn the_one_pass_tour_of_a_narrow_strip_is_near_the_optimum() {
    for delta in [0.5, 2.0, 8.0] {
        let points = generated(Kind::Uniform, 3000, delta, 1);
        let Arranged { sorted, strip, .. } = Arranged::new(&points, None).unwrap();
        let found = super::snake::tour(&sorted, &strip, false);
        assert!(tour::is_tour(points.len(), &found));
        assert!(
            tour::length(&sorted, &found) < 1.08 * solved(&points, Solver::Sweep).length,
            "{delta}"
        );
    }
}
