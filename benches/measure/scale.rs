//! How the solvers grow with the input.

use std::time::{Duration, Instant};

use strip_tsp::internal::instances::{Draws, Kind, Recipe};
use strip_tsp::internal::io::Declaration;
use strip_tsp::internal::report::table::{Table, number, text};
use strip_tsp::internal::solvers::Arranged;
use strip_tsp::internal::solvers::Budget;
use strip_tsp::internal::solvers::blocks::{self, Variant};

use crate::process::{Scratch, Timing, figure, solver};

const SOLVE: &str = "solve p.csv --time-limit 120 --solver";

pub fn uniform(scratch: &Scratch) -> Table {
    let sets = [
        (100_000, 2, 2),
        (1_000_000, 2, 2),
        (100_000, 8, 2),
        (1_000_000, 8, 2),
        (1_000_000, 16, 2),
        (100_000, 4, 3),
        (100_000, 8, 3),
    ];
    let rows = sets.into_iter().map(|(n, delta, dimension)| {
        scratch.generate("p.csv", &format!("uniform --n {n} --delta {delta} --dim {dimension}"));
        let [sweep, bitonic] =
            ["sweep", "bitonic"].map(|name| scratch.time(&mut solver(&format!("{SOLVE} {name}"))));
        vec![
            number(n),
            number(delta),
            number(dimension),
            sweep.cell(),
            figure(sweep.megabytes),
            bitonic.cell(),
        ]
    });
    Table::new(&["n", "δ", "d", "sweep, s", "MB", "bitonic, s"], rows)
}

/// `time` gives the timing for a number of points.
fn growth<'a, T: 'a>(
    sets: impl IntoIterator<Item = (&'a str, T)>,
    time: impl Fn(&T, usize) -> Timing,
) -> Table {
    let rows = sets.into_iter().map(|(name, set)| {
        let [small, large] = [100_000, 1_000_000].map(|n| time(&set, n));
        vec![text(name), small.cell(), large.cell(), figure(large.seconds / small.seconds)]
    });
    Table::new(&["points", "10⁵, s", "10⁶, s", "growth"], rows)
}

pub fn degenerate(scratch: &Scratch) -> Table {
    let sets = [
        ("collinear", "integer --delta 0"),
        ("convex arc", "arc --delta 50"),
        ("4-row grid", "grid --delta 3"),
        ("three lines", "lines --delta 6"),
        ("clusters", "clusters --delta 6"),
    ];
    growth(sets, |arguments, n| {
        scratch.generate("p.csv", &format!("{arguments} --n {n}"));
        scratch.time(&mut solver(&format!("{SOLVE} sweep")))
    })
}

/// Point i of n, given a random number.
type Shape = fn(f64, f64, f64) -> [f64; 2];

pub fn bitonic(scratch: &Scratch) -> Table {
    let sets: [(&str, Shape); 13] = [
        ("narrow", |i, _, random| [i, 2.0 * random]),
        ("square", |i, n, random| [i, n * random]),
        ("circle", |_, _, random| (std::f64::consts::TAU * random).sin_cos().into()),
        ("parabola", |i, n, _| [i, (i - n / 2.0).powi(2) / n]),
        ("zigzag", |i, _, _| [i, 5.0 * (i % 2.0)]),
        ("zigzag, 10 points a side", |i, _, _| [i, (i % 20.0 - 10.0).abs()]),
        ("arc of height 50", |i, n, _| [i, 200.0 * i / n * (1.0 - i / n)]),
        ("100·sin(x/100)", |i, _, _| [i, 100.0 * (i / 100.0).sin()]),
        ("√n·sin(x/√n)", |i, n, _| [i, n.sqrt() * (i / n.sqrt()).sin()]),
        ("n·sin(x/√n)", |i, n, _| [i, n * (i / n.sqrt()).sin()]),
        ("x·sin(x/√n)/10", |i, n, _| [i, i * (i / n.sqrt()).sin() / 10.0]),
        ("spiral", |i, n, _| [i * (i / n.sqrt()).cos(), i * (i / n.sqrt()).sin()]),
        ("parabola, then scatter", |i, n, random| {
            [i, if i < n / 2.0 { (i - n / 4.0).powi(2) / n } else { n * (random - 0.5) }]
        }),
    ];
    growth(sets, |shape, n| {
        let mut draws = Draws::new(1);
        let points = (0..n).map(|i| shape(i as f64, n as f64, draws.uniform()));
        let write = |sink: &mut dyn std::io::Write| {
            points.into_iter().try_for_each(|[x, y]| writeln!(sink, "{x},{y}"))
        };
        let path = scratch.path("p.csv");
        let files = Declaration::default().writes([&path]).check();
        files.and_then(|files| files.write(&path, write)).expect("the folder is writable");
        scratch.time(&mut solver(&format!("{SOLVE} bitonic --axis x")))
    })
}

/// The paper bounds a table by 2^O(√k)·n, so the last column should stay bounded.
pub fn blocks() -> Table {
    let rows = [(200, 1), (60, 3), (500, 4), (1000, 4), (2000, 4), (500, 2), (500, 6), (500, 8)].map(
        |(n, delta)| {
            let points =
                Recipe::new(Kind::Uniform, n, f64::from(delta), 1).generate().expect("a valid recipe");
            let Arranged { sorted, strip, .. } = Arranged::new(&points, None).expect("no axis is given");
            let runs = [Variant::Basic, Variant::Random, Variant::Sparse].map(|variant| {
                let started = Instant::now();
                let solved = blocks::solve(
                    &sorted,
                    &strip,
                    variant,
                    Budget::new(Some(Duration::from_secs(60)), 1 << 31, None),
                );
                solved.ok().map(|(_, statistics)| (started.elapsed().as_secs_f64(), statistics))
            });
            let statistics = runs[0].clone().unwrap_or_default().1;
            let (k, table) = (statistics.most_in_drum, statistics.largest_table);
            let times = runs.map(|run| run.map_or(number("stopped"), |(seconds, _)| figure(seconds)));
            [
                vec![number(n), number(delta)],
                times.to_vec(),
                vec![number(k), number(table), figure((table as f64).log2() / (k as f64).sqrt())],
            ]
            .concat()
        },
    );
    Table::new(&["n", "δ", "blocks, s", "random, s", "v2, s", "k", "largest table", "log₂(table)/√k"], rows)
}
