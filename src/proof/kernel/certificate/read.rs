//! Reads a certificate line by line.

use super::{
    Broken, Claim, Edge, Face, GAP, Leaf, Mean, POINT_NAMES, Point, Rejection, Rule, Spacing, Step,
    Ticks, Variable, require,
};
use crate::proof::kernel::exact::Width;

pub const MAX_BYTES: usize = 256 << 20;
const MAX_LINE_BYTES: usize = 1000;
const MAX_GRID: Ticks = 1 << 48;
pub const MAX_MULTIPLIER: u64 = 1 << 60;

pub struct Reader<'a> {
    lines: std::str::Lines<'a>,
    line: usize,
    oversized: bool,
    /// The header was that of version 2, whose trees have other lines.
    cylinder: bool,
}

impl<'a> Reader<'a> {
    pub fn new(text: &'a str) -> Self {
        let lines = text.strip_prefix('\u{feff}').unwrap_or(text).lines();
        Self {
            lines,
            line: 0,
            oversized: text.len() > MAX_BYTES,
            cylinder: false,
        }
    }

    /// Blames the line read last.
    pub fn reject(&self, (rule, cause): Broken) -> Rejection {
        Rejection {
            line: self.line.max(1),
            rule: rule.name(),
            kind: rule,
            cause,
        }
    }

    /// The words of the next line that has any, or none at the end of the text.
    pub fn words(&mut self) -> Result<Vec<&'a str>, Broken> {
        require(
            !self.oversized,
            Rule::Limit,
            "the certificate is larger than 256 MiB",
        )?;
        for line in self.lines.by_ref() {
            self.line += 1;
            require(
                line.len() <= MAX_LINE_BYTES,
                Rule::Limit,
                "the line is longer than 1000 bytes",
            )?;
            if !line.trim_ascii().is_empty() {
                return Ok(line.split_ascii_whitespace().collect());
            }
        }
        Ok(Vec::new())
    }

    /// The claim and the grid.
    pub fn header(&mut self) -> Result<(Claim, Ticks), Broken> {
        let ["strip-tsp", "certificate", version] = self.words()?[..] else {
            return Err((
                Rule::Header,
                "not a certificate: expected `strip-tsp certificate 1`".into(),
            ));
        };
        require(
            matches!(version, "1" | "2"),
            Rule::Header,
            "unknown version; this checker reads versions 1 and 2",
        )?;
        self.cylinder = version == "2";
        let (opening, expected) = if self.cylinder {
            (
                &["claim", "cylinder"][..],
                "in version 2, expected `claim cylinder tonicity 2 spacing S delta D`",
            )
        } else {
            (
                &["claim"][..],
                "expected `claim tonicity T spacing S delta D`",
            )
        };
        let words = self.words()?;
        let Some(&["tonicity", tonicity, "spacing", spacing, "delta", delta]) =
            words.strip_prefix(opening)
        else {
            return Err((Rule::Header, expected.into()));
        };
        require(
            tonicity == "2" || tonicity == "4" && !self.cylinder,
            Rule::Header,
            "the tonicity must be 2 or 4, and 2 in a cylinder",
        )?;
        require(
            matches!(spacing, "integer" | "real"),
            Rule::Header,
            "the spacing must be integer or real",
        )?;
        let claim = Claim {
            tonicity: if tonicity == "2" { 2 } else { 4 },
            spacing: if spacing == "integer" {
                Spacing::Integer
            } else {
                Spacing::Real
            },
            delta: Width::from_word(delta)
                .map_err(|error| (Rule::Header, format!("delta: {error}")))?,
            cylinder: self.cylinder,
        };
        let ["grid", grid] = self.words()?[..] else {
            return Err((Rule::Header, "expected `grid N`".into()));
        };
        Ok((claim, number(grid)?))
    }

    pub fn step(&mut self, grid: Ticks) -> Result<Step<'a>, Broken> {
        match self.words()?[..] {
            [] => Err((Rule::End, "the certificate stops before `end`".into())),
            ["end"] => Ok(Step::End),
            ["case", name] => Ok(Step::Case(name)),
            ["mean"] if self.cylinder => self.mean().map(Step::Mean),
            ref words if self.cylinder => cylinder_step(words, grid),
            ref words => strip_step(words, grid),
        }
    }

    /// The lines that follow `mean`.
    fn mean(&mut self) -> Result<Mean, Broken> {
        let mut lambda = Vec::new();
        let mut words = self.words()?;
        while let ["lambda", weight, ref edges @ ..] = words[..] {
            let edges = edges
                .iter()
                .map(|word| edge(word))
                .collect::<Result<_, _>>()?;
            lambda.push((multiplier(weight)?, edges));
            words = self.words()?;
        }
        let mu = multipliers("mu", &words)?;
        let kappa = multipliers("kappa", &self.words()?)?;
        let nu = multipliers("nu", &self.words()?)?;
        let rho = multipliers("rho", &self.words()?)?;
        let [tau] = multipliers("tau", &self.words()?)?[..] else {
            return Err((Rule::Syntax, "expected one number after `tau`".into()));
        };
        Ok(Mean {
            lambda,
            mu,
            kappa,
            nu,
            rho,
            tau,
        })
    }
}

