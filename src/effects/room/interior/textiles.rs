//! What lies on the chairs. Lengths are in metres.

use super::{Builder, PLAID};
use crate::data::noise::perlin;
use glam::{Vec2, Vec2Swizzles, Vec3, Vec4, vec2, vec3, vec4};
use std::f32::consts::PI;

impl Builder {
    /// It hangs over an arm of this radius, from `start` along +z.
    pub(super) fn blanket(&mut self, start: Vec3, radius: f32, width: f32) {
        self.mesh.sheet(22, 40, vec4(0.3, 0.05, 0.035, PLAID), &|uv| {
            let over = (uv.y * 2.0 - 0.75) * 3.6;
            let (bend, hang) = (over.clamp(-PI / 2.0, PI / 2.0), (over.abs() - PI / 2.0).max(0.0));
            let reach = radius + 0.004 * (uv.x * 17.0).sin() + 0.018 * hang * (uv.x * 17.0 + hang).sin();
            let at = vec2(reach * bend.sin(), radius * bend.cos() - hang * (0.13 + 0.02 * uv.x));
            start + at.extend(width * uv.x)
        });
    }

    /// It faces +z, and is thin at its seams.
    pub(super) fn pillow(&mut self, half: Vec3, paint: Vec4) {
        for side in [-1.0, 1.0] {
            self.mesh.sheet(20, 20, paint, &|uv| {
                let at = uv * 2.0 - 1.0;
                let filled = (1.0 - at * at).max(Vec2::ZERO);
                // Its stuffing draws the sides in, and its corners are worn round.
                let outline = at
                    * (1.0 - 0.1 * filled.yx() - 0.07 * (at.x * at.y).powi(4))
                    * vec2(half.x * side, half.y);
                let creases = 1.0 + 0.25 * perlin(at.extend(side * 0.5) * 2.3);
                outline.extend(side * half.z * filled.element_product().powf(0.44) * creases)
            });
        }
        let core = half * vec3(0.72, 0.72, 0.27);
        self.shade(-core, core, paint);
    }
}
