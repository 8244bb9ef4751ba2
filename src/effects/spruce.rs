//! A spruce made of drooping boughs, meant to be seen through haze.

use crate::data::{mesh::Mesh, noise::Random};
use glam::{Vec2, Vec3, Vec4, vec2, vec3};
use std::f32::consts::TAU;

/// Adds one triangle for each bough. `size` is its radius and its height.
/// The `paints` are for its needles, and for its upper edge, where snow lies.
pub fn add(mesh: &mut Mesh, foot: Vec3, size: Vec2, boughs: u32, paints: [Vec4; 2], random: &mut Random) {
    let [paint, snow] = paints;
    let [girth, height] = size.into();
    let trunk = vec3(random.between(-0.05, 0.05), 1.0, 0.0) * height;
    mesh.rod(foot, foot + trunk, vec2(0.025, 0.001) * height, paint);
    for bough in 0..boughs {
        let down = ((bough + 1) as f32 / boughs as f32).powf(0.72);
        let (sin, cos) = (bough as f32 * 0.382 * TAU + random.unit()).sin_cos();
        let reach = girth * (down + 0.03) * random.between(0.7, 1.15);
        let root = foot + trunk * (0.98 - 0.8 * down);
        let tip = root + vec3(cos, -random.between(0.4, 0.75), sin) * reach;
        let thickness = Vec3::Y * height * (0.03 + 5.0 * down / boughs as f32);
        mesh.face(&[root + thickness * 0.3, root - thickness, tip], snow);
        let underside = mesh.vertices.len() - 2;
        mesh.vertices[underside].paint = paint.into();
    }
}

/// The same for one that is seen from near. Each bough is a fan of twigs under a pillow of snow.
pub fn add_laden(
    mesh: &mut Mesh,
    foot: Vec3,
    size: Vec2,
    boughs: u32,
    paints: [Vec4; 2],
    random: &mut Random,
) {
    let ([paint, snow], [girth, height]) = (paints, size.to_array());
    mesh.lathe(
        foot,
        &[vec2(0.06, 0.0), vec2(0.06, 0.1), vec2(0.5, 0.11), vec2(0.0, 1.0)].map(|at| at * size),
        6,
        paint,
    );
    for bough in 0..boughs {
        let down = ((bough + 1) as f32 / boughs as f32).powf(0.68);
        let round = Vec2::from_angle(bough as f32 * 0.382 * TAU + 0.7 * random.unit());
        let (reach, droop) = (girth * (down + 0.02) * random.between(0.75, 1.15), random.between(0.3, 0.6));
        let width = 0.3 * reach.min(girth * 8.0 / (boughs as f32).sqrt()) + 0.03 * girth;
        // From the trunk to the tip, and from side to side.
        let at = |along: f32, aside: f32| {
            let flat = round * reach * along + round.perp() * width * aside;
            foot + vec3(
                flat.x,
                height * (0.98 - 0.8 * down) - reach * droop * along * along - 0.5 * width * aside * aside,
                flat.y,
            )
        };
        for twig in 0..9 {
            let (along, side) = (0.3 + 0.07 * twig as f32, (twig % 2 * 2) as f32 - 1.0);
            let tip = at(along + random.between(0.15, 0.35), side * (2.1 - 2.2 * along * along))
                - Vec3::Y * width * random.between(0.0, 0.7);
            mesh.face(&[at(along - 0.18, 0.0), at(along + 0.1, 0.0), tip], paint);
        }
        let (first, load) = (mesh.vertices.len(), random.between(0.5, 1.0));
        mesh.sheet(2, 3, snow, &|uv| {
            let swell = (uv.y * 2.6 + 0.4).sin() * load;
            at(0.45 + 0.5 * uv.y, (2.0 * uv.x - 1.0) * swell) + Vec3::Y * 0.25 * width * swell
        });
        // It lies in the shade of the boughs above, but for its end.
        for vertex in &mut mesh.vertices[first..] {
            vertex.paint = paint.lerp(snow, 0.1 + vertex.v).into();
        }
    }
}
