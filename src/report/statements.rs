//! What a certificate, a counterexample or a bracket establishes, in words and as JSON.

use itertools::Itertools;
use serde_json::{Value, json};

use crate::proof::kernel::certificate::write::spacing_name;
use crate::proof::kernel::certificate::{Claim, Spacing};
use crate::proof::kernel::checker::Verified;
use crate::proof::kernel::checker::counterexample::{ExactPoint, Shape, tonicity_of};
use crate::proof::kernel::exact::{Width, format_rational, ratio};
use crate::proof::search::OpenCase;
use crate::proof::theorem::refutation::{Refutation, length};
use crate::proof::theorem::threshold::Bracket;
use crate::proof::theorem::{Obstacle, proved_diameter, sha256};

/// The theorem that follows from a claim's case analysis.
pub fn theorem(
    Claim {
        tonicity,
        spacing,
        delta,
        cylinder,
    }: &Claim,
) -> String {
    let x = match spacing {
        Spacing::Integer => "distinct integer x-coordinates",
        Spacing::Real => "real x-coordinates at least 1 apart",
    };
    let conclusion = match tonicity {
        2 => "a shortest bitonic tour is a shortest tour".to_owned(),
        _ => format!("some shortest tour crosses every vertical line at most {tonicity} times"),
    };
    if *cylinder {
        return format!(
            "for points with {x} in a cylinder of diameter at most {delta},\n  \
             in every dimension, {conclusion}"
        );
    }
    format!("for points with {x} in a strip of width at most {delta},\n  {conclusion}")
}

pub fn checked(
    Verified {
        claim,
        cases,
        nodes,
        ties,
    }: &Verified,
    hash: &str,
) -> String {
    let outcome = if claim.cylinder {
        "in a cylinder of any dimension, some reconnection is shorter"
    } else {
        "some reconnection is shorter, or is as short and crosses the separator less often"
    };
    format!(
        "Certificate: {cases} cases, {nodes} nodes, {ties} exact ties\n  sha256 {hash}\n\
         Checked in exact arithmetic: in every case of {} edges across a separator, at δ = {},\n  \
         {outcome}.\n",
        claim.tonicity + 2,
        claim.delta,
    )
}

pub fn consequence(claim: &Claim) -> String {
    format!(
        "Not checked here: the reduction from tours to these cases.\n  {}\n\
         With that reduction it follows that\n  {}.\n",
        check_in_coq(claim),
        theorem(claim)
    )
}

pub fn verified(verified: &Verified, hash: &str) -> String {
    checked(verified, hash) + &consequence(&verified.claim)
}

/// The command that checks the rest. Coq has its theorems at the widest δ, and a narrower strip
/// or cylinder lies within those.
fn check_in_coq(
    Claim {
        tonicity,
        spacing,
        delta,
        cylinder,
    }: &Claim,
) -> &'static str {
    match (tonicity, spacing) {
        (2, _) if !cylinder || *delta <= proved_diameter() => {
            "`make -C proofs/coq` checks the whole theorem in Coq (docs/trust.md)."
        }
        (4, Spacing::Integer) if *delta.squared() <= ratio(643 * 643, 100 * 100) => {
            "`make -C proofs/coq four-tonic` checks the whole theorem in Coq (docs/trust.md)."
        }
        _ => {
            "`make -C proofs/coq` checks the reduction in Coq, and `export-coq` takes a certificate there \
             (docs/trust.md)."
        }
    }
}

pub fn verified_json(
    Verified {
        claim,
        cases,
        nodes,
        ties,
    }: &Verified,
    hash: &str,
) -> Value {
    json!({
        "tonicity": claim.tonicity, "spacing": spacing_name(claim.spacing), "delta": claim.delta.to_string(),
        "cylinder": claim.cylinder,
        "statement": theorem(claim).replace("\n ", ""), "cases": cases, "nodes": nodes, "ties": ties, "sha256": hash,
    })
}

/// The rival's length less the tour's, as an exact expression.
pub fn excess(refutation: &Refutation) -> String {
    let root = |(width, rise): &Shape| {
        let square = rise.clone() * refutation.width.squared() + width;
        Width::from_square(square.clone()).map_or_else(
            |_| format!("sqrt({})", format_rational(&square)),
            |root| root.to_string(),
        )
    };
    let (rival, own) = refutation.counterexample.difference(&refutation.rival);
    format!(
        "{} - {}",
        rival.iter().map(root).join(" + "),
        own.iter().map(root).join(" - ")
    )
}

