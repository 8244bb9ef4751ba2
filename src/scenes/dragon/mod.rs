//! A dragon in volumetric fog.

mod settings;

use super::{Activity, Context, Entry, Notice, Scene, steer_by_key};
use crate::{
    camera::{Camera, orbit, tallness},
    data::{
        assets::{Assets, Shared},
        jobs::Computed,
        model::Model,
        noise::smoothstep,
        saving,
    },
    effects::{
        bursts::Bursts,
        dragon::{self, Dragon, Fire, Lighting, Posture, Shapes},
        grain, peaks, ranges,
        volume::{self, Fog, March, Output, PUFF_LIFE, Volume},
    },
    gpu::{Cached, Gpu, RGBA8, Target, Texture, shaders},
    input::{Input, gestures::Gesture},
    render::{
        SceneFrame, View,
        daylight::{self, Daylight},
    },
    settings::Settings,
};
use glam::{Affine3A, EulerRot, FloatExt, Quat, UVec2, Vec2, Vec3, Vec4, vec2, vec3};
use settings::{Buffer, Method, Up};
use std::{cell::LazyCell, f64::consts::TAU};

pub const ENTRY: Entry = Entry {
    name: "dragon",
    subject: "A dragon in fog",
    hint: |settings, assets, _| {
        format!("Drag to orbit, and tap for {}.", if has_fire(settings, assets) { "fire" } else { "a swirl" })
    },
    file: "model",
    table: &settings::TABLE,
    shaders: &[
        &shaders::DRAGON,
        &shaders::PEAKS,
        &shaders::RANGES,
        &shaders::VOLUME,
        &shaders::FIRE,
        &shaders::BLOOM,
        &shaders::COPY,
    ],
    optional_shaders: &[],
    create: DragonScene::create,
};

/// Radians into the beat at the first frame, when wings that only bend are widest open.
const FIRST_PHASE: f32 = 1.1;
/// Beats of the wings from one turn to the left to the next.
const WEAVE_BEATS: f64 = 7.0;
/// The height of the fog's bank: round our dragon, and under a visitor's model, in its sizes.
const BANK_LEVELS: [f32; 2] = [0.5, -1.8];
/// These pick the billows of the first frame: how far they have drifted, and for how many seconds more the wind has blown.
const FIRST_DRIFT: f64 = 18.75;
const HEAD_START: f64 = 297.5;

/// The least distance from the eye to the middle of our dragon.
const NEAREST: f32 = 3.2;
/// As in `SceneFrame::resolve`.
const BLOOM: f32 = 2.3;
/// As in `Activity::load`, for a surface at a distance of 1.
const LOAD_OF_A_UNIT_OF_AREA: f32 = 0.35;

struct DragonScene {
    shapes: Computed<(), Shapes>,
    camera: Camera,
    time: f64,
    /// Their places are directions from the eye.
    puffs: Bursts,
    fires: Bursts,
    is_moving: bool,
    /// Of the visitor's model, in its own units.
    area: Cached<Option<Shared<Model>>, f32>,
    load: f32,
    drawn: Drawn,
}

#[derive(Default)]
struct Drawn {
    dragon: Cached<Option<Shared<Model>>, Dragon>,
    grain: Option<Texture>,
    ranges: Option<Texture>,
    /// With the view that it shows.
    sea: Cached<UVec2, (Texture, Option<View>)>,
    /// The lit model before the sky.
    frame: SceneFrame<()>,
    volume: Volume,
}

/// A visitor's model has no joints.
fn is_jointed(settings: &Settings, assets: &Assets) -> bool {
    settings.is_on(settings::JOINTED) && assets.model.is_none()
}

fn has_fire(settings: &Settings, assets: &Assets) -> bool {
    is_jointed(settings, assets) && settings.is_on(settings::SCATTERING)
}

/// The model and its fog spin together, which is the same as the camera and the sun going round.
fn spin(context: &Context) -> f32 {
    (context.drift_time * context.settings.precise(settings::SPIN) / 5.0 % 2.0) as f32
}

/// Our dragon's mesh is larger than the space that a visitor's model is fitted into.
fn model_size(context: &Context) -> f32 {
    context.settings.number(settings::SCALE) * if context.assets.model.is_some() { 1.0 } else { 0.85 }
}

