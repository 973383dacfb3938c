//! Prints seeded positions in every case, with the library's leaf and lengths, for
//! `explorer.test.js`.

use itertools::Itertools;
use serde_json::json;
use strip_tsp::internal::instances::Draws;
use strip_tsp::internal::straighten::Guide;
use strip_tsp::internal::theorem::{C, GAP, derive_cases};
use strip_tsp::{Metric, Points, Spacing};

const POSITIONS_PER_CASE: usize = 24;

fn main() {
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
        println!(
            "{}",
            json!({ "name": name, "heights": heights, "node": node, "lengths": lengths })
        );
    }
}
