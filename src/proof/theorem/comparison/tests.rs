use itertools::Itertools;

use crate::geometry::Edge;
use crate::proof::cases::paper_families;
use crate::proof::find_shorter_tour::Parameters;
use crate::proof::kernel::exact::ratio;
use crate::proof::theorem::comparison::{NotComparable, compare};
use crate::proof::theorem::paper::Run;
use crate::proof::theorem::refutation::{Refutation, failing_diameter};
use crate::proof::wiring::normalised;
use crate::{Claim, Spacing};

fn papers_run() -> Run {
    Run::new(Parameters::of_the_paper(), paper_families(), true, &|| ()).unwrap()
}

/// The rows that disagree once the run is changed.
fn disagreeing(change: impl FnOnce(&mut Run)) -> Vec<usize> {
    let mut run = papers_run();
    change(&mut run);
    let rows = compare(&run).unwrap();
    rows.iter().positions(|row| !row.agrees()).collect()
}

fn edit_certificate(run: &mut Run, from: &str, to: &str) {
    let certificate = &mut run.proof.as_mut().unwrap().certificate;
    assert!(certificate.contains(from));
    *certificate = certificate.replace(from, to);
}

#[test]
fn every_row_agrees_and_every_row_can_disagree() {
    assert_eq!(disagreeing(|_| ()), [0; 0]);
    assert_eq!(disagreeing(|run| run.families[5].n_left = 5), [0]);
    // Once (3,2) lacks one of its mirror images, (2,3) counts as a second family that fails.
    assert_eq!(
        disagreeing(|run| run.families[2].orderings.retain(|x| x[..2] != [-1, -2])),
        [0, 1]
    );
    assert_eq!(
        disagreeing(|run| run.outcomes[0].failures[0].push(vec![0; 4])),
        [1]
    );
    assert_eq!(
        disagreeing(|run| {
            let mut third = run.tight_scenarios[0].clone();
            third.y[0] = (0, 1);
            run.tight_scenarios.push(third);
        }),
        [2]
    );
    assert_eq!(
        disagreeing(|run| edit_certificate(run, "y(L1) 3/7", "y(L1) 2/5")),
        [3]
    );
    assert_eq!(disagreeing(|run| run.sharpness = None), [4]);
    let others = Refutation::known(&Claim::in_cylinder(Spacing::Integer, failing_diameter()));
    assert!(others.is_some());
    assert_eq!(disagreeing(|run| run.sharpness = others), [4]);
}

/// 1755/4096 lies among the scenario's failures, as 3/7 does.
#[test]
fn a_corner_where_the_lengths_differ_is_no_tie() {
    let change = |run: &mut Run| edit_certificate(run, "y(L1) 3/7", "y(L1) 1755/4096");
    assert_eq!(disagreeing(change), [3]);
}

#[test]
fn another_run_is_not_compared() {
    let refusal = |change: fn(&mut Run)| {
        let mut run = papers_run();
        change(&mut run);
        compare(&run).unwrap_err()
    };
    assert_eq!(
        [
            refusal(|run| run.is_whole = false),
            refusal(|run| run.parameters.delta = "2.8".parse().unwrap()),
            refusal(|run| run.parameters.epsilon = ratio(1, 999)),
            refusal(|run| run.parameters.eta = ratio(0, 1)),
        ],
        [
            NotComparable::Families,
            NotComparable::Delta,
            NotComparable::Epsilon,
            NotComparable::Eta
        ]
    );
}

/// The heights and both inequalities of the paper's left scenario, in its labels.
#[test]
fn the_first_tie_is_the_papers_left_scenario() {
    let run = papers_run();
    let scenario = &run.tight_scenarios[0];
    let tie = run.tie(scenario).unwrap();
    let q = |point: usize| run.paper_number(scenario, point).unwrap();
    let from_left = (0..5).sorted_by_key(|&point| q(point));
    assert_eq!(
        from_left.map(|point| tie.share(point)).collect_vec(),
        [0, 7, 4, 7, 0].map(|sevenths| ratio(sevenths, 7))
    );
    let labelled =
        |edges: &[Edge]| normalised(&edges.iter().map(|&(a, b)| (q(a), q(b))).collect_vec());
    assert_eq!(labelled(&tie.above.added), [(2, 3), (4, 5)]);
    assert_eq!(labelled(&tie.above.removed), [(2, 4), (3, 5)]);
    assert_eq!(labelled(&tie.below.added), [(1, 3), (4, 5)]);
    assert_eq!(labelled(&tie.below.removed), [(1, 5), (3, 4)]);
}
