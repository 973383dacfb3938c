//! The paper's algorithms against the running times that it proves.

use rayon::prelude::*;
use strip_tsp::{Options, Solver, read_from, solve};

use crate::process::{Scratch, figure, solver};
use crate::table::{Table, number, text};

/// The entries with a far end that are built for the points of `strip-tsp generate ARGUMENTS`.
fn far_entries(algorithm: Solver, arguments: &str) -> f64 {
    let generated = solver(&format!("generate {arguments}")).output();
    let table = generated.expect("the program runs").stdout;
    let file = read_from(&table[..], &Default::default()).expect("valid arguments");
    let options = Options::default()
        .with_solver(algorithm)
        .with_axis(0)
        .with_memory_limit(8 << 30);
    let work = solve(&file.points, &options).expect("it fits").work;
    let found = work.iter().find(|(own, _)| *own == "far_entries");
    found.expect("the solver keeps this count").1 as f64
}

pub fn times(scratch: &Scratch) -> Table {
    let runs = [
        ("uniform --n 10000 --delta 2", "blocks-random"),
        ("uniform --n 100000 --delta 2", "blocks-random"),
        ("uniform --n 1000000 --delta 2", "blocks-random"),
        ("uniform --n 10000 --delta 4", "blocks-random"),
        ("uniform --n 100000 --delta 4", "blocks-random"),
        ("integer --n 4000 --delta 4", "blocks"),
        ("integer --n 4000 --delta 4", "blocks-v2"),
        ("integer --n 8000 --delta 4", "blocks"),
        ("integer --n 8000 --delta 4", "blocks-v2"),
        ("uniform --n 200 --delta 16", "blocks"),
        ("uniform --n 200 --delta 32", "blocks"),
    ];
    let rows = runs.map(|(points, name)| {
        scratch.generate("p.csv", points);
        let timing = scratch.time(&mut solver(&format!(
            "solve p.csv --threads 1 --solver {name}"
        )));
        vec![
            text(points),
            text(name),
            timing.cell(),
            figure(timing.megabytes),
        ]
    });
    Table::new(&["points", "solver", "seconds", "MB"], rows)
}

/// The coefficient of n² in each algorithm's count of entries. Past the window the count is
/// quadratic in n, so its second difference gives that.
pub fn quadratic_terms() -> Table {
    const STEP: usize = 400;
    let coefficient = |k: usize, algorithm: Solver| {
        let [a, b, c] = [1, 2, 3].map(|steps| {
            let n = 25 * k * k + steps * STEP;
            far_entries(algorithm, &format!("integer --n {n} --delta {k}"))
        });
        (a - 2.0 * b + c) / (2 * STEP * STEP) as f64
    };
    let rows = [2, 3, 4, 5, 6, 8, 10].into_par_iter().map(|k| {
        let [first, second] =
            [Solver::Blocks, Solver::BlocksV2].map(|algorithm| coefficient(k, algorithm));
        vec![
            number(k),
            figure(first),
            figure(second),
            figure(first / second),
        ]
    });
    Table::new(
        &["δ = k", "Algorithm 1", "v2", "ratio"],
        rows.collect::<Vec<_>>(),
    )
}
