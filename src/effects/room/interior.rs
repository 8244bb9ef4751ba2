//! The room away from the window, with what someone has left in it. The worker builds and lights it when the camera
//! first leaves its home, so none of it is in the first load. Lengths are in metres.

use super::{
    bake::{self, Block, Light},
    furnish::{BOARDS, OAK, PLASTER, WOOD_X, WOOD_Y},
};
use crate::data::{
    mesh::Mesh,
    noise::{Random, perlin},
    saving,
};
use glam::{Affine3A, Quat, Vec2, Vec3, Vec4, vec2, vec3, vec4};
use serde::{Deserialize, Serialize};
use std::f32::consts::{FRAC_PI_2, PI, TAU};

/// The further materials of `baked` in `shaders/world/interior.wgsl`.
const PLAID: f32 = 4.0;
const GLOWING: f32 = 5.0;
const RUG: f32 = 6.0;
const PAINTING: f32 = 7.0;
const WALLPAPER: f32 = 8.0;
const BRICKS: f32 = 9.0;

const IRON: Vec4 = vec4(0.03, 0.028, 0.028, PLASTER);
const BRASS: Vec4 = vec4(0.5, 0.32, 0.1, PLASTER);
const CHINA: Vec4 = vec4(0.75, 0.72, 0.66, PLASTER);
const FIRELIGHT: Vec3 = vec3(1.0, 0.44, 0.13);
/// Between two vertices of a surface that takes shadows.
const SPACING: f32 = 0.075;
const WAINSCOT: f32 = 0.82;

/// All that the interior depends on.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Measures {
    /// Opposite corners of the room.
    pub walls: [Vec3; 2],
    /// Half the hole in the wall.
    pub opening: Vec2,
    pub candles: Vec3,
    /// Opposite corners of the right curtain and of the sill.
    pub curtain: [Vec3; 2],
    pub sill: [Vec3; 2],
}

struct Builder {
    mesh: Mesh,
    blocks: Vec<Block>,
    lights: Vec<Light>,
    random: Random,
    spacing: f32,
}

/// From saved `Measures` to a mesh's bytes.
pub fn build(input: &[u8]) -> Vec<u8> {
    let measures: Measures = saving::read(input);
    let [low, high] = measures.walls;
    // A very long room has its vertices farther apart, so that their number has a limit.
    let spacing = SPACING * ((high - low).element_sum() / 12.5).max(1.0);
    let mut room = Builder {
        mesh: Mesh::default(),
        blocks: Vec::new(),
        lights: Vec::new(),
        random: Random::new(3),
        spacing,
    };
    room.shell(&measures);
    room.stand(vec3(low.x + 0.78, low.y, low.z + 0.85), 0.7).armchair();
    room.stand(vec3(low.x + 0.3, low.y, low.z + 0.42), 0.0).floor_lamp();
    room.stand(vec3(low.x + 1.55, low.y, low.z + 0.62), 0.3).side_table();
    room.stand(vec3(low.x + 0.66, low.y + 1.98, low.z), 0.0).painting(vec2(0.16, 0.13));
    room.stand(vec3(high.x - 0.47, low.y, low.z + 0.03), 0.0).bookcase();
    room.stand(vec3(high.x - 1.55, low.y, low.z + 0.3), 0.0).bench();
    room.stand(vec3(high.x, low.y, low.z + 2.0), -FRAC_PI_2).fireplace();
    room.stand(vec3(high.x, low.y + 1.75, low.z + 2.0), -FRAC_PI_2).painting(vec2(0.42, 0.28));
    room.stand(vec3(low.x, low.y + 1.6, low.z + 2.0), FRAC_PI_2).painting(vec2(0.3, 0.38));
    room.stand(vec3(low.x + 0.03, low.y, low.z + 3.1), FRAC_PI_2).bookcase();
    room.stand(vec3(0.4, low.y, high.z), PI).door();
    room.stand(vec3(-0.8, low.y + 1.65, high.z), PI).coat_hooks();
    room.stand(vec3(0.0, low.y, low.z + 1.55), 0.04).rug();
    bake::light(&mut room.mesh, &room.blocks, &room.lights, GLOWING);
    room.mesh.to_bytes()
}

