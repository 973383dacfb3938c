//! Bounds over all *distant* points, from some point on. They lie in a cone about the strip's axis.

use std::ops::Range;
use std::sync::Arc;

use itertools::{Itertools, izip};

use super::capsules::least_in_cone;
use super::{Cost, Costs};
use crate::geometry::{Points, Strip};

/// The points in the strip's own frame, in the units of `Costs`. `along` never falls from one node to
/// the next, and every value is within the `noise` of the truth.
pub struct Frame {
    along: Vec<f64>,
    /// For each point, its offset from the middle line: one value in the plane, and d above it.
    across: Arc<Vec<f64>>,
    stride: usize,
    /// Above the plane, a reversed frame reads the same offsets from the other end.
    /// Node p is then at this less p.
    backward_from: Option<usize>,
    /// No point is further than this from the middle line.
    radius: f64,
}

/// One for each bit of a mask of targets.
const LANES: usize = 64;

/// For each near point, the cosine and sine of the lower and the upper side of its cone.
pub struct Cones {
    sides: [[[f64; LANES]; 2]; 2],
    /// Scratch space.
    bounds: [f64; LANES],
}

impl Default for Cones {
    fn default() -> Self {
        Self {
            sides: [[[0.0; LANES]; 2]; 2],
            bounds: [0.0; LANES],
        }
    }
}

fn norm(values: impl Iterator<Item = f64>) -> f64 {
    values.map(|value| value * value).sum::<f64>().sqrt()
}

impl Frame {
    pub fn new(sorted: &Points, strip: &Strip, costs: &Costs) -> Self {
        let start = strip.along(sorted.point(0));
        // The hub stands in as a copy of the first point.
        let nodes = sorted
            .iter()
            .take(costs.places().start)
            .chain(sorted.iter());
        let along = nodes
            .clone()
            .map(|point| costs.scaled(strip.along(point) - start))
            .collect();
        let (across, stride): (Vec<f64>, _) = if sorted.dimension() == 2 {
            let across = nodes.map(|point| strip.across(point));
            let (min, max) = across.clone().minmax().into_option().unwrap_or_default();
            (
                across
                    .map(|value| costs.scaled(value - min) - costs.scaled(max - min) / 2.0)
                    .collect(),
                1,
            )
        } else {
            let residuals = nodes.flat_map(|point| strip.residual(point));
            (
                residuals.map(|value| costs.scaled(value)).collect(),
                sorted.dimension(),
            )
        };
        let radius = across
            .chunks_exact(stride)
            .map(|offset| norm(offset.iter().copied()))
            .fold(0.0, f64::max);
        Self {
            along,
            across: Arc::new(across),
            stride,
            backward_from: None,
            radius,
        }
    }

    pub fn reversed(&self, costs: &Costs) -> Self {
        let hub = costs.places().start;
        let mirrored = || (0..costs.len()).map(|node| costs.mirrored(node.max(hub)));
        let along = mirrored().map(|node| -self.along[node]).collect();
        if self.stride == 1 {
            Self {
                along,
                across: Arc::new(mirrored().map(|node| self.across[node]).collect()),
                ..*self
            }
        } else {
            Self {
                along,
                across: self.across.clone(),
                backward_from: Some(costs.len() - 1 + hub),
                ..*self
            }
        }
    }

    /// A typical number of points in a stretch as long as the strip is wide.
    pub fn crowding(&self) -> usize {
        let within = |point: usize| {
            self.along[point..].partition_point(|&x| x <= self.along[point] + 2.0 * self.radius)
        };
        let samples = (0..self.along.len())
            .step_by(self.along.len() / 64 + 1)
            .map(within)
            .sorted()
            .collect_vec();
        samples[samples.len() * 3 / 4]
    }

    fn offset(&self, point: usize) -> &[f64] {
        let point = self
            .backward_from
            .map_or(point, |last| (last - point).min(self.along.len() - 1));
        &self.across[point * self.stride..][..self.stride]
    }

    /// A lower bound on cost(a, q) − cost(b, q) for every q from `first` on, where a + 1 and b are
    /// before `first`. By convexity |aq| − |bq| ≥ (b − a)·u, where u is the unit vector from b to
    /// q.
    #[inline]
    pub fn least_difference(&self, costs: &Costs, a: usize, b: usize, first: usize) -> Cost {
        let run = self.along[first] - self.along[b] - costs.noise;
        if run <= 0.0 {
            return costs.triangle_bound(a, b);
        }
        let along = self.along[b] - self.along[a];
        let toward = |reach: f64| {
            let inverse = 1.0 / (run * run + (reach + costs.noise) * (reach + costs.noise)).sqrt();
            (run * inverse, (reach + costs.noise) * inverse)
        };
        let (across, (cos, sin)) = if self.stride == 1 {
            // In the plane the cone has two sides. The one that b − a points away from matters
            // most.
            let rise = self.across[b] - self.across[a];
            let (behind, ahead) = (
                self.radius + self.across[b] * rise.signum(),
                self.radius - self.across[b] * rise.signum(),
            );
            if along > 0.0 && ahead > behind {
                let [(cos, sin), (far_cos, far_sin)] = [toward(behind), toward(ahead)];
                let least =
                    (along * cos - rise.abs() * sin).min(along * far_cos + rise.abs() * far_sin);
                return costs.difference_at_least(least);
            }
            (rise.abs(), toward(behind))
        } else {
            let across = norm(
                self.offset(b)
                    .iter()
                    .zip(self.offset(a))
                    .map(|(b, a)| b - a),
            );
            (
                across,
                toward(self.radius + norm(self.offset(b).iter().copied())),
            )
        };
        costs.difference_at_least(least_in_cone(along, across, cos, sin))
    }

