//! A fir with small lamps and glass balls, and parcels under it. Lengths are in metres.

use super::{BAUBLE, Builder, CORE, GLOSSY, LAMPLIGHT, NEEDLES, WRAPPING};
use crate::data::{mesh::spline, noise::smoothstep};
use glam::{Affine3A, Vec2, Vec3, Vec4, vec2, vec3, vec4};

const HEIGHT: f32 = 2.05;
const RADIUS: f32 = 0.62;
/// The height of the lowest boughs.
const CLEARANCE: f32 = 0.385;
/// From one ring of boughs to the next.
const WHORL: f32 = 0.19;
const BOUGHS: u32 = 190;
const LAMPS: u32 = 110;

/// The `index`th of `count` points that cover the tree evenly, at a share of its radius there.
fn on_cone(index: u32, count: u32, out: f32) -> Vec3 {
    let down = ((index as f32 + 0.6) / count as f32).powf(0.6);
    let round = Vec2::from_angle(index as f32 * 2.399_963) * RADIUS * down * out;
    let y = HEIGHT - 0.1 - (HEIGHT - 0.1 - CLEARANCE) * down;
    // Boughs grow in whorls, with dark gaps between.
    vec3(round.x, y - 0.75 * WHORL * ((y / WHORL).fract() - 0.5), round.y)
}

impl Builder {
    pub(super) fn fir(&mut self) {
        let lamps: Vec<_> = (0..LAMPS)
            .map(|index| {
                on_cone(index, LAMPS, self.random.between(0.72, 0.93))
                    + Vec3::Y * self.random.between(-0.02, 0.06)
            })
            .collect();
        self.mesh.rod(Vec3::ZERO, Vec3::Y * HEIGHT, vec2(0.03, 0.004), vec4(0.005, 0.002, 0.001, NEEDLES));
        // It stands in a tub.
        let tub = [(0.1, 0.02), (0.125, 0.1), (0.135, 0.22), (0.142, 0.225), (0.135, 0.24), (0.0, 0.2)];
        self.mesh.lathe(Vec3::ZERO, &tub.map(Vec2::from), 24, vec4(0.16, 0.07, 0.03, BAUBLE));
        // The dark heart of it, which no needles need to fill.
        let heart = [vec2(0.0, CLEARANCE), vec2(0.42 * RADIUS, CLEARANCE + 0.1), vec2(0.0, HEIGHT - 0.75)];
        self.mesh.lathe(Vec3::ZERO, &heart, 9, vec4(0.003, 0.004, 0.002, CORE));
        self.shade(vec3(-0.17, CLEARANCE, -0.17), vec3(0.17, 1.3, 0.17), Vec4::ZERO);
        for index in 0..BOUGHS {
            let tip = on_cone(index, BOUGHS, self.random.between(0.85, 1.15));
            self.bough(tip * vec3(0.22, 1.0, 0.22) + Vec3::Y * 0.13, tip, &lamps);
        }
        for twig in 0..7 {
            // The leading shoot, which holds the star.
            let root = Vec3::Y * (HEIGHT - 0.3 + 0.025 * twig as f32);
            let out = Vec2::from_angle(twig as f32 * 2.4) * 0.04;
            self.bough(root, root + vec3(out.x, 0.05, out.y), &lamps);
        }
        for lamp in lamps {
            self.spark(lamp);
        }
        self.star(Vec3::Y * HEIGHT);
        self.halo(Vec3::Y * HEIGHT, 0.3, LAMPLIGHT * 0.5);
        for index in 2..58 {
            let paint = [vec4(0.3, 0.012, 0.01, BAUBLE), vec4(0.3, 0.17, 0.05, BAUBLE)][index as usize % 2];
            let (centre, radius) =
                (on_cone(index, 64, -0.9) - Vec3::Y * 0.05, self.random.between(0.02, 0.036));
            self.ball(centre, radius, [12, 8], paint);
        }
        for at in [vec3(-0.5, 0.75, 0.35), vec3(0.35, 0.9, 0.5), vec3(0.1, 1.6, -0.25)] {
            self.shine(at, Vec2::splat(0.2), LAMPLIGHT * 0.2, Vec3::ZERO);
        }
        self.shine(vec3(-0.25, 0.42, 0.62), vec2(0.25, 0.03), LAMPLIGHT * 0.16, Vec3::ZERO);
        // The lowest lamps light the fleece and the parcels.
        self.shine(vec3(0.1, 0.3, 0.25), vec2(0.25, 0.02), LAMPLIGHT * 0.07, Vec3::ZERO);
        self.halo(Vec3::Y * 1.0, 1.1, LAMPLIGHT * 0.07);
        self.fleece(Vec2::splat(0.6));
        self.contact(Vec3::Y * 0.05, 0.4);
        self.parcel(vec3(-0.36, 0.0, 0.36), 0.5, vec3(0.15, 0.11, 0.1), vec4(0.17, 0.016, 0.012, 0.0));
        self.parcel(vec3(-0.17, 0.0, 0.66), -0.3, vec3(0.08, 0.05, 0.13), vec4(0.02, 0.04, 0.075, 0.0));
        self.parcel(vec3(0.06, 0.0, 0.34), 0.9, vec3(0.08, 0.19, 0.08), vec4(0.3, 0.22, 0.14, 1.0));
        self.parcel(vec3(0.36, 0.0, 0.55), 0.2, vec3(0.08, 0.09, 0.12), vec4(0.17, 0.016, 0.012, 1.0));
        self.parcel(vec3(-0.55, 0.0, 0.02), 0.1, vec3(0.09, 0.22, 0.1), vec4(0.02, 0.05, 0.03, 0.5));
    }

