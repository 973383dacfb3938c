//! Reads a tour or a path, in the forms that we and other solvers write.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};
use std::path::Path;

use encoding_rs::Encoding;
use itertools::{Either, Itertools};

use crate::formats::headings::NAME_HEADINGS;
use crate::formats::labels::comparable;
use crate::formats::maps;
use crate::formats::rows::Sheet;
use crate::formats::tsplib::{entry, is_tsplib};
use crate::formats::{Instance, LabelList, Labels, MAX_BYTES};
use crate::io::{Fault, FileError, Files};
use crate::text::{inert_in_spreadsheet, quoted};

#[derive(Debug, Clone, Copy, Default)]
pub struct TourHints {
    pub is_path: bool,
    pub numbers: Option<TourNumbers>,
    /// For a file that is not Unicode.
    pub code_page: Option<&'static Encoding>,
}

/// What the numbers in a tour file stand for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub enum TourNumbers {
    /// The ids or names in the point file
    Ids,
    /// Its rows, from 0 if a 0 occurs and otherwise from 1
    Rows,
}

#[derive(Debug, PartialEq, Eq)]
pub struct ReadRoute {
    pub route: Vec<usize>,
    /// What the file's words were taken as.
    pub description: &'static str,
    /// Another reading of them, which gives another tour.
    pub rival: Option<&'static str>,
}

pub fn read(
    files: &Files,
    path: &Path,
    instance: &Instance,
    hints: TourHints,
) -> Result<ReadRoute, FileError> {
    files.read_text(path, MAX_BYTES, None, |text| {
        parse(&text.or_in(hints.code_page).into_string()?, instance, hints)
    })
}

/// A word of a tour file, with its line if the format has lines.
type Visit = (Option<usize>, String);

fn words_of<'a>(lines: impl Iterator<Item = (usize, &'a str)>) -> impl Iterator<Item = Visit> {
    lines.flat_map(|(line, content)| {
        content
            .split_whitespace()
            .map(move |word| (Some(line), word.to_owned()))
    })
}

fn has_zero(stops: &[Visit]) -> bool {
    stops.iter().any(|(_, word)| word == "0")
}

/// How a file's words name the points.
#[derive(Clone, Copy, PartialEq)]
enum Naming {
    Index,
    Row,
    Node,
    Name,
    /// Only the rows that were kept count, from this number on, as in an export.
    Kept(usize),
}

impl Naming {
    fn word(self, labels: &Labels, index: usize) -> String {
        match self {
            Self::Index => labels.row(index).to_string(),
            Self::Row => (labels.row(index) + 1).to_string(),
            Self::Node => labels.node(index).to_string(),
            Self::Name => labels.name(index),
            Self::Kept(first) => (first + index).to_string(),
        }
    }

    fn description(self, labels: &Labels) -> &'static str {
        match (self, &labels.list) {
            (Self::Index, _) => "rows from 0",
            (Self::Kept(_), _) => "the numbers of the exported points",
            (Self::Name, LabelList::Names(names))
                if names.iter().any(|name| name.parse::<u64>().is_err()) =>
            {
                "names"
            }
            (Self::Name, LabelList::Names(_))
            | (Self::Name | Self::Node, LabelList::NodeNumbers(_)) => "ids",
            _ => "rows from 1",
        }
    }
}

