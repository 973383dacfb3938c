//! Measures of a tour, which is a cyclic order of point indices, and of a path.

use super::{Points, Strip};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum RouteKind {
    Tour,
    /// It does not return to its start.
    Path,
}

impl RouteKind {
    pub fn of(is_path: bool) -> Self {
        if is_path { Self::Path } else { Self::Tour }
    }

    pub fn name(self) -> &'static str {
        if self == Self::Path { "path" } else { "tour" }
    }

    pub fn edges(self, route: &[usize]) -> impl Iterator<Item = (usize, usize)> + Clone + '_ {
        let back = route.first().filter(|_| self == Self::Tour);
        route
            .iter()
            .copied()
            .zip(route.iter().skip(1).chain(back).copied())
    }

    /// The points in the order of travel, with a tour's start again at its end.
    pub fn stops(self, route: &[usize]) -> impl Iterator<Item = usize> + Clone + '_ {
        route
            .iter()
            .take(1)
            .copied()
            .chain(self.edges(route).map(|(_, to)| to))
    }

    /// A compensated sum, so the error does not grow with the number of edges.
    pub fn length(self, points: &Points, route: &[usize]) -> f64 {
        let (mut sum, mut lost) = (0.0, 0.0);
        for (from, to) in self.edges(route).filter(|(from, to)| from != to) {
            let (total, error) = two_sum(sum, points.distance(from, to));
            (sum, lost) = (total, lost + error);
        }
        sum + lost
    }

    /// The number of edges across each separator, for points numbered along the strip.
    pub fn crossings(self, route: &[usize]) -> Vec<usize> {
        let mut change = vec![0i32; route.len()];
        for (from, to) in self.edges(route) {
            change[from.min(to)] += 1;
            change[from.max(to)] -= 1;
        }
        let running = change
            .iter()
            .take(route.len().saturating_sub(1))
            .scan(0, |count, change| {
                *count += change;
                Some(*count as usize)
            });
        running.collect()
    }

    /// The most edges across a line that has points on both sides and none on it. The points are
    /// `sorted`.
    pub fn tonicity(self, sorted: &Points, strip: &Strip, route: &[usize]) -> usize {
        let is_gap =
            |after: usize| strip.along(sorted.point(after)) < strip.along(sorted.point(after + 1));
        self.crossings(route)
            .into_iter()
            .enumerate()
            .filter(|&(after, _)| is_gap(after))
            .map(|(_, count)| count)
            .max()
            .unwrap_or(0)
    }
}

pub fn edges(tour: &[usize]) -> impl Iterator<Item = (usize, usize)> + Clone + '_ {
    RouteKind::Tour.edges(tour)
}

pub fn length(points: &Points, tour: &[usize]) -> f64 {
    RouteKind::Tour.length(points, tour)
}

pub fn crossings(tour: &[usize]) -> Vec<usize> {
    RouteKind::Tour.crossings(tour)
}

/// The rounded sum, and exactly what it lacks.
pub fn two_sum(a: f64, b: f64) -> (f64, f64) {
    let sum = a + b;
    let share_of_b = sum - a;
    (sum, (a - (sum - share_of_b)) + (b - share_of_b))
}

/// The place of each index in a permutation.
pub fn ranks(order: &[usize]) -> Vec<usize> {
    let mut ranks = vec![0; order.len()];
    order
        .iter()
        .enumerate()
        .for_each(|(rank, &point)| ranks[point] = rank);
    ranks
}

/// The tour with these edges, which form one cycle through three or more points.
pub fn from_edges(n: usize, edges: impl IntoIterator<Item = (usize, usize)>) -> Vec<usize> {
    // The XOR of each point's two neighbours gives the one from the other.
    let (mut neighbours, mut previous) = (vec![0; n], 0);
    for (from, to) in edges {
        neighbours[from] ^= to;
        neighbours[to] ^= from;
        if from == 0 || to == 0 {
            previous = from + to;
        }
    }
    let mut at = 0;
    let step = |_| {
        (previous, at) = (at, neighbours[at] ^ previous);
        previous
    };
    (0..n).map(step).collect()
}

pub fn is_tour(n: usize, tour: &[usize]) -> bool {
    let mut seen = vec![false; n];
    tour.len() == n
        && tour
            .iter()
            .all(|&point| point < n && !std::mem::replace(&mut seen[point], true))
}

/// Starts the tour at `first`, toward its lower neighbour.
pub fn canonicalise(tour: &mut [usize], first: usize) {
    let start = tour.iter().position(|&point| point == first).unwrap_or(0);
    tour.rotate_left(start);
    if tour.len() > 2 && tour[1] > tour[tour.len() - 1] {
        tour[1..].reverse();
    }
}
