//! The few SVG shapes that the figures are made of.

use itertools::Itertools;
use svg::node::element::{Circle, Path, Rectangle, Text, Title};
use svg::{Document, Node};

use crate::text::printable;

// Told apart under the common kinds of colour blindness.
pub const INK: &str = "#222222";
pub const GREY: &str = "#999999";
pub const PALE: &str = "#f1f1f1";
pub const BLUE: &str = "#0072b2";
pub const RED: &str = "#d55e00";
pub const GREEN: &str = "#009e73";

/// A position in pixels.
pub type Pixel = [f64; 2];

#[derive(Clone, Copy)]
pub struct Pen {
    pub colour: &'static str,
    pub width: f64,
    pub dashed: bool,
}

impl Pen {
    pub const fn solid(colour: &'static str, width: f64) -> Self {
        Self {
            colour,
            width,
            dashed: false,
        }
    }

    pub const fn dashed(colour: &'static str, width: f64) -> Self {
        Self {
            colour,
            width,
            dashed: true,
        }
    }
}

/// A rectangle of the canvas that shows the ranges `x` and `y`, with y upward.
#[derive(Clone, Copy)]
pub struct Viewport {
    pub corner: Pixel,
    pub size: [f64; 2],
    pub x: [f64; 2],
    pub y: [f64; 2],
}

impl Viewport {
    pub fn place(&self, [x, y]: [f64; 2]) -> Pixel {
        let share = |value: f64, [min, max]: [f64; 2]| {
            if max > min {
                (value - min) / (max - min)
            } else {
                0.5
            }
        };
        [
            self.corner[0] + self.size[0] * share(x, self.x),
            self.corner[1] + self.size[1] * (1.0 - share(y, self.y)),
        ]
    }
}

pub struct Canvas(Document);

fn rounded(value: f64) -> String {
    format!("{value:.1}")
}

fn placed_text([x, y]: Pixel, text: &str, anchor: &str, colour: &str) -> Text {
    let placed = Text::new(printable(text))
        .set("x", rounded(x))
        .set("y", rounded(y));
    placed.set("text-anchor", anchor).set("fill", colour)
}

impl Canvas {
    pub fn new(title: &str, [width, height]: [f64; 2]) -> Self {
        let document = Document::new()
            .set("viewBox", format!("0 0 {width:.0} {height:.0}"))
            .set("width", format!("{width:.0}"))
            .set("height", format!("{height:.0}"))
            .set("font-family", "sans-serif")
            .set("font-size", 13)
            .set("role", "img");
        let mut canvas = Self(document.add(Title::new(printable(title))));
        canvas.rectangle([0.0, 0.0], [width, height], "white");
        canvas
    }

    pub fn rectangle(&mut self, [x, y]: Pixel, [width, height]: [f64; 2], colour: &str) {
        let placed = Rectangle::new().set("x", rounded(x)).set("y", rounded(y));
        self.0.append(
            placed
                .set("width", rounded(width))
                .set("height", rounded(height))
                .set("fill", colour),
        );
    }

    fn path(&mut self, data: String, pen: Pen) {
        let path = Path::new()
            .set("d", data)
            .set("fill", "none")
            .set("stroke", pen.colour);
        let path = path
            .set("stroke-width", pen.width)
            .set("stroke-linejoin", "round");
        self.0.append(if pen.dashed {
            path.set("stroke-dasharray", "5 4")
        } else {
            path
        });
    }

    /// Draws each run of points as a connected line.
    pub fn lines<Run: IntoIterator<Item = Pixel>>(
        &mut self,
        runs: impl IntoIterator<Item = Run>,
        pen: Pen,
    ) {
        let run = |run: Run| {
            format!(
                "M{}",
                run.into_iter()
                    .map(|[x, y]| format!("{x:.1} {y:.1}"))
                    .join("L")
            )
        };
        self.path(runs.into_iter().map(run).collect(), pen);
    }

    /// Draws each segment, and joins those that follow one another. Whole pixels take fewer digits.
    pub fn segments(&mut self, segments: impl Iterator<Item = [Pixel; 2]>, pen: Pen) {
        let (mut data, mut last) = (String::new(), None);
        let mut write = |command: char, pixel: Pixel| {
            let [x, y] = pixel.map(|value| (value * 10.0).round() / 10.0);
            data += &format!("{command}{x} {y}");
        };
        for [from, to] in segments {
            if last != Some(from) {
                write('M', from);
            }
            write('L', to);
            last = Some(to);
        }
        self.path(data, pen);
    }

    /// A curve that bends toward `control`.
    pub fn arc(&mut self, [x0, y0]: Pixel, [cx, cy]: Pixel, [x1, y1]: Pixel, pen: Pen) {
        self.path(
            format!("M{x0:.1} {y0:.1}Q{cx:.1} {cy:.1} {x1:.1} {y1:.1}"),
            pen,
        );
    }

    pub fn dot(&mut self, [x, y]: Pixel, radius: f64, colour: &str) {
        self.0.append(
            Circle::new()
                .set("cx", rounded(x))
                .set("cy", rounded(y))
                .set("r", radius)
                .set("fill", colour),
        );
    }

    /// `anchor` is `start`, `middle` or `end`.
    pub fn label(&mut self, place: Pixel, text: &str, anchor: &str, colour: &str) {
        self.0.append(placed_text(place, text, anchor, colour));
    }

    /// With letters of this height, in pixels.
    pub fn sized_label(
        &mut self,
        place: Pixel,
        text: &str,
        anchor: &str,
        colour: &str,
        height: f64,
    ) {
        self.0
            .append(placed_text(place, text, anchor, colour).set("font-size", height));
    }

    pub fn finish(self) -> String {
        self.0.to_string() + "\n"
    }
}
