//! Tour files.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};
use std::io::{self, Write};
use std::path::Path;

use itertools::Itertools;

use super::columns::NAME_HEADINGS;
use super::rows::Sheet;
use super::tsplib::{entry, is_tsplib};
use super::{Instance, Labels, MAX_BYTES, coordinate_names};
use crate::io::{Fault, FileError, Files};
use crate::text::{inert_in_spreadsheet, quoted};

/// Whether a tour written to `path` holds the points' names.
pub fn shows_names(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("csv"))
}

/// Writes CSV if the name ends in `.csv`, and a TSPLIB tour otherwise.
pub fn write(files: &Files, path: &Path, instance: &Instance, tour: &[usize]) -> Result<(), FileError> {
    files.write(path, |sink| {
        if shows_names(path) {
            write_csv(instance, tour, sink)
        } else {
            write_tsplib(&instance.labels, tour, sink)
        }
    })
}

fn write_tsplib(labels: &Labels, tour: &[usize], sink: &mut dyn Write) -> io::Result<()> {
    writeln!(sink, "NAME : tour\nTYPE : TOUR\nDIMENSION : {}\nTOUR_SECTION", tour.len())?;
    tour.iter().try_for_each(|&point| writeln!(sink, "{}", labels.node(point)))?;
    writeln!(sink, "-1\nEOF")
}

fn write_csv(
    Instance { points, labels, .. }: &Instance,
    tour: &[usize],
    sink: &mut dyn Write,
) -> io::Result<()> {
    let mut writer = csv::Writer::from_writer(sink);
    writer.write_record(
        ["name".into(), "index".into()].into_iter().chain(coordinate_names(points.dimension())),
    )?;
    for &point in tour {
        let first = [inert_in_spreadsheet(&labels.name(point)).into_owned(), point.to_string()];
        writer.write_record(first.into_iter().chain(points.point(point).iter().map(f64::to_string)))?;
    }
    writer.flush()
}

pub fn read(files: &Files, path: &Path, instance: &Instance) -> Result<Vec<usize>, FileError> {
    files.read_text(path, MAX_BYTES, None, |text| parse(&text.into_string()?, instance))
}

/// A word of a tour file, with its line if the format has lines.
type Visit = (Option<usize>, String);

/// How a file's words name the points.
#[derive(Clone, Copy)]
enum Naming {
    Index,
    Node,
    Name,
}

