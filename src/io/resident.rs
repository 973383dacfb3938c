//! The memory that this process holds.

/// `None` where the system does not say.
pub fn resident_bytes() -> Option<usize> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let field = status
        .lines()
        .find_map(|line| line.strip_prefix("VmRSS:"))?;
    Some(
        field
            .trim()
            .strip_suffix("kB")?
            .trim()
            .parse::<usize>()
            .ok()?
            << 10,
    )
}
