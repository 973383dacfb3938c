//! Rule `mean` against a second reading of docs/certificate.md, in doubles.

use itertools::Itertools;
use rand::Rng;
use strip_tsp::{Rejection, Rule, check};

use crate::seeded::{rng, rounds};
use crate::support::CYLINDER;

const POINTS: [&str; 7] = ["L4", "L3", "L2", "L1", "C", "R1", "R2"];
const C: usize = 4;

/// A word from the checker's cause for each condition.
const ACROSS: &str = "across the axis";
const ALONG: &str = "along the axis";
const CURVATURE: &str = "kappa + mu";
const TOTAL: &str = "on average";
const TOUR: &str = "one tour";
const NEGATIVE: [&str; 4] = ["a lambda is", "a mu is", "a nu is", "a rho is"];

/// A case whose tree is a single leaf.
#[derive(Clone)]
struct LoneLeaf {
    name: String,
    first_box: String,
    lambda: Vec<(i64, String)>,
    /// mu, kappa, nu, rho and tau.
    lists: [Vec<i64>; 5],
}

const MU: usize = 0;
const KAPPA: usize = 1;
const NU: usize = 2;
const RHO: usize = 3;
const TAU: usize = 4;

/// With all numbers times 1000, so that a change by 1 is a small one.
fn lone_leaves() -> Vec<LoneLeaf> {
    let scaled = |word: &str| 1000 * word.parse::<i64>().unwrap();
    let read = |case: &str| {
        let lines = case
            .lines()
            .map(str::trim)
            .filter(|line| *line != "end")
            .collect_vec();
        let (weights, lists) = lines[3..].split_at(lines.len() - 8);
        let weighted = |line: &&str| {
            let (_, weight, edges) = line.splitn(3, ' ').collect_tuple().unwrap();
            (scaled(weight), edges.to_owned())
        };
        LoneLeaf {
            name: lines[0].into(),
            first_box: lines[1].into(),
            lambda: weights.iter().map(weighted).collect(),
            lists: [0, 1, 2, 3, 4].map(|list| lists[list].split(' ').skip(1).map(scaled).collect()),
        }
    };
    let cases = CYLINDER.split("case ").skip(1);
    cases
        .filter(|case| !case.contains("split"))
        .map(read)
        .collect()
}

fn edges<'a>(names: impl Iterator<Item = (&'a str, &'a str)>) -> Vec<(usize, usize)> {
    let point = |name| POINTS.iter().position(|&known| known == name).unwrap();
    names
        .map(|(a, b)| (point(a).min(point(b)), point(a).max(point(b))))
        .collect()
}

/// By Cholesky's method.
fn is_positive_definite(size: usize, entry: impl Fn(usize, usize) -> f64) -> bool {
    let mut root = vec![vec![0.0; size]; size];
    for (i, j) in (0..size).flat_map(|i| (0..=i).map(move |j| (i, j))) {
        let rest = entry(i, j) - (0..j).map(|k| root[i][k] * root[j][k]).sum::<f64>();
        root[i][j] = if i == j {
            rest.sqrt()
        } else {
            rest / root[j][j]
        };
    }
    (0..size).all(|i| root[i][i] > 0.0)
}

impl LoneLeaf {
    /// What the checker says of a certificate that has only this case.
    fn verdict(&self) -> Result<(), Rejection> {
        let mut text = CYLINDER.split_inclusive('\n').take(3).join("");
        text += &format!("case {}\n{}\nmean\n", self.name, self.first_box);
        for (weight, edges) in &self.lambda {
            text += &format!("lambda {weight} {edges}\n");
        }
        for (name, numbers) in ["mu", "kappa", "nu", "rho", "tau"].iter().zip(&self.lists) {
            text += &format!("{name} {}\n", numbers.iter().join(" "));
        }
        match check(&(text + "end")).unwrap_err() {
            rejection if rejection.cause.ends_with("is missing") => Ok(()),
            rejection => Err(rejection),
        }
    }

