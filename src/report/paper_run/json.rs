//! The main job's answer as JSON.

use itertools::Itertools;
use serde_json::{Value, json};

use super::text::verdict;
use crate::proof::find_shorter_tour::Parameters;
use crate::proof::kernel::exact::format_rational;
use crate::proof::theorem::comparison::{comparable, compare};
use crate::proof::theorem::paper::Run;
use crate::proof::theorem::sha256;
use crate::report::run_tables::scenario_label;
use crate::report::{comparison, notation, statements};

/// The keys that every answer of the main job has, with nothing established.
pub fn empty_json(parameters: &Parameters, is_whole: bool) -> Value {
    let no_rows = comparable(parameters, is_whole).map(|()| Vec::new());
    json!({
        "verified": false, "established": false, "reason": null, "delta": parameters.delta.to_string(),
        "eps": format_rational(&parameters.epsilon), "eta": format_rational(&parameters.eta),
        "families": [], "failing_scenarios": [], "certificate": null, "counterexample": null,
        "comparison": comparison::to_json(no_rows),
    })
}

fn scenario(run: &Run, index: usize) -> Value {
    let scenario = &run.tight_scenarios[index];
    let family = &run.families[scenario.family];
    let share = |cell: u64| cell as f64 / (1u64 << run.prover.final_depth) as f64;
    let point = |point: usize| {
        let (low, high) = scenario.y[point];
        json!({
            "name": family.names[point], "x": scenario.x[point], "t_min": share(low), "t_max": share(high),
            "paper_label": run.paper_number(scenario, point).map(|number| format!("q{number}")),
        })
    };
    let tie = run.tie(scenario).map(|tie| {
        let y = notation::root(&tie.height_squared(tie.inner, &run.parameters.delta));
        json!({ "point": family.names[tie.inner], "t": tie.share(tie.inner).to_string(), "y": y })
    });
    json!({
        "n_left": family.n_left, "n_right": family.n_right, "count": scenario.boxes,
        "points": (0..scenario.x.len()).map(point).collect_vec(),
        "label": scenario_label(index), "tie": tie,
    })
}

pub fn json(run: &Run) -> Value {
    let families = run.families.iter().zip(&run.outcomes).map(|(family, outcome)| {
        json!({
            "n_left": family.n_left, "n_right": family.n_right, "orderings": family.orderings.len(),
            "alternatives": outcome.alternatives, "success": outcome.successes, "fail": outcome.failure_count(),
            "depth": outcome.depth,
        })
    });
    let scenarios = (0..run.tight_scenarios.len()).map(|index| scenario(run, index));
    let mut object = empty_json(&run.parameters, run.is_whole);
    object["verified"] = run.is_verified().into();
    object["established"] = run.is_established().into();
    object["families"] = families.collect();
    object["failing_scenarios"] = scenarios.collect();
    object["comparison"] = comparison::to_json(compare(run));
    if let (Ok(proof), true) = (&run.proof, run.is_whole) {
        object["certificate"] =
            statements::verified_json(&proof.verified, &sha256(proof.certificate.as_bytes()));
    }
    if !run.is_established() {
        object["reason"] = verdict(run).split_whitespace().join(" ").into();
    }
    object
}
