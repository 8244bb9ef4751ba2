//! A spruce made of drooping boughs, meant to be seen through haze.

use crate::data::{mesh::Mesh, noise::Random};
use glam::{Vec3, Vec4, vec3};
use std::f32::consts::TAU;

/// Adds one triangle for each bough. The `paints` are for its needles, and for its upper edge, where snow lies.
pub fn add(mesh: &mut Mesh, foot: Vec3, height: f32, boughs: u32, paints: [Vec4; 2], random: &mut Random) {
    let [paint, snow] = paints;
    let girth = random.between(0.12, 0.29) * height;
    let trunk = vec3(random.between(-0.05, 0.05), 1.0, 0.0) * height;
    mesh.rod(foot, foot + trunk, glam::vec2(0.025, 0.001) * height, paint);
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
