//! Points at even steps through a box, between which values are blended.

use glam::{UVec3, Vec3, uvec3};

pub struct Lattice {
    corner: Vec3,
    pub step: f32,
    size: UVec3,
}

impl Lattice {
    pub fn new([low, high]: [Vec3; 2], step: f32) -> Self {
        Self { corner: low, step, size: ((high - low) / step).as_uvec3() + 2 }
    }

    pub fn count(&self) -> usize {
        self.size.element_product() as usize
    }

    pub fn point(&self, index: usize) -> Vec3 {
        let (index, size) = (index as u32, self.size);
        self.corner
            + uvec3(index % size.x, index / size.x % size.y, index / (size.x * size.y)).as_vec3() * self.step
    }

    /// Calls `visit` with the index and the weight of each of the eight points round `at`.
    #[inline(always)]
    pub fn around(&self, at: Vec3, mut visit: impl FnMut(usize, f32)) {
        let place = ((at - self.corner) / self.step).clamp(Vec3::ZERO, self.size.as_vec3() - 1.001);
        let (first, share) = (place.as_uvec3(), place - place.floor());
        for (z, far) in [(first.z, 1.0 - share.z), (first.z + 1, share.z)] {
            for (y, up) in [(first.y, 1.0 - share.y), (first.y + 1, share.y)] {
                let index = ((z * self.size.y + y) * self.size.x + first.x) as usize;
                visit(index, far * up * (1.0 - share.x));
                visit(index + 1, far * up * share.x);
            }
        }
    }
}
