//! Perfect matchings on boundary points, and their Join.

use std::hash::{Hash, Hasher};

use smallvec::SmallVec;

use crate::geometry::Edge;

/// B, in order.
pub type Boundary = SmallVec<[usize; 6]>;

/// One end of a path. Which edge leads to it is no part of its identity.
#[derive(Debug, Clone, Copy)]
pub struct BoundaryPoint {
    pub point: usize,
    /// `point` itself where no edge is known.
    from: usize,
}

impl BoundaryPoint {
    pub fn bare(point: usize) -> Self {
        Self { point, from: point }
    }

    pub fn reached_by((from, point): Edge) -> Self {
        Self { point, from }
    }

    pub fn edge(self) -> Option<Edge> {
        (self.from != self.point).then_some((self.from, self.point))
    }
}

impl PartialEq for BoundaryPoint {
    fn eq(&self, other: &Self) -> bool {
        self.point == other.point
    }
}

impl Eq for BoundaryPoint {}

impl Hash for BoundaryPoint {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.point.hash(state);
    }
}

/// The two ends of each path of a cover, in order. A point that ends two paths stands for two
/// copies.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub struct Matching(SmallVec<[[BoundaryPoint; 2]; 3]>);

impl Matching {
    pub fn new(pairs: impl IntoIterator<Item = [BoundaryPoint; 2]>) -> Self {
        let in_order =
            |[a, b]: [BoundaryPoint; 2]| if a.point <= b.point { [a, b] } else { [b, a] };
        let mut matching = Self(pairs.into_iter().map(in_order).collect());
        matching.0.sort_unstable_by_key(|[a, b]| (a.point, b.point));
        matching
    }

    pub fn pairs(&self) -> &[[BoundaryPoint; 2]] {
        &self.0
    }

    pub fn ends(&self) -> impl Iterator<Item = BoundaryPoint> + '_ {
        self.0.as_flattened().iter().copied()
    }

    pub fn boundary(&self) -> Boundary {
        let mut boundary: Boundary = self.ends().map(|end| end.point).collect();
        boundary.sort_unstable();
        boundary
    }

    pub fn mapped(&self, map: impl Fn(BoundaryPoint) -> BoundaryPoint) -> Self {
        Self::new(self.0.iter().map(|pair| pair.map(&map)))
    }

    /// Join(M, M'), or `None` if the two are not compatible. Each `inner` point stands twice in
    /// their union and is contracted. The result is empty if the union is a single cycle.
    pub fn join(
        &self,
        other: &[[BoundaryPoint; 2]],
        inner: impl Fn(usize) -> bool,
    ) -> Option<Self> {
        let mut pairs = SmallVec::<[_; 16]>::from_slice(&self.0);
        pairs.extend_from_slice(other);
        while let Some(at) = pairs
            .iter()
            .position(|[a, b]| inner(a.point) || inner(b.point))
        {
            let [a, b] = pairs.swap_remove(at);
            if a == b {
                return pairs.is_empty().then(Self::default);
            }
            let (shared, start) = if inner(a.point) { (a, b) } else { (b, a) };
            let copy = pairs
                .as_flattened_mut()
                .iter_mut()
                .find(|end| **end == shared);
            *copy.expect("an inner point stands twice") = start;
        }
        // A path between the two copies of a point is a cycle already.
        (pairs.len() == 1 || pairs.iter().all(|[a, b]| a != b))
            .then(|| Self::new(pairs.iter().copied()))
    }
}
