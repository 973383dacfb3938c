//! Results as text, tables, JSON, SVG and HTML. Everything here returns strings.

pub mod canvas;
pub mod chart;
pub mod cross_check;
pub mod html;
pub mod paper_figures;
pub mod paper_run;
pub mod paper_tables;
pub mod scenarios;
pub mod statements;
pub mod table;
pub mod tour_plot;

/// A file's name and content.
pub type NamedFile = (String, String);
