//! The report's view of the certificate. The script reads the certificate's own text, and proves
//! nothing.

#[cfg(test)]
mod tests;

use itertools::Itertools;
use serde_json::{Value, json};

use super::canvas::{BLUE, INK, Pen, RED};
use super::diagram::{PATH_PEN, SEPARATOR_PEN, legend};
use super::html::{Section, escape, fill};
use super::run_tables::scenario_label;
use crate::proof::find_shorter_tour::failures::{CellRange, TightScenario};
use crate::proof::search::approximate_square;
use crate::proof::theorem::Proof;
use crate::proof::theorem::paper::Run;
use crate::proof::theorem::refutation::Refutation;

/// Each comes after those that it imports.
const MODULES: [&str; 4] = [
    include_str!("certificate.js"),
    include_str!("lengths.js"),
    include_str!("drawing.js"),
    include_str!("page.js"),
];
const MAX_PRESETS: usize = 4;

/// The fraction of the width with the least denominator in this range, where a tie would be.
fn simplest_in((low, high): CellRange, depth: u32) -> f64 {
    let [low, high] = [low, high].map(|cell| cell as f64 / (1u64 << depth) as f64);
    let mut fractions = (1..=16)
        .map(f64::from)
        .map(|parts| (low * parts).ceil() / parts);
    fractions
        .find(|&fraction| fraction <= high)
        .unwrap_or(low.midpoint(high))
}

fn preset(run: &Run, index: usize, scenario: &TightScenario) -> Option<Value> {
    let case = run.families[scenario.family].wiring.as_case(&scenario.x)?;
    let from_left = scenario.x.iter().zip(&scenario.y).sorted();
    let heights = from_left
        .map(|(_, &range)| simplest_in(range, run.prover.final_depth))
        .collect_vec();
    Some(json!({ "label": scenario_label(index), "name": case.name(), "heights": heights }))
}

/// `sharpness` has the five points.
pub fn section(run: &Run, proof: &Proof, sharpness: &Refutation) -> Section {
    let scenarios = run.tight_scenarios.iter().take(MAX_PRESETS).enumerate();
    let width = approximate_square(&sharpness.width).sqrt();
    let data = json!({
        "delta": approximate_square(&run.parameters.delta).sqrt(),
        "scenarios": scenarios.filter_map(|(index, scenario)| preset(run, index, scenario)).collect_vec(),
        "fivePoints": sharpness.coordinates().iter().map(|point| (1e9 * point[1] / width).round() / 1e9).collect_vec(),
    });
    // One inline module needs no other file.
    let script = MODULES
        .iter()
        .flat_map(|module| module.lines())
        .filter(|line| !line.starts_with("import "))
        .join("\n");
    let case_legend = [
        (Pen::solid(INK, 2.0), "the crossing edges F"),
        (Pen::solid(RED, 2.0), "the leaf's reconnection F′"),
        (PATH_PEN, "the rest of the tour"),
        (SEPARATOR_PEN, "the separator"),
        (Pen::solid("#b9d9ec", 10.0), "the leaf's box"),
    ];
    let tours_legend = [
        (Pen::solid(BLUE, 2.0), "the best bitonic tour"),
        (Pen::solid(RED, 2.0), "the best tour that doubles back"),
    ];
    let values = [
        ("style", include_str!("style.css").into()),
        ("cases", proof.verified.cases.to_string()),
        ("nodes", proof.verified.nodes.to_string()),
        ("ties", proof.verified.ties.to_string()),
        ("case legend", legend(&case_legend)),
        ("tours legend", legend(&tours_legend)),
        ("data", escape(&data.to_string())),
        ("certificate", escape(&proof.certificate)),
        ("script", script),
    ];
    let body = fill(include_str!("section.html"), &values);
    Section::new("explore", "The certificate", body)
}
