//! `strip-tsp solve` beside other exact solvers, on the same files.

use std::path::{Path, PathBuf, absolute};
use std::process::Command;

use crate::canvas::{BLUE, GREEN, Pen, RED};
use crate::chart::{Chart, Series};
use crate::process::{Scratch, Timing, figure, solver, write_file};
use crate::table::{Cell, Table, number, text};

const COLUMNS: [&str; 6] = [
    "instance",
    "strip-tsp",
    "Concorde",
    "ratio",
    "CP-SAT",
    "ratio",
];
/// CP-SAT's model has a variable for each pair of points.
const MOST_FOR_CP_SAT: f64 = 200.0;
const MOST_FOR_CONCORDE: f64 = 3000.0;

#[derive(clap::Args)]
pub struct Peers {
    /// The path of an installed Concorde
    #[arg(long)]
    concorde: Option<PathBuf>,
    /// The path of a Python with ortools installed
    #[arg(long)]
    python: Option<PathBuf>,
    /// For each solver and file
    #[arg(long, default_value_t = 60)]
    seconds: u32,
}

impl Peers {
    /// The timings of strip-tsp, Concorde and CP-SAT. Panics if two optima differ.
    fn timings(&self, scratch: &Scratch, file: &Path) -> [Option<Timing>; 3] {
        let file = absolute(file).expect("a path");
        let own = scratch.time(solver(&format!("solve --time-limit {}", self.seconds)).arg(&file));
        let n = strip_tsp::read(&file, &Default::default())
            .expect("a TSPLIB file")
            .points
            .len() as f64;
        // Concorde sleeps for an hour after some errors, so the peers run under `timeout`.
        let peer = |program: &PathBuf, arguments: &[&str]| {
            let mut command = Command::new("timeout");
            scratch.time(
                command
                    .arg(self.seconds.to_string())
                    .arg(absolute(program).expect("a path"))
                    .args(arguments)
                    .arg(&file),
            )
        };
        let script = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/cp_sat.py");
        let concorde = self
            .concorde
            .as_ref()
            .filter(|_| n <= MOST_FOR_CONCORDE)
            .map(|program| peer(program, &["-s", "1"]));
        let cp_sat = self
            .python
            .as_ref()
            .filter(|_| n <= MOST_FOR_CP_SAT)
            .map(|program| peer(program, &[script]));
        for optimum in [&concorde, &cp_sat]
            .into_iter()
            .flatten()
            .filter_map(|timing| timing.value("Optimal Solution:"))
        {
            assert!(
                own.value("length").is_none_or(|length| length == optimum),
                "{}: the optima differ",
                file.display()
            );
        }
        [Some(own), concorde, cp_sat]
    }

    pub fn table(&self, scratch: &Scratch, files: &[PathBuf]) -> Table {
        let generated = [
            (100, 2),
            (100, 8),
            (100, 32),
            (1000, 2),
            (1000, 8),
            (1000, 32),
        ]
        .into_iter()
        .filter(|_| files.is_empty());
        let files = files
            .iter()
            .cloned()
            .chain(generated.map(|(n, delta)| uniform(scratch, n, delta)));
        Table::new(
            &COLUMNS,
            files.map(|file| row(&file, &self.timings(scratch, &file))),
        )
    }

    pub fn plots(&self, scratch: &Scratch, folder: &Path) -> Table {
        let by_size = [100, 300, 1000, 3000, 10_000, 100_000].map(|n| (n, 8, n));
        let by_width = [2, 4, 8, 16, 32, 48, 64, 80, 96].map(|delta| (300, delta, delta));
        let mut rows = Vec::new();
        for (name, title, axis, sets) in [
            (
                "time-by-size.svg",
                "Uniform points, δ = 8",
                "points",
                &by_size[..],
            ),
            (
                "time-by-width.svg",
                "300 uniform points",
                "width δ",
                &by_width[..],
            ),
        ] {
            let mut series = [("strip-tsp", BLUE), ("Concorde", RED), ("CP-SAT", GREEN)].map(
                |(name, colour)| Series {
                    name: name.into(),
                    pen: Pen::solid(colour, 2.0),
                    points: Vec::new(),
                },
            );
            for &(n, delta, x) in sets {
                let file = uniform(scratch, n, delta);
                let timings = self.timings(scratch, &file);
                rows.push(row(&file, &timings));
                for (series, timing) in series.iter_mut().zip(timings) {
                    series.points.extend(
                        timing
                            .filter(|timing| timing.succeeded)
                            .map(|timing| [f64::from(x), timing.seconds]),
                    );
                }
            }
            let title = format!("{title}: runs that finished within {} s", self.seconds);
            let series = series
                .into_iter()
                .filter(|series| !series.points.is_empty())
                .collect();
            let chart = Chart {
                title: &title,
                axes: [axis, "seconds"],
                logarithmic: true,
                series,
            };
            write_file(folder, name, &chart.to_svg());
        }
        Table::new(&COLUMNS, rows)
    }
}

/// Scaled to a span of 1e8, past which Concorde overflows.
fn uniform(scratch: &Scratch, n: u32, delta: u32) -> PathBuf {
    scratch.generate(
        &format!("n{n}-d{delta}.tsp"),
        &format!(
            "uniform --n {n} --delta {delta} --scale {}",
            100_000_000 / n
        ),
    )
}

fn row(file: &Path, [own, concorde, cp_sat]: &[Option<Timing>; 3]) -> Vec<Cell> {
    let time = |timing: &Option<Timing>| timing.as_ref().map_or(number(""), Timing::cell);
    let ratio = |peer: &Option<Timing>| match (own, peer) {
        (Some(own), Some(peer)) if own.succeeded && peer.succeeded => {
            figure(peer.seconds / own.seconds)
        }
        _ => number(""),
    };
    let name = text(file.file_stem().unwrap_or_default().display());
    vec![
        name,
        time(own),
        time(concorde),
        ratio(concorde),
        time(cp_sat),
        ratio(cp_sat),
    ]
}
