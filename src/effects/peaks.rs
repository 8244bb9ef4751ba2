//! The far distance, as packed light: sky, cloud and mountains.

use crate::{
    camera::Camera,
    gpu::{Depth, Draw, Gpu, Pass, Program, RGBA8, Target, Texture, shaders, uniforms},
    render::viewport::Quality,
};
use glam::{UVec2, Vec3A, uvec2, vec2};

static SEA: Program = Program::new(&shaders::PEAKS, "corner", "sea_of_cloud");
/// From the top of the picture down.
static BANDS: [Program; 3] = [band("above_horizon"), band("across_horizon"), band("below_horizon")];
static FACE: Program = Program::new(&shaders::PEAKS, "corner", "cube_face");
static PANORAMA: Program = Program::new(&shaders::PEAKS, "corner", "panorama");
static SOFTENED: Program = Program::new(&shaders::PEAKS, "corner", "softened");
/// Copies the pass's first texture behind all that the pass has drawn.
pub static BACKDROP: Program = Program::new(&shaders::PEAKS, "corner", "backdrop").depth(Depth::Test);

const fn band(fragment: &'static str) -> Program {
    Program::new(&shaders::PEAKS, "corner", fragment).depth(Depth::Test)
}

const CUBE_SIDE: u32 = 384;
/// The heights of the directions between which the sea of cloud blends into the distance, as in the shader.
const HORIZON: [f32; 2] = [-0.015, 0.025];

uniforms! {
    struct CubeFaceUniforms {
        middle: Vec3A,
        right: Vec3A,
        down: Vec3A,
    }
}

/// The sea of cloud as the bound view sees it. `sea` has half the picture's width and height.
pub fn draw_sea(gpu: &Gpu, grain: &Texture, sea: &Texture) {
    Pass::new(gpu, "sea of cloud", sea).textures(&[grain]).draw(&[Draw::Screen(&SEA)]);
}

/// The far distance behind all that a pass has drawn. Its first texture is the grain, its third the sea of cloud, and its
/// fourth the strip of `ranges`. Only the rows near the horizon pay for both sky and cloud.
pub fn bands(camera: &Camera, size: UVec2) -> [Draw<'static>; 3] {
    // The camera does not roll, so along a row the height is at its extremes in the middle and at the edge.
    let heights =
        |row: u32| [0.0, 0.5].map(|x| camera.ray(vec2(x, row as f32 / size.y as f32)).normalize().y);
    let top = (0..size.y).take_while(|&row| heights(row + 1).iter().all(|&y| y > HORIZON[1])).count() as u32;
    let rows_below =
        (0..size.y).rev().take_while(|&row| heights(row).iter().all(|&y| y < HORIZON[0])).count() as u32;
    let rows = [0, top, size.y - rows_below, size.y];
    [0, 1, 2].map(|band| Draw::Part(&BANDS[band], [uvec2(0, rows[band]), uvec2(size.x, rows[band + 1])]))
}

/// The half that lies to the north: clouds, woods, and the strip of `ranges`, lit. It is too costly to draw for each frame.
/// The second is a blurred copy, for a rough mirror.
pub fn panorama(gpu: &Gpu, grain: &Texture, ranges: &Texture, quality: Quality) -> [Texture; 2] {
    let [panorama, soft] =
        [quality.pick(4, 8, 8), 2].map(|scale| Texture::new(gpu, uvec2(256, 48) * scale, RGBA8));
    Pass::new(gpu, "peaks", &panorama)
        .textures(&[grain, grain, grain, ranges])
        .draw(&[Draw::Screen(&PANORAMA)]);
    Pass::new(gpu, "soft peaks", &soft).textures(&[&panorama]).draw(&[Draw::Screen(&SOFTENED)]);
    [panorama, soft]
}

pub fn cubemap(gpu: &Gpu, grain: &Texture) -> Texture {
    let (cube, [x, y, z]) = (Texture::cube(gpu, CUBE_SIDE, RGBA8), Vec3A::AXES);
    for (index, [middle, right, down]) in
        (0..).zip([[x, -z, -y], [-x, z, -y], [y, x, z], [-y, x, -z], [z, x, -y], [-z, -x, -y]])
    {
        Pass::new(gpu, "cubemap", Target(&cube.face(index)))
            .uniforms(&CubeFaceUniforms { middle, right, down })
            .textures(&[grain])
            .draw(&[Draw::Screen(&FACE)]);
    }
    cube
}
