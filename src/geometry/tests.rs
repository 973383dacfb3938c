use std::f64::consts::PI;

use super::sphere::EARTH_RADIUS;
use super::{Metric, Points};
use crate::testing::samples::places;
use crate::testing::seeded::rounds;

#[test]
fn great_circles_have_their_known_lengths() {
    let degrees = |a: [f64; 2], b: [f64; 2]| {
        Points::new(2, [a, b].concat(), Metric::GreatCircle)
            .unwrap()
            .distance(0, 1)
            / EARTH_RADIUS
            * 180.0
            / PI
    };
    let pairs = [
        ([179.5, 0.0], [-179.5, 0.0], 1.0),
        ([10.0, 89.0], [-170.0, 89.0], 2.0),
        ([0.0, 0.0], [90.0, 45.0], 90.0),
        ([20.0, 30.0], [-160.0, -30.0], 180.0),
        ([0.0, 0.0], [179.999999, 0.0], 179.999999),
        ([7.0, 50.0], [7.0, 50.000001], 0.000001),
    ];
    for (a, b, expected) in pairs {
        assert!((degrees(a, b) - expected).abs() < 1e-13, "{a:?} {b:?}");
    }
    assert_eq!(
        [
            degrees([180.0, 5.0], [-180.0, 5.0]),
            degrees([1.0, 90.0], [2.0, 90.0])
        ],
        [0.0; 2]
    );
}

/// The haversine formula, and the formula of TSPLIB's documentation.
#[test]
#[expect(clippy::approx_constant, reason = "TSPLIB prescribes these digits")]
fn spherical_distances_equal_the_textbook_formulas() {
    for points in rounds(20_000).map(|seed| places(seed, 2..=2)) {
        let (a, b, found) = (points.point(0), points.point(1), points.distance(0, 1));
        assert_eq!(found, points.in_space().distance(0, 1));
        if points.metric() == Metric::Geo {
            let [a, b] = [a, b].map(|place| {
                [0, 1].map(|axis| {
                    3.141592 * (place[axis].trunc() + 5.0 * place[axis].fract() / 3.0) / 180.0
                })
            });
            let [q1, q2, q3] = [a[1] - b[1], a[0] - b[0], a[0] + b[0]].map(f64::cos);
            assert_eq!(
                found,
                (6378.388
                    * (0.5 * ((1.0 + q1) * q2 - (1.0 - q1) * q3))
                        .clamp(-1.0, 1.0)
                        .acos()
                    + 1.0)
                    .floor()
            );
        } else {
            let half = |degrees: f64| (degrees.to_radians() / 2.0).sin().powi(2);
            let haversine = half(a[1] - b[1])
                + a[1].to_radians().cos() * b[1].to_radians().cos() * half(a[0] - b[0]);
            assert!(
                (half((found / EARTH_RADIUS).to_degrees()).sqrt() - haversine.sqrt()).abs() < 1e-14,
                "{a:?} {b:?}"
            );
        }
    }
}
