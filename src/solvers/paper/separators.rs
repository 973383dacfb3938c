//! Places the separators, each with its family of endpoint sets.

use std::ops::Range;

use itertools::Itertools;

use super::candidates::Candidates;
use super::cylinder::Cylinder;
use super::endpoint_sets::EndpointSets;

/// TSP-repr runs once for each way to enter a slice, so its work grows faster with the slice than
/// the table's does.
const MOST_IN_SLICE: usize = 3;

/// Of the cuts through a drum with these points, the one with the fewest candidate edges across it.
fn least_crossed(drum: &Range<usize>, crossings: &[usize]) -> usize {
    let n = crossings.len() - 1;
    (drum.start.max(1)..=drum.end.min(n - 1))
        .min_by_key(|&cut| crossings[cut])
        .expect("the drum has a point")
}

/// Where to cut a block that is too large for one slice: in its middle half.
pub fn halving(block: Range<usize>, candidates: &Candidates) -> Option<usize> {
    let margin = block.len().div_ceil(4);
    (block.len() > MOST_IN_SLICE).then(|| {
        least_crossed(
            &(block.start + margin..block.end - margin),
            &candidates.crossings,
        )
    })
}

/// Section 4: t_1, t_2, … and the separator right of all points.
pub fn in_every_second_drum(cylinder: &Cylinder, candidates: &Candidates) -> Vec<EndpointSets> {
    let (n, window) = (cylinder.n(), cylinder.window());
    let placed = cylinder
        .drums()
        .iter()
        .step_by(2)
        .map(|(j, drum)| (*j, least_crossed(drum, &candidates.crossings)))
        .collect_vec();
    let families = placed.iter().enumerate().map(|(i, &(j, cut))| {
        let distant = placed.get(i + 3).map_or(n, |&(_, cut)| cut);
        let long = cylinder.first_beyond((j + 2.0) * cylinder.delta);
        EndpointSets {
            horizon: n.min(cut + window),
            ..EndpointSets::new(cylinder, cut, long, distant)
        }
    });
    families.chain([EndpointSets::last(n)]).collect()
}

/// Section 5: a separator in each drum τ_{i,0}. The drums' centres scale with the points, so they
/// overlap where the mean gap is under 1.
pub fn in_overlapping_drums(cylinder: &Cylinder, candidates: &Candidates) -> Vec<EndpointSets> {
    let (n, delta) = (cylinder.n(), cylinder.delta);
    let scale = (cylinder.x[n - 1] / n as f64).clamp(0.5, 1.0);
    let mut families: Vec<EndpointSets> = Vec::new();
    // Only drums near a point can hold one.
    for i in cylinder
        .x
        .iter()
        .map(|x| (x / (scale * delta)).floor())
        .dedup()
    {
        let centre = (i + 0.5) * scale * delta;
        let right = centre + delta / 2.0;
        let drum = cylinder.count_before(centre - delta / 2.0)..cylinder.first_beyond(right);
        let cut = (!drum.is_empty()).then(|| least_crossed(&drum, &candidates.crossings));
        // A separator left of an earlier one is ignored.
        if let Some(cut) = cut.filter(|&cut| families.last().is_none_or(|last| last.cut < cut)) {
            // The paper's z lies more than 3δ/2 past τ_{i,1}.
            let (long, distant) = (
                cylinder.first_beyond(right + delta),
                cylinder.first_distant(right + delta),
            );
            families.push(EndpointSets::new(cylinder, cut, long, distant));
        }
    }
    families.push(EndpointSets::last(n));
    families
}

/// Section 6: u_1, u_2, …, each at the widest gap of the drum between two separators t_i.
pub fn at_wide_gaps(cylinder: &Cylinder) -> Vec<usize> {
    let gap = |cut: &usize| cylinder.x[*cut] - cylinder.x[cut - 1];
    let drums = cylinder.drums();
    let between = drums[..drums.len() - 1].iter().skip(1).step_by(2);
    between
        .filter_map(|(_, drum)| (drum.start..=drum.end).max_by(|a, b| gap(a).total_cmp(&gap(b))))
        .collect()
}
