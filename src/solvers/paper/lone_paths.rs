//! The table A3[i, q_1, q_2] of Section 6: the shortest path from q_1 through all points left of
//! u_i, and then by one long edge to q_2. Each of its O(kn) entries takes O(k) additions.

use std::collections::BTreeMap;
use std::rc::Rc;

use itertools::Itertools;

use super::Context;
use super::cylinder::ExactLength;
use super::matching::{BoundaryPoint, Matching};
use super::table::{Entry, Origin};
use crate::solvers::limits::Limit;

struct LonePath {
    length: ExactLength,
    /// With its last edge still deferred, so that many q_2 can share it.
    path: Rc<Entry>,
}

/// One way to reach q_1, for every q_2.
pub enum Approach {
    /// A3[i − 1, q', ·] with q' = `entered`, and D[i, q_1, q'].
    Carried { entered: usize, step: Entry },
    /// E[i, p, q_1], and the edge from p.
    Started { p: usize, path: Rc<Entry> },
}

impl Approach {
    /// q_1.
    fn near_end(&self) -> BoundaryPoint {
        match self {
            Self::Carried { step, .. } => step.matching.pairs()[0][0],
            Self::Started { path, .. } => path.matching.pairs()[0][0],
        }
    }
}

#[derive(Default)]
pub struct LonePaths {
    /// The first q_2.
    horizon: usize,
    rows: BTreeMap<usize, Vec<LonePath>>,
}

impl LonePaths {
    /// Each q_1.
    pub fn near_ends(&self) -> impl Iterator<Item = usize> {
        self.rows.keys().copied()
    }

    /// For each q_1, the path that is best for this q_2.
    pub fn ending_at(&self, far_end: usize) -> impl Iterator<Item = &Entry> {
        self.rows
            .values()
            .map(move |row| &*row[far_end - self.horizon].path)
    }

    /// A3[i], if this is A3[i − 1].
    pub fn next(
        &self,
        context: &Context,
        approaches: &[Approach],
        horizon: usize,
    ) -> Result<Self, Limit> {
        let (ledger, columns) = (context.ledger, context.cylinder.n() - horizon);
        let groups = approaches
            .iter()
            .into_group_map_by(|approach| approach.near_end().point);
        let cells = groups.len() * columns;
        let held = self.rows.values().map(Vec::len).sum::<usize>();
        ledger
            .lone_path_bytes
            .set((held + cells) * size_of::<LonePath>());
        ledger.entries.update(|count| count + cells);
        ledger.far_entries.update(|count| count + cells);
        let row = |(near_end, group): (usize, Vec<&Approach>)| {
            Ok((near_end, self.row(context, &group, horizon)?))
        };
        Ok(Self {
            horizon,
            rows: groups
                .into_iter()
                .sorted_by_key(|group| group.0)
                .map(row)
                .try_collect()?,
        })
    }

    fn row(
        &self,
        context: &Context,
        approaches: &[&Approach],
        horizon: usize,
    ) -> Result<Vec<LonePath>, Limit> {
        let cylinder = context.cylinder;
        let earlier = |entered: &usize, far_end: usize| &self.rows[entered][far_end - self.horizon];
        // The last path that was carried on: by which approach, from what, and to what.
        let mut carried: Option<(usize, &Rc<Entry>, Rc<Entry>)> = None;
        let mut row = Vec::with_capacity(cylinder.n() - horizon);
        for far_end in horizon..cylinder.n() {
            context.ledger.tick(0)?;
            let lengths = approaches.iter().map(|approach| match approach {
                Approach::Carried { entered, step } => {
                    earlier(entered, far_end).length + step.length
                }
                Approach::Started { p, path } => path.length + cylinder.length((*p, far_end)),
            });
            let (length, best) = lengths.zip(0..).min().expect("each q_1 has an approach");
            let path = match approaches[best] {
                Approach::Started { path, .. } => path,
                Approach::Carried { entered, step } => {
                    let source = &earlier(entered, far_end).path;
                    carried.take_if(|(approach, from, _)| {
                        *approach != best || !Rc::ptr_eq(from, source)
                    });
                    &carried
                        .get_or_insert_with(|| (best, source, carry(context, source, step)))
                        .2
                }
            };
            row.push(LonePath {
                length,
                path: path.clone(),
            });
        }
        Ok(row)
    }
}

/// The path, continued at its near end by an entry of D.
fn carry(context: &Context, path: &Entry, step: &Entry) -> Rc<Entry> {
    let matching = Matching::new([[step.matching.pairs()[0][0], path.matching.pairs()[0][1]]]);
    path.extended(
        context,
        (matching, path.length + step.length),
        step.edges().collect(),
        Origin::D,
    )
    .into()
}
