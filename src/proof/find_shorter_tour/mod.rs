//! The paper's FindShorterTour (Appendix A), with rigorous bounds.

mod edge_bounds;
pub mod failures;
mod limits;
mod siblings;
#[cfg(test)]
mod tests;

use std::io;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use itertools::Itertools;
use rayon::prelude::*;

use crate::proof::cases::Family;
use crate::proof::kernel::exact::{Integer, Rational, Width, ratio};
use edge_bounds::{EdgeBounds, FRACTION_BITS};
pub use limits::LimitReached;
use limits::{MAX_DEPTH, MAX_FAILURES, MAX_WORK};
use siblings::{LANES, Plan, SiblingTester};

#[derive(Debug, Clone)]
pub struct Parameters {
    pub delta: Width,
    pub epsilon: Rational,
    /// The margin by which F' must beat F.
    pub eta: Rational,
}

impl Parameters {
    /// δ and ε are from the paper's Section 2, and η from its Appendix A.
    pub fn of_the_paper() -> Self {
        Self {
            delta: Width::two_sqrt_two(),
            epsilon: ratio(1, 1000),
            eta: ratio(1, 1_000_000),
        }
    }
}

/// Point i has its y between `cells[i]` and `cells[i] + 1`, times δ/2^depth.
#[derive(Debug, Clone, Copy)]
pub struct HeightBox<'a> {
    pub depth: u32,
    pub cells: &'a [u64],
    pub success: bool,
}

#[derive(Debug, Clone, Default)]
pub struct FamilyOutcome {
    pub alternatives: usize,
    pub successes: u64,
    /// The depth of the smallest box.
    pub depth: u32,
    /// For each ordering, the cells of its failing boxes, all at the prover's final depth.
    pub failures: Vec<Vec<Vec<u64>>>,
}

impl FamilyOutcome {
    pub fn failure_count(&self) -> usize {
        self.failures.iter().map(Vec::len).sum()
    }
}

pub struct Prover {
    bounds: EdgeBounds,
    margin: i64,
    /// The first depth at which a y-range is no longer than ε.
    pub final_depth: u32,
}

#[derive(Default)]
struct Usage {
    failures: AtomicU64,
    work: AtomicU64,
}

impl Prover {
    pub fn new(
        Parameters {
            delta,
            epsilon,
            eta,
        }: &Parameters,
    ) -> Result<Self, LimitReached> {
        let is_final =
            |depth: &u32| *delta.squared() <= ratio(1u128 << (2 * depth), 1) * epsilon * epsilon;
        let final_depth = (0..=MAX_DEPTH).find(is_final).ok_or(LimitReached::Depth)?;
        let rounded_up: Integer =
            ((eta.numer().clone() << FRACTION_BITS) + eta.denom() - 1) / eta.denom();
        // No sum of lengths comes near 2^61, so a larger margin behaves the same.
        let margin = i64::try_from(&rounded_up).unwrap_or(i64::MAX).min(1 << 61);
        Ok(Self {
            bounds: EdgeBounds::new(delta),
            margin,
            final_depth,
        })
    }

    /// Runs every ordering of every family in parallel, calling `finished_one` after each.
    pub fn run(
        &self,
        families: &[Family],
        finished_one: &(dyn Fn() + Sync),
    ) -> Result<Vec<FamilyOutcome>, LimitReached> {
        let usage = Usage::default();
        let run_family = |family: &Family| {
            let plan = Plan::new(family);
            let run_ordering = |x: &Vec<i32>| {
                let mut tally = Counter {
                    usage: &usage,
                    successes: 0,
                    depth: 0,
                    failures: Vec::new(),
                    work: 0,
                };
                OrderedCase::new(self, &plan, x).prove(&mut tally)?;
                tally.report_work()?;
                finished_one();
                Ok(tally)
            };
            let tallies: Vec<Counter> = family
                .orderings
                .par_iter()
                .with_max_len(1)
                .map(run_ordering)
                .collect::<Result<_, _>>()?;
            Ok(FamilyOutcome {
                alternatives: plan.alternatives.len(),
                successes: tallies.iter().map(|tally| tally.successes).sum(),
                depth: tallies.iter().map(|tally| tally.depth).max().unwrap_or(0),
                failures: tallies.into_iter().map(|tally| tally.failures).collect(),
            })
        };
        families
            .par_iter()
            .with_max_len(1)
            .map(run_family)
            .collect()
    }

    /// Hands over each box with the index of its ordering, in a fixed order and constant memory.
    /// No limit applies, so call it on families that `run` has finished.
    pub fn for_each_box(
        &self,
        family: &Family,
        mut visit: impl FnMut(usize, HeightBox) -> io::Result<()>,
    ) -> io::Result<()> {
        let plan = Plan::new(family);
        for (ordering, x) in family.orderings.iter().enumerate() {
            OrderedCase::new(self, &plan, x)
                .prove(&mut Listing(|heights: HeightBox| visit(ordering, heights)))?;
        }
        Ok(())
    }
}

/// Where outcomes go.
trait Sink {
    type Error;
    /// The children `first + i` of `parent` succeeded, for each bit i of `lanes`.
    fn succeeded(&mut self, batch: Batch, lanes: u32) -> Result<(), Self::Error>;
    fn failed(&mut self, depth: u32, cells: &[u64]) -> Result<(), Self::Error>;
}

