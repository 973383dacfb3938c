//! Reads a certificate line by line.

use super::{
    Broken, Claim, Face, GAP, Leaf, POINT_NAMES, Point, Rejection, Rule, Spacing, Step, Ticks,
    Variable, require,
};

pub const MAX_BYTES: usize = 256 << 20;
const MAX_LINE_BYTES: usize = 1000;
const MAX_GRID: Ticks = 1 << 48;

pub struct Reader<'a> {
    lines: std::str::Lines<'a>,
    line: usize,
    oversized: bool,
}

impl<'a> Reader<'a> {
    pub fn new(text: &'a str) -> Self {
        let lines = text.strip_prefix('\u{feff}').unwrap_or(text).lines();
        Self {
            lines,
            line: 0,
            oversized: text.len() > MAX_BYTES,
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
            version == "1",
            Rule::Header,
            "unknown version; this checker reads version 1",
        )?;
        let [
            "claim",
            "tonicity",
            tonicity,
            "spacing",
            spacing,
            "delta",
            delta,
        ] = self.words()?[..]
        else {
            return Err((
                Rule::Header,
                "expected `claim tonicity T spacing S delta D`".into(),
            ));
        };
        require(
            matches!(tonicity, "2" | "4"),
            Rule::Header,
            "the tonicity must be 2 or 4",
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
            delta: delta
                .parse()
                .map_err(|error| (Rule::Header, format!("delta: {error}")))?,
        };
        let ["grid", grid] = self.words()?[..] else {
            return Err((Rule::Header, "expected `grid N`".into()));
        };
        Ok((claim, number(grid)?))
    }

    pub fn step(&mut self, grid: Ticks) -> Result<Step<'a>, Broken> {
        Ok(match self.words()?[..] {
            [] => return Err((Rule::End, "the certificate stops before `end`".into())),
            ["end"] => Step::End,
            ["case", name] => Step::Case(name),
            ["mirror", name] => Step::Mirror(variable(name)?),
            ["split", name, value] => Step::Split(variable(name)?, ticks(value, grid)?),
            ["leaf", ref middle @ .., last @ ("bound" | "exact")] => {
                Step::Leaf(leaf(middle, last == "exact")?)
            }
            _ => {
                return Err((
                    Rule::Syntax,
                    "expected a complete case, mirror, split, leaf or end line".into(),
                ));
            }
        })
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
            (Some((from, to)), None) if leaf.pins.is_empty() => {
                leaf.edges.push((point(from)?, point(to)?))
            }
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

fn number(text: &str) -> Result<Ticks, Broken> {
    let is_digits = !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    require(is_digits, Rule::Syntax, "expected a whole number")?;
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
    // A saturated value lies outside every box.
    Ok(numerator.saturating_mul(grid / denominator))
}
