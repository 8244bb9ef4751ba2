//! What makes the room look lived in: a fleece, strings of lamps, a wreath, stockings and firewood. Lengths are in metres.

use super::{BAUBLE, BRASS, Builder, IRON, KNIT, LAMPLIGHT, NEEDLES, OAK, PLASTER, STONE, WOOD_X};
use crate::data::noise::perlin;
use glam::{Vec2, Vec3, Vec4, vec2, vec3, vec4};
use std::f32::consts::TAU;

/// Between two lamps of a string.
const LAMP_SPACING: f32 = 0.17;

impl Builder {
    /// A sheepskin on the floor, of locks that lie in waves.
    pub(super) fn fleece(&mut self, half: Vec2) {
        let wool = vec3(0.62, 0.5, 0.33);
        let place = |uv: Vec2| {
            let round = Vec2::from_angle(uv.x * TAU);
            let legs = 0.86 - 0.13 * (uv.x * 4.0 * TAU).cos() + 0.1 * perlin((round * 2.3).extend(0.5));
            let at = round * half * legs * uv.y;
            vec3(at.x, 0.012 + 0.014 * (1.0 - uv.y.powi(6)), at.y)
        };
        self.mesh.sheet(64, 14, (wool * 0.8).extend(PLASTER), &place);
        for _ in 0..9000 {
            let root = place(vec2(self.random.unit(), self.random.unit().sqrt()));
            let wave = vec3(perlin(root * 11.0), 0.0, perlin(root * 11.0 + 5.5));
            let stray = self.stray(0.5);
            let lock =
                ((root.normalize() * 0.5 + wave * 1.7 + stray * 0.5).with_y(0.55 + 0.4 * stray.y)) * 0.028;
            let side = lock.cross(Vec3::Y + stray).normalize() * 0.003;
            let tone = wool * (1.0 + 0.3 * stray.x + 0.5 * wave.z);
            let corners = [(root - side, 0.7), (root + side, 0.7), (root + lock, 1.25)].map(|(at, shade)| {
                self.mesh.vertex(at, Vec3::Y - wave * 0.6, Vec2::ZERO, (tone * shade).extend(PLASTER))
            });
            self.mesh.indices.extend(corners);
        }
    }

    /// Small lamps on a wire that hangs in loops from `from` to `to`.
    pub(super) fn string_of_lamps(&mut self, from: Vec3, to: Vec3) {
        let loops = (from.distance(to) / 0.95).round().clamp(1.0, 8.0);
        let count = (from.distance(to) / LAMP_SPACING).min(60.0) as u32;
        let hanging = |along: f32| {
            let across = (along * loops).fract();
            from.lerp(to, along)
                - Vec3::Y * (0.55 + 0.2 * (along * loops).floor().sin()) * across * (1.0 - across)
        };
        let wire: Vec<_> =
            (0..=2 * count).map(|step| hanging(step as f32 / (2 * count) as f32).extend(0.002)).collect();
        self.mesh.tube(&wire, 3, 2 * count, IRON);
        for lamp in 0..count {
            let along = (lamp as f32 + self.random.between(0.3, 0.7)) / count as f32;
            self.spark(hanging(along) - Vec3::Y * 0.012);
        }
        for along in [0.28, 0.72] {
            self.shine(from.lerp(to, along) - Vec3::Y * 0.14, vec2(0.6, 0.02), LAMPLIGHT * 0.09, Vec3::ZERO);
        }
    }

    /// Twigs of fir along a shelf's edge, with lamps among them.
    pub(super) fn swag(&mut self, from: Vec3, to: Vec3) {
        let lamps: Vec<_> = (0..9)
            .map(|lamp| {
                from.lerp(to, (lamp as f32 + 0.5) / 9.0) + vec3(0.0, self.random.between(-0.06, 0.03), 0.05)
            })
            .collect();
        for twig in 0..70 {
            let root = from.lerp(to, twig as f32 / 69.0);
            let way = vec3(self.random.between(-0.17, 0.17), self.random.between(-0.08, 0.04), 0.03);
            self.bough(root, root + way, &lamps);
        }
        lamps.into_iter().for_each(|lamp| self.spark(lamp));
    }

