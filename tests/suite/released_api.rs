//! Uses every public item as an outside program would. A later release may add to this file, but a
//! line that has been released stays as it is.

use std::error::Error;
use std::fmt::{Debug, Display};
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::time::Duration;

use strip_tsp::{
    Claim, InvalidPoints, Metric, NotProved, NumberError, Options, Points, Proof, Rejection,
    Solution, SolveError, Solver, Spacing, Verified, Width, check, prove, solve,
};

fn is_value<T: Debug + Clone + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static>() {}
fn is_comparable<T: Eq>() {}
fn is_copied<T: Copy + Eq>() {}
fn is_error<T: Error>() {}

fn rectangle(metric: Metric) -> Points {
    let new: fn(usize, Vec<f64>, Metric) -> Result<Points, InvalidPoints> = Points::new;
    new(2, vec![0.0, 0.0, 4.0, 3.0, 4.0, 0.0, 0.0, 3.0], metric).unwrap()
}

#[test]
fn widths_and_claims() {
    fn is_width<T: Ord + Display + std::str::FromStr<Err = NumberError>>() {}
    is_value::<Width>();
    is_width::<Width>();
    is_value::<Claim>();
    is_comparable::<Claim>();
    is_value::<Spacing>();
    is_copied::<Spacing>();
    is_value::<NumberError>();
    is_comparable::<NumberError>();
    is_error::<NumberError>();
    let errors = ["x", "1e999", "0", "1001"].map(|text| text.parse::<Width>().unwrap_err());
    use NumberError::{Malformed, NotPositive, TooLarge, TooLong};
    assert_eq!(errors, [Malformed, TooLong, NotPositive, TooLarge]);
    let Claim {
        tonicity,
        spacing,
        delta,
        ..
    } = Claim::new(4, Spacing::Real, "sqrt8".parse().unwrap());
    assert_eq!(
        (tonicity, spacing, delta.to_string()),
        (4usize, Spacing::Real, "2sqrt2".into())
    );
}

