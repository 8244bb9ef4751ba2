//! The buffers that a pass of meshes needs besides its target: depth, and samples for smooth edges.

use super::{Cached, DEPTH, Gpu, Pass, Target, Texture};
use glam::UVec2;

pub(super) const SAMPLES: u32 = 4;

#[derive(Default)]
pub struct Raster(Cached<(UVec2, wgpu::TextureFormat, bool), (Option<Texture>, Texture)>);

impl Raster {
    pub fn pass<'a>(
        &'a mut self,
        gpu: &'a Gpu,
        name: &'static str,
        target: Target<'a>,
        smooth: bool,
    ) -> Pass<'a> {
        let (size, format) = (target.size(), target.0.texture().format());
        let buffer = |format| Texture::multisampled(gpu, size, format, if smooth { SAMPLES } else { 1 });
        match &*self.0.get((size, format, smooth), || (smooth.then(|| buffer(format)), buffer(DEPTH))) {
            (Some(samples), depth) => Pass::new(gpu, name, samples).depth(depth).resolve(target),
            (None, depth) => Pass::new(gpu, name, target).depth(depth),
        }
    }
}
