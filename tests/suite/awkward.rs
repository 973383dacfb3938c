//! Files as people and other programs write them. The `expected.csv` beside them gives each one's
//! status, length and a phrase of the output.

use std::path::{Path, PathBuf};

use itertools::Itertools;
use serde_json::json;

use crate::support::{Folder, project};

#[derive(serde::Deserialize)]
struct Expected {
    points: String,
    /// A tour to measure, in place of solving.
    #[serde(default)]
    tour: String,
    #[serde(default)]
    flags: String,
    status: i32,
    length: Option<f64>,
    says: String,
}

fn assert_length(folder: &Folder, command: &str, length: f64) {
    let answer = folder.run(&format!("{command} --json")).json();
    let found = answer["length"].as_f64().unwrap();
    assert!((found - length).abs() < 1e-6, "{command}: {found}");
}

/// `points` is the line that counts the points of every file there, or its start.
fn assert_expected(files: &Path, fewest_rows: usize, points: &str) {
    let mut reader = csv::Reader::from_path(files.join("expected.csv")).unwrap();
    let rows: Vec<Expected> = reader.deserialize().try_collect().unwrap();
    assert!(rows.len() >= fewest_rows);
    for row in rows {
        let folder = Folder::new();
        for name in [&row.points, &row.tour] {
            if !name.is_empty() {
                folder.write(name, std::fs::read(files.join(name)).unwrap());
            }
        }
        let verb = if row.tour.is_empty() {
            "solve"
        } else {
            "length"
        };
        let command = format!("strip-tsp {verb} {} {} {}", row.points, row.tour, row.flags);
        let ran = folder.run(&command);
        // The phrase must not come from the file's name.
        let said = (ran.stdout + &ran.stderr).replace(&row.points, "");
        assert!(
            ran.status == row.status && said.contains(&row.says),
            "{command}: {said}"
        );
        if let Some(length) = row.length {
            assert_length(&folder, &command, length);
            let lines = [points, "\ninput     ", "\ndistance  "];
            assert!(lines.iter().all(|line| said.contains(line)), "{said}");
        }
    }
}

fn assert_both_folders(data: &Path) {
    assert_expected(&data.join("awkward"), 17, "points    6\n");
    assert_expected(&data.join("exports"), 29, "points    ");
}

#[test]
fn each_is_read_rightly_or_refused_by_name() {
    assert_both_folders(&project("tests"));
}

#[test]
#[ignore = "needs STRIP_TSP_DATA"]
fn so_is_each_outside_file() {
    assert_both_folders(&PathBuf::from(std::env::var_os("STRIP_TSP_DATA").unwrap()));
}

#[test]
fn the_flags_of_a_refusal_give_the_right_length() {
    let (on_the_globe, in_the_plane) = (380.486403, 6.733680);
    for (name, length) in [
        ("gtfs-node-without-place.txt", on_the_globe),
        ("lat-lon-pair-and-counts.csv", on_the_globe),
        ("dms-split-columns.csv", on_the_globe),
        ("dms-blanks.txt", on_the_globe),
        ("xy-and-height.csv", in_the_plane),
    ] {
        let folder = Folder::new();
        folder.write(
            name,
            std::fs::read(project("tests/exports").join(name)).unwrap(),
        );
        let refusal = folder.run(&format!("strip-tsp solve {name}")).stderr;
        let (_, advice) = refusal.split_once(", pass ").expect(&refusal);
        let flags = advice.split(';').next().unwrap();
        assert_length(&folder, &format!("strip-tsp solve {name} {flags}"), length);
    }
}

#[test]
fn every_output_indexes_the_rows_of_a_file_with_gaps() {
    let folder = Folder::new();
    folder.write("p.csv", "lat,lon,load\n,,1\n0,0,2\n0,2,3\n,,4\n0,1,5\n");
    let solve = "strip-tsp solve p.csv --skip-missing --path --start";
    let answer = folder.run(&format!("{solve} 3 --json")).json();
    assert_eq!(
        (&answer["tour"], &answer["columns"]),
        (&json!([2, 4, 1]), &json!(["lon", "lat"]))
    );
    assert_eq!(
        answer["notes"],
        json!(["skipped 2 rows that have no place"])
    );
    folder
        .run(&format!("{solve} 4"))
        .fails_with(2, "row 4 has no place");

    folder.write("t.json", answer.to_string());
    for name in ["t.tour", "t.csv", "t.geojson", "t.gpx"] {
        assert_eq!(folder.run(&format!("{solve} 3 --tour {name}")).status, 0);
    }
    assert!(folder.read("t.tour").contains("TOUR_SECTION\n3\n5\n2\n-1"));
    assert!(
        folder
            .read("t.csv")
            .ends_with("\n3,2,2,0\n5,4,1,0\n2,1,0,0\n")
    );
    for name in ["t.json", "t.tour", "t.csv", "t.geojson", "t.gpx"] {
        let command = format!("strip-tsp length p.csv {name} --skip-missing --path");
        assert_length(&folder, &command, answer["length"].as_f64().unwrap());
    }
}
