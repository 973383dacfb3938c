//! `export-coq`.

use std::path::PathBuf;

use crate::io::{Declaration, Files};
use crate::proof::theorem::coq::{self, Export, Sharding};
use serde_json::json;

use super::certificates::{read_certificate, rejected};
use crate::cli::{Failure, Job, Outcome, Output};

#[derive(clap::Args)]
pub struct ExportCoq {
    /// The certificate (- is stdin)
    file: PathBuf,
    /// Write the Coq files here
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// The Coq module's name, which starts each file's name
    #[arg(long, value_name = "NAME", default_value = "Certificate", value_parser = module_name)]
    module: String,
    /// Share the cases among this many files, for Coq to check in parallel
    #[arg(long, value_name = "N", default_value = "1")]
    #[arg(value_parser = clap::value_parser!(u16).range(1..=1000))]
    shards: u16,
}

fn module_name(text: &str) -> Result<String, &'static str> {
    let is_name = text.starts_with(|first: char| first.is_ascii_uppercase())
        && text.bytes().all(|byte| byte.is_ascii_alphanumeric());
    if is_name {
        Ok(text.into())
    } else {
        Err("expected a capital letter, then letters and digits")
    }
}

impl ExportCoq {
    fn sharding(&self) -> Sharding {
        Sharding {
            module: self.module.clone(),
            shards: self.shards.into(),
        }
    }
}

impl Job for ExportCoq {
    fn declare(&self) -> Result<Declaration, Failure> {
        Ok(Declaration::default()
            .reads([&self.file])
            .fills(Some(&self.out), self.sharding().file_names()))
    }

    fn run(self, files: &Files, output: Output) -> Outcome {
        let (certificate, sharding) = (read_certificate(files, &self.file)?, self.sharding());
        let Export {
            files: modules,
            cases,
        } = coq::export(&certificate, &sharding)
            .map_err(|rejection| rejected(&rejection, &self.file))?;
        files.write_into(&self.out, &modules)?;
        let main_file = self.out.join(format!("{}.v", self.module));
        output.answer(
            || {
                format!(
                    "Exported {cases} cases to {}. Coq has yet to check them.\n",
                    main_file.display()
                )
            },
            || json!({ "cases": cases, "files": sharding.file_names() }),
        )?;
        Ok(true)
    }
}
