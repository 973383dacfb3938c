//! Tables that do not say where their places are. Their numbers are taken only if nothing else in
//! them looks like a place, and none of the numbers looks like something else.

use itertools::Itertools;

use super::choice::{Chooser, Ground, Pick, doubt, whole};
use super::contents::{Column, Content};
use crate::formats::cells::angles::Angle;
use crate::formats::coordinates::Field;
use crate::formats::headings::{
    angle_of, coordinates_among, first_of_both_angles, hints_at_degrees, may_name_place,
    possible_axis_of,
};
use crate::formats::numbers::is_patch_of_globe;
use crate::geometry::widen;
use crate::io::{Fault, Note, PointsBy, Remedy};
use crate::text::quoted;

/// The length of a point in WKB, written as hexadecimal digits.
const WKB_POINT_DIGITS: usize = 42;

/// How many numbers with a fraction a text holds.
fn count_decimals(text: &str) -> usize {
    let runs = text.split(|c: char| !c.is_ascii_digit() && c != '.');
    runs.filter(|run| run.trim_matches('.').matches('.').count() == 1)
        .count()
}

/// Parts on a board are mostly turned by multiples of 45°, which no coordinate is.
fn is_rotation(column: &Column) -> bool {
    let turned = column.values.iter().filter(|&value| value % 45.0 == 0.0);
    column.all(|value| value.abs() <= 360.0)
        && 3 * turned.clone().count() >= 2 * column.values.len()
        && turned.into_iter().any(|&value| value != 0.0)
}

