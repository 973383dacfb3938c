//! `--stats`: a solver's counts of its work.

use itertools::Itertools;

pub fn text(counts: &[(&str, usize)]) -> String {
    if counts.is_empty() {
        return "stats     none were counted\n".into();
    }
    let line = |(name, count): &(&str, usize)| format!("{count} {}", name.replace('_', " "));
    let lines = counts.iter().map(line).join("\n          ");
    format!("stats     {lines}\n")
}
