//! Which pixels of a picture have been drawn on.

use itertools::Itertools;

use crate::report::canvas::Pixel;

pub struct Ink {
    size: [usize; 2],
    is_inked: Vec<bool>,
}

impl Ink {
    pub fn new(size: [f64; 2]) -> Self {
        let size = size.map(|side| side as usize + 1);
        Self {
            size,
            is_inked: vec![false; size[0] * size[1]],
        }
    }

    /// `None` outside the picture.
    fn index(&self, [x, y]: Pixel) -> Option<usize> {
        let is_inside =
            x >= 0.0 && y >= 0.0 && (x as usize) < self.size[0] && (y as usize) < self.size[1];
        is_inside.then(|| y as usize * self.size[0] + x as usize)
    }

    /// Returns whether the pixel was blank.
    fn mark(&mut self, pixel: Pixel) -> bool {
        self.index(pixel)
            .is_some_and(|at| !std::mem::replace(&mut self.is_inked[at], true))
    }

    /// Returns whether the line inks any new pixel.
    pub fn mark_line(&mut self, [from, to]: [Pixel; 2]) -> bool {
        let steps = (to[0] - from[0])
            .abs()
            .max((to[1] - from[1]).abs())
            .ceil()
            .max(1.0);
        let mut is_new = false;
        for step in 0..=steps as usize {
            let share = step as f64 / steps;
            is_new |= self.mark([0, 1].map(|axis| from[axis] + share * (to[axis] - from[axis])));
        }
        is_new
    }

    pub fn mark_box(&mut self, corner: Pixel, size: [f64; 2]) {
        for pixel in pixels_in(corner, size) {
            self.mark(pixel);
        }
    }

    /// Whether the box is blank, and within the picture.
    pub fn is_free(&self, corner: Pixel, size: [f64; 2]) -> bool {
        pixels_in(corner, size).all(|pixel| self.index(pixel).is_some_and(|at| !self.is_inked[at]))
    }
}

fn pixels_in([left, top]: Pixel, [width, height]: [f64; 2]) -> impl Iterator<Item = Pixel> {
    let offsets = (0..=width as usize).cartesian_product(0..=height as usize);
    offsets.map(move |(x, y)| [left + x as f64, top + y as f64])
}