pub fn parse(text: &str, instance: &Instance, hints: TourHints) -> Result<ReadRoute, Fault> {
    let json = text.trim_start().starts_with(['{', '[']);
    if maps::is_xml(text) || json && text.contains("\"coordinates\"") {
        return by_place(maps::parse_stops(text)?, instance, hints);
    }
    let (stops, usual, is_certain) = if is_tsplib(text) {
        (tsplib_stops(text)?, Naming::Node, false)
    } else if json {
        (
            json_stops(text)?,
            Naming::Index,
            text.trim_start().starts_with('{'),
        )
    } else if let Some(stops) = concorde_stops(text, instance.points.len()) {
        (stops, Naming::Index, true)
    } else {
        listed_stops(text, instance).map(|(stops, naming)| (stops, naming, false))?
    };
    let rows = if has_zero(&stops) {
        Naming::Index
    } else {
        Naming::Row
    };
    // The first reading that makes a tour is taken.
    let mut candidates = match hints.numbers {
        Some(TourNumbers::Ids) => vec![Naming::Name],
        Some(TourNumbers::Rows) => vec![rows],
        None if is_certain || stops.iter().any(|(_, word)| word.parse::<u64>().is_err()) => {
            vec![usual]
        }
        None => vec![usual, Naming::Name, rows],
    };
    // With gaps, rows from 0 may lack a 0, and another solver has seen only the points that were
    // kept. At most one of these readings makes a tour, or they make the same.
    let is_own_json = is_certain && json;
    if !instance.labels.gaps.is_empty() && hints.numbers != Some(TourNumbers::Ids) && !is_own_json {
        candidates.extend([Naming::Index, Naming::Kept(0), Naming::Kept(1)]);
    }
    let readings = candidates.into_iter().dedup().map(|naming| {
        (
            naming.description(&instance.labels),
            resolve(&stops, naming, instance, hints),
        )
    });
    let (valid, failed): (Vec<_>, Vec<_>) = readings.partition_map(|(words, route)| {
        route
            .map(|route| (words, route))
            .map_or_else(Either::Right, Either::Left)
    });
    let mut valid = valid.into_iter();
    let Some((description, route)) = valid.next() else {
        return Err(failed.into_iter().next().expect("one reading is tried"));
    };
    let rival = valid.find(|other| other.1 != route).map(|(words, _)| words);
    Ok(ReadRoute {
        route,
        description,
        rival,
    })
}

fn resolve(
    stops: &[Visit],
    naming: Naming,
    instance: &Instance,
    hints: TourHints,
) -> Result<Vec<usize>, Fault> {
    let (n, word_for) = (instance.points.len(), |index| {
        naming.word(&instance.labels, index)
    });
    let mut indices: HashMap<String, usize> =
        (0..n).map(|index| (word_for(index), index)).collect();
    if indices.len() < n {
        return Err(Fault::whole(
            "the points' names are not distinct, so the tour needs an `index` column",
        ));
    }
    // Other spellings: with the letters composed, and as our own CSV marks a name that looks like a
    // formula.
    for index in (0..n).filter(|_| naming == Naming::Name) {
        let name = word_for(index);
        for spelling in [
            comparable(&name),
            inert_in_spreadsheet(&comparable(&name)).into_owned().into(),
        ] {
            indices.entry(Cow::into_owned(spelling)).or_insert(index);
        }
    }
    // A tour may end by repeating its start.
    let is_closed = !hints.is_path && stops.len() == n + 1 && stops[0].1 == stops[n].1;
    let (mut tour, mut is_visited) = (Vec::new(), vec![false; n]);
    for (line, word) in &stops[..stops.len() - usize::from(is_closed)] {
        let fault = |cause: &str| Fault {
            line: *line,
            ..Fault::whole(format!("{} {cause}", quoted(word)))
        };
        let &index = indices
            .get(word)
            .or_else(|| indices.get(&*comparable(word)))
            .ok_or_else(|| fault("is not one of the points"))?;
        if std::mem::replace(&mut is_visited[index], true) {
            return Err(fault("is visited twice"));
        }
        tour.push(index);
    }
    match is_visited.iter().position(|visited| !visited) {
        None => Ok(tour),
        Some(index) => Err(Fault::whole(format!(
            "the tour visits {} of {n} points; {} is missing",
            tour.len(),
            quoted(&word_for(index))
        ))),
    }
}

