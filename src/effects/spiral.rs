//! The fog scene's stage: a spiral of boxes on a ground, with lanterns and a wood round it. Lengths in metres.

use super::spruce;
use crate::data::{
    jobs::{Jobs, Ticket, Work},
    mesh::Mesh,
    noise::{Random, perlin, smoothstep},
    saving,
};
use bytemuck::cast_slice;
use glam::{Affine3A, EulerRot, Quat, Vec2, Vec3, Vec4, vec2, vec3, vec4};
use std::f32::consts::TAU;

pub const BUILD: Work =
    Work { name: "spiral", run: |input| Spiral::new(input[0] > 0, input[1] > 0).into_bytes() };

/// Materials in `paint.w`, as in `shaders/world/spiral.wgsl`.
const CRATE: f32 = 0.0;
const LANTERN: f32 = 1.0;
const BARREL: f32 = 2.0;
/// Half the ground's side.
const EXTENT: f32 = 560.0;
const DRIFT_DEPTH: f32 = 0.9;
/// The paints of needles and of snow.
const SPRUCE: [Vec4; 2] = [Vec4::ZERO, Vec4::X];
const BOXES: u32 = 88;
const STACKS: u32 = 48;
/// More than the diagonal of the widest crate.
const STACK_SPACING: f32 = 3.0;

#[derive(Default)]
pub struct Spiral {
    pub ground: Mesh,
    pub boxes: Mesh,
    pub trees: Mesh,
    /// What shades or lights the ground: centre and radius; then half height, taper, and light.
    pub casters: Vec<[Vec4; 3]>,
    /// Centre and half side; then 1 for a bare bulb.
    pub lanterns: Vec<[Vec4; 3]>,
}

/// The depth of the snow that the wind has heaped up. It has swept the ground round the `casters` bare.
fn drift(place: Vec3, casters: &[[Vec4; 3]]) -> f32 {
    let gap =
        casters.iter().map(|caster| caster[0].truncate().with_y(0.0).distance(place)).fold(EXTENT, f32::min);
    let swell = perlin(place * 0.06 + 0.5);
    let crest =
        1.0 - 1.8 * perlin(vec3(0.07 * place.x + 0.05 * place.z, 0.5, 0.15 * place.z) + 0.6 * swell).abs();
    DRIFT_DEPTH * smoothstep(0.5, 6.0, gap) * (0.45 + 0.6 * swell + 0.4 * crest * crest).max(0.0)
}

/// The height of the hills, which start beyond where the eye can go. They are lowest under the sun, to the north.
fn hill(place: Vec3) -> f32 {
    let out = smoothstep(66.0, 260.0, place.abs().max_element());
    out * (7.0 + 0.16 * (place.x + 12.0).abs().min(160.0) + 22.0 * perlin(place * 0.013 + 7.7)).max(0.0)
}

impl Spiral {
    /// Has the worker call `new`.
    pub fn start(scenery: bool, is_coarse: bool, jobs: &Jobs) -> Ticket {
        jobs.start(BUILD, vec![scenery.into(), is_coarse.into()])
    }

    /// Takes that job's result.
    pub fn read(bytes: &[u8]) -> Self {
        let [ground, boxes, trees, casters, lanterns] = saving::split(bytes);
        let [ground, boxes, trees] = [ground, boxes, trees].map(Mesh::from_bytes);
        Self {
            ground,
            boxes,
            trees,
            casters: saving::read_plain(casters),
            lanterns: saving::read_plain(lanterns),
        }
    }

    fn into_bytes(self) -> Vec<u8> {
        let [ground, boxes, trees] = [self.ground, self.boxes, self.trees].map(|mesh| mesh.to_bytes());
        saving::join(&[&ground, &boxes, &trees, cast_slice(&self.casters), cast_slice(&self.lanterns)])
    }

