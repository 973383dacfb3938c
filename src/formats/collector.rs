//! Gathers a file's points while they fit in memory, and only counts them after that.

use super::{Instance, Labels};
use crate::geometry::{InvalidPoints, InvalidPointsKind, MAX_POINTS, Metric, Points, Strip, widen};
use crate::io::{Fault, TextStream};

/// The memory that the points may take, with what their user needs for each.
#[derive(Debug, Clone, Copy)]
pub struct Room {
    pub bytes: usize,
    /// From the dimension.
    pub per_point: fn(usize) -> usize,
    /// What an output takes for each point, beside that.
    pub per_written_point: usize,
}

impl Room {
    pub const UNLIMITED: Self = Self {
        bytes: usize::MAX,
        per_point: |_| 0,
        per_written_point: 0,
    };

    /// For the formats that are parsed whole, into a tree that is many times as large.
    pub(super) fn whole_text(&self, mut text: TextStream) -> Result<String, Fault> {
        const GROWTH: usize = 48;
        let most = (self.bytes / GROWTH).max(1 << 17);
        match text
            .peek(most, most)
            .map(|(all, is_whole)| is_whole && all.len() <= most)
        {
            Ok(true) => text.into_string(),
            Err(fault) if text.held() <= most => Err(fault),
            _ => Err(Fault::whole(format!(
                "a file of this form needs a --memory-limit of {GROWTH} times its size; a table needs far less"
            ))),
        }
    }

    /// A row is held several times over while it is split into cells.
    pub(super) fn longest_row(&self) -> usize {
        (self.bytes / 16).max(2 << 20)
    }
}

/// What is known of a set that did not fit.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Census {
    pub count: usize,
    pub dimension: usize,
    pub label_bytes: usize,
    /// That of the bounding box, across its longest side.
    pub width: f64,
}

pub(super) struct Collector {
    room: Room,
    pub count: usize,
    /// Both are empty once the set does not fit.
    pub coordinates: Vec<f64>,
    pub labels: Labels,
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
            labels: Labels::Counted,
            label_bytes: 0,
            overflow: None,
        }
    }

    pub fn fits(&self) -> bool {
        self.overflow.is_none()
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
        if self.fits()
            && self.count * ((self.room.per_point)(dimension) + self.room.per_written_point)
                + self.label_bytes
                > self.room.bytes
        {
            let bounds = self
                .overflow
                .insert(vec![[f64::INFINITY, f64::NEG_INFINITY]; dimension]);
            widen(bounds, &std::mem::take(&mut self.coordinates));
            self.labels = Labels::Counted;
        }
        match &mut self.overflow {
            Some(bounds) => widen(bounds, coordinates),
            None => self.coordinates.extend_from_slice(coordinates),
        }
        Ok(())
    }

    pub fn finish(
        self,
        dimension: usize,
        metric: Metric,
        description: String,
        notes: Vec<String>,
    ) -> Result<Result<Instance, Census>, Fault> {
        let points = |coordinates| {
            Points::new(dimension, coordinates, metric)
                .map_err(|error| Fault::whole(error.to_string()))
        };
        let Some(bounds) = self.overflow else {
            return Ok(Ok(Instance {
                points: points(self.coordinates)?,
                labels: self.labels,
                description,
                notes,
            }));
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
        Ok(Err(Census {
            count: self.count,
            dimension,
            label_bytes: self.label_bytes,
            width,
        }))
    }
}
