//! What the unit tests share.

pub mod samples;
pub mod seeded;
