//! Writes a tour or a path.

use std::io::{self, Write};
use std::path::Path;

use crate::formats::{Instance, Labels, coordinate_names, maps};
use crate::geometry::RouteKind;
use crate::io::{FileError, Files, Note, Setting};
use crate::text::inert_in_spreadsheet;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum TourFormat {
    Tsplib,
    Csv,
    GeoJson,
    Gpx,
}

impl TourFormat {
    /// By the file's name.
    pub fn of(path: &Path) -> Self {
        match path
            .extension()
            .unwrap_or_default()
            .to_ascii_lowercase()
            .to_str()
        {
            Some("csv") => Self::Csv,
            Some("geojson") => Self::GeoJson,
            Some("gpx") => Self::Gpx,
            _ => Self::Tsplib,
        }
    }

    /// What writing it holds in memory for each point.
    pub fn bytes_per_point(self) -> usize {
        match self {
            Self::Tsplib | Self::Csv | Self::Gpx => 0,
            Self::GeoJson => 64,
        }
    }
}

/// Returns a note if the file is not what its name suggests.
pub fn write(
    files: &Files,
    path: &Path,
    instance: &Instance,
    kind: RouteKind,
    route: &[usize],
) -> Result<Option<Note>, FileError> {
    let wanted = TourFormat::of(path);
    let lacks_places = matches!(wanted, TourFormat::GeoJson | TourFormat::Gpx)
        && !instance.points.metric().is_spherical();
    files.write(path, |sink| match wanted {
        TourFormat::Csv => write_csv(instance, route, sink),
        TourFormat::GeoJson if !lacks_places => maps::geojson::write(instance, kind, route, sink),
        TourFormat::Gpx if !lacks_places => maps::gpx::write(instance, kind, route, sink),
        _ => write_tsplib(&instance.labels, kind, route, sink),
    })?;
    let note = Note::new("a map needs places on the sphere, so a TSPLIB tour was written");
    Ok(lacks_places.then(|| note.remedy("if the points are degrees", [Setting::Sphere])))
}

fn write_tsplib(
    labels: &Labels,
    kind: RouteKind,
    tour: &[usize],
    sink: &mut dyn Write,
) -> io::Result<()> {
    writeln!(
        sink,
        "NAME : {}\nTYPE : TOUR\nDIMENSION : {}\nTOUR_SECTION",
        kind.name(),
        tour.len()
    )?;
    tour.iter()
        .try_for_each(|&point| writeln!(sink, "{}", labels.node(point)))?;
    writeln!(sink, "-1\nEOF")
}

fn write_csv(
    Instance { points, labels, .. }: &Instance,
    tour: &[usize],
    sink: &mut dyn Write,
) -> io::Result<()> {
    let mut writer = csv::Writer::from_writer(sink);
    writer.write_record(
        ["name".into(), "index".into()]
            .into_iter()
            .chain(coordinate_names(points)),
    )?;
    for &point in tour {
        let first = [
            inert_in_spreadsheet(&labels.name(point)).into_owned(),
            labels.row(point).to_string(),
        ];
        writer.write_record(
            first
                .into_iter()
                .chain(points.point(point).iter().map(f64::to_string)),
        )?;
    }
    writer.flush()
}
