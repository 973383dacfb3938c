//! Step 1: parts a table's first rows into titles, a header and data.

use std::cell::OnceCell;

use itertools::Itertools;

use crate::formats::cells::units::LengthUnit;
use crate::formats::cells::{count_values, is_missing};
use crate::formats::headings::{axis_of, coordinates_among, hints_at_degrees};
use crate::formats::numbers::{looks_numeric, value};
use crate::formats::rows::{Row, Sheet};
use crate::io::Fault;

/// The start of a table.
#[derive(Debug)]
pub struct TableTop {
    /// The titles and comments above the data.
    pub titles: Vec<String>,
    /// It has a heading for each column. Its place is that of its last row, if it has two.
    pub header: Option<Row>,
    /// The first rows of data, without comments. A text has at least one.
    pub rows: Vec<Row>,
}

impl TableTop {
    /// For a table that is no text, and so comes with its headings.
    pub fn of(headings: Vec<String>, rows: Vec<Row>) -> Self {
        let cells = headings.iter().map(|one| one.trim().into()).collect();
        Self {
            titles: Vec::new(),
            header: Some(Row { place: 0, cells }),
            rows,
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq)]
enum RowKind {
    /// Or a rule, which Markdown and SQL clients draw under the header.
    Comment,
    /// It holds no value.
    Words,
    /// It holds one value: a title with a date, a count, or a broken row of data.
    Unclear,
    Data,
}

fn values(row: &Row) -> usize {
    count_values(row.texts())
}

fn kind_of(sheet: &Sheet, row: &Row) -> RowKind {
    let text = row.cells.concat();
    let is_rule = text.contains("--") && text.chars().all(|c| "-:+| ".contains(c));
    if is_rule || sheet.is_comment(row.place, &row.cells) {
        return RowKind::Comment;
    }
    // A row with `NA` for its coordinates is data too. A dash may belong to a title.
    let is_absent = |cell: &&String| is_missing(cell) && cell.contains(char::is_alphabetic);
    match values(row) {
        2.. => RowKind::Data,
        _ if row.cells.iter().filter(is_absent).count() >= 2 => RowKind::Data,
        0 => RowKind::Words,
        _ => RowKind::Unclear,
    }
}

/// Between blanks, a heading such as `Mid X` or `x (mm)` falls into words. This joins each cell
/// for which `continues` holds to the one before it.
fn rejoin(cells: &[String], continues: impl Fn(&str, &str) -> bool) -> Vec<String> {
    let mut joined: Vec<String> = Vec::new();
    for cell in cells {
        match joined.last_mut() {
            Some(before) if continues(before, cell) => *before += &format!(" {cell}"),
            _ => joined.push(cell.clone()),
        }
    }
    joined
}

/// A row that holds only the units of the header above it.
fn holds_units(row: &Row) -> bool {
    let is_unit = |cell: &&String| {
        let word = cell.trim_matches(['(', ')', '[', ']']);
        LengthUnit::named(word).is_some() || hints_at_degrees(word)
    };
    values(row) == 0 && row.cells.iter().filter(is_unit).count() >= 2
}

struct HeaderSearch<'a> {
    sheet: &'a Sheet<'a>,
    rows: &'a [Row],
    kinds: Vec<RowKind>,
    /// For [`full_width`](Self::full_width), since every title asks for that of the same row.
    full_widths: Vec<OnceCell<usize>>,
}

