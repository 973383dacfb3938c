//! Grows the proof tree of one case in a cylinder.

mod relaxation;
mod semidefinite;
mod witness;

use std::collections::BinaryHeap;

use itertools::chain;

use super::model::MARGIN;
use super::{GRID, Witness, approximate_square};
use crate::proof::kernel::certificate::read::MAX_MULTIPLIER;
use crate::proof::kernel::certificate::write::push_step;
use crate::proof::kernel::certificate::{Claim, Edge, Mean, Step, Ticks};
use crate::proof::kernel::checker::cases::Case;
use crate::proof::kernel::checker::cylinder::{CaseLayout, LinkBox};
use crate::proof::kernel::checker::mean::mean;
use crate::proof::kernel::exact::Width;
use relaxation::Relaxation;
use semidefinite::Iterate;

/// The hardest case takes a few hundred nodes, even 10⁻⁸ below the threshold.
const MAX_NODES: usize = 4_000;
/// The first box ends at multiples of this, so that its halves are short fractions.
const FIRST_STEP: Ticks = GRID / 16;
/// A range this short loses less than doubles can tell, since the loss is its square.
const SHORTEST_RANGE: Ticks = GRID >> 20;

struct LinkNode {
    ranges: LinkBox,
    solution: Iterate,
    /// Its line in the certificate, once it has one.
    step: Option<Step<'static>>,
    halves: Vec<usize>,
}

/// The tree in the certificate's syntax. Without one, a configuration that no reconnection
/// improves, if one was found.
///
/// The box with the highest value is split first. So where the claim is false, the search closes in
/// on the worst configuration.
pub fn grow(
    case: &Case,
    claim: &Claim,
    reconnections: &[Vec<Edge>],
) -> Result<String, Option<Witness>> {
    let layout = CaseLayout::new(case, claim.spacing);
    let relaxation = Relaxation::new(&layout, reconnections, approximate_square(&claim.delta));
    let mut nodes: Vec<LinkNode> = Vec::new();
    let mut open = BinaryHeap::new();
    let mut unsolved = vec![first_box(&relaxation)];
    loop {
        for ranges in unsolved {
            let solution = relaxation.solve(&ranges);
            let leaf = close(&relaxation, &ranges, &solution, &claim.delta);
            if leaf.is_none() {
                // Floats that are not negative are ordered as their bits are.
                open.push((solution.value.max(MARGIN).to_bits(), nodes.len()));
            }
            nodes.push(LinkNode {
                ranges,
                solution,
                step: leaf.map(Step::Mean),
                halves: Vec::new(),
            });
        }
        let Some((_, worst)) = open.pop() else {
            return Ok(text(&nodes));
        };
        let count = nodes.len();
        let node = &mut nodes[worst];
        let (found, excess) = witness::read(&relaxation, &node.solution);
        if excess > MARGIN.max(node.solution.value / 2.0) {
            return Err(Some(found));
        }
        let link = relaxation.loosest_link(&node.solution.x);
        let [min, max] = node.ranges[link];
        if count >= MAX_NODES || max - min < SHORTEST_RANGE {
            return Err((excess > MARGIN).then_some(found));
        }
        let middle = min.midpoint(max);
        node.step = Some(Step::SplitLink(layout.links[link], middle));
        node.halves = vec![count, count + 1];
        unsolved = vec![node.ranges.clone(); 2];
        (unsolved[0][link], unsolved[1][link]) = ([min, middle], [middle, max]);
    }
}

fn first_box(relaxation: &Relaxation) -> LinkBox {
    let range = |&link: &Edge| {
        let [narrowest, widest] = relaxation.layout.width_range(link);
        let longest = ((widest * widest) as f64 + relaxation.delta_squared).sqrt() + MARGIN;
        let steps = (longest * (GRID / FIRST_STEP) as f64).ceil();
        [narrowest * GRID, steps as Ticks * FIRST_STEP]
    };
    relaxation.layout.links.iter().map(range).collect()
}

/// The solution as a leaf that the checker accepts, with as few digits as that takes.
fn close(
    relaxation: &Relaxation,
    ranges: &LinkBox,
    solution: &Iterate,
    delta: &Width,
) -> Option<Mean> {
    if solution.value > -MARGIN {
        return None;
    }
    let mut scale = 1.0;
    loop {
        scale *= 10.0;
        let leaf = relaxation.rounded(solution, ranges, scale);
        let largest = chain![&leaf.mu, &leaf.kappa, &leaf.nu, &leaf.rho, [&leaf.tau]]
            .map(|number| number.unsigned_abs())
            .fold(scale as u64, u64::max);
        if largest > MAX_MULTIPLIER {
            return None;
        }
        // Rounding costs at least ten units, so a thinner margin is not worth a check.
        let is_promising = -solution.value * scale > 10.0;
        if is_promising && mean(relaxation.layout, ranges, GRID, delta, &leaf).is_ok() {
            return Some(leaf);
        }
    }
}

fn text(nodes: &[LinkNode]) -> String {
    let mut text = String::new();
    let longest = std::array::from_fn(|link| nodes[0].ranges[link][1]);
    push_step(&mut text, &Step::FirstBox(longest), 1, GRID);
    let mut unwritten = vec![(0, 1)];
    while let Some((index, depth)) = unwritten.pop() {
        let LinkNode { step, halves, .. } = &nodes[index];
        push_step(
            &mut text,
            step.as_ref().expect("no box is open"),
            depth,
            GRID,
        );
        unwritten.extend(halves.iter().rev().map(|&half| (half, depth + 1)));
    }
    text
}
