//! FindShorterTour's boxes as CSV, one box to a row.

use std::fmt::Write as _;
use std::io::{self, Write};

use itertools::Itertools;

use crate::proof::cases::Family;
use crate::proof::find_shorter_tour::HeightBox;
use crate::proof::theorem::paper::Run;

/// Streams every box, in constant memory.
pub fn write_all(run: &Run, sink: &mut dyn Write) -> io::Result<()> {
    let mut rows = Rows::new(&run.families, sink)?;
    for family in &run.families {
        run.prover.for_each_box(family, |ordering, heights| {
            rows.write(family, ordering, heights)
        })?;
    }
    rows.writer.flush()
}

pub fn failing(run: &Run) -> String {
    let mut bytes = Vec::new();
    let mut write = || -> io::Result<()> {
        let mut rows = Rows::new(&run.families, &mut bytes)?;
        for (family, outcome) in run.families.iter().zip(&run.outcomes) {
            for (ordering, failures) in outcome.failures.iter().enumerate() {
                for cells in failures {
                    rows.write(
                        family,
                        ordering,
                        HeightBox {
                            depth: run.prover.final_depth,
                            cells,
                            success: false,
                        },
                    )?;
                }
            }
        }
        rows.writer.flush()
    };
    write().expect("writing to memory succeeds");
    String::from_utf8_lossy(&bytes).into_owned()
}

struct Rows<'a> {
    writer: csv::Writer<&'a mut dyn Write>,
    /// The points of all families. Each has the columns x, t_min and t_max, where y = tδ.
    names: Vec<&'a String>,
    field: String,
}

/// `csv` hides the kind of an I/O error, and a closed pipe must stay recognisable.
fn io_error(error: csv::Error) -> io::Error {
    match error.into_kind() {
        csv::ErrorKind::Io(error) => error,
        other => io::Error::other(format!("{other:?}")),
    }
}

impl<'a> Rows<'a> {
    fn new(families: &'a [Family], sink: &'a mut dyn Write) -> io::Result<Self> {
        let names = families
            .iter()
            .flat_map(|family| &family.names)
            .unique()
            .collect_vec();
        let fixed = ["n_left", "n_right", "ordering", "depth", "outcome"].map(String::from);
        let per_point = names
            .iter()
            .flat_map(|name| ["x", "t_min", "t_max"].map(|column| format!("{column}({name})")));
        let mut writer = csv::Writer::from_writer(sink);
        writer
            .write_record(fixed.into_iter().chain(per_point))
            .map_err(io_error)?;
        Ok(Self {
            writer,
            names,
            field: String::new(),
        })
    }

    fn write(&mut self, family: &Family, ordering: usize, heights: HeightBox) -> io::Result<()> {
        let mut put = |value: &dyn std::fmt::Display| {
            self.field.clear();
            write!(self.field, "{value}").map_err(io::Error::other)?;
            self.writer.write_field(&self.field).map_err(io_error)
        };
        [
            family.n_left,
            family.n_right,
            ordering,
            heights.depth as usize,
        ]
        .iter()
        .try_for_each(|value| put(value))?;
        put(&if heights.success { "success" } else { "fail" })?;
        for &name in &self.names {
            let Some(point) = family.names.iter().position(|own| own == name) else {
                (0..3).try_for_each(|_| put(&""))?;
                continue;
            };
            put(&family.orderings[ordering][point])?;
            // Exact: a multiple of 2^-depth is a double, and prints so as to read back as one.
            for end in [0, 1] {
                put(&((heights.cells[point] + end) as f64 / (1u64 << heights.depth) as f64))?;
            }
        }
        self.writer.write_record(None::<&[u8]>).map_err(io_error)
    }
}
