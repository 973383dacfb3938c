//! Finds what parts a table's cells.

use itertools::Itertools;

use super::cells::{count_values, places};
use super::headings::{coordinates_among, may_name_place};
use super::numbers::{has_two_numbers, value};

/// In the order of preference.
const DELIMITERS: [char; 4] = [';', '\t', '|', ','];
/// This many lines are looked at, at each end of the text.
const LINES: usize = 50;

/// A line without its quoted cells. A quotation mark inside a cell, as in `12'30"N`, opens none.
fn unquoted(line: &str) -> String {
    let mut kept = String::new();
    let mut is_quoted = false;
    for c in line.chars() {
        let at_start = || kept.is_empty() || kept.ends_with(DELIMITERS) || kept.ends_with(' ');
        if c == '"' && (is_quoted || at_start()) {
            is_quoted = !is_quoted;
        } else if !is_quoted {
            kept.push(c);
        }
    }
    kept
}

struct OuterLines<'a> {
    /// The first lines, among which a header is.
    top: Vec<&'a str>,
    /// The last lines, which are data whatever stands on top. The very last comes first.
    data: Vec<&'a str>,
}

impl OuterLines<'_> {
    fn mostly(&self, test: impl Fn(&str) -> bool) -> bool {
        2 * self.data.iter().filter(|line| test(line)).count() >= self.data.len()
    }

    fn is_common(&self, delimiter: char) -> bool {
        let follows_commas = || self.data.iter().all(|line| line.contains(",\t"));
        self.mostly(|line| unquoted(line).trim().contains(delimiter))
            && !(delimiter == '\t' && follows_commas())
    }

    /// Whether the delimiter parts a header that names coordinates just as it parts the last line.
    fn parts_header(&self, delimiter: char) -> bool {
        let count = |line: &str| unquoted(line).matches(delimiter).count();
        let last = self.data.first().map_or(0, |line| count(line));
        let is_header = |line: &&str| {
            let cells = line.split(delimiter).map(str::trim).collect_vec();
            // With the wrong delimiter, a cell has several headings or is a sentence.
            let is_heading = |cell: &&str| !cell.contains(DELIMITERS);
            let is_place = |cell: &&str| may_name_place(cell) && !cell.contains(' ');
            count(line) == last
                && cells.iter().all(is_heading)
                && count_values(cells.iter().copied()) == 0
                && (coordinates_among(&cells).is_some() || cells.iter().any(is_place))
        };
        last > 0 && self.top.iter().any(is_header)
    }

    fn gives_numbers(&self, delimiter: char) -> bool {
        self.mostly(|line| has_two_numbers(line.split(delimiter)))
    }

    fn gives_values(&self, delimiter: char) -> bool {
        let bare = |cell| str::trim(cell).trim_matches('"');
        self.data
            .iter()
            .any(|line| count_values(line.split(delimiter).map(bare)) >= 2)
    }

    /// As in "1,5 2,5": what the delimiter leaves as one cell is several numbers.
    fn splits_badly(&self, delimiter: char) -> bool {
        let is_several = |cell: &str| {
            has_two_numbers(cell.split_whitespace())
                && cell.split_whitespace().all(|word| value(word).is_some())
        };
        self.mostly(|line| {
            unquoted(line).split(delimiter).any(is_several)
                && has_two_numbers(line.split_whitespace())
        })
    }

    /// As in columns lined up with tabs: the number of words is steady, and that of tabs is not.
    fn is_padded_with_tabs(&self) -> bool {
        let mut words = self.data.iter().map(|line| line.split_whitespace().count());
        let tabs = |line: &&str| line.trim_end().matches('\t').count();
        words.all_equal() && !self.data.iter().map(tabs).all_equal()
    }

    /// Whether each line is one place, whose own blanks and commas part no cells.
    fn has_one_column(&self) -> bool {
        let is_place = |line: &str| {
            places::geometry_type(line).is_some() && line.ends_with(')')
                || line.contains('°') && !line.contains(DELIMITERS) && places::is_pair(line)
        };
        let is_last = |line: &str| line.split(')').skip(1).all(str::is_empty);
        self.data
            .first()
            .is_some_and(|line| is_place(line.trim()) && is_last(line.trim()))
    }
}

/// A space stands for any run of blanks.
pub fn of(text: &str) -> u8 {
    // Where every line starts with #, that starts a name.
    let is_marked = |line: &str| line.trim_start().starts_with('#');
    let has_comments = text
        .lines()
        .any(|line| !line.trim().is_empty() && !is_marked(line));
    let is_content = |line: &&str| !(line.trim().is_empty() || has_comments && is_marked(line));
    let lines = OuterLines {
        top: text.lines().filter(is_content).take(LINES).collect(),
        data: text.lines().rev().filter(is_content).take(LINES).collect(),
    };
    if lines.has_one_column() {
        return b'\t';
    }
    let is_padding = |delimiter: char| delimiter == '\t' && lines.is_padded_with_tabs();
    let parts_header = |&one: &char| lines.parts_header(one) && !is_padding(one);
    if let Some(delimiter) = DELIMITERS.into_iter().find(parts_header) {
        return delimiter as u8;
    }
    // A column of text may hold the other delimiters.
    let common = DELIMITERS.into_iter().filter(|&one| lines.is_common(one));
    match common.min_by_key(|&one| (!lines.gives_numbers(one), !lines.gives_values(one))) {
        Some(';') => b';',
        Some(one) if !is_padding(one) && !lines.splits_badly(one) => one as u8,
        _ => b' ',
    }
}
