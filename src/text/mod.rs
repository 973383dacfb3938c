//! Values as they appear in messages, tables and commands.

mod digits;
mod escape;

pub use digits::{six_digits, six_digits_at_most};
pub use escape::{for_shell, inert_in_spreadsheet, printable, quoted};
