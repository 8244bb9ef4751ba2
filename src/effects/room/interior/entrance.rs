//! The wall behind the visitor: the door, and what someone took off on coming in. Each faces +z. Lengths are in metres.

use super::{BRASS, Builder, GLOSSY, IRON, KNIT, LEATHER, OAK, PLAID, PLASTER, WOOD_X, WOOD_Y};
use crate::data::{
    mesh::spline,
    noise::{perlin, smoothstep},
};
use glam::{Affine3A, Vec2, Vec3, Vec4, vec2, vec3, vec4};
use std::f32::consts::{PI, TAU};

const DOOR: Vec2 = vec2(0.45, 2.03);
const DOOR_FACE: f32 = 0.056;
const FORGED: Vec4 = vec4(0.016, 0.014, 0.013, GLOSSY);
const BLUE_WOOL: Vec4 = vec4(0.022, 0.06, 0.19, PLASTER);
const FLEECE: Vec4 = vec4(0.45, 0.37, 0.27, PLASTER);
const RED_WOOL: Vec3 = vec3(0.3, 0.03, 0.022);

impl Builder {
    /// Painted planks on iron straps, under a wreath.
    pub(super) fn door(&mut self) {
        self.board(
            DOOR.extend(0.0) * vec3(-1.0, 0.0, 0.0),
            DOOR.extend(DOOR_FACE - 0.006),
            IRON.with_w(WOOD_Y),
        );
        for plank in 0..6 {
            let (x, paint) =
                (0.15 * plank as f32 - DOOR.x, vec3(0.1, 0.016, 0.014) * self.random.between(0.8, 1.2));
            self.finely(|room| {
                let edges = [Vec3::X * 0.144, Vec3::Y * (DOOR.y - 0.01)];
                room.surface(vec3(x + 0.003, 0.01, DOOR_FACE), edges, paint.extend(WOOD_Y))
            });
        }
        for x in [-DOOR.x - 0.1, DOOR.x] {
            self.solid(Vec3::X * x, vec3(x + 0.1, DOOR.y, 0.1), (0.55 * OAK).extend(WOOD_Y));
        }
        self.solid(vec3(-0.6, DOOR.y, 0.0), vec3(0.6, DOOR.y + 0.13, 0.115), (0.55 * OAK).extend(WOOD_X));
        for y in [0.32, 0.82, 1.88] {
            self.strap(vec3(DOOR.x, y, DOOR_FACE));
        }
        self.bevelled(vec3(-0.37, 1.03, DOOR_FACE), vec3(0.026, 0.12, 0.005), 0.004, FORGED);
        let handle = [(-0.08, 0.0), (-0.06, 0.04), (0.0, 0.055), (0.06, 0.04), (0.08, 0.0)];
        self.mesh.tube(&handle.map(|(y, z)| vec4(-0.37, 1.03 + y, DOOR_FACE + z, 0.009)), 8, 16, BRASS);
        self.wreath(vec3(0.0, 1.5, DOOR_FACE + 0.05), 0.17);
    }

    /// A hinge that tapers from its pin toward −x, and ends in a leaf.
    fn strap(&mut self, pin: Vec3) {
        let half_width = |along: f32| {
            let leaf = (PI * ((along - 0.84) / 0.16).max(0.0)).sin();
            (0.026 - 0.018 * along) * (1.0 - along.powi(30)) + 0.024 * leaf.max(0.0)
        };
        self.mesh.sheet(36, 2, FORGED, &|uv| {
            let across = 1.0 - 2.0 * uv.y;
            pin + vec3(-0.62 * uv.x, across * half_width(uv.x), 0.006 - 0.003 * across.abs())
        });
        self.mesh.rod(
            pin + vec3(-0.005, -0.05, 0.012),
            pin + vec3(-0.005, 0.05, 0.012),
            Vec2::splat(0.012),
            FORGED,
        );
        for x in [0.08, 0.23, 0.38, 0.57] {
            self.ball(pin + vec3(-x, 0.0, 0.005), 0.008, [8, 4], BRASS * vec4(0.3, 0.3, 0.3, 1.0));
        }
    }

    /// A rail of pegs at the origin, under a shelf with a candle and a cap.
    pub(super) fn coat_rack(&mut self) {
        let wood = (0.5 * OAK).extend(WOOD_X);
        self.board(vec3(-0.45, -0.05, 0.0), vec3(0.45, 0.12, 0.035), wood);
        self.solid(vec3(-0.48, 0.12, 0.0), vec3(0.48, 0.145, 0.17), wood);
        let pegs = [-0.26, 0.1, 0.34].map(|x| vec3(x, 0.0, 0.07));
        for peg in pegs {
            self.mesh.rod(
                peg - vec3(0.0, 0.02, 0.04),
                peg + vec3(0.0, 0.02, 0.04),
                Vec2::splat(0.009),
                BRASS,
            );
            self.ball(peg + vec3(0.0, 0.02, 0.04), 0.015, [10, 6], BRASS);
        }
        self.coat(pegs[0]);
        self.scarf(pegs[1]);
        self.mittens(pegs[2]);
        self.candle(vec3(0.28, 0.145, 0.11));
        self.cap(vec3(-0.2, 0.145, 0.095));
    }

