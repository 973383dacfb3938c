//! The benchmarks behind docs/performance.md. Each prints a Markdown table. They measure the
//! programs and the public API.

mod blocks;
mod curves;
mod memory;
mod peers;
mod process;
mod proof;
mod scale;
mod table;

// The manual's charts look like the report's, so their drawing code is compiled here too.
#[path = "../../src/report/canvas.rs"]
#[expect(dead_code, reason = "the report uses the rest")]
mod canvas;
#[path = "../../src/report/chart.rs"]
mod chart;
#[path = "../../src/text/mod.rs"]
#[allow(dead_code, unused_imports, reason = "the library uses the rest")]
mod text;

use std::path::PathBuf;

use clap::{Parser, ValueEnum};
use process::Scratch;

#[derive(Clone, Copy, ValueEnum)]
enum Section {
    Proof,
    Peers,
    Plots,
    Curves,
    Scale,
    Degenerate,
    Bitonic,
    Paths,
    Blocks,
    Quadratic,
    Memory,
}

#[derive(Parser)]
struct Arguments {
    /// [default: all]
    sections: Vec<Section>,
    #[command(flatten)]
    peers: peers::Peers,
    /// The path of an installed linkern, for `curves`
    #[arg(long)]
    linkern: Option<PathBuf>,
    /// TSPLIB files for `peers` and `curves` [default: generated sets]
    #[arg(long, num_args = 1..)]
    files: Vec<PathBuf>,
    /// Where `plots` writes
    #[arg(long, default_value = "target")]
    out: PathBuf,
    /// Passed by cargo
    #[arg(long, hide = true)]
    bench: bool,
}

fn main() {
    let Arguments {
        sections,
        peers,
        linkern,
        files,
        out,
        bench,
    } = Arguments::parse();
    // `cargo test --all-targets` runs this too, without --bench.
    if !bench {
        return;
    }
    let scratch = Scratch::new();
    for section in if sections.is_empty() {
        Section::value_variants()
    } else {
        &sections
    } {
        let table = match section {
            Section::Proof => proof::table(&scratch),
            Section::Peers => peers.table(&scratch, &files),
            Section::Plots => peers.plots(&scratch, &out),
            Section::Curves => curves::table(&scratch, &files, linkern.as_deref()),
            Section::Scale => scale::uniform(&scratch),
            Section::Degenerate => scale::degenerate(&scratch),
            Section::Bitonic => scale::bitonic(&scratch),
            Section::Memory => memory::table(&scratch),
            Section::Paths => scale::paths(&scratch),
            Section::Blocks => blocks::times(&scratch),
            Section::Quadratic => blocks::quadratic_terms(),
        };
        println!("{table}");
    }
}
