//! The glass's rows.

use crate::{
    effects::pane::sim::curve::Curve,
    link::packed::{MAX_CHARACTERS, MAX_NAME_CHARACTERS},
    settings::{Color, Group, Number, Row, Text, Toggle, choices},
};

pub const SECRET: Row<Text> = Row::text("secret", "Secret message", MAX_CHARACTERS)
    .carried()
    .help("Shows only where someone breathes.");
pub const FROM: Row<Text> = Row::text("from", "From", MAX_NAME_CHARACTERS)
    .carried()
    .help("The sender's name, which the demo page shows with the message.");

pub const MASK_X: Row<Number> = Row::number("mask-x", "Logo across", 0.0, 1.0, 0.01, 0.5)
    .needs("mask")
    .help("Where the mask lies, from the glass's left.");
pub const MASK_Y: Row<Number> = Row::number("mask-y", "Logo down", 0.0, 1.0, 0.01, 0.5)
    .needs("mask")
    .help("Where the mask lies, from the glass's top.");
pub const MASK_SIZE: Row<Number> = Row::number("mask-size", "Logo size", 0.05, 1.0, 0.01, 1.0)
    .needs("mask")
    .help("The mask's size, as a share of the largest that fits.");

pub const MESSAGE: Group = Group {
    heading: "Message",
    rows: &[SECRET.setting, FROM.setting, MASK_X.setting, MASK_Y.setting, MASK_SIZE.setting],
};

/// In `winter`, the one scene with a `dragon` to choose, it also deepens the snow.
pub const COLD: Row<Number> = Row::number("cold", "Cold", 0.0, 1.0, 0.01, 0.5)
    .needs("curve=breath|frost!=0|dragon=true|dragon=false")
    .help("The colder the glass, the slower it dries.");
pub const HUMIDITY: Row<Number> = Row::number("humidity", "Humidity", 0.0, 1.0, 0.01, 0.5)
    .needs("curve=breath")
    .help("How much water each breath leaves.");
pub const STEAM: Row<Number> = Row::number("steam", "Steam", 0.0, 1.0, 0.01, 0.0)
    .help("Mist from the room, which comes back by itself.");
pub const REFOG: Row<Number> = Row::number("refog", "Refog", 0.0, 120.0, 0.5, 25.0)
    .needs("steam!=0")
    .help("Seconds until wiped glass has misted over under steam. At 0 it never does.");
pub const BEAD_SIZE: Row<Number> = Row::number("bead-size", "Bead size", 0.5, 3.0, 0.05, 1.0)
    .needs("beads=true")
    .help("How large the beads of water grow.");
pub const FINGER_WIDTH: Row<Number> = Row::number("finger-width", "Finger width", 4.0, 60.0, 1.0, 18.0)
    .needs("wipe=true")
    .help("The width of the next wipe, in CSS pixels.");
pub const DRIPS: Row<Number> = Row::number("drips", "Drips", 0.0, 1.0, 0.01, 0.5)
    .needs("curve=breath|wipe=true")
    .help("How readily water gathers and runs.");
pub const WIPE: Row<Toggle> =
    Row::toggle("wipe", "Finger wipes", true).help("A drag writes. Off, it breathes as a tap does.");
pub const BEADS: Row<Toggle> =
    Row::toggle("beads", "Beads", true).help("Fog made of tiny lenses. Off, it is a smooth film.");
pub const FOG_COLOR: Row<Color> =
    Row::color("fog-color", "Fog colour", 0xe4eeff).help("The colour that the fog adds to the blurred view.");
pub const FOG_TINT: Row<Number> =
    Row::number("fog-tint", "Fog tint", 0.0, 1.0, 0.01, 0.3).help("How much of that colour it adds.");

pub const GLASS: Group = Group {
    heading: "Glass",
    rows: &[
        COLD.setting,
        HUMIDITY.setting,
        STEAM.setting,
        REFOG.setting,
        BEAD_SIZE.setting,
        FINGER_WIDTH.setting,
        DRIPS.setting,
        WIPE.setting,
        BEADS.setting,
        FOG_COLOR.setting,
        FOG_TINT.setting,
    ],
};

pub const RAIN: Row<Number> = Row::number("rain", "Rain", 0.0, 1.0, 0.01, 0.0)
    .help("On the outside of the glass, from a few spots to a downpour.");
pub const FROST: Row<Number> = Row::number("frost", "Frost", 0.0, 1.0, 0.01, 0.0)
    .help("The share of the glass that ferns of ice cover.");
pub const FROST_GROWTH: Row<Number> = Row::number("frost-growth", "Frost growth", 0.0, 60.0, 0.5, 0.0)
    .needs("frost!=0")
    .help("Seconds in which the frost grows. At 0 it is there at once.");
pub const DEFOCUS: Row<Number> =
    Row::number("defocus", "Defocus", 0.0, 1.0, 0.01, 0.0).help("How far the view is out of focus.");

pub const WEATHER: Group = Group {
    heading: "Rain and frost",
    rows: &[RAIN.setting, FROST.setting, FROST_GROWTH.setting, DEFOCUS.setting],
};

pub const CURVE: Row<Curve> = Row::choice("curve", "Curve")
    .help("How a breath grows and goes: as water that evaporates, or by one of the report's radii.");
pub const SIZE: Row<Number> =
    Row::number("size", "Size", 0.1, 10.0, 0.1, 2.0).help("How far a breath spreads.");
pub const OVERLAP: Row<Toggle> =
    Row::toggle("overlap", "Many breaths", true).help("Off, each breath replaces the last.");
choices! {
    pub enum OutlineNoise { Simplex = "simplex", Perlin = "perlin" }
}
pub const NOISE: Row<OutlineNoise> =
    Row::choice("noise", "Outline noise").help("The noise that roughens the outline.");
pub const NOISE_FREQUENCY: Row<Number> =
    Row::number("noise-frequency", "Outline frequency", 0.0, 0.1, 0.001, 0.066)
        .help("How fine that noise is. The glass is 66.7 units wide.");
choices! {
    pub enum ThicknessNoise { None = "none", Simplex = "simplex", Perlin = "perlin" }
}
pub const THICKNESS_NOISE: Row<ThicknessNoise> = Row::choice("thickness-noise", "Thickness noise")
    .help("Noise that makes the fog thicker in some places.");
pub const THICKNESS_FREQUENCY: Row<Number> =
    Row::number("thickness-frequency", "Thickness frequency", 0.0, 0.1, 0.001, 0.066)
        .needs("thickness-noise!=none")
        .help("How fine the thickness noise is.");
pub const HIDDEN_IMAGE: Row<Toggle> = Row::toggle("hidden-image", "Hidden image", false)
    .help("Handprints, fingerprints and letters that show in the fog.");

pub const BREATH: Group = Group {
    heading: "Breath",
    rows: &[
        CURVE.setting,
        SIZE.setting,
        OVERLAP.setting,
        NOISE.setting,
        NOISE_FREQUENCY.setting,
        THICKNESS_NOISE.setting,
        THICKNESS_FREQUENCY.setting,
        HIDDEN_IMAGE.setting,
    ],
};
