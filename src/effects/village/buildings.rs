//! Houses and the church.

use super::{LAMPLIGHT, LIT, MATTE, PLANKS, SNOW, Village};
use crate::data::noise::perlin;
use glam::{Affine3A, Quat, Vec2, Vec3, Vec3Swizzles, Vec4, vec2, vec3, vec4};
use std::f32::consts::{FRAC_PI_2, TAU};

const TRIM: Vec4 = vec4(0.26, 0.23, 0.2, MATTE);
const DARK_WOOD: Vec4 = vec4(0.035, 0.025, 0.02, MATTE);
/// Rise over run.
const ROOF_PITCH: f32 = 0.8;

impl Village {
    /// `size` is half the gable's width, the wall's height and half the length. A `near` house lights the snow.
    pub(super) fn house(&mut self, foot: Vec3, turn: f32, size: Vec3, paint: Vec3, near: bool) {
        let placement = Affine3A::from_rotation_translation(Quat::from_rotation_y(turn), foot);
        self.solids.placement = placement;
        self.shell(size, paint.extend(PLANKS));
        let chimney = vec3(size.x * 0.3, size.y + size.x * ROOF_PITCH + 0.9, 0.6);
        self.solids.cuboid(
            chimney - vec3(0.35, 2.2, 0.35),
            chimney + vec3(0.35, 0.0, 0.35),
            vec4(0.16, 0.09, 0.07, MATTE),
        );
        self.solids.lathe(
            chimney,
            &[vec2(0.45, -0.03), vec2(0.5, 0.12), vec2(0.35, 0.3), vec2(0.0, 0.36)],
            8,
            SNOW,
        );

        for (quarter, reach, half_length) in [(0.0, size.z, size.x), (-turn.signum(), size.x, size.z)] {
            self.solids.placement = placement * Affine3A::from_rotation_y(quarter * FRAC_PI_2);
            for floor in 0..(size.y / 2.4) as u32 {
                for column in [-0.56, 0.0, 0.56] {
                    if column != 0.0 || self.random.unit() < 0.4 {
                        self.window(
                            vec3(column * half_length, 1.65 + 2.3 * floor as f32, reach),
                            vec2(0.46, 0.58),
                            0.74,
                        );
                    }
                }
            }
            self.solids.cuboid(
                vec3(half_length - 0.14, 0.0, reach - 0.1),
                vec3(half_length + 0.03, size.y, reach + 0.03),
                TRIM,
            );
            self.solids.cuboid(
                vec3(0.14 - half_length, 0.0, reach - 0.1),
                vec3(-0.03 - half_length, size.y, reach + 0.03),
                TRIM,
            );
        }
        self.solids.placement = placement;
        self.door(size.z, paint.zyx() * 0.4);
        self.window(vec3(0.0, size.y + 0.8, size.z), vec2(0.36, 0.42), 0.7);
        self.footprints.push((foot.xz(), size.z));
        if near {
            self.dress_gable(size, turn > 0.0);
            self.lamps.push(placement.transform_point3(vec3(0.0, 2.1, size.z + 3.0)).extend(9.0));
            self.chimneys.push(placement.transform_point3(chimney));
        }
    }

