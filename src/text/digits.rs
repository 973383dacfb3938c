//! Numbers for people to read.

/// Numbers of this size are written without an exponent.
const PLAIN_SIZES: std::ops::Range<f64> = 1e-4..1e12;
/// Rounding to six digits moves a number by at most this share.
const ROUNDING_SHARE: f64 = 5e-6;

/// A number in about six significant digits. A whole number keeps all of its digits, since the zeros
/// of a rounded one would pass for exact.
pub fn six_digits(value: f64) -> String {
    if is_plain_and_whole(value) {
        return value.to_string();
    }
    let rounded: f64 = format!("{value:.5e}").parse().unwrap_or(value);
    if rounded == 0.0 || PLAIN_SIZES.contains(&rounded.abs()) {
        rounded.to_string()
    } else {
        format!("{rounded:e}")
    }
}

/// Like `six_digits`, but never above the value, so that a lower bound stays one.
pub fn six_digits_at_most(value: f64) -> String {
    let nearest = six_digits(value);
    if nearest.parse().is_ok_and(|shown: f64| shown <= value) {
        nearest
    } else {
        six_digits(value - ROUNDING_SHARE * value.abs())
    }
}

fn is_plain_and_whole(value: f64) -> bool {
    value.fract() == 0.0 && PLAIN_SIZES.contains(&value.abs())
}

#[cfg(test)]
mod tests {
    #[test]
    fn whole_numbers_stay_exact_and_bounds_are_rounded_down() {
        assert_eq!(super::six_digits(7_632_783.0), "7632783");
        assert_eq!(super::six_digits(11_640.363), "11640.4");
        assert_eq!(super::six_digits_at_most(11_640.363), "11640.3");
        for step in 0..10_000 {
            let value = 0.999_999_7 * 1.003_f64.powi(step);
            let shown: f64 = super::six_digits_at_most(value).parse().unwrap();
            assert!((0.999_98 * value..=value).contains(&shown), "{value}");
        }
    }
}
