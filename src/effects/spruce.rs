//! Spruces made of drooping boughs.

use crate::data::{mesh::Mesh, noise::Random};
use glam::{Vec2, Vec3, Vec4, vec2, vec3};
use std::f32::consts::TAU;

/// One that is seen through haze, with a triangle for each bough. `size` is its radius and its height.
/// The `paints` are for its needles, and for its upper edge, where snow lies.
pub fn add(mesh: &mut Mesh, foot: Vec3, size: Vec2, boughs: u32, paints: [Vec4; 2], random: &mut Random) {
    let [paint, snow] = paints;
    let [girth, height] = size.into();
    let trunk = vec3(random.between(-0.05, 0.05), 1.0, 0.0) * height;
    for across in [Vec3::X, Vec3::Z].map(|axis| axis * 0.4 * girth) {
        mesh.face(&[foot - across, foot + across, foot + trunk], paint);
    }
    for bough in 0..boughs {
        let down = ((bough + 1) as f32 / boughs as f32).powf(0.85);
        let (sin, cos) = (bough as f32 * 0.382 * TAU + random.unit()).sin_cos();
        let reach = girth * (down + 0.04) * random.between(0.7, 1.15);
        let root = foot + trunk * (0.98 - 0.8 * down);
        let tip = root + vec3(cos, -random.between(0.4, 0.75), sin) * reach;
        let thickness = Vec3::Y * height * (0.012 + 0.012 * down + 3.4 * down / boughs as f32);
        mesh.face(&[root + thickness * 0.3, root - thickness, tip], snow);
        let underside = mesh.vertices.len() - 2;
        mesh.vertices[underside].paint = paint.into();
    }
}

/// The same for one that is seen from near. Each of its boughs forks into `sprays` of twigs, under lumps of snow.
pub fn add_laden(
    mesh: &mut Mesh,
    foot: Vec3,
    size: Vec2,
    [boughs, sprays]: [u32; 2],
    paints: [Vec4; 2],
    random: &mut Random,
) {
    let [girth, height] = size.into();
    let heart = [vec2(0.06, -0.1), vec2(0.06, 0.06), vec2(0.42, 0.07), vec2(0.0, 0.96)];
    mesh.lathe(foot, &heart.map(|at| at * size), 6, paints[0]);
    for bough in 0..boughs {
        let down = ((bough + 1) as f32 / boughs as f32).powf(0.8);
        let round = Vec2::from_angle(bough as f32 * 0.382 * TAU + 0.7 * random.unit());
        let (reach, droop) = (girth * (down + 0.02) * random.between(0.7, 1.15), random.between(0.25, 0.55));
        let length = (0.26 * reach + 0.13 * girth) * (300.0 / (boughs * sprays) as f32).powf(0.3);
        for spray in 0..sprays {
            let along = 1.0 - 0.5 * spray as f32 / sprays as f32;
            let aside = ((spray % 2 * 2) as f32 - 1.0) * (1.0 - along).sqrt() * random.between(0.6, 1.4);
            let flat = (round * along + round.perp() * 0.28 * aside) * (reach - 0.5 * length).max(0.0);
            let drop = reach * droop * (along * along + 0.2 * aside * aside);
            let root = foot + vec3(flat.x, height * (1.0 - 0.85 * down) - drop, flat.y);
            let way = round.rotate(Vec2::from_angle(aside));
            // The snow further in lies in the shade of the boughs above.
            let snow = paints[0].lerp(paints[1], along * along * random.between(0.75, 1.0));
            add_spray(mesh, root, vec3(way.x, -droop, way.y) * length, [paints[0], snow], random);
        }
    }
}

fn add_spray(mesh: &mut Mesh, root: Vec3, growth: Vec3, [needles, snow]: [Vec4; 2], random: &mut Random) {
    let (across, up) = (growth.cross(Vec3::Y), Vec3::Y * growth.length());
    let [left, right] = [-1.0, 1.0].map(|side| {
        mesh.vertex(root + side * (across * 0.17 + up * 0.07) - up * 0.05, Vec3::Y, Vec2::ZERO, needles)
    });
    for twig in -2..=2 {
        let aside = twig as f32 * 0.27;
        let tip = root + growth * (random.between(0.7, 1.1) - aside.abs()) + across * aside
            - up * random.between(0.0, 0.4);
        let tip = mesh.vertex(tip, Vec3::Y, Vec2::ZERO, needles);
        mesh.indices.extend([left, right, tip]);
    }
    let load = random.between(-0.1, 1.0);
    if load > 0.1 {
        let top = mesh.vertex(root + up * 0.2 * load, Vec3::Y, Vec2::ZERO, snow);
        for corner in 0..6 {
            let round =
                Vec2::from_angle(corner as f32 * TAU / 6.0) * (0.3 + 0.24 * load) * random.between(0.6, 1.15);
            let out = growth * round.x * 1.45 + across * round.y * 0.6;
            mesh.vertex(root + out, out + up * 0.2, Vec2::ZERO, needles.lerp(snow, 0.55 + 0.6 * round.x));
            mesh.indices.extend([top, top + 1 + corner, top + 1 + (corner + 1) % 6]);
        }
    }
}
