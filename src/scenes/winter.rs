//! All five scenes in one: through the glass, a frozen lake under mountains, fog, snow, and the dragon.

use super::{
    Activity, Context, Entry,
    glass::{self, BUFFERS, Exterior, GlassScene, Sight},
};
use crate::{
    camera::{Camera, Pose, tallness},
    data::{jobs::Computed, noise::smoothstep, periodic::wrapped},
    effects::{
        backdrop::Backdrop,
        dragon::{Dragon, Fire, Lighting, Posture, Shapes, jointed_phase},
        ice::Material,
        near_trees, pane, peaks, room,
        snowfall::{self, Snowfall, Weather},
        terrain::{self, Look, Order, Source},
        valley::{self, EYE, GpuValley, Valley},
        volume::{Fog, March, Output, SHRINK, Volume, VolumeInputs},
    },
    gpu::{Cached, Draw, Gpu, RGBA8, Raster, Texture, shaders},
    render::{Bloom, Resolve, View, daylight::Daylight, viewport::Quality},
    settings::{Group, Number, Preset, Row, Table, Toggle},
};
use glam::{Affine3A, EulerRot, Quat, UVec2, Vec2, Vec3, Vec4, vec2, vec3};
use std::{cell::LazyCell, mem::take};

pub const ENTRY: Entry = Entry {
    name: "winter",
    subject: "A cold window on a frozen lake",
    hint: glass::hint,
    file: "heightmap",
    table: &TABLE,
    shaders: &[
        &shaders::PANE,
        &shaders::AMBIENCE,
        &shaders::DROPS,
        &shaders::RAIN,
        &shaders::FROST,
        &shaders::MARKS,
        &shaders::STENCIL,
        &shaders::ROOM,
        &shaders::INTERIOR,
        &shaders::EDGES,
        &shaders::HEARTH,
        &shaders::BLUR,
        &shaders::TERRAIN,
        &shaders::CLOUDS,
        &shaders::CRACKS,
        &shaders::VALLEY,
        &shaders::REFLECTIONS,
        &shaders::DRAGON,
        &shaders::PEAKS,
        &shaders::VOLUME,
        &shaders::FIRE,
        &shaders::SNOWFALL,
        &shaders::BLOOM,
        &shaders::RESOLVE,
    ],
    optional_shaders: glass::OPTIONAL_SHADERS,
    create: |context| GlassScene::create(context, Box::new(World::default())),
};

pub const HOUR: Row<Number> = Row::number("hour", "Time of day", 0.0, 24.0, 0.05, 16.25)
    .help("The sun is up from about 7:20 to 16:40.");
pub const WEATHER: Row<Number> =
    Row::number("weather", "Weather", 0.0, 1.0, 0.01, 0.3).help("From clear to a blizzard.");
pub const DRAGON: Row<Toggle> =
    Row::toggle("dragon", "Dragon", true).help("It crosses the lake now and then.");

const OUTSIDE: Group = Group { heading: "Outside", rows: &[HOUR.setting, WEATHER.setting, DRAGON.setting] };

const TABLE: Table = Table {
    groups: &[
        OUTSIDE,
        pane::settings::GLASS,
        pane::settings::WEATHER,
        terrain::SETTINGS,
        pane::settings::BREATH,
        pane::settings::MESSAGE,
        room::SETTINGS,
        BUFFERS,
    ],
    report: "",
    camera: "",
    subject: "",
    presets: &[
        Preset { name: "night", values: &[("hour", "17.6"), ("weather", "0.2")] },
        Preset { name: "blizzard", values: &[("weather", "1"), ("cold", "1")] },
    ],
};

/// Seconds from one of the dragon's crossings to the next, and the share of that which one takes.
const CROSSING: (f64, f32) = (70.0, 0.6);
/// In the land's units.
const FOG_CENTRE: Vec3 = vec3(0.02, 0.034, 0.19);
const FOG_UNIT: f32 = 0.032;
const DRAGON_SIZE: f32 = 0.018;
/// It picks the billows of the first frame.
const FIRST_DRIFT: f64 = 7.2;
/// Seconds from one breath of fire to the next, and how old it is in the first frame.
const FIRE_TIMES: [f64; 2] = [14.0, 0.95];
/// As in `SceneFrame::resolve`.
const BLOOM: f32 = 3.2;

