//! A dragon in volumetric fog.

use super::{Asset, Context, Entry, Notice, Scene};
use crate::{
    camera::{Camera, orbit},
    effects::{
        daylight::{self, Daylight},
        dragon::{self, Dragon, Posture},
        grain, peaks,
        volume::{self, Fog, MAX_PUFFS, March, Output, Volume},
    },
    gpu::{Cached, Draw, Gpu, RGBA8, Raster, Target, Texture},
    hands::Gesture,
    mesh::Mesh,
    noise::smoothstep,
    settings::{Group, Preset, Setting, Settings, Table},
    viewport::Quality,
};
use glam::{Affine3A, EulerRot, Quat, UVec2, Vec2, Vec3, Vec4, vec2, vec3};
use std::f64::consts::TAU;

pub const ENTRY: Entry = Entry { name: "dragon", table: &TABLE, create: Lair::create };

const FOG: Group = Group {
    heading: "Fog",
    rows: &[
        Setting::number("fog-amount", "Amount", 0.0, 1.0, 0.01, 0.5)
            .help("How much of the air the fog fills."),
        Setting::number("fog-density", "Density", 0.0, 8.0, 0.05, 2.3).help("How thick it is there."),
        Setting::number("fog-minimum", "Minimum", 0.0, 1.0, 0.005, 0.04)
            .help("How thick it is everywhere else."),
        Setting::number("color-intensity", "Colour intensity", 0.0, 3.0, 0.01, 1.0)
            .help("How bright the fog is."),
        Setting::number("alpha-intensity", "Alpha intensity", 0.0, 3.0, 0.01, 1.0)
            .help("How much each step hides."),
        Setting::number("bank", "Bank", 0.0, 1.0, 0.01, 1.0)
            .help("0 spreads the fog evenly; 1 lays it below the dragon."),
        Setting::number("wind", "Wind", 0.0, 2.0, 0.01, 0.25).help("How fast the fog rolls past."),
        Setting::toggle("scattering", "Sun and sky", true)
            .help("Fog that is lit, and shadowed by itself and the dragon. Off, it is grey on black."),
    ],
};

const MARCH: Group = Group {
    heading: "Ray march",
    rows: &[
        Setting::choice("march", "Method", &["tuned", "fixed", "ten"])
            .help("Small and jittered; or the report's, at full size, with a fixed step or ten samples."),
        Setting::number("step", "Fixed step", 0.01, 0.5, 0.005, 0.05).help("The step of the fixed march."),
        Setting::number("reach", "Reach", 1.0, 10.0, 0.1, 7.0).help("How far past the model the rays go."),
        Setting::choice("view", "View", &["final", "lighting", "depth", "fog"])
            .help("The picture, or one of the three buffers that make it."),
    ],
};

const MODEL: Group = Group {
    heading: "Model",
    rows: &[
        Setting::number("scale", "Scale", 0.1, 5.0, 0.01, 1.06).help("The model's size."),
        Setting::number("wing-scale", "Wing scale", 0.0, 0.5, 0.001, 0.015).help("How far the wings beat."),
        Setting::number("wing-frequency", "Wing frequency", 0.0, 10.0, 0.1, 4.0)
            .help("Beats in ten seconds."),
        Setting::toggle("jointed", "Jointed wings", true)
            .help("Our dragon's wings turn at the shoulder. Off, the model bends along a parabola."),
        Setting::number("spin", "Spin", 0.0, 2.0, 0.01, 0.0).help("Turns in ten seconds."),
        Setting::number("ambient", "Ambient", 0.0, 2.0, 0.01, 0.6).help("Light from the whole sky."),
        Setting::number("diffuse", "Diffuse", 0.0, 2.0, 0.01, 0.8).help("Light from the sun."),
        Setting::number("specular", "Specular", 0.0, 2.0, 0.01, 0.4).help("The shine of the hide."),
        Setting::number("shininess", "Shininess", 1.0, 100.0, 1.0, 14.0).help("How tight that shine is."),
    ],
};

