//! An iron stove with a kettle on it, for a room whose view is too narrow for the fireplace. It faces +z. Lengths are in
//! metres.

use super::{BAUBLE, BRASS, Builder, CORE, EMBERS, FIRELIGHT, GLOSSY, GLOWING, LEATHER};
use crate::data::noise::perlin;
use glam::{Affine3A, Vec2, Vec3, Vec4, vec2, vec3, vec4};
use std::f32::consts::PI;

const CAST_IRON: Vec4 = vec4(0.009, 0.011, 0.015, LEATHER);
const WORN_BRASS: Vec4 = vec4(0.12, 0.085, 0.04, GLOSSY);
const COPPER: Vec4 = vec4(0.17, 0.06, 0.02, BAUBLE);
/// Half its width and depth.
const HALF: Vec2 = vec2(0.25, 0.19);
/// The heights of its floor and its top.
const FLOOR: f32 = 0.24;
const TOP: f32 = 0.72;

impl Builder {
    pub(super) fn stove(&mut self, ceiling: f32) {
        self.slabs(vec3(-0.38, 0.0, -0.3), vec3(0.38, 0.05, 0.4), 2);
        self.firebox();
        self.stove_fire();
        let flue = vec3(-0.12, TOP, -0.05);
        let pipe = [flue.extend(0.058), flue.with_y(ceiling).extend(0.058)];
        self.mesh.tube(&pipe, 16, 30, vec4(0.035, 0.042, 0.055, LEATHER));
        self.mesh.rod(flue, flue.with_y(ceiling), Vec2::splat(0.052), Vec4::W * CORE);
        for joint in 0..4 {
            let band = [(0.058, 0.0), (0.066, 0.006), (0.066, 0.03), (0.058, 0.036)].map(Vec2::from);
            self.mesh.lathe(
                flue + Vec3::Y * 0.55 * joint as f32,
                &band,
                16,
                CAST_IRON.lerp(BRASS, 0.2).with_w(GLOSSY),
            );
        }
        self.kettle(vec3(0.11, TOP, 0.07));
        // The sill's candles and the fir light the pipe's side.
        self.shine(vec3(0.25, 1.45, 0.1), vec2(0.05, 0.3), FIRELIGHT * 0.3, Vec3::ZERO);
    }

    fn firebox(&mut self) {
        let Vec2 { x, y: z } = HALF;
        for side in [-1.0, 1.0] {
            let mirror = vec3(side, 1.0, 1.0);
            self.solid(vec3(x - 0.05, FLOOR, -z) * mirror, vec3(x, TOP - 0.02, z) * mirror, CAST_IRON);
            for rib in 0..3 {
                let foot = vec3(x - 0.004, FLOOR, z - 0.12 * rib as f32) * mirror;
                self.mesh.rod(foot, foot.with_y(TOP - 0.02), Vec2::splat(0.014), CAST_IRON);
            }
            for depth in [0.03 - z, z - 0.03] {
                let leg =
                    [(-0.04, FLOOR, 0.035), (0.0, 0.16, 0.028), (-0.01, 0.08, 0.016), (0.02, 0.02, 0.022)];
                let path = leg.map(|(out, y, radius)| vec4((x - 0.02 + out) * side, y, depth, radius));
                self.mesh.tube(&path, 8, 10, CAST_IRON);
            }
        }
        self.solid(vec3(-x, FLOOR, -z), vec3(x, TOP - 0.02, 0.02 - z), CAST_IRON * vec4(0.3, 0.3, 0.3, 1.0));
        self.solid(vec3(-x, TOP - 0.1, z - 0.02), vec3(x, TOP - 0.02, z), CAST_IRON);
        for (y, thickness, lip) in [(FLOOR - 0.02, 0.03, 0.05), (TOP - 0.018, 0.018, 0.025)] {
            self.padding(Vec3::Y * y, vec3(x + 0.025, thickness, z + lip), 12.0, CAST_IRON, &|_| 0.0);
        }
        // Its door has a rim, two hinges and two pointed arches of iron.
        let on_door = |across: f32, up: f32| vec3(0.2 * across, FLOOR + 0.02 + 0.36 * up, z + 0.006);
        let corners = [(-1.0, 0.0), (-1.0, 1.0), (1.0, 1.0), (1.0, 0.0), (-1.0, 0.0)];
        for ends in corners.map(|(across, up)| on_door(across, up)).windows(2) {
            self.mesh.tube(&[ends[0].extend(0.016), ends[1].extend(0.016)], 10, 12, CAST_IRON.with_w(GLOSSY));
            let [from, to] = [ends[0], ends[1]].map(|end| end + Vec3::Z * 0.015);
            self.mesh.rod(from, to, Vec2::splat(0.0025), WORN_BRASS);
        }
        for up in [0.15, 0.75] {
            self.mesh.rod(on_door(-1.1, up), on_door(-1.1, up + 0.13), Vec2::splat(0.01), WORN_BRASS);
        }
        // Its handle is a coil, which stays cool.
        let coil: [Vec4; 49] = std::array::from_fn(|step| {
            let (round, along) = (Vec2::from_angle(step as f32 * PI / 3.0), step as f32 / 48.0);
            let out = round * (0.006 + 0.008 * (along * PI).sin());
            (on_door(1.1, 0.55 - 0.33 * along) + vec3(out.x, 0.0, 0.04 + out.y)).extend(0.003)
        });
        self.mesh.tube(&coil, 4, 96, BRASS);
        self.mesh.rod(on_door(1.1, 0.55), coil[0].truncate(), Vec2::splat(0.005), WORN_BRASS);
        for (foot, lean) in [(-1.0, 1.0), (0.0, 1.0), (0.0, -1.0), (1.0, -1.0)] {
            let rib = [(0.0, 0.0), (0.0, 0.4), (0.12, 0.72), (0.5, 1.0)];
            let path = rib.map(|(across, up)| on_door(foot + lean * across, up).extend(0.006));
            self.mesh.tube(&path, 5, 10, CAST_IRON * vec4(0.2, 0.2, 0.2, 1.0));
        }
        for rivet in -4..=4 {
            self.ball(on_door(0.22 * rivet as f32, 1.11), 0.006, [6, 4], WORN_BRASS);
        }
        self.contact(Vec3::Y * 0.06, 0.42);
    }

