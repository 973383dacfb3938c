//! The points as the sweeps from the two ends of the strip see them.

use super::WorkLimit;
use crate::geometry::{Points, Strip};
use crate::solvers::model::costs::{Costs, Frame};
use crate::solvers::model::tuning::Tuning;

pub struct Sides {
    pub(super) from_ends: [(Costs, Frame); 2],
    /// A typical number of points in a stretch as long as the strip is wide.
    pub crowding: usize,
}

impl Sides {
    /// `costs` are those of the `sorted` points, after a hub if they have one. The points are
    /// needed only at first.
    pub fn new(costs: Costs, sorted: impl std::ops::Deref<Target = Points>, strip: &Strip) -> Self {
        let frame = Frame::new(&sorted, strip, &costs);
        drop(sorted);
        let (crowding, from_right) = (frame.crowding(), (costs.reversed(), frame.reversed(&costs)));
        Self {
            from_ends: [(costs, frame), from_right],
            crowding,
        }
    }

    pub fn costs(&self) -> &Costs {
        &self.from_ends[0].0
    }

    /// The work that their sweep gets for this effort, which is 0 before any other method starts.
    pub fn work_limit(&self, effort: usize, tuning: &Tuning) -> WorkLimit {
        let share = if self.crowding > tuning.wide_crowding {
            tuning.wide_strip
        } else {
            tuning.narrow_strip
        };
        let nodes = self.costs().len();
        let states = match effort {
            0 => share
                .head_start_per_node
                .saturating_mul(nodes)
                .min(share.most_head_start),
            _ => effort.saturating_mul(nodes) / share.effort_per_state,
        };
        WorkLimit {
            refund: share.refund,
            ..WorkLimit::of(states)
        }
    }
}
