//! The columns that the user names.

use itertools::Itertools;

use super::choice::{Chooser, Ground, Pick};
use crate::formats::cells::angles::Angle;
use crate::formats::coordinates::Field;
use crate::formats::labels::comparable;
use crate::io::Fault;
use crate::text::quoted;

impl Chooser<'_> {
    /// The columns with this heading, in any case.
    pub fn with_heading(&self, wanted: &str) -> impl Iterator<Item = usize> {
        let plain = |text: &str| comparable(&text.trim().to_lowercase()).into_owned();
        let wanted = plain(wanted);
        let columns = self.columns.iter();
        columns.positions(move |column| self.has_header && plain(column.heading) == wanted)
    }

    /// By its heading, or else by its number from 1.
    fn find(&self, wanted: &str) -> Result<usize, Fault> {
        let count = self.columns.len();
        match (
            self.with_heading(wanted).next(),
            wanted.trim().parse::<usize>(),
        ) {
            (Some(column), _) => Ok(column),
            (None, Ok(number)) if (1..=count).contains(&number) => Ok(number - 1),
            _ => Err(Fault::whole(format!(
                "no column {}: there are {count}, counted from 1",
                quoted(wanted)
            ))),
        }
    }

    pub fn given_name(&self) -> Result<Option<usize>, Fault> {
        let wanted = self.options.name_column.as_deref();
        wanted.map(|wanted| self.find(wanted)).transpose()
    }

    /// Undoes [`Field::spelled`]. A heading may itself hold a `:` or a `+`.
    fn field(&self, wanted: &str) -> Result<Field, Fault> {
        let unknown = match self.find(wanted) {
            Ok(column) => return Ok(Field::Whole(column)),
            Err(unknown) => unknown,
        };
        if let Some((column, part)) = wanted.rsplit_once(':')
            && let Ok(part @ 1..=3) = part.trim().parse::<usize>()
        {
            let (column, part) = (self.find(column)?, part - 1);
            return Ok(Field::Inside { column, part });
        }
        match wanted.contains('+') {
            true => Ok(Field::Joined(
                wanted.split('+').map(|one| self.find(one)).try_collect()?,
            )),
            false => Err(unknown),
        }
    }

    pub fn given_columns(&self) -> Result<Pick, Fault> {
        let wanted = self.options.columns.iter();
        let fields: Vec<Field> = wanted.map(|one| self.field(one)).try_collect()?;
        let fields = match &fields[..] {
            &[Field::Whole(column)] if self.columns[column].holds_places() => {
                self.inside_given(column)?
            }
            [first, second] => {
                self.refuse_degrees_without_minutes(&fields)?;
                let signed = |field: &Field, on_sphere: Angle| {
                    let angle = match self.options.sphere {
                        true => Some(on_sphere),
                        false => self.column_of(field).headed_angle,
                    };
                    angle.map_or(field.clone(), |angle| self.signed(field, angle))
                };
                vec![
                    signed(first, Angle::Longitude),
                    signed(second, Angle::Latitude),
                ]
            }
            _ => fields,
        };
        Ok(Pick::new(fields, Ground::Given))
    }
}
