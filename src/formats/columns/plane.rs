//! Columns that are headed x, y and z, and their units.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::choice::{Chooser, Ground, Pick, doubt, whole};
use super::contents::{Column, Content};
use crate::formats::coordinates::{CoordinateReader, Field, Notation};
use crate::formats::headings::{axis_of, may_name_height, mentions, possible_axis_of};
use crate::io::{Fault, Note};

/// The eastings of a UTM zone lie in this range, in metres.
const UTM_EASTINGS: std::ops::Range<f64> = 1e5..9e5;

impl Chooser<'_> {
    /// The columns whose headings clearly name two or more coordinates, in the order of those.
    pub fn axes(&self) -> Result<Option<Vec<usize>>, Fault> {
        let named = |column: &Column| Some((axis_of(column.heading)?, column.index));
        let mut named = self.columns.iter().filter_map(named).sorted().collect_vec();
        // A column of words, such as `north_location`, gives way to one of numbers.
        let is_words = |column: usize| self.columns[column].content == Content::Text;
        let with_numbers = named.iter().filter(|(_, column)| !is_words(*column));
        let with_numbers = with_numbers.map(|&(axis, _)| axis).collect_vec();
        named.retain(|(axis, column)| !is_words(*column) || !with_numbers.contains(axis));
        if named.len() < 2 {
            return Ok(None);
        }
        // x1, x2, x3 are one point, and x1, y1, x2, y2 are two.
        let letters = || named.iter().map(|((letter, _), _)| letter);
        let is_numbered = letters().all_equal() && named.iter().map(|one| one.0).all_unique();
        let columns = named.iter().map(|&(_, column)| column).collect_vec();
        if is_numbered || letters().all_unique() {
            return Ok(Some(columns));
        }
        let mut remedies = self.guesses(&self.possible_axes());
        remedies.push(self.in_plane("if all are coordinates of one point", &whole(&columns)));
        Err(doubt("two headings name the same coordinate", remedies))
    }

    /// The sets of columns that may be x, y and perhaps z, as `Pad X` and `Pad Y` may.
    pub fn possible_axes(&self) -> Vec<Vec<usize>> {
        let mut families: BTreeMap<String, [Option<usize>; 3]> = BTreeMap::new();
        for column in self.columns.iter().filter(|column| column.is_measure()) {
            if let Some((axis, family)) = possible_axis_of(column.heading) {
                families.entry(family).or_default()[axis].get_or_insert(column.index);
            }
        }
        let mut sets = Vec::new();
        for family in families.into_values().sorted() {
            if let [Some(x), Some(y), z] = family {
                sets.push(vec![x, y]);
                sets.extend(z.map(|z| vec![x, y, z]));
            }
        }
        sets.truncate(super::MOST_REMEDIES_TRIED);
        sets
    }

    pub fn pick_axes(&self, axes: &[usize]) -> Result<Pick, Fault> {
        let is_x_and_y = self.axis_letters(axes).take(2).eq([0, 1]);
        if self.options.sphere && is_x_and_y {
            // Heights do not count on the sphere.
            return Ok(Pick::new(whole(&axes[..2]), Ground::Axes));
        }
        let fields = whole(axes);
        if self.columns[axes[0]].content == Content::Degrees {
            let remedies = [
                self.on_globe("if x is the longitude", &fields[..2]),
                self.in_plane("for a plane", &fields),
            ];
            return Err(doubt("x and y are written as angles", remedies));
        }
        if let Some(third) = self.further_coordinate(axes) {
            let with_third = whole(&[axes, &[third.index]].concat());
            return Err(doubt(
                format!("column {} may be a coordinate too", third.title()),
                [
                    self.in_plane("to leave it out", &fields),
                    self.in_plane("to take it", &with_third),
                ],
            ));
        }
        if let Some(zones) = self.utm_zones(axes) {
            let title = zones.title();
            let cause = format!("column {title} names several UTM zones, which share no plane");
            let remedy = self.in_plane("if they are zones of another kind", &fields);
            return Err(doubt(cause, [remedy]));
        }
        let mut pick = Pick::new(fields, Ground::Axes);
        pick.notes.extend(self.unused_numbers(&pick.fields));
        Ok(pick)
    }

    fn axis_letters(&self, axes: &[usize]) -> impl Iterator<Item = usize> {
        let headings = axes.iter().map(|&column| self.columns[column].heading);
        headings.filter_map(axis_of).map(|(letter, _)| letter)
    }

    fn further_coordinate(&self, axes: &[usize]) -> Option<&Column<'_>> {
        let is_new_axis = |(axis, _)| !self.axis_letters(axes).contains(&axis);
        self.other_numbers(&whole(axes)).find(|column| {
            // Only the first column may be without a heading and just count the rows.
            let is_unheaded = column.heading.is_empty() && column.index > 0;
            let is_third = axes.len() == 2
                && column.is_measure()
                && (may_name_height(column.heading)
                    || possible_axis_of(column.heading).is_some_and(is_new_axis));
            is_unheaded || is_third || column.heading.eq_ignore_ascii_case("w")
        })
    }

    fn utm_zones(&self, axes: &[usize]) -> Option<&Column<'_>> {
        // The letter of `32V` is a band of latitude, and the bands of a zone share its plane.
        let zone = |cell: &&str| {
            cell.trim_end_matches(char::is_alphabetic)
                .trim()
                .parse()
                .ok()
        };
        let has_several = |column: &&Column| {
            let zones: Option<Vec<u8>> = column.cells.iter().map(zone).collect();
            mentions(column.heading, "zone utmzone")
                && zones.is_some_and(|zones| !zones.iter().all_equal())
        };
        let is_utm = self.columns[axes[0]].all(|easting| UTM_EASTINGS.contains(&easting));
        self.columns.iter().filter(|_| is_utm).find(has_several)
    }

    /// The columns of numbers that are neither among the fields nor given as the names.
    pub fn other_numbers(&self, fields: &[Field]) -> impl Iterator<Item = &Column<'_>> + use<'_> {
        let mut taken = fields
            .iter()
            .flat_map(Field::columns)
            .copied()
            .collect_vec();
        taken.extend(self.given_name().unwrap_or_default());
        let columns = self.columns.iter();
        columns.filter(move |one| one.content == Content::Number && !taken.contains(&one.index))
    }

    pub fn unused_numbers(&self, fields: &[Field]) -> Option<Note> {
        let unused = self.other_numbers(fields);
        let unused = unused.filter(|column| column.name_rank.is_none());
        let unused = unused.map(|column| column.index).collect_vec();
        if unused.is_empty() {
            return None;
        }
        let text = format!("the numbers in {} were not used", self.list(unused));
        Some(Note::new(text))
    }

    /// Refuses coordinates in different units, unless the user chose them. Then they are converted
    /// to the first unit, and the note says so.
    pub fn unify_units(
        &self,
        coordinates: &mut [CoordinateReader],
        ground: Ground,
    ) -> Result<Option<Note>, Fault> {
        let unit_of = |coordinate: &CoordinateReader| match coordinate.notation {
            Notation::Length { unit, .. } => unit,
            Notation::Degrees(_) => None,
        };
        let units = coordinates.iter().filter_map(unit_of).dedup().collect_vec();
        let [first, _, ..] = units[..] else {
            return Ok(None);
        };
        let symbols = units.iter().map(|unit| unit.symbol).unique().join(" and ");
        let cause = format!("the coordinates have different units, {symbols}");
        let can_convert = units.iter().all(|unit| unit.in_units_of(first).is_some());
        if ground != Ground::Given {
            let field = |one: &CoordinateReader| one.field.clone();
            let all = coordinates.iter().map(field).collect_vec();
            let alike = coordinates.iter().filter(|one| unit_of(one) == Some(first));
            let alike = alike.map(field).collect_vec();
            let mut remedies = Vec::new();
            if can_convert {
                remedies.push(self.in_plane(format!("to convert all to {}", first.symbol), &all));
            }
            remedies.push(self.in_plane(format!("for only those in {}", first.symbol), &alike));
            return Err(doubt(cause, remedies));
        }
        if !can_convert {
            return Ok(Some(Note::new(format!("{cause}, and were not converted"))));
        }
        for coordinate in coordinates {
            let factor = unit_of(coordinate).and_then(|unit| unit.in_units_of(first));
            coordinate.factor = factor.unwrap_or(1.0);
        }
        let text = format!("{cause}, and were converted to {}", first.symbol);
        Ok(Some(Note::new(text)))
    }
}
