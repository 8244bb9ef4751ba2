//! The ice scene's table.

use crate::{
    render::daylight,
    settings::{Group, Number, Preset, Row, Table, Toggle, choices},
};

pub const ZOOM: Row<Number> =
    Row::number("zoom", "Zoom", 0.2, 1e9, 0.01, 1.0).help("Magnification. The wheel or a pinch changes it.");
pub const SEED: Row<Number> = Row::number("seed", "Seed", 0.0, 999.0, 1.0, 6.0).help("Picks another lake.");
pub const CRACK_DEPTH: Row<Number> =
    Row::number("crack-depth", "Crack depth", 0.0, 2.0, 0.01, 1.0).help("How far the cracks hang down.");
pub const CRACK_WIDTH: Row<Number> =
    Row::number("crack-width", "Crack width", 0.2, 4.0, 0.05, 1.0).help("How wide they are at the surface.");
pub const BUBBLES: Row<Number> = Row::number("bubbles", "Bubbles", 0.0, 2.0, 0.01, 1.0)
    .needs("method=sheets")
    .help("How brightly trapped gas shows.");
pub const SNOW_LEVEL: Row<Number> =
    Row::number("snow-level", "Snow level", 0.0, 2.0, 0.01, 1.0).help("How much snow lies along the cracks.");
pub const SNOW_SPREAD: Row<Number> =
    Row::number("snow-spread", "Snow spread", 0.1, 2.0, 0.01, 1.0).help("How far from them it lies.");
pub const ROUGHNESS: Row<Number> =
    Row::number("roughness", "Roughness", 0.0, 4.0, 0.01, 1.0).help("The grain of the surface.");
pub const REFLECTION: Row<Number> =
    Row::number("reflection", "Reflection", 0.0, 1.0, 0.01, 1.0).help("How much of the sky the ice mirrors.");
pub const INDEX: Row<Number> =
    Row::number("index", "Index", 1.0, 2.0, 0.01, 1.33).help("The index of refraction.");

const ICE: Group = Group {
    heading: "Ice",
    rows: &[
        ZOOM.setting,
        SEED.setting,
        CRACK_DEPTH.setting,
        CRACK_WIDTH.setting,
        BUBBLES.setting,
        SNOW_LEVEL.setting,
        SNOW_SPREAD.setting,
        ROUGHNESS.setting,
        REFLECTION.setting,
        INDEX.setting,
    ],
};

choices! {
    pub enum Method { Sheets = "sheets", Cells = "cells" }
}
pub const METHOD: Row<Method> = Row::choice("method", "Method")
    .help("Cracks as sheets at every scale, or the report's Worley cells. The rows below are for the cells.");
choices! {
    pub enum Border { Exact = "exact", F2MinusF1 = "f2-f1" }
}
pub const BORDER: Row<Border> = Row::choice("border", "Border").needs("method=cells|view!=final").help(
    "The true distance to the cell's edge, or the difference of the two nearest distances, which is uneven.",
);
pub const TURBULENCE: Row<Number> = Row::number("turbulence", "Turbulence", 0.0, 1.0, 0.01, 0.25)
    .needs("method=cells|view!=final")
    .help("How much noise bends the cracks.");
pub const REFRACTION: Row<Number> = Row::number("refraction", "Refraction", 0.0, 1.0, 0.01, 0.0)
    .needs("method=cells")
    .help("How much of the cubemap shows through.");
pub const LIGHT_PATH: Row<Toggle> = Row::toggle("light-path", "Moving light", true)
    .needs("method=cells")
    .help("The light travels on a Bézier path.");
choices! {
    pub enum Buffer {
        Final = "final",
        Borders = "borders",
        Worley = "worley",
        BorderDistance = "border-distance",
        CrackNormals = "crack-normals",
        GrainNormals = "grain-normals",
    }
}
pub const VIEW: Row<Buffer> =
    Row::choice("view", "View").help("The picture, the crack mask, or a step in making the cells.");

const REPORT: Group = Group {
    heading: "The report's cells",
    rows: &[
        METHOD.setting,
        BORDER.setting,
        TURBULENCE.setting,
        REFRACTION.setting,
        LIGHT_PATH.setting,
        VIEW.setting,
    ],
};

pub const TOUR: Row<Toggle> =
    Row::toggle("tour", "Tour", true).help("The camera travels on a Bézier path, until any input stops it.");
pub const TILT: Row<Number> = Row::number("tilt", "Tilt", 10.0, 90.0, 1.0, 14.0)
    .help("Degrees below the horizon. Zooming in tilts it further.");
// At the deepest zoom a pixel is 4e-12 m, which an f64 resolves only this far out.
pub const X: Row<Number> = Row::number("x", "East", -1000.0, 1000.0, 0.01, 0.0)
    .help("The place in the middle of the picture, in metres.");
pub const Y: Row<Number> = Row::number("y", "South", -1000.0, 1000.0, 0.01, 0.0)
    .help("The place in the middle of the picture, in metres.");

const CAMERA: Group = Group { heading: "Camera", rows: &[TOUR.setting, TILT.setting, X.setting, Y.setting] };

pub const TABLE: Table = Table {
    groups: &[ICE, Group { heading: "Sun", rows: &daylight::rows(3.0, 9.0) }, CAMERA, REPORT],
    report: "zoom crack-width crack-depth snow-level snow-spread roughness reflection refraction index turbulence border light-path view",
    camera: "zoom tilt x y tour",
    subject: "",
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
