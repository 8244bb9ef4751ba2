//! What gives the engine a device, a clock and input.

#[cfg(all(target_arch = "wasm32", feature = "formats"))]
mod formats;
#[cfg(not(target_arch = "wasm32"))]
pub mod headless;
#[cfg(all(target_arch = "wasm32", any(feature = "webgpu", feature = "webgl2")))]
mod web;
#[cfg(all(target_arch = "wasm32", feature = "worker"))]
mod worker;
