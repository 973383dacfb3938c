use crate::geometry::tour;
use crate::instances::Kind;
use crate::solvers::Arranged;
use crate::solvers::blocks::matching::Matching;
use crate::solvers::blocks::reduce::reduce;
use crate::solvers::blocks::{self, Statistics, Variant};
use crate::solvers::sweep::rules::reduce::{extends_basis, row};
use crate::{Metric, Points, Solver};
use itertools::Itertools;
use rand::Rng;
use rand::seq::SliceRandom;
use rayon::prelude::*;

use crate::testing::samples::*;
use crate::testing::seeded::{rng, rounds};

const SOLVERS: [Solver; 3] = [Solver::Blocks, Solver::BlocksRandom, Solver::BlocksV2];

/// Also requires the length of `sweep`.
fn statistics(points: &Points, variant: Variant) -> Statistics {
    let Arranged { sorted, strip, .. } = Arranged::new(points, Some(0)).unwrap();
    let (found, statistics) = blocks::solve(&sorted, &strip, variant, budget()).unwrap();
    assert!(tour::is_tour(points.len(), &found));
    assert_close(tour::length(&sorted, &found), solved(points, Solver::Sweep).length, variant);
    statistics
}

#[test]
fn small_sets_equal_held_karp() {
    rounds(2000).into_par_iter().for_each(|seed| {
        let points = assorted(seed, 4..=10, &[0.0, 0.2, 0.5, 1.0, 3.0, 6.0], &ALL_METRICS);
        let optimum = solved(&points, Solver::HeldKarp).length;
        SOLVERS
            .into_iter()
            .for_each(|solver| assert_close(solved(&points, solver).length, optimum, (seed, solver)));
    });
}

#[test]
fn larger_sets_equal_sweep() {
    rounds(40).into_par_iter().for_each(|seed| {
        let kind =
            [Kind::Uniform, Kind::Exponential, Kind::Integer, Kind::Arc, Kind::Sparse][seed as usize % 5];
        let recipe = crate::instances::Recipe::new(kind, 90, [0.3, 1.0, 2.0, 3.0][seed as usize % 4], seed);
        let points =
            crate::instances::Recipe { dimension: 2 + seed as usize % 3, ..recipe }.generate().unwrap();
        let optimum = solved(&points, Solver::Sweep).length;
        SOLVERS
            .into_iter()
            .for_each(|solver| assert_close(solved(&points, solver).length, optimum, (seed, solver)));
    });
}

#[test]
fn a_wall_removes_distant_points() {
    let with_middle = |heights: [f64; 2]| {
        let row = |start: f64| (0..30).map(move |i| [start + f64::from(i), f64::from(i % 2)]);
        planar(row(0.0).chain([[40.0, heights[0]], [41.5, heights[1]]]).chain(row(53.0)))
    };
    assert!(statistics(&with_middle([0.1, 0.9]), Variant::Random).distant_points_behind_walls > 500);
    assert_eq!(statistics(&with_middle([0.1, 0.9]), Variant::Basic).distant_points_behind_walls, 0);
    assert_eq!(statistics(&with_middle([0.3, 0.7]), Variant::Random).distant_points_behind_walls, 0);
}

#[test]
fn a2_and_a3_carry_the_long_edge_of_an_arc() {
    let long = statistics(&generated(Kind::Arc, 150, 0.9, 0), Variant::Sparse);
    assert!(
        long.most_in_drum == 1
            && long.steps_through_a2 == 1
            && long.steps_through_e == 1
            && long.steps_through_d > 40
    );
    let medium = statistics(&generated(Kind::Arc, 24, 0.9, 0), Variant::Sparse);
    assert!(medium.steps_through_a2 == 1 && medium.steps_through_e == 0);
}

