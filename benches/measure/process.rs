//! Times whole processes.

use std::ffi::OsStr;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use wait4::Wait4;

use crate::table::{Cell, number};

/// A short command is repeated for this long, and its median time taken.
const REPEAT_FOR: Duration = Duration::from_secs(2);
const MAX_REPEATS: usize = 31;

pub struct Timing {
    pub seconds: f64,
    pub megabytes: f64,
    pub succeeded: bool,
    pub stdout: String,
}

impl Timing {
    /// The number after `label` in the output.
    pub fn value(&self, label: &str) -> Option<f64> {
        let line = self
            .stdout
            .lines()
            .find_map(|line| line.strip_prefix(label))
            .filter(|_| self.succeeded);
        line?.trim().parse().ok()
    }

    pub fn cell(&self) -> Cell {
        if self.succeeded {
            figure(self.seconds)
        } else {
            number(format!("stopped at {:.0}", self.seconds))
        }
    }
}

/// Three significant digits.
pub fn figure(value: f64) -> Cell {
    number(format!("{value:.2e}").parse::<f64>().unwrap_or(value))
}

pub fn write_file(folder: &Path, name: &str, text: &str) {
    fs::create_dir_all(folder)
        .and_then(|()| fs::write(folder.join(name), text))
        .expect("the folder is writable");
}

/// A folder for inputs, and for whatever the peers leave behind.
pub struct Scratch(tempfile::TempDir);

impl Scratch {
    pub fn new() -> Self {
        Self(tempfile::tempdir().expect("a temporary folder"))
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn once(&self, command: &mut Command) -> Timing {
        let log = File::create(self.path("stdout")).expect("the folder is writable");
        let started = Instant::now();
        let child = command
            .current_dir(&self.0)
            .stdout(log)
            .stderr(Stdio::null())
            .spawn();
        let usage = child
            .and_then(|mut child| child.wait4())
            .unwrap_or_else(|error| panic!("{command:?}: {error}"));
        let seconds = started.elapsed().as_secs_f64();
        let stdout = fs::read_to_string(self.path("stdout")).unwrap_or_default();
        Timing {
            seconds,
            megabytes: usage.rusage.maxrss as f64 / 1e6,
            succeeded: usage.status.success(),
            stdout,
        }
    }

    pub fn time(&self, command: &mut Command) -> Timing {
        let (started, mut timings) = (Instant::now(), vec![self.once(command)]);
        while started.elapsed() < REPEAT_FOR && timings.len() < MAX_REPEATS {
            timings.push(self.once(command));
        }
        timings.sort_by(|a, b| a.seconds.total_cmp(&b.seconds));
        timings.swap_remove(timings.len() / 2)
    }

    /// The median ratios of the first command's time and memory to the second's. They take turns,
    /// so that both meet the same noise.
    pub fn ratios(&self, turns: usize, mut commands: [Command; 2]) -> [f64; 2] {
        let turns: Vec<_> = (0..turns)
            .map(|_| commands.each_mut().map(|command| self.once(command)))
            .collect();
        assert!(turns.as_flattened().iter().all(|run| run.succeeded));
        [|run: &Timing| run.seconds, |run: &Timing| run.megabytes].map(|measure| {
            let mut ratios: Vec<f64> = turns
                .iter()
                .map(|[own, other]| measure(own) / measure(other))
                .collect();
            ratios.sort_by(f64::total_cmp);
            ratios[ratios.len() / 2]
        })
    }

    /// Writes `strip-tsp generate ARGUMENTS` to `name`.
    pub fn generate(&self, name: &str, arguments: &str) -> PathBuf {
        assert!(
            self.once(&mut solver(&format!("generate {arguments} -o {name}")))
                .succeeded,
            "{arguments}"
        );
        self.path(name)
    }
}

pub fn with_arguments(program: impl AsRef<OsStr>, arguments: &str) -> Command {
    let mut command = Command::new(program);
    command.args(arguments.split_whitespace());
    command
}

pub fn solver(arguments: &str) -> Command {
    with_arguments(env!("CARGO_BIN_EXE_strip-tsp"), arguments)
}

pub fn verifier(arguments: &str) -> Command {
    with_arguments(env!("CARGO_BIN_EXE_verify-bitonic"), arguments)
}
