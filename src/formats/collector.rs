//! Gathers a file's points while they fit in memory, and only counts them after that.

use super::labels::LabelList;
use super::{Instance, Labels, ReadOptions};
use crate::geometry::{
    InvalidPoints, InvalidPointsKind, MAX_POINTS, Metric, Points, Strip, least_per_point, widen,
};
use crate::io::{Fault, Note, Setting, TextStream};

/// The memory that the points may take, with what their user needs for each.
#[derive(Debug, Clone, Copy)]
pub struct Room {
    pub bytes: usize,
    /// What the user needs for each point, beyond the least that any does.
    reserved_per_point: usize,
}

impl Room {
    pub fn of(options: &ReadOptions) -> Self {
        Self {
            bytes: options.memory_limit.unwrap_or(usize::MAX),
            reserved_per_point: options.reserved_per_point,
        }
    }

    /// For the formats that are parsed whole, into a tree that is many times as large.
    pub(super) fn whole_text(&self, mut text: TextStream) -> Result<String, Fault> {
        const GROWTH: usize = 48;
        let most = (self.bytes / GROWTH).max(1 << 17);
        let fits = text
            .peek(most, most)
            .map(|(all, is_whole)| is_whole && all.len() <= most);
        match fits {
            Ok(true) => return text.into_string(),
            Err(fault) if text.held() <= most => return Err(fault),
            _ => {}
        }
        let cause = format!(
            "a file of this form needs a memory limit of {GROWTH} times its size, and a table \
             far less"
        );
        let needed = text.into_size()?.saturating_mul(GROWTH);
        Err(Fault::whole(cause).remedy("to read it as it is", [Setting::MemoryLimit(needed)]))
    }

    /// A row is held several times over while it is split into cells.
    pub(super) fn longest_row(&self) -> usize {
        (self.bytes / 16).max(2 << 20)
    }
}

/// What is known of a set that did not fit in [`ReadOptions::memory_limit`].
///
/// ```
/// let mut options = strip_tsp::ReadOptions::default();
/// options.memory_limit = Some(100);
/// let error = strip_tsp::read_from(&b"0,0\n9,1\n5,2\n"[..], &options).unwrap_err();
/// assert_eq!(error.census().map(|census| (census.count, census.width)), Some((3, 2.0)));
/// ```
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Census {
    /// The number of points.
    pub count: usize,
    /// That of the space in which they are solved: 3 for places on the sphere.
    pub dimension: usize,
    /// The memory that their labels would take.
    pub label_bytes: usize,
    /// That of the bounding box, across its longest side.
    pub width: f64,
}

/// A file that was read to its end.
#[derive(Debug)]
pub enum Collected {
    Fits(Box<Instance>),
    TooMany(Census),
}

pub(super) struct Collector {
    room: Room,
    pub count: usize,
    /// The coordinates, the labels and the gaps are empty once the set does not fit.
    pub coordinates: Vec<f64>,
    pub labels: LabelList,
    /// As in [`Labels`].
    gaps: Vec<usize>,
    /// The number of rows that were left out.
    pub skipped: usize,
    label_bytes: usize,
    /// The bounding box, once the set does not fit.
    overflow: Option<Vec<[f64; 2]>>,
}

impl Collector {
    pub fn new(room: Room) -> Self {
        Self {
            room,
            count: 0,
            coordinates: Vec::new(),
            labels: LabelList::Counted,
            gaps: Vec::new(),
            skipped: 0,
            label_bytes: 0,
            overflow: None,
        }
    }

    pub fn fits(&self) -> bool {
        self.overflow.is_none()
    }

    /// Records that the next row or feature has no place, and is left out. `finish` notes how many
    /// were.
    pub fn skip(&mut self) {
        self.skipped += 1;
        self.label_bytes += size_of::<usize>();
        // Past the limit, the next point or `finish` finds that the set does not fit.
        if self.fits() && self.label_bytes <= self.room.bytes {
            self.gaps.push(self.count);
        }
    }

    /// Adds whole points, whose labels take `label_bytes`. The caller adds those if the set still
    /// `fits`.
    #[inline]
    pub fn add(
        &mut self,
        dimension: usize,
        coordinates: &[f64],
        label_bytes: usize,
    ) -> Result<(), Fault> {
        self.count += coordinates.len() / dimension;
        self.label_bytes += label_bytes;
        if self.count > MAX_POINTS {
            return Err(Fault::whole(
                InvalidPoints::from(InvalidPointsKind::TooMany).to_string(),
            ));
        }
        self.check_room(dimension);
        match &mut self.overflow {
            Some(bounds) => widen(bounds, coordinates),
            None => self.coordinates.extend_from_slice(coordinates),
        }
        Ok(())
    }

    /// Starts to count only, if the set has outgrown its room.
    #[inline]
    fn check_room(&mut self, dimension: usize) {
        let per_point = least_per_point(dimension).saturating_add(self.room.reserved_per_point);
        let needed = self
            .count
            .saturating_mul(per_point)
            .saturating_add(self.label_bytes);
        if self.fits() && needed > self.room.bytes {
            let mut bounds = vec![[f64::INFINITY, f64::NEG_INFINITY]; dimension];
            widen(&mut bounds, &std::mem::take(&mut self.coordinates));
            self.overflow = Some(bounds);
            self.labels = LabelList::Counted;
            self.gaps = Vec::new();
        }
    }

    pub fn finish(
        mut self,
        dimension: usize,
        metric: Metric,
        description: String,
        mut notes: Vec<Note>,
    ) -> Result<Collected, Fault> {
        if self.count == 0 {
            return Err(Fault::whole(match self.skipped {
                0 => "there are no points",
                _ => "there are no points: no row has a place",
            }));
        }
        self.check_room(dimension);
        match self.skipped {
            0 => {}
            1 => notes.push(Note::new("skipped 1 row that has no place")),
            rows => notes.push(Note::new(format!("skipped {rows} rows that have no place"))),
        }
        let points = |coordinates| {
            Points::new(dimension, coordinates, metric)
                .map_err(|error| Fault::whole(error.to_string()))
        };
        let Some(bounds) = self.overflow else {
            return Ok(Collected::Fits(Box::new(Instance {
                points: points(self.coordinates)?,
                labels: Labels {
                    list: self.labels,
                    count: self.count,
                    gaps: self.gaps,
                },
                columns: Vec::new(),
                description,
                notes,
            })));
        };
        let corners = points(
            [0, 1]
                .iter()
                .flat_map(|&end| bounds.iter().map(move |range| range[end]))
                .collect(),
        )?;
        let width = (0..dimension)
            .map(|axis| Strip::along_axis(&corners, axis).width)
            .fold(f64::MAX, f64::min);
        // A degree is at most this many km.
        let (dimension, width) = if metric.is_spherical() {
            (3, width * 111.4)
        } else {
            (dimension, width)
        };
        Ok(Collected::TooMany(Census {
            count: self.count,
            dimension,
            label_bytes: self.label_bytes,
            width,
        }))
    }
}
