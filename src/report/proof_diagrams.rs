//! The pictures of the argument. Their colours are the paper's: F is black, F′₁ red and F′₂ blue; a
//! bitonic tour is blue, and one that doubles back is red.

use itertools::Itertools;

use super::canvas::{BLUE, GREY, INK, Pen, RED};
use super::diagram::{Backdrop, Diagram, PATH_PEN, Panel, SEPARATOR_PEN};
use super::notation::{self, indexed};
use super::run_tables::scenario_label;
use crate::geometry::Edge;
use crate::proof::cases::Family;
use crate::proof::kernel::checker::counterexample::{tonicity_of, tours};
use crate::proof::search::approximate_square;
use crate::proof::theorem::paper::Run;
use crate::proof::theorem::refutation::{Refutation, length};
use crate::proof::wiring::Wiring;

const INK_PEN: Pen = Pen::solid(INK, 2.0);
const RED_PEN: Pen = Pen::solid(RED, 2.0);
const BLUE_PEN: Pen = Pen::solid(BLUE, 2.0);
const DROPPED_PEN: Pen = Pen::solid("#c4c4c4", 1.5);
const CROSSING_EDGES: (Pen, &str) = (INK_PEN, "the crossing edges F");
const PATHS: (Pen, &str) = (PATH_PEN, "the rest of the tour");
const SEPARATOR: (Pen, &str) = (SEPARATOR_PEN, "the separator");
const SEPARATOR_X: f64 = -0.5;

pub const MAX_SCENARIOS_DRAWN: usize = 4;
/// A wider gap between two points of a counterexample is drawn this wide.
const MAX_GAP_DRAWN: f64 = 3.0;

fn total(points: &[[f64; 2]], edges: &[Edge]) -> f64 {
    let there_and_back = edges.iter().map(|&(p, q)| length(points, &[p, q]));
    there_and_back.sum::<f64>() / 2.0
}

fn shortest_first(wiring: &Wiring, points: &[[f64; 2]]) -> Vec<Vec<Edge>> {
    let mut alternatives = wiring.alternatives();
    alternatives.sort_by(|a, b| total(points, a).total_cmp(&total(points, b)));
    alternatives
}

fn tour_layer(tour: &[usize], pen: Pen) -> Vec<(Vec<Edge>, Pen)> {
    vec![(tour.iter().copied().circular_tuple_windows().collect(), pen)]
}

/// Points at consecutive integers from `first_x`, in a strip of width 2√2.
fn sample(first_x: i32, heights: &[f64]) -> Panel {
    let points = (first_x..).zip(heights).map(|(x, &y)| [f64::from(x), y]);
    Panel {
        width: 8f64.sqrt(),
        points: points.collect(),
        ..Panel::default()
    }
}

/// The shortest tour of a sample within the bound, and of the five points past it.
pub fn theorem(sharpness: &Refutation) -> Diagram {
    let within = sample(0, &[1.3, 2.6, 0.3, 2.1, 0.7, 2.7, 0.2, 1.7]);
    let by_length = |tour: &Vec<usize>| length(&within.points, tour);
    let shortest = tours(within.points.len())
        .min_by(|a, b| by_length(a).total_cmp(&by_length(b)))
        .expect("the points have a tour");
    let [_, past] = tour_panels(sharpness);
    Diagram {
        title: "Both halves of the theorem".into(),
        panels: vec![
            Panel {
                title: format!("δ = 2√2: tonicity {}", tonicity_of(&shortest)),
                layers: tour_layer(&shortest, BLUE_PEN),
                ..within
            },
            Panel {
                title: format!(
                    "δ = {}: tonicity {}",
                    notation::width(&sharpness.width),
                    tonicity_of(&sharpness.counterexample.tour)
                ),
                names: Vec::new(),
                ..past
            },
        ],
        legend: vec![
            (BLUE_PEN, "a bitonic tour"),
            (RED_PEN, "a tour that doubles back"),
            (SEPARATOR_PEN, "a line that it crosses four times"),
        ],
    }
}

