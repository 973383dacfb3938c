//! `prove`, `check` and `threshold`.

use std::path::{Path, PathBuf};

use crate::io::{Declaration, Fault, Files, line_of};
use crate::proof::kernel::certificate::read::MAX_BYTES as MAX_CERTIFICATE_BYTES;
use crate::proof::kernel::exact::{Rational, parse_rational, ratio};
use crate::proof::theorem::{self, sha256, threshold};
use crate::report::{paper_run, statements};
use crate::{Claim, Rejection, Rule, Spacing, Verified, Width};
use serde_json::json;

use crate::cli::{Failure, Job, Outcome, Output};

/// The certificate of a bracket's lower end.
const BELOW: &str = "below.cert";

fn tonicity(text: &str) -> Result<usize, String> {
    let tonicity = text.parse().map_err(|_| "expected 2 or 4")?;
    theorem::within_reach(tonicity, false)
        .map(|()| tonicity)
        .map_err(|error| error.to_string())
}

fn announce(output: Output, verified: &Verified, certificate: &[u8]) -> Outcome {
    let hash = sha256(certificate);
    output.answer(
        || statements::verified(verified, &hash) + "VERIFIED\n",
        || json!({ "verified": true, "certificate": statements::verified_json(verified, &hash) }),
    )?;
    Ok(true)
}

/// A claim, but for its δ.
#[derive(clap::Args)]
struct ClaimKind {
    /// The most times that the tour may cross a vertical line: 2 or 4
    #[arg(long, value_name = "T", default_value = "2", value_parser = tonicity)]
    tonicity: usize,
    /// The x-coordinates: distinct integers, or reals at least 1 apart
    #[arg(long, default_value = "integer", value_parser = ["integer", "real"])]
    spacing: String,
    /// The points lie in a cylinder of diameter δ, in any dimension
    #[arg(long)]
    cylinder: bool,
}

impl ClaimKind {
    /// Without a δ, the claim has that of its theorem.
    fn claim(&self, delta: Option<Width>) -> Result<Claim, Failure> {
        theorem::within_reach(self.tonicity, self.cylinder).map_err(Failure::bad_input)?;
        let spacing = if self.spacing == "real" {
            Spacing::Real
        } else {
            Spacing::Integer
        };
        Ok(if self.cylinder {
            Claim::in_cylinder(spacing, delta.unwrap_or_else(theorem::proved_diameter))
        } else {
            Claim::new(
                self.tonicity,
                spacing,
                delta.unwrap_or_else(Width::two_sqrt_two),
            )
        })
    }
}

#[derive(clap::Args)]
pub struct Prove {
    /// The strip's width or the cylinder's diameter: 2√2, 2*sqrt(2), sqrt(N), a fraction or a decimal, read
    /// exactly [default: 2sqrt2, or 2.5037 with --cylinder]
    #[arg(long, value_name = "δ", allow_hyphen_values = true)]
    delta: Option<Width>,
    #[command(flatten)]
    kind: ClaimKind,
    /// Write the certificate here, once it is checked (- is stdout)
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl Job for Prove {
    fn declare(&self) -> Result<Declaration, Failure> {
        Ok(Declaration::default().writes(&self.output))
    }

    fn run(self, files: &Files, output: Output) -> Outcome {
        let attempt = theorem::attempt(&self.kind.claim(self.delta)?, &super::progress("cases"));
        match attempt {
            Ok(proof) => {
                if let Some(path) = &self.output {
                    files.write_text(path, &proof.certificate)?;
                }
                announce(output, &proof.verified, proof.certificate.as_bytes())
            }
            Err(obstacle) => {
                output.answer(
                    || statements::obstacle(&obstacle),
                    || statements::obstacle_json(&obstacle),
                )?;
                Ok(false)
            }
        }
    }
}

/// The checker sees the very bytes that are hashed, with no decoder in between.
pub fn read_certificate(files: &Files, path: &Path) -> Result<String, Failure> {
    String::from_utf8(files.read_bytes(path, MAX_CERTIFICATE_BYTES)?).map_err(|error| {
        let valid = &error.as_bytes()[..error.utf8_error().valid_up_to()];
        let line = line_of(&String::from_utf8_lossy(valid), usize::MAX);
        Fault::at(
            line,
            "not a certificate: it must be ASCII text, and not UTF-16",
        )
        .in_file(path)
        .into()
    })
}

pub fn rejected(
    Rejection {
        line,
        rule,
        kind,
        cause,
        ..
    }: &Rejection,
    path: &Path,
) -> Failure {
    let error = Fault::at(*line, format!("rejected by rule `{rule}`: {cause}")).in_file(path);
    if matches!(kind, Rule::Header | Rule::Syntax | Rule::Limit) {
        error.into()
    } else {
        Failure::not_established(error)
    }
}

#[derive(clap::Args)]
pub struct CheckCertificate {
    /// The certificate (- is stdin)
    file: PathBuf,
}

impl Job for CheckCertificate {
    fn declare(&self) -> Result<Declaration, Failure> {
        Ok(Declaration::default().reads([&self.file]))
    }

    fn run(self, files: &Files, output: Output) -> Outcome {
        let text = match read_certificate(files, &self.file) {
            Ok(text) => text,
            Err(failure) => {
                // The checker has not seen the file, so it names no line and no rule.
                let reason = &failure.message;
                output.answer(
                    String::new,
                    || json!({ "verified": false, "line": null, "rule": null, "reason": reason }),
                )?;
                return Err(failure);
            }
        };
        let rejection = match crate::check(&text) {
            Ok(verified) => return announce(output, &verified, text.as_bytes()),
            Err(rejection) => rejection,
        };
        let Rejection {
            line, rule, cause, ..
        } = &rejection;
        output.answer(
            String::new,
            || json!({ "verified": false, "line": line, "rule": rule, "reason": cause }),
        )?;
        Err(rejected(&rejection, &self.file))
    }
}

#[derive(clap::Args)]
pub struct Threshold {
    #[command(flatten)]
    kind: ClaimKind,
    /// The width of the bracket, from 1e-9 to 1
    #[arg(
        long,
        value_name = "W",
        default_value = "1e-6",
        allow_hyphen_values = true
    )]
    #[arg(value_parser = tolerance)]
    tolerance: Rational,
    /// Write the certificate and the counterexample here
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
}

fn tolerance(text: &str) -> Result<Rational, String> {
    let value = parse_rational(text).map_err(|error| error.to_string())?;
    let is_allowed = (ratio(1, 1_000_000_000)..=ratio(1, 1)).contains(&value);
    if is_allowed {
        Ok(value)
    } else {
        Err("must be between 1e-9 and 1".into())
    }
}

impl Job for Threshold {
    fn declare(&self) -> Result<Declaration, Failure> {
        Ok(Declaration::default().fills(
            self.out.as_deref(),
            paper_run::REFUTATION_NAMES.into_iter().chain([BELOW]),
        ))
    }

    fn run(self, files: &Files, output: Output) -> Outcome {
        let bracket = threshold::bracket(
            &self.kind.claim(None)?,
            &self.tolerance,
            &super::progress("cases"),
        );
        let bracket = bracket.map_err(Failure::not_established)?;
        if let Some(folder) = &self.out {
            let mut written = bracket
                .above
                .as_ref()
                .map(paper_run::refutation_files)
                .unwrap_or_default();
            written.push((BELOW.into(), bracket.below.certificate.clone()));
            files.write_into(folder, &written)?;
        }
        output.answer(
            || statements::bracket(&bracket),
            || statements::bracket_json(&bracket),
        )?;
        Ok(bracket.above.is_some())
    }
}
