//! TSPLIB files with coordinates (G. Reinelt, TSPLIB 95).

use std::io::{self, Write};

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::Labels;
use super::numbers::coordinate;
use crate::files::Fault;
use crate::geometry::{Metric, Points};
use crate::wording::quoted;

/// A line's keyword in capitals, and its value.
pub fn entry(line: &str) -> (String, &str) {
    let line = line.trim();
    let (keyword, value) = line.split_at(line.find([':', ' ', '\t']).unwrap_or(line.len()));
    (keyword.to_ascii_uppercase(), value.trim_start().trim_start_matches(':').trim())
}

pub fn is_tsplib(text: &str) -> bool {
    let marks = ["EDGE_WEIGHT_TYPE", "NODE_COORD_SECTION", "EDGE_WEIGHT_SECTION", "TOUR_SECTION"];
    text.lines()
        .filter(|line| !line.trim().is_empty())
        .take(200)
        .any(|line| marks.contains(&entry(line).0.as_str()))
}

#[derive(Default)]
struct Header {
    /// The stated number of points, and its line.
    count: Option<(usize, usize)>,
    space: Option<(usize, Metric)>,
}

impl Header {
    fn read(&mut self, keyword: &str, value: &str, line: usize) -> Result<(), String> {
        let word = value.split_whitespace().next().unwrap_or("").to_ascii_uppercase();
        match keyword {
            "DIMENSION" if self.count.is_none() => {
                self.count = Some((
                    value.parse().map_err(|_| format!("DIMENSION {} is no count", quoted(value)))?,
                    line,
                ));
            }
            "EDGE_WEIGHT_TYPE" if self.space.is_none() => {
                self.space = Some(match word.as_str() {
                    "EUC_2D" => (2, Metric::Rounded),
                    "EUC_3D" => (3, Metric::Rounded),
                    "CEIL_2D" => (2, Metric::Ceiling),
                    "ATT" => (2, Metric::Att),
                    _ => {
                        return Err(format!(
                            "EDGE_WEIGHT_TYPE {} is not supported; EUC_2D, EUC_3D, CEIL_2D and ATT are",
                            quoted(&word)
                        ));
                    }
                });
            }
            "DIMENSION" | "EDGE_WEIGHT_TYPE" => return Err(format!("{keyword} is given twice")),
            "TYPE" if word != "TSP" => {
                return Err(format!("TYPE {} is not supported; TSP is", quoted(&word)));
            }
            "NAME" | "COMMENT" | "TYPE" | "NODE_COORD_TYPE" | "DISPLAY_DATA_TYPE" | "EDGE_WEIGHT_FORMAT" => {}
            _ if keyword.ends_with("_SECTION") => {
                return Err(format!("{} is not supported", quoted(keyword)));
            }
            _ => return Err(format!("unknown keyword {}", quoted(keyword))),
        }
        Ok(())
    }
}

pub fn parse(text: &str) -> Result<(Points, Labels), Fault> {
    let (mut header, mut coordinates, mut nodes) = (Header::default(), Vec::new(), Vec::new());
    let (mut in_section, mut has_ended) = (false, false);
    // Filled only once the nodes stop counting 1, 2, 3, …
    let mut seen: Option<FxHashSet<u64>> = None;
    for (line, content) in (1..).zip(text.lines()).filter(|(_, content)| !content.trim().is_empty()) {
        let fault = |cause: String| Fault::at(line, cause);
        if has_ended {
            return Err(fault("text after EOF".into()));
        }
        if !in_section || content.trim_start().starts_with(char::is_alphabetic) {
            let (keyword, value) = entry(content);
            (in_section, has_ended) = (keyword == "NODE_COORD_SECTION" && value.is_empty(), keyword == "EOF");
            if !in_section && !has_ended {
                header.read(&keyword, value, line).map_err(fault)?;
            }
            continue;
        }
        let (dimension, _) =
            header.space.ok_or_else(|| fault("no EDGE_WEIGHT_TYPE before the coordinates".into()))?;
        let mut words = content.split_whitespace();
        let first = words.next().unwrap_or("");
        let node: u64 =
            first.parse().map_err(|_| fault(format!("{} is not a node number", quoted(first))))?;
        if node != nodes.len() as u64 + 1 {
            seen.get_or_insert_with(|| nodes.iter().copied().collect());
        }
        if seen.as_mut().is_some_and(|seen| !seen.insert(node)) {
            return Err(fault(format!("node {node} is given twice")));
        }
        nodes.push(node);
        for word in words {
            let value = if word.contains(',') {
                Err(format!("{} is not a number", quoted(word)))
            } else {
                coordinate(word)
            };
            coordinates.push(value.map_err(fault)?);
        }
        if coordinates.len() != nodes.len() * dimension {
            return Err(fault(format!("expected a node number and {dimension} coordinates")));
        }
    }
    let (count, line) = header.count.ok_or_else(|| Fault::whole("DIMENSION is missing"))?;
    if count != nodes.len() {
        return Err(Fault::at(
            line,
            format!("DIMENSION is {count}, but the file has {} points", nodes.len()),
        ));
    }
    let (dimension, metric) = header.space.ok_or_else(|| Fault::whole("EDGE_WEIGHT_TYPE is missing"))?;
    let points =
        Points::new(dimension, coordinates, metric).map_err(|error| Fault::whole(error.to_string()))?;
    Ok((points, if seen.is_some() { Labels::NodeNumbers(nodes) } else { Labels::Counted }))
}

/// `EUC_2D` or `EUC_3D`, with the coordinates times `scale` and rounded.
pub fn write(points: &Points, name: &str, scale: f64, sink: &mut dyn Write) -> io::Result<()> {
    writeln!(sink, "NAME : {name}\nCOMMENT : coordinates times {scale}, rounded\nTYPE : TSP")?;
    writeln!(
        sink,
        "DIMENSION : {}\nEDGE_WEIGHT_TYPE : EUC_{}D\nNODE_COORD_SECTION",
        points.len(),
        points.dimension()
    )?;
    for (node, point) in (1..).zip(points.iter()) {
        writeln!(sink, "{node} {}", point.iter().map(|value| (value * scale).round() + 0.0).format(" "))?;
    }
    writeln!(sink, "EOF")
}
