//! A stone fireplace, with its fire and the candles on its shelf. It faces +z. Lengths are in metres.

use super::{BRASS, Builder, CHINA, EMBERS, FIRELIGHT, IRON, LAMPLIGHT, OAK, STONE, WOOD_X};
use crate::data::noise::perlin;
use glam::{Vec2, Vec3, vec2, vec3, vec4};

impl Builder {
    /// A pile of split stones in dark mortar, between two corners.
    fn masonry(&mut self, low: Vec3, high: Vec3) {
        self.solid(
            low + vec3(0.012, 0.0, 0.0),
            high - vec3(0.012, 0.025, 0.021),
            vec4(0.2, 0.18, 0.15, STONE),
        );
        // A very high chimney has thicker courses, so that their number has a limit.
        let course = ((high.y - low.y) / 30.0).max(0.075);
        let mut y = low.y;
        while y < high.y - 0.02 {
            let top = (y + course * self.random.between(0.65, 1.5)).min(high.y);
            let top = if top > high.y - 0.04 { high.y } else { top };
            let mut x = low.x;
            while x < high.x {
                let end = x + self.random.between(0.12, 0.34);
                let end = if end > high.x - 0.09 { high.x } else { end };
                let proud = self.random.between(-0.01, 0.02);
                self.stone(vec3(x, y, low.z), vec3(end, top, high.z + proud));
                x = end;
            }
            y = top;
        }
    }

    /// A split stone between two corners, with flat sides and a face of a few flat chips.
    fn stone(&mut self, low: Vec3, high: Vec3) {
        // Soot has darkened those over the opening.
        let soot = (-(low.midpoint(high).truncate() - vec2(0.0, 0.78)).length_squared() * 9.0).exp();
        let color = vec3(0.26, 0.19, 0.13).lerp(vec3(0.13, 0.145, 0.17), self.random.unit())
            * self.random.between(0.5, 1.25)
            * (1.0 - 0.75 * soot)
            * if high.y < 0.1 { 0.4 } else { 1.0 };
        let (low, high, paint) = (low + 0.004, high - 0.004, color.extend(STONE));
        self.board(low, high - Vec3::Z * 0.008, paint);
        let rim = [(0.0, 0.0), (0.5, 0.0), (1.0, 0.0), (1.0, 1.0), (0.5, 1.0), (0.0, 1.0)]
            .map(|(x, y)| (low + (high - low) * vec3(x, y, 1.0)) - Vec3::Z * 0.008);
        let middle = low.midpoint(high).with_z(high.z);
        let face = rim.map(|at| {
            let inward = (middle - at).clamp(Vec3::splat(-0.012), Vec3::splat(0.012));
            at + inward * self.random.between(0.5, 1.3) + self.stray(0.005)
        });
        let peak = middle + self.stray(1.0) * (high - low).with_z(0.015) * 0.2 + Vec3::Z * 0.005;
        for (this, next) in (0..6).map(|corner| (corner, (corner + 1) % 6)) {
            self.mesh.face(&[rim[this], rim[next], face[next], face[this]], paint);
            self.mesh.face(&[face[this], face[next], peak], paint);
        }
    }

    pub(super) fn burning_log(&mut self, from: Vec3, to: Vec3, radius: f32) {
        let log = [(0.0, 0.02), (0.02, 0.86), (0.3, 1.0), (0.6, 0.8), (0.98, 0.95), (1.0, 0.02)];
        let path = log.map(|(along, share)| from.lerp(to, along).extend(share * radius));
        self.mesh.tube(&path, 10, 15, vec4(1.0, 1.0, 1.0, EMBERS));
        self.halo(from.midpoint(to) - Vec3::Y * 0.7 * radius, 3.5 * radius, vec3(0.15, 0.03, 0.0));
    }