    fn stove_fire(&mut self) {
        let back = vec3(-0.2, FLOOR, 0.025 - HALF.y);
        self.surface(back, [Vec3::X * 0.4, Vec3::Y * 0.4], vec4(0.09, 0.018, 0.004, GLOWING));
        self.mesh.sheet(14, 8, vec4(1.3, 1.3, 1.3, EMBERS), &|uv| {
            let at = vec3(0.4 * uv.x - 0.2, FLOOR + 0.015, 0.17 - 0.32 * uv.y);
            at + Vec3::Y * (uv * (1.0 - uv)).element_product() * (1.3 + perlin(at * 30.0))
        });
        for (from, to) in [
            (vec3(-0.16, 0.05, 0.12), vec3(0.13, 0.06, 0.14)),
            (vec3(-0.08, 0.1, 0.02), vec3(0.16, 0.13, 0.1)),
        ] {
            self.burning_log(from + Vec3::Y * FLOOR, to + Vec3::Y * FLOOR, 0.036);
        }
        for index in 0..9 {
            let (x, z) = (0.035 * (index - 4) as f32, self.random.between(0.02, 0.13));
            let height = self.random.between(0.26, 0.42) * (1.0 - 2.0 * x.abs());
            self.flame(vec3(x, FLOOR + 0.02, z), height, 0.75);
        }
        self.fire = self.mesh.placement.transform_point3(vec3(0.0, FLOOR + 0.06, 0.1)).extend(0.52);
        let heart = vec3(0.0, FLOOR + 0.17, 0.13);
        self.halo(heart, 0.8, FIRELIGHT * 0.22);
        self.shine(heart + vec3(0.0, -0.05, 0.2), vec2(0.12, 0.03), vec3(1.3, 0.42, 0.06), Vec3::NEG_Y);
        self.shine(heart, vec2(0.12, 0.07), vec3(2.0, 0.8, 0.14), Vec3::Z);
        // The floor throws its light back on the iron.
        self.shine(vec3(0.25, 0.45, 0.6), vec2(0.2, 0.1), FIRELIGHT * 0.33, Vec3::ZERO);
    }

    fn kettle(&mut self, foot: Vec3) {
        let upright = self.mesh.placement;
        self.mesh.placement *= Affine3A::from_translation(foot);
        let body = [(0.075, 0.0), (0.088, 0.02), (0.085, 0.06), (0.065, 0.1), (0.035, 0.118), (0.0, 0.128)];
        self.mesh.lathe(Vec3::ZERO, &body.map(Vec2::from), 20, COPPER);
        self.ball(Vec3::Y * 0.135, 0.012, [8, 5], CAST_IRON);
        let spout =
            [vec4(0.07, 0.04, 0.0, 0.02), vec4(0.115, 0.07, 0.0, 0.012), vec4(0.14, 0.115, 0.0, 0.008)];
        self.mesh.tube(&spout, 8, 8, COPPER);
        let handle: [Vec4; 7] = std::array::from_fn(|step| {
            let round = Vec2::from_angle(step as f32 * PI / 6.0);
            vec4(0.06 * round.x, 0.1 + 0.1 * round.y, 0.0, 0.006)
        });
        self.mesh.tube(&handle, 6, 14, CAST_IRON);
        // Steam rises from the spout.
        for puff in 0..22 {
            let along = puff as f32 / 22.0;
            let at = vec3(
                0.145 + 0.05 * along.sqrt() + 0.03 * along * (along * 11.0).sin(),
                0.125 + 0.3 * along * along.sqrt(),
                0.0,
            );
            self.halo(at, 0.014 + 0.085 * along, vec3(0.17, 0.17, 0.18) * (1.0 - along));
        }
        self.mesh.placement = upright;
    }
}
