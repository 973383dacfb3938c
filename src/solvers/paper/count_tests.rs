//! Tests the steps of the proof of the running time in docs/paper.md. The proof holds however few
//! edges the sieve removes, so most of these tests give it no allowance.

use itertools::Itertools;
use rand::Rng;

use super::algorithm_1::{cross_block, narrow_rect_tsp_dp};
use super::allowance::Allowance;
use super::candidates::Candidates;
use super::cylinder::Cylinder;
use super::endpoint_sets::EndpointSets;
use super::exchange::clash;
use super::ledger::Ledger;
use super::table::{Entry, MatchingTable, Origin};
use super::v2::narrow_rect_tsp_dp_v2;
use super::{Context, separators};
use crate::geometry::{Edge, Strip, tour};
use crate::instances::{Kind, Recipe};
use crate::testing::samples::*;
use crate::testing::seeded::{rng, rounds};
use crate::{Points, Solver};

/// The points are in order of x.
fn with_context<T>(points: &Points, allowance: &Allowance, run: impl FnOnce(&Context) -> T) -> T {
    let strip = Strip::along_axis(points, 0);
    let cylinder = Cylinder::new(points, &strip);
    run(&Context {
        cylinder: &cylinder,
        candidates: &Candidates::new(&cylinder, allowance, budget()).unwrap(),
        ledger: &Ledger::new(budget()),
    })
}

fn families(context: &Context) -> Vec<EndpointSets> {
    separators::in_every_second_drum(context.cylinder, context.candidates)
}

fn algorithm_1(context: &Context) -> Entry {
    narrow_rect_tsp_dp(context, &families(context)).unwrap()
}

fn for_random_points(context: &Context) -> Entry {
    let families = separators::in_overlapping_drums(context.cylinder, context.candidates);
    narrow_rect_tsp_dp(context, &families).unwrap()
}

fn v2(context: &Context) -> Entry {
    narrow_rect_tsp_dp_v2(context, &families(context), None).unwrap()
}

/// The packing lemma at its limit: h is twice the slack, the edges meet a plane h/4 apart, and
/// their directions differ by 1/2. They reach up to 1e8 from the plane, so that the tolerance
/// matters.
#[test]
fn edges_of_one_place_and_direction_clash() {
    for seed in rounds(3000) {
        let mut rng = rng(seed);
        let metric = ALL_METRICS[seed as usize % 6];
        let reach = 10f64.powf(rng.random_range(0.0..8.0));
        let frame = [[-2.0 * reach, -2.0 * reach], [2.0 * reach, 2.0 * reach]];
        let frame = Points::from_rows(frame, metric).unwrap();
        let h = 2.0 * Cylinder::new(&frame, &Strip::along_axis(&frame, 0)).slack;
        let heading = rng.random_range(-1.0..1.0);
        let turn = 2.0 * 0.25f64.asin() * *[0.0, 1.0, -1.0].get(seed as usize / 6 % 3).unwrap();
        let ends =
            [(0.0, heading), (h / 4.0, heading + turn)].map(|(height, angle): (f64, f64)| {
                let mut stretch = || {
                    if rng.random() {
                        reach * rng.random::<f64>()
                    } else {
                        0.0
                    }
                };
                [-stretch(), h + stretch()]
                    .map(|along| [along * angle.cos(), height + along * angle.sin()])
            });
        let rows = ends
            .as_flattened()
            .iter()
            .map(|end| &end[..])
            .chain(frame.iter());
        let points = Points::from_rows(rows, metric).unwrap();
        assert!(clash(&points, (0, 1), (2, 3)), "seed {seed}");
    }
}

/// Whether the edges fall into two classes, in each of which no swap gains. This tries every split.
fn split_without_gain(points: &Points, edges: &[Edge]) -> bool {
    let length = |a, b| points.distance(a, b);
    let gains = |(p, q): Edge, (r, s): Edge| {
        length(p, q) + length(r, s) > length(p, r) + length(q, s) + 1e-6
    };
    (0..1 << edges.len()).any(|classes: usize| {
        let mut pairs = edges.iter().enumerate().tuple_combinations();
        pairs.all(|((i, &one), (j, &other))| {
            (classes >> i ^ classes >> j) & 1 == 1 || !gains(one, other)
        })
    })
}

