//! Fog with a shape, ray-marched over any picture that has a distance buffer in its alpha.

mod noise;

use crate::{
    effects::bursts::Packed,
    gpu::{Cached, Draw, Gpu, Pass, Program, RGBA8, Target, Texture, shaders, uniforms},
    render::{Resolve, ResolveUniforms},
};
use glam::{DVec3, IVec3, UVec2, Vec2, Vec3, Vec3A, Vec4, dvec3};
pub use noise::Billows;

static BOUNDS: Program = Program::new(&shaders::VOLUME, "corner", "bounds");
static WIDE_BOUNDS: Program = Program::new(&shaders::VOLUME, "corner", "wide_bounds");
static MARCH: Program = Program::new(&shaders::VOLUME, "corner", "tuned");
static GENERAL_MARCH: Program = Program::new(&shaders::VOLUME, "corner", "general");
static SMOOTH: Program = Program::new(&shaders::VOLUME, "corner", "smoothed");
static UPSAMPLE: Program = Program::new(&shaders::VOLUME, "corner", "upsampled");
static RESOLVE: Program = Program::new(&shaders::VOLUME, "corner", "resolved");
static FULL_SIZE: Program = Program::new(&shaders::VOLUME, "corner", "full_size");

/// The usual side of the square of pixels that one ray serves, for which the depth bounds have a faster program.
pub const SHRINK: u32 = 4;
/// The most samples that a fixed march takes for each pixel, or in all on a small picture. It has fewer rays past that.
const MAX_SAMPLES_PER_PIXEL: f32 = 20.0;
const SAMPLES_ALWAYS_ALLOWED: f32 = 2e6;
/// The tiles of each noise that a unit of drift moves.
const BILLOW_DRIFT: DVec3 = dvec3(0.025, 0.0025, 0.125);
const WISP_DRIFT: DVec3 = dvec3(0.025, -0.09, 0.32);
/// Seconds. `shaders/world/volume.wgsl` has the same.
pub const PUFF_LIFE: f64 = 6.0;

/// Lengths are in the fog's own units, about its centre.
#[derive(Clone, Copy)]
pub struct Fog {
    /// In the scene, and the length of a unit there.
    pub centre: Vec3,
    pub unit: f32,
    /// The share of space that it fills, its density there, and its density everywhere else.
    pub amount: f32,
    pub density: f32,
    pub minimum: f32,
    /// 0 spreads it evenly, and 1 lays it in a bank below the centre.
    pub bank: f32,
    /// The height of that bank's top.
    pub level: f32,
    /// How far past the centre the rays go.
    pub reach: f32,
    /// How far the wind has carried it.
    pub drift: f64,
    pub brightness: f32,
    /// Snow throws the glow of the sky back into it, which pales its blue.
    pub is_over_snow: bool,
    /// Lit by sun and sky; otherwise plain grey.
    pub scatters: bool,
    /// The direction from the eye, and the seconds since, of each puff.
    pub puffs: Packed,
    /// The same for the eddy that each wing has stirred, with its age from 0 to 1.
    pub eddies: [Vec4; 2],
    /// The place of a fire, and its brightness.
    pub fire: Vec4,
}

#[derive(Clone, Copy)]
pub enum March {
    /// With about this many jittered steps, and one ray for each square of `shrink` pixels a side.
    Tuned { steps: u32, shrink: u32 },
    /// In steps of this length along rays that are at most `longest`, at full size as far as `Context::work_limit` allows.
    Fixed { step: f32, longest: f32, work_limit: f32 },
    /// At full size, in ten steps.
    Ten,
}

/// As in `shaders/world/volume.wgsl`.
#[derive(Clone, Copy)]
pub enum Output {
    Screen,
    Lighting,
    Depth,
    Fog,
    /// A scene frame, for a further pass.
    Light,
}

/// The picture to fog, a model's shadow map with that model's centre and size in the scene, and the fog's shape.
pub struct VolumeInputs<'a> {
    pub frame: Resolve<'a>,
    pub shadow: &'a Texture,
    pub model: Vec4,
    pub billows: &'a Billows,
}

uniforms! {
    struct VolumeUniforms {
        how: ResolveUniforms,
        centre: Vec3,
        unit: f32,
        amount: f32,
        density: f32,
        minimum: f32,
        bank: f32,
        reach: f32,
        shrink: f32,
        brightness: f32,
        scatters: f32,
        steps: f32,
        step: f32,
        model_size: f32,
        output: f32,
        cover: Vec2,
        level: f32,
        snow_light: f32,
        billow_shift: Vec3A,
        wisp_shift: Vec3A,
        model_centre: Vec4,
        puffs: Packed,
        eddies: [Vec4; 2],
        fire: Vec4,
    }
}

#[derive(Default)]
pub struct Volume {
    lit_noise: Cached<IVec3, Texture>,
    /// The depth bounds; then the near layer, the far layer and their depths, marched and smoothed.
    small: Cached<UVec2, (Texture, [Texture; 3], [Texture; 3])>,
}

