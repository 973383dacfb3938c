//! Units of length, as in `10.5mm`.

use crate::formats::numbers::value;

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct LengthUnit {
    pub symbol: &'static str,
    /// Whole numbers, so that the ratio of two units is rounded only once. A pixel has no size.
    nanometres: Option<f64>,
}

/// Each unit's spellings, with its symbol first, and its size in nanometres.
const UNITS: [(&str, Option<f64>); 11] = [
    ("nm", Some(1.0)),
    ("µm μm um micron microns", Some(1e3)),
    ("mm millimetres millimeters", Some(1e6)),
    ("cm", Some(1e7)),
    ("m metre metres meter meters", Some(1e9)),
    ("km kilometres kilometers", Some(1e12)),
    ("mil mils thou", Some(25_400.0)),
    ("in inch inches", Some(25_400_000.0)),
    ("ft feet foot", Some(304_800_000.0)),
    ("mi miles", Some(1_609_344_000_000.0)),
    ("px pixel pixels", None),
];

impl LengthUnit {
    pub fn named(word: &str) -> Option<Self> {
        UNITS.iter().find_map(|&(spellings, nanometres)| {
            let mut words = spellings.split(' ').peekable();
            let symbol = *words.peek()?;
            words
                .any(|known| known.eq_ignore_ascii_case(word))
                .then_some(Self { symbol, nanometres })
        })
    }

    /// How many of `other` make one of these.
    pub fn in_units_of(self, other: Self) -> Option<f64> {
        Some(self.nanometres? / other.nanometres?)
    }
}

/// The number and the unit of a cell that has both.
pub fn split(cell: &str) -> Option<(&str, LengthUnit)> {
    let number = cell.trim_end_matches(char::is_alphabetic);
    value(number.trim_end())?;
    Some((number.trim_end(), LengthUnit::named(&cell[number.len()..])?))
}
