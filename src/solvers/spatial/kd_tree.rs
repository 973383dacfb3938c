//! A k-d tree whose searches the caller steers, since they depend on quadrants, components or
//! multipliers.

use std::ops::Range;

use crate::solvers::model::costs::Costs;

const LEAF_POINTS: usize = 8;

pub struct KdTree<'a> {
    pub costs: &'a Costs,
    /// Each cell's points are a run of these.
    pub points: Vec<u32>,
    /// In preorder: a cell's first half follows it. Each has its run, and its second half or 0.
    cells: Vec<(Range<u32>, u32)>,
    /// The [min, max] of each cell in each coordinate.
    boxes: Vec<[f64; 2]>,
}

pub trait Visitor {
    /// Whether to look into a cell at this squared distance.
    fn enters(&self, cell: usize, square: f64) -> bool;

    fn meet(&mut self, point: usize);
}

impl<'a> KdTree<'a> {
    /// There is at least one point.
    pub fn new(costs: &'a Costs, points: impl IntoIterator<Item = usize>) -> Self {
        Self::build(costs, points, false)
    }

    /// A tree whose cells are runs of the points as they come.
    pub fn in_order(costs: &'a Costs, points: Range<usize>) -> Self {
        Self::build(costs, points, true)
    }

    fn build(costs: &'a Costs, points: impl IntoIterator<Item = usize>, keeps_order: bool) -> Self {
        let points: Vec<u32> = points.into_iter().map(|point| point as u32).collect();
        let all = 0..points.len();
        let mut tree = Self {
            costs,
            points,
            cells: Vec::new(),
            boxes: Vec::new(),
        };
        tree.add_cell(all, keeps_order);
        tree
    }

    fn add_cell(&mut self, run: Range<usize>, keeps_order: bool) {
        let (cell, points) = (self.cells.len(), &mut self.points[run.clone()]);
        self.cells.push((run.start as u32..run.end as u32, 0));
        let mut widest = (f64::NEG_INFINITY, &[][..]);
        for column in self.costs.columns() {
            let values = points.iter().map(|&point| column[point as usize]);
            let [min, max] = values.fold([f64::MAX, f64::MIN], |[min, max], value| {
                [min.min(value), max.max(value)]
            });
            self.boxes.push([min, max]);
            widest = if max - min > widest.0 {
                (max - min, column)
            } else {
                widest
            };
        }
        if points.len() > LEAF_POINTS {
            let half = points.len() / 2;
            if !keeps_order {
                points.select_nth_unstable_by(half, |&a, &b| {
                    widest.1[a as usize]
                        .total_cmp(&widest.1[b as usize])
                        .then(a.cmp(&b))
                });
            }
            self.add_cell(run.start..run.start + half, keeps_order);
            self.cells[cell].1 = self.cells.len() as u32;
            self.add_cell(run.start + half..run.end, keeps_order);
        }
    }

    pub fn cell_count(&self) -> usize {
        self.cells.len()
    }

    #[inline]
    pub fn points_in(&self, cell: usize) -> &[u32] {
        let run = &self.cells[cell].0;
        &self.points[run.start as usize..run.end as usize]
    }

    #[inline]
    pub fn bounds(&self, cell: usize) -> &[[f64; 2]] {
        let dimension = self.costs.columns().len();
        &self.boxes[cell * dimension..][..dimension]
    }

    /// For each cell, its points' values combined.
    pub fn summarise<T: Copy + Default>(
        &self,
        value: impl Fn(usize) -> T,
        combine: impl Fn(T, T) -> T,
    ) -> Vec<T> {
        let mut summaries = vec![T::default(); self.cells.len()];
        for (cell, (run, second)) in self.cells.iter().enumerate().rev() {
            summaries[cell] = match *second {
                0 => run
                    .clone()
                    .map(|at| value(self.points[at as usize] as usize))
                    .reduce(&combine)
                    .unwrap_or_default(),
                second => combine(summaries[cell + 1], summaries[second as usize]),
            };
        }
        summaries
    }

    /// Rounding is monotone, so this is at most `Costs::square` to any point of the cell.
    #[inline]
    fn square_to(&self, from: usize, cell: usize) -> f64 {
        let gaps =
            self.bounds(cell)
                .iter()
                .zip(self.costs.columns())
                .map(|(&[min, max], column)| {
                    let (below, above) = (min - column[from], column[from] - max);
                    if below > 0.0 {
                        below
                    } else if above > 0.0 {
                        above
                    } else {
                        0.0
                    }
                });
        gaps.fold(0.0, |sum, gap| sum + gap * gap)
    }

    /// Nearer cells come first.
    pub fn search(&self, from: usize, visitor: &mut impl Visitor) {
        self.search_cell(from, 0, visitor);
    }

    fn search_cell(&self, from: usize, cell: usize, visitor: &mut impl Visitor) {
        let (run, second) = self.cells[cell].clone();
        if second == 0 {
            return run.for_each(|at| visitor.meet(self.points[at as usize] as usize));
        }
        let [a, b] = [cell + 1, second as usize].map(|half| (half, self.square_to(from, half)));
        for (half, square) in if a.1 <= b.1 { [a, b] } else { [b, a] } {
            if visitor.enters(half, square) {
                self.search_cell(from, half, visitor);
            }
        }
    }
}
