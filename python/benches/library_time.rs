//! Prints the seconds that the library takes on the points of a file, for `measure.py`.

use std::error::Error;
use std::time::Instant;

fn main() -> Result<(), Box<dyn Error>> {
    let path = std::env::args_os().nth(1).ok_or("expected a point file")?;
    let points = strip_tsp::read(path, &Default::default())?.points;
    let started = Instant::now();
    let length = strip_tsp::solve(&points, &Default::default())?.length;
    println!("{} {length}", started.elapsed().as_secs_f64());
    Ok(())
}
