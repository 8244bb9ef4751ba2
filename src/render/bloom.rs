//! The glow that a lens spreads round a picture's highlights.

use super::resolve::{Resolve, ResolveUniforms};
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

    /// Has a frame resolved with this `share` of the glow that was last drawn.
    pub fn add_to<'a>(&'a self, resolve: Resolve<'a>, share: f32) -> Resolve<'a> {
        Resolve {
            bloom: self.glow(),
            uniforms: ResolveUniforms { bloom: share, ..resolve.uniforms },
            ..resolve
        }
    }

    fn glow(&self) -> &Texture {
        &self.grown[KEPT.len() - 1]
    }
}

#[test]
#[ignore = "needs a GPU: cargo xtask test"]
fn only_a_highlight_glows_evenly_and_as_widely_at_any_size() {
    use crate::{host::headless, scenes::SCENES};

    let gpu = headless::device().unwrap();
    let entry = SCENES.iter().find(|entry| entry.name == "ice").unwrap();
    gpu.use_shaders(entry.shaders, entry.table);
    // The red of the glow round a square of `level` on a ground that is as bright as snow in the shade.
    let glow = |side: u32, level: u8| {
        let is_inside = |at: u32| (side * 9 / 20..side * 11 / 20).contains(&at);
        let texel = |index| if is_inside(index % side) && is_inside(index / side) { level } else { 140 };
        let bytes: Vec<u8> = (0..side * side).flat_map(|index| [texel(index); 4]).collect();
        let bloom = Bloom::new(&gpu, UVec2::splat(side));
        bloom.draw(&gpu, &Texture::with_bytes(&gpu, UVec2::splat(side), RGBA8, &bytes));
        gpu.submit();
        let reds = headless::read_back(&gpu, bloom.glow()).unwrap().into_iter().step_by(4);
        (reds.collect::<Vec<_>>(), bloom.glow().size().x as usize)
    };
    assert!(glow(200, 160).0.iter().all(|&red| red == 0));

    let [(small, side), (large, _)] = [200, 800].map(|side| glow(side, 250));
    let middle = side / 2;
    let rightward = &small[middle * side + middle..][..middle];
    assert!(rightward.is_sorted_by(|a, b| a >= b), "{rightward:?}");
    assert!(rightward[0] > 128 && rightward[side / 8] > 16 && rightward[middle - 1] < 8, "{rightward:?}");
    // Where the glow is steepest, a difference of 9 is a shift by a fifth of a texel.
    for step in 0..middle {
        let others = [small[(middle + step) * side + middle], large[middle * side + middle + step]];
        assert!(others.iter().all(|red| red.abs_diff(rightward[step]) <= 9), "{step}: {others:?}");
    }
}
