//! The rules that a certificate can break.

/// A rule of the certificate format, and what breaks it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Rule {
    /// The first three lines state no claim.
    Header,
    /// A line follows no form of the grammar.
    Syntax,
    /// The certificate is past a limit of the checker.
    Limit,
    /// A case is missing, repeated or unknown.
    Case,
    /// A case has more or less than one tree.
    Tree,
    /// A split is not inside its box, or not on the grid.
    Split,
    /// A box is not its own mirror image.
    Mirror,
    /// The last line is not `end`.
    End,
    /// A reconnection is not one tour.
    Tour,
    /// The difference in length is not shown to be monotone.
    Pin,
    /// A reconnection is not shown to be shorter on its box.
    Bound,
    /// A reconnection is longer at its point, or the box is no point.
    Exact,
    /// A reconnection is as long, and crosses the separator as often.
    Tie,
    /// In a cylinder, a case's first box is missing or too small.
    Box,
    /// In a cylinder, the reconnections are not shown to be shorter on average.
    Mean,
}

impl Rule {
    /// Its name in the format's specification.
    pub fn name(self) -> &'static str {
        match self {
            Self::Header => "header",
            Self::Syntax => "syntax",
            Self::Limit => "limit",
            Self::Case => "case",
            Self::Tree => "tree",
            Self::Split => "split",
            Self::Mirror => "mirror",
            Self::End => "end",
            Self::Tour => "tour",
            Self::Pin => "pin",
            Self::Bound => "bound",
            Self::Exact => "exact",
            Self::Tie => "tie",
            Self::Box => "box",
            Self::Mean => "mean",
        }
    }
}
