//! Columns that hold a whole place in each cell.

use itertools::Itertools;

use super::choice::{Chooser, Ground, Pick, doubt};
use super::contents::{Column, Content, number_in};
use crate::formats::cells::angles::Angle;
use crate::formats::cells::places;
use crate::formats::coordinates::Field;
use crate::io::{Fault, Note, Remedy, Setting};

/// Every coordinate of the column's places, in their order.
fn inside(column: &Column) -> Vec<Field> {
    let first = column.cells.iter().find_map(|cell| places::parse(cell));
    let count = first.map_or(2, |place| place.parts.len());
    let column = column.index;
    (0..count)
        .map(|part| Field::Inside { column, part })
        .collect()
}

/// The longitude and the latitude. WKT has them in this order.
fn angles_inside(column: &Column) -> [Field; 2] {
    let parts = match column.angle {
        Some(Angle::Latitude) => [1, 0],
        _ => [0, 1],
    };
    let column = column.index;
    parts.map(|part| Field::Inside { column, part })
}

fn numbers<'a>(column: &'a Column, part: usize) -> impl Iterator<Item = f64> + 'a {
    let cells = column.cells.iter();
    cells.filter_map(move |cell| number_in(cell, part))
}

/// Whether the places may be degrees with a height, which must not count as a third coordinate.
fn may_be_degrees_and_height(column: &Column) -> bool {
    numbers(column, 0).all(|longitude| longitude.abs() <= 180.0)
        && numbers(column, 1).all(|latitude| latitude.abs() <= 90.0)
        && !column.is_whole()
        && !numbers(column, 2).all_equal()
}

impl Chooser<'_> {
    /// The columns of places. WKT is clearer than a pair, which is then left aside.
    fn columns_of_places(&self) -> Vec<&Column<'_>> {
        let all = self.columns.iter().filter(|column| column.holds_places());
        all.min_set_by_key(|column| (column.angle.is_none(), column.content))
    }

    /// The places of the one column that says that it holds degrees, and in which order.
    pub fn angles_in_one_cell(&self) -> Option<[Field; 2]> {
        match self.columns_of_places()[..] {
            [column] if column.angle.is_some() => Some(angles_inside(column)),
            _ => None,
        }
    }

    pub fn places_in_one_cell(&self) -> Result<Option<Pick>, Fault> {
        let column = match self.columns_of_places()[..] {
            [] => return Ok(None),
            [column] => column,
            ref several => return Err(self.several_places(several)),
        };
        if column.content == Content::Pair {
            return Err(self.unknown_order(column));
        }
        if self.options.sphere {
            return Ok(Some(Pick::new(angles_inside(column), Ground::Geometry)));
        }
        let fields = inside(column);
        let if_degrees = Remedy::new("if they are degrees", [Setting::Sphere]);
        if fields.len() == 3 && may_be_degrees_and_height(column) {
            return Err(doubt(
                format!("the points of column {} have a z", column.title()),
                [
                    if_degrees,
                    self.in_plane("for a plane", &fields[..2]),
                    self.in_plane("if z is a third coordinate", &fields),
                ],
            ));
        }
        let mut pick = Pick::new(fields, Ground::Geometry);
        pick.notes.push(Note {
            text: "WKT does not name its units, so the points were read as a plane".into(),
            remedies: vec![if_degrees],
        });
        pick.notes.extend(self.unused_numbers(&pick.fields));
        Ok(Some(pick))
    }

    /// The fields of a column of places that the user names.
    pub fn inside_given(&self, column: usize) -> Result<Vec<Field>, Fault> {
        let column = &self.columns[column];
        if !self.options.sphere {
            return Ok(inside(column));
        }
        match column.content == Content::Pair && column.angle.is_none() {
            true => Err(self.unknown_order(column)),
            false => Ok(angles_inside(column).into()),
        }
    }

    fn unknown_order(&self, column: &Column) -> Fault {
        let fields = inside(column);
        let mut remedies = Vec::from(self.in_either_order(&fields[0], &fields[1]));
        remedies.push(self.in_plane("if they are no degrees", &[Field::Whole(column.index)]));
        let title = column.title();
        let cause = format!("column {title} holds places, but does not say what its numbers are");
        doubt(cause, remedies)
    }

    fn several_places(&self, columns: &[&Column]) -> Fault {
        let mut remedies = Vec::new();
        for column in columns.iter().take(super::MOST_REMEDIES_OFFERED) {
            let (condition, field) = (
                format!("for column {}", column.title()),
                [Field::Whole(column.index)],
            );
            if column.content == Content::Pair && column.angle.is_none() {
                for mut remedy in self.unknown_order(column).remedies {
                    remedy.condition = format!("{condition}, {}", remedy.condition);
                    remedies.push(remedy);
                }
            } else if self.options.sphere || column.angle.is_some() {
                remedies.push(self.on_globe(condition, &field));
            } else {
                remedies.push(self.in_plane(condition, &field));
            }
        }
        let listed = self.list(columns.iter().map(|column| column.index));
        doubt(format!("{listed} each hold places"), remedies)
    }
}
