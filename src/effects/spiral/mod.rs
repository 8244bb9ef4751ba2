//! The fog scene's stage: a spiral of boxes on a ground, with lanterns and a wood round it. Lengths in metres.

mod deer;
mod stacks;
mod wood;

use crate::data::{
    jobs::{Jobs, Ticket, Work},
    mesh::Mesh,
    noise::{Random, perlin, smoothstep},
    saving,
};
use bytemuck::cast_slice;
use glam::{Affine3A, EulerRot, Quat, Vec3, Vec4, vec2, vec3, vec4};

pub const BUILD: Work =
    Work { name: "spiral", run: |input| Spiral::new(input[0] > 0, input[1] > 0).into_bytes() };

/// Materials in `paint.w`, as in `shaders/world/spiral.wgsl`.
const CRATE: f32 = 0.0;
const LANTERN: f32 = 1.0;
const BARREL: f32 = 2.0;
/// Half the ground's side.
const EXTENT: f32 = 560.0;
const DRIFT_DEPTH: f32 = 1.5;
/// The paints of needles and of snow.
const SPRUCE: [Vec4; 2] = [Vec4::ZERO, Vec4::X];
/// The paint of fur and of the lanterns' roofs, in the trees' mesh.
const BROWN: Vec4 = Vec4::Z;
/// Between the eye and a spruce's boughs.
const TREE_CLEARANCE: f32 = 3.5;
const BOXES: u32 = 88;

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
    // Under a spruce, which is the one kind that tapers, it is bare as far as the boughs reach.
    let gap_to =
        |[body, shape, _]: &[Vec4; 3]| body.truncate().with_y(0.0).distance(place) - 1.7 * body.w * shape.y;
    let gap = casters.iter().map(gap_to).fold(EXTENT, f32::min);
    let swell = perlin(place * 0.06 + 0.5);
    let crest =
        1.0 - 1.8 * perlin(vec3(0.07 * place.x + 0.05 * place.z, 0.5, 0.15 * place.z) + 0.6 * swell).abs();
    // Smaller waves lie across those, with a long back and a short face.
    let wave = (0.2 * place.z + 0.075 * place.x + 0.9 * perlin(place * 0.11 + 3.5)).rem_euclid(1.0);
    let ripple = 0.33
        * smoothstep(0.0, 0.7, wave)
        * smoothstep(1.0, 0.62, wave)
        * smoothstep(48.0, 36.0, place.length());
    DRIFT_DEPTH * smoothstep(0.8, 5.0, gap) * (0.08 + 0.55 * swell + 0.38 * crest * crest + ripple).max(-0.1)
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

    /// The place of an eye that goes round the spruces, and not through them.
    pub fn beside_trees(&self, mut eye: Vec3) -> Vec3 {
        for [body, shape, _] in self.casters.iter().filter(|caster| caster[1].y > 0.0) {
            // A caster is narrower than its boughs, and has half their height.
            let radius = 2.0 * body.w * (1.0 - 0.5 * eye.y / shape.x) + TREE_CLEARANCE;
            let out = (eye - body.truncate()).with_y(0.0);
            eye += out.normalize_or(Vec3::Z) * (radius - out.length()).max(0.0);
        }
        eye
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
        let has_drifts = scenery && !is_coarse;
        let feet = scenery.then(|| spiral.add_stacks(has_drifts, &mut random));
        if !scenery {
            spiral.float_boxes(&mut random)
        }
        let cells = if has_drifts {
            100
        } else if is_coarse {
            4
        } else {
            32
        };
        spiral.ground.sheet(cells, cells, Vec4::ZERO, &|uv| {
            let at = uv * 2.0 - 1.0;
            // The drifts need fine cells round the spiral.
            let at = at
                * if has_drifts { 0.075 + 0.925 * (at * at) * (at * at) } else { 0.1 + 0.9 * at * at }
                * EXTENT;
            let place = vec3(at.x, 0.0, -at.y);
            place.with_y(if has_drifts { drift(place, &spiral.casters) + hill(place) } else { 0.0 })
        });
        spiral.light_boxes();
        if let Some(feet) = feet {
            spiral.tread_path(&feet, &mut Random::new(1));
            spiral.plant_wood(has_drifts, &mut random);
            spiral.add_deer();
        }
        if has_drifts {
            spiral.light_from_spruce();
        }
        spiral
    }

    /// The point of the snow that lies over or under `place`.
    fn on_ground(&self, place: Vec3) -> Vec3 {
        const ABOVE: f32 = 3.0;
        place.with_y(ABOVE - self.ground.hit(place.with_y(ABOVE), -Vec3::Y).unwrap_or(ABOVE))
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

    /// Lets the boxes, the snow on them and the lit spruce take light from the lanterns near it, in `paint.y`.
    fn light_boxes(&mut self) {
        let vertices = self.boxes.vertices.iter_mut().chain(&mut self.trees.vertices);
        let vertices = vertices.chain(self.ground.vertices.iter_mut().filter(|vertex| vertex.paint[0] > 0.0));
        for vertex in vertices.filter(|vertex| vertex.paint[3] != LANTERN) {
            let light = |lantern: &[Vec4; 3]| {
                let toward = lantern[0].truncate() - vertex.position;
                let squared = toward.length_squared();
                // A bulb hangs among the twigs, and lights those round it from every side.
                match lantern[1].x > 0.0 {
                    true => 0.014 / (0.06 + squared * squared),
                    false => {
                        (toward.normalize().dot(vertex.normal) + 0.25).max(0.0) * 2.0 * lantern[0].w.powi(2)
                            / squared
                    }
                }
            };
            vertex.paint[1] = self.lanterns.iter().map(light).sum();
        }
    }

    /// Lets all the snow take light from the lit spruce as a whole, in `paint.y`. Its boughs shade its own foot.
    fn light_from_spruce(&mut self) {
        for vertex in &mut self.ground.vertices {
            let toward = vec3(0.0, 4.5, 0.0) - vertex.position;
            let facing = toward.normalize().dot(vertex.normal).max(0.0);
            // Farther out it only grazes the steepest faces.
            let grazed = 0.45 * (facing - 0.22).max(0.0) * smoothstep(38.0, 24.0, toward.length());
            vertex.paint[1] += grazed * smoothstep(10.0, 18.0, toward.length())
                + facing * 1.1 * smoothstep(1.5, 5.0, vertex.position.length())
                    / (1.0 + (toward.length_squared() / 100.0).powi(3));
        }
    }
}

