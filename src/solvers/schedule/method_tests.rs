//! Most small runs end in round 1, and would hide a fault of a later round. Here the incumbent stays
//! a little too long, so every method has to keep working.

use rayon::prelude::*;

use super::portfolio::{effort_in, stages};
use super::testing::{Task, bounds_at_once, plain};
use super::tests::knotted;
use crate::geometry::Points;
use crate::instances::Kind;
use crate::solvers::curve::Curve;
use crate::solvers::limits::Limit;
use crate::solvers::model::incumbent::Incumbent;
use crate::solvers::model::method::{Method, Pause, Turn};
use crate::solvers::model::tuning::Tuning;
use crate::solvers::sweep::{Sides, Sweep, SweepState, ThinnedSweep};
use crate::testing::samples::{any_set, budget, generated};
use crate::testing::seeded::rounds;

const ROUNDS: u32 = 5;

/// Checks every report against the sweep along the strip. Returns how many methods lasted.
fn drive_every_method(points: &Points, seed: u64) -> usize {
    let task = Task::new(points, seed);
    let problem = task.problem();
    if problem.nodes() <= 3 {
        return 0;
    }
    let curve = Curve::find(&problem, budget()).unwrap();
    let (costs, sorted) = (&curve.costs, problem.points());
    let sides = Sides::new(problem.costs(), sorted, problem.strip);
    let shortest = Sweep::new(&sides, plain()).finish(budget()).unwrap();
    let mut tour = curve.in_curve_order(&shortest);
    let optimum = costs.total(&tour);
    let middle = tour.len() / 2;
    tour.swap(middle, middle + 1);

    let tuning = Tuning {
        first_effort: 25,
        ..bounds_at_once()
    };
    let sweep = Some(SweepState::Stopped(Limit::Memory));
    let mut participants: Vec<_> = (stages(&problem, &curve, sweep, tuning).into_iter())
        .flatten()
        .collect();
    let mut incumbent = Incumbent::default();
    for round in 0..ROUNDS {
        participants.retain_mut(|participant| {
            let report = participant.method.take_turn(&Turn {
                round,
                effort: effort_in(round, &tuning),
                incumbent: &incumbent,
                budget: budget(),
            });
            participant.check(&report, costs, optimum);
            if let (Pause::Proved, Some(proved)) = (report.pause, &report.tour) {
                let (name, length) = (participant.name, costs.total(proved));
                assert!(
                    costs.ceiling(length) <= optimum,
                    "seed {seed}: {name} called {length} optimal, but {optimum} is"
                );
            }
            if let Some(tree) = report.tree {
                (incumbent.bound, incumbent.tree) = (tree.bound.max(0), Some(tree));
            }
            !matches!(report.pause, Pause::Done | Pause::Proved)
        });
        incumbent.offer(costs, tour.clone());
    }
    participants.len()
}

#[test]
fn later_rounds_keep_to_the_optimum_on_small_sets() {
    let drive = |seed| drive_every_method(&any_set(seed, 6..=14), seed);
    assert!(rounds(100).into_par_iter().map(drive).sum::<usize>() > 100);
}

#[test]
fn later_rounds_keep_to_the_optimum_on_long_strips() {
    let drive = |seed| drive_every_method(&generated(Kind::Uniform, 600, 6.0, seed), seed);
    assert!(rounds(4).into_par_iter().map(drive).sum::<usize>() > 4);
}

/// With no excess, knots count that are small enough for the sweep along the strip to be the judge.
#[test]
fn thinned_knots_give_a_bound_and_a_whole_tour() {
    let has_bound = |&seed: &u64| {
        let task = Task::new(&knotted(seed, 40, 9), seed);
        let problem = task.problem();
        let curve = Curve::find(&problem, budget()).unwrap();
        let tuning = Tuning {
            knot_excess: 0,
            ..Tuning::default()
        };
        let report = ThinnedSweep::new(&problem, &curve, tuning).take_turn(&Turn {
            round: 1,
            effort: 1000,
            incumbent: &Incumbent::default(),
            budget: budget(),
        });
        let Some((bound, tour)) = report.bound.zip(report.tour) else {
            return false;
        };
        let (bound, optimum) = (curve.costs.true_bound(bound), task.solved(plain()));
        let length = task.length(&problem.route(curve.in_strip_order(&tour)));
        assert!(
            0.8 * optimum < bound && bound <= optimum && optimum <= length * (1.0 + 1e-12),
            "seed {seed}: {bound}, {optimum}, {length}"
        );
        true
    };
    let count = rounds(48).into_par_iter().filter(has_bound).count();
    assert!(count > 8, "{count}");
}
