//! Brackets the largest δ at which some shortest tour keeps within a tonicity.

use rayon::prelude::*;

use super::refutation::{Refutation, failing_diameter};
use super::{Obstacle, Proof, search_and_check, within_reach};
use crate::proof::kernel::certificate::Claim;
use crate::proof::kernel::exact::{Rational, Width, ratio};
use crate::proof::search::{BATCH, OpenCase, Search};

/// More steps of the finest tolerance than it takes to pass any threshold.
const MAX_STEPS: u64 = 10_000_000_000;

pub struct Bracket {
    /// The claim holds at this proof's δ.
    pub below: Proof,
    /// The width one tolerance higher, and the cases that the search cannot close there.
    pub next: Width,
    pub open: Vec<OpenCase>,
    /// The narrowest counterexample found. Its width may be past `next`.
    pub above: Option<Refutation>,
}

impl Bracket {
    /// Whether its two ends are no further apart than was asked for.
    pub fn is_within_tolerance(&self) -> bool {
        self.above
            .as_ref()
            .is_some_and(|found| found.width <= self.next)
    }
}

/// Brackets the δ at which a claim like `kind` stops to hold. The δ of `kind` is not read.
///
/// `tolerance` lies in [1e-9, 1]. Progress counts each case twice: once to bracket, once to prove.
pub fn bracket(
    kind: &Claim,
    tolerance: &Rational,
    progress: &dyn Fn(usize, usize),
) -> Result<Bracket, Obstacle> {
    within_reach(kind.tonicity, kind.cylinder).map_err(Obstacle::Tonicity)?;
    let search = Search::new(kind.tonicity);
    let total = search.cases.len();
    let claim = |steps: u64| {
        let delta = ratio(steps, 1) * tolerance;
        Claim {
            delta: Width::from_square(delta.clone() * delta).expect("δ is in (0, 1000]"),
            ..kind.clone()
        }
    };
    let obstruction =
        |case: usize, steps: u64| search.prove_case(&search.cases[case], &claim(steps)).err();

    // Only a starting point: both ends of the bracket are checked afterwards. In a cylinder it is
    // a close one, since each step of the bisection is costly there.
    let too_wide = if kind.cylinder {
        failing_diameter().squared().clone()
    } else {
        ratio(4 * kind.tonicity * kind.tonicity, 1)
    };
    let mut above = first_true(0, MAX_STEPS, |steps| {
        ratio(steps, 1) * ratio(steps, 1) * tolerance * tolerance >= too_wide
    });
    // The cases that are open at `above`. All cases so far are closed one step lower.
    let mut critical: Vec<usize> = Vec::new();
    for first in (0..total).step_by(BATCH) {
        let last = total.min(first + BATCH);
        let suspects: Vec<usize> = (first..last)
            .into_par_iter()
            .filter(|&case| obstruction(case, above).is_some())
            .collect();
        for case in suspects {
            if obstruction(case, above - 1).is_some() {
                above = first_true(1, above - 1, |steps| obstruction(case, steps).is_some());
                critical.clear();
            }
            critical.push(case);
        }
        progress(last, 2 * total);
    }
    let below = search_and_check(&search, &claim(above - 1), &|done, _| {
        progress(total + done, 2 * total)
    })?;
    let open_at = |steps: u64| {
        critical
            .iter()
            .filter_map(move |&case| obstruction(case, steps))
    };
    let mut wider = std::iter::successors(Some(1), |extra| {
        Some(2 * extra).filter(|&extra| extra < above)
    });
    let refutation = wider.find_map(|extra| {
        let steps = above - 1 + extra;
        open_at(steps).find_map(|open| Refutation::realising(&open, &claim(steps)))
    });
    Ok(Bracket {
        below,
        next: claim(above).delta,
        open: open_at(above).collect(),
        above: refutation,
    })
}

/// The least value in (`low`, `high`] at which a monotone test holds, given that it does at `high`.
fn first_true(mut low: u64, mut high: u64, test: impl Fn(u64) -> bool) -> u64 {
    while high - low > 1 {
        let middle = low.midpoint(high);
        *if test(middle) { &mut high } else { &mut low } = middle;
    }
    high
}
