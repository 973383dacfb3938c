//! All integration tests, in one binary so that they link once.

mod bitonic;
mod blocks;
mod case_files;
mod checker_mutants;
mod checker_rules;
mod counterexamples;
mod cross_check;
mod find_shorter_tour;
mod manual;
mod numbers;
mod point_files;
mod proofs;
mod published;
mod released_api;
mod released_json;
mod samples;
mod solve_program;
mod support;
mod sweep;
mod verify_program;