#[test]
fn an_eye_goes_round_the_spruces_and_is_left_alone_in_the_open() {
    let (spiral, mut random) = (Spiral::new(true, false), fastrand::Rng::with_seed(1));
    let gap =
        |eye: Vec3| spiral.trees.vertices.iter().map(|at| at.position.distance(eye)).fold(99.0, f32::min);
    // In the lit spruce, and in the two that frame the first view. Lower down, this mesh has the lanterns' roofs too.
    for foot in [Vec3::ZERO, vec3(-24.0, 0.0, 2.0), vec3(23.6, 0.0, 6.5)] {
        for _ in 0..12 {
            let eye =
                foot + vec3(random.f32() * 4.0 - 2.0, 4.0 + 12.0 * random.f32(), random.f32() * 4.0 - 2.0);
            let moved = spiral.beside_trees(eye);
            assert!(gap(moved) > 1.5, "{eye} to {moved}: {}", gap(moved));
        }
    }
    for eye in [vec3(-7.0, 9.4, 43.0), Vec3::Y * 30.0] {
        assert_eq!(spiral.beside_trees(eye), eye);
    }
}

#[test]
fn no_drift_reaches_the_lowest_eye() {
    let ground = Spiral::new(true, false).ground.vertices;
    let drifts =
        ground.iter().filter(|vertex| vertex.paint[0] == 0.0 && vertex.position.abs().max_element() < 64.0);
    let highest = drifts.map(|vertex| vertex.position.y).fold(0.0, f32::max);
    // `BOUNDS` in `src/scenes/fog/mod.rs` keeps the eye at 1.6 m or more.
    assert!((1.0..1.55).contains(&highest), "{highest}");
}
