//! A ginger cat that sleeps curled up, with its paws tucked in and its tail under its chin. Lengths are in metres.

use super::{Builder, FUR, IRON, PLASTER, shapes::rounded_box};
use glam::{Affine3A, EulerRot, Quat, Vec3, Vec4, vec2, vec3, vec4};

const GINGER: Vec4 = vec4(0.33, 0.165, 0.065, FUR);
const CREAM: Vec4 = vec4(0.6, 0.46, 0.32, PLASTER);

impl Builder {
    /// It lies on `at`, and faces +z.
    pub(super) fn cat(&mut self, at: Vec3) {
        let upright = self.mesh.placement;
        self.mesh.placement *= Affine3A::from_translation(at);
        let body = [
            vec4(-0.1, 0.035, 0.07, 0.035),
            vec4(-0.1, 0.045, 0.0, 0.06),
            vec4(-0.01, 0.05, -0.05, 0.072),
            vec4(0.09, 0.052, -0.02, 0.082),
            vec4(0.115, 0.04, 0.05, 0.06),
            vec4(0.1, 0.02, 0.095, 0.002),
        ];
        let tail = [
            vec4(0.16, 0.025, 0.02, 0.02),
            vec4(0.16, 0.018, 0.11, 0.021),
            vec4(0.07, 0.018, 0.15, 0.022),
            vec4(-0.06, 0.018, 0.165, 0.021),
            vec4(-0.13, 0.018, 0.15, 0.002),
        ];
        let thigh = [vec4(0.1, 0.06, 0.0, 0.04), vec4(0.05, 0.05, 0.05, 0.05), vec4(0.01, 0.03, 0.09, 0.004)];
        let first = self.mesh.vertices.len();
        self.mesh.tube(&body, 30, 64, GINGER);
        self.mesh.tube(&tail, 12, 40, GINGER);
        self.mesh.tube(&thigh, 18, 14, GINGER);
        self.fur(first, 0.017, Vec3::X * 0.9);
        self.shade(vec3(-0.12, 0.0, -0.08), vec3(0.15, 0.07, 0.05), GINGER);
        self.contact(Vec3::Z * 0.03, 0.27);
        let turn = Quat::from_euler(EulerRot::YXZ, 0.3, -0.05, 0.22);
        self.mesh.placement *=
            Affine3A::from_scale_rotation_translation(Vec3::splat(1.25), turn, vec3(-0.095, 0.062, 0.095));
        self.cat_head();
        self.mesh.placement = upright;
    }

    fn cat_head(&mut self) {
        let first = self.mesh.vertices.len();
        // Its cheeks are wider than its brow.
        self.mesh.sheet(26, 16, GINGER, &|uv| {
            let ball = rounded_box(uv, 2.1);
            ball * vec3(0.048 - 0.009 * ball.y, 0.038, 0.042)
        });
        // The stripes follow `v`, and on the brow they run from front to back.
        self.mesh.vertices[first..]
            .iter_mut()
            .for_each(|vertex| (vertex.u, vertex.v) = (0.3 * vertex.v, vertex.u));
        self.fur(first, 0.005, Vec3::NEG_Z * 0.6);
        self.padding(vec3(0.0, -0.017, 0.035), vec3(0.02, 0.013, 0.014), 2.0, CREAM, &|_| 0.0);
        self.ball(vec3(0.0, -0.008, 0.048), 0.004, [6, 4], vec4(0.4, 0.12, 0.1, PLASTER));
        for side in [-1.0, 1.0] {
            let on_head = |x: f32, y, z| vec3(x * side, y, z);
            let (root, tip) = (on_head(0.026, 0.022, 0.004), on_head(0.042, 0.074, 0.012));
            self.mesh.rod(root, tip, vec2(0.018, 0.001), vec4(0.5, 0.24, 0.13, PLASTER));
            let eye =
                [on_head(0.009, 0.003, 0.044), on_head(0.019, -0.001, 0.043), on_head(0.031, 0.005, 0.036)];
            self.mesh.tube(&eye.map(|at| at.extend(0.0018)), 4, 4, IRON);
        }
    }
}
