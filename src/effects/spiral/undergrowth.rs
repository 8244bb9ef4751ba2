//! Young spruces, which stand out of the snow in front of the spiral. Lengths in metres.

use super::{SPRUCE, Spiral};
use crate::{data::noise::Random, effects::spruce};
use glam::{Vec3, Vec4, vec2, vec3};

/// The x, z and height of each.
const SAPLINGS: [[f32; 3]; 5] =
    [[6.6, 27.4, 3.7], [4.6, 26.6, 1.6], [10.6, 23.6, 2.4], [-16.0, 19.5, 2.9], [-14.4, 21.0, 1.4]];

impl Spiral {
    /// Call it once the ground is whole.
    pub(super) fn plant_undergrowth(&mut self, random: &mut Random) {
        for [x, z, height] in SAPLINGS {
            let foot = self.on_ground(vec3(x, 0.0, z));
            let boughs = (14.0 * height) as u32;
            let size = vec2(random.between(0.3, 0.4), 1.0) * height;
            spruce::add_laden(
                &mut self.trees,
                foot - Vec3::Y * 0.12 * height,
                size,
                [boughs, 5],
                SPRUCE,
                random,
            );
            self.casters.push([
                foot.with_y(height / 2.0).extend(0.3 * height),
                Vec4::X * height / 2.0,
                Vec4::ZERO,
            ]);
        }
    }
}
