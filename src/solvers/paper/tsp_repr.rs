//! The role of TSP-repr: representative path covers of one slice of a block.

use std::rc::Rc;

use itertools::Itertools;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::Context;
use super::cylinder::ExactLength;
use super::endpoint_sets::EndpointSets;
use super::ends::Ends;
use super::exchange::can_be_directed;
use super::exclusions::{EdgeMarks, Exclusions};
use super::matching::{Boundary, BoundaryPoint, Matching};
use super::reduce::reduce;
use crate::geometry::Edge;
use crate::solvers::limits::Limit;

/// A weighted matching (M, x) on B' △ B, with its edges.
pub struct Cover {
    pub matching: Matching,
    pub length: ExactLength,
    pub edges: Rc<[Edge]>,
    pub marks: EdgeMarks,
    /// The endpoints right of the slice.
    pub leaving: Boundary,
}

/// The edges that the first points of a slice have taken.
#[derive(Clone, Default)]
struct PartialCover {
    length: ExactLength,
    edges: SmallVec<[Edge; 6]>,
    marks: EdgeMarks,
    excluded: EdgeMarks,
}

/// Covers the points from `first` up to the family's cut. `entered` is the part of B' among them:
/// each occurrence stands for one edge from the left. Returns a representative set for each set of
/// new endpoints, in order of their last point.
///
/// The points take their edges to the right one by one. A partial cover's matching pairs the points
/// that its edges lead to, and the entries at the points in `entered`: see `Ends`. A point entered
/// twice is full, and its two paths become one when the cover is joined to the table.
pub fn tsp_repr(
    context: &Context,
    exclusions: &mut Exclusions,
    first: usize,
    entered: &[usize],
    family: &EndpointSets,
) -> Result<Vec<Cover>, Limit> {
    let ends = Ends {
        n: context.cylinder.n(),
    };
    let times_entered = |point: usize| entered.iter().filter(|&&other| other == point).count();
    let once = entered.iter().filter(|&&point| times_entered(point) == 1);
    let start =
        Matching::new(once.map(|&point| [point, ends.entry(point)].map(BoundaryPoint::bare)));
    let leaving = |matching: &Matching| {
        let mut boundary = matching.boundary();
        boundary.retain(|end| ends.lies_from(family.cut, *end));
        boundary
    };
    let mut partial = FxHashMap::from_iter([(start, PartialCover::default())]);
    for point in (first..family.cut).filter(|&point| times_entered(point) < 2) {
        let targets = targets(context, point, family).filter(|&target| times_entered(target) < 2);
        let targets = targets
            .map(|target| (target, exclusions.mark((point, target))))
            .collect_vec();
        let mut next = FxHashMap::<Matching, PartialCover>::default();
        for (matching, cover) in &partial {
            let degree = |point: usize| matching.ends().filter(|end| end.point == point).count();
            let missing = 2 - degree(point);
            // At most one edge ends at a distant point, so longer lists need not be tried.
            let has_distant = matching
                .ends()
                .any(|end| ends.lies_from(family.distant, end.point));
            let open: SmallVec<[usize; 16]> = targets
                .iter()
                .take_while(|(target, _)| missing > 0 && (!has_distant || *target < family.distant))
                .filter(|&&(target, mark)| mark & cover.excluded == 0 && degree(target) < 2)
                .filter(|&&(target, mark)| {
                    let is_unmarked = mark == 0 && ends.is_point(target);
                    !(is_unmarked
                        && exclusions.any_excludes(cover.edges.iter().copied(), (point, target)))
                })
                .map(|&(target, _)| target)
                .collect();
            for chosen in choices(&open, missing, family.distant) {
                context.ledger.count_join(partial.len() + next.len())?;
                let added = chosen.iter().map(|&target| {
                    let end = if ends.is_point(target) { point } else { target };
                    [
                        BoundaryPoint::bare(point),
                        BoundaryPoint::reached_by((end, target)),
                    ]
                });
                let joined =
                    matching.join(&added.collect::<SmallVec<[_; 2]>>(), |end| end == point);
                // There is always a separator, so no cycle closes inside a slice.
                let Some(joined) = joined
                    .filter(|joined| !joined.pairs().is_empty() && family.admits(&leaving(joined)))
                else {
                    continue;
                };
                let mut cover = cover.clone();
                for &target in chosen.iter().filter(|&&target| ends.is_point(target)) {
                    cover.length += context.cylinder.length((point, target));
                    cover.edges.push((point, target));
                    cover.marks |= exclusions.mark((point, target));
                    cover.excluded |= exclusions.excluded_by((point, target));
                }
                if next
                    .get(&joined)
                    .is_none_or(|other| cover.length < other.length)
                {
                    // The key goes too, since it names the edges that lead to its points.
                    next.remove(&joined);
                    next.insert(joined, cover);
                }
            }
        }
        next.retain(|matching, _| can_be_directed(context.cylinder.points, matching));
        partial = next;
    }
    let covers = partial.into_iter().map(
        |(
            matching,
            PartialCover {
                length,
                edges,
                marks,
                ..
            },
        )| Cover {
            leaving: leaving(&matching),
            matching: matching.mapped(|end| {
                if ends.is_entry(end.point) {
                    BoundaryPoint::bare(ends.entry_point(end.point))
                } else {
                    end
                }
            }),
            length,
            edges: edges[..].into(),
            marks,
        },
    );
    representatives(context, covers.collect())
}

/// Each way to take `count` of the targets, of which at most one is distant.
fn choices(
    targets: &[usize],
    count: usize,
    distant: usize,
) -> impl Iterator<Item = SmallVec<[usize; 2]>> {
    let none = (count == 0).then(SmallVec::new);
    let one = targets
        .iter()
        .take_while(move |_| count == 1)
        .map(|&target| SmallVec::from_slice(&[target]));
    let two = targets
        .iter()
        .tuple_combinations()
        .take_while(move |&(&a, _)| count == 2 && a < distant);
    none.into_iter()
        .chain(one)
        .chain(two.map(|(&a, &b)| SmallVec::from_buf([a, b])))
}

fn representatives(context: &Context, mut covers: Vec<Cover>) -> Result<Vec<Cover>, Limit> {
    covers.sort_unstable_by(|a, b| a.leaving.iter().rev().cmp(b.leaving.iter().rev()));
    let mut kept = Vec::with_capacity(covers.len());
    let mut covers = covers.into_iter().peekable();
    while let Some(first) = covers.next() {
        let mut group = SmallVec::from_buf([first]);
        while let Some(cover) = covers.next_if(|cover| cover.leaving == group[0].leaving) {
            group.push(cover);
        }
        reduce(&mut group, context.ledger, |cover| {
            (&cover.matching, cover.length)
        })?;
        kept.extend(group);
    }
    Ok(kept)
}

/// The point's candidate neighbours to the right. All points past the horizon are one deferred end.
fn targets<'a>(
    context: &'a Context,
    point: usize,
    family: &EndpointSets,
) -> impl Iterator<Item = usize> + 'a {
    let (ends, horizon) = (
        Ends {
            n: context.cylinder.n(),
        },
        family.horizon,
    );
    let near = context
        .candidates
        .rightward(point)
        .iter()
        .copied()
        .take_while(move |&target| target < horizon);
    near.chain(ends.is_point(horizon).then(|| ends.deferred(point)))
}
