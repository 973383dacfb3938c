//! The scenarios that FindShorterTour leaves open, and the ties inside them.

use itertools::Itertools;

use crate::geometry::Edge;
use crate::proof::find_shorter_tour::failures::{TightScenario, rank};
use crate::proof::kernel::certificate::{C, POINT_NAMES};
use crate::proof::kernel::exact::{Width, ratio};
use crate::proof::theorem::comparison::{comparable, stated_ties};
use crate::proof::theorem::exact_tie::{ExactTie, Replacement};
use crate::proof::theorem::paper::Run;
use crate::report::html::{Section, fill, paragraph, prose};
use crate::report::notation::{self, indexed};
use crate::report::proof_diagrams::{self, MAX_SCENARIOS_DRAWN};
use crate::report::run_tables::{self, scenario_label};
use crate::report::table::{self, Table, number, text};

pub fn section(run: &Run) -> Section {
    let count = run.tight_scenarios.len();
    if count == 0 {
        let body = paragraph("No box fails in this run, so there is no tie to settle.");
        return Section::new("ties", "No failures", body);
    }
    let values = [
        ("failures", run.failures().to_string()),
        ("count", count.to_string()),
    ];
    let mut body = fill(include_str!("templates/failures.html"), &values);
    let ties: Option<Vec<_>> = run
        .tight_scenarios
        .iter()
        .map(|each| run.tie(each))
        .collect();
    let is_papers_run = comparable(&run.parameters, run.is_whole).is_ok();
    let Some(ties) = ties.filter(|ties| is_papers_run && ties.len() == stated_ties().len()) else {
        return Section::new("ties", "The failures", body + &overview(run));
    };
    body += &fill(include_str!("templates/ties.html"), &[]);
    for (index, tie) in ties.iter().enumerate() {
        body += &in_the_papers_terms(run, index, tie);
    }
    Section::new("ties", "The two ties", body)
}

/// For a run that is not the paper's, whose points keep their own names.
fn overview(run: &Run) -> String {
    let count = run.tight_scenarios.len();
    let drawn = count.min(MAX_SCENARIOS_DRAWN);
    let figure = proof_diagrams::scenarios(run, 0..drawn).to_html(&format!(
        "{drawn} of {count} scenarios. One with an exact tie in the certificate is drawn at that tie, \
         where $y$ is the height of the point between the walls. Any other is drawn at its middle, with \
         the two reconnections that are shortest there."
    ));
    let mut table = run_tables::failures(run);
    table.drop_empty_columns();
    figure + &table.to_html("The range of each point in each scenario.")
}

fn in_the_papers_terms(run: &Run, index: usize, tie: &ExactTie) -> String {
    let (scenario, delta) = (&run.tight_scenarios[index], &run.parameters.delta);
    let (label, square) = (scenario_label(index), tie.height_squared(tie.inner, delta));
    let source = match stated_ties().iter().find(|(_, stated)| *stated == square) {
        Some((side, _)) => format!("the paper's {side} scenario"),
        None => "which is not in the paper".into(),
    };
    let (inner, height) = (q(scenario, tie.inner), notation::root(&square));
    let figure = proof_diagrams::scenarios(run, [index]).to_html(&format!(
        "Scenario {label} at its tie, $y = y({inner}) = {height}$. Here $F$ and both reconnections \
         have the same length."
    ));
    let key = key(run, scenario, tie).to_html(&format!(
        "The names of the points of {label}, and where its {} failures lie. That count includes their \
         mirror images, in either family.",
        scenario.boxes
    ));
    let values = [
        ("heading", prose(&format!("Scenario {label}, {source}"))),
        ("figure", figure),
        ("key", key),
        ("inner", inner),
        ("height", height),
        ("above", inequality(scenario, tie, &tie.above, delta)),
        ("below", inequality(scenario, tie, &tie.below, delta)),
    ];
    fill(include_str!("templates/tie.html"), &values)
}

fn q(scenario: &TightScenario, point: usize) -> String {
    indexed('q', rank(&scenario.x, point) + 1)
}

fn key(run: &Run, scenario: &TightScenario, tie: &ExactTie) -> Table {
    let row = |point: usize| {
        let x = scenario.x[point];
        let height = notation::root(&tie.height_squared(point, &run.parameters.delta));
        vec![
            table::prose(format!("${}$", q(scenario, point))),
            text(&run.families[scenario.family].names[point]),
            text(POINT_NAMES[(C as i32 + x) as usize]),
            number(notation::signed(x)),
            table::prose(format!("${height}$")),
            text(run_tables::y_range(run, scenario.y[point]).join("–")),
        ]
    };
    Table::new(
        &[
            "label",
            "family",
            "certificate",
            "x",
            "y at the tie",
            "failing y",
        ],
        scenario.points_from_left().map(row),
    )
}

/// The added edges against the removed ones, as HTML. It is four formulas, so that it can wrap.
fn inequality(
    scenario: &TightScenario,
    tie: &ExactTie,
    replacement: &Replacement,
    delta: &Width,
) -> String {
    let side = |edges: &[Edge]| {
        let in_order = |&(p, q): &Edge| {
            if scenario.x[p] < scenario.x[q] {
                (p, q)
            } else {
                (q, p)
            }
        };
        let edges = edges.iter().map(in_order);
        let edges = edges.sorted_by_key(|&(p, _)| scenario.x[p]).collect_vec();
        let name = |&(a, b): &Edge| format!("|{}{}|", q(scenario, a), q(scenario, b));
        let length = |&edge: &Edge| edge_length(&scenario.x, tie, edge, delta);
        (
            edges.iter().map(name).join(" + "),
            edges.iter().map(length).join(" + "),
        )
    };
    let (added, added_length) = side(&replacement.added);
    let (removed, removed_length) = side(&replacement.removed);
    prose(&format!(
        "${added}$$= {added_length}$$≤ {removed_length}$$= {removed}$"
    ))
}

/// With the inner point at height y, and the others on their walls.
fn edge_length(x: &[i32], tie: &ExactTie, (p, q): Edge, delta: &Width) -> String {
    let run_squared = (x[p] - x[q]).pow(2);
    if p != tie.inner && q != tie.inner {
        let rise = tie.share(p) - tie.share(q);
        return notation::root(&(rise.clone() * rise * delta.squared() + ratio(run_squared, 1)));
    }
    if tie.heights[p + q - tie.inner] == 0 {
        format!("√({run_squared} + y²)")
    } else {
        format!("√({run_squared} + ({} − y)²)", notation::width(delta))
    }
}
