//! Counterexamples: the known constructions, and those built from the search's witnesses.

use std::cmp::Ordering;

use itertools::{Itertools, chain};

use crate::proof::interval::Interval;
use crate::proof::kernel::certificate::Claim;
use crate::proof::kernel::checker::counterexample::{
    Counterexample, ExactPoint, MAX_POINTS, is_inside, tonicity_of, tours,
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

type ExactPoints = Vec<ExactPoint>;

/// The paper's construction for δ > 2√2.
fn five_points() -> ExactPoints {
    (0..)
        .zip([0, 2, 1, 0, 2].map(|halves| vec![ratio(halves, 2)]))
        .collect()
}

/// Its y-coordinates are these many thousandths at δ = 6.44.
fn eight_points() -> ExactPoints {
    let heights = [6440, 0, 3231, 4300, 2545, 0, 6440, 5976].map(|y| vec![ratio(y, 6440)]);
    (0..7).chain([FAR]).zip(heights).collect()
}

/// Five points on the wall of a cylinder in three dimensions, in millionths of δ. They stand at 0°,
/// 87.9128°, 225.8670°, 311.8228° and 146.5411° about the axis.
fn five_points_on_a_wall() -> ExactPoints {
    let across = [
        [500_000, 0],
        [18_210, 499_668],
        [-348_163, -358_862],
        [333_414, -372_605],
        [-417_140, 275_669],
    ];
    let shares = across.map(|point| point.map(|y| ratio(y, 1_000_000)).to_vec());
    (0..).zip(shares).collect()
}

/// The diameter at which `five_points_on_a_wall` have no shortest tour that is bitonic.
pub fn failing_diameter() -> Width {
    width(25_038, 10_000)
}

fn width(numerator: i32, denominator: i32) -> Width {
    Width::from_square(ratio(numerator * numerator, denominator * denominator))
        .expect("a small positive width")
}

/// The second half of the paper's theorem: the five points refute every width in (2√2, 3], and a
/// wider strip holds the one of width 3.
pub fn sharpness() -> Option<Refutation> {
    let wide = width(3, 1);
    Refutation::checked(five_points(), 2, &wide).filter(|found| {
        found
            .counterexample
            .refutes_between(2, &Width::two_sqrt_two(), &wide)
    })
}

impl Refutation {
    pub fn known(claim: &Claim) -> Option<Self> {
        match claim.tonicity {
            2 if claim.cylinder && claim.delta >= failing_diameter() => {
                Self::checked(five_points_on_a_wall(), 2, &failing_diameter())
            }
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
    /// fewest decimals that work. Each x is rounded to an integer.
    pub fn realising(open: &OpenCase, claim: &Claim) -> Option<Self> {
        let witness = open.witness.as_ref()?;
        let (leftmost, across) = &witness.points[0];
        let axis = vec![ratio(i32::from(!claim.cylinder), 2); across.len()];
        let far = |x: i32| [None, Some((x, axis.clone()))];
        (far(-FAR).into_iter().cartesian_product(far(FAR))).find_map(|(left, right)| {
            [3, 5, 8, 12].into_iter().find_map(|decimals| {
                let round = |(x, t): &(f64, Vec<f64>)| {
                    ((x - leftmost).round() as i32, rounded(t, decimals))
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
    pub fn coordinates(&self) -> Vec<Vec<f64>> {
        coordinates(&self.counterexample.points, &self.width)
    }

    /// Whether the points have more than two coordinates.
    pub fn needs_a_cylinder(&self) -> bool {
        self.counterexample.points[0].1.len() > 1
    }
}

/// The nearest decimals, or those toward zero where the nearest lie outside the wall.
fn rounded(shares: &[f64], decimals: u32) -> Vec<Rational> {
    let scale = 10i64.pow(decimals);
    let by = |whole: fn(f64) -> f64| {
        let round = |share: &f64| ratio(whole(share * scale as f64) as i64, scale);
        shares.iter().map(round).collect_vec()
    };
    let nearest = by(f64::round);
    if is_inside(&nearest) {
        nearest
    } else {
        by(f64::trunc)
    }
}

fn coordinates(points: &ExactPoints, width: &Width) -> Vec<Vec<f64>> {
    let delta = approximate_square(width).sqrt();
    let size = |share: &Rational| delta * Interval::enclosing(share).ends().1.next_down();
    let scaled = |share: &Rational| match share.cmp(&ratio(0, 1)) {
        Ordering::Less => -size(&-share.clone()),
        Ordering::Equal => 0.0,
        Ordering::Greater => size(share),
    };
    let point = |(x, t): &ExactPoint| chain([f64::from(*x)], t.iter().map(scaled)).collect();
    points.iter().map(point).collect()
}

pub fn length(coordinates: &[impl AsRef<[f64]>], tour: &[usize]) -> f64 {
    let distance = |(&from, &to): (&usize, &usize)| {
        let pairs = coordinates[from]
            .as_ref()
            .iter()
            .zip(coordinates[to].as_ref());
        pairs.map(|(a, b)| (a - b) * (a - b)).sum::<f64>().sqrt()
    };
    tour.iter().circular_tuple_windows().map(distance).sum()
}
