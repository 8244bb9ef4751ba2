//! The file formats for the browser, in a wasm of their own. `www/element/loaders.js` is its only caller.

use crate::formats::obj;
use js_sys::{Array, Float32Array, Uint32Array};
use wasm_bindgen::prelude::*;

/// Returns the vertices and the indices.
#[wasm_bindgen(js_name = readModel)]
pub fn read_model(bytes: &[u8]) -> Result<Array, JsError> {
    let mesh = obj::read(bytes)?;
    let vertices: &[f32] = bytemuck::cast_slice(&mesh.vertices);
    Ok(Array::of2(&Float32Array::from(vertices), &Uint32Array::from(&mesh.indices[..])))
}
