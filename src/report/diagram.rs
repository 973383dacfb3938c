//! Panels of points and edges in a strip, with a legend: as one SVG file, or as a page's figure.

use itertools::Itertools;

use super::canvas::{Canvas, GREY, INK, PALE, Pen, Pixel, Viewport};
use super::html::{self, escape};
use super::notation::signed;
use crate::geometry::Edge;

const PANEL_WIDTH: f64 = 300.0;
const PANELS_PER_ROW: usize = 3;
/// The most room that a panel's points take, in pixels.
const MAX_EXTENT: [f64; 2] = [232.0, 165.0];
/// Room for the title and labels above the strip, and for labels and x-coordinates below it.
const ABOVE: f64 = 52.0;
const BELOW: f64 = 44.0;
/// The height of a row of the legend.
const LINE: f64 = 22.0;

pub const PATH_PEN: Pen = Pen::dashed(GREY, 2.0);
pub const SEPARATOR_PEN: Pen = Pen::dashed(INK, 1.0);

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Backdrop {
    #[default]
    Strip,
    /// With each point's x written below.
    NumberedStrip,
    /// A cylinder, seen along its axis. Both coordinates run from 0 to the width.
    Disc,
}

#[derive(Clone, Default)]
pub struct Panel {
    pub title: String,
    pub backdrop: Backdrop,
    /// δ.
    pub width: f64,
    pub points: Vec<[f64; 2]>,
    /// Empty if the points have no labels.
    pub names: Vec<String>,
    /// Later ones are drawn over earlier ones.
    pub layers: Vec<(Vec<Edge>, Pen)>,
    /// The ends of paths, which are drawn as curves away from the separator.
    pub paths: Vec<Edge>,
    pub separator: Option<f64>,
}

impl Panel {
    fn x_range(&self) -> [f64; 2] {
        if self.backdrop == Backdrop::Disc {
            return [0.0, self.width];
        }
        let xs = self.points.iter().map(|point| point[0]);
        xs.minmax().into_option().unwrap_or_default().into()
    }

    /// `scale` is in pixels to a unit.
    fn draw(&self, canvas: &mut Canvas, [left, top]: Pixel, scale: f64) {
        let [min, max] = self.x_range();
        let size = [scale * (max - min), scale * self.width];
        let frame = Viewport {
            corner: [left + (PANEL_WIDTH - size[0]) / 2.0, top + ABOVE],
            size,
            x: [min, max],
            y: [0.0, self.width],
        };
        let middle = left + PANEL_WIDTH / 2.0;
        canvas.label([middle, top + 20.0], &self.title, "middle", INK);
        self.draw_backdrop(canvas, &frame);

        let at = |point: usize| frame.place(self.points[point]);
        for &(p, q) in &self.paths {
            let outward = if self.points[p][0] < 0.0 {
                at(p)[0].min(at(q)[0]) - 30.0
            } else {
                at(p)[0].max(at(q)[0]) + 30.0
            };
            let control = [outward, at(p)[1].midpoint(at(q)[1])];
            canvas.arc(at(p), control, at(q), PATH_PEN);
        }
        for (edges, pen) in &self.layers {
            canvas.lines(edges.iter().map(|&(p, q)| [at(p), at(q)]), *pen);
        }
        for point in 0..self.points.len() {
            canvas.dot(at(point), 3.5, INK);
        }
        for (point, name) in self.names.iter().enumerate() {
            let ([x, y], [right, up]) = (at(point), self.free_side(point));
            let anchor = ["end", "middle", "start"][(right + 1.0) as usize];
            canvas.label([x + 8.0 * right, y + 4.0 - 14.0 * up], name, anchor, INK);
        }
    }

    fn draw_backdrop(&self, canvas: &mut Canvas, frame: &Viewport) {
        let ([left, top], [width, height]) = (frame.corner, frame.size);
        if self.backdrop == Backdrop::Disc {
            let centre = [left + width / 2.0, top + height / 2.0];
            return canvas.dot(centre, (5.0 * width).round() / 10.0, PALE);
        }
        canvas.rectangle([left - 14.0, top], [width + 28.0, height], PALE);
        let vertical = |x: f64| [frame.place([x, 0.0]), frame.place([x, self.width])];
        let columns = self.points.iter().map(|point| vertical(point[0]));
        canvas.lines(columns, Pen::solid("#dddddd", 1.0));
        if let Some(x) = self.separator {
            canvas.lines([vertical(x)], SEPARATOR_PEN);
        }
        if self.backdrop == Backdrop::NumberedStrip {
            let level = top + height + 35.0;
            canvas.sized_label([left - 14.0, level], "x", "end", "#666666", 11.0);
            for &[x, _] in &self.points {
                let place = [frame.place([x, 0.0])[0], level];
                canvas.sized_label(place, &signed(x), "middle", "#666666", 11.0);
            }
        }
    }