    /// With no `scenery` it has only the report's boxes and ground. A ground that `is_coarse` has a few large triangles,
    /// across which fog that is worked out at the vertices is plainly wrong.
    fn new(scenery: bool, is_coarse: bool) -> Self {
        let (mut spiral, mut random) = (Self::default(), Random::new(4));
        if scenery {
            let barrels = spiral.stack_crates(&mut random);
            barrels.into_iter().for_each(|foot| spiral.add_barrel(foot, random.unit()));
            spiral.add_lit_spruce(&mut random);
        } else {
            spiral.float_boxes(&mut random)
        }
        let has_drifts = scenery && !is_coarse;
        let cells = if has_drifts {
            100
        } else if is_coarse {
            4
        } else {
            32
        };
        spiral.ground.sheet(cells, cells, Vec4::ZERO, &|uv| {
            let at = uv * 2.0 - 1.0;
            let at = at * (0.1 + 0.9 * at * at) * EXTENT;
            let place = vec3(at.x, 0.0, -at.y);
            place.with_y(if has_drifts { drift(place, &spiral.casters) + hill(place) } else { 0.0 })
        });
        spiral.light_boxes();
        for _ in 0..if scenery { 1050 } else { 0 } {
            let (distance, bearing) = (42.0 + 210.0 * random.unit().powf(1.4), random.between(0.0, TAU));
            let foot = vec3(bearing.sin(), 0.0, bearing.cos()) * distance;
            let height = random.between(8.0, 21.0);
            // The sun shines down a glade to the north.
            let is_in_glade = foot.z < 0.0 && distance < 110.0 && (foot.x + 4.0).abs() < 17.0;
            if perlin(foot * 0.03 + 3.3) > 0.06 - distance / 900.0
                && !is_in_glade
                && foot.distance(vec3(0.0, 0.0, 48.0)) > 26.0
            {
                let root = foot.with_y(if has_drifts { hill(foot) - 0.5 } else { 0.0 });
                let size = vec2(random.between(0.18, 0.28), 1.0) * height;
                if distance < 51.0 {
                    spruce::add_laden(&mut spiral.trees, root, size, [60, 2], SPRUCE, &mut random);
                } else {
                    let boughs = (14.0 + 2.2e5 / (distance * distance)) as u32;
                    spruce::add(
                        &mut spiral.trees,
                        root,
                        size,
                        boughs,
                        SPRUCE.map(|paint| 0.45 * paint),
                        &mut random,
                    );
                }
                spiral.casters.push([
                    foot.with_y(height / 2.0).extend(0.16 * height),
                    vec4(height / 2.0, 1.0, 0.0, 0.0),
                    Vec4::ZERO,
                ]);
            }
        }
        spiral
    }

    /// The report's spiral winds inward, lifts off, and narrows as it climbs.
    fn float_boxes(&mut self, random: &mut Random) {
        let mut angle = -0.5;
        for index in 0..BOXES {
            let along = index as f32 / BOXES as f32;
            let radius = 1.7 + 10.0 * (1.0 - along) + 16.0 * (-along * 15.0).exp();
            let (half, lift) = (0.88 - 0.48 * along, smoothstep(0.07, 0.3, along));
            let centre =
                vec3(radius * f32::sin(angle), 0.5 + 18.5 * along.powf(1.5) * lift, radius * f32::cos(angle));
            let mut tilt = || random.between(-0.14, 0.14);
            let turn = Quat::from_euler(EulerRot::YXZ, angle + 2.0 * tilt(), tilt(), tilt());
            self.add_box(
                Affine3A::from_rotation_translation(turn, centre),
                Vec3::splat(half),
                false,
                random.unit(),
            );
            angle += half * (2.9 - 0.25 * (-along * 17.0).exp()) / radius;
        }
    }

