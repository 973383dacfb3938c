//! Decimals and fractions, read and written without rounding.

use super::{Integer, Rational, ratio};

/// The most characters in a number, and the largest size of its exponent.
const MAX_DIGITS: usize = 200;

/// Why a piece of text is not an acceptable number.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum NumberError {
    /// It follows none of the accepted forms.
    #[error("not a number: write a decimal or a fraction (δ may also be sqrt(N), 2sqrt2 or 2√2)")]
    Malformed,
    /// It is past the limit on digits.
    #[error("past the limit of {MAX_DIGITS} digits")]
    TooLong,
    /// It is zero or negative.
    #[error("must be greater than zero")]
    NotPositive,
    /// It is a width past the limit.
    #[error("past the limit of 1000")]
    TooLarge,
    /// It is a width such as 8√2/7 or 1/2√2, which can be read in two ways.
    #[error("a fraction beside a root is ambiguous: write it like 8/7*sqrt(2) or 8*sqrt(2/7)")]
    AmbiguousRoot,
}

/// Reads `3`, `-2.83`, `1e-6` or `20/7`.
pub fn parse_rational(text: &str) -> Result<Rational, NumberError> {
    if text.len() > MAX_DIGITS {
        return Err(NumberError::TooLong);
    }
    let (sign, text) = text.strip_prefix('-').map_or((1, text), |rest| (-1, rest));
    if let Some((numerator, denominator)) = text.split_once('/') {
        let denominator = digits(denominator)?;
        if denominator == Integer::ZERO {
            return Err(NumberError::Malformed);
        }
        return Ok(ratio(digits(numerator)? * sign, denominator));
    }
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let exponent: isize = exponent.parse().map_err(|_| NumberError::Malformed)?;
    if exponent.unsigned_abs() > MAX_DIGITS {
        return Err(NumberError::TooLong);
    }
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let value = ratio(
        digits(&format!("{whole}{fraction}"))? * sign,
        power_of_ten(fraction.len()),
    );
    let scale = ratio(power_of_ten(exponent.unsigned_abs()), 1);
    Ok(if exponent < 0 {
        value / scale
    } else {
        value * scale
    })
}

/// A decimal where one is exact, and a fraction otherwise.
pub fn format_rational(value: &Rational) -> String {
    let is_exact_with = |places: &usize| power_of_ten(*places) % value.denom() == Integer::ZERO;
    let Some(places) = (0..MAX_DIGITS / 2).find(is_exact_with) else {
        return value.to_string();
    };
    let scaled = (power_of_ten(places) * value.numer() / value.denom()).to_string();
    let (sign, scaled) = scaled.split_at(usize::from(scaled.starts_with('-')));
    let padded = format!("{scaled:0>width$}", width = places + 1);
    let (whole, fraction) = padded.split_at(padded.len() - places);
    format!(
        "{sign}{whole}{}{fraction}",
        if places == 0 { "" } else { "." }
    )
}

fn digits(text: &str) -> Result<Integer, NumberError> {
    // The big-integer parsers also take signs, spaces and underscores, each in its own way.
    let only_digits = text.bytes().all(|byte| byte.is_ascii_digit());
    text.parse()
        .ok()
        .filter(|_| only_digits)
        .ok_or(NumberError::Malformed)
}

fn power_of_ten(exponent: usize) -> Integer {
    (0..exponent).fold(Integer::from(1), |power, _| power * 10)
}
