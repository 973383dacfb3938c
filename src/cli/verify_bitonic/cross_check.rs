//! `cross-check`.

use std::path::{Path, PathBuf};

use crate::ReadOptions;
use crate::cli::reading::{read_points, refusal};
use crate::crosscheck::{self, Check, Subjects, tonicity_by_width};
use crate::io::{Declaration, Files};
use crate::proof::cases::paper_families;
use crate::proof::find_shorter_tour::Parameters;
use crate::proof::theorem::paper::Run;
use crate::report::{cross_check, paper_run};
use clap::ValueEnum;
use serde_json::json;

use crate::cli::{self, Failure, Job, Outcome, Output};

/// The checks use programs that are exponential in the number of points.
const MAX_REPLAYED_POINTS: usize = 40;

#[derive(clap::Args)]
pub struct CrossCheck {
    /// The number of instances, dealt out to the checks in turn
    #[arg(long, value_name = "N", default_value_t = 30_000)]
    #[arg(value_parser = clap::value_parser!(u32).range(1..))]
    instances: u32,
    #[arg(long, value_name = "S", default_value_t = 1)]
    seed: u64,
    /// Write the table as CSV, two plots, and the report with them. Disagreements are saved here
    /// too
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Run one check on a saved instance
    #[arg(long, value_name = "FILE", requires = "check")]
    #[arg(conflicts_with_all = ["instances", "seed", "out"])]
    replay: Option<PathBuf>,
    /// The check to replay
    #[arg(long, requires = "replay")]
    check: Option<Check>,
}

fn replay(files: &Files, output: Output, check: Check, path: &Path) -> Outcome {
    let points = read_points(files, path, &ReadOptions::default())
        .map_err(|error| refusal(path, &error))?
        .points;
    if points.len() > MAX_REPLAYED_POINTS {
        return Err(Failure::bad_input(format!(
            "{}: past the limit of {MAX_REPLAYED_POINTS} points",
            path.display()
        )));
    }
    let cause = check
        .test(&Subjects::default(), &points)
        .err()
        .map(|found| found.to_string());
    let findings = cause.as_slice();
    output.answer(
        || match &cause {
            Some(cause) => format!("DISAGREEMENT: {cause}\n"),
            None => "No disagreement.\n".into(),
        },
        || json!({ "instances": 1, "disagreements": findings.len(), "findings": findings }),
    )?;
    Ok(cause.is_none())
}

impl Job for CrossCheck {
    fn declare(&self) -> Result<Declaration, Failure> {
        let findings = Check::value_variants()
            .iter()
            .map(|&check| cross_check::finding_name(check, self.seed));
        let declaration = Declaration::default().reads(&self.replay);
        Ok(match &self.out {
            Some(folder) => {
                let names = findings
                    .chain(cross_check::FILE_NAMES.map(String::from))
                    .chain(paper_run::file_names());
                declaration.fills(Some(folder), names)
            }
            None => declaration.may_write(findings.map(|name| Path::new(".").join(name))),
        })
    }

    fn run(self, files: &Files, output: Output) -> Outcome {
        if let Some((check, path)) = self.check.zip(self.replay) {
            return replay(files, output, check, &path);
        }
        let (subjects, instances, seed) = (Subjects::default(), self.instances as usize, self.seed);
        let bar = cli::progress_bar("instances", instances);
        let tallies = crosscheck::run(&subjects, instances, seed, &|| bar.inc(1));
        drop(bar);
        let folder = self.out.as_deref().unwrap_or(Path::new("."));
        let (findings, instances_at_fault) = cross_check::findings(&tallies, folder, seed);
        files.write_into(folder, &instances_at_fault)?;
        let verdict = if findings.is_empty() {
            "No disagreement.".into()
        } else {
            findings.join("\n")
        };
        output.answer(
            || format!("{}\n{verdict}\n", cross_check::table(&tallies).to_text()),
            || cross_check::json(&tallies, instances, seed, &findings),
        )?;
        if let Some(folder) = &self.out {
            let survey =
                tonicity_by_width::observe(&subjects, seed).map_err(Failure::not_established)?;
            let command = format!(
                "verify-bitonic cross-check --instances {instances} --seed {seed} --out DIR"
            );
            let (own, section) = cross_check::files(&tallies, &survey);
            let run = Run::new(Parameters::of_the_paper(), paper_families(), true, &|| ())
                .map_err(Failure::not_established)?;
            let report = paper_run::files(&run, &command, Some(section));
            files.write_into(folder, &[own, report].concat())?;
        }
        Ok(findings.is_empty())
    }
}
