//! Land under snow, with its sky and haze. It writes a scene frame.

mod erosion;
mod land;
pub mod order;
mod tiles;

pub use land::Land;
pub use order::{Order, Source};

use crate::{
    gpu::{Cached, Depth, Draw, Gpu, GpuMesh, Pass, Program, Texture, shaders, uniforms},
    render::{View, grid, viewport::Quality},
    settings::{Group, Row, Text, choices},
};
use glam::{Vec2, Vec3, Vec3A};
use tiles::Tiles;

static GROUND: Program = Program::new(&shaders::TERRAIN, "vertex", "ground").depth(Depth::Write).one_sided();
static FLOODED: Program = Program::new(&shaders::TERRAIN, "vertex", "ground_round_lake").depth(Depth::Write);
static COVER: Program = Program::new(&shaders::TERRAIN, "vertex", "cover_alone").depth(Depth::Write);
static SHORE: Program = Program::new(&shaders::TERRAIN, "shore_vertex", "shore").depth(Depth::Write);
static SKY: Program = Program::new(&shaders::CLOUDS, "sky_corner", "heavens").depth(Depth::Test);
static SOFT_SKY: Program = Program::new(&shaders::CLOUDS, "sky_corner", "soft_cloud").depth(Depth::Test);

pub const PLACE: Row<Text> = Row::text("place", "Place", 500)
    .carried()
    .help("A name from the list, or coordinates. Its heights are fetched from a tile server.");
choices! {
    pub enum Encoding { Auto = "auto", Grey = "grey", Terrarium = "terrarium", TerrainRgb = "terrain-rgb" }
}
pub const ENCODING: Row<Encoding> = Row::choice("encoding", "Encoding")
    .carried()
    .help("How the colours of your heightmap stand for heights.");

/// The page acts on these: it fetches and decodes, and hands the engine the heights.
pub const SETTINGS: Group = Group { heading: "Real land", rows: &[PLACE.setting, ENCODING.setting] };

/// How the land looks. Heights are shares of its top, and the rest run from 0 to 1.
#[derive(Clone, Copy, PartialEq)]
pub struct Look {
    /// How much snow has built up.
    pub depth: f32,
    pub snow_line: f32,
    /// How much shelter from sky and wind keeps snow off.
    pub shelter: f32,
    pub noise: f32,
    /// 0 leaves the cover as exposure × inclination, and 1 makes it snow or rock.
    pub edge: f32,
    pub bumps: f32,
    pub glints: f32,
    pub shadows: f32,
    pub valley_fog: f32,
    /// Density for each unit of distance.
    pub haze: f32,
    pub rock: Vec3,
}

impl Look {
    /// With no air, and seen from too far off for glints.
    pub const DEEP_WINTER: Self = Self {
        depth: 1.0,
        snow_line: 0.0,
        shelter: 0.2,
        noise: 0.6,
        edge: 1.0,
        bumps: 1.0,
        glints: 0.0,
        shadows: 1.0,
        valley_fog: 0.0,
        haze: 0.0,
        rock: Vec3::splat(0.12),
    };
}

/// What to draw of it.
#[derive(Clone, Copy, PartialEq)]
pub enum Aspect {
    Light,
    /// Upside down, as the lake shows it.
    Mirrored,
    /// The snow cover, in place of light.
    Cover,
}

/// The lake shows heights at this share of their size, so that the summit's image is not behind the sill.
const MIRRORED_HEIGHT: f32 = 0.77;

uniforms! {
    struct TerrainUniforms {
        half: Vec2,
        top: f32,
        upright: f32,
        depth: f32,
        snow_line: f32,
        shelter: f32,
        noise: f32,
        edge: f32,
        bumps: f32,
        glints: f32,
        shadows: f32,
        rock: Vec3A,
        air: Vec2,
        has_surroundings: f32,
        padding: f32,
    }
}

/// One land on the GPU.
pub struct Terrain {
    survey: Texture,
    mesh: Cached<Quality, (GpuMesh, Tiles)>,
    shadow: Cached<Vec3, Texture>,
}

/// What every drawing of the land needs. The view must be bound.
pub struct TerrainInputs<'a> {
    pub land: &'a Land,
    pub look: Look,
    pub view: &'a View,
    pub quality: Quality,
    pub grain: &'a Texture,
    /// Trees and houses round a lake, for which all below a height of 0 is left open.
    pub shore: Option<&'a GpuMesh>,
}

impl Terrain {
    pub fn new(gpu: &Gpu, land: &Land) -> Self {
        Self {
            survey: Texture::mipped(gpu, land.heights.size.x, &land.survey),
            mesh: Cached::default(),
            shadow: Cached::default(),
        }
    }

    /// `pass` has a depth buffer.
    pub fn draw(&mut self, gpu: &Gpu, inputs: &TerrainInputs, aspect: Aspect, pass: Pass) {
        let &TerrainInputs { land, look, view, quality, grain, shore } = inputs;
        let sun = view.daylight.sun;
        let (mesh, tiles) = self.mesh.get(quality, || {
            let cells = quality.pick(200, 300, 512).min(land.heights.size.x);
            let mesh = land.mesh(cells);
            (GpuMesh::from_parts(gpu, &mesh.vertices, &[]), Tiles::new(&mesh, cells))
        });
        let shadow = self.shadow.get(sun, || {
            let light = land.light_from(sun, 0.006);
            let bytes: Vec<u8> = light.values.iter().map(|light| (light * 255.0) as u8).collect();
            Texture::with_bytes(gpu, light.size, wgpu::TextureFormat::R8Unorm, &bytes)
        });
        let Look { depth, snow_line, shelter, noise, edge, bumps, glints, shadows, .. } = look;
        let uniforms = TerrainUniforms {
            half: land.half,
            top: land.top.max(1e-3),
            upright: if aspect == Aspect::Mirrored { -MIRRORED_HEIGHT } else { 1.0 },
            depth,
            snow_line,
            shelter,
            noise,
            edge,
            bumps,
            glints,
            shadows,
            rock: look.rock.into(),
            air: Vec2::new(look.valley_fog, look.haze),
            has_surroundings: land.surroundings.is_some().into(),
            padding: 0.0,
        };
        let floor = if shore.is_some() { 0.0 } else { f32::MIN };
        mesh.set_indices(gpu, &tiles.visible(&view.camera, uniforms.upright, floor));
        let mut draws = Vec::from_iter(shore.map(|shore| Draw::Mesh(&SHORE, shore)));
        draws.push(Draw::Mesh(
            if aspect == Aspect::Cover {
                &COVER
            } else if shore.is_some() {
                &FLOODED
            } else {
                &GROUND
            },
            mesh,
        ));
        // A lake leaves a hole in the land.
        let slope = tiles.slope_to_rim(view.camera.pose.eye);
        let sky = if shadows > 0.0 { &SKY } else { &SOFT_SKY };
        let sky = if shore.is_some() { grid::whole(sky) } else { grid::above(sky, &view.camera, slope) };
        draws.extend((aspect != Aspect::Cover).then_some(sky));
        pass.uniforms(&uniforms).textures(&[grain, &self.survey, shadow]).draw(&draws);
    }
}
