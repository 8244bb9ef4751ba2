//! Our dragon, swept from curves. It faces +z, spreads its wings along x, and is about 3.5 units across.

use crate::data::mesh::{Mesh, spline};
use glam::{Affine3A, EulerRot, Quat, Vec3, Vec4, vec3, vec4};
use std::f32::consts::PI;

/// Colours, and materials as in `shaders/world/dragon.wgsl`.
const SCALES: Vec4 = vec4(0.06, 0.06, 0.062, 0.0);
const HORN: Vec4 = vec4(0.22, 0.18, 0.14, 1.0);
const EYE: Vec4 = vec4(1.0, 0.26, 0.03, 2.0);
const FIN: Vec4 = vec4(0.2, 0.05, 0.03, 3.0);
const WING_BONE: Vec4 = vec4(0.08, 0.06, 0.075, 4.0);
const MEMBRANE: Vec4 = vec4(0.2, 0.05, 0.03, 5.0);

/// From the tail's tip to the head, with the radius.
const SPINE: [Vec4; 14] = [
    vec4(0.14, -0.02, -2.25, 0.006),
    vec4(0.22, -0.24, -2.0, 0.018),
    vec4(0.16, -0.4, -1.68, 0.032),
    vec4(0.04, -0.38, -1.32, 0.05),
    vec4(0.0, -0.26, -0.98, 0.074),
    vec4(0.0, -0.16, -0.7, 0.105),
    vec4(0.0, -0.1, -0.44, 0.132),
    vec4(0.0, -0.07, -0.18, 0.145),
    vec4(0.0, -0.07, 0.1, 0.225),
    vec4(0.0, -0.015, 0.38, 0.18),
    vec4(0.0, 0.08, 0.62, 0.105),
    vec4(0.0, 0.23, 0.82, 0.082),
    vec4(0.0, 0.36, 1.0, 0.07),
    vec4(0.0, 0.39, 1.2, 0.066),
];
/// Where a wing turns, and its rise at rest in radians. `shaders/world/dragon.wgsl` has the same shoulder.
const SHOULDER: Vec3 = vec3(0.1, 0.11, 0.14);
const DIHEDRAL: f32 = 0.5;
/// Its mouth, and where a wing ends its downward beat.
pub const MOUTH: Vec3 = vec3(-0.06, 0.3, 1.38);
pub const WING_TIP: Vec3 = vec3(1.6, 0.15, -0.3);

pub fn mesh() -> Mesh {
    let mut mesh = Mesh::default();
    mesh.tube(&SPINE, 14, 84, SCALES);
    add_crest(&mut mesh);
    for side in [1.0, -1.0] {
        add_legs(&mut mesh, side);
        add_wing(&mut mesh, side);
    }
    let turn = Quat::from_euler(EulerRot::YXZ, -0.3, 0.16, 0.0);
    mesh.placement = Affine3A::from_scale_rotation_translation(Vec3::splat(1.12), turn, SPINE[13].truncate());
    add_head(&mut mesh);
    mesh
}

/// A tube on one side of the body, from points given for the side with positive x.
fn limb(mesh: &mut Mesh, side: f32, path: &[[f32; 4]], sides: u32, paint: Vec4) {
    let path: Vec<Vec4> = path.iter().map(|&[x, y, z, radius]| vec4(x * side, y, z, radius)).collect();
    mesh.tube(&path, sides, (sides / 2) * (path.len() as u32 - 1), paint);
}

/// A spike that leaves along `out` and curves toward `bend`.
fn claw(mesh: &mut Mesh, root: Vec3, out: Vec3, bend: Vec3, radius: f32, paint: Vec4) {
    let path =
        [root.extend(radius), (root + out * 0.55).extend(radius * 0.62), (root + out + bend).extend(0.001)];
    mesh.tube(&path, 4, 3, paint);
}

