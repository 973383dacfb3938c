//! The sections that rest on a counterexample: sharpness, the results beyond the paper, and a
//! refutation.

use itertools::Itertools;

use crate::proof::kernel::certificate::{Claim, Spacing};
use crate::proof::kernel::checker::counterexample::{ExactPoint, tonicity_of};
use crate::proof::kernel::exact::format_rational;
use crate::proof::theorem::proved_diameter;
use crate::proof::theorem::refutation::{Refutation, failing_diameter};
use crate::report::html::{Section, escape, fill, paragraph};
use crate::report::notation::{self, indexed, signed};
use crate::report::table::{Table, number, prose};
use crate::report::{proof_diagrams, statements};

/// The picture, and the exact coordinates.
fn exhibit(refutation: &Refutation) -> String {
    let diagram = proof_diagrams::counterexample(refutation);
    let route = |tour: &[usize]| tour.iter().map(|point| indexed('p', point + 1)).join("");
    let shorter = &refutation.counterexample.tour;
    let figure = diagram.to_html(&format!(
        "{}. The best tour of tonicity at most {} is ${}$. The tour ${}$ is shorter, and has tonicity {}.",
        diagram.title,
        refutation.tonicity,
        route(&refutation.rival),
        route(shorter),
        tonicity_of(shorter)
    ));
    let row = |(index, (x, across)): (usize, &ExactPoint)| {
        let mut cells = vec![
            prose(format!("${}$", indexed('p', index + 1))),
            number(signed(x)),
        ];
        cells.extend(
            across
                .iter()
                .map(|share| number(signed(format_rational(share)))),
        );
        cells
    };
    let (columns, caption): (&[&str], _) = if refutation.needs_a_cylinder() {
        (
            &["point", "x", "y / δ", "z / δ"],
            "Its points, exactly. The cylinder lies about the $x$-axis.",
        )
    } else {
        (&["point", "x", "y / δ"], "Its points, exactly.")
    };
    let rows = refutation.counterexample.points.iter().enumerate().map(row);
    figure + &Table::new(columns, rows).to_html(caption)
}

pub fn sharpness(refutation: &Refutation) -> Section {
    let (longer, shorter) = refutation.counterexample.difference(&refutation.rival);
    let values = [
        ("exhibit", exhibit(refutation)),
        ("excess", notation::excess(&longer, &shorter)),
        ("delta", notation::width(&refutation.width)),
    ];
    let body = fill(include_str!("templates/sharpness.html"), &values);
    Section::new("sharp", "The bound is sharp", body)
}

/// Both counterexamples are checked here. The three theorems are only stated.
pub fn beyond_the_paper() -> Section {
    let checked = |claim: Claim| match Refutation::known(&claim) {
        Some(refutation) => exhibit(&refutation),
        None => paragraph("The check of this counterexample FAILED in this run."),
    };
    let too_wide = "6.44".parse().expect("a valid width");
    let values = [
        (
            "four-tonic",
            checked(Claim::new(4, Spacing::Integer, too_wide)),
        ),
        (
            "cylinder",
            checked(Claim::in_cylinder(Spacing::Integer, failing_diameter())),
        ),
        ("proved", notation::width(&proved_diameter())),
        ("failing", notation::width(&failing_diameter())),
    ];
    let body = fill(include_str!("templates/beyond.html"), &values);
    Section::new("beyond", "Beyond the paper", body)
}

pub fn refuted(refutation: &Refutation) -> Section {
    let region = if refutation.needs_a_cylinder() {
        "a cylinder of diameter"
    } else {
        "a strip of width"
    };
    let values = [
        ("points", refutation.counterexample.points.len().to_string()),
        ("region", region.into()),
        ("delta", notation::width(&refutation.width)),
        ("tonicity", refutation.tonicity.to_string()),
        ("exhibit", exhibit(refutation)),
        ("excess", escape(&statements::excess(refutation))),
    ];
    let body = fill(include_str!("templates/refuted.html"), &values);
    Section::new("refuted", "A counterexample", body)
}