pub fn refutation(refutation: &Refutation) -> String {
    let Refutation {
        tonicity,
        width,
        counterexample,
        rival,
    } = refutation;
    let point = |(index, (x, t)): (usize, &ExactPoint)| {
        let across = t
            .iter()
            .map(|share| format_rational(share) + "·δ")
            .join(", ");
        format!("  p{} = ({x}, {across})\n", index + 1)
    };
    let tour = |tour: &[usize]| {
        let order = tour.iter().map(|point| format!("p{}", point + 1)).join(" ");
        format!(
            "{order}, tonicity {}, length {:.9}",
            tonicity_of(tour),
            length(&refutation.coordinates(), tour)
        )
    };
    format!(
        "The claim that some shortest tour has tonicity at most {tonicity} fails at δ = {width}, and so at any larger δ.\n\
         Counterexample at δ = {width}:\n{}Best tour of the claim: {}\nShorter tour:           {}\n\
         The difference is {} > 0.\n\
         Checked in exact arithmetic: the shorter tour beats every tour of tonicity at most {tonicity}.\n",
        counterexample.points.iter().enumerate().map(point).join(""),
        tour(rival),
        tour(&counterexample.tour),
        excess(refutation)
    )
}

pub fn refutation_json(refutation: &Refutation) -> Value {
    let coordinates = refutation.coordinates();
    let tour = |tour: &[usize]| json!({ "tour": tour, "tonicity": tonicity_of(tour), "length": length(&coordinates, tour) });
    let shares = refutation
        .counterexample
        .points
        .iter()
        .map(|(_, t)| t.iter().map(format_rational).collect_vec())
        .collect_vec();
    let heights = shares.iter().map(|across| &across[0]).collect_vec();
    json!({
        "delta": refutation.width.to_string(), "points": coordinates, "exact_y_over_delta": heights,
        "exact_across_over_delta": shares,
        "best_within_bound": tour(&refutation.rival), "shorter": tour(&refutation.counterexample.tour),
        "difference": excess(refutation),
    })
}

fn local_configuration(open: &OpenCase) -> String {
    let Some(witness) = &open.witness else {
        return String::new();
    };
    let mut points = witness.points.iter().map(|(x, t)| {
        let across = t.iter().map(|share| format!("{share:.6}·δ")).join(", ");
        format!("({x:.6}, {across})")
    });
    format!(
        "In case {}, floating point finds no shorter reconnection at\n  {}\n",
        open.name,
        points.join(" ")
    )
}

pub fn obstacle(obstacle: &Obstacle) -> String {
    match obstacle {
        Obstacle::Refuted(found) => refutation(found) + "REFUTED\n",
        Obstacle::Open(open) => {
            format!("{}NOT ESTABLISHED: {obstacle}\n", local_configuration(open))
        }
        _ => format!("NOT ESTABLISHED: {obstacle}\n"),
    }
}

pub fn obstacle_json(obstacle: &Obstacle) -> Value {
    let counterexample = if let Obstacle::Refuted(found) = obstacle {
        refutation_json(found)
    } else {
        Value::Null
    };
    json!({ "verified": false, "reason": obstacle.to_string(), "counterexample": counterexample })
}

pub fn bracket(bracket: &Bracket) -> String {
    let Bracket {
        below,
        next,
        open,
        above,
    } = bracket;
    let caveat = if bracket.is_within_tolerance() {
        ""
    } else {
        ". That is wider than the tolerance: the search found no narrower counterexample."
    };
    let lower = &below.verified.claim.delta;
    let certificate = verified(&below.verified, &sha256(below.certificate.as_bytes()));
    let open = format!(
        "At δ = {next} the search cannot close: {}\n{}",
        open.iter().map(|case| &case.name).join(", "),
        open.first().map(local_configuration).unwrap_or_default()
    );
    let conclusion = match above {
        Some(found) => format!(
            "{}\nBRACKETED: the claim holds at δ = {lower} and fails at δ = {}{caveat}",
            refutation(found),
            found.width
        ),
        None => format!(
            "NOT BRACKETED: the claim holds at δ = {lower}. Above it no counterexample was found; a local \
             configuration that no reconnection improves is not one."
        ),
    };
    format!("{certificate}\n{open}\n{conclusion}\n")
}

pub fn bracket_json(bracket: &Bracket) -> Value {
    let Bracket {
        below, open, above, ..
    } = bracket;
    let has_witness = open.iter().any(|case| case.witness.is_some());
    json!({
        "tonicity": below.verified.claim.tonicity,
        "spacing": spacing_name(below.verified.claim.spacing),
        "cylinder": below.verified.claim.cylinder,
        "lower": below.verified.claim.delta.to_string(),
        "upper": above.as_ref().map(|found| found.width.to_string()),
        "within_tolerance": bracket.is_within_tolerance(),
        "found_above": if above.is_some() { "counterexample" } else if has_witness { "local configuration" } else { "nothing" },
        "open_cases": open.iter().map(|case| &case.name).collect_vec(),
        "certificate": verified_json(&below.verified, &sha256(below.certificate.as_bytes())),
        "counterexample": above.as_ref().map(refutation_json),
    })
}
