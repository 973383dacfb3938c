//! Works out where a table's data starts, and which columns hold the coordinates and the names.

use itertools::Itertools;

use super::Hints;
use super::numbers::looks_numeric;
use super::rows::{Row, Sheet};
use crate::io::Fault;
use crate::text::quoted;

const SAMPLE_ROWS: usize = 500;
/// Headings of a column of names, best first.
pub const NAME_HEADINGS: [&str; 13] =
    ["name", "label", "city", "id", "node", "point", "site", "station", "index", "no", "nr", "#", ""];

pub struct Layout {
    /// The byte offset of the first row of data.
    pub start: usize,
    /// The most cells that a row may have.
    pub width: usize,
    pub coordinates: Vec<usize>,
    pub name: Option<usize>,
    /// The first of three or more columns is taken as a coordinate, which is in doubt if it holds ids.
    pub first_may_be_id: bool,
}

/// Words that may stand beside a coordinate's letter in a heading.
const FILLERS: &str = "pos position coord coordinate point mid center centre value km m cm mm um µm ft in px";

fn words(heading: &str) -> impl Iterator<Item = &str> {
    heading.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty())
}

/// The place of a coordinate among the others, from a heading such as `X`, `y (m)`, `x3` or `easting`.
fn axis_of(heading: &str) -> Option<(usize, usize)> {
    let heading = heading.split(['(', '[']).next()?.to_lowercase();
    let word = words(&heading).filter(|word| !FILLERS.split(' ').contains(word)).exactly_one().ok()?;
    let word = ["coordinate", "coord", "pos"]
        .iter()
        .fold(word, |word, suffix| word.strip_suffix(suffix).unwrap_or(word));
    let (letters, digits) = word.split_at(word.find(|c: char| c.is_ascii_digit()).unwrap_or(word.len()));
    let axis = match letters {
        "x" | "east" | "easting" => 0,
        "y" | "north" | "northing" => 1,
        "z" => 2,
        _ => return None,
    };
    Some((axis, if digits.is_empty() { 0 } else { digits.parse().ok()? }))
}

/// Returns the headings, if there are any, and the rows of data.
fn split_header<'a>(sheet: &Sheet, rows: &'a [Row]) -> Result<(Option<Row>, &'a [Row]), Fault> {
    let is_comment = |row: &Row| sheet.is_comment(row.place, &row.cells);
    let numbers = |row: &Row| row.cells.iter().filter(|cell| looks_numeric(cell)).count();
    let names_axes = |row: &Row| {
        numbers(row) == 0 && row.cells.iter().filter_map(|cell| axis_of(cell)).unique().count() >= 2
    };
    let good = rows.iter().position(|row| !is_comment(row) && numbers(row) >= 2).unwrap_or(rows.len());
    let is_plain_header =
        |row: &Row| !is_comment(row) && numbers(row) == 0 && row.cells.len() == rows[good].cells.len();
    // A title may hold numbers, such as a date, so a header with x and y is looked for first. Whatever follows
    // the header is data, so that a broken row gets its error.
    let header_at = rows
        .iter()
        .position(names_axes)
        .or_else(|| rows[..good].iter().position(|row| good < rows.len() && is_plain_header(row)));
    let start = header_at.map_or_else(
        || rows[..good].iter().rposition(|row| numbers(row) == 0).map_or(0, |title| title + 1),
        |at| at + 1,
    );
    let first = (start..rows.len()).find(|&row| !is_comment(&rows[row])).unwrap_or(rows.len());
    let width = rows.get(first).map_or(0, |row| row.cells.len());
    let (above, data) = rows.split_at(first);
    if data.is_empty() {
        return Err(Fault::whole(
            "no points found: expected rows with two or more numbers, or a TSPLIB file",
        ));
    }
    let has_shape_of_data = |row: &&Row| {
        let kinds = |row: &Row| row.cells.iter().map(|cell| looks_numeric(cell)).collect_vec();
        !is_comment(row) && numbers(row) >= 2 && kinds(row) == kinds(&data[0])
    };
    if let Some(stray) = above.iter().find(has_shape_of_data) {
        return Err(sheet.fault(stray.place, "a row of numbers stands above the header"));
    }
    let mut header = header_at.map(|at| rows[at].clone());
    if let Some(Row { place, cells }) = &mut header {
        if sheet.delimiter == b' ' {
            // Units are words of their own there.
            cells.retain(|cell| !cell.starts_with(['(', '[']));
        }
        if cells[0] == "#" && cells.len() > width {
            cells.remove(0);
        }
        if cells.len() + 1 == width && sheet.text[*place..].trim_start().starts_with('"') {
            // R writes no heading above its row names.
            cells.insert(0, String::new());
        }
    }
    // Between blanks, a sentence such as "Plot of x and y" only looks like a header.
    let is_title = |row: &Row| sheet.delimiter == b' ' && row.cells.len() > width;
    Ok((header.filter(|row| !is_title(row)), data))
}

