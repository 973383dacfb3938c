//! A machine-checked case analysis and exact solvers for *Euclidean TSP in Narrow Strips*
//! (Alkema, de Berg, van der Hofstad, Kisfaludi-Bak).
//!
//! - [`prove`] searches for a certificate of a [`Claim`].
//! - [`check`] verifies a certificate in exact arithmetic.
//! - [`solve`] finds a shortest tour of [`Points`].
//!
//! What this page lists is the public API, and stays compatible. The hidden modules serve the two
//! programs and the tests, and may change in any release.

pub use certificate::{Claim, Rejection, Spacing};
pub use checker::{Verified, check};
pub use exact::{NumberError, Width};
pub use geometry::{InvalidPoints, Metric, Points};
pub use solvers::{Options, Solution, SolveError, Solver, solve};
pub use theorem::{NotProved, Proof, prove};

#[doc(hidden)]
pub mod cases;
#[doc(hidden)]
pub mod certificate;
#[doc(hidden)]
pub mod checker;
#[doc(hidden)]
pub mod crosscheck;
#[doc(hidden)]
pub mod exact;
#[doc(hidden)]
pub mod files;
#[doc(hidden)]
pub mod formats;
#[doc(hidden)]
pub mod geometry;
#[doc(hidden)]
pub mod instances;
#[doc(hidden)]
pub mod prover;
#[doc(hidden)]
pub mod report;
#[doc(hidden)]
pub mod solvers;
#[doc(hidden)]
pub mod theorem;
#[doc(hidden)]
pub mod wording;
