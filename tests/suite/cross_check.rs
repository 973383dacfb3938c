use itertools::Itertools;
use strip_tsp::checker::counterexample::tours;
use strip_tsp::crosscheck::atlas::Atlas;
use strip_tsp::crosscheck::bench::along_x;
use strip_tsp::crosscheck::capped::shortest_within;
use strip_tsp::crosscheck::straighten::straighten;
use strip_tsp::crosscheck::{self, Bench, Check, Tally};
use strip_tsp::geometry::tour;
use strip_tsp::instances::{Draws, Kind};
use strip_tsp::solvers::{self, Arranged};
use strip_tsp::{Solver, formats};

use crate::samples::*;
use crate::support::{BITONIC, Folder, REAL_SPACING, rounds};

fn of(tallies: &[Tally], check: Check) -> &Tally {
    tallies.iter().find(|tally| tally.check == check).unwrap()
}

#[test]
fn a_fixed_seed_agrees_and_every_check_bites() {
    let folder = Folder::new();
    let ran = folder.run("verify-bitonic cross-check --instances 4000 --seed 3 --json --out out");
    let answer = ran.json();
    assert!(ran.status == 0 && answer["instances"] == 4000 && answer["disagreements"] == 0, "{answer}");
    assert!(answer["checks"].as_array().unwrap().iter().all(|check| check["telling"] != 0), "{answer}");
    assert_eq!(folder.read("out/cross-check.csv").lines().count(), 15);
    assert!(
        ["out/bitonic-share.svg", "out/tonicity.svg"]
            .iter()
            .all(|plot| folder.read("out/report.html").contains(&folder.read(plot)))
    );
}

#[test]
fn a_faulty_solver_is_caught_shrunk_and_saved() {
    let lazy = |Arranged { sorted, strip, .. }: &Arranged, solver| {
        solvers::run(
            sorted,
            strip,
            if solver == Solver::BlocksV2 { Solver::Bitonic } else { solver },
            budget(),
        )
        .ok()
    };
    let bench = Bench { solve: lazy, ..Bench::default() };
    let tallies = crosscheck::run(&bench, 500, 1, &|| ());
    let shrunk = of(&tallies, Check::SolversAgree).finding.clone().unwrap().points.unwrap();
    assert!(shrunk.len() <= 8);
    let folder = Folder::new();
    let findings = crosscheck::save_findings(&tallies, &folder.path(""), 1).unwrap();
    assert!(findings.len() == 1 && findings[0].contains("blocks-v2 gives"));
    let saved = folder.read("disagreement-solvers-agree-1.csv");
    assert_eq!(formats::parse_points(&saved, &Default::default()).unwrap().points, shrunk);
    assert!(Check::SolversAgree.test(&bench, &shrunk).is_err());
    // The program's own solvers are sound, so the saved command passes there.
    assert_eq!(folder.run(&saved.lines().next().unwrap()[2..]).stdout, "No disagreement.\n");
}

#[test]
fn false_bounds_are_caught() {
    let too_wide =
        Atlas::by_search(strip_tsp::Claim::new(2, strip_tsp::Spacing::Integer, "2.83".parse().unwrap()));
    let bench = Bench { integer_bound: |_| 2, integer: too_wide, ..Bench::default() };
    assert!(of(&crosscheck::run(&bench, 500, 1, &|| ()), Check::IntegerBound).disagreements > 0);
    let five = generated(Kind::Counterexample, 5, 2.829, 0);
    assert!(Check::Bitonic.test(&bench, &five).is_err());
    assert!(Check::Straighten.test(&bench, &five.select(&[0, 1, 4, 2, 3])).is_err());
}

#[test]
fn tours_that_break_a_lemma_are_caught() {
    // A tour with several edges from end to end.
    let scrambled = |arranged: &Arranged, _| {
        let n = arranged.sorted.len().max(2);
        Some([0, n - 1, 1, n - 2].into_iter().chain(2..n - 2).take(n).collect_vec())
    };
    let tallies = crosscheck::run(&Bench { solve: scrambled, ..Bench::default() }, 200, 1, &|| ());
    assert!(
        [Check::TwoLongEdges, Check::Walls, Check::Stingray]
            .iter()
            .all(|&check| of(&tallies, check).disagreements > 0)
    );
}

#[test]
fn the_capped_program_equals_brute_force() {
    for seed in rounds(100) {
        let (sorted, mut draws) =
            (along_x(&generated(Kind::Uniform, 7, 20.0, seed)).sorted, Draws::new(seed));
        let caps = (0..6).map(|_| 2 + 2 * draws.below(3)).collect_vec();
        let within = tours(7)
            .filter(|found| tour::crossings(found).iter().zip(&caps).all(|(count, cap)| count <= cap));
        assert_close(
            shortest_within(&sorted, &caps),
            within.map(|found| tour::length(&sorted, &found)).fold(f64::MAX, f64::min),
            seed,
        );
    }
}

/// The reduction reaches every case, so none is needless and none is named wrongly.
#[test]
fn random_tours_meet_all_57_cases() {
    for (certificate, stretch) in [(BITONIC, 1.0), (REAL_SPACING, 0.3)] {
        let (atlas, mut met) =
            (Atlas::from_certificate(certificate).unwrap(), std::collections::HashSet::new());
        for seed in 0..1500 {
            let (mut draws, n) = (Draws::new(seed), 4 + seed as usize % 8);
            let gaps = mapped(&generated(Kind::Integer, n, 2.8, seed), |p| {
                [p[0] + stretch * (p[0] / 5.0).floor(), p[1] * 0.999]
            });
            straighten(&along_x(&gaps), draws.shuffled(n), &atlas, |step| met.extend([step.case])).unwrap();
        }
        assert_eq!(met.len(), 57);
    }
}

#[test]
fn straighten_explains_and_draws() {
    let folder = Folder::new();
    folder.write("t.txt", Draws::new(1).shuffled(40).iter().join("\n"));
    for (delta, flag, tonicity) in [("2sqrt2", "", 2), ("6.43", "--tonicity 4", 4)] {
        folder.run(&format!("strip-tsp generate integer --n 40 --delta {delta} -o p.csv"));
        let answer = folder
            .run(&format!(
                "strip-tsp straighten p.csv t.txt {flag} --explain --json --plot s.svg --tour s.tour"
            ))
            .json();
        assert!(
            answer["tonicity"] == tonicity && answer["length"].as_f64() < answer["before"]["length"].as_f64()
        );
        assert_eq!(answer["steps"], answer["explanation"].as_array().unwrap().len());
        assert_eq!(folder.run("strip-tsp length p.csv s.tour --json").json()["tonicity"], tonicity);
        assert!(folder.read("s.svg").contains("After: length"));
    }
    folder.run("strip-tsp straighten p.csv t.txt").fails_with(1, "the theorem does not apply");
}
