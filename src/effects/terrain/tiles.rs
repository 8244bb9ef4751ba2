//! The land's mesh in small tiles, of which only those in view and not behind a ridge are drawn.
//!
//! Tiles are taken from the eye outward. Each raises the skyline in its directions, and one that stays under the skyline
//! is hidden. A software GPU shades even what fails the depth test, so it gains the most.

use crate::{camera::Camera, data::mesh::Mesh, render::chunks::Frustum};
use glam::{Mat4, Vec2, Vec3, Vec3Swizzles, vec2};

/// At most so many tiles lie along a side.
const SIDE: u32 = 150;
/// The skyline is kept for so many sectors round the eye, each a few pixels wide.
const SECTORS: i32 = 2048;

pub struct Tiles {
    /// Along a side of the mesh, and of a tile.
    cells: u32,
    cells_of_a_tile: u32,
    /// The least and the greatest corner of each, row by row.
    boxes: Vec<[Vec3; 2]>,
    lowest: f32,
}

/// Grows steadily with the bearing of `way`, by `SECTORS` in a full turn.
fn sector(way: Vec2) -> i32 {
    let share = way.x / (way.x.abs() + way.y.abs());
    ((if way.y > 0.0 { 1.0 + share } else { 3.0 - share }) * (SECTORS / 4) as f32) as i32
}

/// The place that is `step` in turn, of `count`: from `first` up to the last, and then down from `first`.
fn outward(step: u32, first: u32, count: u32) -> u32 {
    if first + step < count { first + step } else { count - 1 - step }
}

impl Tiles {
    /// `mesh` is one square sheet of `cells` a side, whose rows run toward −z and follow each other toward −x.
    pub fn new(mesh: &Mesh, cells: u32) -> Self {
        let mut tiles = Self { cells, cells_of_a_tile: cells.div_ceil(SIDE), boxes: Vec::new(), lowest: 0.0 };
        for tile in 0..tiles.side().pow(2) {
            let mut bounds = [Vec3::MAX, Vec3::MIN];
            tiles.each_index(tile, &mut |index| {
                let position = mesh.vertices[index as usize].position;
                bounds = [bounds[0].min(position), bounds[1].max(position)];
            });
            tiles.boxes.push(bounds);
            tiles.lowest = tiles.lowest.min(bounds[0].y);
        }
        tiles
    }

    /// A ray from `eye` with less than this slope, as rise over run, meets the land before its mesh ends.
    pub fn slope_to_rim(&self, eye: Vec3) -> f32 {
        let reach = self.boxes[0][1].x - eye.xz().abs().max_element();
        (self.lowest - eye.y) / reach.max(1e-6)
    }

    fn side(&self) -> u32 {
        self.cells.div_ceil(self.cells_of_a_tile)
    }

    /// The corners of a tile's triangles, as `Mesh::sheet` has them.
    fn each_index(&self, tile: u32, take: &mut dyn FnMut(u32)) {
        let cells =
            |tile: u32| tile * self.cells_of_a_tile..((tile + 1) * self.cells_of_a_tile).min(self.cells);
        let stride = self.cells + 1;
        for row in cells(tile / self.side()) {
            for column in cells(tile % self.side()) {
                for offset in [0, 1, stride + 1, 0, stride + 1, stride] {
                    take(row * stride + column + offset);
                }
            }
        }
    }

