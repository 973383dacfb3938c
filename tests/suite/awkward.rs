//! Files as people write them. `expected.csv` gives each one's status, length and a phrase of the
//! output.

use crate::support::{Folder, project};

#[test]
fn each_is_read_rightly_or_refused_by_name() {
    let files = project("tests/awkward");
    let rows: Vec<[String; 5]> = csv::Reader::from_path(files.join("expected.csv"))
        .unwrap()
        .deserialize()
        .map(Result::unwrap)
        .collect();
    assert!(rows.len() >= 17);
    for [points, tour, status, length, says] in rows {
        let folder = Folder::new();
        for name in [&points, &tour].into_iter().filter(|name| !name.is_empty()) {
            folder.write(name, std::fs::read(files.join(name)).unwrap());
        }
        let command = if tour.is_empty() {
            format!("strip-tsp solve {points}")
        } else {
            format!("strip-tsp length {points} {tour}")
        };
        let ran = folder.run(&command);
        // The phrase must not come from the file's name.
        let said = (ran.stdout + &ran.stderr).replace(&points, "");
        assert!(
            ran.status.to_string() == status && said.contains(&says),
            "{command}: {said}"
        );
        if let Ok(length) = length.parse::<f64>() {
            assert!(
                (folder.run(&format!("{command} --json")).json()["length"]
                    .as_f64()
                    .unwrap()
                    - length)
                    .abs()
                    < 1e-6,
                "{command}"
            );
            assert!(
                ["points    6\n", "\ninput     ", "\ndistance  "]
                    .iter()
                    .all(|line| said.contains(line)),
                "{said}"
            );
        }
    }
}