/// Long edges of every length start and end at every phase of the separators.
#[test]
fn rows_of_arches_equal_sweep() {
    let used = rounds(60).into_par_iter().map(|seed| {
        let mut rng = rng(seed);
        let (mut points, mut x) = (Vec::new(), 0.0);
        let height = [0.4, 0.9, 1.4][seed as usize % 3];
        for _ in 0..3 {
            let count = rng.random_range(15..if seed % 3 == 2 { 110 } else { 70 });
            for i in 0..count {
                let share = f64::from(i) / f64::from(count);
                x += rng.random_range(1.0..1.3);
                points.push([x, 4.0 * height * share * (1.0 - share)]);
            }
        }
        statistics(&planar(points), Variant::Sparse).steps_through_e
    });
    assert!(used.sum::<usize>() > 20);
    let rounded =
        generated(Kind::Arc, 100, 0.9, 0).iter().flatten().map(|value| (value * 1e6).round()).collect();
    assert_eq!(
        statistics(&Points::new(2, rounded, Metric::Rounded).unwrap(), Variant::Sparse).steps_through_e,
        1
    );
}

fn matchings(points: &[usize]) -> Vec<Vec<(usize, usize)>> {
    let Some((&first, rest)) = points.split_first() else { return vec![Vec::new()] };
    let with = |&partner: &usize| {
        let others = rest.iter().copied().filter(|&other| other != partner).collect_vec();
        matchings(&others).into_iter().map(move |pairs| [pairs, vec![(first, partner)]].concat())
    };
    rest.iter().flat_map(with).collect()
}

fn partners(pairs: &[(usize, usize)]) -> Vec<usize> {
    let mut partners = vec![0; 2 * pairs.len()];
    pairs.iter().for_each(|&(a, b)| (partners[a], partners[b]) = (b, a));
    partners
}

/// Both implementations of Reduce: that of `blocks` by cuts, and that of `sweep` by a basis of matchings.
#[test]
fn reduce_represents_its_input_against_every_matching() {
    for (size, seed) in [2, 4, 6, 8, 10].into_iter().cartesian_product(0..4) {
        let all = matchings(&(0..size).collect_vec());
        let tables = all.iter().map(|pairs| partners(pairs)).collect_vec();
        let fit = |a: usize, b: usize| {
            let cycle = std::iter::successors(Some(0), |&at| {
                Some(tables[b][tables[a][at]]).filter(|&next| next != 0)
            });
            cycle.count() == size / 2
        };
        let mut rng = rng(seed);
        let mut input = (0..all.len())
            .map(|index| (Matching::new(all[index].clone()), f64::from(rng.random_range(0..50)), index))
            .collect_vec();
        input.shuffle(&mut rng);
        input.truncate(all.len().div_ceil(1 + seed as usize * 3));
        let mut by_cuts = input.clone();
        reduce(&mut by_cuts, |entry| (&entry.0, entry.1));
        let mut basis = Vec::new();
        let sorted = input.iter().cloned().sorted_by(|a, b| a.1.total_cmp(&b.1));
        let by_matchings =
            sorted.filter(|entry| extends_basis(&mut basis, row(&tables[entry.2]))).collect_vec();
        assert!(by_cuts.len() <= 1 << (size - 1) && by_matchings.len() <= 1 << (size / 2 - 1));
        for other in 0..all.len() {
            let best = |set: &[(Matching, f64, usize)]| {
                set.iter().filter(|entry| fit(entry.2, other)).map(|entry| entry.1 as u32).min()
            };
            assert_eq!([best(&by_cuts), best(&by_matchings)], [best(&input); 2]);
        }
    }
}

#[test]
fn join_contracts_paths_and_refuses_short_cycles() {
    let matching = Matching::new([(0, 1), (2, 3)]);
    assert_eq!(
        matching.join(&[(1, 2), (3, 9)], |point| (1..4).contains(&point)),
        Some(Matching::new([(0, 9)]))
    );
    assert_eq!(matching.join(&[(1, 2), (0, 3)], |_| true), Some(Matching::default()));
    assert_eq!(matching.join(&[(0, 1), (2, 3)], |_| true), None);
    assert_eq!(Matching::new([(0, 5), (5, 7)]).join(&[], |point| point == 5), Some(Matching::new([(0, 7)])));
}
