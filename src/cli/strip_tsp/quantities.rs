//! Times and sizes, as users type them.

use std::time::Duration;

/// A positive number times the factor of its unit.
fn quantity(text: &str, factor_of: impl Fn(&str) -> Option<f64>) -> Option<f64> {
    let number = text.trim_end_matches(char::is_alphabetic);
    let value =
        number.trim().parse::<f64>().ok()? * factor_of(&text[number.len()..].to_lowercase())?;
    (value > 0.0 && value.is_finite()).then_some(value)
}

pub fn time(text: &str) -> Result<Duration, &'static str> {
    let units = [
        ("", 1.0),
        ("ms", 1e-3),
        ("s", 1.0),
        ("m", 60.0),
        ("min", 60.0),
        ("h", 3600.0),
    ];
    let seconds = quantity(text, |unit| {
        units
            .iter()
            .find(|known| known.0 == unit)
            .map(|known| known.1)
    });
    seconds
        .map(|seconds| Duration::from_secs_f64(seconds.min(1e12)))
        .ok_or("expected a time above zero, such as 30 or 5m")
}

pub fn memory(text: &str) -> Result<usize, &'static str> {
    let factor = |unit: &str| {
        let prefix = if unit.is_empty() {
            "m"
        } else {
            unit.trim_end_matches('b').trim_end_matches('i')
        };
        ["", "k", "m", "g", "t"]
            .iter()
            .position(|&known| known == prefix)
            .map(|power| 1024f64.powi(power as i32))
    };
    quantity(text, factor)
        .map(|bytes| bytes as usize)
        .ok_or("expected a size above zero, such as 500M or 8G")
}
