//! `straighten`.

use std::path::PathBuf;

use crate::formats::tours;
use crate::geometry::{RouteKind, Strip};
use crate::io::{Declaration, Fault, Files};
use crate::proof::kernel::certificate::read::MAX_BYTES as MAX_CERTIFICATE_BYTES;
use crate::report::plot::{self, Route};
use crate::solvers::Arranged;
use crate::straighten::{Exchange, Guide, straighten, unit_for};
use crate::text::six_digits;
use crate::{Points, Spacing};
use itertools::Itertools;
use serde_json::json;

use super::input::{PointFile, add_reading};
use super::tours::{Measures, TourFile, remark_on};
use crate::cli::{self, Failure, Job, Outcome, Output};

#[derive(clap::Args)]
pub struct Straighten {
    /// 2 needs a width of at most 2√2 times the smallest gap; 4 needs integer x and a width of at
    /// most 6.43
    #[arg(long, value_name = "T", default_value = "2", value_parser = ["2", "4"])]
    tonicity: String,
    /// Check this certificate and follow it, in place of the built-in proof
    #[arg(long, value_name = "FILE", conflicts_with = "tonicity")]
    certificate: Option<PathBuf>,
    /// Print each step
    #[arg(long)]
    explain: bool,
    /// Answer in JSON, with the tour
    #[arg(long)]
    pub json: bool,
    /// Write the new tour: CSV if the name ends in .csv, and a TSPLIB tour otherwise
    #[arg(
        long = "tour",
        short = 'o',
        visible_alias = "output",
        value_name = "FILE"
    )]
    output: Option<PathBuf>,
    /// Draw the tour before and after as SVG
    #[arg(long, value_name = "FILE")]
    plot: Option<PathBuf>,
    #[command(flatten)]
    points: PointFile,
    #[command(flatten)]
    start: TourFile,
}

impl Straighten {
    /// The proof to follow, and the direction along which its hypothesis holds if there is one.
    fn guide(
        &self,
        files: &Files,
        points: &Points,
        fitted: Arranged,
    ) -> Result<(Guide, Arranged), Failure> {
        let guide = match &self.certificate {
            Some(path) => files.read_text(path, MAX_CERTIFICATE_BYTES, None, |text| {
                Guide::from_certificate(&text.into_string()?)
                    .map_err(|rejection| Fault::whole(rejection.to_string()))
            })?,
            None if self.tonicity == "4" => Guide::four_tonic(),
            None => Some(Guide::bitonic(Spacing::Integer))
                .filter(|guide| unit_for(&fitted, &guide.claim).is_ok())
                .unwrap_or_else(|| Guide::bitonic(Spacing::Real)),
        };
        let fits = |arranged: &Arranged| unit_for(arranged, &guide.claim).is_ok();
        let mut upright =
            (0..2).map(|axis| Arranged::along(points, Strip::along_axis(points, axis)));
        let arranged = if fits(&fitted) || self.points.axis.is_some() {
            fitted
        } else {
            upright.find(fits).unwrap_or(fitted)
        };
        Ok((guide, arranged))
    }
}

impl Job for Straighten {
    fn declare(&self) -> Result<Declaration, Failure> {
        let inputs = [&self.points.path, &self.start.path]
            .into_iter()
            .chain(&self.certificate);
        Ok(Declaration::default()
            .reads(inputs)
            .writes(&self.output)
            .writes(&self.plot))
    }

    fn run(self, files: &Files, output: Output) -> Outcome {
        super::plot_name::require_svg(self.plot.as_deref())?;
        let (instance, fitted) = self.points.read(files)?;
        let (start, read_as) = self.start.read(files, &self.points, &instance, false)?;
        let (guide, arranged) = self.guide(files, &instance.points, fitted)?;
        let before = arranged.ranked(&start);
        let name = |rank: usize| {
            instance
                .labels
                .name(arranged.order[rank])
                .escape_debug()
                .to_string()
        };
        let (mut steps, mut explanation, bar) =
            (0, Vec::new(), cli::progress_bar("points", before.len()));
        let observe = |Exchange {
                           cut,
                           case,
                           removed,
                           added,
                           gain,
                           crossings,
                       }: Exchange| {
            steps += 1;
            bar.set_position((before.len() - cut) as u64);
            let list = |edges: &[(usize, usize)]| {
                edges
                    .iter()
                    .map(|&(a, b)| format!("{}-{}", name(a), name(b)))
                    .join(" ")
            };
            explanation.extend(self.explain.then(|| {
                let (removed, added, gain) = (list(&removed), list(&added), six_digits(gain.max(0.0)));
                format!("{steps}. before {}: case {case}; out {removed}; in {added}; gain {gain}; {crossings} edges cross\n", name(cut))
            }));
        };
        let after = straighten(&arranged, before.clone(), &guide, observe)
            .map_err(Failure::not_established)?;
        drop(bar);
        let measure = |ranked: &[usize]| {
            (
                RouteKind::Tour.length(&arranged.sorted, ranked),
                RouteKind::Tour.tonicity(&arranged.sorted, &arranged.strip, ranked),
            )
        };
        let ((old_length, old_tonicity), (length, tonicity), tour) =
            (measure(&before), measure(&after), arranged.unranked(&after));
        if let Some(path) = &self.output {
            tours::write(files, path, &instance, RouteKind::Tour, &tour)?
                .into_iter()
                .for_each(remark_on);
        }
        let caption = |when: &str, length: f64, tonicity: usize| {
            format!("{when}: length {}, tonicity {tonicity}", six_digits(length))
        };
        if let Some(path) = &self.plot {
            let captions = [
                caption("Before", old_length, old_tonicity),
                caption("After", length, tonicity),
            ];
            let name = |rank: usize| instance.labels.name(arranged.order[rank]);
            let routes =
                [(&captions[0], &before), (&captions[1], &after)].map(|(caption, stops)| Route {
                    caption,
                    kind: RouteKind::Tour,
                    stops,
                    name: &name,
                });
            files.write_text(path, &plot::in_rows(&arranged, &routes))?;
        }
        let summary = Measures::of(&arranged, RouteKind::Tour, &after)
            .summary(&instance.description)
            + &format!("stops     read as {read_as}\n");
        let object = || {
            let mut answer = json!({
                "n": tour.len(), "length": length, "tonicity": tonicity, "steps": steps,
                "before": { "length": old_length, "tonicity": old_tonicity },
                "explanation": explanation.iter().map(|line| line.trim_end()).collect_vec(), "tour": instance.labels.rows(&tour),
            });
            add_reading(&mut answer, &instance.columns, &instance.notes);
            answer
        };
        output.answer(
            || {
                format!(
                    "{}{summary}steps     {steps}, from length {old_length} and tonicity {old_tonicity}\n",
                    explanation.concat()
                )
            },
            object,
        )?;
        Ok(true)
    }
}
