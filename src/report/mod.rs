//! Results as text, tables, JSON, SVG and HTML. Everything here returns strings.

pub mod boxes;
pub mod canvas;
pub mod chart;
mod comparison;
#[cfg(feature = "cli")]
pub mod cross_check;
mod diagram;
mod explorer;
mod html;
mod mathml;
mod notation;
mod page;
pub mod paper_run;
pub mod plot;
mod proof_diagrams;
mod run_tables;
pub mod statements;
pub mod table;
