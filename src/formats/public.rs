//! Reading points, as the public API offers it.

use std::path::Path;

use encoding_rs::Encoding;

use super::{Hints, Instance, Labels, MapPart, PointsBy, columns, read_points};
use crate::geometry::{Metric, Points};
use crate::io::{Declaration, is_dash};
use crate::text::quoted;

/// What cannot be told from a file. Start from `ReadOptions::default()`; each field is the flag of
/// that name.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The coordinates' columns, by heading or by number from 1.
    pub columns: Vec<String>,
    /// The column of names, in the same way.
    pub name_column: Option<String>,
    /// The coordinates are a longitude and a latitude, in this order.
    pub sphere: bool,
    /// How a file of bare numbers holds its points.
    pub layout: Option<PointsBy>,
    /// The first row of numbers is no point.
    pub skip_first_row: bool,
    /// Which part of a map to visit.
    pub take: Option<MapPart>,
    /// Read 1,234 as 1.234.
    pub decimal_comma: bool,
    /// The code page of a file that is not Unicode, such as `shift_jis`.
    pub encoding: Option<String>,
}

/// The points of a file.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct NamedPoints {
    /// In the file's order, under the distance that it asks for.
    pub points: Points,
    /// Each point's name or node number, unless the file just counts them from 1.
    pub names: Option<Vec<String>>,
    /// What a user may not expect of how the file was read.
    pub notes: Vec<String>,
}

/// Why there are no points. For a file, the message has its name, the line and the cause.
#[derive(Debug, Clone, thiserror::Error)]
#[error("{0}")]
pub struct ReadError(String);

/// Reads a table, a TSPLIB file, GeoJSON or GPX, just as `strip-tsp` does.
pub fn read(path: impl AsRef<Path>, options: &ReadOptions) -> Result<NamedPoints, ReadError> {
    // Only the programs take a dash for stdin.
    let path = if is_dash(path.as_ref()) {
        Path::new("./-")
    } else {
        path.as_ref()
    };
    let encoding = |label: &String| {
        Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(|| {
            ReadError(format!(
                "unknown encoding {}; try windows-1251 or shift_jis",
                quoted(label)
            ))
        })
    };
    let hints = Hints {
        columns: options.columns.clone(),
        name_column: options.name_column.clone(),
        decimal_comma: options.decimal_comma,
        encoding: options.encoding.as_ref().map(encoding).transpose()?,
        sphere: options.sphere,
        points_by: options.layout,
        skip_first_row: options.skip_first_row,
        map_part: options.take,
        skip_names: false,
    };
    let files = Declaration::default().reads([path]).check();
    let Instance {
        points,
        labels,
        notes,
        ..
    } = files
        .and_then(|files| read_points(&files, path, &hints))
        .map_err(|error| ReadError(error.to_string()))?;
    let names = (labels != Labels::Counted)
        .then(|| (0..points.len()).map(|point| labels.name(point)).collect());
    Ok(NamedPoints {
        points,
        names,
        notes,
    })
}

/// Which columns of a table in memory [`read`] would take as coordinates, from 0, and under which
/// distance. Each column has a heading, and whether it holds numbers.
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
    let layout = columns::of_headings(
        headings,
        &Hints {
            sphere,
            ..Hints::default()
        },
    )
    .map_err(|fault| ReadError(fault.cause))?;
    let metric = layout.metric();
    Ok((layout.coordinates, metric))
}
