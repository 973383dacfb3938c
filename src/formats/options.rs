//! What the user says about a file.

use crate::io::{MapPart, PointsBy, Remedy, Setting};

/// What cannot be told from a file. Start from `ReadOptions::default()`.
///
/// ```
/// use strip_tsp::{ReadOptions, read_from};
///
/// let mut options = ReadOptions::default();
/// options.skip_missing = true;
/// let file = read_from(&b"name,x,y\na,0,0\nb,NA,NA\nc,3,4\n"[..], &options)?;
/// assert_eq!((file.points.len(), file.labels.row(1)), (2, 2));
/// # Ok::<(), strip_tsp::ReadError>(())
/// ```
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The coordinates' columns, by heading or by number from 1. One column may hold whole places,
    /// and `4:2` is then the second number in column 4. `2+3+4` joins degrees, minutes and seconds.
    pub columns: Vec<String>,
    /// The column of names, in the same way.
    pub name_column: Option<String>,
    /// The coordinates are a longitude and a latitude, in this order.
    pub sphere: bool,
    /// How a file of bare numbers holds its points.
    pub layout: Option<PointsBy>,
    /// The first row of numbers is no point.
    pub skip_first_row: bool,
    /// Leave out the rows and features that have no place. [`Labels::row`](crate::Labels::row) then
    /// leads back to the file's own rows.
    pub skip_missing: bool,
    /// Keep no names, which saves their memory.
    pub skip_names: bool,
    /// Which part of a map to visit.
    pub take: Option<MapPart>,
    /// Read 1,234 as 1.234.
    pub decimal_comma: bool,
    /// The code page of a file that is not Unicode, such as `shift_jis`.
    pub encoding: Option<String>,
    /// The bytes that the points and their names may take, with what solving them needs at the
    /// least. A larger set is only counted: see [`ReadError::census`](crate::ReadError::census).
    pub memory_limit: Option<usize>,
    /// Further bytes of `memory_limit` that the caller needs for each point.
    pub reserved_per_point: usize,
}

impl ReadOptions {
    /// Makes a remedy's settings. [`Remedy`] has an example.
    pub fn apply(&mut self, remedy: &Remedy) {
        for setting in &remedy.settings {
            match setting {
                Setting::Columns(columns) => self.columns = columns.clone(),
                Setting::Sphere => self.sphere = true,
                Setting::Layout(layout) => self.layout = Some(*layout),
                Setting::SkipFirstRow => self.skip_first_row = true,
                Setting::SkipMissing => self.skip_missing = true,
                Setting::Take(part) => self.take = Some(*part),
                Setting::DecimalComma => self.decimal_comma = true,
                Setting::Encoding(label) => self.encoding = Some(label.clone()),
                Setting::MemoryLimit(bytes) => self.memory_limit = Some(*bytes),
            }
        }
    }
}