#[derive(Default)]
struct World {
    valley: Computed<Order, Valley>,
    shapes: Computed<(), Shapes>,
    uploaded: Option<GpuValley>,
    /// The valley alone, the valley with the dragon, and the lake's matte; then all of it for the glass.
    pictures: Cached<UVec2, ([Texture; 3], Backdrop)>,
    still_shows: Cached<(UVec2, Quality, Day), ()>,
    near_trees: Cached<UVec2, Texture>,
    bloom: Cached<UVec2, Bloom>,
    movers: Option<(Dragon, Snowfall)>,
    raster: Raster,
    volume: Volume,
}

/// The master settings, and what follows from them for each effect.
#[derive(Clone, Copy, PartialEq)]
struct Day {
    hour: f32,
    storm: f32,
    cold: f32,
}

impl Day {
    fn daylight(self) -> Daylight {
        let clear = Daylight::new(
            24.0 * ((self.hour - 12.0) * 15.0).to_radians().cos() - 8.0,
            (self.hour - 22.9) * 15.0,
        );
        let cloud = smoothstep(0.25, 1.0, self.storm);
        let light = clear.overcast(cloud).deepened();
        // The air over the lake is bluer than elsewhere, which sets the lamps off. A storm is bluer still, and dark overhead.
        Daylight {
            horizon: light.horizon * (vec3(0.48, 0.69, 0.86) - vec3(0.1, 0.04, -0.05) * cloud),
            zenith: light.zenith * (1.0 - vec3(0.72, 0.57, 0.35) * cloud),
            ..light
        }
    }

    fn land(self) -> Look {
        Look {
            depth: 0.7 + 0.3 * smoothstep(0.0, 0.6, self.cold),
            valley_fog: 0.028,
            haze: snowfall::haze(self.storm) * (1.35 + 3.0 * self.storm.powi(2)),
            ..Look::DEEP_WINTER
        }
    }

    fn ice(self) -> Material {
        // A storm blows the snow out of the cracks, and the lake's shader spreads it.
        let (crack_depth, snow_level) = (0.6 + 0.6 * self.cold, 1.0 - 0.7 * self.storm);
        Material {
            bubbles: 0.0,
            crack_depth,
            snow_level,
            roughness: 0.14,
            reflection: 1.5,
            crack_width: 1.1,
            ..Material::CLEAR
        }
    }

    fn weather(self, time: f64) -> Weather {
        Weather {
            amount: self.storm,
            fall_speed: 0.7 + self.storm,
            wind: 0.25 + 3.0 * self.storm.powi(2),
            noise: 0.5,
            time,
            range: 0.7,
            marched: false,
            flurries: Default::default(),
            summit: None,
        }
    }

    fn fog(self, time: f64, fire: Vec4) -> Fog {
        Fog {
            centre: FOG_CENTRE,
            unit: FOG_UNIT,
            amount: 0.68 + 0.04 * self.storm,
            density: 3.5,
            minimum: 0.006 + 0.17 * self.storm.powi(3),
            bank: 1.0,
            level: -0.5,
            reach: 5.5,
            drift: FIRST_DRIFT + time * f64::from(self.weather(time).wind) * 0.3,
            brightness: 1.8,
            is_over_snow: true,
            scatters: true,
            puffs: Default::default(),
            eddies: Default::default(),
            fire,
        }
    }

    /// Where the dragon is, and whether it is crossing. It comes in above the islet's trees, which could not hide it,
    /// and sinks into the fog over the open lake.
    fn dragon(self, time: f64, spread: Vec2) -> (Posture, bool) {
        // A narrow picture has it turned so that its neck shows from below. A tall one has more sky, so there it flies higher.
        let (narrow, tall) = ((0.54 - spread.x).max(0.0), (spread.y - 0.34).max(0.0));
        let start = f64::from(0.34 - 0.16 * narrow);
        let along = ((time / CROSSING.0 + start).fract() as f32 / CROSSING.1 - 0.5) * 2.0;
        let east = 0.072 * narrow - along * (0.47 * spread.x + 0.069);
        let place =
            vec3(east, 0.111 - 0.05 * smoothstep(-0.1, 0.35, along) + 0.365 * tall - 0.06 * narrow, 0.213);
        let attitude = Quat::from_euler(EulerRot::YXZ, -0.72 - 0.8 * narrow, 0.5, -0.56 - 1.7 * narrow);
        let posture = Posture {
            placement: Affine3A::from_scale_rotation_translation(Vec3::splat(DRAGON_SIZE), attitude, place),
            phase: jointed_phase(time * 0.4 + 0.95),
            wing_scale: 0.015,
            jointed: true,
            is_z_up: false,
            atlas_cells: 1,
            lighting: Lighting { ambient: 0.12, diffuse: 5.5, specular: 0.7, shininess: 14.0 },
            haze: 0.07 + 0.15 * self.storm.powi(2),
            turn: 0.6 * (6.0 * along).cos(),
            fire: Default::default(),
        };
        (posture, along < 1.0)
    }
}

