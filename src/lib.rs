//! Breath on a cold window, drawn through wgpu.
//!
//! In a browser the crate is driven by the `<fog-pane>` element. Natively, `Headless` draws the same
//! scenes into memory.

// Much of the engine is called only by the web host, whose build still finds dead code.
#![cfg_attr(not(all(target_arch = "wasm32", any(feature = "webgpu", feature = "webgl2"))), allow(dead_code))]

#[cfg(any(target_arch = "wasm32", test))]
mod blow;
mod camera;
mod clock;
mod effects;
mod engine;
mod error;
mod formats;
mod gpu;
mod grid;
mod hands;
mod host;
mod input;
mod mesh;
mod noise;
mod pacer;
mod picture;
mod rect;
mod scenes;
mod settings;
mod stroke;
mod viewport;

pub use error::Error;
#[cfg(not(target_arch = "wasm32"))]
pub use host::headless::Headless;
pub use input::Phase;
pub use picture::Picture;
