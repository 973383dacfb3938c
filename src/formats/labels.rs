//! What a file calls its points.

use std::borrow::Cow;

use itertools::Itertools;
use unicode_normalization::UnicodeNormalization;

use crate::text::quoted;

/// One spelling for all ways to encode the same letters, such as é and e with an accent after it.
pub fn comparable(name: &str) -> Cow<'_, str> {
    if name.is_ascii() {
        name.into()
    } else {
        name.nfc().collect::<String>().into()
    }
}

/// Why a word picks out no point.
///
/// ```
/// use strip_tsp::{UnknownPoint, read_from};
///
/// let file = read_from(&b"a,0,0\na,1,1\n"[..], &Default::default())?;
/// assert!(matches!(file.labels.find("a"), Err(UnknownPoint::Ambiguous { rows: [0, 1], .. })));
/// # Ok::<(), strip_tsp::ReadError>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum UnknownPoint {
    /// No point has this name or number.
    #[error("no point has the name or number {}", quoted(.0))]
    Missing(String),
    /// The row of this number, from 1, was left out.
    #[error("row {0} has no place, and was skipped")]
    Skipped(usize),
    /// Several points share a name.
    #[error(
        "points {} and {} are both named {}; give the number",
        rows[0] + 1, rows[1] + 1, quoted(name)
    )]
    Ambiguous {
        /// The name.
        name: String,
        /// The first two rows that have it, from 0.
        rows: [usize; 2],
    },
}

/// What a file calls each point that was kept.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub enum LabelList {
    /// Its row, from 1.
    #[default]
    Counted,
    NodeNumbers(Vec<u64>),
    Names(Names),
}

/// What a file calls its points, and where in it they stood.
///
/// A *point* is an index into the [`Points`](crate::Points). A *row* counts the file's rows of
/// data, or its features, from 0. The two differ only after
/// [`skip_missing`](crate::ReadOptions::skip_missing). A method that takes a point may panic if
/// there is no such point.
///
/// ```
/// let text = b"name,x,y\ndepot,0,0\nquay,3,4\n";
/// let labels = strip_tsp::read_from(&text[..], &Default::default())?.labels;
/// assert_eq!(labels.find("quay"), Ok(1));
/// assert_eq!((labels.name(1), labels.row(1)), ("quay".into(), 1));
/// assert_eq!(labels.names().unwrap(), ["depot", "quay"]);
/// # Ok::<(), strip_tsp::ReadError>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Labels {
    /// Unless it is `Counted`, it has `count` entries.
    pub(super) list: LabelList,
    /// The number of points.
    pub(super) count: usize,
    /// For each row that was left out, in order, the number of points before it.
    pub(super) gaps: Vec<usize>,
}

impl Labels {
    /// The point's row in the file, from 0.
    pub fn row(&self, point: usize) -> usize {
        point + self.gaps.partition_point(|&before| before <= point)
    }

    /// Each point's row. It takes memory only if rows were skipped.
    pub(crate) fn rows<'a>(&self, points: &'a [usize]) -> Cow<'a, [usize]> {
        if self.gaps.is_empty() {
            return points.into();
        }
        points.iter().map(|&point| self.row(point)).collect()
    }

    /// The point's number in a TSPLIB tour.
    pub(crate) fn node(&self, point: usize) -> u64 {
        match &self.list {
            LabelList::NodeNumbers(numbers) => numbers[point],
            _ => self.row(point) as u64 + 1,
        }
    }

    /// The point's name, or else its node number, or else its row from 1.
    pub fn name(&self, point: usize) -> String {
        match &self.list {
            LabelList::Names(names) => names.get(point).into(),
            _ => self.node(point).to_string(),
        }
    }

    /// Every point's name or node number, unless the file has none.
    pub fn names(&self) -> Option<Vec<String>> {
        if self.list == LabelList::Counted {
            return None;
        }
        Some((0..self.count).map(|point| self.name(point)).collect())
    }

    /// The point with this name, or else with this node number or this row from 1.
    pub fn find(&self, word: &str) -> Result<usize, UnknownPoint> {
        if let LabelList::Names(names) = &self.list {
            let wanted = comparable(word.trim());
            let mut named = names.iter().positions(|name| comparable(name) == wanted);
            match (named.next(), named.next()) {
                (Some(point), None) => return Ok(point),
                (Some(first), Some(second)) => {
                    return Err(UnknownPoint::Ambiguous {
                        name: word.into(),
                        rows: [self.row(first), self.row(second)],
                    });
                }
                (None, _) => {}
            }
        }
        let Ok(number) = word.trim().parse::<u64>() else {
            return Err(UnknownPoint::Missing(word.into()));
        };
        if let Some(point) = (0..self.count).find(|&point| self.node(point) == number) {
            return Ok(point);
        }
        let rows = (self.count + self.gaps.len()) as u64;
        if !self.gaps.is_empty() && (1..=rows).contains(&number) {
            return Err(UnknownPoint::Skipped(number as usize));
        }
        Err(UnknownPoint::Missing(word.into()))
    }

    /// The memory that they take.
    pub(crate) fn bytes(&self) -> usize {
        let listed = match &self.list {
            LabelList::Counted => 0,
            LabelList::NodeNumbers(numbers) => size_of_val(&numbers[..]),
            LabelList::Names(names) => names.bytes(),
        };
        listed + size_of_val(&self.gaps[..])
    }
}

/// Many names in one string, since a string each would take more memory than the points do.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Names {
    text: String,
    ends: Vec<usize>,
}

impl Names {
    pub fn clear(&mut self) {
        self.text.clear();
        self.ends.clear();
    }

    #[inline]
    pub fn push(&mut self, name: &str) {
        self.text.push_str(name);
        self.ends.push(self.text.len());
    }

    pub fn get(&self, index: usize) -> &str {
        &self.text[index.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[index]]
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = &str> {
        (0..self.ends.len()).map(|index| self.get(index))
    }

    pub fn bytes(&self) -> usize {
        self.text.len() + size_of_val(&self.ends[..])
    }
}

impl<'a> Extend<&'a str> for Names {
    fn extend<T: IntoIterator<Item = &'a str>>(&mut self, names: T) {
        names.into_iter().for_each(|name| self.push(name));
    }
}
