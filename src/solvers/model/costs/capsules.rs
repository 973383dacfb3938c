//! Bounds |aq| − |bq| over long runs of points q at once.
//!
//! Let u and w be the unit vectors to q from a and from b. Then |aq| − |bq| is the mean of (b −
//! a)·u and the smaller (b − a)·w, weighted by |aq| and |bq|. An aligned run of 2^k points lies in
//! a capsule around the segment between its ends, so u and w lie in cones.

use super::{Cost, Costs};

/// Shorter runs are compared point by point.
const FIRST_LEVEL: u32 = 3;

/// The segment takes up a half angle below arccos 0.71 < 44.8°, and the radius adds less than
/// arcsin 0.7 < 44.5°. So the cone's half angle is below 90°, as `least_in_cone` needs.
const LEAST_COS_HALF: f64 = 0.71;
const MOST_SIN_EXTRA: f64 = 0.7;

/// The radius of each run's capsule, by level from `FIRST_LEVEL`.
pub struct Capsules(Vec<Vec<f64>>);

fn ends(costs: &Costs, level: u32, run: usize) -> (usize, usize) {
    (
        run << level,
        (((run + 1) << level) - 1).min(costs.len() - 1),
    )
}

#[inline(always)]
fn sum(costs: &Costs, term: impl Fn(&[f64]) -> f64) -> f64 {
    match &costs.columns[..] {
        [x, y] => term(x) + term(y),
        columns => columns.iter().map(|column| term(column)).sum(),
    }
}

fn distance_to_segment(costs: &Costs, point: usize, (first, last): (usize, usize)) -> f64 {
    let projection = sum(costs, |c| (c[point] - c[first]) * (c[last] - c[first]));
    // Any share in [0, 1] gives an upper bound.
    let share = (projection / costs.square(first, last).max(f64::MIN_POSITIVE)).clamp(0.0, 1.0);
    sum(costs, |c| {
        (c[point] - c[first] - share * (c[last] - c[first])).powi(2)
    })
    .sqrt()
}

impl Capsules {
    pub fn new(costs: &Costs) -> Self {
        let mut levels: Vec<Vec<f64>> = Vec::new();
        for level in FIRST_LEVEL..=costs.len().ilog2().max(FIRST_LEVEL) {
            let radius = |run: usize| {
                let segment = ends(costs, level, run);
                let off = |point: usize| distance_to_segment(costs, point, segment);
                let Some(below) = levels.last() else {
                    return (segment.0..=segment.1).map(off).fold(0.0, f64::max);
                };
                let halves = (2 * run..below.len().min(2 * run + 2)).map(|half| {
                    let (first, last) = ends(costs, level - 1, half);
                    below[half] + off(first).max(off(last))
                });
                halves.fold(0.0, f64::max)
            };
            levels.push(
                (0..costs.len().div_ceil(1 << level))
                    .map(|run| radius(run) + costs.noise)
                    .collect(),
            );
        }
        Self(levels)
    }

