//! The theorems against the solvers, and the solvers against each other, on one point set.

use super::subjects::{ORACLE_POINTS, Subjects, along_x, is_longer};
use super::verdict::{Disagreement, Verdict};
use crate::geometry::{Points, tour};
use crate::solvers::Solver;
use crate::straighten::{Guide, Stuck, straighten, unit_for};

pub fn theorem_holds(subjects: &Subjects, points: &Points, Guide { claim, .. }: &Guide) -> Verdict {
    if unit_for(&along_x(points), claim).is_err() {
        return Ok(false);
    }
    match subjects.excess(points, claim.tonicity)? {
        Some(excess) => Err(Disagreement(format!(
            "the best tour of tonicity {} is longer than the optimum by {excess:e}",
            claim.tonicity
        ))),
        None => Ok(subjects.excess(&widened(points), claim.tonicity)?.is_some()),
    }
}

/// The points, 1% farther from the x-axis.
fn widened(points: &Points) -> Points {
    let mut coordinates = Vec::new();
    for point in points.iter() {
        coordinates.push(point[0]);
        coordinates.extend(point[1..].iter().map(|value| 1.01 * value));
    }
    Points::new(points.dimension(), coordinates, points.metric()).unwrap_or_else(|_| points.clone())
}

/// The hypothesis is tested as `solve` tests it, so that test is checked too.
pub fn holds_in_a_cylinder(subjects: &Subjects, points: &Points) -> Verdict {
    if !(subjects.meets_hypothesis)(points) {
        return Ok(false);
    }
    fails_in_a_cylinder(subjects, points)?;
    fails_in_a_cylinder(subjects, &widened(points))
}

/// Whether no shortest tour is bitonic. Then the points must not meet the hypothesis.
pub fn fails_in_a_cylinder(subjects: &Subjects, points: &Points) -> Verdict {
    match subjects.excess(points, 2)? {
        Some(excess) if (subjects.meets_hypothesis)(points) => Err(Disagreement(format!(
            "the theorem applies, but the best bitonic tour is longer than the optimum by {excess:e}"
        ))),
        excess => Ok(excess.is_some()),
    }
}

pub fn solvers_agree(subjects: &Subjects, points: &Points) -> Verdict {
    let arranged = along_x(points);
    let (found, optimum) = subjects.tour(&arranged, Solver::Sweep)?;
    let oracle = (points.len() <= ORACLE_POINTS).then_some(Solver::HeldKarp);
    for solver in [Solver::Blocks, Solver::BlocksRandom, Solver::BlocksV2]
        .into_iter()
        .chain(oracle)
    {
        let length = subjects.tour(&arranged, solver)?.1;
        if is_longer(length, optimum) || is_longer(optimum, length) {
            return Err(Disagreement(format!(
                "sweep gives {optimum}, and {solver} gives {length}"
            )));
        }
    }
    Ok(tour::crossings(&found).iter().any(|&count| count > 2))
}

/// The tour is the order in which the points are listed.
pub fn straightens(points: &Points, guide: &Guide) -> Verdict {
    let arranged = along_x(points);
    let (before, mut steps) = (tour::ranks(&arranged.order), 0);
    let after = match straighten(&arranged, before.clone(), guide, |_| steps += 1) {
        Ok(after) => after,
        Err(Stuck::Hypothesis(_)) => return Ok(false),
        Err(stuck) => return Err(Disagreement(stuck.to_string())),
    };
    let is_within = tour::crossings(&after)
        .iter()
        .all(|&count| count <= guide.claim.tonicity);
    if !is_within
        || is_longer(
            tour::length(&arranged.sorted, &after),
            tour::length(&arranged.sorted, &before),
        )
    {
        return Err(Disagreement(
            "the straightened tour is longer, or crosses too often".into(),
        ));
    }
    Ok(steps > 0)
}
