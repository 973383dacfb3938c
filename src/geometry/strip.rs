//! Finds the direction and width of the strip or cylinder around a point set.

use itertools::Itertools;

use super::Points;

/// A direction must be this much narrower to displace an earlier choice: x, then another axis, then
/// a tilt.
const PREFERENCE: f64 = 1.5;

#[derive(Debug, Clone)]
pub struct Strip {
    /// The coordinate that runs along the strip, unless it is tilted.
    pub axis: Option<usize>,
    /// A unit vector along the strip.
    pub direction: Vec<f64>,
    /// In the plane, the strip's width. Above it, the diameter of a cylinder that holds the points.
    pub width: f64,
    /// A point on the middle line.
    centre: Vec<f64>,
    unit: f64,
}

pub fn dot(a: impl Iterator<Item = f64>, b: &[f64]) -> f64 {
    a.zip(b).map(|(a, b)| a * b).sum()
}

fn normalised(vector: &[f64]) -> Vec<f64> {
    let length = vector.iter().copied().fold(0.0, libm::hypot);
    vector.iter().map(|value| value / length).collect()
}

impl Strip {
    pub fn fit(points: &Points) -> Self {
        let extent = |axis: &usize| points.bounds()[*axis][1] - points.bounds()[*axis][0];
        let longest = (0..points.dimension())
            .rev()
            .max_by(|a, b| extent(a).total_cmp(&extent(b)))
            .unwrap_or(0);
        let prefer = |first: Self, other: Self| {
            if other.width * PREFERENCE < first.width {
                other
            } else {
                first
            }
        };
        let mut upright = Self::along_axis(points, 0);
        if longest != 0 {
            upright = prefer(upright, Self::along_axis(points, longest));
        }
        if upright.width == 0.0 {
            return upright;
        }
        let tilted = Self::toward(points, principal_direction(points, &upright), None);
        // The principal direction is within a small factor of the best, so most sets skip the
        // search.
        let may_win = points.dimension() == 2 && tilted.width < 0.8 * upright.width;
        prefer(
            upright,
            if may_win {
                tilted.narrowed(points)
            } else {
                tilted
            },
        )
    }

    pub fn along_axis(points: &Points, axis: usize) -> Self {
        Self::toward(
            points,
            (0..points.dimension())
                .map(|other| f64::from(other == axis))
                .collect(),
            Some(axis),
        )
    }

    fn toward(points: &Points, direction: Vec<f64>, axis: Option<usize>) -> Self {
        let centre = points
            .bounds()
            .iter()
            .map(|[min, max]| min.midpoint(*max))
            .collect();
        let mut strip = Self {
            axis,
            direction,
            width: 0.0,
            centre,
            unit: points.unit(),
        };
        if let (2, Some(axis)) = (points.dimension(), axis) {
            strip.width = points.bounds()[1 - axis][1] - points.bounds()[1 - axis][0];
            return strip;
        }
        if points.dimension() == 2 {
            let (min, max) = points
                .iter()
                .map(|point| strip.across(point))
                .minmax()
                .into_option()
                .unwrap_or_default();
            strip.width = max - min;
            return strip;
        }
        let mut ranges = vec![[f64::INFINITY, f64::NEG_INFINITY]; points.dimension()];
        for point in points.iter() {
            for ([min, max], value) in ranges.iter_mut().zip(strip.residual(point)) {
                (*min, *max) = (min.min(value), max.max(value));
            }
        }
        strip
            .centre
            .iter_mut()
            .zip(ranges)
            .for_each(|(centre, [min, max])| *centre += min.midpoint(max));
        let squares = points.iter().map(|point| {
            strip
                .residual(point)
                .map(|value| (value * strip.unit).powi(2))
                .sum()
        });
        strip.width = 2.0 * squares.fold(0.0, f64::max).sqrt() / strip.unit;
        strip
    }

    /// The width is convex in the slope, so a ternary search finds the best one nearby.
    fn narrowed(self, points: &Points) -> Self {
        let frame = points
            .iter()
            .map(|point| (self.along(point), self.across(point)))
            .collect_vec();
        let spread = |slope: f64| {
            let (min, max) = frame
                .iter()
                .map(|(u, v)| v - slope * u)
                .minmax()
                .into_option()
                .unwrap_or_default();
            max - min
        };
        let reach = (2.0 * self.width / points.diagonal()).min(0.5);
        let (mut low, mut high) = (-reach, reach);
        for _ in 0..24 {
            let (left, right) = (low + 0.49 * (high - low), high - 0.49 * (high - low));
            if spread(left) < spread(right) {
                high = right
            } else {
                low = left
            }
        }
        let (dx, dy, slope) = (self.direction[0], self.direction[1], low.midpoint(high));
        let turned = Self::toward(
            points,
            normalised(&[dx - slope * dy, dy + slope * dx]),
            None,
        );
        if turned.width < self.width {
            turned
        } else {
            self
        }
    }

    fn offset<'a>(&'a self, point: &'a [f64]) -> impl Iterator<Item = f64> + 'a {
        point
            .iter()
            .zip(&self.centre)
            .map(|(value, centre)| value - centre)
    }

    /// The position along the strip. It is exact unless the strip is tilted.
    #[inline]
    pub fn along(&self, point: &[f64]) -> f64 {
        // Adding 0 turns -0 into 0.
        self.axis.map_or_else(
            || dot(self.offset(point), &self.direction),
            |axis| point[axis],
        ) + 0.0
    }

