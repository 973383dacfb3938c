use itertools::Itertools;

use super::{plot, plot_with_names};
use crate::geometry::Points;
use crate::instances::Kind;
use crate::report::canvas::{BLUE, GREEN, Pixel, RED};
use crate::solvers::Options;
use crate::testing::samples::*;
use crate::testing::seeded::rounds;

fn in_order(points: &Points) -> String {
    plot(
        points,
        &(0..points.len()).collect_vec(),
        &Options::default(),
        "",
    )
    .unwrap()
}

/// The ends of the segments in the longest blue path of each panel, which are the route's.
fn drawn_edges(svg: &str) -> Vec<[Pixel; 2]> {
    let mut edges = Vec::new();
    let paths = svg
        .lines()
        .filter(|line| line.starts_with("<path") && line.contains(BLUE));
    // An arrowhead has two segments.
    for path in paths.filter(|path| path.matches('L').count() > 2) {
        for run in path.split('"').nth(1).unwrap().split('M').skip(1) {
            let corners = run.split('L').map(|pair| {
                pair.split(' ')
                    .map(|value| value.parse().unwrap())
                    .collect_array()
                    .unwrap()
            });
            edges.extend(corners.tuple_windows().map(|(from, to)| [from, to]));
        }
    }
    edges
}

#[test]
fn rows_have_every_point_and_edge() {
    let svg = in_order(&generated(Kind::Integer, 1000, 8.0, 1));
    let rows = svg.matches("crossing edges").count();
    // Each cut between two rows splits the edge forward and the one back.
    assert_eq!(drawn_edges(&svg).len(), 1000 + 2 * (rows - 1));
    assert!(rows > 1 && svg.matches("<circle").count() > 1000);
}

#[test]
fn a_curve_keeps_its_shape_and_has_a_scale() {
    let arc = (0..500).map(|step| f64::from(step) / 150.0);
    let points = planar(arc.map(|angle| [30.0 * angle.cos(), 30.0 * angle.sin()]));
    let svg = in_order(&points);
    let edges = drawn_edges(&svg);
    assert_eq!(edges.len(), 500);
    let start = edges[0][0];
    for (point, [[x, y], _]) in edges.into_iter().enumerate() {
        let drawn = (x - start[0]).hypot(y - start[1]) * 60.0 / 1000.0;
        assert!((drawn - points.distance(0, point)).abs() < 0.02);
    }
    assert!(svg.contains("\n10\n") && svg.contains(GREEN) && !svg.contains(RED));
}

#[test]
fn a_large_route_is_thinned_but_passes_within_a_pixel_of_every_point() {
    let spiral = (0..100_000).map(|step| f64::from(step) / 5000.0);
    let points = planar(spiral.map(|angle| [angle * angle.cos(), angle * angle.sin()]));
    let edges = drawn_edges(&in_order(&points));
    assert!(edges.len() < 10_000);
    let [x, y] = points.bounds().as_ref().try_into().unwrap();
    let scale = 1000.0 / f64::max(x[1] - x[0], y[1] - y[0]);
    let (origin, corners) = (edges[0][0], edges.as_flattened());
    for point in points.iter().step_by(97) {
        let pixel = [origin[0] + scale * point[0], origin[1] - scale * point[1]];
        assert!(
            corners
                .iter()
                .any(|[x, y]| (x - pixel[0]).hypot(y - pixel[1]) < 1.5)
        );
    }
}

#[test]
fn names_stay_text_and_go_only_where_they_fit() {
    let points = planar(
        [[0.0, 0.0], [10.0, 0.0], [10.0, 5.0]]
            .into_iter()
            .chain([[0.0, 5.0]; 30]),
    );
    let (tour, name) = ((0..33).collect_vec(), |point| format!("<p{point}&"));
    let svg = plot_with_names(&points, &tour, &Options::default(), "", name).unwrap();
    assert!(svg.contains("&lt;p1&amp;") && svg.contains("&lt;p2&amp;") && !svg.contains("<p1"));
    assert!(svg.matches("&lt;p").count() < 10);
}

#[test]
fn any_set_can_be_drawn() {
    for seed in rounds(60) {
        let points = any_set(seed, if seed % 5 == 0 { 1..=3 } else { 4..=700 });
        let options = Options {
            path: seed % 2 == 0,
            ..Options::default()
        };
        let tour = (0..points.len()).collect_vec();
        let svg = plot_with_names(&points, &tour, &options, "", |point| point.to_string()).unwrap();
        assert!(
            !svg.contains("NaN") && !svg.contains("inf") && svg.contains(GREEN),
            "{seed}"
        );
    }
}
