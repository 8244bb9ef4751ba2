//! A rocking chair of turned wood, with a sheepskin on its seat. It faces +z. Lengths are in metres.

use super::{Builder, CORE, IRON, KNIT, LEATHER, PLASTER};
use crate::data::{mesh::spline, noise::perlin};
use glam::{Affine3A, Vec2, Vec3, Vec4, vec3, vec4};
use std::f32::consts::PI;

const WALNUT: Vec4 = vec4(0.085, 0.036, 0.016, LEATHER);
const SEAT: f32 = 0.42;

/// A point of the back. `across` is from −1 to 1, and `up` from 0 at the seat to 1 at the top.
fn on_back(across: f32, up: f32) -> Vec3 {
    vec3(across * (0.21 + 0.06 * up), SEAT + 0.72 * up, -0.24 - 0.2 * up + 0.06 * across * across)
}

impl Builder {
    pub(super) fn rocking_chair(&mut self) {
        self.padding(Vec3::Y * SEAT, vec3(0.27, 0.022, 0.26), 4.0, WALNUT, &|_| 0.0);
        for side in [-1.0, 1.0] {
            let at = |x: f32, y, z| vec3(x * side, y, z);
            let runner: [Vec4; 7] = std::array::from_fn(|step| {
                let z = 0.155 * step as f32 - 0.55;
                at(0.27, 0.02 + 0.42 * z * z, z).extend(if step % 6 == 0 { 0.012 } else { 0.021 })
            });
            self.mesh.tube(&runner, 8, 24, WALNUT);
            for z in [-0.22, 0.22] {
                self.spindle(at(0.27, 0.04, z), at(0.2, SEAT, 0.8 * z), 0.026);
            }
            // It faces the fire, so its legs' shadows fall behind it.
            self.long_shadow(at(0.27, 0.0, 0.2), at(0.2, 0.0, -0.75) + Vec3::X * 0.6);
            for step in -6..=6 {
                self.contact(at(0.27, 0.011, 0.045 * step as f32), 0.075 - 0.006 * (step as f32).abs());
            }
            self.spindle(at(0.245, 0.18, -0.2), at(0.245, 0.18, 0.2), 0.015);
            self.spindle(on_back(side, 0.0), on_back(side, 1.04), 0.024);
            self.ball(on_back(side, 1.06), 0.022, [10, 6], WALNUT);
            let arm = [
                on_back(side, 0.36).extend(0.014),
                at(0.29, 0.66, -0.03).extend(0.019),
                at(0.29, 0.665, 0.2).extend(0.026),
                at(0.29, 0.65, 0.26).extend(0.022),
                at(0.29, 0.645, 0.275).extend(0.001),
            ];
            self.mesh.tube(&arm, 10, 20, WALNUT);
            for (z, radius) in [(0.18, 0.021), (0.05, 0.011), (-0.08, 0.011)] {
                self.spindle(at(0.24, SEAT, z), at(0.29, 0.655, z + 0.02), radius);
            }
        }
        self.spindle(vec3(-0.24, 0.23, 0.2), vec3(0.24, 0.23, 0.2), 0.019);
        for rod in -2..=2 {
            self.spindle(on_back(rod as f32 / 3.0, 0.0), on_back(rod as f32 / 3.0, 0.9), 0.012);
        }
        // The top rail rises to its middle.
        self.mesh.sheet(16, 12, WALNUT, &|uv| {
            let (across, round) = (2.0 * uv.x - 1.0, Vec2::from_angle(uv.y * 2.0 * PI));
            let half = 0.065 + 0.018 * (across * PI).cos();
            on_back(across, 0.86 + half * (1.0 - round.x)) + Vec3::Z * 0.012 * round.y
        });
        self.contact(vec3(0.0, 0.011, -0.1), 0.55);
        self.mesh.sheet(6, 1, Vec4::W * CORE, &|uv| on_back(2.0 * uv.x - 1.0, 0.875 + 0.065 * uv.y));
        self.sheepskin();
        self.blanket(vec3(0.29, 0.66, -0.14), 0.035, 0.3);
        let upright = self.mesh.placement;
        self.mesh.placement *= Affine3A::from_translation(vec3(-0.02, 0.6, -0.17))
            * Affine3A::from_rotation_x(-0.4)
            * Affine3A::from_rotation_z(0.15);
        self.pillow(vec3(0.185, 0.17, 0.075), vec4(0.5, 0.4, 0.28, KNIT));
        self.mesh.placement = upright;
    }

    /// A turned rod, with this radius where it is thickest.
    fn spindle(&mut self, from: Vec3, to: Vec3, radius: f32) {
        let shares = [0.55, 0.65, 0.95, 0.5, 1.0, 0.95, 0.8, 0.65, 0.5, 0.85, 0.55, 0.6];
        let path: Vec<_> = (0..)
            .zip(shares)
            .map(|(step, share)| from.lerp(to, step as f32 / 11.0).extend(radius * share))
            .collect();
        self.mesh.tube(&path, 8, 33, WALNUT);
        if radius > 0.02 {
            let middle = from.midpoint(to);
            self.shade(middle.with_y(from.y) - radius, middle.with_y(to.y) + radius, IRON);
        }
    }

    /// It lies on the seat, and hangs over its front.
    fn sheepskin(&mut self) {
        let line = [(0.33, 0.3), (0.43, 0.27), (0.46, 0.15), (0.455, -0.05), (0.47, -0.19)]
            .map(|(y, z)| vec4(0.0, y, z, 0.0));
        let first = self.mesh.vertices.len();
        self.mesh.sheet(44, 52, vec4(0.42, 0.28, 0.16, PLASTER), &|uv| {
            let width =
                0.21 * (0.25 + 5.0 * uv.y).min(1.0).sqrt() + 0.03 * perlin(vec3(uv.y * 5.0, uv.x, 0.5));
            let at = spline(&line, uv.y).truncate() + Vec3::X * width * (2.0 * uv.x - 1.0);
            // Its wool lies in locks.
            at + vec3(0.0, 1.0, 0.7) * 0.009 * perlin(at * 26.0)
        });
        self.fur(first, 0.03, vec3(0.0, -0.35, 0.9));
    }
}
