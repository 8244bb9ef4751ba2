//! The fog's shape, worked out once as a cube that tiles.

use crate::{
    data::noise::{Random, tiled_layers},
    gpu::{Gpu, Texture},
};
use glam::{IVec3, Vec3};

const SIDE: i32 = 64;
/// Texels from a point, up and toward the sun, at which its shade is read. `shaders/world/volume.wgsl` has the same.
const STEP_UP: i32 = 3;
const SUN_STEP: f32 = 4.0;

/// Billows and wisps for each texel, centred on 128.
pub struct Billows(Vec<[u8; 2]>);

fn point(index: i32, side: i32) -> IVec3 {
    IVec3::new(index % side, index / side % side, index / (side * side))
}

fn wrapped(at: IVec3) -> usize {
    (at & (SIDE - 1)).dot(IVec3::new(1, SIDE, SIDE * SIDE)) as usize
}

/// The step in whole texels, which stays the same while the sun moves a little.
pub fn sunward(sun: Vec3) -> IVec3 {
    (sun * SUN_STEP).round().as_ivec3()
}

/// Round lumps that tile: the height of the highest of many domes, one to each of `cells`³ cells.
fn lumps(cells: i32, random: &mut Random) -> Vec<f32> {
    let (mut heights, cell) = (vec![0.0_f32; SIDE.pow(3) as usize], (SIDE / cells) as f32);
    let span = 2 * SIDE / cells + 1;
    for index in 0..cells.pow(3) {
        let centre =
            (point(index, cells).as_vec3() + Vec3::from_array([(); 3].map(|()| random.unit()))) * cell;
        for at in (0..span.pow(3)).map(|index| point(index, span) + centre.as_ivec3() - span / 2) {
            let height = &mut heights[wrapped(at)];
            *height = height.max(1.0 - at.as_vec3().distance(centre) / cell);
        }
    }
    heights
}

impl Billows {
    /// It is slow, so the worker calls it.
    pub fn bytes() -> Vec<u8> {
        let mut random = Random::new(2);
        let [large, middling, small] = [4, 8, 16].map(|cells| lumps(cells, &mut random));
        let texel = |index| {
            let (p, index) = (point(index, SIDE).as_vec3() / SIDE as f32, index as usize);
            let billows =
                0.5 * tiled_layers(p, 2, 2, 0.7) + 1.1 * large[index] + 0.55 * middling[index] - 0.8;
            [billows, 1.2 * middling[index] + 1.0 * small[index] - 1.07]
                .map(|value| (128.0 + 127.0 * value) as u8)
        };
        (0..SIDE.pow(3)).flat_map(texel).collect()
    }

    /// Takes what `bytes` gave.
    pub fn read(bytes: &[u8]) -> Self {
        Self(bytes.as_chunks().0.to_vec())
    }

    pub fn even() -> Self {
        Self(vec![[128; 2]; SIDE.pow(3) as usize])
    }

    /// Red is the billows, and green and blue are the billows above and toward the sun, so that one read
    /// gives both density and shade. Alpha is the wisps.
    pub fn texture(&self, gpu: &Gpu, sunward: IVec3) -> Texture {
        let at = |p: IVec3| self.0[wrapped(p)];
        let texel = |p: IVec3| [at(p)[0], at(p + IVec3::Y * STEP_UP)[0], at(p + sunward)[0], at(p)[1]];
        Texture::volume(
            gpu,
            SIDE as u32,
            &(0..SIDE.pow(3)).map(|index| texel(point(index, SIDE))).collect::<Vec<_>>(),
        )
    }
}
