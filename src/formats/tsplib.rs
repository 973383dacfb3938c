//! TSPLIB files with coordinates (G. Reinelt, TSPLIB 95).

use std::io::{self, Write};

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::collector::Collector;
use super::numbers::{BadCoordinate, coordinate};
use super::{BLOCK_BYTES, Collected, LabelList, Room};
use crate::geometry::{MAX_POINTS, Metric, Points};
use crate::io::{Fault, Note, TextStream};
use crate::text::quoted;

/// A line's keyword in capitals, and its value.
pub fn entry(line: &str) -> (String, &str) {
    let line = line.trim();
    let (keyword, value) = line.split_at(line.find([':', ' ', '\t']).unwrap_or(line.len()));
    (
        keyword.to_ascii_uppercase(),
        value.trim_start().trim_start_matches(':').trim(),
    )
}

pub fn is_tsplib(text: &str) -> bool {
    let marks = [
        "EDGE_WEIGHT_TYPE",
        "NODE_COORD_SECTION",
        "EDGE_WEIGHT_SECTION",
        "TOUR_SECTION",
    ];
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
    fn read(&mut self, keyword: &str, value: &str, line: usize) -> Result<(), Fault> {
        let refuse = |cause: String| Err(Fault::at(line, cause));
        let word = value
            .split_whitespace()
            .next()
            .unwrap_or("")
            .to_ascii_uppercase();
        match keyword {
            "DIMENSION" if self.count.is_none() => {
                let is_digits =
                    !value.is_empty() && value.bytes().all(|byte| byte.is_ascii_digit());
                self.count = match value.parse() {
                    Ok(count @ ..=MAX_POINTS) => Some((count, line)),
                    Err(_) if !is_digits => {
                        return refuse(format!("DIMENSION {} is no count", quoted(value)));
                    }
                    _ => {
                        return refuse(format!(
                            "DIMENSION {} is past the limit of 50 million points",
                            quoted(value)
                        ));
                    }
                };
            }
            "EDGE_WEIGHT_TYPE" if self.space.is_none() => {
                self.space = Some(match word.as_str() {
                    "EUC_2D" => (2, Metric::Rounded),
                    "EUC_3D" => (3, Metric::Rounded),
                    "CEIL_2D" => (2, Metric::Ceiling),
                    "ATT" => (2, Metric::Att),
                    "GEO" => (2, Metric::Geo),
                    "EXACT_2D" => (2, Metric::Euclidean),
                    "EXACT_3D" => (3, Metric::Euclidean),
                    "EXPLICIT" => {
                        let cause = "EDGE_WEIGHT_TYPE EXPLICIT is a distance matrix, and only \
                                     coordinates can be solved";
                        return refuse(cause.into());
                    }
                    _ => {
                        return refuse(format!(
                            "EDGE_WEIGHT_TYPE {} is not supported; EUC_2D, EUC_3D, CEIL_2D, \
                             ATT, GEO, EXACT_2D and EXACT_3D are",
                            quoted(&word)
                        ));
                    }
                });
            }
            "DIMENSION" | "EDGE_WEIGHT_TYPE" => return refuse(format!("{keyword} is given twice")),
            "TYPE" if word != "TSP" => {
                return refuse(format!("TYPE {} is not supported; TSP is", quoted(&word)));
            }
            "NAME" | "COMMENT" | "TYPE" | "NODE_COORD_TYPE" | "DISPLAY_DATA_TYPE"
            | "EDGE_WEIGHT_FORMAT" => {}
            _ if keyword.ends_with("_SECTION") => {
                return refuse(format!("{} is not supported", quoted(keyword)));
            }
            _ => return refuse(format!("unknown keyword {}", quoted(keyword))),
        }
        Ok(())
    }
}

struct Nodes {
    points: Collector,
    /// Filled only once the nodes stop counting 1, 2, 3, …
    seen: Option<FxHashSet<u64>>,
    /// Scratch space.
    point: Vec<f64>,
}

impl Nodes {
    fn read(&mut self, content: &str, dimension: usize, line: usize) -> Result<(), Fault> {
        let fault = |cause: String| Fault::at(line, cause);
        let mut words = content.split_whitespace();
        let first = words.next().unwrap_or("");
        let node: u64 = first
            .parse()
            .map_err(|_| fault(format!("{} is not a node number", quoted(first))))?;
        let before = self.points.count as u64;
        if node != before + 1 && self.seen.is_none() && self.points.fits() {
            self.seen = Some((1..=before).collect());
            self.points.labels = LabelList::NodeNumbers((1..=before).collect());
        }
        self.point.clear();
        for word in words {
            let value = if word.contains(',') {
                Err(BadCoordinate::NotANumber(quoted(word)))
            } else {
                coordinate(word)
            };
            self.point
                .push(value.map_err(|cause| fault(cause.to_string()))?);
        }
        if self.point.len() != dimension {
            return Err(fault(format!(
                "expected a node number and {dimension} coordinates"
            )));
        }
        self.points.add(
            dimension,
            &self.point,
            if self.seen.is_some() {
                size_of::<u64>()
            } else {
                0
            },
        )?;
        if let (LabelList::NodeNumbers(numbers), Some(seen)) =
            (&mut self.points.labels, &mut self.seen)
        {
            if !seen.insert(node) {
                return Err(fault(format!("node {node} is given twice")));
            }
            numbers.push(node);
        }
        Ok(())
    }
}