/// Times the usual one. In a narrow picture it is shorter, so that it ends before the window's bar.
fn fire_length(camera: &Camera) -> f32 {
    (1.45 + 2.0 * camera.spread.x).min(2.5)
}

/// A tall picture turns toward the summit.
fn camera(size: UVec2) -> Camera {
    let tall = tallness(size.as_vec2());
    let pose = Pose { eye: EYE, yaw: 0.07 + 0.04 * tall, pitch: 0.085 + 0.07 * tall };
    Camera::fitting(pose, size.as_vec2(), vec2(0.24, 0.34), 0.004)
}

impl Exterior for World {
    fn draw(&mut self, gpu: &Gpu, context: &Context, Sight { glass, needs_blur, aside }: Sight) -> &Backdrop {
        let (time, quality) = (context.drift_time, context.quality);
        let [hour, storm, cold] =
            [HOUR, WEATHER, pane::settings::COLD].map(|row| context.settings.number(row));
        let (day, size) =
            (Day { hour, storm, cold }, Backdrop::stepped_size(glass, quality.pick(3e5, 1e6, 2e6)));
        let (camera, daylight) = (camera(size), day.daylight());
        let view = View { camera, daylight };
        view.bind(gpu);

        let (pictures, backdrop) = self
            .pictures
            .get(size, || ([(); 3].map(|()| Texture::new(gpu, size, RGBA8)), Backdrop::for_world(gpu, size)));
        let stand_in = LazyCell::new(Valley::stand_in);
        let valley = self.valley.get().unwrap_or_else(|| &stand_in);
        // Smoke is lit by the sky, and lost in a storm.
        let smoke = (8.0 * daylight.horizon.y).min(1.0) * (1.0 - storm * storm);
        backdrop.chimneys = Vec::from_iter(valley.chimney(&camera, smoke));
        let ([still, peopled, matte], backdrop) = (&*pictures, &*backdrop);
        let trees = &*self.near_trees.get(size, || near_trees::picture(gpu, &valley.near_trees, size));
        self.still_shows.get((size, quality, day), || {
            let uploaded = self.uploaded.get_or_insert_with(|| valley.upload(gpu));
            uploaded.draw(gpu, &view, (valley, day.land(), day.ice()), quality, [still, matte]);
        });

        let stand_in = LazyCell::new(Shapes::stand_in);
        let shapes = self.shapes.get().unwrap_or_else(|| &stand_in);
        let (dragon, snowfall) =
            &*self.movers.get_or_insert_with(|| (Dragon::new(gpu, &shapes.mesh), Snowfall::new(gpu)));
        let (mut posture, is_crossing) = day.dragon(time, camera.spread);
        let shows_dragon = is_crossing && context.settings.is_on(DRAGON);
        let fire_age = wrapped(time + FIRE_TIMES[1], FIRE_TIMES[0]);
        let is_burning = shows_dragon && fire_age < Fire::LIFE && storm < 0.7;
        let fire = Fire::new(&posture, if is_burning { fire_age } else { 0.0 }, fire_length(&camera));
        let firelight = fire.light();
        posture.fire = firelight * Vec3::ONE.extend(5.0);
        if shows_dragon {
            let mut draws = dragon.draws();
            draws.push(Draw::Screen(&peaks::BACKDROP));
            self.raster
                .pass(gpu, "dragon", peopled.into(), quality != Quality::Low)
                .uniforms(&posture.uniforms())
                .textures(&[still])
                .draw(&draws);
        }

        let peopled = if shows_dragon { peopled } else { still };
        let inputs = VolumeInputs {
            frame: Resolve::plain(peopled),
            // It is too far off for its shadow to show, so this stays clear.
            shadow: &dragon.shadow,
            model: posture.placement.translation.extend(0.65 * DRAGON_SIZE),
            billows: &shapes.billows,
        };
        let mut fog =
            day.fog(time, (firelight - FOG_CENTRE.extend(0.0)) / Vec3::splat(FOG_UNIT).extend(0.72));
        if shows_dragon {
            // Once it has sunk that low, fog rises round it and sets it off from the rock behind.
            let toward = |place| (posture.placement.transform_point3(place) - EYE).normalize().extend(0.86);
            fog.eddies = [vec3(0.2, 0.0, 2.0), vec3(0.2, 0.0, -1.2)].map(toward);
        }
        let march = March::Tuned { steps: quality.pick(12, 16, 28), shrink: SHRINK };
        self.volume.draw(gpu, (&fog, daylight.sun), march, &inputs, Output::Light, (&backdrop.light).into());
        if let Some(layer) = self.volume.layer() {
            valley::draw_reflections(gpu, [matte, still, peopled, layer], &fire, &backdrop.light);
        }
        near_trees::draw(gpu, trees, aside, &backdrop.light);
        let bloom = self.bloom.get(size, || Bloom::new(gpu, size));
        bloom.draw(gpu, &backdrop.light);
        let frame = bloom.add_to(Resolve::plain(&backdrop.light), BLOOM);
        snowfall.draw(gpu, &day.weather(time), frame, (&backdrop.sharp).into());
        if let Some(valley) = self.uploaded.as_ref().filter(|_| is_burning) {
            fire.draw(gpu, &backdrop.light, &valley.grain, (&backdrop.sharp).into());
        }
        if needs_blur {
            backdrop.blur(gpu);
        }
        backdrop
    }