fn camera(context: &Context) -> Camera {
    let (settings, css) = (context.settings, context.viewport.css);
    // A tall screen sees it more from the front, and looks up a little, past the nearest cloud.
    let tall = tallness(css);
    let (subject, reach, rise) = match context.framing.is_on(settings::SCATTERING) {
        true if context.assets.model.is_some() => (Vec3::ZERO, Vec2::splat(0.36), 0.0),
        true => {
            // From the side it is much longer, so a narrow picture widens, and takes in the tail, as the camera goes round.
            let is_spinning = settings.number(settings::SPIN) > 0.0;
            let away =
                smoothstep(0.0, 0.25, orbit::angle_from(settings::HOME, settings) + f32::from(is_spinning));
            let width = (0.41 - 0.05 * tall).lerp(0.53 - 0.06 * tall, away);
            let toward_tail = 0.24 * away * smoothstep(0.65, 1.0, css.y / css.x);
            let subject = vec3(0.0, 0.4 + 0.1 * tall, -0.1 - 0.07 * tall - toward_tail);
            (subject, vec2(width, 0.36), 0.07 * tall)
        }
        false => (Vec3::ZERO, Vec2::splat(30_f32.to_radians().tan()), 0.0),
    };
    let mut pose = orbit::pose(settings, subject, spin(context) - 0.035 * tall);
    pose.pitch += rise;
    // Any nearer, the eye would pass through our dragon, so the lens narrows instead.
    let is_ours = context.assets.model.is_none() && context.framing.is_on(settings::SCATTERING);
    let zoom = (f32::from(is_ours) * NEAREST / settings.number(orbit::DISTANCE)).max(1.0);
    pose.eye += (pose.eye - subject) * (zoom - 1.0);
    // The distance buffer has 8 bits, so it covers only from the model's near side to the end of the march.
    let distances = [
        (pose.eye.length() - 2.5 * settings.number(settings::SCALE)).max(0.0),
        pose.eye.length() + settings.number(settings::REACH),
    ];
    Camera { distances, ..Camera::fitting(pose, css, reach / zoom, 0.08) }
}

impl DragonScene {
    fn create(context: &Context) -> Box<dyn Scene> {
        Box::new(Self {
            shapes: Computed::default(),
            camera: camera(context),
            time: context.time,
            puffs: Bursts::lasting(PUFF_LIFE),
            fires: Bursts::lasting(Fire::LIFE.into()),
            is_moving: true,
            area: Cached::default(),
            load: 0.0,
            drawn: Drawn::default(),
        })
    }

    fn posture(&self, context: &Context) -> Posture {
        let settings = context.settings;
        let jointed = is_jointed(settings, context.assets);
        let beats = context.drift_time * settings.precise(settings::WING_FREQUENCY) / 10.0;
        // Ours weaves from side to side in slow turns, and banks into each.
        let weaving = (beats / WEAVE_BEATS).fract() * TAU;
        let (heading, turn) = (weaving as f32 + 1.35).sin_cos();
        // In a tall picture it swoops, banks more steeply and holds a straighter course.
        let tall = tallness(context.viewport.css);
        let (heading, turn) = (heading * (1.0 - 0.6 * tall), turn * (1.0 - 0.6 * tall));
        // While it breathes it rises and dips its head, so that the fire shows against dark fog and not the sun.
        // In a tall picture it also draws back and turns toward the eye, which keeps the fire in view.
        let fire_age = self.fires.at(self.time)[0].w * f32::from(settings.is_on(settings::SCATTERING));
        let breathing = smoothstep(0.0, 0.55, fire_age) - smoothstep(1.4, Fire::LIFE, fire_age);
        let attitude = match jointed {
            true => Quat::from_euler(
                EulerRot::YXZ,
                0.17 * heading - 0.42 + (0.13 + 0.42 * breathing) * tall,
                -0.22 - 0.06 * heading + 0.06 * tall + (0.22 + 0.22 * tall) * breathing,
                -0.8 - 0.16 * turn - 0.23 * tall + 0.15 * breathing,
            ),
            false => Quat::IDENTITY,
        };
        Posture {
            placement: Affine3A::from_scale_rotation_translation(
                Vec3::splat(model_size(context)),
                attitude,
                vec3(-0.65 * tall * breathing, 0.33 * tall + 0.2 * breathing, -0.85 * tall * breathing)
                    * model_size(context)
                    * f32::from(jointed),
            ),
            phase: if jointed {
                dragon::jointed_phase(beats)
            } else {
                (beats.fract() * TAU) as f32 + FIRST_PHASE
            },
            wing_scale: settings.number(settings::WING_SCALE),
            jointed,
            is_z_up: context.assets.model.as_ref().is_some_and(|model| match settings.choice(settings::UP) {
                Up::Auto => model.is_z_up,
                up => up == Up::Z,
            }),
            atlas_cells: context
                .assets
                .model
                .as_ref()
                .and_then(|model| Some(model.atlas.as_ref()?.1))
                .unwrap_or(1),
            haze: 0.0,
            turn,
            fire: Vec4::ZERO,
            lighting: Lighting {
                ambient: settings.number(settings::AMBIENT),
                diffuse: settings.number(settings::DIFFUSE),
                specular: settings.number(settings::SPECULAR),
                shininess: settings.number(settings::SHININESS),
            },
        }
    }

