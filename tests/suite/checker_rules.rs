//! Certificates that each rule must reject.

use strip_tsp::check;

use crate::support::{BITONIC, REAL_SPACING};

const CASE: &str = "C-L1-R1-L2-C";
const SHORTCUT: &str = "leaf L2-L1 L2-C L1-R1 C-R1";
const UNCHANGED: &str = "leaf L1-C L1-R1 L2-R1 L2-C";
const ALL_PINNED: &str = "y(L2)=min y(L1)=min y(C)=min y(R1)=min";

/// The start of a certificate whose first tree is `nodes`, from line 5.
fn starting_with(delta: &str, nodes: &str) -> String {
    format!(
        "strip-tsp certificate 1\nclaim tonicity 2 spacing integer delta {delta}\ngrid 56\ncase {CASE}\n{nodes}\n"
    )
}

#[track_caller]
fn rejects(certificate: &str, rule: &str) -> usize {
    let rejection = check(certificate).unwrap_err();
    assert_eq!(rejection.rule, rule, "{rejection}");
    rejection.line
}

fn edited(lines: &[&str], range: std::ops::Range<usize>, replacement: &[&str]) -> String {
    [&lines[..range.start], replacement, &lines[range.end..]]
        .concat()
        .join("\n")
}

#[test]
fn harmless_differences_are_accepted() {
    let expected = check(BITONIC).unwrap();
    assert!(expected.cases == 57 && expected.nodes < 1000 && expected.ties > 0);
    for text in [
        format!("\u{feff}{BITONIC}"),
        BITONIC.replace('\n', "\r\n"),
        format!("{BITONIC}\n \n"),
        BITONIC.trim_end().into(),
    ] {
        assert_eq!(check(&text), Ok(expected.clone()));
    }
}

#[test]
fn every_truncation() {
    let lines: Vec<&str> = BITONIC.lines().collect();
    for kept in 0..lines.len() {
        rejects(
            &lines[..kept].join("\n"),
            if kept < 3 { "header" } else { "end" },
        );
    }
    for bytes in (0..400).chain(BITONIC.len() - 100..BITONIC.len() - 1) {
        assert!(check(&BITONIC[..bytes]).is_err());
    }
}

#[test]
fn every_dropped_or_repeated_line() {
    let lines: Vec<&str> = BITONIC.lines().collect();
    for (index, line) in lines.iter().enumerate() {
        assert!(
            check(&edited(&lines, index..index, &[line])).is_err(),
            "repeated {line}"
        );
        // Without its mirror line a tree may still hold, on the whole box.
        assert!(
            line.contains("mirror") || check(&edited(&lines, index..index + 1, &[])).is_err(),
            "dropped {line}"
        );
    }
}

#[test]
fn every_dropped_or_repeated_case() {
    let lines: Vec<&str> = BITONIC.lines().collect();
    let starts: Vec<usize> = (3..lines.len())
        .filter(|&index| !lines[index].starts_with(' '))
        .collect();
    assert_eq!(starts.len(), 58);
    for pair in starts.windows(2) {
        rejects(&edited(&lines, pair[0]..pair[1], &[]), "case");
        assert_eq!(
            rejects(
                &edited(&lines, pair[1]..pair[1], &lines[pair[0]..pair[1]]),
                "case"
            ),
            pair[1] + 1
        );
    }
}

#[test]
fn a_stronger_claim() {
    rejects(
        &BITONIC.replace("2sqrt2", "2.828427124746190097603377448420"),
        "exact",
    );
    rejects(
        &BITONIC.replace("2sqrt2", "sqrt(8.000000000000000000000000000001)"),
        "exact",
    );
    rejects(
        &REAL_SPACING.replace("2sqrt2", "sqrt(8.000000000000000000000000000001)"),
        "exact",
    );
    rejects(&BITONIC.replace("tonicity 2", "tonicity 4"), "case");
    assert!(check(&BITONIC.replace("integer", "real")).is_err());
}

#[test]
fn header() {
    for (from, to) in [
        ("certificate 1", "certificate 2"),
        ("tonicity 2", "tonicity 0"),
        ("integer", "any"),
        ("2sqrt2", "0"),
        ("2sqrt2", "2√2"),
        ("2sqrt2", "3 2"),
    ] {
        rejects(&BITONIC.replace(from, to), "header");
    }
}

