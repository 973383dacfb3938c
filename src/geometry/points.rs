//! A point set and its distances.

use std::borrow::Cow;

use super::{Metric, sphere};

pub const MAX_DIMENSION: usize = 100;
pub const MAX_POINTS: usize = 50_000_000;
pub const MAX_COORDINATE: f64 = 1e150;
/// Keeps rounded distances, and the lengths of tours, exact in doubles.
const MAX_ROUNDED_SPAN: f64 = 2e9;

/// Why coordinates do not make a point set.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error(transparent)]
pub struct InvalidPoints(#[from] InvalidPointsKind);

impl InvalidPoints {
    /// The cause, to match on.
    pub fn kind(&self) -> InvalidPointsKind {
        self.0
    }
}

/// The cause of an [`InvalidPoints`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum InvalidPointsKind {
    /// The dimension is out of range.
    #[error("a point needs 2 to 100 coordinates")]
    Dimension,
    /// There are no coordinates.
    #[error("there are no points")]
    Empty,
    /// The number of coordinates is no multiple of the dimension.
    #[error("the last point lacks a coordinate")]
    Incomplete,
    /// There are more than 50 million points.
    #[error("past the limit of 50 million points")]
    TooMany,
    /// A coordinate is NaN, infinite or too large.
    #[error("a coordinate of point {point} is not a finite number within ±1e150")]
    Coordinate {
        /// The first such point, from 0.
        point: usize,
    },
    /// Rounded distances would not be exact.
    #[error("with rounded distances the points may span at most 2e9, and at most 9e15 / n")]
    Span,
    /// Points on a sphere have other than two coordinates.
    #[error("a place on the sphere has two coordinates")]
    NotTwoAngles,
    /// A latitude is beyond ±90°.
    #[error(
        "the latitude of point {point} is beyond ±90°; longitude comes first, so are the \
         columns swapped?"
    )]
    Latitude {
        /// The first such point, from 0.
        point: usize,
    },
    /// The rows differ in length.
    #[error("point {point} has another number of coordinates than the first")]
    Ragged {
        /// The first such point, from 0.
        point: usize,
    },
}

/// The most bytes for each point while a set is put in order, solved by `bitonic`, measured or
/// drawn. No use of the points needs less, so a reader refuses a set that this does not leave room
/// for.
pub fn least_per_point(dimension: usize) -> usize {
    24 * dimension + 48
}

