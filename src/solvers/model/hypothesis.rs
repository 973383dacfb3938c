//! Whether the bitonicity theorem applies to a point set.

use std::sync::LazyLock;

use itertools::Itertools;

use crate::geometry::tour::two_sum;
use crate::geometry::{Metric, Points, Strip};
use crate::proof::kernel::certificate::{Claim, Spacing};
use crate::proof::kernel::checker::check;
use crate::proof::kernel::exact::{Integer, Rational, Width, ratio};

/// δ² of the theorem for real spacing, from its certificate, which is checked in each run that uses
/// it.
static PROVED_SQUARE: LazyLock<Option<Rational>> = LazyLock::new(|| {
    let Claim {
        tonicity,
        spacing,
        delta,
    } = check(include_str!("../../../proofs/real-spacing.cert"))
        .ok()?
        .claim;
    (tonicity == 2 && spacing == Spacing::Real).then(|| delta.squared().clone())
});

/// A double's exact value.
pub fn exactly(value: f64) -> Rational {
    let (fraction, exponent) = libm::frexp(value);
    let power = |exponent: i32| Integer::from(1) << exponent.max(0) as usize;
    ratio(
        power(exponent - 53) * (libm::scalbn(fraction, 53) as i64),
        power(53 - exponent),
    )
}

/// Exact values with width ≥ the strip's and gap ≤ the smallest gap along it. For a strip along an
/// axis they are equal to those. The points are in order, and at least two.
pub fn width_and_gap(sorted: &Points, strip: &Strip) -> (Rational, Rational) {
    let gaps = sorted
        .iter()
        .map(|point| strip.along(point))
        .tuple_windows()
        .map(|(a, b)| two_sum(b, -a));
    let (gap, gap_error) = gaps.fold(
        (f64::INFINITY, 0.0),
        |least, gap| if gap < least { gap } else { least },
    );
    let (min, max) = sorted
        .iter()
        .map(|point| strip.across(point))
        .minmax()
        .into_option()
        .unwrap_or_default();
    // Both positions have the same scale, so the direction need not be an exact unit vector.
    let slack = if strip.axis.is_some() {
        0.0
    } else {
        strip.noise(sorted)
    };
    (
        exactly(max) - exactly(min) + exactly(slack),
        exactly(gap) + exactly(gap_error) - exactly(slack),
    )
}

/// The width is at most 2√2 times the smallest gap, in the Euclidean plane. The points are in
/// order.
pub fn holds(sorted: &Points, strip: &Strip) -> bool {
    if sorted.dimension() != 2 || sorted.metric() != Metric::Euclidean || sorted.len() < 2 {
        return false;
    }
    let (width, gap) = width_and_gap(sorted, strip);
    let is_within = |square: &Rational| width.clone() * &width <= gap.clone() * &gap * square;
    // The first test only spares hopeless sets the certificate's check.
    gap > ratio(0, 1) && is_within(&ratio(9, 1)) && PROVED_SQUARE.as_ref().is_some_and(is_within)
}

/// The largest double that is at most `width`.
pub fn largest_within(width: &Width) -> f64 {
    let fits = |bits: u64| {
        exactly(f64::from_bits(bits)) * exactly(f64::from_bits(bits)) <= *width.squared()
    };
    // Positive doubles are ordered as their bits are. A width is below 1024, so bit 63 and infinity
    // stay clear.
    let grown = |bits: u64, bit: u32| {
        Some(bits | 1 << bit).filter(|&more| more < 1024f64.to_bits() && fits(more))
    };
    f64::from_bits(
        (0..63)
            .rev()
            .fold(0, |bits, bit| grown(bits, bit).unwrap_or(bits)),
    )
}
