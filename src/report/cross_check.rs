//! The output of `cross-check`.

use std::path::Path;

use itertools::Itertools;
use serde_json::{Value, json};

use super::canvas::{BLUE, GREEN, INK, Pen, RED};
use super::chart::{Chart, Series};
use super::html::{self, Section};
use super::table::{Table, number, text};
use crate::crosscheck::tonicity_by_width::{Observation, POINTS, SAMPLES};
use crate::crosscheck::{Check, Finding, Tally};
use crate::formats;
use crate::io::NamedFile;
use crate::text::for_shell;

pub fn table(tallies: &[Tally]) -> Table {
    let row = |tally: &Tally| {
        let counts = [tally.instances, tally.disagreements, tally.telling].map(number);
        [text(tally.check.name())]
            .into_iter()
            .chain(counts)
            .chain([text(tally.check.telling())])
            .collect()
    };
    Table::new(
        &[
            "check",
            "instances",
            "disagreements",
            "telling",
            "telling means",
        ],
        tallies.iter().map(row),
    )
}

fn disagreements(tallies: &[Tally]) -> usize {
    tallies.iter().map(|tally| tally.disagreements).sum()
}

/// `findings` says what each disagreement was, and how to replay it.
pub fn json(tallies: &[Tally], instances: usize, seed: u64, findings: &[String]) -> Value {
    let checks = tallies.iter().map(|tally| {
        json!({ "check": tally.check.name(), "instances": tally.instances, "disagreements": tally.disagreements, "telling": tally.telling })
    });
    json!({ "instances": instances, "disagreements": disagreements(tallies), "seed": seed, "checks": checks.collect_vec(), "findings": findings })
}

/// Every name that `files` gives.
pub const FILE_NAMES: [&str; 4] = [
    "cross-check.csv",
    "survey.csv",
    "bitonic-share.svg",
    "tonicity.svg",
];

/// The files, and the report's section.
pub fn files(tallies: &[Tally], survey: &[Observation]) -> (Vec<NamedFile>, Section) {
    let series = |name: &str, pen: Pen, value: fn(&Observation) -> f64| Series {
        name: name.into(),
        pen,
        points: survey
            .iter()
            .map(|seen| [seen.delta, value(seen)])
            .collect(),
    };
    let bound = Series {
        name: "δ = 2√2".into(),
        pen: Pen::dashed(INK, 1.0),
        points: vec![[8f64.sqrt(), 0.0], [8f64.sqrt(), 100.0]],
    };
    let share = vec![
        series("observed", Pen::solid(BLUE, 2.0), |seen| {
            100.0 * seen.share_bitonic
        }),
        bound,
    ];
    let tonicity = vec![
        series("the paper's bound", Pen::dashed(RED, 2.0), |seen| {
            seen.bound as f64
        }),
        series("greatest observed", Pen::solid(BLUE, 2.0), |seen| {
            seen.greatest_tonicity as f64
        }),
        series("mean", Pen::solid(GREEN, 2.0), |seen| seen.mean_tonicity),
    ];
    let rows = survey.iter().map(|seen| {
        vec![
            number(seen.delta),
            number(seen.share_bitonic),
            number(seen.mean_tonicity),
            number(seen.greatest_tonicity),
            number(seen.bound),
        ]
    });
    let survey = Table::new(
        &[
            "delta",
            "share bitonic",
            "mean tonicity",
            "greatest tonicity",
            "bound",
        ],
        rows,
    );
    let mut files = vec![
        ("cross-check.csv".to_owned(), table(tallies).to_csv()),
        ("survey.csv".to_owned(), survey.to_csv()),
    ];
    let mut body = html::paragraph(
        "These are tests, and prove nothing. Each check sets a theorem or a lemma against the \
         solvers, or one solver against another, on generated point sets.",
    );
    body += &table(tallies).to_html(
        "The checks. An instance is telling if it reaches the situation that the check is about.",
    );
    let charts = [
        (
            "bitonic-share.svg",
            "How often the best bitonic tour is optimal",
            "per cent",
            share,
        ),
        (
            "tonicity.svg",
            "The tonicity of a shortest tour",
            "tonicity",
            tonicity,
        ),
    ];
    for (name, subject, unit, series) in charts {
        let title = format!(
            "{subject} ({SAMPLES} random sets of {POINTS} points with integer x, for each δ)"
        );
        let svg = Chart {
            title: &title,
            axes: ["width δ", unit],
            logarithmic: false,
            series,
        }
        .to_svg();
        let picture = html::scrolling(&format!("<div class=\"chart\">{svg}</div>"));
        body += &html::figure(&picture, &html::escape(&(title + ".")));
        files.push((name.into(), svg));
    }
    let title = match disagreements(tallies) {
        0 => "Cross-check: no disagreement",
        _ => "Cross-check: DISAGREEMENT",
    };
    (files, Section::new("cross-check", title, body))
}

/// The name under which a check's disagreement is saved.
pub fn finding_name(check: Check, seed: u64) -> String {
    format!("disagreement-{}-{seed}.csv", check.name())
}

/// Each disagreement with the command that replays it, and the instances to save in `folder`.
pub fn findings(tallies: &[Tally], folder: &Path, seed: u64) -> (Vec<String>, Vec<NamedFile>) {
    let (mut messages, mut files) = (Vec::new(), Vec::new());
    for Tally { check, finding, .. } in tallies {
        let Some(Finding { cause, points }) = finding else {
            continue;
        };
        let mut message = format!("DISAGREEMENT in {}: {cause}", check.name());
        if let Some(points) = points {
            let name = finding_name(*check, seed);
            let replay = |path: &Path| {
                let path = for_shell(&path.display().to_string());
                format!(
                    "verify-bitonic cross-check --check {} --replay {path}",
                    check.name()
                )
            };
            let mut content = format!("# {}\n", replay(Path::new(&name))).into_bytes();
            formats::write_csv(points, &mut content).expect("memory takes every write");
            message += &format!("\n  {}", replay(&folder.join(&name)));
            files.push((name, String::from_utf8_lossy(&content).into_owned()));
        }
        messages.push(message);
    }
    (messages, files)
}
