//! Walls of field stones in mortar. Lengths are in metres.

use super::{Builder, STONE, shapes::rounded_box};
use crate::data::noise::{perlin, smoothstep};
use glam::{Affine3A, Vec2, Vec3, vec2, vec3};
use std::f32::consts::{FRAC_PI_2, TAU};

const MORTAR: Vec3 = vec3(0.05, 0.045, 0.04);
/// Half the width of a joint.
const JOINT: f32 = 0.005;
/// How far the mortar lies behind the faces of the stones.
const RECESS: f32 = 0.022;
/// A stone's side, from the mortar to its middle: shares of its radius, and of its height.
const PROFILE: [Vec2; 6] =
    [vec2(1.0, -0.2), vec2(0.95, 0.45), vec2(0.82, 0.8), vec2(0.6, 0.98), vec2(0.32, 1.04), vec2(0.01, 1.05)];
/// Stones lie flat, so a distance counts this much more upward than along.
const FLATNESS: Vec2 = vec2(1.0, 1.9);

/// How far a stone reaches along `way` from its centre: to where another's is nearer, or to the wall's edge. The blend of
/// those limits rounds its corners.
fn reach(centre: Vec2, way: Vec2, centres: &[Vec2], size: Vec2) -> f32 {
    let edges = [(-centre, Vec2::X), (-centre, Vec2::Y), (size - centre, Vec2::X), (size - centre, Vec2::Y)]
        .map(|(corner, axis)| way.dot(axis) / corner.dot(axis));
    let others = centres.iter().filter(|&&other| other != centre).map(|&other| {
        let apart = (other - centre) * FLATNESS;
        2.0 * (way * FLATNESS).dot(apart) / apart.length_squared()
    });
    let nearnesses = others.chain(edges).map(|nearness| (0.05 * nearness.max(0.0)).powi(12));
    0.05 / nearnesses.sum::<f32>().powf(1.0 / 12.0)
}

impl Builder {
    /// A pier between two corners, with stones on its front and its sides. `soot` darkens those near a point.
    pub(super) fn masonry(&mut self, low: Vec3, high: Vec3, soot: Vec3) {
        let (upright, size) = (self.mesh.placement, high - low);
        let soot = upright.transform_point3(soot);
        self.solid(low + Vec3::X * RECESS, high - vec3(RECESS, 0.0, RECESS), MORTAR.extend(STONE));
        for (corner, turn, width) in [
            (low.with_z(high.z), 0.0, size.x),
            (low, -FRAC_PI_2, size.z),
            (high.with_y(low.y), FRAC_PI_2, size.z),
        ] {
            self.mesh.placement =
                upright * Affine3A::from_translation(corner) * Affine3A::from_rotation_y(turn);
            // A very high chimney has larger stones, so that their number has a limit.
            self.stones(vec2(width, size.y), (size.y / 16.0).max(0.115), soot);
        }
        self.mesh.placement = upright;
    }

    /// A row of thick slabs on the floor, between two corners. Their edges are worn round and chipped.
    pub(super) fn slabs(&mut self, low: Vec3, high: Vec3, count: u32) {
        let half = (high - low) / vec3(2.0 * count as f32, 2.0, 2.0);
        self.shade(low, high - Vec3::Y * 0.01, MORTAR.extend(STONE));
        for slab in 0..count {
            let centre = low + half * vec3(2.0 * slab as f32 + 1.0, 1.0, 1.0) + self.stray(0.005);
            let paint = (vec3(0.028, 0.028, 0.03) * self.random.between(0.7, 1.3)).extend(STONE);
            self.mesh.sheet(56, 28, paint, &|uv| {
                let at = rounded_box(uv, 12.0) * half;
                let chips = perlin((centre + at) * 21.0) + 0.5 * perlin((centre + at) * 50.0);
                centre + at * (1.0 + vec3(0.035, 0.07, 0.035) * chips)
            });
            self.contact(centre.with_y(0.008), 1.45 * half.max_element());
        }
    }

    /// They cover a rectangle that faces +z, in rough courses of this height.
    fn stones(&mut self, size: Vec2, course: f32, soot: Vec3) {
        let (rows, mut centres) = ((size.y / course).round().max(1.0), Vec::new());
        for row in 0..rows as u32 {
            let count = (size.x / course * self.random.between(0.33, 0.7)).round().max(1.0);
            for column in 0..count as u32 {
                let place = vec2(column as f32, row as f32) + 0.5 + self.stray(0.4).truncate();
                centres.push(place / vec2(count, rows) * size);
            }
        }
        for &centre in &centres {
            let place = self.mesh.placement.transform_point3(centre.extend(0.0));
            // Smoke has darkened those over the fire, and those under the ceiling.
            let sooty = (-place.distance_squared(soot) * 9.0).exp();
            let color = vec3(0.27, 0.19, 0.12).lerp(vec3(0.12, 0.145, 0.175), self.random.unit())
                * (self.random.between(0.4, 1.35)
                    * (1.0 - 0.8 * sooty)
                    * (1.0 - 0.6 * smoothstep(0.5, 1.6, place.y - soot.y)));
            let outline: [Vec2; 23] = std::array::from_fn(|step| {
                let way = (Vec2::from_angle(-(step as f32) / 22.0 * TAU) / FLATNESS).normalize();
                way * (reach(centre, way, &centres, size) - JOINT)
            });
            self.stone(centre, &outline, color);
        }
    }

    /// `outline` runs clockwise round `centre`, and ends where it starts.
    fn stone(&mut self, centre: Vec2, outline: &[Vec2], color: Vec3) {
        let (first, around) = (self.mesh.vertices.len(), outline.len() as u32 - 1);
        let (seed, slant, height) =
            (self.stray(9.0), self.stray(0.15), RECESS * self.random.between(1.1, 3.2));
        self.mesh.sheet(around, 5, color.extend(STONE), &|uv| {
            let ring = PROFILE[(uv.y * 5.0).round() as usize];
            let at = outline[((1.0 - uv.x) * around as f32).round() as usize] * ring.x;
            let noise = |fineness: f32| perlin(at.extend(0.0) * fineness + seed);
            let face = height + at.dot(slant.truncate()) - 0.028 * noise(13.0).abs() + 0.008 * noise(37.0);
            (centre + at * (1.0 + 0.05 * noise(30.0))).extend(ring.y * face.max(0.013) - RECESS)
        });
        // Little light gets into a joint.
        for vertex in &mut self.mesh.vertices[first..] {
            // The lamps on the shelf and the fire light it from below.
            let shade = (0.25 + 1.7 * vertex.v).min(1.0) * (1.0 - 0.6 * vertex.normal.y);
            vertex.paint = (color * shade).extend(STONE).into();
        }
    }
}

#[test]
fn stones_keep_out_of_each_other_and_inside_their_wall() {
    let (centres, size) = ([vec2(0.1, 0.1), vec2(0.4, 0.1)], vec2(0.5, 0.2));
    let reaches = |way| reach(centres[0], way, &centres, size);
    assert!((0.13..=0.1501).contains(&reaches(Vec2::X)), "{}", reaches(Vec2::X));
    assert!([Vec2::NEG_X, Vec2::Y, Vec2::NEG_Y].iter().all(|&way| (0.09..=0.1001).contains(&reaches(way))));
}
