//! Works out where a table's data starts, and which columns hold the coordinates and the names.

use itertools::Itertools;

use super::headings::{Angle, NAME_HEADINGS, angle_of, axis_of, hints_at_degrees};
use super::labels::comparable;
use super::lookalikes::{self, Counts};
use super::numbers::looks_numeric;
use super::rows::{Row, Sheet};
use super::{PointsBy, ReadOptions};
use crate::geometry::Metric;
use crate::io::Fault;
use crate::text::quoted;

const SAMPLE_ROWS: usize = 500;

pub struct Layout {
    /// The byte offset of the first row of data.
    pub start: usize,
    /// The most cells that a row may have.
    pub width: usize,
    pub coordinates: Vec<usize>,
    pub name: Option<usize>,
    /// The first of three or more columns is taken as a coordinate, which is in doubt if it holds
    /// ids.
    pub first_may_be_id: bool,
    /// The coordinates are a longitude and a latitude.
    pub is_spherical: bool,
    /// The headings do not say what the coordinates are.
    pub is_unnamed: bool,
    /// A row of counts above the data, which has to fit it.
    pub counts_above: Option<Counts>,
    /// The first row of the data, if it could be such a row.
    pub counts_inside: Option<Counts>,
    /// The columns, in words.
    pub description: String,
    pub notes: Vec<String>,
}

impl Layout {
    pub fn metric(&self) -> Metric {
        if self.is_spherical {
            Metric::GreatCircle
        } else {
            Metric::Euclidean
        }
    }
}

/// Returns the headings, if there are any, and the rows of data.
fn split_header<'a>(sheet: &Sheet, rows: &'a [Row]) -> Result<(Option<Row>, &'a [Row]), Fault> {
    // Markdown and SQL clients draw a rule under the header.
    let is_rule = |row: &Row| {
        row.cells.concat().contains("--") && row.cells.concat().chars().all(|c| "-:+| ".contains(c))
    };
    let is_comment = |row: &Row| sheet.is_comment(row.place, &row.cells) || is_rule(row);
    let numbers = |row: &Row| row.cells.iter().filter(|cell| looks_numeric(cell)).count();
    let names_axes = |row: &Row| {
        numbers(row) == 0
            && row
                .cells
                .iter()
                .filter_map(|cell| axis_of(cell))
                .unique()
                .count()
                >= 2
    };
    let good = rows
        .iter()
        .position(|row| !is_comment(row) && numbers(row) >= 2)
        .unwrap_or(rows.len());
    let is_plain_header = |row: &Row| {
        !is_comment(row) && numbers(row) == 0 && row.cells.len() == rows[good].cells.len()
    };
    // A title may hold numbers, such as a date, so a header with x and y is looked for first.
    // Whatever follows the header is data, so that a broken row gets its error.
    let header_at = rows.iter().position(names_axes).or_else(|| {
        rows[..good]
            .iter()
            .position(|row| good < rows.len() && is_plain_header(row))
    });
    let start = header_at.map_or_else(
        || {
            rows[..good]
                .iter()
                .rposition(|row| numbers(row) == 0)
                .map_or(0, |title| title + 1)
        },
        |at| at + 1,
    );
    let first = (start..rows.len())
        .find(|&row| !is_comment(&rows[row]))
        .unwrap_or(rows.len());
    let width = rows.get(first).map_or(0, |row| row.cells.len());
    let (above, data) = rows.split_at(first);
    if data.is_empty() {
        return Err(Fault::whole(
            "no points found: expected rows with two or more numbers, or a TSPLIB file",
        ));
    }
    let has_shape_of_data = |row: &&Row| {
        let kinds = |row: &Row| {
            row.cells
                .iter()
                .map(|cell| looks_numeric(cell))
                .collect_vec()
        };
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
    let is_title = |row: &Row| sheet.delimiter == b' ' && !(2..=width).contains(&row.cells.len());
    Ok((header.filter(|row| !is_title(row)), data))
}

/// The first rows of a table's data, under its header.
struct Sample<'a> {
    sheet: &'a Sheet<'a>,
    header: Option<Row>,
    rows: Vec<&'a Row>,
    width: usize,
}

