//! The search for a certificate. Nothing here is trusted: it works in floating point.

mod cylinder;
mod model;
mod rating;
mod ties;
mod tree;
mod witness;

use std::collections::HashMap;

use itertools::Itertools;
use rayon::prelude::*;

use crate::proof::interval::Interval;
use crate::proof::kernel::certificate::write::{header, push_step};
use crate::proof::kernel::certificate::{C, Claim, Edge, GAP, Point, Step, read};
use crate::proof::kernel::checker::cases::{self, Case};
use crate::proof::kernel::exact::Width;
use crate::proof::wiring::{Wiring, normalised};
pub use model::GRID;
use model::{EdgeSet, Model};

/// Each case gets these many nodes in turn, with a search for a witness after each failure.
const NODE_BUDGETS: [usize; 3] = [4_000, 64_000, 1_000_000];
/// Cases are searched in parallel within a batch, so the first failure is the same for any thread
/// count.
pub const BATCH: usize = 512;

/// A configuration that no reconnection improves, in floating point. It is not yet a
/// counterexample: a shortest tour need not contain it.
#[derive(Debug, Clone, PartialEq)]
pub struct Witness {
    /// Each point's x, and its other coordinates as shares of δ, from left to right.
    pub points: Vec<(f64, Vec<f64>)>,
}

/// A case for which no tree was found.
#[derive(Debug, Clone, PartialEq)]
pub struct OpenCase {
    pub name: String,
    pub witness: Option<Witness>,
}

#[derive(Debug, Clone, PartialEq)]
pub enum Unfinished {
    Open(OpenCase),
    TooLarge,
}

/// The cases of one tonicity, with their alternatives.
pub struct Search {
    pub cases: Vec<(String, Case)>,
    /// By the case's paths, which many cases share.
    joinings: HashMap<Vec<Edge>, Vec<EdgeSet>>,
}

impl Search {
    pub fn new(tonicity: usize) -> Self {
        let cases = cases::derive(tonicity).into_iter().collect_vec();
        let distinct = cases
            .iter()
            .map(|(_, case)| case)
            .unique_by(|case| normalised(&case.paths))
            .collect_vec();
        let joinings = distinct
            .iter()
            .map(|case| (normalised(&case.paths), model::joinings(case)))
            .collect();
        Self { cases, joinings }
    }

    /// Calls `progress` with the number of cases done and their total.
    pub fn certificate(
        &self,
        claim: &Claim,
        progress: &dyn Fn(usize, usize),
    ) -> Result<String, Unfinished> {
        let mut text = header(claim, GRID);
        for (index, batch) in self.cases.chunks(BATCH).enumerate() {
            let prove = |case| self.prove_case(case, claim);
            let trees = batch
                .par_iter()
                .with_max_len(8)
                .map(prove)
                .collect::<Vec<_>>();
            for ((name, _), tree) in batch.iter().zip(trees) {
                push_step(&mut text, &Step::Case(name), 0, GRID);
                text += &tree.map_err(Unfinished::Open)?;
            }
            if text.len() >= read::MAX_BYTES {
                return Err(Unfinished::TooLarge);
            }
            progress(index * BATCH + batch.len(), self.cases.len());
        }
        push_step(&mut text, &Step::End, 0, GRID);
        Ok(text)
    }

    pub fn prove_case(
        &self,
        (name, case): &(String, Case),
        claim: &Claim,
    ) -> Result<String, OpenCase> {
        let tree = if claim.cylinder {
            let wiring = Wiring {
                crossing_edges: case.crossing_edges(),
                paths: case.paths.clone(),
            };
            cylinder::grow(case, claim, &wiring.alternatives())
        } else {
            self.grow_in_strip(case, claim)
        };
        tree.map_err(|witness| OpenCase {
            name: name.clone(),
            witness,
        })
    }

    fn grow_in_strip(&self, case: &Case, claim: &Claim) -> Result<String, Option<Witness>> {
        let delta = &claim.delta;
        let model = Model::new(case, claim.spacing, approximate_square(delta));
        let mut alternatives = self.joinings[&normalised(&case.paths)].clone();
        alternatives.retain(|&edges| edges != model.crossing_edges);
        for budget in NODE_BUDGETS {
            if let Some(tree) = tree::grow(&model, delta, &alternatives, budget) {
                return Ok(tree);
            }
            if let Some(position) = witness::find(&model, &alternatives, budget / 4) {
                let value = |variable| {
                    model
                        .variables
                        .iter()
                        .position(|&v| v == variable)
                        .map(|slot| position[slot])
                };
                let x = |point: Point| {
                    let gaps = cases::spanned((point.min(C), point.max(C)))
                        .map(|p| value(GAP + p).unwrap_or(1.0));
                    gaps.fold(0.0, |x, gap| if point < C { x - gap } else { x + gap })
                };
                let points = (0..GAP)
                    .filter_map(|point| Some((x(point), vec![value(point)?])))
                    .collect();
                return Err(Some(Witness { points }));
            }
        }
        Err(None)
    }
}

/// δ², the same on every platform and under both arithmetics.
pub fn approximate_square(delta: &Width) -> f64 {
    Interval::enclosing(delta.squared()).ends().1.next_down()
}