impl Builder {
    /// What follows stands here, turned so many radians.
    fn stand(&mut self, at: Vec3, turn: f32) -> &mut Self {
        self.mesh.placement = Affine3A::from_rotation_translation(Quat::from_rotation_y(turn), at);
        self
    }

    fn shade(&mut self, a: Vec3, b: Vec3, paint: Vec4) {
        let to_local = self.mesh.placement.inverse();
        self.blocks.push(Block { to_local, low: a.min(b), high: a.max(b), color: paint.truncate() });
    }

    fn shine(&mut self, centre: Vec3, half: Vec2, power: Vec3, facing: Vec3) {
        let placement = self.mesh.placement;
        self.lights.push(Light {
            centre: placement.transform_point3(centre),
            sides: [Vec3::X * half.x, Vec3::Y * half.y].map(|side| placement.transform_vector3(side)),
            power,
            facing: placement.transform_vector3(facing),
        });
    }

    /// A flat surface from a corner along two edges, which faces along their cross product.
    fn surface(&mut self, corner: Vec3, [along, across]: [Vec3; 2], paint: Vec4) {
        let [columns, rows] =
            [along, across].map(|edge| (edge.length() / self.spacing).ceil().max(1.0) as u32);
        self.mesh.sheet(columns, rows, paint, &|uv| corner + along * uv.x + across * uv.y);
    }

    /// A box that takes shadows and casts none.
    fn board(&mut self, a: Vec3, b: Vec3, paint: Vec4) {
        let (centre, half) = (a.midpoint(b), (b - a).abs() / 2.0);
        for normal in [Vec3::X, -Vec3::X, Vec3::Y, -Vec3::Y, Vec3::Z, -Vec3::Z] {
            let up = if normal.y == 0.0 { Vec3::Y } else { Vec3::Z };
            let (along, across) = (half * up.cross(normal), half * up);
            self.surface(centre + half * normal - along - across, [2.0 * along, 2.0 * across], paint);
        }
    }

    fn solid(&mut self, a: Vec3, b: Vec3, paint: Vec4) {
        self.board(a, b, paint);
        self.shade(a, b, paint);
    }

    /// A box with round, slightly creased corners.
    fn cushion(&mut self, centre: Vec3, half: Vec3, paint: Vec4) {
        self.mesh.sheet(44, 26, paint, &|uv| {
            let (round, rise) = (Vec2::from_angle(uv.x * TAU), Vec2::from_angle((uv.y - 0.5) * 0.999 * PI));
            let ball = vec3(-round.y * rise.x, rise.y, -round.x * rise.x);
            let boxed = ball / ball.abs().powf(4.5).element_sum().powf(1.0 / 4.5);
            centre + boxed * half * (1.0 + 0.035 * perlin(boxed * 2.2 + centre * 9.0))
        });
        self.shade(centre - half * 0.84, centre + half * 0.84, paint);
    }

