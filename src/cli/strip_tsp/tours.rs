//! `length`, and the words for a tour's measures.

use std::path::PathBuf;

use crate::Metric;
use crate::formats::Instance;
use crate::formats::tours::{self, TourHints, TourNumbers};
use crate::geometry::RouteKind;
use crate::io::{Declaration, Files};
use crate::solvers::Arranged;
use crate::text::six_digits;
use serde_json::{Value, json};

use super::input::{PointFile, add_reading};
use crate::Note;
use crate::cli::reading::with_flags;
use crate::cli::{Failure, Job, Outcome, Output};

pub fn length_text(length: f64) -> String {
    if length == 0.0 || (1e-4..1e16).contains(&length) {
        length.to_string()
    } else {
        format!("{length:e}")
    }
}

/// Rounded up, since a gap is a promise.
pub fn per_cent(gap: f64) -> String {
    if gap.is_finite() {
        format!("{:.3}%", (gap * 1e5).ceil() / 1e3)
    } else {
        "any size".into()
    }
}

pub fn remark(note: &str) {
    crate::cli::note(&format!("note: {note}\n"));
}

pub fn remark_on(note: Note) {
    remark(&with_flags(&note));
}

/// The distance's name in JSON, and in words.
pub fn distance(metric: Metric) -> (&'static str, &'static str) {
    match metric {
        Metric::Rounded => ("rounded", "Euclidean, rounded to whole numbers"),
        Metric::Ceiling => ("ceiling", "Euclidean, rounded up to whole numbers"),
        Metric::Att => ("att", "TSPLIB's ATT: Euclidean over √10, rounded up"),
        Metric::Geo => ("geo", "TSPLIB's GEO: great-circle, rounded up to whole km"),
        Metric::GreatCircle => (
            "great-circle",
            "great-circle in km, on a sphere of radius 6371.0088 km",
        ),
        _ => ("euclidean", "Euclidean"),
    }
}

/// What the commands say of any route.
pub struct Measures {
    pub count: usize,
    pub metric: Metric,
    pub kind: RouteKind,
    pub length: f64,
    pub tonicity: usize,
    pub width: f64,
    pub direction: String,
}

impl Measures {
    /// The route is one of the sorted points.
    pub fn of(Arranged { strip, sorted, .. }: &Arranged, kind: RouteKind, route: &[usize]) -> Self {
        Self {
            count: sorted.len(),
            metric: sorted.metric(),
            kind,
            length: kind.length(sorted, route),
            tonicity: kind.tonicity(sorted, strip, route),
            width: strip.width,
            direction: strip.direction_name(),
        }
    }

    /// `source` says where in the file the points were.
    pub fn summary(&self, source: &str) -> String {
        let (unit, direction) = if self.metric.is_spherical() {
            (" km", String::new())
        } else {
            ("", format!(", along {}", self.direction))
        };
        let open = match self.kind {
            RouteKind::Path => ", as a path that does not return",
            RouteKind::Tour => "",
        };
        format!(
            "points    {}\ninput     {source}\ndistance  {}\nlength    {}{unit}{open}\n\
             tonicity  {}\nwidth     {}{unit}{direction}\n",
            self.count,
            distance(self.metric).1,
            length_text(self.length),
            self.tonicity,
            six_digits(self.width),
        )
    }
}

/// A tour file, and how to read it.
#[derive(clap::Args)]
pub struct TourFile {
    /// What `solve`, Concorde, linkern or LKH wrote, or a list of names or numbers
    #[arg(id = "tour_file", value_name = "TOUR", help_heading = None::<&str>)]
    pub path: PathBuf,
    /// What the tour's numbers stand for
    #[arg(long, value_name = "KIND", help_heading = None::<&str>)]
    numbers: Option<TourNumbers>,
}

impl TourFile {
    /// The route, and what its words were taken as.
    pub fn read(
        &self,
        files: &Files,
        points: &PointFile,
        instance: &Instance,
        is_path: bool,
    ) -> Result<(Vec<usize>, String), Failure> {
        let read = tours::read(
            files,
            &self.path,
            instance,
            TourHints {
                is_path,
                numbers: self.numbers,
                code_page: points.encoding,
            },
        )?;
        let mut read_as = read.description.to_owned();
        if let Some(rival) = read.rival {
            read_as += &format!("; as {rival} they give another tour, and --numbers chooses");
        }
        Ok((read.route, read_as))
    }
}

/// Rounded metrics give whole lengths.
pub fn length_json(metric: Metric, length: f64) -> Value {
    if !metric.is_rounded() {
        length.into()
    } else {
        (length as u64).into()
    }
}

/// An answer with its tour as the last key. As part of a `Value`, a tour would take nine times the
/// memory.
#[derive(serde::Serialize)]
pub struct WithTour<'a> {
    #[serde(flatten)]
    pub answer: Value,
    pub tour: &'a [usize],
}

#[derive(clap::Args)]
pub struct Length {
    /// Measure a path, which does not return
    #[arg(long = "path")]
    is_path: bool,
    /// Answer in JSON
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    points: PointFile,
    #[command(flatten)]
    tour: TourFile,
}

impl Job for Length {
    fn declare(&self) -> Result<Declaration, Failure> {
        Ok(Declaration::default().reads([&self.points.path, &self.tour.path]))
    }

    fn run(self, files: &Files, output: Output) -> Outcome {
        let (instance, arranged) = self.points.read(files)?;
        let (route, read_as) = self
            .tour
            .read(files, &self.points, &instance, self.is_path)?;
        let measures = Measures::of(
            &arranged,
            RouteKind::of(self.is_path),
            &arranged.ranked(&route),
        );
        let object = || {
            let mut answer = json!({
                "n": measures.count,
                "length": length_json(measures.metric, measures.length),
                "tonicity": measures.tonicity,
                "width": measures.width,
                "distance": distance(measures.metric).0,
                "path": self.is_path,
                "read_as": read_as,
            });
            add_reading(&mut answer, &instance.columns, &instance.notes);
            answer
        };
        output.answer(
            || measures.summary(&instance.description) + &format!("stops     read as {read_as}\n"),
            object,
        )?;
        Ok(true)
    }
}