pub fn layout(sheet: &Sheet, hints: &Hints) -> Result<Layout, Fault> {
    let rows = sheet.first_rows(SAMPLE_ROWS)?;
    let (header, data) = split_header(sheet, &rows)?;
    let start = data[0].place;
    let data = data.iter().filter(|row| !sheet.is_comment(row.place, &row.cells)).collect_vec();
    let lengths = data.iter().map(|row| row.cells.len());
    let usual = lengths
        .clone()
        .max_by_key(|&length| (lengths.clone().filter(|&other| other == length).count(), length));
    let width = header.as_ref().map(|row| row.cells.len()).or(usual).unwrap_or(0);
    let heading = |column: usize| header.as_ref().map(|row| row.cells[column].to_lowercase());
    let cells = |column: usize| {
        data.iter().filter_map(move |row| row.cells.get(column)).filter(|cell| !cell.is_empty())
    };
    let filled = (0..width).filter(|&column| cells(column).next().is_some());
    let is_numeric = |&column: &usize| {
        2 * cells(column).filter(|cell| looks_numeric(cell)).count() >= cells(column).count()
    };
    let (numeric, textual): (Vec<usize>, Vec<usize>) = filled.clone().partition(is_numeric);
    let find = |wanted: &String| {
        let by_heading = (0..width).find(|&column| heading(column) == Some(wanted.trim().to_lowercase()));
        let by_number = wanted.trim().parse::<usize>().ok().filter(|number| (1..=width).contains(number));
        let missing =
            || Fault::whole(format!("no column {}: there are {width}, counted from 1", quoted(wanted)));
        by_heading.or(by_number.map(|number| number - 1)).ok_or_else(missing)
    };
    let name_rank = |column: usize| {
        heading(column)
            .and_then(|text| NAME_HEADINGS.iter().position(|&known| known == text.trim_end_matches('.')))
    };
    let chosen_name = hints.name_column.as_ref().map(find).transpose()?;
    let free = numeric
        .into_iter()
        .filter(|&column| name_rank(column).is_none() && chosen_name != Some(column))
        .collect_vec();
    let named =
        (0..width).filter_map(|column| Some((axis_of(&heading(column)?)?, column))).sorted().collect_vec();
    let place = header.as_ref().map_or(start, |row| row.place);
    let ask = |doubt: &str| {
        sheet.fault(place, format!("{doubt}: name the coordinates with --columns, such as --columns 2,3"))
    };
    let coordinates: Vec<usize> = if !hints.columns.is_empty() {
        hints.columns.iter().map(find).collect::<Result<_, _>>()?
    } else if named.len() >= 2 {
        let named_columns = named.iter().map(|&(_, column)| column).collect_vec();
        if !named.iter().map(|(axis, _)| axis).all_unique() {
            return Err(ask("two headings name the same coordinate"));
        }
        if let Some(unknown) = free.iter().find(|column| !named_columns.contains(column)) {
            return Err(ask(&format!("column {} holds numbers and may be a coordinate", unknown + 1)));
        }
        named_columns
    } else if (0..width)
        .filter_map(heading)
        .any(|text| words(&text).any(|word| ["lat", "latitude"].contains(&word)))
    {
        return Err(ask(
            "latitude is no Euclidean coordinate, so project the points first. To use it all the same",
        ));
    } else if header.is_some() && free.len() > 2 {
        return Err(ask("the headings do not say which columns are coordinates"));
    } else {
        free
    };
    if coordinates.len() < 2 || !coordinates.iter().all_unique() {
        return Err(sheet.fault(start, "a point needs two or more coordinates, in different columns"));
    }
    let others = || filled.clone().filter(|column| !coordinates.contains(column));
    let by_heading =
        others().filter_map(|column| Some((name_rank(column)?, column))).min().map(|(_, column)| column);
    let first_text = textual.into_iter().find(|column| !coordinates.contains(column));
    let leading_ids = others().next().filter(|&column| column == 0 && header.is_none());
    let is_guess = header.is_none() && hints.columns.is_empty() && chosen_name.is_none();
    let first_may_be_id = is_guess && coordinates.len() > 2 && coordinates[0] == 0;
    let name = chosen_name.or(by_heading).or(first_text).or(leading_ids);
    Ok(Layout { start, width, coordinates, name, first_may_be_id })
}
