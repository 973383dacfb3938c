//! From tours to families, and FindShorterTour's counts on them.

use crate::proof::kernel::exact::format_rational;
use crate::proof::theorem::paper::Run;
use crate::report::html::{Section, fill};
use crate::report::{notation, proof_diagrams, run_tables};

pub fn four_edges() -> Section {
    let figure = proof_diagrams::reconnection().to_html(
        "A tour that crosses the separator four times, and a reconnection that shortens it. The two \
         tours differ only in the four edges.",
    );
    let body = fill(
        include_str!("templates/four-edges.html"),
        &[("figure", figure)],
    );
    Section::new("four-edges", "Four edges across a line", body)
}

pub fn families(run: &Run) -> Section {
    let (title, which) = if run.is_whole {
        (
            "The six families",
            "The left has two to four, and the right two or three, which makes six families.",
        )
    } else {
        (
            "The chosen families",
            "This run was given the families below, in place of the paper's six.",
        )
    };
    let figure = proof_diagrams::families(&run.families)
        .to_html("Each family in one of its orderings. Every $y$ is free in the strip.");
    let definitions = run_tables::definitions(&run.families)
        .to_html("The families as FindShorterTour takes them. No two points have the same $x$.");
    let outcomes = run_tables::outcomes(run).to_html(
        "This run's counts, with no symmetry removed. The alternatives are a family's reconnections. \
         The depth is the greatest number of halvings.",
    );
    let values = [
        ("which", which.into()),
        ("figure", figure),
        ("definitions", definitions),
        ("outcomes", outcomes),
        ("delta", notation::width(&run.parameters.delta)),
        ("epsilon", format_rational(&run.parameters.epsilon)),
        ("eta", format_rational(&run.parameters.eta)),
    ];
    let body = fill(include_str!("templates/families.html"), &values);
    Section::new("prover", title, body)
}
