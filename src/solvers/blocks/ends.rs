//! What a number in a matching stands for. Matchings are sorted, so the three kinds are ranges in this order.
//!
//! | Number | Stands for |
//! |---|---|
//! | p < n | the point p |
//! | n + p | the *deferred* far end of an edge from p, which Section 6 chooses later |
//! | 2n + p | the *entry* of a path into the block at p, while TSP-repr works on that block |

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

    /// Where a deferred edge starts. `end` is no entry.
    pub fn start_of_deferred(self, end: usize) -> Option<usize> {
        end.checked_sub(self.n)
    }

    pub fn entry(self, point: usize) -> usize {
        2 * self.n + point
    }

    /// Whether it is a point from `first` on, or a deferred end, which lies beyond them all.
    pub fn lies_from(self, first: usize, end: usize) -> bool {
        (first..2 * self.n).contains(&end)
    }

    /// An entry's point. Any other end stays as it is.
    pub fn without_entry(self, end: usize) -> usize {
        end % (2 * self.n)
    }
}
