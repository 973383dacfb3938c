//! The solvers and theorems under test.

use super::capped::shortest_within;
use super::verdict::Disagreement;
use crate::geometry::{Points, Strip, tour};
use crate::proof::kernel::certificate::Spacing;
use crate::solvers::limits::Budget;
use crate::solvers::{self, Arranged, Options, Solver};
use crate::straighten::Guide;

/// Held–Karp joins in up to this size.
pub const ORACLE_POINTS: usize = 13;

/// Tests replace one of the three functions with a faulty one.
pub struct Subjects {
    pub solve: fn(&Arranged, Solver) -> Option<Vec<usize>>,
    /// The paper's bound on the tonicity for integer x, from δ.
    pub integer_bound: fn(f64) -> usize,
    /// Whether `solve` would call a shortest bitonic tour along x optimal.
    pub meets_hypothesis: fn(&Points) -> bool,
    pub integer: Guide,
    pub real: Guide,
    pub four: Guide,
}

/// The statements are about the x-axis, whatever direction is narrowest.
pub fn along_x(points: &Points) -> Arranged {
    Arranged::along(points, Strip::along_axis(points, 0))
}

pub fn is_longer(length: f64, other: f64) -> bool {
    length > other * (1.0 + 1e-11)
}

impl Default for Subjects {
    fn default() -> Self {
        let solve = |Arranged { sorted, strip, .. }: &Arranged, solver| {
            solvers::run(
                sorted,
                strip,
                solver,
                Budget::new(None, Options::default().memory_limit),
            )
            .ok()
        };
        Self {
            solve,
            integer_bound: |delta| 2 * (2.0 * (delta + 1.0).sqrt()) as usize,
            meets_hypothesis: |points| along_x(points).meets_hypothesis,
            integer: Guide::bitonic(Spacing::Integer),
            real: Guide::bitonic(Spacing::Real),
            four: Guide::four_tonic(),
        }
    }
}

impl Subjects {
    /// A solver's tour of the sorted points, and its length.
    pub fn tour(
        &self,
        arranged: &Arranged,
        solver: Solver,
    ) -> Result<(Vec<usize>, f64), Disagreement> {
        let found = (self.solve)(arranged, solver)
            .filter(|found| tour::is_tour(arranged.sorted.len(), found));
        let found = found.ok_or_else(|| Disagreement(format!("{solver} gave no tour")))?;
        let length = tour::length(&arranged.sorted, &found);
        Ok((found, length))
    }

    /// From a solver that uses none of the statements under test.
    pub fn optimum(&self, arranged: &Arranged) -> Result<(Vec<usize>, f64), Disagreement> {
        self.tour(
            arranged,
            if arranged.sorted.len() <= ORACLE_POINTS {
                Solver::HeldKarp
            } else {
                Solver::Sweep
            },
        )
    }

    /// By how much every tour within `caps` is longer than the optimum. An optimum that breaks a
    /// cap proves nothing yet, since another may tie with it.
    pub fn excess_over_caps(
        &self,
        arranged: &Arranged,
        caps: &[usize],
    ) -> Result<Option<f64>, Disagreement> {
        let (found, optimum) = self.optimum(arranged)?;
        if tour::crossings(&found)
            .iter()
            .zip(caps)
            .all(|(count, cap)| count <= cap)
        {
            return Ok(None);
        }
        let capped = shortest_within(&arranged.sorted, caps);
        Ok(is_longer(capped, optimum).then_some(capped - optimum))
    }

    /// The same for one tonicity. For 2 it asks the bitonic solver, so that this is tested too.
    pub fn excess(&self, points: &Points, tonicity: usize) -> Result<Option<f64>, Disagreement> {
        let arranged = along_x(points);
        if tonicity > 2 {
            return self.excess_over_caps(&arranged, &vec![tonicity; points.len() - 1]);
        }
        let (bitonic, optimum) = (
            self.tour(&arranged, Solver::Bitonic)?.1,
            self.optimum(&arranged)?.1,
        );
        if is_longer(optimum, bitonic) {
            return Err(Disagreement(format!(
                "the optimum {optimum} is longer than a bitonic tour of {bitonic}"
            )));
        }
        Ok(is_longer(bitonic, optimum).then_some(bitonic - optimum))
    }
}
