//! A route along a straight strip, wrapped into rows like a text. Under each row stands the number of
//! edges that cross the strip there.

use std::ops::Range;

use itertools::Itertools;

use super::Route;
use super::figure::{Figure, legend};
use crate::report::canvas::{GREY, INK, PALE, Pen, Pixel, RED, Viewport};
use crate::solvers::Arranged;
use crate::text::six_digits;

const LEFT: f64 = 60.0;
const WIDTH: f64 = 1100.0;
/// This many points are easily told apart in one row.
pub const POINTS_PER_ROW: usize = 110;
const MAX_ROWS: usize = 12;
/// With more points than this in a row, the busiest stretch also gets a row of its own.
const BLURRED_ROW: usize = 5 * POINTS_PER_ROW;
/// A row is at least this many times as long as the strip is wide, unless it is the only one.
const LEAST_ROW_ASPECT: f64 = 4.0;
/// A thinner row is stretched to this height.
const LEAST_HEIGHT: f64 = 50.0;
const HEADING: f64 = 56.0;
/// The space above and below a row's points, for their names.
const PADDING: f64 = 18.0;
const PROFILE_HEIGHT: f64 = 24.0;
/// The space of a row's caption, padding and profile.
const ROW_EXTRA: f64 = 2.0 * PADDING + PROFILE_HEIGHT + 50.0;

/// A stretch of the strip.
struct Stretch {
    along: [f64; 2],
    /// The sorted points in it.
    points: Range<usize>,
    is_close_up: bool,
}

struct Drawing<'a> {
    /// Each sorted point, along and across the strip.
    places: &'a [[f64; 2]],
    across: [f64; 2],
    is_projected: bool,
    route: &'a Route<'a>,
    crossings: Vec<usize>,
}

/// Draws the routes one below the other, in the same rows.
pub fn draw(Arranged { strip, sorted, .. }: &Arranged, routes: &[Route]) -> String {
    let places = (sorted.iter())
        .map(|point| [strip.along(point), strip.across(point)])
        .collect_vec();
    let across = places.iter().map(|place| place[1]).minmax();
    let drawing = |route| Drawing {
        places: &places,
        across: across.into_option().unwrap_or_default().into(),
        is_projected: sorted.dimension() > 2,
        route,
        crossings: route.kind.crossings(route.stops),
    };
    let drawings = routes.iter().map(drawing).collect_vec();
    let rows = drawings[0].rows();
    let heights = rows
        .iter()
        .map(|row| drawings[0].height(row) + ROW_EXTRA)
        .collect_vec();
    let height = (HEADING + heights.iter().sum::<f64>()) * routes.len() as f64;
    let title = format!("A {} and its tonicity", routes[0].kind.name());
    let (mut figure, mut top) = (Figure::new(&title, [2.0 * LEFT + WIDTH, height]), 0.0);
    for drawing in &drawings {
        figure.text([LEFT, top + 22.0], drawing.route.caption, INK);
        figure.text([LEFT, top + 42.0], &legend(drawing.route), GREY);
        top += HEADING;
        for (row, height) in rows.iter().zip(&heights) {
            drawing.row(&mut figure, row, top);
            top += height;
        }
    }
    figure.canvas.finish()
}

