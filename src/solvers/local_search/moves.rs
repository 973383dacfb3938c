//! Chains of 3-opt moves, after Lin and Kernighan. As in their paper, a move removes the edges
//! t1t2, t3t4 and t5t6, and adds t2t3, t4t5 and t6t1.

use std::cell::Cell;
use std::collections::VecDeque;

use super::rope::Rope;
use crate::solvers::model::costs::{Cost, Costs};
use crate::solvers::spatial::neighbours::Neighbours;

/// The most moves in a chain. Only the last needs to close with a gain.
const DEPTH: usize = 4;

/// A tour under repair.
pub struct Mover<'a> {
    costs: &'a Costs,
    neighbours: &'a Neighbours,
    pub rope: Rope,
    /// The exchanges that can still be undone.
    pub journal: Vec<[usize; 4]>,
    /// The points whose edges have changed since they were last tried.
    pending: VecDeque<u32>,
    is_pending: Vec<bool>,
    /// The edges that the chain at hand has added, which it must not remove.
    added: Vec<[usize; 2]>,
    /// The moves looked at so far, which is a measure of time.
    pub tried: Cell<usize>,
}

#[derive(Clone, Copy)]
enum Reconnection {
    TwoOpt,
    /// One 2-opt move after another.
    TwiceTwoOpt,
    /// Two neighbouring stretches trade places.
    Swap,
    /// Two neighbouring stretches are each reversed.
    ReverseBoth,
}

#[derive(Clone, Copy)]
struct ThreeOpt {
    t: [usize; 6],
    how: Reconnection,
    /// What the chain has gained, but for the closing edge t6t1.
    open_gain: Cost,
}

impl<'a> Mover<'a> {
    pub fn new(costs: &'a Costs, neighbours: &'a Neighbours, tour: &[usize]) -> Self {
        let (journal, pending, added, tried) = Default::default();
        Self {
            costs,
            neighbours,
            rope: Rope::new(tour),
            journal,
            pending,
            is_pending: vec![false; tour.len()],
            added,
            tried,
        }
    }

    pub fn wake(&mut self, point: usize) {
        if !std::mem::replace(&mut self.is_pending[point], true) {
            self.pending.push_back(point as u32);
        }
    }

    pub fn exchange(&mut self, points: [usize; 4]) {
        self.rope.exchange(points);
        self.journal.push(points);
    }

    pub fn undo_to(&mut self, length: usize) {
        self.journal
            .drain(length..)
            .rev()
            .for_each(|[a, b, c, d]| self.rope.exchange([a, c, b, d]));
    }

    /// Tries one pending point, and returns the gain. `None` if there is none left.
    pub fn try_next(&mut self) -> Option<Cost> {
        let point = self.pending.pop_front()? as usize;
        self.is_pending[point] = false;
        let start = self.journal.len();
        let gain = [true, false]
            .map(|forward| self.rope.step(point, forward))
            .into_iter()
            .find_map(|t2| self.chain(point, t2));
        for at in start..self.journal.len() {
            self.journal[at]
                .into_iter()
                .for_each(|touched| self.wake(touched));
        }
        Some(gain.unwrap_or(0))
    }

    fn chain(&mut self, t1: usize, mut t2: usize) -> Option<Cost> {
        let (start, mut open_gain) = (self.journal.len(), self.costs.length(t1, t2));
        self.added.clear();
        for depth in 1..=DEPTH {
            let Some(found) = self.best_move(t1, t2, open_gain) else {
                break;
            };
            let [.., t3, t4, t5, t6] = found.t;
            let gain = found.open_gain - self.costs.length(t6, t1);
            if gain > 0 || depth < DEPTH {
                self.apply(found);
            }
            if gain > 0 {
                return Some(gain);
            }
            self.added.extend([[t2, t3], [t4, t5]]);
            (t2, open_gain) = (t6, found.open_gain);
        }
        self.undo_to(start);
        None
    }

    /// The first move that closes with a gain, or else the one that leaves most to go on with.
    fn best_move(&self, t1: usize, t2: usize, open_gain: Cost) -> Option<ThreeOpt> {
        let (rope, length) = (&self.rope, |a, b| self.costs.length(a, b));
        let forward = rope.step(t1, true) == t2;
        // The points that `from` may be joined to, with the gain that is left.
        let joins = |from: usize, gain: Cost| {
            let taken = [true, false].map(|forward| rope.step(from, forward));
            let gains = self
                .neighbours
                .of(from)
                .map(move |to| (to, gain - length(from, to)));
            gains
                .take_while(|&(_, gain)| gain > 0)
                .filter(move |(to, _)| !taken.contains(to))
        };
        let mut best: Option<ThreeOpt> = None;
        for (t3, gain) in joins(t2, open_gain) {
            for closes in [true, false] {
                let t4 = rope.step(t3, forward != closes);
                let gain = gain + length(t3, t4);
                if closes && gain > length(t4, t1) {
                    return Some(ThreeOpt {
                        t: [t1, t2, t3, t4, t3, t4],
                        how: Reconnection::TwoOpt,
                        open_gain: gain,
                    });
                }
                for (t5, gain) in joins(t4, gain).filter(|&(t5, _)| t5 != t1 && t4 != t1) {
                    self.tried.update(|tried| tried + 1);
                    let is_inside = rope.is_between([t2, t5, t3], forward);
                    let ways: &[_] = match (closes, is_inside) {
                        (true, _) => &[(is_inside, Reconnection::TwiceTwoOpt)],
                        (false, true) if t5 == t2 => &[(true, Reconnection::Swap)],
                        (false, true) => &[
                            (true, Reconnection::Swap),
                            (false, Reconnection::ReverseBoth),
                        ],
                        (false, false) => &[],
                    };
                    for &(onward, how) in ways {
                        let t6 = rope.step(t5, forward == onward);
                        let found = ThreeOpt {
                            t: [t1, t2, t3, t4, t5, t6],
                            how,
                            open_gain: gain + length(t5, t6),
                        };
                        if found.open_gain > length(t6, t1) {
                            return Some(found);
                        }
                        let is_new = |a: usize, b: usize| {
                            self.added
                                .iter()
                                .any(|&edge| edge == [a, b] || edge == [b, a])
                        };
                        if best.is_none_or(|best| found.open_gain > best.open_gain)
                            && t6 != t2
                            && !is_new(t3, t4)
                            && !is_new(t5, t6)
                        {
                            best = Some(found);
                        }
                    }
                }
            }
        }
        best
    }

    fn apply(
        &mut self,
        ThreeOpt {
            t: [t1, t2, t3, t4, t5, t6],
            how,
            ..
        }: ThreeOpt,
    ) {
        let exchanges: &[_] = match how {
            Reconnection::TwoOpt => &[[t1, t2, t4, t3]],
            Reconnection::TwiceTwoOpt => &[[t1, t2, t4, t3], [t1, t4, t6, t5]],
            Reconnection::Swap => &[[t1, t2, t3, t4], [t1, t3, t6, t5], [t3, t5, t2, t4]],
            Reconnection::ReverseBoth => &[[t1, t2, t6, t5], [t2, t5, t3, t4]],
        };
        exchanges.iter().for_each(|&points| self.exchange(points));
    }
}
