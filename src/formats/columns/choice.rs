//! Step 3: chooses the columns of the coordinates and of the names, or says what is in doubt.
//!
//! The first of these that a table has is taken:
//!
//! 1. the columns that the user gives (`given.rs`);
//! 2. a longitude and a latitude (`globe.rs`), or clear x and y headings (`plane.rs`);
//! 3. places in one cell (`one_cell.rs`);
//! 4. its only numbers, if nothing else in it looks like a place (`bare.rs`).

use itertools::Itertools;

use super::contents::{Column, Content};
use crate::formats::ReadOptions;
use crate::formats::cells::angles::Angle;
use crate::formats::cells::places;
use crate::formats::coordinates::{CoordinateReader, Field, Notation, PlaceForm};
use crate::formats::headings;
use crate::geometry::{InvalidPointsKind, MAX_DIMENSION};
use crate::io::{Fault, Note, Remedy, Setting};

/// Why some columns were chosen.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Ground {
    /// The user named them.
    Given,
    /// The headings or the cells say that they are a longitude and a latitude.
    Angles,
    /// They are headed x and y.
    Axes,
    /// They hold points in WKT.
    Geometry,
    /// They are the table's only numbers.
    OnlyNumbers,
}

/// What one of the rules proposes.
pub struct Pick {
    pub fields: Vec<Field>,
    pub ground: Ground,
    pub notes: Vec<Note>,
}

impl Pick {
    pub fn new(fields: impl Into<Vec<Field>>, ground: Ground) -> Self {
        Self {
            fields: fields.into(),
            ground,
            notes: Vec::new(),
        }
    }
}

#[derive(Debug)]
pub struct Chosen {
    /// Two or more.
    pub coordinates: Vec<CoordinateReader>,
    pub name: Option<usize>,
    /// The coordinates are a longitude and a latitude.
    pub is_spherical: bool,
    pub ground: Ground,
    pub notes: Vec<Note>,
}

/// What the choice goes by. Its faults have no line, and their remedies are yet to be tried.
pub struct Chooser<'a> {
    pub columns: &'a [Column<'a>],
    pub titles: &'a [String],
    pub has_header: bool,
    pub options: &'a ReadOptions,
}

pub fn whole(columns: &[usize]) -> Vec<Field> {
    columns.iter().map(|&column| Field::Whole(column)).collect()
}

pub fn doubt(cause: impl Into<String>, remedies: impl IntoIterator<Item = Remedy>) -> Fault {
    Fault {
        remedies: remedies.into_iter().collect(),
        ..Fault::whole(cause)
    }
}

