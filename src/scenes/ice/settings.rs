//! The ice scene's table.

use crate::{
    effects::daylight,
    settings::{Group, Preset, Setting, Table},
};

const ICE: Group = Group {
    heading: "Ice",
    rows: &[
        Setting::number("zoom", "Zoom", 0.2, 1e9, 0.01, 1.0)
            .help("Magnification. The wheel or a pinch changes it."),
        Setting::number("seed", "Seed", 0.0, 999.0, 1.0, 6.0).help("Picks another lake."),
        Setting::number("crack-depth", "Crack depth", 0.0, 2.0, 0.01, 1.0)
            .help("How far the cracks hang down."),
        Setting::number("crack-width", "Crack width", 0.2, 4.0, 0.05, 1.0)
            .help("How wide they are at the surface."),
        Setting::number("bubbles", "Bubbles", 0.0, 2.0, 0.01, 1.0).help("How brightly trapped gas shows."),
        Setting::number("snow-level", "Snow level", 0.0, 2.0, 0.01, 1.0)
            .help("How much snow lies along the cracks."),
        Setting::number("snow-spread", "Snow spread", 0.1, 2.0, 0.01, 1.0).help("How far from them it lies."),
        Setting::number("roughness", "Roughness", 0.0, 4.0, 0.01, 1.0).help("The grain of the surface."),
        Setting::number("reflection", "Reflection", 0.0, 1.0, 0.01, 1.0)
            .help("How much of the sky the ice mirrors."),
        Setting::number("index", "Index", 1.0, 2.0, 0.01, 1.33).help("The index of refraction."),
    ],
};

const REPORT: Group = Group {
    heading: "The report's cells",
    rows: &[
        Setting::choice("method", "Method", &["sheets", "cells"]).help("Cracks as sheets at every scale, or the report's Worley cells. The rows below are for the cells."),
        Setting::choice("border", "Border", &["exact", "f2-f1"]).help("The true distance to the cell's edge, or the difference of the two nearest distances, which is uneven."),
        Setting::number("turbulence", "Turbulence", 0.0, 1.0, 0.01, 0.25).help("How much noise bends the cracks."),
        Setting::number("refraction", "Refraction", 0.0, 1.0, 0.01, 0.0).help("How much of the cubemap shows through."),
        Setting::toggle("light-path", "Moving light", true).help("The light travels on a Bézier path."),
        Setting::choice("view", "View", &["final", "borders", "worley", "border-distance", "crack-normals", "grain-normals"]).help("The picture, the crack mask, or a step in making the cells."),
    ],
};

const CAMERA: Group = Group {
    heading: "Camera",
    rows: &[
        Setting::toggle("tour", "Tour", true)
            .help("The camera travels on a Bézier path, until any input stops it."),
        Setting::number("tilt", "Tilt", 10.0, 90.0, 1.0, 18.0)
            .help("Degrees below the horizon. Zooming in tilts it further."),
        // At the deepest zoom a pixel is 4e-12 m, which an f64 resolves only this far out.
        Setting::number("x", "East", -1000.0, 1000.0, 0.01, 0.0)
            .help("The place in the middle of the picture, in metres."),
        Setting::number("y", "South", -1000.0, 1000.0, 0.01, 0.0)
            .help("The place in the middle of the picture, in metres."),
    ],
};

pub const TABLE: Table = Table {
    groups: &[ICE, Group { heading: "Sun", rows: &daylight::rows(2.5, 9.0) }, CAMERA, REPORT],
    presets: &[Preset {
        name: "original",
        values: &[
            ("method", "cells"),
            ("border", "f2-f1"),
            ("zoom", "0.7"),
            ("reflection", "0.05"),
            ("tilt", "55"),
            ("sun-height", "45"),
        ],
    }],
};
