//! The family 𝓑 of candidate endpoint sets at one separator. It is a test, not a list, so that only
//! reachable sets are ever built.

use super::cylinder::Cylinder;
use crate::geometry::Metric;

/// The paper's c*. Two edges that cross a whole drum in one direction can be swapped with a gain, since
/// their ends on each face are less than δ apart. So there is at most one in each direction.
const MOST_LONG_EDGES: usize = 2;

#[derive(Debug, Clone)]
pub struct EndpointSets {
    pub cut: usize,
    /// The first point of P': an edge to it crosses a whole drum.
    pub long: usize,
    /// The first point of P''.
    pub distant: usize,
    /// The first point that a wall cuts off, or n.
    pub reach: usize,
    pub most_edges: usize,
    /// In Section 6, an edge to this point or beyond is *deferred*: see `Ends`.
    pub horizon: Option<usize>,
    n: usize,
}

impl EndpointSets {
    pub fn new(cylinder: &Cylinder, cut: usize, long: usize, distant: usize, reach: usize) -> Self {
        Self {
            cut,
            long,
            distant,
            reach,
            most_edges: tonicity_bound(cylinder, cut),
            horizon: None,
            n: cylinder.n(),
        }
    }

    /// The family right of all points. It holds the empty set alone.
    pub fn last(n: usize) -> Self {
        Self { cut: n, long: n, distant: n, reach: n, most_edges: 0, horizon: None, n }
    }

    /// Whether these endpoints, all right of the separator, are part of some set of the family.
    /// A point that ends two edges is listed twice.
    pub fn admits(&self, endpoints: &[usize]) -> bool {
        let from = |first: usize| endpoints.iter().filter(|&&point| point >= first).count();
        endpoints.len() <= self.most_edges
            && from(self.long) <= MOST_LONG_EDGES
            && from(self.distant) <= 1
            && from(self.reach) == from(self.n)
            && endpoints.windows(3).all(|three| three[0] != three[2])
    }
}

/// The second gap lemma of Section 3, for the best stretch that starts or ends at the cut. It holds in the
/// Euclidean plane, for one shortest tour at all cuts together.
fn tonicity_bound(cylinder: &Cylinder, cut: usize) -> usize {
    let Cylinder { points, x, delta, .. } = cylinder;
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
