//! Holds back the signals that end a process, for as long as that would lose something.

use std::ffi::c_int;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::sync::{Arc, LazyLock};

use signal_hook::{consts, flag, low_level};

#[cfg(unix)]
const FATAL: &[c_int] = &[
    consts::SIGINT,
    consts::SIGTERM,
    consts::SIGHUP,
    consts::SIGQUIT,
    consts::SIGXFSZ,
];
#[cfg(not(unix))]
const FATAL: &[c_int] = &[consts::SIGINT, consts::SIGTERM];

struct Handlers {
    /// Whether each of `FATAL` ends the process at once, as it does with no handler.
    at_once: Vec<Arc<AtomicBool>>,
    /// The latest signal that was held back, or 0.
    pending: Arc<AtomicUsize>,
}

static HANDLERS: LazyLock<Handlers> = LazyLock::new(|| {
    let (pending, ignored) = (Arc::new(AtomicUsize::new(0)), ignored_signals());
    let install = |&signal: &c_int| {
        let at_once = Arc::new(AtomicBool::new(true));
        // A signal that the parent turned off, as nohup does, stays off. One that takes no handler
        // stays fatal.
        if ignored >> (signal - 1) & 1 == 0
            && flag::register_conditional_default(signal, at_once.clone()).is_ok()
        {
            let _ = flag::register_usize(signal, pending.clone(), signal as usize);
        }
        at_once
    };
    Handlers {
        at_once: FATAL.iter().map(install).collect(),
        pending,
    }
});

/// Bit s − 1 is signal s. Where the system does not say, hang-ups are left as they are.
fn ignored_signals() -> u64 {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    mask.and_then(|mask| u64::from_str_radix(mask.trim(), 16).ok())
        .unwrap_or(1)
}

/// While this lives, signals are only noted. When it is dropped, a noted one ends the process.
pub struct Postponed(&'static [Arc<AtomicBool>]);

impl Postponed {
    pub fn all() -> Self {
        Self::of(&HANDLERS.at_once)
    }

    /// Only Ctrl-C.
    fn interrupts() -> Self {
        Self::of(&HANDLERS.at_once[..1])
    }

    fn of(at_once: &'static [Arc<AtomicBool>]) -> Self {
        at_once.iter().for_each(|flag| flag.store(false, SeqCst));
        Self(at_once)
    }

    pub fn has_come(&self) -> bool {
        HANDLERS.pending.load(SeqCst) != 0
    }
}

impl Drop for Postponed {
    fn drop(&mut self) {
        self.0.iter().for_each(|flag| flag.store(true, SeqCst));
        if let signal @ 1.. = HANDLERS.pending.swap(0, SeqCst) {
            let _ = low_level::emulate_default_handler(signal as c_int);
        }
    }
}

/// While this lives, Ctrl-C is a request that the program answers in its own way.
pub struct Interrupts(Postponed);

impl Interrupts {
    pub fn catch() -> Self {
        Self(Postponed::interrupts())
    }

    pub fn has_come(&self) -> bool {
        self.0.has_come()
    }
}

impl Drop for Interrupts {
    fn drop(&mut self) {
        HANDLERS.pending.store(0, SeqCst);
    }
}