    fn coat(&mut self, peg: Vec3) {
        const LENGTH: f32 = 0.88;
        // `round` is from 0 at one side to 1 at the other, and `down` from 0 at the peg to 1 at the hem.
        let cloth = |round: f32, down: f32| {
            let half_width = 0.045 + 0.125 * smoothstep(-0.05, 0.17, down) + 0.045 * down;
            let phase = round * 23.0 + 2.5 * perlin(vec3(round * 3.0, down * 1.5, 0.5));
            // One front lies over the other.
            let depth = 0.075 + (0.006 + 0.016 * down) * phase.sin() + 0.012 * smoothstep(0.46, 0.47, round);
            let (at, drop) = (Vec2::from_angle(round * PI), LENGTH * down + 0.012 * down * phase.cos());
            peg + vec3(half_width * at.x, -drop, depth * at.y.max(0.0).sqrt() - 0.03)
        };
        let first = self.mesh.vertices.len();
        self.mesh.sheet(64, 30, BLUE_WOOL, &|uv| cloth(uv.x, uv.y));
        self.darken_folds(first);
        self.shade(peg + vec3(-0.18, -LENGTH, -0.04), peg + vec3(0.18, -0.1, 0.02), BLUE_WOOL);
        for side in [-1.0, 1.0] {
            let sleeve = [
                (0.07, 0.07, 0.0, 0.03),
                (0.15, 0.17, 0.02, 0.056),
                (0.19, 0.36, 0.04, 0.052),
                (0.18, 0.47, 0.055, 0.05),
                (0.16, 0.63, 0.06, 0.043),
            ]
            .map(|(x, down, z, radius)| (peg + vec3(x * side, -down, z)).extend(radius));
            let first = self.mesh.vertices.len();
            self.mesh.sheet(16, 36, BLUE_WOOL, &|uv| {
                let (centre, round) = (spline(&sleeve, uv.y), Vec2::from_angle(uv.x * TAU));
                let creases = 1.0 + 0.2 * perlin(vec3(1.5 * round.x + side, 11.0 * uv.y + round.x, round.y));
                centre.truncate() + vec3(round.x, 0.0, 0.75 * round.y) * centre.w * creases
            });
            self.darken_folds(first);
            self.fleece_trim(&[sleeve[4], sleeve[4] - Vec4::Y * 0.045]);
            let collar = [(0.0, 0.02, 0.02), (0.06, 0.05, 0.05), (0.055, 0.13, 0.065), (0.005, 0.21, 0.06)];
            self.fleece_trim(
                &collar.map(|(x, down, z)| (peg + vec3(x * side, -down, z)).extend(0.032 - 0.07 * down)),
            );
        }
        for down in [0.3, 0.42, 0.54, 0.66] {
            self.ball(cloth(0.5, down), 0.012, [10, 6], BRASS);
        }
    }

    /// Of the cloth since vertex `first`. The fire lights it from straight ahead, which alone would leave it flat.
    fn darken_folds(&mut self, first: usize) {
        for vertex in &mut self.mesh.vertices[first..] {
            let shade = 0.12 + vertex.normal.z.powi(4) * (1.0 + 0.5 * perlin(vertex.position * 9.0));
            vertex.paint[..3].iter_mut().for_each(|color| *color *= shade);
        }
    }

    fn fleece_trim(&mut self, path: &[Vec4]) {
        let first = self.mesh.vertices.len();
        self.mesh.tube(path, 16, 6 * (path.len() as u32 - 1), FLEECE);
        self.fur(first, 0.014, Vec3::NEG_Y * 0.6);
    }

    /// Its two ends hang side by side.
    fn scarf(&mut self, peg: Vec3) {
        let wool = RED_WOOL.extend(PLAID);
        for (aside, length, out) in [(-0.035, 0.74, 0.0), (0.035, 0.58, 0.02)] {
            let cloth = |uv: Vec2| {
                let open = smoothstep(-0.1, 0.4, uv.y);
                let folds = 0.012 * (1.3 - open) * (uv.x * 11.0 + 3.0 * uv.y).sin();
                peg + vec3((aside + 0.11 * (0.5 - uv.x)) * open, 0.01 - length * uv.y, out + folds)
            };
            self.mesh.sheet(12, 20, wool, &cloth);
            for tassel in 0..12 {
                let root = cloth(vec2(tassel as f32 / 11.0, 1.0));
                let tip = root - Vec3::Y * 0.06 + self.stray(0.007);
                self.mesh.rod(root, tip, vec2(0.003, 0.002), wool.with_w(PLASTER));
            }
            self.shade(
                peg + vec3(aside - 0.05, -length, -0.01),
                peg + vec3(aside + 0.05, -0.15, -0.005),
                wool,
            );
        }
    }

