//! The strip that a set lies in, once one far outlier is set aside.

use itertools::Itertools;

use super::Sides;
use crate::geometry::{Points, Strip};
use crate::solvers::curve::Curve;
use crate::solvers::model::costs::{Costs, PathEnds};
use crate::solvers::model::problem::Problem;
use crate::solvers::model::tuning::Tuning;

/// It numbers the points as `Problem::points` does.
pub struct StripShape {
    pub outlier: Option<usize>,
    /// The other points, in order along `strip`. Without an outlier that is 0, 1, 2 and so on.
    pub line: Vec<usize>,
    pub strip: Strip,
    /// A path needs the hub for its ends, so it has no `outlier`.
    pub ends: Option<PathEnds>,
}

impl StripShape {
    pub fn new(problem: &Problem, points: &Points, curve: &Curve, tuning: &Tuning) -> Self {
        let whole = Self {
            outlier: None,
            line: (0..points.len()).collect(),
            strip: problem.strip.clone(),
            ends: problem.ends(),
        };
        if whole.ends.is_some() {
            return whole;
        }
        let outlier = most_isolated(curve);
        let others = (0..points.len())
            .filter(|&point| point != outlier)
            .collect_vec();
        let rest = points.select(&others);
        let strip = Strip::fit(&rest);
        if tuning.outlier_widening * strip.width >= whole.strip.width {
            return whole;
        }
        let along = strip.order(&rest).into_iter().map(|rank| others[rank]);
        Self {
            outlier: Some(outlier),
            line: along.collect(),
            strip,
            ends: None,
        }
    }

    /// For a sweep of `line`, which is a part of `self.line` that holds the fixed ends. Also returns
    /// the problem's node for each node of that sweep.
    pub fn sides(&self, points: &Points, line: &[usize]) -> (Sides, Vec<usize>) {
        let order = self.outlier.iter().chain(line).copied().collect_vec();
        let costs = Costs::new(&points.select(&order));
        let (costs, nodes) = match (self.outlier, self.ends) {
            (Some(_), _) => (costs.with_outlier_first(), order),
            (None, Some(ends)) => {
                let ends = ends.renamed(|end| line.partition_point(|&point| point < end));
                let after_hub = line.iter().map(|point| point + 1);
                (
                    costs.for_path(Some(ends)),
                    [0].into_iter().chain(after_hub).collect(),
                )
            }
            (None, None) => (costs, order),
        };
        (Sides::new(costs, &points.select(line), &self.strip), nodes)
    }
}

/// The point of a tour whose nearest neighbour is farthest away.
fn most_isolated(curve: &Curve) -> usize {
    let isolation = |&node: &usize| {
        let neighbours = curve.neighbours.of(node);
        neighbours
            .map(|other| curve.costs.length(node, other))
            .min()
    };
    let node = curve.costs.places().max_by_key(isolation);
    curve.order[node.expect("there are points")]
}
