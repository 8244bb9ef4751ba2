//! A lit model that beats its wings: our dragon, or the visitor's. It writes light and a distance buffer.

mod body;
mod fire;
mod joints;
pub mod shapes;

pub use fire::Fire;
pub use shapes::Shapes;

use crate::{
    data::{mesh::Mesh, model::Model},
    gpu::{Blend, Depth, Draw, Gpu, GpuMesh, Pass, Program, RGBA8, Texture, shaders, uniforms},
};
use glam::{Affine3A, Mat4, UVec2, Vec3, Vec4, vec3};
use std::ops::Range;

static HIDE: Program = Program::new(&shaders::DRAGON, "vertex", "hide").depth(Depth::Write).one_sided();
static SKIN: Program = Program::new(&shaders::DRAGON, "vertex", "skin").depth(Depth::Write);
static MODEL: Program = Program::new(&shaders::DRAGON, "vertex", "model").depth(Depth::Write);
static SHADOW: Program = Program::new(&shaders::DRAGON, "shadow_vertex", "shadow").blend(Blend::Max);
static SOFTEN: Program = Program::new(&shaders::DRAGON, "corner", "soften");

const SHADOW_SIDE: u32 = 256;
/// Our dragon's mouth, and where a wing ends its downward beat.
const MOUTH: Vec3 = vec3(-0.26, 0.26, 1.82);
pub const WING_TIP: Vec3 = vec3(2.0, -0.1, -0.3);

/// The `Posture::phase` of jointed wings after so many beats. They start where they are widest open, and linger there.
pub fn jointed_phase(beats: f64) -> f32 {
    let even = beats.fract() as f32 * std::f32::consts::TAU;
    1.7 + even - 0.6 * even.sin()
}

#[derive(Clone, Copy)]
pub struct Lighting {
    pub ambient: f32,
    pub diffuse: f32,
    pub specular: f32,
    pub shininess: f32,
}

/// The model at one moment.
pub struct Posture {
    pub placement: Affine3A,
    /// Of the wing beat, in radians.
    pub phase: f32,
    pub wing_scale: f32,
    /// Wings turn at the shoulder and the tail sways. Otherwise all of the model bends as in the report.
    pub jointed: bool,
    /// Of a visitor's model: whether it is turned upright, and the cells a side in its atlas.
    pub is_z_up: bool,
    pub atlas_cells: u32,
    pub lighting: Lighting,
    /// The share of its light that the air between replaces.
    pub haze: f32,
    /// How sharply it turns to its left, from −1 to 1. Its neck and its tail lie along the turn.
    pub turn: f32,
    /// Where its fire is, and how bright.
    pub fire: Vec4,
}

uniforms! {
    pub struct PostureUniforms {
        pub placement: Mat4,
        pub ambient: f32,
        pub diffuse: f32,
        pub specular: f32,
        pub shininess: f32,
        pub phase: f32,
        pub wing_scale: f32,
        pub jointed: f32,
        pub haze: f32,
        pub fire: Vec4,
        pub is_z_up: f32,
        pub atlas_cells: f32,
        pub padding: f32,
        pub turn: f32,
    }
}

impl Posture {
    /// Where a point of our dragon's body is in the scene. `posed` in `shaders/world/dragon.wgsl` has the same formula.
    pub fn place_of(&self, point: Vec3) -> Vec3 {
        let (swing, wave, squared) =
            ((3.2 * self.wing_scale.sqrt()).min(1.1), self.phase + 1.9 * point.z, point.z * point.z);
        let sway = vec3(
            0.07 * squared * wave.cos(),
            0.11 * squared * (wave - 1.0).sin() - 0.26 * (self.phase - 0.6).cos(),
            0.0,
        );
        self.placement.transform_point3(point + swing * sway + Vec3::X * 0.13 * self.turn * squared)
    }

    /// For a pass that draws the model.
    pub fn uniforms(&self) -> PostureUniforms {
        let Self {
            phase,
            wing_scale,
            haze,
            turn,
            fire,
            lighting: Lighting { ambient, diffuse, specular, shininess },
            ..
        } = *self;
        let (placement, jointed) = (self.placement.into(), self.jointed.into());
        PostureUniforms {
            placement,
            ambient,
            diffuse,
            specular,
            shininess,
            phase,
            wing_scale,
            jointed,
            haze,
            fire,
            is_z_up: self.is_z_up.into(),
            atlas_cells: self.atlas_cells as f32,
            padding: 0.0,
            turn,
        }
    }
}

pub struct Dragon {
    mesh: GpuMesh,
    /// Each program with the indices that it draws.
    parts: Vec<(&'static Program, Range<u32>)>,
    /// The indices of what is large enough to show in the shadow.
    casters: Range<u32>,
    /// A visitor's model reads it as its pass's second texture.
    pub atlas: Texture,
    hard_shadow: Texture,
    /// The model as the sun sees it; `shaders/lib/shadow.wgsl` reads it.
    pub shadow: Texture,
}

impl Dragon {
    pub fn new(gpu: &Gpu, mesh: &Mesh) -> Self {
        let mut mesh = mesh.clone();
        let [skin, hide, details] = mesh.sort_into(body::part_of);
        let (casters, solid) = (skin.start..hide.end, hide.start..details.end);
        Self { parts: vec![(&HIDE, solid), (&SKIN, skin)], casters, ..Self::plain(gpu, &mesh) }
    }

    pub fn of_model(gpu: &Gpu, model: &Model) -> Self {
        let plain = Self::plain(gpu, &model.mesh);
        match &model.atlas {
            Some((atlas, _)) => Self { atlas: Texture::mipped(gpu, atlas.width(), atlas.pixels()), ..plain },
            None => plain,
        }
    }

    fn plain(gpu: &Gpu, mesh: &Mesh) -> Self {
        let (blank, all) =
            (|side| Texture::new(gpu, UVec2::splat(side), RGBA8), 0..mesh.indices.len() as u32);
        Self {
            mesh: GpuMesh::new(gpu, mesh),
            parts: vec![(&MODEL, all.clone())],
            casters: all,
            atlas: blank(1),
            hard_shadow: blank(SHADOW_SIDE),
            shadow: blank(SHADOW_SIDE / 2),
        }
    }

    pub fn draws(&self) -> Vec<Draw<'_>> {
        self.parts.iter().map(|(program, indices)| self.part(program, indices)).collect()
    }

    fn part<'a>(&'a self, program: &'static Program, indices: &'a Range<u32>) -> Draw<'a> {
        Draw::MeshParts(program, &self.mesh, std::slice::from_ref(indices))
    }

    pub fn cast_shadow(&self, gpu: &Gpu, posture: &Posture) {
        Pass::new(gpu, "dragon's shadow", &self.hard_shadow)
            .uniforms(&posture.uniforms())
            .draw(&[self.part(&SHADOW, &self.casters)]);
        Pass::new(gpu, "soft shadow", &self.shadow)
            .textures(&[&self.hard_shadow])
            .draw(&[Draw::Screen(&SOFTEN)]);
    }
}
