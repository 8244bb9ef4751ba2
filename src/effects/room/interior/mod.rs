//! The room away from the window, with what someone has left in it. The worker builds and lights it when the camera
//! first leaves its home, so none of it is in the first load. Lengths are in metres.

mod arrangement;
mod cat;
mod decorations;
mod entrance;
mod fireplace;
mod furniture;
mod masonry;
mod rocking_chair;
mod shapes;
mod stove;
#[cfg(test)]
mod tests;
mod textiles;
mod tree;

use super::{
    bake::{self, Block, Light},
    furnish::{BOARDS, OAK, PLASTER, WOOD_X, WOOD_Y},
};
use crate::data::{
    mesh::Mesh,
    noise::{Random, perlin, smoothstep},
    saving,
};
use glam::{Affine3A, Quat, Vec2, Vec3, Vec4, vec2, vec3, vec4};
use serde::{Deserialize, Serialize};
use std::f32::consts::{FRAC_PI_2, PI};

/// A few plain triangles inside a large thing. `Room::picture` tests them to find whether it hides a candle's flame.
pub const CORE: f32 = -1.0;
/// The further materials of `baked` in `shaders/world/interior.wgsl`.
const PLAID: f32 = 4.0;
const GLOWING: f32 = 5.0;
const RUG: f32 = 6.0;
const PAINTING: f32 = 7.0;
/// Brass and ribbon, which mirror the lights.
const GLOSSY: f32 = 8.0;
const STONE: f32 = 9.0;
const KNIT: f32 = 11.0;
const FUR: f32 = 12.0;
const NEEDLES: f32 = 13.0;
const BAUBLE: f32 = 14.0;
const WRAPPING: f32 = 15.0;
const EMBERS: f32 = 16.0;
const LEATHER: f32 = 17.0;
/// The materials of `soft_spot`, which is blended over the rest: the glow round a light, the shadow under a foot, and a flame.
pub const HALO: f32 = 18.0;
const CONTACT: f32 = 19.0;
const FLAME: f32 = 20.0;

const IRON: Vec4 = vec4(0.03, 0.028, 0.028, PLASTER);
const BRASS: Vec4 = vec4(0.4, 0.25, 0.08, GLOSSY);
const CHINA: Vec4 = vec4(0.6, 0.56, 0.5, PLASTER);
const FIRELIGHT: Vec3 = vec3(1.0, 0.44, 0.13);
const LAMPLIGHT: Vec3 = vec3(1.0, 0.53, 0.22);
/// Between two vertices of a surface that takes shadows.
const SPACING: f32 = 0.075;
const WAINSCOT: f32 = 0.82;
const GROOVE: f32 = 0.004;
const LOG: f32 = 0.21;
/// The farthest that a log stands out from its wall. What hangs there must have its face beyond that.
const LOG_DEPTH: f32 = 0.07;
const MOON_DISTANCE: f32 = 20.0;

/// All that the interior depends on.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Measures {
    /// Opposite corners of the room.
    pub walls: [Vec3; 2],
    /// Half the hole in the wall.
    pub opening: Vec2,
    /// Where the window's bars cross.
    pub cross: Vec2,
    pub candles: Vec3,
    /// Opposite corners of the right curtain and of the sill.
    pub curtain: [Vec3; 2],
    pub sill: [Vec3; 2],
}

impl Measures {
    /// The middle of one of the ceiling's four beams, counted from 1 at the window.
    fn beam_z(&self, beam: u8) -> f32 {
        let [low, high] = self.walls;
        low.z + (high.z - low.z) * f32::from(beam) / 5.0
    }
}