/// `is_all` says that the sheet is the whole file.
pub fn layout(sheet: &Sheet, options: &ReadOptions, is_all: bool) -> Result<Layout, Fault> {
    let first_rows = sheet.first_rows(SAMPLE_ROWS)?;
    let is_all = is_all && first_rows.len() < SAMPLE_ROWS;
    let (header, data) = split_header(sheet, &first_rows)?;
    let mut rows = data
        .iter()
        .filter(|row| !sheet.is_comment(row.place, &row.cells))
        .collect_vec();
    let is_settled = options.layout == Some(PointsBy::Rows);
    if !is_settled && options.columns.is_empty() {
        let names_axes = header
            .iter()
            .flat_map(|row| &row.cells)
            .any(|cell| axis_of(cell).is_some() || angle_of(cell).is_some());
        let doubt = match header {
            _ if !names_axes && lookalikes::is_matrix(&rows, is_all) => Some(format!(
                "{}. If its rows are points, pass --layout rows",
                lookalikes::MATRIX
            )),
            None if is_all => {
                lookalikes::too_few_rows(&rows, options.decimal_comma).map(String::from)
            }
            _ => None,
        };
        doubt.map_or(Ok(()), |doubt| Err(sheet.fault(rows[0].place, doubt)))?;
    }
    let counts = Counts::of(&rows, sheet.line(rows[0].place)).filter(|_| header.is_none());
    let is_no_point = rows
        .get(1)
        .is_some_and(|next| next.cells.len() != rows[0].cells.len())
        && counts.is_some();
    if options.skip_first_row && rows.len() > 1 || is_no_point {
        rows.remove(0);
    }
    let (counts_above, counts_inside) = match (options.skip_first_row, is_no_point) {
        (true, _) => (None, None),
        (_, true) => (counts, None),
        _ => (None, counts.filter(|_| !is_settled)),
    };
    let lengths = rows.iter().map(|row| row.cells.len()).counts();
    let usual = lengths
        .into_iter()
        .max_by_key(|&(length, rows)| (rows, length))
        .map(|(length, _)| length);
    let width = header
        .as_ref()
        .map(|row| row.cells.len())
        .or(usual)
        .unwrap_or(0);
    Ok(Layout {
        counts_above,
        counts_inside,
        ..Sample {
            sheet,
            header,
            rows,
            width,
        }
        .layout(options)?
    })
}

/// For a table that is no text. Each column has a heading, and whether it holds numbers.
pub fn of_headings(headings: &[(&str, bool)], options: &ReadOptions) -> Result<Layout, Fault> {
    let cells = headings
        .iter()
        .map(|&(heading, is_numeric)| (heading.trim(), if is_numeric { "0" } else { "text" }));
    let (header, values) = cells
        .map(|(heading, value)| (heading.to_owned(), value.to_owned()))
        .unzip();
    let (sheet, row) = (
        &Sheet::part("".into(), b',', 1),
        Row {
            place: 0,
            cells: values,
        },
    );
    let header = Some(Row {
        place: 0,
        cells: header,
    });
    Sample {
        sheet,
        header,
        rows: vec![&row],
        width: headings.len(),
    }
    .layout(options)
}

