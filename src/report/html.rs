//! The pieces of an HTML page. Only our own templates and prose are searched for formulas and
//! slots, so a user's text stays text.

use itertools::Itertools;

use super::mathml::typeset;

pub fn escape(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
}

/// An element that holds plain text.
pub fn element(tag: &str, text: &str) -> String {
    format!("<{tag}>{}</{tag}>\n", escape(text))
}

/// Plain text with formulas between dollar signs, as HTML.
pub fn prose(text: &str) -> String {
    with_formulas(text, escape, typeset)
}

pub fn paragraph(text: &str) -> String {
    format!("<p>{}</p>\n", prose(text))
}

/// HTML with formulas between dollar signs, and with each `{{slot}}` replaced by its value. A
/// value is HTML, or part of a formula where its slot is.
pub fn fill(template: &str, values: &[(&str, String)]) -> String {
    let substitute = |piece: &str| {
        let mut parts = piece.split("{{");
        let mut filled = parts.next().unwrap_or_default().to_owned();
        for part in parts {
            let (slot, rest) = part.split_once("}}").expect("a slot is closed");
            let value = values.iter().find(|(name, _)| *name == slot);
            filled += &value.expect("each slot has a value").1;
            filled += rest;
        }
        filled
    };
    with_formulas(template, substitute, |formula| {
        typeset(&substitute(formula))
    })
}

fn with_formulas(
    text: &str,
    words: impl Fn(&str) -> String,
    formula: impl Fn(&str) -> String,
) -> String {
    let mut pieces = text.split('$');
    let mut html = words(pieces.next().unwrap_or_default());
    for (source, after) in pieces.tuples() {
        // A line may break after a formula, and would then start with its full stop.
        let rest = after.trim_start_matches(['.', ',', ';', ':', ')', '-']);
        let punctuation = &after[..after.len() - rest.len()];
        html += &format!(
            "<span class=\"formula\">{}{punctuation}</span>",
            formula(source)
        );
        html += &words(rest);
    }
    html
}

/// `content` and `caption` are HTML.
pub fn figure(content: &str, caption: &str) -> String {
    format!("<figure>\n{content}<figcaption>{caption}</figcaption>\n</figure>\n")
}

/// A frame that scrolls sideways, by keyboard too, where the page is too narrow for its content.
pub fn scrolling(content: &str) -> String {
    format!("<div class=\"wide\" tabindex=\"0\">{content}</div>\n")
}

pub struct Section {
    pub id: &'static str,
    pub title: String,
    /// HTML.
    pub body: String,
}

impl Section {
    pub fn new(id: &'static str, title: &str, body: String) -> Self {
        Self {
            id,
            title: title.into(),
            body,
        }
    }

    pub fn link(&self) -> String {
        format!(
            "<li><a href=\"#{}\">{}</a></li>\n",
            self.id,
            escape(&self.title)
        )
    }

    pub fn to_html(&self) -> String {
        format!(
            "<section id=\"{}\">\n{}{}</section>\n",
            self.id,
            element("h2", &self.title),
            self.body
        )
    }
}
