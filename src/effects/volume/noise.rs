//! The fog's shape, worked out once as a cube that tiles.

use crate::{
    gpu::{Gpu, Texture},
    noise::tiled_layers,
};
use glam::{IVec3, Vec3};

const SIDE: i32 = 64;
/// Texels from a point toward the sun at which its shade is read. `shaders/volume.wgsl` has the same.
const SUN_STEPS: [f32; 2] = [2.0, 6.0];

/// Billows and wisps for each texel, centred on 128.
pub struct Noise(Vec<[u8; 2]>);

fn point(index: i32) -> IVec3 {
    IVec3::new(index % SIDE, index / SIDE % SIDE, index / (SIDE * SIDE))
}

/// The steps in whole texels, which stay the same while the sun moves a little.
pub fn sunward(sun: Vec3) -> [IVec3; 2] {
    SUN_STEPS.map(|texels| (sun * texels).round().as_ivec3())
}

impl Noise {
    pub fn new() -> Self {
        let texel = |index| {
            let p = point(index).as_vec3() / SIDE as f32;
            [tiled_layers(p, 4, 3, 0.55), tiled_layers(p + 0.31, 8, 2, 0.6)]
                .map(|value| (128.0 + 127.0 * value) as u8)
        };
        Self((0..SIDE.pow(3)).map(texel).collect())
    }

    /// Red is the billows, and green and blue are the billows further toward the sun, so that one read
    /// gives both density and shade. Alpha is the wisps.
    pub fn texture(&self, gpu: &Gpu, [near, far]: [IVec3; 2]) -> Texture {
        let at = |p: IVec3| self.0[(p & (SIDE - 1)).dot(IVec3::new(1, SIDE, SIDE * SIDE)) as usize];
        let texel = |p: IVec3| [at(p)[0], at(p + near)[0], at(p + far)[0], at(p)[1]];
        Texture::volume(gpu, SIDE as u32, &(0..SIDE.pow(3)).map(point).map(texel).collect::<Vec<_>>())
    }
}
