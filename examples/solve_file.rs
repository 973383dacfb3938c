//! Finds a shortest tour of the points in a file, and prints their names in its order.
//!
//!     cargo run --example solve_file -- tests/exports/places.kml

use std::error::Error;
use std::process::ExitCode;
use std::time::Duration;

use strip_tsp::{Options, ReadOptions, best_tour, read};

fn print_tour(path: &str) -> Result<(), Box<dyn Error>> {
    let file = read(path, &ReadOptions::default())?;
    // The notes say what you may not expect of how the file was read.
    for note in &file.notes {
        eprintln!("note: {note}");
    }

    let options = Options::default().with_time_limit(Duration::from_secs(10));
    let best = best_tour(&file.points, &options)?;
    for &point in &best.tour {
        println!("{}", file.labels.name(point));
    }
    if best.optimal {
        println!("The length {:.3} is optimal.", best.length);
    } else {
        println!(
            "The length is {:.3}, and no tour is below {:.3}: {}.",
            best.length, best.lower_bound, best.reason
        );
    }
    Ok(())
}

fn main() -> ExitCode {
    let Some(path) = std::env::args().nth(1) else {
        eprintln!("error: name a file of points");
        return ExitCode::FAILURE;
    };
    if let Err(error) = print_tour(&path) {
        eprintln!("error: {error}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}
