//! Reads files and tables, and words the library's remedies as Python's arguments.

use std::path::PathBuf;

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyBytes;
use strip_tsp::{Instance, MapPart, Note, PointsBy, ReadError, ReadOptions, Setting, read_from};

use crate::packed;
use crate::points::{METRICS, choice, name_of};
use crate::worker::{Job, guarded};

const LAYOUTS: [(&str, PointsBy); 3] = [
    ("rows", PointsBy::Rows),
    ("columns", PointsBy::Columns),
    ("pairs", PointsBy::Pairs),
];
const PARTS: [(&str, MapPart); 2] = [("points", MapPart::Points), ("lines", MapPart::Lines)];

fn argument(setting: &Setting) -> String {
    match setting {
        Setting::Columns(columns) => format!("columns={:?}", columns.join(",")),
        Setting::Sphere => "sphere=True".into(),
        Setting::Layout(layout) => format!("layout={:?}", name_of(&LAYOUTS, *layout)),
        Setting::SkipFirstRow => "skip_first_row=True".into(),
        Setting::SkipMissing => "skip_missing=True".into(),
        Setting::Take(part) => format!("take={:?}", name_of(&PARTS, *part)),
        Setting::DecimalComma => "decimal_comma=True".into(),
        Setting::Encoding(label) => format!("encoding={label:?}"),
        other => other.to_string(),
    }
}

fn with_arguments(note: &Note) -> String {
    note.worded(|settings| {
        let arguments: Vec<String> = settings.iter().map(argument).collect();
        format!("pass {}", arguments.join(", "))
    })
}

/// `solve` takes a frame, and of the arguments of `read` it has only `sphere`.
fn for_solve(note: &Note) -> Note {
    let mut note = note.clone();
    note.remedies
        .retain(|remedy| remedy.settings == [Setting::Sphere]);
    note
}

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct GivenReadOptions {
    columns: Vec<String>,
    name_column: Option<String>,
    sphere: bool,
    layout: Option<String>,
    skip_first_row: bool,
    skip_missing: bool,
    take: Option<String>,
    decimal_comma: bool,
    encoding: Option<String>,
}

impl GivenReadOptions {
    fn checked(self) -> PyResult<ReadOptions> {
        let mut options = ReadOptions::default();
        if let Some(word) = self.layout {
            options.layout = Some(choice("layout", &LAYOUTS, &word)?);
        }
        if let Some(word) = self.take {
            options.take = Some(choice("take", &PARTS, &word)?);
        }
        options.columns = self.columns;
        options.name_column = self.name_column;
        options.sphere = self.sphere;
        options.skip_first_row = self.skip_first_row;
        options.skip_missing = self.skip_missing;
        options.decimal_comma = self.decimal_comma;
        options.encoding = self.encoding;
        Ok(options)
    }
}

/// The coordinates, their dimension, the metric, the names, the rows if some were left out, and
/// the notes.
type Read<'py> = (
    Bound<'py, PyBytes>,
    usize,
    &'static str,
    Option<Vec<String>>,
    Option<Bound<'py, PyBytes>>,
    Vec<String>,
);

fn plain<'py>(py: Python<'py>, file: &Instance, has_rows: bool) -> PyResult<Read<'py>> {
    let Instance { points, labels, .. } = file;
    let coordinates = points.coordinates().iter().map(|value| value.to_ne_bytes());
    let rows = (0..points.len()).map(|point| (labels.row(point) as i64).to_ne_bytes());
    Ok((
        packed(py, coordinates)?,
        points.dimension(),
        name_of(&METRICS, points.metric()),
        labels.names(),
        has_rows.then(|| packed(py, rows)).transpose()?,
        file.notes.iter().map(with_arguments).collect(),
    ))
}

#[pyfunction]
pub fn read(py: Python<'_>, path: PathBuf, given: GivenReadOptions) -> PyResult<Read<'_>> {
    let (options, name) = (given.checked()?, path.display().to_string());
    let has_rows = options.skip_missing;
    // Opening a pipe may wait, so it is part of the job.
    let job = move || std::fs::File::open(path).map(|file| read_from(file, &options));
    let refusal = |error: ReadError| {
        let line = error
            .line()
            .map_or(String::new(), |line| format!("line {line}: "));
        PyValueError::new_err(format!("{name}: {line}{}", with_arguments(error.note())))
    };
    let file = Job::start(0, job)?.wait(py)??.map_err(refusal)?;
    plain(py, &file, has_rows)
}

/// A frame's rows, as a list in JSON with one record on each line.
#[pyfunction]
pub fn read_records(py: Python<'_>, lines: String, sphere: bool) -> PyResult<Read<'_>> {
    let mut options = ReadOptions::default();
    (options.sphere, options.skip_names) = (sphere, true);
    let refusal = |error: ReadError| {
        let row = error
            .line()
            .map_or(String::new(), |line| format!("row {}: ", line - 1));
        PyValueError::new_err(row + &with_arguments(&for_solve(error.note())))
    };
    let job = move || read_from(lines.as_bytes(), &options);
    let mut table = Job::start(0, job)?.wait(py)?.map_err(refusal)?;
    table.notes = table.notes.iter().map(for_solve).collect();
    table.notes.retain(|note| !note.remedies.is_empty());
    plain(py, &table, false)
}

/// The coordinates' columns if they are plain numbers, the column of names, and the metric.
type Found = (Option<Vec<usize>>, Option<usize>, &'static str);

#[pyfunction]
pub fn find_columns(
    headings: Vec<String>,
    rows: Vec<Vec<String>>,
    sphere: bool,
    columns: Vec<String>,
) -> PyResult<Found> {
    let mut options = ReadOptions::default();
    (options.sphere, options.columns) = (sphere, columns);
    let found = guarded(|| strip_tsp::find_columns(&headings, &rows, &options))?
        .map_err(|error| PyValueError::new_err(with_arguments(&for_solve(error.note()))))?;
    Ok((
        found.coordinates,
        found.name,
        name_of(&METRICS, found.metric),
    ))
}
