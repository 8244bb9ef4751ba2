// The scripts that wasm-bindgen writes beside each wasm.
declare module "*fogpane-webgpu.js";
declare module "*fogpane-webgl2.js";
declare module "*fogpane-decoders.js";
