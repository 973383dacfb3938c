//! The length ℓ(w, h) = √(w² + δ²h²) of an edge of width w that rises hδ, and its derivatives.

use std::collections::HashMap;

use crate::proof::kernel::certificate::Ticks;
use crate::proof::kernel::exact::{Integer, Width, floor_sqrt};

const FRACTION_BITS: usize = 56;
const MAX_REMEMBERED: usize = 1 << 20;

/// Three values times 2^56, each rounded toward zero: off by less than 1, and never too large in
/// size. With w, h < 2^52 and δ < 2^10, sums of products with ticks stay below 2^126.
#[derive(Debug, Clone, Copy)]
pub struct Measure {
    pub length: i128,
    pub by_width: i128,
    pub by_rise: i128,
}

pub struct Lengths {
    /// δ² = p/q.
    p: Integer,
    q: Integer,
    remembered: HashMap<(Ticks, Ticks), Measure>,
}

impl Lengths {
    pub fn new(delta: &Width) -> Self {
        let (p, q) = (
            delta.squared().numer().clone(),
            delta.squared().denom().clone(),
        );
        Self {
            p,
            q,
            remembered: HashMap::new(),
        }
    }

    /// q·ℓ², an integer.
    pub fn radicand(&self, width: Ticks, rise: Ticks) -> Integer {
        self.q.clone() * width * width + self.p.clone() * rise * rise
    }

    /// `width` is positive, since no two points share an x.
    pub fn measure(&mut self, width: Ticks, rise: Ticks) -> Measure {
        let key = (width, rise.abs());
        let upward = self.remembered.get(&key).copied().unwrap_or_else(|| {
            if self.remembered.len() == MAX_REMEMBERED {
                self.remembered.clear();
            }
            let radicand = self.radicand(width, rise);
            let measure = Measure {
                length: root(radicand.clone(), &self.q),
                // ∂ℓ/∂w = w/ℓ and ∂ℓ/∂h = δ²h/ℓ.
                by_width: root(self.q.clone() * width * width, &radicand),
                by_rise: root(
                    self.p.clone() * &self.p * rise * rise,
                    &(radicand * &self.q),
                ),
            };
            self.remembered.insert(key, measure);
            measure
        });
        Measure {
            by_rise: upward.by_rise * i128::from(rise.signum()),
            ..upward
        }
    }
}

/// ⌊2^56·√(numerator/denominator)⌋.
fn root(numerator: Integer, denominator: &Integer) -> i128 {
    let root = floor_sqrt((numerator << (2 * FRACTION_BITS)) / denominator);
    i128::try_from(&root).expect("the limits on δ and the grid keep it below 2^116")
}
