use std::collections::HashSet;

use crate::proof::cases::paper_families;
use crate::proof::find_shorter_tour::edge_bounds::{EdgeBounds, FRACTION_BITS};
use crate::proof::find_shorter_tour::failures::classify;
use crate::proof::find_shorter_tour::{FamilyOutcome, Parameters, Prover};
use crate::proof::kernel::exact::{parse_rational, ratio};
use proptest::prelude::*;

use crate::testing::seeded::seeded;

fn prover(delta: &str, epsilon: &str, eta: &str) -> Prover {
    let number = |text| parse_rational(text).unwrap();
    Prover::new(&Parameters {
        delta: delta.parse().unwrap(),
        epsilon: number(epsilon),
        eta: number(eta),
    })
    .unwrap()
}

fn outcomes(delta: &str, epsilon: &str, eta: &str) -> Vec<FamilyOutcome> {
    prover(delta, epsilon, eta)
        .run(&paper_families(), &|| ())
        .unwrap()
}

fn counts(epsilon: &str) -> Vec<(u64, usize)> {
    outcomes("2sqrt2", epsilon, "1e-6")
        .iter()
        .map(|outcome| (outcome.successes, outcome.failure_count()))
        .collect()
}

/// The figures are those of benches/baseline/FindShorterTour.java.
#[test]
fn counts_equal_the_baselines() {
    assert_eq!(
        counts("0.001"),
        [
            (20132, 0),
            (525012, 1620),
            (267904, 810),
            (182712, 0),
            (18168, 0),
            (18336, 0)
        ]
    );
    assert_eq!(
        counts("0.5"),
        [
            (5348, 924),
            (54556, 2240),
            (32676, 1120),
            (141520, 620),
            (18168, 0),
            (18336, 0)
        ]
    );
}

#[test]
fn a_zero_margin_closes_more() {
    assert_eq!(outcomes("2sqrt2", "0.001", "0")[2].failure_count(), 792);
}

#[test]
fn nothing_fails_just_below_the_bound() {
    assert!(
        outcomes("2.82", "0.001", "1e-6")
            .iter()
            .all(|outcome| outcome.failure_count() == 0)
    );
}

#[test]
fn failures_are_the_papers_two_scenarios() {
    let classes = classify(&paper_families(), &outcomes("2sqrt2", "0.001", "1e-6"), 12);
    let hulls: Vec<_> = classes
        .iter()
        .map(|class| (class.x.clone(), class.y.clone()))
        .collect();
    let a = (
        vec![-1, -2, -3, 0, 1],
        vec![(2339, 2343), (4090, 4096), (0, 9), (4091, 4096), (0, 5)],
    );
    let b = (
        vec![-1, -3, -2, 0, 1],
        vec![(2046, 2050), (0, 8), (4089, 4096), (0, 4), (4092, 4096)],
    );
    assert_eq!(hulls, [a, b]);
}

/// Dyadic boxes overlap only if one holds the other, so these have to add up to the whole.
#[test]
fn boxes_tile_each_ordering() {
    let prover = prover("2sqrt2", "0.001", "1e-6");
    for family in paper_families() {
        let mut boxes = vec![HashSet::new(); family.orderings.len()];
        let record = |ordering: usize, heights: crate::proof::find_shorter_tour::HeightBox| {
            assert!(heights.cells.iter().all(|&cell| cell < 1 << heights.depth));
            assert!(boxes[ordering].insert((heights.depth, heights.cells.to_vec())));
            Ok(())
        };
        prover.for_each_box(&family, record).unwrap();
        let volume =
            |depth: u32| 1u128 << (family.names.len() as u32 * (prover.final_depth - depth));
        for boxes in boxes {
            assert_eq!(
                boxes.iter().map(|(depth, _)| volume(*depth)).sum::<u128>(),
                volume(0)
            );
            for (depth, cells) in &boxes {
                let ancestor =
                    |up: u32| (depth - up, cells.iter().map(|cell| cell >> up).collect());
                assert!((1..=*depth).all(|up| !boxes.contains(&ancestor(up))));
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn bounds_enclose_exact_lengths(
        squared in (1u32..5000, 1u32..50), dx in 1u32..10, depth in 0u32..=50,
        cells in any::<[u64; 2]>(), quarters in [0u64..=4, 0u64..=4],
    ) {
        let bounds = EdgeBounds::new(&format!("sqrt({}/{})", squared.0, squared.1).parse().unwrap());
        let cells = cells.map(|cell| cell % (1 << depth));
        let rise = ratio((4 * cells[0] + quarters[0]).abs_diff(4 * cells[1] + quarters[1]), 4u64 << depth);
        let exact = rise.clone() * rise * ratio(squared.0, squared.1) + ratio(dx * dx, 1);
        let square = |bound: i64| ratio(i128::from(bound).pow(2), 1u128 << (2 * FRACTION_BITS));
        let apart = cells[0].abs_diff(cells[1]);
        prop_assert!(square(bounds.lower(dx, depth, apart)) <= exact);
        prop_assert!(square(bounds.upper(dx, depth, apart)) >= exact);
    }
}
