//! Typesets formulas as MathML, which a browser shows without a script or a download.
//!
//! A formula is written as a terminal shows it: `|q₂q₃| ≤ √(1 + δ²) − 8√2/7`. A root takes the
//! number or the bracket after it.

use std::iter::Peekable;
use std::str::Chars;

use super::html::escape;

const SPACED_OPERATORS: &str = "=<>≤≥+−";
const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉";

type Symbols<'a> = Peekable<Chars<'a>>;

pub fn typeset(formula: &str) -> String {
    let dense = formula.replace(' ', "");
    format!(
        "<math alttext=\"{}\">{}</math>",
        escape(formula),
        row(&mut dense.chars().peekable(), None)
    )
}

/// Everything up to `closer`, which is consumed, or up to the end.
fn row(symbols: &mut Symbols, closer: Option<char>) -> String {
    let (mut markup, mut follows_term) = (String::new(), false);
    while let Some(symbol) = symbols.next().filter(|&symbol| Some(symbol) != closer) {
        let is_sign = symbol == '−' && !follows_term;
        follows_term = !SPACED_OPERATORS.contains(symbol) && symbol != ',';
        if follows_term || is_sign {
            markup += &term(symbol, symbols);
        } else {
            markup += &format!("<mo form=\"infix\">{}</mo>", escape(&symbol.to_string()));
        }
    }
    markup
}

/// An atom with its primes, subscripts and squares.
fn term(first: char, symbols: &mut Symbols) -> String {
    let mut markup = atom(first, symbols);
    let is_mark = |symbol: &char| "′²".contains(*symbol) || SUBSCRIPTS.contains(*symbol);
    while let Some(mark) = symbols.next_if(is_mark) {
        markup = match SUBSCRIPTS.chars().position(|digit| digit == mark) {
            Some(digit) => format!("<msub>{markup}<mn>{digit}</mn></msub>"),
            None if mark == '²' => format!("<msup>{markup}<mn>2</mn></msup>"),
            // The prime of a text font is raised already.
            None => format!("<mrow>{markup}<mtext class=\"prime\">{mark}</mtext></mrow>"),
        };
    }
    markup
}

fn atom(first: char, symbols: &mut Symbols) -> String {
    match first {
        '√' => {
            let radicand = match symbols.next() {
                Some('(') => row(symbols, Some(')')),
                Some(symbol) => atom(symbol, symbols),
                None => String::new(),
            };
            format!("<msqrt>{radicand}</msqrt>")
        }
        '(' => {
            let inside = row(symbols, Some(')'));
            format!("<mrow>{}{inside}{}</mrow>", tight('('), tight(')'))
        }
        '0'..='9' => {
            let mut number = first.to_string();
            while let Some(digit) = symbols.next_if(|&next| next.is_ascii_digit() || next == '.') {
                number.push(digit);
            }
            format!("<mn>{number}</mn>")
        }
        _ if first.is_alphabetic() => format!("<mi>{first}</mi>"),
        _ => tight(first),
    }
}

/// A symbol that neither stretches nor takes space beside it.
fn tight(symbol: char) -> String {
    format!("<mtext>{}</mtext>", escape(&symbol.to_string()))
}

#[cfg(test)]
mod tests {
    use super::typeset;

    #[test]
    fn roots_scripts_and_signs_bind_as_they_are_read() {
        let markup = |formula: &str| {
            let whole = typeset(formula).replace(" form=\"infix\"", "");
            whole.split_once('>').unwrap().1.replace("</math>", "")
        };
        assert_eq!(
            markup("8√2/7"),
            "<mn>8</mn><msqrt><mn>2</mn></msqrt><mtext>/</mtext><mn>7</mn>"
        );
        assert_eq!(
            markup("√(1 + δ²) − 2.5"),
            "<msqrt><mn>1</mn><mo>+</mo><msup><mi>δ</mi><mn>2</mn></msup></msqrt><mo>−</mo><mn>2.5</mn>"
        );
        assert_eq!(
            markup("q₃ < −1"),
            "<msub><mi>q</mi><mn>3</mn></msub><mo>&lt;</mo><mtext>−</mtext><mn>1</mn>"
        );
    }
}
