//! How the solvers grow with the input.

use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64;

use crate::process::{Scratch, Timing, figure, solver, write_file};
use crate::table::{Table, number, text};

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
        scratch.generate(
            "p.csv",
            &format!("uniform --n {n} --delta {delta} --dim {dimension}"),
        );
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

pub fn paths(scratch: &Scratch) -> Table {
    scratch.generate("p.csv", "uniform --n 100000 --delta 8");
    let rows = [
        "",
        " --start 50000",
        " --start 30000 --end 70000",
        " --start 1 --end 2",
    ]
    .map(|ends| {
        let flags = format!("--path{ends}");
        let commands = [&flags[..], ""].map(|flags| solver(&format!("solve p.csv {flags}")));
        vec![text(flags), figure(scratch.ratios(11, commands)[0])]
    });
    Table::new(&["flags", "times the tour's time"], rows)
}

/// `time` gives the timing for a number of points.
fn growth<'a, T: 'a>(
    sets: impl IntoIterator<Item = (&'a str, T)>,
    time: impl Fn(&T, usize) -> Timing,
) -> Table {
    let rows = sets.into_iter().map(|(name, set)| {
        let [small, large] = [100_000, 1_000_000].map(|n| time(&set, n));
        vec![
            text(name),
            small.cell(),
            large.cell(),
            figure(large.seconds / small.seconds),
        ]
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
        ("circle", |_, _, random| {
            (std::f64::consts::TAU * random).sin_cos().into()
        }),
        ("parabola", |i, n, _| [i, (i - n / 2.0).powi(2) / n]),
        ("zigzag", |i, _, _| [i, 5.0 * (i % 2.0)]),
        ("zigzag, 10 points a side", |i, _, _| {
            [i, (i % 20.0 - 10.0).abs()]
        }),
        ("arc of height 50", |i, n, _| {
            [i, 200.0 * i / n * (1.0 - i / n)]
        }),
        ("100·sin(x/100)", |i, _, _| [i, 100.0 * (i / 100.0).sin()]),
        ("√n·sin(x/√n)", |i, n, _| {
            [i, n.sqrt() * (i / n.sqrt()).sin()]
        }),
        ("n·sin(x/√n)", |i, n, _| [i, n * (i / n.sqrt()).sin()]),
        ("x·sin(x/√n)/10", |i, n, _| {
            [i, i * (i / n.sqrt()).sin() / 10.0]
        }),
        ("spiral", |i, n, _| {
            [i * (i / n.sqrt()).cos(), i * (i / n.sqrt()).sin()]
        }),
        ("parabola, then scatter", |i, n, random| {
            [
                i,
                if i < n / 2.0 {
                    (i - n / 4.0).powi(2) / n
                } else {
                    n * (random - 0.5)
                },
            ]
        }),
    ];
    growth(sets, |shape, n| {
        let mut draws = Pcg64::seed_from_u64(1);
        let points = (0..n).map(|i| shape(i as f64, n as f64, draws.random()));
        write_file(
            &scratch.path(""),
            "p.csv",
            &points
                .map(|[x, y]| format!("{x},{y}\n"))
                .collect::<String>(),
        );
        scratch.time(&mut solver(&format!("{SOLVE} bitonic --axis x")))
    })
}
