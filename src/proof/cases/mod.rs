//! Case families: the input of the paper's FindShorterTour.

mod file;
#[cfg(test)]
mod tests;

pub use file::{parse, read};

use crate::proof::wiring::Wiring;

/// One input (n_left, n_right, F, Ẽ, X) of FindShorterTour.
#[derive(Debug, Clone)]
pub struct Family {
    pub n_left: usize,
    pub n_right: usize,
    pub names: Vec<String>,
    /// X: the x-coordinates that each point may take.
    pub allowed_x: Vec<Vec<i32>>,
    /// F and Ẽ.
    pub wiring: Wiring,
    /// Every way to give the points distinct x-coordinates from X.
    pub orderings: Vec<Vec<i32>>,
}

impl Family {
    pub fn label(&self) -> String {
        format!("({},{})", self.n_left, self.n_right)
    }
}

/// The paper's six families, in the order of its figure.
pub fn paper_families() -> Vec<Family> {
    [
        include_str!("../../../cases/2-2.toml"),
        include_str!("../../../cases/2-3.toml"),
        include_str!("../../../cases/3-2.toml"),
        include_str!("../../../cases/3-3.toml"),
        include_str!("../../../cases/4-2.toml"),
        include_str!("../../../cases/4-3.toml"),
    ]
    .iter()
    .map(|text| parse(text).expect("the built-in case files are tested"))
    .collect()
}
