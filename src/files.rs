//! Reading text as people save it, and writing files whole or not at all.

use std::fmt;
use std::fs::{self, File};
use std::io::{self, BufWriter, Read, Write};
use std::path::Path;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// What is wrong with a text, and on which line if one is to blame.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Fault {
    pub line: Option<usize>,
    pub cause: String,
}

impl Fault {
    pub fn at(line: usize, cause: impl Into<String>) -> Self {
        Self { line: Some(line), cause: cause.into() }
    }

    pub fn whole(cause: impl Into<String>) -> Self {
        Self { line: None, cause: cause.into() }
    }

    pub fn in_file(self, path: &Path) -> FileError {
        let file = if path == Path::new("-") { "stdin".into() } else { path.display().to_string() };
        FileError { file, fault: self }
    }
}

#[derive(Debug, thiserror::Error)]
pub struct FileError {
    file: String,
    fault: Fault,
}

impl FileError {
    pub fn io(path: &Path, error: &io::Error) -> Self {
        Fault::whole(error.to_string()).in_file(path)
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

/// The bytes of `path` (`-` is stdin), if there are at most `limit`.
pub fn read_bytes(path: &Path, limit: usize) -> Result<Vec<u8>, FileError> {
    let mut bytes = Vec::new();
    let mut read = || -> io::Result<bool> {
        let source: Box<dyn Read> = if path == Path::new("-") {
            Box::new(io::stdin())
        } else {
            let file = File::open(path)?;
            let size = file.metadata()?.len();
            if size > limit as u64 {
                return Ok(false);
            }
            bytes.reserve_exact(size as usize + 1);
            Box::new(file)
        };
        Ok(source.take(limit as u64 + 1).read_to_end(&mut bytes)? <= limit)
    };
    match read() {
        Ok(true) => Ok(bytes),
        Ok(false) => Err(Fault::whole(format!("past the size limit of {} MiB", limit >> 20)).in_file(path)),
        Err(error) => Err(FileError::io(path, &error)),
    }
}

pub struct Text {
    pub content: String,
    /// The bytes were no Unicode and no encoding was named, so Windows-1252 was assumed.
    pub code_page_assumed: bool,
}

/// Decodes by the byte-order mark, else by `declared`, else by the look of the bytes.
/// Lines end in `\n` or `\r\n` afterwards.
pub fn decode(bytes: Vec<u8>, declared: Option<&'static Encoding>) -> Result<Text, Fault> {
    let marked = Encoding::for_bom(&bytes).map(|(encoding, _)| encoding);
    let encoding = marked.or(declared).unwrap_or_else(|| match bytes[..] {
        [1..=255, 0, ..] => UTF_16LE,
        [0, 1..=255, ..] => UTF_16BE,
        _ if std::str::from_utf8(&bytes).is_ok() => UTF_8,
        _ => WINDOWS_1252,
    });
    let unmarked_utf8 = if encoding == UTF_8 && marked.is_none() {
        String::from_utf8(bytes).map_err(|error| error.into_bytes())
    } else {
        Err(bytes)
    };
    let mut content = unmarked_utf8.or_else(|bytes| match encoding.decode(&bytes) {
        (content, _, false) => Ok(content.into_owned()),
        (content, _, true) => {
            let line = line_of(&content, content.find('\u{fffd}').unwrap_or(0));
            Err(Fault::at(line, format!("not valid {} text", encoding.name())))
        }
    })?;
    if content.contains('\0') {
        return Err(Fault::whole("not a text file (save a spreadsheet as CSV, and unpack an archive)"));
    }
    if content.contains('\r') && content.match_indices('\r').any(|(at, _)| !content[at..].starts_with("\r\n"))
    {
        content = content.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n");
    }
    Ok(Text { content, code_page_assumed: encoding == WINDOWS_1252 && declared.is_none() })
}

/// The 1-based line that holds byte `offset`.
pub fn line_of(text: &str, offset: usize) -> usize {
    1 + text.bytes().take(offset).filter(|&byte| byte == b'\n').count()
}

/// Writes `path` through a temporary file, so that a failure leaves what was there untouched.
/// A pipe or device is written directly, and its reader may leave early.
pub fn write_with(path: &Path, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), FileError> {
    let buffered = |sink: &mut dyn Write| {
        let mut writer = BufWriter::with_capacity(1 << 16, sink);
        fill(&mut writer)?;
        writer.flush()
    };
    let write = || -> io::Result<()> {
        if path == Path::new("-") {
            return buffered(&mut io::stdout());
        }
        let existing = fs::metadata(path).ok();
        if existing.as_ref().is_some_and(|metadata| !metadata.is_file()) {
            return buffered(&mut File::create(path)?);
        }
        let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        let folder = target.parent().filter(|parent| !parent.as_os_str().is_empty());
        // `File::create_new` honours the umask; tempfile's own files are private.
        let mut temporary = tempfile::Builder::new()
            .make_in(folder.unwrap_or(Path::new(".")), |name| File::create_new(name))?;
        if let Some(metadata) = existing {
            temporary.as_file().set_permissions(metadata.permissions())?;
        }
        buffered(temporary.as_file_mut())?;
        temporary.persist(target).map(drop).map_err(|failure| failure.error)
    };
    match write() {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(FileError::io(path, &error)),
        _ => Ok(()),
    }
}

pub fn write_text(path: &Path, text: &str) -> Result<(), FileError> {
    write_with(path, |sink| sink.write_all(text.as_bytes()))
}

/// Creates `folder` if need be, and writes each (name, content) into it.
pub fn write_folder(folder: &Path, files: &[(String, String)]) -> Result<(), FileError> {
    fs::create_dir_all(folder).map_err(|error| FileError::io(folder, &error))?;
    files.iter().try_for_each(|(name, content)| write_text(&folder.join(name), content))
}
