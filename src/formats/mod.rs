//! Bytes in, plain data out.

pub mod packed;
