//! Quadratic forms with rational coefficients.

use crate::proof::kernel::exact::{Rational, ratio};

/// The symmetric matrix of a form.
pub struct QuadraticForm(Vec<Vec<Rational>>);

impl QuadraticForm {
    pub fn zero(size: usize) -> Self {
        Self(vec![vec![ratio(0, 1); size]; size])
    }

    /// Adds `weight` times the square of one variable.
    pub fn add_square(&mut self, weight: i64, variable: usize) {
        self.0[variable][variable] += ratio(weight, 1);
    }

    /// Subtracts `weight` times the product of two linear functions, given by their coefficients.
    pub fn subtract_product(&mut self, weight: i64, f: &[i64], g: &[i64]) {
        for (i, row) in self.0.iter_mut().enumerate() {
            for (j, entry) in row.iter_mut().enumerate() {
                let twice = i128::from(f[i] * g[j] + g[i] * f[j]);
                if twice != 0 {
                    *entry -= ratio(i128::from(weight) * twice, 2);
                }
            }
        }
    }

    /// Completes the square in one variable after another. The form is positive definite exactly
    /// if each square gets a positive coefficient, its pivot.
    pub fn is_positive_definite(&self) -> bool {
        let mut rows = self.0.clone();
        while let Some(pivot_row) = rows.pop() {
            let last = rows.len();
            let pivot = &pivot_row[last];
            if *pivot <= ratio(0, 1) {
                return false;
            }
            for row in &mut rows {
                let factor = row[last].clone() / pivot;
                for (entry, below) in row.iter_mut().zip(&pivot_row[..last]) {
                    *entry -= factor.clone() * below;
                }
            }
        }
        true
    }
}
