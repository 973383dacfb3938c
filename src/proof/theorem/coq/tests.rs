//! The translation alone. `.ci/coq` has Coq judge it.

use super::{Sharding, export};
use crate::proof::kernel::certificate::Rule;

const BITONIC: &str = include_str!("../../../../proofs/bitonic.cert");

fn in_shards(shards: usize) -> Sharding {
    Sharding {
        module: "Sample".into(),
        shards,
    }
}

fn one_case(grid: u32, tree: &str) -> String {
    let claim = "claim tonicity 2 spacing real delta 5/2";
    format!("strip-tsp certificate 1\n{claim}\ngrid {grid}\ncase C-L1-R1-L3~L2-C\n{tree}\nend\n")
}

fn one_cylinder_case(tree: &str) -> String {
    one_case(720, tree)
        .replace("certificate 1", "certificate 2")
        .replace("claim", "claim cylinder")
}

/// Its numbers prove nothing, which is for Coq to find.
const MEAN: &str = "mean\nlambda 7 L3-L1 L2-C L1-R1 C-R1\nmu 1 -2\nkappa 3\nnu 4 5\nrho\ntau -6";

#[track_caller]
fn translates_to(certificate: &str, terms: &[&str]) {
    let text = export(certificate, &in_shards(1))
        .unwrap()
        .files
        .remove(0)
        .1;
    terms
        .iter()
        .for_each(|term| assert!(text.contains(term), "{term} is not in\n{text}"));
}

#[track_caller]
fn is_refused(certificate: &str, line: usize, rule: Rule) {
    let rejection = export(certificate, &in_shards(1)).err().unwrap();
    assert_eq!(
        (rejection.line, rejection.kind),
        (line, rule),
        "{certificate}"
    );
}

#[test]
fn a_tree_is_renumbered_and_put_on_its_coarsest_grid() {
    let leaf = "leaf L3-L1 L2-C L1-R1 C-R1";
    let tree = format!(
        "mirror y(C)\nsplit y(L2) 1/4\nsplit gap(R1) 3/2\n{leaf} bound\n{leaf} gap(L1)=min y(R1)=max exact\n{leaf} bound"
    );
    let terms = [
        "Claim 2 Real 25 4.",
        "rights0 := [Both 1].",
        "split1 := Split (Height 1) (-1).",
        "split2 := Split (Gap 3) (6).",
        "leaf3 := Leaf [(2, true); (0, false); (1, false)] [] ByBound.",
        "[(Gap 2, Min); (Height 4, Max)] ByExact.",
        "Group [Both 0; One (2, true); One (2, false)]",
        "Case rights0 2 (Mirror 3 (split1 (split2 leaf3 leaf4) leaf3))]",
    ];
    translates_to(&one_case(720, &tree), &terms);
}

#[test]
fn an_odd_grid_is_doubled() {
    translates_to(
        &one_case(3, "split y(C) 2/3\nleaf bound\nleaf bound"),
        &["(Height 3) (1)", "Case rights0 3"],
    );
}

#[test]
fn edges_that_are_no_tour_are_left_for_coq_to_reject() {
    translates_to(
        &one_case(2, "leaf C-L1 L1-C R1-L2 R1-L3 bound"),
        &["Leaf [(0, false)] []"],
    );
}

#[test]
fn what_has_no_translation_is_refused_at_its_line() {
    let faults = [
        ("split y(L4) 1/2", 5, Rule::Split),
        ("split gap(C) 1/2", 5, Rule::Split),
        ("mirror gap(L1)", 5, Rule::Mirror),
        ("leaf y(R2)=min bound", 5, Rule::Pin),
        ("split y(C) 1/2\nleaf bound", 7, Rule::Tree),
        ("leaf bound\nleaf bound", 6, Rule::Tree),
        ("leaf bound\ncase C-C", 6, Rule::Case),
        ("leaf bound\nend", 7, Rule::End),
        ("leaf", 5, Rule::Syntax),
    ];
    for (tree, line, rule) in faults {
        is_refused(&one_case(2, tree), line, rule);
    }
}

#[test]
fn a_cylinder_keeps_its_numbers_and_gets_its_coarsest_grid() {
    let tree = format!("box 3 7/2 5 4\nsplit R1-L3 14/3\n{MEAN}\n{MEAN}");
    let terms = [
        "Import Cases Means CylinderChecker.",
        "split1 := Split (0, 4) (28).",
        "leaf2 := Leaf (Mean [[(2, true); (0, false); (1, false)]] [7]%Z [1; -2]%Z [3]%Z [4; 5]%Z []%Z (-6)).",
        "Case rights0 6 [18; 21; 30; 24]%Z (split1 leaf2 leaf2)]",
    ];
    translates_to(&one_cylinder_case(&tree), &terms);
}

#[test]
fn a_cylinder_without_a_translation_is_refused_at_its_line() {
    let faults = [
        (MEAN, 11, Rule::Box),
        ("box 3 3 3 3\nbox 3 3 3 3", 6, Rule::Tree),
        ("box 3 3 3 3\nsplit L4-C 2", 6, Rule::Split),
        ("box 3 3 3 3\nsplit L1-R2 2", 6, Rule::Split),
        ("box 3 3 3 3\nleaf bound", 6, Rule::Syntax),
    ];
    for (tree, line, rule) in faults {
        is_refused(&one_cylinder_case(tree), line, rule);
    }
}

#[test]
fn shards_share_out_the_cases() {
    let cases_in = |shards| {
        let files = export(BITONIC, &in_shards(shards)).unwrap().files;
        let lines = files.iter().flat_map(|(_, text)| text.lines());
        let mut cases: Vec<String> = lines
            .filter(|line| line.starts_with("  Case "))
            .map(Into::into)
            .collect();
        cases.sort();
        cases
    };
    assert_eq!(cases_in(1).len(), 57);
    assert!(cases_in(3) == cases_in(1) && cases_in(100) == cases_in(1));
    assert_eq!(
        in_shards(2).file_names(),
        ["Sample_names.v", "Sample_1.v", "Sample_2.v", "Sample.v"]
    );
}
