//! The terms that name a case's points: slots, variables, links and leaves.

use std::fmt::Display;

use itertools::Itertools;

use crate::proof::kernel::certificate::{
    Broken, C, Edge, Face, GAP, Leaf, Mean, Point, Rule, Variable, require,
};
use crate::proof::kernel::checker::cases::Case;

fn list(items: impl IntoIterator<Item = impl Display>) -> String {
    format!("[{}]", items.into_iter().join("; "))
}

/// A list of Coq's signed integers.
pub fn integers(numbers: impl IntoIterator<Item = impl Display>) -> String {
    list(numbers) + "%Z"
}

/// A case's points, which Coq numbers from the leftmost.
pub struct CasePoints<'a> {
    /// Without C's own.
    paths: &'a [Edge],
    leftmost: Point,
    rightmost: Point,
}

impl<'a> CasePoints<'a> {
    pub fn new(case: &'a Case) -> Self {
        let points = || case.paths.iter().flat_map(|&(first, last)| [first, last]);
        let (leftmost, rightmost) = (points().fold(C, Point::min), points().fold(C, Point::max));
        Self {
            paths: &case.paths[1..],
            leftmost,
            rightmost,
        }
    }

    /// The path that ends at a point, and whether the point is only its last end.
    fn end_at(&self, point: Point) -> Option<(usize, bool)> {
        let path = self
            .paths
            .iter()
            .position(|&(first, last)| point == first || point == last)?;
        Some((path, point != self.paths[path].0))
    }

    fn slots(&self, outward: impl Iterator<Item = Point>) -> String {
        list(
            outward
                .filter_map(|point| self.end_at(point))
                .map(|(path, is_last)| match self.paths[path] {
                    (first, last) if first == last => format!("Both {path}"),
                    _ => format!("One ({path}, {is_last})"),
                }),
        )
    }

    pub fn left_slots(&self) -> String {
        self.slots((self.leftmost..C).rev())
    }

    pub fn right_slots(&self) -> String {
        self.slots(C + 1..=self.rightmost)
    }

    /// Coq's gap i lies between its points i and i + 1.
    pub fn number(&self, variable: Variable, rule: Rule) -> Result<usize, Broken> {
        let point = variable % GAP;
        let is_present = (self.leftmost..=self.rightmost).contains(&point) && variable != GAP + C;
        require(is_present, rule, "the case has no such variable")?;
        Ok(point - self.leftmost - usize::from(variable > GAP + C))
    }

    pub fn variable(&self, variable: Variable, rule: Rule) -> Result<String, Broken> {
        Ok(format!(
            "{} {}",
            if variable < GAP { "Height" } else { "Gap" },
            self.number(variable, rule)?
        ))
    }

    /// The numbers of an edge's ends, the left one first.
    pub fn link(&self, (from, to): Edge) -> Result<String, Broken> {
        let (left, right) = (from.min(to), from.max(to));
        let is_present = self.leftmost <= left && right <= self.rightmost;
        require(is_present, Rule::Split, "the edge is no link of this case")?;
        Ok(format!(
            "{}, {}",
            left - self.leftmost,
            right - self.leftmost
        ))
    }

    /// Follows the edges from C for as long as they lead to paths. Coq sees whether that is a tour.
    fn route(&self, edges: &[Edge]) -> String {
        let (mut unused, mut at) = (edges.to_vec(), C);
        list(std::iter::from_fn(|| {
            let (a, b) = unused.remove(unused.iter().position(|&(a, b)| a == at || b == at)?);
            let (path, is_last) = self.end_at(if a == at { b } else { a })?;
            at = if is_last {
                self.paths[path].0
            } else {
                self.paths[path].1
            };
            Some(format!("({path}, {is_last})"))
        }))
    }

    pub fn leaf(&self, Leaf { edges, pins, exact }: &Leaf) -> Result<String, Broken> {
        let pin = |&(variable, face): &(Variable, Face)| {
            let face = if face == Face::Min { "Min" } else { "Max" };
            Ok(format!("({}, {face})", self.variable(variable, Rule::Pin)?))
        };
        let pins = pins.iter().map(pin).collect::<Result<Vec<_>, Broken>>()?;
        Ok(format!(
            "Leaf {} {} {}",
            self.route(edges),
            list(pins),
            if *exact { "ByExact" } else { "ByBound" }
        ))
    }

    pub fn mean(&self, mean: &Mean) -> String {
        let routes = list(mean.lambda.iter().map(|(_, edges)| self.route(edges)));
        let lambda = integers(mean.lambda.iter().map(|(weight, _)| weight));
        let others = [&mean.mu, &mean.kappa, &mean.nu, &mean.rho].map(integers);
        format!(
            "Leaf (Mean {routes} {lambda} {} ({}))",
            others.join(" "),
            mean.tau
        )
    }
}
