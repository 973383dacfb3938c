//! All integration tests, in one binary so that they link once.

mod case_files;
mod checker_mutants;
mod checker_rules;
mod counterexamples;
mod find_shorter_tour;
mod numbers;
mod proofs;
mod support;
mod verify_program;
