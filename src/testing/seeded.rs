//! Seeded randomness, for the unit tests and for those in tests/.

use proptest::test_runner::{Config, RngSeed};
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64;

pub fn rng(seed: u64) -> Pcg64 {
    Pcg64::seed_from_u64(seed)
}

pub fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    }
}

/// The rounds of a randomised test. `STRIP_TSP_EFFORT=100` makes it a fuzzing run.
pub fn rounds(usual: u64) -> std::ops::Range<u64> {
    0..usual * std::env::var("STRIP_TSP_EFFORT").map_or(1, |effort| effort.parse().unwrap())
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
        let reach = if rng.random() {
            chars.len()
        } else {
            chars.len().min(150)
        };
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
