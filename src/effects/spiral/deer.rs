//! Red deer that have come out of the wood to the lights. Lengths in metres.

use super::{BROWN, Spiral};
use glam::{Affine3A, Quat, Vec3, Vec4, vec3, vec4};

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Stag,
    Hind,
    GrazingHind,
}

/// Each one's x and z, its turn from facing +x in radians, and its scale. They are larger than life, to read from afar.
const HERD: [(Kind, [f32; 4]); 3] = [
    (Kind::Stag, [-7.6, -18.5, -0.55, 1.9]),
    (Kind::GrazingHind, [-12.0, -19.5, -2.5, 1.45]),
    (Kind::Hind, [-16.0, -11.5, -0.5, 1.3]),
];

/// Where the light of the spruce and of the far lanterns seems to come from.
const LAMPS: Vec3 = vec3(4.0, 7.0, -6.0);

/// A deer faces +x. These are paths for `Mesh::tube`.
const BODY: [Vec4; 7] = [
    vec4(-0.72, 1.05, 0.0, 0.02),
    vec4(-0.64, 1.04, 0.0, 0.19),
    vec4(-0.42, 1.03, 0.0, 0.24),
    vec4(-0.08, 0.99, 0.0, 0.24),
    vec4(0.3, 1.0, 0.0, 0.29),
    vec4(0.52, 1.04, 0.0, 0.22),
    vec4(0.62, 1.08, 0.0, 0.02),
];
const FORELEG: [Vec4; 5] = [
    vec4(0.4, 1.0, 0.12, 0.13),
    vec4(0.36, 0.72, 0.13, 0.07),
    vec4(0.38, 0.44, 0.11, 0.04),
    vec4(0.37, 0.14, 0.1, 0.028),
    vec4(0.4, -0.1, 0.1, 0.04),
];
const HIND_LEG: [Vec4; 5] = [
    vec4(-0.5, 1.05, 0.1, 0.18),
    vec4(-0.48, 0.78, 0.14, 0.12),
    vec4(-0.68, 0.5, 0.13, 0.045),
    vec4(-0.66, 0.18, 0.12, 0.03),
    vec4(-0.62, -0.1, 0.12, 0.04),
];
const HOOVES: [Vec3; 4] =
    [vec3(0.52, 0.0, 0.1), vec3(0.28, 0.0, -0.1), vec3(-0.76, 0.0, 0.12), vec3(-0.48, 0.0, -0.12)];
/// These start from the top of the neck.
const HEAD: [Vec4; 5] = [
    vec4(-0.1, 0.0, 0.0, 0.02),
    vec4(-0.02, 0.01, 0.0, 0.1),
    vec4(0.12, 0.0, 0.0, 0.088),
    vec4(0.3, -0.04, 0.0, 0.05),
    vec4(0.36, -0.05, 0.0, 0.01),
];
const EAR: [Vec4; 3] =
    [vec4(-0.04, 0.04, 0.05, 0.02), vec4(-0.11, 0.13, 0.14, 0.042), vec4(-0.17, 0.21, 0.22, 0.004)];
const ANTLER: [Vec4; 5] = [
    vec4(0.0, 0.07, 0.04, 0.028),
    vec4(-0.1, 0.26, 0.18, 0.026),
    vec4(-0.24, 0.46, 0.33, 0.024),
    vec4(-0.27, 0.68, 0.38, 0.02),
    vec4(-0.17, 0.9, 0.28, 0.006),
];
/// The point of the antler that each tine leaves, and the way to its tip.
const TINES: [(usize, Vec3); 5] = [
    (0, vec3(0.22, 0.18, 0.08)),
    (1, vec3(0.24, 0.15, 0.03)),
    (2, vec3(0.22, 0.19, -0.04)),
    (3, vec3(-0.13, 0.2, 0.08)),
    (3, vec3(0.2, 0.15, 0.0)),
];

