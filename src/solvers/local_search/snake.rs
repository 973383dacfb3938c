//! A tour in one pass over the sorted points, for when there is no time for more.

use crate::geometry::{Points, Strip};

/// Up to this many spacings of the points across the strip, two lanes are shorter than slabs.
const MOST_FOR_LANES: f64 = 5.0;

/// A wide strip is cut into slabs. The tour winds out through their upper halves and back through
/// the lower ones, or with `is_one_way` through all of each.
pub fn tour(sorted: &Points, strip: &Strip, is_one_way: bool) -> Vec<usize> {
    let n = sorted.len();
    let (along, across) = (
        |point| strip.along(sorted.point(point)),
        |point| strip.across(sorted.point(point)),
    );
    // A slab is best about two spacings of the points long.
    let spacings_across = (strip.width * n as f64 / (along(n - 1) - along(0))).sqrt();
    if spacings_across < MOST_FOR_LANES && !is_one_way {
        return in_two_lanes(n, across);
    }
    let slab = (1.7 * spacings_across).clamp(2.0, n.max(2) as f64);
    let slab = if slab.is_nan() { 2 } else { slab as usize };
    let (mut out, mut back, mut points) = (Vec::with_capacity(n), Vec::new(), Vec::new());
    for (number, start) in (0..n).step_by(slab).enumerate() {
        points.clear();
        points.extend(start..n.min(start + slab));
        points.sort_unstable_by(|&a, &b| across(a).total_cmp(&across(b)));
        let (lower, upper) = points.split_at(if is_one_way { 0 } else { points.len() / 2 });
        for (way, half, is_upward) in [
            (&mut out, upper, number % 2 == 0),
            (&mut back, lower, number % 2 == 1),
        ] {
            if is_upward {
                way.extend(half)
            } else {
                way.extend(half.iter().rev())
            }
        }
    }
    out.extend(back.into_iter().rev());
    out
}

/// Out through the points above a running mean, which follows a bend, and back through the others.
fn in_two_lanes(n: usize, across: impl Fn(usize) -> f64) -> Vec<usize> {
    let (mut tour, mut mean, mut out, mut back) = (vec![0; n], across(0), 0, n);
    for point in 0..n {
        let height = across(point);
        if height >= mean {
            (tour[out], out) = (point, out + 1);
        } else {
            (tour[back - 1], back) = (point, back - 1);
        }
        mean += (height - mean) / 32.0;
    }
    tour
}
