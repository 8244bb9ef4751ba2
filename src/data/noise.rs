//! Hashes, seeded random numbers, and Perlin's two gradient noises in 3D.

use glam::{IVec3, UVec3, Vec3};
use serde::{Deserialize, Serialize};

/// Scrambles 32 bits. `shaders/lib/noise.wgsl` has the same function.
pub fn scramble(mut bits: u32) -> u32 {
    bits = (bits ^ (bits >> 15)).wrapping_mul(0x6c8e_9cf5);
    bits = (bits ^ (bits >> 13)).wrapping_mul(0xb54c_da57);
    bits ^ (bits >> 16)
}

/// The same sequence on every platform and in every release, so that a link gives one picture.
#[derive(Clone, Serialize, Deserialize)]
pub struct Random(u32);

impl Random {
    pub fn new(seed: u32) -> Self {
        Self(scramble(seed))
    }

    pub fn bits(&mut self) -> u32 {
        self.0 = self.0.wrapping_add(0x9e37_79b9);
        scramble(self.0)
    }

    /// From 0 to just under 1.
    pub fn unit(&mut self) -> f32 {
        (self.bits() >> 8) as f32 / (1 << 24) as f32
    }

    pub fn between(&mut self, low: f32, high: f32) -> f32 {
        low + (high - low) * self.unit()
    }
}

pub fn smoothstep(from: f32, to: f32, x: f32) -> f32 {
    let t = ((x - from) / (to - from)).clamp(0.0, 1.0);
    t * t * (3.0 - 2.0 * t)
}

/// A lattice point's key is these three, joined by XOR.
fn key_parts(corner: IVec3) -> UVec3 {
    corner.as_uvec3().wrapping_mul(UVec3::new(0x2f0b_4c47, 0x7a3d_91e3, 0x51c6_e2a9))
}

/// The height at `offset` of the slope that belongs to a lattice point. It rises toward one of a
/// cube's twelve edges.
#[inline(always)]
fn slope(key: u32, [x, y, z]: [f32; 3]) -> f32 {
    let (bits, offset) = (scramble(key), [x, y, z, x]);
    let axis = (bits >> 2) as usize % 3;
    // The sign bit is flipped with no branch, since a processor could not foresee one.
    let signed = |value: f32, bit: u32| f32::from_bits(value.to_bits() ^ (bit << 31));
    signed(offset[axis], bits) + signed(offset[axis + 1], bits >> 1)
}

/// Classic noise: the slopes at a cube's eight corners, blended. About −1 to 1.
pub fn perlin(p: Vec3) -> f32 {
    tiled_perlin(p, 0)
}

/// The same, repeating with a `period` that is a power of two, or never with 0.
pub fn tiled_perlin(p: Vec3, period: i32) -> f32 {
    let cell = p.floor();
    let inside = p - cell;
    let ease = inside * inside * inside * (inside * (inside * 6.0 - 15.0) + 10.0);
    // For the lower and the upper side of the cube.
    let keys = [key_parts(cell.as_ivec3() & (period - 1)), key_parts((cell.as_ivec3() + 1) & (period - 1))];
    let (weights, offsets) = ([(1.0 - ease).abs(), ease], [inside, inside - 1.0]);
    let mut sum = 0.0;
    for corner in 0..8 {
        let (x, y, z) = (corner & 1, (corner >> 1) & 1, corner >> 2);
        let height = slope(keys[x].x ^ keys[y].y ^ keys[z].z, [offsets[x].x, offsets[y].y, offsets[z].z]);
        sum += weights[x].x * weights[y].y * weights[z].z * height;
    }
    sum
}

/// Simplex noise: the slopes at a tetrahedron's four corners, each fading with distance. About −1 to 1.
pub fn simplex(p: Vec3) -> f32 {
    let skewed = p + p.element_sum() / 3.0;
    let mut corner = skewed.floor();
    // The tetrahedron's corners are reached by stepping along the axes, furthest first.
    let mut remaining = skewed - corner;
    let mut sum = 0.0;
    for _ in 0..4 {
        let offset = p - (corner - corner.element_sum() / 6.0);
        let reach = (0.5 - offset.length_squared()).max(0.0);
        let key = key_parts(corner.as_ivec3());
        sum += reach * reach * reach * reach * slope(key.x ^ key.y ^ key.z, offset.into());
        let axis = remaining.max_position();
        remaining[axis] = -1.0;
        corner[axis] += 1.0;
    }
    76.0 * sum
}

/// Layers of `noise`, each twice as fine and `gain` times as strong as the last.
pub fn layered(noise: fn(Vec3) -> f32, mut p: Vec3, layers: u32, gain: f32) -> f32 {
    let (mut sum, mut strength) = (0.0, 1.0);
    for _ in 0..layers {
        sum += strength * noise(p);
        strength *= gain;
        p = p * 2.03 + 7.7;
    }
    sum
}

/// Layers of noise that repeat over a unit cube; the first has `period` cells a side.
pub fn tiled_layers(p: Vec3, period: i32, layers: u32, gain: f32) -> f32 {
    let layer = |index: u32| {
        let period = period << index;
        gain.powi(index as i32) * tiled_perlin(p * period as f32 + 0.37 * (index + 1) as f32, period)
    };
    (0..layers).map(layer).sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_noises_are_centred_bounded_and_continuous() {
        for noise in [perlin, simplex] {
            let mut random = Random::new(1);
            let (mut sum, mut peak) = (0.0, 0.0_f32);
            for _ in 0..20_000 {
                let p = Vec3::from_array([(); 3].map(|()| random.between(-40.0, 40.0)));
                sum += noise(p);
                peak = peak.max(noise(p).abs());
                assert!((noise(p) - noise(p + 0.002)).abs() < 0.03, "a jump at {p}");
            }
            assert!((sum / 20_000.0).abs() < 0.01);
            assert!((0.8..1.05).contains(&peak), "{peak}");
        }
    }
}
