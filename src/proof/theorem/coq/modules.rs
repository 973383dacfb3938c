//! The Coq files of an export. The last one has `the_claim`, `groups`, and the two facts about them
//! that `checker_sound` takes.

use itertools::Itertools;

use super::trees::Translation;
use crate::io::NamedFile;
use crate::proof::kernel::certificate::Spacing;

/// The cast leaves the computation to the kernel, at `Qed`. `vm_compute` would run it twice.
const BY_COMPUTATION: &str = "Proof. vm_cast_no_check (eq_refl true). Qed.\n";

/// One file, or a file of shared names, shards that Coq checks independently, and a file that joins
/// them.
pub struct Sharding {
    pub module: String,
    pub shards: usize,
}

impl Sharding {
    fn names_module(&self) -> String {
        format!("{}_names", self.module)
    }

    fn shard_modules(&self) -> impl Iterator<Item = String> {
        (1..=self.shards).map(|shard| format!("{}_{shard}", self.module))
    }

    /// In the order in which Coq must compile them.
    pub fn file_names(&self) -> Vec<String> {
        let parts = [self.names_module()]
            .into_iter()
            .chain(self.shard_modules())
            .filter(|_| self.shards > 1);
        parts
            .chain([self.module.clone()])
            .map(|module| module + ".v")
            .collect()
    }

    pub(super) fn files(&self, translation: &Translation, hash: &str) -> Vec<NamedFile> {
        let complete =
            format!("Lemma complete : has_every_group the_claim groups = true.\n{BY_COMPUTATION}");
        let shard =
            |index| accepted_groups(translation.groups.iter().skip(index).step_by(self.shards));
        let bodies = if self.shards == 1 {
            vec![format!("{}\n{}{complete}", names(translation), shard(0))]
        } else {
            let import = format!("From StripTsp Require Import {}.\n", self.names_module());
            let shards = (0..self.shards).map(|index| format!("{import}\n{}", shard(index)));
            let whole = format!("{import}{}{complete}", self.joined_shards());
            [names(translation)]
                .into_iter()
                .chain(shards)
                .chain([whole])
                .collect()
        };
        let checker = if translation.claim.cylinder {
            "Means CylinderChecker"
        } else {
            "Boxes Pin Trees Checker"
        };
        let header = format!(
            "(* Written by verify-bitonic export-coq, from the certificate with\n   sha256 {hash}. *)\n\n\
             From Coq Require Import List ZArith.\n\
             From StripTsp Require Import Cases {checker}.\n\
             Import ListNotations.\n\n"
        );
        self.file_names()
            .into_iter()
            .zip(bodies.iter().map(|body| header.clone() + body))
            .collect()
    }

    fn joined_shards(&self) -> String {
        let each = |form: fn(String) -> String| self.shard_modules().map(form).join("");
        format!(
            "{}\nDefinition groups : list group :=\n{}  [].\n\n\
             Lemma accepted : accepts the_claim groups = true.\nProof.\n{}  reflexivity.\nQed.\n",
            each(|shard| format!("From StripTsp Require {shard}.\n")),
            each(|shard| format!("  {shard}.groups ++\n")),
            each(|shard| format!("  apply (accepts_app _ _ _ {shard}.accepted).\n")),
        )
    }
}

fn names(Translation { claim, names, .. }: &Translation) -> String {
    let spacing = if claim.spacing == Spacing::Integer {
        "Integer"
    } else {
        "Real"
    };
    let square = claim.delta.squared();
    format!(
        "Definition the_claim := Claim {} {spacing} {} {}.\n\n{}",
        claim.tonicity,
        square.numer(),
        square.denom(),
        names.definitions
    )
}

fn accepted_groups<'a>(groups: impl Iterator<Item = (&'a String, &'a Vec<String>)>) -> String {
    let (mut text, mut defined) = (String::new(), Vec::new());
    for (number, (lefts, cases)) in groups.enumerate() {
        text += &format!(
            "Definition group{number} := Group {lefts} [\n  {}].\n",
            cases.join(";\n  ")
        );
        defined.push(format!("group{number}"));
    }
    format!(
        "{text}\nDefinition groups : list group := [{}].\n\n\
         Lemma accepted : accepts the_claim groups = true.\n{BY_COMPUTATION}",
        defined.join("; ")
    )
}
