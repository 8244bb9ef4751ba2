//! Spruces, which are cards that the shader cuts out, and bare trees, which are rods.

use super::{MATTE, Village, land};
use crate::data::{mesh::Mesh, noise::perlin};
use glam::{Affine3A, Vec3, Vec3Swizzles, vec2, vec3, vec4};

/// A spruce's half width over its height.
const SPREAD: f32 = 0.27;

impl Village {
    pub(super) fn plant(&mut self) {
        // Distance, metres right of the road's middle, and height.
        for (distance, side, height) in [
            (26.0, -15.0, 12.5),
            (27.0, 14.5, 11.0),
            (26.0, 9.7, 2.6),
            (49.0, -8.4, 4.5),
            (50.0, -23.0, 15.0),
            (44.0, 20.0, 14.0),
            (48.0, 17.0, 10.0),
            (62.0, -18.0, 14.0),
            (62.0, 7.5, 5.0),
            (78.0, 17.0, 15.0),
            (79.0, -16.0, 13.0),
            (97.0, 21.0, 16.0),
            (120.0, -6.0, 17.0),
        ] {
            let foot = land::roadside(distance, side);
            self.spruces.push((foot, height));
            self.footprints.push((foot.xz(), height * SPREAD));
        }
        self.lit_spruce(land::roadside(80.0, -4.6), 9.5);
        for _ in 0..5200 {
            let distance = 70.0 + 640.0 * self.random.unit().powf(0.8);
            let x = distance * self.random.between(-1.2, 1.2);
            let height = self.random.between(8.0, 16.0);
            let in_village = distance < 135.0 && (x - 0.1 * distance).abs() < 36.0;
            if !in_village && perlin(vec3(x, distance, 9.0) * 0.013) > 0.22 - distance / 1300.0 {
                self.spruces.push((land::ground(x, distance), height));
            }
        }
        self.solids.placement = Affine3A::IDENTITY;
        for (distance, side, height) in [(47.0, 9.6, 2.9), (62.0, -6.2, 2.7), (96.0, 9.0, 3.2)] {
            self.branch(land::roadside(distance, side), Vec3::Y * height, 0.16, 6);
        }
    }

    fn lit_spruce(&mut self, foot: Vec3, height: f32) {
        self.spruces.push((foot, height));
        for lamp in 0..46 {
            let up = 0.97 - 0.87 * (lamp as f32 / 45.0).powf(0.62);
            let x = (lamp as f32 * 2.4).sin() * 0.8 * (1.0 - up) * height * SPREAD;
            let light = vec3(1.0, self.random.between(0.4, 0.7), 0.22) * self.random.between(4.0, 11.0);
            self.shine(foot + vec3(x, up * height, 0.5), 0.11, light, false);
        }
    }

    /// The twigs are white with rime.
    fn branch(&mut self, from: Vec3, growth: Vec3, radius: f32, forks: u32) {
        let shade = if forks < 3 { 0.7 } else { 0.07 };
        self.solids.rod(from, from + growth, vec2(radius, radius * 0.68), vec4(shade, shade, shade, MATTE));
        for _ in 0..if forks == 0 { 0 } else { 2 + self.random.bits() % 2 } {
            let stray = Vec3::from_array([(); 3].map(|()| self.random.between(-0.68, 0.68)));
            let heading = (growth.normalize() + stray + Vec3::Y * 0.14).normalize();
            let (start, length) =
                (from + growth * self.random.between(0.7, 1.0), self.random.between(0.62, 0.84));
            self.branch(start, heading * growth.length() * length, (radius * 0.62).max(0.014), forks - 1);
        }
    }

    /// Farthest first, since their edges blend. The paint holds a seed and the height.
    pub(super) fn spruce_cards(&mut self) -> Mesh {
        // The standard sort would cost the first load 2 kB.
        let mut sorted: Vec<(Vec3, f32)> = Vec::new();
        for &spruce in &self.spruces {
            sorted.insert(sorted.partition_point(|farther| farther.0.z < spruce.0.z), spruce);
        }
        let mut cards = Mesh::default();
        for (foot, height) in sorted {
            let paint = vec4(self.random.between(0.0, 90.0), height, 0.0, 0.0);
            cards.card(foot + Vec3::Y * (height / 2.0 - 0.2), vec2(SPREAD * 1.2, 0.5) * height, paint);
        }
        cards
    }
}
