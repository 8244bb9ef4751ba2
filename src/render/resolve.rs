//! A finished scene frame on its way to the screen. `shaders/lib/resolve.wgsl` does the work.

use crate::gpu::{Draw, Gpu, Pass, Program, Target, Texture, shaders, uniforms};
use glam::Vec2;

pub static RESOLVE: Program = Program::new(&shaders::RESOLVE, "corner", "resolved");

uniforms! {
    pub struct ResolveUniforms {
        pub half_texel: Vec2,
        pub is_jagged: f32,
        pub bloom: f32,
    }
}

/// A pass that resolves the frame has `picture` and `bloom` as its first two textures.
#[derive(Clone, Copy)]
pub struct Resolve<'a> {
    pub picture: &'a Texture,
    pub bloom: &'a Texture,
    pub uniforms: ResolveUniforms,
}

impl<'a> Resolve<'a> {
    /// For packed light that needs neither smoother edges nor bloom.
    pub fn plain(picture: &'a Texture) -> Self {
        let uniforms = ResolveUniforms { half_texel: 0.5 / picture.size().as_vec2(), ..Default::default() };
        Self { picture, bloom: picture, uniforms }
    }

    /// With no fog over it. `target` has the picture's size.
    pub fn draw(&self, gpu: &Gpu, target: Target) {
        Pass::new(gpu, "resolve", target)
            .uniforms(&self.uniforms)
            .textures(&[self.picture, self.bloom])
            .draw(&[Draw::Screen(&RESOLVE)]);
    }
}
