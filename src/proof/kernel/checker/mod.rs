//! The trusted checker. Each rule of docs/certificate.md is the function of the same name.

pub mod cases;
pub mod counterexample;
pub mod cylinder;
mod form;
mod leaf;
pub mod lengths;
pub mod mean;

use crate::proof::kernel::certificate::read::Reader;
use crate::proof::kernel::certificate::{
    Broken, Claim, GAP, Rejection, Rule, Step, Ticks, Variable, require,
};
use cases::{Case, Region};
use lengths::Lengths;

const MAX_DEPTH: usize = 1000;

/// What an accepted certificate proves. Only [`check`] makes one.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Verified {
    /// The claim whose whole case analysis holds.
    pub claim: Claim,
    /// The number of cases.
    pub cases: usize,
    /// The number of mirror, split, leaf and mean lines.
    pub nodes: usize,
    /// The number of leaves at which F' is exactly as long as F.
    pub ties: usize,
}

/// Checks a certificate in exact arithmetic.
///
/// ```
/// let certificate = include_str!("../../../../proofs/bitonic.cert");
/// let verified = strip_tsp::check(certificate)?;
/// assert_eq!(verified.claim.delta.to_string(), "2sqrt2");
///
/// assert!(strip_tsp::check(&certificate.replace("2sqrt2", "2.83")).is_err());
/// # Ok::<(), strip_tsp::Rejection>(())
/// ```
pub fn check(certificate: &str) -> Result<Verified, Rejection> {
    let mut reader = Reader::new(certificate);
    check_all(&mut reader).map_err(|broken| reader.reject(broken))
}

fn check_all(reader: &mut Reader) -> Result<Verified, Broken> {
    let (claim, grid) = reader.header()?;
    let mut unproved = cases::derive(claim.tonicity);
    let mut lengths = Lengths::new(&claim.delta);
    let mut verified = Verified {
        claim,
        cases: unproved.len(),
        nodes: 0,
        ties: 0,
    };
    loop {
        match reader.step(grid)? {
            Step::End => break,
            Step::Case(name) => {
                let unknown = || {
                    (
                        Rule::Case,
                        format!("{name:?} is repeated, or is no case of this claim"),
                    )
                };
                let case = unproved.remove(name).ok_or_else(unknown)?;
                if verified.claim.cylinder {
                    cylinder::tree(reader, &case, grid, &mut verified)?;
                } else {
                    tree(reader, &case, grid, &mut lengths, &mut verified)?;
                }
            }
            _ => return Err((Rule::Tree, "a node where no box is left to prove".into())),
        }
    }
    if let Some(name) = unproved.keys().next() {
        return Err((Rule::Case, format!("case {name} is missing")));
    }
    require(reader.words()?.is_empty(), Rule::End, "text after `end`")?;
    Ok(verified)
}

/// Reads nodes until every box of the case is proved.
fn tree(
    reader: &mut Reader,
    case: &Case,
    grid: Ticks,
    lengths: &mut Lengths,
    verified: &mut Verified,
) -> Result<(), Broken> {
    let mut open = vec![(case.whole_region(verified.claim.spacing, grid), 1)];
    while let Some((region, depth)) = open.pop() {
        match node(reader, grid, depth)? {
            Step::Mirror(variable) => open.push((mirror(region, variable, grid)?, depth + 1)),
            Step::Split(variable, at) => {
                let (lower, upper) = split(region, variable, at)?;
                open.extend([(upper, depth + 1), (lower, depth + 1)]);
            }
            Step::Leaf(leaf) => {
                verified.ties += usize::from(leaf::leaf(case, region, &leaf, lengths)?)
            }
            _ => return Err((Rule::Tree, "a box of the case above has no proof".into())),
        }
        verified.nodes += 1;
    }
    Ok(())
}

fn node<'a>(reader: &mut Reader<'a>, grid: Ticks, depth: usize) -> Result<Step<'a>, Broken> {
    let step = reader.step(grid)?;
    require(
        depth <= MAX_DEPTH,
        Rule::Limit,
        "the tree is deeper than 1000",
    )?;
    Ok(step)
}

fn split(region: Region, variable: Variable, at: Ticks) -> Result<(Region, Region), Broken> {
    let (mut lower, mut upper) = (region, region);
    (lower[variable], upper[variable]) = halves(region[variable], at)?;
    Ok((lower, upper))
}

fn halves([min, max]: [Ticks; 2], at: Ticks) -> Result<([Ticks; 2], [Ticks; 2]), Broken> {
    require(
        min < at && at < max,
        Rule::Split,
        "the value is not strictly inside the variable's range",
    )?;
    Ok(([min, at], [at, max]))
}

/// y → δ − y keeps all lengths, so the lower half of a symmetric box proves the upper half.
fn mirror(region: Region, variable: Variable, grid: Ticks) -> Result<Region, Broken> {
    let has_whole_range = variable < GAP && region[variable] == [0, grid];
    require(
        has_whole_range && grid % 2 == 0,
        Rule::Mirror,
        "it needs a y with range [0, 1], and an even grid",
    )?;
    // Only points that are not in the case have an empty range.
    let is_symmetric = region[..GAP]
        .iter()
        .all(|&[min, max]| min == max || min + max == grid);
    require(
        is_symmetric,
        Rule::Mirror,
        "the box is not its own mirror image",
    )?;
    Ok(split(region, variable, grid / 2)?.0)
}
