//! The dragon scene's table.

use crate::{
    camera::orbit,
    render::daylight,
    settings::{Group, Number, Preset, Row, Table, Toggle, choices},
};

/// The camera's first angles, round and up, in half turns.
pub const HOME: [f64; 2] = [0.183, 0.033];

pub const FOG_AMOUNT: Row<Number> =
    Row::number("fog-amount", "Amount", 0.0, 1.0, 0.01, 0.62).help("How much of the air the fog fills.");
pub const FOG_DENSITY: Row<Number> =
    Row::number("fog-density", "Density", 0.0, 12.0, 0.05, 8.0).help("How thick it is there.");
pub const FOG_MINIMUM: Row<Number> =
    Row::number("fog-minimum", "Minimum", 0.0, 1.0, 0.005, 0.035).help("How thick it is everywhere else.");
pub const COLOR_INTENSITY: Row<Number> =
    Row::number("color-intensity", "Colour intensity", 0.0, 3.0, 0.01, 1.0).help("How bright the fog is.");
pub const ALPHA_INTENSITY: Row<Number> =
    Row::number("alpha-intensity", "Alpha intensity", 0.0, 3.0, 0.01, 1.0).help("How much each step hides.");
pub const BANK: Row<Number> = Row::number("bank", "Bank", 0.0, 1.0, 0.01, 1.0)
    .help("0 spreads the fog evenly; 1 lays most of it below the dragon.");
pub const WIND: Row<Number> =
    Row::number("wind", "Wind", 0.0, 2.0, 0.01, 0.25).help("How fast the fog rolls past.");
pub const SCATTERING: Row<Toggle> = Row::toggle("scattering", "Sun and sky", true)
    .help("Fog that is lit, and shadowed by itself and the dragon. Off, it is grey on black.");

const FOG: Group = Group {
    heading: "Fog",
    rows: &[
        FOG_AMOUNT.setting,
        FOG_DENSITY.setting,
        FOG_MINIMUM.setting,
        COLOR_INTENSITY.setting,
        ALPHA_INTENSITY.setting,
        BANK.setting,
        WIND.setting,
        SCATTERING.setting,
    ],
};

choices! {
    pub enum Method { Tuned = "tuned", Fixed = "fixed", Ten = "ten" }
}
pub const MARCH: Row<Method> = Row::choice("march", "Method")
    .help("Small and jittered; or the report's, at full size, with a fixed step or ten samples.");
pub const STEP: Row<Number> = Row::number("step", "Fixed step", 0.01, 0.5, 0.005, 0.05)
    .needs("march=fixed")
    .help("The step of the fixed march.");
pub const REACH: Row<Number> =
    Row::number("reach", "Reach", 1.0, 10.0, 0.1, 7.0).help("How far past the model the rays go.");
choices! {
    pub enum Buffer { Final = "final", Lighting = "lighting", Depth = "depth", Fog = "fog" }
}
pub const VIEW: Row<Buffer> =
    Row::choice("view", "View").help("The picture, or one of the three buffers that make it.");

const RAY_MARCH: Group =
    Group { heading: "Ray march", rows: &[MARCH.setting, STEP.setting, REACH.setting, VIEW.setting] };

pub const SCALE: Row<Number> = Row::number("scale", "Scale", 0.1, 5.0, 0.01, 1.06).help("The model's size.");
pub const WING_SCALE: Row<Number> =
    Row::number("wing-scale", "Wing scale", 0.0, 0.5, 0.001, 0.015).help("How far the wings beat.");
pub const WING_FREQUENCY: Row<Number> =
    Row::number("wing-frequency", "Wing frequency", 0.0, 10.0, 0.1, 4.0).help("Beats in ten seconds.");
pub const JOINTED: Row<Toggle> = Row::toggle("jointed", "Jointed wings", true)
    .needs("!model")
    .help("Our dragon's wings turn at the shoulder. Off, the model bends along a parabola.");
choices! {
    pub enum Up { Auto = "auto", Y = "y", Z = "z" }
}
pub const UP: Row<Up> = Row::choice("up", "Upward axis")
    .needs("model")
    .help("Which way is up in your model. Auto is z for STL, and y for the rest.");
pub const SPIN: Row<Number> = Row::number("spin", "Spin", 0.0, 2.0, 0.01, 0.0).help("Turns in ten seconds.");
pub const AMBIENT: Row<Number> =
    Row::number("ambient", "Ambient", 0.0, 2.0, 0.01, 0.6).help("Light from the whole sky.");
pub const DIFFUSE: Row<Number> =
    Row::number("diffuse", "Diffuse", 0.0, 2.0, 0.01, 0.8).help("Light from the sun.");
pub const SPECULAR: Row<Number> =
    Row::number("specular", "Specular", 0.0, 2.0, 0.01, 0.4).help("The shine of the hide.");
pub const SHININESS: Row<Number> =
    Row::number("shininess", "Shininess", 1.0, 100.0, 1.0, 14.0).help("How tight that shine is.");

const MODEL: Group = Group {
    heading: "Model",
    rows: &[
        SCALE.setting,
        UP.setting,
        WING_SCALE.setting,
        WING_FREQUENCY.setting,
        JOINTED.setting,
        SPIN.setting,
        AMBIENT.setting,
        DIFFUSE.setting,
        SPECULAR.setting,
        SHININESS.setting,
    ],
};

pub const TABLE: Table = Table {
    groups: &[
        FOG,
        MODEL,
        Group { heading: "Sun", rows: &daylight::rows(4.0, -40.0) },
        Group { heading: "Camera", rows: &orbit::rows(HOME[0], HOME[1], [2.0, 5.6, 9.0]) },
        RAY_MARCH,
    ],
    report: "fog-amount fog-minimum color-intensity alpha-intensity march step scale wing-scale wing-frequency ambient diffuse specular shininess view",
    camera: "angle-x angle-y distance",
    subject: "spin wind",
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
            ("fog-minimum", "0.04"),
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