/// Spines down the back, and the fin on the tail.
fn add_crest(mesh: &mut Mesh) {
    let frame = |t: f32| {
        let ahead = (spline(&SPINE, t + 0.01) - spline(&SPINE, t - 0.01)).truncate().normalize();
        (spline(&SPINE, t), ahead, ahead.cross(Vec3::X).normalize())
    };
    for index in 0..38 {
        let (centre, ahead, up) = frame(0.05 + 0.925 * (index as f32 / 37.0).powf(0.88));
        let height = (0.045 + 0.55 * centre.w.min(0.13)) * if index % 2 == 0 { 1.0 } else { 0.72 };
        let root = centre.truncate() + up * centre.w * 0.9;
        let knee = root + up * height * 0.5 + ahead * height * 0.12;
        mesh.face(
            &[
                root - ahead * height * 0.35,
                root + ahead * height * 0.5,
                knee,
                root + (up - ahead * 0.65) * height,
            ],
            FIN,
        );
    }
    let (tip, ahead, up) = frame(0.0);
    for edge in [up, -up] {
        let at = |back: f32, out: f32| tip.truncate() - ahead * back + edge * out;
        for (root, back, out) in [(-0.13, 0.0, 0.12), (-0.07, 0.13, 0.11), (0.0, 0.28, 0.02)] {
            mesh.face(
                &[at(root + 0.1, 0.0), at(root - 0.03, 0.0), at(root + 0.02, 0.6 * out), at(back, out)],
                FIN,
            );
        }
    }
}

fn add_legs(mesh: &mut Mesh, side: f32) {
    // One side trails the other, so that all four legs show.
    let lag = side * 0.05;
    let hind = [
        [0.06, -0.08, -0.42, 0.06],
        [0.13, -0.19, -0.4, 0.115],
        [0.18, -0.38, -0.42 + lag, 0.072],
        [0.18, -0.43, -0.68 + lag, 0.038],
        [0.19, -0.55 + lag, -0.86 + 1.5 * lag, 0.03],
    ];
    let fore = [
        [0.08, 0.0, 0.28, 0.05],
        [0.16, -0.11, 0.24, 0.078],
        [0.2, -0.22, 0.06 - lag, 0.054],
        [0.17, -0.27, 0.2 - lag, 0.036],
        [0.14, -0.27 + 0.5 * lag, 0.32 - lag, 0.028],
    ];
    // Both are drawn up for flight, and the hind feet trail.
    for (leg, trail) in [(hind, -0.09), (fore, -0.05)] {
        limb(mesh, side, &leg, 10, SCALES);
        let foot = Vec4::from(leg[4]).truncate() * vec3(side, 1.0, 1.0) + Vec3::Y * 0.012;
        for (spread, reach) in [(-0.05, 0.04), (0.0, 0.09), (0.05, 0.04), (0.0, -0.06)] {
            claw(
                mesh,
                foot,
                vec3(spread, -0.07, 0.7 * reach + trail),
                vec3(0.0, -0.04, -0.5 * reach),
                0.022,
                SCALES,
            );
        }
    }
}

fn add_wing(mesh: &mut Mesh, side: f32) {
    // Outward, forward and the bone's radius. The wing arches, and its fingers droop behind.
    let place = |&[out, forward, radius]: &[f32; 3]| {
        let arch = 0.2 * out - 0.13 * out * out + 0.1 * forward * out.min(1.0);
        let (sin, cos) = DIHEDRAL.sin_cos();
        let body_slope = 0.28 * forward.min(0.0) * (1.0 - out).max(0.0);
        ((SHOULDER + vec3(out * cos - arch * sin, out * sin + arch * cos + body_slope, forward))
            * vec3(side, 1.0, 1.0))
        .extend(radius)
    };
    let curve = |points: &[[f32; 3]]| points.iter().map(place).collect::<Vec<_>>();
    let wrist = [0.8, 0.3, 0.03];
    let ribs = [
        curve(&[wrist, [1.2, 0.34, 0.017], [1.6, 0.17, 0.011], [1.98, -0.2, 0.002]]),
        curve(&[wrist, [1.15, 0.06, 0.014], [1.43, -0.28, 0.009], [1.6, -0.7, 0.002]]),
        curve(&[wrist, [1.0, -0.08, 0.013], [1.12, -0.48, 0.009], [1.13, -0.92, 0.002]]),
        curve(&[wrist, [0.8, -0.1, 0.012], [0.73, -0.5, 0.008], [0.6, -0.88, 0.002]]),
        curve(&[wrist, [0.4, 0.0, 0.0], [0.0, -0.04, 0.0], [-0.03, -0.72, 0.0]]),
    ];
    let arm = curve(&[[-0.06, 0.0, 0.06], [0.14, 0.0, 0.062], [0.4, -0.02, 0.04], [0.6, 0.13, 0.033], wrist]);
    mesh.tube(&arm, 8, 14, WING_BONE);
    ribs[..4].iter().for_each(|rib| mesh.tube(rib, 5, 12, WING_BONE));
    for (index, pair) in ribs.windows(2).enumerate() {
        mesh.sheet(10, 12, MEMBRANE, &|uv| {
            // The skin is scalloped between the fingers' tips.
            let slack = (uv.x * PI).sin().max(0.0).powf(0.8);
            let along = (0.01 + 0.99 * uv.y) * (1.0 - if index == 3 { 0.2 } else { 0.22 } * slack);
            spline(&pair[0], along).lerp(spline(&pair[1], along), uv.x).truncate()
                + Vec3::Y * 0.03 * slack * uv.y
        });
    }
    let front = curve(&[[0.02, 0.14, 0.0], [0.4, 0.13, 0.0], wrist]);
    mesh.sheet(2, 10, MEMBRANE, &|uv| spline(&arm, uv.y).lerp(spline(&front, uv.y), uv.x).truncate());
    claw(
        mesh,
        place(&wrist).truncate(),
        vec3(0.0, 0.07, 0.12),
        vec3(-0.03 * side, -0.04, 0.05),
        0.028,
        WING_BONE,
    );
}

