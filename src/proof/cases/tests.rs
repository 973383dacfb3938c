use std::collections::BTreeSet;

use crate::proof::cases::{paper_families, parse};
use crate::proof::kernel::checker::cases::derive;
use crate::proof::kernel::exact::Integer;
use crate::proof::theorem::labelled_orderings;

use crate::testing::seeded::{garbled, rounds};

const CASE: &str = include_str!("../../../tests/stored/case-v1.toml");

#[test]
fn the_families_are_the_cases_that_the_checker_derives() {
    let families = paper_families();
    let sizes: Vec<_> = families
        .iter()
        .map(|f| (f.orderings.len(), f.wiring.alternatives().len()))
        .collect();
    assert_eq!(
        sizes,
        [(2, 2), (4, 5), (6, 5), (12, 11), (24, 11), (48, 23)]
    );
    let names = families.iter().flat_map(|f| {
        f.orderings
            .iter()
            .map(|x| f.wiring.as_case(x).unwrap().name())
    });
    assert_eq!(
        names.collect::<BTreeSet<_>>(),
        derive(2).into_keys().collect()
    );
}

#[test]
fn each_case_is_an_ordering_in_both_directions() {
    assert_eq!(labelled_orderings(4), Integer::from(44_004));
    for tonicity in [2, 4] {
        assert_eq!(
            Integer::from(2 * derive(tonicity).len()),
            labelled_orderings(tonicity)
        );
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
        (
            "paths = [[\"a2\", \"b2\"]]",
            "paths = []",
            10,
            "not one tour",
        ),
        (
            "[\"a1\", \"r\"], [\"r\", \"b2\"], [\"a2\", \"c\"]",
            "[\"a1\", \"c\"], [\"r\", \"b2\"], [\"a2\", \"r\"]",
            17,
            "several cycles",
        ),
    ];
    for (from, to, line, words) in faults {
        let fault = parse(&CASE.replace(from, to)).unwrap_err();
        assert!(
            fault.line == Some(line) && fault.cause.contains(words),
            "{to}: {fault:?}"
        );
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

/// tests/stored/ is never regenerated.
#[test]
fn version_1_still_opens() {
    assert_eq!(parse(CASE).unwrap().orderings.len(), 6);
}

#[test]
fn a_non_breaking_space_is_a_blank() {
    assert_eq!(
        parse(&CASE.replace(' ', "\u{a0}")).unwrap().orderings,
        parse(CASE).unwrap().orderings
    );
    assert_eq!(
        parse(&CASE.replace("\"a1\"", "\"a\u{a0}1\""))
            .unwrap()
            .names
            .iter()
            .filter(|name| *name == "a\u{a0}1")
            .count(),
        1
    );
}

#[test]
fn no_message_names_a_rust_type() {
    let values = [
        "-1",
        "1.5",
        "\"a\"",
        "true",
        "[]",
        "[1]",
        "[[1]]",
        "{}",
        "[{}]",
        "99999999999",
        "99999999999999999999",
        "2020-01-01",
    ];
    let mut refused = 0;
    for (at, _) in CASE.match_indices(" = ") {
        let rest = &CASE[at + 3..];
        let length = match rest.as_bytes()[0] {
            b'[' if rest.starts_with("[\n") => rest.find("\n]").unwrap() + 2,
            b'[' if rest.starts_with("[[") => rest.find("]]").unwrap() + 2,
            b'[' => rest.find(']').unwrap() + 1,
            _ => rest.find([',', '\n']).unwrap(),
        };
        for fault in values.iter().filter_map(|value| {
            parse(&format!("{} = {value}{}", &CASE[..at], &rest[length..])).err()
        }) {
            let banned = [
                "usize",
                "i32",
                "i64",
                "u64",
                "i128",
                "struct",
                "Spanned",
                "NamedPoint",
                "CaseFile",
                "sequence",
                "$__",
            ];
            assert!(
                !banned.iter().any(|word| fault.cause.contains(word)),
                "{fault:?}"
            );
            refused += 1;
        }
    }
    assert!(refused > 100);
}
