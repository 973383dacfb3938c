//! What Section 2 of the paper states about its prover's run, beside what our run found.

#[cfg(test)]
mod tests;

use itertools::Itertools;

use super::paper::Run;
use crate::proof::cases::Family;
use crate::proof::find_shorter_tour::Parameters;
use crate::proof::find_shorter_tour::failures::skeleton;
use crate::proof::kernel::checker::counterexample::Shape;
use crate::proof::kernel::exact::{Rational, ratio};

/// One thing that the paper states, or that a run found. Families go by their labels.
#[derive(Debug, Clone, PartialEq)]
pub enum Fact {
    Families {
        all: Vec<String>,
        /// Each family whose mirror image lies within another, with that other.
        mirrored: Vec<(String, String)>,
    },
    /// How the prover fares on the families that are no such mirror image.
    Outcomes { closed: usize, failing: Vec<String> },
    /// The family of each failing scenario, up to symmetry.
    Scenarios(Vec<String>),
    /// The square of the y at which a scenario's two reconnections tie, for each that has a tie.
    Ties(Vec<Rational>),
    /// The points that refute every δ > 2√2.
    Sharpness(Option<Construction>),
}

/// A point set whose best bitonic tour exceeds another tour by |`longer`| − |`shorter`|.
#[derive(Debug, Clone, PartialEq)]
pub struct Construction {
    pub points: usize,
    pub longer: Vec<Shape>,
    pub shorter: Vec<Shape>,
}

#[derive(Debug, Clone)]
pub struct ComparedFact {
    pub stated: Fact,
    pub found: Fact,
}

impl ComparedFact {
    pub fn agrees(&self) -> bool {
        self.stated == self.found
    }
}

/// How a run differs from the one that the paper describes.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
pub enum NotComparable {
    #[error("this run has chosen families, in place of the paper's six")]
    Families,
    #[error("the paper ran its prover at δ = 2√2")]
    Delta,
    #[error("the paper ran its prover at ε = 0.001")]
    Epsilon,
    #[error("the paper ran its prover with the margin η = 0.000001")]
    Eta,
}

pub fn comparable(parameters: &Parameters, is_whole: bool) -> Result<(), NotComparable> {
    let papers = Parameters::of_the_paper();
    if !is_whole {
        Err(NotComparable::Families)
    } else if parameters.delta != papers.delta {
        Err(NotComparable::Delta)
    } else if parameters.epsilon != papers.epsilon {
        Err(NotComparable::Epsilon)
    } else if parameters.eta != papers.eta {
        Err(NotComparable::Eta)
    } else {
        Ok(())
    }
}

pub fn compare(run: &Run) -> Result<Vec<ComparedFact>, NotComparable> {
    comparable(&run.parameters, run.is_whole)?;
    let pairs = stated().into_iter().zip(found(run));
    Ok(pairs
        .map(|(stated, found)| ComparedFact { stated, found })
        .collect())
}

/// The paper's two scenarios, by their places in its figure, with the squares of 8√2/7 and √2.
pub fn stated_ties() -> [(&'static str, Rational); 2] {
    [("left", ratio(128, 49)), ("right", ratio(2, 1))]
}

/// The first four are from Step 2 of the paper's proof, and the last from just after its theorem.
fn stated() -> [Fact; 5] {
    let all = ["(2,2)", "(2,3)", "(3,2)", "(3,3)", "(4,2)", "(4,3)"];
    let shape = |width: i32, rise: i32| (ratio(width * width, 1), ratio(rise * rise, 1));
    [
        Fact::Families {
            all: all.map(String::from).into(),
            mirrored: vec![("(2,3)".into(), "(3,2)".into())],
        },
        Fact::Outcomes {
            closed: 4,
            failing: vec!["(3,2)".into()],
        },
        Fact::Scenarios(vec!["(3,2)".into(); 2]),
        Fact::Ties(stated_ties().map(|(_, square)| square).into()),
        // |p₄p₅| = √(1 + δ²) against |p₁p₄| = 3.
        Fact::Sharpness(Some(Construction {
            points: 5,
            longer: vec![shape(1, 1)],
            shorter: vec![shape(3, 0)],
        })),
    ]
}

fn found(run: &Run) -> [Fact; 5] {
    let (mut mirrored, mut closed, mut failing) = (Vec::new(), 0, Vec::new());
    for (family, outcome) in run.families.iter().zip(&run.outcomes) {
        if let Some(host) = host_of_mirror_image(family, &run.families) {
            mirrored.push((family.label(), host.label()));
        } else if outcome.failure_count() == 0 {
            closed += 1;
        } else {
            failing.push(family.label());
        }
    }
    let all = run.families.iter().map(Family::label).collect();
    let (mut scenarios, mut ties) = (Vec::new(), Vec::new());
    for scenario in &run.tight_scenarios {
        scenarios.push(run.families[scenario.family].label());
        if let Some(tie) = run.tie(scenario) {
            ties.push(tie.height_squared(tie.inner, &run.parameters.delta));
        }
    }
    let construction = run.sharpness.as_ref().map(|found| {
        let (longer, shorter) = found.counterexample.difference(&found.rival);
        Construction {
            points: found.counterexample.points.len(),
            longer,
            shorter,
        }
    });
    [
        Fact::Families { all, mirrored },
        Fact::Outcomes { closed, failing },
        Fact::Scenarios(scenarios),
        Fact::Ties(ties),
        Fact::Sharpness(construction),
    ]
}

/// Another family that has every ordering of `family`, once left and right are exchanged.
pub fn host_of_mirror_image<'a>(family: &Family, families: &'a [Family]) -> Option<&'a Family> {
    let image = |x: &Vec<i32>| skeleton(&family.wiring, &x.iter().map(|x| -x).collect_vec());
    let has_every_image = |host: &&Family| {
        let own = host.orderings.iter().map(|x| skeleton(&host.wiring, x));
        let own = own.collect_vec();
        family.orderings.iter().all(|x| own.contains(&image(x)))
    };
    families
        .iter()
        .filter(|host| host.label() != family.label() && host.names.len() == family.names.len())
        .find(has_every_image)
}
