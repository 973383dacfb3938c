//! Where the untrusted searches meet the checker. Whatever leaves this module has been checked, or
//! is on its way to Coq.

pub mod comparison;
pub mod coq;
pub mod exact_tie;
pub mod paper;
pub mod refutation;
#[cfg(test)]
mod tests;
pub mod threshold;

use sha2::{Digest, Sha256};

use crate::proof::kernel::certificate::{Claim, Rejection};
use crate::proof::kernel::checker::{Verified, check};
use crate::proof::kernel::exact::{Integer, Width};
use crate::proof::search::{OpenCase, Search, Unfinished};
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
        self.kind() == NotProvedKind::Refuted
    }

    /// The cause, to match on.
    pub fn kind(&self) -> NotProvedKind {
        match *self.0 {
            Obstacle::Refuted(_) => NotProvedKind::Refuted,
            Obstacle::Open(_) => NotProvedKind::OpenCase,
            Obstacle::TooLarge => NotProvedKind::TooLarge,
            Obstacle::Rejected(_) => NotProvedKind::Rejected,
            Obstacle::Tonicity(_) => NotProvedKind::Tonicity,
        }
    }
}

/// The cause of a [`NotProved`].
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum NotProvedKind {
    /// A counterexample was checked exactly.
    Refuted,
    /// The search could not close a case, and found no counterexample in it.
    OpenCase,
    /// The certificate would pass the checker's limit on size.
    TooLarge,
    /// The checker rejected what the search found.
    Rejected,
    /// The tonicity is not 2 or 4, or not 2 in a cylinder.
    Tonicity,
}

#[derive(Debug, Clone, thiserror::Error)]
pub enum Obstacle {
    #[error("the claim is false: it fails on {} points at width {}", .0.counterexample.points.len(), .0.width)]
    Refuted(Box<Refutation>),
    #[error("case {} {}", .0.name, match .0.witness {
        Some(_) => "has a configuration that no reconnection improves, but it gave no counterexample",
        None => "reached the search's limit on nodes or depth",
    })]
    Open(OpenCase),
    #[error("the certificate passes the limit of 256 MiB")]
    TooLarge,
    #[error("the checker rejected the search's certificate: {0}")]
    Rejected(Rejection),
    #[error(transparent)]
    Tonicity(BadTonicity),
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
    within_reach(claim.tonicity, claim.cylinder).map_err(Obstacle::Tonicity)?;
    match Refutation::known(claim) {
        Some(refutation) => Err(Obstacle::Refuted(refutation.into())),
        None => search_and_check(&Search::new(claim.tonicity), claim, progress),
    }
}

fn search_and_check(
    search: &Search,
    claim: &Claim,
    progress: &dyn Fn(usize, usize),
) -> Result<Proof, Obstacle> {
    let certificate = search
        .certificate(claim, progress)
        .map_err(|stop| match stop {
            Unfinished::TooLarge => Obstacle::TooLarge,
            Unfinished::Open(open) => Refutation::realising(&open, claim)
                .map_or(Obstacle::Open(open), |found| {
                    Obstacle::Refuted(found.into())
                }),
        })?;
    let verified = check(&certificate).map_err(Obstacle::Rejected)?;
    Ok(Proof {
        certificate,
        verified,
    })
}

/// A tonicity that no certificate can have.
#[derive(Debug, Clone, Copy, thiserror::Error)]
pub enum BadTonicity {
    #[error("a tour crosses a line an even number of times, so the tonicity must be 2 or 4")]
    Impossible,
    #[error(
        "tonicity {0} is beyond reach: it takes {more}{orderings} labelled orderings, against {four} for tonicity 4",
        more = if *.0 > MAX_COUNTED { "more than " } else { "" },
        orderings = labelled_orderings(MAX_COUNTED.min(*.0)),
        four = labelled_orderings(4)
    )]
    BeyondReach(usize),
    #[error("in a cylinder the tonicity must be 2")]
    InCylinder,
}

/// The largest tonicity whose orderings a message counts.
const MAX_COUNTED: usize = 40;

pub fn within_reach(tonicity: usize, cylinder: bool) -> Result<(), BadTonicity> {
    match tonicity {
        2 => Ok(()),
        _ if cylinder => Err(BadTonicity::InCylinder),
        4 => Ok(()),
        _ if tonicity == 0 || tonicity % 2 == 1 => Err(BadTonicity::Impossible),
        _ => Err(BadTonicity::BeyondReach(tonicity)),
    }
}

/// A side with m paths, k of them with two ends, has (m + k)! orderings.
pub fn labelled_orderings(tonicity: usize) -> Integer {
    let factorial = |n: usize| -> Integer { (1..=n).map(Integer::from).product() };
    let side = |m: usize| -> Integer {
        (0..=m)
            .map(|k| factorial(m) / (factorial(k) * factorial(m - k)) * factorial(m + k))
            .sum()
    };
    side(tonicity / 2 + 1) * side(tonicity / 2)
}

/// The diameter of the cylinder theorem, as proofs/cylinder.cert and Cylinder.v have it.
pub fn proved_diameter() -> Width {
    "2.5037".parse().expect("a valid width")
}

pub fn sha256(bytes: &[u8]) -> String {
    format!("{:x}", Sha256::digest(bytes))
}
