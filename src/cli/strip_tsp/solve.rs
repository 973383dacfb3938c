//! `solve`.

use std::path::PathBuf;
use std::time::{Duration, Instant};

use crate::formats::tours::{self, TourFormat};
use crate::geometry::RouteKind;
use crate::io::{Declaration, Files};
use crate::report::tour_plot;
use crate::solvers::Arranged;
use crate::solvers::limits::budget::Budget;
use crate::solvers::limits::footprint::Footprint;
use crate::solvers::{SOLVER_NAMES, solve_with};
use crate::text::six_digits;
use crate::{Instance, Options, Solution, SolveError, Solver};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use serde_json::json;

use super::input::{PointFile, add_reading};
use super::monitor::monitored;
use super::tours::{WithTour, distance, length_json, length_text, per_cent, remark, summary};
use super::work::Work;
use crate::cli::reading::refusal;
use crate::cli::{Failure, Job, Outcome, Output};

#[derive(clap::Args)]
pub struct Solve {
    /// auto takes bitonic where the theorem makes that optimal, and sweep elsewhere
    #[arg(long, default_value = "auto", value_parser = solver())]
    solver: Solver,
    /// Find a shortest path, which does not return
    #[arg(long = "path")]
    is_path: bool,
    /// Where the path starts, or the tour begins: a name, or else a number as in a TSPLIB tour
    #[arg(long, value_name = "P", allow_hyphen_values = true)]
    start: Option<String>,
    /// Where the path ends
    #[arg(
        long,
        value_name = "P",
        allow_hyphen_values = true,
        requires = "is_path"
    )]
    end: Option<String>,
    /// Answer in JSON, with the tour
    #[arg(long)]
    pub json: bool,
    /// Also give the counts of work that the solver keeps
    #[arg(long)]
    stats: bool,
    /// Write the tour: as CSV, GeoJSON or GPX if the name ends so, and as a TSPLIB tour otherwise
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
        SOLVER_NAMES
            .iter()
            .find(|known| known.0 == name)
            .map_or(Solver::Auto, |known| known.1)
    };
    PossibleValuesParser::new(SOLVER_NAMES.map(|(name, _)| name)).map(named)
}

/// A positive number times the factor of its unit.
fn quantity(text: &str, factor_of: impl Fn(&str) -> Option<f64>) -> Option<f64> {
    let number = text.trim_end_matches(char::is_alphabetic);
    let value =
        number.trim().parse::<f64>().ok()? * factor_of(&text[number.len()..].to_lowercase())?;
    (value > 0.0 && value.is_finite()).then_some(value)
}

fn time(text: &str) -> Result<Duration, &'static str> {
    let units = [
        ("", 1.0),
        ("ms", 1e-3),
        ("s", 1.0),
        ("m", 60.0),
        ("min", 60.0),
        ("h", 3600.0),
    ];
    let seconds = quantity(text, |unit| {
        units
            .iter()
            .find(|known| known.0 == unit)
            .map(|known| known.1)
    });
    seconds
        .map(|seconds| Duration::from_secs_f64(seconds.min(1e12)))
        .ok_or("expected a time above zero, such as 30 or 5m")
}

fn memory(text: &str) -> Result<usize, &'static str> {
    let factor = |unit: &str| {
        let prefix = if unit.is_empty() {
            "m"
        } else {
            unit.trim_end_matches('b').trim_end_matches('i')
        };
        ["", "k", "m", "g", "t"]
            .iter()
            .position(|&known| known == prefix)
            .map(|power| 1024f64.powi(power as i32))
    };
    quantity(text, factor)
        .map(|bytes| bytes as usize)
        .ok_or("expected a size above zero, such as 500M or 8G")
}

impl Job for Solve {
    fn declare(&self) -> Result<Declaration, Failure> {
        Ok(Declaration::default()
            .reads([&self.points.path])
            .writes(&self.tour)
            .writes(&self.plot))
    }

