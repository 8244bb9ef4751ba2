//! Works out the light at each vertex of the room, once: soft shadows from each lamp, and one bounce.

use crate::data::{mesh::Mesh, noise::smoothstep};
use glam::{Affine3A, Vec2, Vec3};

/// Rays to each light, and rays for the bounce, from each vertex.
const SHADOW_RAYS: u32 = 9;
const BOUNCE_RAYS: u32 = 20;
/// The share of the first bounce that stands for all the later ones.
const LATER_BOUNCES: f32 = 0.15;
/// Metres by which a ray starts off its surface.
const CLEARANCE: f32 = 0.012;
/// Only the moon has more power than this.
const FAR_LIGHT: f32 = 50.0;
/// Metres. No light bounces from farther off.
const LONGEST_RAY: f32 = 100.0;
/// Radians. A block whose radius looks smaller than this is left out.
const SMALLEST_ANGLE: f32 = 0.12;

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

/// Points that fill a disc of radius 1 evenly.
fn sunflower(count: u32) -> Vec<Vec2> {
    let point = |index: u32| {
        Vec2::from_angle(index as f32 * 2.399_963) * ((index as f32 + 0.5) / count as f32).sqrt()
    };
    (0..count).map(point).collect()
}

impl Block {
    /// How many times `ray` reaches from `origin` to this box, and the normal there.
    fn hit(&self, origin: Vec3, ray: Vec3) -> Option<(f32, Vec3)> {
        let (origin, ray) = (self.to_local.transform_point3(origin), self.to_local.transform_vector3(ray));
        let (a, b) = ((self.low - origin) / ray, (self.high - origin) / ray);
        let (entries, exit) = (a.min(b), a.max(b).min_element());
        let (entry, axis) = (entries.max_element(), entries.max_position());
        (entry < exit && entry > 0.0)
            .then(|| (entry, self.to_local.matrix3.transpose() * (Vec3::AXES[axis] * -ray[axis].signum())))
    }
}

/// A block with a ball round it, which most rays are seen to miss at far less cost.
struct Bounded<'a> {
    block: &'a Block,
    centre: Vec3,
    radius: f32,
}

impl<'a> Bounded<'a> {
    fn new(block: &'a Block) -> Self {
        let centre = block.to_local.inverse().transform_point3(block.low.midpoint(block.high));
        Self { block, centre, radius: block.low.distance(block.high) / 2.0 }
    }

    /// It is before the surface, and not too small from there to matter.
    fn is_seen_from(&self, origin: Vec3, normal: Vec3) -> bool {
        let offset = self.centre - origin;
        offset.dot(normal) > -self.radius && offset.length() * SMALLEST_ANGLE < self.radius
    }

    /// It comes within `width` of the line from `origin` to `origin + way`.
    fn is_near(&self, origin: Vec3, way: Vec3, width: f32) -> bool {
        let offset = self.centre - origin;
        let along = (offset.dot(way) / way.length_squared()).clamp(0.0, 1.0);
        offset.distance_squared(way * along) < (self.radius + width).powi(2)
    }
}

impl Light {
    /// What it gives a surface from one point of itself, if nothing is in the way.
    fn falling(&self, from: Vec3, on: Vec3, normal: Vec3) -> Vec3 {
        let (toward, squared) = ((from - on).normalize(), from.distance_squared(on));
        let sent = if self.facing == Vec3::ZERO {
            1.0
        } else {
            smoothstep(self.cutoff, self.cutoff + 0.3, -toward.dot(self.facing))
        };
        self.power * (sent * toward.dot(normal).max(0.0) / (squared + 0.12))
    }
}

/// Multiplies each vertex's colour by its light, except for those of the `unlit` materials.
pub fn light(mesh: &mut Mesh, blocks: &[Block], lights: &[Light], unlit: &[f32]) {
    let blocks: Vec<_> = blocks.iter().map(Bounded::new).collect();
    let [shadow_spots, bounce_spots] = [SHADOW_RAYS, BOUNCE_RAYS].map(sunflower);
    // The bounce ignores shadows, so it leaves out a light that shines in from far off.
    let indoors: Vec<_> = lights.iter().filter(|light| light.power.max_element() < FAR_LIGHT).collect();
    let (mut seen, mut between) = (Vec::new(), Vec::new());
    for vertex in mesh.vertices.iter_mut().filter(|vertex| !unlit.contains(&vertex.paint[3])) {
        let (normal, origin) = (vertex.normal, vertex.position + vertex.normal * CLEARANCE);
        seen.clear();
        seen.extend(blocks.iter().filter(|block| block.is_seen_from(origin, normal)));
        let mut sum = Vec3::ZERO;
        for light in lights {
            let (way, width) = (light.centre - origin, (light.sides[0] + light.sides[1]).length());
            between.clear();
            between.extend(seen.iter().copied().filter(|block| block.is_near(origin, way, width)));
            for spot in &shadow_spots {
                let from = light.centre + light.sides[0] * spot.x + light.sides[1] * spot.y;
                let given = light.falling(from, origin, normal);
                let blocks_it =
                    |near: &&Bounded| near.block.hit(origin, from - origin).is_some_and(|hit| hit.0 < 1.0);
                if given != Vec3::ZERO && !between.iter().any(blocks_it) {
                    sum += given / SHADOW_RAYS as f32;
                }
            }
        }
        let (x, y) = normal.any_orthonormal_pair();
        for spot in &bounce_spots {
            let ray = x * spot.x + y * spot.y + normal * (1.0 - spot.length_squared()).sqrt();
            let near = seen.iter().filter(|block| block.is_near(origin, ray * LONGEST_RAY, 0.0));
            let hits = near.filter_map(|near| Some((near.block.hit(origin, ray)?, near.block.color)));
            let Some(((reach, facing), color)) = hits.min_by(|a, b| a.0.0.total_cmp(&b.0.0)) else {
                continue;
            };
            let lit: Vec3 =
                indoors.iter().map(|light| light.falling(light.centre, origin + ray * reach, facing)).sum();
            // What is this close is in a corner with the vertex, and little light gets there.
            let open = (reach * 1.8).min(1.0);
            sum += color
                * (lit.min(Vec3::splat(0.6)) + 0.015)
                * (open * (1.0 + LATER_BOUNCES) / BOUNCE_RAYS as f32);
        }
        vertex.paint[..3].iter_mut().zip(sum.to_array()).for_each(|(color, light)| *color *= light);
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
    light(&mut floor, &blocks, &[lamp], &[]);
    let [under, edge, lit, beside] = [0, 1, 2, 3].map(|index| floor.vertices[index].paint);
    assert!(under[1] == 0.0 && edge[1] > 0.2 * lit[1] && edge[1] < lit[1], "{edge:?} {lit:?}");
    assert!(beside[0] > 1.5 * beside[1]);
}
