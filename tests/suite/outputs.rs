//! No command loses a file, through any flag.

use std::collections::BTreeSet;
use std::os::unix::process::ExitStatusExt;
use std::process::{Command, Stdio};

use crate::support::{BITONIC, Folder, program, reset_signals};

/// A command with `@` for an output, and for a folder one of the files in it. Each input is also
/// named.
struct Writer {
    command: &'static str,
    inside: Option<&'static str>,
    inputs: &'static [&'static str],
}

const fn file(command: &'static str, inputs: &'static [&'static str]) -> Writer {
    Writer {
        command,
        inside: None,
        inputs,
    }
}

const fn folder(
    command: &'static str,
    inside: &'static str,
    inputs: &'static [&'static str],
) -> Writer {
    Writer {
        command,
        inside: Some(inside),
        inputs,
    }
}

const WRITERS: &[Writer] = &[
    file("strip-tsp solve p.csv --tour @", &["p.csv"]),
    file("strip-tsp solve - --tour @ < p.csv", &["p.csv"]),
    file("strip-tsp solve p.csv --plot @", &["p.csv"]),
    file(
        "strip-tsp straighten p.csv t.txt --certificate b.cert --tour @",
        &["p.csv", "t.txt", "b.cert"],
    ),
    file(
        "strip-tsp straighten p.csv - --plot @ < t.txt",
        &["p.csv", "t.txt"],
    ),
    file("strip-tsp export p.csv --output @", &["p.csv"]),
    file("strip-tsp generate uniform --n 5 --output @", &[]),
    file(
        "verify-bitonic --cases c/my.toml --eps 1 --scenarios @",
        &["c/my.toml"],
    ),
    file(
        "verify-bitonic --families c --eps 1 --boxes @",
        &["c/my.toml"],
    ),
    folder(
        "verify-bitonic --cases c/my.toml --eps 1 --out @",
        "report.html",
        &["c/my.toml"],
    ),
    folder(
        "verify-bitonic --delta 2 --eps 0.1 --out @",
        "bitonic.cert",
        &[],
    ),
    file("verify-bitonic prove --output @", &[]),
    folder(
        "verify-bitonic export-coq b.cert --out @",
        "Certificate.v",
        &["b.cert"],
    ),
    folder(
        "verify-bitonic export-coq b.cert --shards 2 --out @",
        "Certificate_2.v",
        &["b.cert"],
    ),
    folder(
        "verify-bitonic threshold --tolerance 0.1 --out @",
        "below.cert",
        &[],
    ),
    folder(
        "verify-bitonic cross-check --instances 1 --out @",
        "survey.csv",
        &[],
    ),
];

/// The commands that write only their answer, with their inputs.
const READERS: &[(&str, &[&str])] = &[
    ("strip-tsp length p.csv t.txt", &["p.csv", "t.txt"]),
    ("strip-tsp completions bash", &[]),
    ("verify-bitonic check b.cert", &["b.cert"]),
    (
        "verify-bitonic cross-check --check bitonic --replay p.csv",
        &["p.csv"],
    ),
    ("verify-bitonic completions bash", &[]),
];

/// Every flag with a value that is no output.
const OTHER_FLAGS: &str = "--threads --solver --time-limit --memory-limit --columns --name-column --encoding --axis \
    --tonicity --certificate --n --delta --seed --dim --c --rows --k --format --scale --eps --eta --family --families \
    --spacing --tolerance --instances --replay --check --module --shards --start --end --layout --take --numbers";

fn with_inputs() -> Folder {
    let folder = Folder::new();
    std::fs::create_dir(folder.path("c")).unwrap();
    folder
        .write("p.csv", "0,0\n1,1\n2,0\n3,1\n")
        .write("t.txt", "1 3 2 4")
        .write("b.cert", BITONIC);
    folder.write("c/my.toml", include_str!("../../cases/2-2.toml"));
    folder
}

impl Writer {
    /// A script that runs `prepare` on the output's path, in `@` too, and then the command.
    fn script(&self, prepare: &str) -> String {
        let (start, path) = self
            .inside
            .map_or(("", "o".into()), |name| ("mkdir o; ", format!("o/{name}")));
        format!(
            "{start}{}; {}",
            prepare.replace('@', &path),
            self.command.replace('@', "o")
        )
    }

