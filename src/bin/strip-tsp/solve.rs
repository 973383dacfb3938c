//! `solve`.

use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

use clap::builder::{PossibleValuesParser, TypedValueParser};
use serde_json::json;
use strip_tsp::formats::tours;
use strip_tsp::report::tour_plot;
use strip_tsp::solvers::budget::Budget;
use strip_tsp::solvers::{SOLVER_NAMES, solve_with};
use strip_tsp::wording::short;
use strip_tsp::{Options, Solution, Solver, files};

use crate::common::{self, Failure, Outcome, Output};
use crate::input::{PointFile, check_outputs};
use crate::tours::length_json;

#[derive(clap::Args)]
pub struct Solve {
    /// auto takes bitonic where the theorem makes that optimal, and sweep elsewhere
    #[arg(long, default_value = "auto", value_parser = solver())]
    solver: Solver,
    /// Answer in JSON, with the tour
    #[arg(long)]
    json: bool,
    /// Write the tour: CSV if the name ends in .csv, and a TSPLIB tour otherwise
    #[arg(long, value_name = "FILE")]
    tour: Option<PathBuf>,
    /// Draw the tour and its tonicity as SVG
    #[arg(long, value_name = "FILE")]
    plot: Option<PathBuf>,
    /// Stop after this long: seconds, or a number with ms, s, m or h
    #[arg(long, value_name = "TIME", allow_hyphen_values = true, value_parser = time)]
    time_limit: Option<Duration>,
    /// Stop at this much memory: MiB, or a number with K, M or G [default: 1G]
    #[arg(long, value_name = "SIZE", allow_hyphen_values = true, value_parser = memory)]
    memory_limit: Option<usize>,
    #[command(flatten)]
    points: PointFile,
}

fn solver() -> impl TypedValueParser<Value = Solver> {
    let named = |name: String| {
        SOLVER_NAMES.iter().find(|known| known.0 == name).map_or(Solver::Auto, |known| known.1)
    };
    PossibleValuesParser::new(SOLVER_NAMES.map(|(name, _)| name)).map(named)
}

/// A positive number times the factor of its unit.
fn quantity(text: &str, factor_of: impl Fn(&str) -> Option<f64>) -> Option<f64> {
    let number = text.trim_end_matches(char::is_alphabetic);
    let value = number.trim().parse::<f64>().ok()? * factor_of(&text[number.len()..].to_lowercase())?;
    (value > 0.0 && value.is_finite()).then_some(value)
}

fn time(text: &str) -> Result<Duration, &'static str> {
    let units = [("", 1.0), ("ms", 1e-3), ("s", 1.0), ("m", 60.0), ("min", 60.0), ("h", 3600.0)];
    let seconds = quantity(text, |unit| units.iter().find(|known| known.0 == unit).map(|known| known.1));
    seconds
        .map(|seconds| Duration::from_secs_f64(seconds.min(1e12)))
        .ok_or("expected a time above zero, such as 30 or 5m")
}

fn memory(text: &str) -> Result<usize, &'static str> {
    let factor = |unit: &str| {
        let prefix = if unit.is_empty() { "m" } else { unit.trim_end_matches('b').trim_end_matches('i') };
        ["", "k", "m", "g", "t"]
            .iter()
            .position(|&known| known == prefix)
            .map(|power| 1024f64.powi(power as i32))
    };
    quantity(text, factor).map(|bytes| bytes as usize).ok_or("expected a size above zero, such as 500M or 8G")
}

/// Runs `work`, showing on a terminal how many of the `total` points it has counted off.
fn with_progress<T>(total: usize, work: impl FnOnce(&AtomicUsize) -> T) -> T {
    let (done, bar) = (AtomicUsize::new(0), common::progress_bar("points", total));
    if bar.is_hidden() {
        return work(&done);
    }
    std::thread::scope(|scope| {
        let (_until_finished, finished) = mpsc::channel::<()>();
        let (done, bar) = (&done, &bar);
        scope.spawn(move || {
            while finished.recv_timeout(Duration::from_millis(300)) == Err(RecvTimeoutError::Timeout) {
                bar.set_position(done.load(Relaxed).min(total) as u64);
            }
        });
        work(done)
    })
}

impl Solve {
    pub fn run(self) -> Outcome {
        let started = Instant::now();
        let stdout_is_taken = check_outputs(&[&self.points.path], &[&self.tour, &self.plot])?;
        let output = Output { json: self.json, stdout_is_taken };
        let (instance, arranged) = self.points.read()?;
        let n = instance.points.len();
        let time = self.time_limit.map(|limit| limit.saturating_sub(started.elapsed()));
        let memory = self.memory_limit.unwrap_or(Options::default().memory_limit);
        let solution = match with_progress(n, |done| {
            solve_with(&arranged, self.solver, Budget::new(time, memory, Some(done)))
        }) {
            Ok(solution) => solution,
            Err(stop) => {
                let object = || json!({ "optimal": false, "n": n, "width": arranged.strip.width, "reason": stop.to_string() });
                output.answer(String::new, object)?;
                return Err(Failure::not_established(stop));
            }
        };
        let Solution { tour, length, tonicity, width, optimal, solver, reason, .. } = &solution;
        if let Some(path) = &self.tour {
            tours::write(path, &instance, tour)?;
        }
        if let Some(path) = &self.plot {
            let caption = format!(
                "{n} points, length {}, tonicity {tonicity}, width {}",
                short(*length),
                short(*width)
            );
            files::write_text(path, &tour_plot::plot(&arranged, &[(caption, &arranged.ranked(tour))]))?;
        }
        let text = || {
            let verdict = if *optimal { "yes" } else { "not known" };
            format!(
                "{}solver    {solver}\noptimal   {verdict}: {reason}\n",
                crate::tours::summary(&arranged, *length, *tonicity)
            )
        };
        let object = || {
            json!({
                "n": n, "length": length_json(&instance, *length), "tonicity": tonicity, "width": width, "optimal": optimal,
                "solver": solver.to_string(), "reason": reason, "tour": tour,
            })
        };
        output.answer(text, object)?;
        Ok(true)
    }
}
