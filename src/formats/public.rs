//! Reading points, as the public API offers it.

use std::fmt;
use std::io::Read;
use std::path::Path;

use encoding_rs::Encoding;

use super::collector::{Collected, Room};
use super::columns::header::TableTop;
use super::columns::{SAMPLE_ROWS, layout};
use super::coordinates::{CoordinateReader, Field};
use super::rows::Row;
use super::{Census, Instance, Labels, MAX_BYTES, ReadOptions, parse_stream};
use crate::geometry::{Metric, Points};
use crate::io::{Declaration, Fault, Limited, Note, TextStream, is_dash};
use crate::text::quoted;

/// The points of a file, with their names as strings. [`read`] has an example.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct NamedPoints {
    /// In the file's order, under the distance that it asks for.
    pub points: Points,
    /// Each point's name or node number, unless the file just counts them from 1.
    pub names: Option<Vec<String>>,
    /// What a user may not expect of how the file was read.
    pub notes: Vec<String>,
    /// Finds a point by its name, and its row in the file.
    pub labels: Labels,
}

/// Why there are no points. For a file, the message has its name, the line and the cause.
///
/// ```
/// let error = strip_tsp::read_from(&b"x,y\n1,2\n3,four\n"[..], &Default::default()).unwrap_err();
/// assert_eq!(error.line(), Some(3));
/// assert_eq!(error.note().text, "\"four\" is not a number");
/// ```
#[derive(Debug, Clone, thiserror::Error)]
pub struct ReadError {
    file: Option<String>,
    line: Option<usize>,
    note: Note,
    census: Option<Box<Census>>,
}

impl ReadError {
    /// The line that is to blame, from 1.
    pub fn line(&self) -> Option<usize> {
        self.line
    }

    /// The cause, and the settings that would settle it.
    pub fn note(&self) -> &Note {
        &self.note
    }

    /// What the file holds, if its only fault is that it exceeds [`ReadOptions::memory_limit`].
    pub fn census(&self) -> Option<&Census> {
        self.census.as_deref()
    }
}

impl From<Fault> for ReadError {
    fn from(fault: Fault) -> Self {
        Self {
            file: None,
            line: fault.line,
            note: Note {
                text: fault.cause,
                remedies: fault.remedies,
            },
            census: None,
        }
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(file) = &self.file {
            write!(f, "{file}: ")?;
        }
        if let Some(line) = self.line {
            write!(f, "line {line}: ")?;
        }
        self.note.fmt(f)
    }
}

/// Reads a table, a TSPLIB file or a map, just as `strip-tsp` does.
///
/// ```
/// let file = strip_tsp::read("tests/exports/empty-last-column.csv", &Default::default())?;
/// assert_eq!(file.points.point(file.labels.find("Birch")?), [11.6, 61.35]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn read(path: impl AsRef<Path>, options: &ReadOptions) -> Result<NamedPoints, ReadError> {
    // Only the programs take a dash for stdin.
    let path = if is_dash(path.as_ref()) {
        Path::new("./-")
    } else {
        path.as_ref()
    };
    let files = Declaration::default().reads([path]).check();
    let files = files.map_err(|error| Fault::whole(error.to_string()))?;
    let instance = match files.open(path, MAX_BYTES) {
        Ok(source) => read_from(source, options),
        Err(fault) => Err(fault.into()),
    };
    let instance = instance.map_err(|error| ReadError {
        file: Some(path.display().to_string()),
        ..error
    })?;
    Ok(NamedPoints {
        points: instance.points,
        names: instance.labels.names(),
        notes: instance.notes.iter().map(Note::to_string).collect(),
        labels: instance.labels,
    })
}

/// Reads what [`read`] does from any source, as a stream. The names stay compact, and the notes
/// typed.
///
/// ```
/// let text = "town,lat,lon\nOslo,59.91,10.75\nBergen,60.39,5.32\n";
/// let file = strip_tsp::read_from(text.as_bytes(), &Default::default())?;
/// assert_eq!(file.points.metric(), strip_tsp::Metric::GreatCircle);
/// assert_eq!(file.columns, ["lon", "lat"]);
/// assert_eq!(file.labels.name(1), "Bergen");
/// # Ok::<(), strip_tsp::ReadError>(())
/// ```
pub fn read_from(source: impl Read + Send, options: &ReadOptions) -> Result<Instance, ReadError> {
    let text = TextStream::new(Limited::new(source, MAX_BYTES), encoding(options)?);
    match parse_stream(text, options, Room::of(options))? {
        Collected::Fits(instance) => Ok(*instance),
        Collected::TooMany(census) => {
            let cause = format!("{} points do not fit in the memory limit", census.count);
            Err(ReadError {
                census: Some(Box::new(census)),
                ..Fault::whole(cause).into()
            })
        }
    }
}