/// Calls `inspect` with the table at each cut.
fn for_each_table(context: &Context, mut inspect: impl FnMut(&EndpointSets, &MatchingTable)) {
    let (n, mut table) = (context.cylinder.n(), MatchingTable::initial());
    for cut in 1..n {
        let family = EndpointSets::last(n).inside(context.cylinder, cut);
        table = cross_block(context, table, cut - 1, &family, Origin::A).unwrap();
        inspect(&family, &table);
    }
}

/// In three dimensions no bound on tonicity helps, so the exchanges alone keep the tables small.
fn in_space(n: usize, delta: f64, seed: u64) -> Points {
    let recipe = Recipe {
        dimension: 3,
        ..Recipe::new(Kind::Integer, n, delta, seed)
    };
    recipe.generate().unwrap()
}

#[test]
fn each_entry_has_what_the_count_of_a_table_assumes() {
    let mut most_ends = 0;
    for (seed, delta) in (0..).zip([1.0, 3.0, 8.0]) {
        let points = in_space(14, delta, seed);
        with_context(&points, &Allowance::new(0), |context| {
            for_each_table(context, |family, table| {
                for (boundary, entries) in &table.0 {
                    most_ends = most_ends.max(boundary.len());
                    assert!(
                        boundary
                            .iter()
                            .filter(|&&end| end >= family.distant)
                            .count()
                            <= 1
                    );
                    for entry in entries {
                        // The cover's own edges, whatever the matching says of them.
                        let across = entry
                            .edges()
                            .filter(|edge| edge.1 >= family.cut)
                            .collect_vec();
                        assert!(
                            across
                                .iter()
                                .map(|edge| edge.1)
                                .sorted()
                                .eq(boundary.iter().copied())
                        );
                        assert!(
                            split_without_gain(&points, &across),
                            "seed {seed}: {across:?}"
                        );
                    }
                }
            })
        });
    }
    assert!(most_ends >= 6);
}

/// The proof's constants are too large to test, so this one is fitted.
#[test]
fn endpoint_sets_grow_with_the_papers_exponent() {
    const BITS_PER_UNIT: f64 = 2.25;
    for delta in [8.0f64, 12.0, 16.0] {
        let mut most_sets = 0;
        with_context(&in_space(24, delta, 1), &Allowance::new(0), |context| {
            for_each_table(context, |_, table| most_sets = most_sets.max(table.0.len()))
        });
        let bound = (BITS_PER_UNIT * delta.powf(2.0 / 3.0)).exp2();
        assert!(most_sets as f64 <= bound, "{most_sets} at {delta}");
    }
}

/// The pairings and joins on an arc, where walls leave most pairs of points as candidates.
fn work_on_an_arc(n: usize, algorithm: impl Fn(&Context) -> Entry) -> f64 {
    with_context(
        &generated(Kind::Arc, n, 0.9, 0),
        &Allowance::new(0),
        |context| {
            assert!(context.candidates.count() > n * n / 3);
            algorithm(context);
            (context.ledger.pairings.get() + context.ledger.joins.get()) as f64
        },
    )
}

#[test]
fn joins_are_quadratic_in_n_and_linear_in_v2() {
    let doubling = |algorithm: fn(&Context) -> Entry| {
        work_on_an_arc(300, algorithm) / work_on_an_arc(150, algorithm)
    };
    let growth = [algorithm_1, for_random_points, v2].map(doubling);
    assert!(
        growth[0] < 4.4 && growth[1] < 4.4 && growth[2] < 2.4,
        "{growth:?}"
    );
}

/// The sieve stops at every stage of its work, and the tour is still a shortest one.
#[test]
fn the_sieve_keeps_to_its_allowance() {
    let n = 14;
    for seed in rounds(4) {
        let points = in_space(n, 8.0, seed);
        let optimum = solved(&points, Solver::HeldKarp).length;
        let kept = [0, 4, 30, 1 << 20].map(|steps_per_edge| {
            let allowance = Allowance::new(steps_per_edge);
            with_context(&points, &allowance, |context| {
                let earned = steps_per_edge * context.candidates.examined as u64;
                // The last witness may overdraw by its neighbours and their pairs.
                assert!(allowance.spent() <= earned + (n * n) as u64);
                let found = tour::from_edges(n, algorithm_1(context).edges());
                assert_close(
                    tour::length(&points, &found),
                    optimum,
                    (seed, steps_per_edge),
                );
                context.candidates.count()
            })
        });
        assert!(
            kept[0] > kept[2] && kept[2] > kept[3],
            "seed {seed}: {kept:?}"
        );
    }
}
