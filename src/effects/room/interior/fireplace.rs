//! A stone fireplace, with its fire and the candles on its shelf. It faces +z. Lengths are in metres.

use super::{BRASS, Builder, CHINA, EMBERS, FIRELIGHT, IRON, LAMPLIGHT, OAK, STONE, WOOD_X};
use crate::data::noise::perlin;
use glam::{Vec2, Vec3, vec2, vec3, vec4};

impl Builder {
    pub(super) fn burning_log(&mut self, from: Vec3, to: Vec3, radius: f32) {
        let log = [(0.0, 0.02), (0.02, 0.86), (0.3, 1.0), (0.6, 0.8), (0.98, 0.95), (1.0, 0.02)];
        let path = log.map(|(along, share)| from.lerp(to, along).extend(share * radius));
        self.mesh.tube(&path, 10, 15, vec4(1.0, 1.0, 1.0, EMBERS));
        self.halo(from.midpoint(to) - Vec3::Y * 0.7 * radius, 3.5 * radius, vec3(0.15, 0.03, 0.0));
    }

    /// A beam that was hewn with an axe.
    fn mantel(&mut self) {
        let (paint, half) = ((vec3(0.5, 0.42, 0.32) * OAK).extend(WOOD_X), vec3(0.8, 0.07, 0.24));
        let centre = vec3(0.0, 1.11, 0.24);
        self.solid(centre - half, centre + half.with_z(0.21), paint);
        self.mesh.sheet(80, 8, paint, &|uv| {
            let (at, ends) = (2.0 * uv - 1.0, (40.0 * uv.x * (1.0 - uv.x)).min(1.0));
            let cuts = perlin(vec3(at.x * 9.0, at.y * 1.4, 0.5)).abs();
            centre + (at * half.truncate()).extend(0.21 + ends * (1.0 - at.y.powi(6)) * (0.04 - 0.025 * cuts))
        });
    }

    pub(super) fn fireplace(&mut self, ceiling: f32) {
        let soot = vec3(0.0, 0.78, 0.38);
        for x in [-0.7, 0.4] {
            self.masonry(vec3(x, 0.0, 0.0), vec3(x + 0.3, 0.76, 0.38), soot);
        }
        self.masonry(vec3(-0.7, 0.76, 0.0), vec3(0.7, 1.05, 0.38), soot);
        // The floor throws the fire's light back on the stones.
        self.shine(vec3(0.1, 0.5, 1.15), vec2(0.4, 0.1), FIRELIGHT * 0.25, Vec3::NEG_Z);
        // Some of it reaches the floor just under the slabs.
        self.shine(vec3(0.0, 0.4, 0.8), vec2(0.3, 0.05), vec3(0.5, 0.16, 0.03), Vec3::NEG_Y);
        self.masonry(vec3(-0.62, 1.18, 0.0), vec3(0.62, ceiling, 0.25), soot);
        self.slabs(vec3(-0.74, 0.0, 0.36), vec3(0.74, 0.075, 0.68), 3);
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
            let clean = self.random.between(0.3, 1.0)
                * (0.2 + (corner.x + 0.09).abs())
                * (0.8 - corner.y).powi(4)
                * 2.2;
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
        self.mantel();
        for (from, to) in
            [(vec3(-0.28, 0.1, 0.3), vec3(0.26, 0.1, 0.26)), (vec3(-0.2, 0.12, 0.12), vec3(0.2, 0.2, 0.3))]
        {
            self.burning_log(from, to, 0.058);
        }
        for index in 0..14 {
            let (x, z) = (0.52 * (index as f32 / 13.0 - 0.5), 0.2 + 0.14 * (index as f32 * 0.43).fract());
            let height = (0.34 + 0.32 * (index as f32 * 0.618).fract().powi(2)) * (1.0 - 1.2 * x.abs());
            self.flame(vec3(x, 0.05, z), height, 0.52);
        }
        self.fire = self.mesh.placement.transform_point3(vec3(0.0, 0.12, 0.27)).extend(1.0);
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
        // The lamps on the shelf light the chimney at a slant.
        for x in [-0.4, 0.1] {
            self.shine(vec3(x, 1.3, 0.42), vec2(0.2, 0.02), LAMPLIGHT * 0.12, Vec3::ZERO);
        }
        self.stocking(vec3(-0.7, 1.06, 0.5), vec3(0.06, 0.14, 0.08));
        self.stocking(vec3(0.5, 1.06, 0.46), vec3(0.15, 0.014, 0.012));
        self.halo(vec3(0.0, 0.22, 0.3), 1.0, FIRELIGHT * 0.27);
        self.shine(vec3(0.0, 0.3, 0.3), vec2(0.14, 0.06), vec3(1.0, 0.38, 0.08), Vec3::Z);
        // The tips of the flames reach far across the floor, and give the furniture long shadows.
        self.shine(vec3(0.0, 0.66, 0.4), vec2(0.04, 0.03), FIRELIGHT * 5.6, vec3(0.0, -0.1, 1.0));
        self.shine(vec3(0.0, 0.36, 0.3), vec2(0.2, 0.1), FIRELIGHT * 0.7, Vec3::ZERO);
    }
}
