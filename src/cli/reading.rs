//! Reads a point file through the public API, and words what that says as flags.

use std::path::Path;

use clap::ValueEnum;
use itertools::Itertools;

use crate::cli::Failure;
use crate::formats::MAX_BYTES;
use crate::io::{Fault, Files};
use crate::text::for_shell;
use crate::{Instance, Note, ReadError, ReadOptions, Setting, read_from};

pub(super) fn read_points(
    files: &Files,
    path: &Path,
    options: &ReadOptions,
) -> Result<Instance, ReadError> {
    read_from(files.open(path, MAX_BYTES)?, options)
}

pub(super) fn refusal(path: &Path, error: &ReadError) -> Failure {
    let fault = Fault {
        line: error.line(),
        ..Fault::whole(with_flags(error.note()))
    };
    fault.in_file(path).into()
}

pub(super) fn with_flags(note: &Note) -> String {
    note.worded(|settings| format!("pass {}", settings.iter().map(flag).join(" ")))
}

fn flag(setting: &Setting) -> String {
    match setting {
        Setting::Columns(columns) => format!("--columns {}", for_shell(&columns.join(","))),
        Setting::Sphere => "--sphere".into(),
        Setting::Layout(layout) => format!("--layout {}", word(layout)),
        Setting::SkipFirstRow => "--skip-first-row".into(),
        Setting::SkipMissing => "--skip-missing".into(),
        Setting::Take(part) => format!("--take {}", word(part)),
        Setting::DecimalComma => "--decimal-comma".into(),
        Setting::Encoding(label) => format!("--encoding {label}"),
        Setting::MemoryLimit(bytes) => format!("--memory-limit {}M", bytes.div_ceil(1 << 20)),
    }
}

fn word(value: &impl ValueEnum) -> String {
    let value = value.to_possible_value().expect("no value is hidden");
    value.get_name().into()
}