impl Spiral {
    /// Call it once the ground is whole.
    pub(super) fn add_deer(&mut self) {
        for (kind, [x, z, turn, scale]) in HERD {
            // On a slope its lowest hoof just reaches the snow, and the others sink in.
            let under =
                |hoof: Vec3| self.on_ground(vec3(x, 0.0, z) + Quat::from_rotation_y(turn) * hoof * scale).y;
            let foot = vec3(x, HOOVES.map(under).into_iter().fold(f32::MAX, f32::min), z);
            let placement = Affine3A::from_scale_rotation_translation(
                Vec3::splat(scale),
                Quat::from_rotation_y(turn),
                foot,
            );
            let first = self.trees.vertices.len();
            self.add_one_deer(kind, placement);
            // The lamps warm the side that faces them, and the sky pales the back.
            let toward = (LAMPS - foot).normalize();
            for vertex in &mut self.trees.vertices[first..] {
                vertex.paint[1] = 0.11 * (0.2 + vertex.normal.dot(toward)).max(0.0).powi(2);
                vertex.paint[0] = 0.09 * vertex.normal.y.max(0.0);
            }
            self.casters.push([foot.with_y(0.6).extend(0.62 * scale), Vec4::X * 0.6, Vec4::ZERO]);
        }
    }

    fn add_one_deer(&mut self, kind: Kind, placement: Affine3A) {
        let mesh = &mut self.trees;
        let sides = [1.0, -1.0].map(|side| vec4(1.0, 1.0, side, 1.0));
        mesh.placement = placement;
        mesh.tube(&BODY, 9, 10, BROWN);
        mesh.rod(vec3(-0.68, 1.14, 0.0), vec3(-0.8, 0.98, 0.0), [0.05, 0.02].into(), BROWN);
        for side in sides {
            // It has stopped in the middle of a step.
            for (leg, stride) in [(FORELEG, 0.11), (HIND_LEG, -0.13)] {
                mesh.tube(&leg.map(|at| at * side + Vec4::X * stride * side.z * (1.0 - at.y)), 4, 4, BROWN);
            }
        }
        let (bend, top, turn, nod) = match kind {
            Kind::Stag => (vec4(0.66, 1.32, 0.0, 0.18), vec3(0.76, 1.68, 0.0), -0.45, 0.05),
            Kind::Hind => (vec4(0.66, 1.3, 0.0, 0.115), vec3(0.8, 1.62, 0.0), -0.1, -0.15),
            Kind::GrazingHind => (vec4(0.78, 0.86, 0.0, 0.12), vec3(1.0, 0.46, 0.0), 0.0, -1.05),
        };
        mesh.tube(&[vec4(0.36, 1.03, 0.0, 0.23), bend, top.extend(0.085)], 6, 4, BROWN);
        mesh.placement *= Affine3A::from_rotation_translation(
            Quat::from_rotation_y(turn) * Quat::from_rotation_z(nod),
            top,
        );
        mesh.tube(&HEAD, 5, 4, BROWN);
        for side in sides {
            mesh.tube(&EAR.map(|at| at * side), 3, 2, BROWN);
            if kind == Kind::Stag {
                mesh.tube(&ANTLER.map(|at| at * side), 3, 6, BROWN);
                for (point, way) in TINES {
                    let root = (ANTLER[point] * side).truncate();
                    mesh.rod(root, root + way * side.truncate(), [0.022, 0.006].into(), BROWN);
                }
            }
        }
        mesh.placement = Affine3A::IDENTITY;
    }
}

#[test]
fn every_hoof_is_in_the_snow_and_no_deer_stands_on_a_crate() {
    let spiral = Spiral::new(true, false);
    for (_, [x, z, _, scale]) in HERD {
        let middle = vec3(x, 0.0, z);
        let is_own = |at: &Vec3| at.with_y(0.0).distance(middle) < 1.3 * scale;
        let fur = spiral.trees.vertices.iter().filter(|vertex| vertex.paint[2] == BROWN.z);
        let fur: Vec<Vec3> = fur.map(|vertex| vertex.position).filter(is_own).collect();
        let lowest = fur.iter().map(|at| at.y).fold(f32::MAX, f32::min);
        let hooves: Vec<_> = fur.iter().filter(|at| at.y < lowest + 0.05).collect();
        assert!(hooves.len() >= 4 * 4, "{middle}: {}", hooves.len());
        for &hoof in hooves {
            assert!(hoof.y < spiral.on_ground(hoof).y, "the hoof at {hoof} is in the air");
        }
        assert!(!spiral.boxes.vertices.iter().any(|vertex| is_own(&vertex.position)), "{middle}");
    }
}
