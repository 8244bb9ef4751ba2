//! A village street at blue hour, seen from a window at its end. Built and drawn once; lengths in metres.

mod buildings;
mod land;
mod trees;

use crate::{
    camera::{Camera, Pose},
    data::{
        mesh::Mesh,
        noise::{Random, perlin, smoothstep},
    },
    gpu::{Blend, DEPTH, Depth, Draw, Gpu, GpuMesh, Pass, Program, Texture, shaders, uniforms},
    render::View,
};
use glam::{Affine3A, UVec2, Vec2, Vec3, Vec4, uvec2, vec2, vec3, vec4};

static SKY: Program = Program::new(&shaders::VILLAGE, "corner", "sky").depth(Depth::Test);
static LAND: Program = Program::new(&shaders::VILLAGE, "vertex", "land").depth(Depth::Write);
static SOLID: Program = Program::new(&shaders::VILLAGE, "vertex", "solid").depth(Depth::Write);
static SPRUCE: Program =
    Program::new(&shaders::VILLAGE, "spruce_vertex", "spruce").depth(Depth::Test).blend(Blend::Over);
static GLOW: Program =
    Program::new(&shaders::VILLAGE, "vertex", "glow").depth(Depth::Test).blend(Blend::Over);

/// As in `shaders/world/village.wgsl`: the lamps that light things, and the materials in `paint.w`.
const MAX_LAMPS: usize = 14;
const SNOW: Vec4 = vec4(0.92, 0.92, 0.94, 0.0);
const PLANKS: f32 = 1.0;
const MATTE: f32 = 2.0;
const LIT: f32 = 3.0;
const LAMPLIGHT: Vec3 = vec3(1.0, 0.5, 0.16);

uniforms! {
    struct VillageUniforms {
        lamps: [Vec4; MAX_LAMPS],
    }
}

struct Village {
    solids: Mesh,
    glows: Mesh,
    shadows: Mesh,
    chimneys: Vec<Vec3>,
    /// Foot and height.
    spruces: Vec<(Vec3, f32)>,
    /// Position and power.
    lamps: Vec<Vec4>,
    /// Where things stand on the ground, and their radius.
    footprints: Vec<(Vec2, f32)>,
    random: Random,
}

/// Returns the near chimneys, as `Backdrop::chimneys` holds them.
pub fn draw(gpu: &Gpu, light: &Texture) -> Vec<Vec4> {
    let camera = camera(light.size().x as f32 / light.size().y as f32);
    let mut village = Village {
        solids: Mesh::default(),
        glows: Mesh::default(),
        shadows: Mesh::default(),
        chimneys: Vec::new(),
        spruces: Vec::new(),
        lamps: Vec::new(),
        footprints: Vec::new(),
        random: Random::new(12),
    };
    village.build();
    let lamps = std::array::from_fn(|index| village.lamps.get(index).copied().unwrap_or_default());
    let spruces = village.spruce_cards();
    let meshes = [
        &land::mesh(&camera, &village.footprints),
        &village.solids,
        &spruces,
        &village.glows,
        &village.shadows,
    ];
    let [land, solids, spruces, glows, shadows] = meshes.map(|mesh| GpuMesh::new(gpu, mesh));
    View::without_daylight(camera).bind(gpu);
    Pass::new(gpu, "village", light)
        .depth(&Texture::new(gpu, light.size(), DEPTH))
        .uniforms(&VillageUniforms { lamps })
        .draw(&[
            Draw::Mesh(&SOLID, &solids),
            Draw::Mesh(&LAND, &land),
            Draw::Mesh(&GLOW, &shadows),
            // The land fills the lowest third of any picture.
            Draw::Part(&SKY, [UVec2::ZERO, light.size() * uvec2(20, 13) / 20]),
            Draw::Mesh(&SPRUCE, &spruces),
            Draw::Mesh(&GLOW, &glows),
        ]);
    gpu.start_early();
    village.chimneys.iter().map(|&top| super::backdrop::chimney(&camera, top, 1.0, 1.0)).collect()
}

/// An upright picture looks along the street to the church; a wide one takes in the houses too.
fn camera(aspect: f32) -> Camera {
    let wide = smoothstep(0.5, 1.5, aspect);
    let blend = |tall: f32, broad: f32| tall + (broad - tall) * wide;
    let spread = vec2(aspect.sqrt(), aspect.sqrt().recip()) * blend(0.33, 0.45);
    // A long, low picture looks up less, so that the street stays in it.
    let pitch = blend(0.125, 0.115).min(0.33 * spread.y);
    Camera::new(Pose { eye: vec3(0.0, 4.6, 0.0), yaw: blend(0.075, 0.02), pitch }, spread, 1.5)
}

