//! The points as the sweeps from the two ends of the strip see them.

use crate::geometry::{Points, Strip};
use crate::solvers::model::costs::{Costs, Frame};

pub struct Course {
    pub(super) sides: [(Costs, Frame); 2],
    /// A typical number of points in a stretch as long as the strip is wide.
    pub crowding: usize,
}

impl Course {
    /// `costs` are those of the `sorted` points, after a hub if they have one. The points are
    /// needed only at first.
    pub fn new(costs: Costs, sorted: impl std::ops::Deref<Target = Points>, strip: &Strip) -> Self {
        let frame = Frame::new(&sorted, strip, &costs);
        drop(sorted);
        let (crowding, from_right) = (frame.crowding(), (costs.reversed(), frame.reversed(&costs)));
        Self {
            sides: [(costs, frame), from_right],
            crowding,
        }
    }

    pub fn costs(&self) -> &Costs {
        &self.sides[0].0
    }
}
