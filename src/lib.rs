pub mod cases;
pub mod exact;
pub mod files;
pub mod prover;
