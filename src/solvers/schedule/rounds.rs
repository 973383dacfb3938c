//! Gives each method its turn, with twice the work in every round. Turns are measured in counts and
//! never in time, so a run that ends optimal takes the same course on any machine.

use super::race::{self, Race};
use super::standing::Standing;
use super::strip_shape::StripShape;
use crate::solvers::bounds::Ascent;
use crate::solvers::limits::{Budget, Limit};
use crate::solvers::local_search::{LocalSearch, greedy, snake};
use crate::solvers::model::costs::Costs;
use crate::solvers::model::problem::{Problem, with_ends};
use crate::solvers::spatial::neighbours::Neighbours;
use crate::solvers::sweep::{Patience, Reached, Sweep, Tuning};

/// After one round, a larger gap suggests a tour of the wrong shape.
const USUAL_GAP: f64 = 0.02;
/// A round that takes less than this share off the gap has stalled.
const STALL: f64 = 0.005;

const FIRST_EFFORT: usize = 200;

/// The memory that the rounds hold, beside that of the sweeps.
pub fn bytes(problem: &Problem) -> usize {
    problem.nodes() * (640 + 48 * problem.strip.direction.len())
}

/// The two sides of the gap.
struct Sides<'a> {
    costs: &'a Costs,
    neighbours: &'a Neighbours,
    search: LocalSearch<'a>,
    ascent: Ascent<'a>,
    round: u32,
    /// The last round's kicks found nothing, so the tour may well be a shortest one.
    is_stale: bool,
}

impl<'a> Sides<'a> {
    fn new(
        problem: &Problem,
        costs: &'a Costs,
        neighbours: &'a Neighbours,
        standing: &mut Standing,
        budget: Budget,
    ) -> Result<Self, Limit> {
        let mut starts = vec![standing.tour.clone()];
        let descend = || {
            if standing.tour.is_empty() {
                let ends = problem.ends();
                let winding = snake::tour(&problem.points(), problem.strip, ends.is_some());
                let through_hub = |ends| {
                    [0].into_iter()
                        .chain(
                            with_ends(winding.clone(), ends)
                                .into_iter()
                                .map(|point| point + 1),
                        )
                        .collect()
                };
                starts = vec![
                    greedy::tour(costs, neighbours, &[], budget)?,
                    ends.map_or(winding.clone(), through_hub),
                ];
                // Winding suits a band, where the greedy tour ends in one long edge that no local
                // move removes.
                let greedy = costs.total(&starts[0]);
                starts.retain(|tour| 10 * costs.total(tour) <= 11 * greedy);
            }
            let searches = starts.iter().map(|tour| {
                let mut search = LocalSearch::new(costs, neighbours, tour);
                // A limit shows again at the next check.
                let _ = search.improve(0, budget);
                search
            });
            Ok(searches
                .min_by_key(|search| search.length)
                .expect("one start stays"))
        };
        let (search, ascent) = rayon::join(descend, || Ascent::new(costs, neighbours, budget));
        search
            .iter()
            .for_each(|search| standing.offer(costs, search.tour()));
        ascent
            .iter()
            .for_each(|ascent| standing.raise(ascent.best.bound));
        budget.check(0)?;
        Ok(Self {
            costs,
            neighbours,
            search: search?,
            ascent: ascent?,
            round: 0,
            is_stale: false,
        })
    }

    /// The number of steps that the ascent takes in this round. The other methods get about as much
    /// time.
    fn effort(&self) -> usize {
        FIRST_EFFORT << self.round.min(30)
    }

    /// With good multipliers the 1-tree has the shape of a tour at large, which local moves cannot
    /// always reach.
    fn follow_tree(&mut self, standing: &mut Standing, budget: Budget) -> Result<(), Limit> {
        if self.costs.gap(standing.length, standing.bound) > USUAL_GAP {
            let start = greedy::tour(self.costs, self.neighbours, &self.ascent.best.edges, budget)?;
            let mut search = LocalSearch::new(self.costs, self.neighbours, &start);
            search.improve(self.costs.len(), budget)?;
            standing.offer(self.costs, search.tour());
        }
        Ok(())
    }

