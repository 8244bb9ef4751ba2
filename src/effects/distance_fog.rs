//! Fog by distance and by height. `shaders/lib/fog.wgsl` has the same equations, for any pass to use.

use crate::{
    gpu::{Draw, Gpu, Pass, Program, Target, Texture, shaders},
    settings::{Group, Setting, Settings},
};

static LOW_FOG: Program = Program::new(&shaders::LOW_FOG, "corner", "low_fog");

const EQUATIONS: [&str; 3] = ["exp", "exp2", "linear"];

pub const SETTINGS: Group = Group {
    heading: "Distance fog",
    rows: &[
        Setting::choice("equation", "Equation", &EQUATIONS)
            .help("How the fog grows with distance. F cycles it."),
        Setting::number("density", "Density", 0.0, 0.2, 0.001, 0.007)
            .help("For exp and exp2. + and − change it."),
        Setting::number("start", "Start", 0.0, 200.0, 0.5, 10.0)
            .help("Where linear fog begins. + and − move it."),
        Setting::number("end", "End", 0.0, 200.0, 0.5, 75.0)
            .help("Where linear fog hides all. Page Up and Page Down move it."),
        Setting::color("color", "Colour", 0x3f6096).help("The fog's own colour, away from the sun."),
        Setting::choice("measure", "Measure", &["radial", "planar"])
            .help("Distance from the eye, or depth along the view, which changes as the camera turns."),
        Setting::choice("shading", "Worked out per", &["fragment", "vertex"])
            .help("Per vertex is cheaper, and wrong across large triangles."),
    ],
};

pub const HEIGHT_SETTINGS: Group = Group {
    heading: "Height fog",
    rows: &[
        Setting::number("height-fog", "Density", 0.0, 0.3, 0.001, 0.075)
            .help("The density of the low fog, at the ground."),
        Setting::number("falloff", "Falloff", 0.05, 2.0, 0.01, 0.4).help("How fast it thins with height."),
        Setting::number("glow", "Glow", 0.0, 2.0, 0.01, 0.6).help("How brightly fog shines toward the sun."),
        Setting::number("wind", "Wind", 0.0, 5.0, 0.05, 1.0).help("How fast its wisps drift."),
    ],
};

/// The share of fog in the colour of something at `distance`.
pub fn factor(settings: &Settings, distance: f32) -> f32 {
    let (depth, start) = (settings.number("density") * distance, settings.number("start"));
    match settings.choice("equation") {
        // With no room between start and end, the fog is a wall at the start.
        "linear" => ((distance - start) / (settings.number("end") - start).max(1e-3)).clamp(0.0, 1.0),
        "exp" => 1.0 - (-depth).exp(),
        _ => 1.0 - (-depth * depth).exp(),
    }
}

/// Shows a picture of light, which has a distance buffer in its alpha, through the height fog.
pub fn draw_low_fog(
    gpu: &Gpu,
    settings: &Settings,
    time: f64,
    picture_and_grain: [&Texture; 2],
    target: Target,
) {
    let drift = (time * settings.precise("wind") * 0.008).fract() as f32;
    Pass::new(gpu, "low fog", target)
        .parameters(&[glam::vec4(settings.number("height-fog"), settings.number("falloff"), drift, 0.0)])
        .textures(&picture_and_grain)
        .draw(&[Draw::Screen(&LOW_FOG)]);
}

pub fn next_equation(settings: &Settings) -> &'static str {
    let index = EQUATIONS.iter().position(|name| *name == settings.choice("equation")).unwrap_or(0);
    EQUATIONS[(index + 1) % EQUATIONS.len()]
}
