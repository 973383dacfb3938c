use itertools::Itertools;

use super::largest_within;
use crate::instances::Draws;
use crate::solvers::Arranged;
use crate::testing::samples::{assert_close, solved};
use crate::testing::seeded::rounds;
use crate::{Metric, Points, Solver};

fn points(rows: impl IntoIterator<Item = Vec<f64>>) -> Points {
    let rows = rows.into_iter().collect_vec();
    Points::new(rows[0].len(), rows.concat(), Metric::Euclidean).unwrap()
}

fn applies(points: &Points) -> bool {
    Arranged::new(points, None).unwrap().meets_hypothesis
}

/// Points 1 apart that stand at these angles on a wall about the line y = 7, z = −3.
fn on_a_wall(diameter: f64, degrees: impl IntoIterator<Item = f64>) -> Vec<Vec<f64>> {
    let point = |(x, angle): (u32, f64)| {
        let (sin, cos) = angle.to_radians().sin_cos();
        vec![
            x.into(),
            7.0 + diameter / 2.0 * cos,
            -3.0 + diameter / 2.0 * sin,
        ]
    };
    (0..).zip(degrees).map(point).collect()
}

#[test]
fn the_last_bit_of_the_diameter_decides() {
    let bound = largest_within(&"2.5037".parse().unwrap());
    for (dimension, scale) in [(3, 1.0), (4, 2f64.powi(-300)), (7, 2f64.powi(200))] {
        let zigzag = |diameter: f64, first_x: f64| {
            points((0..9).map(|i| {
                let mut point = vec![0.0; dimension];
                point[0] = scale * if i == 0 { first_x } else { i.into() };
                point[dimension - 1] = scale * diameter * [0.5, -0.5][i as usize % 2];
                point
            }))
        };
        assert!(applies(&zigzag(bound, 0.0)));
        assert!(!applies(&zigzag(bound.next_up(), 0.0)));
        assert!(!applies(&zigzag(bound, 1e-15)));
    }
}

/// No two of these points are as far apart as the diameter, and the middle of their box is off the
/// axis.
#[test]
fn the_smallest_cylinder_is_found() {
    let triangle = |diameter| {
        points(on_a_wall(
            diameter,
            (0..30).map(|i| 10.0 + 120.0 * f64::from(i)),
        ))
    };
    assert!(applies(&triangle(2.5037 - 1e-11)));
    assert!(!applies(&triangle(2.5037 + 1e-11)));
}

#[test]
fn a_ball_may_rest_on_a_point_for_each_dimension() {
    let corners = (0..99).map(|i| {
        let mut point = vec![0.0; 100];
        (point[0], point[i + 1]) = (i as f64, 1.25);
        point
    });
    assert!(applies(&points(corners)));
}

#[test]
fn the_counterexample_is_solved_without_the_theorem() {
    let five = |diameter| {
        points(on_a_wall(
            diameter,
            [0.0, 87.9128, 225.8670, 311.8228, 146.5411],
        ))
    };
    let (best, bitonic) = (
        solved(&five(2.5038), Solver::Auto),
        solved(&five(2.5038), Solver::Bitonic),
    );
    assert!(best.optimal && !bitonic.optimal && best.length < bitonic.length - 2e-5);
    let within = solved(&five(2.50369), Solver::Auto);
    assert!(within.optimal && within.solver == Solver::Bitonic && within.reason.contains("2.5037"));
}

/// A tilted direction is only estimated, so that cylinder is narrower.
#[test]
fn auto_uses_the_theorem_along_any_direction() {
    for seed in rounds(12) {
        let mut draws = Draws::new(seed);
        let wall = on_a_wall(
            [2.5, 2.0, 2.5][seed as usize % 3],
            (0..400).map(|_| 360.0 * draws.uniform()),
        );
        let turned = points(wall.into_iter().map(|p| match seed % 3 {
            0 => vec![p[1], p[2], 5.0, -p[0]],
            1 => vec![0.6 * p[0] - 0.8 * p[1], 0.8 * p[0] + 0.6 * p[1], p[2]],
            _ => vec![3.7 * p[0], 3.7 * p[1], 3.7 * p[2]],
        }));
        let solution = solved(&turned, Solver::Auto);
        assert!(
            solution.optimal && solution.solver == Solver::Bitonic,
            "{seed}"
        );
        assert_close(solution.length, solved(&turned, Solver::Sweep).length, seed);
    }
}
