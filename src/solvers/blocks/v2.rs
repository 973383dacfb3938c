//! NarrowRectTSP-DP-v2 (Section 6).
//!
//! An edge that reaches more than 20k² points past its separator is deferred: A1 keeps its start p as a
//! boundary point (see `Ends`). A2 adds the edge once its end comes near. If p falls far behind before
//! that, the tour is bitonic at the separators u_i, and A3 carries it there as one path.

use std::ops::Range;
use std::rc::Rc;

use super::algorithm_1::cross_block;
use super::endpoint_sets::EndpointSets;
use super::ends::Ends;
use super::table::{Entry, MatchingTable, Origin};
use super::{Context, separators};
use crate::geometry::Metric;
use crate::solvers::budget::Exhausted;

struct Tables<'a> {
    context: &'a Context<'a>,
    n: usize,
    /// k².
    square: usize,
    /// t_0, t_1, … and u_0, u_1, … as cuts, with t_i ≤ u_i ≤ t_{i+1}.
    t: Vec<usize>,
    u: Vec<usize>,
}

pub fn narrow_rect_tsp_dp_v2(context: &Context, families: &[EndpointSets]) -> Result<Entry, Exhausted> {
    let (cylinder, n) = (context.cylinder, context.cylinder.n());
    let k = cylinder.most_in_drum();
    // A second crossing of u_i loses only δ/2k. If rounded distances could hide that, no edge is deferred.
    let is_gain_certain =
        cylinder.points.metric() == Metric::Euclidean || cylinder.delta > 4.0 * k as f64 * cylinder.slack;
    let tables = Tables {
        context,
        n,
        square: if is_gain_certain { k * k } else { n },
        t: [0].into_iter().chain(families.iter().map(|family| family.cut)).collect(),
        u: [0].into_iter().chain(separators::at_wide_gaps(cylinder)).collect(),
    };
    let (mut a1, mut a2, mut a3) =
        (MatchingTable::initial(), MatchingTable::default(), MatchingTable::default());
    for (i, family) in (1..).zip(families) {
        a1 = tables.a1(i, family, &a1, &a2)?;
        a2 = tables.a2(i, family, &a1, &a3)?;
        a3 = tables.a3(i, &a1, &a3)?;
        context.ledger.budget.advance(tables.t[i] - tables.t[i - 1]);
    }
    Ok(a1.into_tour())
}

impl Tables<'_> {
    /// The first point past the window of t_i.
    fn horizon(&self, i: usize) -> usize {
        self.t.get(i).map_or(self.n, |cut| self.n.min(cut + 20 * self.square))
    }

    /// The start of the entry's deferred edge, if it has one.
    fn deferred(&self, entry: &Entry) -> Option<usize> {
        entry.matching.pairs().iter().find_map(|&(_, end)| Ends { n: self.n }.start_of_deferred(end))
    }

    /// The entry with its deferred edge, for each candidate end in `ends`.
    fn completed<'a>(
        &'a self,
        entry: &'a Entry,
        ends: Range<usize>,
        origin: Origin,
    ) -> impl Iterator<Item = Entry> + 'a {
        let edges = self
            .deferred(entry)
            .into_iter()
            .flat_map(|p| self.context.candidates.rightward(p).iter().map(move |&q| (p, q)));
        edges.filter(move |(_, q)| ends.contains(q)).map(move |(p, q)| {
            let matching =
                entry.matching.renamed(|end| if end == (Ends { n: self.n }).deferred(p) { q } else { end });
            self.context.ledger.extended(
                entry,
                matching,
                self.context.cylinder.points.distance(p, q),
                &Rc::from([(p, q)]),
                origin,
            )
        })
    }

    /// Step 3-a: as Algorithm 1, from A1[i − 1] and A2[i − 1].
    fn a1(
        &self,
        i: usize,
        family: &EndpointSets,
        a1: &MatchingTable,
        a2: &MatchingTable,
    ) -> Result<MatchingTable, Exhausted> {
        let is_still_needed =
            |entry: &&Entry| self.deferred(entry).is_none_or(|p| p + 10 * self.square >= self.t[i]);
        let previous = MatchingTable::of(a1.entries().filter(is_still_needed).chain(a2.entries()).cloned());
        let mut family = family.clone();
        family.horizon = Some(self.horizon(i));
        cross_block(self.context, &previous, self.t[i - 1], &family, Origin::A)
    }

    /// Step 3-b: the entries whose distant point enters the window at the next separator. `a3` is A3[i − 1].
    fn a2(
        &self,
        i: usize,
        family: &EndpointSets,
        a1: &MatchingTable,
        a3: &MatchingTable,
    ) -> Result<MatchingTable, Exhausted> {
        let ends = self.horizon(i)..self.horizon(i + 1);
        // Case (i): its neighbour p is at most 10k² points back.
        let mut table =
            MatchingTable::of(a1.entries().flat_map(|entry| self.completed(entry, ends.clone(), Origin::A2)));
        // Case (ii): a path of A3, and a cover of the points between u_{i−1} and t_i.
        let paths = MatchingTable::of(
            a3.entries().filter(|entry| ends.contains(&entry.matching.pairs()[0].1)).cloned(),
        );
        if !paths.0.is_empty() {
            cross_block(self.context, &paths, self.u[i - 1], family, Origin::A2)?
                .entries()
                .for_each(|entry| table.insert(entry.clone()));
        }
        table.reduce(self.context.ledger)?;
        Ok(table)
    }

    /// Step 3-c: single paths from q_1 to q_2 through all points left of u_i. `a3` is A3[i − 1].
    fn a3(&self, i: usize, a1: &MatchingTable, a3: &MatchingTable) -> Result<MatchingTable, Exhausted> {
        let mut table = MatchingTable::default();
        if self.horizon(i) == self.n {
            return Ok(table);
        }
        // Exactly two edges cross u_i, and the one to q_1 ends before u_{i+1}.
        let mut bitonic = EndpointSets::new(self.context.cylinder, self.u[i], self.n, self.u[i + 1], self.n);
        bitonic.most_edges = 2;
        // Case (i): A3[i − 1, q', q_2] + D[i, q_1, q']. TSP-repr finds each D once, for all q_2.
        let paths = MatchingTable::of(
            a3.entries().filter(|entry| entry.matching.pairs()[0].1 >= self.horizon(i)).cloned(),
        );
        cross_block(self.context, &paths, self.u[i - 1], &bitonic, Origin::D)?
            .entries()
            .for_each(|entry| table.insert(entry.clone()));
        // Case (ii): E[i, p, q_1] + |p q_2|, for each p that falls 5k² points behind at u_i.
        let falls_behind = |entry: &&Entry| {
            self.deferred(entry).is_some_and(|p| (self.u[i - 1]..self.u[i]).contains(&(p + 5 * self.square)))
        };
        let e = cross_block(
            self.context,
            &MatchingTable::of(a1.entries().filter(falls_behind).cloned()),
            self.t[i],
            &bitonic,
            Origin::A,
        )?;
        e.entries()
            .flat_map(|entry| self.completed(entry, self.horizon(i)..self.n, Origin::E))
            .for_each(|entry| table.insert(entry));
        table.reduce(self.context.ledger)?;
        Ok(table)
    }
}
