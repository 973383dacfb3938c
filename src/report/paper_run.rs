//! The main job's output: text, JSON, and the files under `--out`.

use itertools::Itertools;
use serde_json::{Value, json};

use super::html::{self, element};
use super::{boxes, explorer, paper_figures, paper_tables, statements};
use crate::io::NamedFile;
use crate::proof::find_shorter_tour::Parameters;
use crate::proof::kernel::certificate::{Claim, Spacing};
use crate::proof::kernel::exact::format_rational;
use crate::proof::theorem::paper::Run;
use crate::proof::theorem::refutation::Refutation;
use crate::proof::theorem::sha256;

/// The terminal shows this many tight scenarios; the files show all.
const MAX_SCENARIOS_SHOWN: usize = 8;

fn heading(
    Parameters {
        delta,
        epsilon,
        eta,
    }: &Parameters,
) -> String {
    format!(
        "FindShorterTour at δ = {delta}, ε = {}, η = {}",
        format_rational(epsilon),
        format_rational(eta)
    )
}

const PROVER: &str = "A tour that is not bitonic has four edges across some vertical line. The prover cuts the heights of\n\
    their ends into boxes. A box is a success if one reconnection of those ends is shorter throughout.\n";

fn failure_summary(run: &Run) -> String {
    let scenarios = &run.tight_scenarios;
    if scenarios.is_empty() {
        return "No box fails.\n".into();
    }
    let sizes = scenarios.iter().take(MAX_SCENARIOS_SHOWN).enumerate();
    let mut sizes = sizes.map(|(index, scenario)| {
        format!(
            "{}: {}",
            paper_tables::scenario_label(index),
            scenario.boxes
        )
    });
    let more = if scenarios.len() > MAX_SCENARIOS_SHOWN {
        ", …; --out lists them all"
    } else {
        ""
    };
    format!(
        "A failure is a box that is still open at size ε. It refutes nothing: intervals cannot settle a tie\n\
         or a near tie. Up to symmetry, the {} failures gather in {} tight scenario{} ({}{more}).\n",
        run.failures(),
        scenarios.len(),
        if scenarios.len() == 1 { "" } else { "s" },
        sizes.join(", ")
    )
}

/// What the certificate adds to the table, if the run is about the theorem and has one.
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

fn verdict(run: &Run) -> String {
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
    let mut failures = paper_tables::failures(run);
    failures.rows.truncate(
        run.tight_scenarios
            .iter()
            .take(MAX_SCENARIOS_SHOWN)
            .map(|scenario| scenario.x.len())
            .sum(),
    );
    let (failures, closes) = match failures.rows.is_empty() {
        true => (String::new(), "A certificate confirms it"),
        false => (
            format!("\n{}", failures.to_text()),
            "The certificate closes them",
        ),
    };
    let prover = format!("The paper's table: {}", heading(&run.parameters));
    let parts = [
        Some((
            &prover[..],
            format!("{PROVER}\n{}", paper_tables::outcomes(run).to_text()),
        )),
        Some(("What the failures are", failure_summary(run) + &failures)),
        closing(run).map(|text| (closes, text)),
        Some(("What is established", verdict(run))),
    ];
    (1..)
        .zip(parts.into_iter().flatten())
        .map(|(number, (title, text))| format!("{number}. {title}\n\n{text}"))
        .join("\n")
}

/// The keys that every answer of the main job has, with nothing established.
pub fn empty_json(
    Parameters {
        delta,
        epsilon,
        eta,
    }: &Parameters,
) -> Value {
    json!({
        "verified": false, "established": false, "reason": null,
        "delta": delta.to_string(), "eps": format_rational(epsilon), "eta": format_rational(eta),
        "families": [], "failing_scenarios": [], "certificate": null, "counterexample": null,
    })
}

pub fn json(run: &Run) -> Value {
    let families = run.families.iter().zip(&run.outcomes).map(|(family, outcome)| {
        json!({
            "n_left": family.n_left, "n_right": family.n_right, "orderings": family.orderings.len(),
            "alternatives": outcome.alternatives, "success": outcome.successes, "fail": outcome.failure_count(),
            "depth": outcome.depth,
        })
    });
    let share = |cell: u64| cell as f64 / (1u64 << run.prover.final_depth) as f64;
    let scenarios = run.tight_scenarios.iter().map(|scenario| {
        let family = &run.families[scenario.family];
        let points = itertools::izip!(&family.names, &scenario.x, &scenario.y)
            .map(|(name, x, y)| json!({ "name": name, "x": x, "t_min": share(y.0), "t_max": share(y.1) }));
        json!({ "n_left": family.n_left, "n_right": family.n_right, "count": scenario.boxes, "points": points.collect_vec() })
    });
    let mut object = empty_json(&run.parameters);
    object["verified"] = run.is_verified().into();
    object["established"] = run.is_established().into();
    object["families"] = families.collect();
    object["failing_scenarios"] = scenarios.collect();
    match &run.proof {
        Ok(proof) if run.is_whole => {
            object["certificate"] =
                statements::verified_json(&proof.verified, &sha256(proof.certificate.as_bytes()));
        }
        _ => {}
    }
    if !run.is_established() {
        object["reason"] = verdict(run).split_whitespace().join(" ").into();
    }
    object
}