    /// The indices to draw, nearest first. The vertex shader multiplies the heights by `upright`, which is negative for a
    /// mirror image. That is whole only where a lake shows it. Land under `floor` is not drawn, so it hides nothing.
    pub fn visible(&self, camera: &Camera, upright: f32, floor: f32) -> Vec<u32> {
        let flip = Vec3::ONE.with_y(upright);
        let (frustum, eye) =
            (Frustum::new(camera.world_to_clip() * Mat4::from_scale(flip)), camera.pose.eye / flip);
        let side = self.side();
        let own_row =
            (0..side).take_while(|row| self.boxes[(row * side) as usize][0].x > eye.x).count() as u32;
        let own_column =
            (0..side).take_while(|&column| self.boxes[column as usize][0].z > eye.z).count() as u32;
        // Slopes, as rise over run.
        let (mut skyline, mut indices) = (vec![f32::MIN; SECTORS as usize], Vec::new());
        for step in 0..side * side {
            let tile = outward(step / side, own_row, side) * side + outward(step % side, own_column, side);
            let [low, high] = self.boxes[tile as usize];
            if !frustum.meets(low.midpoint(high), (high - low) / 2.0) {
                continue;
            }
            let ([from, to], is_solid) = ([low - eye, high - eye], low.y > floor);
            let nearest = from.xz().max(-to.xz()).max(Vec2::ZERO).length();
            let farthest = from.xz().abs().max(to.xz().abs()).length();
            // The camera cuts away what is very near.
            let mut shows = nearest < 2.0 * camera.near;
            if !shows {
                let top = to.y / if to.y > 0.0 { nearest } else { farthest };
                let foot = from.y / if from.y > 0.0 { farthest } else { nearest };
                let (start, mut span) = (sector(from.xz()), [0, 0]);
                for corner in [to.xz(), vec2(from.x, to.z), vec2(to.x, from.z)] {
                    let aside = ((sector(corner) - start + SECTORS / 2) & (SECTORS - 1)) - SECTORS / 2;
                    span = [span[0].min(aside), span[1].max(aside)];
                }
                // It is tested in the next sector on each side too, and covers only those that start within it.
                for aside in span[0]..span[1] + 2 {
                    let height = &mut skyline[((start + aside) & (SECTORS - 1)) as usize];
                    shows |= top > *height;
                    if is_solid && foot > *height && aside > span[0] && aside <= span[1] {
                        *height = foot;
                    }
                }
            }
            if shows {
                self.each_index(tile, &mut |index| indices.push(index));
            }
        }
        indices
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{camera::Pose, data::noise::perlin};
    use glam::{Vec4, vec3};

    /// No whole number of tiles.
    const CELLS: u32 = 161;

    /// Ridges round a basin that lies under 0.
    fn ground(at: Vec2) -> Vec3 {
        let ridges = 0.3 * (1.0 - 1.6 * perlin((at * 3.0).extend(0.5)).abs());
        vec3(at.x, ridges * (4.0 * at.length_squared()).min(1.0) - 0.01, at.y)
    }

    /// Compares where rays meet the drawn land and all of it. Returns the share of what is in view that is drawn, and how many
    /// rays met it.
    fn compare(eye: Vec3, upright: f32, floor: f32, random: &mut fastrand::Rng) -> (f32, usize) {
        let mut mesh = Mesh::default();
        mesh.sheet(CELLS, CELLS, Vec4::ZERO, &|uv| ground(1.0 - 2.0 * vec2(uv.y, uv.x)));
        let pose = Pose { eye, yaw: 7.0 * random.f32(), pitch: -0.3 * random.f32() };
        let (camera, flip) = (Camera::new(pose, vec2(0.6, 0.35), 0.004), Vec3::ONE.with_y(upright));
        let tiles = Tiles::new(&mesh, CELLS);
        let drawn = tiles.visible(&camera, upright, floor);
        let share = drawn.len() as f32 / tiles.visible(&camera, upright, f32::MAX).len() as f32;
        let [drawn, all] = [&drawn, &mesh.indices].map(|indices| {
            let triangles = indices.as_chunks::<3>().0.iter();
            let is_dry = |corners: &&[u32; 3]| {
                corners.iter().any(|&index| mesh.vertices[index as usize].position.y > floor)
            };
            Mesh { indices: triangles.filter(is_dry).flatten().copied().collect(), ..mesh.clone() }
        });
        let hits = (0..60).filter_map(|_| {
            let ray = camera.ray(vec2(random.f32(), random.f32())) / flip;
            // The mirror shows only where there is a lake.
            if upright < 0.0 && (ray.y < 0.0 || ground((eye - ray * eye.y / upright / ray.y).xz()).y > 0.0) {
                return None;
            }
            let hit = all.hit(eye / flip, ray);
            // The shader leaves out the part of a triangle that is under the floor.
            if hit.is_some_and(|far| (eye / flip + ray * far).y < floor) {
                return None;
            }
            assert_eq!(drawn.hit(eye / flip, ray), hit, "{pose:?} along {ray}");
            hit
        });
        (share, hits.count())
    }

    #[test]
    fn every_triangle_that_a_ray_meets_first_is_drawn_and_many_others_are_not() {
        let mut random = fastrand::Rng::with_seed(1);
        let results = [(); 12].map(|()| {
            let eye =
                ground(vec2(random.f32(), random.f32()) * 1.6 - 0.8) + Vec3::Y * (0.04 + 0.1 * random.f32());
            compare(eye, 1.0, f32::MIN, &mut random)
        });
        assert!(results.iter().map(|result| result.0).sum::<f32>() < 12.0 * 0.7, "{results:?}");
        assert!(results.iter().map(|result| result.1).sum::<usize>() > 300, "{results:?}");
    }

    #[test]
    fn the_same_holds_round_a_lake_and_in_its_mirror() {
        let mut random = fastrand::Rng::with_seed(2);
        for upright in [1.0, -1.0, -0.6] {
            let hits = (0..4).map(|_| compare(vec3(0.01, 0.02, 0.03), upright, 0.0, &mut random).1);
            assert!(hits.sum::<usize>() > 30, "{upright}");
        }
    }
}
