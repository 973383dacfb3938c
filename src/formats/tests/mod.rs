mod doubts;
mod exports;
mod missing;
mod tours;

use crate::formats::tours::TourHints;
use crate::formats::{
    Instance, ReadOptions, parse_points,
    public::{ReadError, read_from},
};
use crate::geometry::Metric;
use crate::io::{Fault, MapPart, PointsBy};

use crate::testing::seeded::{garbled, rounds};

const TSPLIB: &str = "NAME: t\nTYPE : TSP\nDIMENSION: 3\nEDGE_WEIGHT_TYPE : EUC_2D\n\
    NODE_COORD_SECTION\n7 0 0\n 5 3.0e0 0\n6 3 4\nEOF\n";

const GEOJSON: &str = concat!(
    r#"{"type": "FeatureCollection", "features": ["#,
    "\n",
    r#"{"type": "Feature", "properties": {"NAME": "Zoë"}, "#,
    r#""geometry": {"type": "Point", "coordinates": [1.5, 2, 100]}},"#,
    "\n",
    r#"{"type": "Feature", "id": 7, "properties": null, "#,
    r#""geometry": {"type": "MultiPoint", "coordinates": [[3, -4]]}}]}"#,
);
const GPX: &str = r#"<?xml version="1.0" encoding="ISO-8859-1"?>
<gpx version="1.1" creator="a" xmlns="http://www.topografix.com/GPX/1/1">
  <wpt lat="2" lon="1.5"><name>Zoë</name></wpt>
  <wpt lat="-4" lon="3"><ele>5</ele><name>7</name></wpt>
</gpx>"#;

fn coordinates(text: &str, hints: &ReadOptions) -> Vec<f64> {
    let instance = parse_points(text, hints).unwrap_or_else(|fault| panic!("{text:?}: {fault:?}"));
    instance.points.iter().flatten().copied().collect()
}

fn route(text: &str, instance: &Instance) -> Result<Vec<usize>, Fault> {
    crate::formats::tours::parse(text, instance, TourHints::default()).map(|read| read.route)
}

#[test]
fn tables_as_people_save_them() {
    let files = [
        "1.5,2\n3,-4",
        "X,Y\r\n1.5,2\r\n\r\n3,-4\r\n,\r\n",
        "y;x\n2;1,5\n-4;3\n;;\n",
        "sep=;\nName;x;y\na;1,5;2\nb;3;−4\n",
        "1,5\t2\n3\t-4\n",
        "1,5 2,0\n3,0 -4,0\n",
        "  1.5   2\n\t3 \t -4 \n",
        "1.5\t\t2\n3\t-4\n",
        "1.5, 2,\n3, -4,\n",
        "\"1,5\",\"2\"\n\"3\",\"-4\"\n",
        "Survey of 12 March 2024\n\nid x y\n1 1.5 2\n2 3 -4\n",
        "Survey,2024,\n,,\nID,Easting (m),Northing (m)\n10,1.5,2\n11,3,-4\n",
        "My points\n1.5,2\n3,-4\n",
        "# x y\n1.5 2\n# 9 9\n3 -4\n",
        "a,b\n1.5,2\n3,-4\n",
        ",x,y\n0,1.5,2\n1,3,-4\n",
        "\"x\" \"y\"\n\"1\" 1.5 2\n\"2\" 3 -4\n",
        "#1,1.5,2\nb,3,-4\n",
        "\"Doe; J, Jr\",1.5,2\nb,3,-4\n",
        "x,y,tags\n1.5,2,a;b\n3,-4,a|c;d\n",
        "id,name,x,y\n#1,a,1.5,2\n\"# 2\",b,3,-4\n",
        "Mid X,Mid Y,note\n1.5,2,\"a,\nb, c\"\n3,-4,c\n",
        "x (m) y (m)\n1.5 2\n3 -4\n",
        "x,y,note\n1.5,2,first\n3,-4\n",
        "2\n1.5 2\n3 -4\n",
        "Two towns\n2\na 1.5 2\nb 3 -4\n",
        "2 2\na 1.5 2\nb 3 -4\n",
        "| x | y |\n|:--|--:|\n| 1.5 | 2 |\n| 3 | -4 |\n",
        " x   | y\n-----+---\n 1.5 | 2\n 3   | -4\n",
        "[(1.5, 2), (3, -4)]",
        "points = [\n  [1.5, 2],\n  [3, -4],\n]\n",
        "array([[ 1.5,  2. ],\n       [ 3. , -4. ]], dtype=float32)",
        "[[ 1.5  2. ]\n [ 3.  -4. ]]\n",
        "(1.5, 2)\n(3, -4)\n",
        "[Survey]\n1.5 2\n3 -4\n",
        "(2 points)\n1.5 2\n3 -4\n",
        "(2 points)\n1.5,2\n3,-4\n",
        "Länge,Höhe\n1.5,2\n3,-4\n",
    ];
    for text in files {
        assert_eq!(
            coordinates(text, &ReadOptions::default()),
            [1.5, 2.0, 3.0, -4.0],
            "{text:?}"
        );
    }
}

