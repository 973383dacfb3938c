//! `length`, and the words for a tour's measures.

use std::path::PathBuf;

use serde_json::{Value, json};
use strip_tsp::Metric;
use strip_tsp::internal::formats::tours;
use strip_tsp::internal::geometry::tour;
use strip_tsp::internal::io::{Declaration, Files};
use strip_tsp::internal::solvers::Arranged;
use strip_tsp::internal::text::six_digits;

use crate::common::{Failure, Job, Outcome, Output};
use crate::input::PointFile;

pub fn summary(Arranged { strip, sorted, .. }: &Arranged, length: f64, tonicity: usize) -> String {
    let length = if length == 0.0 || (1e-4..1e16).contains(&length) {
        length.to_string()
    } else {
        format!("{length:e}")
    };
    let (n, width, direction) = (sorted.len(), six_digits(strip.width), strip.direction_name());
    format!("points    {n}\nlength    {length}\ntonicity  {tonicity}\nwidth     {width}, along {direction}\n")
}

/// Rounded metrics give whole lengths.
pub fn length_json(arranged: &Arranged, length: f64) -> Value {
    if arranged.sorted.metric() == Metric::Euclidean { length.into() } else { (length as u64).into() }
}

/// An answer with its tour as the last key. As part of a `Value`, a tour would take nine times the memory.
#[derive(serde::Serialize)]
pub struct WithTour<'a> {
    #[serde(flatten)]
    pub answer: Value,
    pub tour: &'a [usize],
}

#[derive(clap::Args)]
pub struct Length {
    /// Answer in JSON
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    points: PointFile,
    /// A TSPLIB tour, the CSV or JSON of `solve`, or a list of names or numbers
    #[arg(help_heading = None::<&str>)]
    tour: PathBuf,
}

impl Job for Length {
    fn declare(&self) -> Result<Declaration, Failure> {
        Ok(Declaration::default().reads([&self.points.path, &self.tour]))
    }

    fn run(self, files: &Files, output: Output) -> Outcome {
        let (instance, arranged) = self.points.read(files)?;
        let ranked = arranged.ranked(&tours::read(files, &self.tour, &instance)?);
        let length = tour::length(&arranged.sorted, &ranked);
        let tonicity = tour::tonicity(&arranged.sorted, &arranged.strip, &ranked);
        let width = arranged.strip.width;
        let object = || json!({ "n": ranked.len(), "length": length_json(&arranged, length), "tonicity": tonicity, "width": width });
        output.answer(|| summary(&arranged, length, tonicity), object)?;
        Ok(true)
    }
}
