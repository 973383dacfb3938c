//! Peak resident memory against `--memory-limit`.

use crate::process::{Scratch, figure, solver};
use crate::table::{Table, number, text};

const MEBIBYTE: f64 = 1.048576;
const OUTPUTS: &str = "--json --tour t.csv --plot t.svg";

/// The most that each solver passes the limit by, over sets that fill it with points and with
/// states.
pub fn table(scratch: &Scratch) -> Table {
    let sets = [
        ("uniform --n 3000000 --delta 8", 64),
        ("uniform --n 590000 --delta 2", 64),
        ("integer --n 590000 --delta 2", 64),
        ("uniform --n 400000 --delta 8", 64),
        ("uniform --n 200000 --delta 4 --dim 5", 64),
        ("uniform --n 2000 --delta 2000", 4),
        ("uniform --n 300 --delta 300", 64),
        ("uniform --n 300 --delta 300", 256),
        ("uniform --n 20 --delta 20", 80),
    ];
    let rows = sets.into_iter().map(|(set, limit)| {
        scratch.generate("p.csv", set);
        let peaks = strip_tsp::Solver::names().map(|(name, _)| {
            let limits = format!("--memory-limit {limit} --time-limit 5");
            let mut command = solver(&format!("solve p.csv --solver {name} {limits} {OUTPUTS}"));
            (scratch.once(&mut command).megabytes / MEBIBYTE, name)
        });
        let highest = peaks.max_by(|a, b| a.0.total_cmp(&b.0));
        let (peak, name) = highest.expect("there are solvers");
        vec![text(set), number(limit), figure(peak), text(name)]
    });
    Table::new(&["points", "limit, MiB", "highest peak, MiB", "by"], rows)
}
