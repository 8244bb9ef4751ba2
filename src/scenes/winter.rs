//! All five scenes in one: through the glass, a frozen lake under mountains, fog, snow, and the dragon.

use super::{
    Context, Entry,
    glazed::{BUFFERS, Glazed, Outlook},
};
use crate::{
    camera::{Camera, Pose},
    effects::{
        backdrop::Backdrop,
        daylight::Daylight,
        dragon::{self, Dragon, Posture},
        ice::Material,
        pane, peaks, room,
        snowfall::{self, Snowfall, Weather},
        terrain::{self, Look, Source},
        valley::{EYE, GpuValley, Valley},
        volume::{Fog, March, Output, Staging, Volume},
    },
    gpu::{Cached, Draw, Gpu, RGBA8, Raster, Texture},
    noise::smoothstep,
    settings::{Group, Preset, Setting, Table},
    viewport::Quality,
};
use glam::{Affine3A, EulerRot, Quat, UVec2, Vec2, Vec3, vec2, vec3, vec4};

pub const ENTRY: Entry = Entry {
    name: "winter",
    table: &TABLE,
    create: |context| Glazed::create(context, Box::new(World::default())),
};

const OUTSIDE: Group = Group {
    heading: "Outside",
    rows: &[
        Setting::number("hour", "Time of day", 0.0, 24.0, 0.05, 16.0)
            .help("The sun is up from about 7:20 to 16:40."),
        Setting::number("weather", "Weather", 0.0, 1.0, 0.01, 0.3).help("From clear to a blizzard."),
        Setting::toggle("dragon", "Dragon", true).help("It crosses the lake now and then."),
    ],
};

const TABLE: Table = Table {
    groups: &[
        OUTSIDE,
        pane::settings::GLASS,
        terrain::SETTINGS,
        pane::settings::BREATH,
        pane::settings::SECRET,
        room::SETTINGS,
        BUFFERS,
    ],
    presets: &[
        Preset { name: "night", values: &[("hour", "17.6"), ("weather", "0.2")] },
        Preset { name: "blizzard", values: &[("weather", "1"), ("cold", "1")] },
    ],
};

/// Seconds from one of the dragon's crossings to the next, and the share of that which one takes.
const CROSSING: (f64, f32) = (70.0, 0.6);
/// In the land's units.
const FOG_CENTRE: Vec3 = vec3(0.02, 0.04, 0.27);
const DRAGON_SIZE: f32 = 0.0175;

#[derive(Default)]
struct World {
    valley: Cached<Source, Valley>,
    uploaded: Cached<Source, GpuValley>,
    /// The valley alone, the valley with the dragon, and all of it for the glass.
    pictures: Cached<UVec2, (Texture, Texture, Backdrop)>,
    still_shows: Cached<(UVec2, Source, Quality, [f32; 3]), ()>,
    movers: Option<(Dragon, Snowfall)>,
    raster: Raster,
    volume: Volume,
}

/// Where the dragon is, and whether it is crossing. At first it has just come into the middle.
fn flight(time: f64, spread: f32) -> (Posture, bool) {
    let along = ((time / CROSSING.0 + 0.33).fract() as f32 / CROSSING.1 - 0.5) * 2.0;
    let place =
        FOG_CENTRE + vec3(-along * (0.4 * spread + 0.16), -0.006 + 0.009 * (5.0 * along + 1.0).sin(), 0.015);
    let attitude = Quat::from_euler(EulerRot::YXZ, -1.38, 0.12, -0.2);
    let placement = Affine3A::from_scale_rotation_translation(Vec3::splat(DRAGON_SIZE), attitude, place);
    let phase = (time * 0.4).fract() as f32 * std::f32::consts::TAU + 1.1;
    (
        Posture { placement, phase, wing_scale: 0.015, jointed: true, lighting: vec4(0.5, 0.8, 0.3, 14.0) },
        along < 1.0,
    )
}