    /// Icicles under the roof's edge, and either a balcony or a string of lamps.
    fn dress_gable(&mut self, size: Vec3, has_lamps: bool) {
        let (ridge, edge) = (size.y + size.x * ROOF_PITCH, size.xz() + 0.6);
        if has_lamps {
            // One lamp stands for the string's light on the gable.
            let middle = vec3(0.0, size.y + 0.8, size.z + 1.4);
            self.lamps.push(self.solids.placement.transform_point3(middle).extend(5.0));
        }
        for step in -14..=14_i32 {
            let x = edge.x * step as f32 / 14.0;
            let at = vec3(x, ridge - 0.25 - x.abs() * ROOF_PITCH, edge.y + 0.05);
            if has_lamps && step % 2 == 0 {
                self.shine(
                    self.solids.placement.transform_point3(at + Vec3::Z * 0.2),
                    0.1,
                    LAMPLIGHT * 16.0,
                    false,
                );
            }
            for root in [
                at,
                vec3(
                    -edge.x * self.solids.placement.z_axis.x.signum(),
                    ridge - edge.x * ROOF_PITCH,
                    x * edge.y / edge.x,
                ),
            ] {
                let length = 0.12 + 0.8 * self.random.unit().powi(3);
                self.solids.rod(root, root - Vec3::Y * length, vec2(0.06, 0.005), SNOW * 1.5);
            }
            if size.y > 4.0 && step.abs() < 11 {
                self.solids.cuboid(
                    vec3(x - 0.06, 2.7, edge.y + 0.3),
                    vec3(x + 0.06, 3.5, edge.y + 0.35),
                    TRIM * vec4(0.4, 0.25, 0.15, 1.0),
                );
            }
        }
        for (y, tall, paint) in
            [(2.6, 0.15, DARK_WOOD), (3.5, 0.12, SNOW * 0.4)].into_iter().filter(|_| size.y > 4.0)
        {
            self.solids.cuboid(
                vec3(-0.75 * edge.x, y, edge.y + 0.4),
                vec3(0.75 * edge.x, y + tall, if y > 3.0 { edge.y + 0.2 } else { size.z }),
                paint,
            );
        }
    }

    /// Walls, gables, and a roof under a thick quilt of snow.
    fn shell(&mut self, size: Vec3, paint: Vec4) {
        let ridge = size.y + size.x * ROOF_PITCH;
        let first = self.solids.vertices.len();
        self.solids.cuboid(vec3(-size.x, -3.0, -size.z), size, paint);
        self.solids.face(&[vec3(-size.x, size.y, size.z), size, vec3(0.0, ridge, size.z)], paint);
        // The roof shades the walls, and the more so the higher up.
        for vertex in &mut self.solids.vertices[first..] {
            let height = (vertex.position.y - self.solids.placement.translation.y) / ridge;
            vertex.paint = (paint.truncate() * (1.25 - 1.1 * height)).extend(paint.w).into();
        }
        // Snow drifts up against the walls.
        let seed = self.random.between(0.0, 50.0);
        let is_near = self.solids.placement.translation.z > -100.0;
        let [sides, rings, steps] = if is_near { [32, 3, 22] } else { [8, 1, 6] };
        self.solids.sheet(sides, rings, SNOW * 0.95, &|uv| {
            let round = Vec2::from_angle(uv.x * TAU);
            let at = round / round.abs().max_element() * (size.xz() - 0.1) + round * uv.y * 1.6;
            vec3(
                at.x,
                (0.75 + 0.6 * perlin((at * 0.5).extend(seed))) * (1.0 - uv.y).powi(2) - 0.45 * uv.y,
                at.y,
            )
        });
        let eaves = size.xz() + 0.6;
        for side in [-1.0, 1.0] {
            let (top, low) =
                (vec3(0.0, ridge, eaves.y), vec3(side * eaves.x, ridge - eaves.x * ROOF_PITCH, eaves.y));
            let back = Vec3::Z * 2.0 * eaves.y;
            self.solids.face(&[top, low, low - back, top - back], DARK_WOOD);
            self.solids.face(&[top, low, low - Vec3::Y * 0.22, top - Vec3::Y * 0.22], DARK_WOOD);
        }
        self.solids.sheet(steps, steps, SNOW, &|uv| {
            // Points crowd toward the rim, where the snow rounds off.
            let p = ((uv * 2.0 - 1.0) * FRAC_PI_2).map(f32::sin);
            let rounded = (1.0 - p.abs().powf(12.0)).max(Vec2::ZERO).element_product().sqrt();
            let at = p * (eaves + 0.35 + 0.4 * perlin((p * 3.0).extend(seed)));
            let depth = 1.0 + 0.5 * perlin((at * 0.55).extend(seed));
            let roof = ridge + 0.1 - (at.x * at.x + 0.12 * rounded).sqrt() * ROOF_PITCH;
            vec3(at.x, roof + depth * rounded - 0.2, -at.y)
        });
    }

