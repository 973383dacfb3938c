//! Tours and their plots.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Duration;

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyDict;
use strip_tsp::{Options, Solution, SolveError, SolveErrorKind, Solver};

use crate::points::{GivenPoints, Refusal, choice};
use crate::worker::Job;

/// After Ctrl-C, the solver has this long to hand over its best tour.
const PATIENCE: Duration = Duration::from_millis(600);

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

/// The best solution, the message of a limit that was reached, and what a signal's handler raised.
type Outcome<'py> = (Option<Bound<'py, PyDict>>, Option<String>, Option<PyErr>);

#[pyfunction]
pub fn solve(py: Python<'_>, points: GivenPoints, given: GivenOptions) -> PyResult<Outcome<'_>> {
    let (points, mut options) = (points.checked(py)?, given.checked()?);
    let interrupt = Arc::new(AtomicBool::new(false));
    options.interrupt = Some(interrupt.clone());
    let mut job = Job::start(given.threads, move || strip_tsp::solve(&points, &options))?;
    let best = |result: &Result<Solution, SolveError>| {
        result
            .as_ref()
            .map_or_else(SolveError::best, Some)
            .map(|best| fields(py, best))
            .transpose()
    };
    match job.wait(py) {
        Ok(Err(error))
            if error.best().is_none() && error.kind() != SolveErrorKind::TooManyPoints =>
        {
            Err(Refusal::new_err(error.to_string()))
        }
        Ok(result) => Ok((
            best(&result)?,
            result.err().map(|limit| limit.to_string()),
            None,
        )),
        Err(raised) => {
            interrupt.store(true, Relaxed);
            let so_far = job
                .result_within(py, PATIENCE)
                .and_then(|result| best(&result.ok()?).ok()?);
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
) -> PyResult<String> {
    let (points, mut options) = (points.checked(py)?, Options::default());
    (options.path, options.axis) = (path, axis);
    let svg = Job::start(0, move || {
        strip_tsp::plot(&points, &tour, &options, &caption)
    })?
    .wait(py)?;
    svg.ok_or_else(|| PyValueError::new_err("the tour or the axis does not fit the points"))
}
