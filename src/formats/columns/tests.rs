//! Each of the three steps by itself.

use itertools::Itertools;

use super::choice::{Chooser, Ground};
use super::contents::{Content, describe};
use super::header;
use crate::formats::ReadOptions;
use crate::formats::cells::angles::Angle;
use crate::formats::rows::{Row, Sheet};

fn strings(cells: &str) -> Vec<String> {
    cells.split('|').map(String::from).collect()
}

fn row(cells: &str) -> Row {
    Row {
        place: 0,
        cells: strings(cells),
    }
}

#[test]
fn the_header_is_found() {
    // The text, its headings, and the line on which its data starts.
    let cases = [
        ("1,2\n3,4\n", None, 1),
        ("My points\n\n1,2\n", None, 3),
        ("Plot of x and y\n1 2\n", None, 2),
        ("# a b\n1 2\n", None, 2),
        ("# x y\n1.5 2 3\n", None, 2),
        ("a NA NA\nb 1 2\n", None, 1),
        ("u,v,note\n1,2,\n3,4,a\n", Some("u|v|note"), 2),
        ("u,v,note\n1,2\n", Some("u|v|note"), 2),
        ("Stops, in May, by hand, draft\nu,v\n1,2\n", Some("u|v"), 3),
        ("2024,3,survey\nn,lat,lon\na,1,2\n", Some("n|lat|lon"), 3),
        ("n,lat,lon\na,b,c\nd,1,2\n", Some("n|lat|lon"), 2),
        (
            "# x and y\n# Ref PosX PosY\n# ---\nR1 1 2\n",
            Some("Ref|PosX|PosY"),
            4,
        ),
        ("#,x,y,note\n1,2,3,\n", Some("#|x|y|note"), 2),
        ("% x (m) y (m)\n1 2\n", Some("x (m)|y (m)"), 2),
        ("Ref Mid X Mid Y\nR1 1 2\n", Some("Ref|Mid X|Mid Y"), 2),
        ("n,x,y\n,mm,[mm]\na,1,2\n", Some("n|x (mm)|y (mm)"), 3),
        ("\"u\" \"v\"\n\"1\" 5 6\n", Some("|u|v"), 2),
        ("shape\nPOINT (1 2)\n", Some("shape"), 2),
    ];
    for (text, headings, line) in cases {
        let sheet = Sheet::new(text);
        let top = header::find(&sheet, &sheet.first_rows(10).unwrap()).unwrap();
        let found = (
            top.header.map(|row| row.cells),
            sheet.line(top.rows[0].place),
        );
        assert_eq!(found, (headings.map(strings), line), "{text:?}");
    }
}

#[test]
fn each_column_is_described() {
    let (longitude, latitude) = (Some(Angle::Longitude), Some(Angle::Latitude));
    // A heading, the cells under it, and what they are.
    let cases = [
        ("a", "1|2,5|NA|oops", Content::Number, None),
        ("a", "10.5mm|3mm", Content::Number, None),
        ("stop_lat", "61.2", Content::Number, latitude),
        ("Breite (mm)", "61.2", Content::Number, None),
        ("a", "10°6'E", Content::Degrees, longitude),
        ("a", "S0|S1", Content::Degrees, None),
        ("a", "N|S|north", Content::Hemisphere, latitude),
        ("lon_ref", "E|?!|W", Content::Hemisphere, longitude),
        ("a", "N|S|E|W", Content::Text, None),
        ("a", "N|Y", Content::Text, None),
        ("a", "POINT (1 2)|POINT EMPTY", Content::WktPoint, None),
        ("a", "SRID=4326;POINT(1 2)", Content::WktPoint, longitude),
        ("a", "LINESTRING (1 2, 3 4)", Content::OtherGeometry, None),
        ("a", "(1, 2)", Content::Pair, None),
        ("lat_lon", "1.5,2.5", Content::Pair, latitude),
        ("a", "Oslo|12:30:00|Point (north)", Content::Text, None),
        ("a", "|NULL", Content::Empty, None),
    ];
    for (heading, cells, content, angle) in cases {
        let (headings, rows) = (strings(heading), cells.split('|').map(row).collect_vec());
        let column = &describe(&headings, true, &rows)[0];
        assert_eq!(
            (column.content, column.angle),
            (content, angle),
            "{heading}: {cells}"
        );
    }
}

#[test]
fn the_clearest_place_is_chosen() {
    let choose = |headings: &str, cells: &str| {
        let (headings, rows) = (strings(headings), [row(cells)]);
        let chooser = Chooser {
            columns: &describe(&headings, true, &rows),
            titles: &[],
            has_header: true,
            options: &ReadOptions::default(),
        };
        let chosen = chooser.choose().ok()?;
        let keys = chosen
            .fields()
            .map(|field| field.spelled(|at| chooser.key(at)));
        Some((keys.collect_vec().join(","), chosen.ground, chosen.name))
    };
    let cases = [
        ("n|u|v", "a|1|2", "u,v", Ground::OnlyNumbers, Some(0)),
        ("stop_id|u|v", "7|1|2", "u,v", Ground::OnlyNumbers, None),
        (
            "g|u|v|n",
            "POINT (1 2)|1|2|a",
            "g:1,g:2",
            Ground::Geometry,
            Some(3),
        ),
        (
            "g|y|x|id|cost",
            "POINT (1 2)|2|1|7|9",
            "x,y",
            Ground::Axes,
            Some(3),
        ),
        ("x2|x10|x1", "1|2|3", "x1,x2,x10", Ground::Axes, None),
        (
            "g|lat|lon|h",
            "POINT (1 2)|2|1|90",
            "lon,lat",
            Ground::Angles,
            None,
        ),
    ];
    for (headings, cells, keys, ground, name) in cases {
        assert_eq!(
            choose(headings, cells),
            Some((keys.into(), ground, name)),
            "{headings}"
        );
    }
    for (headings, cells) in [
        ("u|v|w", "1|2|3"),
        ("u|v|at", "1|2|(3, 4)"),
        ("x|y|alt", "1|2|3"),
    ] {
        assert_eq!(choose(headings, cells), None, "{headings}");
    }
}
