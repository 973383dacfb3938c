//! Rule: an exchange with the state's own last few edges would shorten the tour.

use crate::solvers::model::costs::Cost;
use crate::solvers::sweep::state::{End, Layer, Link, Mask, NONE};
use crate::solvers::sweep::trail::Trail;
use crate::solvers::sweep::window::Window;

/// This is 2⁶¹: above any real insertion, which is two costs of under 2⁵⁵, and three of it still fit.
pub const NO_INSERTION: Cost = Cost::MAX / 4;

/// The outlooks that are remembered for each step of depth. A forgotten one is only worked out again.
const MEMO_PER_DEPTH: usize = 64;

/// What is left of an end's targets, and its cheapest insertion into a finished edge.
#[derive(Clone, Copy)]
pub struct Outlook {
    pub targets: Mask,
    pub insertion: Cost,
}

/// One point's edges back, and the points that they finished.
struct Arrival {
    point: u32,
    /// The other end of each edge, and the edge's cost.
    edges: [(u32, Cost); 2],
    /// Each point that now has both neighbours, and what its removal would save.
    finished: [(u32, Cost); 3],
}

impl Arrival {
    #[inline(always)]
    fn new(window: &Window, point: u32, links: [Link; 2]) -> Self {
        let mut found = Self {
            point,
            edges: [(NONE, 0); 2],
            finished: [(NONE, 0); 3],
        };
        for (slot, Link { end, beyond }) in links
            .into_iter()
            .enumerate()
            .filter(|(_, link)| link.end != NONE)
        {
            let cost = window.cost(end, point);
            found.edges[slot] = (end, cost);
            if beyond != NONE {
                found.finished[slot] = (
                    end,
                    cost + window.cost(end, beyond) - window.cost(beyond, point),
                );
            }
        }
        let [(a, to_a), (b, to_b)] = found.edges;
        if b != NONE {
            found.finished[2] = (point, to_a + to_b - window.cost(a, b));
        }
        found
    }

    /// Clears the targets q of end p for which, with the edge pq, an exchange with this move gains.
    #[inline(always)]
    fn narrow(
        &self,
        window: &mut Window,
        p: u32,
        Outlook {
            mut targets,
            mut insertion,
        }: Outlook,
    ) -> Outlook {
        let to_point = window.cost(p, self.point);
        for (end, length) in self.edges.into_iter().filter(|&(end, _)| end != NONE) {
            let to_end = window.cost(p, end);
            if end != p && self.point != p {
                insertion = insertion.min(to_end + to_point - length);
                // Whichever way the tour runs, one of the two reconnections keeps it whole.
                let first = window.losses(p, end, to_point - length, targets);
                if first != 0 {
                    targets &= !window.losses(p, self.point, to_end - length, first);
                }
            }
        }
        for (point, saving) in self
            .finished
            .into_iter()
            .filter(|&(point, _)| point != NONE)
        {
            // The finished point moves into the edge pq.
            targets &= !window.losses(p, point, window.cost(p, point) - saving, targets);
        }
        Outlook { targets, insertion }
    }
}

pub struct History {
    /// The number of moves that a new end is compared with.
    depth: usize,
    /// The new point's outlook after each recent step, at the step's number modulo the length.
    memo: Vec<(u32, u32, Outlook)>,
}

impl History {
    pub fn new(depth: usize) -> Self {
        Self {
            depth,
            memo: vec![
                (
                    NONE,
                    NONE,
                    Outlook {
                        targets: 0,
                        insertion: 0
                    }
                );
                MEMO_PER_DEPTH * depth.next_power_of_two()
            ],
        }
    }

    /// The outlook of the newest point as an end, after the history that ends in `step`.
    pub fn outlook(&mut self, window: &mut Window, trail: &Trail, step: u32) -> Outlook {
        self.outlook_after(window, trail, step, 1)
    }

    fn outlook_after(
        &mut self,
        window: &mut Window,
        trail: &Trail,
        step: u32,
        age: usize,
    ) -> Outlook {
        if step == NONE || age > self.depth {
            return Outlook {
                targets: window.near | window.distant,
                insertion: NO_INSERTION,
            };
        }
        let (newest, slot) = (
            window.first as u32 - 1,
            step as usize & (self.memo.len() - 1),
        );
        if let (true, true, outlook) = (
            self.memo[slot].0 == newest,
            self.memo[slot].1 == step,
            self.memo[slot].2,
        ) {
            return outlook;
        }
        let recorded = trail.steps[step as usize];
        let mut outlook = self.outlook_after(window, trail, recorded.previous, age + 1);
        if recorded.links[0].end != NONE {
            outlook = Arrival::new(window, newest - age as u32, recorded.links)
                .narrow(window, newest, outlook);
        }
        self.memo[slot] = (newest, step, outlook);
        outlook
    }
}

/// Compares each end of a state with the state's newest move.
pub fn prune(window: &mut Window, layer: &mut Layer, state: usize) {
    let links = layer.states[state].links;
    if links[0].end == NONE {
        return;
    }
    let newest = Arrival::new(window, window.first as u32 - 1, links);
    let range = layer.states[state].range();
    let last = range.end - 1;
    for index in range.rev() {
        let path = &mut layer.paths[index];
        for side in 0..2 {
            let End {
                point,
                neighbour,
                targets,
                insertion,
            } = path[side];
            if point == window.spared {
                continue;
            }
            if neighbour == NONE && side == 1 {
                path[1] = path[0];
                break;
            }
            let mut outlook = newest.narrow(window, point, Outlook { targets, insertion });
            let is_new_on_path =
                index == last && (point == newest.point || neighbour == newest.point);
            if neighbour != NONE && (outlook.insertion < insertion || is_new_on_path) {
                // The end itself moves into a finished edge, and its neighbour takes the target.
                let lead = outlook.insertion - window.cost(point, neighbour);
                outlook.targets &= !window.losses(point, neighbour, lead, outlook.targets);
            }
            path[side] = End {
                point,
                neighbour,
                targets: outlook.targets,
                insertion: outlook.insertion,
            };
            if outlook.targets == 0 {
                layer.states[state].is_alive = false;
                return;
            }
        }
    }
}
