//! What a number in a matching stands for. Matchings are sorted, so the three kinds are ranges in
//! this order.
//!
//! | Number | Stands for |
//! |---|---|
//! | p < n | the point p |
//! | n + p | the *deferred* far end of an edge from p, which is chosen later |
//! | 2n + p | the *entry* of a path into the slice at p, while TSP-repr works on that slice |

#[derive(Debug, Clone, Copy)]
pub struct Ends {
    pub n: usize,
}

impl Ends {
    pub fn is_point(self, end: usize) -> bool {
        end < self.n
    }

    pub fn deferred(self, start: usize) -> usize {
        self.n + start
    }

    /// Where the deferred edge of a set B starts, if it has one.
    pub fn deferred_start(self, boundary: &[usize]) -> Option<usize> {
        boundary.last()?.checked_sub(self.n)
    }

    pub fn entry(self, point: usize) -> usize {
        2 * self.n + point
    }

    /// Whether it is a point from `first` on, or a deferred end, which lies beyond them all.
    pub fn lies_from(self, first: usize, end: usize) -> bool {
        (first..2 * self.n).contains(&end)
    }

    pub fn is_entry(self, end: usize) -> bool {
        end >= 2 * self.n
    }

    pub fn entry_point(self, entry: usize) -> usize {
        entry - 2 * self.n
    }
}
