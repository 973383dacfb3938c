//! The best `mean` leaf of a box, as a semidefinite program.
//!
//! The unknowns are the leaf's numbers and each edge's γ, with Σλ = 1. The value is the total that
//! the rule needs to be negative. The dual is a configuration in a space of any dimension, at which
//! the best reconnection does about as badly as that.

use std::ops::Range;

use itertools::Itertools;

use super::semidefinite::{Constraint, Iterate, Matrix, Semidefinite, Unknowns};
use crate::proof::kernel::certificate::{Edge, Mean};
use crate::proof::kernel::checker::cylinder::{CaseLayout, LinkBox};
use crate::proof::search::GRID;

/// The method stops when its gap is this share of the value. The weights of useless reconnections
/// then round to 0, which keeps a leaf short.
const RELATIVE_GAP: f64 = 1e-3;

/// The first two constraints are the rule's two forms.
const ACROSS: usize = 0;
const ALONG: usize = 1;

pub struct Relaxation<'a> {
    pub layout: &'a CaseLayout<'a>,
    pub reconnections: &'a [Vec<Edge>],
    pub delta_squared: f64,
    // Where the unknowns of each kind stand.
    lambda: Range<usize>,
    mu: Range<usize>,
    kappa: Range<usize>,
    nu: Range<usize>,
    rho: Range<usize>,
    gamma: Range<usize>,
    tau: usize,
}

/// The middle of a link's range and half its length.
fn middle_and_radius([min, max]: [i64; 2]) -> (f64, f64) {
    let scale = 0.5 / GRID as f64;
    ((min + max) as f64 * scale, (max - min) as f64 * scale)
}

/// The matrix of the product of two linear functions.
fn product(f: &[i64], g: &[i64]) -> Matrix {
    Matrix::from_fn(f.len(), f.len(), |i, j| {
        (f[i] * g[j] + g[i] * f[j]) as f64 / 2.0
    })
}

/// The matrix of one variable's square.
fn square(variable: usize, size: usize) -> Matrix {
    Matrix::from_fn(size, size, |i, j| f64::from(i == variable && j == variable))
}

/// The matrix of a + bz + cz², as a form in (1, z).
fn parabola(a: f64, b: f64, c: f64) -> Matrix {
    Matrix::from_row_slice(2, 2, &[a, b / 2.0, b / 2.0, c])
}

impl<'a> Relaxation<'a> {
    pub fn new(layout: &'a CaseLayout, reconnections: &'a [Vec<Edge>], delta_squared: f64) -> Self {
        let mut used = 0;
        let mut take = |count: usize| {
            used += count;
            used - count..used
        };
        Self {
            layout,
            reconnections,
            delta_squared,
            lambda: take(reconnections.len()),
            mu: take(layout.links.len()),
            kappa: take(layout.edges.len()),
            nu: take(layout.points.len()),
            rho: take(layout.factor_pairs().len()),
            gamma: take(layout.edges.len()),
            tau: take(1).start,
        }
    }

    pub fn solve(&self, ranges: &LinkBox) -> Iterate {
        let vector =
            |entry: &dyn Fn(usize) -> f64| Unknowns::from_fn(self.tau + 1, |i, _| entry(i));
        let cost = vector(&|unknown| {
            if self.nu.contains(&unknown) {
                self.delta_squared / 4.0
            } else {
                f64::from(self.gamma.contains(&unknown) || unknown == self.tau)
            }
        });
        let mut constraints = vec![self.across(), self.along()];
        constraints.extend((0..self.layout.edges.len()).map(|edge| self.edge(edge, ranges)));
        for unknown in [&self.lambda, &self.mu, &self.nu, &self.rho]
            .into_iter()
            .flat_map(Range::clone)
        {
            constraints.push(vec![(unknown, square(0, 1))]);
        }
        let program = Semidefinite {
            cost,
            normal: vector(&|unknown| f64::from(self.lambda.contains(&unknown))),
            constraints,
        };
        program.minimise(self.start(), |iterate| {
            iterate.gap < RELATIVE_GAP * iterate.value.abs().min(1.0)
        })
    }

    fn across(&self) -> Constraint {
        let size = self.layout.points.len();
        let mut form = self
            .nu
            .clone()
            .zip((0..size).map(|point| square(point, size)))
            .collect_vec();
        for (unknown, &edge) in self.kappa.clone().zip(&self.layout.edges) {
            let difference = self.layout.difference(edge);
            form.push((unknown, -product(&difference, &difference)));
        }
        form
    }

    fn along(&self) -> Constraint {
        let mut form = vec![(self.tau, square(0, 1 + self.layout.varying.len()))];
        for (unknown, &edge) in self.kappa.clone().zip(&self.layout.edges) {
            let width = self.layout.width(edge);
            form.push((unknown, -product(&width, &width)));
        }
        for (unknown, (f, g)) in self.rho.clone().zip(self.layout.factor_pairs()) {
            form.push((unknown, -product(&f, &g)));
        }
        form
    }

