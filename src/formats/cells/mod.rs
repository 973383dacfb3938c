//! What one cell of a table may hold, beyond a plain number.

pub mod angles;
pub mod places;
#[cfg(test)]
mod tests;
pub mod units;

use super::numbers::looks_numeric;

/// How programs write that a value is absent.
const MISSING: [&str; 12] = [
    "na", "n/a", "n.a.", "<na>", "nan", "null", "\\n", "none", "nil", "-", "–", "?",
];

/// What a spreadsheet shows for a formula that failed, such as `#N/A`.
pub fn is_error_value(cell: &str) -> bool {
    let known = [
        "#N/A", "#NV", "#DIV/0", "#REF", "#VALUE", "#NUM", "#NAME?", "#NULL",
    ];
    known.contains(&cell.trim_end_matches('!'))
}

pub fn is_missing(cell: &str) -> bool {
    cell.is_empty()
        || is_error_value(cell)
        || places::is_empty_geometry(cell)
        || MISSING.iter().any(|word| word.eq_ignore_ascii_case(cell))
}

/// How many coordinates these cells could give. Two or more make a row of data.
pub fn count_values<'a>(cells: impl IntoIterator<Item = &'a str>) -> usize {
    let values_in = |cell: &str| {
        if places::geometry_type(cell).is_some() || places::is_pair(cell) {
            return 2;
        }
        // `N1` reads as an angle, but is more often a name or a heading.
        let is_angle = angles::parse(cell).is_some_and(|angle| angle.is_unmistakable());
        usize::from(looks_numeric(cell) || units::split(cell).is_some() || is_angle)
    };
    cells.into_iter().map(values_in).sum()
}
