//! Runs the examples in the docs and in `--help`.

use crate::support::{Folder, project};

fn run_script(script: &str) {
    // CI proves tonicity 4 in a release build.
    let script = script.lines().filter(|line| !line.contains("--tonicity 4") && !line.starts_with("cargo "));
    let script = script.collect::<Vec<_>>().join("\n");
    let ran = Folder::new().shell(&script);
    assert_eq!(ran.status, 0, "{script}\n{}", ran.stderr);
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
        for target in text.split("](").skip(1).map(|rest| rest.split([')', '#']).next().unwrap()) {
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
        run_script(help.split_once("Examples:\n").unwrap().1.split_once("\n\n").unwrap().0);
    }
}
