//! What a command reads and writes, checked as a whole before it works.

use std::fs;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use encoding_rs::Encoding;

use super::destination::Destination;
use super::identity::{Identity, Standard};
use super::reading::Limited;
use super::{Fault, FileError, NamedFile, TextStream, is_dash};

/// Stdout is always an output.
#[derive(Default)]
pub struct Declaration {
    inputs: Vec<PathBuf>,
    outputs: Vec<PathBuf>,
    folders: Vec<PathBuf>,
    /// Outputs that few runs write, so they are checked only then.
    contingent: Vec<PathBuf>,
}

impl Declaration {
    pub fn reads(mut self, paths: impl IntoIterator<Item: AsRef<Path>>) -> Self {
        self.inputs
            .extend(paths.into_iter().map(|path| path.as_ref().to_owned()));
        self
    }

    pub fn writes(mut self, paths: impl IntoIterator<Item: AsRef<Path>>) -> Self {
        self.outputs
            .extend(paths.into_iter().map(|path| path.as_ref().to_owned()));
        self
    }

    /// A folder, made if need be, and every name that may be written in it.
    pub fn fills(
        mut self,
        folder: Option<&Path>,
        names: impl IntoIterator<Item: AsRef<Path>>,
    ) -> Self {
        let Some(folder) = folder else { return self };
        self.folders.push(folder.to_owned());
        self.writes(names.into_iter().map(|name| folder.join(name)))
    }

    pub fn may_write(mut self, paths: impl IntoIterator<Item = PathBuf>) -> Self {
        self.contingent.extend(paths);
        self
    }

    /// Refuses an output that cannot be written, or that is an input or another output. Changes
    /// nothing.
    pub fn check(self) -> Result<Files, FileError> {
        if self
            .inputs
            .iter()
            .filter(|path| is_dash(path))
            .nth(1)
            .is_some()
        {
            return Err(Fault::whole("it can stand for only one input").in_file(Path::new("-")));
        }
        let identity = |path: &PathBuf| match is_dash(path) {
            true => Identity::of_stream(Standard::Stdin),
            false => Identity::of_file(path),
        };
        let files = Files {
            read: self.inputs.iter().filter_map(identity).collect(),
            declared: self,
        };
        files.destination(Path::new("-"))?;
        let _made = files
            .declared
            .folders
            .iter()
            .map(|folder| TrialFolder::make(folder))
            .collect::<Result<Vec<_>, _>>()?;
        let mut written = Vec::new();
        for path in &files.declared.outputs {
            let key = match files.destination(path)? {
                _ if is_dash(path) => Some(Identity::Path(path.clone())),
                file @ Destination::File(_) => file.identity(),
                _ => None,
            };
            if key.is_some() && written.contains(&key) {
                return Err(Fault::whole("it is also another output").in_output(path));
            }
            written.push(key);
        }
        Ok(files)
    }
}

/// The folders that were made to try their outputs, deepest first. They go again when this is
/// dropped.
struct TrialFolder(Vec<PathBuf>);

impl TrialFolder {
    fn make(folder: &Path) -> Result<Self, FileError> {
        let missing = folder
            .ancestors()
            .take_while(|ancestor| fs::symlink_metadata(ancestor).is_err());
        let trial = Self(missing.map(Path::to_owned).collect());
        make_folder(folder).map(|()| trial)
    }
}

impl Drop for TrialFolder {
    fn drop(&mut self) {
        // Only an empty folder can be removed.
        self.0
            .iter()
            .for_each(|folder| drop(fs::remove_dir(folder)));
    }
}

fn make_folder(folder: &Path) -> Result<(), FileError> {
    fs::create_dir_all(folder).map_err(|error| {
        Fault::whole(format!("cannot make this folder: {error}")).in_output(folder)
    })
}

/// Access to the paths of a checked [`Declaration`].
pub struct Files {
    declared: Declaration,
    read: Vec<Identity>,
}

impl Files {
    /// Whether a file goes to stdout as `-`, which leaves no room there for the answer.
    pub fn takes_stdout(&self) -> bool {
        self.declared.outputs.iter().any(|path| is_dash(path))
    }

    pub fn inputs(&self) -> &[PathBuf] {
        &self.declared.inputs
    }

    /// An input of at most `limit` bytes.
    pub fn open(&self, path: &Path, limit: usize) -> Result<Limited<'static>, Fault> {
        assert!(
            self.declared.inputs.iter().any(|input| input == path),
            "{path:?} was not declared"
        );
        Ok(Limited::open(path, limit)?)
    }

    /// The bytes of an input, if there are at most `limit`.
    pub fn read_bytes(&self, path: &Path, limit: usize) -> Result<Vec<u8>, FileError> {
        let mut bytes = Vec::new();
        let read = self
            .open(path, limit)
            .and_then(|mut source| Ok(source.read_to_end(&mut bytes)?));
        read.map(|_| bytes).map_err(|fault| fault.in_file(path))
    }

    /// Hands an input of at most `limit` bytes to `parse`, as text.
    pub fn read_text<T>(
        &self,
        path: &Path,
        limit: usize,
        encoding: Option<&'static Encoding>,
        parse: impl FnOnce(TextStream) -> Result<T, Fault>,
    ) -> Result<T, FileError> {
        let stream = self
            .open(path, limit)
            .map(|source| TextStream::new(source, encoding));
        stream.and_then(parse).map_err(|fault| fault.in_file(path))
    }

    fn destination(&self, path: &Path) -> Result<Destination, FileError> {
        let checked = Destination::of(path).and_then(|destination| {
            if destination
                .identity()
                .is_some_and(|identity| self.read.contains(&identity))
            {
                return Err(io::Error::other("it is also an input"));
            }
            destination.require_writable().map(|()| destination)
        });
        checked.map_err(|error| Fault::from(error).in_output(path))
    }

    /// Writes an output. A regular file is replaced whole or not at all.
    pub fn write(
        &self,
        path: &Path,
        fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<(), FileError> {
        let Declaration {
            outputs,
            contingent,
            folders,
            ..
        } = &self.declared;
        let is_declared = outputs
            .iter()
            .chain(contingent)
            .any(|output| output == path);
        assert!(is_declared || is_dash(path), "{path:?} was not declared");
        folders.iter().try_for_each(|folder| make_folder(folder))?;
        // The work may have been long, so the path is checked anew.
        self.destination(path)?
            .write(fill)
            .map_err(|error| Fault::from(error).in_output(path))
    }

    pub fn write_text(&self, path: &Path, text: &str) -> Result<(), FileError> {
        self.write(path, |sink| sink.write_all(text.as_bytes()))
    }

    pub fn write_into(&self, folder: &Path, files: &[NamedFile]) -> Result<(), FileError> {
        files
            .iter()
            .try_for_each(|(name, content)| self.write_text(&folder.join(name), content))
    }
}
