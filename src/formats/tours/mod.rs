//! Tour files.

mod read;
mod write;

#[cfg(test)]
pub use read::parse;
pub use read::{TourHints, TourNumbers, read};
pub use write::{TourFormat, write};
