//! Every JSON key of both programs, with its type and the exit status. Keys may be added, and none
//! may go.

use std::collections::BTreeSet;

use serde_json::Value;

use crate::support::{BITONIC, Folder};

/// Each value as `path:type`. An array's members are under `path[]`.
fn describe(value: &Value, path: &str, found: &mut BTreeSet<String>) {
    let kind = match value {
        Value::Object(object) => {
            let within = |key: &str| {
                if path.is_empty() {
                    key.into()
                } else {
                    format!("{path}.{key}")
                }
            };
            return object
                .iter()
                .for_each(|(key, value)| describe(value, &within(key), found));
        }
        Value::Array(members) if !members.is_empty() => {
            return members
                .iter()
                .for_each(|member| describe(member, &format!("{path}[]"), found));
        }
        Value::Array(_) => "empty",
        Value::Null => "null",
        Value::Bool(_) => "bool",
        Value::Number(number) if number.is_u64() || number.is_i64() => "int",
        Value::Number(_) => "float",
        Value::String(_) => "text",
    };
    found.insert(format!("{path}:{kind}"));
}

#[track_caller]
fn has_keys(folder: &Folder, command: &str, status: i32, keys: &str) {
    let (ran, mut found) = (folder.run(&format!("{command} --json")), BTreeSet::new());
    describe(&ran.json(), "", &mut found);
    assert_eq!(ran.status, status, "{command}");
    assert_eq!(
        found,
        keys.split_whitespace().map(String::from).collect(),
        "{command}"
    );
}

fn under(prefix: &str, keys: &str) -> String {
    keys.split_whitespace()
        .map(|key| format!(" {prefix}.{key} "))
        .collect()
}

fn certificate() -> String {
    under(
        "certificate",
        "tonicity:int spacing:text delta:text statement:text cases:int nodes:int ties:int sha256:text cylinder:bool",
    )
}

fn counterexample() -> String {
    let tours = ["best_within_bound", "shorter"]
        .map(|tour| under(tour, "tour[]:int tonicity:int length:float"));
    under(
        "counterexample",
        &("delta:text points[][]:float exact_y_over_delta[]:text exact_across_over_delta[][]:text difference:text".to_owned()
            + &tours.concat()),
    )
}

#[test]
fn the_main_job() {
    let folder = Folder::new();
    let always =
        "verified:bool established:bool delta:text eps:text eta:text comparison.applies:bool";
    let not_compared = " comparison.reason:text comparison.rows:empty ";
    let tables = under(
        "families[]",
        "n_left:int n_right:int orderings:int alternatives:int success:int fail:int depth:int",
    ) + &under(
        "failing_scenarios[]",
        "n_left:int n_right:int count:int label:text tie.point:text tie.t:text tie.y:text",
    ) + &under(
        "failing_scenarios[].points[]",
        "name:text x:int t_min:float t_max:float",
    );
    let ran = format!("{always} {tables} reason:null counterexample:null");
    let compared = " comparison.reason:null failing_scenarios[].points[].paper_label:text "
        .to_owned()
        + &under(
            "comparison.rows[]",
            "subject:text paper:text found:text agrees:bool",
        );
    has_keys(
        &folder,
        "verify-bitonic",
        0,
        &(ran.clone() + &certificate() + &compared),
    );
    has_keys(
        &folder,
        "verify-bitonic --case 3,2",
        0,
        &(ran + not_compared + "certificate:null failing_scenarios[].points[].paper_label:null"),
    );
    let stopped = format!(
        "{always} {not_compared} reason:text families:empty failing_scenarios:empty certificate:null"
    );
    has_keys(
        &folder,
        "verify-bitonic --delta 3",
        1,
        &(stopped.clone() + &counterexample()),
    );
    has_keys(
        &folder,
        "verify-bitonic --eps 1e-100",
        1,
        &(stopped + " counterexample:null"),
    );
}

