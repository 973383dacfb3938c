//! NarrowRectTSP-DP-v2 (Section 6).
//!
//! An edge that reaches more than 20k² points past its separator is deferred: A1 keeps its start p
//! as a boundary point (see `Ends`). A2 adds the edge once its end comes near. If p falls far
//! behind before that, the tour is bitonic at the separators u_i, and A3 carries it there as one
//! path.

use super::algorithm_1::{cross_block, offer_completed};
use super::endpoint_sets::EndpointSets;
use super::ends::Ends;
use super::lone_paths::{Approach, LonePaths};
use super::matching::{BoundaryPoint, Matching};
use super::table::{Entry, MatchingTable, Origin};
use super::{Context, separators};
use crate::solvers::limits::Limit;

struct Tables<'a> {
    context: &'a Context<'a>,
    ends: Ends,
    /// k².
    square: usize,
    families: &'a [EndpointSets],
    /// u_0, u_1, … as cuts, with t_i ≤ u_i ≤ t_{i+1}.
    u: Vec<usize>,
    lost: Option<Origin>,
}

/// Only tests name a table that is `lost`.
pub fn narrow_rect_tsp_dp_v2(
    context: &Context,
    families: &[EndpointSets],
    lost: Option<Origin>,
) -> Result<Entry, Limit> {
    let cylinder = context.cylinder;
    let tables = Tables {
        context,
        ends: Ends { n: cylinder.n() },
        square: cylinder.most_in_drum().pow(2),
        families,
        u: [0]
            .into_iter()
            .chain(separators::at_wide_gaps(cylinder))
            .collect(),
        lost,
    };
    let (mut a1, mut a2, mut a3) = (
        MatchingTable::initial(),
        MatchingTable::default(),
        LonePaths::default(),
    );
    for i in 1..=families.len() {
        a1 = tables.a1(i, a1, a2)?;
        a2 = tables.a2(i, &a1, &a3)?;
        a3 = tables.a3(i, &a1, &a3)?;
        context.ledger.budget.advance(tables.t(i) - tables.t(i - 1));
    }
    Ok(a1.into_tour())
}

impl Tables<'_> {
    fn t(&self, i: usize) -> usize {
        i.checked_sub(1).map_or(0, |at| self.families[at].cut)
    }

    /// The first point past the window of t_i.
    fn horizon(&self, i: usize) -> usize {
        self.families
            .get(i - 1)
            .map_or(self.ends.n, |family| family.horizon)
    }

    /// The entries that have a deferred edge, each with its start.
    fn deferring<'a>(
        &'a self,
        table: &'a MatchingTable,
    ) -> impl Iterator<Item = (usize, &'a Entry)> {
        let sets = table
            .0
            .iter()
            .filter_map(|(set, entries)| Some((self.ends.deferred_start(set)?, entries)));
        sets.flat_map(|(p, entries)| entries.iter().map(move |entry| (p, entry)))
    }

    /// Step 3-a: as Algorithm 1, from A1[i − 1] and A2[i − 1].
    fn a1(
        &self,
        i: usize,
        mut a1: MatchingTable,
        a2: MatchingTable,
    ) -> Result<MatchingTable, Limit> {
        let is_needed =
            |p: usize| p + 10 * self.square >= self.t(i) && self.horizon(i) < self.ends.n;
        a1.0.retain(|boundary, _| self.ends.deferred_start(boundary).is_none_or(is_needed));
        a2.into_entries()
            .filter(|_| self.lost != Some(Origin::A2))
            .for_each(|entry| a1.insert(entry));
        cross_block(
            self.context,
            a1,
            self.t(i - 1),
            &self.families[i - 1],
            Origin::A,
        )
    }

    /// Step 3-b: the entries whose distant point enters the window at the next separator. `a3` is
    /// A3[i − 1].
    fn a2(&self, i: usize, a1: &MatchingTable, a3: &LonePaths) -> Result<MatchingTable, Limit> {
        let entering = self.horizon(i)..self.horizon(i + 1);
        // Case (ii): a path of A3, and a cover of the points between u_{i−1} and t_i.
        let mut table = MatchingTable::default();
        for end in entering.clone() {
            for path in a3.ending_at(end) {
                offer_completed(self.context, &mut table, path, end, Origin::E)?;
            }
        }
        if !table.0.is_empty() {
            table = cross_block(
                self.context,
                table,
                self.u[i - 1],
                &self.families[i - 1],
                Origin::A2,
            )?;
        }
        // Case (i): its neighbour p is at most 10k² points back.
        for (_, entry) in self.deferring(a1) {
            for end in entering.clone() {
                offer_completed(self.context, &mut table, entry, end, Origin::A2)?;
            }
        }
        table.reduce(self.context)?;
        Ok(table)
    }

    /// Step 3-c: single paths from q_1 to q_2 through all points left of u_i. `a3` is A3[i − 1].
    fn a3(&self, i: usize, a1: &MatchingTable, a3: &LonePaths) -> Result<LonePaths, Limit> {
        let context = self.context;
        if self.horizon(i) == self.ends.n {
            return Ok(LonePaths::default());
        }
        // Exactly two edges cross u_i, and the one to q_1 ends before u_{i+1}. The other is
        // deferred already, so the horizon spares TSP-repr the up to n points beyond.
        let bitonic = EndpointSets::new(context.cylinder, self.u[i], self.ends.n, self.u[i + 1]);
        let bitonic = EndpointSets {
            most_edges: 2,
            horizon: self.u[i + 1],
            ..bitonic
        };
        let mut approaches = Vec::new();
        // Case (i): the table D.
        for entered in a3.near_ends() {
            let path = Matching::new([[entered, self.ends.deferred(0)].map(BoundaryPoint::bare)]);
            let start = MatchingTable::of([Entry::weightless(path)]);
            let d = cross_block(context, start, self.u[i - 1], &bitonic, Origin::D)?;
            approaches.extend(
                d.into_entries()
                    .map(|step| Approach::Carried { entered, step }),
            );
        }
        // Case (ii): the table E, for each p that falls 5k² points behind at u_i.
        let falls_behind = |p: usize| (self.u[i - 1]..self.u[i]).contains(&(p + 5 * self.square));
        let start = self
            .deferring(a1)
            .filter(|&(p, _)| falls_behind(p))
            .map(|(_, entry)| entry.clone());
        let e = cross_block(
            context,
            MatchingTable::of(start),
            self.t(i),
            &bitonic,
            Origin::A,
        )?;
        approaches.extend(self.deferring(&e).map(|(p, path)| Approach::Started {
            p,
            path: path.clone().into(),
        }));
        approaches.retain(|approach| {
            self.lost
                != Some(if matches!(approach, Approach::Carried { .. }) {
                    Origin::D
                } else {
                    Origin::E
                })
        });
        a3.next(context, &approaches, self.horizon(i))
    }
}
