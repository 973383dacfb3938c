//! Generated point sets, the same on every platform.

mod curves;
#[cfg(test)]
mod tests;

use itertools::Itertools;
use rand::{RngCore, SeedableRng};
use rand_pcg::Pcg64;

use crate::geometry::{InvalidPoints, Metric, Points};

const CLUSTER_SIZE: usize = 20;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub enum Kind {
    /// x uniform in [0, n]
    Uniform,
    /// Gaps in x drawn from Exp(1)
    Exponential,
    /// x = 0, 1, 2, …
    Integer,
    /// At most c points in any unit of x
    Sparse,
    /// The paper's P_k: 2k + 3 points whose shortest tour has tonicity 2k
    Stingray,
    /// The paper's five points, on which no bitonic tour is shortest if δ > 2√2
    Counterexample,
    /// Parallel lines across the width, with unit spacing along them
    Lines,
    /// The unit grid, with ⌊δ⌋ + 1 rows
    Grid,
    /// A parabola of height δ over x = 0, 1, 2, …
    Arc,
    /// Groups of 20, each δ long, 1000δ apart
    Clusters,
    /// A winding walk of unit steps
    Trail,
    /// A trail whose spacing varies a hundredfold, and whose points sometimes repeat
    Recording,
    /// The two sides of a bending road, δ apart
    Carriageways,
}

#[derive(Debug, Clone, Copy)]
pub struct Recipe {
    pub kind: Kind,
    pub n: usize,
    pub delta: f64,
    pub dimension: usize,
    pub seed: u64,
    /// For `Sparse`, c. For `Lines`, their number.
    pub count: usize,
}

/// Draws that depend only on PCG's output and on `libm`.
pub struct Draws(Pcg64);

impl Draws {
    pub fn new(seed: u64) -> Self {
        Self(Pcg64::seed_from_u64(seed))
    }

    /// In [0, 1).
    pub fn uniform(&mut self) -> f64 {
        (self.0.next_u64() >> 11) as f64 / (1u64 << 53) as f64
    }

    pub fn below(&mut self, count: usize) -> usize {
        (self.uniform() * count as f64) as usize
    }

    pub fn shuffled(&mut self, count: usize) -> Vec<usize> {
        let mut order = (0..count).collect_vec();
        (1..count).for_each(|last| order.swap(last, self.below(last + 1)));
        order
    }

    fn exponential(&mut self) -> f64 {
        0.0 - libm::log(1.0 - self.uniform())
    }

    fn normal(&mut self) -> f64 {
        (2.0 * self.exponential()).sqrt() * libm::cos(std::f64::consts::TAU * self.uniform())
    }

    /// Appends a uniform point of the ball of diameter `delta` that touches every coordinate plane.
    fn cross_section(&mut self, dimension: usize, delta: f64, point: &mut Vec<f64>) {
        if dimension == 1 {
            return point.push(delta * self.uniform());
        }
        let direction = (0..dimension).map(|_| self.normal()).collect_vec();
        let length = direction
            .iter()
            .copied()
            .fold(f64::MIN_POSITIVE, libm::hypot);
        let radius = libm::pow(self.uniform(), 1.0 / dimension as f64);
        point.extend(
            direction
                .iter()
                .map(|value| delta / 2.0 * (1.0 + radius * value / length)),
        );
    }
}

/// P_k, in a strip of width 2k².
pub fn stingray(k: usize) -> Vec<[f64; 2]> {
    let q = (0..=k).map(|i| [k + i, 2 * k * i]);
    let r = (0..k).map(|i| [i, 2 * k * i + k]);
    let far = [3.0 * (k * k) as f64 * (k * k) as f64, (2 * k * k) as f64];
    [[2 * k + 1, 0]]
        .into_iter()
        .chain(q)
        .chain(r)
        .map(|point| point.map(|value| value as f64))
        .chain([far])
        .collect()
}

impl Recipe {
    pub fn new(kind: Kind, n: usize, delta: f64, seed: u64) -> Self {
        Self {
            kind,
            n,
            delta,
            dimension: 2,
            seed,
            count: 3,
        }
    }

    /// The planar kinds get zeros for their further coordinates.
    pub fn generate(&self) -> Result<Points, InvalidPoints> {
        let Self {
            kind,
            n,
            delta,
            dimension,
            count,
            ..
        } = *self;
        let on_rows = |rows: usize, spacing: f64| {
            (0..n)
                .map(|i| [(i / rows) as f64, (i % rows) as f64 * spacing])
                .collect()
        };
        let planar: Vec<[f64; 2]> = match kind {
            Kind::Stingray => stingray((n.saturating_sub(3) / 2).max(2)),
            Kind::Counterexample => (0..)
                .zip([0.0, 1.0, 0.5, 0.0, 1.0])
                .map(|(x, t)| [f64::from(x), t * delta])
                .collect(),
            Kind::Lines => on_rows(count, delta / (count.max(2) - 1) as f64),
            Kind::Grid => on_rows((delta as usize).saturating_add(1), 1.0),
            Kind::Arc => {
                let share = |i: usize| i as f64 / (n.max(2) - 1) as f64;
                (0..n)
                    .map(|i| [i as f64, 4.0 * delta * share(i) * (1.0 - share(i))])
                    .collect()
            }
            Kind::Trail => curves::trail(n, self.seed),
            Kind::Recording => curves::recording(n, self.seed),
            Kind::Carriageways => curves::carriageways(n, delta, self.seed),
            _ => return Points::new(dimension, self.random_coordinates(), Metric::Euclidean),
        };
        let padded = planar
            .into_iter()
            .flat_map(|point| point.into_iter().pad_using(dimension, |_| 0.0));
        Points::new(dimension, padded.collect(), Metric::Euclidean)
    }

    fn random_coordinates(&self) -> Vec<f64> {
        let Self {
            kind,
            n,
            delta,
            dimension,
            count,
            ..
        } = *self;
        let (mut draws, mut coordinates) =
            (Draws::new(self.seed), Vec::with_capacity(n * dimension));
        for i in 0..n {
            let earlier_x = |back: usize| {
                i.checked_sub(back)
                    .map(|earlier| coordinates[earlier * dimension])
            };
            let x: f64 = match kind {
                Kind::Exponential => earlier_x(1).unwrap_or(0.0) + draws.exponential(),
                Kind::Integer => i as f64,
                Kind::Sparse => {
                    let drawn =
                        earlier_x(1).unwrap_or(0.0) + draws.exponential() / (2 * count) as f64;
                    earlier_x(count).map_or(drawn, |x| drawn.max(x + 1.001))
                }
                Kind::Clusters => delta * (1000.0 * (i / CLUSTER_SIZE) as f64 + draws.uniform()),
                _ => n as f64 * draws.uniform(),
            };
            coordinates.push(x);
            draws.cross_section(dimension - 1, delta, &mut coordinates);
        }
        coordinates
    }
}
