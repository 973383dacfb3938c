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

#[derive(Debug, thiserror::Error)]
pub enum UnknownPoint {
    #[error("no point has the name or number {0}")]
    Missing(String),
    #[error("points {1} and {2} are both named {0}; give the number")]
    Ambiguous(String, usize, usize),
}

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub enum Labels {
    /// 1, 2, 3, …
    #[default]
    Counted,
    NodeNumbers(Vec<u64>),
    Names(Names),
}

impl Labels {
    /// The point's number in a TSPLIB tour.
    pub fn node(&self, index: usize) -> u64 {
        if let Self::NodeNumbers(numbers) = self {
            numbers[index]
        } else {
            index as u64 + 1
        }
    }

    pub fn name(&self, index: usize) -> String {
        if let Self::Names(names) = self {
            names.get(index).into()
        } else {
            self.node(index).to_string()
        }
    }

    /// The point of `count` with this name, or else with this number in a TSPLIB tour.
    pub fn find(&self, word: &str, count: usize) -> Result<usize, UnknownPoint> {
        let wanted = comparable(word.trim());
        let named: Vec<usize> = match self {
            Self::Names(names) => names
                .iter()
                .positions(|name| comparable(name) == wanted)
                .take(2)
                .collect(),
            _ => Vec::new(),
        };
        let numbered = || {
            word.trim()
                .parse()
                .ok()
                .and_then(|node: u64| (0..count).find(|&index| self.node(index) == node))
        };
        match named[..] {
            [index] => Ok(index),
            [first, second] => Err(UnknownPoint::Ambiguous(quoted(word), first + 1, second + 1)),
            _ => numbered().ok_or_else(|| UnknownPoint::Missing(quoted(word))),
        }
    }

    pub fn bytes(&self) -> usize {
        match self {
            Self::Counted => 0,
            Self::NodeNumbers(numbers) => size_of_val(&numbers[..]),
            Self::Names(names) => names.bytes(),
        }
    }
}

/// Many names in one string, since a string each would take more memory than the points do.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Names {
    text: String,
    ends: Vec<usize>,
}

impl Names {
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
