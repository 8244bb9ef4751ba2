//! Our dragon, swept from curves. It faces +z, spreads its wings along x, and is about 4.5 units across.

use super::joints::{self, Tube};
use crate::data::{
    mesh::{Mesh, Vertex, spline},
    noise::{Random, perlin, smoothstep},
};
use glam::{Affine3A, EulerRot, Quat, Vec3, Vec4, vec3, vec4};
use std::f32::consts::{PI, TAU};

/// Colours, and materials as in `shaders/world/dragon.wgsl`.
const SCALES: Vec4 = vec4(0.085, 0.065, 0.06, 0.0);
const BELLY: Vec4 = vec4(0.3, 0.19, 0.1, 0.0);
const HORN: Vec4 = vec4(0.15, 0.1, 0.06, 1.0);
const SPIKE: Vec4 = vec4(0.06, 0.04, 0.03, 1.0);
const EYE: Vec4 = vec4(1.0, 0.26, 0.03, 2.0);
const FIN: Vec4 = vec4(0.2, 0.05, 0.03, 3.0);
const WING_BONE: Vec4 = vec4(0.085, 0.055, 0.05, 4.0);
const MEMBRANE: Vec4 = vec4(0.2, 0.05, 0.03, 5.0);
/// What a hind foot adds to its material, which is too little to change that. The jointed pose lets it hang by so much.
const HANGING: f32 = 0.4;
pub const PAINT_OF_EACH_PROGRAM: [Vec4; 2] = [SCALES, MEMBRANE];

/// From the tail's tip to the head, with the radius.
const SPINE: [Vec4; 16] = [
    vec4(0.3, -0.1, -2.75, 0.004),
    vec4(0.0, -0.16, -2.5, 0.028),
    vec4(-0.2, -0.26, -2.18, 0.054),
    vec4(-0.22, -0.3, -1.8, 0.082),
    vec4(-0.1, -0.25, -1.42, 0.112),
    vec4(-0.02, -0.15, -1.06, 0.145),
    vec4(0.0, -0.08, -0.74, 0.195),
    vec4(0.0, -0.05, -0.48, 0.205),
    vec4(0.0, -0.08, -0.2, 0.235),
    vec4(0.0, -0.1, 0.1, 0.265),
    vec4(0.0, -0.07, 0.38, 0.22),
    vec4(-0.02, 0.0, 0.66, 0.16),
    vec4(-0.08, 0.13, 0.91, 0.122),
    vec4(-0.15, 0.28, 1.12, 0.1),
    vec4(-0.2, 0.36, 1.34, 0.086),
    vec4(-0.21, 0.34, 1.55, 0.08),
];
/// Where a wing turns, and its rise at rest in radians. `shaders/world/dragon.wgsl` has the same shoulder.
const SHOULDER: Vec3 = vec3(0.1, 0.11, 0.14);
const DIHEDRAL: f32 = 0.2;

pub fn mesh() -> Mesh {
    let (mut mesh, mut flesh) = (Mesh::default(), Vec::new());
    flesh.push(add_trunk(&mut mesh));
    add_crest(&mut mesh);
    for side in [1.0, -1.0] {
        flesh.extend(add_legs(&mut mesh, side));
        flesh.extend(add_wing(&mut mesh, side));
    }
    let turn = Quat::from_euler(EulerRot::YXZ, -0.25, 0.1, 0.55);
    mesh.placement = Affine3A::from_scale_rotation_translation(Vec3::splat(1.3), turn, SPINE[15].truncate());
    flesh.extend(add_head(&mut mesh));
    joints::blend(&mut mesh, &flesh);
    mesh
}

/// 0 for skin, which is seen from both sides, 1 for the body, and 2 for what is too small to show in its shadow.
pub fn part_of(vertex: &Vertex) -> usize {
    let material = vertex.paint[3].round();
    if material == FIN.w || material == MEMBRANE.w { 0 } else { 2 - usize::from(material == SCALES.w) }
}

/// A place on the spine with its radius, and the ways ahead and up from there.
fn along_spine(t: f32) -> (Vec4, Vec3, Vec3) {
    let ahead = (spline(&SPINE, t + 0.01) - spline(&SPINE, t - 0.01)).truncate().normalize();
    (spline(&SPINE, t), ahead, Vec3::Y.reject_from_normalized(ahead).normalize())
}

