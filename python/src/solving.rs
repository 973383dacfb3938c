//! Tours and their plots.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, mpsc};
use std::time::Duration;

use pyo3::exceptions::{PyMemoryError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::PyDict;
use strip_tsp::{Limit, Options, Progress, Solution, SolveError, Solver, best_tour_with_progress};

use crate::points::{GivenPoints, choice};
use crate::worker::Job;

/// After Ctrl-C, the solver has this long to hand over its best tour.
const GRACE: Duration = Duration::from_millis(600);

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct GivenOptions {
    solver: String,
    time_limit: Option<f64>,
    memory_limit: Option<usize>,
    axis: Option<usize>,
    path: bool,
    start: Option<usize>,
    end: Option<usize>,
    threads: usize,
}

impl GivenOptions {
    fn checked(&self) -> PyResult<Options> {
        let mut options = Options::default();
        let solvers: Vec<(&str, Solver)> = Solver::names().collect();
        options.solver = choice("solver", &solvers, &self.solver)?;
        options.time_limit = self
            .time_limit
            .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
        options.memory_limit = self.memory_limit.unwrap_or(options.memory_limit);
        (options.axis, options.path, options.start, options.end) =
            (self.axis, self.path, self.start, self.end);
        Ok(options)
    }
}

fn fields<'py>(py: Python<'py>, solution: &Solution) -> PyResult<Bound<'py, PyDict>> {
    let fields = PyDict::new(py);
    fields.set_item(
        "tour",
        crate::packed(
            py,
            solution
                .tour
                .iter()
                .map(|&point| (point as i64).to_ne_bytes()),
        )?,
    )?;
    fields.set_item("length", solution.length)?;
    fields.set_item("optimal", solution.optimal)?;
    fields.set_item("lower_bound", solution.lower_bound)?;
    fields.set_item("gap", solution.gap)?;
    fields.set_item("tonicity", solution.tonicity)?;
    fields.set_item("width", solution.width)?;
    fields.set_item("solver", solution.solver.to_string())?;
    fields.set_item("reason", solution.reason)?;
    Ok(fields)
}

/// What would help at this limit, in the words of `strip_tsp.solve`'s arguments.
fn remedy(limit: Limit, solver: Solver) -> String {
    match (limit, solver) {
        (Limit::PointCount { sufficient_memory }, _) => format!(
            "Even in a narrow strip, this many points need memory_limit={} * 2**20.",
            sufficient_memory.div_ceil(1 << 20)
        ),
        (Limit::Time, Solver::Sweep) => "A higher time_limit narrows the gap.".into(),
        (Limit::Memory, Solver::Sweep) => "A higher memory_limit may close the gap.".into(),
        (_, Solver::Sweep) => String::new(),
        (_, Solver::Bitonic) => "Raise the limit.".into(),
        (_, Solver::BitonicReference) => "solver=\"bitonic\" is faster.".into(),
        _ => "solver=\"sweep\" reaches further.".into(),
    }
}

/// `None` if the solver has finished.
fn warning(best: &Solution) -> Option<String> {
    let limit = best.limit?;
    // Rounded up, since a gap is a promise.
    let gap = (best.gap * 1e5).ceil() / 1e3;
    let mut text = format!("The gap is {gap:.3}%: {limit}");
    if let Some(difficulty) = best.difficulty {
        text += &format!(", and {}", difficulty.worded(|row| format!("row {row}")));
    }
    let text = format!("{text}. {}", remedy(limit, best.solver));
    Some(text.trim_end().into())
}

fn exception(error: &SolveError, solver: Solver) -> PyErr {
    match error.limit() {
        Some(limit) => {
            PyMemoryError::new_err(format!("No tour: {limit}. {}", remedy(limit, solver)))
        }
        None => PyValueError::new_err(error.to_string()),
    }
}

/// The best solution, the warning for a limit that was reached, and what a signal's handler or the
/// callback raised.
type Outcome<'py> = (Option<Bound<'py, PyDict>>, Option<String>, Option<PyErr>);

/// `progress` is called on the calling thread, with a length, a bound and the points done.
#[pyfunction]
pub fn solve<'py>(
    py: Python<'py>,
    points: GivenPoints,
    given: GivenOptions,
    progress: Option<Bound<'py, PyAny>>,
) -> PyResult<Outcome<'py>> {
    let (points, interrupt) = (points.checked(py)?, Arc::new(AtomicBool::new(false)));
    let options = given.checked()?.with_interrupt(interrupt.clone());
    let (solver, (sender, news)) = (options.solver, mpsc::channel::<Progress>());
    let mut job = Job::start(given.threads, move || {
        // Nobody listens once the job has been given up.
        best_tour_with_progress(points, &options, move |now| _ = sender.send(now))
    })?;
    let pass_on = || {
        if let (Some(now), Some(callback)) = (news.try_iter().last(), &progress) {
            callback.call1((now.length, now.lower_bound, now.points_done))?;
        }
        Ok(())
    };
    match job.wait_and(py, pass_on) {
        Ok(Ok(best)) => Ok((Some(fields(py, &best)?), warning(&best), pass_on().err())),
        Ok(Err(error)) => Err(exception(&error, solver)),
        Err(raised) => {
            interrupt.store(true, Relaxed);
            let so_far = match job.result_within(py, GRACE) {
                Some(Ok(Ok(best))) => Some(fields(py, &best)?),
                _ => None,
            };
            Ok((so_far, None, Some(raised)))
        }
    }
}

#[pyfunction]
pub fn plot(
    py: Python<'_>,
    points: GivenPoints,
    tour: Vec<usize>,
    path: bool,
    axis: Option<usize>,
    caption: String,
    names: Option<Vec<String>>,
) -> PyResult<String> {
    let (points, mut options) = (points.checked(py)?, Options::default());
    (options.path, options.axis) = (path, axis);
    let svg = Job::start(0, move || {
        let name = |point: usize| match names.as_ref().and_then(|names| names.get(point)) {
            Some(name) => name.clone(),
            None => point.to_string(),
        };
        strip_tsp::plot_with_names(&points, &tour, &options, &caption, name)
    })?
    .wait(py)?;
    svg.ok_or_else(|| PyValueError::new_err("the tour or the axis does not fit the points"))
}
