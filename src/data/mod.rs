//! Plain values that every other part may use.

pub mod assets;
pub mod color;
pub mod error;
pub mod grid;
pub mod jobs;
pub mod mesh;
pub mod model;
pub mod noise;
pub mod periodic;
pub mod picture;
pub mod rect;
pub mod saving;
pub mod stroke;
#[cfg(test)]
pub mod test_support;
