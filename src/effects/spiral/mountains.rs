//! The mountains that stand round the wood, in the haze. Lengths in metres.

use super::Spiral;
use crate::data::noise::{perlin, smoothstep};
use glam::{Vec3, Vec4, vec3};
use std::f32::consts::TAU;

/// The distances of their foot and of their last ridge. The eye sees no farther ground.
const REACH: [f32; 2] = [250.0, 420.0];

/// Noise that is folded into ridges, each layer running down the flanks of the last. It is about 0 to 1.
fn crags(mut at: Vec3) -> f32 {
    let (mut sum, mut strength) = (0.0, 0.62);
    for _ in 0..6 {
        let ridge = (1.0 - 1.6 * perlin(at).abs()).max(0.0).powi(2);
        sum += ridge * strength;
        strength *= 0.36 + 0.19 * ridge;
        at = vec3(1.7 * at.x - 1.2 * at.z, at.y + 1.3, 1.2 * at.x + 1.7 * at.z);
    }
    sum
}

impl Spiral {
    pub(super) fn raise_mountains(&mut self) {
        self.mountains.sheet(420, 28, Vec4::ZERO, &|uv| {
            // Its points crowd to the north, where the first view looks.
            let (east, north) = (uv.x * TAU - 0.55 * (uv.x * TAU).sin()).sin_cos();
            let place = vec3(east, 0.0, -north) * (REACH[0] + (REACH[1] - REACH[0]) * uv.y);
            // The sun stands in a pass to the north, between the tallest.
            let aside = smoothstep(0.0, 0.36, (1.0 - north * north.abs()).sqrt());
            let tall = (0.07 + 0.93 * aside) * (0.74 + 0.26 * smoothstep(0.0, 0.8, north));
            let rise = uv.y.powf(0.8) * tall;
            place.with_y(rise * (34.0 + 82.0 * crags(place * 0.0075 + vec3(2.5, 0.4, 5.1))))
        });
    }
}
