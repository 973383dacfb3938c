//! The Markdown tables of docs/performance.md.

use std::fmt;

pub struct Cell {
    content: String,
    is_number: bool,
}

pub fn text(value: impl ToString) -> Cell {
    Cell {
        content: value.to_string().replace('_', "\\_"),
        is_number: false,
    }
}

pub fn number(value: impl ToString) -> Cell {
    Cell {
        content: value.to_string(),
        is_number: true,
    }
}

pub struct Table {
    headings: Vec<&'static str>,
    rows: Vec<Vec<Cell>>,
}

impl Table {
    pub fn new(headings: &[&'static str], rows: impl IntoIterator<Item = Vec<Cell>>) -> Self {
        Self {
            headings: headings.to_vec(),
            rows: rows.into_iter().collect(),
        }
    }
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "| {} |", self.headings.join(" | "))?;
        for column in 0..self.headings.len() {
            let has_numbers = self.rows.iter().any(|row| row[column].is_number);
            f.write_str(if has_numbers { "| --: " } else { "| --- " })?;
        }
        writeln!(f, "|")?;
        for row in &self.rows {
            for cell in row {
                write!(f, "| {} ", cell.content)?;
            }
            writeln!(f, "|")?;
        }
        Ok(())
    }
}
