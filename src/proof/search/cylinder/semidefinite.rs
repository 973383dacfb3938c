//! A primal-dual interior-point method for small semidefinite programs.
//!
//! The program is to minimise c·x, where a·x = 1 and each block S = Σ xᵢAᵢ is positive
//! semidefinite. Its dual has a positive semidefinite matrix X for each block. A step is Newton's
//! for XS = σμI, in the direction of Helmberg, Kojima and Monteiro, with Mehrotra's correction.
//! Every x on the way is strictly feasible, so the method can stop at any step.

use nalgebra::{Cholesky, DMatrix, DVector, Dyn};

pub type Matrix = DMatrix<f64>;
pub type Unknowns = DVector<f64>;

/// One constraint: each unknown that occurs in it, with its matrix Aᵢ.
pub type Constraint = Vec<(usize, Matrix)>;

/// About twenty steps reach the limit of doubles.
const MAX_STEPS: usize = 60;
/// A step that leaves the cone is cut by this factor, until it is shorter than `SHORTEST_STEP`.
const BACKTRACK: f64 = 0.8;
const SHORTEST_STEP: f64 = 1e-4;
/// The share of a feasible step that is taken, to stay clear of the cone's boundary.
const DAMPING: f64 = 0.95;

pub struct Semidefinite {
    /// c.
    pub cost: Unknowns,
    /// a.
    pub normal: Unknowns,
    pub constraints: Vec<Constraint>,
}

pub struct Iterate {
    pub x: Unknowns,
    /// X, for each constraint.
    pub duals: Vec<Matrix>,
    /// c·x.
    pub value: f64,
    /// Σ X·S. Once the dual is feasible, the least value is at most this far below `value`.
    pub gap: f64,
}

/// What the two directions of one step share.
struct NewtonSystem<'a> {
    program: &'a Semidefinite,
    duals: &'a [Matrix],
    /// S⁻¹, for each constraint.
    inverses: Vec<Matrix>,
    schur: Cholesky<f64, Dyn>,
}

/// The changes to x, to each S and to each X.
struct NewtonDirection {
    x: Unknowns,
    slacks: Vec<Matrix>,
    duals: Vec<Matrix>,
}

impl Semidefinite {
    /// Improves on the strictly feasible `start` until `is_enough`, or until rounding stops it.
    pub fn minimise(&self, start: Unknowns, is_enough: impl Fn(&Iterate) -> bool) -> Iterate {
        let identity = |slack: &Matrix| Matrix::identity(slack.nrows(), slack.nrows());
        let duals = self.slacks(&start).iter().map(identity).collect();
        let mut current = self.iterate(start, duals);
        for _ in 0..MAX_STEPS {
            if is_enough(&current) {
                break;
            }
            let Some(next) = self.step(&current) else {
                break;
            };
            current = next;
        }
        current
    }

    fn iterate(&self, x: Unknowns, duals: Vec<Matrix>) -> Iterate {
        Iterate {
            value: self.cost.dot(&x),
            gap: inner_product(&duals, &self.slacks(&x)),
            x,
            duals,
        }
    }

    fn slacks(&self, x: &Unknowns) -> Vec<Matrix> {
        let slack = |constraint: &Constraint| {
            let size = constraint[0].1.nrows();
            let mut sum = Matrix::zeros(size, size);
            for (unknown, matrix) in constraint {
                sum.zip_apply(matrix, |total, entry| *total += x[*unknown] * entry);
            }
            sum
        };
        self.constraints.iter().map(slack).collect()
    }