fn encoding(options: &ReadOptions) -> Result<Option<&'static Encoding>, Fault> {
    let Some(label) = &options.encoding else {
        return Ok(None);
    };
    match Encoding::for_label_no_replacement(label.as_bytes()) {
        Some(encoding) => Ok(Some(encoding)),
        None => Err(Fault::whole(format!(
            "unknown encoding {}; try windows-1251 or shift_jis",
            quoted(label)
        ))),
    }
}

/// Where a table in memory has its points. [`find_columns`] has an example.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct FoundColumns {
    /// The coordinates' columns, from 0. There are none unless each coordinate is a column's own
    /// number. [`read_from`] also reads the others, such as WKT and angles with hemispheres.
    pub coordinates: Option<Vec<usize>>,
    /// The column of names, from 0.
    pub name: Option<usize>,
    /// The distance between the points.
    pub metric: Metric,
}

/// Chooses among the columns of a table in memory as [`read`] would, by its headings and the text
/// of its first rows. [`Points::from_rows`] then takes the numbers.
///
/// ```
/// let rows = [["Oslo", "59.91", "10.75"], ["Bergen", "60.39", "5.32"]];
/// let found = strip_tsp::find_columns(&["town", "lat", "lon"], rows, &Default::default())?;
/// assert_eq!((found.coordinates, found.name), (Some(vec![2, 1]), Some(0)));
/// assert_eq!(found.metric, strip_tsp::Metric::GreatCircle);
/// # Ok::<(), strip_tsp::ReadError>(())
/// ```
pub fn find_columns(
    headings: &[impl AsRef<str>],
    rows: impl IntoIterator<Item: IntoIterator<Item: AsRef<str>>>,
    options: &ReadOptions,
) -> Result<FoundColumns, ReadError> {
    fn trimmed(cells: impl IntoIterator<Item: AsRef<str>>) -> Vec<String> {
        let cells = cells.into_iter();
        cells.map(|cell| cell.as_ref().trim().into()).collect()
    }
    let rows = rows.into_iter().take(SAMPLE_ROWS).map(|cells| Row {
        place: 0,
        cells: trimmed(cells),
    });
    let chosen = layout(&TableTop::of(trimmed(headings), rows.collect()), options)?.chosen;
    let own_number = |reader: &CoordinateReader| match reader.field {
        Field::Whole(column) if reader.factor == 1.0 => Some(column),
        _ => None,
    };
    Ok(FoundColumns {
        coordinates: chosen.coordinates.iter().map(own_number).collect(),
        name: chosen.name,
        metric: chosen.metric(),
    })
}

/// Like [`find_columns`], but by the headings alone, so places in columns of text go unseen. Each
/// column has a heading, and whether it holds numbers.
///
/// ```
/// use strip_tsp::{Metric, coordinate_columns};
///
/// let found = coordinate_columns(&[("id", true), ("lat", true), ("lon", true)], false)?;
/// assert_eq!(found, (vec![2, 1], Metric::GreatCircle));
/// # Ok::<(), strip_tsp::ReadError>(())
/// ```
pub fn coordinate_columns(
    headings: &[(&str, bool)],
    sphere: bool,
) -> Result<(Vec<usize>, Metric), ReadError> {
    let options = ReadOptions {
        sphere,
        ..ReadOptions::default()
    };
    let cell = |is_numeric: bool| if is_numeric { "0.5" } else { "text" };
    let (headings, row): (Vec<&str>, Vec<&str>) = (headings.iter())
        .map(|&(heading, is_numeric)| (heading, cell(is_numeric)))
        .unzip();
    let found = find_columns(&headings, [row], &options)?;
    let columns = found
        .coordinates
        .expect("such cells are neither joined nor converted");
    Ok((columns, found.metric))
}
