//! Works out the light at each vertex of the room, once: soft shadows from each lamp, one bounce, and the shade in creases.

use super::{bounce::Bounce, occlusion::Occlusion};
use crate::data::{mesh::Mesh, noise::smoothstep};
use glam::{Affine3A, Vec2, Vec3};

/// Rays from a vertex to a light that something may hide.
const SHADOW_RAYS: usize = 9;
/// Metres by which a ray starts off its surface.
const CLEARANCE: f32 = 0.012;
/// The least light that counts.
const FAINTEST: f32 = 0.004;
/// Radians. A block whose radius looks smaller than this is left out.
const SMALLEST_ANGLE: f32 = 0.12;
/// Metres. A vertex this near the last one, with the same normal and uv, takes its light: both are of one hair.
const SAME_PLACE: f32 = 0.05;

/// Pools of light are deepened round this sum of the three colours, by this further power of it.
const MIDDLE_LIGHT: f32 = 0.42;
const CONTRAST: f32 = 0.1;

/// A box that casts shadows and throws light back.
pub struct Block {
    /// From the room to the space in which it lies between `low` and `high`.
    pub to_local: Affine3A,
    pub low: Vec3,
    pub high: Vec3,
    pub color: Vec3,
}

pub struct Light {
    pub centre: Vec3,
    /// Half the two sides of the patch that it shines from.
    pub sides: [Vec3; 2],
    pub power: Vec3,
    /// It shines more this way. With none it shines all round.
    pub facing: Vec3,
    /// The cosine of the angle from that way past which it sends nothing.
    pub cutoff: f32,
}

impl Block {
    /// How many times `ray` reaches from `origin` to this box along each axis, if it meets it. Both are in its own space.
    #[inline(always)]
    pub fn entries(&self, origin: Vec3, ray: Vec3) -> Option<Vec3> {
        let (a, b) = ((self.low - origin) / ray, (self.high - origin) / ray);
        let (entries, exit) = (a.min(b), a.max(b).min_element());
        (entries.max_element() < exit && entries.max_element() > 0.0).then_some(entries)
    }

    /// A bit for each face that a point of its own space lies beyond. Between two points that share one, it hides nothing.
    fn sides_of(&self, point: Vec3) -> u32 {
        point.cmplt(self.low).bitmask() | point.cmpgt(self.high).bitmask() << 3
    }
}

impl Light {
    /// Points that cover it evenly, as a sunflower's seeds do.
    fn spots(&self) -> [Vec3; SHADOW_RAYS] {
        std::array::from_fn(|index| {
            let at = Vec2::from_angle(index as f32 * 2.399_963)
                * ((index as f32 + 0.5) / SHADOW_RAYS as f32).sqrt();
            self.centre + self.sides[0] * at.x + self.sides[1] * at.y
        })
    }

    /// What it gives a surface from one point of itself, if nothing is in the way.
    pub fn falling(&self, from: Vec3, on: Vec3, normal: Vec3) -> Vec3 {
        let (toward, squared) = ((from - on).normalize(), from.distance_squared(on));
        let sent = if self.facing == Vec3::ZERO {
            1.0
        } else {
            smoothstep(self.cutoff, self.cutoff + 0.3, -toward.dot(self.facing))
        };
        self.power * (sent * toward.dot(normal).max(0.0) / (squared + 0.12))
    }
}

/// A light, with its `spots`.
type Source<'a> = (&'a Light, [Vec3; SHADOW_RAYS]);

/// A block, with what lets most rays pass it untested.
struct Caster<'a> {
    block: &'a Block,
    /// Of a ball round it.
    centre: Vec3,
    radius: f32,
    /// For each light: its spots in the block's space, and the sides that all of them lie beyond.
    lights: Vec<([Vec3; SHADOW_RAYS], u32)>,
}

impl<'a> Caster<'a> {
    fn new(block: &'a Block, lights: &[Source]) -> Self {
        let local = |(_, spots): &Source| {
            let spots = spots.map(|spot| block.to_local.transform_point3(spot));
            (spots, spots.iter().fold(u32::MAX, |sides, &spot| sides & block.sides_of(spot)))
        };
        Self {
            block,
            centre: block.to_local.inverse().transform_point3(block.low.midpoint(block.high)),
            radius: block.low.distance(block.high) / 2.0,
            lights: lights.iter().map(local).collect(),
        }
    }

    /// It is before the surface, and not too small from there to matter.
    fn is_seen_from(&self, origin: Vec3, normal: Vec3) -> bool {
        let offset = self.centre - origin;
        offset.length_squared() < (self.radius / SMALLEST_ANGLE).powi(2) && offset.dot(normal) > -self.radius
    }

    /// It comes within `width` of the line from `origin` to `origin + way`.
    fn is_near(&self, origin: Vec3, way: Vec3, width: f32) -> bool {
        let offset = self.centre - origin;
        let along = (offset.dot(way) / way.length_squared()).clamp(0.0, 1.0);
        offset.distance_squared(way * along) < (self.radius + width) * (self.radius + width)
    }
}

