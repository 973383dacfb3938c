//! The family 𝓑 of candidate endpoint sets at one separator. It is a test, not a list, so that only
//! reachable sets are ever built.

use super::cylinder::Cylinder;
use crate::geometry::Metric;

/// The paper's c*. Two edges that cross a whole drum in one direction can be swapped with a gain,
/// since their ends on each face are less than δ apart. So there is at most one in each direction.
const MOST_LONG_EDGES: usize = 2;

#[derive(Debug, Clone)]
pub struct EndpointSets {
    pub cut: usize,
    /// The first point of P': an edge to it crosses a whole drum.
    pub long: usize,
    /// The first point of P''.
    pub distant: usize,
    pub most_edges: usize,
    /// Every point from this one on may end an edge, candidate or not. Within the block such an
    /// edge is *deferred*: see `Ends`.
    pub horizon: usize,
}

impl EndpointSets {
    pub fn new(cylinder: &Cylinder, cut: usize, long: usize, distant: usize) -> Self {
        Self {
            cut,
            long,
            distant,
            most_edges: tonicity_bound(cylinder, cut),
            horizon: cylinder.n(),
        }
    }

    /// The family right of all points. It holds the empty set alone.
    pub fn last(n: usize) -> Self {
        Self {
            cut: n,
            long: n,
            distant: n,
            most_edges: 0,
            horizon: n,
        }
    }

    /// The family at a cut inside the block that ends at this one.
    pub fn inside(&self, cylinder: &Cylinder, cut: usize) -> Self {
        let x = cylinder.x[cut - 1];
        let (long, distant) = (
            cylinder.first_beyond(x + cylinder.delta),
            cylinder.first_distant(x),
        );
        Self {
            horizon: self.horizon,
            ..Self::new(cylinder, cut, long, distant)
        }
    }

    /// Whether these endpoints, in order and all right of the separator, are part of some set of
    /// the family. A point that ends two edges is listed twice.
    pub fn admits(&self, endpoints: &[usize]) -> bool {
        let at_most_from = |most: usize, first: usize| {
            endpoints
                .iter()
                .nth_back(most)
                .is_none_or(|&point| point < first)
        };
        endpoints.len() <= self.most_edges
            && at_most_from(MOST_LONG_EDGES, self.long)
            && at_most_from(1, self.distant)
            && endpoints.windows(3).all(|three| three[0] != three[2])
    }
}

/// The second gap lemma of Section 3, for the best stretch that starts or ends at the cut. It holds
/// in the Euclidean plane, for one shortest tour at all cuts together.
fn tonicity_bound(cylinder: &Cylinder, cut: usize) -> usize {
    let Cylinder {
        points, x, delta, ..
    } = cylinder;
    let mut k = cut.min(x.len() - cut);
    let mut inside = 0;
    while inside < k && points.dimension() == 2 && points.metric() == Metric::Euclidean {
        for stretch in [x[cut + inside] - x[cut - 1], x[cut] - x[cut - 1 - inside]] {
            k = k.min(inside.saturating_add((delta / stretch).ceil() as usize));
        }
        inside += 1;
    }
    2 * k
}
