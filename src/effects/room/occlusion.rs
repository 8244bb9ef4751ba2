//! How much surface lies near a point, at several scales. It shades the creases and contacts that the bake's blocks are
//! too coarse for.

use super::lattice::Lattice;
use crate::data::{mesh::Mesh, noise::smoothstep};
use glam::Vec3;

/// Each level's cells are twice as wide as the last one's.
const LEVELS: usize = 4;
/// Cells from a surface at which it no longer counts itself.
const CLEARANCE: f32 = 1.8;

/// For each level and each of its points, the area of surface round it as a share of a cell's face.
pub struct Occlusion([(Lattice, Vec<f32>); LEVELS]);

impl Occlusion {
    /// `finest` is the side of the smallest cells.
    pub fn of(mesh: &Mesh, bounds: [Vec3; 2], finest: f32) -> Self {
        let mut occlusion = Self(std::array::from_fn(|level| {
            let lattice = Lattice::new(bounds, finest * (1 << level) as f32);
            let areas = vec![0.0; lattice.count()];
            (lattice, areas)
        }));
        for triangle in mesh.indices.as_chunks::<3>().0 {
            let [a, b, c] = triangle.map(|index| mesh.vertices[index as usize]);
            // A hair has one `uv` all over, which is that of its skin, and the skin counts already. Needles and
            // wool have no skin, and a `uv` of zero.
            if (a.u, a.v) != (b.u, b.v) || a.v == 0.0 {
                occlusion.add([a.position, b.position, c.position]);
            }
        }
        occlusion
    }

    /// A browser optimises a function only between its calls, so this is not inlined.
    #[inline(never)]
    fn add(&mut self, [a, b, c]: [Vec3; 3]) {
        let area = (b - a).cross(c - a).length() / 2.0;
        for (lattice, areas) in &mut self.0 {
            let share = area / (lattice.step * lattice.step);
            // A large triangle is spread over many points, along a sequence that covers it evenly.
            let count = (1.5 * share) as u32 + 1;
            for point in 0..count {
                let (out, across) =
                    (((point as f32 + 0.45) / count as f32).sqrt(), (0.5 + 0.618 * point as f32).fract());
                lattice.around(a.lerp(b.lerp(c, across), out), |index, weight| {
                    areas[index] += weight * share / count as f32
                });
            }
        }
    }

    /// The share of light that gets to a surface past what is near it. Most of that light comes from `toward`, and from
    /// `distance` away. What lies beyond it hides nothing, or a candle could not light the nook that it stands in.
    #[inline(never)]
    pub fn openness(&self, at: Vec3, normal: Vec3, toward: Vec3, distance: f32) -> f32 {
        let way = normal * CLEARANCE + toward.reject_from_normalized(normal);
        let open = |(lattice, areas): &(Lattice, Vec<f32>)| {
            let mut area = 0.0;
            lattice.around(at + way * lattice.step, |index, weight| area += weight * areas[index]);
            1.0 / (1.0 + 0.8 * area.min(2.0) * smoothstep(1.5, 4.5, distance / lattice.step))
        };
        self.0.iter().map(open).product()
    }
}

#[test]
fn an_open_floor_is_not_shaded_and_a_low_shelf_shades_it_most_on_the_side_away_from_the_light() {
    use glam::{Vec4, vec3};
    let mut mesh = Mesh::default();
    mesh.sheet(20, 20, Vec4::ONE, &|uv| vec3(4.0 * uv.x - 2.0, 0.0, 4.0 * uv.y - 2.0));
    mesh.sheet(4, 4, Vec4::ONE, &|uv| vec3(0.4 * uv.x - 0.2, 0.1, 0.4 * uv.y - 0.2));
    let occlusion = Occlusion::of(&mesh, [vec3(-2.0, 0.0, -2.0), Vec3::splat(2.0)], 0.03);
    let [shadowed, under, lit, far] =
        [-0.25, 0.0, 0.25, 1.5].map(|x| occlusion.openness(Vec3::X * x, Vec3::Y, vec3(0.8, 0.6, 0.0), 3.0));
    assert!(far > 0.85 && under < 0.7 * far && shadowed < 0.95 * lit, "{shadowed} {under} {lit} {far}");
    assert!(occlusion.openness(Vec3::ZERO, Vec3::Y, Vec3::Y, 0.05) > 0.95, "a lamp under the shelf");
}