/// A sample tour with four edges across the separator, and its shortest reconnection.
pub fn reconnection() -> Diagram {
    let base = sample(-4, &[1.5, 0.2, 2.6, 1.5, 2.4, 1.7, 0.4]);
    let wiring = Wiring {
        crossing_edges: vec![(4, 3), (3, 5), (6, 1), (2, 4)],
        paths: vec![(4, 4), (3, 3), (5, 6), (1, 2)],
    };
    let rest = (vec![(5, 6), (1, 0), (0, 2)], Pen::solid(GREY, 2.0));
    let shortest = shortest_first(&wiring, &base.points).swap_remove(0);
    let panel = |name: &str, edges: Vec<Edge>, pen: Pen| Panel {
        title: format!("{name}, of length {:.2}", total(&base.points, &edges)),
        backdrop: Backdrop::NumberedStrip,
        layers: vec![rest.clone(), (edges, pen)],
        separator: Some(SEPARATOR_X),
        ..base.clone()
    };
    Diagram {
        title: "A reconnection".into(),
        panels: vec![
            panel("F", wiring.crossing_edges, INK_PEN),
            panel("F′", shortest, RED_PEN),
        ],
        legend: vec![
            CROSSING_EDGES,
            (RED_PEN, "a reconnection F′"),
            (rest.1, PATHS.1),
            SEPARATOR,
        ],
    }
}

/// A family's points at these places, with F.
fn cut_tour(family: &Family, points: Vec<[f64; 2]>, width: f64) -> Panel {
    Panel {
        title: String::new(),
        backdrop: Backdrop::NumberedStrip,
        width,
        points,
        names: family.names.clone(),
        layers: vec![(family.wiring.crossing_edges.clone(), INK_PEN)],
        paths: family.wiring.connections(),
        separator: Some(SEPARATOR_X),
    }
}

/// Each family in its first ordering, with heights that follow the tour so that the edges stay
/// apart.
pub fn families(families: &[Family]) -> Diagram {
    const WIDTH: f64 = 3.0;
    let panel = |family: &Family| {
        let edges = &family.wiring.crossing_edges;
        let place = |(point, &x): (usize, &i32)| {
            let touching = edges
                .iter()
                .positions(|&(p, q)| p == point || q == point)
                .collect_vec();
            // The first edge lies just above the middle and the last just below, with the others
            // outside.
            let levels = touching
                .iter()
                .map(|edge| (edge + edges.len() / 2) % edges.len());
            let share = levels.sum::<usize>() as f64 / (touching.len() * (edges.len() - 1)) as f64;
            [f64::from(x), WIDTH * share]
        };
        let points = family.orderings[0].iter().enumerate().map(place).collect();
        Panel {
            title: format!(
                "{}: one of {} orderings",
                family.label(),
                family.orderings.len()
            ),
            ..cut_tour(family, points, WIDTH)
        }
    };
    Diagram {
        title: "The families. Every y is free.".into(),
        panels: families.iter().map(panel).collect(),
        legend: vec![CROSSING_EDGES, PATHS, SEPARATOR],
    }
}

/// A scenario at its tie, with the certificate's two reconnections. Without a tie, its middle with
/// the two that are shortest there.
fn scenario_panels(run: &Run, index: usize) -> Vec<Panel> {
    let (scenario, delta) = (&run.tight_scenarios[index], &run.parameters.delta);
    let (family, tie) = (&run.families[scenario.family], run.tie(scenario));
    let width = approximate_square(delta).sqrt();
    let place = |(point, &x): (usize, &i32)| {
        let (low, high) = scenario.y[point];
        let share = match &tie {
            Some(tie) => tie.heights[point] as f64 / tie.grid as f64,
            None => (low + high) as f64 / (2u64 << run.prover.final_depth) as f64,
        };
        [f64::from(x), width * share]
    };
    let points = scenario.x.iter().enumerate().map(place).collect();
    let mut base = cut_tour(family, points, width);
    for (point, name) in base.names.iter_mut().enumerate() {
        if let Some(number) = run.paper_number(scenario, point) {
            *name = indexed('q', number);
        }
    }

    let crossing = &family.wiring.crossing_edges;
    let its_length = |edges: &[Edge]| format!("of length {:.2}", total(&base.points, edges));
    let mut reconnections = Vec::new();
    if let Some(tie) = &tie {
        let y = notation::root(&tie.height_squared(tie.inner, delta));
        reconnections.push((tie.above.edges.clone(), format!("for y ≥ {y}")));
        reconnections.push((tie.below.edges.clone(), format!("for y ≤ {y}")));
    } else {
        for edges in shortest_first(&family.wiring, &base.points) {
            let remark = its_length(&edges);
            reconnections.push((edges, remark));
        }
    }
    let label = scenario_label(index);
    let mut panels = vec![Panel {
        title: format!("{label}: F, {}", its_length(crossing)),
        ..base.clone()
    }];
    let kinds = [("F′₁", RED_PEN), ("F′₂", BLUE_PEN)];
    for ((edges, remark), (name, pen)) in reconnections.into_iter().zip(kinds) {
        panels.push(Panel {
            title: format!("{label}: {name}, {remark}"),
            layers: vec![(crossing.clone(), DROPPED_PEN), (edges, pen)],
            ..base.clone()
        });
    }
    panels
}

