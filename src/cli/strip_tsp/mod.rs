//! Exact shortest tours of points in narrow strips and cylinders.

mod advice;
mod export;
mod generate;
mod input;
mod monitor;
mod plot_name;
mod quantities;
mod solve;
mod straighten;
mod tours;
mod work;

use std::process::ExitCode;

use crate::cli::{self, Job, Outcome};
use clap::{CommandFactory, Parser, Subcommand};

/// Exact shortest tours of points in narrow strips and cylinders.
#[derive(Parser)]
#[command(name = "strip-tsp", version = cli::VERSION.as_str(), after_help = AFTER_HELP)]
struct Program {
    /// Worker threads; the output is the same for any number [default: all cores]
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
    #[command(subcommand)]
    command: Command,
}

const AFTER_HELP: &str = "\
Examples:
  strip-tsp generate uniform --n 1000 --delta 8 --seed 1 -o points.csv
  strip-tsp solve points.csv --tour best.tour --plot best.svg
  strip-tsp solve points.csv --path --start 1 --time-limit 10
  strip-tsp length points.csv best.tour

Exit status: 0 done, 1 stopped at a limit or the theorem does not apply, 2 bad usage or input.";

#[derive(Subcommand)]
enum Command {
    /// Find a shortest tour or path
    Solve(solve::Solve),
    /// Validate and measure a tour
    Length(tours::Length),
    /// Make a tour bitonic and no longer, by following the proof
    Straighten(straighten::Straighten),
    /// Write the points as a TSPLIB file for Concorde; `length` reads its .sol file back
    Export(export::Export),
    /// Write a generated point set
    Generate(generate::Generate),
    /// Print a completion script for a shell
    Completions { shell: clap_complete::Shell },
}

fn run(Program { threads, command }: Program) -> Outcome {
    cli::use_threads(threads)?;
    match command {
        Command::Solve(command @ solve::Solve { json, .. }) => command.start(json),
        Command::Length(command @ tours::Length { json, .. }) => command.start(json),
        Command::Straighten(command @ straighten::Straighten { json, .. }) => command.start(json),
        Command::Export(command) => command.start(false),
        Command::Generate(command) => command.start(false),
        Command::Completions { shell } => cli::completions(shell, Program::command()),
    }
}

/// Runs the program on the process's arguments.
pub fn main() -> ExitCode {
    cli::exit_code(run(Program::parse()))
}
