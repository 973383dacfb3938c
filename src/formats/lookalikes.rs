//! Files of numbers that are no lists of points, though their rows could be read as such.

use itertools::Itertools;

use super::numbers::{looks_numeric, value};
use super::rows::Row;
use crate::io::{Fault, Note, PointsBy, Setting};

const BY_ROWS: [Setting; 1] = [Setting::Layout(PointsBy::Rows)];
/// A drill file shows what it is within this many lines.
const DRILL_LINES: usize = 200;

/// Refuses the files that drive a drill or a plotter. Their numbers may have an implied decimal
/// point, so they cannot be read as they stand.
pub fn refuse_drill_file(head: &str) -> Result<(), Fault> {
    let is_number = |text: &str| {
        text.trim_start_matches(['-', '+'])
            .starts_with(char::is_numeric)
    };
    let is_move = |line: &str| {
        let position = line.strip_prefix('X').and_then(|rest| rest.split_once('Y'));
        position.is_some_and(|(x, y)| value(x).is_some() && is_number(y))
            && !line.contains([' ', '\t', ',', ';', '|'])
    };
    let mut lines = (1..).zip(head.lines().map(str::trim)).take(DRILL_LINES);
    let Some((line, text)) = lines.find(|&(_, text)| text == "M48" || is_move(text)) else {
        return Ok(());
    };
    let format = match text.ends_with('*') {
        true => "a Gerber file",
        false => "an Excellon drill file",
    };
    let cause = format!("this is {format}, which is not read; export its positions as CSV");
    Err(Fault::at(line, cause))
}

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
fn is_square(rows: &[Row], labels: usize, is_all: bool) -> bool {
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

fn is_triangle(rows: &[Row]) -> bool {
    let steps = rows
        .iter()
        .tuple_windows()
        .map(|(a, b)| b.cells.len() as isize - a.cells.len() as isize);
    rows.len() >= 3 && matches!(steps.dedup().exactly_one(), Ok(1 | -1))
}

/// Rows of `from to distance`, pair after pair.
fn lists_pairs(rows: &[Row]) -> bool {
    let triple = |row: &Row| {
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
pub fn refuse_matrix(rows: &[Row], is_all: bool) -> Result<(), Fault> {
    let looks_so = |rows: &[Row]| {
        is_triangle(rows)
            || lists_pairs(rows)
            || (0..2).any(|labels| is_square(rows, labels, is_all))
    };
    if looks_so(rows) || rows.len() > 4 && looks_so(&rows[1..]) {
        let cause = "this looks like a distance matrix, and only coordinates can be solved";
        return Err(Fault::whole(cause).remedy("if its rows are points", BY_ROWS));
    }
    Ok(())
}

/// Refuses a few rows with many numbers each. No tour of so few points needs solving.
pub fn refuse_few_long_rows(rows: &[Row], has_decimal_commas: bool) -> Result<(), Fault> {
    let is_separator = |c: char| c.is_whitespace() || c == ';' || c == ',' && !has_decimal_commas;
    let are_many =
        |words: Vec<&str>| words.into_iter().filter(|one| looks_numeric(one)).count() > 3;
    match rows {
        [row]
            if are_many(
                row.texts()
                    .flat_map(|cell| cell.split(is_separator))
                    .collect(),
            ) =>
        {
            Err(Fault::whole("all the numbers are on one line")
                .remedy("if they are x y x y …", [Setting::Layout(PointsBy::Pairs)])
                .remedy("if they are one point", BY_ROWS))
        }
        [first, _] | [first, _, _] if are_many(first.texts().collect()) => Err(Fault::whole(
            "is each row one coordinate of all the points?",
        )
        .remedy("if so", [Setting::Layout(PointsBy::Columns)])
        .remedy("if each is a point", BY_ROWS)),
        _ => Ok(()),
    }
}

/// A first row of whole numbers, which may count the points.
pub struct Counts {
    line: usize,
    numbers: Vec<usize>,
    /// It is plainly not like the rows below it.
    stands_out: bool,
}

pub enum CountsRow {
    /// It has another width than the data, so it has to count the points.
    Above(Counts),
    /// It was read as the first point.
    Inside(Counts),
}

impl Counts {
    pub fn of(rows: &[Row], line: usize) -> Option<Self> {
        let whole = |cell: &String| cell.parse::<usize>().ok();
        let numbers: Vec<usize> = rows[0].cells.iter().map(whole).collect::<Option<_>>()?;
        let is_whole = |row: &Row| row.cells.iter().all(|cell| cell.parse::<i64>().is_ok());
        Some(Self {
            line,
            numbers,
            stands_out: !rows[1..].iter().any(is_whole),
        })
    }
}

impl CountsRow {
    /// For a table of `count` rows, each with `width` cells. Returns a note if the row may count
    /// the others by coincidence.
    pub fn check(
        &self,
        count: usize,
        dimension: usize,
        width: usize,
    ) -> Result<Option<Note>, Fault> {
        let skip = [Setting::SkipFirstRow];
        match self {
            Self::Above(counts) if !counts.numbers.contains(&count) => {
                let cause =
                    format!("expected {width} columns or the number of points, which is {count}");
                Err(Fault::at(counts.line, cause).remedy("to leave the row out", skip))
            }
            Self::Inside(counts) if count > 3 && counts.numbers.contains(&(count - 1)) => {
                let is_size = |number: &usize| [count - 1, dimension].contains(number);
                if counts.stands_out || counts.numbers.iter().all(is_size) {
                    return Err(Fault::at(counts.line, "does this row count the points?")
                        .remedy("if so", skip)
                        .remedy("if it is one", BY_ROWS));
                }
                let note = Note::new(format!("line {} was read as a point", counts.line));
                Ok(Some(note.remedy("if it counts the others", skip)))
            }
            _ => Ok(None),
        }
    }
}
