//! What rows and maps both draw: edges, points, the start and direction, names and a scale. A figure
//! remembers its ink, so that names go only where there is room.

use std::f64::consts::FRAC_PI_6;

use super::Route;
use super::ink::Ink;
use crate::geometry::RouteKind;
use crate::report::canvas::{BLUE, Canvas, GREEN, INK, Pen, Pixel, RED};
use crate::text::{quoted, six_digits};

/// Among more edges than this, one that inks no new pixel is left out, which keeps the file small.
const MOST_WHOLE_EDGES: usize = 20_000;
/// Dots that are closer than this on average, in pixels, would hide the line.
const LEAST_DOT_SPACING: f64 = 3.0;
const DOT_RADIUS: f64 = 2.0;
const END_RADIUS: f64 = 6.0;
/// An edge gets an arrowhead if it is this long, in pixels, and the last one is this far back.
const ARROW_EDGE: f64 = 18.0;
const ARROW_SPACING: f64 = 160.0;
/// The start's arrow points at the first stop that is this far away.
const START_ARROW: f64 = 24.0;
/// In a denser picture no name would tell which point it belongs to.
const MOST_NAMED_POINTS: usize = 5000;
const LONGEST_NAME: usize = 40;
const NAME_HEIGHT: f64 = 11.0;
const TEXT_HEIGHT: f64 = 13.0;

pub struct Figure {
    pub canvas: Canvas,
    ink: Ink,
}

fn distance(a: Pixel, b: Pixel) -> f64 {
    libm::hypot(a[0] - b[0], a[1] - b[1])
}

/// A generous guess, since the viewer chooses the font.
fn text_width(text: &str, height: f64) -> f64 {
    let share = |letter: char| match letter {
        'A'..='Z' | 'm' | 'w' => 0.8,
        ..'\u{530}' => 0.62,
        _ => 1.0,
    };
    height * text.chars().map(share).sum::<f64>()
}

impl Figure {
    pub fn new(title: &str, size: [f64; 2]) -> Self {
        Self {
            canvas: Canvas::new(title, size),
            ink: Ink::new(size),
        }
    }

    /// Text that starts at `[x, y]`, and that names keep clear of.
    pub fn text(&mut self, [x, y]: Pixel, text: &str, colour: &str) {
        self.canvas.label([x, y], text, "start", colour);
        self.keep_clear(
            [x, y - TEXT_HEIGHT],
            [text_width(text, TEXT_HEIGHT), TEXT_HEIGHT + 3.0],
        );
    }

    pub fn keep_clear(&mut self, corner: Pixel, size: [f64; 2]) {
        self.ink.mark_box(corner, size);
    }

    /// The edges come in the route's order and direction. Returns their mean length.
    pub fn edges(&mut self, edges: impl Iterator<Item = [Pixel; 2]> + Clone) -> f64 {
        let (count, length) = (edges.clone()).fold((0, 0.0), |(count, sum), [a, b]| {
            (count + 1, sum + distance(a, b))
        });
        let (is_thinned, mut since_arrow) = (count > MOST_WHOLE_EDGES, ARROW_SPACING / 2.0);
        let (ink, mut arrows) = (&mut self.ink, Vec::new());
        let visible = edges.filter_map(|edge| {
            since_arrow += distance(edge[0], edge[1]);
            if !is_thinned
                && since_arrow >= ARROW_SPACING
                && distance(edge[0], edge[1]) >= ARROW_EDGE
            {
                arrows.push(edge);
                since_arrow = 0.0;
            }
            let edge = if is_thinned {
                edge.map(|end| end.map(f64::round))
            } else {
                edge
            };
            (ink.mark_line(edge) || !is_thinned).then_some(edge)
        });
        self.canvas.segments(visible, Pen::solid(BLUE, 1.2));
        for [from, to] in arrows {
            self.arrowhead(
                from,
                [0, 1].map(|axis| from[axis] + 0.6 * (to[axis] - from[axis])),
                Pen::solid(BLUE, 1.2),
            );
        }
        length / count.max(1) as f64
    }

    fn arrowhead(&mut self, from: Pixel, tip: Pixel, pen: Pen) {
        let back = libm::atan2(from[1] - tip[1], from[0] - tip[0]);
        let [left, right] = [back - FRAC_PI_6, back + FRAC_PI_6].map(|angle| {
            let (sin, cos) = libm::sincos(angle);
            [tip[0] + 7.0 * cos, tip[1] + 7.0 * sin]
        });
        self.canvas.lines([[left, tip, right]], pen);
        self.ink.mark_line([left, right]);
    }

