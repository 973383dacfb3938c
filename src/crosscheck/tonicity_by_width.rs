//! How shortest tours of random points with integer x change with δ.

use rayon::prelude::*;

use super::subjects::{Subjects, along_x, is_longer};
use super::verdict::Disagreement;
use crate::geometry::tour;
use crate::instances::{Kind, Recipe};
use crate::solvers::Solver;

pub const POINTS: usize = 50;
pub const SAMPLES: u64 = 100;
const WIDTHS: [f64; 14] = [
    1.0, 2.0, 2.828, 3.5, 4.0, 5.0, 6.0, 7.0, 8.0, 10.0, 12.0, 16.0, 20.0, 24.0,
];

#[derive(Debug, Clone)]
pub struct Observation {
    pub delta: f64,
    pub share_bitonic: f64,
    pub mean_tonicity: f64,
    pub greatest_tonicity: usize,
    pub bound: usize,
}

pub fn observe(subjects: &Subjects, seed: u64) -> Result<Vec<Observation>, Disagreement> {
    let at = |&delta: &f64| {
        let (mut bitonic, mut total, mut greatest_tonicity) = (0, 0, 0);
        for sample in 0..SAMPLES {
            let recipe = Recipe::new(
                Kind::Integer,
                POINTS,
                delta,
                seed.wrapping_mul(SAMPLES).wrapping_add(sample),
            );
            let arranged = along_x(&recipe.generate().expect("drawn points are finite"));
            let (found, optimum) = subjects.optimum(&arranged)?;
            let tonicity = tour::crossings(&found).into_iter().max().unwrap_or(0);
            bitonic += usize::from(!is_longer(
                subjects.tour(&arranged, Solver::Bitonic)?.1,
                optimum,
            ));
            (total, greatest_tonicity) = (total + tonicity, tonicity.max(greatest_tonicity));
        }
        let mean = |sum: usize| sum as f64 / SAMPLES as f64;
        Ok(Observation {
            delta,
            share_bitonic: mean(bitonic),
            mean_tonicity: mean(total),
            greatest_tonicity,
            bound: (subjects.integer_bound)(delta),
        })
    };
    WIDTHS.par_iter().with_max_len(1).map(at).collect()
}
