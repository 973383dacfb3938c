//! Cases and trees as the terms of proofs/coq/checker/ and proofs/coq/cylinder_checker/.

use std::collections::{BTreeMap, HashMap};

use super::points::{CasePoints, integers};
use crate::proof::kernel::certificate::read::Reader;
use crate::proof::kernel::certificate::{Broken, Claim, GAP, Rule, Step, Ticks, require};
use crate::proof::kernel::checker::cases;

pub struct Translation {
    pub claim: Claim,
    pub names: Abbreviations,
    /// The cases, by the slots of their left side.
    pub groups: BTreeMap<String, Vec<String>>,
}

/// Coq takes longer to read a term than to check it, so each leaf and split is spelled out only
/// once.
#[derive(Default)]
pub struct Abbreviations {
    pub definitions: String,
    by_term: HashMap<String, String>,
}

impl Abbreviations {
    fn name(&mut self, kind: &str, term: String) -> &str {
        let number = self.by_term.len();
        self.by_term.entry(term).or_insert_with_key(|term| {
            self.definitions += &format!("Definition {kind}{number} := {term}.\n");
            format!("{kind}{number}")
        })
    }
}

pub fn translate(reader: &mut Reader) -> Result<Translation, Broken> {
    let (claim, grid) = reader.header()?;
    let known = cases::derive(claim.tonicity);
    let mut translation = Translation {
        claim,
        names: Abbreviations::default(),
        groups: BTreeMap::new(),
    };
    loop {
        let name = match reader.step(grid)? {
            Step::End => break,
            Step::Case(name) => name,
            _ => return Err((Rule::Tree, "a node where no box is left to prove".into())),
        };
        let unknown = || (Rule::Case, format!("{name:?} is no case of this claim"));
        let points = CasePoints::new(known.get(name).ok_or_else(unknown)?);
        let term = case(&points, reader, grid, &mut translation)?;
        translation
            .groups
            .entry(points.left_slots())
            .or_default()
            .push(term);
    }
    require(reader.words()?.is_empty(), Rule::End, "text after `end`")?;
    Ok(translation)
}

fn common_divisor(a: i128, b: i128) -> i128 {
    if b == 0 { a } else { common_divisor(b, a % b) }
}

/// A node of a tree, before its case's unit is known.
enum Translated {
    Mirror(usize),
    /// In a strip the value counts in half ticks, and a height from the middle. In a cylinder it
    /// counts in ticks.
    Split(String, i128),
    Leaf(String),
}

/// Reads one tree, in preorder.
fn nodes(points: &CasePoints, reader: &mut Reader, grid: Ticks) -> Result<Vec<Translated>, Broken> {
    let (mut nodes, mut open_boxes) = (Vec::new(), 1_usize);
    while open_boxes > 0 {
        let node = match reader.step(grid)? {
            Step::Mirror(variable) => {
                require(variable < GAP, Rule::Mirror, "it needs a y")?;
                Translated::Mirror(points.number(variable, Rule::Mirror)?)
            }
            Step::Split(variable, at) => {
                let origin = if variable < GAP { i128::from(grid) } else { 0 };
                Translated::Split(
                    points.variable(variable, Rule::Split)?,
                    2 * i128::from(at) - origin,
                )
            }
            Step::Leaf(leaf) => Translated::Leaf(points.leaf(&leaf)?),
            Step::SplitLink(link, at) => Translated::Split(points.link(link)?, at.into()),
            Step::Mean(mean) => Translated::Leaf(points.mean(&mean)),
            Step::Case(_) | Step::FirstBox(_) | Step::End => {
                return Err((Rule::Tree, "a box of the case above has no proof".into()));
            }
        };
        match node {
            Translated::Mirror(_) => {}
            Translated::Split(..) => open_boxes += 1,
            Translated::Leaf(_) => open_boxes -= 1,
        }
        nodes.push(node);
    }
    Ok(nodes)
}

/// The upper ends of the first box of a case in a cylinder.
fn upper_ends(reader: &mut Reader, grid: Ticks) -> Result<Vec<i128>, Broken> {
    match reader.step(grid)? {
        Step::FirstBox(ends) => Ok(ends.map(i128::from).into()),
        _ => Err((Rule::Box, "a case must start with its box".into())),
    }
}

/// Each case gets the coarsest grid that holds its values: Coq's integers are lists of bits.
fn case(
    points: &CasePoints,
    reader: &mut Reader,
    grid: Ticks,
    Translation { claim, names, .. }: &mut Translation,
) -> Result<String, Broken> {
    let ends = if claim.cylinder {
        upper_ends(reader, grid)?
    } else {
        Vec::new()
    };
    let nodes = nodes(points, reader, grid)?;
    let splits = nodes.iter().filter_map(|node| match node {
        Translated::Split(_, value) => Some(value.abs()),
        _ => None,
    });
    let unit = splits
        .chain(ends.iter().copied())
        .fold(i128::from(grid), common_divisor);
    let rights = names.name("rights", points.right_slots());
    let mut term = format!("Case {rights} {}", i128::from(grid) / unit);
    if claim.cylinder {
        term.extend([" ", &integers(ends.iter().map(|end| end / unit))]);
    }
    Ok(term + &tree(nodes, unit, names))
}

fn tree(nodes: Vec<Translated>, unit: i128, names: &mut Abbreviations) -> String {
    let mut term = String::new();
    // For each open parenthesis, the subtrees that it still awaits.
    let mut awaited: Vec<u8> = Vec::new();
    for node in nodes {
        match node {
            Translated::Mirror(point) => {
                term += &format!(" (Mirror {point}");
                awaited.push(1);
            }
            Translated::Split(variable, value) => {
                term.extend([
                    " (",
                    names.name("split", format!("Split ({variable}) ({})", value / unit)),
                ]);
                awaited.push(2);
            }
            Translated::Leaf(leaf) => {
                term.extend([" ", names.name("leaf", leaf)]);
                while awaited.pop_if(|count| *count == 1).is_some() {
                    term.push(')');
                }
                if let Some(count) = awaited.last_mut() {
                    *count -= 1;
                }
            }
        }
    }
    term
}
