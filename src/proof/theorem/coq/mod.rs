//! Writes a certificate as data for a checker in proofs/coq. The export is not trusted, and
//! checks no more than it needs to translate: a false certificate is for Coq to reject.

mod modules;
mod points;
#[cfg(test)]
mod tests;
mod trees;

use super::sha256;
use crate::io::NamedFile;
use crate::proof::kernel::certificate::Rejection;
use crate::proof::kernel::certificate::read::Reader;
pub use modules::Sharding;

pub struct Export {
    pub files: Vec<NamedFile>,
    pub cases: usize,
}

pub fn export(certificate: &str, sharding: &Sharding) -> Result<Export, Rejection> {
    let mut reader = Reader::new(certificate);
    let translation = trees::translate(&mut reader).map_err(|broken| reader.reject(broken))?;
    let files = sharding.files(&translation, &sha256(certificate.as_bytes()));
    Ok(Export {
        files,
        cases: translation.groups.values().map(Vec::len).sum(),
    })
}