    fn shell(&mut self, measures: &Measures) {
        let ([low, high], opening) = (measures.walls, measures.opening);
        let (size, paper) = (high - low, vec4(0.4, 0.36, 0.25, WALLPAPER));
        let (floor, ceiling) = ((OAK * 1.15).extend(BOARDS), vec4(0.6, 0.55, 0.47, PLASTER));
        self.surface(low, [Vec3::Z * size.z, Vec3::X * size.x], floor);
        self.shade(low, high.with_y(low.y - 1.0), floor);
        self.surface(low.with_y(high.y), [Vec3::X * size.x, Vec3::Z * size.z], ceiling);
        self.shade(low.with_y(high.y + 1.0), high, ceiling);
        for (from, to) in [
            (low.truncate(), vec2(-opening.x, high.y)),
            (vec2(opening.x, low.y), high.truncate()),
            (vec2(-opening.x, low.y), vec2(opening.x, -opening.y)),
            (vec2(-opening.x, opening.y), vec2(opening.x, high.y)),
        ] {
            self.surface(from.extend(low.z), [Vec3::X * (to - from).x, Vec3::Y * (to - from).y], paper);
            self.shade(from.extend(low.z), to.extend(low.z - 0.02), paper);
        }
        let walls = [
            (low, 0.0, size.x),
            (low.with_x(high.x), -FRAC_PI_2, size.z),
            (high.with_y(low.y), PI, size.x),
            (low.with_z(high.z), FRAC_PI_2, size.z),
        ];
        for (corner, turn, length) in walls {
            self.stand(corner, turn);
            if turn != 0.0 {
                self.surface(Vec3::ZERO, [Vec3::X * length, Vec3::Y * size.y], paper);
                self.shade(Vec3::ZERO, vec3(length, size.y, -1.0), paper);
            }
            self.panelling(length, size.y);
        }
        self.stand(Vec3::ZERO, 0.0);
        for beam in 1..5 {
            let z = low.z + size.z * beam as f32 / 5.0;
            self.solid(
                vec3(low.x, high.y - 0.13, z - 0.06),
                high.with_z(z + 0.06),
                (OAK * 0.8).extend(WOOD_X),
            );
        }
        let [a, b] = measures.curtain;
        for side in [Vec3::ONE, vec3(-1.0, 1.0, 1.0)] {
            self.shade(a * side, b * side, vec4(0.25, 0.04, 0.03, 0.0));
        }
        self.shade(measures.sill[0], measures.sill[1], OAK.extend(0.0));
        let outdoors = vec3(0.2, 0.42, 1.0) * 1.7 * opening.element_product().min(1.5) / 0.4;
        self.shine(Vec3::Z * low.z, opening * 0.85, outdoors, Vec3::Z);
        self.shine(measures.candles, Vec2::splat(0.02), FIRELIGHT * 0.13, Vec3::ZERO);
    }

    /// Along a whole wall, with its skirting, its rail and the cornice.
    fn panelling(&mut self, length: f32, height: f32) {
        let count = (length / (1.5 * self.spacing)).ceil();
        for index in 0..count as u32 {
            let (x, width) = (index as f32 * length / count, length / count);
            let paint = (OAK * self.random.between(0.72, 1.05)).extend(WOOD_Y);
            self.surface(vec3(x + 0.002, 0.0, 0.014), [Vec3::X * (width - 0.004), Vec3::Y * WAINSCOT], paint);
        }
        self.surface(Vec3::Z * 0.012, [Vec3::X * length, Vec3::Y * WAINSCOT], IRON);
        for (y, tall, deep) in [(0.0, 0.13, 0.03), (WAINSCOT, 0.035, 0.04), (height - 0.07, 0.07, 0.05)] {
            self.board(Vec3::Y * y, vec3(length, y + tall, deep), OAK.extend(WOOD_X));
        }
    }

    fn legs(&mut self, half: Vec2, height: f32) {
        for corner in
            [vec2(1.0, 1.0), vec2(1.0, -1.0), vec2(-1.0, 1.0), vec2(-1.0, -1.0)].map(|sign| sign * half)
        {
            let profile = [vec2(0.012, 0.0), vec2(0.018, 0.5 * height), vec2(0.025, height)];
            self.mesh.lathe(vec3(corner.x, 0.0, corner.y), &profile, 8, (OAK * 0.7).extend(WOOD_Y));
        }
    }

    fn armchair(&mut self) {
        let cloth = vec4(0.07, 0.14, 0.11, PLASTER);
        self.legs(Vec2::splat(0.3), 0.16);
        self.cushion(vec3(0.0, 0.25, 0.0), vec3(0.37, 0.11, 0.37), cloth);
        self.cushion(vec3(0.0, 0.41, 0.05), vec3(0.27, 0.075, 0.33), cloth * 1.15);
        self.cushion(vec3(0.0, 0.66, -0.32), vec3(0.36, 0.38, 0.1), cloth);
        for side in [-1.0, 1.0] {
            self.cushion(vec3(0.34 * side, 0.45, 0.02), vec3(0.08, 0.2, 0.35), cloth);
        }
        self.cushion(vec3(-0.07, 0.62, -0.16), vec3(0.17, 0.16, 0.06), vec4(0.6, 0.42, 0.16, PLASTER));
        // A blanket hangs over one arm.
        self.mesh.sheet(22, 40, vec4(0.42, 0.07, 0.05, PLAID), &|uv| {
            let over = (uv.y * 2.0 - 0.75) * 3.6;
            let (bend, hang) = (over.clamp(-FRAC_PI_2, FRAC_PI_2), (over.abs() - FRAC_PI_2).max(0.0));
            let reach = 0.1 + 0.012 * hang * (uv.x * 17.0 + hang).sin();
            vec3(
                0.34 + reach * bend.sin(),
                0.57 + 0.1 * bend.cos() - 0.13 * hang - 0.02 * hang * uv.x,
                -0.12 + 0.42 * uv.x,
            )
        });
    }

