//! The statements of the paper's Sections 3 to 6, each as the paper has it, on one planar point
//! set.

use itertools::Itertools;

use super::subjects::{Subjects, along_x, is_longer};
use super::verdict::{Disagreement, Verdict};
use crate::geometry::{Points, tour};
use crate::instances;
use crate::solvers::limits::Budget;
use crate::solvers::paper::cylinder::Cylinder;
use crate::solvers::paper::walls::reaches;
use crate::solvers::reference::held_karp;
use crate::solvers::{Arranged, Solver};

fn positions(arranged: &Arranged) -> Vec<f64> {
    arranged.sorted.iter().map(|point| point[0]).collect()
}

fn require_caps(
    subjects: &Subjects,
    arranged: &Arranged,
    caps: &[usize],
) -> Result<(), Disagreement> {
    match subjects.excess_over_caps(arranged, caps)? {
        Some(excess) => Err(Disagreement(format!(
            "every tour with crossings at most {caps:?} is longer than the optimum by {excess:e}"
        ))),
        None => Ok(()),
    }
}

/// If δ ≤ (x_j − x_i)(k − j + i + 1), then s_i and s_{j−1} are crossed at most 2k times. The first
/// lemma is j = i + 1. Each application only lowers the tonicity, so one shortest tour meets all
/// the bounds.
pub fn gap_lemmas(subjects: &Subjects, points: &Points) -> Verdict {
    let arranged = along_x(points);
    let x = positions(&arranged);
    let mut caps = vec![2 * x.len(); x.len() - 1];
    for (i, j) in (0..x.len())
        .tuple_combinations()
        .filter(|&(i, j)| x[i] < x[j])
    {
        let k = (arranged.strip.width / (x[j] - x[i]))
            .ceil()
            .clamp(1.0, 1e9) as usize
            + (j - i - 1);
        [i, j - 1]
            .into_iter()
            .for_each(|separator| caps[separator] = caps[separator].min(2 * k));
    }
    require_caps(subjects, &arranged, &caps)?;
    Ok(tour::crossings(&subjects.optimum(&arranged)?.0)
        .iter()
        .zip(&caps)
        .any(|(count, &cap)| *count == cap && cap > 2))
}

pub fn sparse_bound(subjects: &Subjects, points: &Points) -> Verdict {
    let arranged = along_x(points);
    let x = positions(&arranged);
    let c = (0..x.len())
        .map(|i| x[i..].partition_point(|&other| other <= x[i] + 1.0))
        .max()
        .unwrap_or(1) as f64;
    let bound = 2 * (2.0 * (c * arranged.strip.width).sqrt() + 2.0 * c) as usize;
    require_caps(subjects, &arranged, &vec![bound; x.len() - 1]).map(|()| bound < x.len())
}

pub fn integer_bound(subjects: &Subjects, points: &Points) -> Verdict {
    let arranged = along_x(points);
    let x = positions(&arranged);
    if !x.is_sorted_by(|a, b| a < b) || x.iter().any(|x| x.fract() != 0.0) {
        return Ok(false);
    }
    let bound = (subjects.integer_bound)(arranged.strip.width);
    require_caps(subjects, &arranged, &vec![bound; x.len() - 1]).map(|()| bound < x.len())
}

/// The x-range of each edge of a shortest tour.
fn spans(subjects: &Subjects, arranged: &Arranged) -> Result<Vec<[f64; 2]>, Disagreement> {
    let x = positions(arranged);
    Ok(tour::edges(&subjects.optimum(arranged)?.0)
        .map(|(a, b)| [x[a.min(b)], x[a.max(b)]])
        .collect())
}

pub fn two_long_edges(subjects: &Subjects, points: &Points) -> Verdict {
    let arranged = along_x(points);
    let (spans, margin) = (spans(subjects, &arranged)?, 1.5 * arranged.strip.width);
    let passing = |z: f64| {
        spans
            .iter()
            .filter(|[from, to]| from + margin < z && z < to - margin)
            .count()
    };
    match positions(&arranged)
        .into_iter()
        .map(|z| (passing(z), z))
        .max_by_key(|&(count, _)| count)
    {
        Some((2.., z)) => Err(Disagreement(format!(
            "two edges of the optimum pass 3δ/2 on both sides of x = {z}"
        ))),
        most => Ok(most.is_some_and(|(count, _)| count == 1)),
    }
}