/// About the back of the skull.
fn add_head(mesh: &mut Mesh) {
    let skull = [
        [0.0, 0.0, -0.07, 0.02],
        [0.0, 0.005, 0.0, 0.074],
        [0.0, 0.01, 0.08, 0.07],
        [0.0, 0.0, 0.16, 0.051],
        [0.0, -0.004, 0.24, 0.038],
        [0.0, -0.01, 0.295, 0.031],
        [0.0, -0.025, 0.34, 0.003],
    ];
    limb(mesh, 1.0, &skull, 12, SCALES);
    let jaw = [
        [0.0, -0.02, -0.03, 0.03],
        [0.0, -0.055, 0.04, 0.046],
        [0.0, -0.088, 0.14, 0.027],
        [0.0, -0.113, 0.25, 0.02],
        [0.0, -0.111, 0.29, 0.002],
    ];
    limb(mesh, 1.0, &jaw, 8, SCALES);

    claw(mesh, vec3(0.0, 0.02, 0.285), vec3(0.0, 0.05, 0.012), vec3(0.0, 0.0, -0.022), 0.016, HORN);
    for side in [1.0, -1.0] {
        let at = |x: f32, y, z| vec3(x * side, y, z);
        limb(
            mesh,
            side,
            &[
                [0.035, 0.04, 0.05, 0.028],
                [0.06, 0.1, -0.05, 0.024],
                [0.085, 0.125, -0.17, 0.016],
                [0.09, 0.2, -0.29, 0.001],
            ],
            7,
            HORN,
        );
        limb(
            mesh,
            side,
            &[[0.05, 0.005, 0.0, 0.022], [0.09, 0.02, -0.09, 0.015], [0.115, 0.055, -0.19, 0.001]],
            6,
            HORN,
        );
        limb(
            mesh,
            side,
            &[[0.03, 0.035, 0.17, 0.004], [0.046, 0.058, 0.1, 0.019], [0.06, 0.085, 0.03, 0.001]],
            5,
            SCALES,
        );
        limb(
            mesh,
            side,
            &[[0.046, 0.022, 0.145, 0.002], [0.057, 0.031, 0.115, 0.0075], [0.062, 0.04, 0.085, 0.002]],
            6,
            EYE,
        );
        for (y, z) in [(-0.04, 0.0), (-0.075, 0.04), (-0.098, 0.13)] {
            claw(mesh, at(0.04 - 0.2 * z, y, z), at(0.025, -0.035, -0.09 + 0.3 * z), Vec3::ZERO, 0.017, HORN);
        }
        for tooth in 0..5 {
            let (z, length) = (0.3 - 0.035 * tooth as f32, if tooth == 0 { 0.05 } else { 0.032 });
            claw(mesh, at(0.02, -0.025, z), Vec3::NEG_Y * length, Vec3::Z * -0.006, 0.009, HORN);
            claw(
                mesh,
                at(0.012, -0.106 + 0.008 * tooth as f32, z - 0.035),
                vec3(0.0, 0.8, 0.3) * length,
                Vec3::ZERO,
                0.008,
                HORN,
            );
        }
    }
}
