//! Optima far beyond brute force, from an independent solver.
//!
//! Every length here is from Concorde 03.12.19 (Applegate, Bixby, Chvátal and Cook) with QSopt, run
//! as `concorde -s 1`. Each set is given by the arguments of `strip-tsp generate`, whose output is
//! the same on every platform.

use crate::support::Folder;

/// The length of the route that `solve` calls optimal, as `length` measures it afresh.
fn optimum(set: &str, reading: &str, ends: &str) -> f64 {
    let folder = Folder::new();
    let generated = folder.run(&format!("strip-tsp generate {set} -o p"));
    assert_eq!(generated.status, 0, "{}", generated.stderr);
    let solve = format!("strip-tsp solve p {reading} {ends} --tour t --json");
    let solved = folder.run(&solve).json();
    assert_eq!(solved["optimal"], true, "{set}");

    let measure = format!("strip-tsp length p t {reading} --json");
    let length = folder.run(&measure).json()["length"].as_f64().unwrap();
    let claimed = solved["length"].as_f64().unwrap();
    assert!((claimed - length).abs() <= 1e-12 * length, "{set}");
    length
}

/// Concorde solved these very files.
#[test]
fn tours_under_rounded_distances() {
    for (set, expected) in [
        ("uniform --n 1000 --delta 8 --seed 1", 2_515_543),
        ("uniform --n 500 --delta 24 --seed 2", 1_882_837),
        // A square, which needs the lower bounds.
        ("uniform --n 100 --delta 100 --seed 3", 775_368),
        ("exponential --n 300 --delta 4 --seed 4", 600_076),
        ("uniform --n 300 --delta 6 --dim 3 --seed 5", 855_271),
        ("clusters --n 100 --delta 6 --seed 6 --scale 100", 4_805_365),
        // So coarse that it is full of ties and copies.
        ("uniform --n 200 --delta 3 --seed 7 --scale 1", 408),
    ] {
        let found = optimum(&format!("{set} --format tsplib"), "", "");
        assert_eq!(found, f64::from(expected), "{set}");
    }
}

/// Concorde solved the matrix of distances with one more city. That city was at distance 0 from a
/// fixed end and 10⁶ from every other point, and its two edges were taken off the result.
#[test]
fn paths_under_rounded_distances() {
    let set = "uniform --n 120 --delta 8 --seed 8 --format tsplib";
    for (ends, expected) in [
        ("", 274_711),
        ("--start 1", 277_148),
        ("--start 1 --end 2", 298_471),
    ] {
        assert_eq!(optimum(set, "--path", ends), f64::from(expected), "{ends}");
    }
}

/// Concorde solved `strip-tsp export`. These are its tours' true lengths, rounded up. The optimum
/// is no longer, and it is shorter by at most the error that the export states.
#[test]
fn tours_under_true_distances() {
    const SPHERE: &str = "--sphere --columns x,y";
    for (set, reading, concordes, error) in [
        // Narrow enough for the bitonic theorem.
        (
            "integer --n 150 --delta 2.8 --seed 9",
            "",
            311.108_438_665,
            0.00226,
        ),
        (
            "uniform --n 400 --delta 10 --seed 10",
            "",
            1_091.997_418_995,
            0.0161,
        ),
        (
            "uniform --n 100 --delta 8 --seed 11",
            SPHERE,
            28_405.355_690_589,
            0.101,
        ),
    ] {
        let found = optimum(set, reading, "");
        assert!(
            (concordes - error..=concordes).contains(&found),
            "{set}: {found}"
        );
    }
}
