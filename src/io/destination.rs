//! Where an output path leads, and how to write there.

use std::fs::{self, File};
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use super::identity::{Identity, Standard};
use super::signals::Postponed;

const MAX_LINKS: usize = 40;

pub enum Destination {
    Stdout,
    Stderr,
    /// A pipe, a device or an open descriptor, which is appended to.
    Stream(PathBuf),
    /// A regular file, by a path with no link in it. It is replaced whole or not at all.
    File(PathBuf),
}

fn refusal<T>(cause: &str) -> io::Result<T> {
    Err(io::Error::other(cause))
}

fn folder_of(path: &Path) -> &Path {
    path.parent()
        .filter(|parent| !parent.as_os_str().is_empty())
        .unwrap_or(Path::new("."))
}

/// Whether a folder lists open descriptors, as /dev/fd does.
fn lists_descriptors(folder: &Path) -> bool {
    folder.ends_with("fd") && (folder.starts_with("/proc") || folder == Path::new("/dev/fd"))
}

fn temporary_beside(target: &Path) -> io::Result<NamedTempFile> {
    // `File::create_new` honours the umask; tempfile's own files are private.
    tempfile::Builder::new().make_in(folder_of(target), |name| File::create_new(name))
}

impl Destination {
    /// Follows links, also to a file that is not there yet.
    pub fn of(path: &Path) -> io::Result<Self> {
        if super::is_dash(path) {
            return Ok(Self::Stdout);
        }
        let identity = Identity::of_file(path);
        for (stream, destination) in [
            (Standard::Stdout, Self::Stdout),
            (Standard::Stderr, Self::Stderr),
        ] {
            if identity.is_some() && identity == Identity::of_stream(stream) {
                return Ok(destination);
            }
        }
        let mut path = path.to_owned();
        for _ in 0..MAX_LINKS {
            let Some(folder) = fs::canonicalize(folder_of(&path))
                .ok()
                .filter(|folder| folder.is_dir())
            else {
                return refusal("its folder does not exist");
            };
            let names_a_folder =
                path.to_string_lossy().ends_with(std::path::is_separator) || path.is_dir();
            let Some(name) = path.file_name().filter(|_| !names_a_folder) else {
                return refusal("it is a folder");
            };
            let target = folder.join(name);
            match fs::symlink_metadata(&target) {
                Ok(_) if lists_descriptors(&folder) => return Ok(Self::Stream(target)),
                Ok(found) if found.is_symlink() => path = folder.join(fs::read_link(&target)?),
                Ok(found) if !found.is_file() => return Ok(Self::Stream(target)),
                Err(error) if error.kind() != ErrorKind::NotFound => return Err(error),
                _ => return Ok(Self::File(target)),
            }
        }
        refusal("its links form a loop")
    }

    /// The regular file that a write would change or make.
    pub fn identity(&self) -> Option<Identity> {
        match self {
            Self::Stdout => Identity::of_stream(Standard::Stdout),
            Self::Stderr => Identity::of_stream(Standard::Stderr),
            Self::Stream(path) => Identity::of_file(path),
            Self::File(path) => {
                Identity::of_file(path).or_else(|| Some(Identity::Path(path.clone())))
            }
        }
    }

    /// Fails where a write would, and changes nothing.
    pub fn require_writable(&self) -> io::Result<()> {
        let Self::File(target) = self else {
            return Ok(());
        };
        if let Ok(metadata) = fs::metadata(target) {
            // The superuser could open it all the same.
            if metadata.permissions().readonly() {
                return refusal("it is read-only");
            }
            File::options().write(true).open(target)?;
        }
        let _signals = Postponed::all();
        let unwritable =
            |error: io::Error| refusal(&format!("its folder takes no new file: {}", error.kind()));
        temporary_beside(target).map(drop).or_else(unwritable)
    }

    /// A stream's reader may leave early.
    pub fn write(&self, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
        let written = match self {
            Self::Stdout => buffered(io::stdout(), fill),
            Self::Stderr => buffered(io::stderr(), fill),
            Self::Stream(path) => buffered(File::options().append(true).open(path)?, fill),
            Self::File(target) => replace(target, fill),
        };
        written.or_else(|error| {
            if error.kind() == ErrorKind::BrokenPipe {
                Ok(())
            } else {
                Err(error)
            }
        })
    }
}

fn buffered(
    sink: impl Write,
    fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let mut writer = BufWriter::with_capacity(1 << 16, sink);
    fill(&mut writer)?;
    writer.flush()
}

fn replace(target: &Path, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    // Declared first, so that a signal takes effect after the temporary file is gone.
    let signals = Postponed::all();
    let temporary = temporary_beside(target)?;
    let existing = fs::metadata(target).ok();
    if let Some(metadata) = &existing {
        temporary
            .as_file()
            .set_permissions(metadata.permissions())?;
    }
    buffered(UntilSignal(temporary.as_file(), &signals), fill)?;
    if existing.is_some() {
        // Otherwise a power cut could leave neither the old content nor the new.
        temporary.as_file().sync_data()?;
    }
    temporary
        .persist(target)
        .map(drop)
        .map_err(|failure| failure.error)
}

struct UntilSignal<'a>(&'a File, &'a Postponed);

impl Write for UntilSignal<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.1.has_come() {
            refusal("interrupted")
        } else {
            self.0.write(bytes)
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}
