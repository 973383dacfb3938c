//! `generate`.

use std::path::PathBuf;

use crate::formats::{self, tsplib};
use crate::instances::{Kind, Recipe};
use crate::io::{Declaration, Files};
use crate::solvers::model::hypothesis::largest_within;
use crate::{Metric, Points, Width};
use clap::value_parser;

use crate::cli::{Failure, Job, Outcome, Output};

const MAX_COORDINATES: usize = 100_000_000;

#[derive(clap::Args)]
pub struct Generate {
    kind: Kind,
    /// The number of points. The counterexample has 5, and the stingray takes the k that fits
    #[arg(long, value_parser = value_parser!(u32).range(1..=50_000_000))]
    n: Option<u32>,
    /// The strip's width or the cylinder's diameter; 2sqrt2 and the like are rounded down
    #[arg(long, value_name = "δ", default_value = "3", allow_hyphen_values = true, value_parser = width)]
    delta: f64,
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// The number of coordinates
    #[arg(long, value_name = "D", default_value_t = 2, value_parser = value_parser!(u8).range(2..=100))]
    dim: u8,
    /// For sparse: the most points in a unit of x
    #[arg(long, default_value_t = 2, value_parser = value_parser!(u32).range(1..))]
    c: u32,
    /// For lines: how many
    #[arg(long, default_value_t = 3, value_parser = value_parser!(u32).range(1..))]
    rows: u32,
    /// For stingray: half its tonicity
    #[arg(long, conflicts_with = "n", value_parser = value_parser!(u32).range(2..=5000))]
    k: Option<u32>,
    /// [default: tsplib if the output ends in .tsp, and csv otherwise]
    #[arg(long, value_parser = ["csv", "tsplib"])]
    format: Option<String>,
    /// For tsplib, whose distances are rounded: multiply the coordinates by this
    #[arg(long, default_value_t = 1000, value_parser = value_parser!(u32).range(1..))]
    scale: u32,
    /// Where to write (- is stdout)
    #[arg(short, long, value_name = "FILE", default_value = "-")]
    output: PathBuf,
}

fn width(text: &str) -> Result<f64, String> {
    match text.parse::<f64>() {
        Ok(value) if (0.0..=1e100).contains(&value) => Ok(value + 0.0),
        Ok(_) => Err("must be between 0 and 1e100".into()),
        Err(_) => text
            .parse::<Width>()
            .map(|width| largest_within(&width))
            .map_err(|error| error.to_string()),
    }
}

impl Job for Generate {
    fn declare(&self) -> Result<Declaration, Failure> {
        Ok(Declaration::default().writes([&self.output]))
    }

    fn run(self, files: &Files, _: Output) -> Outcome {
        let n = match (self.kind, self.k, self.n) {
            (Kind::Stingray, Some(k), _) => 2 * k + 3,
            (Kind::Stingray | Kind::Counterexample, _, n) => n.unwrap_or(5),
            (_, _, Some(n)) => n,
            _ => return Err(Failure::bad_input("this kind needs --n")),
        } as usize;
        let dimension = usize::from(self.dim);
        if n * dimension > MAX_COORDINATES {
            return Err(Failure::bad_input(
                "past the limit of 100 million coordinates",
            ));
        }
        let count = if self.kind == Kind::Sparse {
            self.c
        } else {
            self.rows
        } as usize;
        let recipe = Recipe {
            kind: self.kind,
            n,
            delta: self.delta,
            dimension,
            seed: self.seed,
            count,
        };
        let points = recipe.generate().map_err(Failure::bad_input)?;
        let by_name = self
            .output
            .extension()
            .is_some_and(|extension| extension.eq_ignore_ascii_case("tsp"));
        if !self.format.map_or(by_name, |format| format == "tsplib") {
            files.write(&self.output, |sink| formats::write_csv(&points, sink))?;
            return Ok(true);
        }
        if dimension > 3 {
            return Err(Failure::bad_input("TSPLIB has only 2 or 3 dimensions"));
        }
        let scale = f64::from(self.scale);
        let scaled = points
            .iter()
            .flatten()
            .map(|value| (value * scale).round())
            .collect();
        Points::new(dimension, scaled, Metric::Rounded)
            .map_err(|cause| Failure::bad_input(format!("{cause}; lower --scale")))?;
        let name = format!(
            "{:?}_n{}_d{}_s{}",
            self.kind,
            points.len(),
            self.delta,
            self.seed
        )
        .to_lowercase();
        files.write(&self.output, |sink| {
            tsplib::write(&points, &name, scale, sink)
        })?;
        Ok(true)
    }
}
