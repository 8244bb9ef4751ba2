//! A spiral of boxes in distance fog and height fog.

use super::{Activity, Context, Entry, Notice, Plot, Readout, Scene};
use crate::{
    camera::{Camera, Flight, Pose, tallness},
    data::{assets::Assets, jobs::Computed, mesh::Vertex, saving},
    effects::{aurora, distance_fog, grain, ranges, spiral::Spiral},
    gpu::{
        Blend, Cached, Depth, Draw, Gpu, Instances, Pass, Program, RGBA8, Raster, Target, Texture, shaders,
        uniforms,
    },
    input::{Input, Key, gestures::Gesture},
    render::{
        SceneFrame, View,
        chunks::{self, ChunkedMesh},
        daylight::{self, Daylight},
        grid,
        viewport::Quality,
    },
    settings::{Choice, Group, Preset, Row, Settings, Table, Toggle, choices},
};
use glam::{UVec2, Vec2, Vec3, vec2, vec3};

pub const ENTRY: Entry = Entry {
    name: "fog",
    subject: "A spiral of boxes in fog",
    hint: |_, _, has_mouse| {
        format!("Drag to look round.{}", if has_mouse { " W A S D fly." } else { " Pinch to fly." })
    },
    file: "",
    table: &TABLE,
    shaders: &[
        &shaders::SPIRAL,
        &shaders::AURORA,
        &shaders::RANGES,
        &shaders::FOOTING,
        &shaders::LOW_FOG,
        &shaders::BLOOM,
        &shaders::COPY,
    ],
    optional_shaders: &[],
    create: Fog::create,
};

pub const SCENERY: Row<Toggle> = Row::toggle("scenery", "Scenery", true)
    .help("Sky, snow, lanterns and height fog. Off, it is the report's scene.");
choices! {
    pub enum Buffer { Final = "final", Distance = "distance", Factor = "factor" }
}
pub const VIEW: Row<Buffer> =
    Row::choice("view", "View").help("The picture, the fog coordinate ÷ 100, or the distance fog's factor.");

const TABLE: Table = Table {
    groups: &[
        distance_fog::SETTINGS,
        distance_fog::HEIGHT_SETTINGS,
        Group { heading: "Sun", rows: &daylight::rows(-1.0, 1.0) },
        Group { heading: "Look inside", rows: &[SCENERY.setting, VIEW.setting] },
    ],
    report: "equation density start end color",
    camera: "",
    subject: "sun-height sun-bearing",
    presets: &[Preset {
        name: "original",
        values: &[
            ("density", "0.04"),
            ("color", "#b3b3b3"),
            ("measure", "planar"),
            ("height-fog", "0"),
            ("scenery", "false"),
            ("sun-height", "40"),
            ("sun-bearing", "140"),
        ],
    }],
};

/// For the boxes, the trees, the ground and the sky.
type Look = [Program; 4];

