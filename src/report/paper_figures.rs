//! The figures of the paper's Section 2.

use itertools::Itertools;

use super::canvas::{BLUE, Canvas, GREY, INK, PALE, Pen, RED, Viewport};
use super::paper_tables::scenario_label;
use crate::geometry::Edge;
use crate::proof::cases::Family;
use crate::proof::kernel::checker::counterexample::tonicity_of;
use crate::proof::search::approximate_square;
use crate::proof::theorem::paper::Run;
use crate::proof::theorem::refutation::{Refutation, length};

const PANEL: [f64; 2] = [300.0, 250.0];
const PANELS_PER_ROW: usize = 3;
const MAX_SCENARIOS_DRAWN: usize = 4;

/// Points in a strip, with some edges in one colour.
struct Panel<'a> {
    title: String,
    points: &'a [[f64; 2]],
    names: &'a [String],
    width: f64,
    edges: Vec<Edge>,
    colour: &'static str,
    /// Drawn as dashed curves, with the separator. `None` for a whole tour.
    paths: Option<Vec<Edge>>,
}

impl Panel<'_> {
    fn draw(&self, canvas: &mut Canvas, [left, top]: [f64; 2]) {
        let (min, max) = self
            .points
            .iter()
            .map(|point| point[0])
            .minmax()
            .into_option()
            .unwrap_or_default();
        let scale = ((PANEL[0] - 70.0) / (max - min)).min((PANEL[1] - 90.0) / self.width);
        let size = [scale * (max - min), scale * self.width];
        let corner = [left + (PANEL[0] - size[0]) / 2.0, top + 55.0];
        let frame = Viewport {
            corner,
            size,
            x: [min, max],
            y: [0.0, self.width],
        };
        canvas.label(
            [left + PANEL[0] / 2.0, top + 24.0],
            &self.title,
            "middle",
            self.colour,
        );
        canvas.rectangle(
            [corner[0] - 14.0, corner[1]],
            [size[0] + 28.0, size[1]],
            PALE,
        );
        let vertical = |x: f64| [frame.place([x, 0.0]), frame.place([x, self.width])];
        canvas.lines(
            self.points.iter().map(|point| vertical(point[0])),
            Pen::solid("#dddddd", 1.0),
        );
        let at = |point: usize| frame.place(self.points[point]);
        if let Some(paths) = &self.paths {
            canvas.lines([vertical(-0.5)], Pen::dashed(GREY, 1.0));
            for &(p, q) in paths {
                let outward = if self.points[p][0] < 0.0 {
                    at(p)[0].min(at(q)[0]) - 30.0
                } else {
                    at(p)[0].max(at(q)[0]) + 30.0
                };
                canvas.arc(
                    at(p),
                    [outward, at(p)[1].midpoint(at(q)[1])],
                    at(q),
                    Pen::dashed(GREY, 2.0),
                );
            }
        }
        canvas.lines(
            self.edges.iter().map(|&(p, q)| [at(p), at(q)]),
            Pen::solid(self.colour, 2.0),
        );
        for (point, name) in self.names.iter().enumerate() {
            let [x, y] = at(point);
            canvas.dot([x, y], 4.0, INK);
            let [right, up] = self.free_side(point);
            let anchor = ["end", "middle", "start"][(right + 1.0) as usize];
            canvas.label([x + 8.0 * right, y + 4.5 - 14.0 * up], name, anchor, INK);
        }
    }

    /// The direction from a point in which its label meets no edge: out of the strip, or away from
    /// its edges.
    fn free_side(&self, point: usize) -> [f64; 2] {
        let [x, y] = self.points[point];
        if (y / self.width - 0.5).abs() > 0.45 {
            return [0.0, (y - self.width / 2.0).signum()];
        }
        let edges = self.edges.iter().chain(self.paths.iter().flatten());
        let others = edges
            .filter(|&&(p, q)| p == point || q == point)
            .map(|&(p, q)| self.points[p + q - point]);
        let nearest_edge = |&[right, up]: &[f64; 2]| {
            let cosine = |[to_x, to_y]: [f64; 2]| {
                (right * (to_x - x) + up * (to_y - y)) / libm::hypot(to_x - x, to_y - y)
            };
            others.clone().map(cosine).fold(-1.0, f64::max)
        };
        let sides = [[0.0, 1.0], [0.0, -1.0], [-1.0, 0.0], [1.0, 0.0]];
        sides
            .into_iter()
            .min_by(|a, b| nearest_edge(a).total_cmp(&nearest_edge(b)))
            .expect("there are sides")
    }
}

fn sheet(title: &str, panels: &[Panel], legend: &str) -> String {
    let rows = panels.len().div_ceil(PANELS_PER_ROW) as f64;
    let size = [
        PANEL[0] * panels.len().clamp(2, PANELS_PER_ROW) as f64,
        PANEL[1] * rows + 25.0,
    ];
    let mut canvas = Canvas::new(title, size);
    for (index, panel) in panels.iter().enumerate() {
        let (row, column) = (index / PANELS_PER_ROW, index % PANELS_PER_ROW);
        panel.draw(
            &mut canvas,
            [PANEL[0] * column as f64, PANEL[1] * row as f64],
        );
    }
    canvas.label([size[0] / 2.0, size[1] - 10.0], legend, "middle", INK);
    canvas.finish()
}

