//! The things in the room. Each is built round its own foot, facing +z. Lengths are in metres.

use super::{
    BRASS, Builder, CHINA, CORE, FIRELIGHT, FUR, GLOSSY, GLOWING, IRON, KNIT, LAMPLIGHT, LEATHER, OAK,
    PAINTING, PLAID, PLASTER, RUG, WOOD_X, WOOD_Y, shapes::rounded_box,
};
use crate::data::{mesh::spline, noise::perlin};
use glam::{Affine3A, Vec2, Vec3, Vec3Swizzles, Vec4, vec2, vec3, vec4};
use std::f32::consts::{FRAC_PI_2, PI, TAU};

impl Builder {
    fn legs(&mut self, half: Vec2, height: f32) {
        for corner in
            [vec2(1.0, 1.0), vec2(1.0, -1.0), vec2(-1.0, 1.0), vec2(-1.0, -1.0)].map(|sign| sign * half)
        {
            let profile = [
                (0.012, 0.0),
                (0.019, 0.06),
                (0.012, 0.12),
                (0.024, 0.62),
                (0.014, 0.7),
                (0.027, 0.76),
                (0.016, 0.82),
                (0.026, 0.86),
                (0.026, 1.0),
            ]
            .map(|(radius, share)| vec2(radius, share * height));
            self.mesh.lathe(vec3(corner.x, 0.0, corner.y), &profile, 10, (OAK * 0.6).extend(WOOD_Y));
            self.contact(vec3(corner.x, 0.008, corner.y), 0.085);
            self.shade((corner - 0.018).extend(0.0).xzy(), (corner + 0.018).extend(height).xzy(), IRON);
        }
    }

    /// A cord along a seam, round a rectangle with these half sides. The greater its `squareness`, the sharper its corners.
    fn piping(&mut self, centre: Vec3, [a, b]: [Vec3; 2], squareness: f32) {
        let path: [Vec4; 33] = std::array::from_fn(|step| {
            let at = rounded_box(vec2(step as f32 / 32.0, 0.5), squareness);
            (centre - a * at.z - b * at.x).extend(0.005)
        });
        self.mesh.tube(&path, 5, 48, vec4(0.05, 0.09, 0.06, LEATHER));
    }

    pub(super) fn armchair(&mut self) {
        let cloth = vec4(0.04, 0.095, 0.07, LEATHER);
        self.legs(Vec2::splat(0.3), 0.18);
        self.padding(vec3(0.0, 0.26, 0.0), vec3(0.36, 0.09, 0.36), 14.0, cloth, &|_| 0.0);
        self.cushion(vec3(0.0, 0.41, 0.05), vec3(0.27, 0.07, 0.33), cloth);
        self.piping(vec3(0.0, 0.43, 0.05), [Vec3::X * 0.272, Vec3::Z * 0.332], 5.0);
        // Buttons pull the back in, and creases run between them.
        self.padding(vec3(0.0, 0.7, -0.32), vec3(0.35, 0.4, 0.1), 5.0, cloth, &|at| {
            let [rising, falling] = [1.0, -1.0].map(|side| (4.2 * (at.x + side * at.y)).sin().abs());
            (3.0 * at.z).clamp(0.0, 1.0)
                * (0.95 - 0.5 * (rising * falling).sqrt() - 0.45 * (rising + falling).min(1.0))
        });
        self.mesh.cuboid(vec3(-0.27, 0.35, -0.345), vec3(0.27, 1.06, -0.335), Vec4::W * CORE);
        for side in [-1.0, 1.0] {
            self.padding(vec3(0.335 * side, 0.4, 0.01), vec3(0.055, 0.2, 0.35), 12.0, cloth, &|_| 0.0);
            let roll =
                [(-0.34, 0.05), (-0.1, 0.068), (0.2, 0.076), (0.345, 0.08), (0.372, 0.066), (0.375, 0.001)];
            self.mesh.tube(&roll.map(|(z, radius)| vec4(0.345 * side, 0.58, z, radius)), 20, 30, cloth);
            // Brass nails run round the front of each arm, and down it.
            for nail in 0..22 {
                let round = Vec2::from_angle(nail as f32 * 0.5) * 0.056;
                let at = if nail < 13 {
                    round + vec2(0.345, 0.58)
                } else {
                    vec2(0.345, 0.86 - 0.028 * nail as f32)
                };
                let centre = vec3(at.x * side, at.y, if nail < 13 { 0.375 } else { 0.361 });
                self.ball(centre, 0.0075, [6, 3], BRASS);
            }
            self.padding(vec3(0.335 * side, 0.84, -0.22), vec3(0.03, 0.23, 0.14), 3.0, cloth, &|_| 0.0);
            self.piping(vec3(0.335 * side, 0.84, -0.22), [Vec3::Y * 0.23, Vec3::Z * 0.14], 3.0);
        }
        let upright = self.mesh.placement;
        self.mesh.placement *= Affine3A::from_translation(vec3(-0.07, 0.61, -0.13))
            * Affine3A::from_rotation_x(-0.35)
            * Affine3A::from_rotation_z(0.2);
        self.pillow(vec3(0.185, 0.17, 0.075), vec4(0.7, 0.58, 0.42, KNIT));
        self.mesh.placement = upright;
        self.blanket(vec3(0.34, 0.57, -0.12), 0.1, 0.42);
    }

