//! The ground, from the street to the mountains.

use crate::{
    camera::Camera,
    data::{
        mesh::Mesh,
        noise::{layered, perlin, smoothstep},
    },
};
use glam::{Vec2, Vec3, Vec3Swizzles, Vec4, vec2, vec3};

/// The x of the road's middle.
fn road(distance: f32) -> f32 {
    0.1 * distance + 1.7 * (distance / 15.0 + 2.6).sin()
}

pub fn roadside(distance: f32, side: f32) -> Vec3 {
    ground(road(distance) + side, distance)
}

pub fn ground(x: f32, distance: f32) -> Vec3 {
    let p = vec3(x, distance, 0.5);
    let side = (x - road(distance)).abs();
    let mut height = 0.0;
    if distance < 200.0 {
        let bank = smoothstep(2.1, 3.3, side) * (1.0 - 0.45 * smoothstep(3.3, 5.5, side));
        height += bank * (0.5 + 0.2 * layered(perlin, p * 0.45, 3, 0.45))
            + smoothstep(3.0, 8.0, side) * 0.6 * layered(perlin, p * 0.17, 2, 0.4);
    }
    // The valley's floor rises, and its sides more so.
    let flank = smoothstep(0.0, 0.6, side / distance);
    height +=
        smoothstep(90.0, 650.0, distance) * (34.0 + 95.0 * flank + 30.0 * layered(perlin, p * 0.005, 2, 0.5));
    if distance > 800.0 {
        height += smoothstep(800.0, 2500.0, distance)
            * (130.0 + 420.0 * peaks(p * 0.00085 + vec3(0.12, 0.2, 0.0)) + 110.0 * flank);
    }
    vec3(x, height, -distance)
}

/// Noise folded into ridges, with the fine ones mostly on the high ones.
fn peaks(mut p: Vec3) -> f32 {
    let (mut sum, mut strength) = (0.0, 0.72);
    for _ in 0..6 {
        let ridge = (1.0 - 1.5 * perlin(p + vec3(3.4, 0.2, 0.4)).abs()).max(0.0).powi(2);
        sum += ridge * strength;
        strength *= 0.28 + 0.2 * ridge;
        p = vec3(1.7 * p.x - 1.2 * p.y, 1.2 * p.x + 1.7 * p.y, p.z + 1.3);
    }
    sum
}

/// A fan that fills the camera's view. Its paint is the shade of `footprints`, and the offset from the road.
pub fn mesh(camera: &Camera, footprints: &[(Vec2, f32)]) -> Mesh {
    let mut mesh = Mesh::default();
    mesh.sheet(200, 150, Vec4::ONE, &|uv| {
        // Rows are closest together in the street and on the mountains.
        let distance = 7.0 * 430.0_f32.powf(uv.y - 0.085 * (uv.y * std::f32::consts::TAU).sin());
        ground(distance * (camera.pose.yaw + (uv.x * 2.0 - 1.0) * (camera.spread.x * 1.12 + 0.03)), distance)
    });
    for vertex in mesh.vertices.iter_mut() {
        let at = vertex.position;
        let near = footprints.iter().filter(|_| at.z > -130.0);
        let shade: f32 = near
            .map(|&(foot, radius)| 0.5 + 0.5 * smoothstep(0.5, 1.6, foot.distance(at.xz()) / radius))
            .product();
        [vertex.paint[0], vertex.paint[1]] = vec2(shade, at.x - road(-at.z)).into();
    }
    mesh
}
