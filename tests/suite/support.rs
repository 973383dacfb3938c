//! Helpers that several test files use.

use std::path::{Path, PathBuf};

use proptest::test_runner::{Config, RngSeed};
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64;

pub const BITONIC: &str = include_str!("../../proofs/bitonic.cert");
pub const REAL_SPACING: &str = include_str!("../../proofs/real-spacing.cert");

pub fn rng(seed: u64) -> Pcg64 {
    Pcg64::seed_from_u64(seed)
}

pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

/// The rounds of a randomised test. `STRIP_TSP_EFFORT=100` makes it a fuzzing run.
pub fn rounds(usual: u64) -> std::ops::Range<u64> {
    0..usual * std::env::var("STRIP_TSP_EFFORT").map_or(1, |effort| effort.parse().unwrap())
}

pub fn project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// `text` after a few random cuts, repeats and insertions.
pub fn garbled(text: &str, seed: u64) -> String {
    let mut rng = rng(seed);
    let mut chars: Vec<char> = text.chars().collect();
    let pieces = [
        "0",
        "-",
        "-1",
        "/",
        "/0",
        "99999999999999999999",
        "1e999",
        "NaN",
        "(",
        ")",
        "[",
        "]",
        "[]",
        "\"",
        "=",
        ",",
        ";",
        ":",
        ".",
        " ",
        "\t",
        "\n",
        "\r",
        "é",
        "\0",
        "~",
        "#",
        "\u{feff}",
        "EOF",
        "end",
    ];
    for _ in 0..rng.random_range(1..4) {
        // Headers hold most of the syntax.
        let reach = if rng.random() { chars.len() } else { chars.len().min(150) };
        let at = rng.random_range(0..=reach);
        let end = chars.len().min(at + rng.random_range(0..12));
        let insert: Vec<char> = match rng.random_range(0..3) {
            0 => Vec::new(),
            1 => chars[at..end].repeat(2),
            _ => pieces.choose(&mut rng).unwrap().chars().collect(),
        };
        chars.splice(at..if rng.random() { end } else { at }, insert);
    }
    chars.into_iter().collect()
}

pub struct Ran {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Ran {
    pub fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.stdout).unwrap_or_else(|_| panic!("{}{}", self.stdout, self.stderr))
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
        let program = Path::new(env!("CARGO_BIN_EXE_verify-bitonic")).with_file_name(words.next().unwrap());
        let output = assert_cmd::Command::new(program)
            .args(words)
            .current_dir(&self.0)
            .write_stdin(input)
            .output()
            .unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Ran {
            status: output.status.code().unwrap(),
            stdout: text(output.stdout),
            stderr: text(output.stderr),
        }
    }
}
