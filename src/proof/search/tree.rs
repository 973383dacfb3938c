//! Grows the proof tree of one case.

use super::model::{EdgeSet, GRID, MARGIN, Model, SearchBox};
use super::rating::{Rating, loosest_slot, rate};
use super::ties::split_at_tie;
use crate::proof::kernel::certificate::write::push_step;
use crate::proof::kernel::certificate::{C, GAP, Leaf, Step};
use crate::proof::kernel::checker::cases::spanned;
use crate::proof::kernel::checker::lengths::Lengths;
use crate::proof::kernel::exact::{RootSum, Width};

const MAX_DEPTH: usize = 500;

/// The tree in the certificate's syntax, if one of at most `budget` nodes is found.
pub fn grow(
    model: &Model,
    delta: &Width,
    alternatives: &[EdgeSet],
    budget: usize,
) -> Option<String> {
    let mut tree = Tree {
        model,
        delta,
        text: String::new(),
        budget,
    };
    let whole = rate(model, &model.whole, alternatives);
    if let Some(leaf) = tree.close(&model.whole, &whole) {
        tree.push(&Step::Leaf(leaf), 1)?;
    } else {
        let slot = loosest_slot(model, &model.whole, &whole)
            .filter(|&slot| model.variables[slot] < GAP)
            .unwrap_or(0);
        tree.push(&Step::Mirror(model.variables[slot]), 1)?;
        tree.prove(&model.whole.split(slot, GRID / 2)[0], &whole.live, 2)?;
    }
    Some(tree.text)
}

struct Tree<'a> {
    model: &'a Model,
    delta: &'a Width,
    text: String,
    budget: usize,
}

impl Tree<'_> {
    fn push(&mut self, step: &Step, depth: usize) -> Option<()> {
        self.budget = self.budget.checked_sub(1).filter(|_| depth <= MAX_DEPTH)?;
        push_step(&mut self.text, step, depth, GRID);
        Some(())
    }

    fn prove(&mut self, cell: &SearchBox, alternatives: &[EdgeSet], depth: usize) -> Option<()> {
        let rating = rate(self.model, cell, alternatives);
        if rating.at_centre > MARGIN {
            return None;
        }
        if let Some(leaf) = self.close(cell, &rating) {
            return self.push(&Step::Leaf(leaf), depth);
        }
        let halve =
            || loosest_slot(self.model, cell, &rating).map(|slot| (slot, cell.middle(slot)));
        let (slot, at) = split_at_tie(self.model, cell, &rating.shortlist).or_else(halve)?;
        self.push(&Step::Split(self.model.variables[slot], at), depth)?;
        cell.split(slot, at)
            .iter()
            .try_for_each(|half| self.prove(half, &rating.live, depth + 1))
    }

    fn close(&self, cell: &SearchBox, rating: &Rating) -> Option<Leaf> {
        rating.shortlist.iter().find_map(|&(bound, alternative)| {
            let leaf = |pins, exact| Leaf {
                edges: self.model.edges(alternative),
                pins,
                exact,
            };
            if bound < -MARGIN {
                return Some(leaf(Vec::new(), false));
            }
            let (face, pins) = self.model.pin_all(alternative, *cell);
            let bound = if pins.is_empty() {
                bound
            } else {
                self.model.bound(alternative, &face)
            };
            if bound < -MARGIN {
                return Some(leaf(pins, false));
            }
            (bound < MARGIN && face.is_point() && self.is_superior(alternative, &face))
                .then(|| leaf(pins, true))
        })
    }

    /// Settles a near tie at a single point, which floating point cannot.
    fn is_superior(&self, alternative: EdgeSet, point: &SearchBox) -> bool {
        let value = |variable| {
            self.model
                .variables
                .iter()
                .position(|&v| v == variable)
                .map(|slot| point.0[slot][0])
        };
        let lengths = Lengths::new(self.delta);
        let mut g = RootSum::default();
        for (edge, sign) in self.model.terms(alternative) {
            let segment = &self.model.segments[edge];
            let width: i64 = spanned(segment.ends)
                .map(|p| value(GAP + p).unwrap_or(GRID))
                .sum();
            let rise = point.0[segment.heights[1]][0] - point.0[segment.heights[0]][0];
            if sign > 0.0 {
                &mut g.added
            } else {
                &mut g.subtracted
            }
            .push(lengths.radicand(width, rise));
        }
        let lowers_tonicity = || {
            self.model
                .edges(alternative)
                .iter()
                .any(|&(p, q)| (p < C) == (q < C))
        };
        g.sign()
            .is_some_and(|sign| sign.is_lt() || sign.is_eq() && lowers_tonicity())
    }
}
