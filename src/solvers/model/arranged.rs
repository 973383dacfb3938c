//! Puts the points in order along their strip.

use itertools::Itertools;

use crate::geometry::{Metric, Points, Strip, tour};

use crate::solvers::model::hypothesis;

/// The axis that was asked for is no coordinate.
#[derive(Debug, thiserror::Error)]
pub enum NoSuchAxis {
    #[error("the sphere has no axis to choose")]
    OnSphere,
    #[error("no such axis: the points have {0} coordinates")]
    PastDimension(usize),
}

/// A point set in order along its strip. `order` is a permutation, and `sorted` has the input's
/// points in that order, so equal points are neighbours.
pub struct Arranged {
    pub strip: Strip,
    /// The input's index of each sorted point.
    pub order: Vec<usize>,
    /// Places on a sphere are positions in space here.
    pub sorted: Points,
    /// The bitonicity theorem applies, in a strip or in a cylinder.
    pub meets_hypothesis: bool,
}

/// The axes along which a theorem might hold. Neither allows a width of three times the mean gap.
/// From four points on, that leaves only the longest axis.
fn roomy_axes(points: &Points) -> impl Iterator<Item = usize> {
    let extents = points
        .bounds()
        .iter()
        .map(|[min, max]| max - min)
        .collect_vec();
    let longest = extents.iter().position_max_by(|a, b| a.total_cmp(b));
    let widest = 3.0 * points.diagonal() / (points.len() - 1) as f64;
    let has_room = move |&axis: &usize| {
        (0..extents.len()).all(|other| other == axis || extents[other] <= widest)
    };
    [0, 1].into_iter().chain(longest).unique().filter(has_room)
}

impl Arranged {
    pub fn new(points: &Points, axis: Option<usize>) -> Result<Self, NoSuchAxis> {
        let points = &*points.in_space();
        match axis {
            Some(_) if points.metric().is_spherical() => Err(NoSuchAxis::OnSphere),
            Some(axis) if axis < points.dimension() => {
                Ok(Self::along(points, Strip::along_axis(points, axis)))
            }
            Some(_) => Err(NoSuchAxis::PastDimension(points.dimension())),
            None => {
                let fitted = Self::along(points, Strip::fit(points));
                if fitted.meets_hypothesis || points.metric() != Metric::Euclidean {
                    return Ok(fitted);
                }
                // The theorem may hold along an axis that is not the narrowest direction.
                let better = roomy_axes(points)
                    .filter(|&axis| fitted.strip.axis != Some(axis))
                    .map(|axis| Self::along(points, Strip::along_axis(points, axis)))
                    .find(|arranged| arranged.meets_hypothesis);
                Ok(better.unwrap_or(fitted))
            }
        }
    }

    pub fn along(points: &Points, strip: Strip) -> Self {
        let order = strip.order(points);
        let sorted = points.select(&order);
        Self {
            meets_hypothesis: hypothesis::holds(&sorted, &strip),
            strip,
            order,
            sorted,
        }
    }

    /// A tour of the input's indices, as one of the sorted points.
    pub fn ranked(&self, tour: &[usize]) -> Vec<usize> {
        let ranks = tour::ranks(&self.order);
        tour.iter().map(|&point| ranks[point]).collect()
    }

    /// A tour of the sorted points, as one of the input's indices that starts at 0.
    pub fn unranked(&self, tour: &[usize]) -> Vec<usize> {
        let mut tour: Vec<usize> = tour.iter().map(|&rank| self.order[rank]).collect();
        tour::canonicalise(&mut tour, 0);
        tour
    }
}
