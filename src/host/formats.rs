//! The file formats, in a wasm of their own. `www/element/worker.js` calls it.

use crate::{
    data::{grid::Heightmap, model::Model},
    formats::{animation, heightmap, model, place::Place, progress, video::Clip},
};
use glam::uvec2;
use js_sys::{Array, Float32Array, Function, Uint8Array, Uint32Array};
use wasm_bindgen::prelude::*;

fn list<const N: usize>(parts: [JsValue; N]) -> Array {
    parts.iter().collect()
}

fn copied(files: Vec<Uint8Array>) -> Vec<Vec<u8>> {
    files.iter().map(Uint8Array::to_vec).collect()
}

#[wasm_bindgen(js_name = onProgress)]
pub fn on_progress(tell: Function) {
    progress::listen(Box::new(move |share| _ = tell.call1(&JsValue::NULL, &share.into())));
}

/// Returns the parts that the host's `load` takes, the number of triangles in the file, and the warnings.
#[wasm_bindgen(js_name = readModel)]
pub fn read_model(names: Vec<String>, files: Vec<Uint8Array>) -> Result<Array, JsError> {
    let contents = copied(files);
    let files: Vec<_> =
        names.iter().zip(&contents).map(|(name, bytes)| model::File { name, bytes }).collect();
    let model::Decoded { model: Model { mesh, atlas, is_z_up }, triangles, warnings } = model::read(&files)?;
    let vertices: &[f32] = bytemuck::cast_slice(&mesh.vertices);
    let (side, texels, cells) =
        atlas.as_ref().map_or((0, &[][..], 0), |(picture, cells)| (picture.width(), picture.rgba(), *cells));
    let parts = [
        side.into(),
        side.into(),
        Uint8Array::from(texels).into(),
        cells.into(),
        Float32Array::from(vertices).into(),
        Uint32Array::from(&mesh.indices[..]).into(),
        is_z_up.into(),
    ];
    Ok(list([list(parts).into(), triangles.into(), warnings.into()]))
}

/// The parts that the host's `load` takes.
fn land(map: Heightmap) -> Array {
    let [heights, surroundings] =
        [&map.heights.values[..], map.surroundings.as_ref().map_or(&[], |grid| &grid.values)]
            .map(Float32Array::from);
    list([
        map.heights.size.x.into(),
        heights.into(),
        map.span.unwrap_or(f32::NAN).into(),
        map.caption.into(),
        surroundings.into(),
    ])
}

/// Returns the land, then the file's width, height, lowest and highest point, and encoding.
#[wasm_bindgen(js_name = readHeightmap)]
pub fn read_heightmap(bytes: &[u8], name: &str, encoding: &str) -> Result<Array, JsError> {
    let heightmap::Decoded { map, size, range, encoding } = heightmap::read(bytes, name, encoding)?;
    // Widened as it is, the f32 for 13.7 would read 13.699999809.
    let metres = |height: f32| JsValue::from((f64::from(height) * 1e3).round() / 1e3);
    Ok(list([
        land(map).into(),
        size.x.into(),
        size.y.into(),
        metres(range.x),
        metres(range.y),
        encoding.into(),
    ]))
}

/// The z, x and y of each tile that the place needs, and of each for its surroundings.
#[wasm_bindgen(js_name = tilesOf)]
pub fn tiles_of(place: &str) -> Result<Array, JsError> {
    let listed = |tiles: Vec<[i32; 3]>| {
        tiles.into_iter().map(|tile| list(tile.map(JsValue::from))).collect::<Array>().into()
    };
    Ok(list(Place::parse(place)?.tiles().map(listed)))
}

/// Returns the land.
#[wasm_bindgen]
pub fn stitch(place: &str, files: Vec<Uint8Array>, far_files: Vec<Uint8Array>) -> Result<Array, JsError> {
    Ok(land(Place::parse(place)?.stitch([&copied(files), &copied(far_files)])?))
}

/// Returns each frame's width, height, bytes and milliseconds.
#[wasm_bindgen(js_name = readAnimation)]
pub fn read_animation(bytes: &[u8]) -> Result<Array, JsError> {
    let frame = |(picture, milliseconds): (image::RgbaImage, u32)| {
        list([
            picture.width().into(),
            picture.height().into(),
            Uint8Array::from(&picture.as_raw()[..]).into(),
            milliseconds.into(),
        ])
    };
    Ok(animation::read(bytes)?.into_iter().map(frame).collect())
}

/// `form` is the width, the height and the frames a second. `keys` has a 1 for each key frame.
#[wasm_bindgen(js_name = writeVideo)]
pub fn write_video(
    codec: &str,
    form: &[u32],
    description: &[u8],
    frames: Vec<Uint8Array>,
    keys: &[u8],
) -> Result<Vec<u8>, JsError> {
    let frames = copied(frames).into_iter().zip(keys.iter().map(|&key| key == 1)).collect();
    let clip = Clip { size: uvec2(form[0], form[1]), rate: form[2], frames };
    Ok(if codec.starts_with("V_") { clip.into_webm(codec) } else { clip.into_mp4(description) }?)
}