const TABLE: Table = Table {
    groups: &[
        FOG,
        MODEL,
        Group { heading: "Sun", rows: &daylight::rows(6.0, -62.0) },
        Group { heading: "Camera", rows: &orbit::rows(0.34, 0.012, [2.0, 5.6, 9.0]) },
        MARCH,
    ],
    presets: &[Preset {
        name: "original",
        values: &[
            ("march", "fixed"),
            ("reach", "2"),
            ("scattering", "false"),
            ("bank", "0"),
            ("wind", "0"),
            ("fog-density", "0.9"),
            ("fog-amount", "0.55"),
            ("jointed", "false"),
            ("spin", "1"),
            ("angle-x", "0.122"),
            ("angle-y", "0.079"),
            ("distance", "3"),
            ("sun-height", "45"),
            ("sun-bearing", "160"),
            ("diffuse", "2"),
        ],
    }],
};

/// Radians into the beat at the first frame, when the wings are widest open.
const FIRST_PHASE: f32 = 1.1;
/// Picks the billows of the first frame.
const FIRST_DRIFT: f64 = 10.0;
/// Seconds, after which a puff has gone.
const PUFF_LIFE: f64 = 6.0;

struct Lair {
    model: Option<Mesh>,
    camera: Camera,
    time: f64,
    /// The direction from the eye, and the time.
    puffs: Vec<(Vec3, f64)>,
    is_moving: bool,
    drawn: Drawn,
}

#[derive(Default)]
struct Drawn {
    dragon: Option<Dragon>,
    grain: Option<Texture>,
    /// The sky, and the lit model before it.
    pictures: Cached<UVec2, [Texture; 2]>,
    sky_shows: Cached<(Camera, Daylight, UVec2), ()>,
    raster: Raster,
    volume: Volume,
}

/// The model and its fog spin together, which is the same as the camera and the sun going round.
fn spin(context: &Context) -> f32 {
    (context.drift_time * context.settings.precise("spin") / 5.0 % 2.0) as f32
}

fn camera(context: &Context) -> Camera {
    let (settings, css) = (context.settings, context.viewport.css);
    // A tall screen sees it more from the front, and has more fog below.
    let tall = smoothstep(0.8, 1.8, css.y / css.x);
    let (subject, reach) = match settings.is_on("scattering") {
        true => (vec3(0.0, 0.36 - 0.1 * tall, -0.3), vec2(0.34, 0.34)),
        false => (Vec3::ZERO, Vec2::splat(30_f32.to_radians().tan())),
    };
    let pose = orbit::pose(settings, subject, spin(context) - 0.03 * tall);
    // The distance buffer has 8 bits, so it covers only from the model's near side to the end of the march.
    let distances = [
        (pose.eye.length() - 2.3 * settings.number("scale")).max(0.0),
        pose.eye.length() + settings.number("reach"),
    ];
    Camera { distances, ..Camera::fitting(pose, css, reach, 0.08) }
}

impl Lair {
    fn create(context: &Context) -> Box<dyn Scene> {
        Box::new(Self {
            model: None,
            camera: camera(context),
            time: context.time,
            puffs: Vec::new(),
            is_moving: true,
            drawn: Drawn::default(),
        })
    }

    fn posture(&self, context: &Context) -> Posture {
        let settings = context.settings;
        let jointed = settings.is_on("jointed") && self.model.is_none();
        // Ours climbs, and banks toward the camera so that both wings show.
        let attitude =
            if jointed { Quat::from_euler(EulerRot::YXZ, 0.0, -0.1, -0.2) } else { Quat::IDENTITY };
        Posture {
            placement: Affine3A::from_scale_rotation_translation(
                Vec3::splat(settings.number("scale")),
                attitude,
                Vec3::ZERO,
            ),
            phase: ((context.drift_time * settings.precise("wing-frequency") / 10.0).fract() * TAU) as f32
                + FIRST_PHASE,
            wing_scale: settings.number("wing-scale"),
            jointed,
            lighting: ["ambient", "diffuse", "specular", "shininess"]
                .map(|name| settings.number(name))
                .into(),
        }
    }

    fn fog(&self, context: &Context) -> Fog {
        let settings = context.settings;
        let mut puffs = [Vec4::ZERO; MAX_PUFFS];
        for (row, (direction, time)) in puffs.iter_mut().zip(&self.puffs) {
            *row = direction.extend((self.time - time).clamp(0.0, PUFF_LIFE) as f32);
        }
        Fog {
            centre: Vec3::ZERO,
            unit: 1.0,
            amount: settings.number("fog-amount"),
            density: settings.number("fog-density") * settings.number("alpha-intensity"),
            minimum: settings.number("fog-minimum") * settings.number("alpha-intensity"),
            bank: settings.number("bank"),
            reach: settings.number("reach"),
            drift: FIRST_DRIFT + context.drift_time * settings.precise("wind"),
            brightness: settings.number("color-intensity"),
            scatters: settings.is_on("scattering"),
            puffs,
        }
    }
}

