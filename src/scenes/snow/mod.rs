//! Snow on a land, ours or real, and snow falling on it.

mod settings;
#[cfg(test)]
mod tests;

use super::{Activity, Context, Entry, Notice, Readout, Scene, steer_by_key};
use crate::{
    camera::{Camera, Pose, orbit, tallness},
    data::{assets::Assets, jobs::Computed, noise::smoothstep, saving},
    effects::{
        bursts::Bursts,
        grain,
        snowfall::{self, FLURRY_LIFE, Snowfall, Weather},
        terrain::{Aspect, Land, Look, Order, Source, Terrain, TerrainInputs},
    },
    gpu::{Draw, Gpu, Pass, Program, Target, Texture, shaders},
    input::{Input, gestures::Gesture},
    render::{Framing, Reduced, SceneFrame, View, daylight::Daylight, viewport::Quality},
    settings::Settings,
};
use glam::{Vec2, Vec3Swizzles, vec2, vec3};
use serde::{Deserialize, Serialize};
use std::f32::consts::PI;

pub const ENTRY: Entry = Entry {
    name: "snow",
    subject: "Snow on mountains",
    hint: |_, _, has_mouse| {
        format!(
            "Drag to orbit, {} to pan, and tap for a flurry.",
            if has_mouse { "with Shift" } else { "with two fingers" }
        )
    },
    file: "heightmap",
    table: &settings::TABLE,
    shaders: &[
        &shaders::TERRAIN,
        &shaders::CLOUDS,
        &shaders::SNOWFALL,
        &shaders::COPY,
        &shaders::BLOOM,
        &shaders::RESOLVE,
    ],
    optional_shaders: &[],
    create: Snow::create,
};

static COPY: Program = Program::new(&shaders::COPY, "corner", "opaque");

/// Depth a second: in the thickest snowfall, and for each degree above freezing.
const BUILD_UP: f32 = 1.0 / 40.0;
const MELT: f32 = 1.0 / 150.0;
/// The share of a large canvas's pixels at which the marched flakes cost about four default frames.
const MARCHED_SHARE: f32 = 0.33;
/// As in `SceneFrame::resolve`. With more, a field of sunlit snow loses its shapes.
const BLOOM: f32 = 1.2;
/// The land is drawn again each time that the depth has changed by this much.
const DEPTH_STEP: f32 = 1.0 / 256.0;

/// The depth of the snow as a line in time, which starts afresh when a slider moves.
#[derive(Clone, Copy, Serialize, Deserialize)]
struct Snowpack {
    /// The `depth` setting.
    given: f32,
    since: f64,
    depth: f32,
    rate: f32,
}

impl Snowpack {
    fn at(&self, time: f64) -> f32 {
        (self.depth + self.rate * (time - self.since) as f32).clamp(0.0, 1.0)
    }

    fn following(known: Option<Self>, settings: &Settings, time: f64) -> Self {
        let (given, warmth) = (settings.number(settings::DEPTH), settings.number(settings::TEMPERATURE));
        let rate = if warmth > 0.0 { -MELT * warmth } else { BUILD_UP * settings.number(settings::SNOWFALL) };
        // Before the last move of a slider, the line is the one that a link would give.
        match known.filter(|known| known.since <= time) {
            None => Self { given, since: 0.0, depth: given, rate },
            Some(known) if known.given != given => Self { given, since: time, depth: given, rate },
            Some(known) if known.rate != rate => Self { given, since: time, depth: known.at(time), rate },
            Some(known) => known,
        }
    }
}

struct Snow {
    land: Computed<Order, Land>,
    /// There is none until there is a land.
    camera: Option<Camera>,
    time: f64,
    drift_time: f64,
    snowpack: Option<Snowpack>,
    flurries: Bursts,
    is_drifting: bool,
    drawn: Drawn,
}

#[derive(Default)]
struct Drawn {
    grain: Option<Texture>,
    terrain: Option<Terrain>,
    snowfall: Option<Snowfall>,
    reduced: Reduced,
    frame: SceneFrame<(Look, Daylight, Aspect, Quality)>,
}

fn order(context: &Context) -> Order {
    let ours = if context.settings.choice(settings::LAND) == settings::OurLand::Canyon {
        Source::Canyon
    } else {
        Source::Alpine
    };
    let source = context.assets.heightmap.clone().map_or(ours, Source::Map);
    Order { source, relief: context.settings.number(settings::RELIEF), lake: None }
}

/// In half turns. Lower down, the camera's circle would lead into the mountain.
const LOWEST_ANGLE: f64 = -0.12;