/// Each family in its first ordering, with heights that follow the tour so that the edges stay
/// apart.
pub fn families(families: &[Family]) -> String {
    let layout = |family: &Family| {
        let edges = &family.wiring.crossing_edges;
        let height = |point: usize| {
            let touching = edges
                .iter()
                .positions(|&(p, q)| p == point || q == point)
                .collect_vec();
            // The first edge lies just above the middle and the last just below, with the others
            // outside.
            let levels = touching
                .iter()
                .map(|edge| (edge + edges.len() / 2) % edges.len());
            3.0 * levels.sum::<usize>() as f64 / (touching.len() * (edges.len() - 1)) as f64
        };
        family.orderings[0]
            .iter()
            .enumerate()
            .map(|(point, &x)| [f64::from(x), height(point)])
            .collect_vec()
    };
    let layouts = families.iter().map(layout).collect_vec();
    let panels = families.iter().zip(&layouts).map(|(family, points)| Panel {
        title: format!(
            "{}: one of {} orderings",
            family.label(),
            family.orderings.len()
        ),
        points,
        names: &family.names,
        width: 3.0,
        edges: family.wiring.crossing_edges.clone(),
        colour: INK,
        paths: Some(family.wiring.connections()),
    });
    let legend = "Solid: F. Dashed curves: the rest of the tour. Dashed line: the separator. Every y is free.";
    sheet("The families", &panels.collect_vec(), legend)
}

/// The middle of each tight scenario, with F and the two shortest alternatives there.
pub fn tight_scenarios(run: &Run) -> Option<String> {
    let width = approximate_square(&run.parameters.delta).sqrt();
    let unit = width / (2u64 << run.prover.final_depth) as f64;
    let scenarios = &run.tight_scenarios[..run.tight_scenarios.len().min(MAX_SCENARIOS_DRAWN)];
    let middles = (scenarios.iter())
        .map(|scenario| {
            scenario
                .x
                .iter()
                .zip(&scenario.y)
                .map(|(&x, y)| [f64::from(x), (y.0 + y.1) as f64 * unit])
                .collect_vec()
        })
        .collect_vec();
    let mut panels = Vec::new();
    for (index, (scenario, points)) in scenarios.iter().zip(&middles).enumerate() {
        let family = &run.families[scenario.family];
        let total = |edges: &[Edge]| {
            edges
                .iter()
                .map(|&(p, q)| length(points, &[p, q]) / 2.0)
                .sum::<f64>()
        };
        let shortest = family
            .wiring
            .alternatives()
            .into_iter()
            .sorted_by(|a, b| total(a).total_cmp(&total(b)));
        let edge_sets = [family.wiring.crossing_edges.clone()]
            .into_iter()
            .chain(shortest);
        for (edges, (name, colour)) in edge_sets.zip([("F", INK), ("F′₁", RED), ("F′₂", BLUE)])
        {
            let title = format!(
                "{}: {name}, length {:.2}",
                scenario_label(index),
                total(&edges)
            );
            let paths = Some(family.wiring.connections());
            panels.push(Panel {
                title,
                points,
                names: &family.names,
                width,
                edges,
                colour,
                paths,
            });
        }
    }
    let legend =
        "Each row: a tight scenario with its crossing edges F and its two shortest reconnections.";
    (!panels.is_empty()).then(|| {
        sheet(
            "The scenarios that FindShorterTour leaves open",
            &panels,
            legend,
        )
    })
}

pub fn counterexample(refutation: &Refutation) -> String {
    let exact = refutation.coordinates();
    // Far points are drawn near, so that the others can be seen.
    let width = approximate_square(&refutation.width).sqrt();
    let floor = if refutation.needs_a_cylinder() {
        -width / 2.0
    } else {
        0.0
    };
    let side_view = exact
        .iter()
        .map(|point| [point[0], point[1] - floor])
        .collect_vec();
    let mut points = side_view.clone();
    for index in 1..points.len() {
        points[index][0] = points[index - 1][0] + (exact[index][0] - exact[index - 1][0]).min(3.0);
    }
    let names = (1..=points.len())
        .map(|point| format!("p{point}"))
        .collect_vec();
    let panels = [
        (&refutation.rival, BLUE),
        (&refutation.counterexample.tour, RED),
    ]
    .map(|(tour, colour)| Panel {
        title: format!(
            "tonicity {}, length {:.6}",
            tonicity_of(tour),
            length(&exact, tour)
        ),
        points: &points,
        names: &names,
        width,
        edges: tour.iter().copied().circular_tuple_windows().collect(),
        colour,
        paths: None,
    });
    let scale = if refutation.needs_a_cylinder() {
        " The cylinder is seen from the side."
    } else if points == side_view {
        ""
    } else {
        " Wide gaps are shortened."
    };
    let legend = format!(
        "δ = {}: the best tour of tonicity {}, and a shorter one.{scale}",
        refutation.width, refutation.tonicity
    );
    sheet("A counterexample", &panels, &legend)
}
