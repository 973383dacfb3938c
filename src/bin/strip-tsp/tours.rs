//! `length`, and the words for a tour's measures.

use std::path::PathBuf;

use serde_json::{Value, json};
use strip_tsp::Metric;
use strip_tsp::formats::{Instance, tours};
use strip_tsp::geometry::tour;
use strip_tsp::solvers::Arranged;
use strip_tsp::wording::short;

use crate::common::{Outcome, Output};
use crate::input::PointFile;

pub fn summary(Arranged { strip, sorted, .. }: &Arranged, length: f64, tonicity: usize) -> String {
    let length = if length == 0.0 || (1e-4..1e16).contains(&length) {
        length.to_string()
    } else {
        format!("{length:e}")
    };
    let (n, width, direction) = (sorted.len(), short(strip.width), strip.direction_name());
    format!("points    {n}\nlength    {length}\ntonicity  {tonicity}\nwidth     {width}, along {direction}\n")
}

/// Rounded metrics give whole lengths.
pub fn length_json(instance: &Instance, length: f64) -> Value {
    if instance.points.metric() == Metric::Euclidean { length.into() } else { (length as u64).into() }
}

#[derive(clap::Args)]
pub struct Length {
    /// Answer in JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    points: PointFile,
    /// A TSPLIB tour, the CSV or JSON of `solve`, or a list of names or numbers
    #[arg(help_heading = None::<&str>)]
    tour: PathBuf,
}

impl Length {
    pub fn run(self) -> Outcome {
        let (instance, arranged) = self.points.read()?;
        let ranked = arranged.ranked(&tours::read(&self.tour, &instance)?);
        let length = tour::length(&arranged.sorted, &ranked);
        let tonicity = tour::tonicity(&arranged.sorted, &arranged.strip, &ranked);
        let width = arranged.strip.width;
        let object = || json!({ "n": ranked.len(), "length": length_json(&instance, length), "tonicity": tonicity, "width": width });
        Output { json: self.json, stdout_is_taken: false }
            .answer(|| summary(&arranged, length, tonicity), object)?;
        Ok(true)
    }
}