    /// The conditions that the leaf breaks. Only a repeated edge counts as no tour here.
    fn broken(&self) -> Vec<&'static str> {
        let [mu, kappa, nu, rho, tau] = self
            .lists
            .clone()
            .map(|list| list.iter().map(|&n| n as f64).collect_vec());
        let lambda = self
            .lambda
            .iter()
            .map(|(weight, _)| *weight as f64)
            .collect_vec();
        let reconnections = self
            .lambda
            .iter()
            .map(|(_, words)| edges(words.split(' ').map(|word| word.split_once('-').unwrap())))
            .collect_vec();
        let paths = self.name.split('-').collect_vec();
        let joins = paths.iter().tuple_windows();
        let links = edges(joins.map(|(a, b)| {
            (
                a.split('~').next_back().unwrap(),
                b.split('~').next().unwrap(),
            )
        }));
        let points = (0..7)
            .filter(|&p| self.name.contains(POINTS[p]))
            .collect_vec();
        let pairs: Vec<(usize, usize)> = points.iter().copied().tuple_combinations().collect();
        let varying = (0..7)
            .filter(|&p| p != C && paths.contains(&POINTS[p]))
            .collect_vec();
        let width =
            |(p, q): (usize, usize), term: usize| match term.checked_sub(1).map(|gap| varying[gap])
            {
                None => (q - p) as f64,
                Some(point) if point < C => f64::from(p <= point && point < q),
                Some(point) => f64::from(p < point && point <= q),
            };
        let longest = self
            .first_box
            .split(' ')
            .skip(1)
            .map(|value| {
                let (top, bottom) = value.split_once('/').unwrap_or((value, "1"));
                top.parse::<f64>().unwrap() / bottom.parse::<f64>().unwrap()
            })
            .collect_vec();

        let mut broken = Vec::new();
        let mut require = |holds: bool, condition| broken.extend((!holds).then_some(condition));
        for (numbers, condition) in [&lambda, &mu, &nu, &rho].into_iter().zip(NEGATIVE) {
            require(numbers.iter().all(|&number| number >= 0.0), condition);
        }
        require(
            reconnections.iter().all(|edges| edges.iter().all_unique()),
            TOUR,
        );
        let mut total = tau[0] + 2.5037f64.powi(2) / 4.0 * nu.iter().sum::<f64>();
        for (pair, kappa) in pairs.iter().zip(&kappa) {
            let link = links.iter().position(|link| link == pair);
            let (mu, a, b) = link.map_or((0.0, 0.0, 0.0), |link| {
                (mu[link], width(*pair, 0), longest[link])
            });
            let terms = lambda.iter().zip(&reconnections);
            let c: f64 = terms
                .map(|(weight, edges)| {
                    weight * (f64::from(edges.contains(pair)) - f64::from(link.is_some()))
                })
                .sum();
            require(kappa + mu > 0.0, CURVATURE);
            total += (c + mu * (a + b)).max(0.0).powi(2) / 4.0 / (kappa + mu).max(1.0) - mu * a * b;
        }
        let weighted = |term: &dyn Fn((usize, usize)) -> f64| -> f64 {
            pairs
                .iter()
                .zip(&kappa)
                .map(|(&pair, kappa)| kappa * term(pair))
                .sum()
        };
        let sign = |(p, q), i: usize| f64::from(points[i] == q) - f64::from(points[i] == p);
        let across =
            |i, j| f64::from(i == j) * nu[i] - weighted(&|pair| sign(pair, i) * sign(pair, j));
        require(is_positive_definite(points.len(), across), ACROSS);
        let factor = |f: usize, term: usize| match (f % 2, term == 1 + f / 2) {
            (0, is_own) => f64::from(is_own),
            (_, is_own) => f64::from(term == 0) - f64::from(is_own),
        };
        let along = |i, j| {
            let products = (0..2 * varying.len()).tuple_combinations().zip(&rho);
            let products = products.map(|((f, g), rho)| {
                rho * (factor(f, i) * factor(g, j) + factor(f, j) * factor(g, i)) / 2.0
            });
            f64::from(i + j == 0) * tau[0]
                - weighted(&|pair| width(pair, i) * width(pair, j))
                - products.sum::<f64>()
        };
        require(is_positive_definite(1 + varying.len(), along), ALONG);
        require(total < 0.0, TOTAL);
        broken
    }

    /// The leaf with one number of a list changed, for each of its numbers.
    fn changed(&self, list: usize, change: fn(i64) -> i64) -> Vec<Self> {
        let mutant = |index: usize| {
            let mut mutant = self.clone();
            mutant.lists[list][index] = change(self.lists[list][index]);
            mutant
        };
        (0..self.lists[list].len()).map(mutant).collect()
    }

    fn with_lambda(&self, weight: i64, edges: &str) -> Vec<Self> {
        let mut mutant = self.clone();
        mutant.lambda.push((weight, edges.into()));
        vec![mutant]
    }
}

