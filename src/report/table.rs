//! One table, written as aligned text, CSV, Markdown, LaTeX or HTML. Text stays text in each.

use itertools::Itertools;

use super::html::{self, escape};
use crate::io::NamedFile;
use crate::text::inert_in_spreadsheet;

#[derive(Debug, Clone)]
pub enum Cell {
    Text(String),
    Number(String),
    /// Our own words, with formulas between dollar signs.
    Prose(String),
}

pub fn text(value: impl ToString) -> Cell {
    Cell::Text(value.to_string())
}

pub fn number(value: impl ToString) -> Cell {
    Cell::Number(value.to_string())
}

pub fn prose(value: impl ToString) -> Cell {
    Cell::Prose(value.to_string())
}

/// Prose as a terminal shows it.
pub fn without_markup(prose: &str) -> String {
    prose.replace('$', "")
}

#[derive(Debug, Clone)]
pub struct Table {
    pub columns: Vec<&'static str>,
    pub rows: Vec<Vec<Cell>>,
}

impl Table {
    pub fn new(columns: &[&'static str], rows: impl IntoIterator<Item = Vec<Cell>>) -> Self {
        Self {
            columns: columns.to_vec(),
            rows: rows.into_iter().collect(),
        }
    }

    pub fn drop_empty_columns(&mut self) {
        let is_empty = |cell: &Cell| matches!(cell, Cell::Text(text) if text.is_empty());
        for column in (0..self.columns.len()).rev() {
            if self.rows.iter().all(|row| is_empty(&row[column])) {
                self.columns.remove(column);
                for row in &mut self.rows {
                    row.remove(column);
                }
            }
        }
    }

    /// The header and the rows, with `protect` applied to all but numbers.
    fn lines(&self, protect: impl Fn(&str) -> String) -> Vec<Vec<String>> {
        let render = |cell: &Cell| match cell {
            Cell::Text(text) => protect(text),
            Cell::Number(number) => number.clone(),
            Cell::Prose(prose) => protect(&without_markup(prose)),
        };
        let header = self.columns.iter().map(|name| protect(name)).collect();
        std::iter::once(header)
            .chain(self.rows.iter().map(|row| row.iter().map(render).collect()))
            .collect()
    }

    fn per_column<T: Copy>(&self, for_numbers: T, for_text: T) -> Vec<T> {
        let is_numeric = |column: usize| {
            self.rows
                .iter()
                .any(|row| matches!(row[column], Cell::Number(_)))
        };
        (0..self.columns.len())
            .map(|column| {
                if is_numeric(column) {
                    for_numbers
                } else {
                    for_text
                }
            })
            .collect()
    }

    pub fn to_text(&self) -> String {
        let lines = self.lines(str::to_owned);
        let is_numeric = self.per_column(true, false);
        let widest = |column: usize| {
            lines
                .iter()
                .map(|line| line[column].chars().count())
                .max()
                .unwrap_or(0)
        };
        let widths = (0..self.columns.len()).map(widest).collect_vec();
        let pad = |(column, cell): (usize, &String)| match (is_numeric[column], widths[column]) {
            (true, width) => format!("{cell:>width$}"),
            (false, width) => format!("{cell:<width$}"),
        };
        lines
            .iter()
            .map(|line| {
                line.iter()
                    .enumerate()
                    .map(pad)
                    .join("  ")
                    .trim_end()
                    .to_owned()
                    + "\n"
            })
            .collect()
    }

    pub fn to_csv(&self) -> String {
        let mut writer = csv::Writer::from_writer(Vec::new());
        for line in self.lines(|text| inert_in_spreadsheet(text).into_owned()) {
            writer
                .write_record(line)
                .expect("rows are as long as the header");
        }
        String::from_utf8_lossy(&writer.into_inner().expect("writing to memory succeeds"))
            .into_owned()
    }

    pub fn to_markdown(&self) -> String {
        let protect = |c: char| {
            if "\\`*_[]<>|&~$!#:@".contains(c) {
                format!("\\{c}")
            } else {
                c.to_string()
            }
        };
        let mut lines = self.lines(|text| text.chars().map(protect).collect());
        lines.insert(
            1,
            self.per_column("--:", "---")
                .into_iter()
                .map(str::to_owned)
                .collect(),
        );
        lines
            .iter()
            .map(|line| format!("| {} |\n", line.join(" | ")))
            .collect()
    }

    pub fn to_latex(&self) -> String {
        let protect = |c: char| match c {
            '&' | '%' | '$' | '#' | '_' | '{' | '}' => format!("\\{c}"),
            '\\' => "\\textbackslash{}".into(),
            '~' => "\\textasciitilde{}".into(),
            '^' => "\\textasciicircum{}".into(),
            '<' => "\\textless{}".into(),
            '>' => "\\textgreater{}".into(),
            '|' => "\\textbar{}".into(),
            // After a row's `\\`, a bare one would be read as its option.
            '[' | ']' | '*' => format!("{{{c}}}"),
            _ => c.to_string(),
        };
        let lines = self.lines(|text| text.chars().map(protect).collect());
        let mut rows = lines.iter().map(|line| line.join(" & ") + " \\\\\n");
        format!(
            "\\begin{{tabular}}{{{}}}\n\\hline\n{}\\hline\n{}\\hline\n\\end{{tabular}}\n",
            self.per_column("r", "l").concat(),
            rows.next().unwrap_or_default(),
            rows.collect::<String>()
        )
    }

    /// `caption` is prose, with formulas between dollar signs.
    pub fn to_html(&self, caption: &str) -> String {
        let classes = self.per_column(" class=\"number\"", "");
        let mut table = format!(
            "<table aria-label=\"{}\">\n<thead><tr>",
            escape(&without_markup(caption))
        );
        for (name, class) in self.columns.iter().zip(&classes) {
            table += &format!("<th{class}>{}</th>", escape(name));
        }
        table += "</tr></thead>\n";
        for row in &self.rows {
            table += "<tr>";
            for (cell, class) in row.iter().zip(&classes) {
                let content = match cell {
                    Cell::Text(text) | Cell::Number(text) => escape(text),
                    Cell::Prose(prose) => html::prose(prose),
                };
                table += &format!("<td{class}>{content}</td>");
            }
            table += "</tr>\n";
        }
        // A caption inside the table would scroll out of sight with it.
        format!(
            "<div class=\"table\">\n<p class=\"caption\">{}</p>\n{}</div>\n",
            html::prose(caption),
            html::scrolling(&(table + "</table>"))
        )
    }

    pub fn files(&self, stem: &str) -> [NamedFile; 3] {
        [
            ("csv", self.to_csv()),
            ("md", self.to_markdown()),
            ("tex", self.to_latex()),
        ]
        .map(|(extension, content)| (format!("{stem}.{extension}"), content))
    }
}