    /// In a wall that faces +z, under a small snowy roof with a light. It stands out past a window's sill.
    fn door(&mut self, wall: f32, paint: Vec3) {
        self.solids.card(vec3(0.0, 0.9, wall + 0.27), vec2(0.62, 1.45), TRIM);
        self.solids.card(vec3(0.0, 0.85, wall + 0.32), vec2(0.48, 1.37), paint.extend(PLANKS));
        for side in [-1.0, 1.0] {
            let [top, low] = [vec3(0.0, 3.05, wall + 0.8), vec3(side, 2.35, wall + 0.8)];
            self.solids.face(&[top, low, low.with_z(wall), top.with_z(wall)], SNOW);
            self.solids.rod(top, low, Vec2::splat(0.1), DARK_WOOD);
        }
        self.shine(
            self.solids.placement.transform_point3(vec3(0.0, 2.25, wall + 0.8)),
            0.14,
            LAMPLIGHT * 14.0,
            false,
        );
    }

    /// Four panes in a frame on a wall that faces +z, lit with a probability of `chance`.
    fn window(&mut self, centre: Vec3, half: Vec2, chance: f32) {
        let warmth = vec3(1.0, self.random.between(0.28, 0.55), self.random.between(0.07, 0.14));
        let lit = self.random.unit() < chance;
        let paint = if lit {
            (warmth * self.random.between(0.25, 1.0).powi(2) * 3.4).extend(LIT)
        } else {
            vec4(0.05, 0.06, 0.09, MATTE)
        };
        self.solids.card(centre + Vec3::Z * 0.02, half * vec2(2.1, 1.05), vec4(0.03, 0.06, 0.045, PLANKS));
        self.solids.card(centre + Vec3::Z * 0.04, half + 0.09, TRIM);
        let sill = centre - Vec3::Y * (half.y + 0.08);
        self.solids.rod(
            sill + vec3(-half.x - 0.2, 0.0, 0.14),
            sill + vec3(half.x + 0.2, 0.0, 0.14),
            Vec2::splat(0.11),
            SNOW,
        );
        for corner in [vec2(-1.0, -1.0), vec2(1.0, -1.0), vec2(-1.0, 1.0), vec2(1.0, 1.0)] {
            // Furniture dims some panes.
            let dimmed = 0.75
                + 0.6 * perlin(self.solids.placement.transform_point3(centre) + corner.extend(0.3) * 0.4);
            self.solids.card(
                centre + (corner * half / 2.0).extend(0.1),
                half / 2.0 - 0.04,
                paint * vec4(dimmed.sqrt(), dimmed, dimmed, 1.0),
            );
        }
        // A curtain hangs down each side, and is drawn back at its foot.
        let top = centre + vec3(0.0, half.y, 0.12);
        for x in [-half.x, half.x] {
            let corners = [top, top + Vec3::X * x, top + vec3(x, -2.0 * half.y, 0.0)];
            self.solids.face(&corners, paint * vec4(0.3, 0.2, 0.2, 1.0));
        }
        if lit {
            let at = self.solids.placement.transform_point3(centre + Vec3::Z * 0.9);
            self.shine(at, 1.7, paint.truncate() * 0.11, true);
        }
    }