#[test]
fn faults_name_their_line() {
    let faults = [
        ("x,y\n1,2\n\n3,NaN\n", 4, "not a finite number"),
        ("NaN,2\n1,2\n3,4\n", 1, "not a finite number"),
        ("1,oops\n1,2\n3,4\n", 1, "not a number"),
        ("x,y\r\n1,2\r\n3\r\n4,5\r\n", 3, "expected 2 columns"),
        ("x,y\n1,2\n3,4,5\n", 3, "expected 2 columns"),
        ("x,y\n1,2\n,4\n", 3, "missing"),
        ("x,y\n1,2\n3,1e200\n", 3, "limit"),
        ("x,y\n1,2\nx,y\n3,4\n", 3, "not a number"),
        ("1,2\nx,y\n3,4\n", 1, "above the header"),
        ("x,y,name\n1,2,\"a\n3,4,b\n", 2, "quotation mark"),
        ("1 5 6\n2 7 8\n", 1, "columns = [\"2\", \"3\"]"),
        ("name,x,y\nA,,\nC,1,5\n", 2, "expected 3 columns"),
        ("x,y\n1mm,2mm\n1,5\n2,0\n", 2, "different units"),
        ("id,a,b\nA,NA,NA\nB,1,5\nC,2,0\n", 2, "not a number"),
        ("x,y,name\n0,0,a\n#N/A,#N/A,b\n2,0,c\n", 3, "not a number"),
        ("name x y\nWell 1 0.5 0\n", 2, "expected 3 columns"),
        ("name,x,y\na,1,2\nb,3,4\nTotal,4,6\n", 4, "totals"),
        ("x,y,z_score\n0,0,1\n", 1, "may be a coordinate"),
        ("stop_id,stop_lat,east\nA,51,2\n", 1, "sphere = true"),
        ("N (°),E (°)\n51,2\n", 1, "sphere = true"),
        ("lat1,lon1,lat2,lon2\n51,2,52,3\n", 1, "several"),
        ("lat,lon\n51,2\n139.7,35.6\n", 3, "swapped"),
        ("lat,lon\n51,2000\n", 2, "longitude"),
        ("latitud,longitud,a,b\n51X,2Y,3,4\n", 2, "not a number"),
        ("5\n1 2\n3 4\n", 1, "number of points"),
        ("3 2\n1 2\n3 4\n5 7\n", 1, "skip_first_row = true"),
        ("3 100\n1.5 2\n3.5 4\n5 7.5\n", 1, "skip_first_row = true"),
        ("1 2 3 4 5 6\n", 1, "one line"),
        ("1,2 3,4\n", 1, "one line"),
        ("1,2;3,4;5,6\n", 1, "one line"),
        ("[1, 2, 3, 4]", 1, "one line"),
        ("1.5 2 3 4\n5 6 7 8\n", 1, "layout = Some(Columns)"),
        ("x,1,2,3,4\ny,5,6,7,8\n", 1, "layout = Some(Columns)"),
        ("0,1.5,2\n1.5,0,3\n2,3,0\n", 1, "matrix"),
        ("0 1 2\n4 0 3\n5 6 0\n", 1, "matrix"),
        (",A,B,C\nA,0,1,2\nB,1,0,3\nC,2,3,0\n", 2, "matrix"),
        ("A,,1,2\nB,1,,3\nC,2,3,\n", 1, "matrix"),
        ("99 1 2\n1 99 3\n2 3 99\n", 1, "matrix"),
        ("4\n0 1 2 4\n1 0 3 4\n2 3 0 4\n4 4 4 0\n", 1, "matrix"),
        ("1 2 3 4\n5 6 7\n8 9\n1\n", 1, "matrix"),
        ("1 2 5.5\n1 3 6\n1 4 2\n2 3 7\n2 4 1\n3 4 9\n", 1, "matrix"),
        ("[[0, 1, 2], [1, 0, 3], [2, 3, 0]]", 1, "matrix"),
        ("[(1, 2),\n (3, 4, 5)]", 2, "expected 2 numbers"),
        ("[(1, 2),\n (3, 4),", 2, "cut short"),
        ("[[1 2]\n ...\n [3 4]]", 2, "brackets"),
        ("x,y,height\n1,2,3\n", 1, "may be a coordinate"),
        ("1,234\t5\n2,345\t6\n", 1, "decimal_comma = true"),
        ("1.234;5\n2,5;6\n", 2, "mix"),
    ];
    let tsplib = [
        ("DIMENSION: 3", "DIMENSION: 4", 3, "DIMENSION is 4"),
        ("DIMENSION: 3", "DIMENSION: 50000001", 3, "past the limit"),
        ("EUC_2D", "MAN_2D", 4, "MAN_2D"),
        ("EUC_2D", "EXPLICIT", 4, "EXPLICIT"),
        (": TSP", ": ATSP", 2, "ATSP"),
        ("EOF", "FIXED_EDGES_SECTION", 9, "FIXED_EDGES"),
        ("6 3 4", "6 3", 8, "2 coordinates"),
        ("6 3 4", "7 3 4", 8, "twice"),
        ("6 3 4", "6 3 nan", 8, "finite"),
        ("EOF", "EOF\n8 1 1", 10, "after EOF"),
    ];
    let tsplib = tsplib.map(|(from, to, line, words)| (TSPLIB.replace(from, to), line, words));
    for (text, line, words) in faults
        .map(|(text, line, words)| (text.to_owned(), line, words))
        .into_iter()
        .chain(tsplib)
    {
        let fault = parse_points(&text, &ReadOptions::default()).expect_err(&text);
        assert!(
            fault.line == Some(line) && ReadError::from(fault.clone()).to_string().contains(words),
            "{text:?}: {fault:?}"
        );
    }
}

