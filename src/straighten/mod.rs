//! The proof as an algorithm. The numbered steps are those of the reduction in docs/trust.md.

mod guide;
#[cfg(test)]
mod tests;

use itertools::Itertools;

use crate::geometry::Edge;
use crate::geometry::{Metric, tour};
use crate::proof::kernel::certificate::{C, Claim, GAP, Spacing};
use crate::proof::kernel::exact::ratio;
use crate::proof::search::approximate_square;
use crate::proof::wiring::{Wiring, normalised};
use crate::solvers::Arranged;
use crate::solvers::model::hypothesis::{exactly, width_and_gap};
use guide::Configuration;
pub use guide::Guide;

/// A step takes time in proportion to the number of points. This bounds their product.
const MAX_WORK: usize = 5_000_000_000;

/// One exchange. Points are numbered along the strip.
#[derive(Debug, Clone)]
pub struct Exchange {
    /// The first point right of the separator.
    pub cut: usize,
    pub case: String,
    pub removed: Vec<Edge>,
    pub added: Vec<Edge>,
    pub gain: f64,
    /// The crossings of the separator afterwards.
    pub crossings: usize,
}

#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum Stuck {
    #[error("the theorem does not apply: {0}")]
    Hypothesis(String),
    #[error("stopped at the limit of {MAX_WORK} for steps times points")]
    Limit,
    #[error("the proof fails in case {0}: {1}")]
    Proof(String, &'static str),
}

/// The length that counts as a gap of 1, if the points meet the claim's hypothesis. Tested exactly.
pub fn unit_for(Arranged { sorted, strip, .. }: &Arranged, claim: &Claim) -> Result<f64, Stuck> {
    let require = |holds: bool, cause: &str| {
        if holds {
            Ok(())
        } else {
            Err(Stuck::Hypothesis(cause.into()))
        }
    };
    require(
        sorted.dimension() == 2 && sorted.metric() == Metric::Euclidean,
        "it needs true distances in the plane",
    )?;
    if sorted.len() < 2 {
        return Ok(1.0);
    }
    let (width, mut gap) = width_and_gap(sorted, strip);
    require(
        gap > ratio(0, 1),
        "two points have the same position along the strip",
    )?;
    let positions = || sorted.iter().map(|point| strip.along(point));
    let mut unit = positions()
        .tuple_windows()
        .map(|(a, b)| b - a)
        .fold(f64::INFINITY, f64::min);
    if claim.spacing == Spacing::Integer {
        require(
            strip.axis.is_some() && positions().all(|x| x.fract() == 0.0),
            "it needs integer x-coordinates",
        )?;
        (unit, gap) = (1.0, exactly(1.0));
    }
    let is_narrow = width.clone() * width <= gap.clone() * gap * claim.delta.squared();
    require(
        is_narrow,
        &format!(
            "the width {} is more than {} times the gap {unit}",
            strip.width, claim.delta
        ),
    )
    .map(|()| unit)
}

