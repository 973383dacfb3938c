//! The δ-cylinder and its drums.

use std::ops::Range;

use itertools::Itertools;

use crate::geometry::{Edge, Metric, Points, Strip};

/// A sum of distances, each cut to a multiple of `RESOLUTION`. Sums of doubles would round by more
/// than an exchange may gain, and a table could then keep a cover that the exchange rules out.
pub type ExactLength = i128;

/// As a share of the points' extent, or of one unit of a rounded metric.
pub const RESOLUTION: f64 = 1.0 / (1u128 << 70) as f64;

pub struct Cylinder<'a> {
    pub points: &'a Points,
    pub strip: &'a Strip,
    /// Each point's position along the cylinder, from 0.
    pub x: Vec<f64>,
    /// Larger than the true width by `slack`. That makes every lemma's gain strict, and larger than
    /// what the rounding of positions or of distances can take away.
    pub delta: f64,
    pub slack: f64,
}

impl<'a> Cylinder<'a> {
    /// The points are in order along the strip.
    pub fn new(points: &'a Points, strip: &'a Strip) -> Self {
        let start = strip.along(points.point(0));
        let x = points
            .iter()
            .map(|point| strip.along(point) - start)
            .collect_vec();
        // Two units of a rounded metric.
        let rounding = match points.metric() {
            Metric::Euclidean => 0.0,
            Metric::Att => 6.4,
            _ => 2.0,
        };
        let slack = rounding + 1e-9 * (x[x.len() - 1] + strip.width) + f64::MIN_POSITIVE;
        Self {
            points,
            strip,
            x,
            delta: strip.width + slack,
            slack,
        }
    }

    pub fn n(&self) -> usize {
        self.x.len()
    }

    pub fn length(&self, (from, to): Edge) -> ExactLength {
        (self.points.distance(from, to) * self.points.unit() / RESOLUTION) as ExactLength
    }

    /// The number of points left of `x`.
    pub fn count_before(&self, x: f64) -> usize {
        self.x.partition_point(|&other| other < x)
    }

    /// The first point right of `x`, or n.
    pub fn first_beyond(&self, x: f64) -> usize {
        self.x.partition_point(|&other| other <= x)
    }

    /// The non-empty drums σ_j: each one's j, and its points.
    pub fn drums(&self) -> Vec<(f64, Range<usize>)> {
        let runs = self
            .x
            .iter()
            .map(|x| (x / self.delta).floor())
            .dedup_with_count();
        runs.scan(0, |start, (count, j)| {
            Some((j, std::mem::replace(start, *start + count)..*start))
        })
        .collect()
    }

    /// The paper's k.
    pub fn most_in_drum(&self) -> usize {
        self.drums()
            .iter()
            .map(|(_, points)| points.len())
            .max()
            .unwrap_or(0)
    }

    /// The points past a separator that Section 6 keeps in A1: 20k². A second crossing of u_i loses
    /// only δ/2k, and if rounded distances could hide that, the window holds all points.
    pub fn window(&self) -> usize {
        let k = self.most_in_drum();
        let is_gain_certain =
            self.points.metric() == Metric::Euclidean || self.delta > 4.0 * k as f64 * self.slack;
        if is_gain_certain {
            20 * k * k
        } else {
            self.n()
        }
    }

    /// By the lemma on two long edges, at most one edge of a shortest tour runs from `x` or before
    /// to the point returned or beyond: some point z lies more than 3δ/2 from both.
    pub fn first_distant(&self, x: f64) -> usize {
        self.x
            .get(self.first_beyond(x + 1.5 * self.delta))
            .map_or(self.n(), |z| self.first_beyond(z + 1.5 * self.delta))
    }

    /// The mirror image of `first_distant`: the number of points that are that far left of `x`.
    pub fn distant_before(&self, x: f64) -> usize {
        self.count_before(x - 1.5 * self.delta)
            .checked_sub(1)
            .map_or(0, |z| self.count_before(self.x[z] - 1.5 * self.delta))
    }
}