    fn step(&self, from: &Iterate) -> Option<Iterate> {
        let slacks = self.slacks(&from.x);
        let system = NewtonSystem::new(self, &slacks, &from.duals)?;

        // The predictor aims at a gap of 0. How far it gets decides the corrector's aim.
        let zeros: Vec<Matrix> = slacks.iter().map(|slack| slack * 0.0).collect();
        let predictor = system.direction(&zeros);
        let (_, next_slacks) = advance(&slacks, &predictor.slacks)?;
        let (_, next_duals) = advance(&from.duals, &predictor.duals)?;
        let shrinkage = inner_product(&next_duals, &next_slacks) / from.gap;
        let rows: usize = slacks.iter().map(Matrix::nrows).sum();
        let aim = shrinkage * shrinkage * from.gap / rows as f64;

        let mut targets = Vec::new();
        for (index, inverse) in system.inverses.iter().enumerate() {
            let second_order = &predictor.duals[index] * &predictor.slacks[index] * inverse;
            targets.push(inverse * aim - second_order);
        }
        let corrector = system.direction(&targets);
        let (length, _) = advance(&slacks, &corrector.slacks)?;
        let (_, duals) = advance(&from.duals, &corrector.duals)?;
        Some(self.iterate(&from.x + corrector.x * length, duals))
    }
}

impl<'a> NewtonSystem<'a> {
    fn new(program: &'a Semidefinite, slacks: &[Matrix], duals: &'a [Matrix]) -> Option<Self> {
        let mut inverses = Vec::new();
        // The entry (i, j) is the trace of AᵢXAⱼS⁻¹. Cholesky's method reads only j ≤ i.
        let mut schur = Matrix::zeros(program.cost.len(), program.cost.len());
        for ((constraint, slack), dual) in program.constraints.iter().zip(slacks).zip(duals) {
            let inverse = slack.clone().cholesky()?.inverse();
            for (j, right) in constraint {
                let product = dual * right * &inverse;
                for (i, left) in constraint.iter().filter(|(i, _)| j <= i) {
                    schur[(*i, *j)] += trace_of_product(left, &product);
                }
            }
            inverses.push(inverse);
        }
        Some(Self {
            program,
            duals,
            inverses,
            schur: schur.cholesky()?,
        })
    }

    /// The direction in which X + ΔX + XΔS·S⁻¹ is `target` for each constraint, the dual becomes
    /// feasible, and a·x stays 1.
    fn direction(&self, targets: &[Matrix]) -> NewtonDirection {
        let mut right_side = -&self.program.cost;
        for (constraint, target) in self.program.constraints.iter().zip(targets) {
            for (unknown, matrix) in constraint {
                right_side[*unknown] += trace_of_product(matrix, target);
            }
        }
        let normal = &self.program.normal;
        let (free, along_normal) = (self.schur.solve(&right_side), self.schur.solve(normal));
        let x = &free - &along_normal * (normal.dot(&free) / normal.dot(&along_normal));
        let slacks = self.program.slacks(&x);
        let mut duals = Vec::new();
        for (index, dual) in self.duals.iter().enumerate() {
            let change = &targets[index] - dual - dual * &slacks[index] * &self.inverses[index];
            duals.push((change.transpose() + change) * 0.5);
        }
        NewtonDirection { x, slacks, duals }
    }
}

/// A step length that keeps all the matrices positive definite, and the matrices after that step.
fn advance(matrices: &[Matrix], changes: &[Matrix]) -> Option<(f64, Vec<Matrix>)> {
    let mut length = 1.0;
    for (matrix, change) in matrices.iter().zip(changes) {
        while (matrix + change * length).cholesky().is_none() {
            length *= BACKTRACK;
            if length < SHORTEST_STEP {
                return None;
            }
        }
    }
    length *= DAMPING;
    let moved = |(matrix, change): (&Matrix, &Matrix)| matrix + change * length;
    Some((length, matrices.iter().zip(changes).map(moved).collect()))
}

fn trace_of_product(symmetric: &Matrix, other: &Matrix) -> f64 {
    let pairs = symmetric.as_slice().iter().zip(other.as_slice());
    pairs.map(|(a, b)| a * b).sum()
}

fn inner_product(duals: &[Matrix], slacks: &[Matrix]) -> f64 {
    let pairs = duals.iter().zip(slacks);
    pairs
        .map(|(dual, slack)| trace_of_product(dual, slack))
        .sum()
}
