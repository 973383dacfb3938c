//! The main job's output: text, JSON, and the files under `--out`.

mod json;
mod text;

pub use json::{empty_json, json};
pub use text::text;

use itertools::Itertools;

use super::html::Section;
use super::proof_diagrams::{self, MAX_SCENARIOS_DRAWN};
use super::{boxes, page, run_tables};
use crate::io::NamedFile;
use crate::proof::theorem::paper::Run;
use crate::proof::theorem::refutation::Refutation;

/// `command` is the one that writes these files. The report has `appendix` before its commands.
pub fn files(run: &Run, command: &str, appendix: Option<Section>) -> Vec<NamedFile> {
    let mut files = vec![("failing-boxes.csv".to_owned(), boxes::failing(run))];
    files.extend(run_tables::definitions(&run.families).files("cases"));
    files.extend(run_tables::outcomes(run).files("outcomes"));
    files.extend(run_tables::failures(run).files("failures"));
    let families = proof_diagrams::families(&run.families);
    files.push(("cases.svg".into(), families.to_svg()));
    if !run.tight_scenarios.is_empty() {
        let drawn = 0..run.tight_scenarios.len().min(MAX_SCENARIOS_DRAWN);
        let scenarios = proof_diagrams::scenarios(run, drawn);
        files.push(("failures.svg".into(), scenarios.to_svg()));
    }
    if run.is_whole {
        if let Ok(proof) = &run.proof {
            files.push(("bitonic.cert".into(), proof.certificate.clone()));
        }
        files.extend(run.sharpness.as_ref().map(counterexample_file));
    }
    files.push(("report.html".into(), page::of_run(run, command, appendix)));
    files
}

pub fn refutation_files(refutation: &Refutation) -> Vec<NamedFile> {
    vec![
        counterexample_file(refutation),
        ("report.html".into(), page::of_refutation(refutation)),
    ]
}

fn counterexample_file(refutation: &Refutation) -> NamedFile {
    let diagram = proof_diagrams::counterexample(refutation);
    ("counterexample.svg".into(), diagram.to_svg())
}

/// Every name that `refutation_files` gives.
pub const REFUTATION_NAMES: [&str; 2] = ["counterexample.svg", "report.html"];

/// Every name that `files` may give.
pub fn file_names() -> Vec<String> {
    let tables = ["cases", "outcomes", "failures"]
        .into_iter()
        .cartesian_product(["csv", "md", "tex"]);
    let others = [
        "cases.svg",
        "failures.svg",
        "failing-boxes.csv",
        "bitonic.cert",
    ]
    .into_iter()
    .chain(REFUTATION_NAMES);
    tables
        .map(|(stem, extension)| format!("{stem}.{extension}"))
        .chain(others.map(String::from))
        .collect()
}
