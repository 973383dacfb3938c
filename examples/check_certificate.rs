//! Checks a certificate, and says what it proves.
//!
//!     cargo run --example check_certificate -- proofs/bitonic.cert

use std::error::Error;
use std::process::ExitCode;

fn main() -> Result<ExitCode, Box<dyn Error>> {
    let path = std::env::args().nth(1).ok_or("name a certificate")?;
    let certificate = std::fs::read_to_string(&path)?;
    match strip_tsp::check(&certificate) {
        Ok(verified) => {
            // A certificate states its own claim, so see that it is the one you care about.
            let claim = verified.claim;
            println!(
                "All {} cases hold, for tonicity {} at width {} with {:?} spacing.",
                verified.cases, claim.tonicity, claim.delta, claim.spacing
            );
            Ok(ExitCode::SUCCESS)
        }
        Err(rejection) => {
            eprintln!("{path}: {rejection}");
            Ok(ExitCode::FAILURE)
        }
    }
}