    fn run(self, files: &Files, output: Output) -> Outcome {
        super::plot_name::require_svg(self.plot.as_deref())?;
        let started = Instant::now();
        let memory = self.memory_limit.unwrap_or(Options::default().memory_limit);
        let unsolved = |n: usize, width: f64, error: SolveError| {
            output.answer(
                String::new,
                || json!({ "optimal": false, "n": n, "width": width, "reason": error.to_string() }),
            )?;
            Err(Failure::not_established(error))
        };
        let format = self
            .tour
            .as_deref()
            .map_or(TourFormat::Tsplib, TourFormat::of);
        let mut reading = self.points.options();
        reading.memory_limit = Some(memory);
        reading.reserved_per_point = format.bytes_per_point();
        reading.skip_names =
            format == TourFormat::Tsplib && self.start.is_none() && self.end.is_none();
        let Instance {
            points,
            labels,
            columns,
            description,
            notes,
        } = match self.points.read_with(files, &reading) {
            Ok(instance) => instance,
            Err(error) => {
                let Some(census) = error.census() else {
                    return Err(refusal(&self.points.path, &error));
                };
                let footprint = Footprint {
                    count: census.count,
                    dimension: census.dimension,
                    other_bytes: census.label_bytes + census.count * reading.reserved_per_point,
                };
                let error = SolveError::too_many_points(footprint, self.solver);
                return unsolved(census.count, census.width, error);
            }
        };
        let arranged = Arranged::new(&points, self.points.axis).map_err(Failure::bad_input)?;
        let n = points.len();
        // The solver has them in order, and can use their memory. On the sphere it has positions in
        // place of angles.
        let angles = points.metric().is_spherical().then_some(points);
        let held = labels.bytes() + angles.as_ref().map_or(0, |_| n * size_of::<[f64; 2]>());
        let mut options = Options::default();
        (options.solver, options.path) = (self.solver, self.is_path);
        let find = |flag: &str, word: &Option<String>| {
            let found = word.as_deref().map(|word| labels.find(word)).transpose();
            found.map_err(|cause| Failure::bad_input(format!("{flag}: {cause}")))
        };
        (options.start, options.end) = (find("--start", &self.start)?, find("--end", &self.end)?);
        let time = self
            .time_limit
            .map(|limit| limit.saturating_sub(started.elapsed()));
        let mut work = Work::new(self.stats);
        let result = monitored(n, memory, |watch| {
            let result = solve_with(
                &arranged,
                &options,
                held,
                Budget::new(time, memory, Some(watch)),
            );
            work.read(watch);
            result
        });
        let solution = match &result {
            Ok(solution) => solution,
            Err(error) => error.best().ok_or_else(|| Failure::bad_input(error))?,
        };
        let Solution {
            tour,
            length,
            tonicity,
            width,
            optimal,
            lower_bound,
            gap,
            solver,
            reason,
            ..
        } = solution;
        let kind = RouteKind::of(self.is_path);
        let rows = labels.rows(tour);
        if let Some(path) = &self.tour {
            let instance = Instance {
                points: angles.unwrap_or_else(|| arranged.unsorted()),
                labels,
                columns: Vec::new(),
                description: String::new(),
                notes: Vec::new(),
            };
            tours::write(files, path, &instance, kind, tour)?
                .into_iter()
                .for_each(remark);
        }
        if let Some(path) = &self.plot {
            let unit = if arranged.sorted.metric().is_spherical() {
                " km"
            } else {
                ""
            };
            let mut caption = format!(
                "{n} points, length {}{unit}, tonicity {tonicity}, width {}{unit}",
                six_digits(*length),
                six_digits(*width)
            );
            if !optimal {
                caption += &format!(
                    "; not known to be shortest: lower bound {}, gap {}",
                    length_text(*lower_bound),
                    per_cent(*gap)
                );
            }
            files.write_text(
                path,
                &tour_plot::plot_sorted(&arranged, kind, &[(caption, &arranged.ranked(tour))]),
            )?;
        }
        let text = || {
            let (verdict, bound) = match optimal {
                true => ("yes", String::new()),
                false => (
                    "not known",
                    format!(
                        "bound     {}, a gap of {}\n",
                        length_text(*lower_bound),
                        per_cent(*gap)
                    ),
                ),
            };
            let summary = summary(&arranged, &description, kind, *length, *tonicity);
            format!("{summary}solver    {solver}\n{bound}optimal   {verdict}: {reason}\n")
                + &work.text()
        };
        let object = || {
            let reason = result
                .as_ref()
                .map_or_else(SolveError::to_string, |_| (*reason).into());
            let mut answer = json!({
                "n": n, "length": length_json(&arranged, *length), "tonicity": tonicity, "width": width, "optimal": optimal,
                "lower_bound": length_json(&arranged, *lower_bound), "gap": gap, "solver": solver.to_string(), "reason": reason,
                "distance": distance(arranged.sorted.metric()).0, "path": self.is_path,
            });
            add_reading(&mut answer, &columns, &notes);
            WithTour {
                answer: work.added_to(answer),
                tour: &rows,
            }
        };
        output.answer(text, object)?;
        result.map(|_| true).map_err(Failure::not_established)
    }
}
