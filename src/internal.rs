//! What the two programs and the benchmarks use beyond the public API. It may change in any
//! release.

pub mod report {
    pub use crate::report::{
        boxes, canvas, chart, cross_check, paper_run, statements, table, tour_plot,
    };
}

pub mod crosscheck {
    pub use crate::crosscheck::{Check, Subjects, run, tonicity_by_width};
}

pub mod straighten {
    pub use crate::straighten::{Exchange, Guide, straighten, unit_for};
}

pub mod cases {
    pub use crate::proof::cases::{Family, paper_families, read};
}

pub mod theorem {
    pub use crate::proof::find_shorter_tour::Parameters;
    pub use crate::proof::interval::LIBRARY as INTERVAL_LIBRARY;
    pub use crate::proof::kernel::certificate::read::MAX_BYTES as MAX_CERTIFICATE_BYTES;
    pub use crate::proof::kernel::certificate::{C, GAP};
    pub use crate::proof::kernel::checker::cases::derive as derive_cases;
    pub use crate::proof::theorem::paper::Run;
    pub use crate::proof::theorem::refutation::Refutation;
    pub use crate::proof::theorem::{Obstacle, attempt, coq, sha256, threshold, within_reach};
}

pub mod exact {
    pub use crate::proof::kernel::exact::{LIBRARY, Rational, parse_rational, ratio};
}

pub mod solvers {
    pub use crate::solvers::Arranged;
    pub use crate::solvers::limits::Budget;
    pub use crate::solvers::model::hypothesis::largest_within;
    pub use crate::solvers::paper as blocks;
}

pub mod formats {
    pub use crate::formats::{tours, tsplib, write_csv};
}

pub mod io {
    pub use crate::io::{
        Declaration, Fault, FileError, Files, Interrupts, files_in, line_of, resident_bytes,
    };
}

pub mod instances {
    pub use crate::instances::{Draws, Kind, Recipe};
}

pub mod geometry {
    pub use crate::geometry::{RouteKind, Strip};
}

pub mod text {
    pub use crate::text::{for_shell, quoted, six_digits};
}