    pub(super) fn church(&mut self, foot: Vec3) {
        let stone = vec4(0.38, 0.3, 0.27, PLANKS);
        let placement = Affine3A::from_rotation_translation(Quat::from_rotation_y(-0.3), foot);
        self.solids.placement = placement
            * Affine3A::from_rotation_translation(Quat::from_rotation_y(-FRAC_PI_2), vec3(8.0, 0.0, -3.5));
        self.shell(vec3(4.5, 7.0, 8.0), stone);
        self.solids.placement = placement;
        self.solids.cuboid(vec3(-2.5, -2.0, -2.0), vec3(2.5, 18.5, 3.0), stone);
        for height in [7.5, 13.4, 18.3] {
            self.solids.cuboid(vec3(-2.75, height, -2.25), vec3(2.75, height + 0.3, 3.25), SNOW);
        }
        // Its corners are of darker stone.
        for course in 0..44 {
            let foot = vec3(if course % 2 == 0 { 2.53 } else { -2.53 }, 0.41 * course as f32, 3.03);
            let inward = vec3(foot.x.signum() * (0.45 + 0.2 * (course & 2) as f32), -0.72, 0.7);
            self.solids.cuboid(foot - inward, foot, vec4(0.17, 0.14, 0.13, MATTE));
        }
        // The open door, the belfry and the nave: each arch's foot, and its half width.
        for arch in [
            vec4(0.0, 0.0, 3.05, 0.75),
            vec4(-0.85, 14.4, 3.05, 0.5),
            vec4(0.85, 14.4, 3.05, 0.5),
            vec4(4.6, 1.8, 1.05, 0.6),
            vec4(7.4, 1.8, 1.05, 0.6),
            vec4(10.2, 1.8, 1.05, 0.6),
        ] {
            for (rim, paint) in [(0.25, DARK_WOOD), (0.0, vec4(2.6, 1.0, 0.16, LIT))] {
                let outline = [
                    (0.0, 0.0),
                    (1.0, 0.0),
                    (1.0, 3.8),
                    (0.65, 4.7),
                    (0.0, 5.2),
                    (-0.65, 4.7),
                    (-1.0, 3.8),
                    (-1.0, 0.0),
                ];
                let corner = |(x, y): (f32, f32)| {
                    arch.truncate() + vec3(x * (arch.w + rim), y * (arch.w + 0.25 * rim), 0.1 - 0.2 * rim)
                };
                self.solids.face(&outline.map(corner), paint);
            }
            for bar in [[(0.0, 0.0), (0.0, 5.2)], [(-1.0, 3.3), (1.0, 3.3)]] {
                let [from, to] = bar.map(|(x, y)| arch.truncate() + vec3(x * arch.w, y * arch.w, 0.15));
                self.solids.rod(from, to, Vec2::splat(0.07), DARK_WOOD);
            }
        }
        let dial: Vec<Vec3> =
            (0..14).map(|i| (Vec2::from_angle(i as f32 * 0.449) + vec2(0.0, 10.8)).extend(3.1)).collect();
        self.solids.face(&dial, vec4(1.9, 1.4, 0.8, LIT));
        for tip in [vec3(0.0, 11.6, 3.2), vec3(-0.35, 10.35, 3.2)] {
            self.solids.rod(vec3(0.0, 10.8, 3.2), tip, Vec2::splat(0.09), DARK_WOOD);
        }
        let spire = [vec2(3.4, 18.6), vec2(2.2, 20.0), vec2(1.4, 23.0), vec2(0.1, 31.0), vec2(0.07, 33.0)];
        self.solids.lathe(vec3(0.0, 0.0, 0.5), &spire, 8, vec4(0.07, 0.11, 0.13, MATTE));
        self.solids.rod(vec3(-0.55, 32.2, 0.5), vec3(0.55, 32.2, 0.5), Vec2::splat(0.08), DARK_WOOD);
        // Floodlit from the square.
        self.lamps.push(placement.transform_point3(vec3(-4.0, 4.0, 10.5)).extend(200.0));
        self.shine(foot + vec3(0.0, 6.0, 14.0), 13.0, LAMPLIGHT * 0.035, true);
        self.footprints.push((foot.xz(), 7.0));
    }
}
