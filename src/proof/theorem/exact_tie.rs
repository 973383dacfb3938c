//! Reads from a certificate where a tight scenario's tie lies, and which reconnections meet there.

use std::cmp::Ordering;

use itertools::Itertools;

use super::Proof;
use crate::geometry::Edge;
use crate::proof::cases::Family;
use crate::proof::find_shorter_tour::failures::TightScenario;
use crate::proof::kernel::certificate::read::Reader;
use crate::proof::kernel::certificate::{C, Face, Leaf, Spacing, Step, Ticks};
use crate::proof::kernel::checker::cases::{Case, Region};
use crate::proof::kernel::checker::lengths::Lengths;
use crate::proof::kernel::exact::{Rational, RootSum, Width, ratio};
use crate::proof::wiring::normalised;

/// A configuration at which two reconnections are exactly as long as F. Points are numbered as in
/// the scenario's family.
#[derive(Debug, Clone)]
pub struct ExactTie {
    /// Each point's y, in units of δ/`grid`.
    pub heights: Vec<Ticks>,
    pub grid: Ticks,
    /// The one point that lies on neither wall of the strip.
    pub inner: usize,
    /// The reconnection that the certificate uses when that point is higher, and when it is lower.
    pub above: Replacement,
    pub below: Replacement,
}

/// A reconnection F′, and how it differs from F.
#[derive(Debug, Clone)]
pub struct Replacement {
    pub edges: Vec<Edge>,
    pub added: Vec<Edge>,
    pub removed: Vec<Edge>,
}

/// An `exact` leaf, or its mirror image, with its points numbered as in a family.
struct LeafCorner {
    replacement: Replacement,
    /// Where the leaf pins each point. `None` for a point on which |F′| − |F| does not depend,
    /// since the leaf may pin that anywhere.
    heights: Vec<Option<Ticks>>,
    /// The lower end of each point's range before the pins.
    floors: Vec<Ticks>,
}

impl ExactTie {
    /// The tie inside a scenario whose ranges are in units of δ/2^`depth`.
    pub fn find(
        proof: &Proof,
        family: &Family,
        scenario: &TightScenario,
        depth: u32,
    ) -> Option<Self> {
        let case = family.wiring.as_case(&scenario.x)?;
        let (grid, leaves) = exact_leaves(&proof.certificate, &case)?;
        let mut corners = Vec::new();
        for ((region, leaf), is_mirrored) in leaves.iter().cartesian_product([false, true]) {
            let corner = LeafCorner::new(family, &scenario.x, region, leaf, grid, is_mirrored)?;
            if corner.lies_in(scenario, grid, depth)
                && corner.is_tie(&scenario.x, grid, &proof.verified.claim.delta)
            {
                corners.push(corner);
            }
        }
        let mut pairs = corners.iter().cartesian_product(&corners);
        pairs.find_map(|(above, below)| Self::between(above, below, grid))
    }

    /// The tie of two leaves whose boxes meet at one corner, from above and from below.
    fn between(above: &LeafCorner, below: &LeafCorner, grid: Ticks) -> Option<Self> {
        let mut heights = Vec::new();
        for (upper, lower) in above.heights.iter().zip(&below.heights) {
            heights.push(upper.iter().chain(lower).copied().all_equal_value().ok()?);
        }
        let off_the_walls = heights.iter().positions(|&y| 0 < y && y < grid);
        let inner = off_the_walls.exactly_one().ok()?;
        if above.floors[inner] != heights[inner] || below.floors[inner] >= heights[inner] {
            return None;
        }
        Some(Self {
            heights,
            grid,
            inner,
            above: above.replacement.clone(),
            below: below.replacement.clone(),
        })
    }

    /// A point's y, as a share of δ.
    pub fn share(&self, point: usize) -> Rational {
        ratio(self.heights[point], self.grid)
    }

