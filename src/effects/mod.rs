//! What scenes are made of. An effect declares the settings that it reads.

pub mod backdrop;
pub mod blur;
pub mod lettering;
pub mod pane;
pub mod room;
pub mod village;
