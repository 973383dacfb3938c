//! Helpers that several test files use.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use itertools::Itertools;

pub const BITONIC: &str = include_str!("../../proofs/bitonic.cert");
pub const CYLINDER: &str = include_str!("../../proofs/cylinder.cert");
pub const REAL_SPACING: &str = include_str!("../../proofs/real-spacing.cert");

pub const SOLVERS: [&str; 8] = [
    "auto",
    "sweep",
    "bitonic",
    "bitonic-reference",
    "held-karp",
    "blocks",
    "blocks-random",
    "blocks-v2",
];

pub fn program(name: &str) -> PathBuf {
    Path::new(env!("CARGO_BIN_EXE_verify-bitonic")).with_file_name(name)
}

pub fn project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// Gives later children the default answer to Ctrl-C and `kill`. They would inherit an ignored
/// signal, and shells ignore Ctrl-C in background jobs, where the tests may run. A handler is not
/// inherited, so this process gets one that acts as the default does.
#[cfg(unix)]
pub fn reset_signals() {
    use std::sync::Once;
    static ONCE: Once = Once::new();
    ONCE.call_once(|| {
        for signal in [libc::SIGINT, libc::SIGTERM] {
            let always = std::sync::Arc::new(true.into());
            signal_hook::flag::register_conditional_default(signal, always).unwrap();
        }
    });
}

pub struct Ran {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Ran {
    pub fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.stdout)
            .unwrap_or_else(|_| panic!("{}{}", self.stdout, self.stderr))
    }

    #[track_caller]
    pub fn fails_with(&self, status: i32, words: &str) {
        assert!(
            self.status == status && self.stderr.contains(words),
            "status {}: {}",
            self.status,
            self.stderr
        );
    }
}

/// An empty folder to run the programs in.
pub struct Folder(tempfile::TempDir);

impl Folder {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> &Self {
        std::fs::write(self.path(name), content).unwrap();
        self
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    /// Runs a command line that starts with one of the programs.
    pub fn run(&self, line: &str) -> Ran {
        self.run_with_input(line, "")
    }

    pub fn run_with_input(&self, line: &str, input: &str) -> Ran {
        let mut words = line.split_whitespace();
        let mut command = Command::new(program(words.next().unwrap()));
        self.finish(command.args(words), input)
    }

    /// Runs a script, with the programs on its path.
    pub fn shell(&self, script: &str) -> Ran {
        let path = format!(
            "{}:{}",
            program("").display(),
            std::env::var("PATH").unwrap()
        );
        let mut command = Command::new("sh");
        self.finish(command.args(["-ec", script]).env("PATH", path), "")
    }

    fn finish(&self, command: &mut Command, input: &str) -> Ran {
        #[cfg(unix)]
        reset_signals();
        command
            .current_dir(&self.0)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        let mut child = command.spawn().unwrap();
        let mut stdin = child.stdin.take().unwrap();
        let output = std::thread::scope(|scope| {
            // The write fails if the program refuses its input early, and that is no fault.
            scope.spawn(move || stdin.write_all(input.as_bytes()));
            child.wait_with_output().unwrap()
        });
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Ran {
            status: output.status.code().unwrap(),
            stdout: text(output.stdout),
            stderr: text(output.stderr),
        }
    }

    /// The names in it, hidden ones too, in order.
    pub fn names(&self) -> Vec<String> {
        let entries = std::fs::read_dir(&self.0).unwrap();
        entries
            .map(|entry| entry.unwrap().file_name().into_string().unwrap())
            .sorted()
            .collect()
    }
}
