//! The files that the page has decoded, as the scenes take them.

use crate::data::{
    assets::{Assets, Shared},
    grid::{Grid, Heightmap},
    mesh::{Mesh, Vertex},
    model::Model,
    picture::Picture,
};
use bytemuck::Zeroable;
use glam::{UVec2, uvec2};
use js_sys::{Array, Float32Array, Uint8Array, Uint32Array};
use wasm_bindgen::JsCast;

/// A picture is its width, height and bytes. A model is its atlas as a picture, that atlas's cells a side, its vertices,
/// its indices, and whether z is up. A heightmap is its width, its
/// heights, its span or NaN, its caption, and the square of heights round it, which may be empty.
pub fn put(assets: &mut Assets, kind: &str, parts: &Array) {
    let is_given = parts.length() > 0;
    let number = |index| parts.get(index).as_f64().unwrap_or_default();
    let floats = |index| parts.get(index).unchecked_into::<Float32Array>().to_vec();
    let picture = || {
        let bytes = is_given.then(|| parts.get(2).unchecked_into::<Uint8Array>().to_vec())?;
        Picture::new(number(0) as u32, number(1) as u32, bytes).ok()
    };
    let model = || {
        let floats: Float32Array = parts.get(4).unchecked_into();
        let mut vertices = vec![Vertex::zeroed(); floats.byte_length() as usize / size_of::<Vertex>()];
        floats.copy_to(bytemuck::cast_slice_mut(&mut vertices));
        let mesh = Mesh {
            vertices,
            indices: parts.get(5).unchecked_into::<Uint32Array>().to_vec(),
            ..Mesh::default()
        };
        let atlas = picture().map(|picture| (picture, number(3) as u32));
        Shared::new(Model { mesh, atlas, is_z_up: parts.get(6).is_truthy() })
    };
    let heightmap = || {
        let (width, values) = (number(0) as u32, floats(1));
        Shared::new(Heightmap {
            heights: Grid { size: uvec2(width, values.len() as u32 / width), values },
            span: Some(number(2) as f32).filter(|span| span.is_finite()),
            surroundings: Some(floats(4))
                .filter(|values| !values.is_empty())
                .map(|values| Grid { size: UVec2::splat(values.len().isqrt() as u32), values }),
            caption: parts.get(3).as_string().unwrap_or_default(),
        })
    };
    match kind {
        "model" => assets.model = is_given.then(model),
        "heightmap" => assets.heightmap = is_given.then(heightmap),
        "mask" => assets.mask = picture().map(Shared::new),
        "live" => assets.live = picture().map(Shared::new),
        _ => assets.photo = picture().map(Shared::new),
    }
}
