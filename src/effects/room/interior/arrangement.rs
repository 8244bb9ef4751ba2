//! Where each thing stands. A step back from the window should show the fire, the cat and the fir. Lengths are in metres.

use super::{Builder, FIRELIGHT};
use glam::{Affine3A, Vec3, vec2, vec3};
use std::f32::consts::{FRAC_PI_2, PI};

/// A tall screen's room has less than this half width. `shaders/world/interior.wgsl` has the same.
pub const NARROW: f32 = 2.15;

impl Builder {
    pub(super) fn arrange(&mut self, [low, high]: [Vec3; 2]) {
        // From the floor's corners on each side of the window.
        let (left, right) =
            (|x, y, z| low + vec3(x, y, z), |x: f32, y, z| low.with_x(high.x) + vec3(-x, y, z));
        if high.x < NARROW {
            // Its things stand closer to the middle.
            self.stand(left(1.19, 0.0, 0.76), 0.55).stove(high.y - low.y);
            self.stand(left(0.5, 0.0, 0.6), 0.5).firewood();
            self.stand(right(1.05, 0.0, 0.8), 0.0).fir();
            self.stand(right(1.83, 0.0, 0.3), 0.0).bench();
            self.stand(left(1.75, 0.0, 1.3), 0.3).lantern(0.24);
            self.stand(vec3(0.0, low.y, low.z + 2.2), 0.04).rug();
        } else {
            self.stand(left(0.3, 0.0, 0.52), 0.95).hearth_wall(high.y - low.y);
            // The chair and the curtain throw some of its light into the corner behind it.
            self.shine(vec3(0.95, 0.55, 0.45), vec2(0.05, 0.3), FIRELIGHT * 0.16, Vec3::ZERO);
            self.stand(left(0.3, 0.0, 1.62), 1.3).firewood();
            self.stand(left(1.6, 0.0, 1.01), -0.65).smaller(0.72).rocking_chair();
            // The floor before the fire throws more light on the chair than one coarse bounce gives.
            self.shine(vec3(-0.5, 0.75, 1.0), vec2(0.3, 0.2), FIRELIGHT * 0.06, vec3(0.45, 0.0, -0.89));
            self.stand(right(0.62, 0.0, 0.62), 0.0).fir();
            self.stand(right(1.85, 0.0, 0.3), 0.0).bench();
            self.stand(right(2.4, 0.0, 0.72), 0.3).lantern(0.3);
            self.stand(vec3(0.0, low.y, low.z + 1.85), 0.04).rug();
            self.stand(left(0.75, 0.0, 3.3), 0.35).fleece(vec2(0.62, 0.42));
        }
        self.stand(right(0.6, 0.0, 2.55), -2.0).smaller(0.9).armchair();
        self.stand(right(0.35, 0.0, 1.95), 0.3).smaller(0.9).side_table();
        self.stand(right(0.05, 1.65, 2.2), -FRAC_PI_2).painting(vec2(0.42, 0.28));
        self.stand(left(0.05, 1.6, 3.3), FRAC_PI_2).painting(vec2(0.3, 0.38));
        self.stand(left(0.05, 0.0, 2.35), FRAC_PI_2).bookcase();
        self.stand(vec3(high.x - 0.4, low.y, (low.z + 3.55).min(high.z - 0.3)), 0.0).floor_lamp();
        let at_the_back = |x, y, out: f32| vec3(x, low.y + y, high.z - out);
        self.stand(at_the_back(0.4, 0.0, 0.03), PI).door();
        self.stand(at_the_back(-0.68, 1.58, 0.05), PI).coat_rack();
        self.stand(at_the_back(-0.45, 0.0, 0.15), PI).boots();
        self.stand(at_the_back(-1.32, 0.0, 0.0), PI).skis();
        self.stand(at_the_back(-1.0, 0.0, 0.55), 0.5).lantern(0.34);
    }

    /// What follows has this share of its full size.
    fn smaller(&mut self, size: f32) -> &mut Self {
        self.mesh.placement *= Affine3A::from_scale(Vec3::splat(size));
        self
    }

    /// The fireplace, with a wreath over it.
    fn hearth_wall(&mut self, ceiling: f32) {
        const SIZE: f32 = 0.84;
        self.smaller(SIZE).fireplace(ceiling / SIZE);
        self.wreath(vec3(0.04, 1.78, 0.3), 0.25);
    }
}
