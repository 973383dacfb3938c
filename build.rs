//! Passes the choice of arithmetic on as `cfg(native_arithmetic)`. Unlike rustflags, a build
//! script's cfg also reaches rustdoc, so the docs always match the dependencies in use.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(native_arithmetic)");
    let has =
        |cfg: &str, value: &str| std::env::var(cfg).is_ok_and(|all| all.split(',').any(|one| one == value));
    let inari_builds = has("CARGO_CFG_TARGET_ARCH", "aarch64") || has("CARGO_CFG_TARGET_FEATURE", "fma");
    if inari_builds && std::env::var_os("CARGO_CFG_STRIP_TSP_NATIVE").is_some() {
        println!("cargo::rustc-cfg=native_arithmetic");
    }
}