    fn floor_lamp(&mut self) {
        let stand = [
            vec2(0.14, 0.0),
            vec2(0.12, 0.025),
            vec2(0.02, 0.05),
            vec2(0.011, 0.12),
            vec2(0.011, 0.7),
            vec2(0.011, 1.4),
        ];
        self.mesh.lathe(Vec3::ZERO, &stand, 12, BRASS);
        let shade: Vec<_> =
            (0..7).map(|row| vec2(0.21 - 0.014 * row as f32, 1.3 + 0.045 * row as f32)).collect();
        self.mesh.lathe(Vec3::ZERO, &shade, 24, vec4(2.0, 1.0, 0.36, GLOWING));
        // The shade sends most of the light up and down.
        for (facing, power) in [(Vec3::ZERO, 0.1), (Vec3::Y, 0.5), (Vec3::NEG_Y, 1.3)] {
            self.shine(Vec3::Y * 1.42, Vec2::splat(0.1), vec3(1.0, 0.6, 0.28) * power, facing);
        }
    }

    fn book(&mut self, corner: Vec3, size: Vec3) {
        let covers = [
            vec3(0.3, 0.05, 0.04),
            vec3(0.05, 0.14, 0.11),
            vec3(0.06, 0.09, 0.2),
            vec3(0.5, 0.36, 0.18),
            vec3(0.16, 0.08, 0.04),
        ];
        let cover = covers[self.random.bits() as usize % covers.len()] * self.random.between(0.7, 1.3);
        self.board(corner, corner + size, cover.extend(PLASTER));
        if size.y < size.x {
            self.board(
                corner + size * vec3(0.03, 0.15, -0.004),
                corner + size * vec3(1.004, 0.85, 1.004),
                CHINA,
            );
            self.shade(corner, corner + size, cover.extend(PLASTER));
        } else {
            for band in [0.18, 0.76] {
                self.surface(
                    corner + size * vec3(0.0, band, 1.01),
                    [Vec3::X * size.x, Vec3::Y * 0.008],
                    BRASS,
                );
            }
        }
    }

    fn side_table(&mut self) {
        self.legs(Vec2::splat(0.17), 0.52);
        self.solid(vec3(-0.22, 0.52, -0.22), vec3(0.22, 0.55, 0.22), (OAK * 1.3).extend(WOOD_X));
        self.book(vec3(-0.18, 0.55, -0.1), vec3(0.17, 0.035, 0.24));
        self.book(vec3(-0.165, 0.585, -0.07), vec3(0.14, 0.025, 0.2));
        let cup = [vec2(0.03, 0.0), vec2(0.04, 0.015), vec2(0.043, 0.09), vec2(0.038, 0.09), vec2(0.0, 0.07)];
        self.mesh.lathe(vec3(0.1, 0.55, 0.06), &cup, 16, CHINA);
        let handle =
            [vec4(0.14, 0.625, 0.06, 0.006), vec4(0.175, 0.6, 0.06, 0.006), vec4(0.138, 0.57, 0.06, 0.006)];
        self.mesh.tube(&handle, 6, 8, CHINA);
    }

    fn painting(&mut self, half: Vec2) {
        self.solid(
            (-half - 0.035).extend(0.0),
            (half + 0.035).extend(0.028),
            BRASS * vec4(0.6, 0.55, 0.5, 1.0),
        );
        self.surface(
            (-half).extend(0.03),
            [Vec3::X * 2.0 * half.x, Vec3::Y * 2.0 * half.y],
            vec4(1.0, 1.0, 1.0, PAINTING),
        );
    }

