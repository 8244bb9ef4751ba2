//! Rounds the places where a mesh's tubes run into each other, so that they read as one body.

use crate::data::mesh::Mesh;
use glam::{Vec3, Vec4, Vec4Swizzles};
use std::ops::Range;

/// How far a joint reaches along each tube, in radii of the thinner one.
const REACH: f32 = 1.1;

/// The vertices of one tube, ring by ring.
pub struct Tube {
    vertices: Range<usize>,
    /// The last vertex of a ring repeats the first.
    vertices_of_a_ring: usize,
    /// The centre and the radius of each ring.
    rings: Vec<Vec4>,
}

impl Tube {
    /// The one that has been added to `mesh` since the vertex `first`.
    pub fn since(mesh: &Mesh, first: usize, sides: u32) -> Self {
        let rings = mesh.vertices[first..].chunks(sides as usize + 1).map(|ring| {
            let points = || ring[1..].iter().map(|vertex| vertex.position);
            let centre = points().sum::<Vec3>() / sides as f32;
            centre.extend(points().map(|point| point.distance(centre)).sum::<f32>() / sides as f32)
        });
        Self {
            vertices: first..mesh.vertices.len(),
            vertices_of_a_ring: sides as usize + 1,
            rings: rings.collect(),
        }
    }

    /// The distance from its surface, which is negative inside, and its centre and radius there.
    fn nearest(&self, point: Vec3) -> (f32, Vec4) {
        let along = self.rings.windows(2).map(|pair| {
            let step = pair[1] - pair[0];
            let share = (point - pair[0].xyz()).dot(step.xyz()) / step.xyz().length_squared().max(1e-9);
            let ring = pair[0] + step * share.clamp(0.0, 1.0);
            (point.distance(ring.xyz()) - ring.w, ring)
        });
        along.fold((f32::MAX, Vec4::ZERO), |best, next| if next.0 < best.0 { next } else { best })
    }
}

/// Each tube swells toward its neighbours, and its normals turn to meet theirs. Paint darkens in the hollows that are left.
pub fn blend(mesh: &mut Mesh, tubes: &[Tube]) {
    for tube in tubes {
        let others = || tubes.iter().filter(|other| other.vertices != tube.vertices);
        for vertex in &mut mesh.vertices[tube.vertices.clone()] {
            let (point, own_radius) = (vertex.position, tube.nearest(vertex.position).1.w);
            let (mut swelling, mut normal, mut openness) = (0.0_f32, vertex.normal, 1.0);
            for other in others() {
                let (distance, ring) = other.nearest(point);
                let (reach, outward) =
                    (REACH * ring.w.min(own_radius) + 1e-4, (point - ring.xyz()).normalize());
                let closeness = (1.0 - distance.abs() / reach).max(0.0);
                // Surfaces that already face the same way have no crease to fill.
                let crease = (1.0 - outward.dot(vertex.normal)).min(1.0);
                swelling = swelling.max(0.3 * reach * closeness * closeness * crease);
                normal += outward * if distance < 0.0 { 1.0 } else { closeness };
                // A ball hides this share of the sky from a surface that faces it, and some from one that lies beside it.
                let hidden = (ring.w / (ring.w + distance.max(0.0))).powi(2);
                openness *= 1.0 - 0.55 * hidden * (0.4 - outward.dot(vertex.normal)).max(0.0);
            }
            vertex.position += vertex.normal * swelling;
            vertex.normal = normal.normalize_or(vertex.normal);
            vertex.paint[..3].iter_mut().for_each(|channel| *channel *= openness);
        }
        for ring in mesh.vertices[tube.vertices.clone()].chunks_mut(tube.vertices_of_a_ring) {
            let [first, .., last] = ring else { continue };
            // Their normals differed, so the seam would have opened.
            first.position = first.position.midpoint(last.position);
            first.normal = (first.normal + last.normal).normalize_or(first.normal);
            (last.position, last.normal) = (first.position, first.normal);
        }
    }
}

#[test]
fn a_joint_is_filled_and_shaded_with_no_open_seam_and_the_rest_is_left_alone() {
    use glam::vec4;
    let mut mesh = Mesh::default();
    let tubes = [[-Vec4::X, Vec4::X], [Vec4::ZERO, Vec4::Y]].map(|ends| {
        let first = mesh.vertices.len();
        mesh.tube(&ends.map(|end| end + vec4(0.0, 0.0, 0.0, 0.1)), 12, 40, Vec4::ONE);
        Tube::since(&mesh, first, 12)
    });
    let before = mesh.vertices.clone();
    blend(&mut mesh, &tubes);
    // The greatest move and the darkest paint, between two heights on the upright tube.
    let changes = |heights: Range<f32>| {
        let pairs = tubes[1].vertices.clone().map(|index| (before[index], mesh.vertices[index]));
        pairs.filter(|(old, _)| heights.contains(&old.position.y)).fold(
            (0.0, 1.0),
            |(moved, paint), (old, new)| {
                (old.position.distance(new.position).max(moved), new.paint[0].min(paint))
            },
        )
    };
    let (joint, far) = (changes(0.05..0.15), changes(0.5..2.0));
    assert!(joint.0 > 0.02 && joint.1 < 0.9 && far.0 < 1e-5 && far.1 > 0.99, "{joint:?} {far:?}");
    assert!(mesh.vertices.chunks(13).all(|ring| ring[0].position == ring[12].position));
}
