//! `prove`, `check` and `threshold`.

use std::path::PathBuf;

use serde_json::json;
use strip_tsp::certificate::read::MAX_BYTES;
use strip_tsp::exact::{Rational, parse_rational, ratio};
use strip_tsp::files::{self, Fault};
use strip_tsp::report::{paper_run, statements};
use strip_tsp::theorem::{self, sha256, threshold};
use strip_tsp::{Claim, Spacing, Verified, Width};

use crate::common::{self, Failure, Outcome, Output};

fn tonicity(text: &str) -> Result<usize, String> {
    let tonicity = text.parse().map_err(|_| "expected 2 or 4")?;
    theorem::within_reach(tonicity).map(|()| tonicity)
}

fn announce(output: Output, verified: &Verified, certificate: &[u8]) -> Outcome {
    let hash = sha256(certificate);
    output.answer(
        || statements::verified(verified, &hash) + "VERIFIED\n",
        || json!({ "verified": true, "certificate": statements::verified_json(verified, &hash) }),
    )?;
    Ok(true)
}

#[derive(clap::Args)]
pub struct Prove {
    /// The strip's width: 2sqrt2, sqrt(N), a fraction or a decimal, read exactly
    #[arg(long, value_name = "δ", default_value = "2sqrt2", allow_hyphen_values = true)]
    delta: Width,
    /// The most times that the tour may cross a vertical line: 2 or 4
    #[arg(long, value_name = "T", default_value = "2", value_parser = tonicity)]
    tonicity: usize,
    /// The x-coordinates: distinct integers, or reals at least 1 apart
    #[arg(long, default_value = "integer", value_parser = ["integer", "real"])]
    spacing: String,
    /// Write the certificate here, once it is checked (- is stdout)
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl Prove {
    pub fn run(self, json: bool) -> Outcome {
        let output = Output { json, stdout_is_taken: self.output.as_deref().is_some_and(common::is_stdout) };
        let spacing = if self.spacing == "real" { Spacing::Real } else { Spacing::Integer };
        let attempt =
            theorem::attempt(&Claim::new(self.tonicity, spacing, self.delta), &crate::progress("cases"));
        match attempt {
            Ok(proof) => {
                if let Some(path) = &self.output {
                    files::write_text(path, &proof.certificate)?;
                }
                announce(output, &proof.verified, proof.certificate.as_bytes())
            }
            Err(obstacle) => {
                output.answer(|| statements::obstacle(&obstacle), || statements::obstacle_json(&obstacle))?;
                Ok(false)
            }
        }
    }
}

#[derive(clap::Args)]
pub struct Check {
    /// The certificate (- is stdin)
    file: PathBuf,
}

impl Check {
    pub fn run(self, json: bool) -> Outcome {
        let output = Output { json, stdout_is_taken: false };
        let bytes = files::read_bytes(&self.file, MAX_BYTES)?;
        // The checker sees the very bytes that are hashed, with no decoder in between.
        let text = str::from_utf8(&bytes).map_err(|error| {
            let line = files::line_of(&String::from_utf8_lossy(&bytes[..error.valid_up_to()]), usize::MAX);
            Fault::at(line, "not a certificate: it must be ASCII text, and not UTF-16").in_file(&self.file)
        })?;
        let rejection = match strip_tsp::check(text) {
            Ok(verified) => return announce(output, &verified, &bytes),
            Err(rejection) => rejection,
        };
        let (line, rule, cause) = (rejection.line, rejection.rule, rejection.cause);
        output.answer(
            String::new,
            || json!({ "verified": false, "line": line, "rule": rule, "reason": cause }),
        )?;
        let error = Fault::at(line, format!("rejected by rule `{rule}`: {cause}")).in_file(&self.file);
        Err(if matches!(rule, "header" | "syntax" | "limit") {
            error.into()
        } else {
            Failure::not_established(error)
        })
    }
}

#[derive(clap::Args)]
pub struct Threshold {
    /// The most times that the tour may cross a vertical line: 2 or 4
    #[arg(long, value_name = "T", default_value = "2", value_parser = tonicity)]
    tonicity: usize,
    /// The width of the bracket, from 1e-9 to 1
    #[arg(long, value_name = "W", default_value = "1e-6", allow_hyphen_values = true, value_parser = tolerance)]
    tolerance: Rational,
    /// Write the certificate and the counterexample here
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
}

fn tolerance(text: &str) -> Result<Rational, String> {
    let value = parse_rational(text).map_err(|error| error.to_string())?;
    let is_allowed = (ratio(1, 1_000_000_000)..=ratio(1, 1)).contains(&value);
    if is_allowed { Ok(value) } else { Err("must be between 1e-9 and 1".into()) }
}

impl Threshold {
    pub fn run(self, json: bool) -> Outcome {
        let bracket = threshold::bracket(self.tonicity, &self.tolerance, &crate::progress("cases"));
        let bracket = bracket.map_err(Failure::not_established)?;
        if let Some(folder) = &self.out {
            let mut written = bracket.above.as_ref().map(paper_run::refutation_files).unwrap_or_default();
            written.push(("below.cert".into(), bracket.below.certificate.clone()));
            files::write_folder(folder, &written)?;
        }
        let output = Output { json, stdout_is_taken: false };
        output.answer(|| statements::bracket(&bracket), || statements::bracket_json(&bracket))?;
        Ok(bracket.above.is_some())
    }
}