/// Tail, body and neck. It is deeper than it is wide, with a ridge above and a keel below.
fn add_trunk(mesh: &mut Mesh) -> Tube {
    const SIDES: u32 = 18;
    let first = mesh.vertices.len();
    mesh.sheet(SIDES, 80, SCALES, &|uv| {
        let (centre, ahead, up) = along_spine(uv.y);
        let (aside, down) = (uv.x * TAU).sin_cos();
        let ridged = 1.0 + 0.2 * down.powi(8) + 0.06 * (uv.x * 3.0 * TAU).cos();
        let muscles = 1.0 + 0.13 * perlin(vec3(aside.abs() * 1.6, down * 1.6, uv.y * 21.0));
        centre.truncate() + (up.cross(ahead) * 0.92 * aside - up * down) * centre.w * ridged * muscles
    });
    // The throat and the belly are pale. The shader lays plates where they are.
    for vertex in &mut mesh.vertices[first..] {
        vertex.paint = SCALES.lerp(BELLY, smoothstep(0.3, 0.8, (vertex.u * TAU).cos())).into();
    }
    Tube::since(mesh, first, SIDES)
}

/// A tube on one side of the body, from points given for the side with positive x.
fn limb(mesh: &mut Mesh, side: f32, path: &[[f32; 4]], sides: u32, paint: Vec4) -> Tube {
    let path: Vec<Vec4> = path.iter().map(|&[x, y, z, radius]| vec4(x * side, y, z, radius)).collect();
    let first = mesh.vertices.len();
    mesh.tube(&path, sides, (sides / 2) * (path.len() as u32 - 1), paint);
    // The shader counts scales along `v`, and a limb is shorter than the trunk.
    mesh.vertices[first..].iter_mut().for_each(|vertex| vertex.v *= 0.22);
    Tube::since(mesh, first, sides)
}

/// A spike that leaves along `out` and curves toward `bend`.
fn claw(mesh: &mut Mesh, root: Vec3, out: Vec3, bend: Vec3, radius: f32, paint: Vec4) {
    let path =
        [root.extend(radius), (root + out * 0.55).extend(radius * 0.62), (root + out + bend).extend(0.001)];
    mesh.tube(&path, 4, 3, paint);
}

/// Three rows of spines down the back, with skin between those of the middle row, and the fin on the tail.
fn add_crest(mesh: &mut Mesh) {
    let mut random = Random::new(4);
    let mut last: Option<[Vec3; 2]> = None;
    for index in 0..34 {
        let along = 0.04 + 0.95 * (index as f32 / 33.0).powf(0.9);
        let (centre, ahead, up) = along_spine(along);
        let height = (0.04 + 0.85 * centre.w.min(0.11)) * random.between(0.75, 1.15);
        // It stands tall on the neck and on the tail, and tallest between the wings, whose shoulders bury half of it.
        let tall = 1.7 + 0.7 * smoothstep(0.45, 0.58, along) * smoothstep(0.8, 0.68, along);
        let [spine, ..] = [(0.0, tall), (0.7, 0.55), (-0.7, 0.55)].map(|(lean, share)| {
            let (out, height) = (Quat::from_axis_angle(ahead, lean) * up, height * share);
            let root = centre.truncate() + out * centre.w * 0.85;
            let tip = root + (out - ahead * 0.6) * height;
            mesh.rod(root, tip, glam::vec2(0.018 + 0.02 * centre.w, 0.001), SPIKE);
            [root, tip]
        });
        if let Some(behind) = last.replace(spine) {
            mesh.sheet(4, 1, FIN, &|uv| {
                let rise = uv.y * (0.85 - 0.3 * (uv.x * PI).sin());
                behind[0].lerp(behind[1], rise).lerp(spine[0].lerp(spine[1], rise), uv.x)
            });
        }
    }
    let (tip, ahead, up) = along_spine(0.0);
    for edge in [up.cross(ahead), ahead.cross(up), up * 0.6] {
        let at = |back: f32, out: f32| tip.truncate() - ahead * back + edge * out;
        for (root, back, out) in [(-0.22, -0.08, 0.09), (-0.12, 0.08, 0.09), (-0.02, 0.26, 0.02)] {
            mesh.face(
                &[at(root + 0.12, 0.0), at(root - 0.03, 0.0), at(root + 0.04, 0.6 * out), at(back, out)],
                FIN,
            );
        }
    }
}

