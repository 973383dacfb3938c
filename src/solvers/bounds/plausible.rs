//! The edges that a tour below some length may use, among all pairs of points.

use rayon::prelude::*;

use super::Bottlenecks;
use super::one_tree::Cells;
use crate::solvers::limits::{Budget, Limit};
use crate::solvers::model::costs::{Cost, Costs, Total};
use crate::solvers::model::incumbent::OneTree;
use crate::solvers::spatial::kd_tree::{KdTree, Visitor};

/// The nodes are searched in this many batches, each spread over the whole curve. The room then comes
/// down early, before it has cost much work.
const BATCHES: usize = 64;
/// How many times their share of the edges the first batches may have.
const SHARE_SLACK: usize = 2;
/// Two weights, each below 2⁵⁹, differ by less than this, so more room would list no more edges.
const MAX_ROOM: Cost = 1 << 60;

/// An edge's *excess* is how much heavier the lightest 1-tree gets if it has to hold that edge.
#[derive(Clone, Copy)]
pub struct PlausibleEdge {
    pub excess: Cost,
    /// The lower node first.
    pub ends: [u32; 2],
}

pub struct Plausible {
    /// Every tour shorter than this uses only these edges.
    pub ceiling: Total,
    /// From the bound up to the ceiling.
    pub room: Cost,
    /// All edges whose excess is below the room.
    pub edges: Vec<PlausibleEdge>,
}

/// The search for the plausible edges from one node to later ones.
struct Onward<'a> {
    tree: &'a OneTree,
    bottlenecks: &'a Bottlenecks,
    cells: &'a Cells<'a>,
    /// Each cell's last node, and its first and last place in `bottlenecks`.
    spans: &'a [[u32; 3]],
    from: usize,
    room: Cost,
    /// More edges than this bring the room down.
    most: usize,
    found: Vec<PlausibleEdge>,
}

impl Visitor for Onward<'_> {
    #[inline]
    fn enters(&self, cell: usize, square: f64) -> bool {
        let ([last_node, first, last], own) =
            (self.spans[cell], self.bottlenecks.places[self.from]);
        last_node as usize > self.from && {
            let heaviest = self.bottlenecks.among(first.min(own), last.max(own));
            (self.cells).may_weigh_less(cell, square, self.from, heaviest + self.room)
        }
    }

    #[inline]
    fn meet(&mut self, to: usize) {
        if to > self.from {
            let weight = self.tree.weight(self.cells.costs(), self.from, to);
            self.offer(weight - self.bottlenecks.between(self.from, to), to);
        }
    }
}

impl Onward<'_> {
    #[inline]
    fn offer(&mut self, excess: Cost, to: usize) {
        let (excess, ends) = (excess.max(0), [self.from as u32, to as u32]);
        if excess < self.room {
            self.found.push(PlausibleEdge { excess, ends });
            if self.found.len() > 2 * self.most {
                self.room = lower_room(&mut self.found, self.most, self.room);
            }
        }
    }
}

/// Keeps at most `most` edges, and returns the room that they are all of.
fn lower_room(edges: &mut Vec<PlausibleEdge>, most: usize, mut room: Cost) -> Cost {
    if edges.len() > most {
        room = room.min(
            edges
                .select_nth_unstable_by_key(most, |edge| edge.excess)
                .1
                .excess,
        );
    }
    edges.retain(|edge| edge.excess < room);
    room
}

impl Plausible {
    /// The ceiling comes down if there are more than `most` edges.
    pub fn new(
        costs: &Costs,
        tree: &OneTree,
        bottlenecks: &Bottlenecks,
        ceiling: Total,
        most: usize,
        budget: Budget,
    ) -> Result<Self, Limit> {
        let (n, points) = (costs.len(), KdTree::new(costs, 1..costs.len()));
        let cells = &Cells::new(&points, &tree.multipliers);
        let spans = &points.summarise(
            |node| {
                [
                    node as u32,
                    bottlenecks.places[node],
                    bottlenecks.places[node],
                ]
            },
            |a, b| [a[0].max(b[0]), a[1].min(b[1]), a[2].max(b[2])],
        );
        let mut room = (ceiling - tree.bound).clamp(0, MAX_ROOM.into()) as Cost;
        let mut edges = Vec::new();
        for batch in 0..BATCHES.min(n) {
            // Each half of a batch has its own room, so the result does not depend on the threads.
            let search = |half: usize| {
                let mut onward = Onward {
                    tree,
                    bottlenecks,
                    cells,
                    spans,
                    from: 0,
                    room,
                    most,
                    found: Vec::new(),
                };
                for from in (batch + half * BATCHES..n).step_by(2 * BATCHES) {
                    budget.check(0)?;
                    onward.from = from;
                    if from == 0 {
                        let second = tree.weight(costs, 0, tree.at_zero[1]);
                        (1..n).for_each(|to| onward.offer(tree.weight(costs, 0, to) - second, to));
                    } else {
                        points.search(from, &mut onward);
                    }
                }
                Ok((onward.room, onward.found))
            };
            let halves: Vec<_> = (0..2)
                .into_par_iter()
                .map(search)
                .collect::<Result<_, _>>()?;
            for (own_room, found) in halves {
                room = room.min(own_room);
                edges.extend(found);
            }
            let share = most.min(most / BATCHES * SHARE_SLACK * (batch + 1) + 2 * n);
            if edges.len() > share + share / 4 {
                room = lower_room(&mut edges, share, room);
            }
        }
        room = lower_room(&mut edges, most, room);
        edges.shrink_to_fit();
        Ok(Self {
            ceiling: ceiling.min(tree.bound + Total::from(room)),
            room,
            edges,
        })
    }
}
