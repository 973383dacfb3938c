//! The few interval operations that the prover needs, on non-negative numbers.

pub use backend::{Interval, LIBRARY};

#[cfg(native_arithmetic)]
mod backend {
    pub const LIBRARY: &str = "inari";

    #[derive(Debug, Clone, Copy)]
    pub struct Interval(inari::Interval);

    impl Interval {
        pub fn new(lower: f64, upper: f64) -> Self {
            // Never empty: comparisons with the empty interval would hold vacuously.
            Self(
                inari::Interval::try_from((lower, upper)).expect("the ends are ordered and finite"),
            )
        }

        pub fn ends(self) -> (f64, f64) {
            (self.0.inf(), self.0.sup())
        }

        pub fn plus(self, other: Self) -> Self {
            Self(self.0 + other.0)
        }

        pub fn times(self, other: Self) -> Self {
            Self(self.0 * other.0)
        }

        pub fn sqrt(self) -> Self {
            Self(self.0.sqrt())
        }
    }
}

#[cfg(not(native_arithmetic))]
mod backend {
    pub const LIBRARY: &str = "outward-rounded f64";

    #[derive(Debug, Clone, Copy)]
    pub struct Interval(f64, f64);

    impl Interval {
        pub fn new(lower: f64, upper: f64) -> Self {
            assert!(
                0.0 <= lower && lower <= upper,
                "the ends are ordered and not negative"
            );
            Self(lower, upper)
        }

        /// IEEE 754 rounds +, × and √ to a neighbour of the true result, so one step encloses it.
        fn outward(lower: f64, upper: f64) -> Self {
            Self(lower.next_down().max(0.0), upper.next_up())
        }

        pub fn ends(self) -> (f64, f64) {
            (self.0, self.1)
        }

        pub fn plus(self, other: Self) -> Self {
            Self::outward(self.0 + other.0, self.1 + other.1)
        }

        pub fn times(self, other: Self) -> Self {
            Self::outward(self.0 * other.0, self.1 * other.1)
        }

        pub fn sqrt(self) -> Self {
            Self::outward(self.0.sqrt(), self.1.sqrt())
        }
    }
}

use crate::proof::kernel::exact::{Integer, Rational};

impl Interval {
    pub fn point(value: f64) -> Self {
        Self::new(value, value)
    }

    /// Encloses a rational in [0, 2^26).
    pub fn enclosing(value: &Rational) -> Self {
        const BITS: i32 = 100;
        let scaled: Integer = (value.numer().clone() << BITS as usize) / value.denom();
        let floor = i128::try_from(&scaled).expect("the value is below 2^26");
        let unit = 1.0 / (1u128 << BITS) as f64;
        Self::new(
            (floor as f64).next_down().max(0.0) * unit,
            ((floor + 1) as f64).next_up() * unit,
        )
    }
}
