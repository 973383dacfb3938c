//! Verifies the case analysis of the bitonicity theorem, and of theorems beyond the paper.

mod certificates;
mod cross_check;
mod export_coq;
mod tables;

use std::process::ExitCode;

use crate::cli::{self, Failure, Job, Outcome};
use clap::{CommandFactory, Parser, Subcommand};

/// Verify the case analysis behind "Euclidean TSP in Narrow Strips": for points with distinct
/// integer x-coordinates in a strip of width δ ≤ 2√2, a shortest bitonic tour is a shortest tour.
#[derive(Parser)]
#[command(name = "verify-bitonic", version = cli::VERSION.as_str(), after_help = AFTER_HELP)]
struct Program {
    #[command(flatten)]
    tables: tables::Arguments,
    /// Answer in JSON
    #[arg(long, global = true)]
    json: bool,
    /// Worker threads; the output is the same for any number [default: all cores]
    #[arg(long, global = true, value_name = "N")]
    #[arg(value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
    #[command(subcommand)]
    command: Option<Command>,
}

const AFTER_HELP: &str = "\
Examples:
  verify-bitonic --eps 0.001
  verify-bitonic --out report
  verify-bitonic prove --spacing real -o real.cert
  verify-bitonic prove --cylinder --spacing real --delta 2.5037
  verify-bitonic check real.cert
  verify-bitonic export-coq real.cert --out exported
  verify-bitonic threshold --tonicity 2
  verify-bitonic cross-check --instances 1000

Exit status: 0 established, 1 not established or refuted, 2 bad usage or input.";

#[derive(Subcommand)]
enum Command {
    /// Search for a certificate and check it
    Prove(certificates::Prove),
    /// Check a certificate in exact arithmetic
    Check(certificates::CheckCertificate),
    /// Write a certificate as data for the checker in Coq
    ExportCoq(export_coq::ExportCoq),
    /// Bracket the largest δ between a certificate and a counterexample
    Threshold(certificates::Threshold),
    /// Test the theorems against the solvers, and the solvers against them
    CrossCheck(cross_check::CrossCheck),
    /// Print a completion script for a shell
    Completions { shell: clap_complete::Shell },
}

/// A callback that takes the work done and its total.
fn progress(unit: &'static str) -> impl Fn(usize, usize) + Sync {
    let bar = cli::progress_bar(unit, 0);
    move |done, total| {
        bar.set_length(total as u64);
        bar.set_position(done as u64);
    }
}

fn run(
    Program {
        tables,
        json,
        threads,
        command,
    }: Program,
) -> Outcome {
    cli::use_threads(threads)?;
    match command {
        None => tables.start(json),
        Some(_) if tables != tables::Arguments::default() => Err(Failure::bad_input(
            "a subcommand's options go after its name",
        )),
        Some(Command::Prove(command)) => command.start(json),
        Some(Command::Check(command)) => command.start(json),
        Some(Command::ExportCoq(command)) => command.start(json),
        Some(Command::Threshold(command)) => command.start(json),
        Some(Command::CrossCheck(command)) => command.start(json),
        Some(Command::Completions { shell }) => cli::completions(shell, Program::command()),
    }
}

/// Runs the program on the process's arguments.
pub fn main() -> ExitCode {
    cli::exit_code(run(Program::parse()))
}