    /// The direction from a point in which its label meets no edge: out of the strip, or away from
    /// its edges.
    fn free_side(&self, point: usize) -> [f64; 2] {
        let [x, y] = self.points[point];
        if self.backdrop == Backdrop::Disc {
            return [x, y].map(|value| (2.0 * value / self.width - 1.0).round());
        }
        if (y / self.width - 0.5).abs() > 0.45 {
            return [0.0, (y - self.width / 2.0).signum()];
        }
        let drawn = self.layers.iter().flat_map(|(edges, _)| edges);
        let edges = drawn.chain(&self.paths);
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

pub struct Diagram {
    pub title: String,
    pub panels: Vec<Panel>,
    pub legend: Vec<(Pen, &'static str)>,
}

impl Diagram {
    /// The scale that all panels share, and the height of each.
    fn scale_and_height(&self) -> (f64, f64) {
        let (mut scale, mut widest) = (f64::MAX, 0f64);
        for panel in &self.panels {
            let [min, max] = panel.x_range();
            scale = scale.min(MAX_EXTENT[0] / (max - min));
            widest = widest.max(panel.width);
        }
        scale = scale.min(MAX_EXTENT[1] / widest);
        (scale, (ABOVE + scale * widest + BELOW).ceil())
    }

    /// One sheet, with the title above and the legend below.
    pub fn to_svg(&self) -> String {
        let (scale, height) = self.scale_and_height();
        let columns = self.panels.len().clamp(2, PANELS_PER_ROW);
        let corner = |index: usize, top: f64, step: f64| {
            let (row, column) = (index / columns, index % columns);
            [PANEL_WIDTH * column as f64, top + step * row as f64]
        };
        let rows = |count: usize| count.div_ceil(columns) as f64;
        let panels_top = 1.5 * LINE;
        let legend_top = panels_top + height * rows(self.panels.len());
        let size = [
            PANEL_WIDTH * columns as f64,
            legend_top + LINE * (rows(self.legend.len()) + 0.5),
        ];
        let mut canvas = Canvas::new(&self.title, size);
        canvas.sized_label([size[0] / 2.0, LINE], &self.title, "middle", INK, 15.0);
        for (index, panel) in self.panels.iter().enumerate() {
            panel.draw(&mut canvas, corner(index, panels_top, height), scale);
        }
        for (index, (pen, meaning)) in self.legend.iter().enumerate() {
            let [x, y] = corner(index, legend_top + LINE / 2.0, LINE);
            canvas.lines([[[x + 20.0, y], [x + 44.0, y]]], *pen);
            canvas.label([x + 52.0, y + 4.5], meaning, "start", INK);
        }
        canvas.finish()
    }

    /// Each panel is a picture of its own, so that a narrow page can stack them. `caption` is
    /// prose, with formulas between dollar signs.
    pub fn to_html(&self, caption: &str) -> String {
        let (scale, height) = self.scale_and_height();
        let mut pictures = String::new();
        for panel in &self.panels {
            let mut canvas = Canvas::new(&panel.title, [PANEL_WIDTH, height]);
            panel.draw(&mut canvas, [0.0, 0.0], scale);
            pictures += &canvas.finish();
        }
        let content = format!(
            "<div class=\"panels\">\n{pictures}</div>\n{}",
            legend(&self.legend)
        );
        html::figure(&content, &html::prose(caption))
    }
}

/// A sample of each pen with its meaning, as HTML.
pub fn legend(entries: &[(Pen, &str)]) -> String {
    let item = |(pen, meaning): &(Pen, &str)| {
        format!(
            "<li><span style=\"border-top:{}px {} {}\"></span>{}</li>\n",
            pen.width,
            if pen.dashed { "dashed" } else { "solid" },
            pen.colour,
            escape(meaning)
        )
    };
    format!(
        "<ul class=\"legend\" aria-label=\"Legend\">\n{}</ul>\n",
        entries.iter().map(item).join("")
    )
}
