//! Writes certificate lines. Not trusted: the checker only reads.

use super::{Claim, Face, GAP, POINT_NAMES, Spacing, Step, Ticks, Variable};
use crate::proof::kernel::exact::{Width, ratio};

impl Claim {
    /// The claim with these parts.
    pub fn new(tonicity: usize, spacing: Spacing, delta: Width) -> Self {
        Self {
            tonicity,
            spacing,
            delta,
        }
    }
}

pub fn spacing_name(spacing: Spacing) -> &'static str {
    match spacing {
        Spacing::Integer => "integer",
        Spacing::Real => "real",
    }
}

pub fn header(
    Claim {
        tonicity,
        spacing,
        delta,
    }: &Claim,
    grid: Ticks,
) -> String {
    let spacing = spacing_name(*spacing);
    format!(
        "strip-tsp certificate 1\nclaim tonicity {tonicity} spacing {spacing} delta {delta}\ngrid {grid}\n"
    )
}

/// Appends `step` as one line, indented by its depth in the tree.
pub fn push_step(text: &mut String, step: &Step, depth: usize, grid: Ticks) {
    text.extend(std::iter::repeat_n(' ', depth));
    match step {
        Step::Case(name) => text.extend(["case ", name]),
        Step::Mirror(variable) => push_variable(text, "mirror ", *variable, ""),
        Step::Split(variable, at) => {
            push_variable(text, "split ", *variable, &format!(" {}", ratio(*at, grid)))
        }
        Step::Leaf(leaf) => {
            text.push_str("leaf");
            for &(from, to) in &leaf.edges {
                text.extend([" ", POINT_NAMES[from], "-", POINT_NAMES[to]]);
            }
            for &(variable, face) in &leaf.pins {
                push_variable(
                    text,
                    " ",
                    variable,
                    if face == Face::Min { "=min" } else { "=max" },
                );
            }
            text.push_str(if leaf.exact { " exact" } else { " bound" });
        }
        Step::End => text.push_str("end"),
    }
    text.push('\n');
}

fn push_variable(text: &mut String, before: &str, variable: Variable, after: &str) {
    text.extend([
        before,
        if variable < GAP { "y(" } else { "gap(" },
        POINT_NAMES[variable % GAP],
        ")",
        after,
    ]);
}