    fn fog(&self, context: &Context, posture: &Posture) -> Fog {
        let settings = context.settings;
        let beat = ((posture.phase - 1.6) / TAU as f32).rem_euclid(1.0);
        // It always banks the same way. The lower wing drags the fog, and the raised one is in clear air.
        let tip = posture.placement.transform_point3(dragon::WING_TIP - Vec3::Z * beat);
        let eddy = (tip - self.camera.pose.eye).normalize().extend(beat * f32::from(posture.jointed));
        // In Compare the report's fog is seen from our camera. That stands farther off, and would lose the model in it.
        let is_compared =
            context.framing.is_on(settings::SCATTERING) && !settings.is_on(settings::SCATTERING);
        let opacity = settings.number(settings::ALPHA_INTENSITY) * if is_compared { 0.45 } else { 1.0 };
        Fog {
            centre: Vec3::ZERO,
            unit: 1.0,
            amount: settings.number(settings::FOG_AMOUNT),
            density: settings.number(settings::FOG_DENSITY) * opacity,
            minimum: settings.number(settings::FOG_MINIMUM) * opacity,
            // Some fog always rises round our dragon, which then flies through the bank and not over it.
            bank: settings.number(settings::BANK)
                * if has_fire(settings, context.assets) { 0.9 } else { 1.0 },
            level: BANK_LEVELS[usize::from(context.assets.model.is_some())]
                * settings.number(settings::SCALE),
            reach: settings.number(settings::REACH),
            drift: FIRST_DRIFT + (context.drift_time + HEAD_START) * settings.precise(settings::WIND),
            brightness: settings.number(settings::COLOR_INTENSITY),
            is_over_snow: false,
            scatters: settings.is_on(settings::SCATTERING),
            puffs: self.puffs.at(self.time),
            eddies: [eddy, Vec4::ZERO],
            fire: posture.fire,
        }
    }
}

impl Scene for DragonScene {
    fn update(&mut self, context: &Context, _: f32, _: &mut Vec<Notice>) {
        if Shapes::follow(&mut self.shapes, context.jobs) {
            (self.drawn.dragon, self.drawn.volume) = Default::default();
        }
        let number = |row| context.settings.number(row);
        (self.camera, self.time) = (camera(context), context.time);
        self.is_moving = number(settings::WIND)
            + number(settings::SPIN)
            + number(settings::WING_SCALE) * number(settings::WING_FREQUENCY)
            > 0.0;
        let model = &context.assets.model;
        let area = *self.area.get(model.clone(), || model.as_ref().map_or(0.0, |model| model.mesh.area()));
        // A model that lies in many layers covers each pixel many times. One that fills the picture covers no more.
        let nearness = (number(settings::SCALE) / self.camera.pose.eye.length()).min(0.6);
        self.load = LOAD_OF_A_UNIT_OF_AREA * area * nearness * nearness;
    }

