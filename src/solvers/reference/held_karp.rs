//! The Held–Karp program over subsets: the oracle for small sets. It uses no geometry.

use crate::geometry::Points;
use crate::solvers::limits::{Budget, Limit};
use crate::solvers::model::costs::PathEnds;

/// A shortest tour of three or more points.
pub fn solve(points: &Points, budget: Budget) -> Result<Vec<usize>, Limit> {
    solve_by(points.len(), |a, b| points.distance(a, b), budget)
}

/// A shortest path. It is a tour through one more point, whose two edges cost nothing where they
/// are allowed.
pub fn path(points: &Points, ends: PathEnds, budget: Budget) -> Result<Vec<usize>, Limit> {
    let (n, PathEnds([start, end])) = (points.len(), ends);
    let allowed = |fixed: Option<usize>, point: usize| {
        if fixed.is_none_or(|fixed| fixed == point) {
            0.0
        } else {
            f64::INFINITY
        }
    };
    let distance = |from: usize, to: usize| match (from == n, to == n) {
        (true, _) => allowed(start, to),
        (_, true) => allowed(end, from),
        _ => points.distance(from, to),
    };
    Ok(solve_by(n + 1, distance, budget)?
        .into_iter()
        .skip(1)
        .rev()
        .collect())
}

/// A shortest tour under any `distance`, from the last point and against the direction of travel.
pub fn solve_by(
    n: usize,
    distance: impl Fn(usize, usize) -> f64,
    budget: Budget,
) -> Result<Vec<usize>, Limit> {
    // The tour starts and ends at the last point. Subsets range over the others.
    let others = n - 1;
    budget.check(if others < 48 {
        (others * size_of::<f64>()) << others
    } else {
        usize::MAX
    })?;
    // By where an edge leads, and then where it starts.
    let distance: Vec<Vec<f64>> = (0..=others)
        .map(|a| (0..=others).map(|b| distance(b, a)).collect())
        .collect();
    let members = |set: usize| (0..others).filter(move |point| set >> point & 1 == 1);
    // At `set * others + last`: the shortest path from the start through `set` that ends at `last`.
    // A limit may be more than the system gives. Zeroed memory comes page by page, but cannot be
    // asked for politely.
    std::hint::black_box(&mut Vec::<f64>::new())
        .try_reserve_exact(others << others)
        .map_err(|_| Limit::Memory)?;
    let mut shortest = vec![0.0; others << others];
    let best_before = |shortest: &[f64], set: usize, next: usize| {
        let mut best = (
            if set == 0 {
                distance[next][others]
            } else {
                f64::INFINITY
            },
            others,
        );
        let mut left = set;
        while left != 0 {
            let last = left.trailing_zeros() as usize;
            let length = shortest[set * others + last] + distance[next][last];
            best = if length < best.0 {
                (length, last)
            } else {
                best
            };
            left &= left - 1;
        }
        best
    };
    for set in 1..1usize << others {
        if set % 4096 == 0 {
            budget.check(0)?;
        }
        for last in members(set) {
            shortest[set * others + last] = best_before(&shortest, set ^ 1 << last, last).0;
        }
    }
    let (mut tour, mut set) = (vec![others], (1 << others) - 1);
    while set != 0 {
        let last = best_before(&shortest, set, tour[tour.len() - 1]).1;
        tour.push(last);
        set ^= 1 << last;
    }
    Ok(tour)
}
