//! The comparison with the paper, as a table and as JSON. Both sides of a row are worded by the
//! same code.

use itertools::Itertools;
use serde_json::{Value, json};

use super::notation;
use super::table::{Table, prose, text, without_markup};
use crate::proof::theorem::comparison::{
    ComparedFact, Fact, NotComparable, compare, host_of_mirror_image,
};
use crate::proof::theorem::paper::Run;

fn subject(fact: &Fact) -> &'static str {
    match fact {
        Fact::Families { .. } => "families",
        Fact::Outcomes { .. } => "outcomes",
        Fact::Scenarios(_) => "scenarios",
        Fact::Ties(_) => "ties",
        Fact::Sharpness(_) => "sharpness",
    }
}

fn listed(mut items: impl Iterator<Item = String>) -> String {
    let list = items.join(" and ");
    if list.is_empty() { "none".into() } else { list }
}

/// With formulas between dollar signs.
fn words(fact: &Fact) -> String {
    match fact {
        Fact::Families { all, mirrored } => {
            let images = mirrored
                .iter()
                .map(|(image, host)| format!("{image} mirrors into {host}"));
            let needed = all.len() - mirrored.len();
            format!("{}; {needed} needed, {}", all.len(), listed(images))
        }
        Fact::Outcomes { closed, failing } => {
            format!("{closed} close; {} fails", listed(failing.iter().cloned()))
        }
        Fact::Scenarios(families) => format!(
            "{} up to symmetry, in {}",
            families.len(),
            listed(families.iter().unique().cloned())
        ),
        Fact::Ties(squares) => {
            let height = |square| format!("$y = {}$", notation::root(square));
            listed(squares.iter().map(height))
        }
        Fact::Sharpness(None) => "not shown".into(),
        Fact::Sharpness(Some(construction)) => format!(
            "{} points, excess ${}$",
            construction.points,
            notation::excess(&construction.longer, &construction.shorter)
        ),
    }
}

pub fn table(rows: &[ComparedFact]) -> Table {
    let cells = |row: &ComparedFact| {
        vec![
            text(subject(&row.stated)),
            prose(words(&row.stated)),
            prose(words(&row.found)),
            text(if row.agrees() { "yes" } else { "NO" }),
        ]
    };
    Table::new(
        &["subject", "the paper states", "this run found", "agree"],
        rows.iter().map(cells),
    )
}

/// Why the counts show failures in a family that the paper does not name as failing.
pub fn mirror_remarks(run: &Run) -> Vec<String> {
    let mut remarks = Vec::new();
    for (family, outcome) in run.families.iter().zip(&run.outcomes) {
        let host = host_of_mirror_image(family, &run.families);
        if let (Some(host), failures @ 1..) = (host, outcome.failure_count()) {
            remarks.push(format!(
                "The paper skips {}, as a mirror image within {}. We run it too, hence its {failures} failures.",
                family.label(),
                host.label()
            ));
        }
    }
    remarks
}

pub fn refusal(cause: NotComparable) -> String {
    format!("The comparison does not apply: {cause}.")
}

pub fn to_text(run: &Run) -> String {
    match compare(run) {
        Ok(rows) => {
            let remarks = mirror_remarks(run).into_iter().map(|remark| remark + "\n");
            table(&rows).to_text() + &remarks.collect::<String>()
        }
        Err(cause) => refusal(cause) + "\n",
    }
}

pub fn to_json(comparison: Result<Vec<ComparedFact>, NotComparable>) -> Value {
    let row = |row: &ComparedFact| {
        json!({
            "subject": subject(&row.stated), "paper": without_markup(&words(&row.stated)),
            "found": without_markup(&words(&row.found)), "agrees": row.agrees(),
        })
    };
    json!({
        "applies": comparison.is_ok(),
        "reason": comparison.as_ref().err().map(NotComparable::to_string),
        "rows": comparison.iter().flatten().map(row).collect_vec(),
    })
}

#[cfg(test)]
mod tests {
    use super::{ComparedFact, Fact, table, to_json};
    use crate::proof::kernel::exact::ratio;

    #[test]
    fn a_disagreement_shows_both_sides() {
        let rows = vec![ComparedFact {
            stated: Fact::Ties(vec![ratio(2, 1)]),
            found: Fact::Ties(Vec::new()),
        }];
        let text = table(&rows).to_text();
        let last: Vec<_> = text.lines().last().unwrap().split_whitespace().collect();
        assert_eq!(last, ["ties", "y", "=", "√2", "none", "NO"]);
        assert_eq!(to_json(Ok(rows))["rows"][0]["agrees"], false);
    }
}