/// Up to `LANES` sibling boxes at `depth`.
#[derive(Clone, Copy)]
struct Batch<'a> {
    depth: u32,
    parent: &'a [u64],
    first: usize,
    work: u64,
}

impl Batch<'_> {
    /// Bit i of a child's number says whether point i takes the upper half.
    fn cells(&self, lane: u32) -> impl Iterator<Item = u64> {
        let child = self.first as u64 + u64::from(lane);
        self.parent
            .iter()
            .enumerate()
            .map(move |(point, cell)| 2 * cell + (child >> point & 1))
    }
}

struct Counter<'a> {
    usage: &'a Usage,
    successes: u64,
    depth: u32,
    failures: Vec<Vec<u64>>,
    work: u64,
}

impl Counter<'_> {
    fn report_work(&mut self) -> Result<(), LimitReached> {
        let work = std::mem::take(&mut self.work);
        let exhausted = self.usage.work.fetch_add(work, Relaxed) + work > MAX_WORK
            || self.usage.failures.load(Relaxed) > MAX_FAILURES;
        if exhausted {
            Err(LimitReached::Size)
        } else {
            Ok(())
        }
    }
}

impl Sink for Counter<'_> {
    type Error = LimitReached;

    fn succeeded(&mut self, batch: Batch, lanes: u32) -> Result<(), LimitReached> {
        self.successes += u64::from(lanes.count_ones());
        self.depth = self.depth.max(batch.depth);
        self.work += batch.work;
        if self.work > 10_000 {
            self.report_work()
        } else {
            Ok(())
        }
    }

    fn failed(&mut self, _depth: u32, cells: &[u64]) -> Result<(), LimitReached> {
        self.failures.push(cells.to_vec());
        if self.usage.failures.fetch_add(1, Relaxed) < MAX_FAILURES {
            Ok(())
        } else {
            Err(LimitReached::Size)
        }
    }
}

struct Listing<F>(F);

impl<F: FnMut(HeightBox) -> io::Result<()>> Sink for Listing<F> {
    type Error = io::Error;

    fn succeeded(&mut self, batch: Batch, lanes: u32) -> io::Result<()> {
        for lane in (0..LANES as u32).filter(|lane| lanes >> lane & 1 == 1) {
            self.0(HeightBox {
                depth: batch.depth,
                cells: &batch.cells(lane).collect_vec(),
                success: true,
            })?;
        }
        Ok(())
    }

    fn failed(&mut self, depth: u32, cells: &[u64]) -> io::Result<()> {
        self.0(HeightBox {
            depth,
            cells,
            success: false,
        })
    }
}

/// One ordering: the paper's TryToProveCase.
struct OrderedCase<'a> {
    prover: &'a Prover,
    tester: SiblingTester<'a>,
    n: usize,
    /// The cells of the boxes on the way from the root.
    ancestors: Vec<u64>,
    /// For each of those, the successful lanes of each batch of its children.
    outcomes: Vec<u32>,
}

impl<'a> OrderedCase<'a> {
    fn new(prover: &'a Prover, plan: &'a Plan, x: &'a [i32]) -> Self {
        let tester = SiblingTester::new(&prover.bounds, prover.margin, plan, x);
        let ancestors = vec![0; x.len() * (prover.final_depth as usize + 2)];
        Self {
            prover,
            tester,
            n: x.len(),
            ancestors,
            outcomes: Vec::new(),
        }
    }

    fn prove<S: Sink>(&mut self, sink: &mut S) -> Result<(), S::Error> {
        // The root is child 0 of a box twice its size.
        self.prove_children(0, 1, sink)
    }

    /// Tests the first `count` children, at `depth`, of the box on top of `ancestors`.
    fn prove_children<S: Sink>(
        &mut self,
        depth: u32,
        count: usize,
        sink: &mut S,
    ) -> Result<(), S::Error> {
        let n = self.n;
        let parent = depth as usize * n..(depth as usize + 1) * n;
        self.tester.load(depth, &self.ancestors[parent.clone()]);
        let base = self.outcomes.len();
        self.outcomes.extend(
            (0..count)
                .step_by(LANES)
                .map(|first| self.tester.successes(first)),
        );
        let (present, work) = (
            u32::MAX >> (32 - count.min(LANES)),
            self.tester.work_per_batch(),
        );
        for first in (0..count).step_by(LANES) {
            let succeeded = self.outcomes[base + first / LANES] & present;
            sink.succeeded(
                Batch {
                    depth,
                    parent: &self.ancestors[parent.clone()],
                    first,
                    work,
                },
                succeeded,
            )?;
            let mut open = present & !succeeded;
            while open != 0 {
                let (above, below) = self.ancestors.split_at_mut(parent.end);
                let batch = Batch {
                    depth,
                    parent: &above[parent.start..],
                    first,
                    work,
                };
                below
                    .iter_mut()
                    .zip(batch.cells(open.trailing_zeros()))
                    .for_each(|(slot, cell)| *slot = cell);
                open &= open - 1;
                if depth == self.prover.final_depth {
                    sink.failed(depth, &below[..n])?;
                } else {
                    self.prove_children(depth + 1, 1 << n, sink)?;
                }
            }
        }
        self.outcomes.truncate(base);
        Ok(())
    }
}
