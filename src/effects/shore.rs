//! Spruces, cabins and lamps along the shore of a flooded land, as far as one viewpoint sees it.

use super::{spruce, terrain::Land};
use crate::data::{
    mesh::Mesh,
    noise::{Random, layered, perlin, smoothstep},
};
use glam::{Affine3A, Quat, Vec2, Vec3, Vec3Swizzles, Vec4, vec2, vec3, vec4};
use std::f32::consts::{PI, TAU};

/// Colours; `w` is 1 for what shines.
const NEEDLES: Vec4 = vec4(0.03, 0.05, 0.05, 0.0);
const FROSTED: Vec4 = vec4(0.14, 0.16, 0.17, 0.0);
const WALLS: [Vec4; 3] =
    [vec4(0.12, 0.05, 0.035, 0.0), vec4(0.2, 0.08, 0.03, 0.0), vec4(0.7, 0.3, 0.08, 0.0)];
const REEDS: Vec4 = vec4(0.42, 0.16, 0.07, 0.0);
const TIMBER: Vec4 = vec4(0.06, 0.04, 0.03, 0.0);
const ROOF: Vec4 = vec4(1.7, 1.6, 1.5, 0.0);
const WINDOW: Vec4 = vec4(5.0, 2.2, 0.35, 1.0);
/// In the land's units. Both are far larger than life, so that they read from across the lake.
const TREE_HEIGHT: f32 = 0.0105;
const CABIN_SIZE: f32 = 0.004;
/// Radians right of north, and the way inland: a hamlet under the summit, and a few on their own.
const CABINS: [(f32, f32); 13] = [
    (-0.41, 0.012),
    (-0.18, 0.01),
    (-0.09, 0.008),
    (-0.05, 0.02),
    (-0.015, 0.005),
    (0.03, 0.012),
    (0.06, 0.008),
    (0.085, 0.024),
    (0.115, 0.006),
    (0.14, 0.03),
    (0.17, 0.01),
    (0.4, 0.012),
    (0.55, 0.015),
];
const CHAPEL: usize = 5;
/// The islet's place from the eye, and its half width, height and half length.
const ISLET: (Vec2, Vec3) = (vec2(0.033, -0.115), vec3(0.024, 0.0016, 0.012));

/// The same for the shore under the window, on which the near spruces stand.
const NEAR_BANKS: [(Vec2, Vec3); 2] =
    [(vec2(0.033, -0.04), vec3(0.02, 0.0011, 0.011)), (vec2(-0.026, -0.041), vec3(0.022, 0.0012, 0.012))];

/// From the islet's middle. `shore` in `shaders/world/terrain.wgsl` has its lamps' places.
const CABIN_ON_ISLET: Vec2 = vec2(-0.0088, 0.0024);

