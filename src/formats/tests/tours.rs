//! Reading tours.

use super::{TSPLIB, route};
use crate::formats::tours::{self, TourHints, TourNumbers};
use crate::formats::{ReadOptions, parse_points};

#[test]
fn tours_in_every_form() {
    let named = parse_points("a b,0,0\nc,1,0\nd,1,1\n", &ReadOptions::default()).unwrap();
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
        assert_eq!(route(text, &named), Ok(vec![0, 2, 1]), "{text:?}");
    }
    let numbered = parse_points(TSPLIB, &ReadOptions::default()).unwrap();
    assert_eq!(
        route("TOUR_SECTION\n5\n6\n7\n-1", &numbered),
        Ok(vec![1, 2, 0])
    );
    let faults = [
        ("1\n2\n2\n", Some(3), "twice"),
        ("1\n2\n", None, "missing"),
        ("a b\nc\ne\n", Some(3), "not one of"),
        ("1\n2\n9\n", Some(3), "not one of"),
        (
            "DIMENSION : 4\nTOUR_SECTION\n1 2 3\n-1",
            Some(1),
            "DIMENSION",
        ),
        ("", None, "missing"),
    ];
    for (text, line, words) in faults {
        let fault = route(text, &named).unwrap_err();
        assert!(
            fault.line == line && fault.cause.contains(words),
            "{text:?}: {fault:?}"
        );
    }
}

#[test]
fn other_solvers_tours_for_ids_from_0_or_1() {
    for ids in [[0, 1, 2, 3], [1, 2, 3, 4]] {
        let nodes: String = ids.iter().map(|id| format!("{id} {id} 0\n")).collect();
        let text = format!(
            "DIMENSION: 4\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n\
             {nodes}DISPLAY_DATA_SECTION\n1 5 5\n"
        );
        let instance = parse_points(&text, &ReadOptions::default()).unwrap();
        for text in [
            "4\n0 2 1 3 \n",
            "4 4\n0 2 2\n2 1 1\n1 3 2\n3 0 3\n",
            "COMMENT : Length = 8\nTOUR_SECTION\n1\n3\n2\n4\n-1\nEOF\n",
        ] {
            assert_eq!(route(text, &instance), Ok(vec![0, 2, 1, 3]), "{text:?}");
        }
        assert!(route("4 4\n0 2 2\n1 3 2\n2 1 1\n3 0 3\n", &instance).is_err());
    }
}

#[test]
fn numbers_that_could_be_ids_or_rows_say_which_they_were() {
    let instance = parse_points("id,x,y\n3,0,0\n1,1,0\n2,1,1\n", &ReadOptions::default()).unwrap();
    let read = |text, numbers| {
        tours::parse(
            text,
            &instance,
            TourHints {
                numbers,
                ..TourHints::default()
            },
        )
        .unwrap()
    };
    let usual = read("1\n2\n3\n", None);
    assert!(
        usual.route == [1, 2, 0]
            && (usual.description, usual.rival) == ("ids", Some("rows from 1"))
    );
    assert_eq!(read("1\n2\n3\n", Some(TourNumbers::Rows)).route, [0, 1, 2]);
    let usual = read("TOUR_SECTION\n1 2 3 -1", None);
    assert!(
        usual.route == [0, 1, 2]
            && (usual.description, usual.rival) == ("rows from 1", Some("ids"))
    );
    assert!(
        tours::parse(
            "1 2 3 1",
            &instance,
            TourHints {
                is_path: true,
                ..TourHints::default()
            }
        )
        .is_err()
    );
}

#[test]
fn names_match_however_their_accents_are_encoded() {
    for (own, other) in [("Zoë", "Zoe\u{308}"), ("Zoe\u{308}", "Zoë")] {
        let instance =
            parse_points(&format!("b,0,0\n{own},1,1\n"), &ReadOptions::default()).unwrap();
        assert_eq!(route(&format!("{other}\nb\n"), &instance), Ok(vec![1, 0]));
        assert_eq!(instance.labels.find(other).ok(), Some(1));
    }
}

#[test]
fn tours_of_a_file_with_gaps_count_its_own_rows() {
    let options = ReadOptions {
        skip_missing: true,
        ..ReadOptions::default()
    };
    let text = "name,x,y\na,,\nb,0,0\nc,NA,NA\nd,1,0\ne,1,1\n";
    let instance = parse_points(text, &options).unwrap();
    let own = [
        "{\"tour\":[1,4,3]}",
        "1 4 3",
        "2 5 4",
        "TOUR_SECTION\n2 5 4 -1",
        "index\n1\n4\n3\n",
        "b\ne\nd\n",
    ];
    let of_the_export = ["3\n0 2 1\n", "TOUR_SECTION\n1 3 2 -1"];
    for text in own.iter().chain(&of_the_export) {
        assert_eq!(route(text, &instance), Ok(vec![0, 2, 1]), "{text:?}");
    }
    for text in ["{\"tour\":[0,2,1]}", "a\ne\nd\n", "1 2 3 4 5"] {
        assert!(route(text, &instance).is_err(), "{text:?}");
    }
}
