//! Blurs linear light, so that lamps swell into halos instead of greying.

use crate::gpu::{Draw, Gpu, Pass, Program, RGBA8, Texture, shaders, uniforms};
use glam::{UVec2, Vec2};
use std::cell::Cell;

static SHRINK: Program = Program::new(&shaders::BLUR, "corner", "shrink");
static UNPACK: Program = Program::new(&shaders::BLUR, "corner", "shrink_packed");
static GROW: Program = Program::new(&shaders::BLUR, "corner", "grow");
static FINISH: Program = Program::new(&shaders::BLUR, "corner", "finish");

/// Texels of the first level. Sizes follow the picture's shape, not its pixels, and so does the blur.
const TEXELS: f32 = 100_000.0;
/// How much of the haze each level keeps for itself, against all the smaller ones.
const SHARES: [f32; 5] = [0.0, 0.1, 0.42, 0.5, 0.55];

uniforms! {
    pub struct BlurUniforms {
        pub texel: Vec2,
        pub share: f32,
        pub reach: f32,
    }
}

/// Two blurs of one picture, in sRGB.
pub struct Blurred {
    /// As seen through fog: a tight core with a long tail. Its alpha compares `soft` with it.
    pub haze: Texture,
    /// Just soft enough to be shown inside a drop.
    pub soft: Texture,
    shrunk: Vec<Texture>,
    grown: Vec<Texture>,
    revision: Cell<u32>,
}

impl Blurred {
    /// One that `is_live` leaves out the largest level each way, which is three quarters of the work.
    pub fn new(gpu: &Gpu, shape: UVec2, is_live: bool) -> Self {
        let first = shape.as_vec2() * (TEXELS / shape.as_vec2().element_product()).sqrt();
        let size = |level: usize| (first / (1 << level) as f32).round().max(Vec2::ONE).as_uvec2();
        let levels = |range: std::ops::Range<usize>| {
            range.map(|level| Texture::new(gpu, size(level), gpu.hdr)).collect()
        };
        let skipped = usize::from(is_live);
        Self {
            haze: Texture::new(gpu, size(skipped), RGBA8),
            soft: Texture::new(gpu, size(1), RGBA8),
            shrunk: levels(skipped..SHARES.len() + 1),
            grown: levels(2 * skipped..SHARES.len()),
            revision: Cell::new(0),
        }
    }

    /// Linear light.
    pub fn largest_level(&self) -> &Texture {
        &self.shrunk[0]
    }

    /// Goes up each time that it is drawn.
    pub fn revision(&self) -> u32 {
        self.revision.get()
    }

    /// `light` is linear, or packed if it has 8 plain bits.
    pub fn draw(&self, gpu: &Gpu, light: &Texture) {
        let pass = |program, target: &Texture, sources: [&Texture; 2], uniforms: BlurUniforms| {
            let texel = target.size().as_vec2().recip();
            Pass::new(gpu, "blur", target)
                .uniforms(&BlurUniforms { texel, ..uniforms })
                .textures(&sources)
                .draw(&[Draw::Screen(program)]);
        };
        self.revision.set(self.revision().wrapping_add(1));
        let mut source = light;
        for level in &self.shrunk {
            pass(
                if source.raw.format() == RGBA8 { &UNPACK } else { &SHRINK },
                level,
                [source, source],
                BlurUniforms::default(),
            );
            source = level;
        }
        // Both lists end at the small end, so they are paired from there.
        let levels = self.grown.iter().rev().zip(self.shrunk.iter().rev().skip(1));
        for ((grown, shrunk), share) in levels.zip(SHARES.into_iter().rev()) {
            pass(&GROW, grown, [source, shrunk], BlurUniforms { share, ..Default::default() });
            source = grown;
        }
        let reach = if source.size() == self.haze.size() { 0.0 } else { 0.9 };
        let finer = &self.shrunk[self.shrunk.len() - 5];
        pass(&FINISH, &self.haze, [source, finer], BlurUniforms { reach, ..Default::default() });
        pass(&FINISH, &self.soft, [finer, finer], BlurUniforms::default());
    }
}
