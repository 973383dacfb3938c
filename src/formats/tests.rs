use crate::formats::{Hints, Room, parse_points, parse_stream, tours};
use crate::io::TextStream;

use crate::testing::seeded::{garbled, rounds};

const TSPLIB: &str = "NAME: t\nTYPE : TSP\nDIMENSION: 3\nEDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n7 0 0\n 5 3.0e0 0\n6 3 4\nEOF\n";

fn coordinates(text: &str, hints: &Hints) -> Vec<f64> {
    let instance = parse_points(text, hints).unwrap_or_else(|fault| panic!("{text:?}: {fault:?}"));
    instance.points.iter().flatten().copied().collect()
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
    ];
    for text in files {
        assert_eq!(coordinates(text, &Hints::default()), [1.5, 2.0, 3.0, -4.0], "{text:?}");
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
        ("1 5 6\n2 7 8\n", 1, "--columns 2,3"),
        ("name,x,y\nA,,\nC,1,5\n", 2, "expected 3 columns"),
        ("x,y\n1mm,2mm\n1,5\n2,0\n", 2, "not a number"),
        ("id,a,b\nA,NA,NA\nB,1,5\nC,2,0\n", 2, "not a number"),
        ("x,y,name\n0,0,a\n#N/A,#N/A,b\n2,0,c\n", 3, "not a number"),
        ("name x y\nWell 1 0.5 0\n", 2, "expected 3 columns"),
        ("name,x,y\na,1,2\nb,3,4\nTotal,4,6\n", 4, "totals"),
        ("x,y,z_score\n0,0,1\n", 1, "--columns"),
        ("stop_id,stop_lat,stop_lon\nA,51,2\n", 1, "latitude"),
        ("x,y,weight\n1,2,3\n", 1, "--columns"),
        ("name,lat,lon\na,52.1,4.3\n", 1, "latitude"),
        ("1,234\t5\n2,345\t6\n", 1, "--decimal-comma"),
        ("1.234;5\n2,5;6\n", 2, "mix"),
    ];
    let tsplib = [
        ("DIMENSION: 3", "DIMENSION: 4", 3, "DIMENSION is 4"),
        ("DIMENSION: 3", "DIMENSION: 50000001", 3, "past the limit"),
        ("EUC_2D", "GEO", 4, "GEO"),
        ("EUC_2D", "EXPLICIT", 4, "EXPLICIT"),
        (": TSP", ": ATSP", 2, "ATSP"),
        ("EOF", "FIXED_EDGES_SECTION", 9, "FIXED_EDGES"),
        ("6 3 4", "6 3", 8, "2 coordinates"),
        ("6 3 4", "7 3 4", 8, "twice"),
        ("6 3 4", "6 3 nan", 8, "finite"),
        ("EOF", "EOF\n8 1 1", 10, "after EOF"),
    ];
    let tsplib = tsplib.map(|(from, to, line, words)| (TSPLIB.replace(from, to), line, words));
    for (text, line, words) in
        faults.map(|(text, line, words)| (text.to_owned(), line, words)).into_iter().chain(tsplib)
    {
        let fault = parse_points(&text, &Hints::default()).expect_err(&text);
        assert!(fault.line == Some(line) && fault.cause.contains(words), "{text:?}: {fault:?}");
    }
}

#[test]
fn flags_settle_what_is_ambiguous() {
    let columns =
        |list: &str| Hints { columns: list.split(',').map(String::from).collect(), ..Hints::default() };
    assert_eq!(coordinates("1 5 6\n2 7 8\n", &columns("2,3")), [5.0, 6.0, 7.0, 8.0]);
    assert_eq!(coordinates("1 5 6\n2 7 8\n", &columns("1,2,3")).len(), 6);
    assert_eq!(coordinates("x,y,Weight\n1,2,3\n", &columns("weight,X")), [3.0, 1.0]);
    assert_eq!(coordinates("1,234\t5\n", &Hints { decimal_comma: true, ..Hints::default() }), [1.234, 5.0]);
    assert_eq!(coordinates("1.5 5 6\n2 7 8\n", &Hints::default()).len(), 6);
    assert_eq!(parse_points("9 5 6\n", &columns("2,3")).unwrap().labels.name(0), "9");
}

