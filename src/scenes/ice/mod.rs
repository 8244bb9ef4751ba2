//! A frozen lake, cracked at every scale.

mod settings;
mod steering;
#[cfg(test)]
mod tests;

use super::{Activity, Context, Entry, Notice, Scene, steer_by_key};
use crate::{
    data::saving,
    effects::{
        grain,
        ice::{Blow, Inside, Lake, LakeView, MAX_STRIKES, Material, Strikes},
        peaks, ranges,
    },
    gpu::{Cached, Depth, Draw, Gpu, Pass, Program, Target, Texture, shaders, uniforms},
    input::{Input, gestures::Gesture},
    render::{
        Framing, Reduced, SceneFrame, View,
        daylight::{self, Daylight},
        viewport::Quality,
    },
    settings::{Setting, Settings},
};
use glam::{Vec2, Vec3A};
use settings::{Buffer, Method};

pub const ENTRY: Entry = Entry {
    name: "ice",
    subject: "A frozen lake",
    hint: |settings, _, has_mouse| {
        let is_cells = settings.choice(settings::METHOD) == Method::Cells;
        let first = if is_cells { "Drag to move" } else { "Tap to crack the ice" };
        format!("{first}. {} to zoom.", if has_mouse { "Scroll" } else { "Pinch" })
    },
    file: "",
    table: &settings::TABLE,
    shaders: &[
        &shaders::ICE,
        &shaders::CRACKS,
        &shaders::WORLEY,
        &shaders::PEAKS,
        &shaders::RANGES,
        &shaders::COPY,
        &shaders::BLOOM,
        &shaders::RESOLVE,
    ],
    optional_shaders: &[],
    create: Ice::create,
};

static LAKE: Program = Program::new(&shaders::ICE, "below", "lake").depth(Depth::Test);
static SHORE: Program = Program::new(&shaders::ICE, "above", "shore").depth(Depth::Test);
static CELLS: Program = Program::new(&shaders::WORLEY, "corner", "cells");

/// The report's cells, in metres.
const CELL: f64 = 1.3;
/// The share of a large canvas's pixels at which the cells cost about four default frames.
const CELLS_SHARE: f32 = 0.5;
/// As in `SceneFrame::resolve`.
const BLOOM: f32 = 1.0;
/// Seconds of pressing that hit hardest.
const FULL_PRESS: f32 = 1.0;

uniforms! {
    struct WorleyUniforms {
        origin: Vec2,
        scale: f32,
        padding: f32,
        light: Vec3A,
    }
}

struct Ice {
    view: LakeView,
    material: Material,
    css: Vec2,
    time: f64,
    drift_time: f64,
    strikes: Strikes,
    /// Since the last update.
    is_struck: bool,
    is_moving: bool,
    drawn: Drawn,
}

#[derive(Default)]
struct Drawn {
    grain: Option<Texture>,
    surroundings: Cached<Daylight, Texture>,
    ranges: Option<Texture>,
    panorama: Cached<(Daylight, Quality), [Texture; 2]>,
    inside: Inside,
    frame: SceneFrame<()>,
    reduced: Reduced,
}

fn material(context: &Context) -> Material {
    let number = |row| context.settings.number(row);
    let pixel_ratio = context.viewport.pixels.y as f32 / context.viewport.css.y;
    Material {
        seed: number(settings::SEED) as u32,
        index: number(settings::INDEX),
        crack_depth: number(settings::CRACK_DEPTH),
        crack_width: number(settings::CRACK_WIDTH) * pixel_ratio,
        bubbles: number(settings::BUBBLES),
        snow_level: number(settings::SNOW_LEVEL),
        snow_spread: number(settings::SNOW_SPREAD),
        roughness: number(settings::ROUGHNESS),
        reflection: number(settings::REFLECTION),
    }
}

impl Ice {
    fn create(context: &Context) -> Box<dyn Scene> {
        let (css, time) = (context.viewport.css, context.time);
        let view = steering::view(context.settings, css, context.drift_time);
        Box::new(Self {
            view,
            material: material(context),
            css,
            time,
            drift_time: context.drift_time,
            strikes: Strikes::default(),
            is_struck: false,
            is_moving: true,
            drawn: Drawn::default(),
        })
    }

    fn strike(&mut self, at: Vec2, force: f32) {
        if self.view.camera.ray(at).y < 0.0 {
            self.deal(
                Blow::new(self.view, at, force, self.material.seed, self.strikes.count() + 1),
                self.time,
            );
            self.is_struck = true;
        }
    }

    fn deal(&mut self, blow: Blow, time: f64) {
        // Cracks that are still running count as whole.
        let material = Material { seed: blow.seed(), ..self.material };
        let lake = Lake { view: blow.view(), material, strikes: &self.strikes, time: time + 1.0 };
        self.strikes.strike(lake.trace(), blow, time);
    }
}