/// Turns a tour of the sorted points into one within the guide's tonicity that is no longer.
pub fn straighten(
    arranged: &Arranged,
    mut tour: Vec<usize>,
    guide: &Guide,
    mut observe: impl FnMut(Exchange),
) -> Result<Vec<usize>, Stuck> {
    let Arranged { sorted, strip, .. } = arranged;
    let unit = unit_for(arranged, &guide.claim)?;
    let bottom = sorted
        .iter()
        .map(|point| strip.across(point))
        .fold(f64::INFINITY, f64::min);
    let height = unit * approximate_square(&guide.claim.delta).sqrt();
    let start = strip.along(sorted.point(0));
    let places = sorted
        .iter()
        .map(|point| {
            [
                (strip.along(point) - start) / unit,
                (strip.across(point) - bottom) / height,
            ]
        })
        .collect_vec();
    for _ in 0..MAX_WORK / tour.len() {
        // Step 2.
        let Some(cut) = tour::crossings(&tour)
            .iter()
            .rposition(|&count| count > guide.claim.tonicity)
            .map(|after| after + 1)
        else {
            return Ok(tour);
        };
        let crosses = |&(a, b): &Edge| (a < cut) != (b < cut);
        let (old, kept): (Vec<Edge>, Vec<Edge>) = tour::edges(&tour).partition(crosses);
        let slid = Slid::new(&places, cut, &old);
        let case = slid
            .wiring
            .as_case(&slid.ranks)
            .map_or_else(|| "unknown".into(), |case| case.name());
        let fail = |cause| Stuck::Proof(case.clone(), cause);
        // Steps 6 and 7.
        let (_, leaf) = guide
            .leaf(&case, slid.configuration())
            .ok_or_else(|| fail("the certificate has no leaf for it"))?;
        let origin = |point: usize| {
            slid.ranks
                .iter()
                .position(|&rank| rank == point as i32 - C as i32)
                .map(|at| slid.origins[at])
        };
        let new: Vec<Edge> = leaf
            .iter()
            .map(|&(a, b)| origin(a).zip(origin(b)))
            .collect::<Option<_>>()
            .ok_or_else(|| fail("the leaf names a point that is not there"))?;
        tour = tour::from_edges(tour.len(), kept.into_iter().chain(new.iter().copied()));
        if !tour::is_tour(tour.len(), &tour) {
            return Err(fail("the reconnection is not one tour"));
        }
        let crossings = new.iter().filter(|edge| crosses(edge)).count();
        let without = |edges: &[Edge], shared: &[Edge]| {
            normalised(edges)
                .into_iter()
                .filter(|edge| !normalised(shared).contains(edge))
                .collect_vec()
        };
        let (removed, added) = (without(&old, &new), without(&new, &old));
        let length = |edges: &[Edge]| {
            edges
                .iter()
                .map(|&(a, b)| sorted.distance(a, b))
                .sum::<f64>()
        };
        let gain = length(&removed) - length(&added);
        let is_tie = crossings < old.len() && gain >= -1e-13 * length(&removed);
        if gain <= 0.0 && !is_tie {
            return Err(fail(
                "the reconnection is neither shorter nor as short with fewer crossings",
            ));
        }
        observe(Exchange {
            cut,
            case,
            removed,
            added,
            gain,
            crossings,
        });
    }
    Err(Stuck::Limit)
}

/// The ends of the crossing edges after steps 2 and 3.
struct Slid {
    /// For each end: the point it came from, its rank from C (negative on the left), its y and its
    /// gap.
    origins: Vec<usize>,
    ranks: Vec<i32>,
    values: Vec<[f64; 2]>,
    wiring: Wiring,
}

impl Slid {
    /// `crossing` lists the edges in the tour's order and direction. `places` are in gaps and
    /// shares of δ.
    fn new(places: &[[f64; 2]], cut: usize, crossing: &[Edge]) -> Self {
        // End 2i is the start of edge i and end 2i + 1 its finish, so end ^ 1 is across the
        // separator.
        let ends = crossing
            .iter()
            .flat_map(|&(from, to)| [from, to])
            .collect_vec();
        let (mut origins, mut ranks, mut values) =
            (vec![cut], vec![0], vec![[places[cut][1], 1.0]]);
        let mut slid_to = vec![0; ends.len()];
        for side in [-1, 1] {
            let outward = (0..ends.len())
                .filter(|&end| ends[end].cmp(&cut) as i32 == side)
                .sorted_by_key(|&end| ends[end].abs_diff(cut));
            let (mut z, mut rank) = (places[cut][0], 0);
            for at_one_point in outward.collect_vec().chunk_by(|&a, &b| ends[a] == ends[b]) {
                let point = ends[at_one_point[0]];
                let distance = (places[point][0] - z).abs();
                let stays = at_one_point.len() == 2 && distance < 2.0;
                for group in at_one_point.chunks(if stays { 2 } else { 1 }) {
                    let gap = if stays { distance } else { 1.0 };
                    (z, rank) = (z + f64::from(side) * gap, rank + side);
                    let ([x, y], [other_x, other_y]) = (places[point], places[ends[group[0] ^ 1]]);
                    group.iter().for_each(|&end| slid_to[end] = origins.len());
                    origins.push(point);
                    ranks.push(rank);
                    values.push([y + (z - x) / (other_x - x) * (other_y - y), gap]);
                }
            }
        }
        let crossing_edges = slid_to.iter().copied().tuples().collect();
        let paths = slid_to
            .iter()
            .copied()
            .cycle()
            .skip(1)
            .take(ends.len())
            .tuples()
            .collect();
        Self {
            origins,
            ranks,
            values,
            wiring: Wiring {
                crossing_edges,
                paths,
            },
        }
    }

    fn configuration(&self) -> Configuration {
        let mut configuration = [0.0; 2 * GAP];
        for (&rank, &[y, gap]) in self.ranks.iter().zip(&self.values) {
            if let Some(point) = C
                .checked_add_signed(rank as isize)
                .filter(|&point| point < GAP)
            {
                (configuration[point], configuration[GAP + point]) = (y, gap);
            }
        }
        configuration
    }
}