/// Extends each coordinate's [min, max] to hold these points.
pub fn widen(bounds: &mut [[f64; 2]], coordinates: &[f64]) {
    for point in coordinates.chunks_exact(bounds.len()) {
        for ([min, max], &value) in bounds.iter_mut().zip(point) {
            (*min, *max) = (min.min(value), max.max(value));
        }
    }
}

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
    /// `coordinates` holds each point's `dimension` values in turn. They are finite and at most
    /// 1e150 in size.
    pub fn new(
        dimension: usize,
        coordinates: Vec<f64>,
        metric: Metric,
    ) -> Result<Self, InvalidPoints> {
        use InvalidPointsKind::*;
        let require = |holds: bool, kind| {
            if holds {
                Ok(())
            } else {
                Err(InvalidPoints(kind))
            }
        };
        require((2..=MAX_DIMENSION).contains(&dimension), Dimension)?;
        require(!coordinates.is_empty(), Empty)?;
        require(coordinates.len().is_multiple_of(dimension), Incomplete)?;
        require(coordinates.len() / dimension <= MAX_POINTS, TooMany)?;
        if let Some(at) = coordinates
            .iter()
            .position(|value| value.is_nan() || value.abs() > MAX_COORDINATE)
        {
            return Err(InvalidPoints(Coordinate {
                point: at / dimension,
            }));
        }
        require(dimension == 2 || !metric.is_spherical(), NotTwoAngles)?;
        let is_off_the_globe = |place: &[f64]| place[1].abs() > 90.0;
        if let Some(point) = (metric == Metric::GreatCircle)
            .then(|| coordinates.chunks(2).position(is_off_the_globe))
            .flatten()
        {
            return Err(InvalidPoints(Latitude { point }));
        }
        let points = Self::measured(dimension, coordinates, metric);
        let is_exact = || {
            points.diagonal() <= MAX_ROUNDED_SPAN
                && points.diagonal() * (points.len() as f64) < 9e15
        };
        require(!metric.is_rounded() || is_exact(), Span)?;
        Ok(points)
    }

    /// One point for each row. All rows have the same length, and [`new`](Self::new) says what else
    /// holds.
    ///
    /// ```
    /// use strip_tsp::{Metric, Points};
    ///
    /// let points = Points::from_rows([[0.0, 0.0], [3.0, 4.0]], Metric::Euclidean)?;
    /// assert_eq!(points.distance(0, 1), 5.0);
    /// assert!(Points::from_rows([vec![0.0, 0.0], vec![1.0]], Metric::Euclidean).is_err());
    /// # Ok::<(), strip_tsp::InvalidPoints>(())
    /// ```
    pub fn from_rows(
        rows: impl IntoIterator<Item: AsRef<[f64]>>,
        metric: Metric,
    ) -> Result<Self, InvalidPoints> {
        let mut dimension = None;
        let mut coordinates = Vec::new();
        for (point, row) in rows.into_iter().enumerate() {
            let row = row.as_ref();
            if row.len() != *dimension.get_or_insert(row.len()) {
                return Err(InvalidPointsKind::Ragged { point }.into());
            }
            coordinates.extend_from_slice(row);
        }
        let dimension = dimension.ok_or(InvalidPointsKind::Empty)?;
        Self::new(dimension, coordinates, metric)
    }

    fn measured(dimension: usize, coordinates: Vec<f64>, metric: Metric) -> Self {
        let mut bounds = vec![[f64::INFINITY, f64::NEG_INFINITY]; dimension];
        widen(&mut bounds, &coordinates);
        let extent = bounds
            .iter()
            .map(|[min, max]| max - min)
            .fold(0.0, f64::max);
        let exponent = if extent > 0.0 && !metric.is_rounded() {
            libm::ilogb(extent).max(-1023)
        } else {
            0
        };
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
        if let Some(radius) = sphere::radius(self.metric) {
            return self.metric.of_arc(self.arc(radius, from, to));
        }
        self.metric.of_square(self.scaled_square(from, to)) * self.inverse_unit
    }

    /// The Euclidean distance, whatever the metric.
    pub(crate) fn straight_distance(&self, from: usize, to: usize) -> f64 {
        self.scaled_square(from, to).sqrt() * self.inverse_unit
    }

    #[inline(always)]
    fn scaled_square(&self, from: usize, to: usize) -> f64 {
        let term = |a: f64, b: f64| ((a - b) * self.unit) * ((a - b) * self.unit);
        match (self.point(from), self.point(to)) {
            (&[ax, ay], &[bx, by]) => term(ax, bx) + term(ay, by),
            (a, b) => a.iter().zip(b).map(|(&a, &b)| term(a, b)).sum(),
        }
    }

    fn arc(&self, radius: f64, from: usize, to: usize) -> f64 {
        let [a, b] = [from, to].map(|index| match self.point(index) {
            &[x, y, z] => [x, y, z],
            angles => sphere::position(self.metric, angles),
        });
        let norm = |sign: f64| {
            a.iter()
                .zip(b)
                .map(|(a, b)| a + sign * b)
                .fold(0.0, libm::hypot)
        };
        sphere::arc(radius, norm(-1.0), || norm(1.0))
    }

    /// Places on a sphere as positions in space, under the same metric. The solvers work on these.
    pub(crate) fn in_space(&self) -> Cow<'_, Self> {
        if !self.metric.is_spherical() || self.dimension == 3 {
            return Cow::Borrowed(self);
        }
        let positions = self
            .iter()
            .flat_map(|angles| sphere::position(self.metric, angles));
        Cow::Owned(Self::measured(3, positions.collect(), self.metric))
    }

    /// At most the length of any edge whose ends are clearly further apart than this.
    pub(crate) fn distance_at_least(&self, straight: f64) -> f64 {
        let straight = straight.max(0.0);
        if self.metric.is_rounded() {
            self.metric.of_square(straight * straight)
        } else {
            straight
        }
    }

    /// Each point's coordinates in turn.
    pub fn coordinates(&self) -> &[f64] {
        &self.coordinates
    }

    /// How long an edge is.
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
        let coordinates = indices
            .iter()
            .flat_map(|&index| self.point(index))
            .copied()
            .collect();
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
        self.bounds
            .iter()
            .map(|[min, max]| max - min)
            .fold(0.0, libm::hypot)
    }
}