pub fn parse(text: &str, instance: &Instance) -> Result<Vec<usize>, Fault> {
    let n = instance.points.len();
    let (stops, naming) = if is_tsplib(text) {
        (tsplib_stops(text)?, Naming::Node)
    } else if text.trim_start().starts_with(['{', '[']) {
        (json_stops(text)?, Naming::Index)
    } else {
        listed_stops(text, instance)?
    };
    let word_for = |index: usize| match naming {
        Naming::Index => index.to_string(),
        Naming::Node => instance.labels.node(index).to_string(),
        Naming::Name => instance.labels.name(index),
    };
    let mut indices: HashMap<String, usize> = (0..n).map(|index| (word_for(index), index)).collect();
    if indices.len() < n {
        return Err(Fault::whole("the points' names are not distinct, so the tour needs an `index` column"));
    }
    // Our own CSV marks a name that looks like a formula.
    for index in 0..n {
        if let Cow::Owned(marked) = inert_in_spreadsheet(&word_for(index)) {
            indices.entry(marked).or_insert(index);
        }
    }
    // A tour may end by repeating its start.
    let is_closed = stops.len() == n + 1 && stops[0].1 == stops[n].1;
    let (mut tour, mut is_visited) = (Vec::new(), vec![false; n]);
    for (line, word) in &stops[..stops.len() - usize::from(is_closed)] {
        let fault = |cause: &str| Fault { line: *line, cause: format!("{} {cause}", quoted(word)) };
        let &index = indices.get(word).ok_or_else(|| fault("is not one of the points"))?;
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

fn tsplib_stops(text: &str) -> Result<Vec<Visit>, Fault> {
    let mut lines = (1..).zip(text.lines());
    let header = lines
        .by_ref()
        .map(|(line, content)| (line, entry(content)))
        .take_while_inclusive(|(_, entry)| entry.0 != "TOUR_SECTION")
        .collect_vec();
    if header.last().is_none_or(|(_, entry)| entry.0 != "TOUR_SECTION") {
        return Err(Fault::whole("no TOUR_SECTION: this is not a tour file"));
    }
    let mut words = lines.flat_map(|(line, content)| {
        content.split_whitespace().map(move |word| (Some(line), word.to_owned()))
    });
    let is_end = |(_, word): &Visit| word == "-1" || word.eq_ignore_ascii_case("EOF");
    let stops = words.by_ref().take_while(|stop| !is_end(stop)).collect_vec();
    if let Some((line, _)) = words.find(|stop| !is_end(stop)) {
        return Err(Fault { line, cause: "text after the end of the tour".into() });
    }
    match header
        .iter()
        .find(|(_, (keyword, value))| keyword == "DIMENSION" && value.parse() != Ok(stops.len()))
    {
        Some((line, (_, value))) => Err(Fault::at(
            *line,
            format!("DIMENSION is {}, but the tour has {} nodes", quoted(value), stops.len()),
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
    let names: HashSet<&str> =
        if let Labels::Names(names) = labels { names.iter().collect() } else { HashSet::new() };
    let are_names = |stops: &[Visit]| {
        2 * stops.iter().filter(|(_, word)| names.contains(word.as_str())).count() > stops.len()
    };
    let is_heading = |word: &str| {
        NAME_HEADINGS.iter().any(|known| known.eq_ignore_ascii_case(word)) && !names.contains(word)
    };
    // One name to a line, which may hold blanks or commas.
    let lines = (1..)
        .zip(text.lines().map(str::trim))
        .filter(|(_, content)| !content.is_empty() && !content.starts_with("# "));
    let mut whole_lines = lines.map(|(line, content)| (Some(line), content.to_owned())).collect_vec();
    let heading =
        whole_lines.first().filter(|(_, word)| is_heading(word)).map(|(_, word)| word.to_lowercase());
    let whole_lines = whole_lines.split_off(usize::from(heading.is_some()));
    if heading.as_deref() != Some("index")
        && are_names(&whole_lines)
        && whole_lines.iter().all(|(_, word)| word != "0" && !word.starts_with('"'))
    {
        return Ok((whole_lines, Naming::Name));
    }
    let sheet = Sheet::new(text);
    // A title may stand above the header.
    let header = sheet
        .first_rows(10)?
        .into_iter()
        .find(|row| row.cells.iter().any(|cell| !cell.is_empty() && is_heading(cell)));
    let (start, first) = header.map(|row| (row.place, row.cells)).unwrap_or_default();
    // A table's index may only count its own rows, so names come first where they tell the points apart.
    let are_distinct = names.is_empty() || names.len() == points.len();
    let headed = NAME_HEADINGS
        .iter()
        .filter(|&&known| !known.is_empty() && (are_distinct || known == "index"))
        .find_map(|&known| {
            let column =
                first.iter().position(|cell| cell.eq_ignore_ascii_case(known) && is_heading(cell))?;
            Some((column, if known == "index" { Naming::Index } else { Naming::Name }))
        });
    let (mut stops, mut line, mut counted) = (Vec::new(), 1, 0);
    sheet.for_each_row(start..text.len(), |place, cells| {
        let start = place + text[place..].bytes().take_while(|byte| b"\r\n".contains(byte)).count();
        line += text[std::mem::replace(&mut counted, start)..start].matches('\n').count();
        if text[start..].starts_with("# ") {
            return Ok(true);
        }
        let cells = headed.map_or(cells, |(column, _)| cells.get(column..=column).unwrap_or(&[""]));
        stops.extend(cells.iter().map(|&cell| (Some(line), cell.to_owned())));
        Ok(true)
    })?;
    // Names 1 to n make most of a list from 0 look like names.
    let is_index_list = stops.iter().any(|(_, word)| word == "0") && !names.contains("0");
    if let Some((_, naming)) = headed {
        return Ok((stops.split_off(stops.len().min(1)), naming));
    }
    if are_names(&stops) && !is_index_list || stops.iter().all(|(_, word)| word.parse::<u64>().is_err()) {
        return Ok((stops, Naming::Name));
    }
    let counts_from_zero = stops.iter().any(|(_, word)| word == "0")
        && !matches!(labels, Labels::NodeNumbers(nodes) if nodes.contains(&0));
    // Concorde puts the number of points first.
    if counts_from_zero && stops[0].1 == points.len().to_string() {
        stops.remove(0);
    }
    Ok((stops, if counts_from_zero { Naming::Index } else { Naming::Node }))
}