impl Chooser<'_> {
    pub fn choose(&self) -> Result<Chosen, Fault> {
        let given_name = self.given_name()?;
        let mut pick = match self.options.columns.is_empty() {
            true => self.pick()?,
            false => self.given_columns()?,
        };
        if pick.fields.len() < 2 || !pick.fields.iter().all_unique() {
            return Err(Fault::whole(
                "a point needs two or more coordinates, in different columns",
            ));
        }
        if pick.fields.len() > MAX_DIMENSION {
            return Err(Fault::whole(InvalidPointsKind::Dimension.to_string()));
        }
        let is_spherical = pick.ground == Ground::Angles || self.options.sphere;
        if is_spherical {
            self.require_degrees(&pick.fields)?;
        } else {
            pick.notes.extend(self.flattened_degrees(&pick.fields));
        }
        let mut coordinates = Vec::new();
        for (axis, field) in pick.fields.iter().enumerate() {
            let angle = is_spherical.then(|| Angle::BOTH[axis]);
            coordinates.push(self.reader(field, angle, pick.ground));
        }
        pick.notes
            .extend(self.unify_units(&mut coordinates, pick.ground)?);
        Ok(Chosen {
            name: given_name.or_else(|| self.name(&pick.fields)),
            coordinates,
            is_spherical,
            ground: pick.ground,
            notes: pick.notes,
        })
    }

    fn pick(&self) -> Result<Pick, Fault> {
        match (self.axes(), self.angles()) {
            (Ok(Some(axes)), angles) => self.axes_or_angles(&axes, angles),
            (Err(mut unclear), Ok(Some(angles))) if !self.options.sphere => {
                let remedy = self.on_globe("for the places on the globe", &angles);
                unclear.remedies.insert(0, remedy);
                Err(unclear)
            }
            (_, Ok(Some(angles))) => Ok(Pick::new(angles, Ground::Angles)),
            (Err(fault), _) | (_, Err(fault)) => Err(fault),
            (Ok(None), Ok(None)) => match self.places_in_one_cell()? {
                Some(pick) => Ok(pick),
                None => self.only_numbers(),
            },
        }
    }

    /// For a table with x and y, which may have a longitude and a latitude as well.
    fn axes_or_angles(
        &self,
        axes: &[usize],
        angles: Result<Option<[Field; 2]>, Fault>,
    ) -> Result<Pick, Fault> {
        let in_plane = self.in_plane("for the plane of x and y", &whole(axes));
        let angles = match angles {
            Ok(Some(angles)) => angles,
            // Numbers that only look like minutes weigh less than clear headings do.
            Err(mut unclear) if self.columns.iter().any(|one| one.headed_angle.is_some()) => {
                unclear.remedies.push(in_plane);
                return Err(unclear);
            }
            Ok(None) | Err(_) => return self.pick_axes(axes),
        };
        if self.options.sphere || self.repeats(axes, &angles) {
            return Ok(Pick::new(angles, Ground::Angles));
        }
        let on_globe = self.on_globe("for the places on the globe", &angles);
        if self.column_of(&angles[0]).content == Content::Number {
            let cause = "the table has both x and y, and a longitude and a latitude";
            return Err(doubt(cause, [on_globe, in_plane]));
        }
        // Degrees that are written for people only accompany the x and y.
        let mut pick = self.pick_axes(axes)?;
        pick.notes.push(Note {
            text: "x and y were read as a plane".into(),
            remedies: vec![on_globe],
        });
        Ok(pick)
    }

    /// `angle` is given for a coordinate on the sphere.
    fn reader(&self, field: &Field, angle: Option<Angle>, ground: Ground) -> CoordinateReader {
        let column = self.column_of(field);
        let is_length = matches!(field, Field::Whole(_))
            && column.angle.is_none()
            && column.content != Content::Degrees;
        let notation = match field {
            _ if angle.is_some() => Notation::Degrees(angle),
            _ if is_length => Notation::Length {
                unit: column.unit,
                is_in_heading: headings::unit_of(column.heading).is_some(),
            },
            _ => Notation::Degrees(None),
        };
        let first_place = column.cells.iter().find_map(|cell| places::parse(cell));
        let ignores_heights = angle.is_some() || ground == Ground::Given;
        let form = first_place.map(|place| PlaceForm {
            srid: place.srid,
            parts: (!ignores_heights).then_some(place.parts.len()),
        });
        CoordinateReader {
            field: field.clone(),
            notation,
            form: form.unwrap_or_default(),
            factor: 1.0,
        }
    }

    /// The column of names, among those that the coordinates leave.
    fn name(&self, fields: &[Field]) -> Option<usize> {
        let is_free = |column: &&Column| {
            let is_used = |field: &Field| field.columns().contains(&column.index);
            let holds_nothing_else = !column.holds_places()
                && !matches!(column.content, Content::Empty | Content::OtherGeometry);
            holds_nothing_else && !fields.iter().any(is_used)
        };
        let free = || self.columns.iter().filter(is_free);
        let by_heading = free()
            .filter(|column| column.name_rank.is_some())
            .min_by_key(|column| column.name_rank);
        let first_text = free().find(|column| column.content != Content::Number);
        let leading_ids = free().find(|column| column.index == 0 && !self.has_header);
        Some(by_heading.or(first_text).or(leading_ids)?.index)
    }

    /// The field's first column.
    pub fn column_of(&self, field: &Field) -> &Column<'_> {
        &self.columns[field.columns()[0]]
    }

    /// As in `column 3` or `columns 2 "x", 3 "y"`.
    pub fn list(&self, columns: impl IntoIterator<Item = usize>) -> String {
        let columns = columns.into_iter().unique().collect_vec();
        let mut titles = columns.iter().map(|&at| self.columns[at].title());
        let listed = titles.by_ref().take(MAX_DIMENSION).join(", ");
        match (columns.len(), titles.len()) {
            (1, _) => format!("column {listed}"),
            (_, 0) => format!("columns {listed}"),
            (_, more) => format!("columns {listed} and {more} more"),
        }
    }

    pub fn list_fields(&self, fields: &[Field]) -> String {
        self.list(fields.iter().flat_map(Field::columns).copied())
    }

    /// A column's heading if that picks it out, and else its number from 1.
    pub fn key(&self, column: usize) -> String {
        let heading = self.columns[column].heading;
        match !heading.is_empty() && self.with_heading(heading).eq([column]) {
            true => heading.into(),
            false => (column + 1).to_string(),
        }
    }

    /// Names the columns by headings that are safe to type, or else by numbers.
    pub fn setting(&self, fields: &[Field]) -> Setting {
        let word = |column: usize| {
            let key = self.key(column);
            match key.chars().all(|c| c.is_ascii_alphanumeric() || c == '_') {
                true => key,
                false => (column + 1).to_string(),
            }
        };
        // One field too many is enough for the setting to be refused.
        let fields = fields.iter().take(MAX_DIMENSION + 1);
        Setting::Columns(fields.map(|field| field.spelled(word)).collect())
    }

    pub fn in_plane(&self, condition: impl Into<String>, fields: &[Field]) -> Remedy {
        Remedy::new(condition, [self.setting(fields)])
    }

    /// `fields` are the longitude and the latitude.
    pub fn on_globe(&self, condition: impl Into<String>, fields: &[Field]) -> Remedy {
        Remedy::new(condition, [Setting::Sphere, self.setting(fields)])
    }

    /// For two angles in an order that is not known. Most files have the latitude first.
    pub fn in_either_order(&self, first: &Field, second: &Field) -> [Remedy; 2] {
        let (first, second) = (first.clone(), second.clone());
        [
            self.on_globe(
                "if the latitude comes first",
                &[second.clone(), first.clone()],
            ),
            self.on_globe("if the longitude comes first", &[first, second]),
        ]
    }
}