/// The side of the square of pixels that one ray of so many samples serves.
fn fixed_shrink(samples: f32, size: UVec2, work_limit: f32) -> u32 {
    let pixels = size.as_vec2().element_product();
    let allowed = (MAX_SAMPLES_PER_PIXEL * pixels).max(SAMPLES_ALWAYS_ALLOWED) * work_limit;
    (samples * pixels / allowed).sqrt().ceil().max(1.0) as u32
}

/// How far a noise has moved, within one of its tiles. Some phones read a uniform at 16 bits, so it must stay small.
fn shift(drift: f64, rate: DVec3) -> Vec3A {
    (drift * rate).fract_gl().as_vec3a()
}

#[test]
fn no_march_takes_more_than_its_share_of_samples_and_no_shift_grows_with_time() {
    let size = UVec2::new(960, 540);
    for samples in [10.0, 100.0, 2500.0] {
        let per_pixel = |limit| samples / fixed_shrink(samples, size, limit).pow(2) as f32;
        assert!(per_pixel(1.0) <= MAX_SAMPLES_PER_PIXEL && per_pixel(0.25) <= MAX_SAMPLES_PER_PIXEL / 4.0);
    }
    assert_eq!(fixed_shrink(20.0, size, 1.0), 1);
    assert!([BILLOW_DRIFT, WISP_DRIFT].iter().all(|&rate| shift(1.2e6, rate).abs().max_element() <= 1.0));
}

impl Volume {
    /// The light that the fog last drawn by a tuned march adds, packed, and in alpha the share that gets through.
    pub fn layer(&self) -> Option<&Texture> {
        self.small.value().map(|(_, _, [_, far, _])| far)
    }

    pub fn draw(
        &mut self,
        gpu: &Gpu,
        (fog, sun): (&Fog, Vec3),
        march: March,
        inputs: &VolumeInputs,
        output: Output,
        target: Target,
    ) {
        let Resolve { picture, bloom, uniforms: how } = inputs.frame;
        let sunward = noise::sunward(sun);
        let noise = &*self.lit_noise.get(sunward, || inputs.billows.texture(gpu, sunward));
        let (steps, step, shrink) = match march {
            March::Tuned { steps, shrink } => (steps as f32, 0.0, shrink),
            March::Fixed { step, longest, work_limit } => {
                (0.0, step, fixed_shrink(longest / step, picture.size(), work_limit))
            }
            March::Ten => (10.0, 0.0, 1),
        };
        let size = (picture.size() + shrink - 1) / shrink;
        let cover = picture.size().as_vec2() / (size * shrink).as_vec2();
        let Fog { centre, unit, amount, density, minimum, bank, reach, brightness, puffs, .. } = *fog;
        let uniforms = VolumeUniforms {
            how,
            centre,
            unit,
            amount,
            density,
            minimum,
            bank,
            reach,
            shrink: shrink as f32,
            billow_shift: shift(fog.drift, BILLOW_DRIFT),
            wisp_shift: shift(fog.drift, WISP_DRIFT),
            brightness,
            scatters: fog.scatters.into(),
            steps,
            step,
            model_size: inputs.model.w / unit,
            output: (output as u8).into(),
            cover,
            level: fog.level,
            snow_light: fog.is_over_snow.into(),
            model_centre: inputs.model,
            puffs,
            eddies: fog.eddies,
            fire: fog.fire,
        };
        let pass = |name, target| Pass::new(gpu, name, target).uniforms(&uniforms);
        if shrink == 1 {
            return pass("march", target)
                .textures(&[picture, bloom, inputs.shadow, noise])
                .draw(&[Draw::Screen(&FULL_SIZE)]);
        }
        let layers = || [(); 3].map(|()| Texture::new(gpu, size, RGBA8));
        let (bounds, marched, smoothed) =
            &*self.small.get(size, || (Texture::new(gpu, size + 1, RGBA8), layers(), layers()));
        pass("depth bounds", bounds.into()).textures(&[picture]).draw(&[Draw::Screen(if shrink == SHRINK {
            &BOUNDS
        } else {
            &WIDE_BOUNDS
        })]);
        pass("march", (&marched[0]).into())
            .also(&marched[1..])
            .textures(&[bounds, bloom, inputs.shadow, noise])
            .draw(&[Draw::Screen(if fog.scatters && step == 0.0 { &MARCH } else { &GENERAL_MARCH })]);
        // Only the tuned march is jittered.
        let [near, far, depths] = if step > 0.0 { marched } else { smoothed };
        if step == 0.0 {
            pass("smoothing", near.into())
                .also(&smoothed[1..])
                .textures(&[picture, bloom, &marched[0], &marched[1], &marched[2]])
                .draw(&[Draw::Screen(&SMOOTH)]);
        }
        pass("upsampling", target)
            .textures(&[picture, bloom, near, far, depths])
            .draw(&[Draw::Screen(if matches!(output, Output::Screen) { &RESOLVE } else { &UPSAMPLE })]);
    }
}
