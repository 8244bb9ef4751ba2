//! The spruces round the spiral. Lengths in metres.

use super::{SPRUCE, Spiral, hill};
use crate::{
    data::noise::{Random, perlin},
    effects::spruce,
};
use glam::{Vec2, Vec3, Vec4, vec2, vec3, vec4};

/// The x, z and height of those that frame the first view, and of those whose shadows cross the fog in it.
const PLACED: [[f32; 3]; 8] = [
    [-24.0, 2.0, 18.0],
    [-29.0, -12.0, 15.0],
    [23.6, 6.5, 16.5],
    [30.0, -4.0, 11.0],
    [-17.0, -43.0, 19.0],
    [-11.0, -57.0, 15.0],
    [4.0, -70.0, 18.0],
    [-23.0, -33.0, 10.0],
];
/// Places that are tried for the rest of the wood, and for the flat spruces beyond it.
const TRIES: u32 = 800;
const FAR_TRIES: u32 = 3400;

impl Spiral {
    pub(super) fn plant_wood(&mut self, has_hills: bool, random: &mut Random) {
        for [x, z, height] in PLACED {
            self.add_spruce(vec3(x, 0.0, z), height, has_hills, random);
        }
        for _ in 0..TRIES {
            let distance = 44.0 + 200.0 * random.unit().powf(1.3);
            let at = Vec2::from_angle(random.between(0.0, std::f32::consts::TAU)) * distance;
            let foot = vec3(at.x, 0.0, at.y);
            // The sun shines down a glade to the north, and the eye stands in a gap to the south.
            let is_in_glade = foot.z < 0.0 && distance < 110.0 && (foot.x + 4.0).abs() < 17.0;
            let is_open = is_in_glade || at.distance(vec2(-4.0, 52.0)) < 28.0;
            if !is_open && perlin(foot * 0.03 + 3.3) > 0.06 - distance / 900.0 {
                self.add_spruce(foot, 6.0 + 15.0 * random.unit().powf(1.3), has_hills, random);
            }
        }
        // Beyond those the wood closes, on the hills' crests.
        for _ in 0..FAR_TRIES {
            let at =
                Vec2::from_angle(random.between(0.0, std::f32::consts::TAU)) * random.between(150.0, 340.0);
            let foot = vec3(at.x, 0.0, at.y);
            if has_hills && perlin(foot * 0.013 + 7.7) + 0.5 * perlin(foot * 0.05) > -0.3 {
                let (root, size) =
                    (foot.with_y(hill(foot) - 0.5), vec2(0.17, 1.0) * random.between(4.0, 10.0));
                self.add_flat_spruce(root, size);
            }
        }
    }

    /// A spruce that is so far out that it is only ever seen from one side. `size` is its radius and its height.
    fn add_flat_spruce(&mut self, foot: Vec3, size: Vec2) {
        let across = foot.cross(Vec3::Y).normalize() * size.x;
        for (low, high, width) in
            [(-0.1, 0.5, 1.0), (0.27, 0.68, 0.76), (0.48, 0.84, 0.52), (0.68, 1.08, 0.3)]
        {
            let [low, high] = [low, high].map(|share| foot + Vec3::Y * share * size.y);
            self.trees.face(&[low - across * width, low + across * width, high], 0.2 * SPRUCE[1]);
        }
    }

    /// The farther out it stands, the fewer triangles it has.
    fn add_spruce(&mut self, foot: Vec3, height: f32, has_hills: bool, random: &mut Random) {
        let root = foot.with_y(if has_hills { hill(foot) } else { 0.0 });
        let (size, distance) = (vec2(random.between(0.17, 0.3), 1.0) * height, foot.length());
        if distance < 33.0 {
            let fullness = if distance < 28.0 { [135, 8] } else { [60, 4] };
            spruce::add_laden(&mut self.trees, root - Vec3::Y * 0.4, size, fullness, SPRUCE, random);
        } else {
            // Those that stand against the sunset need a finer outline.
            let least = if foot.z < -2.0 * foot.x.abs() { 44.0 } else { 14.0 };
            let boughs = (least + 4e5 / (distance * distance)) as u32;
            spruce::add(
                &mut self.trees,
                root - Vec3::Y * 0.5,
                size,
                boughs,
                [0.02, 0.3].map(|share| share * SPRUCE[1]),
                random,
            );
        }
        let body = foot.with_y(height / 2.0).extend(0.16 * height);
        self.casters.push([body, vec4(height / 2.0, 1.0, 0.0, 0.0), Vec4::ZERO]);
    }
}
