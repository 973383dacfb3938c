//! The rules that prune a layer, one to a file. Skipping any of them is sound.

pub mod envelope;
pub mod history;
pub mod look_ahead;
pub mod reduce;