pub fn parse(text: &mut TextStream, room: Room) -> Result<Collected, Fault> {
    let mut nodes = Nodes {
        points: Collector::new(room),
        seen: None,
        point: Vec::new(),
    };
    let (mut header, mut in_section, mut has_ended) = (Header::default(), false, false);
    // Where to draw the nodes says nothing about distances.
    let mut in_display = false;
    while let size @ 1.. = text.peek(BLOCK_BYTES, room.longest_row())?.0.len() {
        let (first_line, block) = (text.line(), text.take(size));
        for (line, content) in (first_line..)
            .zip(block.lines())
            .filter(|(_, content)| !content.trim().is_empty())
        {
            if has_ended {
                return Err(Fault::at(line, "text after EOF"));
            }
            let is_data = !content.trim_start().starts_with(char::is_alphabetic);
            if in_display && is_data {
                continue;
            }
            if in_section && is_data {
                let unknown = || Fault::at(line, "no EDGE_WEIGHT_TYPE before the coordinates");
                nodes.read(content, header.space.ok_or_else(unknown)?.0, line)?;
                continue;
            }
            let (keyword, value) = entry(content);
            (in_section, has_ended) = (
                keyword == "NODE_COORD_SECTION" && value.is_empty(),
                keyword == "EOF",
            );
            in_display = keyword == "DISPLAY_DATA_SECTION";
            if !in_section && !in_display && !has_ended {
                header.read(&keyword, value, line)?;
            }
        }
    }
    let (count, line) = header
        .count
        .ok_or_else(|| Fault::whole("DIMENSION is missing"))?;
    if count != nodes.points.count {
        return Err(Fault::at(
            line,
            format!(
                "DIMENSION is {count}, but the file has {} points",
                nodes.points.count
            ),
        ));
    }
    let (dimension, metric) = header
        .space
        .ok_or_else(|| Fault::whole("EDGE_WEIGHT_TYPE is missing"))?;
    let mut read = nodes.points.finish(
        dimension,
        metric,
        "TSPLIB's NODE_COORD_SECTION".into(),
        Vec::new(),
    )?;
    let is_cramped = |points: &Points| {
        metric.is_rounded()
            && !metric.is_spherical()
            && points.diagonal() > 0.0
            && points.diagonal() < 2.0 * (count as f64).sqrt()
    };
    if let Collected::Fits(instance) = &mut read
        && is_cramped(&instance.points)
    {
        instance.notes.push(Note::new(
            "TSPLIB rounds each distance to a whole number, and these points are about 1 apart or \
             less; scale them up, or write EXACT_2D",
        ));
    }
    Ok(read)
}

pub(super) fn write_header(
    name: &str,
    comment: &str,
    count: usize,
    weights: &str,
    sink: &mut dyn Write,
) -> io::Result<()> {
    writeln!(sink, "NAME : {name}\nCOMMENT : {comment}\nTYPE : TSP")?;
    writeln!(sink, "DIMENSION : {count}\nEDGE_WEIGHT_TYPE : {weights}")
}

pub(super) fn write_nodes(
    name: &str,
    comment: &str,
    weights: &str,
    points: impl ExactSizeIterator<Item = Vec<f64>>,
    sink: &mut dyn Write,
) -> io::Result<()> {
    write_header(name, comment, points.len(), weights, sink)?;
    writeln!(sink, "NODE_COORD_SECTION")?;
    (1..)
        .zip(points)
        .try_for_each(|(node, point)| writeln!(sink, "{node} {}", point.iter().format(" ")))?;
    writeln!(sink, "EOF")
}

/// `EUC_2D` or `EUC_3D`, with the coordinates times `scale` and rounded.
pub fn write(points: &Points, name: &str, scale: f64, sink: &mut dyn Write) -> io::Result<()> {
    let scaled = points.iter().map(|point| {
        point
            .iter()
            .map(|value| (value * scale).round() + 0.0)
            .collect()
    });
    write_nodes(
        name,
        &format!("coordinates times {scale}, rounded"),
        &format!("EUC_{}D", points.dimension()),
        scaled,
        sink,
    )
}