struct Builder {
    mesh: Mesh,
    /// The centre, the radius and the paint of each. They take no light, so they are added last.
    soft_spots: Vec<(Vec3, f32, Vec4)>,
    blocks: Vec<Block>,
    lights: Vec<Light>,
    /// As `fire` returns it.
    fire: Vec4,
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
        soft_spots: Vec::new(),
        blocks: Vec::new(),
        lights: Vec::new(),
        fire: Vec4::ZERO,
        random: Random::new(3),
        spacing,
    };
    room.shell(&measures);
    room.arrange(measures.walls);
    room.stand(Vec3::ZERO, 0.0);
    for beam in 1..3 {
        let under = vec3(low.x, high.y - 0.13, measures.beam_z(beam) + 0.06);
        room.string_of_lamps(under, under.with_x(high.x));
    }
    bake::light(&mut room.mesh, &room.blocks, &room.lights, &[CORE, GLOWING, NEEDLES, EMBERS], 0.4 * spacing);
    for (centre, radius, paint) in room.soft_spots {
        // The shader spreads each card from its centre, by the radius in its normal's x.
        let first = room.mesh.vertices.len();
        room.mesh.card(centre, Vec2::ZERO, paint);
        room.mesh.vertices[first..].iter_mut().for_each(|vertex| vertex.normal.x = radius);
    }
    room.mesh.vertex(room.fire.truncate(), Vec3::Y, Vec2::ZERO, room.fire);
    room.mesh.to_bytes()
}

