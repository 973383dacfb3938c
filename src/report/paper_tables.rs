//! The tables of a FindShorterTour run.

use itertools::Itertools;

use super::table::{Table, number, text};
use crate::geometry::Edge;
use crate::proof::cases::Family;
use crate::proof::search::approximate_square;
use crate::proof::theorem::paper::Run;

pub fn definitions(families: &[Family]) -> Table {
    let row = |family: &Family| {
        let pairs = |edges: &[Edge], link: &str| {
            edges
                .iter()
                .map(|&(p, q)| format!("{}{link}{}", family.names[p], family.names[q]))
                .join(", ")
        };
        let mut allowed = family
            .names
            .iter()
            .zip(&family.allowed_x)
            .map(|(name, x)| format!("{name}: {}", x.iter().join(" ")));
        vec![
            text(family.label()),
            text(pairs(&family.wiring.crossing_edges, "-")),
            text(pairs(&family.wiring.connections(), "~")),
            text(allowed.join("; ")),
        ]
    };
    Table::new(
        &["family", "crossing edges", "paths", "allowed x"],
        families.iter().map(row),
    )
}

pub fn outcomes(run: &Run) -> Table {
    let rows = run
        .families
        .iter()
        .zip(&run.outcomes)
        .map(|(family, outcome)| {
            vec![
                text(family.label()),
                number(family.orderings.len()),
                number(outcome.alternatives),
                number(outcome.successes),
                number(outcome.failure_count()),
                number(outcome.depth),
            ]
        });
    Table::new(
        &[
            "family",
            "orderings",
            "alternatives",
            "successes",
            "failures",
            "depth",
        ],
        rows,
    )
}

/// A, B, … and then numbers.
pub fn scenario_label(index: usize) -> String {
    ('A'..='Z')
        .nth(index)
        .map_or_else(|| (index + 1).to_string(), String::from)
}

/// One row for each point of each tight scenario.
pub fn failures(run: &Run) -> Table {
    let cells = 1u64 << run.prover.final_depth;
    let unit = approximate_square(&run.parameters.delta).sqrt() / cells as f64;
    let rows = run
        .tight_scenarios
        .iter()
        .enumerate()
        .flat_map(|(index, scenario)| {
            let family = &run.families[scenario.family];
            (0..scenario.x.len())
                .sorted_by_key(|&point| scenario.x[point])
                .map(move |point| {
                    let (low, high) = scenario.y[point];
                    vec![
                        text(scenario_label(index)),
                        text(family.label()),
                        text(&family.names[point]),
                        number(scenario.x[point]),
                        text(format!("{low}..{high} of {cells}")),
                        number(format!("{:.4}", (low as f64 * unit * 1e4).floor() / 1e4)),
                        number(format!("{:.4}", (high as f64 * unit * 1e4).ceil() / 1e4)),
                    ]
                })
        });
    Table::new(
        &[
            "scenario",
            "family",
            "point",
            "x",
            "share of the width",
            "y from",
            "y to",
        ],
        rows,
    )
}
