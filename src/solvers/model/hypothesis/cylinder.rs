//! Whether a cylinder that is narrow enough for its theorem holds the points.

use itertools::Itertools;

use super::{LeastGap, exactly, largest_within};
use crate::geometry::{Points, Strip, axis_within};
use crate::proof::kernel::exact::{Rational, Width, ratio};

/// Whether some cylinder along `strip`, of diameter `delta` times the least gap, holds the points.
/// Floating point chooses the axis, and settles the points that are clear of the wall by more than
/// its error. The others are tested exactly.
pub fn fits(sorted: &Points, strip: &Strip, gap: &LeastGap, delta: &Width) -> bool {
    let radius = (gap.rounded - gap.slack) * (largest_within(delta) / 2.0);
    if radius < f64::MIN_POSITIVE || !radius.is_finite() {
        return false;
    }
    let Some(centre) = axis_within(sorted, strip, radius) else {
        return false;
    };
    // The radius, the direction's length and a sum of d squares are each off by a few roundings for
    // each coordinate. In a tilted strip the slack covers the error of the residual itself.
    let error = 8.0 * sorted.dimension() as f64 * f64::EPSILON + 2.0 * gap.slack / radius;
    let is_clear = |point: &[f64]| {
        let shares = strip
            .residual_about(&centre, point)
            .map(|value| value / radius);
        shares.map(|share| share * share).sum::<f64>().sqrt() + error < 1.0
    };

    let direction = strip.direction.iter().copied().map(exactly).collect_vec();
    let gap = gap.exact();
    let squared_radius = gap.clone() * gap * delta.squared() / ratio(4, 1);
    // The gap was measured by a dot product with the direction v, which need not be a unit vector.
    // So the distance from the axis gets the factor |v| too.
    let is_inside = |point: &[f64]| {
        let offset = point
            .iter()
            .zip(&centre)
            .map(|(&p, &c)| exactly(p) - exactly(c))
            .collect_vec();
        let along = dot(&offset, &direction);
        dot(&offset, &offset) * dot(&direction, &direction) - along.clone() * along
            <= squared_radius
    };
    centre.iter().all(|value| value.is_finite())
        && sorted
            .iter()
            .all(|point| is_clear(point) || is_inside(point))
}

fn dot(a: &[Rational], b: &[Rational]) -> Rational {
    a.iter().zip(b).map(|(a, b)| a.clone() * b).sum()
}