    /// Returns whether the gap shrank by much.
    fn narrow(
        &mut self,
        has_race: bool,
        standing: &mut Standing,
        budget: Budget,
    ) -> Result<bool, Limit> {
        if standing.length < self.search.length {
            self.search.restart_from(&standing.tour);
        }
        let (steps, before) = (self.effort(), self.search.length - self.ascent.best.bound);
        let kicks = steps * self.costs.len().max(1000)
            / if self.is_stale && has_race {
                8 * FIRST_EFFORT
            } else {
                FIRST_EFFORT
            };
        let length = self.search.length;
        let outcomes = rayon::join(
            || self.search.improve(kicks, budget),
            || self.ascent.climb(steps, &standing.tour, budget),
        );
        standing.offer(self.costs, self.search.tour());
        standing.raise(self.ascent.best.bound);
        outcomes.0.and(outcomes.1)?;
        if self.round == 0 {
            self.follow_tree(standing, budget)?;
        }
        (self.round, self.is_stale) = (self.round + 1, self.search.length == length);
        Ok(((self.search.length - self.ascent.best.bound) as f64) < (1.0 - STALL) * before as f64)
    }
}

/// Improves tour and bound, with no sweep, until they stall or a limit is reached.
pub fn narrow(
    problem: &Problem,
    costs: &Costs,
    standing: &mut Standing,
    budget: Budget,
) -> Result<(), Limit> {
    let neighbours = Neighbours::new(costs, costs.places(), budget)?;
    let mut sides = Sides::new(problem, costs, &neighbours, standing, budget)?;
    while !standing.is_closed(costs, budget) && sides.narrow(false, standing, budget)? {}
    Ok(())
}

/// Goes on from a `paused` sweep, or from the limit that ended it, until `standing` has a shortest
/// tour.
pub fn close(
    problem: &Problem,
    costs: &Costs,
    paused: Result<Box<Sweep>, Limit>,
    tuning: Tuning,
    standing: &mut Standing,
    budget: Budget,
) -> Result<(), Limit> {
    let neighbours = Neighbours::new(costs, costs.places(), budget)?;
    let (rest, points) = (budget.share(bytes(problem), 1), problem.points());
    let shape = StripShape::new(&points, problem.strip, problem.ends(), costs, &neighbours);
    let around_outlier = shape.around_outlier(&points);
    let mut plain = match &around_outlier {
        Some(course) => {
            drop(paused);
            Ok(Sweep::new(course, tuning))
        }
        None => paused,
    };
    let held = |plain: &Result<Box<Sweep>, _>| plain.as_ref().map_or(0, |sweep| sweep.bytes());
    if let Some((tour, bound)) =
        shape.without_knots(&points, costs, tuning, rest.share(held(&plain), 1))?
    {
        standing.offer(costs, tour);
        standing.raise(bound);
    }
    // Returns whether the sweep has finished.
    let resume = |plain: &mut Result<Box<Sweep>, Limit>, states: usize, standing: &mut Standing| {
        let sweep = std::mem::replace(plain, Err(Limit::Time));
        match sweep.and_then(|sweep| {
            sweep.advance(
                Patience {
                    states,
                    watches_pace: false,
                },
                rest,
            )
        }) {
            Ok(Reached::End(tour)) => {
                standing.tour = shape.renamed(tour);
                return true;
            }
            Ok(Reached::Pause(sweep)) => *plain = Ok(sweep),
            Err(limit) => *plain = Err(limit),
        }
        false
    };
    if around_outlier
        .as_ref()
        .is_some_and(|course| resume(&mut plain, super::first_patience(course), standing))
    {
        return Ok(());
    }
    let mut sides = Sides::new(problem, costs, &neighbours, standing, budget)?;
    let mut race = (costs.len() <= race::MAX_NODES).then(|| Race::new(tuning.first_cap));
    while !standing.is_closed(costs, budget) {
        let is_gaining = sides.narrow(race.is_some(), standing, budget)?;
        if let Some(race) = race.as_mut().filter(|_| !standing.is_closed(costs, budget)) {
            race.run(
                costs,
                &sides.ascent.best,
                standing,
                tuning,
                rest.share(held(&plain), 1),
            )?;
        }
        if standing.is_closed(costs, budget) {
            break;
        }
        let stuck_at = race
            .as_ref()
            .map_or(Some(Limit::OpenPaths), |race| race.stuck_at);
        let is_wide = plain
            .as_ref()
            .is_ok_and(|sweep| sweep.crowding() > super::WIDE);
        let states = sides.effort() * costs.len()
            / if is_wide {
                200
            } else if race.is_some() {
                8
            } else {
                4
            };
        let states = match (&plain, stuck_at.filter(|_| !is_gaining)) {
            (Err(limit), Some(other)) => {
                return Err(if other == Limit::Memory {
                    other
                } else {
                    *limit
                });
            }
            // Nothing else is getting anywhere.
            (Ok(_), Some(_)) => usize::MAX,
            (_, None) => states,
        };
        if resume(&mut plain, states, standing) {
            break;
        }
    }
    Ok(())
}
