//! The warm room round the glass, drawn as a foreground with a hole in it whenever the camera moves.

mod bake;
mod bounce;
mod furnish;
mod garland;
mod interior;
mod lattice;
mod layout;
mod occlusion;

pub use furnish::steam;
pub use layout::Layout;

use crate::{
    data::{
        assets::Shared,
        jobs::{Computed, Jobs, Work},
        mesh::{Mesh, Vertex},
        saving,
    },
    gpu::{Blend, Cached, Depth, Draw, Gpu, GpuMesh, Program, Texture, shaders, uniforms},
    render::{
        Framing, SceneFrame,
        chunks::{self, ChunkedMesh},
        viewport::Quality,
    },
    settings::{Group, Row, Toggle},
};
use glam::{UVec2, Vec2, Vec3, Vec3A, Vec4};
use interior::Measures;
use std::ops::Range;

pub const FURNISH: Work = Work { name: "room", run: interior::build };

/// In the order of `furnish::program_of`.
static SOLIDS: [Program; 3] = [
    Program::new(&shaders::ROOM, "cloth_vertex", "cloth").depth(Depth::Write),
    solid("wood").one_sided(),
    solid("smooth_solid").one_sided(),
];
static BARE: Program = solid("bare");
static FROST: Program = Program::new(&shaders::ROOM, "vertex", "frost").depth(Depth::Test).blend(Blend::Over);
static PAINTED: Program =
    Program::new(&shaders::ROOM, "vertex", "painted").depth(Depth::Test).blend(Blend::Over);
/// For all but wood, for wood, and for halos and small shadows.
static BAKED: [Program; 3] = [
    Program::new(&shaders::INTERIOR, "vertex", "baked").depth(Depth::Write),
    Program::new(&shaders::INTERIOR, "vertex", "baked_wood").depth(Depth::Write).one_sided(),
    Program::new(&shaders::INTERIOR, "soft_corner", "soft_spot").depth(Depth::Test).blend(Blend::Over),
];

const fn solid(material: &'static str) -> Program {
    Program::new(&shaders::ROOM, "vertex", material).depth(Depth::Write)
}

pub const ROOM: Row<Toggle> =
    Row::toggle("room", "Room", true).help("Off, there is only glass, from edge to edge.");
pub const FURNISHED: Row<Toggle> = Row::toggle("furnished", "Furnished", true)
    .needs("room=true")
    .help("Wood, curtains and candles. Off, the room is flat grey.");

pub const SETTINGS: Group = Group { heading: "Room", rows: &[ROOM.setting, FURNISHED.setting] };

/// An old interior that would be stretched so much more one way than the other is not shown.
const MOST_DISTORTION: f32 = 2.2;

uniforms! {
    struct RoomUniforms {
        glass_half: Vec2,
        scale: f32,
        wall_z: f32,
        low: Vec3A,
        high: Vec3A,
        candle: Vec3A,
        stretch: Vec3A,
        feet: [Vec4; 3],
    }
}

/// The furnished and lit room away from the window, once the worker has made it.
#[derive(Default)]
pub struct Interior {
    mesh: Computed<Measures, Shared<Mesh>>,
}

impl Interior {
    pub fn follow(&mut self, layout: &Layout, jobs: &Jobs) {
        let start = |measures: &Measures| jobs.start(FURNISH, saving::save(measures));
        self.mesh.follow(furnish::measures(layout), start, |bytes| Shared::new(Mesh::from_bytes(bytes)));
    }

    /// With the factors on x and y that fit it to this layout's window. They are 1 but while a new one is being made.
    pub fn get(&self, layout: &Layout) -> Option<(Shared<Mesh>, Vec2)> {
        let (measures, mesh) = self.mesh.get_with_key()?;
        let stretch = furnish::measures(layout).opening / measures.opening;
        (stretch.max_element() < MOST_DISTORTION * stretch.min_element()).then(|| (mesh.clone(), stretch))
    }
}

#[derive(Clone, PartialEq)]
pub struct Contents {
    pub layout: Layout,
    pub is_furnished: bool,
    /// As `Interior::get` gives it. Without it the walls are bare.
    pub interior: Option<(Shared<Mesh>, Vec2)>,
}