/// A map's line, or else its points in their order. Each has to lie exactly at one of the
/// instance's points.
fn by_place(
    mut stops: Vec<[f64; 2]>,
    instance: &Instance,
    hints: TourHints,
) -> Result<ReadRoute, Fault> {
    if !instance.points.metric().is_spherical() {
        return Err(Fault::whole("a route on a map needs points on the sphere"));
    }
    let (n, key) = (instance.points.len(), |place: [f64; 2]| {
        maps::normalised(place).map(f64::to_bits)
    });
    let mut unvisited = (0..n)
        .rev()
        .into_group_map_by(|&point| key(maps::place_of(instance, point)));
    // A path may end at a second point in the place where it starts.
    stops.extend(
        (hints.is_path && stops.len() + 1 == n)
            .then(|| stops.first().cloned())
            .flatten(),
    );
    let visit = |(number, place): (usize, &[f64; 2])| {
        let point = unvisited
            .get_mut(&key(*place))
            .ok_or("is not at one of the points")
            .and_then(|there| there.pop().ok_or("is visited twice"));
        point.map_err(|cause| Fault::whole(format!("stop {number}, at {place:?}, {cause}")))
    };
    let route: Vec<usize> = (1..).zip(&stops).map(visit).try_collect()?;
    if route.len() < n {
        return Err(Fault::whole(format!(
            "the tour visits {} of {n} points",
            route.len()
        )));
    }
    Ok(ReadRoute {
        route,
        description: "places",
        rival: None,
    })
}

/// Concorde writes the number of points and then their rows from 0. Linkern writes that number
/// twice, and then each edge with its length.
fn concorde_stops(text: &str, n: usize) -> Option<Vec<Visit>> {
    let mut lines = (1..).zip(text.lines());
    let count = lines.next()?.1.split_whitespace().collect_vec();
    if count.iter().any(|word| *word != n.to_string()) {
        return None;
    }
    let rest = words_of(lines).collect_vec();
    let stops = match (count.len(), rest.len()) {
        (1, length) if length == n => rest,
        (2, length) if length == 3 * n => {
            let is_chain = rest
                .chunks(3)
                .circular_tuple_windows()
                .all(|(edge, next)| edge[1].1 == next[0].1);
            rest.into_iter().step_by(3).filter(|_| is_chain).collect()
        }
        _ => return None,
    };
    has_zero(&stops).then_some(stops)
}

fn tsplib_stops(text: &str) -> Result<Vec<Visit>, Fault> {
    let mut lines = (1..).zip(text.lines());
    let header = lines
        .by_ref()
        .map(|(line, content)| (line, entry(content)))
        .take_while_inclusive(|(_, entry)| entry.0 != "TOUR_SECTION")
        .collect_vec();
    if header
        .last()
        .is_none_or(|(_, entry)| entry.0 != "TOUR_SECTION")
    {
        return Err(Fault::whole("no TOUR_SECTION: this is not a tour file"));
    }
    let mut words = words_of(lines);
    let is_end = |(_, word): &Visit| word == "-1" || word.eq_ignore_ascii_case("EOF");
    let stops = words
        .by_ref()
        .take_while(|stop| !is_end(stop))
        .collect_vec();
    if let Some((line, _)) = words.find(|stop| !is_end(stop)) {
        return Err(Fault {
            line,
            ..Fault::whole("text after the end of the tour")
        });
    }
    match header
        .iter()
        .find(|(_, (keyword, value))| keyword == "DIMENSION" && value.parse() != Ok(stops.len()))
    {
        Some((line, (_, value))) => Err(Fault::at(
            *line,
            format!(
                "DIMENSION is {}, but the tour has {} nodes",
                quoted(value),
                stops.len()
            ),
        )),
        None => Ok(stops),
    }
}

fn json_stops(text: &str) -> Result<Vec<Visit>, Fault> {
    let value: serde_json::Value =
        serde_json::from_str(text).map_err(|error| Fault::at(error.line(), error.to_string()))?;
    let list = value
        .get("tour")
        .unwrap_or(&value)
        .as_array()
        .ok_or_else(|| Fault::whole("no `tour` list in the JSON"))?;
    Ok(list.iter().map(|index| (None, index.to_string())).collect())
}

