//! Instances on the wall of a cylinder, most of them close to its theorem's limit.

use itertools::Itertools;

use super::draws::{gap, pick};
use crate::geometry::{Metric, Points, dot};
use crate::instances::Draws;

/// Where the five points of the counterexample stand about the axis, in degrees.
const TIGHT_ANGLES: [f64; 5] = [0.0, 87.9128, 225.8670, 311.8228, 146.5411];

fn with_length(vector: &[f64], length: f64) -> Vec<f64> {
    let factor = length / dot(vector.iter().copied(), vector).sqrt();
    vector.iter().map(|value| value * factor).collect()
}

fn unit_vector(draws: &mut Draws, size: usize) -> Vec<f64> {
    with_length(&(0..size).map(|_| draws.uniform() - 0.5).collect_vec(), 1.0)
}

/// The five points as unit vectors in a random plane, each moved by about `noise`.
fn tight_directions(draws: &mut Draws, size: usize, noise: f64) -> Vec<Vec<f64>> {
    let (first, other) = (unit_vector(draws, size), unit_vector(draws, size));
    let overlap = dot(first.iter().copied(), &other);
    let rest = other.iter().zip(&first).map(|(o, f)| o - overlap * f);
    let second = with_length(&rest.collect_vec(), 1.0);
    let direction = |angle: &f64| {
        let (sin, cos) = libm::sincos(angle.to_radians());
        let shake = unit_vector(draws, size);
        (0..size)
            .map(|i| cos * first[i] + sin * second[i] + noise * shake[i])
            .collect()
    };
    TIGHT_ANGLES.iter().map(direction).collect()
}

/// Up to 12 points in shuffled order, at least 1 apart in x, in a cylinder about the x-axis. One in
/// eight of those outside the tight five lies inside the wall.
pub fn on_the_wall(draws: &mut Draws, diameter: f64, dimension: usize) -> Points {
    let size = dimension - 1;
    let (before, tight, after) = if draws.below(4) > 0 {
        let noise = pick(draws, &[0.0, 1e-9, 1e-4, 1e-2]);
        let tight = tight_directions(draws, size, noise);
        (
            pick(draws, &[0, 0, 1, 2]),
            tight,
            pick(draws, &[0, 0, 1, 2]),
        )
    } else {
        (4 + draws.below(9), Vec::new(), 0)
    };
    let (mut points, mut x, sense) = (Vec::new(), 0.0, pick(draws, &[1.0, -1.0]));
    for index in 0..before + tight.len() + after {
        let planted = index.checked_sub(before).and_then(|at| tight.get(at));
        x += if planted.is_some() {
            1.0
        } else {
            gap(draws, true)
        };
        let across = match planted {
            Some(direction) => with_length(direction, diameter / 2.0),
            None => {
                let depth = (8.0 * draws.uniform()).min(1.0);
                with_length(&unit_vector(draws, size), depth * diameter / 2.0)
            }
        };
        points.push([vec![sense * x], across].concat());
    }
    let order = draws.shuffled(points.len());
    let coordinates = order.into_iter().flat_map(|index| points[index].clone());
    Points::new(dimension, coordinates.collect(), Metric::Euclidean)
        .expect("drawn points are finite")
}
