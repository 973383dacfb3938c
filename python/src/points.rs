//! Point sets, to and from Python.

use pyo3::buffer::PyBuffer;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use strip_tsp::{InvalidPointsKind, Metric, Points};

use crate::worker::guarded;

pub const METRICS: [(&str, Metric); 6] = [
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
