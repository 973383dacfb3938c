//! The exact sign of a sum of square roots.

use std::cmp::Ordering;

use super::{Integer, floor_sqrt};

/// A sum of terms ±√n, with each n a non-negative integer.
#[derive(Debug, Clone, Default)]
pub struct RootSum {
    pub added: Vec<Integer>,
    pub subtracted: Vec<Integer>,
}

impl RootSum {
    /// The sign, or `None` for a sum that is not zero yet is within about 2^-65536 of it.
    pub fn sign(&self) -> Option<Ordering> {
        self.sign_at(64)
            .or_else(|| self.is_zero().then_some(Ordering::Equal))
            .or_else(|| (7..=16).find_map(|power| self.sign_at(1 << power)))
    }

    /// The sign, if roots rounded down to `bits` binary places settle it.
    fn sign_at(&self, bits: usize) -> Option<Ordering> {
        let floor_sum = |radicands: &[Integer]| -> Integer {
            radicands
                .iter()
                .map(|radicand| floor_sqrt(radicand.clone() << (2 * bits)))
                .sum()
        };
        // Each root lost less than one unit.
        let estimate = floor_sum(&self.added) - floor_sum(&self.subtracted);
        let [gained, lost] =
            [&self.subtracted, &self.added].map(|roots| Integer::from(roots.len()));
        if estimate > gained {
            Some(Ordering::Greater)
        } else if -estimate > lost {
            Some(Ordering::Less)
        } else {
            None
        }
    }

    /// Roots of distinct square-free integers are linearly independent over ℚ, so the sum is zero
    /// exactly when each class cancels. √m is in the class of √n when mn is a square, and then
    /// √m = √(mn) / √n.
    fn is_zero(&self) -> bool {
        let class_total = |radicands: &[Integer], n: &Integer| -> Integer {
            let exact_root = |m: &Integer| {
                let product = m.clone() * n;
                Some(floor_sqrt(product.clone())).filter(|root| root.clone() * root == product)
            };
            radicands.iter().filter_map(exact_root).sum()
        };
        (self.added.iter().chain(&self.subtracted))
            .all(|n| class_total(&self.added, n) == class_total(&self.subtracted, n))
    }
}
