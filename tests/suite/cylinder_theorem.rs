//! Certificates of version 2, and the commands that make and read them.

use strip_tsp::{Claim, NotProvedKind, Rule, Spacing, check, prove};

use crate::seeded::{garbled, rounds};
use crate::support::{BITONIC, CYLINDER, Folder};

fn claim(spacing: Spacing, delta: &str) -> Claim {
    Claim::in_cylinder(spacing, delta.parse().unwrap())
}

/// The committed certificate, with the first line that starts with `start` replaced.
fn with_line(start: &str, replacement: &str) -> String {
    let line = CYLINDER
        .lines()
        .find(|line| line.trim_start().starts_with(start));
    CYLINDER.replacen(line.unwrap(), replacement, 1)
}

#[test]
fn the_committed_certificate_is_found_again_and_checked() {
    let folder = Folder::new();
    let ran = folder.run("verify-bitonic prove --cylinder --spacing real --delta 2.5037 -o c.cert");
    assert!(ran.status == 0 && ran.stdout.ends_with("VERIFIED\n"));
    assert!(ran.stdout.contains("cylinder of diameter at most 2.5037"));
    assert!(
        folder.read("c.cert") == CYLINDER,
        "proofs/cylinder.cert is out of date"
    );
    let answer = folder.run("verify-bitonic check c.cert --json").json();
    assert_eq!(answer["certificate"]["cylinder"], true);
    assert_eq!(
        check(CYLINDER).unwrap().claim,
        claim(Spacing::Real, "2.5037")
    );
    assert!(!check(BITONIC).unwrap().claim.cylinder);
}

#[test]
fn narrower_cylinders_are_proved() {
    for delta in ["1e-30", "0.5", "2", "sqrt6"] {
        for spacing in [Spacing::Integer, Spacing::Real] {
            let claim = claim(spacing, delta);
            assert_eq!(prove(&claim).unwrap().verified.claim, claim);
        }
    }
}

#[test]
fn wider_cylinders_are_refuted() {
    // The first is too close to the constant for the known points, so the search finds its own.
    for delta in ["2.503776", "2.5038", "2sqrt2", "1000"] {
        let command =
            format!("verify-bitonic prove --cylinder --spacing real --delta {delta} -o c");
        let folder = Folder::new();
        let ran = folder.run(&command);
        assert!(
            ran.status == 1 && ran.stdout.ends_with("REFUTED\n"),
            "{}",
            ran.stdout
        );
        assert!(folder.names().is_empty());
    }
    let answer = Folder::new()
        .run("verify-bitonic prove --cylinder --delta 2.5038 --json")
        .json();
    let found = &answer["counterexample"];
    assert_eq!(found["points"][4].as_array().unwrap().len(), 3);
    for (tour, length) in [("shorter", 12.953_453), ("best_within_bound", 12.953_477)] {
        assert!((found[tour]["length"].as_f64().unwrap() - length).abs() < 2e-5);
    }
}

#[test]
fn the_threshold_is_bracketed() {
    let folder = Folder::new();
    let answer = folder
        .run("verify-bitonic threshold --cylinder --out . --json")
        .json();
    assert_eq!(
        [&answer["lower"], &answer["upper"]],
        ["2.503774", "2.503775"]
    );
    assert_eq!(
        check(&folder.read("below.cert")).unwrap().claim,
        claim(Spacing::Integer, "2.503774")
    );
    assert!(folder.read("report.html").contains("prove --cylinder"));
}

#[test]
fn a_threshold_takes_a_spacing() {
    for (flags, lower, upper) in [("", "2.828", "2.829"), ("--cylinder", "2.503", "2.504")] {
        let command =
            format!("verify-bitonic threshold {flags} --spacing real --tolerance 0.001 --json");
        let answer = Folder::new().run(&command).json();
        assert_eq!([&answer["lower"], &answer["upper"]], [lower, upper]);
        assert_eq!(answer["certificate"]["spacing"], "real");
    }
}