    /// Ours stands on the snow, in stacks that grow taller as it winds inward. Many have a lantern on top.
    /// Returns the places that it has left for barrels.
    fn stack_crates(&mut self, random: &mut Random) -> Vec<Vec3> {
        let (mut angle, mut barrels, mut feet) = (-0.42_f32, Vec::new(), Vec::new());
        for index in 0..STACKS {
            let along = index as f32 / (STACKS - 1) as f32;
            let radius = 5.6 + 11.6 * (1.0 - along).powf(0.85) + 14.0 * (-along * 13.0).exp();
            let foot = vec3(angle.sin(), 0.0, angle.cos()) * radius;
            let (mut top, width) = (-0.12, random.between(0.6, 1.05));
            let mut wanted = 0.1 + 2.6 * along * random.unit().powi(2) + 1.3 * random.unit();
            if index % 6 == 2 {
                barrels.push(foot);
                wanted = top;
            }
            while top < wanted {
                let shrink = random.between(0.8, 1.0) * (1.0 - 0.13 * top);
                let half = vec3(width, random.between(0.5, 0.9), width * random.between(0.7, 1.0)) * shrink;
                let turn = Quat::from_rotation_y(angle + random.between(-0.7, 0.7));
                self.add_box(
                    Affine3A::from_rotation_translation(turn, foot.with_y(top + half.y)),
                    half,
                    false,
                    random.unit(),
                );
                top += 2.0 * half.y;
                if top >= wanted {
                    self.add_snow_cap(Affine3A::from_rotation_translation(turn, foot.with_y(top)), half);
                }
            }
            if index % 2 == 1 && random.unit() < 0.85 {
                let (half, turn) = (
                    vec3(0.27, 0.5, 0.27) * random.between(0.75, 1.2),
                    Quat::from_rotation_y(random.between(0.0, TAU)),
                );
                self.add_box(
                    Affine3A::from_rotation_translation(turn, foot.with_y(top + half.y)),
                    half,
                    true,
                    random.unit(),
                );
                self.trees.placement = Affine3A::from_rotation_translation(
                    turn * Quat::from_rotation_y(TAU / 8.0),
                    foot.with_y(top + 2.0 * half.y),
                );
                let roof = [(0.0, -0.02), (0.52, -0.02), (0.2, 0.22), (0.07, 0.3), (0.1, 0.42), (0.0, 0.5)];
                self.trees.lathe(Vec3::ZERO, &roof.map(|at| Vec2::from(at) * 2.0 * half.y), 4, Vec4::ZERO);
                self.trees.placement = Affine3A::IDENTITY;
            }
            feet.push((foot, width));
            // Far enough on that no corners touch, however the two are turned.
            angle += 2.0 * (0.5 * STACK_SPACING / radius).asin() * (1.0 - 0.45 * (-along * 13.0).exp());
        }
        feet.into_iter().for_each(|(foot, width)| self.add_bank(foot, width, 0.36));
        barrels
    }

    /// The wind has banked snow against what stands here, and drawn a tail out behind. Its rim sinks into the ground's drifts.
    fn add_bank(&mut self, foot: Vec3, radius: f32, height: f32) {
        self.ground.sheet(14, 5, Vec4::ZERO, &|uv| {
            let round = Vec2::from_angle(uv.x * TAU);
            let at = round * (0.6 * radius + uv.y * (1.6 + 1.6 * round.x.max(0.0).powi(2)));
            let place = foot + vec3(at.x, 0.0, at.y);
            let heap = height * (1.0 + 0.8 * perlin(foot + round.extend(0.5))) * (1.0 - uv.y).powi(3);
            place.with_y(drift(place, &self.casters) + heap - 0.03)
        });
    }

    fn add_barrel(&mut self, foot: Vec3, tone: f32) {
        self.boxes.placement = Affine3A::from_translation(foot);
        let staves = [(0.6, -0.1), (0.72, 0.35), (0.77, 0.85), (0.72, 1.35), (0.6, 1.8)];
        self.boxes.lathe(Vec3::ZERO, &staves.map(Vec2::from), 14, vec4(tone, 0.0, 0.0, BARREL));
        let snow = [(0.58, 1.74), (0.66, 1.85), (0.52, 2.04), (0.0, 2.12)];
        self.ground.lathe(foot, &snow.map(Vec2::from), 12, Vec4::X);
        self.casters.push([foot.with_y(0.9).extend(0.8), Vec4::X * 0.9, Vec4::ZERO]);
    }

    /// The spiral ends at it, and goes on up it as a string of small lamps.
    fn add_lit_spruce(&mut self, random: &mut Random) {
        const HEIGHT: f32 = 15.0;
        spruce::add_laden(
            &mut self.trees,
            Vec3::Y * -0.5,
            vec2(0.28, 1.0) * HEIGHT,
            [210, 7],
            SPRUCE,
            random,
        );
        self.casters.push([
            vec4(0.0, HEIGHT / 2.0, 0.0, 0.16 * HEIGHT),
            vec4(HEIGHT / 2.0, 1.0, 0.0, 0.0),
            Vec4::ZERO,
        ]);
        self.casters.push([vec4(0.0, 0.2, 0.0, 2.9), Vec4::X * 0.2, Vec4::ZERO]);
        self.casters.push([vec4(0.0, 3.0, 0.0, 2.6), vec4(0.1, 0.0, 0.6, 0.0), Vec4::ZERO]);
        for lamp in 0..120 {
            let down = (lamp as f32 / 120.0).sqrt();
            let round = Vec2::from_angle(down * 42.0) * down * 0.245 * HEIGHT;
            let at = vec3(round.x, HEIGHT * (1.0 - 0.89 * down) + random.between(-0.5, 0.5), round.y);
            self.lanterns.push([at.extend(random.between(0.09, 0.16)), Vec4::X, Vec4::ZERO]);
        }
    }

