//! The production solver: a dynamic program with a separator after every point.
//!
//! Cut a tour at a separator, and what lies left of it is a set of paths. A **state** says which
//! ends those paths have, in pairs, and keeps the cheapest set of paths with those ends. A
//! **layer** is all states at one separator. Each end also has its **targets**: the points right of
//! the separator that it may still be joined to.
//!
//! # One step
//!
//! ```text
//!     1     :  3           0 = (0, 0)   1 = (3, 4)   2 = (6, 0)   3 = (9, 4)   4 = (12, 0)
//!  0     2  :     4        The separator has just passed point 2.
//! ```
//!
//! Before it did, there were two states: the path `0–1` at cost 5, and the lone points `0` and `1`
//! at cost 0. `transitions` lets point 2 take no, one or two of a state's ends:
//!
//! | Parent | Point 2 takes | Child | Cost |
//! |---|---|---|---|
//! | `0–1` | nothing | `0–1`, `2` | 5 |
//! | | 0 | `1–2` | 11 |
//! | | 1 | `0–2` | 10 |
//! | `0`, `1` | nothing | none: two points cannot join three paths | |
//! | | 0 | `0–2`, `1` | 6 |
//! | | 1 | `0`, `1–2` | 5 |
//! | | 0 and 1 | `0–1` | 11 |
//!
//! Then the `rules` clear targets. Take `envelope`: the states `0–2` and `1–2` differ in one end
//! only. From 0, point 3 is reached at 10 + 9.85 and point 4 at 10 + 12. From 1 they are reached at
//! 11 + 6 and 11 + 9.85. So end 0 loses both targets, and its state dies. The state `0–1` loses to
//! `1–2` in the same way. A test runs this step.
//!
//! The survivors are recorded in the `trail`. At the end, `meeting` joins the last layer to one
//! from the other side, and follows the trails back to a tour.
//!
//! `plain` does just this, from both ends of a long strip. `bounded` adds a global bound, and takes
//! the points in any order. For a path or an outlier, node 0 is a *hub* that comes before all
//! points: see `Hub`. `strip_turns`, `outlier`, `thinned`, `bounded_turns` and `merging` offer these
//! sweeps to the scheduler.
//!
//! # Why it is exact
//!
//! A rule clears a target only if every tour that extends the state's own paths with that edge can
//! be made strictly cheaper. A state is dropped otherwise only for others that cost no more and fit
//! every completion. So some shortest tour always survives.
//!
//! # Adding a rule
//!
//! 1. Write it in a file under `rules/`, and say there which cheaper tour it finds. Mere ties must
//!    stay, or two rules could each drop the tour that the other relies on.
//! 2. Targets are the bits of a `Mask`. Most rules ask for the targets q with cost(a, q) − cost(b,
//!    q) > lead, which `Window::losses` answers for all of them at once, the distant ones included.
//!    Hand what is left to `Layer::restrict`.
//! 3. Use `Costs` and not the coordinates: rounded metrics break the triangle inequality.
//! 4. Among the states whose hub has no edge, keep some shortest tour of the other points: see
//!    `rules::wager`.
//! 5. Give it a switch in `model::tuning::Tuning`, and call it from `Front::prune`. Add the switch to
//!    `each_rule_alone_equals_held_karp`, since beside the others a wrong rule may seldom get its
//!    turn.

mod bounded;
#[cfg(test)]
mod bounded_tests;
mod bounded_turns;
pub mod convex;
mod distant;
mod front;
mod index;
mod list_bounds;
mod meeting;
mod merging;
mod orders;
mod outlier;
mod plain;
pub mod rules;
mod sides;
mod state;
mod strip_shape;
mod strip_turns;
mod targets;
#[cfg(test)]
mod tests;
mod thinned;
mod trail;
mod transitions;
mod window;

pub use bounded_turns::BoundedSweeps;
pub use merging::TourMerging;
pub use outlier::OutlierSweep;
pub use plain::{Reached, Sweep, WorkLimit};
pub use sides::Sides;
pub use strip_turns::{StripSweep, SweepState};
pub use thinned::ThinnedSweep;
