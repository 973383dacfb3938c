//! The one place that opens a file.
//!
//! A command lists what it reads and writes in a [`Declaration`] before it works. Checking that
//! gives [`Files`], which reads and writes those paths and no others.

mod declaration;
mod decoding;
mod destination;
mod fault;
mod identity;
mod reading;
mod remedy;
mod resident;
mod signals;
#[cfg(test)]
mod tests;

use std::path::Path;

pub use declaration::{Declaration, Files};
pub use decoding::TextStream;
pub use fault::{Fault, FileError, line_of};
pub use reading::{Limited, files_in};
pub use remedy::{MapPart, Note, PointsBy, Remedy, Setting};
pub use resident::resident_bytes;
pub use signals::Interrupts;

/// A file's name and content.
pub type NamedFile = (String, String);

/// `-` is stdin as an input, and stdout as an output.
pub fn is_dash(path: &Path) -> bool {
    path == Path::new("-")
}
