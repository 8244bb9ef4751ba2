//! The settings that decide what a breath does, and the glass's fixed unevenness.

use super::curve::{Curve, REPORT_WIDTH};
use crate::{
    data::noise::{layered, perlin, simplex},
    effects::pane::{
        Glass,
        settings::{self, OutlineNoise, ThicknessNoise},
    },
    settings::Settings,
};
use glam::{Vec2, Vec3};

/// Water is measured so that one breath at the default humidity leaves 1 at its centre.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Climate {
    pub curve: Curve,
    pub size: f32,
    /// Of a breath of the default curve, in glass units.
    pub radius: f32,
    pub water_per_breath: f32,
    /// Water a second.
    pub evaporation: f32,
    /// The water that steam keeps on the glass.
    pub steam: f32,
    /// Seconds in which steam mists a wiped place over again, or 0 for never.
    pub refog: f32,
    pub overlap: bool,
    pub has_frost: bool,
}

/// At the default size, in glass units. It is wide enough to write a word in, also on a phone.
pub fn breath_radius(glass: Glass) -> f32 {
    (190.0 * glass.css_pixel).clamp(0.38, 0.7)
}

impl Climate {
    pub fn new(settings: &Settings, glass: Glass) -> Self {
        let size = settings.number(settings::SIZE);
        Self {
            curve: settings.choice(settings::CURVE),
            size,
            radius: breath_radius(glass) * (size / 2.0).sqrt(),
            water_per_breath: 0.4 + 1.2 * settings.number(settings::HUMIDITY),
            evaporation: (2.0 - 4.0 * settings.number(settings::COLD)).exp2() / 45.0,
            steam: 1.5 * settings.number(settings::STEAM),
            refog: settings.number(settings::REFOG),
            overlap: settings.is_on(settings::OVERLAP),
            has_frost: settings.number(settings::FROST) > 0.0,
        }
    }
}

/// The settings that shape the noise on the glass.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct GlassNoise {
    /// Each with its frequency.
    outline: (OutlineNoise, f32),
    thickness: (ThicknessNoise, f32),
}

/// What is fixed about one spot of the glass. Each is about −1 to 1.
#[derive(Clone, Copy, Default)]
pub struct Unevenness {
    pub outline: f32,
    pub thickness: f32,
    /// Dust and old smears, which hold water longer.
    pub grime: f32,
}

impl GlassNoise {
    pub fn new(settings: &Settings) -> Self {
        Self {
            outline: (settings.choice(settings::NOISE), settings.number(settings::NOISE_FREQUENCY)),
            thickness: (
                settings.choice(settings::THICKNESS_NOISE),
                settings.number(settings::THICKNESS_FREQUENCY),
            ),
        }
    }

    pub fn at(&self, at: Vec2, glass: Glass) -> Unevenness {
        // The glass is a slice through 3D noise, taken between the lattice's planes.
        let in_report_units = (at * REPORT_WIDTH / (2.0 * glass.half.x)).extend(-37.0);
        let (outline, thickness) =
            (in_report_units * self.outline.1, in_report_units * self.thickness.1 + Vec3::Z * 5.0);
        Unevenness {
            outline: match self.outline.0 {
                OutlineNoise::Simplex => simplex(outline),
                OutlineNoise::Perlin => perlin(outline),
            },
            thickness: match self.thickness.0 {
                ThicknessNoise::None => 0.0,
                ThicknessNoise::Simplex => simplex(thickness),
                ThicknessNoise::Perlin => perlin(thickness),
            },
            grime: 0.6 * layered(simplex, (at * Vec2::new(3.4, 2.8)).extend(0.3), 4, 0.68),
        }
    }
}
