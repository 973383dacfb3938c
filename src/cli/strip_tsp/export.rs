//! `export`.

use std::path::PathBuf;

use crate::formats::tsplib;
use crate::io::{Declaration, Files};

use super::input::PointFile;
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
        files.write(&self.output, |sink| {
            tsplib::write_for_concorde(&points, sink)
        })?;
        Ok(true)
    }
}
