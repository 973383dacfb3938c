use serde_json::json;
use strip_tsp::instances::{Kind, Recipe};
use strip_tsp::theorem::sha256;

use crate::support::Folder;

#[test]
fn solve_and_length_agree_through_every_tour_format() {
    let folder = Folder::new();
    for points in ["p.csv", "p.tsp"] {
        folder.run(&format!("strip-tsp generate uniform --n 900 --delta 6 --seed 2 -o {points}"));
        for tour in ["t.tour", "t.csv"] {
            let solved = folder.run(&format!("strip-tsp solve {points} --json --tour {tour} --plot t.svg"));
            let answer = solved.json();
            assert_eq!(
                (&answer["optimal"], &answer["solver"], &answer["n"]),
                (&json!(true), &json!("sweep"), &json!(900))
            );
            folder.write("t.json", solved.stdout);
            for tour in [tour, "t.json"] {
                let measured = folder.run(&format!("strip-tsp length {points} {tour} --json")).json();
                assert_eq!(measured["tonicity"], answer["tonicity"]);
                crate::samples::assert_close(
                    measured["length"].as_f64().unwrap(),
                    answer["length"].as_f64().unwrap(),
                    tour,
                );
            }
        }
    }
    assert_eq!(
        folder.run("strip-tsp solve p.csv --json --threads 1").stdout,
        folder.run("strip-tsp solve p.csv --json --threads 4").stdout
    );
}

#[test]
fn tiny_and_degenerate_sets() {
    let folder = Folder::new();
    for (input, length) in [
        ("1 1", 0.0),
        ("0 0\n3 4", 10.0),
        ("0 0\n3 0\n3 4", 12.0),
        ("1 1\n1 1\n1 1\n1 1\n1 1", 0.0),
        ("0 0\n0 3\n0 1\n0 2\n0 1", 6.0),
    ] {
        for (solver, _) in strip_tsp::solvers::SOLVER_NAMES {
            let ran = folder
                .run_with_input(&format!("strip-tsp solve - --json --plot p.svg --solver {solver}"), input);
            assert_eq!(ran.json()["length"], length, "{solver}");
            assert!(!folder.read("p.svg").contains("NaN"));
        }
    }
}

#[test]
fn limits_stop_with_the_width_and_advice() {
    let folder = Folder::new();
    folder.run("strip-tsp generate uniform --n 2000 --delta 2000 -o wide.csv");
    for solver in ["sweep", "held-karp", "blocks", "blocks-random", "blocks-v2"] {
        let ran = folder
            .run(&format!("strip-tsp solve wide.csv --solver {solver} --memory-limit 2M --tour t --json"));
        ran.fails_with(1, "Concorde");
        assert!(ran.json()["optimal"] == false && ran.stderr.contains("wide") && !folder.path("t").exists());
    }
    folder.run("strip-tsp solve wide.csv --time-limit 50ms").fails_with(1, "time limit");
}

#[test]
fn bad_usage_loses_no_file() {
    let folder = Folder::new();
    folder.write("p.csv", "0,0\n1,1\n").write("bad.csv", "0,0\n1,nan\n");
    folder.run("strip-tsp solve p.csv --tour ./p.csv").fails_with(2, "also an input");
    folder.run("strip-tsp solve p.csv --plot no/p.svg").fails_with(2, "folder");
    folder.run("strip-tsp solve bad.csv --tour p.csv").fails_with(2, "bad.csv: line 2");
    folder.run("strip-tsp solve p.csv --time-limit -1").fails_with(2, "above zero");
    folder.run("strip-tsp generate uniform --n 5 --dim 4 -o p.tsp").fails_with(2, "2 or 3 dimensions");
    assert_eq!(folder.read("p.csv"), "0,0\n1,1\n");
}

/// The hash pins the output, so that a seed means the same set on every platform and in every release.
#[test]
fn generated_sets_do_not_change() {
    let kinds =
        "uniform exponential integer sparse stingray counterexample lines grid arc clusters".split(' ');
    let all: String = kinds
        .map(|kind| {
            Folder::new().run(&format!("strip-tsp generate {kind} --n 25 --delta 3 --seed 7 --dim 3")).stdout
        })
        .collect();
    assert_eq!(all.lines().count(), 9 * 26 + 6);
    assert_eq!(&sha256(all.as_bytes())[..16], "f03abf30f86af792");
}

#[test]
fn generated_sets_have_their_shape() {
    let recipe =
        |kind, dimension| Recipe { dimension, ..Recipe::new(kind, 5000, 4.0, 1) }.generate().unwrap();
    let x = |kind| recipe(kind, 2).iter().map(|point| point[0]).collect::<Vec<f64>>();
    assert!(x(Kind::Sparse).windows(4).all(|four| four[3] - four[0] > 1.0));
    assert!((x(Kind::Exponential)[4999] / 5000.0 - 1.0).abs() < 0.05);
    let radii: Vec<f64> =
        recipe(Kind::Uniform, 3).iter().map(|point| (point[1] - 2.0).hypot(point[2] - 2.0)).collect();
    let inner = radii.iter().filter(|&&radius| radius < 1.0).count();
    assert!(radii.iter().all(|&radius| radius <= 2.0) && inner.abs_diff(1250) < 120);
}
