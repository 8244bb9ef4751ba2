//! A coarse grid over the target, for a program that works out the sky's slow colours at its vertices.

use crate::{
    camera::Camera,
    gpu::{Draw, Program},
};
use glam::{Vec3Swizzles, vec2};

/// Columns and rows, as in `shaders/lib/grid.wgsl`.
const SIDE: u32 = 24;

/// The program's vertex stage calls `grid_corner`.
pub fn whole(program: &'static Program) -> Draw<'static> {
    Draw::Triangles(program, 2 * SIDE * SIDE)
}

/// Only as far down as any ray has more than this slope, as rise over run. The ground hides the rest.
pub fn above(program: &'static Program, camera: &Camera, slope: f32) -> Draw<'static> {
    // The camera does not roll, so along a row the slope is at its extremes in the middle and at the edge.
    let shows = |row: u32| {
        let rays = [0.0, 0.5].map(|x| camera.ray(vec2(x, row as f32 / SIDE as f32)));
        rays.iter().any(|ray| ray.y > slope * ray.xz().length())
    };
    Draw::Triangles(
        program,
        2 * SIDE * (0..=SIDE).rfind(|&row| shows(row)).map_or(0, |row| (row + 1).min(SIDE)),
    )
}

#[test]
fn the_rows_that_are_left_out_have_no_ray_above_the_slope() {
    use crate::{camera::Pose, gpu::shaders};
    static SKY: Program = Program::new(&shaders::CLOUDS, "sky_corner", "heavens");
    let (mut random, mut left_out) = (fastrand::Rng::with_seed(1), 0);
    for _ in 0..300 {
        let pose = Pose { pitch: 3.1 * (random.f32() - 0.5), yaw: 7.0 * random.f32(), ..Pose::default() };
        let (camera, slope) =
            (Camera::new(pose, vec2(random.f32(), random.f32()) * 2.0 + 0.1, 0.1), -random.f32());
        let Draw::Triangles(_, triangles) = above(&SKY, &camera, slope) else { unreachable!() };
        let drawn = triangles as f32 / (2 * SIDE * SIDE) as f32;
        for at in (0..50).map(|_| vec2(random.f32(), random.f32())).filter(|at| at.y > drawn) {
            let ray = camera.ray(at);
            assert!(ray.y <= slope * ray.xz().length() + 1e-5, "{camera:?} at {at}");
            left_out += 1;
        }
    }
    assert!(left_out > 2000, "{left_out}");
}
