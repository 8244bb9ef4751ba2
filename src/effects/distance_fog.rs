//! Fog by distance and by height. `shaders/lib/fog.wgsl` has the same equations, for any pass to use.

use super::grain;
use crate::{
    data::noise::smoothstep,
    gpu::{Gpu, Pass, Program, Target, Texture, shaders, uniforms},
    render::{Resolve, ResolveUniforms, grid},
    settings::{Choice, Color, Group, Number, Row, Settings, choices},
};
use glam::{Vec3, vec2};

static LOW_FOG: Program = Program::new(&shaders::LOW_FOG, "corner", "low_fog");

choices! {
    pub enum Equation { Exp = "exp", Exp2 = "exp2", Linear = "linear" }
}
pub const EQUATION: Row<Equation> =
    Row::choice("equation", "Equation").help("How the fog grows with distance. F cycles it.");
pub const DENSITY: Row<Number> = Row::number("density", "Density", 0.0, 0.2, 0.001, 0.003)
    .needs("equation!=linear")
    .help("For exp and exp2. + and − change it.");
pub const START: Row<Number> = Row::number("start", "Start", 0.0, 200.0, 0.5, 10.0)
    .needs("equation=linear")
    .help("Where linear fog begins. + and − move it.");
pub const END: Row<Number> = Row::number("end", "End", 0.0, 200.0, 0.5, 75.0)
    .needs("equation=linear")
    .help("Where linear fog hides all. Page Up and Page Down move it.");
pub const COLOR: Row<Color> =
    Row::color("color", "Colour", 0x204e7e).help("The fog's own colour, away from the sun.");
choices! {
    pub enum Measure { Radial = "radial", Planar = "planar" }
}
pub const MEASURE: Row<Measure> = Row::choice("measure", "Measure")
    .help("Distance from the eye, or depth along the view, which changes as the camera turns.");
choices! {
    pub enum Shading { Fragment = "fragment", Vertex = "vertex" }
}
pub const SHADING: Row<Shading> =
    Row::choice("shading", "Worked out per").help("Per vertex is cheaper, and wrong across large triangles.");

pub const SETTINGS: Group = Group {
    heading: "Distance fog",
    rows: &[
        EQUATION.setting,
        DENSITY.setting,
        START.setting,
        END.setting,
        COLOR.setting,
        MEASURE.setting,
        SHADING.setting,
    ],
};

pub const HEIGHT_FOG: Row<Number> = Row::number("height-fog", "Density", 0.0, 0.3, 0.001, 0.14)
    .needs("scenery=true")
    .help("The density of the low fog, at the ground.");
pub const FALLOFF: Row<Number> = Row::number("falloff", "Falloff", 0.05, 2.0, 0.01, 0.33)
    .needs("scenery=true&height-fog!=0&shading=fragment")
    .help("How fast it thins with height.");
pub const GLOW: Row<Number> = Row::number("glow", "Glow", 0.0, 2.0, 0.01, 0.12)
    .needs("scenery=true")
    .help("How brightly fog shines toward the sun.");
pub const WIND: Row<Number> = Row::number("wind", "Wind", 0.0, 5.0, 0.05, 1.0)
    .needs("scenery=true&height-fog!=0")
    .help("How fast its wisps drift.");

pub const HEIGHT_SETTINGS: Group =
    Group { heading: "Height fog", rows: &[HEIGHT_FOG.setting, FALLOFF.setting, GLOW.setting, WIND.setting] };

uniforms! {
    struct LowFogUniforms {
        how: ResolveUniforms,
        density: f32,
        falloff: f32,
        drift: f32,
        footing_half: f32,
    }
}

/// The share of fog in the colour of something at `distance`.
pub fn factor(settings: &Settings, distance: f32) -> f32 {
    let (depth, start) = (settings.number(DENSITY) * distance, settings.number(START));
    match settings.choice(EQUATION) {
        // With no room between start and end, the fog is a wall at the start.
        Equation::Linear => ((distance - start) / (settings.number(END) - start).max(1e-3)).clamp(0.0, 1.0),
        Equation::Exp => 1.0 - (-depth).exp(),
        Equation::Exp2 => 1.0 - (-depth * depth).exp(),
    }
}

/// How far the wisps have drifted, in tiles of the grain.
fn drift(settings: &Settings, time: f64) -> f32 {
    (time * settings.precise(WIND) * 0.008).fract() as f32
}

/// The share of height fog in the colour of something that lies `way` from the `eye`, as `shaders/world/low_fog.wgsl` has it.
/// That reads its wisps a little blurred.
pub fn low_factor(settings: &Settings, time: f64, eye: Vec3, way: Vec3) -> f32 {
    let (distance, falloff) = (way.length(), settings.number(FALLOFF));
    let direction = way / distance;
    let probe = eye + direction / (0.6 * (-direction.y).max(0.0) / (eye.y - 2.2).max(0.1) + 0.01);
    let wisps = grain::red(vec2(probe.x * 0.017 + drift(settings, time), (probe.z - 3.5 * probe.y) * 0.0052));
    let density = settings.number(HEIGHT_FOG)
        * (0.62 + 0.85 * smoothstep(0.38, 0.75, wisps))
        * (distance * 0.017 - 0.6).clamp(0.0, 1.0);
    let (lowest, climb) = (eye.y.min(eye.y + way.y) * falloff, (way.y.abs() * falloff).max(1e-2));
    1.0 - (-distance * density * (-lowest).min(20.0).exp() * (1.0 - (-climb).exp()) / climb).exp()
}

/// Shows a scene frame through the height fog. `footing` has the sun's shadows, so many metres each way.
pub fn draw_low_fog(
    gpu: &Gpu,
    settings: &Settings,
    time: f64,
    frame: Resolve,
    grain: &Texture,
    (footing, footing_half): (&Texture, f32),
    target: Target,
) {
    Pass::new(gpu, "low fog", target)
        .uniforms(&LowFogUniforms {
            how: frame.uniforms,
            density: settings.number(HEIGHT_FOG) * f32::from(settings.choice(SHADING) == Shading::Fragment),
            falloff: settings.number(FALLOFF),
            drift: drift(settings, time),
            footing_half,
        })
        .textures(&[frame.picture, frame.bloom, grain, footing])
        .draw(&[grid::whole(&LOW_FOG)]);
}

pub fn next_equation(settings: &Settings) -> Equation {
    Equation::ALL[(settings.choice(EQUATION) as usize + 1) % Equation::ALL.len()]
}