/// A table with an `index` or name column, or a bare list of names or numbers.
fn listed_stops(
    text: &str,
    Instance { points, labels, .. }: &Instance,
) -> Result<(Vec<Visit>, Naming), Fault> {
    let names: HashSet<&str> = if let LabelList::Names(names) = &labels.list {
        names.iter().collect()
    } else {
        HashSet::new()
    };
    let composed: HashSet<Cow<str>> = names.iter().map(|name| comparable(name)).collect();
    let are_names = |stops: &[Visit]| {
        2 * stops
            .iter()
            .filter(|(_, word)| {
                names.contains(word.as_str()) || composed.contains(&comparable(word))
            })
            .count()
            > stops.len()
    };
    let is_heading = |word: &str| {
        NAME_HEADINGS
            .iter()
            .any(|known| known.eq_ignore_ascii_case(word))
            && !names.contains(word)
    };
    // One name to a line, which may hold blanks or commas.
    let lines = (1..)
        .zip(text.lines().map(str::trim))
        .filter(|(_, content)| !content.is_empty() && !content.starts_with("# "));
    let mut whole_lines = lines
        .map(|(line, content)| (Some(line), content.to_owned()))
        .collect_vec();
    let heading = whole_lines
        .first()
        .filter(|(_, word)| is_heading(word))
        .map(|(_, word)| word.to_lowercase());
    let whole_lines = whole_lines.split_off(usize::from(heading.is_some()));
    if heading.as_deref() != Some("index")
        && are_names(&whole_lines)
        && whole_lines
            .iter()
            .all(|(_, word)| word != "0" && !word.starts_with('"'))
    {
        return Ok((whole_lines, Naming::Name));
    }
    let sheet = Sheet::new(text);
    // A title may stand above the header.
    let header = sheet.first_rows(10)?.into_iter().find(|row| {
        row.cells
            .iter()
            .any(|cell| !cell.is_empty() && is_heading(cell))
    });
    let (start, first) = header.map(|row| (row.place, row.cells)).unwrap_or_default();
    // A table's index may only count its own rows, so names come first where they tell the points
    // apart.
    let are_distinct = names.is_empty() || names.len() == points.len();
    let headed = NAME_HEADINGS
        .iter()
        .filter(|&&known| !known.is_empty() && (are_distinct || known == "index"))
        .find_map(|&known| {
            let column = first
                .iter()
                .position(|cell| cell.eq_ignore_ascii_case(known) && is_heading(cell))?;
            Some((
                column,
                if known == "index" {
                    Naming::Index
                } else {
                    Naming::Name
                },
            ))
        });
    let (mut stops, mut line, mut counted) = (Vec::new(), 1, 0);
    sheet.for_each_row(start..text.len(), |place, cells| {
        let start = place
            + text[place..]
                .bytes()
                .take_while(|byte| b"\r\n".contains(byte))
                .count();
        line += text[std::mem::replace(&mut counted, start)..start]
            .matches('\n')
            .count();
        if text[start..].starts_with("# ") {
            return Ok(true);
        }
        let cells = headed.map_or(cells, |(column, _)| {
            cells.get(column..=column).unwrap_or(&[""])
        });
        stops.extend(cells.iter().map(|&cell| (Some(line), cell.to_owned())));
        Ok(true)
    })?;
    // Names 1 to n make most of a list from 0 look like names.
    let is_index_list = has_zero(&stops) && !names.contains("0");
    if let Some((_, naming)) = headed {
        return Ok((stops.split_off(stops.len().min(1)), naming));
    }
    if are_names(&stops) && !is_index_list
        || stops.iter().all(|(_, word)| word.parse::<u64>().is_err())
    {
        return Ok((stops, Naming::Name));
    }
    let counts_from_zero = has_zero(&stops)
        && !matches!(&labels.list, LabelList::NodeNumbers(nodes) if nodes.contains(&0));
    // Concorde puts the number of points first.
    if counts_from_zero && stops[0].1 == points.len().to_string() {
        stops.remove(0);
    }
    Ok((
        stops,
        if counts_from_zero {
            Naming::Index
        } else {
            Naming::Node
        },
    ))
}