    /// A pillow of snow on a crate of this `half` size. Its paint tells it from the ground.
    fn add_snow_cap(&mut self, placement: Affine3A, half: Vec3) {
        self.ground.sheet(10, 10, Vec4::X, &|uv| {
            // Points crowd toward the rim, where the snow rounds off.
            let at = ((uv * 2.0 - 1.0) * std::f32::consts::FRAC_PI_2).map(f32::sin);
            let rounded = (1.0 - at * at).max(Vec2::ZERO).element_product().powf(0.36);
            let lumps = perlin(placement.transform_point3(vec3(at.x, 0.0, at.y)) * 1.3);
            placement.transform_point3(vec3(
                (1.07 + 0.08 * lumps) * at.x * half.x,
                rounded * (0.36 + 0.2 * lumps) - 0.04,
                -(1.07 + 0.08 * lumps) * at.y * half.z,
            ))
        });
    }

    fn add_box(&mut self, placement: Affine3A, half: Vec3, is_lantern: bool, tone: f32) {
        let (first, centre) = (self.boxes.vertices.len(), Vec3::from(placement.translation));
        self.boxes.placement = placement;
        self.boxes.cuboid(-half, half, vec4(tone, 0.0, 0.0, if is_lantern { LANTERN } else { CRATE }));
        let corners = [vec2(-1.0, -1.0), vec2(1.0, -1.0), vec2(1.0, 1.0), vec2(-1.0, 1.0)];
        for (vertex, corner) in self.boxes.vertices[first..].iter_mut().zip(corners.into_iter().cycle()) {
            (vertex.u, vertex.v) = corner.into();
        }
        let half = half.max_element();
        self.casters.push([
            centre.extend(half * 1.15),
            vec4(half, 0.0, f32::from(is_lantern), 0.0),
            Vec4::ZERO,
        ]);
        self.lanterns.extend(is_lantern.then_some([centre.extend(half), Vec4::ZERO, Vec4::ZERO]));
    }

    /// Lets the boxes and the lit spruce take light from the lanterns near it, in `paint.y`.
    fn light_boxes(&mut self) {
        let vertices = self.boxes.vertices.iter_mut().chain(&mut self.trees.vertices);
        for vertex in vertices.filter(|vertex| vertex.paint[3] != LANTERN) {
            let light = |lantern: &[Vec4; 3]| {
                let toward = lantern[0].truncate() - vertex.position;
                let squared = toward.length_squared();
                // A bulb hangs among the twigs, and lights those round it from every side.
                match lantern[1].x > 0.0 {
                    true => 0.02 / (0.06 + squared * squared),
                    false => {
                        (toward.normalize().dot(vertex.normal) + 0.25).max(0.0) * 2.0 * lantern[0].w.powi(2)
                            / squared
                    }
                }
            };
            vertex.paint[1] = self.lanterns.iter().map(light).sum();
        }
    }
}

#[test]
fn every_stack_stands_on_the_snow_and_no_crate_reaches_into_another() {
    let mut spiral = Spiral::default();
    spiral.stack_crates(&mut Random::new(4));
    // The centre, the least and greatest height, and the reach of the corners.
    let measure = |corners: &[crate::data::mesh::Vertex]| {
        let centre = corners.iter().map(|corner| corner.position).sum::<Vec3>() / 24.0;
        let half = corners[0].position - centre;
        (centre.with_y(0.0), centre.y - half.y.abs(), centre.y + half.y.abs(), half.with_y(0.0).length())
    };
    let crates: Vec<_> = spiral.boxes.vertices.chunks(24).map(measure).collect();
    for (index, &(place, bottom, _, reach)) in crates.iter().enumerate() {
        assert!(bottom < 0.0 || (crates[index - 1].2 - bottom).abs() < 1e-3, "crate {index} floats");
        for &(other, _, top, other_reach) in &crates[..index] {
            let is_under = other.distance(place) < 1e-3 && top < bottom + 1e-3;
            assert!(is_under || other.distance(place) > reach + other_reach, "crate {index}");
        }
    }
}
