//! Errors that name a file, a line and a cause.

use std::path::Path;
use std::{fmt, io};

use super::{Remedy, Setting};

/// What is wrong with a text, and on which line if one is to blame.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Fault {
    pub line: Option<usize>,
    /// It names no setting: the remedies do.
    pub cause: String,
    pub remedies: Vec<Remedy>,
}

impl Fault {
    pub fn at(line: usize, cause: impl Into<String>) -> Self {
        Self {
            line: Some(line),
            cause: cause.into(),
            remedies: Vec::new(),
        }
    }

    pub fn whole(cause: impl Into<String>) -> Self {
        Self {
            line: None,
            cause: cause.into(),
            remedies: Vec::new(),
        }
    }

    /// Blames a line.
    pub fn on(self, line: usize) -> Self {
        let line = Some(line);
        Self { line, ..self }
    }

    /// Adds a way to settle it. `condition` is a clause such as "if it is an id".
    pub fn remedy(
        mut self,
        condition: impl Into<String>,
        settings: impl Into<Vec<Setting>>,
    ) -> Self {
        self.remedies.push(Remedy::new(condition, settings));
        self
    }

    pub fn in_file(self, path: &Path) -> FileError {
        self.named(path, "stdin")
    }

    pub fn in_output(self, path: &Path) -> FileError {
        self.named(path, "stdout")
    }

    fn named(self, path: &Path, stream: &str) -> FileError {
        let file = if super::is_dash(path) {
            stream.into()
        } else {
            path.display().to_string()
        };
        FileError { file, fault: self }
    }
}

#[derive(Debug, thiserror::Error)]
pub struct FileError {
    file: String,
    fault: Fault,
}

impl From<io::Error> for Fault {
    fn from(error: io::Error) -> Self {
        Self::whole(error.to_string())
    }
}

impl fmt::Display for FileError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.fault.line {
            Some(line) => write!(f, "{}: line {line}: {}", self.file, self.fault.cause),
            None => write!(f, "{}: {}", self.file, self.fault.cause),
        }
    }
}

/// The 1-based line that holds byte `offset`.
pub fn line_of(text: &str, offset: usize) -> usize {
    1 + text.as_bytes()[..offset.min(text.len())]
        .iter()
        .filter(|&&byte| byte == b'\n')
        .count()
}
