use std::ops::Range;

use crate::geometry::tour;
use crate::instances::{Kind, Recipe};
use crate::solvers::Arranged;
use crate::solvers::limits::{Budget, Limit};
use crate::solvers::paper::allowance::{Allowance, STEPS_PER_EDGE};
use crate::solvers::paper::candidates::Candidates;
use crate::solvers::paper::cylinder::Cylinder;
use crate::solvers::paper::ledger::Ledger;
use crate::solvers::paper::matching::{BoundaryPoint, Matching};
use crate::solvers::paper::reduce::reduce;
use crate::solvers::paper::{self, Statistics, Variant};
use crate::solvers::sweep::rules::reduce::{extends_basis, row};
use crate::{Metric, Points, Solver};
use itertools::Itertools;
use rand::Rng;
use rand::seq::SliceRandom;
use rayon::prelude::*;
use smallvec::SmallVec;

use crate::testing::samples::*;
use crate::testing::seeded::{rng, rounds};

const SOLVERS: [Solver; 3] = [Solver::Blocks, Solver::BlocksRandom, Solver::BlocksV2];
const VARIANTS: [Variant; 3] = [Variant::Basic, Variant::Random, Variant::Sparse];

/// Also requires the length of `sweep`.
fn statistics(points: &Points, variant: Variant) -> Statistics {
    let Arranged { sorted, strip, .. } = Arranged::new(points, Some(0)).unwrap();
    let (found, statistics) = paper::solve(&sorted, &strip, variant, budget()).unwrap();
    assert!(tour::is_tour(points.len(), &found));
    assert_close(
        tour::length(&sorted, &found),
        solved(points, Solver::Sweep).length,
        variant,
    );
    statistics
}

#[test]
fn small_sets_equal_held_karp() {
    rounds(2000).into_par_iter().for_each(|seed| {
        let points = assorted(seed, 4..=10, &[0.0, 0.2, 0.5, 1.0, 3.0, 6.0], &ALL_METRICS);
        let optimum = solved(&points, Solver::HeldKarp).length;
        SOLVERS.into_iter().for_each(|solver| {
            assert_close(solved(&points, solver).length, optimum, (seed, solver))
        });
    });
}

#[test]
fn larger_sets_equal_sweep() {
    rounds(40).into_par_iter().for_each(|seed| {
        let kind = [
            Kind::Uniform,
            Kind::Exponential,
            Kind::Integer,
            Kind::Arc,
            Kind::Sparse,
        ][seed as usize % 5];
        let recipe = Recipe::new(kind, 90, [0.3, 1.0, 2.0, 3.0][seed as usize % 4], seed);
        let points = Recipe {
            dimension: 2 + seed as usize % 3,
            ..recipe
        }
        .generate()
        .unwrap();
        let optimum = solved(&points, Solver::Sweep).length;
        SOLVERS.into_iter().for_each(|solver| {
            assert_close(solved(&points, solver).length, optimum, (seed, solver))
        });
    });
}

/// Wide enough for slices, for Reduce and for the deeper search, with ties and rounded metrics.
#[test]
fn wide_sets_equal_sweep() {
    let deepest = rounds(24).into_par_iter().map(|seed| {
        let kind = [Kind::Uniform, Kind::Integer][seed as usize % 2];
        let recipe = Recipe {
            dimension: 2 + usize::from(seed % 5 == 0),
            ..Recipe::new(kind, 30, 12.0, seed)
        };
        let metric = ALL_METRICS[seed as usize / 4 % 6];
        let scale = if metric == Metric::Euclidean {
            1.0
        } else {
            30.0
        };
        let snapped = |value: &f64| scale * if seed % 3 == 0 { value.round() } else { *value };
        let coordinates = recipe
            .generate()
            .unwrap()
            .iter()
            .flatten()
            .map(snapped)
            .collect();
        let points = Points::new(recipe.dimension, coordinates, metric).unwrap();
        statistics(&points, VARIANTS[seed as usize / 2 % 3]).largest_representative_set
    });
    assert!(deepest.max() > Some(2));
}

#[test]
fn no_edge_of_an_optimum_is_ruled_out() {
    rounds(60).into_par_iter().for_each(|seed| {
        let points = assorted(seed, 10..=20, &[0.3, 1.0, 2.0, 12.0], &ALL_METRICS);
        let Arranged { sorted, strip, .. } = Arranged::new(&points, None).unwrap();
        // The block solvers merge equal points first.
        if sorted.iter().tuple_windows().any(|(a, b)| a == b) {
            return;
        }
        let (cylinder, allowance) = (
            Cylinder::new(&sorted, &strip),
            Allowance::new(STEPS_PER_EDGE),
        );
        let candidates = Candidates::new(&cylinder, &allowance, budget()).unwrap();
        let optimum = crate::solvers::run(&sorted, &strip, Solver::Sweep, budget()).unwrap();
        for (a, b) in tour::edges(&optimum) {
            assert!(
                candidates.rightward(a.min(b)).contains(&a.max(b)),
                "seed {seed}: {a} to {b}"
            );
        }
    });
}

#[test]
fn work_on_random_points_is_linear() {
    let [small, large] =
        [1000, 5000].map(|n| statistics(&generated(Kind::Uniform, n, 2.0, 1), Variant::Random));
    let counts = |of: &Statistics| [of.examined_edges, of.witnesses_tried, of.entries, of.joins];
    assert!(
        counts(&small)
            .into_iter()
            .zip(counts(&large))
            .all(|(small, large)| large < 6 * small)
    );
}

