//! Opens inputs, up to a size.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use super::{Fault, FileError};

/// Fails once more than `limit` bytes have come.
pub struct Limited<'a> {
    source: Box<dyn Read + Send + 'a>,
    limit: usize,
    taken: usize,
}

fn oversized(limit: usize) -> io::Error {
    io::Error::other(format!("past the size limit of {} MiB", limit >> 20))
}

impl<'a> Limited<'a> {
    pub fn new(source: impl Read + Send + 'a, limit: usize) -> Self {
        Self {
            source: Box::new(source),
            limit,
            taken: 0,
        }
    }

    /// A regular file that is too large is refused unread.
    pub fn open(path: &Path, limit: usize) -> io::Result<Self> {
        let (source, size): (Box<dyn Read + Send>, _) = if super::is_dash(path) {
            (Box::new(io::stdin()), fs::metadata("/dev/stdin").ok())
        } else {
            let file = File::open(path)?;
            let size = file.metadata()?;
            (Box::new(file), Some(size))
        };
        match size {
            Some(size) if size.is_file() && size.len() > limit as u64 => Err(oversized(limit)),
            _ => Ok(Self::new(source, limit)),
        }
    }
}

impl Read for Limited<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.source.read(buffer)?;
        self.taken += count;
        if self.taken > self.limit {
            Err(oversized(self.limit))
        } else {
            Ok(count)
        }
    }
}

/// A folder's files with this extension, in name order. Any other path stands for itself.
pub fn files_in(path: &Path, extension: &str) -> Result<Vec<PathBuf>, FileError> {
    if !path.is_dir() {
        return Ok(vec![path.to_owned()]);
    }
    let entries =
        fs::read_dir(path).and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
    let mut paths: Vec<PathBuf> = entries.map_err(|error| Fault::from(error).in_file(path))?;
    paths.retain(|path| {
        path.extension()
            .is_some_and(|own| own.eq_ignore_ascii_case(extension))
    });
    paths.sort();
    if paths.is_empty() {
        return Err(Fault::whole(format!("the folder holds no .{extension} file")).in_file(path));
    }
    Ok(paths)
}
