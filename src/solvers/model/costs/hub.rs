//! A point that comes first from both ends of the strip, and that no bound on the strip's shape may
//! touch.

use super::Cost;

/// Where a path has to start and end, if anywhere.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct PathEnds(pub [Option<usize>; 2]);

impl PathEnds {
    pub fn fixed(self) -> impl Iterator<Item = usize> {
        self.0.into_iter().flatten()
    }

    pub fn holds(self, point: usize) -> bool {
        self.0.contains(&Some(point))
    }

    pub fn renamed(self, name: impl Fn(usize) -> usize) -> Self {
        Self(self.0.map(|end| end.map(&name)))
    }
}

#[derive(Debug, Clone, Copy)]
pub enum Hub {
    /// One of the points, far off the strip.
    Outlier,
    /// No place at all: a tour through it is a path. Its edges cost nothing, unless an end is
    /// fixed. Then those to other points cost `far`, which is more than moving a point to the end
    /// of a path can, so every shortest tour has the edges to the fixed ends.
    Joins { ends: PathEnds, far: Cost },
}

impl Hub {
    /// `None` for an outlier, whose edges are like any other.
    #[inline]
    pub fn length_to(self, point: usize) -> Option<Cost> {
        let Self::Joins { ends, far } = self else {
            return None;
        };
        Some(
            if ends == PathEnds::default() || ends.holds(point) || point == 0 {
                0
            } else {
                far
            },
        )
    }
}