    /// A ring of fir on a wall that faces +z, with lamps and glass balls in it.
    pub(super) fn wreath(&mut self, centre: Vec3, radius: f32) {
        let round = |turns: f32| Vec2::from_angle(turns * TAU).extend(0.0);
        let lamps: Vec<_> = (0..17)
            .map(|lamp| centre + round(lamp as f32 / 17.0) * radius + self.stray(0.045).with_z(0.07))
            .collect();
        for twig in 0..130 {
            let turns = twig as f32 / 130.0;
            let root = centre + round(turns) * radius + self.stray(0.035);
            let tip = root + round(turns + 0.25) * 0.08 + self.stray(0.035);
            self.bough(root, tip, &lamps);
        }
        // Its dark heart shades the wall.
        let ring: [Vec4; 13] = std::array::from_fn(|step| {
            (centre + round(step as f32 / 12.0) * radius - Vec3::Z * 0.02).extend(0.028)
        });
        self.mesh.tube(&ring, 6, 24, vec4(0.002, 0.004, 0.002, NEEDLES));
        for part in ring.map(Vec4::truncate) {
            self.shade(part - vec3(0.055, 0.055, 0.0), part + vec3(0.055, 0.055, 0.04), Vec4::ZERO);
        }
        for ball in 0..9 {
            let at = centre + round(ball as f32 / 9.0 + 0.03) * radius + self.stray(0.04).with_z(0.08);
            self.ball(at, 0.024, [12, 8], vec4(0.4, 0.014, 0.01, BAUBLE));
        }
        lamps.into_iter().for_each(|lamp| self.spark(lamp));
        self.shine(centre + Vec3::Z * 0.2, Vec2::splat(radius), LAMPLIGHT * 0.08, Vec3::ZERO);
    }

    /// It hangs from `top`, with its toe toward +x.
    pub(super) fn stocking(&mut self, top: Vec3, wool: Vec3) {
        let leg = [
            (0.0, -0.03, 0.056),
            (0.01, -0.14, 0.058),
            (0.0, -0.23, 0.044),
            (0.0, -0.3, 0.056),
            (0.07, -0.34, 0.044),
            (0.13, -0.35, 0.04),
            (0.16, -0.35, 0.002),
        ];
        self.mesh.tube(
            &leg.map(|(x, y, radius)| top.extend(radius) + vec4(x, y, 0.0, 0.0)),
            12,
            20,
            wool.extend(KNIT),
        );
        self.shade(top - vec3(0.05, 0.36, 0.03), top + vec3(0.06, 0.0, 0.04), wool.extend(KNIT));
        let cuff = self.mesh.vertices.len();
        self.padding(
            top - Vec3::Y * 0.05,
            vec3(0.066, 0.04, 0.062),
            3.0,
            vec4(0.5, 0.42, 0.32, PLASTER),
            &|_| 0.0,
        );
        self.fur(cuff, 0.016, Vec3::NEG_Y * 0.5);
    }

    /// On the rod over a curtain that hangs between two corners.
    pub(super) fn curtain_rings(&mut self, [low, high]: [Vec3; 2]) {
        for index in 0..8 {
            let centre = high.with_x(low.x + (high.x - low.x) * index as f32 / 7.0)
                - vec3(0.0, 0.008, 0.1 * (high.z - low.z) + 0.014);
            self.ring(BRASS, &|round| {
                let round = round * 0.028;
                (centre + vec3(0.2 * round.x, round.y, round.x)).extend(0.005)
            });
        }
    }

    /// A stack whose sawn ends face +z.
    pub(super) fn firewood(&mut self) {
        for (row, count) in (0..3).zip([4, 3, 2]) {
            for index in 0..count {
                let radius = self.random.between(0.048, 0.06);
                let end = vec3(
                    0.115 * (index as f32 - 0.5 * (count - 1) as f32),
                    0.055 + 0.098 * row as f32,
                    self.random.between(0.17, 0.23),
                );
                let bark = (vec3(0.1, 0.07, 0.05) * self.random.between(0.6, 1.5)).extend(STONE);
                self.mesh.tube(&[end.with_z(-0.15).extend(radius), end.extend(radius)], 10, 4, bark);
                self.mesh.sheet(10, 2, (OAK * vec3(2.4, 2.6, 2.3)).extend(WOOD_X), &|uv| {
                    end + (Vec2::from_angle(-uv.x * TAU) * radius * 0.97 * (0.01 + uv.y)).extend(0.0)
                });
            }
        }
        self.shade(vec3(-0.2, 0.0, -0.15), vec3(0.2, 0.18, 0.15), IRON);
        self.contact(Vec3::Y * 0.008, 0.5);
    }
}
