use std::io::Read;
use std::process::{Command, Stdio};

use serde_json::json;

use crate::support::{BITONIC, Folder};

const CASE: &str = include_str!("../stored/case-v1.toml");

#[test]
fn the_main_job_verifies_the_theorem() {
    let ran = Folder::new().run("verify-bitonic --eps 0.001 --json");
    assert_eq!(
        (ran.status, ran.stderr.as_str(), &ran.json()["verified"]),
        (0, "", &json!(true))
    );
    let family = json!({"n_left": 3, "n_right": 2, "orderings": 6, "alternatives": 5, "success": 267904, "fail": 810, "depth": 12});
    assert_eq!(ran.json()["families"][2], family);
}

#[test]
fn the_main_job_tells_its_story_in_order_and_no_more_than_it_checked() {
    let titles = |arguments: &str| {
        let text = Folder::new()
            .run(&format!("verify-bitonic {arguments}"))
            .stdout;
        let titles = text
            .lines()
            .filter_map(|line| line.split(" at δ").next()?.get(1..)?.strip_prefix(". "));
        titles.collect::<Vec<_>>().join("; ")
    };
    assert_eq!(
        titles(""),
        "FindShorterTour; What the failures are; The certificate closes them; Beside the paper; What is established"
    );
    assert_eq!(
        titles("--family 3,2"),
        "FindShorterTour; What the failures are; Beside the paper; What is established"
    );
}

#[test]
fn the_main_job_agrees_with_the_paper() {
    let folder = Folder::new();
    let answer = folder.run("verify-bitonic --json").json();
    let rows = answer["comparison"]["rows"].as_array().unwrap();
    assert!(rows.len() == 5 && rows.iter().all(|row| row["agrees"] == true));
    assert_eq!(
        [0, 1].map(|index| answer["failing_scenarios"][index]["tie"].clone()),
        [
            json!({ "point": "a1", "t": "4/7", "y": "8√2/7" }),
            json!({ "point": "a1", "t": "1/2", "y": "√2" })
        ]
    );
    let text = folder.run("verify-bitonic").stdout;
    assert!(text.lines().count() <= 60 && text.lines().all(|line| line.chars().count() <= 100));
    let manual = include_str!("../../docs/prover.md");
    let (_, shown) = manual.split_once("```text\n").unwrap();
    assert!(text.contains(shown.split_once("```").unwrap().0), "{text}");
}

#[test]
fn another_run_claims_no_agreement_and_no_more_than_it_checked() {
    const THEOREM_VERIFIED: &str = "This run verified the theorem's case analysis";
    for (job, verdict) in [
        ("--eps 0.01", THEOREM_VERIFIED),
        ("--eta 0", THEOREM_VERIFIED),
        ("--delta 2", "This run covers narrower strips only."),
        ("--family 3,2", "This run does not verify the theorem."),
        ("--family 3,2 --delta 2.829", "They are not established"),
        (
            "--delta 2.829 --eps 0.5 --boxes all.csv",
            "This run did not verify the theorem.",
        ),
        ("--delta 3", "This page verifies no theorem"),
    ] {
        let folder = Folder::new();
        let text = folder.run(&format!("verify-bitonic {job} --out .")).stdout;
        assert!(text.contains("does not apply"), "{job}");
        let answer = folder.run(&format!("verify-bitonic {job} --json")).json();
        assert_eq!(answer["comparison"]["applies"], false, "{job}");
        assert_eq!(answer["comparison"]["rows"], json!([]), "{job}");
        let page = folder.read("report.html");
        assert!(
            page.contains(verdict) && !page.contains("agrees with the paper"),
            "{job}"
        );
        assert_eq!(
            page.contains(THEOREM_VERIFIED),
            verdict == THEOREM_VERIFIED,
            "{job}"
        );
        assert_eq!(
            page.contains("Checked in this run"),
            answer["verified"] == true,
            "{job}"
        );
    }
}

#[test]
fn output_is_the_same_for_any_thread_count() {
    let folder = Folder::new();
    for job in [
        "",
        "--json",
        "--eps 0.3 --scenarios - --case 2,2",
        "--eps 1e-12 --json",
        "prove -o -",
        "threshold",
    ] {
        let outputs = [1, 5].map(|threads| {
            folder
                .run(&format!("verify-bitonic {job} --threads {threads}"))
                .stdout
        });
        assert!(outputs[0] == outputs[1] && !outputs[0].is_empty(), "{job}");
    }
}

#[test]
fn one_family_does_not_state_the_theorem() {
    let ran = Folder::new().run("verify-bitonic --case 3,2 --json");
    assert_eq!(
        (
            ran.status,
            &ran.json()["verified"],
            &ran.json()["established"]
        ),
        (0, &json!(false), &json!(true))
    );
    assert_eq!(
        Folder::new()
            .run("verify-bitonic --case 3,2 --delta 2.829")
            .status,
        1
    );
}

#[test]
fn a_wider_strip_is_refuted() {
    let ran = Folder::new().run("verify-bitonic --delta 2.83 --json");
    assert_eq!((ran.status, &ran.json()["verified"]), (1, &json!(false)));
    assert_eq!(
        ran.json()["counterexample"]["difference"],
        "sqrt(9.0089) - 3"
    );
}

#[test]
fn limits_are_reported() {
    for job in [
        "--eps 1e-12",
        "--eps 1e-100",
        "--delta 3 --case 3,2",
        "--eta 100",
        "--delta 3 --scenarios all.csv",
    ] {
        Folder::new()
            .run(&format!("verify-bitonic {job}"))
            .fails_with(1, "limit");
    }
}

