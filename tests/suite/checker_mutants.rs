//! Whatever the checker accepts must hold at sampled points, by an evaluator that shares no code
//! with it.

use std::collections::HashMap;

use rand::Rng;
use rand::seq::IndexedRandom;
use rand_pcg::Pcg64;
use strip_tsp::check;

use crate::seeded::{garbled, rng, rounds};
use crate::support::{BITONIC, REAL_SPACING};

type Ranges = HashMap<String, (f64, f64)>;

fn value(text: &str) -> f64 {
    if let Some((factor, radicand)) = text.split_once("sqrt") {
        return factor.parse().unwrap_or(1.0) * value(radicand.trim_matches(['(', ')'])).sqrt();
    }
    text.split_once('/')
        .map_or_else(|| text.parse().unwrap(), |(p, q)| value(p) / value(q))
}

struct Evaluator<'a> {
    delta: f64,
    paths: Vec<(&'a str, &'a str)>,
    rng: Pcg64,
}

impl Evaluator<'_> {
    fn holds(&mut self, lines: &mut dyn Iterator<Item = Vec<&str>>, mut ranges: Ranges) -> bool {
        let words = lines.next().unwrap();
        if words[0] == "leaf" {
            let edges: Vec<_> = words
                .iter()
                .filter_map(|word| word.split_once('-'))
                .collect();
            return self.is_tour(&edges) && (0..60).all(|_| self.excess(&edges, &ranges) < 1e-13);
        }
        let (low, high) = ranges[words[1]];
        if words[0] == "mirror" {
            let is_symmetric = ranges
                .iter()
                .all(|(name, range)| name.starts_with('g') || range.0 + range.1 == 1.0);
            ranges.insert(words[1].into(), (low, 0.5));
            return is_symmetric && self.holds(lines, ranges);
        }
        [(low, value(words[2])), (value(words[2]), high)]
            .into_iter()
            .all(|half| {
                ranges.insert(words[1].into(), half);
                half.0 < half.1 && self.holds(lines, ranges.clone())
            })
    }

    fn is_tour(&self, edges: &[(&str, &str)]) -> bool {
        let links = [
            edges,
            &self
                .paths
                .iter()
                .copied()
                .filter(|(a, b)| a != b)
                .collect::<Vec<_>>(),
        ]
        .concat();
        let mut reached = vec!["C"];
        for (a, b) in links.repeat(links.len()) {
            if reached.contains(&a) != reached.contains(&b) {
                reached.push(if reached.contains(&a) { b } else { a });
            }
        }
        let degree = |point: &&str| {
            links
                .iter()
                .flat_map(|(a, b)| [a, b])
                .filter(|&end| end == point)
                .count()
        };
        edges.len() == self.paths.len()
            && reached.len() == links.len()
            && reached.iter().all(|point| degree(point) == 2)
    }

    /// |F'| − |F| at a random point, mostly a corner.
    fn excess(&mut self, edges: &[(&str, &str)], ranges: &Ranges) -> f64 {
        let mut sample = |name: String| {
            let (low, high) = ranges.get(&name).copied().unwrap_or((1.0, 1.0));
            low + (high - low) * (5.0 * self.rng.random::<f64>() - 2.0).clamp(0.0, 1.0)
        };
        let mut at = HashMap::from([("C".to_owned(), (0.0, sample("y(C)".into())))]);
        for (side, direction) in [("L", -1.0), ("R", 1.0)] {
            let mut x = 0.0;
            for name in (1..)
                .map(|rank| format!("{side}{rank}"))
                .take_while(|name| ranges.contains_key(&format!("y({name})")))
            {
                x += direction * sample(format!("gap({name})"));
                at.insert(name.clone(), (x, sample(format!("y({name})"))));
            }
        }
        let length = |a: &str, b: &str| (at[a].0 - at[b].0).hypot(self.delta * (at[a].1 - at[b].1));
        let old: f64 = (0..self.paths.len())
            .map(|i| length(self.paths[i].1, self.paths[(i + 1) % self.paths.len()].0))
            .sum();
        edges.iter().map(|(a, b)| length(a, b)).sum::<f64>() - old
    }
}

