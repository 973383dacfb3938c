//! The main job.

use std::path::PathBuf;

use crate::io::{Declaration, FileError, Files, files_in};
use crate::proof::cases::{self, Family};
use crate::proof::find_shorter_tour::{LimitReached, Parameters};
use crate::proof::kernel::exact::{Rational, format_rational, parse_rational, ratio};
use crate::proof::theorem::{Obstacle, paper::Run, refutation::Refutation};
use crate::report::{boxes, paper_run, statements};
use crate::text::{for_shell, quoted};
use crate::{Claim, NumberError, Spacing, Width};

use crate::cli::{self, Failure, Job, Outcome, Output};

#[derive(clap::Args, Default, PartialEq)]
pub struct Arguments {
    /// Stop halving at y-ranges this short [default: 0.001]
    #[arg(long, visible_alias = "epsilon", value_name = "ε")]
    #[arg(allow_hyphen_values = true, value_parser = positive)]
    eps: Option<Rational>,
    /// The strip's width: 2sqrt2, sqrt(N), a fraction or a decimal, read exactly [default: 2sqrt2]
    #[arg(long, value_name = "δ", allow_hyphen_values = true)]
    delta: Option<Width>,
    /// The margin by which a reconnection must be shorter; 0 is sound [default: 1e-6]
    #[arg(long, value_name = "η", allow_hyphen_values = true, value_parser = not_negative)]
    eta: Option<Rational>,
    /// Run one family, such as 3,2
    #[arg(long, visible_alias = "case", value_name = "LEFT,RIGHT")]
    family: Option<String>,
    /// Run the families in a case file, or in a folder of them
    #[arg(long, visible_alias = "cases", value_name = "PATH")]
    families: Option<PathBuf>,
    /// Write the tables, figures, certificate and report.html here
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Write every box as CSV (- is stdout)
    #[arg(long, visible_alias = "scenarios", value_name = "FILE")]
    boxes: Option<PathBuf>,
}

fn positive(text: &str) -> Result<Rational, NumberError> {
    Some(parse_rational(text)?)
        .filter(|value| *value > ratio(0, 1))
        .ok_or(NumberError::NotPositive)
}

fn not_negative(text: &str) -> Result<Rational, String> {
    let value = parse_rational(text).map_err(|error| error.to_string())?;
    if value < ratio(0, 1) {
        Err("must not be negative".into())
    } else {
        Ok(value)
    }
}

impl Arguments {
    fn parameters(&self) -> Parameters {
        let papers = Parameters::of_the_paper();
        Parameters {
            delta: self.delta.clone().unwrap_or(papers.delta),
            epsilon: self.eps.clone().unwrap_or(papers.epsilon),
            eta: self.eta.clone().unwrap_or(papers.eta),
        }
    }

    fn case_files(&self) -> Result<Vec<PathBuf>, FileError> {
        self.families
            .as_deref()
            .map_or(Ok(Vec::new()), |path| files_in(path, "toml"))
    }

    fn families(&self, files: &Files) -> Result<Vec<Family>, Failure> {
        let mut families = match self.families {
            Some(_) => files
                .inputs()
                .iter()
                .map(|path| cases::read(files, path))
                .collect::<Result<_, _>>()?,
            None => cases::paper_families(),
        };
        if let Some(wanted) = &self.family {
            let known: Vec<String> = families.iter().map(Family::label).collect();
            let label = format!("({})", wanted.replace([' ', '(', ')'], ""));
            families.retain(|family| family.label() == label);
            if families.is_empty() {
                let cause = format!(
                    "--family {}: no such family; there are {}",
                    quoted(wanted),
                    known.join(" ")
                );
                return Err(Failure::bad_input(cause));
            }
        }
        Ok(families)
    }

    /// The command that writes this run's files, as a shell reads it.
    fn command(&self) -> String {
        let parameters = self.parameters();
        let mut command = format!(
            "verify-bitonic --delta '{}' --eps {} --eta {}",
            parameters.delta,
            format_rational(&parameters.epsilon),
            format_rational(&parameters.eta)
        );
        if let Some(family) = &self.family {
            command += &format!(" --family {}", for_shell(family));
        }
        if let Some(path) = &self.families {
            command += &format!(" --families {}", for_shell(&path.display().to_string()));
        }
        command + " --out DIR"
    }
}

impl Job for Arguments {
    fn declare(&self) -> Result<Declaration, Failure> {
        let declaration = Declaration::default()
            .reads(self.case_files()?)
            .writes(&self.boxes);
        Ok(declaration.fills(self.out.as_deref(), paper_run::file_names()))
    }

    fn run(self, files: &Files, output: Output) -> Outcome {
        let (parameters, families) = (self.parameters(), self.families(files)?);
        let is_whole = self.family.is_none() && self.families.is_none();
        let unanswered = |reason: String| {
            let mut object = paper_run::empty_json(&parameters, is_whole);
            object["reason"] = reason.into();
            object
        };
        let claim = Claim::new(2, Spacing::Integer, parameters.delta.clone());
        if let Some(refutation) =
            Refutation::known(&claim).filter(|_| is_whole && self.boxes.is_none())
        {
            if let Some(folder) = &self.out {
                files.write_into(folder, &paper_run::refutation_files(&refutation))?;
            }
            let obstacle = Obstacle::Refuted(refutation.clone().into());
            let mut object = unanswered(obstacle.to_string());
            object["counterexample"] = statements::refutation_json(&refutation);
            let preface = "Past 2sqrt2 whole regions fail, so FindShorterTour was not run.\n\
                           The comparison with the paper's run does not apply.\n\n";
            output.answer(
                || preface.to_owned() + &statements::obstacle(&obstacle),
                || object,
            )?;
            return Ok(false);
        }
        let bar = cli::progress_bar(
            "orderings",
            families.iter().map(|family| family.orderings.len()).sum(),
        );
        let run = Run::new(parameters.clone(), families, is_whole, &|| bar.inc(1));
        drop(bar);
        let run = match run {
            Ok(run) => run,
            Err(limit) => {
                let reason = match limit {
                    LimitReached::Margin => format!("{limit}: use --eta 0"),
                    LimitReached::Depth | LimitReached::Size => limit.to_string(),
                };
                output.answer(String::new, || unanswered(reason.clone()))?;
                return Err(Failure::not_established(reason));
            }
        };
        if let Some(folder) = &self.out {
            files.write_into(folder, &paper_run::files(&run, &self.command(), None))?;
        }
        if let Some(path) = &self.boxes {
            files.write(path, |sink| boxes::write_all(&run, sink))?;
        }
        output.answer(|| paper_run::text(&run), || paper_run::json(&run))?;
        Ok(run.is_established())
    }
}
