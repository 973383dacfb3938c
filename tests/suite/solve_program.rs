use itertools::Itertools;
use serde_json::json;
use sha2::{Digest, Sha256};

use crate::support::{Folder, SOLVERS};

#[test]
fn solve_and_length_agree_through_every_tour_format() {
    let folder = Folder::new();
    for points in ["p.csv", "p.tsp"] {
        folder.run(&format!(
            "strip-tsp generate uniform --n 900 --delta 6 --seed 2 -o {points}"
        ));
        for tour in ["t.tour", "t.csv"] {
            let solved = folder.run(&format!(
                "strip-tsp solve {points} --json --tour {tour} --plot t.svg"
            ));
            let answer = solved.json();
            assert_eq!(
                (&answer["optimal"], &answer["solver"], &answer["n"]),
                (&json!(true), &json!("sweep"), &json!(900))
            );
            folder.write("t.json", solved.stdout);
            for tour in [tour, "t.json"] {
                let measured = folder
                    .run(&format!("strip-tsp length {points} {tour} --json"))
                    .json();
                assert_eq!(measured["tonicity"], answer["tonicity"]);
                let ratio =
                    measured["length"].as_f64().unwrap() / answer["length"].as_f64().unwrap();
                assert!((ratio - 1.0).abs() <= 1e-11, "{tour}");
            }
        }
    }
    assert_eq!(
        folder
            .run("strip-tsp solve p.csv --json --threads 1")
            .stdout,
        folder
            .run("strip-tsp solve p.csv --json --threads 4")
            .stdout
    );
}

#[test]
fn tiny_and_degenerate_sets() {
    let folder = Folder::new();
    for (input, length) in [
        ("1 1", 0.0),
        ("0 0\n3 4", 10.0),
        ("0 0\n3 0\n3 4", 12.0),
        ("1 1\n1 1\n1 1\n1 1\n1 1", 0.0),
        ("0 0\n0 3\n0 1\n0 2\n0 1", 6.0),
    ] {
        for solver in SOLVERS {
            let ran = folder.run_with_input(
                &format!("strip-tsp solve - --json --plot p.svg --solver {solver}"),
                input,
            );
            assert_eq!(ran.json()["length"], length, "{solver}");
            assert!(!folder.read("p.svg").contains("NaN"));
        }
    }
}

#[test]
fn bad_usage_loses_no_file() {
    let folder = Folder::new();
    folder
        .write("p.csv", "0,0\n1,1\n")
        .write("bad.csv", "0,0\n1,nan\n");
    folder
        .run("strip-tsp solve p.csv --tour ./p.csv")
        .fails_with(2, "also an input");
    folder
        .run("strip-tsp solve p.csv --plot no/p.svg")
        .fails_with(2, "folder");
    folder
        .run("strip-tsp solve bad.csv --tour p.csv")
        .fails_with(2, "bad.csv: line 2");
    folder
        .run("strip-tsp solve p.csv --time-limit -1")
        .fails_with(2, "above zero");
    folder
        .run("strip-tsp generate uniform --n 5 --dim 4 -o p.tsp")
        .fails_with(2, "2 or 3 dimensions");
    assert_eq!(folder.read("p.csv"), "0,0\n1,1\n");
}

/// The hash pins the output, so that a seed means the same set on every platform and in every
/// release.
#[test]
fn generated_sets_do_not_change() {
    let kinds =
        "uniform exponential integer sparse stingray counterexample lines grid arc clusters"
            .split(' ');
    let all: String = kinds
        .map(|kind| {
            Folder::new()
                .run(&format!(
                    "strip-tsp generate {kind} --n 25 --delta 3 --seed 7 --dim 3"
                ))
                .stdout
        })
        .collect();
    assert_eq!(all.lines().count(), 9 * 26 + 6);
    assert_eq!(
        &format!("{:x}", Sha256::digest(all))[..16],
        "f03abf30f86af792"
    );
}

#[test]
fn names_survive_every_encoding() {
    let text = "name,x,y\r\nZoë,0,0\r\n=1+1,3,0\r\n\"a,\"\"b\",3,4\r\n";
    let utf16 = |bytes: fn(u16) -> [u8; 2], mark: &str| {
        format!("{mark}{text}")
            .encode_utf16()
            .flat_map(bytes)
            .collect::<Vec<u8>>()
    };
    let encoded = [
        format!("\u{feff}{text}").into_bytes(),
        text.replace('\n', "").into_bytes(),
        utf16(u16::to_le_bytes, "\u{feff}"),
        utf16(u16::to_be_bytes, "\u{feff}"),
        utf16(u16::to_le_bytes, ""),
        text.chars().map(|c| c as u8).collect(),
    ];
    let folder = Folder::new();
    for bytes in encoded {
        assert_eq!(
            folder
                .write("in.csv", bytes)
                .run("strip-tsp solve in.csv --tour out.csv")
                .status,
            0
        );
        assert_eq!(
            folder.read("out.csv"),
            "name,index,x,y\nZoë,0,0,0\n'=1+1,1,3,0\n\"a,\"\"b\",2,3,4\n"
        );
    }
}

#[test]
fn straighten_explains_and_draws() {
    let folder = Folder::new();
    folder.write("t.txt", (0..40).map(|i| i * 17 % 40).join("\n"));
    for (delta, flag, tonicity) in [("2sqrt2", "", 2), ("6.43", "--tonicity 4", 4)] {
        folder.run(&format!(
            "strip-tsp generate integer --n 40 --delta {delta} -o p.csv"
        ));
        let answer = folder
            .run(&format!(
                "strip-tsp straighten p.csv t.txt {flag} --explain --json --plot s.svg --tour s.tour"
            ))
            .json();
        assert!(
            answer["tonicity"] == tonicity
                && answer["length"].as_f64() < answer["before"]["length"].as_f64()
        );
        assert_eq!(
            answer["steps"],
            answer["explanation"].as_array().unwrap().len()
        );
        assert_eq!(
            folder.run("strip-tsp length p.csv s.tour --json").json()["tonicity"],
            tonicity
        );
        assert!(folder.read("s.svg").contains("After: length"));
    }
    folder
        .run("strip-tsp straighten p.csv t.txt")
        .fails_with(1, "the theorem does not apply");
}
