//! Spruces, cabins and lamps along the shore of a flooded land, as far as one viewpoint sees it.

use super::{spruce, terrain::Land};
use crate::{
    mesh::Mesh,
    noise::{Random, perlin},
};
use glam::{Affine3A, Quat, Vec2, Vec3, Vec4, vec3, vec4};

/// Colours; `w` is 1 for what shines.
const NEEDLES: Vec4 = vec4(0.03, 0.05, 0.05, 0.0);
const WALL: Vec4 = vec4(0.1, 0.035, 0.02, 0.0);
const ROOF: Vec4 = vec4(1.1, 1.1, 1.1, 0.0);
const WINDOW: Vec4 = vec4(5.0, 2.1, 0.5, 1.0);
/// In the land's units. Both are far larger than life, so that they read from across the lake.
const TREE_HEIGHT: f32 = 0.0105;
const CABIN_SIZE: f32 = 0.0044;
/// Radians right of north.
const CABINS: [f32; 11] = [-0.43, -0.39, -0.2, 0.035, 0.075, 0.1, 0.135, 0.2, 0.36, 0.52, 0.57];

pub struct Shore {
    pub mesh: Mesh,
    /// The place of each, and its size.
    pub lamps: Vec<[Vec4; 3]>,
}

impl Shore {
    pub fn new(land: &Land, eye: Vec2) -> Self {
        let (mut shore, mut random) = (Self { mesh: Mesh::default(), lamps: Vec::new() }, Random::new(9));
        let inland = |bearing: f32, by: f32| {
            let way = -Vec2::from_angle(bearing).perp();
            let water =
                (20..500).map(|step| step as f32 * 0.002).find(|&far| land.height(eye + way * far) > 0.0)?;
            let at = eye + way * (water + by);
            Some(vec3(at.x, land.height(at), at.y)).filter(|foot| foot.y > 0.0)
        };
        for _ in 0..1500 {
            let (bearing, by) = (random.between(-0.9, 0.9), 0.1 * random.unit().powi(2));
            let is_clearing = by < 0.022 && CABINS.iter().any(|cabin| (cabin - bearing).abs() < 0.022);
            let foot = inland(bearing, by)
                .filter(|foot| !is_clearing && foot.y < 0.02 && perlin(*foot * 24.0) > 12.0 * foot.y - 0.16);
            if let Some(foot) = foot {
                let height = TREE_HEIGHT * random.between(0.5, 1.15);
                spruce::add(&mut shore.mesh, foot - Vec3::Y * 0.1 * height, height, 30, NEEDLES, &mut random);
            }
        }
        for bearing in CABINS {
            if let Some(foot) = inland(bearing, random.between(0.006, 0.02)) {
                shore.add_cabin(
                    foot,
                    random.between(-0.6, 0.6) - bearing,
                    CABIN_SIZE * random.between(0.8, 1.15),
                );
            }
        }
        shore
    }

    fn add_cabin(&mut self, foot: Vec3, turn: f32, size: f32) {
        let mesh = &mut self.mesh;
        mesh.placement =
            Affine3A::from_scale_rotation_translation(Vec3::splat(size), Quat::from_rotation_y(turn), foot);
        mesh.cuboid(vec3(-0.8, -0.6, -0.6), vec3(0.8, 0.7, 0.6), WALL);
        for side in [1.0, -1.0] {
            let at = |x: f32, y, z: f32| vec3(x * side, y, z * side);
            mesh.face(
                &[at(-0.95, 0.62, 0.75), at(0.95, 0.62, 0.75), at(0.95, 1.3, 0.0), at(-0.95, 1.3, 0.0)],
                ROOF,
            );
            mesh.face(&[at(0.8, 0.7, 0.6), at(0.8, 0.7, -0.6), at(0.8, 1.25, 0.0)], WALL);
        }
        mesh.card(vec3(-0.25, 0.33, 0.62), Vec2::new(0.22, 0.16), WINDOW);
        self.lamps.push([
            mesh.placement.transform_point3(vec3(-0.25, 0.33, 0.62)).extend(size),
            Vec4::ZERO,
            Vec4::ZERO,
        ]);
    }
}
