//! `strip-tsp solve` on curves: how soon it has a proof, and how its tour compares with linkern's.

use std::path::{Path, PathBuf, absolute};

use crate::process::{Scratch, Timing, figure, solver, with_arguments};
use crate::table::{Cell, Table, number, text};

const PROOF_SECONDS: u32 = 60;
/// The tours are compared after this long.
const TOUR_SECONDS: u32 = 10;

const GENERATED: [&str; 5] = [
    "trail --n 10000",
    "trail --n 100000",
    "recording --n 10000",
    "carriageways --n 10000 --delta 3",
    "uniform --n 10000 --delta 64",
];

pub fn table(scratch: &Scratch, files: &[PathBuf], linkern: Option<&Path>) -> Table {
    let mut rows = Vec::new();
    for file in files {
        let name = file.file_stem().unwrap_or_default().display().to_string();
        rows.push(row(
            scratch,
            &name,
            &absolute(file).expect("a path"),
            linkern,
        ));
    }
    for recipe in GENERATED.iter().filter(|_| files.is_empty()) {
        rows.push(row(
            scratch,
            recipe,
            &scratch.generate("curve.tsp", recipe),
            linkern,
        ));
    }
    Table::new(
        &[
            "set",
            "points",
            "seconds",
            "MB",
            "gap, %",
            "linkern's tour is longer by, %",
        ],
        rows,
    )
}

fn row(scratch: &Scratch, name: &str, file: &Path, linkern: Option<&Path>) -> Vec<Cell> {
    let solve = |seconds: u32| {
        scratch.time(solver(&format!("solve --json --time-limit {seconds}")).arg(file))
    };
    let field = |run: &Timing, key: &str| {
        let answer: serde_json::Value = serde_json::from_str(&run.stdout).expect("JSON");
        answer[key].as_f64().expect("a number")
    };
    let brief = solve(TOUR_SECONDS);
    let excess = linkern.and_then(|program| {
        // It would stop after as many kicks as there are points.
        let arguments = format!("-s 1 -Q -R 1000000000 -t {TOUR_SECONDS}");
        let run =
            scratch.once(with_arguments(absolute(program).expect("a path"), &arguments).arg(file));
        Some(run.value("Final Cycle:")? / field(&brief, "length") - 1.0)
    });
    let whole = if brief.succeeded {
        brief
    } else {
        solve(PROOF_SECONDS)
    };
    vec![
        text(name),
        number(field(&whole, "n")),
        whole.cell(),
        figure(whole.megabytes),
        figure(100.0 * field(&whole, "gap")),
        excess.map_or(number(""), |excess| figure(100.0 * excess)),
    ]
}