    pub(super) fn floor_lamp(&mut self) {
        let stand = [
            vec2(0.14, 0.0),
            vec2(0.12, 0.025),
            vec2(0.02, 0.05),
            vec2(0.011, 0.12),
            vec2(0.011, 0.7),
            vec2(0.011, 1.4),
        ];
        self.mesh.lathe(Vec3::ZERO, &stand, 12, BRASS);
        // The shade is pleated.
        self.mesh.sheet(120, 6, vec4(0.95, 0.4, 0.11, GLOWING), &|uv| {
            let round = Vec2::from_angle(uv.x * TAU)
                * (0.21 - 0.09 * uv.y)
                * (1.0 + 0.02 * (uv.x * 30.0 * TAU).cos());
            vec3(round.x, 1.3 + 0.27 * uv.y, -round.y)
        });
        self.halo(Vec3::Y * 1.41, 0.62, LAMPLIGHT * 0.42);
        // It sends most of the light up and down.
        for (facing, power) in [(Vec3::ZERO, 0.3), (Vec3::Y, 0.75), (Vec3::NEG_Y, 1.15)] {
            self.shine(Vec3::Y * 1.42, Vec2::splat(0.1), LAMPLIGHT * power, facing);
        }
    }

    /// A candle in a cage of iron, whose corners cast shadows.
    pub(super) fn lantern(&mut self, height: f32) {
        let (half, iron) = (0.24 * height, (0.3 * IRON).with_w(GLOSSY));
        for corner in [vec3(1.0, 0.0, 1.0), vec3(1.0, 0.0, -1.0), vec3(-1.0, 0.0, 1.0), vec3(-1.0, 0.0, -1.0)]
        {
            let post = corner * half;
            self.board(post - 0.005, post.with_y(height) + 0.005, iron);
            self.long_shadow(post, corner * 1.5 * height);
            for y in [0.12, 0.8] {
                self.mesh.rod(
                    post.with_y(y * height),
                    post.cross(Vec3::Y).with_y(y * height),
                    Vec2::splat(0.003),
                    iron,
                );
            }
        }
        self.board(Vec3::splat(-half - 0.01).with_y(0.0), Vec3::splat(half + 0.01).with_y(0.022), iron);
        self.ring(BRASS, &|round| {
            let at = round.perp() * -0.09 + Vec2::Y * 1.33;
            (at * height).extend(0.0).extend(0.004)
        });
        let wax = [vec2(0.5 * half, 0.0), vec2(0.5 * half, 0.42 * height), vec2(0.0, 0.4 * height)];
        self.mesh.lathe(Vec3::ZERO, &wax, 16, vec4(1.0, 0.45, 0.12, GLOWING));
        self.flame(Vec3::Y * 0.4 * height, 0.07, 2.0);
        self.halo(Vec3::Y * 0.5 * height, 1.1 * height, FIRELIGHT * 0.3);
        // The panes are misted, and glow from end to end.
        for share in [0.25, 0.42, 0.59, 0.76] {
            self.halo(Vec3::Y * share * height, 1.7 * half, LAMPLIGHT * 0.3);
        }
        self.shine(Vec3::Y * 0.8 * height, Vec2::splat(0.006), vec3(0.7, 0.32, 0.045) * height, Vec3::ZERO);
        self.contact(Vec3::Y * 0.012, 3.0 * half);
        let roof = [
            (0.38, 0.98),
            (0.39, 1.01),
            (0.3, 1.03),
            (0.24, 1.11),
            (0.12, 1.17),
            (0.11, 1.2),
            (0.14, 1.22),
            (0.0, 1.26),
        ];
        self.mesh.lathe(
            Vec3::ZERO,
            &roof.map(|at| Vec2::from(at) * height),
            16,
            vec4(0.02, 0.011, 0.004, GLOSSY),
        );
    }

