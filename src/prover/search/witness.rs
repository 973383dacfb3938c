//! Looks for a configuration of one case that no reconnection improves.

use std::collections::BinaryHeap;

use super::model::{Cell, EdgeSet, GRID, MARGIN, Model, Position};
use super::survey::{Survey, loosest_slot, survey};

struct Candidate {
    cell: Cell,
    survey: Survey,
}

/// The position with the largest least g that `budget` boxes reveal, if that g is positive.
/// Boxes with the highest bound on it come first.
pub fn find(model: &Model, alternatives: &[EdgeSet], budget: usize) -> Option<Position> {
    let mut best = (MARGIN, None);
    let mut candidates: Vec<Option<Candidate>> = Vec::new();
    let mut queue = BinaryHeap::new();
    let mut cells = vec![model.whole.split(0, GRID / 2)[0]];
    let mut live = alternatives.to_vec();
    while candidates.len() < budget {
        for cell in cells.drain(..) {
            let survey = survey(model, &cell, &live);
            // Dropped alternatives are positive, but may be the least of all.
            let least =
                || alternatives.iter().map(|&a| model.excess_at(a, &cell.centre())).fold(f64::MAX, f64::min);
            if survey.at_centre > best.0 && least() > best.0 {
                best = (least(), Some(cell.centre()));
            }
            if let Some(&(bound, _)) = survey.shortlist.first().filter(|first| first.0 > best.0) {
                // Positive floats are ordered as their bits are.
                queue.push((bound.to_bits(), candidates.len()));
                candidates.push(Some(Candidate { cell, survey }));
            }
        }
        let Some((bound, index)) = queue.pop() else { break };
        if f64::from_bits(bound) < 1.5 * best.0 {
            break;
        }
        let Candidate { cell, survey } = candidates[index].take()?;
        if let Some(slot) = loosest_slot(model, &cell, &survey) {
            cells.extend(cell.split(slot, cell.middle(slot)));
            live = survey.live;
        }
    }
    best.1
}
