//! Sets that are a narrow strip but for one far outlier, or a few knots.

use itertools::Itertools;

use crate::geometry::{Points, Strip};
use crate::solvers::limits::{Budget, Limit};
use crate::solvers::model::costs::{Costs, PathEnds, Total};
use crate::solvers::spatial::neighbours::Neighbours;
use crate::solvers::sweep::{Course, Patience, Reached, Sweep, Tuning};

/// With more points than this in a typical stretch as long as it is wide, a strip is not narrow.
const MAX_CROWDING: usize = 48;
const STATES_PER_POINT: usize = 100;

/// The points along their own strip, once an outlier is set aside.
pub struct StripShape {
    /// The outlier first, if there is one. These are indices of `points`.
    order: Vec<usize>,
    has_outlier: bool,
    strip: Strip,
    ends: Option<PathEnds>,
}

impl StripShape {
    pub fn new(
        points: &Points,
        strip: &Strip,
        ends: Option<PathEnds>,
        costs: &Costs,
        neighbours: &Neighbours,
    ) -> Self {
        let all = 0..points.len();
        let as_it_is = Self {
            order: all.clone().collect(),
            has_outlier: false,
            strip: strip.clone(),
            ends,
        };
        // A path needs the hub for its ends.
        let isolation = |&point: &usize| {
            neighbours
                .of(point)
                .next()
                .map(|nearest| costs.length(point, nearest))
        };
        let Some(outlier) = all.clone().max_by_key(isolation).filter(|_| ends.is_none()) else {
            return as_it_is;
        };
        let others = all.filter(|&point| point != outlier).collect_vec();
        let rest = points.select(&others);
        let narrower = Strip::fit(&rest);
        if 2.0 * narrower.width >= strip.width {
            return as_it_is;
        }
        let order = [outlier]
            .into_iter()
            .chain(narrower.order(&rest).into_iter().map(|rank| others[rank]))
            .collect();
        Self {
            order,
            has_outlier: true,
            strip: narrower,
            ends,
        }
    }

    fn course_of(&self, points: &Points, order: &[usize]) -> Course {
        let ends = self
            .ends
            .map(|ends| ends.renamed(|end| order.partition_point(|&point| point < end)));
        let costs = Costs::new(&points.select(order)).for_path(ends);
        let costs = if self.has_outlier {
            costs.with_outlier_first()
        } else {
            costs
        };
        Course::new(
            costs,
            &points.select(&order[usize::from(self.has_outlier)..]),
            &self.strip,
        )
    }

    /// A course for all points that has the outlier as its hub.
    pub fn around_outlier(&self, points: &Points) -> Option<Course> {
        self.has_outlier
            .then(|| self.course_of(points, &self.order))
    }

    /// A tour of that course, as one of the problem's nodes.
    pub fn renamed(&self, tour: Vec<usize>) -> Vec<usize> {
        if self.has_outlier {
            tour.into_iter().map(|rank| self.order[rank]).collect()
        } else {
            tour
        }
    }

    /// The points that stay when each knot is thinned, and for each other point a near one that
    /// stays.
    fn thinned(&self, points: &Points) -> (Vec<usize>, Vec<(usize, usize)>) {
        let (hub, line) = self.order.split_at(usize::from(self.has_outlier));
        let along = line
            .iter()
            .map(|&point| self.strip.along(points.point(point)))
            .collect_vec();
        let width = self.strip.width;
        let crowding = |rank: usize| {
            along.partition_point(|&x| x <= along[rank] + width / 2.0)
                - along.partition_point(|&x| x < along[rank] - width / 2.0)
        };
        let samples = (0..line.len())
            .step_by(line.len() / 256 + 1)
            .map(crowding)
            .sorted()
            .collect_vec();
        let typical = samples[samples.len() / 2];
        let (mut kept, mut dropped): (Vec<usize>, _) = (Vec::new(), Vec::new());
        for (rank, &point) in line.iter().enumerate() {
            let radius = width / (typical.max(4) as f64).sqrt() / 2.0;
            let in_knot = typical <= MAX_CROWDING
                && crowding(rank) > 2 * typical + 12
                && !self.ends.is_some_and(|ends| ends.holds(point));
            let mut recent = kept
                .iter()
                .rev()
                .take(if in_knot { 4 * MAX_CROWDING } else { 0 });
            match recent.find(|&&other| points.straight_distance(other, point) <= radius) {
                Some(&near) => dropped.push((near, point)),
                None => kept.push(point),
            }
        }
        ([hub, &kept].concat(), dropped)
    }

    /// Leaving points out makes no tour longer, so a shortest tour of the thinned set gives a
    /// bound. With the points put back, it is also a good tour.
    pub fn without_knots(
        &self,
        points: &Points,
        costs: &Costs,
        tuning: Tuning,
        budget: Budget,
    ) -> Result<Option<(Vec<usize>, Total)>, Limit> {
        let (kept, dropped) = self.thinned(points);
        if dropped.is_empty() || kept.len() < 5 {
            return Ok(None);
        }
        let (course, hub) = (self.course_of(points, &kept), costs.places().start);
        let patience = Patience {
            states: STATES_PER_POINT * kept.len(),
            watches_pace: false,
        };
        let tour = match Sweep::new(&course, tuning).advance(patience, budget.uncounted()) {
            Ok(Reached::End(tour)) => tour,
            Ok(Reached::Pause(_)) | Err(Limit::OpenPaths | Limit::Memory) => return Ok(None),
            Err(limit) => return Err(limit),
        };
        let tour = tour
            .into_iter()
            .map(|node| {
                if node < hub {
                    node
                } else {
                    kept[node - hub] + hub
                }
            })
            .collect_vec();
        let bound = costs.total(&tour)
            - costs.sweep_error()
            - dropped.len() as Total * Total::from(costs.triangle_slack());
        let followers = dropped
            .into_iter()
            .map(|(near, point)| (near + hub, point + hub))
            .into_group_map();
        let whole = tour.iter().flat_map(|node| {
            [node]
                .into_iter()
                .chain(followers.get(node).into_iter().flatten())
        });
        Ok(Some((whole.copied().collect(), bound)))
    }
}
