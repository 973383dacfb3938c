//! The distances.

/// How long an edge is.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Metric {
    /// The Euclidean distance.
    Euclidean,
    /// That, rounded half up: TSPLIB's `EUC_2D` and `EUC_3D`.
    Rounded,
    /// That, rounded up: TSPLIB's `CEIL_2D`.
    Ceiling,
    /// That, divided by √10 and rounded up: TSPLIB's `ATT`.
    Att,
    /// The great-circle distance in km, on a sphere of radius 6,371.0088 km. A point is a longitude
    /// and a latitude, in degrees.
    GreatCircle,
    /// TSPLIB's `GEO`, in whole km. A point is a latitude and a longitude, each as degrees.minutes.
    Geo,
}

impl Metric {
    /// Whether lengths are whole numbers.
    #[doc(hidden)]
    pub fn is_rounded(self) -> bool {
        !matches!(self, Self::Euclidean | Self::GreatCircle)
    }

    #[doc(hidden)]
    pub fn is_spherical(self) -> bool {
        matches!(self, Self::GreatCircle | Self::Geo)
    }

    /// The length of an edge that runs this far along the sphere.
    #[inline(always)]
    pub(crate) fn of_arc(self, arc: f64) -> f64 {
        if self == Self::Geo {
            (arc + 1.0).floor()
        } else {
            arc
        }
    }

    /// The length of an edge from its squared Euclidean one. On a sphere that is only a lower
    /// bound.
    #[inline(always)]
    pub(crate) fn of_square(self, square: f64) -> f64 {
        match self {
            Self::Euclidean | Self::GreatCircle => square.sqrt(),
            Self::Geo => (square.sqrt() + 1.0).floor(),
            Self::Rounded => (square.sqrt() + 0.5).floor(),
            Self::Ceiling => square.sqrt().ceil(),
            Self::Att => (square / 10.0).sqrt().ceil(),
        }
    }
}
