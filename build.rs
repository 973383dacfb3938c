//! Passes the choice of arithmetic on as `cfg(native_arithmetic)`. Unlike rustflags, a build
//! script's cfg also reaches rustdoc, so the docs always match the dependencies in use.

use std::env::var;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(native_arithmetic)");
    if var("CARGO_CFG_STRIP_TSP_NATIVE").is_err() || var("CARGO_CFG_STRIP_TSP_PORTABLE").is_ok() {
        return;
    }
    let has =
        |cfg: &str, value: &str| var(cfg).is_ok_and(|all| all.split(',').any(|one| one == value));
    if has("CARGO_CFG_TARGET_ARCH", "aarch64") || has("CARGO_CFG_TARGET_FEATURE", "fma") {
        println!("cargo::rustc-cfg=native_arithmetic");
    }
}