struct Meshes {
    solids: GpuMesh,
    /// The solids' indices for each of `SOLIDS`.
    materials: [Range<u32>; 3],
    frost: GpuMesh,
    garland: GpuMesh,
    interior: Option<ChunkedMesh>,
    /// What can hide a flame: the curtains, and the cores of the furniture.
    occluders: Mesh,
}

/// The chunk numbers that each of `BAKED` has: one for each of 8 × 8 places on the floor.
const CHUNKS_OF_A_PROGRAM: u8 = 64;

/// Soft spots all have one number, which keeps their order.
fn interior_chunk(vertex: &Vertex) -> u8 {
    let square = chunks::square_at(vertex, 3.5);
    match vertex.paint[3] >= interior::HALO {
        true => 2 * CHUNKS_OF_A_PROGRAM,
        false => {
            CHUNKS_OF_A_PROGRAM * u8::from(furnish::is_wood(vertex)) + (square / 16 % 8) * 8 + square % 16 / 2
        }
    }
}

fn add_cores(occluders: &mut Mesh, interior: &Mesh) {
    for triangle in interior.indices.as_chunks::<3>().0 {
        let vertex = |corner: usize| &interior.vertices[triangle[corner] as usize];
        if vertex(0).paint[3] == interior::CORE {
            occluders.face(&[vertex(0).position, vertex(1).position, vertex(2).position], Vec4::ZERO);
        }
    }
}

fn lies_between(occluders: &Mesh, eye: Vec3, flame: Vec3) -> bool {
    occluders.hit(eye, flame - eye).is_some_and(|reach| reach < 1.0)
}

impl Meshes {
    fn new(gpu: &Gpu, contents: &Contents) -> Self {
        let [mut solids, frost] =
            furnish::meshes(&contents.layout, contents.is_furnished, contents.interior.is_none());
        let materials = solids.sort_into(furnish::program_of);
        let interior =
            contents.interior.as_ref().map(|(mesh, _)| ChunkedMesh::new(gpu, mesh, &interior_chunk));
        let uploaded = GpuMesh::new(gpu, &solids);
        solids.indices.truncate(materials[0].end as usize);
        contents.interior.iter().for_each(|(interior, _)| add_cores(&mut solids, interior));
        let garland = if contents.is_furnished { garland::mesh(&contents.layout) } else { Mesh::default() };
        let [frost, garland] = [frost, garland].map(|mesh| GpuMesh::new(gpu, &mesh));
        Self { solids: uploaded, materials, frost, garland, interior, occluders: solids }
    }

    /// `in_view` is the interior's indices for each of `BAKED`.
    fn draws<'a>(&'a self, is_furnished: bool, in_view: &'a [Vec<Range<u32>>]) -> Vec<Draw<'a>> {
        let part = |program, mesh, indices| Draw::MeshParts(program, mesh, std::slice::from_ref(indices));
        let solids = SOLIDS.iter().zip(&self.materials).filter(|(_, indices)| !indices.is_empty());
        let mut draws: Vec<_> = solids
            .map(|(program, indices)| part(if is_furnished { program } else { &BARE }, &self.solids, indices))
            .collect();
        if let Some(interior) = &self.interior {
            draws.extend(
                BAKED
                    .iter()
                    .zip(in_view)
                    .map(|(program, parts)| Draw::MeshParts(program, &interior.mesh, parts)),
            );
        }
        draws.extend([Draw::Mesh(&FROST, &self.frost), Draw::Mesh(&PAINTED, &self.garland)]);
        draws
    }
}

#[derive(Default)]
pub struct Room {
    meshes: Cached<Contents, Meshes>,
    frame: SceneFrame<Contents>,
    flames: Vec<(Vec3, bool)>,
}

pub struct RoomPicture<'a> {
    /// Premultiplied sRGB.
    pub picture: &'a Texture,
    /// The centre of each flame, and whether it is hidden. They move, so they are not in the picture.
    pub flames: &'a [(Vec3, bool)],
    /// Where the flames of the fireplace or the stove rise from, and their size, if the picture has one.
    pub fire: Option<Vec4>,
}

