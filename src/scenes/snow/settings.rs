//! The snow scene's table.

use crate::{
    camera::orbit,
    effects::terrain,
    render::daylight,
    settings::{Color, Group, Number, Preset, Row, Setting, Table, Toggle, choices},
};

pub const SNOWFALL: Row<Number> = Row::number("snowfall", "Snowfall", 0.0, 1.0, 0.01, 0.55)
    .help("How thickly it snows. Snow builds up while it falls.");
pub const FALL_SPEED: Row<Number> =
    Row::number("fall-speed", "Fall speed", 0.0, 5.0, 0.05, 1.0).help("How fast the flakes fall.");
pub const WIND: Row<Number> =
    Row::number("wind", "Wind", 0.0, 4.0, 0.05, 0.9).help("How hard it blows, in gusts.");
pub const TEMPERATURE: Row<Number> = Row::number("temperature", "Temperature", -20.0, 15.0, 0.5, -6.0)
    .needs("snow=true")
    .help("Degrees Celsius. Above 0 the snow melts.");
pub const VALLEY_FOG: Row<Number> =
    Row::number("valley-fog", "Valley fog", 0.0, 1.0, 0.01, 0.4).help("Fog that lies low.");
pub const FLAKE_NOISE: Row<Number> = Row::number("flake-noise", "Flake noise", 0.0, 1.0, 0.01, 0.5)
    .help("How much the flakes differ in opacity.");
choices! {
    pub enum Flakes { Quads = "quads", Marched = "marched" }
}
pub const FLAKES: Row<Flakes> = Row::choice("flakes", "Flakes")
    .help("One quad for each flake, or the report's ray march for each pixel.");

const WEATHER: Group = Group {
    heading: "Weather",
    rows: &[
        SNOWFALL.setting,
        FALL_SPEED.setting,
        WIND.setting,
        TEMPERATURE.setting,
        VALLEY_FOG.setting,
        FLAKE_NOISE.setting,
        FLAKES.setting,
    ],
};

pub const SNOW: Row<Toggle> = Row::toggle("snow", "Snow", true).help("Off, the land is bare.");
pub const DEPTH: Row<Number> = Row::number("depth", "Depth", 0.0, 1.0, 0.01, 1.0)
    .needs("snow=true")
    .help("How much snow lies at first.");
pub const SNOW_LINE: Row<Number> = Row::number("snow-line", "Snow line", 0.0, 1.0, 0.01, 0.0)
    .needs("snow=true")
    .help("The height below which none lies.");
pub const SHELTER: Row<Number> = Row::number("shelter", "Shelter", 0.0, 1.0, 0.01, 0.2)
    .needs("snow=true")
    .help("How much less lies where the land keeps off sky and wind.");
pub const NOISE: Row<Number> = Row::number("noise", "Noise", 0.0, 1.0, 0.01, 0.6)
    .needs("snow=true")
    .help("Perlin noise that breaks up the cover.");
pub const EDGE: Row<Number> = Row::number("edge", "Edge", 0.0, 1.0, 0.01, 1.0)
    .needs("snow=true")
    .help("At 0 the cover is exposure × inclination. At 1 it is snow or rock.");
pub const BUMPS: Row<Number> =
    Row::number("bumps", "Bumps", 0.0, 2.0, 0.01, 1.0).help("The strength of the normal map.");
pub const GLINTS: Row<Number> = Row::number("glints", "Glints", 0.0, 2.0, 0.01, 1.0)
    .needs("snow=true")
    .help("Crystals that catch the sun.");
pub const SHADOWS: Row<Toggle> =
    Row::toggle("shadows", "Shadows", true).help("The land and the cloud shade themselves.");
choices! {
    pub enum Buffer { Final = "final", Cover = "cover" }
}
pub const VIEW: Row<Buffer> = Row::choice("view", "View").help("The picture, or the cover: black is bare.");

