//! Joins a state of the sweep from the left to one of the sweep from the right.

use super::front::Front;
use super::state::{End, MAX_WINDOW, Path};
use crate::geometry::tour;
use crate::solvers::line::{Cost, Line};

type Edge = (usize, usize);

struct Meeting<'a> {
    line: &'a Line,
    /// The number of points behind each sweep. Together they are all.
    counts: [usize; 2],
    paths: [&'a [Path]; 2],
    /// Edges across, with both ends numbered from the left.
    edges: Vec<Edge>,
    states: [usize; 2],
    best: Option<(Cost, [usize; 2], Vec<Edge>)>,
    steps: usize,
    most_steps: usize,
}

/// The shortest tour made of one state of each sweep, unless that takes more than `most_steps`.
pub fn best_tour(fronts: [&Front; 2], most_steps: usize) -> Option<Vec<usize>> {
    let (line, counts) = (fronts[0].window.line, fronts.map(|front| front.window.first));
    let mut meeting = Meeting {
        line,
        counts,
        paths: [&[]; 2],
        edges: Vec::new(),
        states: [0; 2],
        best: None,
        steps: 0,
        most_steps,
    };
    let rights: Vec<usize> = fronts[1].layer.alive().collect();
    for left in fronts[0].layer.alive() {
        for &right in &rights {
            meeting.states = [left, right];
            meeting.paths = [fronts[0].layer.paths_of(left), fronts[1].layer.paths_of(right)];
            meeting.steps += 1;
            if meeting.paths[0].len() == meeting.paths[1].len() {
                let cost = fronts[0].layer.states[left].cost + fronts[1].layer.states[right].cost;
                meeting.extend(0, meeting.paths[0][0][1], [1, 0], cost);
            }
            if meeting.steps > most_steps {
                return None;
            }
        }
    }
    let (_, states, across) = meeting.best.expect("the states of a shortest tour survive");
    let [left, right] = [0, 1]
        .map(|side| fronts[side].trail.edges(fronts[side].layer.states[states[side]].step, counts[side]));
    let last = line.len() - 1;
    Some(tour::from_edges(line.len(), left.chain(across).chain(right.map(|(a, b)| (last - a, last - b)))))
}

impl Meeting<'_> {
    /// The edge from an end on `side` to one on the other, if both still have it as a target.
    fn edge(&self, side: usize, from: End, to: End) -> Option<Edge> {
        let allows = |end: End, other: End, others_side: usize| {
            end.targets >> (self.counts[others_side] - 1 - other.point as usize).min(MAX_WINDOW) & 1 == 1
        };
        let (left, right) = if side == 0 { (from, to) } else { (to, from) };
        (allows(left, right, 1) && allows(right, left, 0))
            .then(|| (left.point as usize, self.line.len() - 1 - right.point as usize))
    }

    /// Goes on from `end`, on `side`, through the paths that are not yet `used`.
    fn extend(&mut self, side: usize, end: End, used: [u32; 2], cost: Cost) {
        self.steps += 1;
        let other = 1 - side;
        if used[other].count_ones() as usize == self.paths[other].len() {
            if let Some(edge) = self.edge(side, end, self.paths[0][0][0]) {
                let cost = cost + self.line.cost(edge.0, edge.1);
                if self.best.as_ref().is_none_or(|best| cost < best.0) {
                    self.best = Some((cost, self.states, [&self.edges[..], &[edge]].concat()));
                }
            }
            return;
        }
        for (index, path) in
            self.paths[other].iter().enumerate().filter(|(index, _)| used[other] >> index & 1 == 0)
        {
            for entry in 0..2 {
                if let Some(edge) =
                    self.edge(side, end, path[entry]).filter(|_| self.steps <= self.most_steps)
                {
                    let mut used = used;
                    used[other] |= 1 << index;
                    self.edges.push(edge);
                    self.extend(other, path[1 - entry], used, cost + self.line.cost(edge.0, edge.1));
                    self.edges.pop();
                }
            }
        }
    }
}
