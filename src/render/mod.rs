//! What all scenes share in making a frame.

mod bloom;
pub mod chunks;
pub mod daylight;
pub mod grid;
mod reduced;
mod resolve;
mod scene_frame;
mod view;
pub mod viewport;

pub use bloom::Bloom;
pub use reduced::Reduced;
pub use resolve::{RESOLVE, Resolve, ResolveUniforms};
pub use scene_frame::{Framing, SceneFrame};
pub use view::View;
