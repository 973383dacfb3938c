//! Tables of numbers that are no lists of points, though their rows could be read as such.

use itertools::Itertools;

use super::numbers::{looks_numeric, value};
use super::rows::Row;

pub const MATRIX: &str = "this looks like a distance matrix, and only coordinates can be solved";
pub const ONE_LINE: &str = "all the numbers are on one line: pass --layout pairs if they are x y x y …, or --layout rows if they are one point";
pub const TRANSPOSED: &str = "is each row one coordinate of all the points? If so pass --layout columns; if each is a point, --layout rows";

/// The cells from the first that is no label on. A blank or a dash is a distance that does not
/// apply.
fn entries(row: &Row, labels: usize) -> Vec<Option<f64>> {
    row.cells
        .iter()
        .skip(labels)
        .map(|cell| value(cell).filter(|value| value.is_finite()))
        .collect()
}

/// Square, with nothing on the diagonal or the same on both sides of it. `is_all` says that these
/// are all the rows.
fn is_square(rows: &[&Row], labels: usize, is_all: bool) -> bool {
    let table = rows.iter().map(|row| entries(row, labels)).collect_vec();
    let (size, count) = (table.iter().map(Vec::len).max().unwrap_or(0), table.len());
    let at = |row: usize, column: usize| table[row].get(column).copied().flatten();
    let pairs = || {
        (0..count)
            .tuple_combinations()
            .map(|(a, b)| [at(a, b), at(b, a)])
    };
    // A blank last cell is dropped with the row's end.
    count >= 3
        && (if is_all {
            (count - 1..=count).contains(&size)
        } else {
            size >= count
        })
        && (0..count)
            .map(|row| at(row, row).map(f64::to_bits))
            .all_equal()
        && pairs()
            .all(|pair| pair.iter().flatten().all(|&distance| distance >= 0.0) && pair != [None; 2])
        && pairs().any(|pair| pair.iter().flatten().any(|&distance| distance > 0.0))
        && (size == count || at(0, 0).is_none() || !is_all)
        && (at(0, 0).is_none_or(|own| own == 0.0) || pairs().all(|[a, b]| a == b))
}

fn is_triangle(rows: &[&Row]) -> bool {
    let steps = rows
        .iter()
        .tuple_windows()
        .map(|(a, b)| b.cells.len() as isize - a.cells.len() as isize);
    rows.len() >= 3 && matches!(steps.dedup().exactly_one(), Ok(1 | -1))
}

/// Rows of `from to distance`, pair after pair.
fn lists_pairs(rows: &[&Row]) -> bool {
    let triple = |row: &&Row| {
        <[f64; 3]>::try_from(entries(row, 0).into_iter().collect::<Option<Vec<_>>>()?).ok()
    };
    let Some(triples) = rows
        .iter()
        .map(triple)
        .collect::<Option<Vec<_>>>()
        .filter(|triples| triples.len() >= 3)
    else {
        return false;
    };
    let follows = |(&[a, b, _], &[c, d, _]): (&[f64; 3], &[f64; 3])| {
        c == a + 1.0 || c == a && (d == b + 1.0 || d == b + 2.0 && b + 1.0 == a)
    };
    triples[0][..2]
        .iter()
        .all(|id| [0.0, 1.0, 2.0].contains(id))
        && triples.iter().all(|&[a, b, distance]| {
            b.fract() == 0.0
                && if a == b {
                    distance == 0.0
                } else {
                    distance > 0.0
                }
        })
        && triples.iter().tuple_windows().all(follows)
        && triples
            .iter()
            .counts_by(|triple| triple[0].to_bits())
            .values()
            .max()
            >= Some(&2)
}

/// With or without a first column of labels, and a first row of numbers that count or label the
/// others.
pub fn is_matrix(rows: &[&Row], is_all: bool) -> bool {
    let looks_so = |rows: &[&Row]| {
        is_triangle(rows)
            || lists_pairs(rows)
            || (0..2).any(|labels| is_square(rows, labels, is_all))
    };
    looks_so(rows) || rows.len() > 4 && looks_so(&rows[1..])
}

/// The doubt about a few rows with many numbers each. No tour of so few points needs solving.
pub fn too_few_rows(rows: &[&Row], has_decimal_commas: bool) -> Option<&'static str> {
    let is_separator = |c: char| c.is_whitespace() || c == ';' || c == ',' && !has_decimal_commas;
    match rows {
        [row]
            if row
                .cells
                .iter()
                .flat_map(|cell| cell.split(is_separator))
                .filter(|word| looks_numeric(word))
                .count()
                > 3 =>
        {
            Some(ONE_LINE)
        }
        [first, _] | [first, _, _]
            if first
                .cells
                .iter()
                .filter(|cell| looks_numeric(cell))
                .count()
                > 3 =>
        {
            Some(TRANSPOSED)
        }
        _ => None,
    }
}

/// A first row of whole numbers, which may count the points.
pub struct Counts {
    pub line: usize,
    numbers: Vec<usize>,
    /// It is plainly not like the rows below it.
    stands_out: bool,
}

pub enum CountsVerdict {
    Point,
    /// It is taken as a point, with a note.
    Coincidence,
    Doubt,
}

impl Counts {
    pub fn of(rows: &[&Row], line: usize) -> Option<Self> {
        let whole = |cell: &String| cell.parse::<usize>().ok();
        let numbers: Vec<usize> = rows[0].cells.iter().map(whole).collect::<Option<_>>()?;
        let is_whole = |row: &&Row| row.cells.iter().all(|cell| cell.parse::<i64>().is_ok());
        Some(Self {
            line,
            numbers,
            stands_out: !rows[1..].iter().any(is_whole),
        })
    }

    pub fn holds(&self, count: usize) -> bool {
        self.numbers.contains(&count)
    }

    /// For a table of `count` points with this row among them.
    pub fn verdict(&self, count: usize, dimension: usize) -> CountsVerdict {
        let others = count - 1;
        let is_size = |number: &usize| [others, dimension].contains(number);
        match others >= 3 && self.holds(others) {
            true if self.stands_out || self.numbers.iter().all(is_size) => CountsVerdict::Doubt,
            true => CountsVerdict::Coincidence,
            false => CountsVerdict::Point,
        }
    }
}