    /// Finds the cone of the distant points, which start at `near.end`, as each near point sees it.
    pub fn aim(&self, costs: &Costs, near: Range<usize>, cones: &mut Cones) {
        let (count, far) = (near.len(), self.along[near.end] - costs.noise);
        for (side, [cosines, sines]) in [-1.0, 1.0].into_iter().zip(&mut cones.sides) {
            let reaches = &mut sines[..count];
            if self.stride == 1 {
                reaches
                    .iter_mut()
                    .zip(&self.across[near.clone()])
                    .for_each(|(reach, y)| *reach = self.radius - side * y);
            } else {
                reaches.iter_mut().zip(near.clone()).for_each(|(reach, b)| {
                    *reach = self.radius + norm(self.offset(b).iter().copied())
                });
            }
            for (cos, sin, x) in izip!(&mut cosines[..count], reaches, &self.along[near.clone()]) {
                // Without a run there is no cone, and (−1, 1) gives a bound below −|ab|.
                let (run, reach) = (far - x, *sin + costs.noise);
                let inverse = 1.0 / (run * run + reach * reach).sqrt();
                (*cos, *sin) = if run > 0.0 {
                    (run * inverse, reach * inverse)
                } else {
                    (-1.0, 1.0)
                };
            }
        }
    }

    /// `least_difference` for a point `a` before the separator and each near point b, given their
    /// cones. As b − a points forward, the least is at a side of the cone.
    pub fn fill_least_differences(
        &self,
        costs: &Costs,
        a: usize,
        near: Range<usize>,
        cones: &mut Cones,
        least: &mut [Cost],
    ) {
        let Cones {
            sides: [[down_cos, down_sin], [up_cos, up_sin]],
            bounds,
        } = cones;
        let bounds = &mut bounds[..near.len()];
        if self.stride == 1 {
            bounds
                .iter_mut()
                .zip(&self.across[near.clone()])
                .for_each(|(rise, y)| *rise = y - self.across[a]);
        } else {
            let rise = |b: usize| {
                norm(
                    self.offset(b)
                        .iter()
                        .zip(self.offset(a))
                        .map(|(b, a)| b - a),
                )
            };
            bounds
                .iter_mut()
                .zip(near.clone())
                .for_each(|(slot, b)| *slot = rise(b));
        }
        for (lane, (bound, x)) in bounds.iter_mut().zip(&self.along[near]).enumerate() {
            let (along, rise, lane) = (x - self.along[a], *bound, lane % LANES);
            let (down, up) = (
                along * down_cos[lane] - rise * down_sin[lane],
                along * up_cos[lane] + rise * up_sin[lane],
            );
            *bound = if down < up { down } else { up };
        }
        costs.fill_differences_at_least(bounds, least);
    }

    /// Whether cost(p, q) + cost(r, s) − cost(q, s) > `limit` for every q and s from `first` on.
    #[inline]
    pub fn detour_exceeds(
        &self,
        costs: &Costs,
        p: usize,
        r: usize,
        first: usize,
        limit: Cost,
    ) -> bool {
        // Both edges reach the cross-section at `first`, and a shortcut within it is at most the
        // width.
        let runs = (self.along[first] - self.along[p]) + (self.along[first] - self.along[r]);
        costs.detour_at_least(runs - 2.0 * self.radius, 2.0 * self.radius) > limit || {
            // In a wide strip, two edges from one apex stay within its cone for as long as its run.
            let apex = p.min(r);
            let run = self.along[first] - self.along[apex] - costs.noise;
            let off_axis = norm(self.offset(apex).iter().copied());
            let other_side = if self.stride == 1 {
                -off_axis
            } else {
                off_axis
            };
            let [(cos, sin), (other_cos, other_sin)] = [off_axis, other_side].map(|offset| {
                let reach = self.radius + offset + costs.noise;
                let length = norm([run, reach].into_iter());
                (run / length, reach / length)
            });
            let chord = norm([cos - other_cos, sin + other_sin].into_iter());
            run > 0.0
                && costs.detour_at_least(
                    run * (2.0 - chord) - costs.distance(p, r) - costs.noise,
                    2.0 * self.radius,
                ) > limit
        }
    }
}
