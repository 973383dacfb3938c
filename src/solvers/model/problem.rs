//! What the sweep and the bounds work on: sorted points without needless copies, and the ends of a
//! path.
//!
//! They number the *nodes* of a tour. For a path, node 0 is the hub that joins its ends, and point i
//! is node i + 1.

use std::borrow::Cow;

use crate::geometry::{Points, Strip};
use crate::solvers::model::costs::{Costs, PathEnds};
use crate::solvers::model::repeats::Distinct;

/// A shortest tour of its nodes gives, by `route`, a shortest tour or path of all sorted points.
pub struct Problem<'a> {
    sorted: &'a Points,
    pub strip: &'a Strip,
    distinct: Distinct,
    /// Among the sorted points.
    ends: Option<PathEnds>,
}

impl<'a> Problem<'a> {
    pub fn new(sorted: &'a Points, strip: &'a Strip, ends: Option<PathEnds>) -> Self {
        Self {
            sorted,
            strip,
            distinct: Distinct::new(sorted, ends),
            ends,
        }
    }

    pub fn points(&self) -> Cow<'a, Points> {
        self.distinct.points(self.sorted)
    }

    /// Among `points`.
    pub fn ends(&self) -> Option<PathEnds> {
        self.ends
            .map(|ends| ends.renamed(|point| self.distinct.rank(point)))
    }

    pub fn nodes(&self) -> usize {
        self.distinct.len() + usize::from(self.ends.is_some())
    }

    pub fn costs(&self) -> Costs {
        self.costs_of(&self.points())
    }

    /// For a caller that has the `points` at hand.
    pub fn costs_of(&self, points: &Points) -> Costs {
        Costs::new(points).for_path(self.ends())
    }

    /// The sorted point of a node other than the hub.
    pub fn point_of(&self, node: usize) -> usize {
        self.distinct
            .unranked(node - usize::from(self.ends.is_some()))
    }

    /// The tour or path of all sorted points that a tour of the nodes stands for.
    pub fn route(&self, mut tour: Vec<usize>) -> Vec<usize> {
        let Some((ends, among_points)) = self.ends.zip(self.ends()) else {
            return self.distinct.expanded(tour);
        };
        let hub = tour.iter().position(|&node| node == 0).unwrap_or(0);
        tour.rotate_left(hub);
        let path = with_ends(
            tour.into_iter().skip(1).map(|node| node - 1).collect(),
            among_points,
        );
        // Copies now follow a fixed end, and trade places with it for nothing.
        let mut route = self.distinct.expanded(path);
        if let Some(at) = route.iter().rposition(|&point| Some(point) == ends.0[1]) {
            route[at..].rotate_left(1);
        }
        route
    }
}

/// Turns a path toward its fixed ends, and moves them there if they lie inside it.
pub fn with_ends(mut path: Vec<usize>, ends: PathEnds) -> Vec<usize> {
    let PathEnds([start, end]) = ends;
    if path.first().copied() == end || path.last().copied() == start {
        path.reverse();
    }
    path.retain(|&point| !ends.holds(point));
    path.splice(..0, start);
    path.extend(end);
    path
}