impl Outlook for World {
    fn draw(&mut self, gpu: &Gpu, context: &Context, glass: Vec2, is_wet: bool) -> &Backdrop {
        let (time, quality) = (context.drift_time, context.quality);
        let [hour, storm, cold] = ["hour", "weather", "cold"].map(|name| context.settings.number(name));
        let size = Backdrop::village_size(glass, quality.pick(3e5, 1e6, 2e6));
        let tall = smoothstep(0.8, 1.8, size.y as f32 / size.x as f32);
        let camera = Camera::fitting(
            Pose { eye: EYE, yaw: 0.07 + 0.02 * tall, pitch: 0.085 },
            size.as_vec2(),
            vec2(0.25, 0.34),
            0.004,
        );
        let daylight =
            Daylight::new(24.0 * ((hour - 12.0) * 15.0).to_radians().cos() - 8.0, (hour - 21.6) * 15.0)
                .overcast(smoothstep(0.25, 1.0, storm));
        daylight.shine(gpu);
        gpu.set_camera(&camera);

        let source = context.heightmap.cloned().map_or(Source::Alpine, Source::Map);
        let picture = || Texture::new(gpu, size, RGBA8);
        let (still, peopled, backdrop) =
            &*self.pictures.get(size, || (picture(), picture(), Backdrop::new(gpu, size, true)));
        self.still_shows.get((size, source.clone(), quality, [hour, storm, cold]), || {
            let look = Look {
                depth: 0.7 + 0.3 * smoothstep(0.0, 0.6, cold),
                valley_fog: 0.04,
                haze: snowfall::haze(storm) * (1.0 + 5.0 * storm * storm),
                ..Look::DEEP_WINTER
            };
            let ice = Material {
                crack_depth: 0.4 + 1.2 * cold,
                snow_level: 1.2 + storm,
                roughness: 0.3,
                crack_width: 0.6,
                ..Material::CLEAR
            };
            let valley = &*self.valley.get(source.clone(), || Valley::new(&source));
            self.uploaded.get(source.clone(), || valley.upload(gpu)).draw(
                gpu,
                &camera,
                (valley, look, ice),
                &daylight,
                quality,
                still,
            );
        });

        let (dragon, snowfall) =
            &*self.movers.get_or_insert_with(|| (Dragon::new(gpu, &dragon::mesh()), Snowfall::new(gpu)));
        let (posture, is_crossing) = flight(time, camera.spread.x);
        let shows_dragon = is_crossing && context.settings.is_on("dragon");
        dragon.cast_shadow(gpu, shows_dragon.then_some(&posture));
        if shows_dragon {
            self.raster
                .pass(gpu, "dragon", peopled.into(), quality != Quality::Low)
                .parameters(&posture.parameters())
                .textures(&[still])
                .draw(&[dragon.draw(), Draw::Screen(&peaks::BACKDROP)]);
        }
        let wind = 0.25 + 3.0 * storm * storm;
        let fog = Fog {
            centre: FOG_CENTRE,
            unit: 0.045,
            amount: 0.44 + 0.15 * storm,
            density: 0.8,
            minimum: 0.01 + 0.3 * storm.powi(3),
            bank: 1.0,
            reach: 6.0,
            drift: time * f64::from(wind) * 0.3,
            brightness: 1.75,
            scatters: true,
            puffs: Default::default(),
        };
        let staging = Staging {
            scene: if shows_dragon { peopled } else { still },
            shadow: &dragon.shadow,
            model: posture.placement.translation.extend(DRAGON_SIZE),
        };
        self.volume.draw(
            gpu,
            (&fog, daylight.sun),
            March::Tuned(quality.pick(12, 16, 28)),
            &staging,
            Output::Light,
            (&backdrop.light).into(),
        );
        let weather = Weather {
            amount: storm,
            fall_speed: 0.7 + storm,
            wind,
            noise: 0.5,
            time,
            range: 0.7,
            marched: false,
            flurries: Default::default(),
        };
        snowfall.draw(gpu, &weather, &backdrop.light, (&backdrop.sharp).into());
        if is_wet {
            backdrop.blurred.draw(gpu, &backdrop.light);
        }
        backdrop
    }

    fn forget_gpu(&mut self) {
        *self = Self { valley: std::mem::take(&mut self.valley), ..Self::default() };
    }

    fn is_drifting(&self) -> bool {
        true
    }
}