/// The light that falls straight on a surface, the mean direction that it comes from, and its mean distance.
///
/// A browser optimises a function only between its calls, so this is not inlined.
#[inline(never)]
fn direct(origin: Vec3, normal: Vec3, lights: &[Source], casters: &[Caster]) -> (Vec3, Vec3, f32) {
    let mut seen = Vec::with_capacity(casters.len());
    for caster in casters.iter().filter(|caster| caster.is_seen_from(origin, normal)) {
        let local = caster.block.to_local.transform_point3(origin);
        seen.push((caster, local, caster.block.sides_of(local)));
    }
    let (mut sum, mut toward, mut nearness) = (Vec3::ZERO, Vec3::ZERO, 0.0);
    for (index, (light, spots)) in lights.iter().enumerate() {
        let (way, width) = (light.centre - origin, (light.sides[0] + light.sides[1]).length());
        // From far off, it shines as its centre would.
        let whole = (way.length() > 4.0 * width).then(|| light.falling(light.centre, origin, normal));
        if whole.is_some_and(|whole| whole.max_element() < FAINTEST) {
            continue;
        }
        let mut is_open = [true; SHADOW_RAYS];
        for &(caster, local, sides) in &seen {
            let (ends, light_sides) = &caster.lights[index];
            if sides & light_sides == 0 && caster.is_near(origin, way, width) {
                for (is_open, &end) in is_open.iter_mut().zip(ends).filter(|(is_open, _)| **is_open) {
                    *is_open =
                        caster.block.entries(local, end - local).is_none_or(|at| at.max_element() >= 1.0);
                }
            }
        }
        let open = spots.iter().zip(is_open).filter(|spot| spot.1);
        let given: Vec3 =
            open.map(|(&spot, _)| whole.unwrap_or_else(|| light.falling(spot, origin, normal))).sum();
        sum += given;
        toward += way.normalize() * given.element_sum();
        nearness += given.element_sum() * way.length_recip();
    }
    let total = sum.element_sum() + 1e-6;
    (sum / SHADOW_RAYS as f32, toward / total, total / (nearness + 1e-7))
}

/// Multiplies each vertex's colour by its light, except for those of the `unlit` materials. `detail` is the size of the
/// smallest gap that it darkens.
pub fn light(mesh: &mut Mesh, blocks: &[Block], lights: &[Light], unlit: &[f32], detail: f32) {
    let points = || mesh.vertices.iter().map(|vertex| vertex.position);
    let bounds = [points().fold(Vec3::MAX, Vec3::min), points().fold(Vec3::MIN, Vec3::max)];
    let (occlusion, bounce) =
        (Occlusion::of(mesh, bounds, detail), Bounce::new(bounds, 10.0 * detail, blocks, lights));
    let lights: Vec<_> = lights.iter().map(|light| (light, light.spots())).collect();
    let casters: Vec<_> = blocks.iter().map(|block| Caster::new(block, &lights)).collect();
    let (mut place, mut facing, mut uv, mut light) = (Vec3::ZERO, Vec3::ZERO, (0.0, 0.0), Vec3::ZERO);
    for vertex in mesh.vertices.iter_mut().filter(|vertex| !unlit.contains(&vertex.paint[3])) {
        let is_hair = vertex.normal == facing && (vertex.u, vertex.v) == uv;
        if !is_hair || vertex.position.distance(place) > SAME_PLACE {
            (place, facing, uv) = (vertex.position, vertex.normal, (vertex.u, vertex.v));
            let (direct, toward, distance) = direct(place + facing * CLEARANCE, facing, &lights, &casters);
            light = (direct + bounce.at(place, facing)) * occlusion.openness(place, facing, toward, distance);
            light *= (light.element_sum() / MIDDLE_LIGHT).min(3.0).powf(CONTRAST);
        }
        vertex.paint[..3].iter_mut().zip(light.to_array()).for_each(|(color, light)| *color *= light);
    }
}

#[test]
fn a_block_casts_a_soft_shadow_and_a_red_wall_tints_the_floor_beside_it() {
    use glam::{Vec4, vec3};
    let block = |low, high, color| Block { to_local: Affine3A::IDENTITY, low, high, color };
    let blocks = [
        block(vec3(-0.5, 1.0, -9.0), vec3(0.5, 1.1, 9.0), Vec3::ZERO),
        block(vec3(3.0, 0.0, -9.0), vec3(3.1, 9.0, 9.0), Vec3::X),
    ];
    let lamp = Light {
        centre: Vec3::Y * 2.0,
        sides: [Vec3::X * 0.4, Vec3::Z * 0.4],
        power: Vec3::ONE,
        facing: Vec3::ZERO,
        cutoff: 0.0,
    };
    let mut floor = Mesh::default();
    [0.0, 1.1, 1.6, 2.5]
        .into_iter()
        .for_each(|x| _ = floor.vertex(Vec3::X * x, Vec3::Y, Vec2::ZERO, Vec4::ONE));
    light(&mut floor, &blocks, &[lamp], &[], 0.03);
    let [under, edge, lit, beside] = [0, 1, 2, 3].map(|index| floor.vertices[index].paint);
    assert!(under[1] == 0.0 && edge[1] > 0.2 * lit[1] && edge[1] < lit[1], "{edge:?} {lit:?}");
    assert!(beside[0] > 1.5 * beside[1]);
}
