//! Breath on a cold window, drawn through wgpu.
//!
//! In a browser the crate is driven by the `<fog-pane>` element. Natively, `Headless` draws the same
//! scenes into memory.

// Much of the engine is called only by the web host, whose build still finds dead code.
#![cfg_attr(not(all(target_arch = "wasm32", any(feature = "webgpu", feature = "webgl2"))), allow(dead_code))]

mod camera;
mod data;
mod effects;
mod engine;
#[cfg(any(not(target_arch = "wasm32"), feature = "formats"))]
mod formats;
mod gpu;
mod host;
mod input;
mod link;
mod render;
mod scenes;
mod settings;

pub use data::{error::Error, picture::Picture};
#[cfg(not(target_arch = "wasm32"))]
pub use host::headless::Headless;
pub use input::Phase;
