//! A line chart, on linear or logarithmic axes.

use itertools::Itertools;

use super::canvas::{Canvas, GREY, INK, Pen, Viewport};
use crate::text::six_digits;

pub struct Series {
    pub name: String,
    /// A dashed series is a curve, and has no dots.
    pub pen: Pen,
    pub points: Vec<[f64; 2]>,
}

pub struct Chart<'a> {
    pub title: &'a str,
    /// The names of x and y.
    pub axes: [&'a str; 2],
    pub logarithmic: bool,
    pub series: Vec<Series>,
}

impl Chart<'_> {
    fn scaled(&self, value: f64) -> f64 {
        if self.logarithmic {
            libm::log10(value)
        } else {
            value
        }
    }

    /// Round values that cover the data on one axis, in scaled terms.
    fn ticks(&self, axis: usize) -> Vec<f64> {
        let values = self
            .series
            .iter()
            .flat_map(|series| &series.points)
            .map(|point| self.scaled(point[axis]));
        let (min, max) = values.minmax().into_option().unwrap_or((0.0, 1.0));
        let (min, step) = if self.logarithmic {
            (min, 1.0)
        } else {
            let steps = (-3..12).flat_map(|power| {
                [1.0, 2.0, 5.0].map(|digit| digit * libm::exp10(f64::from(power)))
            });
            (
                0.0,
                steps
                    .into_iter()
                    .find(|step| max / step <= 10.0)
                    .unwrap_or(max),
            )
        };
        ((min / step).floor() as i32..=(max / step).ceil() as i32)
            .map(|count| f64::from(count) * step)
            .collect()
    }

    pub fn to_svg(&self) -> String {
        let mut canvas = Canvas::new(self.title, [860.0, 400.0]);
        let [x, y] = [0, 1].map(|axis| self.ticks(axis));
        let ends = |ticks: &[f64]| [ticks[0], ticks[ticks.len() - 1]];
        let frame = Viewport {
            corner: [75.0, 62.0],
            size: [560.0, 285.0],
            x: ends(&x),
            y: ends(&y),
        };
        let name = |tick: f64| {
            six_digits(if self.logarithmic {
                libm::exp10(tick)
            } else {
                tick
            })
        };
        canvas.label([15.0, 22.0], self.title, "start", INK);
        for &tick in &x {
            let [bottom, top] = frame.y.map(|y| frame.place([tick, y]));
            canvas.lines([[bottom, top]], Pen::solid("#e4e4e4", 1.0));
            canvas.label([bottom[0], bottom[1] + 18.0], &name(tick), "middle", INK);
        }
        for &tick in &y {
            let [left, right] = frame.x.map(|x| frame.place([x, tick]));
            canvas.lines([[left, right]], Pen::solid("#e4e4e4", 1.0));
            canvas.label([left[0] - 8.0, left[1] + 4.0], &name(tick), "end", INK);
        }
        canvas.label([355.0, 388.0], self.axes[0], "middle", GREY);
        canvas.label([15.0, 48.0], self.axes[1], "start", GREY);
        for (row, Series { name, pen, points }) in (0..).zip(&self.series) {
            let placed = points
                .iter()
                .map(|point| frame.place(point.map(|value| self.scaled(value))))
                .collect_vec();
            canvas.lines([placed.clone()], *pen);
            placed
                .into_iter()
                .filter(|_| !pen.dashed)
                .for_each(|at| canvas.dot(at, 2.5, pen.colour));
            let level = 72.0 + 22.0 * f64::from(row);
            canvas.lines([[[650.0, level], [675.0, level]]], *pen);
            canvas.label([682.0, level + 4.0], name, "start", INK);
        }
        canvas.finish()
    }
}
