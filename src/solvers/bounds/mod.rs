//! The lower side of a gap: the bound of Held and Karp.
//!
//! A *1-tree* is a spanning tree of all points but 0, and two edges at 0. Every tour is one. Give
//! each point a *multiplier* π, and let an edge pq *weigh* its length + π_p + π_q. That adds 2Σπ to
//! every tour. So for any multipliers, the lightest 1-tree less 2Σπ is a lower bound.
//!
//! `ascent` looks for good multipliers, in floating point and on a sparse graph, and is not
//! trusted. `one_tree` turns them into a bound, in integers and on the complete graph.

mod ascent;
mod bottlenecks;
mod branches;
mod one_tree;
mod plausible;
pub mod quick;
mod sparse;
#[cfg(test)]
mod tests;

pub use ascent::Ascent;
pub use bottlenecks::Bottlenecks;
pub use plausible::Plausible;
