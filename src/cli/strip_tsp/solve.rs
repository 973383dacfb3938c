//! `solve`.

use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, Instant};

use clap::builder::{PossibleValuesParser, TypedValueParser};
use serde_json::json;

use super::input::{PointFile, add_reading};
use super::quantities::{memory, time};
use super::tours::{
    Measures, WithTour, distance, length_json, length_text, per_cent, remark, remark_on,
};
use super::{advice, monitor, work};
use crate::cli::reading::refusal;
use crate::cli::{Failure, Job, Outcome, Output};
use crate::formats::tours::{self, TourFormat};
use crate::geometry::RouteKind;
use crate::io::{Declaration, Files};
use crate::text::{six_digits, six_digits_at_most};
use crate::{Instance, Labels, Limit, Metric, Options, ReadOptions, Solution, Solver};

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
        let known = Solver::names().find(|known| known.0 == name);
        known.map_or(Solver::Auto, |known| known.1)
    };
    PossibleValuesParser::new(Solver::names().map(|(name, _)| name)).map(named)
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
        let Instance {
            points,
            labels,
            columns,
            description,
            notes,
        } = self.read(files, output)?;
        let (n, dimension, metric) = (points.len(), points.dimension(), points.metric());
        // The solver frees the points, unless a file will need them.
        let points = Arc::new(points);
        let kept = (self.tour.is_some() || self.plot.is_some()).then(|| points.clone());
        let held = self.held(labels.bytes(), n, dimension);
        let mut options = self.options(&labels)?;
        options.memory_limit = self.memory_limit().saturating_sub(held);
        options.time_limit = self
            .time_limit
            .map(|limit| limit.saturating_sub(started.elapsed()));
        let best =
            monitor::best_tour(points, options.clone(), self.memory_limit()).map_err(|error| {
                match error.limit() {
                    Some(Limit::PointCount { sufficient_memory }) => Failure::not_established(
                        advice::too_many_points(n, sufficient_memory + held),
                    ),
                    _ => Failure::bad_input(error),
                }
            })?;
        let stop = advice::Stop {
            best: &best,
            kind: self.kind(),
            labels: &labels,
            dimension,
            held,
        };
        let (stop, rows) = (stop.explanation(), labels.rows(&best.tour));
        if let Some(points) = kept.map(Arc::unwrap_or_clone) {
            let instance = Instance {
                points,
                labels,
                columns: Vec::new(),
                description: String::new(),
                notes: Vec::new(),
            };
            self.write_files(files, &instance, &options, &best)?;
        }
        let object = || {
            let mut answer = json!({
                "n": n,
                "length": length_json(metric, best.length),
                "tonicity": best.tonicity,
                "width": best.width,
                "optimal": best.optimal,
                "lower_bound": length_json(metric, best.lower_bound),
                "gap": best.gap,
                "solver": best.solver.to_string(),
                "reason": stop.as_deref().unwrap_or(best.reason),
                "distance": distance(metric).0,
                "path": self.is_path,
            });
            add_reading(&mut answer, &columns, &notes);
            if self.stats {
                answer["stats"] = best.work.iter().copied().collect();
            }
            WithTour {
                answer,
                tour: &rows,
            }
        };
        output.answer(|| self.text(&best, metric, &description), object)?;
        stop.as_deref().inspect(|stop| remark(stop));
        Ok(best.limit.is_none())
    }
}

impl Solve {
    fn kind(&self) -> RouteKind {
        RouteKind::of(self.is_path)
    }

    fn memory_limit(&self) -> usize {
        self.memory_limit.unwrap_or(Options::default().memory_limit)
    }

    fn format(&self) -> TourFormat {
        let path = self.tour.as_deref();
        path.map_or(TourFormat::Tsplib, TourFormat::of)
    }

    /// The bytes that the program holds while the solver runs.
    fn held(&self, label_bytes: usize, count: usize, dimension: usize) -> usize {
        if self.tour.is_some() || self.plot.is_some() {
            label_bytes + count * dimension * size_of::<f64>()
        } else {
            label_bytes
        }
    }

    fn read(&self, files: &Files, output: Output) -> Result<Instance, Failure> {
        let shows_names = self.format() != TourFormat::Tsplib || self.plot.is_some();
        let reading = ReadOptions {
            memory_limit: Some(self.memory_limit()),
            reserved_per_point: self.format().bytes_per_point(),
            skip_names: !shows_names && self.start.is_none() && self.end.is_none(),
            ..self.points.options()
        };
        let error = match self.points.read_with(files, &reading) {
            Ok(instance) => return Ok(instance),
            Err(error) => error,
        };
        let Some(census) = error.census() else {
            return Err(refusal(&self.points.path, &error));
        };
        let (n, dimension) = (census.count, census.dimension);
        let sufficient = self.solver.sufficient_memory(n, dimension)
            + self.held(census.label_bytes, n, dimension)
            + n * reading.reserved_per_point;
        let reason = advice::too_many_points(n, sufficient);
        let object =
            || json!({ "optimal": false, "n": n, "width": census.width, "reason": reason });
        output.answer(String::new, object)?;
        Err(Failure::not_established(reason))
    }

    fn options(&self, labels: &Labels) -> Result<Options, Failure> {
        let find = |flag: &str, word: &Option<String>| {
            let found = word.as_deref().map(|word| labels.find(word)).transpose();
            found.map_err(|cause| Failure::bad_input(format!("{flag}: {cause}")))
        };
        Ok(Options {
            solver: self.solver,
            path: self.is_path,
            axis: self.points.axis,
            start: find("--start", &self.start)?,
            end: find("--end", &self.end)?,
            ..Options::default()
        })
    }

    fn write_files(
        &self,
        files: &Files,
        instance: &Instance,
        options: &Options,
        best: &Solution,
    ) -> Result<(), Failure> {
        if let Some(path) = &self.tour {
            let note = tours::write(files, path, instance, self.kind(), &best.tour)?;
            note.into_iter().for_each(remark_on);
        }
        if let Some(path) = &self.plot {
            let caption = caption(best, instance.points.metric());
            let name = |point| instance.labels.name(point);
            let svg = crate::plot_with_names(&instance.points, &best.tour, options, &caption, name);
            files.write_text(path, &svg.expect("the tour fits its own points"))?;
        }
        Ok(())
    }

    fn text(&self, best: &Solution, metric: Metric, source: &str) -> String {
        let measures = Measures {
            count: best.tour.len(),
            metric,
            kind: self.kind(),
            length: best.length,
            tonicity: best.tonicity,
            width: best.width,
            direction: best.direction.clone(),
        };
        let mut text = measures.summary(source) + &format!("solver    {}\n", best.solver);
        let reason = best.limit.map_or(best.reason, Limit::reason);
        if best.optimal {
            text += &format!("optimal   yes: {reason}\n");
        } else {
            let (bound, gap) = (length_text(best.lower_bound), per_cent(best.gap));
            text += &format!("bound     {bound}, a gap of {gap}\noptimal   not known: {reason}\n");
        }
        if self.stats {
            text += &work::text(&best.work);
        }
        text
    }
}

fn caption(best: &Solution, metric: Metric) -> String {
    let unit = if metric.is_spherical() { " km" } else { "" };
    let (n, length) = (best.tour.len(), six_digits(best.length));
    let verdict = if best.optimal {
        "optimal".into()
    } else {
        let (bound, gap) = (six_digits_at_most(best.lower_bound), per_cent(best.gap));
        format!("lower bound {bound}{unit}, gap {gap}")
    };
    format!("{n} points, length {length}{unit}, {verdict}")
}
