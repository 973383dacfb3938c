//! What is committed in proofs/, and what users stored with earlier releases.

use crate::support::{BITONIC, CYLINDER, Folder, REAL_SPACING, project};

#[test]
fn committed_files_are_regenerated_byte_for_byte() {
    let folder = Folder::new();
    assert_eq!(folder.run("verify-bitonic --out .").status, 0);
    assert_eq!(
        folder
            .run("verify-bitonic prove --spacing real -o real-spacing.cert")
            .status,
        0
    );
    let mut compared = 0;
    for entry in std::fs::read_dir(folder.path("")).unwrap() {
        let name = entry.unwrap().file_name().into_string().unwrap();
        let committed = std::fs::read_to_string(project("proofs").join(&name)).unwrap();
        assert!(
            committed == folder.read(&name),
            "proofs/{name} is out of date"
        );
        compared += 1;
    }
    assert_eq!(compared, 16);
}

#[test]
fn committed_exports_are_regenerated_byte_for_byte() {
    for (certificate, module) in [
        (BITONIC, "BitonicCertificate"),
        (REAL_SPACING, "RealSpacingCertificate"),
        (CYLINDER, "CylinderCertificate"),
    ] {
        let (folder, name) = (Folder::new(), format!("{module}.v"));
        let command = format!("verify-bitonic export-coq - --out . --module {module} --json");
        let answer = folder.run_with_input(&command, certificate).json();
        assert_eq!(answer, serde_json::json!({ "cases": 57, "files": [name] }));
        let committed = std::fs::read_to_string(project("proofs/coq/data").join(&name)).unwrap();
        assert!(
            committed == folder.read(&name),
            "proofs/coq/data/{name} is out of date"
        );
    }
}

#[test]
fn an_export_that_is_refused_writes_nothing() {
    let folder = Folder::new();
    folder.write("a.cert", BITONIC.replacen("mirror", "reflect", 1));
    folder.write("b.cert", BITONIC.replacen("y(C)", "y(R4)", 1));
    let export =
        |arguments: &str| folder.run(&format!("verify-bitonic export-coq {arguments} --out o"));
    export("a.cert").fails_with(2, "a.cert: line 5: rejected by rule `syntax`");
    export("b.cert").fails_with(1, "b.cert: line 5: rejected by rule `mirror`");
    export("b.cert --module ../Up").fails_with(2, "a capital letter");
    export("b.cert --shards 0").fails_with(2, "--shards");
    assert_eq!(folder.names(), ["a.cert", "b.cert"]);
}

#[test]
fn a_verdict_names_the_command_that_checks_the_rest() {
    for (arguments, words) in [
        (
            "--spacing real",
            "`make -C proofs/coq` checks the whole theorem",
        ),
        (
            "--tonicity 4 --delta 1",
            "`make -C proofs/coq four-tonic` checks the whole theorem",
        ),
        (
            "--tonicity 4 --delta 1 --spacing real",
            "`make -C proofs/coq` checks the reduction",
        ),
    ] {
        let answer = Folder::new()
            .run(&format!("verify-bitonic prove {arguments}"))
            .stdout;
        assert!(answer.contains(words), "{answer}");
    }
}

/// tests/stored/ is never regenerated.
#[test]
fn version_1_files_still_open() {
    assert_eq!(
        strip_tsp::check(include_str!("../stored/certificate-v1.cert"))
            .unwrap()
            .cases,
        57
    );
}
