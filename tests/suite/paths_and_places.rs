//! Open paths and the globe, through the program.

use serde_json::json;

use crate::support::Folder;

#[test]
fn ends_are_names_or_else_numbers() {
    let folder = Folder::new();
    folder.write("p.csv", "name,x,y\nb,1,0\n1,3,0\na,0,0\ne,10,0\n");
    let paths = [
        ("", [2, 0, 1, 3], 10.0),
        ("--start e", [3, 1, 0, 2], 10.0),
        ("--start 1 --end 4", [1, 0, 2, 3], 13.0),
        ("--end b", [3, 1, 2, 0], 11.0),
    ];
    for solver in ["auto", "held-karp"] {
        for (ends, path, length) in paths {
            let answer = folder
                .run(&format!(
                    "strip-tsp solve p.csv --path {ends} --solver {solver} --json --tour t --plot t.svg"
                ))
                .json();
            assert_eq!(
                [&answer["length"], &answer["optimal"], &answer["path"]],
                [&json!(length), &json!(true), &json!(true)]
            );
            // With both ends fixed, two orders tie.
            assert!(
                answer["tour"] == json!(path) || answer["tour"] == json!([1, 2, 0, 3]),
                "{answer}"
            );
            assert_eq!(
                folder.run("strip-tsp length p.csv t --path --json").json()["length"],
                length
            );
        }
    }
    let turned = folder.run("strip-tsp solve p.csv --start e --json").json();
    assert!(turned["tour"][0] == 3 && turned["length"] == 20.0);
    let refusals = [
        ("--path --solver blocks", "cannot find a path"),
        ("--end a", "--path"),
        ("--start z", "no point"),
        ("--path --start a --end 3", "is a tour"),
    ];
    for (flags, cause) in refusals {
        folder
            .run(&format!("strip-tsp solve p.csv {flags}"))
            .fails_with(2, cause);
    }
}

#[test]
fn a_path_keeps_its_ends_at_a_limit() {
    let folder = Folder::new();
    folder.run("strip-tsp generate uniform --n 3000 --delta 3000 -o p.csv");
    for limit in ["--time-limit 1ms", "--memory-limit 400K"] {
        let ran = folder.run(&format!(
            "strip-tsp solve p.csv --path --start 7 --end 9 --json {limit}"
        ));
        let answer = ran.json();
        assert!(
            ran.status == 1
                && answer["tour"][0] == 6
                && answer["tour"][2999] == 8
                && answer["lower_bound"].as_f64() < answer["length"].as_f64()
        );
    }
}

#[test]
fn routes_on_the_globe_open_in_maps_and_read_back() {
    let folder = Folder::new();
    // Four degrees along the equator, across the date line.
    folder.write(
        "p.csv",
        "name,lat,lon\n<a&>,0,178\n\"b\"\"\",0,-178\nc,0,180\nd\u{1},0,179.1\n",
    );
    for (flag, degrees) in [("", 8f64), ("--path", 4.0)] {
        let is_right = |command: String| {
            let answer = folder.run(&format!("{command} {flag} --json")).json();
            assert!(
                (answer["length"].as_f64().unwrap() - 6371.0088 * degrees.to_radians()).abs()
                    < 1e-9
                    && answer["distance"] == "great-circle",
                "{command}"
            );
        };
        for file in ["t.geojson", "t.gpx", "t.csv"] {
            is_right(format!("strip-tsp solve p.csv --tour {file} --plot t.svg"));
            is_right(format!("strip-tsp length p.csv {file}"));
            is_right(format!("strip-tsp solve {file}"));
        }
    }
    let map: serde_json::Value = serde_json::from_str(&folder.read("t.geojson")).unwrap();
    assert!(
        map["features"][0]["geometry"]["type"] == "MultiLineString"
            && map["features"][1]["properties"]["name"] == "<a&>"
    );
    assert!(folder.read("t.gpx").contains("&lt;a&amp;") && !folder.read("t.svg").contains("NaN"));
    folder
        .run("strip-tsp solve p.csv --solver bitonic")
        .fails_with(2, "on the sphere");
}

#[test]
fn tours_honour_the_encoding() {
    let folder = Folder::new();
    let encoded = |text: &str| encoding_rs::WINDOWS_1251.encode(text).0.into_owned();
    folder
        .write("p.csv", encoded("Омск,0,0\nТула,3,0\nУфа,3,4\n"))
        .write("t.txt", encoded("Уфа\nОмск\nТула\n"));
    folder.run("strip-tsp solve p.csv --encoding windows-1251 --tour own.csv");
    for tour in ["t.txt", "own.csv"] {
        assert_eq!(
            folder
                .run(&format!(
                    "strip-tsp length p.csv {tour} --encoding windows-1251 --json"
                ))
                .json()["length"],
            12.0
        );
    }
}
