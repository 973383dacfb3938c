//! The trees of a claim about cylinders. Their boxes hold the lengths of the four links, which are
//! the edges of F.

use itertools::Itertools;

use super::cases::{Case, spanned};
use super::mean::mean;
use super::{Verified, halves, node};
use crate::proof::kernel::certificate::read::Reader;
use crate::proof::kernel::certificate::{
    Broken, Edge, GAP, Point, Rule, Spacing, Step, Ticks, require,
};
use crate::proof::kernel::exact::{Width, ratio};

/// Longer than any link at δ = 1000, and short enough for its ticks not to overflow.
const MAX_LINK: Ticks = 1024;

/// The [min, max] of each link's length.
pub type LinkBox = Vec<[Ticks; 2]>;

/// The coefficients of 1, u₁, u₂, … in an affine function. The i-th gap that may vary is 1 + uᵢ.
pub type Linear = Vec<i64>;

/// A case's points, edges and gaps, each in the order in which a leaf lists its numbers.
pub struct CaseLayout<'a> {
    pub case: &'a Case,
    pub points: Vec<Point>,
    pub links: Vec<Edge>,
    /// Every pair of points.
    pub edges: Vec<Edge>,
    /// The points whose gap may be anything from 1 to 2.
    pub varying: Vec<Point>,
}

impl<'a> CaseLayout<'a> {
    pub fn new(case: &'a Case, spacing: Spacing) -> Self {
        let region = case.whole_region(spacing, 1);
        let varies = |variable: usize| region[variable][0] < region[variable][1];
        // The y of a point varies exactly if the point is in the case.
        let points = (0..GAP).filter(|&point| varies(point)).collect_vec();
        Self {
            case,
            links: case.crossing_edges(),
            edges: points.iter().copied().tuple_combinations().collect(),
            varying: (0..GAP).filter(|&point| varies(GAP + point)).collect(),
            points,
        }
    }

    pub fn width(&self, edge: Edge) -> Linear {
        let mut width = vec![0; 1 + self.varying.len()];
        for gap in spanned(edge) {
            width[0] += 1;
            if let Some(index) = self.varying.iter().position(|&point| point == gap) {
                width[1 + index] += 1;
            }
        }
        width
    }

    /// An edge's width when every uᵢ is 0, and when every uᵢ is 1.
    pub fn width_range(&self, edge: Edge) -> [i64; 2] {
        let width = self.width(edge);
        [width[0], width.iter().sum()]
    }

    /// The coefficients of the points in the difference of an edge's two ends.
    pub fn difference(&self, (left, right): Edge) -> Vec<i64> {
        let coefficient = |&point: &Point| i64::from(point == right) - i64::from(point == left);
        self.points.iter().map(coefficient).collect()
    }

    /// Every pair of the factors u₁, 1 − u₁, u₂, 1 − u₂, …. No factor is ever negative.
    pub fn factor_pairs(&self) -> Vec<(Linear, Linear)> {
        let mut factors = Vec::new();
        for index in 1..=self.varying.len() {
            for (constant, slope) in [(0, 1), (1, -1)] {
                let mut factor = vec![0; 1 + self.varying.len()];
                (factor[0], factor[index]) = (constant, slope);
                factors.push(factor);
            }
        }
        factors.into_iter().tuple_combinations().collect()
    }
}

/// Reads the first box, and then nodes until every part of it is proved.
pub(super) fn tree(
    reader: &mut Reader,
    case: &Case,
    grid: Ticks,
    verified: &mut Verified,
) -> Result<(), Broken> {
    let layout = CaseLayout::new(case, verified.claim.spacing);
    let delta = &verified.claim.delta;
    let Step::FirstBox(longest) = reader.step(grid)? else {
        return Err((Rule::Box, "a case must start with its box".into()));
    };
    let mut open = vec![(first_box(&layout, longest, delta, grid)?, 1)];
    while let Some((ranges, depth)) = open.pop() {
        match node(reader, grid, depth)? {
            Step::SplitLink((from, to), at) => {
                let edge = (from.min(to), from.max(to));
                let Some(link) = layout.links.iter().position(|&link| link == edge) else {
                    return Err((Rule::Split, "the edge is no link of this case".into()));
                };
                let (mut lower, mut upper) = (ranges.clone(), ranges.clone());
                (lower[link], upper[link]) = halves(ranges[link], at)?;
                open.extend([(upper, depth + 1), (lower, depth + 1)]);
            }
            Step::Mean(leaf) => mean(&layout, &ranges, grid, delta, &leaf)?,
            _ => return Err((Rule::Tree, "a box of the case above has no proof".into())),
        }
        verified.nodes += 1;
    }
    Ok(())
}

/// Rule `box`. A link is at least as long as it is wide, and its ends are at most δ apart across
/// the axis.
fn first_box(
    layout: &CaseLayout,
    longest: [Ticks; 4],
    delta: &Width,
    grid: Ticks,
) -> Result<LinkBox, Broken> {
    let mut ranges = Vec::new();
    for (&link, max) in layout.links.iter().zip_eq(longest) {
        require(
            max <= MAX_LINK * grid,
            Rule::Limit,
            "a box must end at 1024 or below",
        )?;
        let [narrowest, widest] = layout.width_range(link);
        require(
            ratio(max, grid) * ratio(max, grid) >= ratio(widest * widest, 1) + delta.squared(),
            Rule::Box,
            "a link can be longer than its box allows",
        )?;
        ranges.push([narrowest * grid, max]);
    }
    Ok(ranges)
}
