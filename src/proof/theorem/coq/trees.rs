//! Cases and trees as the terms of proofs/coq/checker/.

use std::collections::{BTreeMap, HashMap};

use itertools::Itertools;

use crate::proof::kernel::certificate::read::Reader;
use crate::proof::kernel::certificate::{
    Broken, C, Claim, Edge, Face, GAP, Leaf, Point, Rule, Step, Ticks, Variable, require,
};
use crate::proof::kernel::checker::cases::{self, Case};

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
        let term = points.case(reader, grid, &mut translation.names)?;
        translation
            .groups
            .entry(points.slots((points.leftmost..C).rev()))
            .or_default()
            .push(term);
    }
    require(reader.words()?.is_empty(), Rule::End, "text after `end`")?;
    Ok(translation)
}

fn list(items: impl IntoIterator<Item = String>) -> String {
    format!("[{}]", items.into_iter().join("; "))
}

fn common_divisor(a: i128, b: i128) -> i128 {
    if b == 0 { a } else { common_divisor(b, a % b) }
}

/// A node of a tree, before its case's unit is known.
enum Translated {
    Mirror(usize),
    /// The value counts in half ticks, and a height from the middle of the strip.
    Split(String, i128),
    Leaf(String),
}

/// A case's points, which Coq numbers from the leftmost.
struct CasePoints<'a> {
    /// Without C's own.
    paths: &'a [Edge],
    leftmost: Point,
    rightmost: Point,
}

impl<'a> CasePoints<'a> {
    fn new(case: &'a Case) -> Self {
        let points = || case.paths.iter().flat_map(|&(first, last)| [first, last]);
        let (leftmost, rightmost) = (points().fold(C, Point::min), points().fold(C, Point::max));
        Self {
            paths: &case.paths[1..],
            leftmost,
            rightmost,
        }
    }

    /// The path that ends at a point, and whether the point is only its last end.
    fn end_at(&self, point: Point) -> Option<(usize, bool)> {
        let path = self
            .paths
            .iter()
            .position(|&(first, last)| point == first || point == last)?;
        Some((path, point != self.paths[path].0))
    }

    fn slots(&self, outward: impl Iterator<Item = Point>) -> String {
        list(
            outward
                .filter_map(|point| self.end_at(point))
                .map(|(path, is_last)| match self.paths[path] {
                    (first, last) if first == last => format!("Both {path}"),
                    _ => format!("One ({path}, {is_last})"),
                }),
        )
    }

    /// Coq's gap i lies between its points i and i + 1.
    fn number(&self, variable: Variable, rule: Rule) -> Result<usize, Broken> {
        let point = variable % GAP;
        let is_present = (self.leftmost..=self.rightmost).contains(&point) && variable != GAP + C;
        require(is_present, rule, "the case has no such variable")?;
        Ok(point - self.leftmost - usize::from(variable > GAP + C))
    }

    fn variable(&self, variable: Variable, rule: Rule) -> Result<String, Broken> {
        Ok(format!(
            "{} {}",
            if variable < GAP { "Height" } else { "Gap" },
            self.number(variable, rule)?
        ))
    }

    /// Follows the edges from C for as long as they lead to paths. Coq sees whether that is a tour.
    fn route(&self, edges: &[Edge]) -> String {
        let (mut unused, mut at) = (edges.to_vec(), C);
        list(std::iter::from_fn(|| {
            let (a, b) = unused.remove(unused.iter().position(|&(a, b)| a == at || b == at)?);
            let (path, is_last) = self.end_at(if a == at { b } else { a })?;
            at = if is_last {
                self.paths[path].0
            } else {
                self.paths[path].1
            };
            Some(format!("({path}, {is_last})"))
        }))
    }

    fn leaf(&self, Leaf { edges, pins, exact }: &Leaf) -> Result<String, Broken> {
        let pin = |&(variable, face): &(Variable, Face)| {
            let face = if face == Face::Min { "Min" } else { "Max" };
            Ok(format!("({}, {face})", self.variable(variable, Rule::Pin)?))
        };
        let pins = pins.iter().map(pin).collect::<Result<Vec<_>, Broken>>()?;
        Ok(format!(
            "Leaf {} {} {}",
            self.route(edges),
            list(pins),
            if *exact { "ByExact" } else { "ByBound" }
        ))
    }

    /// Reads one tree, in preorder.
    fn nodes(&self, reader: &mut Reader, grid: Ticks) -> Result<Vec<Translated>, Broken> {
        let (mut nodes, mut open_boxes) = (Vec::new(), 1_usize);
        while open_boxes > 0 {
            nodes.push(match reader.step(grid)? {
                Step::Mirror(variable) => {
                    require(variable < GAP, Rule::Mirror, "it needs a y")?;
                    Translated::Mirror(self.number(variable, Rule::Mirror)?)
                }
                Step::Split(variable, at) => {
                    open_boxes += 1;
                    let origin = if variable < GAP { i128::from(grid) } else { 0 };
                    Translated::Split(
                        self.variable(variable, Rule::Split)?,
                        2 * i128::from(at) - origin,
                    )
                }
                Step::Leaf(leaf) => {
                    open_boxes -= 1;
                    Translated::Leaf(self.leaf(&leaf)?)
                }
                _ => {
                    return Err((Rule::Tree, "a box of the case above has no proof".into()));
                }
            });
        }
        Ok(nodes)
    }

    /// Each case gets the coarsest grid that holds its splits: Coq's integers are lists of bits.
    fn case(
        &self,
        reader: &mut Reader,
        grid: Ticks,
        names: &mut Abbreviations,
    ) -> Result<String, Broken> {
        let nodes = self.nodes(reader, grid)?;
        let unit = nodes
            .iter()
            .fold(i128::from(grid), |unit, node| match node {
                Translated::Split(_, value) => common_divisor(unit, value.abs()),
                _ => unit,
            });
        let rights = names.name("rights", self.slots(C + 1..=self.rightmost));
        let mut term = format!("Case {rights} {}", i128::from(grid) / unit);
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
        Ok(term)
    }
}
