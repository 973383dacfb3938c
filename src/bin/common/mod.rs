//! What both programs share: exit statuses, output, threads and progress.

use std::io::{self, IsTerminal, Write};
use std::path::Path;
use std::process::ExitCode;
use std::sync::LazyLock;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use strip_tsp::files::{self, FileError};
use strip_tsp::{exact, prover};

pub static VERSION: LazyLock<String> = LazyLock::new(|| {
    format!(
        "{} (intervals: {}; exact: {})",
        env!("CARGO_PKG_VERSION"),
        prover::interval::LIBRARY,
        exact::LIBRARY
    )
});

/// Whether the thing asked for was established, or why there is no answer.
pub type Outcome = Result<bool, Failure>;

pub struct Failure {
    status: u8,
    message: String,
}

impl Failure {
    pub fn not_established(message: impl ToString) -> Self {
        Self { status: 1, message: message.to_string() }
    }

    pub fn bad_input(message: impl ToString) -> Self {
        Self { status: 2, message: message.to_string() }
    }
}

impl From<FileError> for Failure {
    fn from(error: FileError) -> Self {
        Self::bad_input(error)
    }
}

pub fn exit_code(outcome: Outcome) -> ExitCode {
    match outcome {
        Ok(established) => ExitCode::from(u8::from(!established)),
        Err(Failure { status, message }) => {
            note(&format!("error: {message}\n"));
            ExitCode::from(status)
        }
    }
}

/// Writes to stderr, which has nowhere to report its own failure.
pub fn note(text: &str) {
    let _ = io::stderr().write_all(text.as_bytes());
}

pub fn is_stdout(path: &Path) -> bool {
    path == Path::new("-")
}

/// Where a command's answer goes, and in which form.
#[derive(Clone, Copy)]
pub struct Output {
    pub json: bool,
    /// A file is being written to stdout, so the answer goes to stderr.
    pub stdout_is_taken: bool,
}

impl Output {
    pub fn answer(
        self,
        text: impl FnOnce() -> String,
        json: impl FnOnce() -> serde_json::Value,
    ) -> Result<(), FileError> {
        let answer = if self.json { format!("{}\n", json()) } else { text() };
        if self.stdout_is_taken {
            note(&answer);
            return Ok(());
        }
        files::write_text(Path::new("-"), &answer)
    }
}

pub fn use_threads(threads: Option<u16>) -> Result<(), Failure> {
    let Some(threads) = threads else { return Ok(()) };
    rayon::ThreadPoolBuilder::new().num_threads(threads.into()).build_global().map_err(Failure::bad_input)
}

/// A bar on stderr if that is a terminal. It clears itself when dropped.
pub fn progress_bar(unit: &'static str, total: usize) -> ProgressBar {
    if !io::stderr().is_terminal() {
        return ProgressBar::hidden();
    }
    let style =
        ProgressStyle::with_template("{elapsed} {wide_bar} {pos}/{len} {msg}").expect("a valid template");
    ProgressBar::new(total as u64).with_style(style).with_message(unit).with_finish(ProgressFinish::AndClear)
}

pub fn completions(shell: clap_complete::Shell, mut command: clap::Command) -> Outcome {
    let (name, mut script) = (command.get_name().to_owned(), Vec::new());
    clap_complete::generate(shell, &mut command, name, &mut script);
    files::write_with(Path::new("-"), |sink| sink.write_all(&script))?;
    Ok(true)
}
