//! Tells when two paths, or a path and a standard stream, are one file.

use std::fs::{self, Metadata};
use std::path::{Path, PathBuf};

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Identity {
    /// A file's device and number.
    #[cfg(unix)]
    Node(u64, u64),
    /// A path with no link in it, for a file that is not there yet or has no number.
    Path(PathBuf),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Standard {
    Stdin,
    Stdout,
    Stderr,
}

impl Identity {
    /// `None` unless it is a regular file: pipes and devices hold nothing to lose.
    pub fn of_file(path: &Path) -> Option<Self> {
        let metadata = fs::metadata(path).ok().filter(Metadata::is_file)?;
        Self::numbered(&metadata).or_else(|| fs::canonicalize(path).ok().map(Self::Path))
    }

    /// The regular file that the shell has put behind a stream, if any.
    #[cfg(unix)]
    pub fn of_stream(stream: Standard) -> Option<Self> {
        use std::os::fd::AsFd;
        let descriptor = match stream {
            Standard::Stdin => std::io::stdin().as_fd().try_clone_to_owned(),
            Standard::Stdout => std::io::stdout().as_fd().try_clone_to_owned(),
            Standard::Stderr => std::io::stderr().as_fd().try_clone_to_owned(),
        };
        Self::numbered(
            &fs::File::from(descriptor.ok()?)
                .metadata()
                .ok()
                .filter(Metadata::is_file)?,
        )
    }

    #[cfg(not(unix))]
    pub fn of_stream(_: Standard) -> Option<Self> {
        None
    }

    #[cfg(unix)]
    fn numbered(metadata: &Metadata) -> Option<Self> {
        use std::os::unix::fs::MetadataExt;
        Some(Self::Node(metadata.dev(), metadata.ino()))
    }

    #[cfg(not(unix))]
    fn numbered(_: &Metadata) -> Option<Self> {
        None
    }
}