/// Where the fire's flames rise from, and their size as a share of the fireplace's. `build` leaves that in the mesh's last
/// vertex, which no triangle uses.
pub fn fire(mesh: &Mesh) -> Option<Vec4> {
    mesh.vertices.last().map(|vertex| vertex.paint.into())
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
            // What shines straight up or down has a shade round it.
            cutoff: 0.4 * facing.y.abs(),
        });
    }

    /// One with a radius over `WIDE_HALO` in `shaders/world/interior.wgsl` also lies over what stands before it.
    fn halo(&mut self, centre: Vec3, radius: f32, light: Vec3) {
        self.soft_spots.push((self.mesh.placement.transform_point3(centre), radius, light.extend(HALO)));
    }

    /// A lamp too small to light the room.
    fn spark(&mut self, centre: Vec3) {
        for (radius, light) in
            [(0.095, LAMPLIGHT * 0.44), (self.random.between(0.009, 0.015), vec3(5.0, 3.8, 2.2))]
        {
            self.soft_spots.push((self.mesh.placement.transform_point3(centre), radius, light.extend(HALO)));
        }
    }

    fn flame(&mut self, foot: Vec3, height: f32, brightness: f32) {
        let (centre, seed) = (
            self.mesh.placement.transform_point3(foot + Vec3::Y * height / 2.0),
            self.random.between(0.0, 50.0),
        );
        self.soft_spots.push((centre, height / 2.0, vec4(brightness, seed, height, FLAME)));
    }

    /// The shadow where something small stands, which the vertices of the surface are too far apart to hold.
    fn contact(&mut self, foot: Vec3, radius: f32) {
        let centre = self.mesh.placement.transform_point3(foot + Vec3::Y * 0.0015);
        self.soft_spots.push((centre, radius, Vec4::W * CONTACT));
    }

    /// The same for the shadow of a thin post, which widens and pales along `way`.
    fn long_shadow(&mut self, foot: Vec3, way: Vec3) {
        let mut along = 0.0;
        while along < 1.0 {
            let (centre, radius) =
                (foot + way * along + Vec3::Y * 0.012, 0.025 + 0.14 * way.length() * along);
            let material = HALO + 0.42 * (1.0 - along) + 0.01;
            self.soft_spots.push((self.mesh.placement.transform_point3(centre), radius, Vec4::W * material));
            along += 0.35 * radius / way.length();
        }
    }

    fn shell(&mut self, measures: &Measures) {
        let ([low, high], opening) = (measures.walls, measures.opening);
        let (size, logs) = (high - low, vec4(0.165, 0.11, 0.075, WOOD_X));
        let (floor, ceiling) =
            ((OAK * vec3(0.38, 0.42, 0.44)).extend(BOARDS), (OAK * vec3(0.7, 0.62, 0.55)).extend(BOARDS));
        self.finely(|room| room.surface(low, [Vec3::Z * size.z, Vec3::X * size.x], floor));
        self.shade(low, high.with_y(low.y - 1.0), floor);
        self.surface(low.with_y(high.y), [Vec3::X * size.x, Vec3::Z * size.z], ceiling);
        self.shade(low.with_y(high.y + 1.0), high, ceiling);
        for (from, to) in [
            (low.truncate(), vec2(-opening.x, high.y)),
            (vec2(opening.x, low.y), high.truncate()),
            (vec2(-opening.x, low.y), vec2(opening.x, -opening.y)),
            (vec2(-opening.x, opening.y), vec2(opening.x, high.y)),
        ] {
            // They are flat beside the window, behind its casing and its curtains.
            let roundness = |x: f32| smoothstep(0.3, 0.45, x.abs() - opening.x);
            self.logs(from.extend(low.z), to, [low.y, opening.y + 0.1], logs, &roundness);
            self.shade(from.extend(low.z), to.extend(low.z - 0.02), logs);
        }
        let walls = [
            (low, 0.0, size.x),
            (low.with_x(high.x), -FRAC_PI_2, size.z),
            (high.with_y(low.y), PI, size.x),
            (low.with_z(high.z), FRAC_PI_2, size.z),
        ];
        // A tall screen shows the panelling from home, where it is oak. Elsewhere it is green, which sets the furniture off.
        let stain = if high.x < arrangement::NARROW { 0.5 * OAK } else { vec3(0.026, 0.049, 0.063) };
        for (corner, turn, length) in walls {
            self.stand(corner, turn);
            if turn != 0.0 {
                self.logs(Vec3::ZERO, vec2(length, size.y), [0.0; 2], logs, &|_| 1.0);
                self.shade(Vec3::ZERO, vec3(length, size.y, -1.0), logs);
            }
            self.panelling(length, size.y, stain);
        }
        self.stand(Vec3::ZERO, 0.0);
        for beam in 1..5 {
            let z = measures.beam_z(beam);
            self.solid(
                vec3(low.x, high.y - 0.13, z - 0.06),
                high.with_z(z + 0.06),
                (OAK * 0.8).extend(WOOD_X),
            );
        }
        let [a, b] = measures.curtain;
        for side in [Vec3::ONE, vec3(-1.0, 1.0, 1.0)] {
            self.shade(a * side, b * side, vec4(0.25, 0.04, 0.03, 0.0));
            self.curtain_rings([a * side, b * side]);
        }
        self.shade(measures.sill[0], measures.sill[1], OAK.extend(0.0));
        let outdoors = vec3(0.08, 0.42, 0.9) * opening.element_product().min(1.5) / 0.4;
        self.shine(Vec3::Z * low.z, opening * 0.85, outdoors, vec3(0.0, -0.45, 0.89));
        // The sky is higher than the window, so much of its light falls just inside.
        self.shine(
            vec3(0.0, 0.1, low.z + 0.3),
            opening * vec2(0.8, 0.2),
            outdoors * vec3(1.2, 0.85, 1.2),
            Vec3::NEG_Y,
        );
        // The moon stands straight ahead, and lays the panes on the floor. At a slant their edges would show its vertices.
        let moon = vec3(0.0, (0.4 - low.y) / 1.3, -1.0) * MOON_DISTANCE;
        self.shine(
            moon,
            Vec2::splat(0.032 * MOON_DISTANCE),
            vec3(0.12, 1.2, 3.5) * moon.length_squared(),
            Vec3::ZERO,
        );
        // The wall goes on past the room, so that the moon gets in by the window alone.
        self.shade(vec3(-50.0, high.y, low.z), vec3(50.0, 50.0, low.z - 0.02), IRON);
        self.shade(low.with_x(-50.0), vec3(low.x, high.y, low.z - 0.02), IRON);
        self.shade(low.with_x(50.0), vec3(high.x - 0.1, high.y + 1.0, low.z - 0.2), IRON);
        for bar in [vec2(0.03, opening.y), vec2(opening.x, 0.03)] {
            let centre = measures.cross * Vec2::select(bar.cmplt(Vec2::splat(0.04)), Vec2::ONE, Vec2::ZERO);
            self.shade((centre - bar).extend(0.0), (centre + bar).extend(0.02), IRON);
        }
        self.shine(measures.candles, Vec2::splat(0.02), FIRELIGHT * 0.13, Vec3::ZERO);
    }

    /// A wall of logs that faces +z, from one corner to the other, above its panelling. Those that start
    /// above `lintel` are round, and the others have the `roundness` of their x.
    fn logs(
        &mut self,
        from: Vec3,
        to: Vec2,
        [floor, lintel]: [f32; 2],
        paint: Vec4,
        roundness: &dyn Fn(f32) -> f32,
    ) {
        let columns = ((to.x - from.x) / (1.3 * self.spacing)).ceil() as u32;
        let thickness = LOG * self.spacing / SPACING;
        for log in 0..((to.y - floor - WAINSCOT) / thickness).ceil() as u32 {
            let (foot, first) = (floor + WAINSCOT + thickness * log as f32, self.mesh.vertices.len());
            if foot + thickness < from.y {
                continue;
            }
            self.mesh.sheet(columns, 6, paint, &|uv| {
                let (x, round) = (from.x + (to.x - from.x) * uv.x, Vec2::from_angle(uv.y * PI));
                let depth = LOG_DEPTH * if foot > lintel { 1.0 } else { roundness(x) };
                let knobbly = (0.85 + 0.3 * perlin(vec3(x * 2.3, log as f32 * 3.3 + uv.y, 0.5))).min(1.0);
                vec3(
                    x,
                    (foot
                        + thickness * (0.5 - 0.5 * round.x)
                        + 0.035
                            * perlin(vec3(x * 0.8, (log as f32 + 0.5 - 0.5 * round.x) * 1.4, 2.5))
                            * roundness(x))
                    .clamp(from.y, to.y),
                    from.z + depth * round.y * knobbly,
                )
            });
            for vertex in &mut self.mesh.vertices[first..] {
                // Each has weathered in streaks of its own.
                let streaks =
                    perlin(vec3(vertex.u * (to.x - from.x) * 1.6, log as f32 * 5.3 + vertex.v * 3.5, 0.5));
                let tone = (0.85 + 0.3 * (log as f32 * 2.4).sin()) * (1.0 + vec3(0.6, 0.75, 0.9) * streaks);
                // Little light gets in between two logs.
                vertex.paint =
                    (paint.truncate() * tone * (0.1 + 0.9 * (vertex.v * PI).sin())).extend(paint.w).into();
            }
        }
    }

    /// Along a whole wall, with its skirting, its rail and the cornice.
    fn panelling(&mut self, length: f32, height: f32, stain: Vec3) {
        let count = (length / (1.5 * self.spacing)).ceil();
        for index in 0..count as u32 {
            let (x, width) = (index as f32 * length / count, length / count);
            let paint = (stain * self.random.between(0.8, 1.15)).extend(WOOD_Y);
            self.surface(vec3(x, 0.0, 0.014), [Vec3::X * width, Vec3::Y * WAINSCOT], paint);
            // The groove is a dark line. A real gap would need a wall behind the boards, which a software GPU shades too.
            self.mesh.sheet(1, 1, IRON.with_w(WOOD_Y) * vec4(0.2, 0.2, 0.2, 1.0), &|uv| {
                vec3(x + GROOVE * uv.x, WAINSCOT * uv.y, 0.015)
            });
        }
        self.board(Vec3::ZERO, vec3(length, 0.13, 0.03), (stain * 0.6).extend(WOOD_X));
        for (y, tall, deep) in [(WAINSCOT, 0.035, 0.05), (height - 0.07, 0.07, 0.05)] {
            self.board(Vec3::Y * y, vec3(length, y + tall, deep), OAK.extend(WOOD_X));
        }
    }
}
