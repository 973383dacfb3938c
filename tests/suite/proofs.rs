//! What is committed in proofs/, and what users stored with earlier releases.

use crate::support::{Folder, project};

#[test]
fn committed_files_are_regenerated_byte_for_byte() {
    let folder = Folder::new();
    assert_eq!(folder.run("verify-bitonic --out .").status, 0);
    assert_eq!(folder.run("verify-bitonic prove --spacing real -o real-spacing.cert").status, 0);
    let mut compared = 0;
    for entry in std::fs::read_dir(folder.path("")).unwrap() {
        let name = entry.unwrap().file_name().into_string().unwrap();
        let committed = std::fs::read_to_string(project("proofs").join(&name)).unwrap();
        assert!(committed == folder.read(&name), "proofs/{name} is out of date");
        compared += 1;
    }
    assert_eq!(compared, 16);
}

/// tests/stored/ is never regenerated.
#[test]
fn version_1_files_still_open() {
    assert_eq!(strip_tsp::check(include_str!("../stored/certificate-v1.cert")).unwrap().cases, 57);
}