    /// Draws and names these points, unless edges of this mean length leave no room for that.
    pub fn points(
        &mut self,
        route: &Route,
        points: impl ExactSizeIterator<Item = (usize, Pixel)> + Clone,
        mean_edge: f64,
    ) {
        let is_crowded = mean_edge < LEAST_DOT_SPACING && points.len() > 100;
        if is_crowded || points.len() > MOST_NAMED_POINTS {
            return;
        }
        for (_, pixel) in points.clone() {
            self.dot(pixel, DOT_RADIUS, INK);
        }
        for (point, pixel) in points {
            self.name(pixel, DOT_RADIUS, &(route.name)(point), INK);
        }
    }

    fn dot(&mut self, pixel: Pixel, radius: f64, colour: &str) {
        self.canvas.dot(pixel, radius, colour);
        self.keep_clear(pixel.map(|centre| centre - radius), [2.0 * radius; 2]);
    }

    /// Writes it on the first free side of its dot, if there is one.
    fn name(&mut self, [x, y]: Pixel, radius: f64, name: &str, colour: &str) {
        if name.is_empty() || name.chars().count() > LONGEST_NAME {
            return;
        }
        let (size, gap) = ([text_width(name, NAME_HEIGHT), NAME_HEIGHT], radius + 2.0);
        let [right, middle, left] = [
            (x + gap, 0.0, "start"),
            (x, 0.5, "middle"),
            (x - gap, 1.0, "end"),
        ];
        let [above, level, below] = [y - gap - size[1], y - size[1] / 2.0, y + gap];
        let sides = [
            (right, level),
            (left, level),
            (middle, above),
            (middle, below),
            (right, above),
            (right, below),
            (left, above),
            (left, below),
        ];
        for ((x, share, anchor), top) in sides {
            let corner = [x - share * size[0], top];
            if self.ink.is_free(corner, size) {
                self.canvas.sized_label(
                    [x, top + 0.82 * NAME_HEIGHT],
                    name,
                    anchor,
                    colour,
                    NAME_HEIGHT,
                );
                // With a margin, so that two names do not read as one.
                self.keep_clear([corner[0] - 4.0, top - 1.0], [size[0] + 8.0, size[1] + 2.0]);
                return;
            }
        }
    }

    /// Marks the start with its direction, and a path's end, if `shows` them. `pixel` places any point.
    pub fn ends(
        &mut self,
        route: &Route,
        shows: impl Fn(usize) -> bool,
        pixel: impl Fn(usize) -> Pixel,
    ) {
        let (first, last) = (route.stops[0], route.stops[route.stops.len() - 1]);
        if route.kind == RouteKind::Path && shows(last) {
            self.dot(pixel(last), END_RADIUS, RED);
        }
        if !shows(first) {
            return;
        }
        let start = pixel(first);
        let is_away = |&next: &Pixel| distance(start, next) >= START_ARROW;
        if let Some(next) = route.stops.iter().map(|&stop| pixel(stop)).find(is_away) {
            let share = START_ARROW / distance(start, next);
            let tip = [0, 1].map(|axis| start[axis] + share * (next[axis] - start[axis]));
            self.canvas.lines([[start, tip]], Pen::solid(GREEN, 2.4));
            self.ink.mark_line([start, tip]);
            self.arrowhead(start, tip, Pen::solid(GREEN, 2.4));
        }
        self.dot(start, END_RADIUS, GREEN);
    }

    /// A bar of a round length, at most `room` pixels long.
    pub fn scale(&mut self, [left, level]: Pixel, pixels_per_unit: f64, room: f64, unit: &str) {
        let length = libm::exp10(libm::log10(room / pixels_per_unit).floor());
        if !length.is_normal() {
            return;
        }
        let right = left + length * pixels_per_unit;
        let bar = [
            [left, level - 5.0],
            [left, level],
            [right, level],
            [right, level - 5.0],
        ];
        self.canvas.lines([bar], Pen::solid(INK, 1.2));
        self.keep_clear([left, level - 6.0], [right - left, 8.0]);
        self.text(
            [right + 8.0, level + 2.0],
            &format!("{}{unit}", six_digits(length)),
            INK,
        );
    }
}

/// What the marks at the ends mean, and whose they are.
pub fn legend(route: &Route) -> String {
    let named = |point: usize| match (route.name)(point) {
        name if name.is_empty() => name,
        name => format!(" at {}", quoted(&name)),
    };
    let mut text = format!(
        "Green: the start{}. Arrows: the direction.",
        named(route.stops[0])
    );
    if route.kind == RouteKind::Path {
        text += &format!(
            " Red: the end{}.",
            named(route.stops[route.stops.len() - 1])
        );
    }
    text
}
