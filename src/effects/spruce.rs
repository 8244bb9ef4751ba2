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
    // A near one's trunk has two parts, since fog that is worked out at its corners would be wrong along a tall triangle.
    let parts: &[_] = if boughs > 40 { &[(0.0, 0.62, 1.0), (0.45, 1.0, 0.5)] } else { &[(0.0, 1.0, 1.0)] };
    for across in [Vec3::X, Vec3::Z].map(|axis| axis * 0.4 * girth) {
        for &(from, to, width) in parts {
            let root = foot + trunk * from;
            mesh.face(&[root - across * width, root + across * width, foot + trunk * to], paint);
        }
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

/// The same for one that is seen from near. A bough of middling length forks into so many `fingers`, which carry snow on a
/// fringe of twigs.
pub fn add_laden(
    mesh: &mut Mesh,
    foot: Vec3,
    size: Vec2,
    [boughs, fingers]: [u32; 2],
    paints: [Vec4; 2],
    random: &mut Random,
) {
    let [girth, height] = size.into();
    let heart = [vec2(0.06, -0.1), vec2(0.06, 0.1), vec2(0.3, 0.2), vec2(0.0, 1.02)];
    mesh.lathe(foot, &heart.map(|at| at * size), 6, paints[0]);
    let length = girth * (16.0 / (boughs * fingers) as f32).powf(0.36);
    for bough in 0..boughs {
        let down = ((bough + 1) as f32 / boughs as f32).powf(0.9);
        let round = Vec2::from_angle(bough as f32 * 0.382 * TAU + 0.7 * random.unit());
        let (reach, droop) = (girth * (down + 0.03) * random.between(0.75, 1.2), random.between(0.3, 0.55));
        let root = foot + Vec3::Y * height * (0.99 - 0.84 * down);
        let load = random.between(0.4, 1.0);
        // Fingers are all of about one size, so a longer bough has more.
        let count = (fingers as f32 * (0.2 + 1.6 * down)).ceil();
        for finger in 0..count as u32 {
            // The first is the bough's own tip. The others leave it in pairs, ever farther in.
            let (pair, aside) = (finger.div_ceil(2) as f32, (finger % 2 * 2) as f32 - 1.0);
            let inward = 2.0 * pair / count.max(2.0);
            let way = round.rotate(Vec2::from_angle(aside * pair.min(1.0) * random.between(0.35, 0.9)));
            let length = length * (0.4 + 0.6 * down.sqrt()) * random.between(0.75, 1.25);
            let spread = round.perp() * aside * inward * reach * random.between(0.0, 0.2);
            let from = round * (reach - 0.8 * length).max(0.0) * (1.0 - 0.5 * inward) + spread;
            let place = |along: f32, across: f32| {
                let flat = from + (way * along + way.perp() * across) * length;
                let sag = droop * flat.length_squared() / reach + 0.5 * across.abs() * length;
                root + vec3(flat.x, -sag, flat.y)
            };
            let snow = paints[0].lerp(paints[1], (1.0 - 0.6 * inward) * (0.6 + 0.4 * load));
            add_finger(mesh, &place, length * load, [paints[0], snow], random);
        }
    }
}

/// `place` takes a way along it and across it, in its lengths. `load` is in proportion to the depth of its snow.
/// The snow's `uv` is the way from its crest: 0 there, and about 1 at its rim.
fn add_finger(
    mesh: &mut Mesh,
    place: &dyn Fn(f32, f32) -> Vec3,
    load: f32,
    [needles, snow]: [Vec4; 2],
    random: &mut Random,
) {
    // Round it from its root, as ways along and across.
    const OUTLINE: [(f32, f32); 5] = [(-0.6, 0.0), (0.25, -0.42), (0.85, -0.2), (0.85, 0.2), (0.25, 0.42)];
    let (middle, depth) = (place(0.35, 0.0), Vec3::Y * 0.2 * load);
    let crest = mesh.vertex(middle + depth, Vec3::Y, Vec2::ZERO, snow);
    for (along, across) in OUTLINE {
        // The snow farther in lies in the shade of the boughs above.
        let (at, paint) = (place(along, across), needles.lerp(snow, 0.35 + 0.2 * along));
        mesh.vertex(at, at - middle + depth, vec2(along - 0.3, across * 2.0) * 1.45, paint);
    }
    mesh.indices.extend((0..5).flat_map(|side| [crest, crest + 1 + side, crest + 1 + (side + 1) % 5]));
    for aside in [-1.0, 0.0, 1.0_f32] {
        let (along, across) = (0.8 - 0.35 * aside.abs(), 0.3 * aside);
        let hang = (middle - place(0.0, 0.0)).length() * random.between(0.0, 0.8);
        let tip = place(along + random.between(0.3, 0.6), 1.9 * across + random.between(-0.1, 0.1));
        let roots =
            [-1.0, 1.0].map(|side| place(along - 0.1 - 0.15 * side * aside, 0.8 * across + 0.1 * side));
        mesh.face(&[roots[0], roots[1] - 0.6 * depth, tip - Vec3::Y * hang], needles);
    }
}
