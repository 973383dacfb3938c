//! Reading and validating case files. docs/prover.md has the format.

use std::path::Path;

use itertools::Itertools;
use serde::Deserialize;
use toml::Spanned;

use super::Family;
use crate::geometry::Edge;
use crate::io::{Fault, FileError, Files, line_of};
use crate::proof::wiring::Wiring;
use crate::text::quoted;

const VERSION: i64 = 1;
const MAX_BYTES: usize = 1 << 20;
const MAX_POINTS: usize = 11;
const MAX_CROSSING_EDGES: usize = 6;
const MAX_X: i32 = 100;
const MAX_ORDERINGS: usize = 20_000;

type NamedEdges = Spanned<Vec<Spanned<Vec<String>>>>;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct CaseFile {
    version: Spanned<i64>,
    n_left: Spanned<usize>,
    n_right: Spanned<usize>,
    points: Spanned<Vec<Spanned<NamedPoint>>>,
    crossing_edges: NamedEdges,
    paths: NamedEdges,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct NamedPoint {
    name: String,
    x: Vec<i32>,
}

pub fn read(files: &Files, path: &Path) -> Result<Family, FileError> {
    files.read_text(path, MAX_BYTES, None, |text| parse(&text.into_string()?))
}

pub fn parse(text: &str) -> Result<Family, Fault> {
    // Text that was pasted from a page or a document has these in place of blanks.
    let blanked = text.replace(
        ['\u{a0}', '\u{202f}', '\u{2007}', '\u{2009}', '\u{3000}'],
        " ",
    );
    let read = |text| toml::from_str::<CaseFile>(text).map(|file| (file, text));
    let (file, text) = read(text)
        .or_else(|_| read(&blanked))
        .map_err(|error| Fault {
            line: error.span().map(|span| line_of(&blanked, span.start)),
            ..Fault::whole(in_plain_words(error.message()))
        })?;
    file.validate()
        .map_err(|(offset, cause)| Fault::at(line_of(text, offset), cause))
}

/// The parser names the types that it expected as Rust does.
fn in_plain_words(message: &str) -> String {
    let Some((found, expected)) = message
        .rsplit_once(", expected ")
        .filter(|_| message.starts_with("invalid "))
    else {
        return message.into();
    };
    let expected = match expected {
        "usize" => "a count",
        "i32" | "i64" => "a small whole number",
        "a sequence" => "a list in brackets",
        _ if expected.starts_with("struct ") => "a point, as { name = …, x = […] }",
        other => other,
    };
    let found = [" as i128", " as u128"]
        .iter()
        .fold(found.to_owned(), |found, suffix| found.replace(suffix, ""));
    format!(
        "{}, expected {expected}",
        found
            .replace("type: sequence", "type: list")
            .replace("type: map", "type: table")
    )
}

/// A byte offset and a cause.
type Complaint = (usize, String);

fn require<T>(
    holds: bool,
    place: &Spanned<T>,
    cause: impl FnOnce() -> String,
) -> Result<(), Complaint> {
    if holds {
        Ok(())
    } else {
        Err((place.span().start, cause()))
    }
}

impl CaseFile {
    fn validate(&self) -> Result<Family, Complaint> {
        require(*self.version.get_ref() == VERSION, &self.version, || {
            format!("unknown version; this program reads version {VERSION}")
        })?;
        self.validate_points()?;
        let allowed_x: Vec<Vec<i32>> = self.points().map(|point| point.x.clone()).collect();
        let n_left = allowed_x.iter().filter(|allowed| allowed[0] < 0).count();
        let n_right = allowed_x.len() - n_left;
        for (stated, actual, side) in [
            (&self.n_left, n_left, "left"),
            (&self.n_right, n_right, "right"),
        ] {
            require(*stated.get_ref() == actual, stated, || {
                format!(
                    "n_{side} is {}, but {actual} points lie {side} of x = -1/2",
                    stated.get_ref()
                )
            })?;
        }
        let wiring = self.wiring()?;
        let orderings =
            orderings(&allowed_x).map_err(|cause| (self.points.span().start, cause.to_string()))?;
        let names = self.points().map(|point| point.name.clone()).collect();
        Ok(Family {
            n_left,
            n_right,
            names,
            allowed_x,
            wiring,
            orderings,
        })
    }

    fn points(&self) -> impl Iterator<Item = &NamedPoint> {
        self.points.get_ref().iter().map(Spanned::get_ref)
    }

    fn validate_points(&self) -> Result<(), Complaint> {
        require(
            (3..=MAX_POINTS).contains(&self.points().count()),
            &self.points,
            || format!("a family has 3 to {MAX_POINTS} points"),
        )?;
        for (index, place) in self.points.get_ref().iter().enumerate() {
            let NamedPoint { name, x } = place.get_ref();
            let check = |holds: bool, cause: &str| {
                require(holds, place, || format!("point {} {cause}", quoted(name)))
            };
            check(
                !name.is_empty() && !name.contains(char::is_control),
                "needs a printable name",
            )?;
            check(
                self.points().take(index).all(|other| other.name != *name),
                "is defined twice",
            )?;
            check(!x.is_empty(), "has no x-coordinate")?;
            check(
                x.iter().all(|x| (-MAX_X..=MAX_X).contains(x)),
                &format!("has an x past the limit of ±{MAX_X}"),
            )?;
            check(x.iter().all_unique(), "lists an x-coordinate twice")?;
            check(
                x.iter().map(|&x| x < 0).all_equal(),
                "may lie on both sides of x = -1/2",
            )?;
        }
        Ok(())
    }

    /// Resolves the names, and checks that every edge crosses the separator or that none does.
    fn edges(&self, edges: &NamedEdges, must_cross: bool) -> Result<Vec<Edge>, Complaint> {
        let resolve = |edge: &Spanned<Vec<String>>| {
            require(edge.get_ref().len() == 2, edge, || {
                "expected a pair of point names".into()
            })?;
            let [p, q] = [0, 1].map(|end| {
                let name = &edge.get_ref()[end];
                (self.points().find_position(|point| point.name == *name))
                    .ok_or_else(|| (edge.span().start, format!("unknown point {}", quoted(name))))
            });
            let ((p, from), (q, to)) = (p?, q?);
            let ends = || format!("{} and {}", quoted(&from.name), quoted(&to.name));
            require(p != q, edge, || format!("{} are the same point", ends()))?;
            require(
                ((from.x[0] < 0) != (to.x[0] < 0)) == must_cross,
                edge,
                || match must_cross {
                    true => format!("the edge between {} does not cross x = -1/2", ends()),
                    false => format!("the path between {} crosses x = -1/2", ends()),
                },
            )?;
            Ok((p, q))
        };
        edges.get_ref().iter().map(resolve).collect()
    }

    fn wiring(&self) -> Result<Wiring, Complaint> {
        require(
            self.crossing_edges.get_ref().len() <= MAX_CROSSING_EDGES,
            &self.crossing_edges,
            || format!("past the limit of {MAX_CROSSING_EDGES} crossing edges"),
        )?;
        let crossing_edges = self.edges(&self.crossing_edges, true)?;
        let mut paths = self.edges(&self.paths, false)?;
        for (index, place) in self.points.get_ref().iter().enumerate() {
            let degree = |edges: &[Edge]| {
                edges
                    .iter()
                    .filter(|&&(p, q)| p == index || q == index)
                    .count()
            };
            let degrees = (degree(&crossing_edges), degree(&paths));
            require(matches!(degrees, (2, 0) | (1, 1)), place, || {
                format!(
                    "F with Ẽ is not one tour: point {} ends {} crossing edges and {} paths, \
                     but needs two edges, or one of each",
                    quoted(&place.get_ref().name),
                    degrees.0,
                    degrees.1
                )
            })?;
            if degrees == (2, 0) {
                paths.push((index, index));
            }
        }
        let wiring = Wiring {
            crossing_edges,
            paths,
        };
        require(wiring.is_one_tour(), &self.crossing_edges, || {
            "F with Ẽ is not one tour: it falls into several cycles".into()
        })?;
        Ok(wiring)
    }
}

#[derive(Debug, thiserror::Error)]
enum NoOrderings {
    #[error("past the limit of {MAX_ORDERINGS} orderings")]
    TooMany,
    #[error("the points cannot all take distinct x-coordinates")]
    Impossible,
}

/// Assigns the most constrained points first, so that dead ends do not count against the limit.
fn orderings(allowed_x: &[Vec<i32>]) -> Result<Vec<Vec<i32>>, NoOrderings> {
    let mut partial: Vec<Vec<i32>> = vec![vec![i32::MAX; allowed_x.len()]];
    for (point, allowed) in allowed_x
        .iter()
        .enumerate()
        .sorted_by_key(|(_, allowed)| allowed.len())
    {
        let extended = (partial.iter().cartesian_product(allowed))
            .filter(|(taken, x)| !taken.contains(x))
            .map(|(taken, &x)| [&taken[..point], &[x], &taken[point + 1..]].concat());
        partial = extended.take(MAX_ORDERINGS + 1).collect();
        if partial.len() > MAX_ORDERINGS {
            return Err(NoOrderings::TooMany);
        }
    }
    if partial.is_empty() {
        return Err(NoOrderings::Impossible);
    }
    Ok(partial)
}
