//! Passes the choice of arithmetic on as `cfg(native_arithmetic)`. Unlike rustflags, a build
//! script's cfg also reaches rustdoc, so the docs always match the dependencies in use.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(native_arithmetic)");
    if std::env::var_os("CARGO_CFG_STRIP_TSP_NATIVE").is_some() {
        println!("cargo::rustc-cfg=native_arithmetic");
    }
}