/// Evaluates the cases that differ from those of `original`, or all if the claim does.
fn holds(certificate: &str, original: &str, seed: u64) -> bool {
    let mut sections = certificate.split("case ");
    let header = sections.next().unwrap();
    let words: Vec<&str> = header.split_whitespace().collect();
    sections
        .filter(|section| !original.starts_with(header) || !original.contains(section))
        .all(|section| {
            let mut lines = section
                .lines()
                .map(|line| line.split_whitespace().collect::<Vec<_>>())
                .filter(|words| !words.is_empty());
            let name = lines.next().unwrap()[0];
            let paths: Vec<_> = name
                .split('-')
                .skip(1)
                .map(|path| path.split_once('~').unwrap_or((path, path)))
                .collect();
            let mut ranges = Ranges::new();
            for &(first, last) in &paths {
                ranges.extend([first, last].map(|point| (format!("y({point})"), (0.0, 1.0))));
                if words[7] == "real" && first == last {
                    ranges.insert(format!("gap({first})"), (1.0, 2.0));
                }
            }
            Evaluator {
                delta: value(words[9]),
                paths,
                rng: rng(seed),
            }
            .holds(&mut lines, ranges)
        })
}

fn mutant(certificate: &str, seed: u64) -> String {
    let mut rng = rng(seed);
    let mut lines: Vec<String> = certificate.lines().map(String::from).collect();
    let index = rng.random_range(4..lines.len() - 2);
    let neighbour = (index + rng.random_range(0..20))
        .saturating_sub(10)
        .clamp(4, lines.len() - 2);
    let point = |rng: &mut Pcg64| *["L1", "L2", "L3", "C", "R1", "R2"].choose(rng).unwrap();
    let (a, b) = (point(&mut rng), point(&mut rng));
    match rng.random_range(0..7) {
        0 => lines[index] = lines[neighbour].clone(),
        1 => lines.swap(index, neighbour),
        2 => lines[index] = lines[index].replace(a, "?").replace(b, a).replace('?', b),
        3 => lines[index] = lines[index].replace("1/2", &format!("{}/16", rng.random_range(1..16))),
        4 => {
            lines[index] = lines[index].replace(
                " bound",
                &format!(
                    " {}({a})={} bound",
                    ["y", "gap"][index % 2],
                    ["min", "max"][neighbour % 2]
                ),
            )
        }
        // Let a split's first leaf stand for both halves.
        5 => drop((lines.remove(index + 2), lines.remove(index))),
        _ => lines[1] = lines[1].replace("2sqrt2", &format!("2.8284{}", rng.random_range(0..1000))),
    }
    lines.join("\n") + "\n"
}

#[test]
fn the_evaluator_tells_true_from_false() {
    for certificate in [BITONIC, REAL_SPACING] {
        assert!(holds(certificate, "", 0));
        assert!(!holds(&certificate.replace("2sqrt2", "2.83"), "", 0));
    }
}

#[test]
fn accepted_mutants_still_hold() {
    let (mut accepted, mut rejected) = (0, 0);
    for seed in rounds(2500) {
        let original = [BITONIC, REAL_SPACING][seed as usize % 2];
        let mutant = mutant(original, seed);
        if check(&mutant).is_err() {
            rejected += 1;
        } else if mutant != original {
            accepted += 1;
            assert!(holds(&mutant, original, seed), "seed {seed}");
        }
    }
    assert!(
        accepted > 30 && rejected > 600,
        "{accepted} accepted, {rejected} rejected"
    );
}

#[test]
fn garbled_text_is_rejected_or_still_holds() {
    for seed in rounds(3000) {
        let text = garbled(BITONIC, seed);
        match check(&text) {
            Ok(_) => assert!(
                holds(&text.replace("case\t", "case "), BITONIC, seed),
                "seed {seed}"
            ),
            Err(rejection) => assert!(rejection.line <= text.lines().count().max(1)),
        }
    }
}
