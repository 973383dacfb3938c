//! `export`.

use std::path::PathBuf;

use crate::formats::export;
use crate::io::{Declaration, Files};

use super::input::PointFile;
use super::tours::remark;
use crate::cli::{Failure, Job, Outcome, Output};

#[derive(clap::Args)]
pub struct Export {
    /// Where to write (- is stdout)
    #[arg(short, long, value_name = "FILE", default_value = "-")]
    output: PathBuf,
    #[command(flatten)]
    points: PointFile,
}

impl Job for Export {
    fn declare(&self) -> Result<Declaration, Failure> {
        Ok(Declaration::default()
            .reads([&self.points.path])
            .writes([&self.output]))
    }

    fn run(self, files: &Files, _: Output) -> Outcome {
        let points = self.points.read(files)?.0.points;
        if points.dimension() > 3 {
            return Err(Failure::bad_input("TSPLIB has only 2 or 3 dimensions"));
        }
        if points.len() < export::FEWEST_POINTS {
            remark(&format!(
                "Concorde needs at least {} points; fewer have only one tour",
                export::FEWEST_POINTS
            ));
        }
        files.write(&self.output, |sink| export::write(&points, sink))?;
        Ok(true)
    }
}