#[test]
fn the_margin_that_a_message_names_works() {
    let folder = Folder::new();
    let stopped = folder.run("verify-bitonic --epsilon 1e-9");
    stopped.fails_with(1, "too fine for the margin");
    let (_, margin) = stopped.stderr.split_once("--eta").unwrap();
    let again = folder.run(&format!("verify-bitonic --epsilon 1e-9 --eta {margin}"));
    assert!(again.status == 0 && again.stdout.ends_with("\nVERIFIED\n"));
    // No margin helps these.
    for job in ["--eps 1e-14", "--delta 3 --case 3,2"] {
        let ran = folder.run(&format!("verify-bitonic {job}"));
        ran.fails_with(1, "a larger ε");
        assert!(!ran.stderr.contains("--eta"), "{job}");
    }
}

#[test]
fn bad_usage_names_its_cause() {
    let causes = [
        ("--eps 0", "greater than zero"),
        ("--eps -1", "greater than zero"),
        ("--delta wide", "not a number"),
        ("--eta -1e-9", "negative"),
        ("--case 5,2", "no such family"),
        ("--cases missing.toml", "missing.toml"),
        ("--delta 3 prove", "after its name"),
        ("prove --tonicity 6", "75622032 labelled orderings"),
        ("threshold --tonicity 3", "even"),
        ("prove -o no/such/folder", "no/such/folder"),
    ];
    for (arguments, cause) in causes {
        Folder::new()
            .run(&format!("verify-bitonic {arguments}"))
            .fails_with(2, cause);
    }
}

#[test]
fn check_says_yes_or_names_the_line_and_rule() {
    let folder = Folder::new();
    let ran = folder.run_with_input("verify-bitonic check -", BITONIC);
    assert!(
        ran.status == 0
            && ran
                .stdout
                .ends_with("a shortest bitonic tour is a shortest tour.\nVERIFIED\n")
    );
    let ran = folder
        .write("bad.cert", BITONIC.replacen("1/2", "3/2", 1))
        .run("verify-bitonic check bad.cert");
    ran.fails_with(1, "bad.cert: line 6: rejected by rule `split`");
    assert_eq!(ran.stdout, "");
}

#[test]
fn a_failed_proof_leaves_the_old_file() {
    let folder = Folder::new();
    assert_eq!(
        folder
            .write("old.cert", "kept")
            .run("verify-bitonic prove --delta 3 -o old.cert")
            .status,
        1
    );
    assert_eq!(folder.read("old.cert"), "kept");
}

#[test]
fn boxes_are_listed_in_full() {
    let folder = Folder::new();
    folder.run("verify-bitonic --case 2,2 --eps 0.5 --scenarios all.csv");
    let count = |outcome: &str| folder.read("all.csv").matches(outcome).count();
    assert_eq!((count(",success,"), count(",fail,")), (5348, 924));
}

#[test]
fn a_closed_pipe_is_no_panic() {
    let mut command = Command::new(env!("CARGO_BIN_EXE_verify-bitonic"));
    let mut child = command
        .args(["--scenarios", "-"])
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child
        .stdout
        .take()
        .unwrap()
        .read_exact(&mut [0; 10])
        .unwrap();
    assert!(child.wait_with_output().unwrap().status.success());
}

#[test]
fn names_stay_text_in_every_output() {
    let folder = Folder::new();
    folder.write("own.toml", CASE.replace("\"a1\"", r#""=<b>&\\x_|""#));
    assert_eq!(
        folder
            .run("verify-bitonic --cases own.toml --out out")
            .status,
        0
    );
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
fn a_name_is_no_formula_and_no_slot() {
    let folder = Folder::new();
    folder.write("own.toml", CASE.replace("\"a1\"", "\"$x$ {{style}}\""));
    folder.run("verify-bitonic --cases own.toml --out .");
    assert!(
        folder
            .read("report.html")
            .contains("<td>$x$ {{style}}</td>")
    );
}

#[test]
fn a_family_outside_the_certificate_stays_open() {
    let folder = Folder::new();
    folder.write("wide.toml", CASE.replace("x = [1]", "x = [2]"));
    let ran = folder.run("verify-bitonic --cases wide.toml --eps 1 --json");
    assert!(ran.json()["families"][0]["fail"].as_u64().unwrap() > 0);
    assert_eq!(
        (ran.status, ran.json()["established"].as_bool()),
        (1, Some(false))
    );
}

#[test]
fn a_fixed_seed_agrees_and_every_check_bites() {
    let folder = Folder::new();
    let ran = folder.run("verify-bitonic cross-check --instances 4000 --seed 2 --json --out out");
    let answer = ran.json();
    assert!(
        ran.status == 0 && answer["instances"] == 4000 && answer["disagreements"] == 0,
        "{answer}"
    );
    assert!(
        answer["checks"]
            .as_array()
            .unwrap()
            .iter()
            .all(|check| check["telling"] != 0),
        "{answer}"
    );
    let command = "<pre>verify-bitonic cross-check --instances 4000 --seed 2 --out DIR</pre>";
    assert!(folder.read("out/report.html").contains(command));
    assert_eq!(folder.read("out/cross-check.csv").lines().count(), 18);
    assert!(
        ["out/bitonic-share.svg", "out/tonicity.svg"]
            .iter()
            .all(|plot| folder.read("out/report.html").contains(&folder.read(plot)))
    );
}