#[test]
fn each_condition_has_a_mutant_that_breaks_only_it() {
    type Mutation = fn(&LoneLeaf) -> Vec<LoneLeaf>;
    let mutations: [(&str, Mutation); 9] = [
        (NEGATIVE[0], |leaf| leaf.with_lambda(-1, &leaf.lambda[0].1)),
        (NEGATIVE[1], |leaf| {
            // A κ that is all but 0 goes up, to keep κ + μ positive.
            let mutants = leaf.changed(MU, |_| -1).into_iter();
            let raised = |mutant: LoneLeaf| mutant.changed(KAPPA, |kappa| kappa.max(2));
            mutants.flat_map(raised).collect()
        }),
        (NEGATIVE[2], |leaf| leaf.changed(NU, |_| -1)),
        (NEGATIVE[3], |leaf| leaf.changed(RHO, |_| -1)),
        (TOUR, |leaf| leaf.with_lambda(1, "L1-C L1-C L2-R1 L2-R1")),
        (CURVATURE, |leaf| leaf.changed(KAPPA, |_| 0)),
        (ACROSS, |leaf| leaf.changed(NU, |nu| nu / 2)),
        (ALONG, |leaf| leaf.changed(TAU, |tau| tau - tau.abs())),
        (TOTAL, |leaf| leaf.changed(TAU, |tau| tau + tau.abs())),
    ];
    let leaves = lone_leaves();
    for (condition, mutation) in mutations {
        let mut mutants = leaves.iter().flat_map(mutation);
        let mutant = mutants.find(|mutant| mutant.broken() == [condition]);
        let rejection = mutant.expect(condition).verdict().unwrap_err();
        assert!(rejection.cause.contains(condition), "{rejection}");
        let rule = if condition == TOUR {
            Rule::Tour
        } else {
            Rule::Mean
        };
        assert_eq!(rejection.kind, rule);
    }
}

#[test]
fn both_readings_agree_on_shaken_leaves() {
    let leaves = lone_leaves();
    assert!(leaves.len() > 40);
    assert!(
        leaves
            .iter()
            .all(|leaf| leaf.broken().is_empty() && leaf.verdict().is_ok())
    );
    let mut verdicts = Vec::new();
    for seed in rounds(1500) {
        let mut rng = rng(seed);
        let mut leaf = leaves[rng.random_range(0..leaves.len())].clone();
        let reach = 10i64.pow(rng.random_range(3..9));
        let weights = leaf.lambda.iter_mut().map(|(weight, _)| weight);
        for number in leaf.lists.iter_mut().flatten().chain(weights) {
            if rng.random_ratio(1, 12) {
                *number += rng.random_range(-reach..=reach);
            }
        }
        let broken = leaf.broken();
        match leaf.verdict() {
            Ok(()) => assert!(broken.is_empty(), "{seed}: {broken:?}"),
            Err(why) => assert!(
                broken.iter().any(|words| why.cause.contains(words)),
                "{seed}: {why}"
            ),
        }
        verdicts.push(broken.first().copied());
    }
    for verdict in [
        None,
        Some(CURVATURE),
        Some(ACROSS),
        Some(ALONG),
        Some(TOTAL),
    ] {
        assert!(verdicts.contains(&verdict), "{verdict:?}");
    }
}

#[test]
fn a_list_must_have_its_length() {
    let leaf = &lone_leaves()[0];
    for list in [MU, KAPPA, NU, RHO] {
        let (mut short, mut long) = (leaf.clone(), leaf.clone());
        short.lists[list].pop();
        long.lists[list].push(0);
        for mutant in [short, long] {
            assert!(mutant.verdict().unwrap_err().cause.contains("needs"));
        }
    }
}

#[test]
fn the_inequalities_are_strict() {
    let mut nothing = lone_leaves()[0].clone();
    nothing.lambda.clear();
    nothing.lists.iter_mut().for_each(|list| list.fill(0));
    assert!(nothing.verdict().unwrap_err().cause.contains(CURVATURE));
    // With ν = 0 the form is zero wherever all the points coincide.
    nothing.lists[MU].fill(2);
    nothing.lists[KAPPA].fill(1);
    assert!(nothing.verdict().unwrap_err().cause.contains(ACROSS));
}
