//! The rules that prune a layer, one to a file. Skipping any of them is sound.

pub mod bound;
pub mod envelope;
pub mod forced_tree;
pub mod history;
pub mod hub;
pub mod look_ahead;
pub mod reduce;
mod remainder;
mod suffix_forests;
pub mod wager;