    /// The square of a point's y, which is rational.
    pub fn height_squared(&self, point: usize, delta: &Width) -> Rational {
        self.share(point) * self.share(point) * delta.squared()
    }
}

/// The certificate's grid, and each `exact` leaf of one case with its box.
fn exact_leaves(certificate: &str, case: &Case) -> Option<(Ticks, Vec<(Region, Leaf)>)> {
    let (_, grid) = Reader::new(certificate).header().ok()?;
    let (_, tree) = certificate.split_once(&format!("case {}\n", case.name()))?;
    let mut reader = Reader::new(tree);
    let mut leaves = Vec::new();
    let mut open = vec![case.whole_region(Spacing::Integer, grid)];
    while let Some(mut region) = open.pop() {
        match reader.step(grid).ok()? {
            Step::Mirror(variable) => {
                region[variable][1] = grid / 2;
                open.push(region);
            }
            Step::Split(variable, at) => {
                let mut upper = region;
                (region[variable][1], upper[variable][0]) = (at, at);
                open.extend([upper, region]);
            }
            Step::Leaf(leaf) if leaf.exact => leaves.push((region, leaf)),
            _ => {}
        }
    }
    Some((grid, leaves))
}

impl LeafCorner {
    fn new(
        family: &Family,
        x: &[i32],
        region: &Region,
        leaf: &Leaf,
        grid: Ticks,
        is_mirrored: bool,
    ) -> Option<Self> {
        let in_certificate = x.iter().map(|&x| (C as i32 + x) as usize).collect_vec();
        let in_family = |point: usize| in_certificate.iter().position(|&own| own == point);
        let mut edges = Vec::new();
        for &(from, to) in &leaf.edges {
            edges.push((in_family(from)?, in_family(to)?));
        }
        let (new, old) = (
            normalised(&edges),
            normalised(&family.wiring.crossing_edges),
        );
        let without = |edges: &[Edge], others: &[Edge]| {
            let kept = edges.iter().filter(|edge| !others.contains(edge));
            kept.copied().collect_vec()
        };
        let (added, removed) = (without(&new, &old), without(&old, &new));

        let (mut heights, mut floors) = (Vec::new(), Vec::new());
        for (point, &variable) in in_certificate.iter().enumerate() {
            let [min, max] = region[variable];
            let is_at_max = leaf.pins.contains(&(variable, Face::Max));
            let pinned = if is_at_max { max } else { min };
            let (height, floor) = if is_mirrored {
                (grid - pinned, grid - max)
            } else {
                (pinned, min)
            };
            let matters = added.iter().any(|&(p, q)| p == point || q == point);
            heights.push(matters.then_some(height));
            floors.push(floor);
        }
        Some(Self {
            replacement: Replacement {
                edges: new,
                added,
                removed,
            },
            heights,
            floors,
        })
    }

    fn lies_in(&self, scenario: &TightScenario, grid: Ticks, depth: u32) -> bool {
        let in_ticks = |cell: u64| i128::from(cell) * i128::from(grid);
        let mut points = self.heights.iter().zip(&scenario.y);
        points.all(|(height, &(low, high))| {
            height.is_none_or(|y| {
                (in_ticks(low)..=in_ticks(high)).contains(&(i128::from(y) << depth))
            })
        })
    }

    /// The rule `exact` also allows a shorter F′, so equality is decided here.
    fn is_tie(&self, x: &[i32], grid: Ticks, delta: &Width) -> bool {
        let y = |point: usize| self.heights[point].expect("F and F′ differ at the same points");
        let lengths = Lengths::new(delta);
        let radicand =
            |&(p, q): &Edge| lengths.radicand(i64::from(x[p] - x[q]) * grid, y(p) - y(q));
        let excess = RootSum {
            added: self.replacement.added.iter().map(radicand).collect(),
            subtracted: self.replacement.removed.iter().map(radicand).collect(),
        };
        excess.sign() == Some(Ordering::Equal)
    }
}