/// Tests the paper's walls, and those that the block solvers find in the data.
pub fn walls(subjects: &Subjects, points: &Points) -> Verdict {
    let arranged = along_x(points);
    let (x, delta) = (positions(&arranged), arranged.strip.width);
    let is_wall = |&i: &usize| {
        let [before, middle, after] = [i, i + 1, i + 2].map(|at| x[at + 1] - x[at]);
        let rise = arranged.sorted.point(i + 1)[1] - arranged.sorted.point(i + 2)[1];
        middle > 1.0 && before.min(after) > 7.0 * middle && rise.abs() > delta / 2.0
    };
    let (walls, margin) = (
        (0..x.len() - 3).filter(is_wall).collect_vec(),
        delta * delta,
    );
    let reaches = reaches(&Cylinder::new(&arranged.sorted, &arranged.strip));
    let is_cut_off = |[from, to]: [f64; 2]| {
        x.get(reaches[x.partition_point(|&other| other < from)])
            .is_some_and(|&first| first <= to)
    };
    let is_forbidden = |[from, to]: [f64; 2]| {
        walls
            .iter()
            .any(|&i| from + margin < x[i] && x[i + 3] + margin < to)
    };
    match spans(subjects, &arranged)?
        .into_iter()
        .find(|&span| is_forbidden(span) || is_cut_off(span))
    {
        Some([from, to]) => Err(Disagreement(format!(
            "the optimum has an edge through a wall, from x = {from} to {to}"
        ))),
        None => Ok(is_forbidden([x[0], x[x.len() - 1]])),
    }
}

/// Section 6: v2 reaches an edge that ends past the window of its block through A2 and A3 alone.
pub fn deferred_edges(subjects: &Subjects, points: &Points) -> Verdict {
    let arranged = along_x(points);
    let ((found, optimum), length) = (
        subjects.optimum(&arranged)?,
        subjects.tour(&arranged, Solver::BlocksV2)?.1,
    );
    if is_longer(length, optimum) || is_longer(optimum, length) {
        return Err(Disagreement(format!(
            "the optimum is {optimum}, and blocks-v2 gives {length}"
        )));
    }
    let cylinder = Cylinder::new(&arranged.sorted, &arranged.strip);
    let block_and_window = 3 * cylinder.most_in_drum() + cylinder.window();
    Ok(tour::edges(&found).any(|(a, b)| a.abs_diff(b) > block_and_window))
}

/// The optimum is unique if forbidding any one of its edges makes the shortest tour longer.
pub fn stingray(subjects: &Subjects, points: &Points) -> Verdict {
    let k = (points.len() - 3) / 2;
    if k < 2
        || !points
            .iter()
            .flatten()
            .eq(instances::stingray(k).as_flattened())
    {
        return Ok(false);
    }
    let arranged = along_x(points);
    let (found, optimum) = subjects.tour(&arranged, Solver::Sweep)?;
    let tonicity = tour::crossings(&found).into_iter().max().unwrap_or(0);
    if tonicity != 2 * k {
        return Err(Disagreement(format!(
            "the optimum of P_{k} has tonicity {tonicity}"
        )));
    }
    for edge in tour::edges(&found) {
        let distance = |a, b| {
            if edge == (a, b) || edge == (b, a) {
                2.0 * optimum
            } else {
                arranged.sorted.distance(a, b)
            }
        };
        let other = held_karp::solve_by(points.len(), distance, Budget::new(None, 1 << 30))
            .map_err(|_| Disagreement("held-karp gave no tour".into()))?;
        if !is_longer(tour::length(&arranged.sorted, &other), optimum) {
            return Err(Disagreement(format!(
                "P_{k} has another tour that is no longer"
            )));
        }
    }
    Ok(true)
}