#[test]
fn tours_in_every_form() {
    let named = parse_points("a b,0,0\nc,1,0\nd,1,1\n", &Hints::default()).unwrap();
    let forms = [
        "1 3 2",
        "Route\n\nname,x\na b,0\nd,1\nc,1\n",
        "index,name\n0,a b\n1,d\n2,c\n",
        "# mine\ncity\na b\nd\nc\n",
        "0\n2\n1\n",
        "1,3,2,1",
        "3\n0 2 1\n",
        "a b\nd\nc\n",
        "name\n\"a b\"\nd\nc",
        "Name;x\na b;0\nd;1\nc;1",
        "{\"tour\":[0,2,1]}",
        "TOUR_SECTION\n1 3\n2 -1\nEOF",
    ];
    for text in forms {
        assert_eq!(tours::parse(text, &named), Ok(vec![0, 2, 1]), "{text:?}");
    }
    let numbered = parse_points(TSPLIB, &Hints::default()).unwrap();
    assert_eq!(tours::parse("TOUR_SECTION\n5\n6\n7\n-1", &numbered), Ok(vec![1, 2, 0]));
    let faults = [
        ("1\n2\n2\n", Some(3), "twice"),
        ("1\n2\n", None, "missing"),
        ("a b\nc\ne\n", Some(3), "not one of"),
        ("1\n2\n9\n", Some(3), "not one of"),
        ("DIMENSION : 4\nTOUR_SECTION\n1 2 3\n-1", Some(1), "DIMENSION"),
        ("", None, "missing"),
    ];
    for (text, line, words) in faults {
        let fault = tours::parse(text, &named).unwrap_err();
        assert!(fault.line == line && fault.cause.contains(words), "{text:?}: {fault:?}");
    }
}

#[test]
fn garbled_files_give_points_or_a_fault() {
    let instance = parse_points(TSPLIB, &Hints::default()).unwrap();
    let texts = [
        TSPLIB,
        "title\nid;x;y\na;1,5;2\nb;3;4\n",
        "# x y\n1 2\n3\t4\n",
        "index,name\n0,a\n1,b\n2,c\n",
        "TOUR_SECTION\n5 6 7\n-1\n",
    ];
    let mut read = 0;
    for seed in rounds(30_000) {
        let text = garbled(texts[seed as usize % texts.len()], seed);
        match parse_points(&text, &Hints::default()) {
            Ok(_) => read += 1,
            Err(fault) => {
                assert!(fault.line.is_none_or(|line| line <= text.split(['\n', '\r']).count()), "{text:?}")
            }
        }
        assert!(
            tours::parse(&text, &instance).is_err() || tours::parse(&text, &instance).unwrap().len() == 3
        );
    }
    assert!(read > 1000);
}

/// About 2 MB, so that rows meet the ends of blocks.
fn long_table(name: &str) -> String {
    "x,y,name\r\n".to_owned()
        + &(0..100_000).map(|row| format!("{row}.5,{},{name}\r\n", row % 7)).collect::<String>()
}

#[test]
fn long_tables_are_read_across_blocks() {
    for (cell, name, lines) in [("a", "a", 1), ("\"a\nb\"\"c\"", "a\nb\"c", 2), ("5\" nail", "5\" nail", 1)] {
        let text = long_table(cell);
        let instance = parse_points(&text, &Hints::default()).unwrap();
        assert_eq!(instance.points.len(), 100_000);
        for (row, point) in instance.points.iter().enumerate() {
            assert!(point == [row as f64 + 0.5, (row % 7) as f64] && instance.labels.name(row) == name);
        }
        for (row, words) in [("1,oops,a", "not a number"), ("1,2,Total", "totals"), ("\"1,5\",2,a", "mix")] {
            let fault = parse_points(&(text.clone() + row), &Hints::default()).unwrap_err();
            assert!(fault.line == Some(100_000 * lines + 2) && fault.cause.contains(words), "{fault:?}");
        }
    }
}

#[test]
fn a_set_that_does_not_fit_is_counted() {
    let census = |text: &str, bytes| {
        let room = Room { bytes, per_point: |dimension| 8 * dimension };
        let read = parse_stream(TextStream::new(text.as_bytes(), None), &Hints::default(), room).unwrap();
        read.err().map(|census| (census.count, census.dimension, census.label_bytes, census.width))
    };
    assert_eq!(census(&long_table("ab"), 2_600_000), None);
    assert_eq!(census(&long_table("ab"), 1_000_000), Some((100_000, 2, 1_000_000, 6.0)));
    assert_eq!(census(TSPLIB, 30), Some((3, 2, 24, 3.0)));
}
