//! Draws a tour and its tonicity. A long strip is wrapped into rows, and a very long one is
//! sampled.

use std::ops::RangeInclusive;

use itertools::Itertools;

use super::canvas::{BLUE, Canvas, GREEN, GREY, INK, PALE, Pen, RED, Viewport};
use crate::geometry::tour::is_tour;
use crate::geometry::{Points, RouteKind};
use crate::solvers::{Arranged, Options};
use crate::text::six_digits;

const LEFT: f64 = 60.0;
const WIDTH: f64 = 1100.0;
const POINTS_PER_ROW: usize = 110;
const MAX_ROWS: usize = 6;
const PROFILE_HEIGHT: f64 = 36.0;
/// The space of a row's caption and profile.
const ROW_EXTRA: f64 = PROFILE_HEIGHT + 56.0;

struct Drawing<'a> {
    /// Each sorted point, along and across the strip.
    places: &'a [[f64; 2]],
    across: [f64; 2],
    is_projected: bool,
    kind: RouteKind,
    tour: &'a [usize],
    crossings: Vec<usize>,
}

/// Draws a tour as SVG. Of the options, `path` and `axis` count. `None` if the axis is no
/// coordinate, or if the tour does not visit each point once.
pub fn plot(points: &Points, tour: &[usize], options: &Options, caption: &str) -> Option<String> {
    let arranged = Arranged::new(points, options.axis)
        .ok()
        .filter(|_| is_tour(points.len(), tour))?;
    Some(plot_sorted(
        &arranged,
        RouteKind::of(options.path),
        &[(caption.to_owned(), &arranged.ranked(tour))],
    ))
}

/// Each tour is of the sorted points, and has a caption.
pub fn plot_sorted(
    Arranged { strip, sorted, .. }: &Arranged,
    kind: RouteKind,
    tours: &[(String, &[usize])],
) -> String {
    let length = strip.along(sorted.point(sorted.len() - 1)) - strip.along(sorted.point(0));
    // Rows would show only slivers of a large wide set.
    let is_wide = sorted.dimension() == 2
        && sorted.len() > MAX_ROWS * POINTS_PER_ROW
        && length < 8.0 * strip.width;
    if let ([(caption, tour)], true) = (tours, is_wide || sorted.metric().is_spherical()) {
        return super::map_plot::plot(sorted, kind, caption, tour);
    }
    let places = sorted
        .iter()
        .map(|point| [strip.along(point), strip.across(point)])
        .collect_vec();
    let across = places
        .iter()
        .map(|place| place[1])
        .minmax()
        .into_option()
        .unwrap_or_default()
        .into();
    let drawings = tours
        .iter()
        .map(|&(_, tour)| Drawing {
            places: &places,
            across,
            is_projected: sorted.dimension() > 2,
            kind,
            tour,
            crossings: kind.crossings(tour),
        })
        .collect_vec();
    let (rows, is_sampled) = drawings[0].rows();
    let overview = if is_sampled { ROW_EXTRA } else { 0.0 };
    let height = 34.0
        + overview
        + rows
            .iter()
            .map(|row| drawings[0].height(row) + ROW_EXTRA)
            .sum::<f64>();
    let mut canvas = Canvas::new(
        "A tour and its tonicity",
        [LEFT + WIDTH + 30.0, height * tours.len() as f64],
    );
    for (index, (drawing, (caption, _))) in drawings.iter().zip(tours).enumerate() {
        let mut top = height * index as f64 + 34.0;
        canvas.label([LEFT, top - 12.0], caption, "start", INK);
        if is_sampled {
            canvas.label(
                [LEFT, top + 12.0],
                &format!("Only {} of the {} points are drawn, in the stretches that the dots mark. Here are the most crossing edges along the whole strip.", rows.iter().cloned().flatten().unique().count(), places.len()),
                "start",
                GREY,
            );
            let frame = drawing.profile(&mut canvas, &(0..=places.len() - 1), top + 24.0);
            rows.iter()
                .for_each(|row| canvas.dot(frame.place([places[*row.start()][0], 0.0]), 4.0, BLUE));
            top += overview;
        }
        for row in &rows {
            drawing.row(&mut canvas, row, top);
            top += drawing.height(row) + ROW_EXTRA;
        }
    }
    canvas.finish()
}