    /// More than the error in a difference of two positions along or across the strip. A tilted
    /// position is a dot product of rounded differences.
    pub fn noise(&self, points: &Points) -> f64 {
        8.0 * points.dimension() as f64 * f64::EPSILON * points.diagonal() + f64::MIN_POSITIVE
    }

    /// The position across the strip; above two dimensions, in one of the directions across it.
    #[inline]
    pub fn across(&self, point: &[f64]) -> f64 {
        match (self.axis, &self.direction[..]) {
            (Some(axis), _) => point[usize::from(axis == 0)],
            (None, &[dx, dy]) => dot(self.offset(point), &[-dy, dx]),
            (None, direction) => {
                let flattest = direction
                    .iter()
                    .position_min_by(|a, b| a.abs().total_cmp(&b.abs()));
                self.residual(point)
                    .nth(flattest.unwrap_or(0))
                    .unwrap_or(0.0)
            }
        }
    }

    /// A point on the middle line.
    pub fn centre(&self) -> &[f64] {
        &self.centre
    }

    /// The vector to the point from its foot on the middle line.
    pub fn residual<'a>(&'a self, point: &'a [f64]) -> impl Iterator<Item = f64> + 'a {
        self.residual_about(&self.centre, point)
    }

    /// The same for the parallel line through `centre`.
    pub fn residual_about<'a>(
        &'a self,
        centre: &'a [f64],
        point: &'a [f64],
    ) -> impl Iterator<Item = f64> + 'a {
        let offset = point
            .iter()
            .zip(centre)
            .map(|(value, centre)| value - centre);
        let along = dot(offset.clone(), &self.direction);
        offset
            .zip(&self.direction)
            .map(move |(offset, direction)| offset - along * direction)
    }

    /// The indices along the strip. Ties go by the coordinates, so equal points are neighbours.
    pub fn order(&self, points: &Points) -> Vec<usize> {
        let mut keyed = into_buckets(points.iter().map(|point| self.along(point)).collect());
        let coordinates = |index: usize| points.point(index).iter().map(|value| value + 0.0);
        let by_place = |a: &(f64, u32, u32), b: &(f64, u32, u32)| {
            let differing = || {
                coordinates(a.2 as usize)
                    .zip(coordinates(b.2 as usize))
                    .find(|(a, b)| a != b)
            };
            a.0.total_cmp(&b.0)
                .then_with(|| differing().map_or(a.2.cmp(&b.2), |(a, b)| a.total_cmp(&b)))
        };
        keyed
            .chunk_by_mut(|a, b| a.1 == b.1)
            .for_each(|bucket| bucket.sort_unstable_by(by_place));
        keyed
            .into_iter()
            .map(|(_, _, index)| index as usize)
            .collect()
    }

    pub fn direction_name(&self) -> String {
        match self.axis {
            Some(axis @ 0..3) => ["x", "y", "z"][axis].into(),
            Some(axis) => format!("coordinate {}", axis + 1),
            None => format!(
                "({})",
                self.direction
                    .iter()
                    .map(|value| format!("{value:.6}"))
                    .join(", ")
            ),
        }
    }
}

/// Each position with its bucket and index, in order of bucket. As in the paper's Section 5,
/// sorting within the buckets then takes expected linear time on random points.
fn into_buckets(positions: Vec<f64>) -> Vec<(f64, u32, u32)> {
    let (min, max) = positions
        .iter()
        .copied()
        .minmax()
        .into_option()
        .unwrap_or_default();
    let count = positions.len() / 8 + 1;
    let per_length = count as f64 / (max - min);
    let bucket = |position: f64| (((position - min) * per_length) as usize).min(count - 1);
    let mut ends = vec![0u32; count];
    positions
        .iter()
        .for_each(|&position| ends[bucket(position)] += 1);
    (1..count).for_each(|at| ends[at] += ends[at - 1]);
    let mut keyed = vec![(0.0, 0, 0); positions.len()];
    for (index, &position) in positions.iter().enumerate().rev() {
        let bucket = bucket(position);
        ends[bucket] -= 1;
        keyed[ends[bucket] as usize] = (position, bucket as u32, index as u32);
    }
    keyed
}

/// The direction of greatest variance, by power iteration from the axis of greatest variance.
fn principal_direction(points: &Points, upright: &Strip) -> Vec<f64> {
    let (d, n) = (points.dimension(), points.len() as f64);
    let (mut sums, mut products, mut offset) = (vec![0.0; d], vec![0.0; d * d], vec![0.0; d]);
    for point in points.iter() {
        offset
            .iter_mut()
            .zip(upright.offset(point))
            .for_each(|(slot, value)| *slot = value * points.unit());
        for ((sum, row), value) in sums
            .iter_mut()
            .zip(products.chunks_exact_mut(d))
            .zip(&offset)
        {
            *sum += value;
            row.iter_mut()
                .zip(&offset)
                .for_each(|(product, other)| *product += value * other);
        }
    }
    let covariance = |i: usize, j: usize| products[i * d + j] - sums[i] * sums[j] / n;
    let start = (0..d)
        .max_by(|&a, &b| covariance(a, a).total_cmp(&covariance(b, b)))
        .unwrap_or(0);
    let mut direction = (0..d).map(|axis| f64::from(axis == start)).collect_vec();
    for _ in 0..50 {
        direction = normalised(
            &(0..d)
                .map(|i| dot((0..d).map(|j| covariance(i, j)), &direction))
                .collect_vec(),
        );
    }
    if direction.iter().all(|value| value.is_finite()) {
        direction
    } else {
        upright.direction.clone()
    }
}
