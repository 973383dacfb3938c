//! Where FindShorterTour gives up, and why.

use super::{Parameters, Prover};
use crate::proof::cases::Family;
use crate::proof::kernel::exact::ratio;

pub const MAX_DEPTH: u32 = 50;
pub const MAX_FAILURES: u64 = 250_000;
/// One unit of work is one alternative tried on a batch of sibling boxes.
pub const MAX_WORK: u64 = 200_000_000;

#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum LimitReached {
    #[error("ε is below δ/2^{MAX_DEPTH}, the limit of the prover's precision")]
    Depth,
    #[error(
        "{}. Either the claim fails on a whole region at this δ, or ε is too fine for the prover's \
         precision: try a smaller δ or a larger ε",
        stopped()
    )]
    Size,
    /// The same run was seen to finish with η = 0.
    #[error(
        "{}, because ε is too fine for the margin η. It finishes with no margin, which is sound, \
         since every bound is rounded outward",
        stopped()
    )]
    Margin,
}

/// One message for both limits, since which comes first depends on the threads.
fn stopped() -> String {
    format!(
        "FindShorterTour stopped at its limit of {MAX_FAILURES} failing boxes or {MAX_WORK} batches \
         of comparisons"
    )
}

impl LimitReached {
    /// Blames the margin if the same run finishes without one. No other margin leaves fewer boxes.
    pub fn diagnosed(self, parameters: &Parameters, families: &[Family]) -> Self {
        let without_margin = Parameters {
            eta: ratio(0, 1),
            ..parameters.clone()
        };
        if self != Self::Size || parameters.eta == without_margin.eta {
            return self;
        }
        match Prover::new(&without_margin).and_then(|prover| prover.run(families, &|| ())) {
            Ok(_) => Self::Margin,
            Err(limit) => limit,
        }
    }
}
