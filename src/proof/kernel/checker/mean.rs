//! Rule `mean`, the leaf of a claim about cylinders.
//!
//! The leaf shows that g = Σλ(|F'| − |F|) is negative on its box. No λ is negative, so some F' is
//! shorter than F. Write ℓ for an edge's length, w for its width, and y for a point's part across
//! the axis. Then ℓ² = w² + |yᵢ − yⱼ|², and
//!
//! ```text
//! g = Σcℓ ≤ Σγ + Σκℓ²                       by `complete_squares`
//!         = Σγ + Σκ|yᵢ − yⱼ|² + Σκw²
//!         ≤ Σγ + (δ²/4)Σν     + τ           by `across_the_axis` and `along_the_axis`
//!         < 0.
//! ```

use itertools::Itertools;

use super::cylinder::{CaseLayout, LinkBox};
use super::form::QuadraticForm;
use super::leaf::tour;
use crate::proof::kernel::certificate::{Broken, Edge, Mean, Rule, Ticks, require};
use crate::proof::kernel::exact::{Rational, Width, ratio};

/// Shows that some reconnection is strictly shorter than F at each configuration in the box.
pub fn mean(
    layout: &CaseLayout,
    ranges: &LinkBox,
    grid: Ticks,
    delta: &Width,
    leaf: &Mean,
) -> Result<(), Broken> {
    well_formed(layout, leaf)?;
    let gammas = complete_squares(layout, ranges, grid, leaf)?;
    across_the_axis(layout, leaf)?;
    along_the_axis(layout, leaf)?;
    let nus: Rational = leaf.nu.iter().map(|&nu| ratio(nu, 4)).sum();
    let total = gammas + nus * delta.squared() + ratio(leaf.tau, 1);
    require(
        total < ratio(0, 1),
        Rule::Mean,
        "the reconnections are not shown to be shorter than F on average",
    )
}

fn well_formed(layout: &CaseLayout, leaf: &Mean) -> Result<(), Broken> {
    for (name, numbers, count) in [
        ("mu", &leaf.mu, layout.links.len()),
        ("kappa", &leaf.kappa, layout.edges.len()),
        ("nu", &leaf.nu, layout.points.len()),
        ("rho", &leaf.rho, layout.factor_pairs().len()),
    ] {
        if numbers.len() != count {
            return Err((Rule::Mean, format!("{name} needs {count} numbers")));
        }
    }
    let lambda = leaf.lambda.iter().map(|(weight, _)| *weight).collect_vec();
    for (name, numbers) in [
        ("lambda", &lambda),
        ("mu", &leaf.mu),
        ("nu", &leaf.nu),
        ("rho", &leaf.rho),
    ] {
        if numbers.iter().any(|&number| number < 0) {
            return Err((Rule::Mean, format!("a {name} is negative")));
        }
    }
    for (_, edges) in &leaf.lambda {
        tour(layout.case, edges)?;
    }
    Ok(())
}

/// c, the coefficient of an edge's length in g.
fn coefficient(layout: &CaseLayout, leaf: &Mean, (left, right): Edge) -> Rational {
    // One tour through four paths repeats no edge.
    let count = |edges: &[Edge]| {
        i128::from(edges.contains(&(left, right)) || edges.contains(&(right, left)))
    };
    let mut c = 0;
    for (weight, edges) in &leaf.lambda {
        c += i128::from(*weight) * (count(edges) - count(&layout.links));
    }
    ratio(c, 1)
}

/// Σγ, where cℓ ≤ κℓ² + γ for each edge.
///
/// A link has a ≤ ℓ ≤ b, so adding μ(ℓ − a)(b − ℓ) can only raise cℓ − κℓ². The sum is the parabola
/// −(κ + μ)ℓ² + (c + μ(a + b))ℓ − μab, and γ is its largest value at ℓ ≥ 0. Other edges have μ = 0.
fn complete_squares(
    layout: &CaseLayout,
    ranges: &LinkBox,
    grid: Ticks,
    leaf: &Mean,
) -> Result<Rational, Broken> {
    let mut gammas = ratio(0, 1);
    for (&edge, &kappa) in layout.edges.iter().zip(&leaf.kappa) {
        let (mu, range) = match layout.links.iter().position(|&link| link == edge) {
            Some(link) => (ratio(leaf.mu[link], 1), ranges[link]),
            None => (ratio(0, 1), [0, 0]),
        };
        let [a, b] = range.map(|ticks| ratio(ticks, grid));
        let curvature = ratio(kappa, 1) + &mu;
        require(
            curvature > ratio(0, 1),
            Rule::Mean,
            "kappa + mu is not positive for some edge",
        )?;
        let slope = coefficient(layout, leaf, edge) + (a.clone() + &b) * &mu;
        if slope > ratio(0, 1) {
            gammas += slope.clone() * slope / (curvature * ratio(4, 1));
        }
        gammas -= mu * a * b;
    }
    Ok(gammas)
}

/// Σκ(tᵢ − tⱼ)² ≤ Σνtᵢ² for all reals t. Summed over the coordinates across the axis, however many
/// they are, that gives Σκ|yᵢ − yⱼ|² ≤ Σν|yᵢ|² ≤ (δ²/4)Σν.
fn across_the_axis(layout: &CaseLayout, leaf: &Mean) -> Result<(), Broken> {
    let mut form = QuadraticForm::zero(layout.points.len());
    for (point, &nu) in leaf.nu.iter().enumerate() {
        form.add_square(nu, point);
    }
    for (&edge, &kappa) in layout.edges.iter().zip(&leaf.kappa) {
        let difference = layout.difference(edge);
        form.subtract_product(kappa, &difference, &difference);
    }
    require(
        form.is_positive_definite(),
        Rule::Mean,
        "the form across the axis is not positive definite",
    )
}

/// τ − Σκw² − Σρfg > 0 for all gaps, where f and g run over the pairs of factors. No ρfg is
/// negative, so Σκw² ≤ τ.
fn along_the_axis(layout: &CaseLayout, leaf: &Mean) -> Result<(), Broken> {
    let mut form = QuadraticForm::zero(1 + layout.varying.len());
    form.add_square(leaf.tau, 0);
    for (&edge, &kappa) in layout.edges.iter().zip(&leaf.kappa) {
        let width = layout.width(edge);
        form.subtract_product(kappa, &width, &width);
    }
    for ((f, g), &rho) in layout.factor_pairs().iter().zip(&leaf.rho) {
        form.subtract_product(rho, f, g);
    }
    require(
        form.is_positive_definite(),
        Rule::Mean,
        "the form along the axis is not positive definite",
    )
}