const COVER: Group = Group {
    heading: "Snow cover",
    rows: &[
        SNOW.setting,
        DEPTH.setting,
        SNOW_LINE.setting,
        SHELTER.setting,
        NOISE.setting,
        EDGE.setting,
        BUMPS.setting,
        GLINTS.setting,
        SHADOWS.setting,
        VIEW.setting,
    ],
};

choices! {
    pub enum OurLand { Alpine = "alpine", Canyon = "canyon" }
}
pub const LAND: Row<OurLand> =
    Row::choice("land", "Our land").needs("!heightmap").help("Shown while there is no place or heightmap.");
pub const RELIEF: Row<Number> = Row::number("relief", "Relief", 0.1, 3.0, 0.05, 1.0)
    .help("Exaggerates the heights. At 1 a place is true to scale.");
pub const ROCK: Row<Color> = Row::color("rock", "Rock", 0x5a5654).help("The colour of bare ground.");

const GROUND: Group = Group { heading: "Land", rows: &[LAND.setting, RELIEF.setting, ROCK.setting] };

const ORBIT: [Setting; 3] = orbit::rows(0.075, 0.014, [0.15, 0.88, 2.0]);
pub const PAN_X: Row<Number> = Row::number("pan-x", "Pan east", -1.0, 1.0, 0.001, 0.0)
    .help("Moves the point that the camera circles, in half widths of the land. Drag with Shift or with two fingers.");
pub const PAN_Y: Row<Number> =
    Row::number("pan-y", "Pan south", -1.0, 1.0, 0.001, 0.0).help("The same, toward the south.");
/// All that Camera home sets back.
pub const CAMERA: &[Setting] = &[ORBIT[0], ORBIT[1], ORBIT[2], PAN_X.setting, PAN_Y.setting];

/// The report's method, with its snowfall and fall speed.
const fn report(snowfall: &'static str, speed: &'static str) -> [(&'static str, &'static str); 17] {
    [
        ("snowfall", snowfall),
        ("fall-speed", speed),
        ("wind", "0.5"),
        ("flakes", "marched"),
        ("land", "canyon"),
        ("rock", "#a8683f"),
        ("shelter", "0"),
        ("noise", "0"),
        ("edge", "0"),
        ("bumps", "0"),
        ("glints", "0"),
        ("shadows", "false"),
        ("valley-fog", "0"),
        ("sun-height", "30"),
        ("sun-bearing", "-70"),
        ("angle-y", "0.13"),
        ("distance", "0.9"),
    ]
}

pub const TABLE: Table = Table {
    groups: &[
        WEATHER,
        terrain::SETTINGS,
        GROUND,
        COVER,
        Group { heading: "Sun", rows: &daylight::rows(7.5, -112.0) },
        Group { heading: "Camera", rows: CAMERA },
    ],
    report: "snowfall fall-speed flake-noise snow noise bumps view",
    camera: "angle-x angle-y distance pan-x pan-y",
    subject: "land rock snowfall fall-speed wind sun-height sun-bearing",
    presets: &[
        Preset {
            name: "alpine",
            values: &[
                ("sun-height", "24"),
                ("sun-bearing", "-110"),
                ("snowfall", "0.2"),
                ("snow-line", "0.1"),
                ("valley-fog", "0.25"),
                ("angle-y", "0.07"),
                ("distance", "0.9"),
            ],
        },
        Preset {
            name: "canyon",
            values: &[
                ("land", "canyon"),
                ("rock", "#7d5642"),
                ("angle-x", "0"),
                ("angle-y", "0.07"),
                ("distance", "0.9"),
                ("depth", "0.6"),
                ("snowfall", "0.25"),
                ("valley-fog", "0.2"),
            ],
        },
        Preset { name: "original", values: &report("0.5", "1") },
        Preset { name: "heavy", values: &report("1", "1") },
        Preset { name: "light", values: &report("0.15", "0.6") },
        Preset { name: "accelerated", values: &report("1", "4") },
    ],
};
