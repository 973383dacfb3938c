//! Gathers the places of a map as its reader meets them.

use std::borrow::Cow;

use crate::formats::ReadOptions;
use crate::formats::collector::{Collected, Collector, Room};
use crate::formats::labels::{LabelList, Names};
use crate::formats::numbers::require_place;
use crate::geometry::Metric;
use crate::io::{Fault, MapPart, Setting};
use crate::text::quoted;

/// A coordinate as XML formats write it.
pub fn parse_degrees(text: &str) -> Result<f64, Fault> {
    match text.trim().parse::<f64>() {
        Ok(value) if value.is_finite() => Ok(value),
        _ => Err(Fault::whole(format!("{} is not a number", quoted(text)))),
    }
}

/// Keeps one part of a map: its points, or the vertices of its lines. A position is a longitude
/// and a latitude. Its faults name no line.
pub struct Places<'a> {
    options: &'a ReadOptions,
    /// The part that was asked for, or else the first that was met.
    part: Option<MapPart>,
    has_other_part: bool,
    collector: Collector,
    /// A place without a name has its row's number here.
    names: Names,
    has_names: bool,
    /// The places that were kept, and the features that were skipped.
    rows: usize,
    /// The positions of both parts so far. A feature that leaves it unchanged has no place.
    positions_met: usize,
    /// The first vertex of the present line, with its name.
    line_start: Option<([f64; 2], Option<String>)>,
    /// The line has just returned to its start. That vertex counts only if the line goes on.
    is_line_closed: bool,
}

impl<'a> Places<'a> {
    pub fn new(options: &'a ReadOptions) -> Self {
        Self {
            options,
            part: options.take,
            has_other_part: false,
            collector: Collector::new(Room::of(options)),
            names: Names::default(),
            has_names: false,
            rows: 0,
            positions_met: 0,
            line_start: None,
            is_line_closed: false,
        }
    }

    pub fn positions_met(&self) -> usize {
        self.positions_met
    }

    /// Notes that the map has this part, and says whether it is the one to keep.
    pub fn meet(&mut self, part: MapPart) -> bool {
        let is_kept = *self.part.get_or_insert(part) == part;
        self.has_other_part |= !is_kept;
        is_kept
    }

    pub fn add_point(&mut self, degrees: [f64; 2], name: Option<&str>) -> Result<(), Fault> {
        self.positions_met += 1;
        if self.meet(MapPart::Points) {
            self.keep(degrees, name)?;
        }
        Ok(())
    }

    /// A line that ends at its start has that vertex once.
    pub fn add_vertex(&mut self, degrees: [f64; 2], name: Option<&str>) -> Result<(), Fault> {
        self.positions_met += 1;
        if !self.meet(MapPart::Lines) {
            return Ok(());
        }
        let Some((start, start_name)) = &self.line_start else {
            self.line_start = Some((degrees, name.map(String::from)));
            return self.keep(degrees, name);
        };
        let is_at_start = *start == degrees && start_name.as_deref() == name;
        self.reopen_line()?;
        if is_at_start {
            self.is_line_closed = true;
            return Ok(());
        }
        self.keep(degrees, name)
    }

    pub fn end_line(&mut self) {
        self.line_start = None;
        self.is_line_closed = false;
    }

    /// Skips or refuses a feature that has no place. `cause` says so in the format's own words.
    pub fn add_missing(&mut self, cause: &str) -> Result<(), Fault> {
        if !self.options.skip_missing {
            let fault = Fault::whole(cause);
            return Err(fault.remedy("to leave it out", [Setting::SkipMissing]));
        }
        self.reopen_line()?;
        self.rows += 1;
        self.collector.skip();
        Ok(())
    }

    /// The line goes on, so a return to its start was a vertex like any other.
    fn reopen_line(&mut self) -> Result<(), Fault> {
        if self.is_line_closed
            && let Some((degrees, name)) = self.line_start.clone()
        {
            self.keep(degrees, name.as_deref())?;
        }
        self.is_line_closed = false;
        Ok(())
    }

    fn keep(&mut self, degrees: [f64; 2], name: Option<&str>) -> Result<(), Fault> {
        if require_place(&degrees).is_err() {
            let [longitude, latitude] = degrees;
            return Err(Fault::whole(format!(
                "the longitude {longitude:?} and latitude {latitude:?} are not within ±360° and \
                 ±90°. Are they swapped, or no degrees?"
            )));
        }
        self.rows += 1;
        if self.options.skip_names {
            return self.collector.add(2, &degrees, 0);
        }
        self.has_names |= name.is_some();
        let name = name.map_or_else(|| self.rows.to_string().into(), Cow::Borrowed);
        let label_bytes = name.len() + size_of::<usize>();
        self.collector.add(2, &degrees, label_bytes)?;
        if self.collector.fits() {
            self.names.push(&name);
        } else {
            self.names = Names::default();
        }
        Ok(())
    }

    /// The longitude and latitude of each place that was kept.
    pub fn into_degrees(self) -> Vec<[f64; 2]> {
        self.collector.coordinates.as_chunks().0.to_vec()
    }

    pub fn finish(mut self, format: &str) -> Result<Collected, Fault> {
        if self.has_other_part && self.options.take.is_none() {
            return Err(Fault::whole("the map has both points and lines")
                .remedy("to visit the points", [Setting::Take(MapPart::Points)])
                .remedy(
                    "to visit the lines' vertices",
                    [Setting::Take(MapPart::Lines)],
                ));
        }
        if self.has_names && self.collector.fits() {
            self.collector.labels = LabelList::Names(self.names);
        }
        let description = match self.part {
            Some(MapPart::Lines) => format!("{format}: the vertices of the lines"),
            _ => format!("{format}: the points"),
        };
        self.collector
            .finish(2, Metric::GreatCircle, description, Vec::new())
    }
}
