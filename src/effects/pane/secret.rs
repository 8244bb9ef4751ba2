//! What lies hidden on the glass until someone breathes there, and how much of it has shown.

use super::{Glass, field::Field};
use crate::{
    effects::lettering::{self, Stencil, Typesetter},
    picture::Picture,
    rect::Rect,
    stroke::{self, Stroke},
};
use glam::{Vec2, vec2};

/// Water in which a mark can be read, and the share of marks that counts as "most".
const LEGIBLE_WATER: f32 = 0.15;
const MOST: f32 = 0.6;
/// Glass units between the spots that stand for a stroke.
const SPOT_SPACING: f32 = 0.01;

#[derive(Default)]
pub struct Secret {
    pub strokes: Vec<Stroke>,
    pub stencils: Vec<Stencil>,
    /// Spots on the marks that no breath has reached yet.
    unseen: Vec<Vec2>,
    spots: usize,
}

/// Where text may go in `space` beside a drawing; `None` if the drawing leaves too little.
pub fn beside(drawing: Rect, space: Rect) -> Option<Rect> {
    let taken = drawing.grown(0.03);
    let bands = [
        Rect { max: vec2(space.max.x, taken.min.y.min(space.max.y)), ..space },
        Rect { min: vec2(space.min.x, taken.max.y.max(space.min.y)), ..space },
        Rect { max: vec2(taken.min.x.min(space.max.x), space.max.y), ..space },
        Rect { min: vec2(taken.max.x.max(space.min.x), space.min.y), ..space },
    ];
    let area = |rect: &Rect| rect.size().max(Vec2::ZERO).element_product();
    bands
        .into_iter()
        .max_by(|a, b| area(a).total_cmp(&area(b)))
        .filter(|band| area(band) > 0.25 * area(&space))
}

impl Secret {
    /// `drawing` is drawn with the writing; here it keeps the text away and counts toward the reveal.
    pub fn new(
        text: &str,
        mask: Option<&Picture>,
        drawing: &[&Stroke],
        glass: Glass,
        typesetter: Option<&dyn Typesetter>,
    ) -> Self {
        let (mut text_space, mut mask_space) = (glass.clear, glass.clear);
        if mask.is_some() && !text.trim().is_empty() {
            text_space.max.y = glass.clear.min.y + 0.35 * glass.clear.size().y;
            mask_space.min.y = text_space.max.y;
        }
        let mut page = lettering::write(text, text_space, typesetter);
        if let Some(taken) = stroke::bounds(drawing.iter().copied().flatten())
            && taken.overlaps(&page.area)
            && let Some(free) = beside(taken, text_space)
        {
            page = lettering::write(text, free, typesetter);
        }
        let mut stencils = Vec::from_iter(page.stencil);
        stencils.extend(mask.map(|mask| Stencil::from_mask(mask, mask_space)));

        let mut unseen: Vec<Vec2> = stencils.iter().flat_map(Stencil::spots).collect();
        for [from, to] in
            page.strokes.iter().chain(drawing.iter().copied()).flat_map(|path| stroke::segments(path))
        {
            let count = (from.at.distance(to.at) / SPOT_SPACING).clamp(1.0, 16.0) as u32;
            unseen.extend((0..count).map(|step| from.at.lerp(to.at, step as f32 / count as f32)));
        }
        Self { strokes: page.strokes, stencils, spots: unseen.len(), unseen }
    }

    /// Notes what the fog now shows, and says whether most has been seen.
    pub fn watch(&mut self, field: &Field) -> bool {
        self.unseen.retain(|&spot| field.water_at(spot).breathed < LEGIBLE_WATER);
        (self.unseen.len() as f32) < (1.0 - MOST) * self.spots as f32
    }
}
