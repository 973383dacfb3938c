//! The main job's answer in a terminal.

use itertools::Itertools;

use crate::proof::kernel::exact::format_rational;
use crate::proof::theorem::paper::Run;
use crate::proof::theorem::sha256;
use crate::report::run_tables::{self, scenario_label, y_range};
use crate::report::{comparison, notation, statements};

/// The terminal shows this many tight scenarios; the files show all.
const MAX_SCENARIOS_SHOWN: usize = 8;

const PROVER: &str = "A tour that is not bitonic has four edges across some vertical line. The prover cuts the heights of\n\
    their ends into boxes. A box is a success if bounds show some reconnection of them to be shorter.\n";

/// A column for each point, from left to right, with its names, its x and its range of y.
fn scenario(run: &Run, index: usize) -> String {
    let scenario = &run.tight_scenarios[index];
    let family = &run.families[scenario.family];
    let mut lines = [
        format!("{} in {}", scenario_label(index), family.label()),
        "  x".into(),
        "  y".into(),
    ]
    .map(|heading| format!("{heading:<10}"));
    for point in scenario.points_from_left() {
        let mut name = family.names[point].clone();
        if let Some(number) = run.paper_number(scenario, point) {
            name += &format!(" = {}", notation::indexed('q', number));
        }
        let range = y_range(run, scenario.y[point]).join("..");
        let width = range.len().max(name.chars().count());
        for (line, cell) in lines
            .iter_mut()
            .zip([name, scenario.x[point].to_string(), range])
        {
            *line += &format!("  {cell:<width$}");
        }
    }
    lines.map(|line| line.trim_end().to_owned() + "\n").concat()
}

fn failures(run: &Run) -> String {
    let scenarios = &run.tight_scenarios;
    if scenarios.is_empty() {
        return "No box fails.\n".into();
    }
    let shown = 0..scenarios.len().min(MAX_SCENARIOS_SHOWN);
    let size = |index: usize| format!("{}: {}", scenario_label(index), scenarios[index].boxes);
    let mut sizes = shown.clone().map(size).join(", ");
    if scenarios.len() > MAX_SCENARIOS_SHOWN {
        sizes += ", …; --out lists them all";
    }
    let key = match run.paper_number(&scenarios[0], 0) {
        Some(_) => "The paper's labels q₁, q₂, … count the points from the left.\n",
        None => "",
    };
    format!(
        "A failure is a box that is still open at size ε. It refutes nothing: intervals cannot settle a tie\n\
         or a near tie. With mirror images, the {} failures form {} tight scenario{} ({sizes}).\n{key}\n{}",
        run.failures(),
        scenarios.len(),
        if scenarios.len() == 1 { "" } else { "s" },
        shown.map(|index| scenario(run, index)).join("")
    )
}

/// What the certificate adds to the counts, if the run is about the theorem and has one.
fn closing(run: &Run) -> Option<String> {
    let proof = run.proof.as_ref().ok().filter(|_| run.is_verified())?;
    let failures = match run.failures() {
        0 => String::new(),
        count => format!(
            "The cases cover every height in every ordering, and so all {count} failures.\n"
        ),
    };
    Some(statements::checked(&proof.verified, &sha256(proof.certificate.as_bytes())) + &failures)
}

pub fn verdict(run: &Run) -> String {
    let open = run.open_failures();
    match &run.proof {
        Ok(proof) if run.is_verified() => format!(
            "{}Also checked exactly: at every δ > 2sqrt2, five points have no shortest tour that is bitonic.\nVERIFIED\n",
            statements::consequence(&proof.verified.claim)
        ),
        Err(obstacle) if run.is_whole => statements::obstacle(obstacle),
        _ if open > 0 => format!(
            "NOT ESTABLISHED: {open} failing boxes lie outside any checked certificate. A failure refutes\n  \
             nothing: it says that the bounds found no shorter reconnection for the whole box.\n"
        ),
        _ if run.is_whole => {
            "NOT ESTABLISHED: the check of the five-point construction failed.\n".into()
        }
        _ => format!(
            "{}ESTABLISHED for these families only; this run does not state the theorem.\n",
            match run.failures() {
                0 => "By interval arithmetic, every configuration has a shorter reconnection.\n",
                _ =>
                    "Every configuration has a reconnection that is shorter, or as short with fewer crossings:\n  \
                      by interval arithmetic, and by a checked certificate for the orderings with failures.\n",
            }
        ),
    }
}

pub fn text(run: &Run) -> String {
    let prover = format!(
        "FindShorterTour at δ = {}, ε = {}, η = {}",
        run.parameters.delta,
        format_rational(&run.parameters.epsilon),
        format_rational(&run.parameters.eta)
    );
    let counts = format!("{PROVER}\n{}", run_tables::outcomes(run).to_text());
    let mut parts = vec![
        (&prover[..], counts),
        ("What the failures are", failures(run)),
    ];
    if let Some(text) = closing(run) {
        let title = match run.failures() {
            0 => "A certificate confirms it",
            _ => "The certificate closes them",
        };
        parts.push((title, text));
    }
    parts.push(("Beside the paper", comparison::to_text(run)));
    parts.push(("What is established", verdict(run)));
    (1..)
        .zip(parts)
        .map(|(number, (title, text))| format!("{number}. {title}\n\n{text}"))
        .join("\n")
}
