//! Runs the library without the GIL, while the calling thread listens for Ctrl-C.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;

const LISTENING_INTERVAL: Duration = Duration::from_millis(20);
/// What the programs have on their main thread.
const STACK_BYTES: usize = 8 << 20;

/// Work that is under way. If this is dropped, the work ends unseen.
pub struct Job<T>(Receiver<PyResult<T>>);

/// Turns a panic, which is a fault of ours, into an ordinary exception.
pub fn guarded<T>(work: impl FnOnce() -> T) -> PyResult<T> {
    catch_unwind(AssertUnwindSafe(work)).map_err(|panic| {
        let message = panic
            .downcast_ref::<String>()
            .map(String::as_str)
            .or(panic.downcast_ref().copied());
        PyRuntimeError::new_err(format!(
            "a bug in strip_tsp: {}",
            message.unwrap_or("no message")
        ))
    })
}

impl<T: Send + 'static> Job<T> {
    /// With 0 `threads`, there is one for each core. Each job has its own, since a shared pool's
    /// would be missing after a fork.
    pub fn start(threads: usize, work: impl FnOnce() -> T + Send + 'static) -> PyResult<Self> {
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(threads)
            .stack_size(STACK_BYTES)
            .build();
        let pool = pool.map_err(|error| PyRuntimeError::new_err(error.to_string()))?;
        let (sender, receiver) = mpsc::channel();
        pool.spawn(move || drop(sender.send(guarded(work))));
        Ok(Self(receiver))
    }

    pub fn result_within(&mut self, py: Python<'_>, time: Duration) -> Option<PyResult<T>> {
        let receiver = &mut self.0;
        py.detach(move || receiver.recv_timeout(time).ok())
    }

    /// Also fails with whatever a signal's handler raises.
    pub fn wait(&mut self, py: Python<'_>) -> PyResult<T> {
        self.wait_and(py, || Ok(()))
    }

    /// Calls `meanwhile` at intervals, and fails if that does.
    pub fn wait_and(
        &mut self,
        py: Python<'_>,
        meanwhile: impl Fn() -> PyResult<()>,
    ) -> PyResult<T> {
        loop {
            if let Some(result) = self.result_within(py, LISTENING_INTERVAL) {
                return result;
            }
            py.check_signals()?;
            meanwhile()?;
        }
    }
}
