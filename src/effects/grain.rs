//! A tile of noise, which a shader reads far more cheaply than it could compute it.

use crate::{
    data::noise::{scramble, tiled_layers},
    gpu::{Gpu, Texture},
};
use glam::{Vec2, Vec3, vec3};

const SIDE: usize = 256;

fn noise(point: Vec3) -> f32 {
    tiled_layers(point, 4, 6, 0.58)
}

/// What a shader reads in red at `uv`, from 0 to 1.
pub fn red(uv: Vec2) -> f32 {
    0.5 + 0.5 * noise((uv - 0.5 / SIDE as f32).extend(0.0))
}

/// Red is layered noise with features an eighth of the tile wide, green and blue are its slope, and alpha
/// is white noise. All centre on one half.
pub fn tile(gpu: &Gpu) -> Texture {
    // Working it out would hold up the page each time that a scene is shown.
    thread_local!(static TEXELS: Vec<[u8; 4]> = texels());
    TEXELS.with(|texels| Texture::mipped(gpu, SIDE as u32, texels))
}

fn texels() -> Vec<[u8; 4]> {
    let point = |index: usize| vec3((index % SIDE) as f32, (index / SIDE) as f32, 0.0) / SIDE as f32;
    let heights: Vec<f32> = (0..SIDE * SIDE).map(|index| noise(point(index))).collect();
    let height = |x: usize, y: usize| heights[y % SIDE * SIDE + x % SIDE];
    let texel = |index: usize| {
        let (x, y) = (index % SIDE, index / SIDE);
        let slope = [height(x + 1, y) - height(x + SIDE - 1, y), height(x, y + 1) - height(x, y + SIDE - 1)];
        let [red, green, blue] =
            [heights[index], 3.0 * slope[0], 3.0 * slope[1]].map(|value| (128.0 + 127.0 * value) as u8);
        [red, green, blue, scramble(index as u32) as u8]
    };
    (0..SIDE * SIDE).map(texel).collect()
}
