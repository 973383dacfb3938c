//! Published optima. The files are not part of the project: `STRIP_TSP_DATA` names a folder with
//!
//! - `strips/` and `tsplib/`, each holding `NAME.tsp` files and an `optima.txt` of `NAME : length`
//!   lines;
//! - `shapes/` and `places/`, whose README.md has a table with the name first and the optimum
//!   third. That of `places/` has the optimum of `NAME.csv` fourth, to within 0.02 km;
//! - `curves/`, whose README.md has a table with the name, a length, and whether that is "optimal".

use std::path::{Path, PathBuf};
use std::time::Duration;

use crate::formats::tours::{self, TourHints};
use crate::geometry::tour;
use crate::io::Declaration;
use crate::testing::samples::solved;
use crate::{Instance, Options, Points, ReadError, Solver, best_tour, read_from};

const REFUSED: [(&str, &str); 2] = [("bayg29", "EXPLICIT"), ("linhp318", "FIXED_EDGES")];

/// Their proof would take too long for a test.
const SLOW_CURVES: [&str; 1] = ["mississippi"];

fn folder(name: &str) -> PathBuf {
    PathBuf::from(std::env::var_os("STRIP_TSP_DATA").unwrap()).join(name)
}

fn read(path: &Path) -> Result<Instance, ReadError> {
    read_from(std::fs::File::open(path).unwrap(), &Default::default())
}

/// Stops the solver ever later, until it finishes. The optimum lies in this range.
fn holds_at_every_stop(points: &Points, [least, most]: [f64; 2], path: &Path) {
    for milliseconds in [0, 30, 300, 1000] {
        let options = Options::default().with_time_limit(Duration::from_millis(milliseconds));
        let best = best_tour(points, &options).unwrap();
        assert!(best.lower_bound <= most && least <= best.length, "{path:?}");
        assert_eq!(best.optimal, best.limit.is_none(), "{path:?}");
        if best.optimal {
            break;
        }
    }
}

fn is_solved(path: &Path, optimum: f64, tolerance: f64) {
    let points = read(path).unwrap().points;
    holds_at_every_stop(&points, [optimum - tolerance, optimum + tolerance], path);
    let length = solved(&points, Solver::Auto).length;
    assert!((length - optimum).abs() <= tolerance, "{path:?}");
}

/// The cells of each line of a folder's README, whose tables give the lengths.
fn readme_rows(folder: &Path) -> Vec<Vec<String>> {
    let text = std::fs::read_to_string(folder.join("README.md")).unwrap();
    let cells = |line: &str| line.split('|').map(|cell| cell.trim().into()).collect();
    text.lines().map(cells).collect()
}

#[test]
#[ignore = "needs STRIP_TSP_DATA"]
fn tsplib_files_are_solved_or_refused() {
    let mut matched = 0;
    for folder in ["strips", "tsplib"].map(folder) {
        let optima = std::fs::read_to_string(folder.join("optima.txt")).unwrap();
        let paths = std::fs::read_dir(&folder)
            .unwrap()
            .map(|entry| entry.unwrap().path());
        for path in
            paths.filter(|path| path.extension().is_some_and(|extension| extension == "tsp"))
        {
            let name = path.file_stem().unwrap().to_str().unwrap();
            if let Some((_, word)) = REFUSED.iter().find(|refused| refused.0 == name) {
                assert!(read(&path).unwrap_err().to_string().contains(word));
                continue;
            }
            let (instance, tour_path) = (read(&path).unwrap(), path.with_extension("opt.tour"));
            let Some(optimum) = optima
                .lines()
                .find_map(|line| line.strip_prefix(&format!("{name} : ")))
            else {
                continue;
            };
            let optimum: f64 = optimum.trim().parse().unwrap();
            if tour_path.exists() {
                let files = Declaration::default().reads([&tour_path]).check().unwrap();
                let published =
                    tours::read(&files, &tour_path, &instance, TourHints::default()).unwrap();
                assert_eq!(
                    tour::length(&instance.points, &published.route),
                    optimum,
                    "{name}"
                );
            }
            is_solved(&path, optimum, 0.0);
            matched += 1;
        }
    }
    assert!(matched >= 18);
}

#[test]
#[ignore = "needs STRIP_TSP_DATA"]
fn shapes_and_places_are_solved() {
    let mut matched = 0;
    for (folder, has_tables) in [(folder("shapes"), false), (folder("places"), true)] {
        for cells in readme_rows(&folder) {
            let Some(optimum) = cells.get(3).and_then(|cell| cell.parse().ok()) else {
                continue;
            };
            is_solved(&folder.join(&cells[1]).with_extension("tsp"), optimum, 0.0);
            if has_tables {
                is_solved(
                    &folder.join(&cells[1]).with_extension("csv"),
                    cells[4].parse().unwrap(),
                    0.02,
                );
            }
            matched += 1;
        }
    }
    assert!(matched >= 12);
}

#[test]
#[ignore = "needs STRIP_TSP_DATA"]
fn curves_keep_their_bounds_and_most_are_solved() {
    let (folder, mut matched) = (folder("curves"), 0);
    for cells in readme_rows(&folder) {
        let Some(length) = cells.get(2).and_then(|cell| cell.parse().ok()) else {
            continue;
        };
        let (path, is_optimum) = (
            folder.join(&cells[1]).with_extension("tsp"),
            cells[3].starts_with("optimal"),
        );
        if is_optimum && !SLOW_CURVES.contains(&cells[1].as_str()) {
            is_solved(&path, length, 0.0);
        } else {
            let least = if is_optimum { length } else { 0.0 };
            holds_at_every_stop(&read(&path).unwrap().points, [least, length], &path);
        }
        matched += 1;
    }
    assert!(matched >= 9);
}
