//! The pane on the GPU: the water as a small texture, the marks as distances, and one full-size pass.

mod beads;
mod drops;
mod frost;
mod layers;
mod marks;

use super::{Pane, rain::Rainwater, sim::patch::SATURATION};
use crate::{
    camera::Camera,
    data::rect::Rect,
    effects::{ambience::Ambience, blur::Blurred, pane::settings},
    gpu::{Cached, Gpu, Pass, RGBA8, Target, Texture},
};
use glam::{UVec2, Vec2, Vec4};
use layers::Layers;

/// The marks' texture has a texel for each CSS pixel, up to this many.
const MAX_MARK_TEXELS: f32 = 1.2e6;

/// What lies behind and before the glass. The glass is the plane z = 0, centred on the origin.
pub struct Surroundings<'a> {
    /// The view, in sRGB.
    pub sharp: &'a Texture,
    pub blurred: &'a Blurred,
    pub rain: &'a Rainwater,
    pub ambience: &'a Ambience,
    /// The scale and offset from the glass, 0 to 1, to the view.
    pub view_mapping: Vec4,
    /// Premultiplied sRGB over the whole target, or one clear texel.
    pub foreground: &'a Texture,
    pub camera: &'a Camera,
    /// There is no view: the target is laid over the page.
    pub is_overlay: bool,
    /// The fog's coverage is shown in place of the picture.
    pub shows_coverage: bool,
    /// As in `Context`.
    pub work_limit: f32,
    /// The length of a glass unit in the scene.
    pub unit: f32,
    /// The size of a target pixel on the glass, in glass units.
    pub pixel: f32,
}

#[derive(Default)]
pub struct Renderer {
    beads: Option<Texture>,
    /// With the field's revision that it shows, and whether for beads.
    water: Cached<UVec2, (Texture, Option<(u32, bool)>)>,
    marks: Cached<UVec2, Texture>,
    frost: frost::FrostTextures,
    /// The parts of the glass that have any water and any marks, from 0 to 1.
    wet: Option<Rect>,
    marked: Option<Rect>,
}

impl Renderer {
    /// Call it before drawing another pane than the last.
    pub fn forget_pane(&mut self) {
        *self = Self { beads: self.beads.take(), ..Self::default() };
    }

    pub fn draw(&mut self, gpu: &Gpu, pane: &mut Pane, surroundings: &Surroundings, target: Target) {
        let glass = pane.glass;
        let (water, revision) =
            self.water.get(pane.field.size(), || (Texture::new(gpu, pane.field.size(), RGBA8), None));
        let latest = (pane.field.revision(), pane.settings.is_on(settings::BEADS));
        if revision.replace(latest) != Some(latest) {
            let texels = water_texels(pane);
            self.wet = wet_part(&texels, pane.field.size());
            water.write(gpu, texels.as_flattened());
        }

        let texels_per_unit =
            (MAX_MARK_TEXELS / (4.0 * glass.half.element_product())).sqrt().min(1.5 / glass.css_pixel);
        let size = (glass.half * 2.0 * texels_per_unit).as_uvec2();
        let marks = self.marks.get(size, || {
            pane.mark_changes.all = true;
            Texture::new(gpu, size, RGBA8)
        });
        let kept = self.marked.filter(|_| !pane.mark_changes.all);
        self.marked = kept
            .into_iter()
            .chain(marks::draw(gpu, pane, marks, surroundings.work_limit))
            .reduce(Rect::union);

        // Dry glass reads no beads, so the first frame does not wait for their tile.
        if self.beads.is_none() && (self.wet.is_some() || gpu.is_warming()) {
            self.beads =
                Some(Texture::with_bytes(gpu, UVec2::splat(beads::TILE as u32), RGBA8, &beads::tile()));
        }
        let frost = self.frost.get(gpu, pane);
        let ([ferns, thaw], has_melted) = frost.unwrap_or(([water; 2], false));
        let layers =
            Layers::new(gpu, pane, surroundings, [self.wet, self.marked], [frost.is_some(), has_melted]);
        Pass::new(gpu, "pane", target)
            .uniforms(&layers.uniforms())
            .textures(&[
                surroundings.sharp,
                &surroundings.blurred.haze,
                &surroundings.blurred.soft,
                surroundings.foreground,
                water,
                marks,
                self.beads.as_ref().unwrap_or(water),
                ferns,
                thaw,
            ])
            .draw(&layers.draws(gpu, target.size()));
    }
}

fn wet_part(texels: &[[u8; 4]], size: UVec2) -> Option<Rect> {
    let row = |(y, row): (usize, &[[u8; 4]])| {
        let (first, last) =
            (row.iter().position(|texel| texel[0] > 0)?, row.iter().rposition(|texel| texel[0] > 0)?);
        // Filtering spreads a texel's water half way to its neighbours' far sides.
        Some(Rect {
            min: Vec2::new(first as f32, y as f32) - 0.5,
            max: Vec2::new(last as f32, y as f32) + 1.5,
        })
    };
    let Rect { min, max } = texels.chunks(size.x as usize).enumerate().filter_map(row).reduce(Rect::union)?;
    Some(Rect { min: min / size.as_vec2(), max: max / size.as_vec2() })
}

/// Water is stored as a square root, which keeps the thin edge smooth in 8 bits.
fn water_texels(pane: &Pane) -> Vec<[u8; 4]> {
    let pack = |water: f32| ((water / SATURATION).sqrt() * 255.0 + 0.5) as u8;
    // Beads also differ from place to place; the report's film does not.
    let grime = if pane.settings.is_on(settings::BEADS) { 48.0 } else { 0.0 };
    let cells = pane.field.cells();
    cells
        .map(|(water, uneven)| {
            [
                pack(water.total),
                pack(water.rewetted),
                pack(water.breathed),
                (128.0 + 76.0 * uneven.thickness + grime * uneven.grime) as u8,
            ]
        })
        .collect()
}
