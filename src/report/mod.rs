//! Results as text, tables, JSON, SVG and HTML. Everything here returns strings.

pub mod boxes;
pub mod canvas;
pub mod chart;
#[cfg(feature = "cli")]
pub mod cross_check;
mod explorer;
mod html;

mod paper_figures;
pub mod paper_run;
mod paper_tables;
pub mod plot;
pub mod statements;
pub mod table;