#[test]
fn a_widened_claim_is_rejected_with_status_1() {
    for (delta, rule) in [("2.5038", "mean"), ("2.50378", "mean"), ("3", "box")] {
        let widened = CYLINDER.replace("2.5037", delta);
        let ran = Folder::new().run_with_input("verify-bitonic check -", &widened);
        ran.fails_with(1, &format!("rule `{rule}`"));
    }
    let integer = prove(&claim(Spacing::Integer, "2.5")).unwrap().certificate;
    assert_eq!(
        check(&integer.replace("integer", "real")).unwrap_err().kind,
        Rule::Box
    );
}

#[test]
fn each_line_has_its_rule() {
    let as_cylinder = BITONIC.replace("1\nclaim", "2\nclaim cylinder");
    let as_strip = CYLINDER.replace("2\nclaim cylinder", "1\nclaim");
    for (text, rule) in [
        (as_cylinder, Rule::Syntax),
        (as_strip, Rule::Syntax),
        (
            CYLINDER.replace("certificate 2", "certificate 1"),
            Rule::Header,
        ),
        (
            CYLINDER.replace("certificate 2", "certificate 3"),
            Rule::Header,
        ),
        (CYLINDER.replace("tonicity 2", "tonicity 4"), Rule::Header),
        (with_line("box", ""), Rule::Box),
        // The first link can be √(2² + 2.5037²) = 3.2045… long.
        (with_line("box", "box 16/5 19/4 105/16 19/4"), Rule::Box),
        (with_line("box", "box 1025 5 7 5"), Rule::Limit),
        (with_line("box", "box 4 5 7"), Rule::Syntax),
        (with_line("split", "box 4 5 7 5"), Rule::Tree),
        (with_line("split", "split L1-L2 3"), Rule::Split),
        (with_line("split", "split L1-C 1"), Rule::Split),
        (with_line("split", "split L1-C 13/4"), Rule::Split),
        (with_line("split", "split y(C) 1/2"), Rule::Syntax),
        (
            with_line("lambda", "lambda 1 L1-C L2-C L1-R4 L2-R4"),
            Rule::Tour,
        ),
        (with_line("mu", ""), Rule::Syntax),
        (with_line("tau", "tau 1.5"), Rule::Syntax),
        (with_line("tau", "tau 1 2"), Rule::Syntax),
        (with_line("tau", "tau 1152921504606846977"), Rule::Limit),
        (with_line("tau", "tau -1152921504606846976"), Rule::Mean),
        (with_line("end", "mean"), Rule::End),
    ] {
        let rejection = check(&text).unwrap_err();
        assert_eq!(rejection.kind, rule, "{rejection}");
    }
}

#[test]
fn no_damage_proves_a_false_claim() {
    let false_claim = CYLINDER.replace("2.5037", "2.5038");
    for seed in rounds(150) {
        if let Ok(verified) = check(&garbled(&false_claim, seed)) {
            assert!(
                verified.claim.delta < "2.5037749".parse().unwrap(),
                "{seed}"
            );
        }
    }
    for bytes in (0..700).chain(CYLINDER.len() - 20..CYLINDER.len() - 1) {
        assert!(check(&CYLINDER[..bytes]).is_err());
    }
}

#[test]
fn what_a_cylinder_cannot_do_is_refused() {
    let mut four = claim(Spacing::Integer, "2");
    four.tonicity = 4;
    assert_eq!(prove(&four).unwrap_err().kind(), NotProvedKind::Tonicity);
    let folder = Folder::new();
    for command in ["prove", "threshold"] {
        let ran = folder.run(&format!("verify-bitonic {command} --cylinder --tonicity 4"));
        ran.fails_with(2, "the tonicity must be 2");
    }
    folder.write("c.cert", CYLINDER).write("t", "1 3 2 4");
    folder.write("p.csv", "x,y\n0,0\n1,1\n2,0\n3,1\n");
    let ran = folder.run("strip-tsp straighten p.csv t --certificate c.cert");
    ran.fails_with(2, "a certificate for a strip");
}

/// tests/stored/ is never regenerated.
#[test]
fn version_2_files_still_open() {
    let stored = check(include_str!("../stored/certificate-v2.cert")).unwrap();
    assert_eq!(stored.claim, claim(Spacing::Real, "2.4"));
}
