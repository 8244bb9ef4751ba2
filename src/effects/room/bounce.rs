//! The light that walls and furniture throw back. It changes slowly, so it is worked out at a few points in the air.

use super::{
    bake::{Block, Light},
    lattice::Lattice,
};
use glam::{Vec2, Vec3};

/// From each point.
const RAYS: u32 = 40;
/// The share of the first bounce that stands for all the later ones.
const LATER_BOUNCES: f32 = 0.15;
/// Only the moon has more power than this.
const FAR_LIGHT: f32 = 50.0;
/// Metres. A block that is shorter than this throws back too little to count.
const SMALLEST_BLOCK: f32 = 0.65;

/// The light on a surface that faces up each axis, and then down each.
type Faces = [Vec3; 6];

pub struct Bounce {
    lattice: Lattice,
    faces: Vec<Faces>,
}

/// How far a direction goes up each axis, and then down each.
fn shares(direction: Vec3) -> [f32; 6] {
    let (up, down) = (direction.max(Vec3::ZERO), (-direction).max(Vec3::ZERO));
    [up.x, up.y, up.z, down.x, down.y, down.z]
}

/// A browser optimises a function only between its calls, so this is not inlined.
#[inline(never)]
fn gather(origin: Vec3, rays: &[Vec3], blocks: &[&Block], lights: &[&Light]) -> Faces {
    let origins: Vec<_> = blocks.iter().map(|block| block.to_local.transform_point3(origin)).collect();
    let mut faces = [Vec3::ZERO; 6];
    for &ray in rays {
        let (mut reach, mut hit) = (f32::MAX, None);
        for (block, &local) in blocks.iter().zip(&origins) {
            let local_ray = block.to_local.transform_vector3(ray);
            if let Some(entries) = block.entries(local, local_ray).filter(|at| at.max_element() < reach) {
                let axis = entries.max_position();
                (reach, hit) = (entries[axis], Some((block, Vec3::AXES[axis] * -local_ray[axis].signum())));
            }
        }
        let Some((block, normal)) = hit else { continue };
        let (at, normal) = (origin + ray * reach, block.to_local.matrix3.transpose() * normal);
        let lit: Vec3 = lights.iter().map(|light| light.falling(light.centre, at, normal)).sum();
        // Over a whole sphere, the mean of a share is a quarter.
        let thrown =
            block.color * (lit.min(Vec3::splat(0.6)) + 0.015) * (4.0 * (1.0 + LATER_BOUNCES) / RAYS as f32);
        faces.iter_mut().zip(shares(ray)).for_each(|(face, share)| *face += thrown * share);
    }
    faces
}

impl Bounce {
    /// `step` is the distance between its points.
    pub fn new([low, high]: [Vec3; 2], step: f32, blocks: &[Block], lights: &[Light]) -> Self {
        let lattice = Lattice::new([low + 0.3 * step, (high - step).max(low + 0.3 * step)], step);
        let ray = |index: u32| {
            let height = 1.0 - (2 * index + 1) as f32 / RAYS as f32;
            let round = Vec2::from_angle(index as f32 * 2.399_963) * (1.0 - height * height).sqrt();
            Vec3::new(round.x, height, round.y)
        };
        let rays: Vec<_> = (0..RAYS).map(ray).collect();
        let blocks: Vec<_> =
            blocks.iter().filter(|block| block.low.distance(block.high) > SMALLEST_BLOCK).collect();
        // It ignores shadows, so it leaves out a light that shines in from far off.
        let lights: Vec<_> = lights.iter().filter(|light| light.power.max_element() < FAR_LIGHT).collect();
        let faces =
            (0..lattice.count()).map(|index| gather(lattice.point(index), &rays, &blocks, &lights)).collect();
        Self { lattice, faces }
    }

    pub fn at(&self, place: Vec3, normal: Vec3) -> Vec3 {
        let (mut sum, squared) = (Vec3::ZERO, normal * normal);
        let [x, y, z] = [0, 1, 2].map(|axis| axis + 3 * usize::from(normal[axis] < 0.0));
        self.lattice.around(place + normal * 0.3 * self.lattice.step, |index, weight| {
            let faces = &self.faces[index];
            sum += (faces[x] * squared.x + faces[y] * squared.y + faces[z] * squared.z) * weight;
        });
        sum
    }
}