    pub fn first_unbeaten(
        &self,
        costs: &Costs,
        point: usize,
        rivals: &[(usize, Cost)],
        mut from: usize,
        effort: usize,
    ) -> Option<usize> {
        let top = FIRST_LEVEL + self.0.len() as u32 - 1;
        let mut level = top;
        for _ in 0..effort {
            if from >= costs.len() {
                return None;
            }
            level = level.min(from.trailing_zeros());
            if level < FIRST_LEVEL {
                let own = costs.cost(point, from);
                if !rivals
                    .iter()
                    .any(|&(rival, lead)| own - costs.cost(rival, from) > lead)
                {
                    return Some(from);
                }
                (from, level) = (from + 1, FIRST_LEVEL);
                continue;
            }
            let (run, radius) = (
                ends(costs, level, from >> level),
                self.0[(level - FIRST_LEVEL) as usize][from >> level],
            );
            // Only the best rival for the run's middle point is tried on all of it.
            let middle = run.0.midpoint(run.1);
            let best = rivals
                .iter()
                .min_by_key(|&&(rival, lead)| costs.cost(rival, middle).saturating_add(lead));
            let beats = |&(rival, lead): &(usize, Cost)| {
                View::new(costs, rival, run, radius).is_some_and(|other| {
                    let least = other.least_along(costs, point, rival);
                    let gain = |own: &View| {
                        let weight = own.nearest / (own.nearest + other.furthest);
                        weight * (own.least_along(costs, point, rival) - least).max(0.0)
                    };
                    costs.difference_at_least(least) > lead
                        || View::new(costs, point, run, radius)
                            .is_some_and(|own| costs.difference_at_least(least + gain(&own)) > lead)
                })
            };
            (from, level) = if best.is_some_and(beats) {
                (run.1 + 1, top.min(level + 1))
            } else {
                (from, level - 1)
            };
        }
        (from < costs.len()).then_some(from)
    }
}

/// A capsule as one point sees it.
struct View {
    eye: usize,
    run: (usize, usize),
    /// The cone's axis is the sum of the vectors to the run's ends, times these.
    weights: [f64; 2],
    /// Of the cone's half angle.
    cos: f64,
    sin: f64,
    /// Bounds on the distance to a point of the capsule.
    nearest: f64,
    furthest: f64,
}

impl View {
    /// `None` unless the cone is narrow.
    #[inline(always)]
    fn new(costs: &Costs, eye: usize, run: (usize, usize), radius: f64) -> Option<Self> {
        let (to_first, to_last) = (costs.distance(eye, run.0), costs.distance(eye, run.1));
        let (per_first, per_last) = (0.5 / to_first, 0.5 / to_last);
        // Half the sum and half the difference of two unit vectors are as long as the cosine and
        // the sine of half their angle.
        let half = |sign: f64| {
            sum(costs, |c| {
                ((c[run.0] - c[eye]) * per_first + sign * (c[run.1] - c[eye]) * per_last).powi(2)
            })
            .sqrt()
        };
        let (cos_half, sin_half) = (half(1.0), half(-1.0));
        let to_segment = to_first.min(to_last) * cos_half;
        let sin_extra = radius / to_segment;
        // False for NaN too, as when the eye is at an end.
        (cos_half > LEAST_COS_HALF && sin_extra < MOST_SIN_EXTRA).then(|| {
            let cos_extra = (1.0 - sin_extra * sin_extra).sqrt();
            Self {
                eye,
                run,
                weights: [per_first / cos_half, per_last / cos_half],
                cos: cos_half * cos_extra - sin_half * sin_extra,
                sin: sin_half * cos_extra + cos_half * sin_extra,
                nearest: to_segment - radius,
                furthest: to_first.max(to_last) + radius,
            }
        })
    }

    /// The least (b − a)·u over the unit vectors u in the cone.
    #[inline(always)]
    fn least_along(&self, costs: &Costs, a: usize, b: usize) -> f64 {
        let Self {
            eye, run, weights, ..
        } = *self;
        let axis = |c: &[f64]| (c[run.0] - c[eye]) * weights[0] + (c[run.1] - c[eye]) * weights[1];
        let along = sum(costs, |c| (c[b] - c[a]) * axis(c));
        least_in_cone(
            along,
            sum(costs, |c| (c[b] - c[a] - along * axis(c)).powi(2)).sqrt(),
            self.cos,
            self.sin,
        )
    }
}

/// The least v·u over unit vectors u within an angle of at most 90° of an axis, for
/// v = (along, across ≥ 0).
#[inline]
pub fn least_in_cone(along: f64, across: f64, cos: f64, sin: f64) -> f64 {
    let points_back_into_cone = along <= 0.0 && across * cos <= -along * sin;
    if points_back_into_cone {
        -(along * along + across * across).sqrt()
    } else {
        along * cos - across * sin
    }
}