    fn draw(&mut self, gpu: &Gpu, context: &Context, target: Target) {
        let (settings, size) = (context.settings, context.viewport.pixels);
        let mut posture = self.posture(context);
        let [newest, ..] = self.fires.at(self.time);
        let fire = match (has_fire(settings, context.assets), self.fires.is_alive(self.time)) {
            (false, _) => None,
            (true, false) => Fire::to_warm(gpu, &posture),
            (true, true) => Some(Fire::new(&posture, newest.w, 1.15)),
        };
        posture.fire = fire.as_ref().map_or(Vec4::ZERO, Fire::light);
        let fog = self.fog(context, &posture);
        let daylight = Daylight::new(
            settings.number(daylight::SUN_HEIGHT),
            // It stays in a tall screen's narrow picture.
            settings.number(daylight::SUN_BEARING) - 180.0 * spin(context)
                + 6.0 * tallness(context.viewport.css),
        );
        // The fog adds light of its own, so the sky behind it is darker.
        let view = View {
            camera: self.camera,
            daylight: Daylight { glow: daylight.glow * 0.26, ..daylight.deepened() },
        };
        view.bind(gpu);

        let (drawn, stand_in) = (&mut self.drawn, LazyCell::new(Shapes::stand_in));
        let shapes = self.shapes.get().unwrap_or_else(|| &stand_in);
        let dragon = drawn.dragon.get(context.assets.model.clone(), || match &context.assets.model {
            Some(model) => Dragon::of_model(gpu, model),
            None => Dragon::new(gpu, &shapes.mesh),
        });
        let grain = &*drawn.grain.get_or_insert_with(|| grain::tile(gpu));
        let (sea, sea_view) = drawn.sea.get(size, || (Texture::new(gpu, size / 2, RGBA8), None));
        let (mut draws, mut far) = (dragon.draws(), grain);
        if fog.scatters {
            far = drawn.ranges.get_or_insert_with(|| ranges::strip(gpu));
            dragon.cast_shadow(gpu, &posture);
            if sea_view.replace(view) != Some(view) {
                peaks::draw_sea(gpu, grain, sea);
            }
            draws.extend(peaks::bands(&self.camera, size));
        }
        drawn.frame.expire();
        drawn.frame.draw(gpu, "dragon", context.framing(self.camera), (), &mut |pass| {
            pass.uniforms(&posture.uniforms()).textures(&[grain, &dragon.atlas, sea, far]).draw(&draws);
        });
        let frame = drawn.frame.resolve(gpu, if fog.scatters { BLOOM } else { 0.0 });

        let march = match settings.choice(settings::MARCH) {
            Method::Fixed => March::Fixed {
                step: settings.number(settings::STEP),
                longest: fog.reach + self.camera.pose.eye.length().min(1.5 * fog.reach.max(3.0)),
                work_limit: context.work_limit,
            },
            Method::Ten => March::Ten,
            Method::Tuned => March::Tuned {
                steps: context.quality.pick(16, 40, 48),
                shrink: context.quality.pick(volume::SHRINK, volume::SHRINK, 2),
            },
        };
        let output = match settings.choice(settings::VIEW) {
            Buffer::Lighting => Output::Lighting,
            Buffer::Depth => Output::Depth,
            Buffer::Fog => Output::Fog,
            Buffer::Final => Output::Screen,
        };
        let inputs = volume::VolumeInputs {
            frame,
            shadow: &dragon.shadow,
            model: posture.placement.translation.extend(model_size(context)),
            billows: &shapes.billows,
        };
        drawn.volume.draw(
            gpu,
            (&fog, if fog.scatters { daylight.sun } else { Vec3::Y }),
            march,
            &inputs,
            output,
            target,
        );
        if let (Some(fire), Output::Screen) = (fire, output) {
            fire.draw(gpu, frame.picture, grain, target);
        }
    }

    fn save(&self) -> Vec<u8> {
        saving::save(&(&self.puffs, &self.fires))
    }

    fn restore(&mut self, bytes: &[u8], _: &Context) {
        (self.puffs, self.fires) = saving::read(bytes);
    }

    fn state(&self, has_time: bool) -> Vec<f64> {
        let fire = self.fires.state(self.time).get(3).copied().unwrap_or(-1.0);
        if has_time && self.puffs.is_alive(self.time) {
            [vec![fire], self.puffs.state(self.time)].concat()
        } else {
            Vec::new()
        }
    }

    fn take_state(&mut self, state: &[f64]) {
        if let [fire, puffs @ ..] = state {
            self.fires.take_state(&[0.0, 0.0, 0.0, if *fire < 0.0 { 1e9 } else { *fire }], self.time);
            self.puffs.take_state(puffs, self.time);
        }
    }

    fn forget_gpu(&mut self) {
        self.drawn = Drawn::default();
    }

    fn activity(&self) -> Activity {
        Activity {
            is_changing: self.puffs.is_alive(self.time),
            is_drifting: self.is_moving,
            is_steered: self.drawn.frame.is_moving(),
            load: self.load,
            is_waiting: self.shapes.get().is_none(),
            has_stand_in: self.shapes.get().is_none(),
        }
    }

    fn input(&mut self, input: Input, settings: &mut Settings) -> bool {
        match input {
            Input::Gesture(Gesture::Tap { at, .. }) | Input::Breathe(at) => {
                self.puffs.start(self.camera.ray(at).normalize(), self.time);
                // A further tap does not cut a fire short.
                if !self.fires.is_alive(self.time) {
                    self.fires.start(Vec3::ZERO, self.time);
                }
            }
            Input::Gesture(gesture) => orbit::steer(gesture, settings),
            Input::Key(key, is_down) => return steer_by_key(self, key, is_down, orbit::ROWS, settings),
            Input::Clear | Input::Restart => {
                [&mut self.puffs, &mut self.fires].into_iter().for_each(Bursts::clear)
            }
            Input::Pointer(_) | Input::Release | Input::Wake => return false,
        }
        true
    }
}

#[cfg(test)]
mod tests;
