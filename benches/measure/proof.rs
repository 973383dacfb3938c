//! The prover beside the Java baseline, the search and the checker.

use std::process::Command;

use crate::process::{Scratch, figure, verifier};
use crate::table::{Table, text};

pub fn table(scratch: &Scratch) -> Table {
    let jobs = [
        "--eps 0.001",
        "prove -o two.cert",
        "check two.cert",
        "prove --spacing real",
        "prove --cylinder --spacing real -o cylinder.cert",
        "check cylinder.cert",
        "threshold --cylinder",
        "prove --tonicity 4 --delta 6.43 -o four.cert",
        "check four.cert",
        "threshold --tonicity 4",
        "cross-check",
    ];
    let source = concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/benches/baseline/FindShorterTour.java"
    );
    let has_java = Command::new("javac")
        .arg("-d")
        .arg(scratch.path(""))
        .arg(source)
        .status()
        .is_ok_and(|status| status.success());
    let baseline = has_java
        .then(|| scratch.time(Command::new("java").args(["-cp", ".", "FindShorterTour", "0.001"])));
    let own = jobs.into_iter().map(|job| {
        (
            format!("verify-bitonic {job}"),
            scratch.time(&mut verifier(job)),
        )
    });
    let all = baseline
        .map(|timing| ("java FindShorterTour 0.001".to_owned(), timing))
        .into_iter()
        .chain(own);
    Table::new(
        &["command", "seconds", "MB"],
        all.map(|(name, timing)| vec![text(name), timing.cell(), figure(timing.megabytes)]),
    )
}