/// Both pairs are drawn up for flight, and trail.
fn add_legs(mesh: &mut Mesh, side: f32) -> [Tube; 2] {
    // One side trails the other, so that all four legs show.
    let lag = side * 0.04;
    let hind = [
        [0.03, -0.02, -0.56, 0.05],
        [0.17, -0.12, -0.72, 0.15],
        [0.27, -0.3, -0.88 + lag, 0.095],
        [0.27, -0.28, -1.2 + lag, 0.058],
        [0.3, -0.46 + lag, -1.4 + lag, 0.046],
    ];
    let fore = [
        [0.06, 0.0, 0.3, 0.05],
        [0.16, -0.18, 0.38, 0.12],
        [0.23, -0.38, 0.14 - lag, 0.078],
        [0.19, -0.5, 0.35 - lag, 0.058],
        [0.18, -0.61 + 0.5 * lag, 0.36 - lag, 0.046],
    ];
    [(hind, -0.1), (fore, -0.07)].map(|(leg, trail)| {
        let first = mesh.vertices.len();
        let tube = limb(mesh, side, &leg, 10, SCALES);
        let foot = Vec4::from(leg[4]).truncate() * vec3(side, 1.0, 1.0) + Vec3::Y * 0.012;
        for (spread, reach) in [(-0.04, 0.03), (0.0, 0.06), (0.04, 0.03), (0.0, -0.05)] {
            let (out, bend) =
                (vec3(1.6 * spread, -0.085, 1.3 * reach + trail), vec3(0.0, -0.055, -0.8 * reach));
            claw(mesh, foot, 1.25 * out, 1.25 * bend, 0.026, SCALES);
        }
        for vertex in &mut mesh.vertices[first..] {
            vertex.paint[3] += HANGING * smoothstep(0.68, 1.5, -vertex.position.z);
        }
        tube
    })
}

/// Returns its arm and the muscle of its shoulder.
fn add_wing(mesh: &mut Mesh, side: f32) -> [Tube; 2] {
    // Outward, forward and the bone's radius. The wing arches to its wrist, and its fingers droop behind.
    let place = |&[out, forward, radius]: &[f32; 3]| {
        let arch = 0.3 * out - 0.15 * out * out + 0.12 * forward * out.min(1.0);
        let (sin, cos) = DIHEDRAL.sin_cos();
        let body_slope = 0.14 * forward.min(0.0) * (1.0 - out).max(0.0);
        ((SHOULDER + vec3(out * cos - arch * sin, out * sin + arch * cos + body_slope, forward))
            * vec3(side, 1.0, 1.0))
        .extend(radius)
    };
    let curve = |points: &[[f32; 3]]| points.iter().map(place).collect::<Vec<_>>();
    let wrist = [0.92, 0.46, 0.03];
    let ribs = [
        curve(&[wrist, [1.42, 0.5, 0.018], [1.9, 0.3, 0.011], [2.32, -0.1, 0.002]]),
        curve(&[wrist, [1.36, 0.24, 0.013], [1.72, -0.14, 0.008], [1.94, -0.62, 0.002]]),
        curve(&[wrist, [1.18, 0.06, 0.012], [1.35, -0.4, 0.008], [1.4, -0.9, 0.002]]),
        curve(&[wrist, [0.94, 0.0, 0.011], [0.9, -0.46, 0.007], [0.78, -0.92, 0.002]]),
        curve(&[wrist, [0.47, 0.04, 0.0], [-0.02, -0.02, 0.0], [-0.06, -0.98, 0.0]]),
    ];
    let arm =
        curve(&[[-0.07, 0.06, 0.14], [0.18, 0.05, 0.1], [0.45, 0.03, 0.042], [0.66, 0.22, 0.042], wrist]);
    let first = mesh.vertices.len();
    mesh.tube(&arm, 10, 24, WING_BONE);
    let arm_tube = Tube::since(mesh, first, 10);
    mesh.vertices[first..]
        .iter_mut()
        .for_each(|vertex| (vertex.u, vertex.v) = (0.4 * vertex.u, 0.3 * vertex.v));
    let shoulder = limb(
        mesh,
        side,
        &[
            [0.03, -0.05, -0.45, 0.06],
            [0.1, 0.01, -0.08, 0.12],
            [0.12, 0.06, 0.22, 0.125],
            [0.03, 0.02, 0.7, 0.06],
        ],
        10,
        SCALES,
    );
    for rib in &ribs[..4] {
        // A finger is thicker at its knuckles.
        let knuckle = |step: usize| if step == 5 || step == 10 { 1.55 } else { 1.0 };
        let joints: Vec<_> =
            (0..=15).map(|step| spline(rib, step as f32 / 15.0) * Vec3::ONE.extend(knuckle(step))).collect();
        mesh.tube(&joints, 4, 15, WING_BONE);
    }
    for (index, pair) in ribs.windows(2).enumerate() {
        // The shader takes the blue as a seed for the veins.
        mesh.sheet(20, 12, MEMBRANE + Vec4::Z * 0.006 * (index as f32 + 0.4 * side), &|uv| {
            // The skin is scalloped between the fingers' tips, and its edge is torn.
            let slack = (uv.x * PI).sin().max(0.0).powf(0.8);
            let noise = |fineness: f32| perlin(vec3(uv.x * fineness, index as f32 * 3.3 + side, 0.4));
            let torn = (0.02 * noise(7.0) + 0.06 * smoothstep(0.25, 0.55, noise(9.0))) * uv.y.powi(6);
            // By the body it runs smoothly into the flank.
            let cut = if index == 3 { 0.1 } else { 0.22 + torn };
            let along = (0.01 + 0.99 * uv.y) * (1.0 - cut * slack);
            spline(&pair[0], along).lerp(spline(&pair[1], along), uv.x).truncate()
                + Vec3::Y * (0.07 + 0.04 * noise(6.0)) * slack * uv.y
        });
    }
    let front = curve(&[[0.0, 0.26, 0.0], [0.45, 0.25, 0.0], wrist]);
    mesh.sheet(2, 10, MEMBRANE, &|uv| spline(&arm, uv.y).lerp(spline(&front, uv.y), uv.x).truncate());
    let (out, bend) = (vec3(0.0, 0.05, 0.13), vec3(-0.04 * side, -0.04, 0.05));
    claw(mesh, place(&wrist).truncate(), out, bend, 0.026, WING_BONE);
    [arm_tube, shoulder]
}

