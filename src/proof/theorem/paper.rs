//! The main job: the paper's tables, and the certificate that closes what they leave open.

use super::refutation::bound_is_sharp;
use super::{Obstacle, Proof, attempt};
use crate::proof::cases::Family;
use crate::proof::find_shorter_tour::failures::{TightScenario, classify};
use crate::proof::find_shorter_tour::{FamilyOutcome, LimitReached, Parameters, Prover};
use crate::proof::kernel::certificate::{Claim, Spacing};
use crate::proof::kernel::checker;

pub struct Run {
    pub parameters: Parameters,
    pub families: Vec<Family>,
    /// The families are the paper's six, so the run is about its theorem.
    pub is_whole: bool,
    pub prover: Prover,
    pub outcomes: Vec<FamilyOutcome>,
    pub tight_scenarios: Vec<TightScenario>,
    /// The certificate for tonicity 2 at this δ.
    pub proof: Result<Proof, Obstacle>,
    pub is_sharp: bool,
}

impl Run {
    pub fn new(
        parameters: Parameters,
        families: Vec<Family>,
        is_whole: bool,
        finished_one: &(dyn Fn() + Sync),
    ) -> Result<Self, LimitReached> {
        let prover = Prover::new(&parameters)?;
        let claim = Claim::new(2, Spacing::Integer, parameters.delta.clone());
        let ((proof, is_sharp), outcomes) = rayon::join(
            || (attempt(&claim, &|_, _| ()), bound_is_sharp()),
            || prover.run(&families, finished_one),
        );
        let outcomes = outcomes?;
        let tight_scenarios = classify(&families, &outcomes, prover.final_depth);
        Ok(Self {
            parameters,
            families,
            is_whole,
            prover,
            outcomes,
            tight_scenarios,
            proof,
            is_sharp,
        })
    }

    pub fn failures(&self) -> usize {
        self.outcomes.iter().map(FamilyOutcome::failure_count).sum()
    }

    /// The failing boxes in orderings that are no case of a checked certificate.
    pub fn open_failures(&self) -> usize {
        let certified = self
            .proof
            .as_ref()
            .map(|proof| checker::cases::derive(proof.verified.claim.tonicity));
        let count = |(family, outcome): (&Family, &FamilyOutcome)| -> usize {
            let is_certified = |x: &[i32]| {
                let name = family.wiring.as_case(x).map(|case| case.name());
                name.is_some_and(|name| {
                    certified
                        .as_ref()
                        .is_ok_and(|cases| cases.contains_key(&name))
                })
            };
            let failing = family
                .orderings
                .iter()
                .zip(&outcome.failures)
                .filter(|(_, boxes)| !boxes.is_empty());
            failing
                .filter(|(x, _)| !is_certified(x))
                .map(|(_, boxes)| boxes.len())
                .sum()
        };
        self.families.iter().zip(&self.outcomes).map(count).sum()
    }

    /// The theorem's whole case analysis, and its sharpness, passed the checker.
    pub fn is_verified(&self) -> bool {
        self.is_whole && self.proof.is_ok() && self.is_sharp && self.open_failures() == 0
    }

    /// Everything that the run was asked about holds.
    pub fn is_established(&self) -> bool {
        if self.is_whole {
            self.is_verified()
        } else {
            self.open_failures() == 0
        }
    }
}
