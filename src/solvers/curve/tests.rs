use itertools::Itertools;

use super::{Curve, pyramidal};
use crate::geometry::{Points, tour};
use crate::instances::Kind;
use crate::solvers::Arranged;
use crate::solvers::model::costs::{Costs, Total};
use crate::solvers::model::difficulty::Difficulty;
use crate::solvers::model::problem::Problem;
use crate::solvers::schedule::testing::Task;
use crate::testing::samples::*;
use crate::testing::seeded::rounds;

/// The curve, and the input's number for each of its nodes. No point repeats.
fn found(points: &Points) -> (Curve, Vec<usize>) {
    let Arranged {
        sorted,
        strip,
        order,
        ..
    } = Arranged::new(points, None).unwrap();
    let curve = Curve::find(&Problem::new(&sorted, &strip, None), budget()).unwrap();
    let numbers = curve.order.iter().map(|&rank| order[rank]).collect();
    (curve, numbers)
}

#[test]
fn the_order_follows_a_spiral_from_one_end_to_the_other() {
    let angles = (100..600).map(|step| (f64::from(step) / 2.0).sqrt() * 2.0);
    let (_, numbers) = found(&planar(
        angles.map(|angle| [angle * angle.cos(), angle * angle.sin()]),
    ));
    assert!(
        numbers
            .iter()
            .tuple_windows()
            .all(|(a, b)| a.abs_diff(*b) == 1)
    );
}

#[test]
fn the_order_finishes_a_spur_as_it_passes() {
    let road = (0..100).map(|x| [f64::from(x), 0.0]);
    let spur = (1..=10).map(|y| [40.0, f64::from(y)]);
    let (_, numbers) = found(&planar(road.chain(spur)));
    let junction = numbers.iter().position(|&point| point == 40).unwrap();
    assert_eq!(
        numbers[junction + 1..=junction + 10],
        (100..110).collect_vec()
    );
}

/// The quadratic program: `ends[i]` is the best pair of strands that end at i and at the last node.
fn least_pyramidal_total(costs: &Costs) -> Total {
    let length = |a, b| Total::from(costs.length(a, b));
    let closed = |ends: &[Total], node| {
        (0..)
            .zip(ends)
            .map(|(end, sum)| sum + length(end, node))
            .min()
            .unwrap()
    };
    let (last, mut ends) = (costs.len() - 1, vec![length(0, 1)]);
    for node in 2..last {
        let jump = closed(&ends, node);
        ends.iter_mut()
            .for_each(|sum| *sum += length(node - 1, node));
        ends.push(jump);
    }
    closed(&ends, last) + length(last - 1, last)
}

#[test]
fn the_pyramidal_tour_equals_the_quadratic_programs_and_a_path_keeps_its_ends() {
    for seed in rounds(400) {
        let task = Task::new(&any_set(seed, 4..=200), seed);
        if task.problem().nodes() > 3 {
            let costs = Curve::find(&task.problem(), budget()).unwrap().costs;
            let found = pyramidal::tour(&costs, budget()).unwrap();
            assert!(tour::is_tour(costs.len(), &found));
            match costs.path_ends() {
                None => assert_close(
                    costs.total(&found) as f64,
                    least_pyramidal_total(&costs) as f64,
                    seed,
                ),
                Some(ends) => assert!(
                    ends.fixed()
                        .all(|end| [found[1], found[found.len() - 1]].contains(&end)),
                    "{seed}"
                ),
            }
        }
    }
}

#[test]
fn the_difficulty_tells_a_trail_a_knot_and_an_area_apart() {
    let trail = generated(Kind::Trail, 3000, 0.0, 1);
    assert_eq!(found(&trail).0.difficulty(), Difficulty::Long);
    assert_eq!(
        found(&generated(Kind::Uniform, 500, 500.0, 1))
            .0
            .difficulty(),
        Difficulty::Wide
    );
    let square = generated(Kind::Uniform, 200, 200.0, 1);
    let centre = trail.iter().nth(1000).unwrap();
    let knot = square
        .iter()
        .map(|point| [0, 1].map(|axis| centre[axis] + point[axis] / 100.0));
    let (curve, numbers) = found(&planar(
        trail.iter().map(|point| [point[0], point[1]]).chain(knot),
    ));
    let difficulty = curve.difficulty();
    assert!(
        matches!(difficulty, Difficulty::CrowdedStretch { near } if numbers[near] >= 3000),
        "{difficulty}"
    );
}
