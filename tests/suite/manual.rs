//! Runs the examples in the docs and in `--help`.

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
fn run_transcript(transcript: &str) {
    let commands = transcript
        .lines()
        .filter_map(|line| line.strip_prefix("$ "))
        .join("\n");
    let shown = transcript
        .split_inclusive('\n')
        .filter(|line| !line.starts_with("$ "))
        .join("");
    let ran = Folder::new().shell(&commands);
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

#[test]
fn the_readme_shows_real_output() {
    let transcripts = include_str!("../../README.md")
        .split("```console\n")
        .skip(1)
        .collect_vec();
    assert_eq!(transcripts.len(), 2);
    transcripts
        .into_iter()
        .for_each(|rest| run_transcript(rest.split("```").next().unwrap()));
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
fn examples_in_the_docs_run_and_links_resolve() {
    let pages = std::fs::read_dir(project("docs"))
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .chain([project("README.md")]);
    let mut examples = 0;
    for page in pages.filter(|path| path.extension().unwrap() == "md") {
        let text = std::fs::read_to_string(&page).unwrap();
        for block in text.split("```sh\n").skip(1) {
            run_script(block.split("```").next().unwrap());
            examples += 1;
        }
        for target in text
            .split("](")
            .skip(1)
            .map(|rest| rest.split([')', '#']).next().unwrap())
        {
            assert!(
                target.starts_with("https:") || page.with_file_name(target).exists(),
                "{}: {target}",
                page.display()
            );
        }
    }
    assert!(examples >= 5);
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