pub struct Shore {
    pub mesh: Mesh,
    /// The place of each and its size; then the strength of its lantern; then the top of its
    /// cabin's chimney. The islet's lamp is the last.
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
            let (bearing, by) = (random.between(-0.9, 0.9), 0.04 * random.unit().powi(2));
            let is_clearing =
                CABINS.iter().any(|cabin| by < cabin.1 + 0.01 && (cabin.0 - bearing).abs() < 0.022);
            let foot = inland(bearing, by)
                .filter(|foot| !is_clearing && foot.y < 0.02 && perlin(*foot * 24.0) > 12.0 * foot.y - 0.16);
            if let Some(foot) = foot {
                let height = TREE_HEIGHT * random.between(0.4, 0.85);
                spruce::add(
                    &mut shore.mesh,
                    foot - Vec3::Y * 0.1 * height,
                    vec2(random.between(0.12, 0.29), 1.0) * height,
                    14,
                    [NEEDLES, FROSTED],
                    &mut random,
                );
            }
        }
        shore.add_forest(land, eye, &mut random);
        for (index, (bearing, by)) in CABINS.into_iter().enumerate() {
            if let Some(foot) = inland(bearing, by) {
                shore.add_cabin(
                    foot,
                    random.between(-0.9, 0.9) - bearing,
                    CABIN_SIZE * random.between(0.65, 1.2) * (foot.xz().distance(eye) / 0.42).min(1.0),
                    index,
                );
            }
        }
        // The rest of the village is too small to show but as points of light.
        for lamp in 0..330 {
            let (bearing, by) =
                (random.between(-0.14, 0.16) + random.between(-0.14, 0.16), 0.09 * random.unit().powi(3));
            if let Some(foot) = inland(bearing, by) {
                shore.mesh.placement = Affine3A::from_translation(foot + Vec3::Y * 0.0012);
                let light = WINDOW * Vec3::splat(random.between(0.4, 2.2)).extend(1.0);
                let half = Vec2::splat(random.between(0.00025, 0.0004));
                // Few are lit, and none up the slope, where no house would show under it.
                if lamp % 3 == 0 && by < 0.03 {
                    shore.mesh.card(Vec3::ZERO, half, light);
                }
            }
        }
        shore.add_islet(eye + ISLET.0, &mut random);
        for (centre, size) in NEAR_BANKS {
            let ground = |uv: Vec2| mound(eye + centre, size, uv);
            shore.add_drifts(&ground);
            shore.add_rocks_and_reeds(&ground, &mut random);
        }
        shore
    }

    /// On the slopes behind the shore, where a spruce is one triangle. It thins out with height, and is left out behind
    /// a ridge.
    fn add_forest(&mut self, land: &Land, eye: Vec2, random: &mut Random) {
        for _ in 0..60_000 {
            let way = -Vec2::from_angle(random.between(-0.75, 0.75)).perp();
            let at = eye + way * random.between(0.25, 0.62);
            let foot = vec3(at.x, land.height(at), at.y);
            let grows = foot.y > 0.004 && foot.y + 0.02 * random.unit() < 0.04 + 0.08 * perlin(foot * 21.0);
            let is_over = |share: f32| land.height(eye.lerp(at, share)) < (foot.y + TREE_HEIGHT) * share;
            if grows && (10..20).all(|step| is_over(step as f32 / 20.0)) {
                let height = TREE_HEIGHT * random.between(0.28, 0.5);
                let across = vec3(-way.y, 0.0, way.x) * 0.2 * height;
                let root = foot - Vec3::Y * 0.1 * height;
                let paint = NEEDLES.lerp(FROSTED, random.unit());
                self.mesh.face(&[root - across, root + across, root + Vec3::Y * height], paint);
            }
        }
    }

    /// It lies half way across, with a house among its trees, so that the far shore has something near to stand behind.
    fn add_islet(&mut self, centre: Vec2, random: &mut Random) {
        let ground = |uv: Vec2| mound(centre, ISLET.1, uv);
        let cabin = (centre + CABIN_ON_ISLET).extend(0.0012).xzy();
        self.add_drifts(&ground);
        for tree in 0..20 {
            // They stand in a row behind the cabin, with young ones between and toward the ends.
            let along = tree as f32 / 19.0;
            let foot = ground(vec2(0.54 + 0.5 * along, random.between(0.4, 0.8))) - Vec3::Y * 0.001;
            let grown = (tree as f32 * 0.618).fract().powi(2) * (1.0 - 1.3 * (along - 0.35).abs());
            let height = TREE_HEIGHT * (0.55 + 1.5 * grown);
            spruce::add_laden(
                &mut self.mesh,
                foot,
                vec2(random.between(0.18, 0.27), 1.0) * height,
                [44, 4],
                [NEEDLES, ROOF * 0.55],
                random,
            );
        }
        self.add_cabin(cabin, 0.3, 0.0042, 6);
        self.add_porch_and_jetty();
        self.add_boulders(&ground, random);
    }

    /// Along the edge of a near `mound`.
    fn add_rocks_and_reeds(&mut self, ground: &dyn Fn(Vec2) -> Vec3, random: &mut Random) {
        for _ in 0..100 {
            let foot = ground(vec2(random.unit(), random.between(0.92, 1.02))).max(Vec3::MIN.with_y(0.0));
            let size = 0.00014 + 0.0005 * random.unit().powi(4);
            let first = self.mesh.vertices.len();
            // Most are only a few pixels wide.
            let rows = if size > 0.0003 { 6 } else { 3 };
            self.mesh.sheet(2 * rows, rows, Vec4::ZERO, &|uv| {
                let (round, rise) =
                    (Vec2::from_angle(uv.x * TAU), Vec2::from_angle((uv.y * 0.62 - 0.121) * PI));
                let ball = vec3(-round.y * rise.x, rise.y, -round.x * rise.x);
                foot + ball * vec3(1.4, 0.95, 1.2) * size * (1.0 + 0.5 * perlin(ball * 1.3 + foot * 9e3))
            });
            // Snow lies on what faces up.
            for vertex in &mut self.mesh.vertices[first..] {
                let cover = smoothstep(0.35, 0.6, vertex.normal.y + 0.5 * perlin(vertex.position * 4e3));
                vertex.paint = FROSTED.lerp(ROOF * 0.75, cover).into();
            }
        }
        for _ in 0..900 {
            let foot = ground(vec2(random.unit(), random.between(0.8, 1.0)));
            let thickness = perlin(foot * 260.0) - 0.12;
            if thickness > 0.0 {
                for _ in 0..6 {
                    let height = random.between(0.0006, 0.0014 + 0.003 * thickness);
                    let tip = foot + vec3(random.between(-0.2, 0.45), 1.0, 0.0) * height;
                    let across = Vec3::X * 0.000022;
                    self.mesh.face(&[foot - across, foot + across, tip], REEDS);
                }
            }
        }
    }

    /// The snow on a `mound`.
    fn add_drifts(&mut self, ground: &dyn Fn(Vec2) -> Vec3) {
        self.mesh.placement = Affine3A::IDENTITY;
        self.mesh.sheet(120, 12, ROOF * 0.8, &|uv| {
            ground(uv) + Vec3::Y * 0.0012 * (1.0 - uv.y.powi(6)) * layered(perlin, ground(uv) * 300.0, 2, 0.6)
        });
    }

    /// They stand out of the snow along the islet's near edge.
    fn add_boulders(&mut self, ground: &dyn Fn(Vec2) -> Vec3, random: &mut Random) {
        for _ in 0..190 {
            let (foot, size) = (
                ground(vec2(random.between(-0.05, 0.55), random.between(0.95, 1.02))),
                0.00018 + 0.00055 * random.unit().powi(3),
            );
            let lean = random.between(-0.4, 0.4);
            self.mesh.placement = Affine3A::from_translation(foot)
                * Affine3A::from_rotation_z(lean)
                * Affine3A::from_rotation_y(9.0 * lean);
            self.mesh.lathe(
                Vec3::ZERO,
                &[vec2(1.3, -0.8), vec2(1.4, 0.1), vec2(1.15, 0.6)].map(|at| at * size),
                7,
                FROSTED.lerp(ROOF, 0.12),
            );
            self.mesh.lathe(
                Vec3::ZERO,
                &[vec2(1.3, 0.45), vec2(1.1, 0.95), vec2(0.6, 1.3), vec2(0.0, 1.4)].map(|at| at * size),
                7,
                ROOF * 0.9,
            );
        }
        self.mesh.placement = Affine3A::IDENTITY;
    }

    /// For the cabin that was added last.
    fn add_porch_and_jetty(&mut self) {
        let mesh = &mut self.mesh;
        mesh.cuboid(vec3(-0.75, 0.05, 0.9), vec3(0.75, 0.12, 1.4), TIMBER);
        mesh.cuboid(vec3(-0.75, 0.12, 1.36), vec3(0.75, 0.15, 1.42), ROOF * 0.8);
        mesh.cuboid(vec3(-4.3, -0.09, 0.6), vec3(-1.0, 0.0, 1.2), ROOF * 0.9);
        mesh.cuboid(vec3(-4.3, -0.15, 0.6), vec3(-1.0, -0.09, 1.21), TIMBER * 2.0);
        for post in 0..12 {
            let [rail, pile] = [
                vec3(0.13 * post as f32 - 0.72, 0.1, 1.38),
                vec3(-2.2 - 0.4 * (post / 2) as f32, -0.4, 0.57 + 0.66 * (post % 2) as f32),
            ];
            mesh.rod(rail, rail + Vec3::Y * 0.18, Vec2::splat(0.014), TIMBER);
            mesh.rod(pile, pile + Vec3::Y * 0.42, Vec2::splat(0.022), TIMBER * 2.0);
        }
        mesh.rod(vec3(-0.74, 0.29, 1.38), vec3(0.74, 0.29, 1.38), Vec2::splat(0.018), ROOF * 0.8);
        // Small lamps hang under the gable's roof, and a lantern stands at the jetty's end.
        for bulb in -7..=7_i8 {
            let x = 0.11 * f32::from(bulb);
            mesh.card(vec3(x, 1.12 - 0.85 * x.abs(), 1.08), Vec2::splat(0.016), WINDOW);
        }
        let (top, size) = (vec3(-4.2, 0.62, 1.2), mesh.placement.x_axis.length());
        mesh.rod(top.with_y(0.0), top, Vec2::splat(0.018), TIMBER);
        let lantern = [mesh.placement.transform_point3(top).extend(0.5 * size), Vec4::X, Vec4::ZERO];
        self.lamps.insert(0, lantern);
    }

    /// Its gable faces the lake. By its `index` it is a chapel, or has a second floor or a shed.
    fn add_cabin(&mut self, foot: Vec3, turn: f32, size: f32, index: usize) {
        let (mesh, wall) = (&mut self.mesh, WALLS[index % WALLS.len()]);
        let placement =
            Affine3A::from_scale_rotation_translation(Vec3::splat(size), Quat::from_rotation_y(turn), foot);
        let floors = 1 + u8::from(index % 3 == 1);
        let eaves = 0.15 + 0.55 * f32::from(floors);
        mesh.placement = placement;
        add_house(mesh, Vec3::ZERO, vec3(0.62, eaves, 0.9), wall);
        mesh.cuboid(vec3(0.2, eaves, -0.1), vec3(0.38, eaves + 1.0, 0.1), TIMBER);
        mesh.card(vec3(0.0, eaves + 0.16, 0.91), vec2(0.07, 0.08), WINDOW * vec4(0.4, 0.4, 0.4, 1.0));
        if index.is_multiple_of(2) {
            add_house(mesh, vec3(0.95, 0.0, -0.1), vec3(0.38, 0.4, 0.55), TIMBER * 3.0);
        }
        if index == CHAPEL {
            mesh.cuboid(vec3(-1.15, -0.6, 0.3), vec3(-0.62, 1.9, 0.85), vec4(2.0, 1.5, 1.0, 0.0));
            mesh.lathe(
                vec3(-0.885, 1.9, 0.575),
                &[vec2(0.42, 0.0), vec2(0.16, 0.4), vec2(0.0, 1.4)],
                6,
                TIMBER,
            );
            mesh.card(vec3(-0.885, 1.55, 0.86), vec2(0.07, 0.13), WINDOW);
        }
        // Windows, on the gable and on the side that faces the eye.
        for (quarter, reach) in [(0.0, 0.91), (-turn.signum(), 0.63)] {
            mesh.placement = placement * Affine3A::from_rotation_y(quarter * std::f32::consts::FRAC_PI_2);
            for (floor, x) in (0..floors).flat_map(|floor| [(floor, -0.3), (floor, 0.3)]) {
                let centre = vec3(x, 0.42 + 0.52 * f32::from(floor), reach);
                mesh.card(centre, vec2(0.135, 0.15), vec4(0.3, 0.16, 0.06, 1.0));
                for pane in
                    [vec3(-1.0, -1.0, 0.1), vec3(1.0, -1.0, 0.1), vec3(-1.0, 1.0, 0.1), vec3(1.0, 1.0, 0.1)]
                {
                    mesh.card(centre + pane * vec3(0.058, 0.066, 0.1), vec2(0.043, 0.052), WINDOW);
                }
            }
        }
        mesh.placement = placement;
        let lantern = [1.0, 0.3, 0.45, 0.3][index % 4];
        let chimney = placement.transform_point3(vec3(0.29, eaves + 1.0, 0.0));
        let place = vec3(-0.02, 0.62, 1.05);
        self.lamps.push([
            placement.transform_point3(place).extend(size),
            Vec4::X * lantern,
            chimney.extend(0.0),
        ]);
    }
}

