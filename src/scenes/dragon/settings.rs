//! The dragon scene's table.

use crate::{
    camera::orbit,
    effects::daylight,
    settings::{Group, Preset, Setting, Table},
};

const FOG: Group = Group {
    heading: "Fog",
    rows: &[
        Setting::number("fog-amount", "Amount", 0.0, 1.0, 0.01, 0.53)
            .help("How much of the air the fog fills."),
        Setting::number("fog-density", "Density", 0.0, 8.0, 0.05, 3.2).help("How thick it is there."),
        Setting::number("fog-minimum", "Minimum", 0.0, 1.0, 0.005, 0.08)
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

pub const TABLE: Table = Table {
    groups: &[
        FOG,
        MODEL,
        Group { heading: "Sun", rows: &daylight::rows(8.0, -69.0) },
        Group { heading: "Camera", rows: &orbit::rows(0.31, 0.016, [2.0, 5.6, 9.0]) },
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