    /// A flat spray of twigs. Needles are too many to bake, so each twig takes its light from the `lamps` near it.
    pub(super) fn bough(&mut self, root: Vec3, tip: Vec3, lamps: &[Vec3]) {
        let (out, length) = ((tip - root).normalize(), root.distance(tip));
        let twigs = 3 + (length * 16.0) as u32;
        for twig in 0..twigs {
            let (along, side) = (
                twig as f32 / twigs as f32,
                if twig + 1 == twigs { 0.0 } else { (twig % 2) as f32 * 1.6 - 0.8 },
            );
            let start = root.lerp(tip, along);
            let growth = (out + out.cross(Vec3::Y) * side + Vec3::Y * self.random.between(-0.4, 0.15))
                * (0.13 - 0.06 * along);
            let light: f32 = lamps
                .iter()
                .map(|lamp| 1.0 / (1.0 + (lamp.distance_squared(start + growth) / 0.003).powi(2)))
                .sum();
            // Each twig has aged to a green of its own.
            let green = vec3(0.004, 0.011, 0.008).lerp(vec3(0.012, 0.019, 0.005), self.random.unit());
            for needle in 0..16 {
                let stray = self.stray(1.0);
                let foot = start + growth * needle as f32 / 16.0;
                let reach = (stray.reject_from(growth).normalize() + 0.8 * growth.normalize()) * 0.024;
                let width = reach.cross(stray).normalize() * 0.0046;
                let color = green * (0.06 + along * along) * (1.0 + 0.8 * stray.y)
                    + vec3(0.17, 0.13, 0.016) * light * (0.6 + 0.5 * stray.y) * (0.2 + needle as f32 / 16.0);
                // The twig shades the foot of a needle.
                for (at, shade) in [(foot - width, 0.45), (foot + width, 0.45), (foot + reach, 2.2)] {
                    let corner = self.mesh.vertex(at, Vec3::Y, Vec2::ZERO, (color * shade).extend(NEEDLES));
                    self.mesh.indices.push(corner);
                }
            }
        }
    }

    /// Folded gold foil with five points. The lamps under it light each facet differently.
    fn star(&mut self, centre: Vec3) {
        let corner = |index: u32| {
            let out = Vec2::from_angle(index as f32 * 0.2 * std::f32::consts::PI).perp();
            centre + (out * [0.09, 0.036][index as usize % 2]).extend(0.0)
        };
        for (index, side) in (0..10).flat_map(|index| [(index, 1.0), (index, -1.0)]) {
            let facet = [centre + Vec3::Z * 0.03 * side, corner(index), corner(index + 1)];
            let normal = (facet[1] - facet[0]).cross(facet[2] - facet[0]).normalize() * side;
            let lit = (0.5 + normal.truncate().dot(vec2(-0.6, -0.5))).max(0.05);
            self.mesh.face(&facet, (vec3(1.0, 0.3 + 0.25 * lit, 0.08) * lit * lit).extend(NEEDLES));
        }
    }

    /// `size` is half its width, its height and half its depth. The paper's `w` is from 0 for dots to 1 for stripes.
    fn parcel(&mut self, foot: Vec3, turn: f32, size: Vec3, paper: Vec4) {
        // The print adds too little to the material to change it.
        let paper = paper.with_w(WRAPPING + 0.4 * paper.w);
        let (before, ribbon) = (self.mesh.placement, vec4(0.24, 0.14, 0.04, GLOSSY));
        self.mesh.placement *= Affine3A::from_translation(foot) * Affine3A::from_rotation_y(turn);
        let (half, first) = (size * vec3(1.0, 0.5, 1.0), self.mesh.vertices.len());
        self.bevelled(Vec3::Y * half.y, half, 0.007, paper);
        let to_local = self.mesh.placement.inverse();
        for vertex in &mut self.mesh.vertices[first..] {
            // The print keeps its size on every side.
            let (at, is_top) = (to_local.transform_point3(vertex.position), vertex.normal.y > 0.8);
            // Little light gets down to its foot.
            vertex.paint =
                (paper.truncate() * (0.3 + 0.6 * smoothstep(0.0, 0.8 * size.y, at.y))).extend(paper.w).into();
            (vertex.u, vertex.v) = if is_top { (at.x, at.z) } else { (at.x + at.z, at.y) };
        }
        self.shade(-size.with_y(0.0) * 0.95, size * 0.95, paper);
        for (reach, height) in [(3.0, 0.012), (2.3, 0.012), (2.1, 0.04)] {
            // The last lies on the fleece.
            self.contact(Vec3::Y * height, reach * size.x.max(size.z));
        }
        for band in [size.with_x(0.011), size.with_z(0.011)] {
            self.board(-(band + 0.001).with_y(0.0), band + 0.001, ribbon);
        }
        let first = self.mesh.vertices.len();
        for petal in 0..6 {
            let way = Vec2::from_angle(petal as f32 * 1.05 + turn) * self.random.between(0.75, 1.1);
            let bow = [(0.0, 0.004), (0.03, 0.036), (0.06, 0.03), (0.045, 0.01), (0.0, 0.004)]
                .map(|(out, up)| vec4(way.x * out, size.y + up, way.y * out, 0.0));
            self.mesh.sheet(1, 12, ribbon, &|uv| {
                spline(&bow, uv.y).truncate() + vec3(-way.y, 0.0, way.x) * 0.024 * (uv.x - 0.5)
            });
        }
        // A ribbon lets light through, so its underside is not dark.
        self.mesh.vertices[first..].iter_mut().for_each(|vertex| vertex.normal.y = vertex.normal.y.abs());
        self.mesh.placement = before;
    }
}
