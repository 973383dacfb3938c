//! report.html: one offline file. The longer passages are in templates/, which `html::fill` reads.

mod counterexamples;
mod opening;
mod prover;
mod ties;

use super::explorer;
use super::html::{Section, element, fill, paragraph};
use crate::proof::theorem::paper::Run;
use crate::proof::theorem::refutation::Refutation;
use crate::proof::theorem::sha256;

pub fn of_run(run: &Run, command: &str, appendix: Option<Section>) -> String {
    let mut sections = vec![
        opening::theorem(run),
        opening::comparison(run),
        prover::four_edges(),
        prover::families(run),
        ties::section(run),
    ];
    if let (Some(sharpness), true) = (&run.sharpness, run.is_whole) {
        if let Ok(proof) = &run.proof {
            sections.push(explorer::section(run, proof, sharpness));
        }
        sections.push(counterexamples::sharpness(sharpness));
        sections.push(counterexamples::beyond_the_paper());
    }
    sections.extend(appendix);
    sections.push(commands(run, command));
    page(&sections)
}

pub fn of_refutation(refutation: &Refutation) -> String {
    let shape = if refutation.needs_a_cylinder() {
        " --cylinder"
    } else {
        ""
    };
    let command = format!(
        "verify-bitonic prove{shape} --tonicity {} --delta '{}'",
        refutation.tonicity, refutation.width
    );
    let body =
        paragraph("This command refutes the claim at that width:") + &element("pre", &command);
    page(&[
        counterexamples::refuted(refutation),
        Section::new("commands", "Command", body),
    ])
}

fn commands(run: &Run, command: &str) -> Section {
    let mut body =
        paragraph("This command writes this page, with its tables and figures as files:");
    body += &element("pre", command);
    if let (Ok(proof), true) = (&run.proof, run.is_whole) {
        let hash = sha256(proof.certificate.as_bytes());
        body += &fill(include_str!("templates/commands.html"), &[("hash", hash)]);
    }
    Section::new("commands", "Hashes and commands", body)
}

fn page(sections: &[Section]) -> String {
    let values = [
        ("style", include_str!("style.css").into()),
        ("links", sections.iter().map(Section::link).collect()),
        ("sections", sections.iter().map(Section::to_html).collect()),
    ];
    fill(include_str!("templates/page.html"), &values)
}
