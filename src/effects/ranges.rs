//! Far mountains all round the horizon. `shaders/lib/ranges.wgsl` says what their strip holds, and lights it.

use crate::gpu::{Depth, Draw, Gpu, Program, RGBA8, Raster, Texture, shaders};
use glam::uvec2;

static FLANKS: Program = Program::new(&shaders::RANGES, "corner", "flank").depth(Depth::Write).one_sided();

/// As in `shaders/world/ranges.wgsl`.
const CELLS: u32 = 720 * 56;

/// It depends on no sun, camera or quality, so it is drawn once.
pub fn strip(gpu: &Gpu) -> Texture {
    let strip = Texture::new(gpu, uvec2(2048, 224), RGBA8);
    Raster::default().pass(gpu, "ranges", (&strip).into(), true).draw(&[Draw::Triangles(&FLANKS, 2 * CELLS)]);
    strip
}

#[test]
#[ignore = "needs a GPU: cargo xtask test"]
fn the_strip_has_whole_summits_no_holes_and_ends_that_meet() {
    use crate::{host::headless, scenes::SCENES};
    let (gpu, entry) =
        (headless::device().unwrap(), SCENES.iter().find(|entry| entry.name == "fog").unwrap());
    gpu.use_shaders(entry.shaders, entry.table);
    let strip = strip(&gpu);
    gpu.submit();
    let (bytes, [width, height]) =
        (headless::read_back(&gpu, &strip).unwrap(), strip.size().to_array().map(|side| side as usize));
    let rows_of_sky = |x: usize| {
        let is_sky = |y: &usize| bytes[4 * (y * width + x) + 3] < 64;
        let open = (0..height).take_while(is_sky).count();
        assert_eq!((0..height).filter(is_sky).count(), open, "a hole in column {x}");
        open
    };
    let skyline: Vec<_> = (0..width).map(rows_of_sky).collect();
    assert!((2..height / 4).contains(skyline.iter().min().unwrap()), "{skyline:?}");
    assert!((0..width).all(|x| skyline[x].abs_diff(skyline[(x + 1) % width]) <= 3), "{skyline:?}");
    assert!(skyline[0] > height * 9 / 10);
}
