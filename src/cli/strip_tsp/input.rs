//! The arguments that name a point file.

use std::path::PathBuf;

use crate::formats::{self, Census, Hints, Instance, MapPart, PointsBy, Room};
use crate::io::Files;
use crate::solvers::Arranged;
use encoding_rs::Encoding;

use super::tours::remark;
use crate::cli::Failure;

#[derive(clap::Args)]
pub struct PointFile {
    /// A table such as CSV, a TSPLIB file, GeoJSON or GPX (- is stdin)
    #[arg(value_name = "POINTS")]
    pub path: PathBuf,
    /// The coordinates' columns, by heading or by number from 1
    #[arg(
        long,
        value_name = "A,B",
        value_delimiter = ',',
        help_heading = "Reading the points"
    )]
    columns: Vec<String>,
    /// The coordinates are a longitude and a latitude, in this order: use great-circle distances
    #[arg(long, help_heading = "Reading the points")]
    sphere: bool,
    /// How a file of bare numbers holds its points
    #[arg(long, help_heading = "Reading the points")]
    layout: Option<PointsBy>,
    /// The first row of numbers is no point
    #[arg(long, help_heading = "Reading the points")]
    skip_first_row: bool,
    /// Which part of a map to visit
    #[arg(long, value_name = "PART", help_heading = "Reading the points")]
    take: Option<MapPart>,
    /// The column of names or ids
    #[arg(long, value_name = "COLUMN", help_heading = "Reading the points")]
    name_column: Option<String>,
    /// Read 1,234 as 1.234
    #[arg(long, help_heading = "Reading the points")]
    decimal_comma: bool,
    /// The code page of a file that is not Unicode [default: windows-1252]
    #[arg(long, value_name = "NAME", value_parser = encoding, help_heading = "Reading the points")]
    pub encoding: Option<&'static Encoding>,
    /// The coordinate that runs along the strip: x, y, z or a number from 1 [default: found from
    /// the points]
    #[arg(long, value_parser = axis, help_heading = "Reading the points")]
    pub axis: Option<usize>,
}

fn encoding(label: &str) -> Result<&'static Encoding, &'static str> {
    Encoding::for_label_no_replacement(label.as_bytes())
        .ok_or("unknown encoding; try windows-1251 or shift_jis")
}

fn axis(text: &str) -> Result<usize, &'static str> {
    let named = ["x", "y", "z"]
        .iter()
        .position(|name| name.eq_ignore_ascii_case(text));
    named
        .or_else(|| text.parse::<usize>().ok()?.checked_sub(1))
        .ok_or("expected x, y, z or a number from 1")
}

impl PointFile {
    pub fn read(&self, files: &Files) -> Result<(Instance, Arranged), Failure> {
        Ok(self
            .read_within(files, Room::UNLIMITED, false)?
            .expect("every set fits"))
    }

    pub fn read_within(
        &self,
        files: &Files,
        room: Room,
        skip_names: bool,
    ) -> Result<Result<(Instance, Arranged), Census>, Failure> {
        let Self {
            columns,
            name_column,
            decimal_comma,
            encoding,
            ..
        } = self;
        let hints = Hints {
            columns: columns.clone(),
            name_column: name_column.clone(),
            decimal_comma: *decimal_comma,
            encoding: *encoding,
            sphere: self.sphere,
            points_by: self.layout,
            skip_first_row: self.skip_first_row,
            map_part: self.take,
            skip_names,
        };
        let instance = match formats::read_points_within(files, &self.path, &hints, room)? {
            Ok(instance) => instance,
            Err(census) => return Ok(Err(census)),
        };
        instance.notes.iter().for_each(|note| remark(note));
        let arranged = Arranged::new(&instance.points, self.axis).map_err(Failure::bad_input)?;
        Ok(Ok((instance, arranged)))
    }
}
