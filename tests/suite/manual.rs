//! Runs the examples in the docs and in `--help`.

use std::path::PathBuf;

use itertools::Itertools;

use crate::support::{Folder, project};

fn run_script(script: &str) {
    // CI proves tonicity 4 in a release build.
    let script = script
        .lines()
        .filter(|line| !line.contains("--tonicity 4") && !line.starts_with("cargo "));
    let script = script.collect::<Vec<_>>().join("\n");
    let ran = Folder::new().shell(&script);
    assert_eq!(ran.status, 0, "{script}\n{}", ran.stderr);
}

/// Lines after `$ ` are commands, and the others their whole output. A line `…` stands for any
/// lines.
fn run_transcript(folder: &Folder, transcript: &str) {
    let commands = transcript
        .lines()
        .filter_map(|line| line.strip_prefix("$ "))
        .join("\n");
    let shown = transcript
        .split_inclusive('\n')
        .filter(|line| !line.starts_with("$ "))
        .join("");
    let ran = folder.shell(&commands);
    let mut rest = &ran.stdout[..];
    for (index, part) in shown.split("…\n").enumerate() {
        let found = if index == 0 {
            rest.strip_prefix(part)
        } else {
            rest.split_once(part).map(|parts| parts.1)
        };
        rest = found.unwrap_or_else(|| panic!("{part}is not in\n{}", ran.stdout));
    }
    assert_eq!((ran.status, rest), (0, ""));
}

fn pages() -> Vec<PathBuf> {
    let docs = std::fs::read_dir(project("docs")).unwrap();
    let docs = docs.map(|entry| entry.unwrap().path());
    let all = docs.chain(["README.md", "python/README.md"].map(project));
    all.filter(|path| path.extension().unwrap() == "md")
        .collect()
}

fn blocks<'a>(text: &'a str, opening: &'a str) -> impl Iterator<Item = &'a str> {
    let rests = text.split(opening).skip(1);
    rests.map(|rest| rest.split("```").next().unwrap())
}

/// The transcripts of a page run in turn in one folder, which has the project's example table.
#[test]
fn transcripts_show_real_output_and_real_pictures() {
    let (mut transcripts, mut pictures) = (0, 0);
    for page in pages() {
        let folder = Folder::new();
        std::fs::create_dir(folder.path("examples")).unwrap();
        folder.write(
            "examples/danube.csv",
            include_str!("../../examples/danube.csv"),
        );
        for transcript in blocks(&std::fs::read_to_string(page).unwrap(), "```console\n") {
            run_transcript(&folder, transcript);
            transcripts += 1;
        }
        for name in folder.names() {
            if let Ok(shown) = std::fs::read_to_string(project("docs").join(&name)) {
                assert!(shown == folder.read(&name), "docs/{name} is out of date");
                pictures += 1;
            }
        }
    }
    assert!(transcripts >= 6 && pictures == 2);
}

#[test]
fn our_ci_runs_each_command_of_the_job_to_copy() {
    let own = std::fs::read_to_string(project(".ci/run")).unwrap();
    let steps = include_str!("../../docs/trust.md")
        .lines()
        .filter_map(|line| line.trim().strip_prefix("- run: "));
    let steps = steps.collect_vec();
    assert!(
        steps.len() == 3 && steps.iter().all(|step| own.contains(step)),
        "{steps:?}"
    );
}

#[test]
fn examples_in_the_docs_run() {
    let mut examples = 0;
    for page in pages() {
        for script in blocks(&std::fs::read_to_string(page).unwrap(), "```sh\n") {
            run_script(script);
            examples += 1;
        }
    }
    assert!(examples >= 5);
}

/// The name by which a link reaches a heading.
fn anchor(heading: &str) -> String {
    let words = heading.trim_start_matches('#').trim().to_lowercase();
    let kept = |letter: &char| letter.is_alphanumeric() || "-_".contains(*letter);
    words.replace(' ', "-").chars().filter(kept).collect()
}

#[test]
fn links_resolve() {
    for page in pages() {
        let text = std::fs::read_to_string(&page).unwrap();
        let links = text
            .split("](")
            .skip(1)
            .map(|rest| rest.split(')').next().unwrap());
        for link in links.filter(|link| !link.starts_with("https:")) {
            let (file, heading) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() {
                page.clone()
            } else {
                page.with_file_name(file)
            };
            assert!(target.exists(), "{}: {link}", page.display());
            if !heading.is_empty() {
                let linked = std::fs::read_to_string(target).unwrap();
                let mut headings = linked.lines().filter(|line| line.starts_with('#'));
                assert!(
                    headings.any(|line| anchor(line) == heading),
                    "{}: {link}",
                    page.display()
                );
            }
        }
    }
}

#[test]
fn prose_is_wrapped_at_100_columns() {
    for page in pages() {
        let text = std::fs::read_to_string(&page).unwrap();
        for line in text.split("```").step_by(2).flat_map(str::lines) {
            let can_wrap = !line.starts_with(['|', '!']);
            assert!(
                !can_wrap || line.chars().count() <= 100,
                "{}: {line}",
                page.display()
            );
        }
    }
}

#[test]
fn examples_in_the_help_run() {
    for program in ["verify-bitonic", "strip-tsp"] {
        let help = Folder::new().run(&format!("{program} --help")).stdout;
        run_script(
            help.split_once("Examples:\n")
                .unwrap()
                .1
                .split_once("\n\n")
                .unwrap()
                .0,
        );
    }
}
