//! Exact quantities as formulas, in the notation that `mathml` typesets and a terminal shows.

use itertools::Itertools;

use crate::proof::kernel::checker::counterexample::Shape;
use crate::proof::kernel::exact::{Rational, Width, format_rational, ratio};

/// A root is simplified by trial division, so only if its numerator and denominator are this small.
const MAX_SIMPLIFIED: i64 = 10_000;

pub fn width(delta: &Width) -> String {
    delta.to_string().replace("sqrt", "√")
}

/// The root of a rational that is not negative, such as `8√2/7` for 128/49.
pub fn root(square: &Rational) -> String {
    let small = |part| {
        i64::try_from(part)
            .ok()
            .filter(|&part| part <= MAX_SIMPLIFIED)
    };
    let (Some(numerator), Some(denominator)) = (small(square.numer()), small(square.denom()))
    else {
        return format!("√({})", format_rational(square));
    };
    // √(n/d) = √(nd)/d.
    let product = numerator * denominator;
    let mut divisors = (1..=product.isqrt()).rev();
    let Some(outside) = divisors.find(|factor| product % (factor * factor) == 0) else {
        return "0".into();
    };
    let factor = ratio(outside, denominator).to_string();
    let radicand = product / (outside * outside);
    if radicand == 1 {
        return factor;
    }
    let (top, bottom) = factor.split_at(factor.find('/').unwrap_or(factor.len()));
    format!("{}√{radicand}{bottom}", if top == "1" { "" } else { top })
}

/// The length of some edges less that of others, as a function of δ.
pub fn excess(longer: &[Shape], shorter: &[Shape]) -> String {
    format!(
        "{} − {}",
        longer.iter().map(length).join(" + "),
        shorter.iter().map(length).join(" − ")
    )
}

fn length((run_squared, rise_squared): &Shape) -> String {
    if *rise_squared == ratio(0, 1) {
        return root(run_squared);
    }
    let factor = if *rise_squared == ratio(1, 1) {
        String::new()
    } else {
        format!("({rise_squared})")
    };
    format!("√({run_squared} + {factor}δ²)")
}

/// A letter with a subscript, such as `q₃`.
pub fn indexed(letter: char, index: usize) -> String {
    let lowered = |digit: char| char::from_u32('₀' as u32 + digit.to_digit(10)?);
    let digits: String = index.to_string().chars().filter_map(lowered).collect();
    format!("{letter}{digits}")
}

/// A number with a true minus sign.
pub fn signed(number: impl ToString) -> String {
    number.to_string().replace('-', "−")
}

#[cfg(test)]
mod tests {
    use super::root;
    use crate::proof::kernel::exact::ratio;

    #[test]
    fn roots_are_simplified() {
        let squares = [
            (128, 49),
            (2, 1),
            (8, 1),
            (9, 4),
            (1, 2),
            (0, 1),
            (10_001, 1),
        ];
        assert_eq!(
            squares.map(|(top, bottom)| root(&ratio(top, bottom))),
            ["8√2/7", "√2", "2√2", "3/2", "√2/2", "0", "√(10001)"]
        );
    }
}
