//! The solvers and theorems under test, and the checks of one against the other.

use super::atlas::Atlas;
use super::capped::shortest_within;
use super::checks::Verdict;
use super::draws::planar;
use super::straighten::{Stuck, straighten, unit_for};
use crate::certificate::{Claim, Spacing};
use crate::geometry::{Points, Strip, tour};
use crate::solvers::budget::Budget;
use crate::solvers::{self, Arranged, Options, Solver};

/// Held–Karp joins in up to this size.
const ORACLE_POINTS: usize = 13;

/// Tests replace `solve` or `integer_bound` with a faulty one.
pub struct Bench {
    pub solve: fn(&Arranged, Solver) -> Option<Vec<usize>>,
    /// The paper's bound on the tonicity for integer x, from δ.
    pub integer_bound: fn(f64) -> usize,
    pub integer: Atlas,
    pub real: Atlas,
    pub four: Atlas,
}

/// The statements are about the x-axis, whatever direction is narrowest.
pub fn along_x(points: &Points) -> Arranged {
    Arranged::along(points, Strip::along_axis(points, 0))
}

pub fn is_longer(length: f64, other: f64) -> bool {
    length > other * (1.0 + 1e-11)
}

/// The committed certificate for tonicity 2.
pub fn bitonic_atlas(spacing: Spacing) -> Atlas {
    let text = match spacing {
        Spacing::Integer => include_str!("../../proofs/bitonic.cert"),
        Spacing::Real => include_str!("../../proofs/real-spacing.cert"),
    };
    Atlas::from_certificate(text).expect("the committed certificates are tested")
}

pub fn four_tonic_atlas() -> Atlas {
    Atlas::by_search(Claim::new(4, Spacing::Integer, "6.43".parse().expect("a valid width")))
}

impl Default for Bench {
    fn default() -> Self {
        let solve = |Arranged { sorted, strip, .. }: &Arranged, solver| {
            solvers::run(sorted, strip, solver, Budget::new(None, Options::default().memory_limit, None)).ok()
        };
        Self {
            solve,
            integer_bound: |delta| 2 * (2.0 * (delta + 1.0).sqrt()) as usize,
            integer: bitonic_atlas(Spacing::Integer),
            real: bitonic_atlas(Spacing::Real),
            four: four_tonic_atlas(),
        }
    }
}

impl Bench {
    /// A solver's tour of the sorted points, and its length.
    pub fn tour(&self, arranged: &Arranged, solver: Solver) -> Result<(Vec<usize>, f64), String> {
        let found =
            (self.solve)(arranged, solver).filter(|found| tour::is_tour(arranged.sorted.len(), found));
        let found = found.ok_or_else(|| format!("{solver} gave no tour"))?;
        let length = tour::length(&arranged.sorted, &found);
        Ok((found, length))
    }

    /// From a solver that uses none of the statements under test.
    pub fn optimum(&self, arranged: &Arranged) -> Result<(Vec<usize>, f64), String> {
        self.tour(
            arranged,
            if arranged.sorted.len() <= ORACLE_POINTS { Solver::HeldKarp } else { Solver::Sweep },
        )
    }

    /// By how much every tour within `caps` is longer than the optimum. An optimum that breaks a cap proves
    /// nothing yet, since another may tie with it.
    pub fn excess_over_caps(&self, arranged: &Arranged, caps: &[usize]) -> Result<Option<f64>, String> {
        let (found, optimum) = self.optimum(arranged)?;
        if tour::crossings(&found).iter().zip(caps).all(|(count, cap)| count <= cap) {
            return Ok(None);
        }
        let capped = shortest_within(&arranged.sorted, caps);
        Ok(is_longer(capped, optimum).then_some(capped - optimum))
    }

    /// The same for one tonicity. For 2 it asks the bitonic solver, so that this is tested too.
    pub fn excess(&self, points: &Points, tonicity: usize) -> Result<Option<f64>, String> {
        let arranged = along_x(points);
        if tonicity > 2 {
            return self.excess_over_caps(&arranged, &vec![tonicity; points.len() - 1]);
        }
        let (bitonic, optimum) = (self.tour(&arranged, Solver::Bitonic)?.1, self.optimum(&arranged)?.1);
        if is_longer(optimum, bitonic) {
            return Err(format!("the optimum {optimum} is longer than a bitonic tour of {bitonic}"));
        }
        Ok(is_longer(bitonic, optimum).then_some(bitonic - optimum))
    }

    pub fn theorem_holds(&self, points: &Points, Atlas { claim, .. }: &Atlas) -> Verdict {
        if unit_for(&along_x(points), claim).is_err() {
            return Ok(false);
        }
        match self.excess(points, claim.tonicity)? {
            Some(excess) => Err(format!(
                "the best tour of tonicity {} is longer than the optimum by {excess:e}",
                claim.tonicity
            )),
            None => Ok(self
                .excess(&planar(points.iter().map(|point| [point[0], 1.01 * point[1]])), claim.tonicity)?
                .is_some()),
        }
    }

    pub fn solvers_agree(&self, points: &Points) -> Verdict {
        let arranged = along_x(points);
        let (found, optimum) = self.tour(&arranged, Solver::Sweep)?;
        let oracle = (points.len() <= ORACLE_POINTS).then_some(Solver::HeldKarp);
        for solver in [Solver::Blocks, Solver::BlocksRandom, Solver::BlocksV2].into_iter().chain(oracle) {
            let length = self.tour(&arranged, solver)?.1;
            if is_longer(length, optimum) || is_longer(optimum, length) {
                return Err(format!("sweep gives {optimum}, and {solver} gives {length}"));
            }
        }
        Ok(tour::crossings(&found).iter().any(|&count| count > 2))
    }

    /// The tour is the order in which the points are listed.
    pub fn straightens(&self, points: &Points, atlas: &Atlas) -> Verdict {
        let arranged = along_x(points);
        let (before, mut steps) = (tour::ranks(&arranged.order), 0);
        let after = match straighten(&arranged, before.clone(), atlas, |_| steps += 1) {
            Ok(after) => after,
            Err(Stuck::Hypothesis(_)) => return Ok(false),
            Err(stuck) => return Err(stuck.to_string()),
        };
        let is_within = tour::crossings(&after).iter().all(|&count| count <= atlas.claim.tonicity);
        if !is_within
            || is_longer(tour::length(&arranged.sorted, &after), tour::length(&arranged.sorted, &before))
        {
            return Err("the straightened tour is longer, or crosses too often".into());
        }
        Ok(steps > 0)
    }
}