impl Chooser<'_> {
    /// Whether a doubt may rest on the look of the numbers alone.
    pub fn doubts_bare_rows(&self) -> bool {
        !self.has_header && self.options.layout != Some(PointsBy::Rows)
    }

    pub fn only_numbers(&self) -> Result<Pick, Fault> {
        let measures = self.other_numbers(&[]).filter(|one| one.is_measure());
        let numbers = measures.map(|column| column.index).collect_vec();
        let likely = self.likely_coordinates(&numbers);
        if let Some(fault) = self.unlettered_angles().or_else(|| self.unread_place()) {
            return Err(fault);
        }
        if let Some(cause) = self.sign_of_degrees(&numbers, &likely) {
            let mut remedies = Vec::new();
            for set in likely.iter().filter(|set| set.len() == 2) {
                let fields = whole(set);
                remedies.extend(self.globe_remedies(&fields[0], &fields[1]));
                let condition = format!("for a plane of {}", self.list_fields(&fields));
                remedies.push(self.in_plane(condition, &fields));
            }
            return Err(doubt(cause, remedies));
        }
        if let Some(cause) = self.sign_of_other_numbers(&numbers) {
            let mut remedies = self.guesses(&likely);
            remedies.extend(likely.iter().flat_map(|set| self.if_degrees(set)));
            if !likely.contains(&numbers) {
                remedies.push(self.in_plane("if all the numbers are", &whole(&numbers)));
            }
            return Err(doubt(cause, remedies));
        }
        let mut pick = Pick::new(whole(&numbers), Ground::OnlyNumbers);
        if self.has_header && self.possible_axes().is_empty() {
            let listed = self.list(numbers);
            let text = format!("the headings name no coordinates, so {listed} were taken");
            pick.notes.push(Note::new(text));
        }
        Ok(pick)
    }

    /// The sets of columns to suggest. Coordinates stand side by side and mostly have fractions.
    fn likely_coordinates(&self, numbers: &[usize]) -> Vec<Vec<usize>> {
        let by_headings = self.possible_axes();
        if !by_headings.is_empty() {
            return by_headings;
        }
        let unlikeliness = |&(&first, &second): &(&usize, &usize)| {
            let pair = [&self.columns[first], &self.columns[second]];
            let unnamed = pair.iter().filter(|column| column.angle.is_none()).count();
            let whole = pair.iter().filter(|column| column.is_whole()).count();
            (unnamed, second - first > 1, whole)
        };
        let pair = numbers.iter().tuple_windows().min_by_key(unlikeliness);
        Vec::from_iter(pair.map(|(&first, &second)| vec![first, second]))
    }

    pub fn guesses(&self, sets: &[Vec<usize>]) -> Vec<Remedy> {
        let remedy = |set: &Vec<usize>| {
            let condition = format!("if {} are the coordinates", self.list(set.clone()));
            self.in_plane(condition, &whole(set))
        };
        sets.iter().map(remedy).collect()
    }

    /// The ways to read two columns as degrees, if their numbers look so.
    fn if_degrees(&self, set: &[usize]) -> Vec<Remedy> {
        let &[first, second] = set else {
            return Vec::new();
        };
        let mut ranges = [[f64::INFINITY, f64::NEG_INFINITY]; 2];
        for (range, column) in ranges.iter_mut().zip([first, second]) {
            widen(std::slice::from_mut(range), &self.columns[column].values);
        }
        if self.columns[first].is_whole() || !is_patch_of_globe(ranges) {
            return Vec::new();
        }
        let mut remedies = self.globe_remedies(&Field::Whole(first), &Field::Whole(second));
        for remedy in &mut remedies {
            remedy.condition = remedy
                .condition
                .replacen("if", "if they are degrees and", 1);
        }
        remedies
    }

    /// The ways to read two fields as degrees: in the order that the table hints at, or in both.
    pub fn globe_remedies(&self, first: &Field, second: &Field) -> Vec<Remedy> {
        let hint = |field: &Field| {
            let column = self.column_of(field);
            let axis = possible_axis_of(column.heading).map(|(axis, _)| axis);
            column.angle.or(Angle::BOTH.get(axis?).copied())
        };
        let by_title = || self.titles.iter().find_map(|one| first_of_both_angles(one));
        let first_angle = hint(first).or(hint(second).map(Angle::other));
        let pair = match first_angle.or_else(by_title) {
            Some(Angle::Longitude) => [first.clone(), second.clone()],
            Some(Angle::Latitude) => [second.clone(), first.clone()],
            None => return self.in_either_order(first, second).into(),
        };
        let latitude = self.column_of(&pair[1]).title();
        vec![self.on_globe(format!("if column {latitude} is the latitude"), &pair)]
    }

    /// As in `61°12', 10°6'`, with a column for each.
    fn unlettered_angles(&self) -> Option<Fault> {
        let is_degrees = |column: &&Column| column.content == Content::Degrees;
        let (first, second) = self.columns.iter().filter(is_degrees).next_tuple()?;
        let listed = self.list([first.index, second.index]);
        let remedies = match second.index - first.index {
            1 => self.globe_remedies(&Field::Whole(first.index), &Field::Whole(second.index)),
            _ => Vec::new(),
        };
        let cause = format!("{listed} hold angles, but do not say which is the latitude");
        Some(doubt(cause, remedies))
    }

    /// Anything that looks like a place, in a form that is not read. It has no remedy, since the
    /// table's numbers are most likely something else.
    fn unread_place(&self) -> Option<Fault> {
        let given_name = self.given_name().unwrap_or_default();
        let others = || {
            self.columns
                .iter()
                .filter(|one| Some(one.index) != given_name)
        };
        let texts = || others().filter(|column| column.content == Content::Text);
        let is_code = |cell: &str| cell.contains(|c: char| c.is_ascii_digit()) && cell.len() > 5;
        let is_wkb = |cell: &str| {
            let digits = cell.trim_start_matches("\\x").trim_start_matches("0x");
            digits.len() >= WKB_POINT_DIGITS
                && ["00", "01"].iter().any(|order| digits.starts_with(order))
                && digits.bytes().all(|byte| byte.is_ascii_hexdigit())
        };
        let looks_so = |column: &&Column| {
            column.mostly(|cell| is_wkb(cell) || cell.contains('°') || count_decimals(cell) >= 2)
                || column.name_rank.is_none()
                    && may_name_place(column.heading)
                    && column.mostly(is_code)
        };
        let has_decimal = |column: &&Column| column.mostly(|cell| count_decimals(cell) == 1);
        let halves = texts().filter(has_decimal).tuple_windows();
        let halves = halves.filter(|(one, next): &(_, _)| one.index + 1 == next.index);
        let hemispheres = others().filter(|column| column.content == Content::Hemisphere);
        let hemispheres = hemispheres.tuple_windows();
        let hemispheres = hemispheres.filter(|(one, next): &(_, _)| one.angle != next.angle);
        let column = others()
            .find(|column| column.content == Content::OtherGeometry)
            .or_else(|| texts().find(looks_so))
            .or_else(|| Some(halves.chain(hemispheres).next()?.0))?;
        Some(Fault::whole(format!(
            "column {} seems to say where the places are, as in {}, but holds no points that can \
             be read; save the coordinates in columns of their own, or name their columns",
            column.title(),
            quoted(column.cells[0]),
        )))
    }

    fn sign_of_degrees(&self, numbers: &[usize], likely: &[Vec<usize>]) -> Option<&'static str> {
        let is_certain = |column: &Column| angle_of(column.heading).is_some_and(|(_, is)| is);
        let has_hint = |&column: &usize| hints_at_degrees(self.columns[column].heading);
        let fits_globe = |&column: &usize| self.columns[column].all(|value| value.abs() <= 360.0);
        let is_in_title = self
            .titles
            .iter()
            .any(|one| first_of_both_angles(one).is_some());
        if self.options.sphere {
            Some("the headings do not say which column is the latitude")
        } else if self.columns.iter().any(is_certain) || numbers.iter().any(has_hint) {
            Some("the headings speak of degrees, but do not name one latitude and one longitude")
        } else if is_in_title && likely.iter().any(|set| set.iter().all(fits_globe)) {
            Some("a line above the data speaks of latitudes, but does not fit it as a header")
        } else {
            None
        }
    }

    /// Why three or more columns of numbers may not all be coordinates.
    fn sign_of_other_numbers(&self, numbers: &[usize]) -> Option<String> {
        if numbers.len() <= 2 {
            return None;
        }
        if self.has_header {
            return Some("the headings do not say which columns are coordinates".into());
        }
        if !self.doubts_bare_rows() {
            return None;
        }
        let columns = numbers.iter().map(|&at| &self.columns[at]).collect_vec();
        // An id in the first column may have a name after it.
        let after_id = &numbers[usize::from(numbers[0] == 0 && columns[0].is_whole())..];
        let is_scattered = after_id.iter().tuple_windows().any(|(one, next)| {
            let between = &self.columns[one + 1..*next];
            between
                .iter()
                .any(|column| column.content != Content::Empty)
        });
        let named_in = |title: &String| coordinates_among(&title.split([' ', ',']).collect_vec());
        let named = self.titles.iter().rev().find_map(named_in);
        if let Some(turned) = columns[2..].iter().find(|column| is_rotation(column))
            && !is_rotation(columns[1])
        {
            Some(format!("column {} may be a rotation", turned.title()))
        } else if is_scattered {
            Some("there is no header, and text stands between the columns of numbers".into())
        } else if !columns
            .iter()
            .map(|column| column.unit.is_some())
            .all_equal()
        {
            Some("only some of the columns of numbers have units".into())
        } else if named.is_some_and(|named| named.len() < after_id.len()) {
            Some("a line above the data names fewer coordinates than there are numbers".into())
        } else {
            None
        }
    }
}
