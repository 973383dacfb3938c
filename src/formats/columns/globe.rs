//! Finds a longitude and a latitude, with their hemispheres.

use itertools::Itertools;

use super::choice::{Chooser, doubt};
use super::contents::{Column, Content, number_in};
use crate::formats::cells::angles::{self, Angle};
use crate::formats::coordinates::Field;
use crate::formats::headings::{hints_at_degrees, may_name_hemispheres, mentions};
use crate::io::{Fault, Note};

/// Two columns repeat the same angles if they agree to this many degrees, about a kilometre. One
/// of them may be rounded to two decimals.
const SAME_ANGLE: f64 = 0.01;

impl Chooser<'_> {
    /// The longitude and the latitude, if the table says which they are.
    pub fn angles(&self) -> Result<Option<[Field; 2]>, Fault> {
        let split = self.split_angles();
        let is_piece = |column: &usize| split.as_ref().is_some_and(|one| one.holds(*column));
        let [longitudes, latitudes] = Angle::BOTH.map(|angle| {
            let columns = self.columns_of(angle).into_iter();
            columns.filter(|column| !is_piece(column)).collect_vec()
        });
        let pair = match (&longitudes[..], &latitudes[..]) {
            (&[longitude], &[latitude]) if self.belong_together(longitude, latitude) => {
                [longitude, latitude]
            }
            ([_, _, ..], [_, ..]) | ([_], [_, _, ..]) => {
                return Err(self.several_angles(&longitudes, &latitudes));
            }
            _ => match (split, self.angles_beside_hemispheres()) {
                (Some(split), _) => return Err(self.minutes_doubt(&split)),
                (None, Some(pair)) => pair,
                (None, None) => return Ok(self.angles_in_one_cell()),
            },
        };
        self.refuse_unclear_hemispheres(pair)?;
        Ok(Some(self.signed_pair(pair.map(Field::Whole))))
    }

    /// Those that may hold an angle. Text without digits, as under `long_name`, gives way.
    pub fn columns_of(&self, angle: Angle) -> Vec<usize> {
        let is_candidate = |column: &&Column| {
            column.angle == Some(angle)
                && column.content != Content::Hemisphere
                && !column.holds_places()
        };
        let has_digit = |cell: &str| cell.contains(|c: char| c.is_ascii_digit());
        let (words, others): (Vec<_>, Vec<_>) = (self.columns.iter().filter(is_candidate))
            .partition(|column| column.content == Content::Text && !column.mostly(has_digit));
        let candidates = if others.is_empty() { words } else { others };
        candidates.iter().map(|column| column.index).collect()
    }

    /// Without headings, `0.5N` may be only the seconds of an angle that starts further left.
    fn belong_together(&self, longitude: usize, latitude: usize) -> bool {
        let is_headed = |column: usize| self.columns[column].headed_angle.is_some();
        is_headed(longitude) && is_headed(latitude) || longitude.abs_diff(latitude) == 1
    }

    fn several_angles(&self, longitudes: &[usize], latitudes: &[usize]) -> Fault {
        // As many of each are paired in their order.
        let are_paired = longitudes.len() == latitudes.len();
        let pairs = longitudes.iter().enumerate().flat_map(|(at, longitude)| {
            let partners = if are_paired {
                &latitudes[at..=at]
            } else {
                latitudes
            };
            partners.iter().map(move |latitude| (longitude, latitude))
        });
        let remedies = pairs.map(|(&longitude, &latitude)| {
            let condition = format!("for {}", self.list([longitude, latitude]));
            self.on_globe(condition, &[longitude, latitude].map(Field::Whole))
        });
        doubt(
            "several headings name a latitude or a longitude",
            remedies.take(super::MOST_REMEDIES_TRIED),
        )
    }

    /// As in `0.4 N 1.5 W` or `N 0.4 W 1.5`, with a column for each word.
    fn angles_beside_hemispheres(&self) -> Option<[usize; 2]> {
        use Content::{Degrees, Hemisphere, Number};
        self.columns.windows(4).find_map(|run| {
            let (number, letter) = match [0, 1, 2, 3].map(|at| run[at].content) {
                [Number | Degrees, Hemisphere, Number | Degrees, Hemisphere] => (0, 1),
                [Hemisphere, Number | Degrees, Hemisphere, Number | Degrees] => (1, 0),
                _ => return None,
            };
            let (first, second) = (run[number].index, run[number + 2].index);
            match (run[letter].angle?, run[letter + 2].angle?) {
                (Angle::Longitude, Angle::Latitude) => Some([first, second]),
                (Angle::Latitude, Angle::Longitude) => Some([second, first]),
                _ => None,
            }
        })
    }

    fn hemispheres(&self, angle: Angle) -> impl Iterator<Item = &Column<'_>> {
        let columns = self.columns.iter();
        columns.filter(move |one| one.content == Content::Hemisphere && one.angle == Some(angle))
    }

    /// The nearest column of hemispheres, for an angle that has none of its own.
    fn hemisphere_for(&self, field: &Field, angle: Angle) -> Option<&Column<'_>> {
        let last = &self.columns[*field.columns().last()?];
        let is_lettered = |cell: &str| angles::parse(cell).is_some_and(|one| one.kind.is_some());
        let has_own = last.content == Content::Hemisphere
            || last.mostly(is_lettered)
            || self.column_of(field).mostly(is_lettered);
        if has_own || matches!(field, Field::Inside { .. }) {
            return None;
        }
        let is_signed = self.column_of(field).values.iter().any(|&one| one < 0.0);
        self.hemispheres(angle)
            .filter(|column| !is_signed || may_name_hemispheres(column.heading))
            .min_by_key(|column| (column.index.abs_diff(last.index), column.index < last.index))
    }

    /// A lone column of N and S may as well tell the side of a street.
    fn is_surely_hemisphere(&self, column: &Column, angle: Angle) -> bool {
        may_name_hemispheres(column.heading) || self.hemispheres(angle.other()).next().is_some()
    }

    /// The field with its column of hemispheres, if it surely has one.
    pub fn signed(&self, field: &Field, angle: Angle) -> Field {
        match self.hemisphere_for(field, angle) {
            Some(column) if self.is_surely_hemisphere(column, angle) => {
                Field::Joined([field.columns(), &[column.index]].concat())
            }
            _ => field.clone(),
        }
    }

    fn signed_pair(&self, pair: [Field; 2]) -> [Field; 2] {
        [0, 1].map(|axis| self.signed(&pair[axis], Angle::BOTH[axis]))
    }

    fn refuse_unclear_hemispheres(&self, pair: [usize; 2]) -> Result<(), Fault> {
        let unsigned = pair.map(Field::Whole);
        for (axis, angle) in Angle::BOTH.into_iter().enumerate() {
            let Some(column) = self.hemisphere_for(&unsigned[axis], angle) else {
                continue;
            };
            let changes_sign = |cell: &&str| angles::hemisphere(cell) == Some((angle, -1.0));
            if !self.is_surely_hemisphere(column, angle) && column.cells.iter().any(changes_sign) {
                let mut signed = unsigned.clone();
                signed[axis] = Field::Joined(vec![pair[axis], column.index]);
                let (title, angle) = (column.title(), angle.name());
                return Err(doubt(
                    format!("is column {title} the hemisphere of the {angle}?"),
                    [
                        self.on_globe("if it is", &signed),
                        self.on_globe("if not", &unsigned),
                    ],
                ));
            }
        }
        Ok(())
    }

    /// Whether x and y only repeat the longitude and the latitude, as a GIS writes them.
    pub fn repeats(&self, axes: &[usize], angles: &[Field; 2]) -> bool {
        let repeats = |axis: usize, field: &Field| {
            let part = match *field {
                Field::Inside { part, .. } => part,
                _ => 0,
            };
            let cells = self.column_of(field).cells.iter();
            let mut pairs = cells.zip(&self.columns[axis].values).peekable();
            let is_close = |(cell, own): (&&str, &f64)| {
                number_in(cell, part).is_some_and(|angle| (angle - own).abs() <= SAME_ANGLE)
            };
            pairs.peek().is_some() && pairs.all(is_close)
        };
        repeats(axes[0], &angles[0]) && repeats(axes[1], &angles[1])
    }

    /// Refuses fields that cannot be a longitude and then a latitude, in degrees.
    pub fn require_degrees(&self, fields: &[Field]) -> Result<(), Fault> {
        let cause = "a place on the sphere has two columns: the longitude, and then the latitude";
        let [first, second] = fields else {
            return Err(Fault::whole(cause));
        };
        if self.angle_in(first) == Some(Angle::Latitude)
            || self.angle_in(second) == Some(Angle::Longitude)
        {
            let swapped = [second.clone(), first.clone()];
            return Err(doubt(cause, [self.on_globe("for that order", &swapped)]));
        }
        let is_radians = |field| mentions(self.column_of(field).heading, "rad radian radians");
        if fields.iter().any(is_radians) {
            return Err(Fault::whole(
                "the angles are in radians; save them in degrees",
            ));
        }
        Ok(())
    }

    /// The angle that a field's heading or cells say it holds.
    fn angle_in(&self, field: &Field) -> Option<Angle> {
        let angle = self.column_of(field).angle?;
        match field {
            Field::Inside { part: 1, .. } => Some(angle.other()),
            _ => Some(angle),
        }
    }

    /// The note for degrees that are read as a plane.
    pub fn flattened_degrees(&self, fields: &[Field]) -> Option<Note> {
        let is_degrees = |field: &Field| {
            let column = self.column_of(field);
            self.angle_in(field) == Some(Angle::Latitude)
                || column.content == Content::Degrees
                || hints_at_degrees(column.heading)
        };
        if !fields.iter().any(is_degrees) {
            return None;
        }
        let (first, second) = (fields[0].clone(), fields[1].clone());
        let condition = "for great-circle distances";
        let remedies = match (self.angle_in(&first), self.angle_in(&second)) {
            (Some(Angle::Latitude), _) => vec![self.on_globe(condition, &[second, first])],
            (_, Some(Angle::Latitude)) => vec![self.on_globe(condition, &[first, second])],
            _ => self.globe_remedies(&first, &second),
        };
        Some(Note {
            text: "the degrees are taken as a plane".into(),
            remedies,
        })
    }
}
