//! Splits a table's text into rows of cells.

use std::borrow::Cow;
use std::ops::Range;

use csv::StringRecord;

use super::cells::{count_values, is_error_value};
use super::delimiter;
use super::numbers::has_two_numbers;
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

impl Row {
    pub fn texts(&self) -> impl Iterator<Item = &str> {
        self.cells.iter().map(String::as_str)
    }
}

/// After a blank, as in `1, "N"`, quotation marks are not taken off by the rules of CSV.
#[inline]
fn trimmed(cell: &str) -> &str {
    let text = cell.trim();
    match cell.starts_with(' ') && text.len() > 1 && text.starts_with('"') && text.ends_with('"') {
        true => text[1..text.len() - 1].trim(),
        false => text,
    }
}

/// The size of one row.
pub struct Extent {
    /// With the empty ones at its end.
    pub cells: usize,
    /// The byte offset after it.
    pub end: usize,
}

impl<'a> Sheet<'a> {
    /// The start of a table.
    pub fn new(text: &'a str) -> Self {
        Self::part(text.into(), delimiter::of(text), 1)
    }

    pub fn is_blank_separated(&self) -> bool {
        self.delimiter == b' '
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
            let is_name = !rest.is_empty()
                && !rest.starts_with(' ')
                && count_values(cells[1..].iter().map(AsRef::as_ref)) >= 2;
            !is_error_value(cells[0].as_ref())
                && !is_name
                && !self.text[place..].trim_start().starts_with('"')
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

    fn reader(&self, bytes: Range<usize>) -> csv::Reader<&[u8]> {
        csv::ReaderBuilder::new()
            .delimiter(self.delimiter)
            .has_headers(false)
            .flexible(true)
            .from_reader(&self.text.as_bytes()[bytes])
    }

    /// That of the row at a place that [`for_each_row`](Self::for_each_row) has given.
    pub fn extent(&self, place: usize) -> Extent {
        let mut reader = self.reader(place..self.text.len());
        let record = reader.records().next().and_then(Result::ok);
        let cells = record.iter().flatten();
        let counts = |cell: &&str| !self.is_blank_separated() || !cell.is_empty();
        Extent {
            cells: cells.filter(counts).count(),
            end: place + reader.position().byte() as usize,
        }
    }

    /// Hands over the place and the trimmed cells of each row in `bytes`, while `visit` returns
    /// true. Empty cells at a row's end are dropped, and empty rows skipped.
    pub fn for_each_row(
        &self,
        bytes: Range<usize>,
        mut visit: impl FnMut(usize, &[&str]) -> Result<bool, Fault>,
    ) -> Result<(), Fault> {
        self.for_each_record(bytes, |place, cells| match cells {
            [] => Ok(true),
            _ => visit(place, cells),
        })
    }

    /// Like [`for_each_row`](Self::for_each_row), but a row of delimiters alone is handed over too.
    pub fn for_each_record(
        &self,
        bytes: Range<usize>,
        mut visit: impl FnMut(usize, &[&str]) -> Result<bool, Fault>,
    ) -> Result<(), Fault> {
        let start = bytes.start;
        let mut reader = self.reader(bytes);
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
                    .map(trimmed)
                    .filter(|cell| self.delimiter != b' ' || !cell.is_empty()),
            );
            cells.truncate(
                cells
                    .iter()
                    .rposition(|cell| !cell.is_empty())
                    .map_or(0, |last| last + 1),
            );
            let is_row = !cells.is_empty() || record.len() > 1 && !self.is_blank_separated();
            if is_row && !visit(place, &cells)? {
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
        let visited = self.for_each_record(0..self.text.len(), |place, _| {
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
