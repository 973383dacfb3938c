//! Each statement under test: how its instances are drawn, and what must hold on them.

use super::draws::{self, TIGHT_FOR_FOUR, TIGHT_SCENARIOS, pick};
use super::subjects::Subjects;
use super::verdict::Verdict;
use super::wall::on_the_wall;
use super::{lemmas, theorems};
use crate::geometry::Points;
use crate::instances::{Draws, Kind};

#[derive(Debug, Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Check {
    Bitonic,
    AboveTheBound,
    BitonicReal,
    FourTonic,
    Cylinder,
    AboveTheCylinder,
    SolversAgree,
    GapLemmas,
    SparseBound,
    IntegerBound,
    TwoLongEdges,
    Walls,
    DeferredEdges,
    Straighten,
    StraightenReal,
    StraightenFour,
    Stingray,
}

impl Check {
    pub fn name(self) -> String {
        clap::ValueEnum::to_possible_value(&self)
            .map(|value| value.get_name().to_owned())
            .unwrap_or_default()
    }

    /// What makes an instance more than a formality.
    pub fn telling(self) -> &'static str {
        match self {
            Self::Bitonic | Self::BitonicReal | Self::FourTonic | Self::Cylinder => {
                "fails once 1% wider"
            }
            Self::AboveTheBound | Self::AboveTheCylinder => "is a counterexample",
            Self::SolversAgree => "optimum is not bitonic",
            Self::GapLemmas => "a bound above 2 is met exactly",
            Self::SparseBound | Self::IntegerBound => "more points than the bound",
            Self::TwoLongEdges => "optimum has one long edge",
            Self::Walls => "a wall forbids some edge",
            Self::DeferredEdges => "optimum has a deferred edge",
            Self::Straighten | Self::StraightenReal | Self::StraightenFour => "took a step",
            Self::Stingray => "is a stingray",
        }
    }

    /// For a check that must find counterexamples, the bound above which it looks.
    pub fn exceeded_bound(self) -> Option<&'static str> {
        match self {
            Self::AboveTheBound => Some("2√2"),
            Self::AboveTheCylinder => Some("2.5037748 in a cylinder"),
            _ => None,
        }
    }

    /// `round` counts this check's instances from 0.
    pub fn draw(self, round: usize, draws: &mut Draws) -> Points {
        // The double nearest to 2√2 lies above it.
        let bound = 8f64.sqrt().next_down();
        let (small, larger) = (4 + draws.below(9), 8 + draws.below(25));
        let (is_planted, dimension) = (draws.below(2) == 0, 2 + round % 2);
        let mut tight_or_spaced = |patterns: &[&[f64]], delta: f64, is_real: bool| match is_planted
        {
            true => draws::near_the_bound(draws, patterns, delta, is_real),
            false => draws::spaced(draws, larger, delta, is_real),
        };
        match self {
            Self::Straighten => tight_or_spaced(&TIGHT_SCENARIOS, bound, false),
            Self::StraightenReal => tight_or_spaced(&TIGHT_SCENARIOS, bound, true),
            Self::StraightenFour => tight_or_spaced(&TIGHT_FOR_FOUR, 6.43, false),
            Self::Bitonic => draws::near_the_bound(draws, &TIGHT_SCENARIOS, bound, false),
            Self::BitonicReal => draws::near_the_bound(draws, &TIGHT_SCENARIOS, bound, true),
            Self::FourTonic => draws::near_the_bound(draws, &TIGHT_FOR_FOUR, 6.43, false),
            Self::AboveTheBound => draws::near_the_bound(
                draws,
                &TIGHT_SCENARIOS,
                bound + [1e-6, 1e-3, 1e-2][round % 3],
                false,
            ),
            // Rounding must not move a point through the wall.
            Self::Cylinder => on_the_wall(draws, 2.5037 - 1e-12, 3 + round % 3),
            Self::AboveTheCylinder => {
                on_the_wall(draws, [2.50378, 2.5038, 2.51][round / 3 % 3], 3 + round % 3)
            }
            Self::SolversAgree if is_planted => {
                let kinds = [
                    Kind::Uniform,
                    Kind::Integer,
                    Kind::Sparse,
                    Kind::Lines,
                    Kind::Grid,
                    Kind::Arc,
                ];
                draws::generated(draws, &kinds, small, &[0.5, 2.0, 3.0, 6.0], dimension)
            }
            Self::SolversAgree => draws::generated(
                draws,
                &[Kind::Uniform, Kind::Exponential, Kind::Integer],
                larger,
                &[1.0, 3.0, 4.0],
                dimension,
            ),
            Self::GapLemmas => draws::generated(
                draws,
                &[Kind::Uniform, Kind::Integer, Kind::Sparse],
                small,
                &[1.0, 3.0, 8.0],
                2,
            ),
            Self::SparseBound => {
                draws::generated(draws, &[Kind::Sparse], larger, &[0.2, 1.0, 4.0], 2)
            }
            Self::IntegerBound => {
                let delta = pick(draws, &[1.2, 2.9, 5.2, 7.9, 15.0]);
                draws::spaced(draws, larger, delta, false)
            }
            Self::TwoLongEdges => draws::obstacle_between_arches(draws, false),
            Self::Walls => draws::obstacle_between_arches(draws, true),
            Self::DeferredEdges => {
                draws::arch_between_plains(draws, 1 + usize::from(round % 32 == 31))
            }
            Self::Stingray => draws::planar(crate::instances::stingray(round + 2)),
        }
    }

    pub fn test(self, subjects: &Subjects, points: &Points) -> Verdict {
        match self {
            Self::SolversAgree => theorems::solvers_agree(subjects, points),
            _ if points.len() < 4 => Ok(false),
            Self::Cylinder => theorems::holds_in_a_cylinder(subjects, points),
            Self::AboveTheCylinder => theorems::fails_in_a_cylinder(subjects, points),
            _ if points.dimension() != 2 => Ok(false),
            Self::Bitonic => theorems::theorem_holds(subjects, points, &subjects.integer),
            Self::BitonicReal => theorems::theorem_holds(subjects, points, &subjects.real),
            Self::FourTonic => theorems::theorem_holds(subjects, points, &subjects.four),
            Self::AboveTheBound => Ok(subjects.excess(points, 2)?.is_some()),
            Self::Straighten => theorems::straightens(points, &subjects.integer),
            Self::StraightenReal => theorems::straightens(points, &subjects.real),
            Self::StraightenFour => theorems::straightens(points, &subjects.four),
            Self::GapLemmas => lemmas::gap_lemmas(subjects, points),
            Self::SparseBound => lemmas::sparse_bound(subjects, points),
            Self::IntegerBound => lemmas::integer_bound(subjects, points),
            Self::TwoLongEdges => lemmas::two_long_edges(subjects, points),
            Self::Walls => lemmas::walls(subjects, points),
            Self::DeferredEdges => lemmas::deferred_edges(subjects, points),
            Self::Stingray => lemmas::stingray(subjects, points),
        }
    }
}
