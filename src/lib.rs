//! A machine-checked case analysis and exact solvers for *Euclidean TSP in Narrow Strips*
//! (Alkema, de Berg, van der Hofstad, Kisfaludi-Bak).
//!
//! - [`prove`] searches for a certificate of a [`Claim`].
//! - [`check`] verifies a certificate in exact arithmetic.
//! - [`solve`] finds a shortest tour of [`Points`], which [`read`] takes from a file. [`plot`]
//!   draws it. Where a limit may come first, [`best_tour`] returns the best one so far.
//!
//! What this page lists is the public API, and stays compatible.

// Without the programs, what only they call is unused.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
#[cfg(feature = "cli")]
mod crosscheck;
mod formats;
mod geometry;
mod instances;
mod io;
mod proof;
mod report;
mod solvers;
mod straighten;
#[cfg(test)]
mod testing;
mod text;

pub use formats::public::{
    FoundColumns, NamedPoints, ReadError, coordinate_columns, find_columns, read, read_from,
};
pub use formats::{Census, Instance, Labels, ReadOptions, UnknownPoint};
pub use geometry::{InvalidPoints, InvalidPointsKind, Metric, Points};
pub use io::{MapPart, Note, PointsBy, Remedy, Setting};
pub use proof::kernel::certificate::{Claim, Rejection, Rule, Spacing};
pub use proof::kernel::checker::{Verified, check};
pub use proof::kernel::exact::{NumberError, Width};
pub use proof::theorem::{NotProved, NotProvedKind, Proof, prove};
pub use report::plot::{plot, plot_with_names};
pub use solvers::{
    Difficulty, Limit, Options, Progress, Solution, SolveError, SolveErrorKind, Solver, best_tour,
    best_tour_with_progress, solve,
};
