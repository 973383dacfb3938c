// It runs before `main`, so it belongs to the programs and not to the library.
#[cfg(all(unix, target_arch = "x86_64"))]
#[path = "../cli/processor.rs"]
mod processor;

fn main() -> std::process::ExitCode {
    strip_tsp::cli::strip_tsp::main()
}
