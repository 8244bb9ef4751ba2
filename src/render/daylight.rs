//! The one sun and sky that light every outdoor scene. `shaders/lib/sky.wgsl` reads them.

use crate::settings::{Number, Row, Setting, Settings};
use glam::{Vec3, vec3};

/// The sun's height in degrees; then sunlight, zenith, horizon, and the glow round the sun.
const HOURS: [(f32, [[f32; 3]; 4]); 5] = [
    (-14.0, [[0.0; 3], [0.006, 0.012, 0.04], [0.03, 0.05, 0.11], [0.01, 0.015, 0.03]]),
    (-3.0, [[0.0; 3], [0.005, 0.022, 0.08], [0.055, 0.135, 0.27], [0.5, 0.2, 0.06]]),
    (3.0, [[2.7, 1.1, 0.3], [0.004, 0.024, 0.085], [0.07, 0.185, 0.34], [1.4, 0.62, 0.2]]),
    (14.0, [[2.1, 1.36, 0.52], [0.014, 0.048, 0.16], [0.12, 0.22, 0.41], [1.3, 0.68, 0.17]]),
    (45.0, [[1.25, 1.12, 0.92], [0.07, 0.17, 0.48], [0.42, 0.56, 0.8], [0.6, 0.55, 0.45]]),
];

pub const SUN_HEIGHT: Row<Number> =
    Row::number("sun-height", "Sun height", -10.0, 60.0, 0.5, 0.0).help("Degrees above the horizon.");
pub const SUN_BEARING: Row<Number> =
    Row::number("sun-bearing", "Sun bearing", -180.0, 180.0, 1.0, 0.0).help("Degrees to the right of north.");

/// The sun's rows with a scene's own defaults, in degrees.
pub const fn rows(height: f64, bearing: f64) -> [Setting; 2] {
    [SUN_HEIGHT.by_default(height).setting, SUN_BEARING.by_default(bearing).setting]
}

/// Colours are in linear light.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Daylight {
    /// Toward the sun. North is −z.
    pub sun: Vec3,
    pub sunlight: Vec3,
    pub zenith: Vec3,
    pub horizon: Vec3,
    pub glow: Vec3,
}

impl Daylight {
    /// Angles in degrees.
    pub fn new(height: f32, bearing: f32) -> Self {
        let later = HOURS.iter().position(|hour| hour.0 > height).unwrap_or(HOURS.len() - 1).max(1);
        let ((low, from), (high, to)) = (HOURS[later - 1], HOURS[later]);
        let share = ((height - low) / (high - low)).clamp(0.0, 1.0);
        let [sunlight, zenith, horizon, glow] =
            [0, 1, 2, 3].map(|part| Vec3::from(from[part]).lerp(to[part].into(), share));
        let ((rise, level), (east, north)) = (height.to_radians().sin_cos(), bearing.to_radians().sin_cos());
        Self { sun: vec3(east * level, rise, -north * level), sunlight, zenith, horizon, glow }
    }

    pub fn of(settings: &Settings) -> Self {
        Self::new(settings.number(SUN_HEIGHT), settings.number(SUN_BEARING))
    }

    /// Under cloud, from 0 for none to 1 for a blizzard.
    pub fn overcast(self, cloud: f32) -> Self {
        let grey = self.horizon.element_sum() * vec3(0.27, 0.33, 0.44);
        Self {
            sunlight: self.sunlight * (1.0 - cloud),
            glow: self.glow * (1.0 - 0.9 * cloud),
            zenith: self.zenith.lerp(grey * 0.8, cloud),
            horizon: self.horizon.lerp(grey, cloud),
            ..self
        }
    }

    /// With a darker sky, against which sunlight and lamps stand out.
    pub fn deepened(self) -> Self {
        Self { horizon: self.horizon * 0.7, zenith: self.zenith * 0.8, ..self }
    }
}
