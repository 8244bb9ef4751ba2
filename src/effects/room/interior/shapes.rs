//! The plain shapes that the room and its things are built from.

use super::Builder;
use crate::data::noise::perlin;
use glam::{Vec2, Vec3, Vec4, vec2, vec3};
use std::f32::consts::{PI, TAU};

/// A point on a box from −1 to 1 with round edges. `squareness` is 2 for a ball.
pub fn rounded_box(uv: Vec2, squareness: f32) -> Vec3 {
    let (round, rise) = (Vec2::from_angle(uv.x * TAU), Vec2::from_angle((uv.y - 0.5) * 0.999 * PI));
    let ball = vec3(-round.y * rise.x, rise.y, -round.x * rise.x);
    ball / ball.abs().powf(squareness).element_sum().powf(squareness.recip())
}

impl Builder {
    /// A flat surface from a corner along two edges, which faces along their cross product.
    pub(super) fn surface(&mut self, corner: Vec3, [along, across]: [Vec3; 2], paint: Vec4) {
        let [columns, rows] =
            [along, across].map(|edge| (edge.length() / self.spacing).ceil().max(1.0) as u32);
        self.mesh.sheet(columns, rows, paint, &|uv| corner + along * uv.x + across * uv.y);
    }

    /// For the floor, on which the shadows of legs fall.
    pub(super) fn finely(&mut self, build: impl FnOnce(&mut Self)) {
        self.spacing /= 1.7;
        build(self);
        self.spacing *= 1.7;
    }

    /// A box that takes shadows and casts none.
    pub(super) fn board(&mut self, a: Vec3, b: Vec3, paint: Vec4) {
        let (centre, half) = (a.midpoint(b), (b - a).abs() / 2.0);
        for normal in [Vec3::X, -Vec3::X, Vec3::Y, -Vec3::Y, Vec3::Z, -Vec3::Z] {
            let up = if normal.y == 0.0 { Vec3::Y } else { Vec3::Z };
            let (along, across) = (half * up.cross(normal), half * up);
            self.surface(centre + half * normal - along - across, [2.0 * along, 2.0 * across], paint);
        }
    }

    /// A box whose edges are rounded to this radius. It casts no shadow.
    pub(super) fn bevelled(&mut self, centre: Vec3, half: Vec3, radius: f32, paint: Vec4) {
        for normal in [Vec3::X, -Vec3::X, Vec3::Y, -Vec3::Y, Vec3::Z, -Vec3::Z] {
            let up = if normal.y == 0.0 { Vec3::Y } else { Vec3::Z };
            self.mesh.sheet(10, 10, paint, &|uv| {
                // Points crowd toward the edges.
                let at = ((uv - 0.5) * PI).map(f32::sin);
                let sharp = half * (normal + up.cross(normal) * at.x + up * at.y);
                let inner = sharp.clamp(radius - half, half - radius);
                centre + inner + (sharp - inner).normalize() * radius
            });
        }
    }

    pub(super) fn solid(&mut self, a: Vec3, b: Vec3, paint: Vec4) {
        self.board(a, b, paint);
        self.shade(a, b, paint);
    }

    /// With so many faces round it, and from pole to pole.
    pub(super) fn ball(&mut self, centre: Vec3, radius: f32, [around, down]: [u32; 2], paint: Vec4) {
        self.mesh.sheet(around, down, paint, &|uv| centre + rounded_box(uv, 2.0) * radius);
    }

    /// A thin ring. `point` takes a point of the unit circle to its place and the ring's thickness there, as a radius.
    pub(super) fn ring(&mut self, paint: Vec4, point: &dyn Fn(Vec2) -> Vec4) {
        let path: [Vec4; 9] = std::array::from_fn(|step| point(Vec2::from_angle(step as f32 * TAU / 8.0)));
        self.mesh.tube(&path, 5, 16, paint);
    }

    /// A random offset of up to `most` along each axis.
    pub(super) fn stray(&mut self, most: f32) -> Vec3 {
        Vec3::from_array([(); 3].map(|()| self.random.between(-most, most)))
    }

    /// Covers what was added since vertex `first` with short hairs, which lie along `lay`.
    pub(super) fn fur(&mut self, first: usize, length: f32, lay: Vec3) {
        let placement = std::mem::take(&mut self.mesh.placement);
        for index in first..self.mesh.vertices.len() {
            let skin = self.mesh.vertices[index];
            for _ in 0..3 {
                let stray = self.stray(0.5);
                let (root, hair) = (
                    skin.position + stray.reject_from(skin.normal) * 0.012,
                    (skin.normal * 0.25 + lay.reject_from(skin.normal) + stray * 0.35) * length,
                );
                let side = hair.cross(skin.normal + stray).normalize_or_zero() * 0.0026;
                let paint =
                    (Vec4::from(skin.paint).truncate() * (1.05 + 0.3 * stray.x)).extend(skin.paint[3]);
                let corners = [root - side, root + side, root + hair]
                    .map(|at| self.mesh.vertex(at, skin.normal, vec2(skin.u, skin.v), paint));
                self.mesh.indices.extend(corners);
            }
        }
        self.mesh.placement = placement;
    }

    /// A box with round, slightly creased corners.
    pub(super) fn cushion(&mut self, centre: Vec3, half: Vec3, paint: Vec4) {
        self.padding(centre, half, 6.0, paint, &|_| 0.0);
    }

    /// `squareness` is 2 for an egg. `dent` is how far its face sinks, as a share of its depth, at a point from −1 to 1.
    pub(super) fn padding(
        &mut self,
        centre: Vec3,
        half: Vec3,
        squareness: f32,
        paint: Vec4,
        dent: &dyn Fn(Vec3) -> f32,
    ) {
        let first = self.mesh.vertices.len();
        let columns =
            if dent(Vec3::Z) == 0.0 { (100.0 * half.max_element()).clamp(12.0, 32.0) as u32 } else { 60 };
        self.mesh.sheet(columns, columns * 3 / 5, paint, &|uv| {
            let boxed = rounded_box(uv, squareness);
            centre
                + boxed
                    * half
                    * (1.0 + 0.025 * perlin(boxed * 2.2 + centre * 9.0) - vec3(0.0, 0.0, dent(boxed)))
        });
        // Little light gets into a dent.
        for vertex in &mut self.mesh.vertices[first..] {
            let at = (self.mesh.placement.inverse().transform_point3(vertex.position) - centre) / half;
            vertex.paint = (paint.truncate() * (1.0 - 0.8 * dent(at).min(0.8))).extend(paint.w).into();
        }
        self.shade(centre - half * 0.84, centre + half * 0.84, paint);
    }
}