#[test]
fn flags_settle_what_is_ambiguous() {
    let columns = |list: &str| ReadOptions {
        columns: list.split(',').map(String::from).collect(),
        ..ReadOptions::default()
    };
    assert_eq!(
        coordinates("1 5 6\n2 7 8\n", &columns("2,3")),
        [5.0, 6.0, 7.0, 8.0]
    );
    assert_eq!(coordinates("1 5 6\n2 7 8\n", &columns("1,2,3")).len(), 6);
    assert_eq!(
        coordinates("x,y,Weight\n1,2,3\n", &columns("weight,X")),
        [3.0, 1.0]
    );
    assert_eq!(
        coordinates(
            "1,234\t5\n",
            &ReadOptions {
                decimal_comma: true,
                ..ReadOptions::default()
            }
        ),
        [1.234, 5.0]
    );
    assert_eq!(
        coordinates("1.5 5 6\n2 7 8\n", &ReadOptions::default()).len(),
        6
    );
    assert_eq!(
        parse_points("9 5 6\n", &columns("2,3"))
            .unwrap()
            .labels
            .name(0),
        "9"
    );
}

#[test]
fn garbled_files_give_points_or_a_fault() {
    let instance = parse_points(TSPLIB, &ReadOptions::default()).unwrap();
    let texts = [
        TSPLIB,
        "title\nid;x;y\na;1,5;2\nb;3;4\n",
        "# x y\n1 2\n3\t4\n",
        "index,name\n0,a\n1,b\n2,c\n",
        "TOUR_SECTION\n5 6 7\n-1\n",
        "3 3\n0 1 5\n1 2 5\n2 0 5\n",
        "[(1, 2), (3, 4)]",
        "0 1 2\n1 0 3\n2 3 0\n",
        "lat,lon\n1,2\n",
        "n,lat,NS,lon,EW\na,1°2'3\",N,4°5',W\n",
        "a 61 12 0 N 10 6 0 E\nb 61 21 0 S 11 36 0 E\n",
        "# Ref Mid X Mid Y Rot\nR1 1.5mm 2µm 90\n",
        "id,geom,at\n1,SRID=4326;POINT Z (1 2 3),\"(1.5, 2.5)\"\n",
        "[{\"n\": \"a\", \"at\": {\"x\": 1, \"y\": 2}}, null]",
        GEOJSON,
        GPX,
    ];
    let mut read = 0;
    for seed in rounds(30_000) {
        let text = garbled(texts[seed as usize % texts.len()], seed);
        match parse_points(&text, &ReadOptions::default()) {
            Ok(_) => read += 1,
            Err(fault) => {
                assert!(
                    fault
                        .line
                        .is_none_or(|line| line <= text.split(['\n', '\r']).count()),
                    "{text:?}"
                )
            }
        }
        assert!(route(&text, &instance).is_err() || route(&text, &instance).unwrap().len() == 3);
    }
    assert!(read > 1000);
}