impl Sample<'_> {
    fn heading(&self, column: usize) -> &str {
        self.header.as_ref().map_or("", |row| &row.cells[column])
    }

    fn cells(&self, column: usize) -> impl Iterator<Item = &String> {
        self.rows
            .iter()
            .filter_map(move |row| row.cells.get(column))
            .filter(|cell| !cell.is_empty())
    }

    fn filled(&self) -> impl Iterator<Item = usize> {
        (0..self.width).filter(|&column| self.cells(column).next().is_some())
    }

    fn is_numeric(&self, column: usize) -> bool {
        2 * self
            .cells(column)
            .filter(|cell| looks_numeric(cell))
            .count()
            >= self.cells(column).count()
    }

    fn name_rank(&self, column: usize) -> Option<usize> {
        let heading = self.heading(column).to_lowercase();
        NAME_HEADINGS
            .iter()
            .position(|&known| known == heading.trim_end_matches('.'))
            .filter(|_| self.header.is_some())
    }

    fn find(&self, wanted: &str) -> Result<usize, Fault> {
        let plain = |text: &str| comparable(&text.trim().to_lowercase()).into_owned();
        let by_heading = (0..self.width)
            .find(|&column| self.header.is_some() && plain(self.heading(column)) == plain(wanted));
        let by_number = wanted
            .trim()
            .parse::<usize>()
            .ok()
            .filter(|number| (1..=self.width).contains(number));
        let missing = || {
            Fault::whole(format!(
                "no column {}: there are {}, counted from 1",
                quoted(wanted),
                self.width
            ))
        };
        by_heading
            .or(by_number.map(|number| number - 1))
            .ok_or_else(missing)
    }

    fn describe(&self, column: usize) -> String {
        match self.heading(column) {
            "" => (column + 1).to_string(),
            heading => format!("{} {}", column + 1, quoted(heading)),
        }
    }

    fn fault(&self, cause: impl Into<String>) -> Fault {
        self.sheet
            .fault(self.header.as_ref().unwrap_or(self.rows[0]).place, cause)
    }

    fn ask(&self, doubt: &str) -> Fault {
        self.fault(format!(
            "{doubt}: name the coordinates with --columns, such as --columns 2,3"
        ))
    }

    fn ask_for_angles(&self, doubt: &str) -> Fault {
        self.fault(format!("{doubt}: pass --sphere with --columns LONGITUDE,LATITUDE for the globe, or --columns alone for a plane"))
    }

    fn angle(&self, column: usize) -> Option<Angle> {
        angle_of(self.heading(column)).map(|(angle, _)| angle)
    }

    /// The coordinates' columns where the user named none, and whether the headings make them
    /// places on the sphere.
    fn coordinates(
        &self,
        wants_sphere: bool,
        chosen_name: Option<usize>,
    ) -> Result<(Vec<usize>, bool), Fault> {
        let is_free = |&column: &usize| {
            self.is_numeric(column)
                && self.name_rank(column).is_none()
                && chosen_name != Some(column)
        };
        let free = self.filled().filter(is_free).collect_vec();
        let named = (0..self.width)
            .filter_map(|column| Some((axis_of(self.heading(column))?, column)))
            .sorted()
            .collect_vec();
        let named_columns = named.iter().map(|&(_, column)| column).collect_vec();
        let [longitudes, latitudes] = [Angle::Longitude, Angle::Latitude].map(|angle| {
            (0..self.width)
                .filter(|&column| self.angle(column) == Some(angle))
                .collect_vec()
        });
        let is_certain = |&column: &usize| {
            angle_of(self.heading(column)).is_some_and(|(_, is_certain)| is_certain)
        };
        match (&longitudes[..], &latitudes[..]) {
            // As in "X (longitude)".
            (&[longitude], &[latitude])
                if wants_sphere || named.len() < 2 || named_columns == [longitude, latitude] =>
            {
                Ok((vec![longitude, latitude], true))
            }
            _ if named.len() >= 2 => {
                if !named.iter().map(|(axis, _)| axis).all_unique() {
                    return Err(self.ask("two headings name the same coordinate"));
                }
                match free.iter().find(|column| !named_columns.contains(column)) {
                    Some(unknown) => Err(self.ask(&format!(
                        "column {} holds numbers and may be a coordinate",
                        unknown + 1
                    ))),
                    None => Ok((named_columns, false)),
                }
            }
            ([_, ..], [_, ..]) => {
                Err(self.ask_for_angles("several headings name a latitude or a longitude"))
            }
            _ if wants_sphere => {
                Err(self.ask_for_angles("the headings do not say which column is the latitude"))
            }
            _ if longitudes.iter().chain(&latitudes).any(is_certain)
                || free
                    .iter()
                    .any(|&column| hints_at_degrees(self.heading(column))) =>
            {
                Err(self.ask_for_angles(
                    "the headings speak of degrees, but do not name one latitude and one longitude",
                ))
            }
            _ if self.header.is_some() && free.len() > 2 => {
                Err(self.ask("the headings do not say which columns are coordinates"))
            }
            _ => Ok((free, false)),
        }
    }

    fn layout(&self, options: &ReadOptions) -> Result<Layout, Fault> {
        let (start, width) = (self.rows[0].place, self.width);
        let chosen_name = options
            .name_column
            .as_ref()
            .map(|wanted| self.find(wanted))
            .transpose()?;
        let (coordinates, by_headings) = match options.columns.is_empty() {
            true => self.coordinates(options.sphere, chosen_name)?,
            false => (
                options
                    .columns
                    .iter()
                    .map(|wanted| self.find(wanted))
                    .try_collect()?,
                false,
            ),
        };
        if coordinates.len() < 2 || !coordinates.iter().all_unique() {
            return Err(self.sheet.fault(
                start,
                "a point needs two or more coordinates, in different columns",
            ));
        }
        let angles = coordinates
            .iter()
            .map(|&column| self.angle(column))
            .collect_vec();
        let is_spherical = by_headings || options.sphere;
        if is_spherical
            && (angles.len() != 2
                || angles[0] == Some(Angle::Latitude)
                || angles[1] == Some(Angle::Longitude))
        {
            return Err(
                self.fault("--sphere takes two columns: the longitude, and then the latitude")
            );
        }
        let has_degrees = angles.contains(&Some(Angle::Latitude))
            || coordinates
                .iter()
                .any(|&column| hints_at_degrees(self.heading(column)));
        let flattened = (has_degrees && !is_spherical).then(|| {
            "the degrees are taken as a plane; --sphere gives great-circle distances".into()
        });
        let others = || self.filled().filter(|column| !coordinates.contains(column));
        let by_heading = others()
            .filter_map(|column| Some((self.name_rank(column)?, column)))
            .min()
            .map(|(_, column)| column);
        let leading_ids = others()
            .next()
            .filter(|&column| column == 0 && self.header.is_none());
        let name = chosen_name
            .or(by_heading)
            .or(others().find(|&column| !self.is_numeric(column)))
            .or(leading_ids);
        let is_guess = self.header.is_none() && options.columns.is_empty() && chosen_name.is_none();
        let names = name.map_or(String::new(), |column| {
            format!("; names from column {}", self.describe(column))
        });
        Ok(Layout {
            start,
            width,
            name,
            first_may_be_id: is_guess && coordinates.len() > 2 && coordinates[0] == 0,
            is_spherical,
            is_unnamed: options.columns.is_empty()
                && !is_spherical
                && axis_of(self.heading(coordinates[0])).is_none(),
            counts_above: None,
            counts_inside: None,
            description: format!(
                "columns {}{names}",
                coordinates
                    .iter()
                    .map(|&column| self.describe(column))
                    .join(", ")
            ),
            notes: flattened.into_iter().collect(),
            coordinates,
        })
    }
}