impl HeaderSearch<'_> {
    fn data_from(&self, start: usize) -> Option<usize> {
        (start..self.rows.len()).find(|&at| self.kinds[at] == RowKind::Data)
    }

    /// The number of a row's cells, with the empty ones at its end.
    fn full_width(&self, at: usize) -> usize {
        *self.full_widths[at].get_or_init(|| self.sheet.extent(self.rows[at].place).cells)
    }

    /// A row's cells as headings, moved to stand over the columns of the data below it.
    fn headings(&self, at: usize) -> Vec<String> {
        let Row { place, cells } = &self.rows[at];
        let mut cells = cells.clone();
        let Some(below) = self.data_from(at + 1) else {
            return cells;
        };
        let width = self.full_width(below);
        if self.sheet.is_blank_separated() {
            cells = rejoin(&cells, |_, cell| cell.starts_with(['(', '[']));
        }
        // As in `# x y`, `% x y` and `# columns: x y`.
        let is_lead_in = |cell: &str| !cell.contains(char::is_alphanumeric) || cell.ends_with(':');
        let lead_in = cells.iter().take_while(|cell| is_lead_in(cell)).count();
        let mut surplus = cells.len().saturating_sub(width);
        // A lone `#` may also be the heading of ids, but not of fractions.
        if cells[0] == "#"
            && value(&self.rows[below].cells[0]).is_some_and(|one| one.fract() != 0.0)
        {
            surplus = surplus.max(1);
        }
        cells.drain(..lead_in.min(surplus));
        if self.sheet.is_blank_separated() && cells.len() > width {
            let joined = rejoin(&cells, |before, cell| {
                ["X", "Y", "Z"].contains(&cell) && axis_of(before).is_none()
            });
            if joined.len() == width {
                cells = joined;
            }
        }
        // R quotes its headings, and writes none above its row names.
        let is_quoted = |place: usize| self.sheet.text[place..].trim_start().starts_with('"');
        let lacks_one = cells.len() + 1 == self.rows[below].cells.len();
        if lacks_one && is_quoted(*place) && is_quoted(self.rows[below].place) {
            cells.insert(0, String::new());
        }
        cells
    }

    /// Whether a row has as many headings as the data below it has columns. Only between
    /// delimiters can a row leave out its last cells.
    fn fits(&self, at: usize) -> bool {
        let Some(below) = self.data_from(at + 1) else {
            return false;
        };
        let (headings, width) = (self.headings(at).len(), self.rows[below].cells.len());
        headings == width || headings > width && !self.sheet.is_blank_separated()
    }

    /// Whether a row fits the data, and names coordinates just where the data has values.
    fn names_coordinates(&self, at: usize) -> bool {
        let has_letters = |cell: &str| cell.contains(char::is_alphabetic);
        if !self.rows[at].texts().any(has_letters) || !self.fits(at) {
            return false;
        }
        let (Some(below), Some(columns)) = (
            self.data_from(at + 1),
            coordinates_among(&self.headings(at)),
        ) else {
            return false;
        };
        let cells = &self.rows[below].cells;
        count_values(
            columns
                .iter()
                .filter_map(|&column| Some(cells.get(column)?.as_str())),
        ) >= 2
    }

    /// A row of words above the data that fits it. The first is taken, so that a broken row under
    /// it gets its error.
    fn plain_header(&self) -> Option<usize> {
        let first_data = self.data_from(0)?;
        let fitting =
            (0..first_data).filter(|&at| self.kinds[at] == RowKind::Words && self.fits(at));
        // A title with many commas fits too, so a row that is no wider than the data is preferred.
        let width = self.full_width(first_data);
        fitting.min_by_key(|&at| self.headings(at).len() > width)
    }

    /// A header that does not fit the data, whose rows then get their errors.
    fn misfit_header(&self, at: usize) -> bool {
        if self.kinds[at] != RowKind::Words {
            return false;
        }
        let headings = self.headings(at);
        let width = self
            .data_from(at + 1)
            .map(|below| self.rows[below].cells.len());
        // As in "Plot of x and y".
        let is_sentence =
            self.sheet.is_blank_separated() && width.is_some_and(|width| headings.len() > width);
        // Angles that a title names are asked about, with a remedy, and R may have left one out.
        let has_axes = headings.iter().any(|heading| axis_of(heading).is_some());
        let is_asked_about = !has_axes && width == Some(headings.len() + 1);
        coordinates_among(&headings).is_some() && !is_sentence && !is_asked_about
    }

    /// Of the comments that name coordinates, the one nearest to the data under them.
    fn commented_header(&self) -> Option<usize> {
        let is_header = |&at: &usize| {
            self.kinds[at] == RowKind::Comment
                && values(&self.rows[at]) == 0
                && self.names_coordinates(at)
        };
        let first = (0..self.rows.len()).find(is_header)?;
        (first..self.data_from(first)?).rfind(is_header)
    }

    /// The row of the header, by the strongest sign of one that the table has.
    fn header(&self) -> Option<usize> {
        let first_data = self.data_from(0);
        // A title may hold numbers, such as a date, so the search goes on past those. Headings may
        // be numbers too, such as years.
        let may_be_header = |at: usize| match self.kinds[at] {
            RowKind::Comment => false,
            RowKind::Words => true,
            RowKind::Unclear | RowKind::Data => first_data.is_some_and(|first| at <= first),
        };
        (0..self.rows.len())
            .find(|&at| may_be_header(at) && self.names_coordinates(at))
            .or_else(|| self.plain_header())
            .or_else(|| (0..self.rows.len()).find(|&at| self.misfit_header(at)))
            .or_else(|| self.commented_header())
    }

    /// The first row after the titles of a table that has no header.
    fn end_of_titles(&self) -> usize {
        let above = &self.rows[..self.data_from(0).unwrap_or(self.rows.len())];
        let last_title = above.iter().rposition(|row| values(row) == 0);
        last_title.map_or(0, |title| title + 1)
    }

    /// Rows above the header would be lost unseen if they were points.
    fn refuse_strays(&self, above: usize, data: &Row) -> Result<(), Fault> {
        let shape = |row: &Row| {
            row.cells
                .iter()
                .map(|cell| looks_numeric(cell))
                .collect_vec()
        };
        for (row, &kind) in self.rows[..above].iter().zip(&self.kinds) {
            if kind == RowKind::Data && shape(row) == shape(data) {
                let cause = "a row of numbers stands above the header";
                return Err(self.sheet.fault(row.place, cause));
            }
        }
        Ok(())
    }
}