/// About 2 MB, so that rows meet the ends of blocks.
fn long_table(name: &str) -> String {
    "x,y,name\r\n".to_owned()
        + &(0..100_000)
            .map(|row| format!("{row}.5,{},{name}\r\n", row % 7))
            .collect::<String>()
}

#[test]
fn long_tables_are_read_across_blocks() {
    for (cell, name, lines) in [
        ("a", "a", 1),
        ("\"a\nb\"\"c\"", "a\nb\"c", 2),
        ("5\" nail", "5\" nail", 1),
    ] {
        let text = long_table(cell);
        let instance = parse_points(&text, &ReadOptions::default()).unwrap();
        assert_eq!(instance.points.len(), 100_000);
        for (row, point) in instance.points.iter().enumerate() {
            assert!(
                point == [row as f64 + 0.5, (row % 7) as f64] && instance.labels.name(row) == name
            );
        }
        for (row, words) in [
            ("1,oops,a", "not a number"),
            ("1,2,Total", "totals"),
            ("\"1,5\",2,a", "mix"),
        ] {
            let fault = parse_points(&(text.clone() + row), &ReadOptions::default()).unwrap_err();
            assert!(
                fault.line == Some(100_000 * lines + 2) && fault.cause.contains(words),
                "{fault:?}"
            );
        }
    }
}

#[test]
fn a_set_that_does_not_fit_is_counted() {
    let census = |text: &str, bytes| {
        let options = ReadOptions {
            memory_limit: Some(bytes),
            ..ReadOptions::default()
        };
        let error = read_from(text.as_bytes(), &options).err()?;
        error.census().map(|census| {
            (
                census.count,
                census.dimension,
                census.label_bytes,
                census.width,
            )
        })
    };
    assert_eq!(census(&long_table("ab"), 10_600_000), None);
    assert_eq!(
        census(&long_table("ab"), 1_000_000),
        Some((100_000, 2, 1_000_000, 6.0))
    );
    assert_eq!(census(TSPLIB, 30), Some((3, 2, 24, 3.0)));
}

#[test]
fn layouts_are_read_once_they_are_named() {
    let by = |points_by| ReadOptions {
        layout: Some(points_by),
        ..ReadOptions::default()
    };
    for text in [
        "1.5 2 3 -4",
        "1.5,2 3,-4",
        "1.5\n2 3\n-4\n",
        "[1.5, 2, 3, -4]",
    ] {
        assert_eq!(
            coordinates(text, &by(PointsBy::Pairs)),
            [1.5, 2.0, 3.0, -4.0],
            "{text:?}"
        );
    }
    for text in ["x,1,2,3,4\ny,5,6,7,8\n", "[[1, 2, 3, 4], [5, 6, 7, 8]]"] {
        assert_eq!(
            coordinates(text, &by(PointsBy::Columns)),
            [1.0, 5.0, 2.0, 6.0, 3.0, 7.0, 4.0, 8.0]
        );
    }
    let counted = "3 2\n1 2\n3 4\n5 7\n";
    assert_eq!(coordinates(counted, &by(PointsBy::Rows)).len(), 8);
    assert_eq!(
        coordinates(
            counted,
            &ReadOptions {
                skip_first_row: true,
                ..ReadOptions::default()
            }
        ),
        [1.0, 2.0, 3.0, 4.0, 5.0, 7.0]
    );
    assert_eq!(
        coordinates("0,1.5,2\n1.5,0,3\n2.5,3,0\n", &by(PointsBy::Rows)).len(),
        9
    );
    assert!(
        parse_points("3 9\n1 2\n3 4\n5 7\n", &ReadOptions::default())
            .unwrap()
            .notes[0]
            .text
            .contains("line 1")
    );
    assert!(parse_points("1 2 3", &by(PointsBy::Pairs)).is_err());
}