    fn path(&self) -> String {
        self.inside.map_or("o".into(), |name| format!("o/{name}"))
    }
}

#[test]
fn the_table_has_every_command_and_flag() {
    let listed: Vec<&str> = WRITERS
        .iter()
        .map(|writer| writer.command)
        .chain(READERS.iter().map(|reader| reader.0))
        .collect();
    let mut flags = BTreeSet::new();
    for program in ["strip-tsp", "verify-bitonic"] {
        let help = |command: &str| Folder::new().run(&format!("{command} -h")).stdout;
        let top = help(program);
        let names = top
            .split_once("Commands:\n")
            .unwrap()
            .1
            .lines()
            .map_while(|line| line.split_whitespace().next());
        let commands = names
            .filter(|&name| name != "help")
            .map(|name| format!("{program} {name} "));
        for command in commands.chain([format!("{program} ")]) {
            assert!(
                listed.iter().any(|line| line.starts_with(&command)),
                "{command}is not in the table"
            );
            let text = help(&command);
            let words: Vec<&str> = text.split_whitespace().collect();
            for flag in words
                .windows(2)
                .filter(|pair| pair[0].starts_with("--") && pair[1].starts_with('<'))
                .map(|pair| pair[0])
            {
                let is_own = |line: &str| {
                    line.strip_prefix(&command)
                        .is_some_and(|rest| command.trim() != program || rest.starts_with("--"))
                };
                let is_output = listed
                    .iter()
                    .any(|line| is_own(line) && line.contains(&format!("{flag} @")));
                assert!(
                    is_output || OTHER_FLAGS.split_whitespace().any(|other| other == flag),
                    "{command}{flag}"
                );
                flags.insert(flag.to_owned());
            }
        }
    }
    assert!(
        OTHER_FLAGS
            .split_whitespace()
            .all(|flag| flags.contains(flag))
    );
}

#[test]
fn no_input_is_overwritten_or_added_to() {
    let refuses = |script: &str, input: &str| {
        let folder = with_inputs();
        let before = folder.read(input);
        folder.shell(script).fails_with(2, "also an input");
        assert!(folder.read(input) == before, "{script}");
    };
    for writer in WRITERS {
        for input in writer.inputs {
            refuses(&writer.script(&format!("ln -s \"$PWD/{input}\" @")), input);
            refuses(&format!("{} >> {input}", writer.script(":")), input);
            if writer.inside.is_none() {
                refuses(
                    &writer.command.replace('@', &format!("c/../{input}")),
                    input,
                );
            }
        }
    }
    for (command, inputs) in READERS {
        inputs
            .iter()
            .for_each(|input| refuses(&format!("{command} >> {input}"), input));
    }
}

#[test]
fn what_cannot_be_written_is_refused_before_the_work() {
    for writer in WRITERS {
        let causes = [
            ("echo kept > @; chmod a-w @", "read-only"),
            ("mkdir @", "it is a folder"),
            ("ln -s missing/file @", "folder does not exist"),
            ("ln -s \"$PWD/@\" @", "loop"),
        ];
        for (prepare, cause) in causes {
            // Any work would stop at an empty input, or print its answer.
            let folder = with_inputs();
            writer
                .inputs
                .iter()
                .for_each(|input| _ = folder.write(input, ""));
            let ran = folder.shell(&writer.script(prepare));
            ran.fails_with(2, cause);
            assert!(
                ran.stdout.is_empty()
                    && (cause != "read-only" || folder.read(&writer.path()) == "kept\n")
            );
        }
    }
    // Found after the work, a refuted claim would exit 1.
    Folder::new()
        .run("verify-bitonic prove --delta 3 -o missing/p.cert")
        .fails_with(2, "missing/p.cert: its folder");
}

