//! Puts the points in order along their strip.

use crate::geometry::{Points, Strip, tour};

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
    /// The bitonicity theorem applies.
    pub meets_hypothesis: bool,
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
                // The theorem may hold along an axis that is not the narrowest direction.
                let has_room = |strip: &Strip| {
                    strip.width * (points.len() - 1) as f64 <= 3.0 * points.diagonal()
                };
                let others = (0..2)
                    .filter(|&axis| !fitted.meets_hypothesis && fitted.strip.axis != Some(axis));
                let strips = others
                    .filter(|_| points.dimension() == 2)
                    .map(|axis| Strip::along_axis(points, axis));
                let better = strips
                    .filter(has_room)
                    .map(|strip| Self::along(points, strip))
                    .find(|a| a.meets_hypothesis);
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
