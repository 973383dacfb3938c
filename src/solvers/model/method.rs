//! What the scheduler asks of a method: work for so long, offer a tour or a bound, and say why you
//! stopped.

use crate::solvers::limits::{Budget, Limit};
use crate::solvers::model::costs::Total;
use crate::solvers::model::incumbent::{Incumbent, OneTree};
use crate::solvers::model::tuning::Tuning;

/// Tours are lists of all nodes of the `Curve`. Measure an edge with its `costs.length`, and a tour
/// with `costs.total`. For a path, node 0 is the hub: its edges count too, but they keep no triangle
/// inequality.
///
/// A method counts its work and never reads a clock, so that a run that ends optimal takes the same
/// steps on any machine. In every long loop it calls `turn.budget.check` with the bytes that it uses.
pub trait Method: Send {
    fn take_turn(&mut self, turn: &Turn) -> Report;

    /// The memory that it keeps between turns, beyond what `Tuning::bytes_per_node` allows for.
    fn bytes(&self) -> usize {
        0
    }
}

pub struct Turn<'a> {
    /// From 0. Round 0 is for a first tour and a first bound, so the incumbent has neither yet. A
    /// method that needs one answers `Report::new(Pause::Working)`, and starts in round 1.
    pub round: u32,
    /// How long to work: about as long as this many passes over a few edges at each node. It is 0 in
    /// round 0.
    pub effort: usize,
    pub incumbent: &'a Incumbent,
    pub budget: Budget<'a>,
}

pub struct Report {
    /// The scheduler checks it, and keeps it if it is the shortest so far.
    pub tour: Option<Vec<usize>>,
    /// No tour is shorter. The scheduler has to trust this, so a wrong one is a false "optimal".
    pub bound: Option<Total>,
    /// Multipliers that are better than the incumbent's. Their bound counts too.
    pub tree: Option<OneTree>,
    pub pause: Pause,
}

/// Why a turn ended.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Pause {
    /// The effort is spent, and more would help. The run goes on while any method says this.
    Working,
    /// It gained next to nothing, and gets less effort in the next round. If no method is `Working`,
    /// the run ends open.
    Stalled,
    /// It has nothing more to offer, and gets no more turns.
    Done,
    /// The report has a tour, which is a shortest one.
    Proved,
    /// Time and an interrupt end the run. After another limit it may try again in the next round.
    Stopped(Limit),
}

impl Pause {
    /// For a method that took `gain` off the gap in this turn.
    pub fn after_gain(gain: Total, turn: &Turn, tuning: &Tuning) -> Self {
        if gain as f64 > tuning.stall * turn.incumbent.gap() as f64 {
            Self::Working
        } else {
            Self::Stalled
        }
    }
}

impl Report {
    /// With nothing to offer.
    pub fn new(pause: Pause) -> Self {
        Self {
            tour: None,
            bound: None,
            tree: None,
            pause,
        }
    }

    /// The higher of its bound and its tree's. No length is negative, so 0 stands for none.
    pub fn best_bound(&self) -> Total {
        let of_tree = self.tree.as_ref().map(|tree| tree.bound);
        self.bound.max(of_tree).unwrap_or(0)
    }

    pub fn with_bound(self, bound: Total) -> Self {
        Self {
            bound: Some(bound),
            ..self
        }
    }

    pub fn with_tour(self, tour: Vec<usize>) -> Self {
        Self {
            tour: Some(tour),
            ..self
        }
    }
}

impl From<Limit> for Report {
    fn from(limit: Limit) -> Self {
        Self::new(Pause::Stopped(limit))
    }
}
