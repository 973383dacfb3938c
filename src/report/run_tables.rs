//! The tables of a FindShorterTour run.

use itertools::Itertools;

use super::table::{Table, number, text};
use crate::geometry::Edge;
use crate::proof::cases::Family;
use crate::proof::find_shorter_tour::failures::CellRange;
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

/// The ends of a y-range, rounded outward to four decimals.
pub fn y_range(run: &Run, (low, high): CellRange) -> [String; 2] {
    let cells = 1u64 << run.prover.final_depth;
    let unit = approximate_square(&run.parameters.delta).sqrt() / cells as f64;
    let ends = [
        (low as f64 * unit * 1e4).floor(),
        (high as f64 * unit * 1e4).ceil(),
    ];
    ends.map(|end| format!("{:.4}", end / 1e4))
}

/// One row for each point of each tight scenario. It stays ASCII, for LaTeX.
pub fn failures(run: &Run) -> Table {
    let cells = 1u64 << run.prover.final_depth;
    let mut rows = Vec::new();
    for (index, scenario) in run.tight_scenarios.iter().enumerate() {
        let (family, tie) = (&run.families[scenario.family], run.tie(scenario));
        for point in scenario.points_from_left() {
            let (low, high) = scenario.y[point];
            let [from, to] = y_range(run, (low, high));
            let share = tie.as_ref().map(|tie| tie.share(point).to_string());
            let label = run.paper_number(scenario, point).map(|i| format!("q{i}"));
            rows.push(vec![
                text(scenario_label(index)),
                text(family.label()),
                text(&family.names[point]),
                number(scenario.x[point]),
                text(format!("{low}..{high} of {cells}")),
                number(from),
                number(to),
                text(share.unwrap_or_default()),
                text(label.unwrap_or_default()),
            ]);
        }
    }
    let columns = [
        "scenario",
        "family",
        "point",
        "x",
        "share of the width",
        "y from",
        "y to",
        "share at the tie",
        "paper's label",
    ];
    Table::new(&columns, rows)
}
