//! The problem as the solvers see it: its order, its copies and its integer costs.

pub mod arranged;
pub mod costs;
pub mod difficulty;
pub mod hypothesis;
pub mod incumbent;
pub mod method;
pub mod problem;
pub mod repeats;
#[cfg(test)]
mod tests;
pub mod tuning;
