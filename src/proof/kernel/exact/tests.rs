use std::cmp::Ordering;

use crate::proof::kernel::exact::{Integer, RootSum, format_rational, parse_rational, ratio};
use crate::{NumberError, Width};
use proptest::prelude::*;

use crate::testing::seeded::seeded;

fn sum(added: &[u128], subtracted: &[u128]) -> RootSum {
    let integers = |values: &[u128]| values.iter().map(|&value| Integer::from(value)).collect();
    RootSum {
        added: integers(added),
        subtracted: integers(subtracted),
    }
}

#[test]
fn every_spelling_of_a_width_is_exact() {
    let width = |text: &str| text.parse::<Width>().unwrap();
    assert_eq!(width("2sqrt2"), width("sqrt(8)"));
    assert_eq!(width("2.5"), width("5/2"));
    assert_eq!(width("25e-1"), width("sqrt(6.25)"));
    assert!(width("2.828427124746190097603377448419") < width("2sqrt2"));
    assert!(width("2.828427124746190097603377448420") > width("2sqrt2"));
}

#[test]
fn bad_widths_are_told_apart() {
    use NumberError::*;
    let cases = [
        ("0", NotPositive),
        ("-1", NotPositive),
        ("sqrt(-8)", NotPositive),
        ("-2sqrt2", NotPositive),
        ("1001", TooLarge),
        ("1e999999", TooLong),
    ];
    let malformed = [
        "", ".", "nan", "inf", "1/0", "1_0", "+1", "--1", "1/-2", "sqrt(", "2,8", " 1", "1e",
    ]
    .map(|text| (text, Malformed));
    for (text, error) in cases.into_iter().chain(malformed) {
        assert_eq!(text.parse::<Width>(), Err(error), "{text}");
    }
}

#[test]
fn root_sums_tell_zero_from_nearly_zero() {
    assert_eq!(
        sum(&[2, 8, 9], &[18, 1, 4, 0]).sign(),
        Some(Ordering::Equal)
    );
    // Concavity: the difference is about 1e-46, far below the first precision.
    let n = 10u128.pow(30);
    assert_eq!(sum(&[n - 1, n + 1], &[n, n]).sign(), Some(Ordering::Less));
    assert_eq!(
        sum(&[n, n], &[n - 1, n + 1]).sign(),
        Some(Ordering::Greater)
    );
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn rationals_read_back(numerator in -100_000i64..100_000, denominator in 1i64..2000) {
        let value = ratio(numerator, denominator);
        prop_assert_eq!(parse_rational(&format_rational(&value)), Ok(value));
    }

    #[test]
    fn root_sums_agree_with_floating_point(added in prop::collection::vec(0u128..20, 0..4), subtracted in prop::collection::vec(0u128..20, 0..4)) {
        let total = |values: &[u128]| values.iter().map(|&value| (value as f64).sqrt()).sum::<f64>();
        let difference = total(&added) - total(&subtracted);
        let expected = if difference.abs() < 1e-12 { Ordering::Equal } else { difference.total_cmp(&0.0) };
        prop_assert_eq!(sum(&added, &subtracted).sign(), Some(expected));
    }
}

#[test]
fn a_width_may_be_typed_as_in_print() {
    for text in [
        "2√2",
        "2*sqrt(2)",
        "2 * sqrt(2)",
        "√8",
        "2·√(2)",
        "2 × √2",
        "4√(1/2)",
        "4/2*√2",
    ] {
        assert_eq!(text.parse(), Ok(Width::two_sqrt_two()), "{text}");
        assert!(Width::from_word(text).is_err(), "{text}");
    }
    for text in ["8√2/7", "1/2√2", "8*sqrt(2)/7", "8*sqrt2/7"] {
        assert_eq!(text.parse::<Width>(), Err(NumberError::AmbiguousRoot));
    }
    assert_eq!("4sqrt1/2".parse(), Ok(Width::two_sqrt_two()));
    for text in ["*√2", "2**√2", "2 2√2", "2√2 2", "√", "√√2", "2*2"] {
        assert_eq!(text.parse::<Width>(), Err(NumberError::Malformed), "{text}");
    }
}
