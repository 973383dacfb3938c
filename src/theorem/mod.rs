//! Where the untrusted searches meet the checker. Whatever leaves this module has been checked.

pub mod paper;
pub mod refutation;
pub mod threshold;

use sha2::{Digest, Sha256};

use crate::certificate::{Claim, Rejection};
use crate::checker::{Verified, check};
use crate::exact::Integer;
use crate::prover::search::{OpenCase, Search, Stop};
use refutation::Refutation;

/// A certificate that the checker has accepted.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Proof {
    /// The certificate's text.
    pub certificate: String,
    /// What the checker says it proves.
    pub verified: Verified,
}

/// Why [`prove`] has no certificate.
#[derive(Debug, Clone, thiserror::Error)]
#[error(transparent)]
pub struct NotProved(Box<Obstacle>);

impl NotProved {
    /// Whether the claim is false, by a counterexample that was checked exactly.
    pub fn is_refuted(&self) -> bool {
        matches!(*self.0, Obstacle::Refuted(_))
    }
}

#[derive(Debug, Clone, thiserror::Error)]
pub enum Obstacle {
    #[error("the claim is false: it fails on {} points at width {}", .0.counterexample.points.len(), .0.width)]
    Refuted(Refutation),
    #[error("case {} {}", .0.name, match .0.witness {
        Some(_) => "has a configuration that no reconnection improves, but it gave no counterexample",
        None => "reached the search's limit on nodes or depth",
    })]
    Open(OpenCase),
    #[error("the certificate passes the limit of 256 MiB")]
    TooLarge,
    #[error("the checker rejected the search's certificate: {0}")]
    Rejected(Rejection),
    #[error("{0}")]
    Tonicity(String),
}

/// Searches for a certificate of `claim`, and checks it.
///
/// ```
/// use strip_tsp::{Claim, Spacing, prove};
///
/// let proof = prove(&Claim::new(2, Spacing::Integer, "2sqrt2".parse()?))?;
/// assert_eq!(proof.verified.cases, 57);
///
/// let too_wide = prove(&Claim::new(2, Spacing::Integer, "2.83".parse()?));
/// assert!(too_wide.is_err_and(|why| why.is_refuted()));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn prove(claim: &Claim) -> Result<Proof, NotProved> {
    attempt(claim, &|_, _| ()).map_err(|obstacle| NotProved(Box::new(obstacle)))
}

pub fn attempt(claim: &Claim, progress: &dyn Fn(usize, usize)) -> Result<Proof, Obstacle> {
    within_reach(claim.tonicity).map_err(Obstacle::Tonicity)?;
    match Refutation::known(claim) {
        Some(refutation) => Err(Obstacle::Refuted(refutation)),
        None => search_and_check(&Search::new(claim.tonicity), claim, progress),
    }
}

fn search_and_check(
    search: &Search,
    claim: &Claim,
    progress: &dyn Fn(usize, usize),
) -> Result<Proof, Obstacle> {
    let certificate = search.certificate(claim, progress).map_err(|stop| match stop {
        Stop::TooLarge => Obstacle::TooLarge,
        Stop::Open(open) => {
            Refutation::realising(&open, claim).map_or(Obstacle::Open(open), Obstacle::Refuted)
        }
    })?;
    let verified = check(&certificate).map_err(Obstacle::Rejected)?;
    Ok(Proof { certificate, verified })
}

/// Refuses any tonicity but 2 and 4, with the reason.
pub fn within_reach(tonicity: usize) -> Result<(), String> {
    let orderings = match tonicity {
        2 | 4 => return Ok(()),
        _ if tonicity == 0 || tonicity % 2 == 1 => {
            return Err(
                "a tour crosses a line an even number of times, so the tonicity must be 2 or 4".into()
            );
        }
        ..=40 => labelled_orderings(tonicity).to_string(),
        _ => format!("more than {}", labelled_orderings(40)),
    };
    Err(format!(
        "tonicity {tonicity} is beyond reach: it takes {orderings} labelled orderings, against {} for tonicity 4",
        labelled_orderings(4)
    ))
}

/// A side with m paths, k of them with two ends, has (m + k)! orderings.
pub fn labelled_orderings(tonicity: usize) -> Integer {
    let factorial = |n: usize| -> Integer { (1..=n).map(Integer::from).product() };
    let side = |m: usize| -> Integer {
        (0..=m).map(|k| factorial(m) / (factorial(k) * factorial(m - k)) * factorial(m + k)).sum()
    };
    side(tonicity / 2 + 1) * side(tonicity / 2)
}

pub fn sha256(bytes: &[u8]) -> String {
    format!("{:x}", Sha256::digest(bytes))
}