#[test]
fn certificates_and_brackets() {
    let folder = Folder::new();
    folder
        .write("good", BITONIC)
        .write("bad", BITONIC.replacen("1/2", "3/2", 1))
        .write("other", "hello");
    for command in ["verify-bitonic prove", "verify-bitonic check good"] {
        has_keys(
            &folder,
            command,
            0,
            &format!("verified:bool {}", certificate()),
        );
    }
    has_keys(
        &folder,
        "verify-bitonic prove --delta 3",
        1,
        &format!("verified:bool reason:text {}", counterexample()),
    );
    for (file, status) in [("bad", 1), ("other", 2)] {
        has_keys(
            &folder,
            &format!("verify-bitonic check {file}"),
            status,
            "verified:bool line:int rule:text reason:text",
        );
    }
    let bracket = "tonicity:int spacing:text cylinder:bool within_tolerance:bool lower:text upper:text found_above:text open_cases[]:text";
    has_keys(
        &folder,
        "verify-bitonic threshold",
        0,
        &format!("{bracket} {} {}", certificate(), counterexample()),
    );
}

#[test]
fn cross_checks() {
    let folder = Folder::new();
    let totals = "instances:int disagreements:int findings:empty";
    let checks = under(
        "checks[]",
        "check:text instances:int disagreements:int telling:int",
    );
    has_keys(
        &folder,
        "verify-bitonic cross-check --instances 13",
        0,
        &format!("{totals} seed:int {checks}"),
    );
    folder.write("p.csv", "0,0\n1,1\n2,0\n3,1\n");
    has_keys(
        &folder,
        "verify-bitonic cross-check --check bitonic --replay p.csv",
        0,
        totals,
    );
}

#[test]
fn tours() {
    let folder = Folder::new();
    folder.run("strip-tsp generate integer --n 6 --delta 2 -o p.csv");
    folder.run("strip-tsp generate integer --n 6 --delta 2 -o p.tsp");
    folder.run("strip-tsp generate uniform --n 40 --delta 2 -o more.csv");
    folder.write("t.txt", "1 4 2 5 3 6");
    let table = "columns[]:text notes:empty";
    for (points, length, reading) in [
        ("p.csv", "float", table),
        ("p.tsp", "int", "columns:empty notes:empty"),
    ] {
        let measures = format!(
            "n:int length:{length} tonicity:int width:float distance:text path:bool {reading}"
        );
        has_keys(
            &folder,
            &format!("strip-tsp length {points} t.txt"),
            0,
            &format!("{measures} read_as:text"),
        );
        let solved = format!(
            "{measures} optimal:bool solver:text reason:text tour[]:int lower_bound:{length} gap:float"
        );
        has_keys(&folder, &format!("strip-tsp solve {points}"), 0, &solved);
        let counts = "most_in_drum:int examined_edges:int candidate_edges:int witnesses_tried:int entries:int \
                      far_entries:int joins:int largest_table:int largest_representative_set:int";
        let counted = solved + &under("stats", counts);
        has_keys(
            &folder,
            &format!("strip-tsp solve {points} --solver blocks --stats"),
            0,
            &counted,
        );
    }
    let stopped = "optimal:bool n:int width:float reason:text";
    let best = "length:float tonicity:int distance:text path:bool solver:text tour[]:int lower_bound:float gap:float";
    has_keys(
        &folder,
        "strip-tsp solve more.csv --solver held-karp",
        1,
        &format!("{stopped} {best} {table}"),
    );
    has_keys(
        &folder,
        "strip-tsp solve more.csv --memory-limit 1K",
        1,
        stopped,
    );
    let straightened = "n:int length:float tonicity:int steps:int before.length:float before.tonicity:int tour[]:int";
    has_keys(
        &folder,
        "strip-tsp straighten p.csv t.txt --explain",
        0,
        &format!("{straightened} {table} explanation[]:text"),
    );
}
