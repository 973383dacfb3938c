use std::collections::BTreeSet;

use strip_tsp::cases::{paper_families, parse};
use strip_tsp::checker::cases::derive;
use strip_tsp::exact::Integer;
use strip_tsp::theorem::labelled_orderings;

use crate::support::{Folder, garbled, rounds};

const CASE: &str = include_str!("../stored/case-v1.toml");

#[test]
fn the_families_are_the_cases_that_the_checker_derives() {
    let families = paper_families();
    let sizes: Vec<_> = families.iter().map(|f| (f.orderings.len(), f.wiring.alternatives().len())).collect();
    assert_eq!(sizes, [(2, 2), (4, 5), (6, 5), (12, 11), (24, 11), (48, 23)]);
    let names = families.iter().flat_map(|f| f.orderings.iter().map(|x| f.wiring.as_case(x).unwrap().name()));
    assert_eq!(names.collect::<BTreeSet<_>>(), derive(2).into_keys().collect());
}

#[test]
fn each_case_is_an_ordering_in_both_directions() {
    assert_eq!(labelled_orderings(4), Integer::from(44_004));
    for tonicity in [2, 4] {
        assert_eq!(Integer::from(2 * derive(tonicity).len()), labelled_orderings(tonicity));
    }
}

#[test]
fn faults_name_their_line_and_cause() {
    let faults = [
        ("version = 1", "version = 2", 3, "version"),
        ("n_left = 3", "n_left = 4", 4, "3 points lie left"),
        ("n_left = 3", "n_lefty = 3", 4, "unknown field"),
        ("\"b2\", x", "\"a2\", x", 11, "defined twice"),
        ("x = [0]", "x = []", 12, "no x-coordinate"),
        ("x = [0]", "x = [0, -4]", 12, "both sides"),
        ("x = [0]", "x = [1]", 8, "distinct"),
        ("x = [0]", "x = [1000]", 12, "limit"),
        ("[\"r\", \"b2\"]", "[\"r\", \"z\"]", 17, "unknown point"),
        ("[\"r\", \"b2\"]", "[\"r\", \"c\"]", 17, "does not cross"),
        ("[\"r\", \"b2\"]", "[\"r\", \"b2\", \"c\"]", 17, "pair"),
        ("paths = [[\"a2\", \"b2\"]]", "paths = []", 10, "not one tour"),
        (
            "[\"a1\", \"r\"], [\"r\", \"b2\"], [\"a2\", \"c\"]",
            "[\"a1\", \"c\"], [\"r\", \"b2\"], [\"a2\", \"r\"]",
            17,
            "several cycles",
        ),
    ];
    for (from, to, line, words) in faults {
        let fault = parse(&CASE.replace(from, to)).unwrap_err();
        assert!(fault.line == Some(line) && fault.cause.contains(words), "{to}: {fault:?}");
    }
}

#[test]
fn garbled_files_are_refused_or_whole() {
    let mut refused = 0;
    for seed in rounds(5000) {
        match parse(&garbled(CASE, seed)) {
            Ok(family) => assert!(family.wiring.is_one_tour() && !family.orderings.is_empty()),
            Err(_) => refused += 1,
        }
    }
    assert!(refused > 1000);
}

#[test]
fn names_stay_text_in_every_output() {
    let folder = Folder::new();
    folder.write("own.toml", CASE.replace("\"a1\"", r#""=<b>&\\x_|""#));
    assert_eq!(folder.run("verify-bitonic --cases own.toml --out out").status, 0);
    assert!(folder.read("out/failures.csv").contains(",'=<b>"));
    assert!(folder.read("out/failures.md").contains(r"=\<b\>\&\\x\_\|"));
    assert!(
        folder
            .read("out/failures.tex")
            .contains(r"=\textless{}b\textgreater{}\&\textbackslash{}x\_\textbar{}")
    );
    for file in ["out/report.html", "out/cases.svg", "out/failures.svg"] {
        assert!(
            folder.read(file).contains("=&lt;b&gt;&amp;") && !folder.read(file).contains("<b>"),
            "{file}"
        );
    }
}

#[test]
fn a_family_outside_the_certificate_stays_open() {
    let folder = Folder::new();
    folder.write("wide.toml", CASE.replace("x = [1]", "x = [2]"));
    let ran = folder.run("verify-bitonic --cases wide.toml --eps 1 --json");
    assert!(ran.json()["families"][0]["fail"].as_u64().unwrap() > 0);
    assert_eq!((ran.status, ran.json()["established"].as_bool()), (1, Some(false)));
}