/// A point of a low, ragged hill on the ice. `uv` is the share of the way round it, and of the way out.
fn mound(centre: Vec2, size: Vec3, uv: Vec2) -> Vec3 {
    let round = Vec2::from_angle(uv.x * TAU);
    let at = round
        * uv.y
        * (1.0 + 0.4 * perlin(round.extend(0.5) * 1.7) + 0.16 * uv.y * perlin(round.extend(0.5) * 7.0));
    vec3(centre.x, 0.0, centre.y) + vec3(at.x, 1.0 - uv.y.powi(3), at.y) * size
}

/// `size` is half its width, the height of its eaves and half its length.
fn add_house(mesh: &mut Mesh, foot: Vec3, size: Vec3, wall: Vec4) {
    let ridge = size.y + 0.85 * size.x;
    mesh.cuboid(foot - size.with_y(0.6), foot + size, wall);
    mesh.face(&[vec3(-size.x, size.y, size.z), size, vec3(0.0, ridge, size.z)].map(|at| foot + at), wall);
    let eaves = vec2(1.3 * size.x, size.z + 0.16);
    for side in [1.0, -1.0] {
        let (top, low) =
            (foot + vec3(0.0, ridge, eaves.y), foot + vec3(side * eaves.x, ridge - 0.85 * eaves.x, eaves.y));
        let (board, back) = (Vec3::Y * 0.07, Vec3::Z * 2.0 * eaves.y);
        mesh.face(&[top, low, low - board, top - board], TIMBER);
        mesh.face(&[top, low, low - back, top - back], TIMBER);
    }
    // A quilt of snow, whose points crowd toward the rim, where it rounds off.
    mesh.sheet(12, 8, ROOF * 0.8, &|uv| {
        let across = ((uv * 2.0 - 1.0) * std::f32::consts::FRAC_PI_2).map(f32::sin);
        let rounded = (1.0 - across.abs().powf(10.0)).max(Vec2::ZERO).element_product().sqrt();
        let at = across * (eaves + 0.03);
        let depth = (0.38 + 0.2 * perlin(at.extend(0.5) * 3.0)) * rounded;
        foot + vec3(at.x, ridge - 0.85 * (at.x * at.x + 0.01 * rounded).sqrt() + depth, -at.y)
    });
}

#[test]
fn the_shaders_have_the_islet_and_its_lamps_where_they_are_built() {
    let constant = |shader: &str, name: &str| -> Vec<f32> {
        let line = shader.lines().find(|line| line.starts_with(&format!("const {name} "))).unwrap();
        line.split(['(', ',', ')']).filter_map(|number| number.trim().parse().ok()).collect()
    };
    let mut shore = Shore { mesh: Mesh::default(), lamps: Vec::new() };
    shore.add_islet(ISLET.0, &mut Random::new(1));
    // The cabin's light stands a little before its wall, so that it falls on it.
    for (name, lamp, within) in [("JETTY_LAMP", 0, 0.0005), ("CABIN_LAMP", 1, 0.003)] {
        let lit_from = Vec3::from_slice(&constant(include_str!("../../shaders/world/terrain.wgsl"), name));
        assert!(lit_from.distance(shore.lamps[lamp][0].truncate()) < within, "{name}");
    }
    let islet = constant(include_str!("../../shaders/world/valley.wgsl"), "ISLET");
    assert_eq!(islet, [ISLET.0.x, ISLET.0.y, ISLET.1.x, ISLET.1.z]);
}
