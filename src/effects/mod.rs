//! What scenes are made of. An effect declares the settings that it reads.

pub mod ambience;
pub mod aurora;
pub mod backdrop;
pub mod blur;
pub mod bursts;
pub mod defocus;
pub mod distance_fog;
pub mod dragon;
pub mod grain;
pub mod ice;
pub mod lettering;
pub mod near_trees;
pub mod pane;
pub mod peaks;
pub mod ranges;
pub mod room;
pub mod shore;
pub mod snowfall;
pub mod spiral;
pub mod spruce;
pub mod terrain;
pub mod valley;
pub mod village;
pub mod volume;

/// All that the worker can be asked to compute.
#[cfg(any(test, all(target_arch = "wasm32", feature = "worker")))]
pub const JOBS: &[crate::data::jobs::Work] = &[
    terrain::order::BUILD,
    valley::BUILD,
    pane::rain::SIMULATE,
    pane::frost::GROW,
    room::FURNISH,
    dragon::shapes::BUILD,
    spiral::BUILD,
];