impl Scene for Ice {
    fn update(&mut self, context: &Context, _: f32, notices: &mut Vec<Notice>) {
        notices.extend(std::mem::take(&mut self.is_struck).then_some(Notice::Change));
        let settings = context.settings;
        (self.css, self.time, self.material) = (context.viewport.css, context.time, material(context));
        self.drift_time = context.drift_time;
        self.view = steering::view(settings, self.css, self.drift_time);
        self.strikes.forget_healed(self.time);
        self.is_moving = settings.is_on(settings::TOUR)
            || (settings.choice(settings::METHOD) == Method::Cells && settings.is_on(settings::LIGHT_PATH));
    }

    fn draw(&mut self, gpu: &Gpu, context: &Context, target: Target) {
        let (settings, drawn, daylight) = (context.settings, &mut self.drawn, Daylight::of(context.settings));
        View { camera: self.view.camera, daylight }.bind(gpu);
        let grain = &*drawn.grain.get_or_insert_with(|| grain::tile(gpu));
        let lake = Lake { view: self.view, material: self.material, strikes: &self.strikes, time: self.time };
        match (settings.choice(settings::METHOD), settings.choice(settings::VIEW)) {
            (Method::Sheets, Buffer::Borders) => lake.draw_borders(gpu, target, grain),
            (Method::Sheets, Buffer::Final) => {
                let inside = drawn.inside.get(gpu, &lake, daylight.sun, target.size(), grain);
                let quality = context.quality;
                let far = drawn.ranges.get_or_insert_with(|| ranges::strip(gpu));
                let [panorama, soft] =
                    &*drawn.panorama.get((daylight, quality), || peaks::panorama(gpu, grain, far, quality));
                // It has no edges of meshes, so it needs only one sample to a pixel.
                let framing = Framing { quality: Quality::Low, ..context.framing(self.view.camera) };
                drawn.frame.expire();
                drawn.frame.draw(gpu, "ice", framing, (), &mut |pass| {
                    pass.uniforms(&lake.surface())
                        .textures(&[grain, panorama, inside, soft])
                        .draw(&[Draw::Screen(&LAKE), Draw::Screen(&SHORE)]);
                });
                drawn.frame.resolve(gpu, BLOOM).draw(gpu, target);
            }
            _ => {
                let shift = steering::light_shift(if settings.is_on(settings::LIGHT_PATH) {
                    self.drift_time
                } else {
                    0.0
                });
                let light = Daylight::new(
                    settings.number(daylight::SUN_HEIGHT) + shift.y,
                    settings.number(daylight::SUN_BEARING) + shift.x,
                );
                let surroundings = &*drawn.surroundings.get(daylight, || peaks::cubemap(gpu, grain));
                let cells = (self.view.focus.extend(self.view.unit) / CELL).as_vec3();
                drawn.reduced.draw(gpu, target, CELLS_SHARE * context.work_limit, |target| {
                    Pass::new(gpu, "worley", target)
                        .uniforms(&WorleyUniforms {
                            origin: cells.truncate(),
                            scale: cells.z,
                            padding: 0.0,
                            light: light.sun.into(),
                        })
                        .textures(&[surroundings])
                        .draw(&[Draw::Screen(&CELLS)]);
                });
            }
        }
    }

    fn save(&self) -> Vec<u8> {
        saving::save(&self.strikes)
    }

    fn restore(&mut self, bytes: &[u8], _: &Context) {
        self.strikes = saving::read(bytes);
    }

    fn state(&self, has_time: bool) -> Vec<f64> {
        self.strikes
            .blows(self.time, has_time)
            .flat_map(|(blow, age)| blow.numbers().into_iter().chain([age]))
            .collect()
    }

    fn take_state(&mut self, state: &[f64]) {
        for [numbers @ .., age] in state.as_chunks::<12>().0.iter().take(MAX_STRIKES) {
            self.deal(Blow::from_numbers(*numbers), self.time - age.clamp(0.0, 1.0));
        }
    }

    fn forget_gpu(&mut self) {
        self.drawn = Drawn::default();
    }

    fn activity(&self) -> Activity {
        Activity {
            is_changing: self.strikes.is_changing(self.time),
            is_drifting: self.is_moving,
            ..Activity::default()
        }
    }

    fn input(&mut self, input: Input, settings: &mut Settings) -> bool {
        const CAMERA: &[Setting] = &[
            settings::TILT.setting,
            settings::ZOOM.setting,
            settings::X.setting,
            settings::Y.setting,
            settings::TOUR.setting,
        ];
        match input {
            Input::Gesture(gesture) => {
                steering::steer(gesture, settings, self.css, self.drift_time);
                if let Gesture::Tap { at, seconds } = gesture {
                    self.strike(at, seconds / FULL_PRESS);
                }
            }
            Input::Breathe(at) => self.strike(at, 0.3),
            Input::Key(key, is_down) => return steer_by_key(self, key, is_down, CAMERA, settings),
            Input::Clear | Input::Restart => {
                self.is_struck |= self.strikes.count() > 0;
                (self.strikes, self.drawn.inside) = Default::default();
            }
            Input::Pointer(_) | Input::Release | Input::Wake => return false,
        }
        true
    }
}