/// All but the boxes and the sky name their vertex stage too.
const fn look(
    boxes: &'static str,
    trees: [&'static str; 2],
    ground: [&'static str; 2],
    sky: &'static str,
) -> Look {
    [
        Program::new(&shaders::SPIRAL, "vertex", boxes).depth(Depth::Write).one_sided(),
        Program::new(&shaders::SPIRAL, trees[0], trees[1]).depth(Depth::Write),
        Program::new(&shaders::SPIRAL, ground[0], ground[1]).depth(Depth::Write),
        Program::new(&shaders::SPIRAL, "corner", sky).depth(Depth::Test),
    ]
}

static SCENIC: Look = look("boxed", ["tree_vertex", "tree"], ["snow_vertex", "snow"], "heavens");
static PLAIN: Look = look("plain_box", ["vertex", "plain_box"], ["vertex", "plain_ground"], "plain_sky");
static INSPECTED: Look = look("inspect", ["vertex", "inspect"], ["vertex", "inspect"], "inspect_sky");
static MOUNTAINS: Program =
    Program::new(&shaders::SPIRAL, "mountain_corner", "mountain").depth(Depth::Test).blend(Blend::OverColor);
static HALO: Program =
    Program::new(&shaders::SPIRAL, "halo_corner", "halo").depth(Depth::Test).blend(Blend::ScreenAndMax);
static SHADOW: Program = Program::new(&shaders::FOOTING, "shadow_corner", "shadow").blend(Blend::Max);
static POOL: Program = Program::new(&shaders::FOOTING, "pool_corner", "pool").blend(Blend::Max);

/// Metres: the sky's fog coordinate, the ground that has shadows, and the plot's widths.
const SKY_DISTANCE: f32 = 1000.0;
const FOOTING: FootingUniforms = FootingUniforms { half: Vec2::splat(100.0), padding: Vec2::ZERO };
const PLOT_RANGES: [f32; 2] = [150.0, 500.0];
const PLOT_STEPS: u32 = 150;
/// Metres of ground, at the least, that lie each way from the eye and within the depth that is drawn.
const GROUND_REACH: f32 = 490.0;
/// Metres. The distance buffer tells nothing nearer apart. The height fog starts farther out, at 35.
const NEAREST_DISTANCE: f32 = 24.0;
/// Upright pieces of the band that shows the mountains: 32 for each of the strip's three repeats, as in
/// `shaders/world/spiral.wgsl`.
const MOUNTAIN_PIECES: u32 = 3 * 32;
/// As in `SceneFrame::resolve`.
const BLOOM: f32 = 0.9;
/// Metres a second, and the box that the eye stays in.
const FLYING_SPEED: f32 = 14.0;
const BOUNDS: [Vec3; 2] = [vec3(-64.0, 1.6, -64.0), vec3(64.0, 60.0, 64.0)];
/// Metres. Two fingers move the eye as if they held something this far away.
const PINCH_REACH: f32 = 22.0;

uniforms! {
    struct FootingUniforms {
        half: Vec2,
        padding: Vec2,
    }
}

/// Whether the spiral has scenery, and whether its ground is coarse.
type Build = (bool, bool);

fn build(settings: &Settings) -> Build {
    (settings.is_on(SCENERY), settings.choice(distance_fog::SHADING) == distance_fog::Shading::Vertex)
}

struct Fog {
    spiral: Computed<Build, Spiral>,
    /// What the settings ask for.
    build: Build,
    flight: Flight,
    camera: Camera,
    drift_time: f64,
    is_drifting: bool,
    drawn: Drawn,
}

#[derive(Default)]
struct Drawn {
    meshes: Cached<Build, ([ChunkedMesh; 3], Instances)>,
    /// Of the settings' revision.
    frame: SceneFrame<u32>,
    footing: Cached<(Vec3, bool), Texture>,
    grain: Option<Texture>,
    ranges: Option<Texture>,
    raster: Raster,
}

/// A tall screen stands higher. Our stacks lie flat, so they are seen from higher up than the report's boxes.
fn home(css: Vec2, has_scenery: bool) -> Camera {
    let tall = tallness(css);
    let (eye, turn, reach) = match has_scenery {
        true => (
            vec3(-7.8 - 5.2 * tall, 7.3 + 6.7 * tall, 39.0 + 1.0 * tall),
            vec2(0.175 + 0.215 * tall, -0.036 - 0.044 * tall),
            vec2(0.425, 0.43),
        ),
        false => (
            vec3(-8.0 + 4.0 * tall, 8.5 + 3.0 * tall, 40.0 - 2.0 * tall),
            vec2(0.17 - 0.02 * tall, -0.05 - 0.06 * tall),
            vec2(0.34, 0.46),
        ),
    };
    let camera = Camera::fitting(Pose { eye, yaw: turn.x, pitch: turn.y }, css, reach, 0.3);
    // The distance buffer has 8 bits, and spends none of them on what is nearest.
    Camera { distances: [NEAREST_DISTANCE, f32::INFINITY], ..camera }
}

/// The chunk of a vertex. Chunks are drawn in runs, which then start at the south, where the camera's home is.
fn nearest_home_first(vertex: &Vertex) -> u8 {
    u8::MAX - chunks::square_at(vertex, 100.0)
}

fn caption(settings: &Settings) -> String {
    match settings.choice(distance_fog::EQUATION) {
        distance_fog::Equation::Linear => {
            format!(
                "linear · start {} · end {}",
                settings.precise(distance_fog::START),
                settings.precise(distance_fog::END)
            )
        }
        equation => format!("{} · density {}", equation.name(), settings.precise(distance_fog::DENSITY)),
    }
}

impl Fog {
    fn create(context: &Context) -> Box<dyn Scene> {
        let build = build(context.settings);
        Box::new(Self {
            spiral: Computed::default(),
            build,
            flight: Flight::default(),
            camera: home(context.viewport.css, build.0),
            drift_time: context.drift_time,
            is_drifting: false,
            drawn: Drawn::default(),
        })
    }

    fn key(&mut self, key: Key, down: bool, settings: &mut Settings) -> bool {
        let (row, step) = match key {
            Key::More | Key::Less
                if settings.choice(distance_fog::EQUATION) == distance_fog::Equation::Linear =>
            {
                (distance_fog::START, 2.0)
            }
            Key::More | Key::Less => (distance_fog::DENSITY, 0.002),
            Key::PageUp | Key::PageDown => (distance_fog::END, 2.0),
            Key::Sink => {
                if down {
                    settings.choose(distance_fog::EQUATION, distance_fog::next_equation(settings));
                }
                return down;
            }
            _ => return self.flight.key(key, down),
        };
        if down {
            let step = if matches!(key, Key::More | Key::PageUp) { step } else { -step };
            settings.steer(row, ((settings.precise(row) + step) * 1e6).round() / 1e6);
        }
        true
    }

    fn plot(&self, settings: &Settings, pointed: Option<Vec2>) -> Plot {
        let factor = |distance| distance_fog::factor(settings, distance);
        let distance = pointed.map(|at| self.coordinate_at(at, settings));
        // It widens to hold a far point, or the sky.
        let range = PLOT_RANGES
            .into_iter()
            .find(|&range| distance.is_none_or(|distance| distance <= range))
            .unwrap_or(SKY_DISTANCE);
        let distances = (0..=PLOT_STEPS).map(|step| step as f32 * range / PLOT_STEPS as f32);
        let ray = pointed
            .map(|at| self.camera.ray(at))
            .filter(|_| settings.is_on(SCENERY) && settings.number(distance_fog::HEIGHT_FOG) > 0.0);
        let total = |ray: Vec3, coordinate: f32| {
            let is_planar = settings.choice(distance_fog::MEASURE) == distance_fog::Measure::Planar;
            let way = if is_planar { ray } else { ray.normalize() } * coordinate.max(1e-3);
            1.0 - (1.0 - factor(coordinate))
                * (1.0 - distance_fog::low_factor(settings, self.drift_time, self.camera.pose.eye, way))
        };
        Plot {
            range,
            values: distances.clone().map(factor).collect(),
            marked: distance.map(|distance| vec2(distance, factor(distance))),
            totals: ray
                .map(|ray| distances.map(|distance| total(ray, distance)).collect())
                .unwrap_or_default(),
            total: ray.zip(distance).map_or(0.0, |(ray, distance)| total(ray, distance)),
        }
    }

    fn coordinate_at(&self, at: Vec2, settings: &Settings) -> f32 {
        let ray = self.camera.ray(at);
        let depth = self
            .spiral
            .get()
            .into_iter()
            .flat_map(|spiral| [&spiral.ground, &spiral.boxes, &spiral.trees])
            .filter_map(|mesh| mesh.hit(self.camera.pose.eye, ray))
            .reduce(f32::min);
        depth.map_or(SKY_DISTANCE, |depth| {
            if settings.choice(distance_fog::MEASURE) == distance_fog::Measure::Planar {
                depth
            } else {
                depth * ray.length()
            }
        })
    }
}

impl Scene for Fog {
    fn update(&mut self, context: &Context, seconds: f32, notices: &mut Vec<Notice>) {
        let (settings, home) = (context.settings, home(context.viewport.css, context.framing.is_on(SCENERY)));
        self.build = build(settings);
        let (scenery, is_coarse) = self.build;
        self.spiral.follow(self.build, |_| Spiral::start(scenery, is_coarse, context.jobs), Spiral::read);
        self.flight.advance(seconds, FLYING_SPEED, home.pose, BOUNDS);
        if let Some(spiral) = self.spiral.get() {
            let eye = self.flight.pose(home.pose).eye;
            self.flight.deflect(spiral.beside_trees(eye).clamp(BOUNDS[0], BOUNDS[1]) - eye);
        }
        self.camera = Camera { pose: self.flight.pose(home.pose), ..home };
        notices.extend(self.flight.take_stop().then_some(Notice::Change));
        self.drift_time = context.drift_time;
        self.is_drifting = scenery
            && settings.choice(distance_fog::SHADING) == distance_fog::Shading::Fragment
            && settings.number(distance_fog::WIND) * settings.number(distance_fog::HEIGHT_FOG) > 0.0
            && settings.choice(VIEW) == Buffer::Final;
    }

    fn draw(&mut self, gpu: &Gpu, context: &Context, target: Target) {
        let (settings, build @ (scenery, _), drawn) = (context.settings, &self.build, &mut self.drawn);
        let stand_in = gpu.is_listing().then(Spiral::default);
        let Some(spiral) = self.spiral.made_from(build).or(stand_in.as_ref()) else { return };
        let daylight = Daylight::of(settings);
        let daylight = Daylight {
            horizon: settings.color(distance_fog::COLOR),
            glow: daylight.glow * settings.number(distance_fog::GLOW),
            ..daylight
        };
        View { camera: self.camera, daylight }.bind(gpu);
        let footing = drawn.footing.get((daylight.sun, *scenery), || {
            let (footing, casters) =
                (Texture::new(gpu, UVec2::splat(1024), RGBA8), Instances::new(gpu, &spiral.casters));
            Pass::new(gpu, "footing", &footing)
                .uniforms(&FOOTING)
                .draw(&[Draw::Quads(&SHADOW, &casters), Draw::Quads(&POOL, &casters)]);
            footing
        });
        let upload = || {
            (
                [&spiral.boxes, &spiral.trees, &spiral.ground]
                    .map(|mesh| ChunkedMesh::new(gpu, mesh, &nearest_home_first)),
                Instances::new(gpu, &spiral.lanterns),
            )
        };
        let (meshes, lanterns) = &*drawn.meshes.get(*build, upload);
        let grain = &*drawn.grain.get_or_insert_with(|| grain::tile(gpu));
        let is_final = settings.choice(VIEW) == Buffer::Final;
        let far = match is_final && *scenery {
            true => drawn.ranges.get_or_insert_with(|| ranges::strip(gpu)),
            false => grain,
        };
        let in_view = meshes.each_ref().map(|mesh| mesh.in_view(&self.camera));
        let draw = |look: &'static Look, pass: Pass| {
            let solid = |index: usize| Draw::MeshParts(&look[index], &meshes[index].mesh, &in_view[index]);
            let mut draws = Vec::from_iter((0..meshes.len()).map(solid));
            draws.push(grid::above(&look[3], &self.camera, -self.camera.pose.eye.y / GROUND_REACH));
            if is_final && *scenery {
                let mountains = Draw::Triangles(&MOUNTAINS, 2 * MOUNTAIN_PIECES);
                draws.extend([aurora::curtains(), mountains, Draw::Quads(&HALO, lanterns)]);
            }
            pass.uniforms(&FOOTING).textures(&[grain, footing, far]).draw(&draws);
        };
        if !is_final || !*scenery {
            drawn.frame = SceneFrame::default();
            // A buffer's pixel must hold one surface's value, so it is not smoothed.
            let pass = drawn.raster.pass(gpu, "spiral", target, is_final && context.quality != Quality::Low);
            return draw(if is_final { &PLAIN } else { &INSPECTED }, pass);
        }
        let framing = context.framing(self.camera);
        drawn.frame.draw(gpu, "spiral", framing, settings.revision(), &mut |pass| draw(&SCENIC, pass));
        let frame = drawn.frame.resolve(gpu, BLOOM);
        distance_fog::draw_low_fog(
            gpu,
            settings,
            context.drift_time,
            frame,
            grain,
            (footing, FOOTING.half.x),
            target,
        );
    }

    fn save(&self) -> Vec<u8> {
        saving::save(&self.flight)
    }

    fn restore(&mut self, bytes: &[u8], _: &Context) {
        self.flight = saving::read(bytes);
    }

    fn state(&self, _: bool) -> Vec<f64> {
        self.flight.state()
    }

    fn take_state(&mut self, state: &[f64]) {
        self.flight = Flight::from_state(state);
    }

    fn forget_gpu(&mut self) {
        self.drawn = Drawn::default();
    }

    fn activity(&self) -> Activity {
        let is_waiting = self.spiral.made_from(&self.build).is_none();
        Activity {
            is_drifting: self.is_drifting,
            is_waiting,
            has_stand_in: is_waiting,
            is_steered: self.flight.is_moving() || self.drawn.frame.is_moving(),
            ..Activity::default()
        }
    }

    fn input(&mut self, input: Input, settings: &mut Settings) -> bool {
        let before = self.flight.pose(Pose::default());
        match input {
            Input::Pointer(pointer) => self.flight.look(pointer, self.camera.spread),
            Input::Key(key, is_down) => return self.key(key, is_down, settings),
            Input::Release => self.flight.release(),
            Input::Restart => (self.flight, self.drawn.frame) = Default::default(),
            Input::Gesture(Gesture::Zoom { at, factor }) => {
                let step = self.camera.ray(at) * PINCH_REACH * factor.ln();
                // At the ground's edge it stops. Sliding along that would take the spiral out of the picture.
                let to = self.camera.pose.eye + step;
                if to.x.abs().max(to.z.abs()) < BOUNDS[1].x + 0.01 {
                    self.flight.shift(step)
                }
            }
            Input::Gesture(Gesture::Pan { from, to }) => {
                // The first finger no longer turns the view.
                self.flight.release();
                self.flight.shift((self.camera.ray(from) - self.camera.ray(to)) * PINCH_REACH);
            }
            Input::Gesture(_) | Input::Breathe(_) | Input::Clear | Input::Wake => {}
        }
        self.flight.pose(Pose::default()) != before
    }

    fn readout(&self, settings: &Settings, _: &Assets, pointed: Option<Vec2>) -> Readout {
        Readout { caption: caption(settings), plot: Some(self.plot(settings, pointed)) }
    }
}

#[cfg(test)]
mod tests;
