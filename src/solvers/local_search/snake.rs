//! A tour in one pass over the sorted points, for when there is no time for more.

use crate::geometry::{Points, Strip};

/// The strip is cut into slabs. The tour winds out through their upper halves and back through the lower ones,
/// or with `is_one_way` through all of each.
pub fn tour(sorted: &Points, strip: &Strip, is_one_way: bool) -> Vec<usize> {
    let n = sorted.len();
    let (along, across) =
        (|point| strip.along(sorted.point(point)), |point| strip.across(sorted.point(point)));
    // A slab is best about two spacings of the points long.
    let spacings_across = (strip.width * n as f64 / (along(n - 1) - along(0))).sqrt();
    let slab = (1.7 * spacings_across).clamp(2.0, n.max(2) as f64);
    let slab = if slab.is_nan() { 2 } else { slab as usize };
    let (mut out, mut back, mut points) = (Vec::with_capacity(n), Vec::new(), Vec::new());
    for (number, start) in (0..n).step_by(slab).enumerate() {
        points.clear();
        points.extend(start..n.min(start + slab));
        points.sort_unstable_by(|&a, &b| across(a).total_cmp(&across(b)));
        let (lower, upper) = points.split_at(if is_one_way { 0 } else { points.len() / 2 });
        for (way, half, is_upward) in
            [(&mut out, upper, number % 2 == 0), (&mut back, lower, number % 2 == 1)]
        {
            if is_upward { way.extend(half) } else { way.extend(half.iter().rev()) }
        }
    }
    out.extend(back.into_iter().rev());
    out
}