impl Drawing<'_> {
    /// The stretches to draw, and whether they leave some points out.
    fn rows(&self) -> (Vec<RangeInclusive<usize>>, bool) {
        let last = self.places.len() - 1;
        let span =
            |row: &RangeInclusive<usize>| self.places[*row.end()][0] - self.places[*row.start()][0];
        let squares = (span(&(0..=last)) / (2.0 * (self.across[1] - self.across[0]))).max(1.0);
        let count = last.div_ceil(POINTS_PER_ROW).max(1);
        if count <= MAX_ROWS {
            let count = count.min(squares as usize);
            return (
                (0..count)
                    .map(|row| last * row / count..=last * (row + 1) / count)
                    .collect(),
                false,
            );
        }
        // Both ends, and the busiest place in each part between them.
        let parts = MAX_ROWS - 2;
        let busiest = (0..parts).map(|part| {
            let start = last * part / parts;
            let most = self.crossings[start..last * (part + 1) / parts]
                .iter()
                .position_max()
                .unwrap_or(0);
            (start + most)
                .saturating_sub(POINTS_PER_ROW / 2)
                .min(last - POINTS_PER_ROW)
        });
        let starts = [0]
            .into_iter()
            .chain(busiest)
            .chain([last - POINTS_PER_ROW]);
        let starts = starts.dedup_by(|a, b| a.abs_diff(*b) < POINTS_PER_ROW / 2);
        (
            starts.map(|start| start..=start + POINTS_PER_ROW).collect(),
            true,
        )
    }

    fn along(&self, row: &RangeInclusive<usize>) -> [f64; 2] {
        [self.places[*row.start()][0], self.places[*row.end()][0]]
    }

    fn true_height(&self, row: &RangeInclusive<usize>) -> f64 {
        let [start, end] = self.along(row);
        if end > start {
            (self.across[1] - self.across[0]) / (end - start) * WIDTH
        } else {
            0.0
        }
    }

    fn height(&self, row: &RangeInclusive<usize>) -> f64 {
        self.true_height(row).clamp(60.0, WIDTH)
    }

    fn row(&self, canvas: &mut Canvas, row: &RangeInclusive<usize>, top: f64) {
        let ([start, end], height) = (self.along(row), self.height(row));
        let stretch = height / self.true_height(row);
        let scale = if stretch != 1.0 && stretch.is_finite() {
            format!(
                ", width drawn ×{}",
                six_digits((stretch * 100.0).round() / 100.0)
            )
        } else {
            String::new()
        };
        let ends = [
            ("start", self.tour.first()),
            (
                "end",
                self.tour.last().filter(|_| self.kind == RouteKind::Path),
            ),
        ];
        let ends = ends
            .into_iter()
            .filter_map(|(name, point)| Some((name, *point.filter(|&point| row.contains(point))?)));
        let marks = match ends.clone().map(|(name, _)| name).join(" and the ") {
            names if names.is_empty() => names,
            names => format!("; green marks the {names}"),
        };
        let view = if self.is_projected { ", projected" } else { "" };
        let caption = format!(
            "Points {} to {} along the strip{view}{scale}{marks}",
            row.start() + 1,
            row.end() + 1
        );
        canvas.label([LEFT, top + 12.0], &caption, "start", GREY);
        let frame = Viewport {
            corner: [LEFT, top + 22.0],
            size: [WIDTH, height],
            x: [start, end],
            y: self.across,
        };
        canvas.rectangle(frame.corner, frame.size, PALE);
        let visible = self
            .kind
            .edges(self.tour)
            .map(|(a, b)| (a.min(b), a.max(b)))
            .filter(|&(a, b)| a < *row.end() && b > *row.start());
        let clipped = visible.map(|(a, b)| {
            let ([x0, y0], [x1, y1]) = (self.places[a], self.places[b]);
            let cut = |x: f64, y: f64| {
                if (start..=end).contains(&x) {
                    [x, y]
                } else {
                    [
                        x.clamp(start, end),
                        y0 + (x.clamp(start, end) - x0) / (x1 - x0) * (y1 - y0),
                    ]
                }
            };
            [frame.place(cut(x0, y0)), frame.place(cut(x1, y1))]
        });
        canvas.lines(clipped, Pen::solid(BLUE, 1.3));
        row.clone()
            .for_each(|point| canvas.dot(frame.place(self.places[point]), 2.2, INK));
        ends.for_each(|(_, point)| canvas.dot(frame.place(self.places[point]), 5.0, GREEN));
        self.profile(canvas, row, top + 30.0 + height);
    }

    /// The most crossing edges in each column of pixels.
    fn profile(&self, canvas: &mut Canvas, row: &RangeInclusive<usize>, top: f64) -> Viewport {
        let gaps = || {
            (*row.start()..*row.end())
                .filter(|&point| self.places[point][0] < self.places[point + 1][0])
        };
        let most = gaps()
            .map(|point| self.crossings[point])
            .max()
            .unwrap_or(0)
            .max(4);
        let frame = Viewport {
            corner: [LEFT, top],
            size: [WIDTH, PROFILE_HEIGHT],
            x: self.along(row),
            y: [0.0, most as f64],
        };
        let mut columns = vec![0; WIDTH as usize + 1];
        for point in gaps() {
            let [from, to] = [point, point + 1]
                .map(|point| (frame.place(self.places[point])[0] - LEFT) as usize);
            columns[from..to.max(from + 1)]
                .iter_mut()
                .for_each(|column| *column = self.crossings[point].max(*column));
        }
        let level = |count: usize| frame.place([frame.x[0], count as f64])[1];
        let corners = columns[..WIDTH as usize]
            .chunk_by(|a, b| a == b)
            .scan(LEFT, |x, run| {
                let from = std::mem::replace(x, *x + run.len() as f64);
                Some([[from, level(run[0])], [*x, level(run[0])]])
            });
        canvas.lines(
            [[[LEFT, level(0)], [LEFT + WIDTH, level(0)]]],
            Pen::solid(GREY, 0.6),
        );
        canvas.lines([corners.flatten()], Pen::solid(RED, 1.2));
        for count in [0, most] {
            canvas.label(
                [LEFT - 8.0, level(count) + 4.0],
                &count.to_string(),
                "end",
                RED,
            );
        }
        canvas.label(
            [LEFT, level(0) + 16.0],
            &six_digits(frame.x[0]),
            "start",
            GREY,
        );
        canvas.label(
            [LEFT + WIDTH / 2.0, level(0) + 16.0],
            "crossing edges",
            "middle",
            RED,
        );
        canvas.label(
            [LEFT + WIDTH, level(0) + 16.0],
            &six_digits(frame.x[1]),
            "end",
            GREY,
        );
        frame
    }
}