    fn bookcase(&mut self) {
        let wood = OAK * 0.9;
        self.board(vec3(-0.38, 0.0, 0.0), vec3(0.38, 1.85, 0.025), (wood * 0.6).extend(WOOD_Y));
        for x in [-0.4, 0.37] {
            self.solid(vec3(x, 0.0, 0.0), vec3(x + 0.03, 1.87, 0.3), wood.extend(WOOD_Y));
        }
        for shelf in 0..6 {
            let y = 0.1 + 0.35 * shelf as f32;
            self.solid(vec3(-0.38, y - 0.03, 0.0), vec3(0.38, y, 0.29), wood.extend(WOOD_X));
            let (mut x, end) = (-0.36, if shelf == 5 { -1.0 } else { self.random.between(0.0, 0.32) });
            while x < end {
                let size = vec3(self.random.between(0.022, 0.05), self.random.between(0.19, 0.28), 0.17);
                let corner = vec3(x, y, self.random.between(0.07, 0.1));
                self.book(corner, size);
                x += size.x + 0.002;
            }
            if end < 0.16 {
                let vase = [
                    vec2(0.03, 0.0),
                    vec2(0.06, 0.05),
                    vec2(0.055, 0.11),
                    vec2(0.022, 0.16),
                    vec2(0.03, 0.2),
                ];
                self.mesh.lathe(vec3(0.26, y, 0.17), &vase, 14, if shelf % 2 == 0 { CHINA } else { BRASS });
            }
        }
    }

    /// With a parcel on it, and a pair of boots under it.
    fn bench(&mut self) {
        self.legs(vec2(0.4, 0.12), 0.4);
        self.solid(vec3(-0.47, 0.4, -0.17), vec3(0.47, 0.44, 0.17), (OAK * 1.3).extend(WOOD_X));
        self.cushion(vec3(-0.2, 0.485, 0.0), vec3(0.22, 0.05, 0.16), vec4(0.36, 0.06, 0.04, PLASTER));
        self.solid(vec3(0.14, 0.44, -0.09), vec3(0.36, 0.57, 0.1), vec4(0.5, 0.34, 0.18, PLASTER));
        self.board(vec3(0.238, 0.44, -0.092), vec3(0.262, 0.573, 0.103), vec4(0.5, 0.03, 0.03, PLASTER));
        for x in [0.0, 0.15] {
            let leather = vec4(0.1, 0.05, 0.025, PLASTER);
            self.cushion(vec3(x, 0.045, 0.16 + 0.2 * x), vec3(0.05, 0.045, 0.135), leather);
            self.cushion(vec3(x, 0.16, 0.09 + 0.2 * x), vec3(0.05, 0.14, 0.058), leather);
        }
    }

