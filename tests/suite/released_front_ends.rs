//! Uses the public items that a front end needs: names, remedies, limits and progress. As in
//! `released_api.rs`, a line that has been released stays as it is.

use std::sync::{Arc, atomic::AtomicBool};
use std::time::Duration;

use strip_tsp::{
    Census, Difficulty, FoundColumns, Instance, InvalidPointsKind, Labels, Limit, MapPart, Metric,
    Note, Options, Points, PointsBy, Progress, ReadOptions, Remedy, Setting, Solution, Solver,
    UnknownPoint, best_tour, best_tour_with_progress, coordinate_columns, find_columns,
    plot_with_names, read_from, solve,
};

const STOPS: &str = "name,x,y\ndepot,0,0\nlost,,\nquay,4,0\nmill,4,3\n";

#[test]
fn a_remedy_mends_a_refusal_and_names_lead_to_points() {
    let mut options = ReadOptions::default();
    let refusal = read_from(STOPS.as_bytes(), &options).unwrap_err();
    let _: Option<&Census> = refusal.census();
    assert_eq!(refusal.line(), Some(3));
    let Note { text, remedies, .. } = refusal.note();
    let Remedy {
        condition,
        settings,
        ..
    } = &remedies[0];
    assert!(!text.contains("--") && !condition.contains("--"));
    assert_eq!(settings, &[Setting::SkipMissing]);
    assert!(
        refusal
            .note()
            .worded(|_| "skip it".into())
            .contains("skip it")
    );

    options.apply(&remedies[0]);
    let Instance {
        points,
        labels,
        columns,
        description,
        notes,
        ..
    } = read_from(STOPS.as_bytes(), &options).unwrap();
    assert_eq!((points.len(), notes.len()), (3, 1));
    assert!(columns == ["x", "y"] && description.contains("\"x\""));
    let labels: Labels = labels;
    assert_eq!(labels.find("quay"), Ok(1));
    assert_eq!((labels.row(1), labels.name(1)), (2, "quay".into()));
    assert_eq!(labels.names().unwrap(), ["depot", "quay", "mill"]);
    assert_eq!(labels.find("inn"), Err(UnknownPoint::Missing("inn".into())));
    let name = |point| labels.name(point);
    let svg = plot_with_names(&points, &[0, 1, 2], &Options::default(), "", name);
    assert!(svg.unwrap().contains("mill"));
}

#[test]
fn settings_have_their_options_and_columns_are_found() {
    let mut options = ReadOptions::default();
    (options.skip_missing, options.skip_names) = (true, false);
    (options.take, options.memory_limit) = (Some(MapPart::Lines), Some(1 << 20));
    options.reserved_per_point = 0;
    let _ = [
        Setting::Columns(vec!["x".into()]),
        Setting::Sphere,
        Setting::Layout(PointsBy::Rows),
        Setting::SkipFirstRow,
        Setting::Take(MapPart::Points),
        Setting::DecimalComma,
        Setting::Encoding("latin1".into()),
        Setting::MemoryLimit(1 << 30),
    ];
    let rows = [["quay", "4", "0"], ["mill", "4", "3"]];
    let FoundColumns {
        coordinates,
        name,
        metric,
        ..
    } = find_columns(&["name", "x", "y"], rows, &ReadOptions::default()).unwrap();
    assert_eq!(
        (coordinates, name, metric),
        (Some(vec![1, 2]), Some(0), Metric::Euclidean)
    );
    let found = coordinate_columns(&[("x", true), ("y", true)], false);
    assert_eq!(found.unwrap(), (vec![0, 1], Metric::Euclidean));
}

#[test]
fn limits_are_values_and_progress_is_heard() {
    let ragged = Points::from_rows([&[0.0, 0.0][..], &[1.0]], Metric::Euclidean);
    assert_eq!(
        ragged.unwrap_err().kind(),
        InvalidPointsKind::Ragged { point: 1 }
    );
    let corners = [[0.0, 0.0], [4.0, 3.0], [4.0, 0.0], [0.0, 3.0]];
    let points = Points::from_rows(corners, Metric::Euclidean).unwrap();
    let options = Options::default()
        .with_time_limit(Duration::from_secs(600))
        .with_memory_limit(1 << 28)
        .with_axis(0)
        .with_path(true)
        .with_start(0)
        .with_end(3);
    let mut heard: Vec<Progress> = Vec::new();
    let best = best_tour_with_progress(&points, &options, |now| heard.push(now)).unwrap();
    let last = heard.pop().unwrap();
    assert_eq!(
        (last.length, last.lower_bound, last.points_done, last.gap()),
        (Some(11.0), 11.0, 4, Some(0.0))
    );
    let Solution {
        limit,
        difficulty,
        direction,
        work,
        ..
    } = best;
    let _: (String, Vec<(&str, usize)>) = (direction, work);
    assert_eq!((limit, difficulty), (None, None));

    let interrupted = Options::default()
        .with_solver(Solver::HeldKarp)
        .with_interrupt(Arc::new(AtomicBool::new(true)));
    let best = best_tour(&points, &interrupted).unwrap();
    assert_eq!((best.optimal, best.limit), (false, Some(Limit::Interrupt)));
    assert_eq!(
        solve(&points, &interrupted).unwrap_err().limit(),
        best.limit
    );
    let _ = [Limit::Time, Limit::Memory, Limit::OpenPaths];
    let [long, wide] =
        [Difficulty::Long, Difficulty::Wide].map(|kind| kind.worded(|point| point.to_string()));
    assert_ne!(long, wide);
}
