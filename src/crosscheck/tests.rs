use crate::crosscheck::capped::shortest_within;
use crate::crosscheck::subjects::along_x;
use crate::crosscheck::{self, Check, Subjects, Tally};
use crate::geometry::tour;
use crate::instances::{Draws, Kind};
use crate::proof::kernel::checker::counterexample::tours;
use crate::report::cross_check::findings;
use crate::solvers::paper::{self, Origin, Variant};
use crate::solvers::{self, Arranged};
use crate::straighten::Guide;
use crate::{Solver, formats};
use itertools::Itertools;

use crate::testing::samples::*;
use crate::testing::seeded::rounds;

fn of(tallies: &[Tally], check: Check) -> &Tally {
    tallies.iter().find(|tally| tally.check == check).unwrap()
}

#[test]
fn a_faulty_solver_is_caught_shrunk_and_saved() {
    let lazy = |Arranged { sorted, strip, .. }: &Arranged, solver| {
        solvers::run(
            sorted,
            strip,
            if solver == Solver::BlocksV2 {
                Solver::Bitonic
            } else {
                solver
            },
            budget(),
        )
        .ok()
    };
    let subjects = Subjects {
        solve: lazy,
        ..Subjects::default()
    };
    let tallies = crosscheck::run(&subjects, 500, 1, &|| ());
    let shrunk = of(&tallies, Check::SolversAgree)
        .finding
        .clone()
        .unwrap()
        .points
        .unwrap();
    assert!(shrunk.len() <= 8);
    let (messages, files) = findings(&tallies, "out".as_ref(), 1);
    assert!(messages.len() == 1 && messages[0].contains("blocks-v2 gives"));
    let (name, saved) = &files[0];
    assert_eq!(name, "disagreement-solvers-agree-1.csv");
    assert!(saved.starts_with(&format!(
        "# verify-bitonic cross-check --check solvers-agree --replay {name}\n"
    )));
    assert_eq!(
        formats::parse_points(saved, &Default::default())
            .unwrap()
            .points,
        shrunk
    );
    assert!(Check::SolversAgree.test(&subjects, &shrunk).is_err());
    assert!(
        Check::SolversAgree
            .test(&Subjects::default(), &shrunk)
            .is_ok()
    );
}

#[test]
fn v2_is_caught_without_any_one_of_its_tables() {
    fn without<const TABLE: usize>(arranged: &Arranged, solver: Solver) -> Option<Vec<usize>> {
        let Arranged { sorted, strip, .. } = arranged;
        if solver != Solver::BlocksV2 {
            return solvers::run(sorted, strip, solver, budget()).ok();
        }
        let broken = Variant::SparseWithout([Origin::A2, Origin::D, Origin::E][TABLE]);
        // It may be left with no tour at all.
        let solve = std::panic::AssertUnwindSafe(|| paper::solve(sorted, strip, broken, budget()));
        std::panic::catch_unwind(solve)
            .ok()?
            .ok()
            .map(|(found, _)| found)
    }
    let sound = Subjects::default();
    let drawn =
        (0..32).map(|round| Check::DeferredEdges.draw(round, &mut Draws::new(round as u64)));
    let telling = drawn
        .filter(|points| Check::DeferredEdges.test(&sound, points).unwrap())
        .collect_vec();
    assert!(telling.len() > 16);
    let caught = [without::<0>, without::<1>, without::<2>].map(|solve| {
        let broken = Subjects {
            solve,
            ..Subjects::default()
        };
        telling
            .iter()
            .filter(|points| Check::DeferredEdges.test(&broken, points).is_err())
            .count()
    });
    assert!(
        caught[0] == telling.len() && caught[1] > 8 && caught[2] > 8,
        "{caught:?}"
    );
}

#[test]
fn false_bounds_are_caught() {
    let too_wide = Guide::by_search(crate::Claim::new(
        2,
        crate::Spacing::Integer,
        "2.83".parse().unwrap(),
    ));
    let subjects = Subjects {
        integer_bound: |_| 2,
        integer: too_wide,
        ..Subjects::default()
    };
    assert!(
        of(
            &crosscheck::run(&subjects, 500, 1, &|| ()),
            Check::IntegerBound
        )
        .disagreements
            > 0
    );
    let five = generated(Kind::Counterexample, 5, 2.829, 0);
    assert!(Check::Bitonic.test(&subjects, &five).is_err());
    assert!(
        Check::Straighten
            .test(&subjects, &five.select(&[0, 1, 4, 2, 3]))
            .is_err()
    );
}

#[test]
fn the_cylinders_constant_is_met_from_both_sides_in_each_dimension() {
    let sound = Subjects::default();
    let credulous = Subjects {
        meets_hypothesis: |_| true,
        ..Subjects::default()
    };
    let (mut close_below, mut just_above) = (Vec::new(), Vec::new());
    for round in 0..900 {
        let below = Check::Cylinder.draw(round, &mut Draws::new(round as u64));
        assert!((sound.meets_hypothesis)(&below), "{round}");
        if Check::Cylinder.test(&sound, &below).unwrap() {
            close_below.push(below.dimension());
        }
        let above = Check::AboveTheCylinder.draw(round, &mut Draws::new(round as u64));
        if Check::AboveTheCylinder.test(&sound, &above).unwrap() {
            assert!(Check::Cylinder.test(&credulous, &above).is_err());
            // The first of the three diameters, 2.50378.
            just_above.extend((round / 3 % 3 == 0).then_some(above.dimension()));
        }
    }
    for dimensions in [close_below, just_above] {
        assert_eq!(
            dimensions.into_iter().sorted().dedup().collect_vec(),
            [3, 4, 5]
        );
    }
}

#[test]
fn tours_that_break_a_lemma_are_caught() {
    // A tour with several edges from end to end.
    let scrambled = |arranged: &Arranged, _| {
        let n = arranged.sorted.len().max(2);
        Some(
            [0, n - 1, 1, n - 2]
                .into_iter()
                .chain(2..n - 2)
                .take(n)
                .collect_vec(),
        )
    };
    let tallies = crosscheck::run(
        &Subjects {
            solve: scrambled,
            ..Subjects::default()
        },
        200,
        1,
        &|| (),
    );
    assert!(
        [Check::TwoLongEdges, Check::Walls, Check::Stingray]
            .iter()
            .all(|&check| of(&tallies, check).disagreements > 0)
    );
}

#[test]
fn the_capped_program_equals_brute_force() {
    for seed in rounds(100) {
        let (sorted, mut draws) = (
            along_x(&generated(Kind::Uniform, 7, 20.0, seed)).sorted,
            Draws::new(seed),
        );
        let caps = (0..6).map(|_| 2 + 2 * draws.below(3)).collect_vec();
        let within = tours(7).filter(|found| {
            tour::crossings(found)
                .iter()
                .zip(&caps)
                .all(|(count, cap)| count <= cap)
        });
        assert_close(
            shortest_within(&sorted, &caps),
            within
                .map(|found| tour::length(&sorted, &found))
                .fold(f64::MAX, f64::min),
            seed,
        );
    }
}
