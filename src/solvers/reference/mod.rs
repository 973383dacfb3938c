//! Slow, plain programs that the others are tested against.

pub mod held_karp;
pub mod quadratic_bitonic;
