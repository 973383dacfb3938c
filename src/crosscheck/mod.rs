//! Where the proof meets the solvers: each tests the other. docs/cross-check.md lists the checks.

mod capped;
mod checks;
mod draws;
mod lemmas;
mod subjects;
#[cfg(test)]
mod tests;
mod theorems;
pub mod tonicity_by_width;
mod verdict;
mod wall;

use clap::ValueEnum;
use itertools::Itertools;
use rayon::prelude::*;

pub use checks::Check;
pub use subjects::Subjects;

use crate::geometry::Points;
use crate::instances::Draws;

/// P_2 to P_7, in every run and on top of the drawn instances.
const STINGRAYS: usize = 6;
/// With this many instances, finding no counterexample above the bound is itself a disagreement.
const ENOUGH_TO_FIND: usize = 300;

#[derive(Debug, Clone)]
pub struct Tally {
    pub check: Check,
    pub instances: usize,
    pub telling: usize,
    pub disagreements: usize,
    /// The first disagreement.
    pub finding: Option<Finding>,
}

#[derive(Debug, Clone)]
pub struct Finding {
    pub cause: String,
    /// A shrunk instance that still shows it, if it is about one.
    pub points: Option<Points>,
}

/// Deals `instances` out to the checks in turn, calling `finished_one` after each.
pub fn run(
    subjects: &Subjects,
    instances: usize,
    seed: u64,
    finished_one: &(dyn Fn() + Sync),
) -> Vec<Tally> {
    let checks = Check::value_variants();
    let tally = |(index, &check): (usize, &Check)| {
        let is_drawn = check != Check::Stingray;
        let instances = if is_drawn {
            (index..instances).step_by(checks.len() - 1).len()
        } else {
            STINGRAYS
        };
        let draw = |round: usize| {
            check.draw(
                round,
                &mut Draws::new(
                    seed.wrapping_mul(0x9e37_79b9_7f4a_7c15)
                        ^ (round * checks.len() + index) as u64,
                ),
            )
        };
        let test = |round: usize| {
            let verdict = check.test(subjects, &draw(round));
            is_drawn.then(finished_one);
            (
                usize::from(verdict == Ok(true)),
                usize::from(verdict.is_err()),
                if verdict.is_err() { round } else { usize::MAX },
            )
        };
        let add = |a: (usize, usize, usize), b: (usize, usize, usize)| {
            (a.0 + b.0, a.1 + b.1, a.2.min(b.2))
        };
        let (telling, disagreements, first) = (0..instances)
            .into_par_iter()
            .with_max_len(16)
            .map(test)
            .reduce(|| (0, 0, usize::MAX), add);
        if let Some(bound) = check.exceeded_bound()
            && instances >= ENOUGH_TO_FIND
            && telling + disagreements == 0
        {
            let finding = Finding {
                cause: format!("the search found no counterexample above {bound}"),
                points: None,
            };
            return Tally {
                check,
                instances,
                telling,
                disagreements: 1,
                finding: Some(finding),
            };
        }
        Tally {
            check,
            instances,
            telling,
            disagreements,
            finding: (disagreements > 0).then(|| shrink(subjects, check, draw(first))),
        }
    };
    checks.iter().enumerate().map(tally).collect()
}

/// Drops points and then decimals for as long as the check still fails.
fn shrink(subjects: &Subjects, check: Check, mut points: Points) -> Finding {
    let fails = |points: &Points| check.test(subjects, points).is_err();
    let without = |points: &Points, dropped: usize| {
        points.select(
            &(0..points.len())
                .filter(|&point| point != dropped)
                .collect_vec(),
        )
    };
    while let Some(smaller) = (0..points.len())
        .filter(|_| points.len() > 1)
        .map(|dropped| without(&points, dropped))
        .find(fails)
    {
        points = smaller;
    }
    let rounded = |scale: f64| {
        let coordinates = points
            .iter()
            .flatten()
            .map(|value| (value * scale).round() / scale)
            .collect();
        Points::new(points.dimension(), coordinates, points.metric()).ok()
    };
    let points = [1.0, 1e1, 1e2, 1e4, 1e8]
        .into_iter()
        .filter_map(rounded)
        .find(fails)
        .unwrap_or(points);
    Finding {
        cause: check
            .test(subjects, &points)
            .err()
            .map(|found| found.0)
            .unwrap_or_default(),
        points: Some(points),
    }
}
