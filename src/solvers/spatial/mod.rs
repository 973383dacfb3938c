//! Data structures for finding near points and joining them.

pub mod components;
pub mod kd_tree;
pub mod neighbours;
pub mod rooted;
pub mod tilt;
