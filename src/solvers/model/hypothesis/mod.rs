//! Whether a theorem says that some shortest tour of a point set is bitonic.

mod cylinder;
#[cfg(test)]
mod tests;

use std::sync::OnceLock;

use itertools::Itertools;

use crate::geometry::tour::two_sum;
use crate::geometry::{Metric, Points, Strip};
use crate::proof::kernel::certificate::read::Reader;
use crate::proof::kernel::certificate::{Claim, Spacing};
use crate::proof::kernel::checker::check;
use crate::proof::kernel::exact::{Integer, Rational, Width, ratio};

/// A theorem for real spacing, by its certificate. That is checked once in each run that uses it.
struct BuiltIn {
    certificate: &'static str,
    proved: OnceLock<Option<Claim>>,
}

static IN_A_STRIP: BuiltIn = BuiltIn::new(include_str!("../../../../proofs/real-spacing.cert"));
static IN_A_CYLINDER: BuiltIn = BuiltIn::new(include_str!("../../../../proofs/cylinder.cert"));

impl BuiltIn {
    const fn new(certificate: &'static str) -> Self {
        Self {
            certificate,
            proved: OnceLock::new(),
        }
    }

    /// The δ that it claims, unchecked. Sets that are wider are spared the check.
    fn delta(&self) -> Option<Width> {
        Some(Reader::new(self.certificate).header().ok()?.0.delta)
    }

    fn proves(&self, wanted: &Claim) -> bool {
        let proved = self
            .proved
            .get_or_init(|| Some(check(self.certificate).ok()?.claim));
        proved.as_ref() == Some(wanted)
    }
}

/// A double's exact value.
pub fn exactly(value: f64) -> Rational {
    let (fraction, exponent) = libm::frexp(value);
    let power = |exponent: i32| Integer::from(1) << exponent.max(0) as usize;
    ratio(
        power(exponent - 53) * (libm::scalbn(fraction, 53) as i64),
        power(53 - exponent),
    )
}

/// The smallest gap along a strip is at least `rounded + remainder − slack`. Along an axis it is
/// exactly that, and the slack is 0.
struct LeastGap {
    rounded: f64,
    remainder: f64,
    /// More than the error in a difference of two positions.
    slack: f64,
}

impl LeastGap {
    /// The points are in order, and at least two.
    fn new(sorted: &Points, strip: &Strip) -> Self {
        let positions = sorted.iter().map(|point| strip.along(point));
        let gaps = positions.tuple_windows().map(|(a, b)| two_sum(b, -a));
        let (rounded, remainder) =
            gaps.fold(
                (f64::INFINITY, 0.0),
                |least, gap| if gap < least { gap } else { least },
            );
        let slack = if strip.axis.is_some() {
            0.0
        } else {
            strip.noise(sorted)
        };
        Self {
            rounded,
            remainder,
            slack,
        }
    }

    fn exact(&self) -> Rational {
        exactly(self.rounded) + exactly(self.remainder) - exactly(self.slack)
    }
}

/// Exact values with width ≥ the strip's and gap ≤ the smallest gap along it. For a strip along an
/// axis they are equal to those. The points are in the plane, in order, and at least two.
pub fn width_and_gap(sorted: &Points, strip: &Strip) -> (Rational, Rational) {
    let gap = LeastGap::new(sorted, strip);
    let (min, max) = sorted
        .iter()
        .map(|point| strip.across(point))
        .minmax()
        .into_option()
        .unwrap_or_default();
    // Both positions have the same scale, so the direction need not be an exact unit vector.
    (
        exactly(max) - exactly(min) + exactly(gap.slack),
        gap.exact(),
    )
}

/// Distances are Euclidean, and the points lie in a strip of width 2√2 times their smallest gap. Above
/// two dimensions, they lie in a cylinder of diameter 2.5037 times that gap. They are in order.
pub fn holds(sorted: &Points, strip: &Strip) -> bool {
    if sorted.metric() != Metric::Euclidean || sorted.len() < 2 {
        return false;
    }
    if sorted.dimension() == 2 {
        let (width, gap) = width_and_gap(sorted, strip);
        return IN_A_STRIP.delta().is_some_and(|delta| {
            gap > ratio(0, 1)
                && width.clone() * &width <= gap.clone() * &gap * delta.squared()
                && IN_A_STRIP.proves(&Claim::new(2, Spacing::Real, delta))
        });
    }
    IN_A_CYLINDER.delta().is_some_and(|delta| {
        cylinder::fits(sorted, strip, &LeastGap::new(sorted, strip), &delta)
            && IN_A_CYLINDER.proves(&Claim::in_cylinder(Spacing::Real, delta))
    })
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
