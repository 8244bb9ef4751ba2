//! What connects the engine to the world: a browser, or memory.

#[cfg(not(target_arch = "wasm32"))]
pub mod headless;
#[cfg(target_arch = "wasm32")]
mod web;