/// Per far point and separator, Algorithm 1 has a table's worth of entries, and v2 one for each
/// q_1.
#[test]
fn only_algorithm_1_pays_for_the_width_in_its_quadratic_term() {
    let far_entries = |variant: Variant, k: usize, past: usize| {
        let unpaired = k * k * if variant == Variant::Sparse { 25 } else { 20 };
        let found = statistics(
            &generated(Kind::Integer, unpaired + past, k as f64, 1),
            variant,
        );
        assert_eq!(found.most_in_drum, k);
        found.far_entries as f64 / (past * past / (4 * k)) as f64
    };
    for variant in [Variant::Basic, Variant::Sparse] {
        assert!(
            (0.7..1.4).contains(&(far_entries(variant, 2, 200) / far_entries(variant, 2, 600)))
        );
    }
    assert!(far_entries(Variant::Basic, 6, 200) > 3.0 * far_entries(Variant::Basic, 2, 200));
    assert!(far_entries(Variant::Sparse, 6, 200) < 6.0);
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
    let rounded = generated(Kind::Arc, 100, 0.9, 0)
        .iter()
        .flatten()
        .map(|value| (value * 1e6).round())
        .collect();
    assert_eq!(
        statistics(
            &Points::new(2, rounded, Metric::Rounded).unwrap(),
            Variant::Sparse
        )
        .steps_through_e,
        1
    );
}

fn matching(pairs: &[(usize, usize)]) -> Matching {
    Matching::new(pairs.iter().map(|&(a, b)| [a, b].map(BoundaryPoint::bare)))
}

fn matchings(points: &[usize]) -> Vec<Vec<(usize, usize)>> {
    let Some((&first, rest)) = points.split_first() else {
        return vec![Vec::new()];
    };
    let with = |&partner: &usize| {
        let others = rest
            .iter()
            .copied()
            .filter(|&other| other != partner)
            .collect_vec();
        matchings(&others)
            .into_iter()
            .map(move |pairs| [pairs, vec![(first, partner)]].concat())
    };
    rest.iter().flat_map(with).collect()
}

fn partners(pairs: &[(usize, usize)]) -> Vec<usize> {
    let mut partners = vec![0; 2 * pairs.len()];
    pairs
        .iter()
        .for_each(|&(a, b)| (partners[a], partners[b]) = (b, a));
    partners
}

/// Both implementations of Reduce: that of `blocks` by cuts, and that of `sweep` by a basis of
/// matchings.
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
            .map(|index| (matching(&all[index]), rng.random_range(0..50i128), index))
            .collect_vec();
        input.shuffle(&mut rng);
        input.truncate(all.len().div_ceil(1 + seed as usize * 3));
        let mut by_cuts = SmallVec::from(input.clone());
        reduce(&mut by_cuts, &Ledger::new(budget()), |entry| {
            (&entry.0, entry.1)
        })
        .unwrap();
        let mut basis = Vec::new();
        let sorted = input.iter().cloned().sorted_by_key(|entry| entry.1);
        let by_matchings = sorted
            .filter(|entry| extends_basis(&mut basis, row(&tables[entry.2])))
            .collect_vec();
        assert!(by_cuts.len() <= 1 << (size - 1) && by_matchings.len() <= 1 << (size / 2 - 1));
        for other in 0..all.len() {
            let best = |set: &[(Matching, i128, usize)]| {
                set.iter()
                    .filter(|entry| fit(entry.2, other))
                    .map(|entry| entry.1)
                    .min()
            };
            assert_eq!([best(&by_cuts), best(&by_matchings)], [best(&input); 2]);
        }
    }
}

/// With 18 points, Reduce has to act once the matchings outnumber the bits of a row.
#[test]
fn reduce_bounds_the_matchings_of_a_large_boundary() {
    const ROW_BITS: usize = 1 << 17;
    let fixed = (6..18).tuples().collect_vec();
    let varied = matchings(&[0, 1, 2, 3, 4, 5]);
    let distinct = varied
        .iter()
        .map(|pairs| matching(&[&pairs[..], &fixed].concat()))
        .collect_vec();
    let kept = |memory: usize| {
        let weighted = distinct.iter().zip(0..);
        let mut entries: SmallVec<[_; 1]> = weighted.cycle().take(ROW_BITS + 1).collect();
        reduce(
            &mut entries,
            &Ledger::new(Budget::new(None, memory)),
            |entry| *entry,
        )
        .map(|()| entries.len())
    };
    // The cuts of the 15 matchings on six points have rank 10.
    assert_eq!(kept(1 << 20), Ok(10));
    assert_eq!(kept(ROW_BITS / 8), Err(Limit::Memory));
}

#[test]
fn join_contracts_paths_and_refuses_short_cycles() {
    let join = |other: &[(usize, usize)], inner: Range<usize>| {
        matching(&[(0, 1), (2, 3)]).join(matching(other).pairs(), |point| inner.contains(&point))
    };
    assert_eq!(join(&[(1, 2), (3, 9)], 1..4), Some(matching(&[(0, 9)])));
    assert_eq!(join(&[(1, 2), (0, 3)], 0..4), Some(Matching::default()));
    assert_eq!(join(&[(0, 1), (2, 3)], 0..4), None);
    assert_eq!(join(&[(0, 9), (1, 9)], 0..2), None);
    assert_eq!(
        matching(&[(0, 5), (5, 7)]).join(&[], |point| point == 5),
        Some(matching(&[(0, 7)]))
    );
}
