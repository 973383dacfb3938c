//! The proof's wing: untrusted searches, and the kernel that checks what they find. It knows
//! nothing of the solvers.

pub mod cases;
pub mod find_shorter_tour;
pub mod interval;
pub mod kernel;
pub mod search;
pub mod theorem;
pub mod wiring;