    /// They hang on one string.
    fn mittens(&mut self, peg: Vec3) {
        for (side, drop) in [(-1.0, 0.2), (1.0, 0.29)] {
            let cuff = peg + vec3(0.03 * side, -drop, 0.012 * side);
            self.mesh.rod(peg, cuff, Vec2::splat(0.002), FLEECE);
            self.padding(cuff - Vec3::Y * 0.1, vec3(0.044, 0.085, 0.017), 2.6, FLEECE.with_w(KNIT), &|_| 0.0);
            let thumb =
                [(0.02, 0.05, 0.016), (0.052, 0.085, 0.016), (0.066, 0.115, 0.012), (0.069, 0.125, 0.001)];
            self.mesh.tube(
                &thumb.map(|(x, down, radius)| (cuff + vec3(x * side, -down, 0.0)).extend(radius)),
                8,
                9,
                FLEECE,
            );
            self.padding(
                cuff - Vec3::Y * 0.015,
                vec3(0.036, 0.022, 0.018),
                4.0,
                RED_WOOL.extend(PLASTER),
                &|_| 0.0,
            );
        }
    }

    fn cap(&mut self, foot: Vec3) {
        let outline =
            [(0.075, 0.0), (0.078, 0.035), (0.07, 0.04), (0.066, 0.08), (0.045, 0.115), (0.0, 0.13)];
        self.mesh.lathe(foot, &outline.map(Vec2::from), 24, RED_WOOL.extend(KNIT));
        let first = self.mesh.vertices.len();
        self.ball(foot + Vec3::Y * 0.145, 0.024, [12, 8], FLEECE);
        self.fur(first, 0.012, Vec3::Y * 0.4);
    }

    pub(super) fn boots(&mut self) {
        let (upright, leather) = (self.mesh.placement, vec4(0.07, 0.03, 0.013, LEATHER));
        for (x, turn) in [(-0.07, -0.2), (0.08, 0.3)] {
            self.mesh.placement =
                upright * Affine3A::from_translation(Vec3::X * x) * Affine3A::from_rotation_y(turn);
            self.padding(vec3(0.0, 0.014, 0.07), vec3(0.052, 0.014, 0.135), 3.5, IRON, &|_| 0.0);
            self.padding(vec3(0.0, 0.055, 0.07), vec3(0.048, 0.045, 0.13), 2.5, leather, &|_| 0.0);
            let shaft =
                [(0.05, 0.04), (0.047, 0.11), (0.053, 0.15), (0.05, 0.18), (0.057, 0.29), (0.0, 0.25)];
            self.mesh.lathe(Vec3::ZERO, &shaft.map(Vec2::from), 18, leather);
            self.fleece_trim(&[vec4(0.0, 0.26, 0.0, 0.06), vec4(0.0, 0.31, 0.0, 0.062)]);
            self.contact(vec3(0.0, 0.0, 0.05), 0.24);
        }
        self.mesh.placement = upright;
    }

    /// A pair with its poles. They stand out from the origin, and lean on the wall there.
    pub(super) fn skis(&mut self) {
        for (x, lean) in [(-0.07, 0.06), (0.06, -0.02)] {
            let spine = |along: f32| {
                let curl = 0.13 * smoothstep(0.82, 1.15, along);
                vec3(x + lean * along, 1.9 * along, 0.27 - 0.18 * along + curl)
            };
            // The top has a ridge along its middle.
            self.mesh.sheet(4, 40, (OAK * vec3(1.0, 0.85, 0.6)).extend(WOOD_Y), &|uv| {
                let (across, half_width) = (2.0 * uv.x - 1.0, 0.038 * (1.0 - uv.y.powi(28)) + 0.002);
                spine(uv.y) + vec3(across * half_width, 0.0, 0.014 * (1.0 - across * across))
            });
            self.bevelled(spine(0.5), vec3(0.043, 0.02, 0.036), 0.012, vec4(0.05, 0.02, 0.01, LEATHER));
            self.bevelled(spine(0.42), vec3(0.03, 0.09, 0.028), 0.004, FORGED);
            self.shade(
                spine(0.0).with_z(0.14) - Vec3::X * 0.03,
                spine(0.9).with_z(0.15) + Vec3::X * 0.03,
                IRON,
            );
            self.contact(spine(0.0), 0.1);

            let (foot, top) = (vec3(0.3 + x, 0.0, 0.26), vec3(0.22 + 0.6 * x, 1.3, 0.09));
            self.mesh.rod(foot, top, vec2(0.006, 0.01), vec4(0.3, 0.2, 0.08, PLASTER));
            self.mesh.rod(top.lerp(foot, 0.1), top, Vec2::splat(0.014), RED_WOOL.extend(LEATHER));
            self.ring(vec4(0.2, 0.12, 0.05, PLASTER), &|round| {
                (foot.lerp(top, 0.08) + vec3(round.x, 0.0, round.y) * 0.05).extend(0.005)
            });
        }
    }
}
