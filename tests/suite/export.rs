//! `export` stays within Concorde's limits, and within the error that it states.

use itertools::Itertools;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64;
use strip_tsp::{Metric, Points, ReadOptions};

use crate::support::Folder;

/// An export, read by TSPLIB's rules as Concorde reads it.
struct Exported {
    weights: String,
    /// The lines of numbers.
    rows: Vec<Vec<f64>>,
    unit: f64,
    error: f64,
}

impl Exported {
    fn parse(text: &str) -> Self {
        let word_after = |label: &str| {
            let (_, rest) = text.split_once(label)?;
            rest.split([' ', ';', '\n']).next()
        };
        let number_after = |label: &str| word_after(label).map(|word| word.parse().unwrap());
        let numbers = |line: &str| line.split(' ').map(str::parse).try_collect().ok();
        Self {
            weights: word_after("EDGE_WEIGHT_TYPE : ").unwrap().into(),
            rows: text.lines().filter_map(numbers).collect(),
            unit: number_after("stands for ").unwrap_or(1.0),
            error: number_after("an error of ").unwrap_or(0.0),
        }
    }

    fn edge(&self, from: usize, to: usize) -> f64 {
        if self.weights == "EXPLICIT" {
            return self.rows[from][to];
        }
        let [a, b] = [from, to].map(|node| &self.rows[node][1..]);
        let under = |metric: Metric, coordinates: Vec<f64>| {
            let pair = Points::new(a.len(), coordinates, metric).unwrap();
            pair.distance(0, 1)
        };
        match self.weights.as_str() {
            "EUC_2D" | "EUC_3D" => under(Metric::Rounded, [a, b].concat()),
            "CEIL_2D" => under(Metric::Ceiling, [a, b].concat()),
            "ATT" => under(Metric::Att, [a, b].concat()),
            "GEO" => under(Metric::Geo, [a, b].concat()),
            "GEOM" => {
                let km = under(Metric::GreatCircle, vec![a[1], a[0], b[1], b[0]]);
                (km / 6371.0088 * 6_378_388.0 + 1.0).floor()
            }
            other => panic!("Concorde knows no {other}"),
        }
    }
}

/// `count` lines of coordinates, each within `span` of its corner's.
fn scattered(count: usize, corner: &[f64], span: f64, separator: &str) -> Vec<String> {
    let mut random = Pcg64::seed_from_u64(count as u64);
    let mut lines = Vec::new();
    for _ in 0..count {
        let point = corner.iter().map(|min| min + span * random.random::<f64>());
        lines.push(point.map(|value| format!("{value:e}")).join(separator));
    }
    lines
}

fn table(header: &str, count: usize, corner: &[f64], span: f64) -> String {
    let rows = scattered(count, corner, span, ",");
    format!("{header}\n{}\n", rows.join("\n"))
}

fn tsplib(weights: &str, count: usize, span: f64) -> String {
    let mut text = format!("DIMENSION: {count}\nEDGE_WEIGHT_TYPE: {weights}\nNODE_COORD_SECTION\n");
    for (node, row) in (1..).zip(scattered(count, &[0.0, 0.0], span, " ")) {
        text += &format!("{node} {row}\n");
    }
    text
}

/// Checks every edge of the export, and returns its stated error as a share of the longest edge.
fn checked_export(text: &str) -> f64 {
    let folder = Folder::new();
    let ran = folder.write("p", text).run("strip-tsp export p");
    assert_eq!(ran.status, 0, "{}", ran.stderr);
    let exported = Exported::parse(&ran.stdout);
    let read = strip_tsp::read(folder.path("p"), &ReadOptions::default());
    let points = read.unwrap().points;
    let n = points.len();
    let concordes_limit = if n < 10 { 32_768.0 } else { 1e8 };

    let (mut lowest, mut highest, mut longest) = (0f64, 0f64, 0f64);
    for (from, to) in (0..n).tuple_combinations() {
        let (edge, distance) = (exported.edge(from, to), points.distance(from, to));
        assert!(edge <= concordes_limit, "{}", ran.stdout);
        lowest = lowest.min(edge * exported.unit - distance);
        highest = highest.max(edge * exported.unit - distance);
        longest = longest.max(distance);
    }
    assert!(
        n as f64 * (highest - lowest) <= exported.error,
        "{}",
        ran.stdout
    );
    exported.error / longest
}