/// `rows` are the sheet's first.
pub fn find(sheet: &Sheet, rows: &[Row]) -> Result<TableTop, Fault> {
    let kinds = rows.iter().map(|row| kind_of(sheet, row)).collect();
    let search = HeaderSearch {
        sheet,
        rows,
        kinds,
        full_widths: vec![OnceCell::new(); rows.len()],
    };
    let header_at = search.header();
    let mut header = header_at.map(|at| Row {
        place: rows[at].place,
        cells: search.headings(at),
    });
    let mut start = header_at.map_or_else(|| search.end_of_titles(), |at| at + 1);
    if let (Some(header), Some(units)) = (&mut header, rows.get(start))
        && holds_units(units)
        && (units.cells.len() == header.cells.len() || !sheet.is_blank_separated())
    {
        let width = header.cells.len().max(units.cells.len());
        header.cells.resize(width, String::new());
        for (heading, unit) in header.cells.iter_mut().zip(&units.cells) {
            match unit.trim_matches(['(', ')', '[', ']']) {
                "" => {}
                unit => *heading = format!("{heading} ({unit})").trim().into(),
            }
        }
        header.place = units.place;
        start += 1;
    }
    let Some(first) = (start..rows.len()).find(|&at| search.kinds[at] != RowKind::Comment) else {
        return Err(Fault::whole(
            "no points found: expected rows with two or more numbers, or a TSPLIB file",
        ));
    };
    let above = header_at.unwrap_or(first);
    search.refuse_strays(above, &rows[first])?;
    let is_data = |row: &&Row| !sheet.is_comment(row.place, &row.cells);
    Ok(TableTop {
        titles: rows[..above]
            .iter()
            .map(|row| row.cells.join(" "))
            .collect(),
        header,
        rows: rows[first..].iter().filter(is_data).cloned().collect(),
    })
}
