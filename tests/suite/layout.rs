//! The rules of docs/developing.md on who may use whom.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use itertools::Itertools;

use crate::support::project;

/// A module may import only those after it.
const LAYERS: [&str; 17] = [
    "lib",
    "cli",
    "report",
    "crosscheck",
    "straighten",
    "solvers",
    "proof::theorem",
    "proof::find_shorter_tour",
    "proof::cases",
    "proof::search",
    "proof::wiring",
    "proof::interval",
    "formats",
    "io",
    "instances",
    "geometry",
    "text",
];
const KERNEL: &str = "proof::kernel";

/// The lines of each module under src/, without comments and tests.
fn modules() -> BTreeMap<String, Vec<String>> {
    fn visit(path: &Path, found: &mut BTreeMap<String, Vec<String>>) {
        let name = path.file_stem().unwrap().to_str().unwrap();
        if ["testing", "published"].contains(&name) || name.ends_with("tests") {
        } else if path.is_dir() {
            std::fs::read_dir(path)
                .unwrap()
                .for_each(|entry| visit(&entry.unwrap().path(), found));
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            let relative = path
                .strip_prefix(project("src"))
                .unwrap()
                .with_extension("");
            let source = std::fs::read_to_string(path).unwrap();
            let code = source
                .lines()
                .filter(|line| !line.trim_start().starts_with("//"));
            found.insert(
                relative
                    .iter()
                    .map(|part| part.to_str().unwrap())
                    .join("::"),
                code.map(String::from).collect(),
            );
        }
    }
    let mut found = BTreeMap::new();
    visit(&project("src"), &mut found);
    assert!(found.len() > 80);
    found
}

#[test]
fn imports_run_one_way() {
    let layer = |path: &str| LAYERS.iter().position(|layer| path.starts_with(layer));
    for (module, lines) in modules()
        .into_iter()
        .filter(|(module, _)| !module.starts_with("bin::"))
    {
        for line in &lines {
            assert!(!line.contains("super::super"), "{module}: {line}");
            for target in line
                .split("crate::")
                .skip(1)
                .filter(|target| !target.starts_with(KERNEL))
            {
                let is_downward = layer(&module)
                    .zip(layer(target))
                    .is_some_and(|(own, other)| own <= other);
                let crosses_wings = module.starts_with("solvers") && target.starts_with("proof");
                // Only the programs stand above the public API, which is in no layer.
                let is_program = module.starts_with("cli");
                assert!(
                    (is_downward || is_program) && !crosses_wings,
                    "{module}: {line}"
                );
            }
            // From the root of a layer, `super` would reach its neighbours unseen.
            let is_root = LAYERS.contains(&module.trim_end_matches("::mod"));
            assert!(!(is_root && line.contains("super::")), "{module}: {line}");
        }
    }
}

#[test]
fn the_programs_check_certificates_through_the_public_api() {
    let mut calls = 0;
    for (module, lines) in modules() {
        for line in lines.iter().filter(|_| module.starts_with("cli")) {
            assert!(!line.contains("checker::"), "{module}: {line}");
            calls += line.matches("crate::check(").count();
        }
    }
    assert!(calls > 0);
}

#[test]
fn the_kernel_stands_alone() {
    let modules = modules();
    assert!(modules["proof::kernel::mod"].contains(&"#![forbid(unsafe_code)]".to_owned()));
    for (module, lines) in modules
        .iter()
        .filter(|(module, _)| module.starts_with(KERNEL))
    {
        for line in lines {
            assert!(
                line.split("crate::")
                    .skip(1)
                    .all(|target| target.starts_with(KERNEL)),
                "{module}: {line}"
            );
            let banned = ["super::super", "f32", "f64", "#[path", "include", "inari"];
            assert!(
                !banned.iter().any(|word| line.contains(word)),
                "{module}: {line}"
            );
            assert!(
                !(module.ends_with("::mod") && line.contains("super::")),
                "{module}: {line}"
            );
        }
    }
}

#[test]
fn only_io_opens_files_and_the_library_prints_nothing() {
    for (module, lines) in modules()
        .into_iter()
        .filter(|(module, _)| !module.starts_with("io::"))
    {
        let opening = [
            "std::fs",
            "fs::",
            "File::",
            "OpenOptions",
            "tempfile",
            "from_path",
            "::save(",
            "::stdout",
            "::stdin",
        ];
        let printing = if module.starts_with("cli") {
            &["println!", "print!"][..]
        } else {
            &["println!", "print!", "stderr()"]
        };
        for line in lines {
            assert!(
                !opening
                    .iter()
                    .chain(printing)
                    .any(|word| line.contains(word)),
                "{module}: {line}"
            );
        }
    }
}

#[test]
fn no_two_types_share_a_name() {
    let mut names = BTreeSet::new();
    for (module, lines) in modules()
        .into_iter()
        .filter(|(module, _)| !module.starts_with("cli"))
    {
        for line in lines {
            let mut words = line
                .trim_start_matches("pub ")
                .trim_start_matches("pub(super) ")
                .split([' ', '<', '(', ';']);
            if let Some(("struct" | "enum" | "trait" | "type", name)) = words.next_tuple() {
                // The kernel imports nothing, so it has a pair of points of its own.
                assert!(
                    names.insert(name.to_owned()) || module.starts_with(KERNEL) && name == "Edge",
                    "{module}: {name}"
                );
            }
        }
    }
    assert!(names.len() > 100);
}

/// `report` is left out, since it writes the commands that reproduce a result.
#[test]
fn the_library_names_no_flag() {
    let is_library = |module: &str| !module.starts_with("cli") && !module.starts_with("report");
    for (module, lines) in modules()
        .into_iter()
        .filter(|(module, _)| is_library(module))
    {
        for line in lines {
            let is_flag = |rest: &str| rest.starts_with(|letter: char| letter.is_ascii_lowercase());
            assert!(!line.split("--").skip(1).any(is_flag), "{module}: {line}");
        }
    }
}
