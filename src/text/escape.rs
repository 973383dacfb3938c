//! Users' text, made safe for a message, a spreadsheet or a shell.

use std::borrow::Cow;

/// A piece of the input for an error message: escaped, and cut short if it is long.
pub fn quoted(text: &str) -> String {
    let start: String = text.chars().take(40).collect();
    format!(
        "{start:?}{}",
        if start.len() < text.len() { "…" } else { "" }
    )
}

/// Text for a CSV cell. A leading apostrophe keeps a spreadsheet from running it as a formula.
pub fn inert_in_spreadsheet(text: &str) -> Cow<'_, str> {
    let is_formula =
        text.trim_start().starts_with(['=', '+', '-', '@']) && text.parse::<f64>().is_err();
    if is_formula {
        format!("'{text}").into()
    } else {
        text.into()
    }
}

/// Text as one word of a shell command.
pub fn for_shell(text: &str) -> String {
    let is_plain = !text.is_empty()
        && text
            .chars()
            .all(|c| c.is_ascii_alphanumeric() || "./,_-:+".contains(c));
    if is_plain {
        text.into()
    } else {
        format!("'{}'", text.replace('\'', "'\\''"))
    }
}

/// XML has no way to write most control characters.
pub fn printable(text: &str) -> String {
    text.replace(
        |c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'),
        "\u{fffd}",
    )
}
