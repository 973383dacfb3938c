//! The main job: a run of the paper's prover, and the certificate that closes what it leaves open.

use super::comparison::comparable;
use super::exact_tie::ExactTie;
use super::refutation::{Refutation, sharpness};
use super::{Obstacle, Proof, attempt};
use crate::proof::cases::Family;
use crate::proof::find_shorter_tour::failures::{TightScenario, classify, rank};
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
    /// The points that were checked to refute every δ > 2√2.
    pub sharpness: Option<Refutation>,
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
        let ((proof, sharpness), outcomes) = rayon::join(
            || (attempt(&claim, &|_, _| ()), sharpness()),
            || prover.run(&families, finished_one),
        );
        let outcomes = outcomes.map_err(|limit| limit.diagnosed(&parameters, &families))?;
        let tight_scenarios = classify(&families, &outcomes, prover.final_depth);
        Ok(Self {
            parameters,
            families,
            is_whole,
            prover,
            outcomes,
            tight_scenarios,
            proof,
            sharpness,
        })
    }

    pub fn failures(&self) -> usize {
        self.outcomes.iter().map(FamilyOutcome::failure_count).sum()
    }

    /// The exact tie that the certificate has among a scenario's failures.
    pub fn tie(&self, scenario: &TightScenario) -> Option<ExactTie> {
        let (proof, family) = (self.proof.as_ref().ok()?, &self.families[scenario.family]);
        ExactTie::find(proof, family, scenario, self.prover.final_depth)
    }

    /// The i of the paper's name qᵢ for a point, if this is the paper's run. The lengths in the
    /// paper's two inequalities show that it numbers the points from left to right.
    pub fn paper_number(&self, scenario: &TightScenario, point: usize) -> Option<usize> {
        comparable(&self.parameters, self.is_whole).ok()?;
        Some(rank(&scenario.x, point) + 1)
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
        self.is_whole && self.proof.is_ok() && self.sharpness.is_some() && self.open_failures() == 0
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
