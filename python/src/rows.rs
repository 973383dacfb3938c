//! The quick way through a long list of plain rows. Python takes the others, and finds their
//! faults.

use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyFloat, PyInt, PyList, PyTuple};

/// The values as doubles, if each row is a list or a tuple of `width` floats or ints.
#[pyfunction]
pub fn plain_rows<'py>(
    rows: &Bound<'py, PyList>,
    width: usize,
) -> PyResult<Option<Bound<'py, PyBytes>>> {
    let mut values: Vec<f64> = Vec::new();
    for row in rows {
        let before = values.len();
        let mut take = |value: Bound<PyAny>| {
            let is_plain = value.is_instance_of::<PyFloat>() || value.is_instance_of::<PyInt>();
            is_plain && value.extract().map(|number| values.push(number)).is_ok()
        };
        let is_taken = match row.cast::<PyTuple>() {
            Ok(tuple) => tuple.iter().all(&mut take),
            Err(_) => row
                .cast::<PyList>()
                .is_ok_and(|list| list.iter().all(&mut take)),
        };
        if !is_taken || values.len() != before + width {
            return Ok(None);
        }
    }
    crate::packed(rows.py(), values.iter().map(|value| value.to_ne_bytes())).map(Some)
}