impl Drawing<'_> {
    /// Rows of one length that cover the strip, and perhaps a close-up.
    fn rows(&self) -> Vec<Stretch> {
        let n = self.places.len();
        let (start, end) = (self.places[0][0], self.places[n - 1][0]);
        let aspect = (end - start) / (self.across[1] - self.across[0]);
        let count = n
            .div_ceil(POINTS_PER_ROW)
            .min((aspect / LEAST_ROW_ASPECT) as usize)
            .clamp(1, MAX_ROWS);
        let cut = |row: usize| {
            if row == count {
                end
            } else {
                start + (end - start) * row as f64 / count as f64
            }
        };
        let mut rows = (0..count)
            .map(|row| self.row_between(cut(row), cut(row + 1)))
            .collect_vec();
        if n > BLURRED_ROW * count {
            let gaps =
                (0..n - 1).filter(|&point| self.places[point][0] < self.places[point + 1][0]);
            let busiest = gaps.max_by_key(|&point| self.crossings[point]).unwrap_or(0);
            let first = busiest
                .saturating_sub(POINTS_PER_ROW / 2)
                .min(n - POINTS_PER_ROW);
            let row = self.row_between(
                self.places[first][0],
                self.places[first + POINTS_PER_ROW - 1][0],
            );
            // Around a curve, such a stretch would be a mere sliver of the strip.
            if self.true_height(&row) <= WIDTH / 2.0 {
                rows.push(Stretch {
                    is_close_up: true,
                    ..row
                });
            }
        }
        rows
    }

    fn row_between(&self, start: f64, end: f64) -> Stretch {
        let first = self.places.partition_point(|place| place[0] < start);
        let past = self.places.partition_point(|place| place[0] <= end);
        Stretch {
            along: [start, end],
            points: first..past,
            is_close_up: false,
        }
    }

    fn true_height(
        &self,
        Stretch {
            along: [start, end],
            ..
        }: &Stretch,
    ) -> f64 {
        if end > start {
            (self.across[1] - self.across[0]) / (end - start) * WIDTH
        } else {
            0.0
        }
    }

    fn height(&self, row: &Stretch) -> f64 {
        self.true_height(row).clamp(LEAST_HEIGHT, WIDTH)
    }

    fn caption(&self, row: &Stretch) -> String {
        let mut text = match row.points.len() {
            0 => "No points".into(),
            _ => format!(
                "Points {} to {} along the strip",
                row.points.start + 1,
                row.points.end
            ),
        };
        if row.is_close_up {
            text += ", a close-up of the most crossing edges";
        }
        if self.is_projected {
            text += ", projected";
        }
        let stretch = self.height(row) / self.true_height(row);
        if stretch != 1.0 && stretch.is_finite() {
            text += &format!(
                ", width drawn ×{}",
                six_digits((stretch * 100.0).round() / 100.0)
            );
        }
        text
    }

    fn row(&self, figure: &mut Figure, row: &Stretch, top: f64) {
        let (height, caption) = (self.height(row), self.caption(row));
        let view = Viewport {
            corner: [LEFT, top + 18.0 + PADDING],
            size: [WIDTH, height],
            x: row.along,
            y: self.across,
        };
        figure.text([LEFT, top + 12.0], &caption, GREY);
        figure.scale(
            [LEFT + WIDTH - 200.0, top + 10.0],
            WIDTH / (row.along[1] - row.along[0]),
            150.0,
            "",
        );
        figure.canvas.rectangle(view.corner, view.size, PALE);
        self.profile(figure, row, view.corner[1] + height + PADDING);
        let pixel = |point: usize| view.place(self.places[point]);
        let edges = self.route.kind.edges(self.route.stops);
        let visible =
            edges.filter(|&(a, b)| a.min(b) < row.points.end && a.max(b) >= row.points.start);
        let mean_edge = figure.edges(visible.map(|(a, b)| self.clipped(&view, a, b)));
        figure.ends(self.route, |point| row.points.contains(&point), pixel);
        if row.points.len() <= BLURRED_ROW {
            figure.points(
                self.route,
                row.points.clone().map(|point| (point, pixel(point))),
                mean_edge,
            );
        }
    }

    /// The part of an edge that lies in the view.
    fn clipped(&self, view: &Viewport, from: usize, to: usize) -> [Pixel; 2] {
        let ([x0, y0], [x1, y1]) = (self.places[from], self.places[to]);
        [[x0, y0], [x1, y1]].map(|[x, y]| match x.clamp(view.x[0], view.x[1]) {
            cut if cut == x => view.place([x, y]),
            cut => view.place([cut, y0 + (cut - x0) / (x1 - x0) * (y1 - y0)]),
        })
    }

    /// The most crossing edges in each column of pixels.
    fn columns(&self, row: &Stretch) -> Vec<usize> {
        let [start, end] = row.along;
        let column = |point: usize| {
            ((self.places[point][0].clamp(start, end) - start) / (end - start) * WIDTH) as usize
        };
        let mut columns = vec![0; WIDTH as usize + 1];
        for point in row.points.start.saturating_sub(1)..row.points.end.min(self.places.len() - 1) {
            if self.places[point][0] < self.places[point + 1][0] {
                let (from, to) = (column(point), column(point + 1));
                for most in &mut columns[from..to.max(from + 1)] {
                    *most = self.crossings[point].max(*most);
                }
            }
        }
        columns.truncate(WIDTH as usize);
        columns
    }

    fn profile(&self, figure: &mut Figure, row: &Stretch, top: f64) {
        let columns = self.columns(row);
        let most = columns.iter().copied().fold(4, usize::max);
        let level = |count: usize| top + PROFILE_HEIGHT * (1.0 - count as f64 / most as f64);
        let (mut corners, mut x) = (Vec::new(), LEFT);
        for run in columns.chunk_by(|a, b| a == b) {
            corners.push([x, level(run[0])]);
            x += run.len() as f64;
            corners.push([x, level(run[0])]);
        }
        figure.keep_clear([0.0, top], [2.0 * LEFT + WIDTH, PROFILE_HEIGHT + 20.0]);
        let (canvas, below) = (&mut figure.canvas, level(0) + 16.0);
        canvas.lines(
            [[[LEFT, level(0)], [LEFT + WIDTH, level(0)]]],
            Pen::solid(GREY, 0.6),
        );
        canvas.lines([corners], Pen::solid(RED, 1.2));
        for count in [0, most] {
            canvas.label(
                [LEFT - 8.0, level(count) + 4.0],
                &count.to_string(),
                "end",
                RED,
            );
        }
        canvas.label([LEFT, below], &six_digits(row.along[0]), "start", GREY);
        canvas.label([LEFT + WIDTH / 2.0, below], "crossing edges", "middle", RED);
        canvas.label(
            [LEFT + WIDTH, below],
            &six_digits(row.along[1]),
            "end",
            GREY,
        );
    }
}
