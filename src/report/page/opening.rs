//! The theorem, how much of it this run checked, and the comparison with the paper.

use crate::proof::kernel::exact::Width;
use crate::proof::theorem::comparison::compare;
use crate::proof::theorem::paper::Run;
use crate::report::html::{Section, escape, fill, paragraph, prose};
use crate::report::{comparison, notation, proof_diagrams};

pub fn theorem(run: &Run) -> Section {
    let mut body = fill(
        include_str!("templates/theorem.html"),
        &[("verdict", verdict(run))],
    );
    if let (Some(sharpness), true) = (&run.sharpness, run.is_whole) {
        body += &proof_diagrams::theorem(sharpness).to_html(
            "A shortest tour of points with integer $x$-coordinates, in a strip of width $2√2$ and \
             in a slightly wider one. Each strip is shaded.",
        );
    }
    if let (Ok(proof), true) = (&run.proof, run.is_verified()) {
        let values = [
            ("cases", proof.verified.cases.to_string()),
            ("delta", notation::width(&run.parameters.delta)),
        ];
        body += &fill(include_str!("templates/checked.html"), &values);
    }
    Section::new("theorem", "The theorem", body)
}

/// As HTML.
fn verdict(run: &Run) -> String {
    let delta = notation::width(&run.parameters.delta);
    let (headline, detail) = if run.is_verified() && run.parameters.delta == Width::two_sqrt_two() {
        (
            "This run verified the theorem's case analysis, and that its bound is sharp.",
            String::new(),
        )
    } else if run.is_verified() {
        (
            "This run covers narrower strips only.",
            prose(&format!(
                "It verified the case analysis for $δ ≤ {delta}$, and says nothing of the widths from there to $2√2$."
            )),
        )
    } else if run.is_whole {
        let cause = match &run.proof {
            Err(obstacle) => obstacle.to_string(),
            Ok(_) => "a check beside the certificate failed".into(),
        };
        (
            "This run did not verify the theorem.",
            prose(&format!("It ran at $δ = {delta}$, where ")) + &escape(&cause) + ".",
        )
    } else {
        let finding = match (run.open_failures(), run.failures()) {
            (0, 0) => "Interval arithmetic found a shorter reconnection in every box.".into(),
            (0, _) => "They hold: by interval arithmetic, and by a checked certificate for the \
                       orderings with failures."
                .into(),
            (open, _) => format!(
                "They are not established: {open} failing boxes lie outside any checked certificate."
            ),
        };
        (
            "This run does not verify the theorem.",
            prose(&format!(
                "It ran chosen families only, at $δ = {delta}$. {finding}"
            )),
        )
    };
    format!("<strong>{}</strong> {detail}", escape(headline))
}

pub fn comparison(run: &Run) -> Section {
    let body = match compare(run) {
        Ok(rows) => {
            let agreeing = rows.iter().filter(|row| row.agrees()).count();
            let table = comparison::table(&rows).to_html(
                "The paper's Section 2, beside this run. The sections below explain each row.",
            );
            let values = [
                ("agreeing", agreeing.to_string()),
                ("rows", rows.len().to_string()),
                ("table", table),
                (
                    "remarks",
                    escape(&comparison::mirror_remarks(run).join(" ")),
                ),
            ];
            fill(include_str!("templates/comparison.html"), &values)
        }
        Err(cause) => paragraph(&comparison::refusal(cause)),
    };
    Section::new("comparison", "Beside the paper", body)
}
