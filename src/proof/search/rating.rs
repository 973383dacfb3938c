//! Rates every alternative on one box, and picks the variable to halve.

use super::model::{Affine, EDGE_COUNT, EdgeSet, MARGIN, Model, SLOTS, SearchBox, members};

/// The most alternatives that are tried with pins.
const SHORTLIST: usize = 4;

pub struct Rating {
    /// The alternatives that may be no longer than F somewhere in the box.
    pub live: Vec<EdgeSet>,
    /// Those with the lowest bounds on g, best first.
    pub shortlist: Vec<(f64, EdgeSet)>,
    /// The least g at the centre.
    pub at_centre: f64,
    best_at_centre: EdgeSet,
}

/// A plane for each edge. Their sum over F' less that over F bounds g or −g, shared edges
/// cancelling.
struct Planes {
    of_edge: [Affine; EDGE_COUNT],
    offset: Affine,
}

impl Planes {
    fn set(&mut self, edge: usize, plane: &Affine, sign: f64, is_crossing: bool) {
        self.of_edge[edge].add(plane, sign);
        if is_crossing {
            self.offset.add(plane, -sign);
        }
    }

    // Inlined, the sum leaves the vector registers.
    #[inline(never)]
    fn sum(&self, alternative: EdgeSet) -> Affine {
        let mut sum = self.offset;
        members(alternative).for_each(|edge| sum.add(&self.of_edge[edge], 1.0));
        sum
    }
}

pub fn rate(model: &Model, cell: &SearchBox, alternatives: &[EdgeSet]) -> Rating {
    let empty = || Planes {
        of_edge: [Affine::default(); EDGE_COUNT],
        offset: Affine::default(),
    };
    let (mut excess, mut gain) = (empty(), empty());
    // At the centre: the length, and the two planes. They rule out most sums in advance.
    let mut centres = [[0.0; 4]; EDGE_COUNT];
    for edge in members(
        alternatives
            .iter()
            .fold(model.crossing_edges, |union, set| union | set),
    ) {
        let (chord, tangent) = (model.chord(edge, cell), model.tangent(edge, cell));
        let is_crossing = model.crossing_edges >> edge & 1 == 1;
        let (for_excess, for_gain) = if is_crossing {
            (&tangent, &chord)
        } else {
            (&chord, &tangent)
        };
        excess.set(edge, for_excess, 1.0, is_crossing);
        gain.set(edge, for_gain, -1.0, is_crossing);
        centres[edge] = [
            tangent.0[SLOTS],
            for_excess.0[SLOTS],
            for_gain.0[SLOTS],
            0.0,
        ];
    }
    let add_centres = |start: [f64; 4], set: EdgeSet| {
        members(set).fold(start, |sum, edge| {
            std::array::from_fn(|lane| sum[lane] + centres[edge][lane])
        })
    };
    let offset = add_centres([0.0; 4], model.crossing_edges).map(|sum| -sum);
    let mut rating = Rating {
        live: Vec::with_capacity(alternatives.len()),
        shortlist: Vec::with_capacity(SHORTLIST + 1),
        at_centre: f64::INFINITY,
        best_at_centre: 0,
    };
    let mut cutoff = f64::INFINITY;
    for &alternative in alternatives {
        let [at_centre, above, below, _] = add_centres(offset, alternative);
        if below > 0.0 && gain.sum(alternative).maximum() < -MARGIN {
            continue;
        }
        rating.live.push(alternative);
        if at_centre < rating.at_centre {
            (rating.at_centre, rating.best_at_centre) = (at_centre, alternative);
        }
        let bound = if above < cutoff {
            excess.sum(alternative).maximum()
        } else {
            above
        };
        if bound < cutoff {
            let place = rating.shortlist.partition_point(|other| other.0 <= bound);
            rating.shortlist.insert(place, (bound, alternative));
            rating.shortlist.truncate(SHORTLIST);
            cutoff = rating
                .shortlist
                .get(SHORTLIST - 1)
                .map_or(cutoff, |worst| worst.0);
        }
    }
    rating
}

/// The slot that adds most to the slack in the bounds of the best alternatives. The weights were
/// tuned for few nodes; without the best at the centre, some variables would never be split.
pub fn loosest_slot(model: &Model, cell: &SearchBox, rating: &Rating) -> Option<usize> {
    let mut slack = [0.0; SLOTS];
    let shortlisted = rating
        .shortlist
        .iter()
        .map(|&(_, alternative)| alternative)
        .zip([1.0, 0.3, 0.3, 0.3]);
    for (alternative, weight) in shortlisted.chain([(rating.best_at_centre, 2.0)]) {
        let mut sum = Affine::default();
        for (edge, sign) in model.terms(alternative) {
            let (chord, tangent) = (model.chord(edge, cell), model.tangent(edge, cell));
            sum.add(if sign > 0.0 { &chord } else { &tangent }, sign);
            let segment = &model.segments[edge];
            let slots = || members(segment.gaps).chain(segment.heights);
            let size = |slot: usize| (cell.0[slot][1] - cell.0[slot][0]) as f64;
            let bulge = (chord.0[SLOTS] - tangent.0[SLOTS]) / slots().map(size).sum::<f64>();
            slots().for_each(|slot| slack[slot] += 2.0 * weight * bulge * size(slot));
        }
        slack
            .iter_mut()
            .zip(sum.0)
            .for_each(|(slack, slope)| *slack += weight * slope.abs());
    }
    (0..SLOTS)
        .filter(|&slot| cell.can_split(slot))
        .max_by(|&a, &b| slack[a].total_cmp(&slack[b]))
}
