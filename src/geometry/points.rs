//! A point set and its distances.

pub const MAX_DIMENSION: usize = 100;
pub const MAX_POINTS: usize = 50_000_000;
pub const MAX_COORDINATE: f64 = 1e150;
/// Keeps rounded distances, and the lengths of tours, exact in doubles.
const MAX_ROUNDED_SPAN: f64 = 2e9;

/// How the Euclidean distance becomes an edge's length.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Metric {
    /// As it is.
    Euclidean,
    /// Rounded half up: TSPLIB's `EUC_2D` and `EUC_3D`.
    Rounded,
    /// Rounded up: TSPLIB's `CEIL_2D`.
    Ceiling,
    /// Divided by √10 and rounded up: TSPLIB's `ATT`.
    Att,
}

impl Metric {
    #[inline(always)]
    pub(crate) fn of_square(self, square: f64) -> f64 {
        match self {
            Self::Euclidean => square.sqrt(),
            Self::Rounded => (square.sqrt() + 0.5).floor(),
            Self::Ceiling => square.sqrt().ceil(),
            Self::Att => (square / 10.0).sqrt().ceil(),
        }
    }
}

/// Why coordinates do not make a point set.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct InvalidPoints(String);

/// One or more points, in 2 to 100 dimensions.
#[derive(Debug, Clone, PartialEq)]
pub struct Points {
    dimension: usize,
    coordinates: Vec<f64>,
    metric: Metric,
    /// The least and greatest value of each coordinate.
    bounds: Vec<[f64; 2]>,
    /// A power of two that brings the largest extent to [1, 2), so that no square underflows.
    unit: f64,
    inverse_unit: f64,
}

impl Points {
    /// `coordinates` holds each point's `dimension` values in turn. They are finite and at most 1e150 in size.
    pub fn new(dimension: usize, coordinates: Vec<f64>, metric: Metric) -> Result<Self, InvalidPoints> {
        let require =
            |holds: bool, cause: &str| if holds { Ok(()) } else { Err(InvalidPoints(cause.into())) };
        require((2..=MAX_DIMENSION).contains(&dimension), "a point needs 2 to 100 coordinates")?;
        require(!coordinates.is_empty(), "there are no points")?;
        require(coordinates.len().is_multiple_of(dimension), "the last point lacks a coordinate")?;
        require(coordinates.len() / dimension <= MAX_POINTS, "past the limit of 50 million points")?;
        let is_allowed = |value: &f64| value.abs() <= MAX_COORDINATE;
        require(coordinates.iter().all(is_allowed), "a coordinate is not a finite number within ±1e150")?;
        let points = Self::measured(dimension, coordinates, metric);
        let is_exact =
            || points.diagonal() <= MAX_ROUNDED_SPAN && points.diagonal() * (points.len() as f64) < 9e15;
        let cause = "with rounded distances the points may span at most 2e9, and at most 9e15 / n";
        require(metric == Metric::Euclidean || is_exact(), cause)?;
        Ok(points)
    }

    fn measured(dimension: usize, coordinates: Vec<f64>, metric: Metric) -> Self {
        let mut bounds = vec![[f64::INFINITY, f64::NEG_INFINITY]; dimension];
        for point in coordinates.chunks_exact(dimension) {
            bounds
                .iter_mut()
                .zip(point)
                .for_each(|([min, max], &value)| (*min, *max) = (min.min(value), max.max(value)));
        }
        let extent = bounds.iter().map(|[min, max]| max - min).fold(0.0, f64::max);
        let exponent =
            if extent > 0.0 && metric == Metric::Euclidean { libm::ilogb(extent).max(-1023) } else { 0 };
        Self {
            dimension,
            coordinates,
            metric,
            bounds,
            unit: libm::scalbn(1.0, -exponent),
            inverse_unit: libm::scalbn(1.0, exponent),
        }
    }

    /// The number of points.
    #[expect(clippy::len_without_is_empty, reason = "a point set is never empty")]
    pub fn len(&self) -> usize {
        self.coordinates.len() / self.dimension
    }

    /// The number of coordinates of each point.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// The coordinates of one point. Panics if `index` is not below [`len`](Self::len).
    #[inline]
    pub fn point(&self, index: usize) -> &[f64] {
        &self.coordinates[index * self.dimension..][..self.dimension]
    }

    /// The length of the edge between two points, by index.
    #[inline(always)]
    pub fn distance(&self, from: usize, to: usize) -> f64 {
        let term = |a: f64, b: f64| ((a - b) * self.unit) * ((a - b) * self.unit);
        let square = match (self.point(from), self.point(to)) {
            (&[ax, ay], &[bx, by]) => term(ax, bx) + term(ay, by),
            (a, b) => a.iter().zip(b).map(|(&a, &b)| term(a, b)).sum(),
        };
        self.metric.of_square(square) * self.inverse_unit
    }

    #[doc(hidden)]
    pub fn metric(&self) -> Metric {
        self.metric
    }

    #[doc(hidden)]
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[f64]> + Clone {
        self.coordinates.chunks_exact(self.dimension)
    }

    /// The points with these indices, in this order. There is at least one.
    #[doc(hidden)]
    pub fn select(&self, indices: &[usize]) -> Self {
        let coordinates = indices.iter().flat_map(|&index| self.point(index)).copied().collect();
        Self::measured(self.dimension, coordinates, self.metric)
    }

    pub(crate) fn bounds(&self) -> &[[f64; 2]] {
        &self.bounds
    }

    pub(crate) fn unit(&self) -> f64 {
        self.unit
    }

    /// The diagonal of the bounding box.
    pub(crate) fn diagonal(&self) -> f64 {
        self.bounds.iter().map(|[min, max]| max - min).fold(0.0, libm::hypot)
    }
}