impl Village {
    fn build(&mut self) {
        // Distance, metres right of the road's middle, and height.
        let lamps = [
            (20.5, 3.6, 4.2),
            (32.0, -3.0, 4.2),
            (46.0, 3.7, 4.2),
            (58.0, -3.9, 4.2),
            (73.0, 3.8, 4.2),
            (88.0, -3.8, 4.2),
        ];
        for (distance, side, height) in lamps {
            self.street_lamp(land::roadside(distance, side), height);
        }
        self.church(land::roadside(112.0, 3.0));
        // Distance, side, turn, half width, wall height and paint.
        let (red, ochre, timber, slate) =
            (vec3(0.24, 0.055, 0.04), vec3(0.5, 0.3, 0.1), vec3(0.14, 0.075, 0.04), vec3(0.12, 0.17, 0.2));
        for (distance, side, turn, half_width, wall, paint) in [
            (40.0, -12.0, 0.85, 3.4, 5.0, red),
            (37.0, 13.0, -0.95, 3.4, 3.2, timber),
            (56.0, -10.5, 0.6, 3.3, 3.4, ochre),
            (55.0, 11.5, -0.75, 3.4, 5.2, red),
            (69.0, -10.5, 0.5, 3.4, 5.2, slate),
            (70.0, 11.0, -0.3, 3.3, 3.4, ochre),
            (86.0, -11.0, 0.25, 3.5, 3.6, red),
            (88.0, 14.0, -0.5, 3.5, 5.2, timber),
            (63.0, -31.5, 0.45, 3.6, 3.4, timber),
            (82.0, -30.0, -0.2, 3.6, 5.0, ochre),
            (66.0, 27.0, -0.8, 3.6, 3.6, slate),
            (106.0, -14.0, 0.4, 3.8, 5.2, ochre),
        ] {
            self.house(
                land::roadside(distance, side),
                turn,
                vec3(half_width, wall, half_width * 1.25),
                paint,
                distance < 60.0,
            );
        }
        // Of the farms up the valley only the lights show, in hamlets.
        for _ in 0..260 {
            let distance = self.random.between(260.0, 1000.0);
            let foot = land::ground(distance * self.random.between(-0.75, 0.75), distance);
            if perlin(foot * 0.007) > 0.05 {
                let light = LAMPLIGHT * (0.7 + 4.0 * self.random.unit().powi(4));
                self.shine(foot + vec3(0.0, 11.0, 9.0), distance * 0.0016, light, false);
            }
        }
        self.garland(land::roadside(46.0, 3.7), land::roadside(50.0, -8.0));
        self.garland(land::roadside(58.0, -3.9), land::roadside(66.0, 8.0));
        self.fence(11.0, 36.0, -5.0);
        self.fence(11.0, 35.0, 5.4);
        self.plant();
        // A walker carries a lantern. Its light is put ahead of them, so that their shadows fall toward the eye.
        let lantern = land::roadside(41.0, 2.15) + Vec3::Y * 0.7;
        self.shine(lantern, 0.1, LAMPLIGHT * 20.0, false);
        self.lamps.push((lantern + vec3(-1.1, 1.75, -1.7)).extend(17.0));
        for (side, height, coat) in [(1.7, 1.8, slate), (0.45, 1.62, red * 1.8), (1.05, 1.05, ochre)] {
            self.figure(land::roadside(41.5, side), height, coat * 0.6);
        }
    }

    fn street_lamp(&mut self, foot: Vec3, height: f32) {
        let iron = vec4(0.07, 0.08, 0.1, MATTE);
        self.solids.placement = Affine3A::from_translation(foot + Vec3::Y * height);
        let post = [
            vec2(0.16, -height - 0.3),
            vec2(0.085, 0.3 - height),
            vec2(0.085, 0.9 - height),
            vec2(0.055, 1.1 - height),
            vec2(0.04, -0.4),
            vec2(0.13, -0.25),
        ];
        self.solids.lathe(Vec3::ZERO, &post, 6, iron);
        self.solids.lathe(Vec3::ZERO, &[vec2(0.11, -0.25), vec2(0.2, 0.2)], 6, (LAMPLIGHT * 2.4).extend(LIT));
        for side in [-1.0, 1.0] {
            self.solids.rod(
                vec3(0.11 * side, -0.25, 0.1),
                vec3(0.2 * side, 0.2, 0.15),
                Vec2::splat(0.025),
                iron,
            );
        }
        self.solids.lathe(Vec3::ZERO, &[vec2(0.32, 0.19), vec2(0.27, 0.27)], 6, iron);
        self.solids.lathe(Vec3::ZERO, &[vec2(0.29, 0.27), vec2(0.2, 0.42), vec2(0.0, 0.5)], 6, SNOW * 0.8);
        self.footprints.push((vec2(foot.x, foot.z), 0.5));
        self.lamps.push((foot + Vec3::Y * (height - 0.1)).extend(16.0));
        // A little toward the eye, so that the glass does not hide it.
        self.shine(foot * 0.98 + Vec3::Y * (height - 0.03), 0.13, vec3(1.0, 0.56, 0.14) * 90.0, false);
        self.shine(foot + vec3(0.0, height, 0.5), 2.1, vec3(0.6, 0.28, 0.045), true);
    }

