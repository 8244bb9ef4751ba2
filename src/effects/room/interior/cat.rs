//! A tabby cat that sleeps curled up, with its tail round its nose. Lengths are in metres.

use super::{Builder, FUR, IRON, PLASTER, shapes::rounded_box};
use crate::data::noise::{perlin, smoothstep};
use glam::{Affine3A, EulerRot, Quat, Vec3, Vec4, vec2, vec3, vec4};

const COAT: Vec4 = vec4(0.27, 0.14, 0.068, FUR);
const STRIPE: Vec4 = vec4(0.12, 0.052, 0.02, FUR);
const PINK: Vec4 = vec4(0.2, 0.11, 0.08, PLASTER);
const CREAM: Vec4 = vec4(0.42, 0.34, 0.25, PLASTER);

impl Builder {
    /// It lies on `at`, and faces +z.
    pub(super) fn cat(&mut self, at: Vec3) {
        let upright = self.mesh.placement;
        self.mesh.placement *= Affine3A::from_translation(at);
        let body = [
            vec4(-0.085, 0.04, 0.06, 0.04),
            vec4(-0.105, 0.04, 0.0, 0.062),
            vec4(-0.02, 0.044, -0.045, 0.08),
            vec4(0.07, 0.044, -0.02, 0.088),
            vec4(0.1, 0.034, 0.04, 0.064),
            vec4(0.09, 0.02, 0.09, 0.002),
        ];
        let tail = [
            vec4(0.13, 0.03, -0.01, 0.034),
            vec4(0.155, 0.02, 0.06, 0.027),
            vec4(0.1, 0.016, 0.125, 0.024),
            vec4(0.02, 0.016, 0.148, 0.024),
            vec4(-0.055, 0.02, 0.152, 0.023),
            vec4(-0.11, 0.02, 0.138, 0.017),
            vec4(-0.135, 0.018, 0.12, 0.002),
        ];
        let thigh =
            [vec4(0.09, 0.05, 0.0, 0.05), vec4(0.04, 0.04, 0.045, 0.06), vec4(-0.02, 0.02, 0.09, 0.01)];
        let first = self.mesh.vertices.len();
        self.striped(&body, [30, 64], 9.0);
        self.striped(&tail, [12, 56], 7.0);
        self.striped(&thigh, [18, 14], 2.0);
        for out in [0.0, 0.035] {
            let foreleg =
                [(-0.07, 0.04, 0.024), (-0.05, 0.09, 0.019), (-0.02, 0.11, 0.017), (0.0, 0.11, 0.002)];
            self.mesh.tube(
                &foreleg.map(|(x, z, radius)| vec4(x + out, 0.02, z + 0.3 * out, radius)),
                10,
                14,
                COAT.lerp(CREAM.with_w(FUR), 0.6),
            );
        }
        // Little light gets in where it lies on the cushion.
        let to_cat = self.mesh.placement.inverse();
        for vertex in &mut self.mesh.vertices[first..] {
            let shade =
                0.25 + 0.75 * smoothstep(0.0, 0.055, to_cat.transform_point3(vertex.position).y.abs());
            vertex.paint[..3].iter_mut().for_each(|channel| *channel *= shade);
        }
        self.fur(first, 0.017, Vec3::X * 1.2);
        self.shade(vec3(-0.12, 0.0, -0.08), vec3(0.15, 0.07, 0.05), COAT);
        self.contact(Vec3::Z * 0.03, 0.27);
        let turn = Quat::from_euler(EulerRot::YXZ, 0.5, -0.16, 0.3);
        self.mesh.placement *=
            Affine3A::from_scale_rotation_translation(Vec3::splat(1.25), turn, vec3(-0.105, 0.075, 0.085));
        self.cat_head();
        self.mesh.placement = upright;
    }

    /// A tube with so many sides and rows, which so many dark and broken bands go round.
    fn striped(&mut self, path: &[Vec4], [sides, rows]: [u32; 2], bands: f32) {
        let first = self.mesh.vertices.len();
        self.mesh.tube(path, sides, rows, COAT);
        for vertex in &mut self.mesh.vertices[first..] {
            let wave =
                ((vertex.v * bands + 0.5 * perlin(vertex.position * 25.0)) * std::f32::consts::TAU).sin();
            vertex.paint = COAT.lerp(STRIPE, smoothstep(-0.2, 0.6, wave)).into();
        }
    }

    fn cat_head(&mut self) {
        let first = self.mesh.vertices.len();
        // Its cheeks are wider than its brow.
        self.mesh.sheet(26, 16, COAT, &|uv| {
            let ball = rounded_box(uv, 2.1);
            ball * vec3(0.048 - 0.009 * ball.y, 0.038, 0.042)
        });
        // The stripes follow `v`, and on the brow they run from front to back.
        self.mesh.vertices[first..]
            .iter_mut()
            .for_each(|vertex| (vertex.u, vertex.v) = (0.3 * vertex.v, vertex.u));
        self.fur(first, 0.008, Vec3::NEG_Z * 0.6);
        self.padding(
            vec3(0.0, -0.017, 0.035),
            vec3(0.017, 0.012, 0.014),
            2.0,
            COAT.lerp(CREAM, 0.5).with_w(PLASTER),
            &|_| 0.0,
        );
        self.ball(vec3(0.0, -0.008, 0.048), 0.004, [6, 4], vec4(0.4, 0.12, 0.1, PLASTER));
        for side in [-1.0, 1.0] {
            let on_head = |x: f32, y, z| vec3(x * side, y, z);
            // An ear is a hollow that opens forward, and is pink inside.
            for (size, forward, paint) in [(1.0, 0.0, COAT.lerp(STRIPE, 0.35)), (0.66, 0.004, PINK)] {
                self.mesh.sheet(6, 5, paint, &|uv| {
                    let across = (2.0 * uv.x - 1.0) * (1.0 - uv.y.powf(1.4) * 0.97);
                    let on_ear = vec2(0.022 * across, 0.047 * uv.y) * size;
                    let depth = 0.006 + forward + 0.011 * across * across;
                    vec3(
                        side * (0.026 + 0.35 * on_ear.y) + on_ear.x,
                        0.024 + on_ear.y - 0.4 * side * on_ear.x,
                        depth,
                    )
                });
            }
            for whisker in [-0.008, 0.0, 0.007] {
                let (root, tip) =
                    (on_head(0.014, -0.016, 0.046), on_head(0.066, whisker * 1.6 - 0.02, 0.046));
                self.mesh.rod(root, tip, vec2(0.0003, 0.0001), CREAM);
            }
            let eye =
                [on_head(0.009, 0.003, 0.044), on_head(0.019, -0.001, 0.043), on_head(0.031, 0.005, 0.036)];
            self.mesh.tube(&eye.map(|at| at.extend(0.001)), 4, 4, IRON);
        }
    }
}
