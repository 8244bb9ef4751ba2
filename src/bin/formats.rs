//! The file formats' wasm. The library exports all that the element calls.

use fogpane as _;

fn main() {}
