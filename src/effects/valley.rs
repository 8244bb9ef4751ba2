//! A land round a frozen lake, with lamps on its shore, from one viewpoint: a still picture of packed light
//! with a distance buffer.

use super::{
    backdrop,
    dragon::Fire,
    grain,
    ice::{IceUniforms, Inside, Lake, LakeView, Material, Strikes},
    near_trees,
    shore::Shore,
    terrain::{Aspect, Land, Look, Order, Source, Terrain, TerrainInputs, order},
};
use crate::{
    camera::{Camera, Pose},
    data::{
        jobs::{Jobs, Ticket, Work},
        mesh::Mesh,
        saving,
    },
    gpu::{Blend, Draw, Gpu, GpuMesh, Instances, Pass, Program, RGBA8, Raster, Texture, shaders, uniforms},
    render::{View, viewport::Quality},
};
use glam::{DVec2, Vec2, Vec3, Vec3Swizzles, Vec4, vec2, vec3};

pub const BUILD: Work = Work { name: "valley", run: build };

static LAKE: Program = Program::new(&shaders::VALLEY, "corner", "lake");
static LAMP: Program = Program::new(&shaders::VALLEY, "lamp_corner", "lamp").blend(Blend::ScreenAndMax);
static STREAK: Program = Program::new(&shaders::VALLEY, "streak_corner", "lamp").blend(Blend::ScreenAndMax);
static IMAGES: Program = Program::new(&shaders::REFLECTIONS, "corner", "images").blend(Blend::OverColor);

/// In the land's units, with the ice at a height of 0.
pub const EYE: Vec3 = vec3(-0.02, 0.009, 0.6);
const LAKE_CENTRE: Vec2 = vec2(0.0, 0.45);
const LAKE_RADII: Vec2 = vec2(0.16, 0.27);
/// The ice has units of its own, in which the eye is about as far from it as in the ice scene.
const ICE_UNITS: f32 = 30.0;
const METRES_PER_ICE_UNIT: f64 = 4.0;

uniforms! {
    struct ValleyUniforms {
        ice: IceUniforms,
        eye: Vec3,
        ice_units: f32,
        valley_fog: f32,
        haze: f32,
        padding: Vec2,
    }
}

pub struct Valley {
    land: Land,
    shore: Shore,
    pub near_trees: Mesh,
}

fn build(input: &[u8]) -> Vec<u8> {
    let land = order::build(input);
    let shore = Shore::new(&land, EYE.xz());
    let (lamps, near_trees) = (bytemuck::cast_slice(&shore.lamps), near_trees::mesh().to_bytes());
    saving::join(&[&shore.mesh.to_bytes(), lamps, &near_trees, &order::write(&land)])
}

impl Valley {
    pub fn order(source: Source) -> Order {
        Order { source, relief: 1.0, lake: Some([LAKE_CENTRE, LAKE_RADII]) }
    }

    pub fn start(order: &Order, jobs: &Jobs) -> Ticket {
        jobs.start(BUILD, order.input())
    }

    /// Takes that job's result.
    pub fn read(bytes: &[u8]) -> Self {
        let [mesh, lamps, near_trees, land] = saving::split(bytes);
        let shore = Shore { mesh: Mesh::from_bytes(mesh), lamps: saving::read_plain(lamps) };
        Self { shore, near_trees: Mesh::from_bytes(near_trees), land: Order::read(land) }
    }

    /// As `Land::stand_in`, with one card and one lamp for a shore.
    pub fn stand_in() -> Self {
        let mut shore = Shore { mesh: Mesh::default(), lamps: vec![[Vec4::splat(0.01); 3]] };
        shore.mesh.card(Vec3::ZERO, Vec2::splat(0.05), Vec4::ZERO);
        Self { near_trees: shore.mesh.clone(), shore, land: Land::stand_in() }
    }

    /// The islet's, as `Backdrop::chimneys` holds it.
    pub fn chimney(&self, camera: &Camera, strength: f32) -> Option<Vec4> {
        self.shore
            .lamps
            .last()
            .map(|[lamp, _, top]| backdrop::chimney(camera, top.truncate(), lamp.w / 3.5, strength))
    }

    pub fn upload(&self, gpu: &Gpu) -> GpuValley {
        GpuValley {
            terrain: Terrain::new(gpu, &self.land),
            shore: GpuMesh::new(gpu, &self.shore.mesh),
            lamps: Instances::new(gpu, &self.shore.lamps),
            grain: grain::tile(gpu),
        }
    }
}

/// Lays what moves over the lake in `target`. The sources are the lake's matte, the valley without and with the dragon,
/// and the fog.
pub fn draw_reflections(gpu: &Gpu, sources: [&Texture; 4], fire: &Fire, target: &Texture) {
    Pass::new(gpu, "reflections", target)
        .keep(true)
        .uniforms(fire.uniforms())
        .textures(&sources)
        .draw(&[Draw::Triangles(&IMAGES, 2)]);
}

pub struct GpuValley {
    terrain: Terrain,
    shore: GpuMesh,
    lamps: Instances,
    pub grain: Texture,
}

impl GpuValley {
    /// `view` must be bound, and its camera stand at `EYE`.
    pub fn draw(
        &mut self,
        gpu: &Gpu,
        view: &View,
        (valley, look, ice): (&Valley, Look, Material),
        quality: Quality,
        [target, matte]: [&Texture; 2],
    ) {
        let (size, View { camera, daylight }) = (target.size(), view);
        let inputs = TerrainInputs {
            land: &valley.land,
            look,
            view,
            quality,
            grain: &self.grain,
            shore: Some(&self.shore),
        };
        let [land, mirrored] = [(Aspect::Light, size), (Aspect::Mirrored, size / 2)].map(|(aspect, size)| {
            let picture = Texture::new(gpu, size, RGBA8);
            let (mut raster, is_smooth) =
                (Raster::default(), aspect == Aspect::Light && quality != Quality::Low);
            self.terrain.draw(
                gpu,
                &inputs,
                aspect,
                raster.pass(gpu, "terrain", (&picture).into(), is_smooth),
            );
            picture
        });
        let pose = Pose { eye: Vec3::Y * EYE.y * ICE_UNITS, ..camera.pose };
        let on_ice = LakeView {
            focus: DVec2::ZERO,
            unit: METRES_PER_ICE_UNIT,
            camera: Camera::new(pose, camera.spread, camera.near * ICE_UNITS),
        };
        let (lake, mut inside) = (
            Lake { view: on_ice, material: ice, strikes: &Strikes::default(), time: 0.0 },
            Inside::default(),
        );
        View { camera: lake.view.camera, ..*view }.bind(gpu);
        let inside = inside.get(gpu, &lake, daylight.sun, size, &self.grain);
        let uniforms = ValleyUniforms {
            ice: lake.surface(),
            eye: EYE,
            ice_units: ICE_UNITS,
            valley_fog: look.valley_fog,
            haze: look.haze,
            padding: Vec2::ZERO,
        };
        Pass::new(gpu, "valley", target)
            .also(std::slice::from_ref(matte))
            .uniforms(&uniforms)
            .textures(&[&self.grain, &land, &mirrored, inside])
            .draw(&[Draw::Screen(&LAKE), Draw::Quads(&STREAK, &self.lamps), Draw::Quads(&LAMP, &self.lamps)]);
        view.bind(gpu);
        gpu.start_early();
    }
}