/// It circles a point over the land, and rises where the ground is in its way.
fn camera(context: &Context, land: &Land) -> Camera {
    // From afar that point is inside the mountain. It climbs to the summit as the eye nears, or rock would fill the picture.
    let (middle, near) =
        (0.55 * land.top, 1.0 - smoothstep(0.15, 0.7, context.settings.number(orbit::DISTANCE)));
    let pan = vec2(context.settings.number(settings::PAN_X), context.settings.number(settings::PAN_Y));
    let focus = land.focus.lerp(land.summit.unwrap_or(land.focus), near) + pan;
    let height = middle + near * (land.height(focus) - 0.02 - middle).max(0.0);
    let (css, subject) = (context.viewport.css, vec3(focus.x, height, focus.y));
    let tall = tallness(css);
    let Pose { mut eye, yaw, pitch } = orbit::pose(context.settings, subject, 0.0);
    let steepest = -PI * LOWEST_ANGLE as f32;
    if pitch > steepest {
        eye =
            subject - Pose { eye, yaw, pitch: steepest }.axes()[2] * context.settings.number(orbit::DISTANCE);
    }
    // A steep land is seen from farther off, so that its summit is in the picture.
    if context.assets.heightmap.is_some() {
        eye = subject + (eye - subject) * (land.top / 0.5).clamp(1.0, 4.0);
    }
    // Our summit is best seen from its own height, but a land that may be any shape from above.
    eye.y += if context.assets.heightmap.is_some() { 0.32 * eye.xz().distance(focus) } else { 0.0 };
    eye.y = eye.y.max(land.clearance(eye.xz()));
    // A tall screen looks further down, so that it is not half sky.
    let pitch = (subject.y - eye.y).atan2(eye.xz().distance(focus)) - 0.08 * tall;
    Camera::fitting(Pose { eye, yaw, pitch }, css, vec2(0.22, 0.33), 0.004)
}

impl Snow {
    fn create(context: &Context) -> Box<dyn Scene> {
        Box::new(Self {
            camera: None,
            land: Computed::default(),
            time: context.time,
            drift_time: context.drift_time,
            snowpack: None,
            flurries: Bursts::lasting(FLURRY_LIFE),
            is_drifting: true,
            drawn: Drawn::default(),
        })
    }

    fn look(&self, context: &Context) -> Look {
        let settings = context.settings;
        let depth = self
            .snowpack
            .filter(|_| settings.is_on(settings::SNOW))
            .map_or(0.0, |snowpack| snowpack.at(context.drift_time));
        Look {
            depth: (depth / DEPTH_STEP).round() * DEPTH_STEP,
            snow_line: settings.number(settings::SNOW_LINE),
            shelter: settings.number(settings::SHELTER),
            noise: settings.number(settings::NOISE),
            edge: settings.number(settings::EDGE),
            bumps: settings.number(settings::BUMPS),
            glints: settings.number(settings::GLINTS),
            shadows: f32::from(settings.is_on(settings::SHADOWS)),
            valley_fog: settings.number(settings::VALLEY_FOG),
            haze: snowfall::haze(settings.number(settings::SNOWFALL)),
            rock: settings.color(settings::ROCK),
        }
    }

    fn weather(&self, context: &Context, land: &Land, look: &Look) -> Weather {
        let settings = context.settings;

        let has_plume = settings.choice(settings::FLAKES) == settings::Flakes::Quads
            && look.depth * settings.number(settings::WIND) * settings.number(settings::SNOWFALL) > 0.0;
        Weather {
            amount: settings.number(settings::SNOWFALL),
            fall_speed: settings.number(settings::FALL_SPEED),
            wind: settings.number(settings::WIND),
            noise: settings.number(settings::FLAKE_NOISE),
            time: context.drift_time,
            range: 1.1,
            marched: settings.choice(settings::FLAKES) == settings::Flakes::Marched,
            flurries: self.flurries.at(self.time),
            summit: land.summit.filter(|_| has_plume).map(|at| vec3(at.x, land.top, at.y)),
        }
    }
}

impl Scene for Snow {
    fn update(&mut self, context: &Context, _: f32, _: &mut Vec<Notice>) {
        let settings = context.settings;
        if self.land.follow(order(context), |order| order.start(context.jobs), Order::read) {
            (self.drawn.terrain, self.drawn.frame) = Default::default();
        }
        (self.camera, self.time) = (self.land.get().map(|land| camera(context, land)), context.time);
        self.drift_time = context.drift_time;
        let snowpack =
            *self.snowpack.insert(Snowpack::following(self.snowpack, settings, context.drift_time));
        self.is_drifting = (settings.number(settings::SNOWFALL) > 0.0
            && settings.choice(settings::VIEW) == settings::Buffer::Final)
            || snowpack.at(context.drift_time) != snowpack.at(context.drift_time + 1.0);
    }

