//! Perfect matchings on boundary points, and their Join.

use itertools::Itertools;

/// The two ends of each path of a cover, in order. A point that ends two paths stands for two copies.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Matching(Vec<(usize, usize)>);

impl Matching {
    pub fn new(pairs: impl IntoIterator<Item = (usize, usize)>) -> Self {
        Self(pairs.into_iter().map(|(a, b)| (a.min(b), a.max(b))).sorted_unstable().collect())
    }

    pub fn pairs(&self) -> &[(usize, usize)] {
        &self.0
    }

    /// B, in order.
    pub fn boundary(&self) -> Vec<usize> {
        self.0.iter().flat_map(|&(a, b)| [a, b]).sorted_unstable().collect()
    }

    pub fn renamed(&self, name: impl Fn(usize) -> usize) -> Self {
        Self::new(self.0.iter().map(|&(a, b)| (name(a), name(b))))
    }

    /// Join(M, M'), or `None` if the two are not compatible. Each `inner` point stands twice in their union
    /// and is contracted. The result is empty if the union is a single cycle.
    pub fn join(&self, other: &[(usize, usize)], inner: impl Fn(usize) -> bool) -> Option<Self> {
        let mut pairs = [&self.0, other].concat();
        while let Some(at) = pairs.iter().position(|&(a, b)| inner(a) || inner(b)) {
            let (a, b) = pairs.swap_remove(at);
            if a == b {
                return pairs.is_empty().then(Self::default);
            }
            let (shared, start) = if inner(a) { (a, b) } else { (b, a) };
            let next = pairs
                .iter_mut()
                .find(|(c, d)| *c == shared || *d == shared)
                .expect("an inner point stands twice");
            *next = (start, next.0 + next.1 - shared);
        }
        Some(Self::new(pairs))
    }
}
