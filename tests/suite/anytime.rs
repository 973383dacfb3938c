//! At a limit, `solve` still gives a tour and says how good it is.

use crate::support::{Folder, Ran, SOLVERS};

/// Checks the answer against the tour that it holds, and returns the gap.
#[track_caller]
fn gap(folder: &Folder, ran: &Ran, cause: &str) -> f64 {
    ran.fails_with(1, cause);
    let answer = ran.json();
    let [length, bound, gap] =
        ["length", "lower_bound", "gap"].map(|key| answer[key].as_f64().unwrap());
    assert!(answer["optimal"] == false && answer["reason"].as_str().unwrap().contains(cause));
    assert!(bound > 0.0 && gap >= 0.0 && gap == length / bound - 1.0);
    for tour in ["t.json", "t.tour"] {
        let measured = folder
            .write("t.json", &ran.stdout)
            .run(&format!("strip-tsp length p.csv {tour} --json"))
            .json();
        assert!((measured["length"].as_f64().unwrap() / length - 1.0).abs() < 1e-12);
    }
    assert!(folder.read("t.svg").contains("lower bound"));
    gap
}

const SOLVE: &str = "strip-tsp solve p.csv --json --tour t.tour --plot t.svg";

#[test]
fn every_solver_answers_at_a_limit() {
    let folder = Folder::new();
    folder.run("strip-tsp generate uniform --n 9000 --delta 9000 -o p.csv");
    for solver in SOLVERS {
        gap(
            &folder,
            &folder.run(&format!("{SOLVE} --solver {solver} --time-limit 0.001ms")),
            "time limit",
        );
    }
    folder.run("strip-tsp generate uniform --n 400 --delta 400 -o p.csv");
    assert!(
        gap(
            &folder,
            &folder.run(&format!("{SOLVE} --memory-limit 2M")),
            "memory limit"
        ) < 0.02
    );
    let ran = folder.run("strip-tsp solve p.csv --time-limit 0.001ms");
    assert!(
        ran.stdout.contains("\nbound     ")
            && ran.stdout.contains("not known: the time limit")
            && ran
                .stderr
                .starts_with("note: this tour is proved to be at most ")
    );
}

#[test]
fn an_open_run_names_what_stopped_it_and_advises_concorde_only_for_a_crowd() {
    let folder = Folder::new();
    let note = |set: &str, flags: &str| {
        folder.run(&format!("strip-tsp generate {set} -o p.csv"));
        let ran = folder.run(&format!("strip-tsp solve p.csv {flags}"));
        assert!(
            ran.status == 1 && !ran.stderr.contains("error"),
            "{}",
            ran.stderr
        );
        ran.stderr
    };
    let square = "uniform --n 400 --delta 400";
    let area = note(square, "--memory-limit 2M");
    assert!(
        area.contains("fill an area") && area.contains("Concorde"),
        "{area}"
    );
    // Concorde finds no paths.
    assert!(!note(square, "--memory-limit 2M --path").contains("Concorde"));
    let curve = note("trail --n 4000", "--memory-limit 4M");
    assert!(
        curve.contains("thin curve all the way") && !curve.contains("Concorde"),
        "{curve}"
    );
}

#[test]
#[cfg(target_os = "linux")]
fn ctrl_c_takes_the_tour() {
    let folder = Folder::new();
    folder.run("strip-tsp generate uniform --n 9000 --delta 9000 -o p.csv");
    // Once the solver's threads have started, the handler is in place.
    let sender = "(until [ $(ls /proc/$$/task | wc -l) -gt 2 ]; do :; done; kill -s INT $$) &";
    gap(
        &folder,
        &folder.shell(&format!("{sender} exec {SOLVE} --threads 1")),
        "interrupt",
    );
}

#[test]
fn bounded_sweeps_give_the_same_output_for_any_thread_count() {
    let folder = Folder::new();
    for set in ["grid --n 100 --delta 9", "uniform --n 90 --delta 90"] {
        folder.run(&format!("strip-tsp generate {set} -o p.tsp"));
        let [one, many] = [1, 5].map(|threads| {
            folder.run(&format!("strip-tsp solve p.tsp --json --threads {threads}"))
        });
        assert!(
            one.status == 0
                && one.stdout == many.stdout
                && one.json()["gap"] == 0.0
                && one.json()["lower_bound"] == one.json()["length"]
        );
    }
}