#[test]
fn text_after_the_end() {
    assert_eq!(
        rejects(&format!("{BITONIC}\nVERIFIED\n"), "end"),
        BITONIC.lines().count() + 2
    );
    rejects(&BITONIC.repeat(2), "end");
}

#[test]
fn tree() {
    assert_eq!(
        rejects(
            &starting_with("0.1", &format!("{SHORTCUT} bound\n{SHORTCUT} bound")),
            "tree"
        ),
        6
    );
    assert_eq!(
        rejects(
            &starting_with("0.1", &format!("split y(C) 1/2\n{SHORTCUT} bound\nend")),
            "tree"
        ),
        7
    );
}

#[test]
fn split() {
    let splits = [
        "y(C) 1",
        "y(C) 3/2",
        "y(C) 1/3",
        "y(L3) 1/2",
        "gap(L1) 3/2",
        "y(C) 1/2\nsplit y(C) 3/4",
        "y(C) 281474976710656",
    ];
    for split in splits {
        rejects(&starting_with("1", &format!("split {split}")), "split");
    }
}

#[test]
fn mirror() {
    for nodes in [
        "mirror y(C)\nmirror y(L1)",
        "split y(L1) 1/2\nmirror y(C)",
        "mirror gap(L1)",
        "mirror y(R2)",
    ] {
        rejects(&starting_with("1", nodes), "mirror");
    }
    rejects(
        &starting_with("1", "mirror y(C)").replace("grid 56", "grid 7"),
        "mirror",
    );
}

#[test]
fn tour() {
    let two_cycles = "L1-L2 L1-L2 C-R1 C-R1";
    for edges in [
        two_cycles,
        "",
        "C-C",
        "L2-L1 L2-C L1-C",
        "L2-L1 L2-C L1-R1 C-R1 C-R1",
        "L3-L1 L3-C L1-R1 C-R1",
        "L1-L1 L2-C L2-R1 C-R1",
    ] {
        rejects(
            &starting_with("0.1", &format!("leaf {edges} bound")),
            "tour",
        );
    }
    let around_a_path = "leaf L2-L3 L1-C L1-R1 C-R1 bound";
    rejects(
        &starting_with("0.1", around_a_path).replace(CASE, "C-L1-R1-L2~L3-C"),
        "tour",
    );
}

#[test]
fn pin() {
    rejects(
        &starting_with("0.1", &format!("{SHORTCUT} y(C)=min bound")),
        "pin",
    );
    rejects(
        &starting_with("0.1", &format!("{UNCHANGED} y(C)=min y(C)=max bound")),
        "pin",
    );
    rejects(&BITONIC.replace("=max", "=min"), "pin");
    rejects(&REAL_SPACING.replace("gap(L1)=min", "gap(L1)=max"), "pin");
}

#[test]
fn bound() {
    rejects(&starting_with("3", &format!("{SHORTCUT} bound")), "bound");
    rejects(
        &starting_with("0.1", &format!("{UNCHANGED} bound")),
        "bound",
    );
    rejects(&BITONIC.replace("exact", "bound"), "bound");
}

#[test]
fn exact() {
    rejects(&starting_with("0.1", &format!("{SHORTCUT} exact")), "exact");
}

#[test]
fn a_tie_that_keeps_all_edges_crossing() {
    rejects(
        &starting_with("1", &format!("{UNCHANGED} {ALL_PINNED} exact")),
        "tie",
    );
}

#[test]
fn limits() {
    let deep: String = (1..5000)
        .rev()
        .map(|ticks| format!("split y(C) {ticks}/5000\n"))
        .collect();
    assert_eq!(
        rejects(
            &starting_with("1", &deep).replace("grid 56", "grid 5000"),
            "limit"
        ),
        1005
    );
    rejects(&starting_with("1", &" ".repeat(2000)), "limit");
    for grid in ["0", "281474976710657", "99999999999999999999"] {
        rejects(&starting_with("1", "end").replace("56", grid), "limit");
    }
    rejects(&starting_with(&"1".repeat(300), "end"), "header");
}

#[test]
fn the_largest_numbers_do_not_overflow() {
    let edges = "leaf L6-L4 L3-L2 L1-C C-R2 R1-R4 R3-L5 bound";
    let text = starting_with("1000", edges)
        .replace("56", "281474976710656")
        .replace("2 spacing integer", "4 spacing real");
    rejects(
        &text.replace(CASE, "C-L1~L2-R1~R2-L3~L4-R3~R4-L6~L5-C"),
        "bound",
    );
}
