//! The methods that take turns, and one round of them.

use rayon::prelude::*;

use crate::geometry::tour;
use crate::solvers::bounds::Ascent;
use crate::solvers::curve::Curve;
use crate::solvers::limits::{Budget, Limit};
use crate::solvers::local_search::Improver;
use crate::solvers::model::costs::{Costs, Total};
use crate::solvers::model::incumbent::Incumbent;
use crate::solvers::model::method::{Method, Pause, Report, Turn};
use crate::solvers::model::problem::Problem;
use crate::solvers::model::tuning::Tuning;
use crate::solvers::sweep::{
    BoundedSweeps, OutlierSweep, StripSweep, SweepState, ThinnedSweep, TourMerging,
};

/// Past this round the effort stays the same, so that it cannot overflow.
const LAST_DOUBLING: u32 = 30;

/// The stages of a round, in order. The methods of one stage run side by side, and see the incumbent
/// as the stage before left it. They split the memory evenly. A new method joins the first stage,
/// unless it needs this round's results. Without a `sweep` along the strip, no sweep takes part.
pub fn stages<'a>(
    problem: &'a Problem,
    curve: &'a Curve,
    sweep: Option<SweepState<'a>>,
    tuning: Tuning,
) -> Vec<Vec<Participant<'a>>> {
    let mut stages = vec![vec![
        Participant::new(Improver::new(problem, curve, tuning)),
        Participant::new(Ascent::new(curve, tuning)),
        Participant::new(TourMerging::new(curve, tuning)),
    ]];
    if let Some(sweep) = sweep {
        stages.extend([
            vec![Participant::new(OutlierSweep::new(problem, curve, tuning))],
            vec![Participant::new(ThinnedSweep::new(problem, curve, tuning))],
            vec![Participant::new(BoundedSweeps::new(curve, tuning))],
            vec![Participant::new(StripSweep::new(sweep, curve, tuning))],
        ]);
    }
    stages
}

pub fn effort_in(round: u32, tuning: &Tuning) -> usize {
    match round {
        0 => 0,
        _ => tuning.first_effort << (round.min(LAST_DOUBLING) - 1),
    }
}

pub struct Participant<'a> {
    /// For the message of a failed check.
    pub name: &'static str,
    pub method: Box<dyn Method + 'a>,
    /// How its last turn ended.
    pause: Pause,
}

impl<'a> Participant<'a> {
    fn new<M: Method + 'a>(method: M) -> Self {
        Self {
            name: std::any::type_name::<M>(),
            method: Box::new(method),
            pause: Pause::Working,
        }
    }

    /// Stops the program at a report that cannot be right, before it leads to a false "optimal".
    pub fn check(&self, report: &Report, costs: &Costs, known_length: Total) {
        let name = self.name;
        match &report.tour {
            Some(offered) => assert!(
                tour::is_tour(costs.len(), offered),
                "{name} offered a tour that does not have every node once"
            ),
            None => assert!(
                report.pause != Pause::Proved,
                "{name} claimed a proof, but offered no tour"
            ),
        }
        let bound = report.best_bound();
        assert!(
            bound <= known_length,
            "{name} offered the bound {bound}, above a tour of length {known_length}"
        );
    }
}

pub enum RoundEnd {
    /// Another round may narrow the gap.
    Open,
    /// A shortest tour of the curve's nodes.
    Proved(Vec<usize>),
    Stopped(Limit),
}

pub struct Portfolio<'a> {
    pub curve: &'a Curve,
    stages: Vec<Vec<Participant<'a>>>,
    round: u32,
    tuning: Tuning,
}

impl<'a> Portfolio<'a> {
    pub fn new(
        problem: &'a Problem,
        curve: &'a Curve,
        sweep: Option<SweepState<'a>>,
        tuning: Tuning,
    ) -> Self {
        Self {
            curve,
            stages: stages(problem, curve, sweep, tuning),
            round: 0,
            tuning,
        }
    }

    pub fn round(&mut self, incumbent: &mut Incumbent, budget: Budget) -> RoundEnd {
        for stage in 0..self.stages.len() {
            let reports = self.take_turns(stage, incumbent, budget);
            let end = self.accept(reports, incumbent, budget);
            if !matches!(end, RoundEnd::Open) {
                return end;
            }
            self.stages[stage].retain(|participant| participant.pause != Pause::Done);
        }
        self.round += 1;
        let any = |pause| {
            self.participants()
                .any(|participant| participant.pause == pause)
        };
        if any(Pause::Working) {
            RoundEnd::Open
        } else if any(Pause::Stopped(Limit::Memory)) {
            RoundEnd::Stopped(Limit::Memory)
        } else {
            RoundEnd::Stopped(Limit::OpenPaths)
        }
    }

    fn participants(&self) -> impl Iterator<Item = &Participant<'a>> {
        self.stages.iter().flatten()
    }

    fn take_turns(&mut self, stage: usize, incumbent: &Incumbent, budget: Budget) -> Vec<Report> {
        let effort = effort_in(self.round, &self.tuning);
        let held: usize = self
            .participants()
            .map(|participant| participant.method.bytes())
            .sum();
        let users = self.stages[stage].len();
        let take_turn = |participant: &mut Participant| {
            let report = participant.method.take_turn(&Turn {
                round: self.round,
                effort: match participant.pause {
                    Pause::Stalled => effort / self.tuning.stalled_divisor,
                    _ => effort,
                },
                incumbent,
                budget: budget.share(held - participant.method.bytes(), users),
            });
            participant.check(&report, &self.curve.costs, incumbent.length);
            participant.pause = report.pause;
            report
        };
        self.stages[stage].par_iter_mut().map(take_turn).collect()
    }

    /// The reports count in their order, whichever thread finished first.
    fn accept(&self, reports: Vec<Report>, incumbent: &mut Incumbent, budget: Budget) -> RoundEnd {
        let (costs, mut end) = (&self.curve.costs, RoundEnd::Open);
        for report in reports {
            match (report.pause, &report.tour, &end) {
                // A turn that was cut short must not decide which tour is called optimal.
                (Pause::Stopped(limit), ..) if limit.ends_the_run() => {
                    end = RoundEnd::Stopped(limit)
                }
                (Pause::Proved, Some(tour), RoundEnd::Open) => end = RoundEnd::Proved(tour.clone()),
                _ => {}
            }
            incumbent.bound = incumbent.bound.max(report.best_bound());
            if let Some(tour) = report.tour {
                incumbent.offer(costs, tour);
            }
            if let Some(tree) = report.tree {
                incumbent.tree = Some(tree);
            }
        }
        if incumbent.has_tour() {
            assert!(
                incumbent.bound <= incumbent.length,
                "a bound of round {} is above a tour",
                self.round
            );
            let length = costs.true_length(incumbent.length);
            budget.report_gap(length, costs.true_bound(incumbent.bound));
        }
        match end {
            RoundEnd::Open if incumbent.is_optimal(costs) => {
                RoundEnd::Proved(incumbent.tour.clone())
            }
            end => end,
        }
    }
}
