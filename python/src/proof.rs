//! Certificates.

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use strip_tsp::{Claim, NotProvedKind, Spacing};

use crate::points::{choice, name_of};
use crate::worker::Job;

const SPACINGS: [(&str, Spacing); 2] = [("integer", Spacing::Integer), ("real", Spacing::Real)];

/// The fields of Python's `Verified`, in order.
type VerifiedFields = (usize, &'static str, String, usize, usize, usize, bool);

// Defined in Python, where they pickle.
pyo3::import_exception!(strip_tsp, NotProved);
pyo3::import_exception!(strip_tsp, Rejected);

#[pyfunction]
pub fn prove(
    py: Python<'_>,
    tonicity: usize,
    spacing: &str,
    delta: &str,
    cylinder: bool,
) -> PyResult<String> {
    let delta = delta
        .parse()
        .map_err(|error| PyValueError::new_err(format!("delta: {error}")))?;
    let mut claim = Claim::new(tonicity, choice("spacing", &SPACINGS, spacing)?, delta);
    claim.cylinder = cylinder;
    match Job::start(0, move || strip_tsp::prove(&claim))?.wait(py)? {
        Ok(proof) => Ok(proof.certificate),
        Err(why) if why.kind() == NotProvedKind::Tonicity => {
            Err(PyValueError::new_err(why.to_string()))
        }
        Err(why) => Err(NotProved::new_err((why.to_string(), why.is_refuted()))),
    }
}

#[pyfunction]
pub fn check(py: Python<'_>, text: String) -> PyResult<VerifiedFields> {
    let verified = Job::start(1, move || strip_tsp::check(&text))?
        .wait(py)?
        .map_err(|fault| Rejected::new_err((fault.rule, fault.line, fault.cause)))?;
    let Claim {
        tonicity,
        spacing,
        delta,
        cylinder,
        ..
    } = verified.claim;
    Ok((
        tonicity,
        name_of(&SPACINGS, spacing),
        delta.to_string(),
        verified.cases,
        verified.nodes,
        verified.ties,
        cylinder,
    ))
}
