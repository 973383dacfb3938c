//! The library's answers, for tests/browser/explorer.test.js to compare the page with.

use itertools::Itertools;
use serde_json::json;

use crate::instances::Draws;
use crate::proof::kernel::certificate::{C, GAP};
use crate::proof::kernel::checker::cases::derive as derive_cases;
use crate::straighten::Guide;
use crate::{Metric, Points, Spacing};

const POSITIONS_PER_CASE: usize = 24;

/// The browser's test runs this by its name, and reads the positions that it prints.
#[test]
fn no_leaf_is_longer_at_seeded_positions() {
    let (guide, mut draws) = (Guide::bitonic(Spacing::Integer), Draws::new(1));
    for ((name, case), round) in derive_cases(2)
        .iter()
        .cartesian_product(0..POSITIONS_PER_CASE)
    {
        // Eighths lie on the splits, and reach the small boxes in the corners.
        let mut height = || {
            if round % 2 == 0 {
                draws.uniform()
            } else {
                [0, 0, 1, 2, 4, 6, 7, 8, 8][draws.below(9)] as f64 / 8.0
            }
        };
        let configuration =
            std::array::from_fn(|variable| if variable < GAP { height() } else { 1.0 });
        let places = (0..GAP)
            .flat_map(|point| [point as f64 - C as f64, configuration[point] * 8f64.sqrt()]);
        let points = Points::new(2, places.collect(), Metric::Euclidean).expect("they are finite");
        let length = |edges: &[(usize, usize)]| {
            edges
                .iter()
                .map(|&(a, b)| points.distance(a, b))
                .sum::<f64>()
        };
        let (node, edges) = guide
            .leaf(name, configuration)
            .expect("the certificate is whole");
        let ends = case
            .paths
            .iter()
            .flat_map(|&(first, last)| [first, last])
            .sorted()
            .dedup();
        let heights = ends.map(|point| configuration[point]).collect_vec();
        let lengths = [length(&case.crossing_edges()), length(&edges)];
        assert!(lengths[1] <= lengths[0] + 1e-12, "{name}: {heights:?}");
        println!(
            "{}",
            json!({ "name": name, "heights": heights, "node": node, "lengths": lengths })
        );
    }
}