impl Room {
    /// The room as the framing's camera, which must be the GPU's, sees it.
    pub fn picture(&mut self, gpu: &Gpu, contents: Contents, framing: Framing) -> RoomPicture<'_> {
        let (Contents { layout, is_furnished, .. }, camera) = (contents.clone(), framing.camera);
        let framing = Framing {
            camera,
            size: if layout.has_room { framing.size } else { UVec2::ONE },
            // Its thin bars need smooth edges at any quality.
            quality: Quality::Medium,
            // The edge filter's shader comes with the interior's.
            may_be_jagged: framing.may_be_jagged && contents.interior.is_some(),
        };
        let stretch = contents.interior.as_ref().map_or(Vec2::ONE, |interior| interior.1).extend(1.0);
        self.frame.draw(gpu, "room", framing, contents.clone(), &mut |pass| {
            if !layout.has_room {
                return pass.draw(&[]);
            }
            let meshes = &*self.meshes.get(contents.clone(), || Meshes::new(gpu, &contents));
            let ([low, high], eye) = (layout.walls(), camera.pose.eye);
            let in_view = [0, 1, 2].map(|program| {
                let first = program * CHUNKS_OF_A_PROGRAM;
                // The shader spreads a soft spot past its vertices, and stretches an old mesh. Those then cannot tell what shows.
                let culled_by = (program < 2 && stretch == Vec3::ONE).then_some(&camera);
                meshes.interior.as_ref().map_or(Vec::new(), |mesh| {
                    mesh.some_in_view(culled_by, first..first + CHUNKS_OF_A_PROGRAM)
                })
            });
            pass.uniforms(&RoomUniforms {
                glass_half: layout.half,
                scale: layout.scale,
                wall_z: layout.wall_z(),
                low: low.into(),
                high: high.into(),
                candle: furnish::candlelight(&layout).into(),
                stretch: stretch.into(),
                feet: furnish::feet(&layout),
            })
            .draw(&meshes.draws(is_furnished, &in_view));
            let is_hidden = |flame| camera != layout.home && lies_between(&meshes.occluders, eye, flame);
            self.flames = furnish::flames(&layout).map(|flame| (flame, is_hidden(flame))).into();
        });
        if camera == layout.home {
            self.frame.free_buffers();
        }
        RoomPicture {
            picture: self.frame.smoothed(gpu),
            flames: if layout.has_room && is_furnished { &self.flames } else { &[] },
            fire: contents
                .interior
                .filter(|_| layout.has_room)
                .and_then(|(mesh, _)| Some(interior::fire(&mesh)? * stretch.extend(1.0))),
        }
    }

    /// It needs one more frame, in case the camera has stopped.
    pub fn is_moving(&self) -> bool {
        self.frame.is_moving()
    }
}

#[test]
fn the_chair_and_the_fir_hide_a_flame_from_behind_them_and_not_from_home() {
    let layout = Layout::new(Vec2::new(1440.0, 900.0), true, Vec2::ZERO);
    let (interior, mut occluders) =
        (interior::build(&saving::save(&furnish::measures(&layout))), Mesh::default());
    add_cores(&mut occluders, &Mesh::from_bytes(&interior));
    let ([flame, _], [low, high]) = (furnish::flames(&layout), layout.walls());
    let is_hidden = |eye| lies_between(&occluders, eye, flame);
    let (chair, fir) =
        (low + Vec3::new(1.784, 0.773, 0.769), low.with_x(high.x) + Vec3::new(-0.62, 0.8, 0.62));
    assert!([chair, fir].iter().all(|&thing| is_hidden(flame.lerp(thing, 1.3))));
    assert!(!is_hidden(layout.home.pose.eye));
}

#[test]
fn the_old_interior_is_fitted_to_a_new_shape_of_screen_unless_that_has_turned() {
    let layout = |width, height| Layout::new(Vec2::new(width, height), true, Vec2::ZERO);
    let (mut interior, opening) = (Interior::default(), |layout| furnish::measures(&layout).opening);
    let (wide, narrowed) = (layout(800.0, 500.0), layout(530.0, 500.0));
    interior.follow(&wide, &Jobs::default());
    let stretch = |layout| interior.get(&layout).map(|(_, stretch)| stretch);
    assert_eq!([wide, layout(390.0, 844.0)].map(stretch), [Some(Vec2::ONE), None]);
    assert!((opening(wide) * stretch(narrowed).unwrap()).abs_diff_eq(opening(narrowed), 1e-6));
}
