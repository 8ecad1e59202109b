//! What this machine offers: vector instructions and memory.

pub(crate) mod matrices;
pub(crate) mod memory;
pub(crate) mod pages;
pub(crate) mod simd;
pub(crate) mod slices;
