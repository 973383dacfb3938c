//! What one check makes of one point set.

/// A solver and a statement, or two solvers, contradict each other.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Disagreement(pub String);

/// `Ok(true)` if the instance is a telling one, as `Check::telling` defines it. One that is outside
/// the statement's hypothesis gives `Ok(false)`.
pub type Verdict = Result<bool, Disagreement>;
