//! Splits a table's text into rows of cells, finding the delimiter itself.

use std::borrow::Cow;
use std::ops::Range;

use csv::StringRecord;
use itertools::Itertools;

use super::numbers;
use crate::io::{Fault, line_of};

pub struct Sheet<'a> {
    pub text: Cow<'a, str>,
    /// A space stands for any run of blanks.
    pub delimiter: u8,
    /// The line of the file on which the text starts.
    first_line: usize,
}

#[derive(Debug, Clone)]
pub struct Row {
    /// A byte offset at or just before the row.
    pub place: usize,
    pub cells: Vec<String>,
}

fn has_two_numbers<'a>(cells: impl Iterator<Item = &'a str>) -> bool {
    cells
        .filter(|cell| numbers::value(cell.trim().trim_matches('"')).is_some())
        .nth(1)
        .is_some()
}

impl<'a> Sheet<'a> {
    pub fn new(text: &'a str) -> Self {
        let is_content =
            |line: &&str| !line.trim().is_empty() && !line.trim_start().starts_with('#');
        // The last lines are data, whatever stands on top.
        let sample: Vec<&str> = text.lines().rev().filter(is_content).take(50).collect();
        let unquoted = |line: &str| line.split('"').step_by(2).collect::<String>();
        let holds_mostly = |test: &dyn Fn(&str) -> bool| {
            2 * sample.iter().filter(|line| test(line)).count() >= sample.len()
        };
        let is_common =
            |delimiter: char| holds_mostly(&|line| unquoted(line).trim().contains(delimiter));
        let gives_numbers =
            |delimiter: char| holds_mostly(&|line| has_two_numbers(line.split(delimiter)));
        // As in "1,5 2,5": what that delimiter leaves as one cell is several numbers.
        let splits_badly = |delimiter: char| {
            let is_several = |cell: &str| {
                has_two_numbers(cell.split_whitespace())
                    && cell
                        .split_whitespace()
                        .all(|word| numbers::value(word).is_some())
            };
            holds_mostly(&|line| {
                unquoted(line).split(delimiter).any(is_several)
                    && has_two_numbers(line.split_whitespace())
            })
        };
        // As in columns lined up with tabs: the number of words is steady, and that of tabs is not.
        let is_padding = |delimiter: char| {
            delimiter == '\t'
                && sample
                    .iter()
                    .map(|line| line.split_whitespace().count())
                    .all_equal()
                && !sample
                    .iter()
                    .map(|line| line.trim_end().matches('\t').count())
                    .all_equal()
        };
        let has_commas_too = || sample.iter().all(|line| line.contains(",\t"));
        let common = [';', '\t', '|', ',']
            .into_iter()
            .filter(|&delimiter| is_common(delimiter) && !(delimiter == '\t' && has_commas_too()));
        // A text column may hold the other delimiters.
        let found = common.min_by_key(|&delimiter| !gives_numbers(delimiter));
        match found.filter(|&delimiter| {
            !is_padding(delimiter) && (delimiter == ';' || !splits_badly(delimiter))
        }) {
            Some(delimiter) => Self::part(text.into(), delimiter as u8, 1),
            None => Self::part(text.into(), b' ', 1),
        }
    }

    /// Some whole rows of a table whose delimiter is known.
    pub fn part(text: Cow<'a, str>, delimiter: u8, first_line: usize) -> Self {
        let text = if delimiter == b' ' && text.contains('\t') {
            text.replace('\t', " ").into()
        } else {
            text
        };
        Self {
            text,
            delimiter,
            first_line,
        }
    }

    /// A row that starts with # is a comment, unless that starts a name as in `#12,3,4`, or a
    /// spreadsheet's error value such as `#N/A`.
    #[inline]
    pub fn is_comment(&self, place: usize, cells: &[impl AsRef<str>]) -> bool {
        cells[0].as_ref().strip_prefix('#').is_some_and(|rest| {
            let is_error_value = ["N/A", "NV", "DIV/0", "REF", "VALUE", "NUM", "NAME?", "NULL"]
                .contains(&rest.trim_end_matches('!'));
            let is_name = !rest.is_empty()
                && !rest.starts_with(' ')
                && has_two_numbers(cells[1..].iter().map(AsRef::as_ref));
            !is_error_value && !is_name && !self.text[place..].trim_start().starts_with('"')
        })
    }

    pub fn fault(&self, place: usize, cause: impl Into<String>) -> Fault {
        Fault::at(self.line(place), cause)
    }

    pub fn line(&self, place: usize) -> usize {
        let blank = self
            .text
            .bytes()
            .skip(place)
            .take_while(|byte| b"\r\n".contains(byte))
            .count();
        self.first_line + line_of(&self.text, place + blank) - 1
    }

    /// Hands over the place and the trimmed cells of each row in `bytes`, while `visit` returns
    /// true. Empty cells at a row's end are dropped, and empty rows skipped.
    pub fn for_each_row(
        &self,
        bytes: Range<usize>,
        mut visit: impl FnMut(usize, &[&str]) -> Result<bool, Fault>,
    ) -> Result<(), Fault> {
        let mut builder = csv::ReaderBuilder::new();
        let (start, bytes) = (bytes.start, &self.text.as_bytes()[bytes]);
        let mut reader = builder
            .delimiter(self.delimiter)
            .has_headers(false)
            .flexible(true)
            .from_reader(bytes);
        let mut record = StringRecord::new();
        let mut spare: Vec<&str> = Vec::new();
        loop {
            let place = start + reader.position().byte() as usize;
            if !reader
                .read_record(&mut record)
                .map_err(|error| self.fault(place, error.to_string()))?
            {
                return Ok(());
            }
            let swallows_rows = |cell: &str| {
                cell.split_once('\n').is_some_and(|(_, rest)| {
                    has_two_numbers(rest.split([char::from(self.delimiter), '\n']))
                })
            };
            if record.as_slice().contains('\n') && record.iter().any(swallows_rows) {
                return Err(self.fault(place, "a quotation mark is not closed on its line"));
            }
            // Collecting an empty vector keeps its allocation but frees its lifetime.
            let mut cells: Vec<&str> = spare.into_iter().map(|_| "").collect();
            cells.extend(
                record
                    .iter()
                    .map(str::trim)
                    .filter(|cell| self.delimiter != b' ' || !cell.is_empty()),
            );
            cells.truncate(
                cells
                    .iter()
                    .rposition(|cell| !cell.is_empty())
                    .map_or(0, |last| last + 1),
            );
            if !cells.is_empty() && !visit(place, &cells)? {
                return Ok(());
            }
            cells.clear();
            spare = cells.into_iter().map(|_| "").collect();
        }
    }

    /// The length of the rows that are sure to be whole, though more text follows. A quoted cell
    /// may span lines.
    pub fn whole_rows(&self) -> usize {
        if !self.text.contains('"') {
            return self.text.len();
        }
        let mut last = 0;
        let visited = self.for_each_row(0..self.text.len(), |place, _| {
            last = place;
            Ok(true)
        });
        // Reading the rows finds a fault again, in its turn.
        if visited.is_ok() {
            last
        } else {
            self.text.len()
        }
    }

    pub fn first_rows(&self, count: usize) -> Result<Vec<Row>, Fault> {
        let mut rows = Vec::new();
        self.for_each_row(0..self.text.len(), |place, cells| {
            rows.push(Row {
                place,
                cells: cells.iter().map(|&cell| cell.into()).collect(),
            });
            Ok(rows.len() < count)
        })?;
        Ok(rows)
    }
}