    /// Someone in a long coat and a cap, who looks up the street.
    fn figure(&mut self, foot: Vec3, height: f32, coat: Vec3) {
        self.solids.placement = Affine3A::from_scale_rotation_translation(
            Vec3::splat(height),
            glam::Quat::from_rotation_z(0.35 * (height - 1.7).max(-0.2)),
            foot,
        );
        let outline =
            [(0.0, 0.27), (0.155, 0.27), (0.1, 0.6), (0.12, 0.78), (0.045, 0.85), (0.068, 0.93), (0.0, 1.02)];
        self.solids.lathe(Vec3::ZERO, &outline.map(Vec2::from), 8, coat.extend(MATTE));
        for x in [-0.055, 0.055] {
            // One foot is lifted. A child reaches up to both sides, and the others swing their arms.
            let hand = if height < 1.3 {
                vec3(6.0 * x, 0.85, 0.0)
            } else {
                vec3(3.0 * x - 0.07 * (height - 1.7).signum(), 0.46, -3.0 * x)
            };
            self.solids.rod(
                vec3(0.7 * x, 0.02 + 1.6 * x, 4.0 * x),
                vec3(x, 0.45, 0.0),
                vec2(0.04, 0.06),
                Vec4::W * MATTE,
            );
            self.solids.rod(vec3(1.7 * x, 0.77, 0.0), hand, vec2(0.045, 0.03), coat.extend(MATTE));
        }
        self.footprints.push((vec2(foot.x, foot.z), 0.5));
        self.cast_shadow([foot - Vec3::Z * 0.4, foot + Vec3::Y * height], 0.17);
    }

    /// A round light; a `halo` is its glow in the cold air.
    fn shine(&mut self, at: Vec3, radius: f32, light: Vec3, halo: bool) {
        self.glows.card(at, Vec2::splat(radius), light.extend(f32::from(halo)));
    }

    /// Lays the shadow of a rod on the snow, from the lamp that is nearest to it. A thicker rod's is darker.
    fn cast_shadow(&mut self, [from, to]: [Vec3; 2], half_width: f32) {
        let lamps = self.lamps.iter().map(|lamp| lamp.truncate());
        let lamp = lamps
            .fold(Vec3::MAX, |best, lamp| if lamp.distance(to) < best.distance(to) { lamp } else { best });
        let fallen = |at: Vec3| lamp + (at - lamp) * lamp.y / (lamp.y - at.y + land::ground(at.x, -at.z).y);
        let (from, to) = (fallen(from), fallen(to));
        let across = (to - from).cross(Vec3::Y).normalize() * half_width * 2.0;
        self.shadows.sheet(
            1,
            8,
            vec4(5.0 * half_width / (0.5 + lamp.distance_squared(to) * 0.001), 0.0, 0.0, -1.0),
            &|uv| {
                let at = from.lerp(to, uv.y) + across * (uv.x * 2.0 - 1.0);
                land::ground(at.x, -at.z) + Vec3::Y * 0.1
            },
        );
    }

    fn garland(&mut self, from: Vec3, to: Vec3) {
        for bulb in 0..=17 {
            let t = bulb as f32 / 17.0;
            let at = from.lerp(to, t) + Vec3::Y * (4.6 + 0.9 * t - 4.4 * t * (1.0 - t));
            let power = self.random.between(4.0, 9.0);
            self.shine(at, 0.12, vec3(1.0, 0.68, 0.22) * power, false);
        }
    }

    fn fence(&mut self, from: f32, to: f32, side: f32) {
        self.solids.placement = Affine3A::IDENTITY;
        let wood = vec4(0.09, 0.06, 0.04, MATTE);
        let mut previous = None;
        for post in 0..=((to - from) / 1.9) as u32 {
            let foot = land::roadside(from + post as f32 * 1.9, side);
            let top = foot + vec3(self.random.between(-0.08, 0.08), self.random.between(0.92, 1.1), 0.0);
            self.solids.rod(foot - Vec3::Y * 0.2, top, Vec2::splat(0.06), wood);
            self.solids.lathe(
                top,
                &[vec2(0.065, -0.02), vec2(0.08, 0.03), vec2(0.0, self.random.between(0.05, 0.17))],
                6,
                SNOW,
            );
            self.cast_shadow([foot, top], 0.09);
            if let Some(previous) = previous.replace(top) {
                for drop in [Vec3::Y * 0.2, Vec3::Y * 0.6] {
                    self.solids.rod(previous - drop, top - drop, Vec2::splat(0.04), wood);
                    self.cast_shadow([previous - drop, top - drop], 0.11);
                    self.solids.rod(
                        previous - drop + Vec3::Y * 0.05,
                        top - drop + Vec3::Y * 0.05,
                        Vec2::splat(0.035),
                        SNOW,
                    );
                }
            }
        }
    }
}