/// The tight scenarios with these indices, one to a row.
pub fn scenarios(run: &Run, indices: impl IntoIterator<Item = usize>) -> Diagram {
    let rows = indices.into_iter().map(|index| scenario_panels(run, index));
    Diagram {
        title: "The scenarios that FindShorterTour leaves open".into(),
        panels: rows.flatten().collect(),
        legend: vec![
            CROSSING_EDGES,
            (RED_PEN, "the reconnection F′₁"),
            (BLUE_PEN, "the reconnection F′₂"),
            (DROPPED_PEN, "edges of F that it drops"),
            PATHS,
            SEPARATOR,
        ],
    }
}

/// The best tour within the tonicity and the shorter one, seen from the side.
fn tour_panels(refutation: &Refutation) -> [Panel; 2] {
    let exact = refutation.coordinates();
    let width = approximate_square(&refutation.width).sqrt();
    let axis = if refutation.needs_a_cylinder() {
        width / 2.0
    } else {
        0.0
    };
    let mut points = vec![[0.0, exact[0][1] + axis]];
    for (before, point) in exact.iter().tuple_windows() {
        let x = points[points.len() - 1][0] + (point[0] - before[0]).min(MAX_GAP_DRAWN);
        points.push([x, point[1] + axis]);
    }
    let shorter = &refutation.counterexample.tour;
    let crossings = |next: &usize| {
        let edges = shorter.iter().circular_tuple_windows();
        edges.filter(|&(p, q)| (p < next) != (q < next)).count()
    };
    let busiest = (1..points.len()).max_by_key(crossings);
    [(&refutation.rival, BLUE_PEN), (shorter, RED_PEN)].map(|(tour, pen)| Panel {
        title: format!(
            "tonicity {}, length {:.6}",
            tonicity_of(tour),
            length(&exact, tour)
        ),
        width,
        points: points.clone(),
        names: (1..=points.len()).map(|i| indexed('p', i)).collect(),
        layers: tour_layer(tour, pen),
        separator: busiest.map(|next| points[next - 1][0].midpoint(points[next][0])),
        ..Panel::default()
    })
}

pub fn counterexample(refutation: &Refutation) -> Diagram {
    let exact = refutation.coordinates();
    let mut title = format!(
        "A counterexample at δ = {}",
        notation::width(&refutation.width)
    );
    let mut panels = Vec::from(tour_panels(refutation));
    if refutation.needs_a_cylinder() {
        let (width, names) = (panels[0].width, panels[0].names.clone());
        let across = |point: &Vec<f64>| [point[2], point[1]].map(|y| y + width / 2.0);
        panels.push(Panel {
            title: "seen along the axis".into(),
            backdrop: Backdrop::Disc,
            width,
            points: exact.iter().map(across).collect(),
            names,
            layers: tour_layer(&refutation.counterexample.tour, RED_PEN),
            ..Panel::default()
        });
        title += ", in a cylinder seen from the side";
    }
    let mut gaps = exact.iter().tuple_windows().map(|(a, b)| b[0] - a[0]);
    if gaps.any(|gap| gap > MAX_GAP_DRAWN) {
        title += ", with wide gaps drawn shorter";
    }
    let best = match refutation.tonicity {
        2 => "the best bitonic tour",
        _ => "the best tour within the tonicity",
    };
    Diagram {
        title,
        panels,
        legend: vec![
            (BLUE_PEN, best),
            (RED_PEN, "a shorter tour"),
            (SEPARATOR_PEN, "a line that it crosses too often"),
        ],
    }
}
