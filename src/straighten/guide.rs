//! Says which reconnection a certificate gives for a configuration.

use std::collections::HashMap;

use crate::proof::kernel::certificate::read::Reader;
use crate::proof::kernel::certificate::{Claim, Edge, GAP, Rejection, Rule, Spacing, Step, Ticks};
use crate::proof::kernel::checker::check;
use crate::proof::search::{GRID, Search};

/// Each variable's value.
pub type Configuration = [f64; 2 * GAP];

pub struct Guide {
    pub claim: Claim,
    grid: Ticks,
    source: Source,
}

enum Source {
    /// The text of each case's tree.
    Certificate(HashMap<String, String>),
    /// Grows a case's tree when it is asked for, just as the whole certificate would have it.
    Search(Search),
}

impl Guide {
    /// The committed certificate for tonicity 2.
    pub fn bitonic(spacing: Spacing) -> Self {
        let text = match spacing {
            Spacing::Integer => include_str!("../../proofs/bitonic.cert"),
            Spacing::Real => include_str!("../../proofs/real-spacing.cert"),
        };
        Self::from_certificate(text).expect("the committed certificates are tested")
    }

    /// Tonicity 4 at δ = 6.43.
    pub fn four_tonic() -> Self {
        Self::by_search(Claim::new(
            4,
            Spacing::Integer,
            "6.43".parse().expect("a valid width"),
        ))
    }

    /// Checks the certificate first.
    pub fn from_certificate(text: &str) -> Result<Self, Rejection> {
        let claim = check(text)?.claim;
        let mut reader = Reader::new(text);
        let (_, grid) = reader.header().map_err(|broken| reader.reject(broken))?;
        if claim.cylinder {
            let cause = "straightening needs a certificate for a strip, and this is for a cylinder";
            return Err(reader.reject((Rule::Header, cause.into())));
        }
        let sections = text
            .split("case")
            .skip(1)
            .filter_map(|section| section.split_once('\n'));
        let trees = sections
            .map(|(name, tree)| (name.trim().to_owned(), tree.to_owned()))
            .collect();
        Ok(Self {
            claim,
            grid,
            source: Source::Certificate(trees),
        })
    }

    pub fn by_search(claim: Claim) -> Self {
        Self {
            grid: GRID,
            source: Source::Search(Search::new(claim.tonicity)),
            claim,
        }
    }

    /// The leaf whose box holds the configuration: its place among the tree's nodes, and its F'.
    pub fn leaf(&self, case: &str, configuration: Configuration) -> Option<(usize, Vec<Edge>)> {
        match &self.source {
            Source::Certificate(trees) => self.descend(trees.get(case)?, configuration),
            Source::Search(search) => {
                let at = search
                    .cases
                    .binary_search_by(|(name, _)| name.as_str().cmp(case))
                    .ok()?;
                self.descend(
                    &search.prove_case(&search.cases[at], &self.claim).ok()?,
                    configuration,
                )
            }
        }
    }

    fn descend(&self, tree: &str, mut values: Configuration) -> Option<(usize, Vec<Edge>)> {
        let mut reader = Reader::new(tree);
        // The subtrees to pass over before the one that holds the configuration.
        let mut skipped = 0;
        for node in 0.. {
            match (reader.step(self.grid).ok()?, skipped) {
                (Step::Leaf(leaf), 0) => return Some((node, leaf.edges)),
                (Step::Leaf(_), _) => skipped -= 1,
                (Step::Split(variable, at), 0) => {
                    skipped = usize::from(values[variable] * self.grid as f64 > at as f64)
                }
                (Step::Split(..), _) => skipped += 1,
                (Step::Mirror(variable), 0) if values[variable] > 0.5 => {
                    values[..GAP].iter_mut().for_each(|y| *y = 1.0 - *y)
                }
                (Step::Mirror(_), _) => {}
                _ => break,
            }
        }
        None
    }
}
