//! The role of TSP-repr: representative path covers of one block.

use std::rc::Rc;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::Context;
use super::endpoint_sets::EndpointSets;
use super::ends::Ends;
use super::exchange::{can_be_directed, exclude_each_other};
use super::matching::Matching;
use super::reduce::reduce;
use crate::geometry::Edge;
use crate::solvers::budget::Exhausted;

/// A weighted matching (M, x) on B' △ B, with its edges.
pub struct Cover {
    pub matching: Matching,
    pub length: f64,
    pub edges: Rc<[Edge]>,
}

/// For each set of new endpoints right of the block, a representative set of covers. The sets are in order
/// of their last point.
pub type Covers = Vec<(Vec<usize>, Vec<Cover>)>;

/// Covers the points from `first` up to the family's cut. `entered` is the part of B' among them: each
/// occurrence stands for one edge from the left.
///
/// The points take their edges to the right one by one. A partial cover's matching pairs the points
/// that its edges lead to, and the entries at the points in `entered`: see `Ends`. A point entered twice is full, and
/// its two paths become one when the cover is joined to the table.
pub fn tsp_repr(
    context: &Context,
    first: usize,
    entered: &[usize],
    family: &EndpointSets,
) -> Result<Covers, Exhausted> {
    let ends = Ends { n: context.cylinder.n() };
    let (once, twice): (Vec<_>, Vec<_>) =
        entered.iter().copied().dedup_with_count().partition(|&(count, _)| count == 1);
    let start = Matching::new(once.iter().map(|&(_, point)| (point, ends.entry(point))));
    let mut partial: FxHashMap<Matching, (f64, Vec<Edge>)> =
        FxHashMap::from_iter([(start, (0.0, Vec::new()))]);
    let is_full = |point: usize| twice.contains(&(2, point));
    for point in (first..family.cut).filter(|&point| !is_full(point)) {
        let targets = targets(context, point, family).filter(|&target| !is_full(target)).collect_vec();
        let mut next: FxHashMap<Matching, (f64, Vec<Edge>)> = FxHashMap::default();
        for (matching, (length, edges)) in &partial {
            context.ledger.check(partial.len() + next.len())?;
            let boundary = matching.boundary();
            let degree = |point: usize| boundary.iter().filter(|&&other| other == point).count();
            let is_open = |&&target: &&usize| {
                let clashes =
                    |&edge: &Edge| exclude_each_other(context.cylinder.points, edge, (point, target));
                degree(target) < 2 && (!ends.is_point(target) || !edges.iter().any(clashes))
            };
            // At most one edge ends at a distant point, so longer lists need not be tried.
            let has_distant = boundary.iter().any(|&end| ends.lies_from(family.distant, end));
            let usable = targets
                .iter()
                .take_while(|&&target| degree(point) < 2 && (!has_distant || target < family.distant));
            let open = usable.filter(is_open).copied().collect_vec();
            let choices = open.into_iter().combinations(2 - degree(point));
            for chosen in choices.take_while(|chosen| chosen.len() < 2 || chosen[0] < family.distant) {
                let leaving =
                    boundary.iter().chain(&chosen).copied().filter(|&end| ends.lies_from(family.cut, end));
                if !family.admits(&leaving.sorted_unstable().collect_vec()) {
                    continue;
                }
                let added = chosen.iter().map(|&target| (point, target)).collect_vec();
                context.ledger.joins.update(|count| count + 1);
                // There is always a separator, so no cycle closes inside a block.
                let Some(joined) =
                    matching.join(&added, |end| end == point).filter(|joined| !joined.pairs().is_empty())
                else {
                    continue;
                };
                let real = added.iter().copied().filter(|&(_, target)| ends.is_point(target));
                let length =
                    length + real.clone().map(|(a, b)| context.cylinder.points.distance(a, b)).sum::<f64>();
                if next.get(&joined).is_none_or(|(other, _)| length < *other) {
                    let edges = edges.iter().copied().chain(real).collect_vec();
                    let crossing = edges.iter().copied().filter(|&(_, end)| end > point).collect_vec();
                    if can_be_directed(context.cylinder.points, &crossing) {
                        next.insert(joined, (length, edges));
                    }
                }
            }
        }
        partial = next;
    }
    let mut covers = FxHashMap::<Vec<usize>, Vec<Cover>>::default();
    for (matching, (length, edges)) in partial {
        let leaving =
            matching.boundary().into_iter().filter(|&end| ends.lies_from(family.cut, end)).collect();
        covers.entry(leaving).or_default().push(Cover {
            matching: matching.renamed(|end| ends.without_entry(end)),
            length,
            edges: edges.into(),
        });
    }
    covers.values_mut().for_each(|covers| reduce(covers, |cover| (&cover.matching, cover.length)));
    Ok(covers.into_iter().sorted_by_key(|(leaving, _)| leaving.last().copied()).collect())
}

/// The point's candidate neighbours to the right. Those past the horizon become one deferred edge.
fn targets<'a>(
    context: &'a Context,
    point: usize,
    family: &EndpointSets,
) -> impl Iterator<Item = usize> + 'a {
    let (ends, horizon) = (Ends { n: context.cylinder.n() }, family.horizon.unwrap_or(usize::MAX));
    context
        .candidates
        .rightward(point)
        .iter()
        .map(move |&target| if target < horizon { target } else { ends.deferred(point) })
        .dedup()
}
