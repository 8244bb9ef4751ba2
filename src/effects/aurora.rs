//! Northern lights, for a pass that draws a scene frame and has the grain as its first texture.

use crate::gpu::{Blend, Depth, Draw, Program, shaders};

static CURTAIN: Program =
    Program::new(&shaders::AURORA, "curtain_corner", "curtain").depth(Depth::Test).blend(Blend::ScreenAndMax);

const CURTAINS: u32 = 3;
/// Of one curtain, as in `shaders/world/aurora.wgsl`.
const STRIPS: u32 = 160;

/// Follows the sky, and all that stands before it.
pub fn curtains() -> Draw<'static> {
    Draw::Triangles(&CURTAIN, 2 * STRIPS * CURTAINS)
}
