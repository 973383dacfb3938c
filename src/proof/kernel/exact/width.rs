//! The width δ of a strip.

use std::{cmp::Ordering, fmt, str::FromStr};

use super::{NumberError, Rational, floor_sqrt, format_rational, parse_rational, ratio};

/// The width δ of a strip, held exactly: δ² is rational and 0 < δ ≤ 1000.
///
/// It parses from `2√2`, `2*sqrt(2)`, `2sqrt2`, `sqrt(8)`, `20/7` or `2.83`.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Width {
    squared: Rational,
    given_as: Spelling,
}

/// The text that a width was read from. It has no part in comparisons.
#[derive(Debug, Clone, Eq)]
struct Spelling(Option<Box<str>>);

impl PartialEq for Spelling {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Ord for Spelling {
    fn cmp(&self, _: &Self) -> Ordering {
        Ordering::Equal
    }
}

impl PartialOrd for Spelling {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Width {
    /// The paper's bound, 2√2.
    pub(crate) fn two_sqrt_two() -> Self {
        Self {
            squared: ratio(8, 1),
            given_as: Spelling(None),
        }
    }

    pub(crate) fn from_square(squared: Rational) -> Result<Self, NumberError> {
        if squared <= ratio(0, 1) {
            Err(NumberError::NotPositive)
        } else if squared > ratio(1_000_000, 1) {
            Err(NumberError::TooLarge)
        } else {
            Ok(Self {
                squared,
                given_as: Spelling(None),
            })
        }
    }

    pub(crate) fn squared(&self) -> &Rational {
        &self.squared
    }

    /// Reads a width in the grammar of a certificate.
    pub(crate) fn from_word(text: &str) -> Result<Self, NumberError> {
        let (factor, radicand) = match text.split_once("sqrt") {
            None => (text, "1"),
            Some((factor, rest)) => (
                if factor.is_empty() { "1" } else { factor },
                rest.strip_prefix('(')
                    .and_then(|inner| inner.strip_suffix(')'))
                    .unwrap_or(rest),
            ),
        };
        let factor = parse_rational(factor)?;
        if factor <= ratio(0, 1) {
            return Err(NumberError::NotPositive);
        }
        let width = Self::from_square(parse_rational(radicand)? * &factor * &factor)?;
        Ok(Self {
            given_as: Spelling(Some(text.into())),
            ..width
        })
    }
}

/// People may also type √, a sign for the product, and blanks around those. The checker does not
/// read these forms.
impl FromStr for Width {
    type Err = NumberError;

    fn from_str(text: &str) -> Result<Self, NumberError> {
        let Some((before, radicand)) = text.split_once('√').or(text.split_once("sqrt")) else {
            return Self::from_word(text);
        };
        let factor = match before.trim_end().strip_suffix(['*', '·', '×']) {
            Some(factor) if !factor.trim().is_empty() => factor,
            _ => before,
        };
        let word = format!("{}sqrt{}", factor.trim(), radicand.trim());
        // Print and a certificate read 8√2/7 differently, and 1/2√2 too.
        let has_fraction_after = radicand.contains('/') && !word.ends_with(')');
        let has_fraction_before = factor.contains('/') && factor == before;
        if word != text && (has_fraction_after || has_fraction_before) {
            return Err(NumberError::AmbiguousRoot);
        }
        Self::from_word(&word)
    }
}

/// It parses back: each width has one spelling, and keeps the given one where that would pass the
/// limit on digits.
impl fmt::Display for Width {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let root = ratio(
            floor_sqrt(self.squared.numer().clone()),
            floor_sqrt(self.squared.denom().clone()),
        );
        let usual = if root.clone() * &root == self.squared {
            format_rational(&root)
        } else if *self == Self::two_sqrt_two() {
            "2sqrt2".into()
        } else {
            format!("sqrt({})", format_rational(&self.squared))
        };
        f.write_str(
            self.given_as
                .0
                .as_deref()
                .filter(|_| Self::from_word(&usual).is_err())
                .unwrap_or(&usual),
        )
    }
}
