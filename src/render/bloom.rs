//! The glow that a lens spreads round a picture's highlights.

use crate::gpu::{Draw, Gpu, Pass, Program, RGBA8, Texture, shaders, uniforms};
use glam::{UVec2, Vec2};

static SPREAD: Program = Program::new(&shaders::BLOOM, "corner", "spread");

/// Texels of the largest level. Sizes follow the picture's shape, not its pixels, and so does the glow.
const TEXELS: f32 = 20_000.0;
/// On the way back up: each level, and how much it keeps for itself against all the smaller ones.
const KEPT: [(usize, f32); 3] = [(3, 0.5), (2, 0.42), (1, 0.36)];

uniforms! {
    struct BloomUniforms {
        reach: Vec2,
        is_first: f32,
        share: f32,
    }
}

pub struct Bloom {
    /// The highlights, halved again and again.
    shrunk: [Texture; 5],
    grown: [Texture; 3],
}

impl Bloom {
    pub fn new(gpu: &Gpu, shape: UVec2) -> Self {
        let largest = shape.as_vec2() * (TEXELS / shape.as_vec2().element_product()).sqrt();
        let level =
            |level: usize| Texture::new(gpu, (largest / (1 << level) as f32).ceil().as_uvec2(), RGBA8);
        Self { shrunk: std::array::from_fn(level), grown: KEPT.map(|(index, _)| level(index)) }
    }

    /// `frame` holds packed light.
    pub fn draw(&self, gpu: &Gpu, frame: &Texture) {
        let mut source = frame;
        let down = self.shrunk.iter().map(|target| (target, frame, 0.0));
        let up =
            self.grown.iter().zip(KEPT).map(|(target, (index, share))| (target, &self.shrunk[index], share));
        for (target, level, share) in down.chain(up) {
            let is_first = std::ptr::eq(source, frame);
            // In the target's texels. The first reads lie within one, and the others overlap their neighbours'.
            let reach = if is_first { 0.25 } else { 0.55 + share };
            Pass::new(gpu, "bloom", target)
                .uniforms(&BloomUniforms {
                    reach: reach / target.size().as_vec2(),
                    is_first: is_first.into(),
                    share,
                })
                .textures(&[source, level])
                .draw(&[Draw::Screen(&SPREAD)]);
            source = target;
        }
    }

    pub fn glow(&self) -> &Texture {
        &self.grown[KEPT.len() - 1]
    }
}