    pub(super) fn fireplace(&mut self, ceiling: f32) {
        for x in [-0.7, 0.4] {
            self.masonry(vec3(x, 0.0, 0.0), vec3(x + 0.3, 0.76, 0.38));
        }
        self.masonry(vec3(-0.7, 0.76, 0.0), vec3(0.7, 1.05, 0.38));
        // The floor throws the fire's light back on the stones.
        self.shine(vec3(0.1, 0.5, 1.15), vec2(0.4, 0.1), FIRELIGHT * 0.25, Vec3::NEG_Z);
        self.masonry(vec3(-0.62, 1.18, 0.0), vec3(0.62, ceiling, 0.25));
        self.masonry(vec3(-0.72, 0.0, 0.38), vec3(0.72, 0.06, 0.66));
        for sooty in [vec3(0.45, 0.8, 0.07), vec3(0.45, 0.04, 0.4)] {
            self.board(vec3(-0.45, 0.0, 0.0), sooty, vec4(0.008, 0.006, 0.005, STONE));
        }
        for brick in 0..55 {
            let corner = vec3(
                -0.52 + 0.19 * (brick % 5) as f32 + 0.09 * (brick / 5 % 2) as f32,
                0.04 + 0.066 * (brick / 5) as f32,
                0.075,
            );
            // Soot lies thickest high up and in the middle.
            let clean = self.random.between(0.5, 1.0)
                * (0.12 + (corner.x + 0.09).abs())
                * (0.8 - corner.y).powi(2)
                * 0.7;
            self.surface(
                corner,
                [Vec3::X * 0.18, Vec3::Y * 0.056],
                (vec3(0.5, 0.24, 0.13) * clean).extend(STONE),
            );
        }
        self.mesh.sheet(24, 10, vec4(0.7, 0.7, 0.7, EMBERS), &|uv| {
            let (at, heap) =
                (vec3(0.68 * uv.x - 0.34, 0.0, 0.42 - 0.34 * uv.y), (uv * (1.0 - uv)).element_product());
            at.with_y(0.035 + heap * (0.9 + perlin(at * 30.0)))
        });
        let grate = IRON * vec4(0.1, 0.1, 0.1, 1.0);
        for bar in -4..=4 {
            let foot = vec3(0.075 * bar as f32, 0.05, 0.41);
            self.mesh.rod(
                foot,
                foot + vec3(0.0, if bar % 4 == 0 { 0.17 } else { 0.1 }, 0.02),
                Vec2::splat(0.008),
                grate,
            );
        }
        self.mesh.rod(vec3(-0.3, 0.12, 0.425), vec3(0.3, 0.12, 0.425), Vec2::splat(0.007), grate);
        self.solid(vec3(-0.8, 1.04, 0.0), vec3(0.8, 1.18, 0.48), (vec3(0.8, 0.7, 0.6) * OAK).extend(WOOD_X));
        for (from, to) in
            [(vec3(-0.28, 0.1, 0.3), vec3(0.26, 0.1, 0.26)), (vec3(-0.2, 0.12, 0.12), vec3(0.2, 0.2, 0.3))]
        {
            self.burning_log(from, to, 0.058);
        }
        for index in 0..14 {
            let (x, z) = (0.52 * (index as f32 / 13.0 - 0.5), self.random.between(0.16, 0.33));
            let height = (0.26 + 0.34 * (index as f32 * 0.618).fract().powi(2)) * (1.0 - 1.2 * x.abs());
            self.flame(vec3(x, 0.05, z), height, 0.8);
        }
        // Sparks rise toward the flue.
        for _ in 0..22 {
            let (at, radius) = (vec3(0.0, 0.48, 0.24) + self.stray(0.22), self.random.between(0.003, 0.008));
            self.halo(at.with_z(0.24), radius, vec3(3.0, 1.3, 0.25));
        }
        for (x, height) in [(-0.6, 0.26), (-0.48, 0.19), (0.58, 0.23)] {
            let stick =
                [vec2(0.04, 0.0), vec2(0.012, 0.02), vec2(0.02, 0.06), vec2(0.01, 0.1), vec2(0.024, 0.11)];
            self.mesh.lathe(vec3(x, 1.18, 0.38), &stick, 10, BRASS);
            self.mesh.rod(vec3(x, 1.28, 0.38), vec3(x, 1.18 + height, 0.38), Vec2::splat(0.011), CHINA);
            self.flame(vec3(x, 1.175 + height, 0.38), 0.05, 2.0);
            self.halo(vec3(x, 1.2 + height, 0.38), 0.12, LAMPLIGHT * 0.4);
        }
        for x in [-0.54, 0.58] {
            self.shine(vec3(x, 1.46, 0.38), Vec2::splat(0.02), LAMPLIGHT * 0.08, Vec3::ZERO);
        }
        self.swag(vec3(-0.78, 1.22, 0.42), vec3(0.78, 1.22, 0.42));
        self.stocking(vec3(-0.7, 1.06, 0.5), vec3(0.06, 0.14, 0.08));
        self.stocking(vec3(0.52, 1.06, 0.5), vec3(0.28, 0.025, 0.02));
        self.halo(vec3(0.0, 0.22, 0.3), 0.85, FIRELIGHT * 0.24);
        self.shine(vec3(0.0, 0.3, 0.3), vec2(0.14, 0.06), FIRELIGHT * 1.3, Vec3::Z);
        // The tips of the flames reach far across the floor, and give the furniture long shadows.
        self.shine(vec3(0.0, 0.66, 0.4), vec2(0.06, 0.04), FIRELIGHT * 4.6, vec3(0.0, -0.1, 1.0));
        self.shine(vec3(0.0, 0.36, 0.3), vec2(0.2, 0.1), FIRELIGHT * 0.7, Vec3::ZERO);
    }
}
