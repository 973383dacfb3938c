//! The certificate format, specified in docs/certificate.md. Trusted, except for `write`.

pub mod read;
mod rule;
pub mod write;

pub use rule::Rule;

use crate::proof::kernel::exact::Width;

/// What the x-coordinates of a point set must satisfy.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Spacing {
    /// They are distinct integers.
    Integer,
    /// They are real, and at least 1 apart.
    Real,
}

/// "In a strip of width `delta`, with this `spacing`, some shortest tour has at most this
/// `tonicity`." Or the same of a cylinder of that diameter, in every dimension.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Claim {
    /// The most edges that may cross a vertical line: 2 or 4.
    pub tonicity: usize,
    /// The condition on the x-coordinates.
    pub spacing: Spacing,
    /// The width of the strip, or the diameter of the cylinder.
    pub delta: Width,
    /// Whether the points may lie anywhere in a cylinder about the x-axis, in any dimension. A strip
    /// is such a cylinder, so this claims more. The tonicity must then be 2.
    pub cylinder: bool,
}

/// An index into `POINT_NAMES`, so points are numbered from left to right.
pub type Point = usize;
pub const POINT_NAMES: [&str; 11] = [
    "L6", "L5", "L4", "L3", "L2", "L1", "C", "R1", "R2", "R3", "R4",
];
/// The first point right of the separator.
pub const C: Point = 6;
pub type Edge = (Point, Point);

/// Variable p is y(p), as a share of δ. Variable `GAP + p` is gap(p): the distance in x from p to
/// its neighbour on the side of C.
pub type Variable = usize;
pub const GAP: Variable = POINT_NAMES.len();
/// A value, as a multiple of 1/grid.
pub type Ticks = i64;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Face {
    Min,
    Max,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Leaf {
    /// F'.
    pub edges: Vec<Edge>,
    pub pins: Vec<(Variable, Face)>,
    /// The leaf ends in `exact`, not `bound`.
    pub exact: bool,
}

/// The multipliers of rule `mean`, each list in the order that docs/certificate.md gives.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Mean {
    /// Each weight with its reconnection F'.
    pub lambda: Vec<(i64, Vec<Edge>)>,
    pub mu: Vec<i64>,
    pub kappa: Vec<i64>,
    pub nu: Vec<i64>,
    pub rho: Vec<i64>,
    pub tau: i64,
}

/// A line after the header, or the lines of one `mean`.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Step<'a> {
    Case(&'a str),
    End,
    // In a strip.
    Mirror(Variable),
    Split(Variable, Ticks),
    Leaf(Leaf),
    // In a cylinder.
    FirstBox([Ticks; 4]),
    SplitLink(Edge, Ticks),
    Mean(Mean),
}

/// Why a certificate proves nothing.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("line {line}: rule `{rule}`: {cause}")]
#[non_exhaustive]
pub struct Rejection {
    /// The line at fault, from 1.
    pub line: usize,
    /// The broken rule, by its name in the format's specification.
    pub rule: &'static str,
    /// The same rule, to match on.
    pub kind: Rule,
    /// What went wrong, in words.
    pub cause: String,
}

/// A rule and a cause: a `Rejection` before its line is known.
pub type Broken = (Rule, String);

pub fn require(holds: bool, rule: Rule, cause: &str) -> Result<(), Broken> {
    if holds {
        Ok(())
    } else {
        Err((rule, cause.to_owned()))
    }
}
