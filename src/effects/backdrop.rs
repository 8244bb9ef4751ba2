//! What stands behind the glass, sharp and blurred: the village, or a photo.

use super::{blur::Blurred, village};
use crate::{
    camera::Camera,
    data::picture::Picture,
    gpu::{Draw, Gpu, Pass, Program, RGBA8, Texture, shaders, uniforms},
};
use glam::{UVec2, Vec2, Vec3, Vec4};

static DEFOCUS: Program = Program::new(&shaders::BACKDROP, "corner", "defocus");
static CROP: Program = Program::new(&shaders::BACKDROP, "corner", "crop");
static EXPAND: Program = Program::new(&shaders::BACKDROP, "corner", "expand");

uniforms! {
    struct BackdropUniforms {
        extent: Vec2,
        centre: Vec2,
        padding: Vec3,
        peak: f32,
    }
}

/// The light that a photo's white stands for. A few white pixels are lamps, far brighter than a photo can say.
/// Many are just a white wall or sky.
fn peak_of(photo: &Picture) -> f32 {
    let sample = photo.pixels().iter().step_by(7);
    let white = sample.clone().filter(|[r, g, b, _]| *r.max(g).max(b) > 240).count();
    (0.2 * sample.count() as f32 / (white + 1) as f32).clamp(1.2, 24.0)
}

pub struct Backdrop {
    pub sharp: Texture,
    pub blurred: Blurred,
    /// The same as `sharp` before tone mapping: linear light, or packed light for a `SceneFrame`.
    pub light: Texture,
    /// Where the top of each is in the picture, from 0 to 1, the share of the picture's height that a metre is there,
    /// and how plainly its smoke shows.
    pub chimneys: Vec<Vec4>,
}

impl Backdrop {
    /// One that `is_live` is drawn every frame, so it has a cheaper blur.
    pub fn new(gpu: &Gpu, size: UVec2, is_live: bool) -> Self {
        Self {
            sharp: Texture::new(gpu, size, RGBA8),
            blurred: Blurred::new(gpu, size, is_live),
            light: Texture::new(gpu, size, gpu.hdr),
            chimneys: Vec::new(),
        }
    }

    /// For a world that is drawn into `light` anew for every frame.
    pub fn for_world(gpu: &Gpu, size: UVec2) -> Self {
        let picture = || Texture::new(gpu, size, RGBA8);
        Self {
            sharp: picture(),
            blurred: Blurred::new(gpu, size, true),
            light: picture(),
            chimneys: Vec::new(),
        }
    }

    /// The size at which to draw a view for a glass of so many pixels. It goes in steps, so that a
    /// phone's address bar seldom has it drawn again; being out of focus, it needs few pixels.
    pub fn stepped_size(glass: Vec2, max_pixels: f32) -> UVec2 {
        let in_steps =
            |value: f32, per_doubling: f32| ((value.log2() * per_doubling).round() / per_doubling).exp2();
        let aspect = in_steps(glass.x / glass.y, 3.0).clamp(0.25, 6.0);
        let pixels = in_steps(glass.element_product(), 1.0).max(30_000.0).min(max_pixels);
        Vec2::new((pixels * aspect).sqrt(), (pixels / aspect).sqrt()).as_uvec2()
    }

    /// This draws its blur too.
    pub fn show_village(&mut self, gpu: &Gpu) {
        self.chimneys = village::draw(gpu, &self.light);
        self.blur(gpu);
        let size = self.light.size().as_vec2();
        let radius = (0.0015 * size.element_product().sqrt()).max(1.1) / size;
        let uniforms = BackdropUniforms { extent: radius, ..Default::default() };
        self.pass(gpu, &DEFOCUS, [&self.light, &self.sharp], uniforms);
    }

    /// Fills the view with the photo, unstretched. The crop keeps `focus`, which is from 0 to 1 across the photo.
    pub fn show_photo(&mut self, gpu: &Gpu, photo: &Picture, focus: Vec2) {
        self.chimneys.clear();
        let source = Texture::with_bytes(gpu, photo.size(), RGBA8, photo.rgba());
        let extent = cover(self.sharp.size().as_vec2(), source.size());
        let centre = focus.clamp(extent / 2.0, 1.0 - extent / 2.0);
        let uniforms = BackdropUniforms { extent, centre, peak: peak_of(photo), ..Default::default() };
        self.pass(gpu, &CROP, [&source, &self.sharp], uniforms);
        self.pass(gpu, &EXPAND, [&self.sharp, &self.light], uniforms);
    }

    pub fn blur(&self, gpu: &Gpu) {
        self.blurred.draw(gpu, &self.light);
    }

    fn pass(
        &self,
        gpu: &Gpu,
        program: &'static Program,
        [source, target]: [&Texture; 2],
        uniforms: BackdropUniforms,
    ) {
        Pass::new(gpu, "backdrop", target)
            .uniforms(&uniforms)
            .textures(&[source, &self.blurred.haze])
            .draw(&[Draw::Screen(program)]);
    }
}

/// An entry of `Backdrop::chimneys`. `metre` is in the units of `top`.
pub fn chimney(camera: &Camera, top: Vec3, metre: f32, strength: f32) -> Vec4 {
    let clip = camera.world_to_clip() * top.extend(1.0);
    (Vec2::new(clip.x, -clip.y) / clip.w * 0.5 + 0.5)
        .extend(0.5 * metre / (camera.spread.y * clip.w))
        .extend(strength)
}

/// The share of a picture's width and height that shows when it covers `frame`.
pub fn cover(frame: Vec2, picture: UVec2) -> Vec2 {
    let share = frame / picture.as_vec2();
    share / share.max_element()
}
