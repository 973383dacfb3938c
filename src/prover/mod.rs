//! The untrusted side of the proof: the paper's prover, and the searches whose results get checked.

pub mod edge_bounds;
pub mod failures;
pub mod find_shorter_tour;
pub mod interval;
pub mod search;
mod siblings;
