//! Exact numbers. Trusted: the checker is built on this module.

mod number;
mod surds;
#[cfg(test)]
#[expect(
    clippy::float_arithmetic,
    reason = "doubles are the tests' second opinion"
)]
mod tests;
mod width;

pub use backend::{Integer, LIBRARY, Rational, floor_sqrt, ratio};
pub use number::{NumberError, format_rational, parse_rational};
pub use surds::RootSum;
pub use width::Width;

#[cfg(native_arithmetic)]
mod backend {
    pub use rug::{Integer, Rational};

    pub const LIBRARY: &str = "rug";

    pub fn floor_sqrt(radicand: Integer) -> Integer {
        radicand.sqrt()
    }

    pub fn ratio(numerator: impl Into<Integer>, denominator: impl Into<Integer>) -> Rational {
        Rational::from((numerator.into(), denominator.into()))
    }
}

#[cfg(not(native_arithmetic))]
mod backend {
    pub use num_bigint::BigInt as Integer;
    pub use num_rational::BigRational as Rational;

    pub const LIBRARY: &str = "num-bigint";

    pub fn floor_sqrt(radicand: Integer) -> Integer {
        radicand.sqrt()
    }

    pub fn ratio(numerator: impl Into<Integer>, denominator: impl Into<Integer>) -> Rational {
        Rational::new(numerator.into(), denominator.into())
    }
}
