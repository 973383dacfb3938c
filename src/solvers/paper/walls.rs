//! Walls (Section 5): four consecutive points that no long edge of a shortest tour passes.
//!
//! The paper fixes the shape of a wall and how long the edge must be. Here any four points are a
//! wall, for edges as long as their own shape demands. docs/paper.md has the proof.

use super::cylinder::Cylinder;

/// For each point, the first point to its right that a wall cuts off from it, or n.
pub fn reaches(cylinder: &Cylinder) -> Vec<usize> {
    let n = cylinder.n();
    let mut reaches = vec![n; n];
    for [left, right] in (0..n.saturating_sub(3)).filter_map(|first| shadow(cylinder, first)) {
        if let Some(last) = cylinder.count_before(left).checked_sub(1) {
            reaches[last] = reaches[last].min(cylinder.first_beyond(right));
        }
    }
    (1..n)
        .rev()
        .for_each(|point| reaches[point - 1] = reaches[point - 1].min(reaches[point]));
    reaches
}

/// No edge of a shortest tour runs from before the first position to beyond the second.
fn shadow(cylinder: &Cylinder, first: usize) -> Option<[f64; 2]> {
    let Cylinder {
        points,
        strip,
        delta,
        slack,
        ..
    } = cylinder;
    let [a, b, c, d] = [0, 1, 2, 3].map(|offset| cylinder.x[first + offset]);
    let offsets = strip
        .residual(points.point(first + 1))
        .zip(strip.residual(points.point(first + 2)));
    let slant = offsets
        .map(|(one, other)| one - other)
        .fold(c - b, libm::hypot)
        - (c - b);
    // Each swap: where it joins the edge's left and right end, and what it gains if the edge is
    // endless.
    let swaps = [
        (a, b, 2.0 * (b - a)),
        (b, c, 2.0 * (c - b)),
        (c, d, 2.0 * (d - c)),
        (c, b, slant),
    ];
    swaps
        .into_iter()
        .try_fold([a, d], |[left, right], (left_joint, right_joint, gain)| {
            let margin = delta * (delta / (gain - slack));
            (gain > *slack).then(|| {
                [
                    left.min(left_joint - margin),
                    right.max(right_joint + margin),
                ]
            })
        })
}
