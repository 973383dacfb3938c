//! Reads a configuration in three dimensions from the dual of a box's program.

use itertools::Itertools;

use super::relaxation::{Relaxation, gap_values, inner_products};
use super::semidefinite::Iterate;
use crate::proof::kernel::certificate::Edge;
use crate::proof::search::Witness;

/// The coordinates across the axis that are kept. The worst configurations need no more.
const ACROSS: usize = 2;

/// The configuration, and by how much its best reconnection is longer than F.
pub fn read(relaxation: &Relaxation, solution: &Iterate) -> (Witness, f64) {
    let layout = relaxation.layout;
    let (gaps, delta) = (gap_values(solution), relaxation.delta_squared.sqrt());
    let spectrum = inner_products(solution).clone().symmetric_eigen();
    let by_size =
        |&a: &usize, &b: &usize| spectrum.eigenvalues[b].total_cmp(&spectrum.eigenvalues[a]);
    let axes = (0..layout.points.len())
        .sorted_by(by_size)
        .take(ACROSS)
        .collect_vec();

    let leftmost = layout.points[0];
    let mut points = Vec::new();
    for (row, &point) in layout.points.iter().enumerate() {
        let width = layout.width((leftmost, point));
        let x: f64 = width
            .iter()
            .zip(&gaps)
            .map(|(&count, gap)| count as f64 * gap)
            .sum();
        let coordinate = |&axis: &usize| {
            spectrum.eigenvectors[(row, axis)] * spectrum.eigenvalues[axis].max(0.0).sqrt()
        };
        let across = axes.iter().map(coordinate).collect_vec();
        // A point just outside the wall is pulled onto it.
        let diameter = delta.max(2.0 * across.iter().map(|y| y * y).sum::<f64>().sqrt());
        points.push((x, across.iter().map(|y| y / diameter).collect_vec()));
    }

    let length = |&(left, right): &Edge| {
        let ((x0, from), (x1, to)) = (&points[left - leftmost], &points[right - leftmost]);
        let across: f64 = from.iter().zip(to).map(|(a, b)| (a - b) * (a - b)).sum();
        ((x1 - x0) * (x1 - x0) + relaxation.delta_squared * across).sqrt()
    };
    let total = |edges: &Vec<Edge>| edges.iter().map(length).sum::<f64>();
    let shortest = relaxation
        .reconnections
        .iter()
        .map(total)
        .fold(f64::MAX, f64::min);
    let excess = shortest - total(&layout.links);
    (Witness { points }, excess)
}
