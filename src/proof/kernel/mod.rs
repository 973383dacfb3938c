//! The trusted code. It has no floating point and no `unsafe`, and imports nothing else of this
//! crate.

#![forbid(unsafe_code)]
#![deny(
    clippy::float_arithmetic,
    clippy::cast_possible_truncation,
    clippy::cast_possible_wrap
)]

pub mod certificate;
pub mod checker;
pub mod exact;
