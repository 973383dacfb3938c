//! Checks counterexamples exactly, against every tour. Certificates do not depend on this file.

use std::cmp::Ordering;

use itertools::Itertools;

use crate::proof::kernel::exact::{Integer, Rational, RootSum, Width, ratio};

pub const MAX_POINTS: usize = 10;

/// A point (x, tδ), where t has each coordinate across the axis.
pub type ExactPoint = (i32, Vec<Rational>);

/// Points with increasing integer x, and a tour of them. In the plane they lie in the strip
/// 0 ≤ t ≤ 1. In more dimensions they lie in the cylinder |t| ≤ 1/2.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Counterexample {
    pub points: Vec<ExactPoint>,
    pub tour: Vec<usize>,
}

/// An edge's Δx² and |Δt|².
pub type Shape = (Rational, Rational);

impl Counterexample {
    /// Whether the tour is strictly shorter than every tour of at most this tonicity, at width
    /// `delta`.
    pub fn refutes(&self, tonicity: usize, delta: &Width) -> bool {
        self.holds_against_all(tonicity, |rival, own| {
            sign(rival, delta, own, delta) == Some(Ordering::Greater)
        })
    }

    /// Whether it refutes at every width in (`narrow`, `wide`]. No edge shrinks as the width grows,
    /// so the rival's edges are taken at `narrow` and the tour's own at `wide`.
    pub fn refutes_between(&self, tonicity: usize, narrow: &Width, wide: &Width) -> bool {
        self.holds_against_all(tonicity, |rival, own| {
            match sign(rival, narrow, own, wide) {
                Some(Ordering::Greater) => true,
                // A sloping edge is strictly longer past `narrow`.
                Some(Ordering::Equal) => rival.iter().any(|(_, rise)| *rise != ratio(0, 1)),
                _ => false,
            }
        })
    }

    fn holds_against_all(
        &self,
        tonicity: usize,
        beats: impl Fn(&[Shape], &[Shape]) -> bool,
    ) -> bool {
        let n = self.points.len();
        (3..=MAX_POINTS).contains(&n)
            && self.points.is_sorted_by(|a, b| a.0 < b.0)
            && self.points.iter().map(|(_, t)| t.len()).all_equal()
            && self.points.iter().all(|(_, t)| is_inside(t))
            && self.tour.iter().copied().sorted().eq(0..n)
            && tours(n)
                .filter(|tour| tonicity_of(tour) <= tonicity)
                .all(|tour| {
                    let (rival, own) = self.difference(&tour);
                    beats(&rival, &own)
                })
    }

    /// The edges of `rival` and of the tour, without those of equal shape in both.
    pub fn difference(&self, rival: &[usize]) -> (Vec<Shape>, Vec<Shape>) {
        let shapes = |tour: &[usize]| -> Vec<Shape> {
            let ends = tour.iter().map(|&point| &self.points[point]).collect_vec();
            let squares = ends.into_iter().circular_tuple_windows().map(|(from, to)| {
                let width = ratio(i64::from(from.0) - i64::from(to.0), 1);
                let rises = from.1.iter().zip(&to.1).map(|(a, b)| a.clone() - b);
                (square(width), rises.map(square).sum())
            });
            squares.collect()
        };
        let (mut rival, mut own) = (shapes(rival), shapes(&self.tour));
        own.retain(|shape| {
            rival
                .iter()
                .position(|other| other == shape)
                .map(|at| rival.remove(at))
                .is_none()
        });
        (rival, own)
    }
}

fn square(value: Rational) -> Rational {
    value.clone() * value
}

pub fn is_inside(t: &[Rational]) -> bool {
    match t {
        [height] => (ratio(0, 1)..=ratio(1, 1)).contains(height),
        _ => t.iter().cloned().map(square).sum::<Rational>() <= ratio(1, 4),
    }
}

/// Every tour of `n` ≥ 3 points, in one direction.
pub fn tours(n: usize) -> impl Iterator<Item = Vec<usize>> {
    (1..n)
        .permutations(n - 1)
        .filter(|rest| rest.first() < rest.last())
        .map(|rest| [vec![0], rest].concat())
}

/// The tonicity of a tour whose points are numbered from left to right.
pub fn tonicity_of(tour: &[usize]) -> usize {
    let crossings = |line: usize| {
        tour.iter()
            .circular_tuple_windows()
            .filter(|&(&from, &to)| (from < line) != (to < line))
            .count()
    };
    (1..tour.len()).map(crossings).max().unwrap_or(0)
}

/// The sign of |added| − |subtracted|, each measured at its own width.
fn sign(
    added: &[Shape],
    added_at: &Width,
    subtracted: &[Shape],
    subtracted_at: &Width,
) -> Option<Ordering> {
    let squares = |shapes: &[Shape], delta: &Width| -> Vec<Rational> {
        shapes
            .iter()
            .map(|(width, rise)| rise.clone() * delta.squared() + width)
            .collect()
    };
    let (added, subtracted) = (squares(added, added_at), squares(subtracted, subtracted_at));
    let common: Integer = added
        .iter()
        .chain(&subtracted)
        .map(|square| square.denom())
        .unique()
        .product();
    let integers = |squares: &[Rational]| -> Vec<Integer> {
        squares
            .iter()
            .map(|square| common.clone() / square.denom() * square.numer())
            .collect()
    };
    RootSum {
        added: integers(&added),
        subtracted: integers(&subtracted),
    }
    .sign()
}