#[test]
fn places_under_any_heading_and_in_any_format() {
    let tables = [
        "Lon,Lat",
        "lng;latitude",
        "LONGDD,LATDD",
        "decimalLongitude,decimalLatitude",
        "La\u{308}nge (°),Breite (°)",
        "GPSLongitude,GPSLatitude",
        "долгота,широта",
        "経度,緯度",
        "X (lon),Y (lat)",
    ];
    let tables = tables.map(|header| format!("{}\n1.5,2\n3,-4\n", header.replace(';', ",")));
    let line = r#"{"type": "LineString", "coordinates": [[1.5, 2], [3, -4], [1.5, 2]]}"#;
    let track = r#"<gpx version="1.0"><trk><trkseg>
        <trkpt lat="2" lon="1.5"/><trkpt lat="-4" lon="3"/></trkseg></trk></gpx>"#;
    for text in tables.iter().map(String::as_str).chain([
        "town,people,lat,long\na,900,2,1.5\nb,80,-4,3\n",
        GEOJSON,
        GPX,
        line,
        track,
    ]) {
        assert_eq!(
            coordinates(text, &ReadOptions::default()),
            [1.5, 2.0, 3.0, -4.0],
            "{text}"
        );
        assert_eq!(
            parse_points(text, &ReadOptions::default())
                .unwrap()
                .points
                .metric(),
            Metric::GreatCircle,
            "{text}"
        );
    }
    for text in [GEOJSON, GPX] {
        let labels = parse_points(text, &ReadOptions::default()).unwrap().labels;
        assert_eq!([labels.name(0), labels.name(1)], ["Zoë", "7"]);
    }
    assert_eq!(
        coordinates(&GPX.replace("1.5", "180.00"), &ReadOptions::default())[0],
        180.0
    );
}

#[test]
fn flags_choose_between_the_plane_and_the_sphere() {
    let read = |text: &str, columns: &[&str], sphere| {
        parse_points(
            text,
            &ReadOptions {
                columns: columns.iter().map(|&name| name.into()).collect(),
                sphere,
                ..ReadOptions::default()
            },
        )
    };
    let flat = read("lat,lon\n1,2\n", &["lon", "lat"], false).unwrap();
    assert!(
        flat.points.metric() == Metric::Euclidean && flat.notes[0].to_string().contains("plane")
    );
    for (text, columns) in [("a,b\n1,2\n", &["b", "a"][..]), ("x,y\n2,1\n", &[])] {
        let round = read(text, columns, true).unwrap().points;
        assert_eq!(
            (round.metric(), round.point(0)),
            (Metric::GreatCircle, &[2.0, 1.0][..])
        );
    }
    assert!(
        read("1,2\n", &[], true).is_err()
            && read("lat,lon\n1,2\n", &["lat", "lon"], true).is_err()
            && read(TSPLIB, &[], true).is_err()
    );
    assert_eq!(
        read("x,y,lat,lon\n1,2,1°N,2°E\n", &[], false)
            .unwrap()
            .points
            .metric(),
        Metric::Euclidean
    );
    assert!(
        read("52.1,4.3\n51.9,4.5\n", &[], false).unwrap().notes[0]
            .to_string()
            .contains("sphere = true")
    );
}

#[test]
fn faults_in_maps_are_named() {
    let both = GPX.replace("</gpx>", r#"<rte><rtept lat="9" lon="8"/></rte></gpx>"#);
    assert_eq!(
        coordinates(
            &both,
            &ReadOptions {
                take: Some(MapPart::Lines),
                ..ReadOptions::default()
            }
        ),
        [8.0, 9.0]
    );
    let faults = [
        (both, None, "both points and lines"),
        (GPX.replace("-4", "-94"), Some(4), "latitude"),
        (GPX.replace("</gpx>", ""), Some(5), "not valid XML"),
        ("<?xml version=\"1.0\"?><kml/>".into(), None, "no points"),
        (GEOJSON.replace("-4", "-94"), Some(3), "swapped"),
        (
            GEOJSON.replace("[[3, -4]]", "[[3, -4]"),
            Some(3),
            "not JSON",
        ),
        (r#"{"points": [[1, 2]]}"#.into(), Some(1), "not GeoJSON"),
        (
            GEOJSON.replacen('{', r#"{"crs": {"properties": {"name": "EPSG:3857"}},"#, 1),
            None,
            "3857",
        ),
    ];
    for (text, line, words) in faults {
        let fault = parse_points(&text, &ReadOptions::default()).expect_err(&text);
        assert!(
            fault.line == line && fault.cause.contains(words),
            "{text}: {fault:?}"
        );
    }
}