    /// γ + κℓ² − cℓ − μ(ℓ − a)(b − ℓ) ≥ 0 for all ℓ. A link's ℓ is written as m + rz, with z from
    /// −1 to 1 on its range, and its unknown is μr². That keeps narrow boxes well conditioned.
    fn edge(&self, index: usize, ranges: &LinkBox) -> Constraint {
        let edge = self.layout.edges[index];
        let link = self.layout.links.iter().position(|&link| link == edge);
        let (m, r) = link.map_or((0.0, 1.0), |link| middle_and_radius(ranges[link]));
        let mut form = vec![
            (self.gamma.start + index, parabola(1.0, 0.0, 0.0)),
            (
                self.kappa.start + index,
                parabola(m * m, 2.0 * m * r, r * r),
            ),
        ];
        if let Some(link) = link {
            form.push((self.mu.start + link, parabola(-1.0, 0.0, 1.0)));
        }
        for (unknown, edges) in self.lambda.clone().zip(self.reconnections) {
            let c = f64::from(edges.contains(&edge)) - f64::from(link.is_some());
            if c != 0.0 {
                form.push((unknown, parabola(-c * m, -c * r, 0.0)));
            }
        }
        form
    }

    /// For each gap u that varies, the unknown ρ of u(1 − u).
    fn own_products(&self) -> Vec<usize> {
        let pairs = self.rho.clone().zip(self.layout.factor_pairs());
        let is_own = |f: &[i64], g: &[i64]| f[1..].iter().zip(&g[1..]).all(|(a, b)| a + b == 0);
        let own = pairs.filter(|(_, (f, g))| is_own(f, g));
        own.map(|(unknown, _)| unknown).collect()
    }

    /// A strictly feasible point. The numbers on the diagonals of the forms outweigh the rest, for
    /// up to 7 points and 3 gaps that vary.
    fn start(&self) -> Unknowns {
        let mut x = Unknowns::from_element(self.tau + 1, 0.1);
        for unknown in self.lambda.clone() {
            x[unknown] = 1.0 / self.lambda.len() as f64;
        }
        for unknown in self.nu.clone().chain(self.mu.clone()) {
            x[unknown] = 2.0;
        }
        for unknown in self.gamma.clone().chain(self.own_products()) {
            x[unknown] = 10.0;
        }
        x[self.tau] = 200.0;
        x
    }

    /// The link whose range costs the value most: the one with the largest μ(b − a)².
    pub fn loosest_link(&self, x: &Unknowns) -> usize {
        let costs = self.mu.clone().map(|unknown| x[unknown]);
        costs.position_max_by(f64::total_cmp).unwrap_or(0)
    }

    /// The leaf's numbers times `scale`, rounded. Half of the value's margin goes to the diagonals
    /// of the two forms, so that they stay positive definite if the scale is large enough.
    pub fn rounded(&self, solution: &Iterate, ranges: &LinkBox, scale: f64) -> Mean {
        let mut x = solution.x.clone();
        for (unknown, &range) in self.mu.clone().zip(ranges) {
            let (_, radius) = middle_and_radius(range);
            x[unknown] /= radius * radius;
        }
        let quarter = -solution.value / 4.0;
        for unknown in self.nu.clone() {
            // No narrow cylinder needs more than one of diameter 2 does.
            x[unknown] += quarter / self.nu.len() as f64 / (self.delta_squared / 4.0).max(1.0);
        }
        x[self.tau] += quarter;
        for unknown in self.own_products() {
            x[unknown] += quarter / 2.0;
        }
        let round = |unknown: usize| (x[unknown] * scale).round() as i64;
        let round_all = |unknowns: &Range<usize>| unknowns.clone().map(round).collect_vec();
        let mut kappa = round_all(&self.kappa);
        for (kappa, edge) in kappa.iter_mut().zip(&self.layout.edges) {
            if !self.layout.links.contains(edge) {
                *kappa = (*kappa).max(1);
            }
        }
        let weights = round_all(&self.lambda).into_iter();
        let weighted = weights.zip(self.reconnections.iter().cloned());
        Mean {
            lambda: weighted.filter(|(weight, _)| *weight > 0).collect(),
            mu: round_all(&self.mu),
            kappa,
            nu: round_all(&self.nu),
            rho: round_all(&self.rho),
            tau: round(self.tau),
        }
    }
}

/// The inner products of the points' parts across the axis, in the dual's configuration.
pub fn inner_products(solution: &Iterate) -> &Matrix {
    &solution.duals[ACROSS]
}

/// The value of 1, u₁, u₂, … in the dual's configuration.
pub fn gap_values(solution: &Iterate) -> Vec<f64> {
    let moments = solution.duals[ALONG].column(0);
    let value = |moment: &f64| (moment / moments[0]).clamp(0.0, 1.0);
    moments.iter().map(value).collect()
}
