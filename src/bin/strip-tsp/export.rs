//! `export`.

use std::path::PathBuf;

use strip_tsp::internal::formats::tsplib;
use strip_tsp::internal::io::{Declaration, Files};

use crate::common::{Failure, Job, Outcome, Output};
use crate::input::PointFile;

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