    fn book(&mut self, corner: Vec3, size: Vec3) {
        let covers = [
            vec3(0.3, 0.05, 0.04),
            vec3(0.05, 0.14, 0.11),
            vec3(0.06, 0.09, 0.2),
            vec3(0.5, 0.36, 0.18),
            vec3(0.16, 0.08, 0.04),
        ];
        let cover = covers[self.random.bits() as usize % covers.len()].lerp(vec3(0.14, 0.07, 0.035), 0.4)
            * self.random.between(0.5, 1.1);
        self.board(corner, corner + size, cover.extend(PLASTER));
        if size.y < size.x {
            self.board(
                corner + size * vec3(0.03, 0.15, -0.004),
                corner + size * vec3(1.004, 0.85, 1.004),
                CHINA,
            );
            // Its cover has a gilt border.
            for (margin, paint) in [(0.1, BRASS), (0.14, (0.6 * cover).extend(PLASTER))] {
                let inset = size.with_y(0.0) * margin;
                self.surface(
                    corner + inset.with_y(size.y + 0.01 * margin),
                    [Vec3::Z * (size - 2.0 * inset), Vec3::X * (size - 2.0 * inset)],
                    paint,
                );
            }
            self.shade(corner, corner + size, cover.extend(PLASTER));
        } else {
            self.spine(corner + Vec3::Z * size.z, size.truncate(), cover);
        }
    }

    /// The round back of a book that stands, with gilt bands and a dark label.
    fn spine(&mut self, corner: Vec3, size: Vec2, cover: Vec3) {
        let (label, bands) = (self.random.between(0.55, 0.68), self.random.between(0.04, 0.14));
        for (from, to, out, paint) in [
            (0.0, 1.0, 0.0, cover.extend(LEATHER)),
            (label, label + 0.14, 0.0006, (0.25 * cover).extend(LEATHER)),
            (label + 0.06, label + 0.08, 0.0012, BRASS),
            (bands, bands + 0.015, 0.0006, BRASS),
            (0.985 - bands, 1.0 - bands, 0.0006, BRASS),
        ] {
            self.mesh.sheet(4, 1, paint, &|uv| {
                let at = size * vec2(uv.x, from + (to - from) * uv.y);
                corner + at.extend(out + 0.3 * size.x * (uv.x * PI).sin())
            });
        }
    }

    pub(super) fn candle(&mut self, foot: Vec3) {
        let wax = [vec2(0.03, 0.0), vec2(0.03, 0.11), vec2(0.0, 0.105)];
        self.mesh.lathe(foot, &wax, 16, vec4(1.0, 0.45, 0.12, GLOWING));
        let dish = [vec2(0.04, 0.0), vec2(0.052, 0.012), vec2(0.046, 0.012), vec2(0.03, 0.006)];
        self.mesh.lathe(foot, &dish, 16, BRASS);
        self.contact(foot, 0.1);
        self.flame(foot + Vec3::Y * 0.1, 0.055, 2.0);
        self.halo(foot + Vec3::Y * 0.13, 0.16, LAMPLIGHT * 0.4);
        self.shine(foot + vec3(0.0, 0.18, 0.03), Vec2::splat(0.02), vec3(0.4, 0.17, 0.03), Vec3::ZERO);
    }