    fn forget_gpu(&mut self) {
        *self = Self { valley: take(&mut self.valley), shapes: take(&mut self.shapes), ..Self::default() };
    }

    fn update(&mut self, context: &Context) {
        let order = Valley::order(context.assets.heightmap.clone().map_or(Source::Alpine, Source::Map));
        if self.valley.follow(order, |order| Valley::start(order, context.jobs), Valley::read) {
            (self.uploaded, self.still_shows, self.near_trees) = Default::default();
        }
        if Shapes::follow(&mut self.shapes, context.jobs) {
            (self.movers, self.volume) = Default::default();
        }
    }

    fn activity(&self) -> Activity {
        let is_waiting = self.valley.get().is_none() || self.shapes.get().is_none();
        // The real valley is too costly to draw out of sight.
        let has_stand_in = self.valley.get().is_none();
        Activity { is_drifting: true, is_waiting, has_stand_in, ..Activity::default() }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::effects::backdrop::cover;

    const DUSK: Day = Day { hour: 16.25, storm: 0.3, cold: 0.5 };

    /// The camera behind the window of a screen, and where on the glass it shows a place, from -1 to 1.
    fn view(css: (f32, f32)) -> (Camera, impl Fn(Vec3) -> Vec2) {
        let glass = room::Layout::new(css.into(), true, Vec2::ZERO).half;
        let size = Backdrop::stepped_size(glass * 1e3, 1e6);
        let (camera, shown) = (camera(size), cover(glass, size));
        (camera, move |place| camera.world_to_clip().project_point3(place).truncate() / shown)
    }

    #[test]
    fn the_dragon_starts_in_the_large_pane() {
        for css in [(390.0, 844.0), (768.0, 1024.0), (900.0, 900.0), (1440.0, 900.0), (844.0, 330.0)] {
            let (camera, seen) = view(css);
            let (posture, is_crossing) = DUSK.dragon(0.0, camera.spread);
            let fire = seen(Fire::new(&posture, 1.0, fire_length(&camera)).light().truncate());
            // The bars cross at (-0.6, 0.64), and a raised wing is nearly two of its units high.
            let wing = seen(posture.place_of(Vec3::ZERO) + Vec3::Y * 1.8 * DRAGON_SIZE);
            assert!(is_crossing && fire.x > -0.58 && wing.y < 0.64, "{css:?}: {fire} {wing}");
        }
    }

    #[test]
    fn the_dragon_is_out_of_sight_when_a_crossing_starts_and_ends() {
        for css in [(390.0, 844.0), (1440.0, 900.0), (2400.0, 400.0)] {
            let (camera, seen) = view(css);
            let at = |step: u32| DUSK.dragon(f64::from(step) * CROSSING.0 / 1000.0, camera.spread);
            let changes: Vec<_> = (0..1000).filter(|&step| at(step).1 != at(step + 1).1).collect();
            assert_eq!(changes.len(), 2);
            for (posture, _) in changes.iter().map(|&step| at(step + 1)) {
                // Its snout and the tip of its tail.
                let ends = [2.0, -2.75].map(|z| seen(posture.place_of(Vec3::Z * z)).x);
                assert!(ends.iter().all(|x| x.abs() > 1.0), "{css:?}: {ends:?}");
            }
        }
    }
}
