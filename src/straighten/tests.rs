use super::{Guide, straighten};
use crate::Spacing;
use crate::instances::{Draws, Kind};
use crate::solvers::Arranged;
use crate::testing::samples::{generated, mapped};

/// The reduction reaches every case, so none is needless and none is named wrongly.
#[test]
fn random_tours_meet_all_57_cases() {
    for (spacing, stretch) in [(Spacing::Integer, 1.0), (Spacing::Real, 0.3)] {
        let (guide, mut met) = (Guide::bitonic(spacing), std::collections::HashSet::new());
        for seed in 0..1500 {
            let (mut draws, n) = (Draws::new(seed), 4 + seed as usize % 8);
            let gaps = mapped(&generated(Kind::Integer, n, 2.8, seed), |p| {
                [p[0] + stretch * (p[0] / 5.0).floor(), p[1] * 0.999]
            });
            straighten(
                &Arranged::new(&gaps, Some(0)).unwrap(),
                draws.shuffled(n),
                &guide,
                |step| met.extend([step.case]),
            )
            .unwrap();
        }
        assert_eq!(met.len(), 57);
    }
}
