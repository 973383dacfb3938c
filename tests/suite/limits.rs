//! The limits on memory and on the size of input. The benchmark `memory` measures the peaks.

use crate::support::Folder;

#[test]
fn too_many_points_are_named_as_the_cause_with_a_limit_that_does() {
    let folder = Folder::new();
    folder.run("strip-tsp generate uniform --n 100000 --delta 3 -o p.csv");
    // While reading, before the sweep, and in it.
    for limit in ["2M", "10M", "12M"] {
        let ran = folder.run(&format!(
            "strip-tsp solve p.csv --json --memory-limit {limit}"
        ));
        ran.fails_with(1, "the number of points, 100000");
        assert!(
            ran.json()["n"] == 100_000
                && (ran.json()["width"].as_f64().unwrap() - 3.0).abs() < 0.01
        );
        let advice = ran.stderr.split('`').nth(1).unwrap();
        assert_eq!(
            folder
                .run(&format!("strip-tsp solve p.csv {advice}"))
                .status,
            0
        );
    }
}

#[test]
#[cfg(unix)]
fn oversized_input_is_refused_unread() {
    let folder = Folder::new();
    std::fs::File::create(folder.path("huge"))
        .unwrap()
        .set_len(3 << 30)
        .unwrap();
    for command in [
        "strip-tsp solve huge",
        "verify-bitonic check huge",
        "verify-bitonic --cases huge",
    ] {
        folder
            .run(command)
            .fails_with(2, "huge: past the size limit");
    }
    // None of these inputs ends.
    let header = "printf 'DIMENSION: 60000000\\nEDGE_WEIGHT_TYPE: EUC_2D\\nNODE_COORD_SECTION\\n'";
    folder
        .shell(&format!("({header}; yes 1 2 3) | strip-tsp solve -"))
        .fails_with(2, "stdin: line 1: DIMENSION");
    folder
        .shell("strip-tsp solve /dev/zero")
        .fails_with(2, "not a text file");
    folder
        .shell("yes | tr -d '\\n' | strip-tsp solve - --memory-limit 64")
        .fails_with(2, "a row is longer than 4 MiB");
}

#[test]
fn a_table_that_no_machine_holds_is_a_limit_and_no_crash() {
    let script = "strip-tsp generate uniform --n 45 | strip-tsp solve - --solver held-karp --memory-limit 99999T";
    Folder::new().shell(script).fails_with(1, "memory limit");
}

#[test]
#[cfg(unix)]
fn check_answers_in_json_for_a_file_that_it_cannot_read() {
    let folder = Folder::new();
    folder.write("binary", b"first line\n\xff\xfe");
    let huge = std::fs::File::create(folder.path("huge")).unwrap();
    huge.set_len(3 << 30).unwrap();
    for (file, cause) in [("huge", "size limit"), ("binary", "line 2: not a cert")] {
        let ran = folder.run(&format!("verify-bitonic check {file} --json"));
        ran.fails_with(2, cause);
        assert_eq!(ran.json()["verified"], false);
        assert!(ran.json()["reason"].as_str().unwrap().contains(cause));
    }
}
