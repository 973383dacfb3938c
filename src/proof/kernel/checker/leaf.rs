//! The rules of a leaf. Throughout, g = |F'| − |F|.

use std::cmp::Ordering;

use itertools::Itertools;

use super::cases::{Case, Region, spanned};
use super::lengths::Lengths;
use crate::proof::kernel::certificate::{
    Broken, C, Edge, Face, GAP, Leaf, Rule, Ticks, Variable, require,
};
use crate::proof::kernel::exact::RootSum;

/// An edge from left to right, and its sign in g.
type Term = (Edge, i128);

/// Shows that F' is superior to F on the whole box. Returns whether that took the `tie` rule.
pub fn leaf(
    case: &Case,
    mut region: Region,
    leaf: &Leaf,
    lengths: &mut Lengths,
) -> Result<bool, Broken> {
    tour(case, &leaf.edges)?;
    // One tour through four or more paths repeats no edge, so F and F' are sets.
    let old = case.crossing_edges();
    let new = leaf
        .edges
        .iter()
        .map(|&(from, to)| (from.min(to), from.max(to)))
        .collect_vec();
    let added = new
        .iter()
        .filter(|edge| !old.contains(edge))
        .map(|&edge| (edge, 1));
    let removed = old
        .iter()
        .filter(|edge| !new.contains(edge))
        .map(|&edge| (edge, -1));
    let terms = added.chain(removed).collect_vec();
    for &(variable, face) in &leaf.pins {
        pin(&terms, &mut region, variable, face, lengths)?;
    }
    if !leaf.exact {
        return bound(&terms, &region, lengths).map(|()| false);
    }
    let is_tie = exact(&terms, &region, lengths)? == Ordering::Equal;
    if is_tie {
        tie(&new)?;
    }
    Ok(is_tie)
}

/// Walks from C along an unused edge, then an unused path, and so on, until nothing is left.
pub fn tour(case: &Case, edges: &[Edge]) -> Result<(), Broken> {
    let follow = |links: &mut Vec<Edge>, from| {
        let (a, b) = links.swap_remove(links.iter().position(|&(a, b)| a == from || b == from)?);
        Some(if a == from { b } else { a })
    };
    let (mut edges, mut paths) = (edges.to_vec(), case.paths[1..].to_vec());
    let mut at = follow(&mut edges, C);
    while !paths.is_empty() && at.is_some() {
        at = at
            .and_then(|at| follow(&mut paths, at))
            .and_then(|at| follow(&mut edges, at));
    }
    require(
        at == Some(C) && edges.is_empty(),
        Rule::Tour,
        "the edges do not join the paths into one tour",
    )
}

/// The ranges of an edge's width and rise on the box.
fn extent((left, right): Edge, region: &Region) -> ([Ticks; 2], [Ticks; 2]) {
    let widths = [0, 1].map(|end| {
        spanned((left, right))
            .map(|point| region[GAP + point][end])
            .sum()
    });
    (
        widths,
        [
            region[right][0] - region[left][1],
            region[right][1] - region[left][0],
        ],
    )
}

/// Moves a variable to the face where g is largest, given that ∂g/∂variable keeps its sign.
fn pin(
    terms: &[Term],
    region: &mut Region,
    variable: Variable,
    face: Face,
    lengths: &mut Lengths,
) -> Result<(), Broken> {
    let [min, max] = region[variable];
    require(min < max, Rule::Pin, "the variable is already fixed")?;
    let (direction, value) = if face == Face::Max {
        (1, max)
    } else {
        (-1, min)
    };
    let mut least_slope = 0;
    for &(edge, sign) in terms {
        let in_width = i128::from(spanned(edge).any(|point| GAP + point == variable));
        let in_rise = i128::from(edge.1 == variable) - i128::from(edge.0 == variable);
        if (in_width, in_rise) != (0, 0) {
            // Both derivatives are monotone in w, and in h on either side of h = 0.
            let (widths, [low, high]) = extent(edge, region);
            let extremes =
                widths
                    .into_iter()
                    .dedup()
                    .cartesian_product([low, 0.clamp(low, high), high]);
            let slopes = extremes.map(|(width, rise)| {
                let measure = lengths.measure(width, rise);
                direction * sign * (in_width * measure.by_width + in_rise * measure.by_rise)
            });
            least_slope += slopes.fold(i128::MAX, i128::min) - 1;
        }
    }
    require(
        least_slope >= 0,
        Rule::Pin,
        "|F'| − |F| is not shown to grow toward that face",
    )?;
    region[variable] = [value, value];
    Ok(())
}

/// Bounds g by an affine function, and requires that function to be negative on the box.
fn bound(terms: &[Term], region: &Region, lengths: &mut Lengths) -> Result<(), Broken> {
    let (mut constant, mut slopes) = (0, [0; 2 * GAP]);
    for &(edge, sign) in terms {
        let ([w0, w1], [h0, h1]) = extent(edge, region);
        let (by_width, by_rise) = if sign < 0 {
            // Cauchy–Schwarz: ℓ ≥ aw + bh whenever a² + b²/δ² ≤ 1. Rounding toward zero keeps that.
            let centre = lengths.measure(w0.midpoint(w1), h0.midpoint(h1));
            (centre.by_width, centre.by_rise)
        } else {
            // For any a and b, ℓ − aw − bh is convex, so it is largest at a corner.
            let corners = [(w0, h0), (w1, h0), (w0, h1), (w1, h1)];
            let ceilings = corners.map(|(width, rise)| lengths.measure(width, rise).length + 1);
            let a = (ceilings[1] - ceilings[0]) / i128::from((w1 - w0).max(1));
            let b = (ceilings[2] - ceilings[0]) / i128::from((h1 - h0).max(1));
            let excess = |((w, h), ceiling)| ceiling - a * i128::from(w) - b * i128::from(h);
            constant += corners
                .into_iter()
                .zip(ceilings)
                .map(excess)
                .fold(i128::MIN, i128::max);
            (a, b)
        };
        spanned(edge).for_each(|point| slopes[GAP + point] += sign * by_width);
        slopes[edge.1] += sign * by_rise;
        slopes[edge.0] -= sign * by_rise;
    }
    let largest = |(&slope, &[min, max]): (&i128, &[Ticks; 2])| {
        slope * i128::from(if slope > 0 { max } else { min })
    };
    let maximum = constant + slopes.iter().zip(region).map(largest).sum::<i128>();
    require(
        maximum < 0,
        Rule::Bound,
        "F' is not shown to be shorter than F on the box",
    )
}

/// Requires g ≤ 0 at a single point, and returns its sign.
fn exact(terms: &[Term], region: &Region, lengths: &Lengths) -> Result<Ordering, Broken> {
    require(
        region.iter().all(|[min, max]| min == max),
        Rule::Exact,
        "a variable is not pinned",
    )?;
    let mut g = RootSum::default();
    for &(edge, sign) in terms {
        let ([width, _], [rise, _]) = extent(edge, region);
        if sign > 0 {
            &mut g.added
        } else {
            &mut g.subtracted
        }
        .push(lengths.radicand(width, rise));
    }
    let sign = g.sign().ok_or((
        Rule::Limit,
        "the sign needs more than 65536 bits".to_owned(),
    ))?;
    require(sign.is_le(), Rule::Exact, "F' is longer than F").map(|()| sign)
}

fn tie(edges: &[Edge]) -> Result<(), Broken> {
    let lowers_tonicity = edges.iter().any(|&(left, right)| (left < C) == (right < C));
    require(
        lowers_tonicity,
        Rule::Tie,
        "F' is as long as F, and all its edges still cross the separator",
    )
}