    pub(super) fn side_table(&mut self) {
        self.legs(Vec2::splat(0.17), 0.52);
        self.solid(
            vec3(-0.22, 0.52, -0.22),
            vec3(0.22, 0.55, 0.22),
            (OAK * vec3(0.8, 0.62, 0.25)).extend(WOOD_X),
        );
        self.book(vec3(-0.18, 0.55, -0.1), vec3(0.17, 0.035, 0.24));
        self.book(vec3(-0.165, 0.585, -0.07), vec3(0.14, 0.025, 0.2));
        self.candle(vec3(0.1, 0.55, -0.11));
        let cup = [vec2(0.03, 0.0), vec2(0.04, 0.015), vec2(0.043, 0.09), vec2(0.038, 0.09), vec2(0.0, 0.07)];
        self.mesh.lathe(vec3(0.1, 0.55, 0.06), &cup, 16, CHINA);
        self.mesh.lathe(vec3(0.1, 0.632, 0.06), &[vec2(0.039, 0.0), vec2(0.0, 0.001)], 16, IRON);
        self.contact(vec3(0.1, 0.55, 0.06), 0.085);
        let handle =
            [vec4(0.14, 0.625, 0.06, 0.006), vec4(0.175, 0.6, 0.06, 0.006), vec4(0.138, 0.57, 0.06, 0.006)];
        self.mesh.tube(&handle, 6, 8, CHINA);
    }

    pub(super) fn painting(&mut self, half: Vec2) {
        self.solid((-half - 0.035).extend(0.0), (half + 0.035).extend(0.028), (OAK * 0.35).extend(WOOD_X));
        // A gilt bead runs round the canvas, and another round the frame.
        for (margin, radius) in [(0.004, 0.007), (0.037, 0.01)] {
            let corner = |turns: u8| {
                let way = Vec2::from_angle((f32::from(turns) + 0.5) * FRAC_PI_2).signum();
                ((half + margin) * way).extend(0.032)
            };
            (0..4).for_each(|side| self.mesh.rod(corner(side), corner(side + 1), Vec2::splat(radius), BRASS));
        }
        self.surface(
            (-half).extend(0.03),
            [Vec3::X * 2.0 * half.x, Vec3::Y * 2.0 * half.y],
            vec4(1.0, 1.0, 1.0, PAINTING),
        );
    }

    pub(super) fn bookcase(&mut self) {
        let wood = OAK * 0.9;
        self.board(vec3(-0.38, 0.0, 0.0), vec3(0.38, 1.85, 0.025), (wood * 0.6).extend(WOOD_Y));
        for x in [-0.4, 0.37] {
            self.solid(vec3(x, 0.0, 0.0), vec3(x + 0.03, 1.87, 0.3), wood.extend(WOOD_Y));
        }
        for shelf in 0..6 {
            let y = 0.1 + 0.35 * shelf as f32;
            self.solid(vec3(-0.38, y - 0.03, 0.0), vec3(0.38, y, 0.29), wood.extend(WOOD_X));
            let (mut x, end) = (
                -0.36,
                match shelf {
                    5 => -1.0,
                    2 => 0.1,
                    _ => self.random.between(0.22, 0.32),
                },
            );
            while x < end {
                let size = vec3(self.random.between(0.022, 0.05), self.random.between(0.19, 0.28), 0.17);
                let corner = vec3(x, y, self.random.between(0.07, 0.1));
                self.book(corner, size);
                x += size.x + 0.002;
            }
            if shelf % 3 == 2 {
                let vase = [
                    vec2(0.03, 0.0),
                    vec2(0.06, 0.05),
                    vec2(0.055, 0.11),
                    vec2(0.022, 0.16),
                    vec2(0.03, 0.2),
                ];
                let vase = vase.map(|at| at.extend(0.0).extend(0.0));
                let vase: Vec<_> =
                    (0..=16).map(|step| spline(&vase, step as f32 / 16.0).truncate().truncate()).collect();
                self.mesh.lathe(vec3(0.26, y, 0.17), &vase, 24, if shelf % 2 == 0 { CHINA } else { BRASS });
            }
        }
    }

