//! The two programs, and what they share: exit statuses, output, threads and progress.

mod reading;
pub mod strip_tsp;
pub mod verify_bitonic;

use std::io::{self, IsTerminal, Write};
use std::path::Path;
use std::process::ExitCode;
use std::sync::LazyLock;

use crate::io::{Declaration, FileError, Files};
use crate::proof::{interval, kernel::exact};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

static VERSION: LazyLock<String> = LazyLock::new(|| {
    format!(
        "{} (intervals: {}; exact: {})",
        env!("CARGO_PKG_VERSION"),
        interval::LIBRARY,
        exact::LIBRARY
    )
});

/// Whether the thing asked for was established, or why there is no answer.
type Outcome = Result<bool, Failure>;

struct Failure {
    status: u8,
    message: String,
}

impl Failure {
    fn not_established(message: impl ToString) -> Self {
        Self {
            status: 1,
            message: message.to_string(),
        }
    }

    fn bad_input(message: impl ToString) -> Self {
        Self {
            status: 2,
            message: message.to_string(),
        }
    }
}

impl From<FileError> for Failure {
    fn from(error: FileError) -> Self {
        Self::bad_input(error)
    }
}

/// A command. It reaches files only through those that it has declared.
trait Job: Sized {
    fn declare(&self) -> Result<Declaration, Failure>;

    fn run(self, files: &Files, output: Output) -> Outcome;

    fn start(self, json: bool) -> Outcome {
        let files = self.declare()?.check()?;
        self.run(
            &files,
            Output {
                json,
                files: &files,
            },
        )
    }
}

fn exit_code(outcome: Outcome) -> ExitCode {
    match outcome {
        Ok(established) => ExitCode::from(u8::from(!established)),
        Err(Failure { status, message }) => {
            note(&format!("error: {message}\n"));
            ExitCode::from(status)
        }
    }
}

/// Writes to stderr, which has nowhere to report its own failure.
fn note(text: &str) {
    let _ = io::stderr().write_all(text.as_bytes());
}

/// Where a command's answer goes, and in which form.
#[derive(Clone, Copy)]
struct Output<'a> {
    json: bool,
    files: &'a Files,
}

impl Output<'_> {
    /// It goes to stderr if a file is being written to stdout.
    fn answer<T: serde::Serialize>(
        self,
        text: impl FnOnce() -> String,
        json: impl FnOnce() -> T,
    ) -> Result<(), FileError> {
        let fill = |sink: &mut dyn Write| {
            if !self.json {
                return sink.write_all(text().as_bytes());
            }
            serde_json::to_writer(&mut *sink, &json())?;
            writeln!(sink)
        };
        if self.files.takes_stdout() {
            let _ = fill(&mut io::BufWriter::new(io::stderr()));
            return Ok(());
        }
        self.files.write(Path::new("-"), fill)
    }
}

fn use_threads(threads: Option<u16>) -> Result<(), Failure> {
    let Some(threads) = threads else {
        return Ok(());
    };
    rayon::ThreadPoolBuilder::new()
        .num_threads(threads.into())
        .build_global()
        .map_err(Failure::bad_input)
}

/// A bar on stderr if that is a terminal. It clears itself when dropped.
fn progress_bar(unit: &'static str, total: usize) -> ProgressBar {
    if !io::stderr().is_terminal() {
        return ProgressBar::hidden();
    }
    let style = ProgressStyle::with_template("{elapsed} {wide_bar} {pos}/{len} {msg}")
        .expect("a valid template");
    ProgressBar::new(total as u64)
        .with_style(style)
        .with_message(unit)
        .with_finish(ProgressFinish::AndClear)
}

fn completions(shell: clap_complete::Shell, mut command: clap::Command) -> Outcome {
    let (name, mut script) = (command.get_name().to_owned(), Vec::new());
    clap_complete::generate(shell, &mut command, name, &mut script);
    Declaration::default()
        .check()?
        .write(Path::new("-"), |sink| sink.write_all(&script))?;
    Ok(true)
}
