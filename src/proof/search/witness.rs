//! Looks for a configuration of one case that no reconnection improves.

use std::collections::BinaryHeap;

use super::model::{EdgeSet, GRID, MARGIN, Model, Position, SearchBox};
use super::rating::{Rating, loosest_slot, rate};

struct Candidate {
    cell: SearchBox,
    rating: Rating,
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
            let rating = rate(model, &cell, &live);
            // Dropped alternatives are positive, but may be the least of all.
            let least = || {
                alternatives
                    .iter()
                    .map(|&a| model.excess_at(a, &cell.centre()))
                    .fold(f64::MAX, f64::min)
            };
            if rating.at_centre > best.0 && least() > best.0 {
                best = (least(), Some(cell.centre()));
            }
            if let Some(&(bound, _)) = rating.shortlist.first().filter(|first| first.0 > best.0) {
                // Positive floats are ordered as their bits are.
                queue.push((bound.to_bits(), candidates.len()));
                candidates.push(Some(Candidate { cell, rating }));
            }
        }
        let Some((bound, index)) = queue.pop() else {
            break;
        };
        if f64::from_bits(bound) < 1.5 * best.0 {
            break;
        }
        let Candidate { cell, rating } = candidates[index].take()?;
        if let Some(slot) = loosest_slot(model, &cell, &rating) {
            cells.extend(cell.split(slot, cell.middle(slot)));
            live = rating.live;
        }
    }
    best.1
}
