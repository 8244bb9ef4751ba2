//! A large mesh cut into chunks, of which only those in view are drawn.
//!
//! Chunks that follow each other are drawn together, since each draw has a cost of its own. The nearest such run comes
//! first: on a real GPU it then hides what follows before that is shaded.

use crate::{
    camera::Camera,
    data::mesh::{Mesh, Vertex},
    gpu::{Gpu, GpuMesh},
};
use glam::{Mat4, Vec3, Vec4};
use std::ops::Range;

/// The most indices in a chunk.
const CHUNK_INDICES: usize = 3 * 96;

struct Chunk {
    number: u8,
    centre: Vec3,
    half: Vec3,
    indices: Range<u32>,
}

pub struct ChunkedMesh {
    pub mesh: GpuMesh,
    chunks: Vec<Chunk>,
}

/// Sorts the triangles by the number that `chunk_of` gives their first corner. A chunk has only triangles of one number.
fn cut(mesh: &Mesh, chunk_of: &dyn Fn(&Vertex) -> u8) -> (Vec<u32>, Vec<Chunk>) {
    let position = |index: u32| mesh.vertices[index as usize].position;
    let mut sorted = vec![Vec::new(); 256];
    for triangle in mesh.indices.as_chunks::<3>().0 {
        sorted[usize::from(chunk_of(&mesh.vertices[triangle[0] as usize]))].extend_from_slice(triangle);
    }
    let (mut indices, mut chunks) = (Vec::new(), Vec::new());
    for (number, all) in (0..=u8::MAX).zip(&sorted) {
        for own in all.chunks(CHUNK_INDICES) {
            let (low, high) = own.iter().fold((Vec3::MAX, Vec3::MIN), |(low, high), &index| {
                (low.min(position(index)), high.max(position(index)))
            });
            let first = indices.len() as u32;
            indices.extend_from_slice(own);
            chunks.push(Chunk {
                number,
                centre: low.midpoint(high),
                half: (high - low) / 2.0,
                indices: first..indices.len() as u32,
            });
        }
    }
    (indices, chunks)
}

/// The four sides of what a camera sees.
pub struct Frustum([Vec4; 4]);

impl Frustum {
    pub fn new(to_clip: Mat4) -> Self {
        let [x, y, w] = [0, 1, 3].map(|row| to_clip.row(row));
        Self([w + x, w - x, w + y, w - y])
    }

    /// Whether any of a box may be in view.
    pub fn meets(&self, centre: Vec3, half: Vec3) -> bool {
        self.0.iter().all(|side| side.dot(centre.extend(1.0)) + side.truncate().abs().dot(half) > 0.0)
    }
}

fn indices_of(run: &[Chunk]) -> Option<Range<u32>> {
    Some(run.first()?.indices.start..run.last()?.indices.end)
}

fn in_view(chunks: &[Chunk], camera: &Camera) -> Vec<Range<u32>> {
    let frustum = Frustum::new(camera.world_to_clip());
    let mut seen: Vec<(f32, Range<u32>)> = Vec::new();
    for run in chunks.split(|chunk| !frustum.meets(chunk.centre, chunk.half)) {
        let Some(indices) = indices_of(run) else { continue };
        let distance = run[run.len() / 2].centre.distance_squared(camera.pose.eye);
        let place = seen.partition_point(|nearer| nearer.0 < distance);
        seen.insert(place, (distance, indices));
    }
    seen.into_iter().map(|(_, indices)| indices).collect()
}

impl ChunkedMesh {
    pub fn new(gpu: &Gpu, mesh: &Mesh, chunk_of: &dyn Fn(&Vertex) -> u8) -> Self {
        let (indices, chunks) = cut(mesh, chunk_of);
        Self { mesh: GpuMesh::from_parts(gpu, &mesh.vertices, &indices), chunks }
    }

    /// The indices to draw.
    pub fn in_view(&self, camera: &Camera) -> Vec<Range<u32>> {
        in_view(&self.chunks, camera)
    }

    /// The same for only the chunks with these numbers. With no camera, none of them is left out.
    pub fn some_in_view(&self, camera: Option<&Camera>, numbers: Range<u8>) -> Vec<Range<u32>> {
        let [first, end] = [numbers.start, numbers.end]
            .map(|number| self.chunks.partition_point(|chunk| chunk.number < number));
        let chunks = &self.chunks[first..end];
        camera.map_or_else(|| Vec::from_iter(indices_of(chunks)), |camera| in_view(chunks, camera))
    }
}

/// Which of 16 × 16 squares a vertex lies in. They fill `half` each way from the origin, and the outer ones go on.
pub fn square_at(&Vertex { position, .. }: &Vertex, half: f32) -> u8 {
    let cell = |along: f32| ((along / half * 8.0 + 8.0) as u8).min(15);
    cell(position.z) * 16 + cell(position.x)
}

#[test]
fn every_triangle_that_shows_is_drawn_and_most_others_are_not() {
    use crate::camera::Pose;
    let (mut mesh, mut random) = (Mesh::default(), fastrand::Rng::with_seed(1));
    mesh.sheet(60, 60, Vec4::ZERO, &|uv| {
        Vec3::new(uv.x * 6.0 - 3.0, 0.2 * (uv.x * 20.0).sin(), uv.y * 6.0 - 3.0)
    });
    let (indices, chunks) = cut(&mesh, &|vertex| square_at(vertex, 2.0));
    for _ in 0..50 {
        let eye = Vec3::new(random.f32() - 0.5, 0.3, random.f32() - 0.5);
        let pose = Pose { eye, yaw: 7.0 * random.f32(), pitch: -random.f32() };
        let camera = Camera::new(pose, glam::vec2(0.6, 0.35), 0.01);
        let (to_clip, drawn) = (camera.world_to_clip(), in_view(&chunks, &camera));
        for (place, &index) in (0..).zip(&indices) {
            let clip = to_clip * mesh.vertices[index as usize].position.extend(1.0);
            assert!(
                clip.x.abs().max(clip.y.abs()) > clip.w || drawn.iter().any(|range| range.contains(&place))
            );
        }
        assert!(drawn.iter().map(ExactSizeIterator::len).sum::<usize>() < indices.len() / 2);
    }
}
