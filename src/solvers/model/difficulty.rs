//! What keeps a set from being solved.

use std::fmt;

/// What makes a set hard for the sweep, which needs a curve that few good edges run along at once.
/// This is the solver's own judgement, and no proof.
///
/// ```
/// use strip_tsp::Difficulty;
///
/// assert!(Difficulty::Wide.to_string().contains("no thin curve"));
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Difficulty {
    /// The points follow a thin curve throughout. There are only many of them.
    Long,
    /// They follow a thin curve, but crowd in places.
    #[non_exhaustive]
    CrowdedStretch {
        /// The index of a point in the most crowded stretch.
        near: usize,
    },
    /// They crowd nearly everywhere.
    Wide,
}

impl Difficulty {
    pub(crate) fn renamed(self, name: impl FnOnce(usize) -> usize) -> Self {
        match self {
            Self::CrowdedStretch { near } => Self::CrowdedStretch { near: name(near) },
            other => other,
        }
    }

    /// The difficulty as a clause. `name` words a point that is given by its index.
    pub fn worded(self, name: impl FnOnce(usize) -> String) -> String {
        match self {
            Self::Long => "the points follow a thin curve all the way".into(),
            Self::CrowdedStretch { near } => format!(
                "the points follow a thin curve, but crowd in a stretch around {}",
                name(near)
            ),
            Self::Wide => {
                "the points fill an area or a broad band, and follow no thin curve".into()
            }
        }
    }
}

impl fmt::Display for Difficulty {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.worded(|index| format!("the point with index {index}")))
    }
}
