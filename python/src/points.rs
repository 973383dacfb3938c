//! Point sets, to and from Python.

use std::path::PathBuf;

use pyo3::buffer::PyBuffer;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyBytes;
use strip_tsp::{InvalidPointsKind, MapPart, Metric, Points, PointsBy, ReadOptions};

use crate::worker::{Job, guarded};

pyo3::create_exception!(
    _core,
    Refusal,
    PyValueError,
    "Bad input, in the words of the command line."
);

const METRICS: [(&str, Metric); 6] = [
    ("euclidean", Metric::Euclidean),
    ("great-circle", Metric::GreatCircle),
    ("rounded", Metric::Rounded),
    ("ceiling", Metric::Ceiling),
    ("att", Metric::Att),
    ("geo", Metric::Geo),
];

pub fn choice<T: Copy>(argument: &str, known: &[(&str, T)], word: &str) -> PyResult<T> {
    known
        .iter()
        .find(|(name, _)| *name == word)
        .map(|&(_, value)| value)
        .ok_or_else(|| {
            let names: Vec<&str> = known.iter().map(|&(name, _)| name).collect();
            PyValueError::new_err(format!(
                "{argument} must be one of {}, not {word:?}",
                names.join(", ")
            ))
        })
}

pub fn name_of<T: PartialEq>(known: &[(&'static str, T)], value: T) -> &'static str {
    known
        .iter()
        .find(|(_, other)| *other == value)
        .map_or("unknown", |(name, _)| name)
}

/// A `strip_tsp.Points`.
#[derive(FromPyObject)]
pub struct GivenPoints {
    coordinates: PyBuffer<f64>,
    metric: String,
}

impl GivenPoints {
    pub fn checked(self, py: Python<'_>) -> PyResult<Points> {
        let dimension = self.coordinates.shape().get(1).copied().unwrap_or(0);
        let (coordinates, metric) = (
            self.coordinates.to_vec(py)?,
            choice("metric", &METRICS, &self.metric)?,
        );
        py.detach(|| guarded(|| Points::new(dimension, coordinates, metric)))?
            .map_err(|error| {
                PyValueError::new_err(match error.kind() {
                    InvalidPointsKind::Coordinate { .. } | InvalidPointsKind::Latitude { .. } => {
                        error.to_string().replace("point ", "row ")
                    }
                    _ => error.to_string(),
                })
            })
    }
}

#[pyfunction]
pub fn validate(py: Python<'_>, points: GivenPoints) -> PyResult<()> {
    points.checked(py).map(drop)
}

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct GivenReadOptions {
    columns: Vec<String>,
    name_column: Option<String>,
    sphere: bool,
    layout: Option<String>,
    skip_first_row: bool,
    take: Option<String>,
    decimal_comma: bool,
    encoding: Option<String>,
}

/// The coordinates, their dimension, the metric, the names and the notes.
type ReadResult<'py> = (
    Bound<'py, PyBytes>,
    usize,
    &'static str,
    Option<Vec<String>>,
    Vec<String>,
);

#[pyfunction]
pub fn read(py: Python<'_>, path: PathBuf, given: GivenReadOptions) -> PyResult<ReadResult<'_>> {
    let layouts = [
        ("rows", PointsBy::Rows),
        ("columns", PointsBy::Columns),
        ("pairs", PointsBy::Pairs),
    ];
    let parts = [("points", MapPart::Points), ("lines", MapPart::Lines)];
    let mut options = ReadOptions::default();
    options.layout = given
        .layout
        .map(|word| choice("layout", &layouts, &word))
        .transpose()?;
    options.take = given
        .take
        .map(|word| choice("take", &parts, &word))
        .transpose()?;
    options.columns = given.columns;
    options.name_column = given.name_column;
    options.sphere = given.sphere;
    options.skip_first_row = given.skip_first_row;
    options.decimal_comma = given.decimal_comma;
    options.encoding = given.encoding;
    let file = Job::start(0, move || strip_tsp::read(&path, &options))?.wait(py)?;
    let file = file.map_err(|error| Refusal::new_err(error.to_string()))?;
    let coordinates = crate::packed(
        py,
        file.points
            .coordinates()
            .iter()
            .map(|value| value.to_ne_bytes()),
    )?;
    Ok((
        coordinates,
        file.points.dimension(),
        name_of(&METRICS, file.points.metric()),
        file.names,
        file.notes,
    ))
}

/// Also whether they are places on the sphere.
#[pyfunction]
pub fn coordinate_columns(
    headings: Vec<(String, bool)>,
    sphere: bool,
) -> PyResult<(Vec<usize>, bool)> {
    let headings: Vec<(&str, bool)> = headings
        .iter()
        .map(|(text, is_numeric)| (&text[..], *is_numeric))
        .collect();
    let found = guarded(|| strip_tsp::coordinate_columns(&headings, sphere))?;
    let (columns, metric) = found.map_err(|error| Refusal::new_err(error.to_string()))?;
    Ok((columns, metric == Metric::GreatCircle))
}
