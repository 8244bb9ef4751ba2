// The scripts that wasm-bindgen writes beside each wasm.
declare module "*fogpane-webgpu.js";
declare module "*fogpane-webgl2.js";
declare module "*fogpane-worker.js";
declare module "*fogpane-formats.js";
// The addresses of the shaders, which `cargo xtask dist` writes.
declare module "*fogpane-shaders.js";
