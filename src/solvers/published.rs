//! Published optima. The files are not part of the project: `STRIP_TSP_DATA` names a folder with
//! `strips/` and `tsplib/`, each holding `NAME.tsp` files and an `optima.txt` of `NAME : length` lines.

use std::path::PathBuf;

use crate::Solver;
use crate::formats::{Hints, read_points, tours};
use crate::geometry::tour;
use crate::io::Declaration;

use crate::testing::samples::solved;

const REFUSED: [(&str, &str); 3] =
    [("bayg29", "EXPLICIT"), ("ulysses16", "GEO"), ("linhp318", "FIXED_EDGES")];
const TOO_WIDE: [&str; 2] = ["a280", "d198"];

#[test]
#[ignore = "needs STRIP_TSP_DATA"]
fn files_are_solved_or_refused() {
    let data = PathBuf::from(std::env::var_os("STRIP_TSP_DATA").unwrap());
    let mut matched = 0;
    for folder in ["strips", "tsplib"].map(|name| data.join(name)) {
        let optima = std::fs::read_to_string(folder.join("optima.txt")).unwrap();
        let paths = std::fs::read_dir(&folder).unwrap().map(|entry| entry.unwrap().path());
        for path in paths.filter(|path| path.extension().is_some_and(|extension| extension == "tsp")) {
            let name = path.file_stem().unwrap().to_str().unwrap();
            let tour_path = path.with_extension("opt.tour");
            let files = Declaration::default().reads([&path, &tour_path]).check().unwrap();
            let instance = read_points(&files, &path, &Hints::default());
            if let Some((_, word)) = REFUSED.iter().find(|refused| refused.0 == name) {
                assert!(instance.unwrap_err().to_string().contains(word));
                continue;
            }
            let instance = instance.unwrap();
            let Some(optimum) = optima.lines().find_map(|line| line.strip_prefix(&format!("{name} : ")))
            else {
                continue;
            };
            let optimum: f64 = optimum.trim().parse().unwrap();
            if tour_path.exists() {
                let published = tours::read(&files, &tour_path, &instance).unwrap();
                assert_eq!(tour::length(&instance.points, &published), optimum, "{name}");
            }
            if !TOO_WIDE.contains(&name) {
                assert_eq!(solved(&instance.points, Solver::Auto).length, optimum, "{name}");
                matched += 1;
            }
        }
    }
    assert!(matched >= 15);
}