#[test]
fn every_edge_is_in_range_and_within_the_stated_error() {
    for (count, largest_share) in [(4, 1e-3), (9, 1e-3), (10, 1e-4), (40, 1e-3)] {
        let texts = [
            table("x,y", count, &[0.0, 0.0], 1e-300),
            table("x,y", count, &[-7e149, 5.0], 1e149),
            table("x,y,z", count, &[1e6, 0.0, -3.0], 2.0),
            table("lon,lat", count, &[10.0, 60.0], 1e-4),
            table("lon,lat", count, &[179.9, -17.0], 0.3),
            table("lon,lat", count, &[5.0, 58.0], 12.0),
            table("lon,lat", count, &[-90.0, -90.0], 180.0),
            tsplib("EUC_2D", count, 1e5),
            tsplib("CEIL_2D", count, 1e9),
            tsplib("ATT", count, 1e9),
            tsplib("GEO", count, 80.0),
        ];
        for text in texts {
            assert!(checked_export(&text) < largest_share, "{text}");
        }
    }
}

#[test]
fn rounded_distances_that_fit_have_no_error() {
    for weights in ["EUC_2D", "CEIL_2D", "ATT"] {
        assert_eq!(checked_export(&tsplib(weights, 8, 2e4)), 0.0);
        assert_eq!(checked_export(&tsplib(weights, 12, 5e6)), 0.0);
    }
}

#[test]
fn copies_of_one_point_are_exported() {
    for header in ["x,y", "lon,lat"] {
        for count in [4, 12] {
            checked_export(&table(header, count, &[3.0, 4.0], 0.0));
        }
    }
}

#[test]
fn a_long_tour_lowers_the_scale() {
    let folder = Folder::new();
    let side = 30;
    let mut text = "x,y,z\n".to_owned();
    for index in 0..side * side * side {
        let (x, y, z) = (index % side, index / side % side, index / side / side);
        text += &format!("{x},{y},{z}\n");
    }
    let ran = folder.write("p", text).run("strip-tsp export p");
    // A shortest tour of this lattice has only edges of length 1.
    let shortest = f64::from(side * side * side) / Exported::parse(&ran.stdout).unit;
    assert!((1e8..1e9).contains(&shortest), "{shortest}");
}

#[test]
fn the_order_is_kept_so_that_a_solution_reads_back() {
    let folder = Folder::new();
    folder.write(
        "p.csv",
        "name,x,y\n0,5e9,0\nb,8e9,4e9\nc,5e9,4e9\nd,8e9,0\n",
    );
    let nodes = "SECTION\n1 0 0\n2 19200 25600\n3 0 25600\n4 19200 0\nEOF\n";
    assert_eq!(folder.run("strip-tsp export p.csv -o p.tsp").status, 0);
    assert!(folder.read("p.tsp").ends_with(nodes));
    assert!(folder.run("strip-tsp export p.tsp").stdout.ends_with(nodes));

    folder.write("p.sol", "4\n0 2 1 3\n");
    let measured = folder.run("strip-tsp length p.csv p.sol --json");
    assert_eq!(measured.json()["length"], 14e9);
}

#[test]
fn too_few_points_for_concorde_get_a_note() {
    let ran = Folder::new().run_with_input("strip-tsp export -", "x,y\n0,0\n1,1\n");
    assert!(ran.status == 0 && ran.stderr.contains("at least 3 points"));
}