fn strip_step(words: &[&str], grid: Ticks) -> Result<Step<'static>, Broken> {
    match *words {
        ["mirror", name] => Ok(Step::Mirror(variable(name)?)),
        ["split", name, value] => Ok(Step::Split(variable(name)?, ticks(value, grid)?)),
        ["leaf", ref middle @ .., last @ ("bound" | "exact")] => {
            Ok(Step::Leaf(leaf(middle, last == "exact")?))
        }
        _ => Err((
            Rule::Syntax,
            "expected a complete case, mirror, split, leaf or end line".into(),
        )),
    }
}

fn cylinder_step(words: &[&str], grid: Ticks) -> Result<Step<'static>, Broken> {
    match *words {
        ["box", a, b, c, d] => {
            let [a, b, c, d] = [a, b, c, d].map(|value| ticks(value, grid));
            Ok(Step::FirstBox([a?, b?, c?, d?]))
        }
        ["split", link, value] => Ok(Step::SplitLink(edge(link)?, ticks(value, grid)?)),
        _ => Err((
            Rule::Syntax,
            "expected a complete case, box, split, mean or end line".into(),
        )),
    }
}

/// The numbers on a line that must start with `name`.
fn multipliers(name: &str, words: &[&str]) -> Result<Vec<i64>, Broken> {
    require(
        !words.is_empty(),
        Rule::End,
        "the certificate stops before `end`",
    )?;
    if words[0] != name {
        return Err((Rule::Syntax, format!("expected the line `{name}`")));
    }
    words[1..].iter().map(|word| multiplier(word)).collect()
}

fn multiplier(text: &str) -> Result<i64, Broken> {
    let digits = text.strip_prefix('-').unwrap_or(text);
    require(is_digits(digits), Rule::Syntax, "expected an integer")?;
    match text.parse::<i64>() {
        Ok(value) if value.unsigned_abs() <= MAX_MULTIPLIER => Ok(value),
        _ => Err((
            Rule::Limit,
            "an integer must be between -2^60 and 2^60".into(),
        )),
    }
}

fn leaf(words: &[&str], exact: bool) -> Result<Leaf, Broken> {
    let mut leaf = Leaf {
        edges: Vec::new(),
        pins: Vec::new(),
        exact,
    };
    for word in words {
        match (word.split_once('-'), word.split_once('=')) {
            (Some(_), None) if leaf.pins.is_empty() => leaf.edges.push(edge(word)?),
            (None, Some((name, "min"))) => leaf.pins.push((variable(name)?, Face::Min)),
            (None, Some((name, "max"))) => leaf.pins.push((variable(name)?, Face::Max)),
            _ => {
                return Err((
                    Rule::Syntax,
                    format!("expected edges and then pins, but found {word:?}"),
                ));
            }
        }
    }
    Ok(leaf)
}

fn edge(word: &str) -> Result<Edge, Broken> {
    match word.split_once('-') {
        Some((from, to)) => Ok((point(from)?, point(to)?)),
        None => Err((Rule::Syntax, format!("{word:?} is not an edge"))),
    }
}

fn point(name: &str) -> Result<Point, Broken> {
    let found = POINT_NAMES.iter().position(|&known| known == name);
    found.ok_or_else(|| (Rule::Syntax, format!("{name:?} is not a point")))
}

fn variable(name: &str) -> Result<Variable, Broken> {
    match name.strip_suffix(')').and_then(|rest| rest.split_once('(')) {
        Some(("y", name)) => point(name),
        Some(("gap", name)) => Ok(GAP + point(name)?),
        _ => Err((Rule::Syntax, format!("{name:?} is not a variable"))),
    }
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

fn number(text: &str) -> Result<Ticks, Broken> {
    require(is_digits(text), Rule::Syntax, "expected a whole number")?;
    let value = text
        .parse()
        .ok()
        .filter(|value| (1..=MAX_GRID).contains(value));
    value.ok_or_else(|| {
        (
            Rule::Limit,
            "a whole number must be between 1 and 2^48".into(),
        )
    })
}

fn ticks(fraction: &str, grid: Ticks) -> Result<Ticks, Broken> {
    let (numerator, denominator) = fraction.split_once('/').unwrap_or((fraction, "1"));
    let (numerator, denominator) = (number(numerator)?, number(denominator)?);
    require(
        grid % denominator == 0,
        Rule::Split,
        "the denominator does not divide the grid",
    )?;
    // A saturated value lies strictly inside no range. Rule `box` refuses it too.
    Ok(numerator.saturating_mul(grid / denominator))
}
