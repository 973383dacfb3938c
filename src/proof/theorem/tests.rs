use crate::proof::kernel::checker::counterexample::{Counterexample, tours};
use crate::proof::kernel::exact::ratio;
use crate::proof::theorem::refutation::{Refutation, length, sharpness};
use crate::proof::theorem::threshold::{Bracket, bracket};
use crate::{Claim, Spacing, Width, prove};

fn width(text: &str) -> Width {
    text.parse().unwrap()
}

fn known(tonicity: usize, delta: &str) -> Option<Refutation> {
    Refutation::known(&Claim::new(tonicity, Spacing::Integer, width(delta)))
}

#[test]
fn five_points_refute_exactly_past_the_bound() {
    assert!(sharpness().is_some());
    assert!(known(2, "sqrt(8.000000000000000000000000000001)").is_some());
    assert_eq!(known(2, "1000").unwrap().width, width("3"));
    let five = known(2, "3").unwrap().counterexample;
    assert!(!five.refutes(2, &width("2sqrt2")));
    assert!(!five.refutes(4, &width("3")));
    assert!(!five.refutes_between(2, &width("2.828"), &width("3")));
}

#[test]
fn eight_points_refute_tonicity_four() {
    let found = known(4, "6.44").unwrap();
    let length = |tour: &[usize]| format!("{:.5}", length(&found.coordinates(), tour));
    assert_eq!(
        [length(&found.counterexample.tour), length(&found.rival)],
        ["2010.21539", "2010.21709"]
    );
    assert!(!found.counterexample.refutes(4, &width("6.43")));
}

#[test]
fn malformed_counterexamples_refute_nothing() {
    let five = known(2, "3").unwrap().counterexample;
    let edits: [fn(&mut Counterexample); 4] = [
        |c| c.tour.truncate(4),
        |c| c.tour[0] = c.tour[1],
        |c| c.points[1].0 = 0,
        |c| {
            c.points
                .iter_mut()
                .for_each(|point| point.1[0] *= ratio(11, 10))
        },
    ];
    for edit in edits {
        let mut edited = five.clone();
        edit(&mut edited);
        assert!(!edited.refutes(2, &width("3")));
    }
    assert_eq!(tours(7).count(), 360);
}

#[test]
fn the_search_finds_its_own_counterexample() {
    assert!(known(4, "6.436").is_none());
    assert!(
        prove(&Claim::new(4, Spacing::Integer, width("6.436")))
            .unwrap_err()
            .is_refuted()
    );
}

#[test]
fn the_threshold_closes_in_on_the_papers_bound() {
    for (steps, lower, upper) in [
        (1, "2", "3"),
        (100, "2.82", "2.83"),
        (1_000_000_000, "2.828427124", "2.828427125"),
    ] {
        let bracket = bracket(
            &Claim::new(2, Spacing::Integer, width("1")),
            &ratio(1, steps),
            &|_, _| (),
        )
        .unwrap();
        assert!(bracket.is_within_tolerance());
        let next = bracket.below.verified.claim.delta.clone();
        let bracket = Bracket { next, ..bracket };
        assert!(!bracket.is_within_tolerance());
        assert_eq!(
            (
                bracket.below.verified.claim.delta,
                bracket.above.unwrap().width
            ),
            (width(lower), width(upper))
        );
    }
}

#[test]
fn widths_up_to_the_bound_are_proved() {
    for delta in [
        "1e-30",
        "1",
        "2",
        "2.8",
        "sqrt(7.999999999999999999999999999999)",
    ] {
        for spacing in [Spacing::Integer, Spacing::Real] {
            let claim = Claim::new(2, spacing, width(delta));
            assert_eq!(prove(&claim).unwrap().verified.claim, claim);
        }
    }
}

#[test]
fn every_width_fits_in_its_own_header() {
    let (long, odd) = (
        format!("2.{}1", "0".repeat(197)),
        format!("1/{}", "7".repeat(198)),
    );
    for text in [
        "1e-200",
        "1e-200sqrt(1e-200)",
        &long,
        &odd,
        &format!("{long}sqrt({odd})"),
    ] {
        let proof = prove(&Claim::new(2, Spacing::Integer, width(text))).unwrap();
        assert_eq!(proof.verified.claim.delta, width(text));
    }
}
