//! The shortest tour with a cap on the crossings of each separator, by a plain dynamic program.

use std::collections::HashMap;

use crate::geometry::Points;

/// `caps[i]` is for the separator after sorted point i. Infinite if no tour keeps to them.
pub fn shortest_within(sorted: &Points, caps: &[usize]) -> f64 {
    // A state lists the two ends of each open path.
    let mut states: HashMap<Vec<[usize; 2]>, f64> = HashMap::from([(Vec::new(), 0.0)]);
    let last = sorted.len() - 1;
    for (point, &cap) in caps.iter().enumerate() {
        let mut next = HashMap::new();
        for (paths, length) in states {
            let mut offer = |taken: &[usize], new: [usize; 2], added: f64| {
                let kept = (0..paths.len())
                    .filter(|path| !taken.contains(path))
                    .map(|path| paths[path]);
                let mut paths: Vec<_> = kept
                    .chain([[new[0].min(new[1]), new[0].max(new[1])]])
                    .collect();
                paths.sort_unstable();
                if 2 * paths.len() <= cap && paths.len() <= last - point {
                    let best = next.entry(paths).or_insert(f64::INFINITY);
                    *best = best.min(length + added);
                }
            };
            let ends = || {
                (0..paths.len()).flat_map(|path| {
                    [0, 1].map(|side| (path, paths[path][side], paths[path][1 - side]))
                })
            };
            offer(&[], [point, point], 0.0);
            for (first, end, other) in ends() {
                offer(&[first], [other, point], sorted.distance(end, point));
                for (second, second_end, second_other) in
                    ends().filter(|&(second, ..)| second > first)
                {
                    offer(
                        &[first, second],
                        [other, second_other],
                        sorted.distance(end, point) + sorted.distance(second_end, point),
                    );
                }
            }
        }
        states = next;
    }
    let closed = states.into_iter().map(|(paths, length)| {
        length
            + paths[0]
                .iter()
                .map(|&end| sorted.distance(end, last))
                .sum::<f64>()
    });
    closed.fold(f64::INFINITY, f64::min)
}
