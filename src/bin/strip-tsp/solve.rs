//! `solve`.

use std::path::PathBuf;
use std::time::{Duration, Instant};

use clap::builder::{PossibleValuesParser, TypedValueParser};
use serde_json::json;
use strip_tsp::internal::formats::{Census, Instance, Room, tours};
use strip_tsp::internal::io::{Declaration, Files};
use strip_tsp::internal::report::tour_plot;
use strip_tsp::internal::solvers::{Budget, Footprint, SOLVER_NAMES, Watch, least_per_point, solve_with};
use strip_tsp::internal::text::six_digits;
use strip_tsp::{Options, Solution, SolveError, Solver};

use crate::common::{Failure, Job, Outcome, Output};
use crate::input::PointFile;
use crate::monitor::monitored;
use crate::tours::{WithTour, length_json};
use crate::work::Work;

#[derive(clap::Args)]
pub struct Solve {
    /// auto takes bitonic where the theorem makes that optimal, and sweep elsewhere
    #[arg(long, default_value = "auto", value_parser = solver())]
    solver: Solver,
    /// Answer in JSON, with the tour
    #[arg(long)]
    pub json: bool,
    /// Also give the counts of work that the solver keeps
    #[arg(long)]
    stats: bool,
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

impl Job for Solve {
    fn declare(&self) -> Result<Declaration, Failure> {
        Ok(Declaration::default().reads([&self.points.path]).writes(&self.tour).writes(&self.plot))
    }

    fn run(self, files: &Files, output: Output) -> Outcome {
        let started = Instant::now();
        let memory = self.memory_limit.unwrap_or(Options::default().memory_limit);
        let unsolved = |n: usize, width: f64, error: SolveError| {
            output.answer(
                String::new,
                || json!({ "optimal": false, "n": n, "width": width, "reason": error.to_string() }),
            )?;
            Err(Failure::not_established(error))
        };
        let room = Room { bytes: memory, per_point: least_per_point };
        let skip_names = !self.tour.as_deref().is_some_and(tours::shows_names);
        let (Instance { points, labels, warning }, arranged) =
            match self.points.read_within(files, room, skip_names)? {
                Ok(read) => read,
                Err(Census { count, dimension, label_bytes, width }) => {
                    let footprint = Footprint { count, dimension, other_bytes: label_bytes };
                    return unsolved(count, width, SolveError::too_many_points(footprint, self.solver));
                }
            };
        let n = points.len();
        // The solver has them in order, and can use their memory.
        drop(points);
        let time = self.time_limit.map(|limit| limit.saturating_sub(started.elapsed()));
        let mut work = Work::new(self.stats);
        let solve = |watch: &Watch| {
            let budget = Budget::new(time, memory, Some(watch));
            solve_with(&arranged, self.solver, labels.bytes(), budget).inspect(|_| work.read(watch))
        };
        let solution = match monitored(n, memory, solve) {
            Ok(solution) => solution,
            Err(error) => return unsolved(n, arranged.strip.width, error),
        };
        let Solution { tour, length, tonicity, width, optimal, solver, reason, .. } = &solution;
        if let Some(path) = &self.tour {
            tours::write(files, path, &Instance { points: arranged.unsorted(), labels, warning }, tour)?;
        }
        if let Some(path) = &self.plot {
            let caption = format!(
                "{n} points, length {}, tonicity {tonicity}, width {}",
                six_digits(*length),
                six_digits(*width)
            );
            files.write_text(path, &tour_plot::plot(&arranged, &[(caption, &arranged.ranked(tour))]))?;
        }
        let text = || {
            let verdict = if *optimal { "yes" } else { "not known" };
            format!(
                "{}solver    {solver}\noptimal   {verdict}: {reason}\n",
                crate::tours::summary(&arranged, *length, *tonicity)
            ) + &work.text()
        };
        let object = || {
            let answer = json!({
                "n": n, "length": length_json(&arranged, *length), "tonicity": tonicity, "width": width, "optimal": optimal,
                "solver": solver.to_string(), "reason": reason,
            });
            WithTour { answer: work.added_to(answer), tour }
        };
        output.answer(text, object)?;
        Ok(true)
    }
}