#[test]
fn links_are_written_through_and_streams_appended_to() {
    for writer in WRITERS {
        let folder = with_inputs();
        let ran = folder.shell(&writer.script("ln -s \"$PWD/new\" @"));
        let written = folder.read("new");
        assert!(ran.status < 2 && folder.path(&writer.path()).is_symlink() && !written.is_empty());
        assert!(!folder.names().iter().any(|name| name.starts_with('.')));
        let streams = [
            ("/dev/stdout", ">>"),
            ("/dev/stderr", "2>>"),
            ("/dev/fd/3", "3>>"),
            ("log", ">>"),
        ];
        for (stream, redirection) in streams.into_iter().filter(|_| writer.inside.is_none()) {
            folder.write("log", "kept\n").shell(&format!(
                "{} {redirection} log",
                writer.command.replace('@', stream)
            ));
            assert!(
                folder.read("log").starts_with(&format!("kept\n{written}")),
                "{} to {stream}",
                writer.command
            );
        }
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_stdout_is_named() {
    let writers = WRITERS.iter().map(|writer| {
        writer
            .command
            .replace("--output @", "--output -")
            .replace('@', "o")
    });
    for command in writers.chain(READERS.iter().map(|reader| reader.0.into())) {
        with_inputs()
            .shell(&format!("{command} > /dev/full"))
            .fails_with(2, "error: stdout: No space");
    }
}

#[test]
fn outputs_do_not_collide_and_a_refusal_makes_no_folder() {
    let folder = with_inputs();
    let before = folder.names();
    for command in [
        "strip-tsp solve p.csv --tour o --plot ./o",
        "strip-tsp solve p.csv --tour - --plot -",
        "verify-bitonic --out r/s --scenarios r/s/cases.csv",
    ] {
        folder.run(command).fails_with(2, "another output");
    }
    folder
        .run("strip-tsp length - -")
        .fails_with(2, "only one input");
    assert_eq!(folder.names(), before);
    assert_eq!(
        folder
            .run("strip-tsp solve p.csv --tour /dev/null --plot /dev/null")
            .status,
        0
    );
    folder.run("verify-bitonic --cases c --eps 1 --out r/s --scenarios r/s/all.csv");
    assert!(folder.path("r/s/all.csv").exists());
}

#[test]
fn a_signal_during_a_write_leaves_the_old_file_and_nothing_else() {
    for (name, number) in [("INT", 2), ("TERM", 15)] {
        let folder = Folder::new();
        folder.write("all.csv", "kept");
        let mut command = Command::new(program("verify-bitonic"));
        command
            .args(["--scenarios", "all.csv"])
            .current_dir(folder.path(""))
            .stdout(Stdio::null());
        reset_signals();
        let mut child = command.spawn().unwrap();
        let is_filling = |name: &String| {
            name.starts_with('.')
                && folder
                    .path(name)
                    .metadata()
                    .is_ok_and(|file| file.len() > 0)
        };
        while !folder.names().iter().any(is_filling) {
            assert!(child.try_wait().unwrap().is_none());
        }
        folder.shell(&format!("kill -s {name} {}", child.id()));
        assert_eq!(child.wait().unwrap().signal(), Some(number));
        assert!(folder.names() == ["all.csv"] && folder.read("all.csv") == "kept");
    }
}

#[test]
fn a_write_that_fails_leaves_the_old_file_and_nothing_else() {
    let folder = Folder::new();
    let ran = folder
        .write("p.csv", "kept")
        .shell("ulimit -f 1; strip-tsp generate uniform --n 9999 -o p.csv || exit 9");
    assert!(ran.status == 9 && folder.names() == ["p.csv"] && folder.read("p.csv") == "kept");
}

#[test]
fn a_plot_is_not_written_under_the_name_of_another_format() {
    let folder = with_inputs();
    let before = folder.names();
    for command in ["strip-tsp solve p.csv", "strip-tsp straighten p.csv t.txt"] {
        for name in ["x.png", "x.PDF", "x.svg.gz"] {
            let ran = folder.run(&format!("{command} --tour t --plot {name}"));
            ran.fails_with(2, "--plot writes SVG");
        }
    }
    assert_eq!(folder.names(), before);
    for name in ["x.SVG", "x", "x.0.5"] {
        folder.run(&format!("strip-tsp solve p.csv --plot {name}"));
        assert!(folder.read(name).contains("<svg"));
    }
}