#[test]
fn proving_and_checking() {
    let prove: fn(&Claim) -> Result<Proof, NotProved> = prove;
    let check: fn(&str) -> Result<Verified, Rejection> = check;
    is_value::<Proof>();
    is_value::<Verified>();
    is_comparable::<Verified>();
    is_value::<NotProved>();
    is_error::<NotProved>();
    is_value::<Rejection>();
    is_comparable::<Rejection>();
    is_error::<Rejection>();
    let at = |tonicity, delta: &str| Claim::new(tonicity, Spacing::Integer, delta.parse().unwrap());

    let Proof {
        certificate,
        verified,
        ..
    } = prove(&at(2, "2sqrt2")).unwrap();
    assert_eq!(check(&certificate).as_ref(), Ok(&verified));
    let Verified {
        claim,
        cases,
        nodes,
        ties,
        ..
    } = verified;
    assert!(claim == at(2, "2sqrt2") && [cases, nodes] == [57usize, 457] && ties > 0usize);

    assert!(
        prove(&at(2, "3")).unwrap_err().is_refuted()
            && !prove(&at(3, "1")).unwrap_err().is_refuted()
    );
    let Rejection {
        line, rule, cause, ..
    } = check(&certificate.replacen("1/2", "3/2", 1)).unwrap_err();
    let rejection: (usize, &'static str, String) = (line, rule, cause);
    assert!(matches!(rejection, (6, "split", cause) if !cause.is_empty()));
}

#[test]
fn points_and_metrics() {
    is_value::<Points>();
    is_value::<Metric>();
    is_copied::<Metric>();
    is_value::<InvalidPoints>();
    is_comparable::<InvalidPoints>();
    is_error::<InvalidPoints>();
    let points = rectangle(Metric::Euclidean);
    assert_eq!(
        (points.len(), points.dimension(), points.point(1)),
        (4usize, 2usize, &[4.0f64, 3.0][..])
    );
    assert!(points == points.clone() && Points::new(1, vec![0.0], Metric::Euclidean).is_err());
    let metrics = [
        Metric::Euclidean,
        Metric::Rounded,
        Metric::Ceiling,
        Metric::Att,
    ];
    assert_eq!(
        metrics.map(|metric| rectangle(metric).distance(0, 1)),
        [5.0f64, 5.0, 5.0, 2.0]
    );
}

#[test]
fn solving() {
    let solve: fn(&Points, &Options) -> Result<Solution, SolveError> = solve;
    is_value::<Options>();
    is_value::<Solution>();
    is_value::<Solver>();
    is_copied::<Solver>();
    is_value::<SolveError>();
    is_error::<SolveError>();
    let Options {
        solver,
        time_limit,
        memory_limit,
        axis,
        ..
    } = Options::default();
    assert_eq!(
        (solver, time_limit, memory_limit, axis),
        (Solver::default(), None, 1usize << 30, None)
    );
    let solvers = [
        (Solver::Auto, "auto"),
        (Solver::Sweep, "sweep"),
        (Solver::Bitonic, "bitonic"),
        (Solver::BitonicReference, "bitonic-reference"),
        (Solver::HeldKarp, "held-karp"),
        (Solver::Blocks, "blocks"),
        (Solver::BlocksRandom, "blocks-random"),
        (Solver::BlocksV2, "blocks-v2"),
    ];
    let mut options = Options::default();
    (options.time_limit, options.axis) = (Some(Duration::from_secs(600)), Some(0usize));
    for (number, (chosen, name)) in solvers.into_iter().enumerate() {
        options.solver = chosen;
        let Solution {
            tour,
            length,
            tonicity,
            width,
            optimal,
            solver,
            reason,
            ..
        } = solve(&rectangle(Metric::Euclidean), &options).unwrap();
        assert_eq!(
            (tour, length, tonicity, width),
            (vec![0usize, 2, 1, 3], 14f64, 2usize, 3f64)
        );
        assert_eq!(
            solver,
            if chosen == Solver::Auto {
                Solver::Sweep
            } else {
                chosen
            }
        );
        assert_eq!(
            (optimal, chosen.to_string(), chosen as usize),
            (!name.starts_with("bit"), name.into(), number)
        );
        let reason: &'static str = reason;
        assert!(!reason.is_empty());
    }
    options.axis = Some(2);
    assert!(solve(&rectangle(Metric::Euclidean), &options).is_err());
}

#[test]
fn errors_have_kinds() {
    use strip_tsp::{InvalidPointsKind, NotProvedKind, Rule, SolveErrorKind};
    let rejection = check("hello").unwrap_err();
    assert_eq!(
        (rejection.kind, rejection.kind.name()),
        (Rule::Header, rejection.rule)
    );
    let why = |tonicity| {
        prove(&Claim::new(
            tonicity,
            Spacing::Integer,
            "3".parse().unwrap(),
        ))
        .unwrap_err()
        .kind()
    };
    assert_eq!(
        [why(2), why(6)],
        [NotProvedKind::Refuted, NotProvedKind::Tonicity]
    );
    let invalid = Points::new(2, vec![0.0, 0.0, 1.0, f64::NAN], Metric::Euclidean).unwrap_err();
    assert_eq!(invalid.kind(), InvalidPointsKind::Coordinate { point: 1 });
    let stop = |change: fn(&mut Options)| {
        let mut options = Options::default();
        change(&mut options);
        solve(&rectangle(Metric::Euclidean), &options)
            .unwrap_err()
            .kind()
    };
    assert_eq!(
        stop(|options| options.axis = Some(2)),
        SolveErrorKind::NoSuchAxis
    );
    assert_eq!(
        stop(|options| options.memory_limit = 1),
        SolveErrorKind::TooManyPoints
    );
}

#[test]
fn paths_places_and_bounds() {
    use strip_tsp::SolveErrorKind;
    let mut options = Options::default();
    (options.path, options.start, options.end) = (true, Some(0usize), Some(1usize));
    let Solution {
        tour,
        length,
        lower_bound,
        gap,
        ..
    } = solve(&rectangle(Metric::Euclidean), &options).unwrap();
    assert_eq!(
        (tour, length, lower_bound, gap),
        (vec![0, 3, 2, 1], 11.0, 11f64, 0f64)
    );
    assert_eq!(rectangle(Metric::Geo).distance(0, 3), 334.0);
    assert_eq!(rectangle(Metric::GreatCircle).distance(0, 3).round(), 334.0);
    options.solver = Solver::Bitonic;
    assert_eq!(
        solve(&rectangle(Metric::Euclidean), &options)
            .unwrap_err()
            .kind(),
        SolveErrorKind::Unsupported
    );
    options.path = false;
    assert_eq!(
        solve(&rectangle(Metric::Euclidean), &options)
            .unwrap_err()
            .kind(),
        SolveErrorKind::InvalidEnds
    );
    (options.end, options.time_limit) = (None, Some(Duration::ZERO));
    let stop = solve(&rectangle(Metric::Euclidean), &options).unwrap_err();
    let best: &Solution = stop.best().unwrap();
    assert!(
        stop.kind() == SolveErrorKind::TimeLimit
            && !best.optimal
            && best.lower_bound <= 14.0
            && best.length == 14.0
    );
}

#[test]
fn files_plots_and_interrupts() {
    use std::sync::{Arc, atomic::AtomicBool};
    use strip_tsp::{NamedPoints, PointsBy, ReadOptions, SolveErrorKind, plot, read};

    let path = crate::support::project("tests/awkward/pairs-on-one-line.txt");
    let mut reading = ReadOptions::default();
    assert!(
        read(&path, &reading)
            .unwrap_err()
            .to_string()
            .contains("pairs-on-one-line.txt: line 1")
    );
    reading.layout = Some(PointsBy::Pairs);
    let NamedPoints { points, names, .. } = read(&path, &reading).unwrap();
    assert_eq!(
        (points.coordinates().len(), points.metric(), names),
        (12, Metric::Euclidean, None)
    );
    assert!(
        read("-", &reading)
            .unwrap_err()
            .to_string()
            .starts_with("./-")
    );

    let mut options = Options::default();
    let tour = solve(&points, &options).unwrap().tour;
    assert!(
        plot(&points, &tour, &options, "a < b")
            .unwrap()
            .contains("a &lt; b")
    );
    assert_eq!(plot(&points, &tour[1..], &options, ""), None);

    options.solver = Solver::names()
        .find(|&(name, _)| name == "held-karp")
        .unwrap()
        .1;
    options.interrupt = Some(Arc::new(AtomicBool::new(true)));
    let stop = solve(&points, &options).unwrap_err();
    assert!(
        stop.kind() == SolveErrorKind::Interrupted && stop.best().is_some_and(|best| !best.optimal)
    );
}
