//! Counterexamples: the known constructions, and those built from the search's witnesses.

use itertools::Itertools;

use crate::proof::interval::Interval;
use crate::proof::kernel::certificate::Claim;
use crate::proof::kernel::checker::counterexample::{
    Counterexample, MAX_POINTS, tonicity_of, tours,
};
use crate::proof::kernel::exact::{Rational, Width, ratio};
use crate::proof::search::{OpenCase, approximate_square};

/// A point this far out stands for the rest of a tour beyond a path's two ends.
const FAR: i32 = 1000;

/// A point set whose shortest tours all exceed a tonicity, checked exactly.
#[derive(Debug, Clone)]
pub struct Refutation {
    pub tonicity: usize,
    pub width: Width,
    pub counterexample: Counterexample,
    /// The shortest tour within the tonicity.
    pub rival: Vec<usize>,
}

type ExactPoints = Vec<(i32, Rational)>;

/// The paper's construction for δ > 2√2.
fn five_points() -> ExactPoints {
    (0..)
        .zip([0, 2, 1, 0, 2].map(|halves| ratio(halves, 2)))
        .collect()
}

/// Its y-coordinates are these many thousandths at δ = 6.44.
fn eight_points() -> ExactPoints {
    let heights = [6440, 0, 3231, 4300, 2545, 0, 6440, 5976].map(|y| ratio(y, 6440));
    (0..7).chain([FAR]).zip(heights).collect()
}

fn width(numerator: i32, denominator: i32) -> Width {
    Width::from_square(ratio(numerator * numerator, denominator * denominator))
        .expect("a small positive width")
}

/// The second half of the paper's theorem: the five points refute every width in (2√2, 3], and a
/// wider strip holds the one of width 3.
pub fn bound_is_sharp() -> bool {
    let wide = width(3, 1);
    (Refutation::checked(five_points(), 2, &wide)).is_some_and(|found| {
        found
            .counterexample
            .refutes_between(2, &Width::two_sqrt_two(), &wide)
    })
}

impl Refutation {
    pub fn known(claim: &Claim) -> Option<Self> {
        match claim.tonicity {
            2 if claim.delta > Width::two_sqrt_two() => {
                Self::checked(five_points(), 2, &claim.delta.clone().min(width(3, 1)))
            }
            4 if claim.delta >= width(644, 100) => {
                Self::checked(eight_points(), 4, &width(644, 100))
            }
            _ => None,
        }
    }

    /// Tries the witness's points alone, then with a far point on either side or both, at the
    /// fewest decimals that work.
    pub fn realising(open: &OpenCase, claim: &Claim) -> Option<Self> {
        let witness = open
            .witness
            .as_ref()
            .filter(|witness| witness.points.iter().all(|(x, _)| x.fract() == 0.0))?;
        let leftmost = witness.points[0].0;
        let far = |x: i32| [None, Some((x, ratio(1, 2)))];
        (far(-FAR).into_iter().cartesian_product(far(FAR))).find_map(|(left, right)| {
            [3, 5, 8, 12].into_iter().find_map(|decimals| {
                let scale = 10i64.pow(decimals);
                let round = |&(x, t): &(f64, f64)| {
                    (
                        (x - leftmost) as i32,
                        ratio((t * scale as f64).round() as i64, scale),
                    )
                };
                let near = witness.points.iter().map(round);
                Self::checked(
                    left.clone()
                        .into_iter()
                        .chain(near)
                        .chain(right.clone())
                        .collect(),
                    claim.tonicity,
                    &claim.delta,
                )
            })
        })
    }

    /// Floating point picks the tours, and the checker decides.
    fn checked(points: ExactPoints, tonicity: usize, width: &Width) -> Option<Self> {
        if points.len() > MAX_POINTS {
            return None;
        }
        let coordinates = coordinates(&points, width);
        let (within, beyond): (Vec<_>, Vec<_>) =
            tours(points.len()).partition(|tour| tonicity_of(tour) <= tonicity);
        let shortest = |tours: Vec<Vec<usize>>| {
            tours
                .into_iter()
                .map(|tour| (length(&coordinates, &tour), tour))
                .min_by(|a, b| a.0.total_cmp(&b.0))
        };
        let ((rival_length, rival), (own_length, tour)) = (shortest(within)?, shortest(beyond)?);
        let counterexample = Counterexample { points, tour };
        (own_length < rival_length + 1e-9 && counterexample.refutes(tonicity, width)).then(|| {
            Self {
                tonicity,
                width: width.clone(),
                counterexample,
                rival,
            }
        })
    }

    /// The points, rounded for display.
    pub fn coordinates(&self) -> Vec<[f64; 2]> {
        coordinates(&self.counterexample.points, &self.width)
    }
}

fn coordinates(points: &ExactPoints, width: &Width) -> Vec<[f64; 2]> {
    let delta = approximate_square(width).sqrt();
    points
        .iter()
        .map(|(x, t)| {
            [
                f64::from(*x),
                delta * Interval::enclosing(t).ends().1.next_down(),
            ]
        })
        .collect()
}

pub fn length(coordinates: &[[f64; 2]], tour: &[usize]) -> f64 {
    let edges = tour
        .iter()
        .map(|&point| coordinates[point])
        .circular_tuple_windows();
    edges
        .map(|(p, q)| ((p[0] - q[0]) * (p[0] - q[0]) + (p[1] - q[1]) * (p[1] - q[1])).sqrt())
        .sum()
}
