//! Time, memory, interrupts and progress.

pub mod budget;
pub mod footprint;
