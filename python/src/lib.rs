//! `strip_tsp._core`: the library's public API in plain values. `_core.pyi` describes it.

#[cfg(all(strip_tsp_native, not(strip_tsp_portable)))]
compile_error!(
    "build from the folder python/: from elsewhere the wheel would link GMP, and fit only this processor"
);

mod points;
mod proof;
mod reading;
mod rows;
mod solving;
mod worker;

use pyo3::prelude::*;

#[pymodule]
mod _core {
    #[pymodule_export]
    use crate::points::validate;
    #[pymodule_export]
    use crate::proof::{check, prove};
    #[pymodule_export]
    use crate::reading::{find_columns, read, read_records};
    #[pymodule_export]
    use crate::rows::plain_rows;
    #[pymodule_export]
    use crate::solving::{plot, solve};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    #[pymodule_init]
    fn init(_module: &pyo3::Bound<'_, pyo3::types::PyModule>) -> pyo3::PyResult<()> {
        // A panic becomes an exception, so it need not print. The hook is this module's own.
        std::panic::set_hook(Box::new(|_| {}));
        Ok(())
    }
}

/// Numbers for `numpy.frombuffer`.
fn packed<'py>(
    py: Python<'py>,
    values: impl ExactSizeIterator<Item = [u8; 8]>,
) -> PyResult<Bound<'py, pyo3::types::PyBytes>> {
    pyo3::types::PyBytes::new_with(py, 8 * values.len(), |bytes| {
        bytes
            .as_chunks_mut()
            .0
            .iter_mut()
            .zip(values)
            .for_each(|(slot, value)| *slot = value);
        Ok(())
    })
}
