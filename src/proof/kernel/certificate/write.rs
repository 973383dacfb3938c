//! Writes certificate lines. Not trusted: the checker only reads.

use super::{Claim, Edge, Face, GAP, Mean, POINT_NAMES, Spacing, Step, Ticks, Variable};
use crate::proof::kernel::exact::{Width, ratio};

impl Claim {
    /// The claim with these parts, about a strip in the plane.
    pub fn new(tonicity: usize, spacing: Spacing, delta: Width) -> Self {
        Self {
            tonicity,
            spacing,
            delta,
            cylinder: false,
        }
    }

    /// The claim that some shortest tour is bitonic in a cylinder of diameter `delta`, in every
    /// dimension.
    ///
    /// ```
    /// use strip_tsp::{Claim, Spacing, prove};
    ///
    /// let proof = prove(&Claim::in_cylinder(Spacing::Integer, "2".parse()?))?;
    /// assert!(proof.verified.claim.cylinder);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn in_cylinder(spacing: Spacing, delta: Width) -> Self {
        Self {
            cylinder: true,
            ..Self::new(2, spacing, delta)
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
        cylinder,
    }: &Claim,
    grid: Ticks,
) -> String {
    let spacing = spacing_name(*spacing);
    let opening = if *cylinder {
        "2\nclaim cylinder"
    } else {
        "1\nclaim"
    };
    format!(
        "strip-tsp certificate {opening} tonicity {tonicity} spacing {spacing} delta {delta}\ngrid {grid}\n"
    )
}

/// Appends `step`, indented by its depth in the tree.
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
            push_edges(text, &leaf.edges);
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
        Step::FirstBox(longest) => {
            text.push_str("box");
            text.extend(longest.map(|max| format!(" {}", ratio(max, grid))));
        }
        Step::SplitLink(link, at) => {
            text.push_str("split");
            push_edges(text, &[*link]);
            text.push_str(&format!(" {}", ratio(*at, grid)));
        }
        Step::Mean(leaf) => push_mean(text, leaf, depth),
        Step::End => text.push_str("end"),
    }
    text.push('\n');
}

fn push_mean(text: &mut String, leaf: &Mean, depth: usize) {
    let new_line = format!("\n{}", " ".repeat(depth + 1));
    text.push_str("mean");
    for (weight, edges) in &leaf.lambda {
        text.push_str(&format!("{new_line}lambda {weight}"));
        push_edges(text, edges);
    }
    for (name, numbers) in [
        ("mu", &leaf.mu[..]),
        ("kappa", &leaf.kappa),
        ("nu", &leaf.nu),
        ("rho", &leaf.rho),
        ("tau", &[leaf.tau]),
    ] {
        text.extend([&new_line, name]);
        text.extend(numbers.iter().map(|number| format!(" {number}")));
    }
}

fn push_edges(text: &mut String, edges: &[Edge]) {
    for &(from, to) in edges {
        text.extend([" ", POINT_NAMES[from], "-", POINT_NAMES[to]]);
    }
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