/// About the back of the skull. Returns its flesh.
fn add_head(mesh: &mut Mesh) -> Vec<Tube> {
    let skull = [
        [0.0, 0.0, -0.07, 0.02],
        [0.0, 0.01, 0.0, 0.08],
        [0.0, 0.018, 0.08, 0.076],
        [0.0, 0.002, 0.16, 0.054],
        [0.0, 0.0, 0.23, 0.041],
        [0.0, -0.004, 0.295, 0.033],
        [0.0, -0.035, 0.35, 0.004],
    ];
    let jaw = [
        [0.0, -0.02, -0.05, 0.04],
        [0.0, -0.06, 0.04, 0.056],
        [0.0, -0.098, 0.14, 0.033],
        [0.0, -0.13, 0.24, 0.027],
        [0.0, -0.125, 0.285, 0.004],
    ];
    let brow = [[0.02, 0.025, 0.2, 0.008], [0.046, 0.064, 0.115, 0.022], [0.05, 0.075, 0.02, 0.022]];
    let cheek = [[0.03, -0.02, 0.22, 0.008], [0.052, -0.02, 0.08, 0.036], [0.045, -0.02, -0.09, 0.02]];
    let nostril = [[0.012, 0.0, 0.325, 0.004], [0.02, 0.018, 0.285, 0.014], [0.015, 0.02, 0.19, 0.008]];
    let long_horn = [
        [0.035, 0.04, 0.06, 0.032],
        [0.06, 0.115, -0.03, 0.028],
        [0.09, 0.16, -0.17, 0.018],
        [0.12, 0.26, -0.31, 0.001],
    ];
    let short_horn = [[0.05, 0.005, 0.02, 0.026], [0.095, 0.025, -0.08, 0.016], [0.125, 0.07, -0.18, 0.001]];
    let eye = [[0.05, 0.022, 0.148, 0.002], [0.064, 0.035, 0.117, 0.008], [0.071, 0.045, 0.085, 0.002]];

    // Skin joins the jaws at the back of the mouth.
    mesh.sheet(4, 2, FIN, &|uv| {
        let reach = uv.y * (0.17 - 0.05 * (uv.x * PI).sin());
        vec3(0.0, -0.02 - uv.x * (0.03 + 0.33 * reach), 0.04 + reach)
    });
    let mut flesh = vec![limb(mesh, 1.0, &skull, 14, SCALES), limb(mesh, 1.0, &jaw, 10, SCALES)];
    for side in [1.0, -1.0] {
        let at = |x: f32, y, z| vec3(x * side, y, z);
        flesh.extend([brow, cheek, nostril].map(|ridge| limb(mesh, side, &ridge, 8, SCALES)));
        flesh.extend([limb(mesh, side, &long_horn, 7, HORN), limb(mesh, side, &short_horn, 6, HORN)]);
        limb(mesh, side, &eye, 6, EYE);
        for (y, z) in [(-0.05, 0.0), (-0.088, 0.04), (-0.112, 0.13)] {
            claw(mesh, at(0.04 - 0.2 * z, y, z), at(0.025, -0.035, -0.09 + 0.3 * z), Vec3::ZERO, 0.017, HORN);
        }
        for tooth in 0..5 {
            let (z, length) = (0.3 - 0.035 * tooth as f32, if tooth == 0 { 0.044 } else { 0.026 });
            claw(mesh, at(0.024, -0.022, z), Vec3::NEG_Y * length, Vec3::Z * -0.006, 0.009, HORN);
            let root = at(0.014, -0.116 + 0.009 * tooth as f32, z - 0.035);
            claw(mesh, root, vec3(0.0, 0.8, 0.3) * length, Vec3::ZERO, 0.008, HORN);
        }
    }
    flesh
}
