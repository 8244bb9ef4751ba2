//! Bytes in, plain data out. In a browser all of this is a wasm of its own, which runs in a worker.

pub mod animation;
mod coordinates;
pub mod heightmap;
pub mod model;
pub mod place;
pub mod progress;
mod text;
pub mod video;
