//! The paper's algorithms against the running times that it proves.

use std::path::Path;

use itertools::Itertools;
use rayon::prelude::*;
use strip_tsp::{Options, Solver, read_from, solve};

use crate::canvas::{BLUE, Pen, RED};
use crate::chart::{Chart, Series};
use crate::fit::{PowerFit, jackknife_error};
use crate::process::{Scratch, figure, solver, write_file};
use crate::table::{Table, number, text};

const SEEDS: u64 = 8;
const POINTS_FOR_EXPONENT: usize = 400;

/// The count called `name`, for the points of `strip-tsp generate ARGUMENTS`.
fn count(name: &str, algorithm: Solver, arguments: &str) -> f64 {
    let generated = solver(&format!("generate {arguments}")).output();
    let table = generated.expect("the program runs").stdout;
    let file = read_from(&table[..], &Default::default()).expect("valid arguments");
    let options = Options::default()
        .with_solver(algorithm)
        .with_axis(0)
        .with_memory_limit(8 << 30);
    let work = solve(&file.points, &options).expect("it fits").work;
    let found = work.iter().find(|(own, _)| *own == name);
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
            count(
                "far_entries",
                algorithm,
                &format!("integer --n {n} --delta {k}"),
            )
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

/// The mean of log₂ of the joins per point.
fn mean_work(dimension: usize, delta: f64) -> f64 {
    let work = |seed: u64| {
        let set = format!(
            "uniform --n {POINTS_FOR_EXPONENT} --delta {delta} --dim {dimension} --seed {seed}"
        );
        (count("joins", Solver::BlocksRandom, &set) / POINTS_FOR_EXPONENT as f64).log2()
    };
    (1..=SEEDS).into_par_iter().map(work).sum::<f64>() / SEEDS as f64
}

pub fn exponent(folder: &Path) -> Table {
    let widths = [
        1.0, 2.0, 3.0, 4.0, 6.0, 8.0, 10.0, 12.0, 16.0, 20.0, 24.0, 28.0, 32.0,
    ];
    let (mut series, mut rows) = (Vec::new(), Vec::new());
    for (dimension, colour, widths) in [(2, BLUE, &widths[..]), (3, RED, &widths[..9])] {
        let points = widths
            .iter()
            .map(|&delta| [delta, mean_work(dimension, delta)])
            .collect_vec();
        let fit = PowerFit::new(&points);
        let left_out = (0..points.len())
            .map(|at| PowerFit::new(&[&points[..at], &points[at + 1..]].concat()).exponent);
        let exponent = format!(
            "{:.2} ± {:.2}",
            fit.exponent,
            jackknife_error(&left_out.collect_vec())
        );
        let papers = PowerFit::with_exponent(&points, 1.0 - 1.0 / dimension as f64);
        let miss = points
            .iter()
            .map(|&[delta, work]| (papers.at(delta) - work).abs())
            .fold(0.0, f64::max);
        rows.push(vec![
            number(dimension),
            number(&exponent),
            figure(papers.exponent),
            figure(miss.exp2()),
        ]);
        let curve =
            (4..=4 * widths[widths.len() - 1] as u32).map(|quarters| f64::from(quarters) / 4.0);
        series.push(Series {
            name: format!("d = {dimension}"),
            pen: Pen::solid(colour, 1.0),
            points,
        });
        series.push(Series {
            name: format!("fit: γ = {exponent}"),
            pen: Pen::dashed(colour, 2.0),
            points: curve.map(|delta| [delta, fit.at(delta)]).collect(),
        });
    }
    let title =
        format!("blocks-random on {POINTS_FOR_EXPONENT} uniform points, with the fit a + b·δ^γ");
    let chart = Chart {
        title: &title,
        axes: ["width δ", "log₂(joins per point)"],
        logarithmic: false,
        series,
    };
    write_file(folder, "work-by-width.svg", &chart.to_svg());
    Table::new(
        &[
            "d",
            "fitted γ",
            "the paper's γ",
            "worst factor off, with the paper's γ",
        ],
        rows,
    )
}