impl Scene for Lair {
    fn update(&mut self, context: &Context, _: f32, _: &mut Vec<Notice>) {
        let number = |name| context.settings.number(name);
        (self.camera, self.time) = (camera(context), context.time);
        self.is_moving =
            number("wind") + number("spin") + number("wing-scale") * number("wing-frequency") > 0.0;
    }

    fn draw(&mut self, gpu: &Gpu, context: &Context, target: Target) {
        let (settings, size) = (context.settings, context.viewport.pixels);
        let (posture, fog) = (self.posture(context), self.fog(context));
        let daylight = Daylight::new(
            settings.number("sun-height"),
            settings.number("sun-bearing") - 180.0 * spin(context),
        );
        // The fog supplies most of the glow round the sun.
        Daylight { glow: daylight.glow * 0.5, ..daylight }.shine(gpu);
        gpu.set_camera(&self.camera);

        let drawn = &mut self.drawn;
        let dragon = drawn.dragon.get_or_insert_with(|| match &self.model {
            Some(model) => Dragon::new(gpu, model),
            None => Dragon::new(gpu, &dragon::mesh()),
        });
        if !fog.scatters {
            drawn.sky_shows = Cached::default();
        }
        let picture = || Texture::new(gpu, size, RGBA8);
        let [sky, scene] = drawn.pictures.get(size, || [picture(), picture()]);
        if fog.scatters {
            dragon.cast_shadow(gpu, Some(&posture));
            drawn.sky_shows.get((self.camera, daylight, size), || {
                peaks::draw(gpu, drawn.grain.get_or_insert_with(|| grain::tile(gpu)), sky);
            });
        }
        drawn
            .raster
            .pass(gpu, "dragon", (&*scene).into(), context.quality != Quality::Low)
            .parameters(&posture.parameters())
            .textures(&[sky])
            .draw(&[dragon.draw(), Draw::Screen(&peaks::BACKDROP)][..1 + usize::from(fog.scatters)]);

        let march = match settings.choice("march") {
            "fixed" => March::Fixed(settings.number("step")),
            "ten" => March::Ten,
            _ => March::Tuned(context.quality.pick(16, 20, 40)),
        };
        let output = match settings.choice("view") {
            "lighting" => Output::Lighting,
            "depth" => Output::Depth,
            "fog" => Output::Fog,
            _ => Output::Screen,
        };
        let staging =
            volume::Staging { scene, shadow: &dragon.shadow, model: Vec4::W * settings.number("scale") };
        drawn.volume.draw(
            gpu,
            (&fog, if fog.scatters { daylight.sun } else { Vec3::Y }),
            march,
            &staging,
            output,
            target,
        );
    }

    fn forget_gpu(&mut self) {
        self.drawn = Drawn::default();
    }

    fn is_drifting(&self) -> bool {
        self.is_moving
    }

    fn is_changing(&self) -> bool {
        self.puffs.iter().any(|(_, time)| (0.0..PUFF_LIFE).contains(&(self.time - time)))
    }

    fn gesture(&mut self, gesture: Gesture, settings: &mut Settings) -> bool {
        match gesture {
            Gesture::Tap { at, .. } => self.breathe(at),
            _ => orbit::steer(gesture, settings),
        }
        true
    }

    fn place(&self) -> &'static [&'static str] {
        orbit::PLACE
    }

    fn breathe(&mut self, at: Vec2) {
        self.puffs.insert(0, (self.camera.ray(at).normalize(), self.time));
        self.puffs.truncate(MAX_PUFFS);
    }

    fn clear(&mut self) {
        self.puffs.clear();
    }

    fn load(&mut self, asset: Asset) -> Option<Asset> {
        let Asset::Model(model) = asset else { return Some(asset) };
        (self.model, self.drawn.dragon) = (model, None);
        None
    }
}

#[cfg(test)]
mod tests;
