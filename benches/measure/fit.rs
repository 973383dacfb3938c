//! Least squares for y = a + b·x^γ.

#[derive(Clone, Copy)]
pub struct PowerFit {
    pub offset: f64,
    pub factor: f64,
    pub exponent: f64,
}

impl PowerFit {
    /// Tries each exponent in thousandths up to 2. For each, a and b are linear.
    pub fn new(points: &[[f64; 2]]) -> Self {
        let fits =
            (1..=2000).map(|thousandths| Self::with_exponent(points, f64::from(thousandths) / 1e3));
        let residual = |fit: &Self| {
            points
                .iter()
                .map(|&[x, y]| (fit.at(x) - y).powi(2))
                .sum::<f64>()
        };
        fits.min_by(|a, b| residual(a).total_cmp(&residual(b)))
            .expect("there are exponents")
    }

    pub fn with_exponent(points: &[[f64; 2]], exponent: f64) -> Self {
        let mean = |term: &dyn Fn(f64, f64) -> f64| {
            points
                .iter()
                .map(|&[x, y]| term(x.powf(exponent), y))
                .sum::<f64>()
                / points.len() as f64
        };
        let (mean_x, mean_y) = (mean(&|x, _| x), mean(&|_, y| y));
        let factor = mean(&|x, y| (x - mean_x) * (y - mean_y)) / mean(&|x, _| (x - mean_x).powi(2));
        Self {
            offset: mean_y - factor * mean_x,
            factor,
            exponent,
        }
    }

    pub fn at(&self, x: f64) -> f64 {
        self.offset + self.factor * x.powf(self.exponent)
    }
}

/// The standard error of an estimate, from its values with each sample left out in turn.
pub fn jackknife_error(left_out: &[f64]) -> f64 {
    let count = left_out.len() as f64;
    let mean = left_out.iter().sum::<f64>() / count;
    ((count - 1.0) / count
        * left_out
            .iter()
            .map(|value| (value - mean).powi(2))
            .sum::<f64>())
    .sqrt()
}
