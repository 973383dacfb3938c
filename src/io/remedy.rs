//! What settles a doubt about a file. The library names the settings, and each front end words
//! them.

use std::fmt;

/// How a file of bare numbers holds its points.
///
/// ```
/// use strip_tsp::{PointsBy, ReadOptions, read_from};
///
/// let mut options = ReadOptions::default();
/// options.layout = Some(PointsBy::Pairs);
/// assert_eq!(read_from(&b"0 0 3 4 6 0"[..], &options)?.points.len(), 3);
/// # Ok::<(), strip_tsp::ReadError>(())
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum PointsBy {
    /// Each row is a point, whatever the table looks like
    Rows,
    /// Each column is a point
    Columns,
    /// x y x y …, on any number of lines
    Pairs,
}

/// Which part of a map to visit.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum MapPart {
    /// Points and waypoints
    Points,
    /// The vertices of lines, polygons, routes and tracks
    Lines,
}

/// A value for one field of [`ReadOptions`](crate::ReadOptions). It displays as Rust.
///
/// ```
/// assert_eq!(strip_tsp::Setting::SkipMissing.to_string(), "skip_missing = true");
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Setting {
    /// `columns`, each by its heading or by its number from 1.
    Columns(Vec<String>),
    /// `sphere`.
    Sphere,
    /// `layout`.
    Layout(PointsBy),
    /// `skip_first_row`.
    SkipFirstRow,
    /// `skip_missing`.
    SkipMissing,
    /// `take`.
    Take(MapPart),
    /// `decimal_comma`.
    DecimalComma,
    /// `encoding`.
    Encoding(String),
    /// `memory_limit`, in bytes.
    MemoryLimit(usize),
}

impl fmt::Display for Setting {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Columns(columns) => write!(f, "columns = {columns:?}"),
            Self::Sphere => write!(f, "sphere = true"),
            Self::Layout(layout) => write!(f, "layout = Some({layout:?})"),
            Self::SkipFirstRow => write!(f, "skip_first_row = true"),
            Self::SkipMissing => write!(f, "skip_missing = true"),
            Self::Take(part) => write!(f, "take = Some({part:?})"),
            Self::DecimalComma => write!(f, "decimal_comma = true"),
            Self::Encoding(label) => write!(f, "encoding = Some({label:?})"),
            Self::MemoryLimit(bytes) => write!(f, "memory_limit = Some({bytes})"),
        }
    }
}

/// One way to settle a doubt: if the condition holds, read again with these settings added.
///
/// ```
/// use strip_tsp::{ReadOptions, read_from};
///
/// let text = &b"1 0 0\n2 3 4\n"[..];
/// let mut options = ReadOptions::default();
/// let error = read_from(text, &options).unwrap_err();
/// let remedy = &error.note().remedies[0];
/// assert_eq!(remedy.condition, "if it is an id");
/// options.apply(remedy);
/// assert_eq!(read_from(text, &options)?.points.point(1), [3.0, 4.0]);
/// # Ok::<(), strip_tsp::ReadError>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Remedy {
    /// A clause in lower case, such as "if it is an id" or "to leave it out".
    pub condition: String,
    /// One or more, which belong together.
    pub settings: Vec<Setting>,
}

impl Remedy {
    pub(crate) fn new(condition: impl Into<String>, settings: impl Into<Vec<Setting>>) -> Self {
        Self {
            condition: condition.into(),
            settings: settings.into(),
        }
    }
}

/// What a user should hear about a file, and what they can do about it.
///
/// ```
/// use strip_tsp::{ReadOptions, Setting, read_from};
///
/// let text = b"shape\nPOINT (10.1 61.2)\nPOINT (11.6 61.4)\n";
/// let file = read_from(&text[..], &ReadOptions::default())?;
/// assert_eq!(file.notes[0].remedies[0].settings, [Setting::Sphere]);
/// assert!(file.notes[0].worded(|_| "tick Globe".into()).ends_with(", tick Globe"));
/// # Ok::<(), strip_tsp::ReadError>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Note {
    /// What was found. It names no setting.
    pub text: String,
    /// The alternatives, of which there may be none.
    pub remedies: Vec<Remedy>,
}

impl Note {
    pub(crate) fn new(text: impl Into<String>) -> Self {
        Self {
            text: text.into(),
            remedies: Vec::new(),
        }
    }

    /// Adds an alternative.
    pub(crate) fn remedy(
        mut self,
        condition: impl Into<String>,
        settings: impl Into<Vec<Setting>>,
    ) -> Self {
        self.remedies.push(Remedy::new(condition, settings));
        self
    }

    /// The text and then each remedy. `advice` tells the user how to make some settings.
    pub fn worded(&self, advice: impl Fn(&[Setting]) -> String) -> String {
        let mut words = self.text.clone();
        for remedy in &self.remedies {
            let mut condition = remedy.condition.clone();
            if !words.ends_with('?') {
                words.push(';');
            } else if let Some(initial) = condition.get_mut(..1) {
                initial.make_ascii_uppercase();
            }
            words += &format!(" {condition}, {}", advice(&remedy.settings));
        }
        words
    }
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.worded(|settings| {
            let fields: Vec<String> = settings.iter().map(Setting::to_string).collect();
            format!("set {}", fields.join(" and "))
        }))
    }
}
