//! Draws a pass that is too costly for a large canvas at a smaller size, and stretches it to fit.

use crate::gpu::{Cached, Draw, Gpu, Pass, Program, RGBA8, Target, Texture, shaders};
use glam::UVec2;

static STRETCH: Program = Program::new(&shaders::COPY, "corner", "stretched");

/// A canvas of up to this many pixels is cheap whatever is drawn on it.
const SMALL_CANVAS: u32 = 300_000;

#[derive(Default)]
pub struct Reduced(Cached<UVec2, Texture>);

impl Reduced {
    /// `share` is the share of the target's pixels that `draw` gets.
    pub fn draw(&mut self, gpu: &Gpu, target: Target, share: f32, draw: impl FnOnce(Target)) {
        if share >= 1.0 || target.size().element_product() <= SMALL_CANVAS {
            self.0 = Cached::default();
            return draw(target);
        }
        let size = (target.size().as_vec2() * share.sqrt()).as_uvec2();
        let small = &*self.0.get(size, || Texture::new(gpu, size, RGBA8));
        draw(small.into());
        Pass::new(gpu, "copy", target).textures(&[small]).draw(&[Draw::Screen(&STRETCH)]);
    }
}