/// `selection` is the flag that chose the families, if any. `appendix` is HTML for the report's
/// end.
pub fn files(run: &Run, selection: &str, appendix: &str) -> Vec<NamedFile> {
    let Parameters {
        delta,
        epsilon,
        eta,
    } = &run.parameters;
    let command = format!(
        "verify-bitonic --delta '{delta}' --eps {} --eta {}{selection} --out DIR",
        format_rational(epsilon),
        format_rational(eta)
    );
    let mut files = vec![("failing-boxes.csv".to_owned(), boxes::failing(run))];
    let mut body = element("h2", "Result")
        + &element("pre", &(closing(run).unwrap_or_default() + &verdict(run)));
    body += &(element("p", "To reproduce this page:") + &element("pre", &command));
    let sharpness = "3"
        .parse()
        .ok()
        .and_then(|delta| Refutation::known(&Claim::new(2, Spacing::Integer, delta)));
    if let (Ok(proof), true) = (&run.proof, run.is_whole) {
        files.push(("bitonic.cert".into(), proof.certificate.clone()));
        body += &(element("p", "To check the certificate alone:")
            + &element("pre", "verify-bitonic check DIR/bitonic.cert"));
        body.extend(
            sharpness
                .iter()
                .map(|five| explorer::section(run, &proof.certificate, five)),
        );
    }
    let sections = [
        (
            "The families".to_owned(),
            "A family is what the paper calls a case: so many ends on the left of the separator, and so many on its right."
                .to_owned(),
            "cases",
            paper_tables::definitions(&run.families),
            Some(paper_figures::families(&run.families)),
        ),
        (heading(&run.parameters), PROVER.to_owned(), "outcomes", paper_tables::outcomes(run), None),
        (
            "What the failures are".to_owned(),
            failure_summary(run),
            "failures",
            paper_tables::failures(run),
            paper_figures::tight_scenarios(run),
        ),
    ];
    for (title, words, stem, table, figure) in sections {
        body += &(element("h2", &title) + &element("p", words.trim_end()) + &table.to_html());
        files.extend(table.files(stem));
        if let Some(svg) = figure {
            body += &html::figure(&svg);
            files.push((format!("{stem}.svg"), svg));
        }
    }
    if let Some(refutation) = sharpness.filter(|_| run.is_whole) {
        let (section, figure) = counterexample_section("The bound is sharp", &refutation);
        body += &(section + &beyond_the_paper());
        files.push(figure);
    }
    files.push(report(&(body + appendix)));
    files
}

pub fn refutation_files(refutation: &Refutation) -> Vec<NamedFile> {
    let (section, figure) = counterexample_section("Refuted", refutation);
    let Refutation {
        tonicity, width, ..
    } = refutation;
    let shape = if refutation.needs_a_cylinder() {
        " --cylinder"
    } else {
        ""
    };
    let command = format!("verify-bitonic prove{shape} --tonicity {tonicity} --delta '{width}'");
    vec![
        figure,
        report(&(section + &element("p", "To reproduce it:") + &element("pre", &command))),
    ]
}

fn counterexample_section(title: &str, refutation: &Refutation) -> (String, NamedFile) {
    let svg = paper_figures::counterexample(refutation);
    let section = element("h2", title)
        + &element("pre", &statements::refutation(refutation))
        + &html::figure(&svg);
    (section, ("counterexample.svg".into(), svg))
}

fn beyond_the_paper() -> String {
    let words = "The paper does not prove these two statements, and this run did not check them. The first \
                 command checks the case analysis for real x-coordinates at least 1 apart; the second, that for \
                 tours of tonicity 4 with integer x-coordinates up to δ = 6.43.";
    let commands =
        "verify-bitonic prove --spacing real\nverify-bitonic prove --tonicity 4 --delta 6.43";
    element("h2", "Beyond the paper") + &element("p", words) + &element("pre", commands)
}

fn report(body: &str) -> NamedFile {
    let source = "The theorem and FindShorterTour are from Euclidean TSP in Narrow Strips, by Alkema, de Berg, \
                  van der Hofstad and Kisfaludi-Bak (arXiv 2003.09948).";
    (
        "report.html".into(),
        html::page(
            "Bitonic tours in narrow strips",
            &(element("p", source) + body),
        ),
    )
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
