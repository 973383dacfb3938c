//! Groups failing boxes into connected regions, and regions into tight scenarios up to symmetry.

use std::cmp::Reverse;

use itertools::Itertools;

use super::FamilyOutcome;
use crate::geometry::Edge;
use crate::proof::cases::Family;
use crate::proof::wiring::{Wiring, normalised};

/// A y-range as cell boundaries, in units of δ/2^depth.
pub type CellRange = (u64, u64);

/// The hull of failing boxes that touch, with all its images under relabelling and mirroring.
#[derive(Debug, Clone)]
pub struct TightScenario {
    /// The family, x-coordinates and y-ranges of the image that stands for the scenario.
    pub family: usize,
    pub x: Vec<i32>,
    pub y: Vec<CellRange>,
    pub boxes: usize,
}

impl TightScenario {
    pub fn points_from_left(&self) -> impl Iterator<Item = usize> {
        (0..self.x.len()).sorted_by_key(|&point| self.x[point])
    }
}

pub fn classify(families: &[Family], outcomes: &[FamilyOutcome], depth: u32) -> Vec<TightScenario> {
    let mut regions = Vec::new();
    for (family, outcome) in outcomes.iter().enumerate() {
        for (x, failures) in families[family].orderings.iter().zip(&outcome.failures) {
            for (y, boxes) in hulls(failures) {
                regions.push(TightScenario {
                    family,
                    x: x.clone(),
                    y,
                    boxes,
                });
            }
        }
    }
    // Show the image that the paper draws: more points on the left, and the leftmost one low.
    regions.sort_by_key(|region| {
        let is_high = region
            .x
            .iter()
            .position_min()
            .map(|p| region.y[p].0 + region.y[p].1 > 1 << depth);
        (Reverse(families[region.family].n_left), is_high)
    });
    let mut scenarios: Vec<TightScenario> = Vec::new();
    let mut index_of = std::collections::BTreeMap::new();
    for region in regions {
        let index = *index_of
            .entry(shape(&families[region.family], &region, depth))
            .or_insert(scenarios.len());
        match scenarios.get_mut(index) {
            Some(scenario) => {
                scenario.boxes += region.boxes;
            }
            None => scenarios.push(region),
        }
    }
    scenarios
}

/// Merges boxes until no two hulls touch. Returns each hull with its number of boxes.
fn hulls(failures: &[Vec<u64>]) -> Vec<(Vec<CellRange>, usize)> {
    let mut hulls: Vec<(Vec<CellRange>, usize)> = Vec::new();
    for cells in failures {
        let mut grown: Vec<CellRange> = cells.iter().map(|&cell| (cell, cell + 1)).collect();
        let mut count = 1;
        let touch = |a: &[CellRange], b: &[CellRange]| {
            a.iter().zip(b).all(|(a, b)| a.0 <= b.1 && b.0 <= a.1)
        };
        while let Some(index) = hulls.iter().rposition(|(hull, _)| touch(hull, &grown)) {
            let (hull, boxes) = hulls.remove(index);
            grown
                .iter_mut()
                .zip(hull)
                .for_each(|(a, b)| *a = (a.0.min(b.0), a.1.max(b.1)));
            count += boxes;
        }
        hulls.push((grown, count));
    }
    hulls
}

/// An ordering without its labels: each x from the left, starting at 0, then F and the paths by
/// the ranks of their ends.
pub type Skeleton = (Vec<i32>, Vec<Edge>, Vec<Edge>);

pub fn skeleton(wiring: &Wiring, x: &[i32]) -> Skeleton {
    let leftmost = x.iter().copied().min().unwrap_or(0);
    let by_rank = |edges: &[Edge]| {
        let ranked = edges.iter().map(|&(p, q)| (rank(x, p), rank(x, q)));
        normalised(&ranked.collect_vec())
    };
    (
        x.iter().map(|x| x - leftmost).sorted().collect(),
        by_rank(&wiring.crossing_edges),
        by_rank(&wiring.paths),
    )
}

/// The number of points to the left of this one.
pub fn rank(x: &[i32], point: usize) -> usize {
    x.iter().filter(|&&other| other < x[point]).count()
}

/// The same value for all images of a region: the least of its four mirror images, without labels.
fn shape(
    family: &Family,
    region: &TightScenario,
    depth: u32,
) -> Option<(Skeleton, Vec<CellRange>)> {
    let image = |(x_sign, flip_y): (i32, bool)| {
        let x: Vec<i32> = region.x.iter().map(|x| x * x_sign).collect();
        let flipped = |(low, high): CellRange| ((1 << depth) - high, (1 << depth) - low);
        let from_left = x.iter().zip(&region.y).sorted();
        let ranges = from_left.map(|(_, &y)| if flip_y { flipped(y) } else { y });
        (skeleton(&family.wiring, &x), ranges.collect())
    };
    [1, -1]
        .into_iter()
        .cartesian_product([false, true])
        .map(image)
        .min()
}
