//! The tests of the two programs and of the public API, in one binary so that they link once.

mod anytime;
mod awkward;
mod checker_mutants;
mod checker_rules;
mod cylinder_rule;
mod cylinder_theorem;
mod export;
mod known_optima;
mod layout;
mod limits;
mod manual;
#[cfg(unix)]
mod outputs;
mod paths_and_places;
mod proofs;
mod released_api;
mod released_front_ends;
mod released_json;
#[path = "../../src/testing/seeded.rs"]
#[expect(dead_code, reason = "the unit tests use the rest")]
mod seeded;
mod solve_program;
mod support;
mod verify_program;