    /// With a cat asleep on it beside a candle and two books, and a basket of wool under it.
    pub(super) fn bench(&mut self) {
        self.legs(vec2(0.4, 0.12), 0.4);
        let wood = (OAK * vec3(0.5, 0.38, 0.26)).extend(WOOD_X);
        self.finely(|room| {
            room.finely(|room| room.solid(vec3(-0.47, 0.405, -0.17), vec3(0.47, 0.44, 0.17), wood))
        });
        self.board(vec3(-0.4, 0.35, 0.115), vec3(0.4, 0.405, 0.13), wood);
        // Its edge is worn round.
        self.mesh.tube(&[-0.47, 0.47].map(|x| vec4(x, 0.4225, 0.17, 0.0175)), 10, 24, wood);
        let upright = self.mesh.placement;
        self.mesh.placement *=
            Affine3A::from_translation(vec3(-0.19, 0.465, 0.01)) * Affine3A::from_rotation_x(-FRAC_PI_2);
        self.pillow(vec3(0.265, 0.19, 0.05), vec4(0.16, 0.03, 0.022, PLAID));
        self.mesh.placement = upright;
        self.contact(vec3(-0.2, 0.44, 0.0), 0.17);
        self.contact(vec3(0.32, 0.44, 0.0), 0.17);
        self.cat(vec3(-0.2, 0.49, 0.0));
        self.candle(vec3(0.14, 0.44, 0.06));
        self.book(vec3(0.22, 0.44, -0.1), vec3(0.22, 0.04, 0.17));
        self.book(vec3(0.25, 0.48, -0.09), vec3(0.17, 0.03, 0.15));
        // It is woven of rods that go round it.
        self.mesh.sheet(120, 48, vec4(0.22, 0.13, 0.06, PLASTER), &|uv| {
            let weave = ((uv.y * 16.0 * PI).sin() * (uv.x * 15.0 * TAU).sin() * 2.0).clamp(-1.0, 1.0);
            let round = Vec2::from_angle(uv.x * TAU) * (0.11 + 0.04 * uv.y.sqrt() + 0.004 * weave);
            vec3(0.12 + 1.35 * round.x, 0.22 * uv.y, 0.03 - round.y)
        });
        for (x, z, wool) in [
            (0.04, 0.04, vec3(0.3, 0.04, 0.03)),
            (0.14, 0.0, vec3(0.5, 0.42, 0.3)),
            (0.21, 0.07, vec3(0.05, 0.1, 0.08)),
        ] {
            self.padding(vec3(x, 0.21, z), Vec3::splat(0.062), 2.0, wool.extend(FUR), &|_| 0.0);
        }
        self.contact(vec3(0.12, 0.0, 0.03), 0.38);
    }

    pub(super) fn rug(&mut self) {
        // Its long edges are not straight, and it has ridden up into low folds.
        let place = |uv: Vec2| {
            let at = vec3(2.2 * uv.y - 1.1, 0.0, 1.6 * uv.x - 0.8);
            let fold = perlin(vec3(at.x * 3.4 + at.z, 0.5, at.z * 0.9)).max(0.0) * (uv.y * PI).sin();
            at + vec3(0.0, 0.012 + 0.05 * fold * fold, 0.035 * perlin(vec3(at.x * 2.1, 3.5, at.z * 0.5)))
        };
        let [columns, rows] = [1.6, 2.2].map(|length| (length / (0.6 * self.spacing)) as u32);
        self.mesh.sheet(columns, rows, vec4(0.46, 0.41, 0.38, RUG), &place);
        for edge in [0.0, 1.0] {
            let hem: [Vec4; 24] =
                std::array::from_fn(|step| place(vec2(edge, step as f32 / 23.0)).extend(0.009));
            self.mesh.tube(&hem, 5, rows, vec4(0.06, 0.012, 0.01, PLASTER));
        }
        // Its warp ends in a fringe.
        for thread in 0..520 {
            let side = (thread % 2 * 2) as f32 - 1.0;
            let root = place(vec2(thread as f32 / 520.0, 0.5 + 0.5 * side));
            let (tip, width) =
                (root + vec3(0.07 * side, 0.0, 0.0) + self.stray(0.016).with_y(0.0), Vec3::Z * 0.003 * side);
            self.mesh.face(&[root - width, root + width, tip], vec4(0.42, 0.33, 0.22, PLASTER));
        }
    }
}