    fn fireplace(&mut self) {
        let bricks = vec4(0.34, 0.15, 0.09, BRICKS);
        for side in [-1.0, 1.0] {
            self.solid(vec3(0.4 * side, 0.0, 0.0), vec3(0.68 * side, 1.1, 0.36), bricks);
        }
        self.solid(vec3(-0.4, 0.72, 0.0), vec3(0.4, 1.1, 0.36), bricks);
        self.board(vec3(-0.4, 0.0, 0.0), vec3(0.4, 0.72, 0.05), bricks * vec4(0.05, 0.06, 0.06, 1.0));
        self.board(vec3(-0.78, 0.0, 0.0), vec3(0.78, 0.04, 0.72), vec4(0.05, 0.048, 0.045, BRICKS));
        self.solid(vec3(-0.78, 1.1, 0.0), vec3(0.78, 1.18, 0.44), OAK.extend(WOOD_X));
        for (from, to) in
            [(vec3(-0.28, 0.1, 0.3), vec3(0.26, 0.1, 0.26)), (vec3(-0.2, 0.12, 0.12), vec3(0.2, 0.2, 0.3))]
        {
            self.mesh.rod(from, to, Vec2::splat(0.055), IRON);
        }
        for index in 0..26 {
            let (x, z) = (0.46 * (index as f32 / 25.0 - 0.5), self.random.between(0.14, 0.3));
            let (height, lean) =
                (self.random.between(0.1, 0.44) * (1.0 - 2.4 * x.abs()), self.random.between(-0.03, 0.03));
            let tongue = [
                vec4(x, 0.09, z, 0.014),
                vec4(x + lean, 0.12 + 0.35 * height, z, 0.022),
                vec4(0.9 * x - lean, 0.12 + 0.7 * height, z, 0.011),
                vec4(0.8 * x, 0.12 + height, z, 0.001),
            ];
            self.mesh.tube(
                &tongue,
                6,
                9,
                (vec3(2.2, 0.5, 0.05) * self.random.between(0.4, 1.6)).extend(GLOWING),
            );
        }
        for (x, height) in [(-0.6, 0.26), (-0.48, 0.19), (0.58, 0.23)] {
            let stick =
                [vec2(0.04, 0.0), vec2(0.012, 0.02), vec2(0.02, 0.06), vec2(0.01, 0.1), vec2(0.024, 0.11)];
            self.mesh.lathe(vec3(x, 1.18, 0.25), &stick, 10, BRASS);
            self.mesh.rod(vec3(x, 1.28, 0.25), vec3(x, 1.18 + height, 0.25), Vec2::splat(0.011), CHINA);
        }
        self.shine(vec3(0.0, 0.36, 0.34), vec2(0.2, 0.1), FIRELIGHT * 1.9, Vec3::Z);
        self.shine(vec3(0.0, 0.36, 0.3), vec2(0.2, 0.1), FIRELIGHT * 0.35, Vec3::ZERO);
    }

    fn door(&mut self) {
        self.board(vec3(-0.45, 0.0, 0.0), vec3(0.45, 2.03, 0.05), (OAK * 0.75).extend(WOOD_Y));
        for (x, half, depth) in [
            (-0.5, 0.05, 0.1),
            (0.5, 0.05, 0.1),
            (-0.39, 0.06, 0.07),
            (0.39, 0.06, 0.07),
            (0.0, 0.045, 0.065),
        ] {
            self.board(vec3(x - half, 0.0, 0.0), vec3(x + half, 2.03, depth), OAK.extend(WOOD_Y));
        }
        for (y, half, depth) in
            [(2.07, 0.56, 0.105), (1.95, 0.44, 0.068), (0.9, 0.44, 0.068), (0.08, 0.44, 0.068)]
        {
            self.board(vec3(-half, y - 0.07, 0.0), vec3(half, y + 0.07, depth), OAK.extend(WOOD_X));
        }
        self.cushion(vec3(-0.38, 1.0, 0.1), Vec3::splat(0.03), BRASS);
    }

    /// With a coat and a scarf on them.
    fn coat_hooks(&mut self) {
        self.board(vec3(-0.4, -0.04, 0.0), vec3(0.4, 0.04, 0.025), OAK.extend(WOOD_X));
        for (x, width, length, paint) in [
            (-0.22, 0.22, 0.95, vec4(0.06, 0.08, 0.13, PLASTER)),
            (0.2, 0.07, 0.75, vec4(0.42, 0.07, 0.05, PLAID)),
        ] {
            self.mesh.rod(Vec3::X * x, vec3(x, 0.04, 0.09), Vec2::splat(0.01), BRASS);
            self.mesh.sheet(24, 14, paint, &|uv| {
                let spread = (uv.x * 2.0 - 1.0) * width * (1.0 - uv.y.powi(5)).max(0.05);
                vec3(
                    x + spread,
                    length * (uv.y - 1.0),
                    0.06 + 0.06 * (uv.x * PI).sin() + 0.012 * (uv.x * 24.0).sin(),
                )
            });
        }
    }

    fn rug(&mut self) {
        self.surface(vec3(-1.1, 0.008, -0.8), [Vec3::Z * 1.6, Vec3::X * 2.2], vec4(1.0, 1.0, 1.0, RUG));
    }
}