    fn draw(&mut self, gpu: &Gpu, context: &Context, target: Target) {
        let (settings, stand_in) = (context.settings, Land::stand_in());
        let land = self.land.get().unwrap_or(&stand_in);
        let camera = camera(context, land);
        let look = self.look(context);
        let (weather, daylight) = (
            self.weather(context, land, &look),
            Daylight::of(settings).overcast(0.6 * settings.number(settings::SNOWFALL).powi(4)).deepened(),
        );
        let aspect = if settings.choice(settings::VIEW) == settings::Buffer::Cover {
            Aspect::Cover
        } else {
            Aspect::Light
        };
        let view = View { camera, daylight };
        view.bind(gpu);
        let drawn = &mut self.drawn;
        // A buffer's pixel must hold one surface's value, so it is not smoothed.
        let quality = if aspect == Aspect::Cover { Quality::Low } else { context.quality };
        let framing = Framing { quality, ..context.framing(camera) };
        let key = (look, daylight, aspect, context.quality);
        drawn.frame.draw(gpu, "terrain", framing, key, &mut |pass| {
            let grain = drawn.grain.get_or_insert_with(|| grain::tile(gpu));
            let inputs =
                TerrainInputs { land, look, view: &view, quality: context.quality, grain, shore: None };
            drawn.terrain.get_or_insert_with(|| Terrain::new(gpu, land)).draw(gpu, &inputs, aspect, pass);
        });
        // The report's flat light has no highlights.
        let frame =
            drawn.frame.resolve(gpu, if aspect == Aspect::Light { BLOOM * look.shadows } else { 0.0 });
        match aspect {
            Aspect::Cover => {
                Pass::new(gpu, "copy", target).textures(&[frame.picture]).draw(&[Draw::Screen(&COPY)])
            }
            _ => {
                let snowfall = drawn.snowfall.get_or_insert_with(|| Snowfall::new(gpu));
                let share = if weather.marched { MARCHED_SHARE * context.work_limit } else { 1.0 };
                drawn.reduced.draw(gpu, target, share, |target| snowfall.draw(gpu, &weather, frame, target));
            }
        }
    }

    fn save(&self) -> Vec<u8> {
        saving::save(&(&self.snowpack, &self.flurries))
    }

    fn restore(&mut self, bytes: &[u8], _: &Context) {
        (self.snowpack, self.flurries) = saving::read(bytes);
    }

    fn state(&self, has_time: bool) -> Vec<f64> {
        // A snowpack that no slider has touched follows from the settings and the time.
        let is_own =
            self.snowpack.is_some_and(|snowpack| snowpack.since > 0.0) || self.flurries.is_alive(self.time);
        let depth = self
            .snowpack
            .filter(|_| has_time && is_own)
            .map(|snowpack| saving::short(snowpack.at(self.drift_time)));
        depth.map_or(Vec::new(), |depth| [vec![depth], self.flurries.state(self.time)].concat())
    }

    fn take_state(&mut self, state: &[f64]) {
        if let ([depth, flurries @ ..], Some(snowpack)) = (state, &mut self.snowpack) {
            (snowpack.since, snowpack.depth) = (self.drift_time, depth.clamp(0.0, 1.0) as f32);
            self.flurries.take_state(flurries, self.time);
        }
    }

    fn forget_gpu(&mut self) {
        self.drawn = Drawn::default();
    }

    fn activity(&self) -> Activity {
        Activity {
            is_changing: self.flurries.is_alive(self.time),
            is_drifting: self.is_drifting,
            is_steered: self.drawn.frame.is_moving(),
            is_waiting: self.camera.is_none(),
            has_stand_in: self.camera.is_none(),
            ..Activity::default()
        }
    }

    fn input(&mut self, input: Input, settings: &mut Settings) -> bool {
        match input {
            Input::Gesture(Gesture::Tap { at, .. }) | Input::Breathe(at) => {
                let (Some(land), Some(camera)) = (self.land.get(), self.camera) else { return false };
                let (eye, ray) = (camera.pose.eye, camera.ray(at).normalize());
                self.flurries.start(land.hit(eye, ray).unwrap_or(eye + ray), self.time);
            }
            Input::Gesture(Gesture::Pan { from, to }) => {
                let Some(camera) = self.camera else { return false };
                let [right, ..] = camera.pose.axes();
                let moved = (to - from) * camera.spread * 2.0 * settings.number(orbit::DISTANCE);
                // A drag downward pulls the land nearer. It is seen from low down, so it moves the more.
                let step = -right.xz() * moved.x - right.xz().perp() * 2.0 * moved.y;
                for (row, step) in [(settings::PAN_X, step.x), (settings::PAN_Y, step.y)] {
                    settings.steer(row, ((settings.precise(row) + f64::from(step)) * 1e4).round() / 1e4);
                }
            }
            Input::Gesture(gesture) => {
                orbit::steer(gesture, settings);
                // So that a drag the other way acts at once.
                settings.steer(orbit::ANGLE_Y, settings.precise(orbit::ANGLE_Y).max(LOWEST_ANGLE));
            }
            Input::Key(key, is_down) => return steer_by_key(self, key, is_down, settings::CAMERA, settings),
            Input::Clear | Input::Restart => {
                self.flurries.clear();
                self.snowpack = None;
            }
            Input::Pointer(_) | Input::Release | Input::Wake => return false,
        }
        true
    }

    fn readout(&self, _: &Settings, assets: &Assets, _: Option<Vec2>) -> Readout {
        Readout::of_land(assets)
    }
}
