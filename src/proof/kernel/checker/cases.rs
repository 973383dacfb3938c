//! The cases of a claim, derived from its tonicity alone.

use std::collections::BTreeMap;

use itertools::Itertools;

use crate::proof::kernel::certificate::{C, Edge, GAP, POINT_NAMES, Point, Spacing, Ticks};

/// A box: the [min, max] of each variable.
pub type Region = [[Ticks; 2]; 2 * GAP];

/// A tour cut at the separator.
#[derive(Debug, Clone)]
pub struct Case {
    /// The (first, last) point of each path, in tour order from (C, C). Sides alternate.
    pub paths: Vec<Edge>,
}

/// Every case with `tonicity + 2` crossing edges, by name.
pub fn derive(tonicity: usize) -> BTreeMap<String, Case> {
    let mut cases = BTreeMap::new();
    // After C's own, each path has one or two end points. The first lies on the left.
    for sizes in (0..=tonicity).map(|_| [1, 2]).multi_cartesian_product() {
        let n_left: usize = sizes.iter().step_by(2).sum();
        let n_right: usize = sizes.iter().skip(1).step_by(2).sum();
        let left_orders = (C - n_left..C).permutations(n_left);
        for (left, right) in
            left_orders.cartesian_product((C + 1..=C + n_right).permutations(n_right))
        {
            let mut unused = [&left[..], &right[..]];
            let mut paths = vec![(C, C)];
            for (index, &size) in sizes.iter().enumerate() {
                let (ends, rest) = unused[index % 2].split_at(size);
                paths.push((ends[0], ends[size - 1]));
                unused[index % 2] = rest;
            }
            // A tour has two directions. Take the one that leaves C for its nearer neighbour.
            if left[0] > left[n_left - 1] {
                let case = Case { paths };
                cases.insert(case.name(), case);
            }
        }
    }
    cases
}

impl Case {
    /// For example `C-L1-R1-L3~L2-C`.
    pub fn name(&self) -> String {
        let mut name = String::new();
        for &(first, last) in &self.paths {
            if first != last {
                name.extend([POINT_NAMES[first], "~"]);
            }
            name.extend([POINT_NAMES[last], "-"]);
        }
        name + "C"
    }

    /// F, each edge from left to right.
    pub fn crossing_edges(&self) -> Vec<Edge> {
        let joins = self.paths.iter().circular_tuple_windows();
        joins
            .map(|(&(_, from), &(to, _))| (from.min(to), from.max(to)))
            .collect()
    }

    pub fn whole_region(&self, spacing: Spacing, grid: Ticks) -> Region {
        let mut region = [[0, 0]; 2 * GAP];
        for &(first, last) in &self.paths {
            let gap_varies = spacing == Spacing::Real && first == last && first != C;
            for point in [first, last] {
                region[point] = [0, grid];
                region[GAP + point] = [grid, if gap_varies { 2 * grid } else { grid }];
            }
        }
        region
    }
}

/// The points whose gaps add up to the width of an edge that runs from left to right.
pub fn spanned((left, right): Edge) -> impl Iterator<Item = Point> {
    (left..right).map(|point| if point < C { point } else { point + 1 })
}
