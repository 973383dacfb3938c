//! Stops with advice, not with an illegal instruction, where the program was built for a newer
//! processor.

#![expect(
    unsafe_code,
    reason = "the standard library's test of a feature is constant once the build assumes it"
)]

/// The loader calls this. By `main`, Rust's own start-up code has already used the newer
/// instructions.
#[used]
// SAFETY: the section lists C functions, and this one needs nothing to be set up.
#[cfg_attr(
    target_vendor = "apple",
    unsafe(link_section = "__DATA,__mod_init_func")
)]
#[cfg_attr(
    not(target_vendor = "apple"),
    unsafe(link_section = ".init_array.00001")
)]
static BEFORE_MAIN: extern "C" fn() = require_features;

/// This function is itself compiled for the newer processor. So it does nothing but test bits and
/// call the C library, and `.ci/old-processors` runs it under emulation.
extern "C" fn require_features() {
    use std::arch::x86_64::__cpuid_count;
    use std::hint::black_box;

    const ADVICE: &str = "error: this program was built for a processor with instructions that this one lacks, such as \
        AVX2. Build it on this machine, or with RUSTFLAGS=-Ctarget-cpu=x86-64, which runs anywhere.\n";

    macro_rules! lacks {
        ($leaf:expr, $register:ident: $($feature:literal = $bit:literal),+) => {{
            // SAFETY: every x86-64 processor has `cpuid`, and it answers for any leaf.
            #[allow(unused_unsafe, reason = "it is safe from Rust 1.94 on")]
            let bits = unsafe {
                if __cpuid_count($leaf & 0x8000_0000, 0).eax >= $leaf { __cpuid_count($leaf, 0).$register } else { 0 }
            };
            // One bit at a time: a test of several may compile to BMI's `andn`.
            false $(|| cfg!(target_feature = $feature) && black_box(bits) & (1 << $bit) == 0)+
        }};
    }
    // Bit 27 says that the operating system saves the AVX registers.
    if lacks!(1, ecx: "ssse3" = 9, "fma" = 12, "sse4.1" = 19, "sse4.2" = 20, "movbe" = 22, "popcnt" = 23, "avx" = 27, "avx" = 28)
        || lacks!(7, ebx: "bmi1" = 3, "avx2" = 5, "bmi2" = 8, "avx512f" = 16, "sha" = 29)
    {
        // SAFETY: the pointer and the length are those of a constant.
        unsafe {
            libc::write(2, ADVICE.as_ptr().cast(), ADVICE.len());
            libc::_exit(2);
        }
    }
}
