//! JSON that is a list of records, or has one record on each line. It is read as a table whose
//! headings are the keys.

use std::collections::HashMap;

use itertools::Itertools;
use serde::de::IgnoredAny;
use serde_json::{Deserializer, Map, Value};

use super::columns::header::TableTop;
use super::columns::{SAMPLE_ROWS, layout};
use super::gather::{Gathering, Part};
use super::rows::Row;
use super::{Collected, ReadOptions, Room};
use crate::io::{Fault, line_of};

/// Each record becomes a row with a cell for every key, so keys that never recur must be bounded.
const MAX_KEYS: usize = 2000;

/// Whether a file starts with a list of objects, or with an object that is a line of its own and
/// has another after it.
pub fn is_records(start: &str) -> bool {
    let start = start.trim_start();
    if let Some(list) = start.strip_prefix('[') {
        return list.trim_start().starts_with('{');
    }
    let Some((line, rest)) = start.split_once('\n') else {
        return false;
    };
    line.starts_with('{')
        && rest.trim_start().starts_with('{')
        && serde_json::from_str::<IgnoredAny>(line).is_ok()
}

/// A record's values as text, each with its key. A nested key reads `outer.inner`.
type Record = Vec<(String, String)>;

fn flatten(prefix: &str, object: Map<String, Value>, record: &mut Record) {
    for (key, value) in object {
        let key = format!("{prefix}{key}");
        match value {
            Value::Object(inner) => flatten(&format!("{key}."), inner, record),
            Value::Null => record.push((key, String::new())),
            Value::String(text) => record.push((key, text.trim().into())),
            // A list of two numbers then reads as a pair, whether or not they are quoted.
            other => record.push((key, other.to_string().replace('"', ""))),
        }
    }
}

/// Each record with its byte offset. The text is valid JSON.
fn records(text: &str) -> impl Iterator<Item = Result<(usize, Record), Fault>> {
    let mut rest = text.trim_start();
    let is_list = rest.starts_with('[');
    rest = &rest[usize::from(is_list)..];
    std::iter::from_fn(move || {
        rest = rest.trim_start_matches(|c: char| c.is_whitespace() || c == ',');
        let place = text.len() - rest.len();
        if is_list && rest.starts_with(']') {
            return None;
        }
        let mut values = Deserializer::from_str(rest).into_iter::<Value>();
        let value = values.next()?;
        rest = &rest[values.byte_offset()..];
        let mut record = Record::new();
        let cause = match value {
            Ok(Value::Object(object)) => {
                flatten("", object, &mut record);
                return Some(Ok((place, record)));
            }
            Ok(Value::Null) => return Some(Ok((place, record))),
            Ok(_) => "expected a record in braces",
            Err(_) => "the record is nested too deeply, or has a number that is too large",
        };
        Some(Err(Fault::at(line_of(text, place), cause)))
    })
}

fn require_json(text: &str) -> Result<(), Fault> {
    let checked = match text.trim_start().starts_with('[') {
        true => serde_json::from_str::<IgnoredAny>(text).map(drop),
        false => (Deserializer::from_str(text).into_iter::<IgnoredAny>())
            .try_for_each(|value| value.map(drop)),
    };
    checked.map_err(|error| Fault::at(error.line(), format!("not JSON: {error}")))
}

pub fn parse(text: &str, options: &ReadOptions, room: Room) -> Result<Collected, Fault> {
    if options.layout.is_some() || options.skip_first_row {
        return Err(Fault::whole("a list of records has no layout to choose"));
    }
    require_json(text)?;
    let first: Vec<(usize, Record)> = records(text).take(SAMPLE_ROWS).try_collect()?;
    let keys = first.iter().flat_map(|(_, record)| record);
    let keys = keys.map(|(key, _)| key.clone()).unique().collect_vec();
    if keys.len() > MAX_KEYS {
        let cause = format!("the records have more than {MAX_KEYS} different keys");
        return Err(Fault::whole(cause));
    }
    let columns: HashMap<&String, usize> = keys.iter().zip(0..).collect();
    let row = |(place, record): (usize, Record)| {
        let mut cells = vec![String::new(); keys.len()];
        for (key, value) in record {
            if let Some(&column) = columns.get(&key) {
                cells[column] = value;
            }
        }
        Row { place, cells }
    };
    let first_line = line_of(text, first.first().map_or(0, |(place, _)| *place));
    let top = TableTop::of(keys.clone(), first.into_iter().map(row).collect());
    let layout = layout(&top, options).map_err(|fault| fault.on(first_line))?;

    let mut part = Part::default();
    for record in records(text) {
        let row = row(record?);
        part.read_row(&layout, options, row.place, &row.texts().collect_vec())
            .map_err(|fault| fault.on(line_of(text, row.place)))?;
    }
    let mut points = Gathering::new(&layout, options, room);
    points.add(part, |place| line_of(text, place))?;
    points.check(first_line, options.decimal_comma)?;
    points.finish(Vec::new())
}
