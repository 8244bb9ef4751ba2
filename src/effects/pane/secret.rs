//! What lies hidden on the glass until someone breathes there, where it lies, and how much of it has shown.

use super::{Glass, hidden, redraw::Redraw, sim::field::Field};
use crate::{
    data::{
        assets::Typesetter,
        picture::Picture,
        rect::Rect,
        stroke::{self, Dab, Refit, Stroke},
    },
    effects::lettering::{self, Stencil},
};
use glam::{Vec2, Vec3, vec2};

/// Water in which a mark can be read, and the share of marks that counts as "most".
const LEGIBLE_WATER: f32 = 0.15;
const MOST: f32 = 0.6;
/// Seconds to take in any message, and the characters that a slow reader reads in each further second.
const GLANCE_SECONDS: f32 = 8.0;
const READING_SPEED: f32 = 8.0;
/// The letters of a longer text are so small that crystals blur them.
const MOST_CHARACTERS_IN_FROST: usize = 60;
/// Glass units between a text and a drawing.
const GAP: f32 = 0.04;
/// Half the room for a greeting, in glass units and at the least in CSS pixels.
const GREETING_HALF: Vec2 = vec2(0.36, 0.19);
const GREETING_HALF_PIXELS: Vec2 = vec2(150.0, 50.0);

/// What there is to hide.
pub struct Contents<'a> {
    pub text: &'a str,
    pub mask: Option<&'a Picture>,
    /// Its place from 0 to 1 across the glass, and its share of the largest size.
    pub mask_place: Vec3,
    pub received: &'a Redraw,
    /// Where the visitor's own strokes lie. They stay there, and the text keeps away.
    pub own: Option<Rect>,
    pub greeting: &'a str,
    pub has_hidden_image: bool,
}

pub struct Secret {
    /// The glass that it is laid out for.
    pub glass: Glass,
    /// Where the visitor's own strokes lay then.
    pub own: Option<Rect>,
    /// The text's strokes, and then the hidden image's.
    pub letters: Vec<Stroke>,
    text_strokes: usize,
    /// Handprints and doodles, which show more faintly.
    pub prints: Vec<Stroke>,
    pub stencils: Vec<Stencil>,
    /// From the sender's glass to this one.
    pub placement: Refit,
    /// Of all that is to be read, a greeting too.
    pub area: Option<Rect>,
    /// Places on the marks in reading order, each with whether it has shown.
    spots: Vec<(Vec2, bool)>,
    /// It is a message, and not only the page's greeting or the hidden image.
    is_message: bool,
    reading_time: f32,
    /// Frost shows it clearly enough to be read with no breath.
    pub reads_in_frost: bool,
}

/// The largest part of `space` beside a drawing, unless that is too small to write in.
fn beside(drawing: Rect, space: Rect) -> Option<Rect> {
    let taken = drawing.grown(GAP);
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
        .filter(|band| area(band) > 0.1 * area(&space))
}

/// Cuts `space` in two, with `share` of it in the first part: the upper one, or the left one if `is_wide`.
fn split(space: Rect, share: f32, is_wide: bool) -> [Rect; 2] {
    let cut = space.min + space.size() * share;
    if is_wide {
        [
            Rect { max: space.max.with_x(cut.x - GAP), ..space },
            Rect { min: space.min.with_x(cut.x + GAP), ..space },
        ]
    } else {
        [Rect { max: space.max.with_y(cut.y - GAP), ..space }, Rect { min: space.min.with_y(cut.y), ..space }]
    }
}

/// Places a received drawing in the large pane, and returns the room that it leaves for so many characters.
fn place(drawing: Rect, characters: usize, space: Rect) -> (Refit, Rect) {
    if characters == 0 {
        return (Refit::into_space(drawing, space, 1.0), space);
    }
    // On its sender's glass the text kept away from it, so a drawing that lay high has the text under it.
    // A link does not say where the middle of that large pane was. On a desktop it is about here.
    let is_heading = drawing.centre().y < 0.09;
    let share = (0.3 + characters as f32 / 500.0).min(0.62);
    let fit = |[text, rest]: [Rect; 2]| (Refit::into_space(drawing, rest, 1.0), text);
    let [upper, lower] = split(space, if is_heading { 1.0 - share } else { share }, false);
    let stacked = fit(if is_heading { [lower, upper] } else { [upper, lower] });
    // A line of text needs more of the width than of the height.
    let aside = fit(split(space, share + 0.2, true));
    let aspect = space.size().x / space.size().y;
    if aspect > 3.0 || (aspect > 1.2 && aside.0.scale.x > 1.1 * stacked.0.scale.x) { aside } else { stacked }
}

impl Secret {
    /// What had shown of an `earlier` layout of the same contents stays shown.
    pub fn new(
        contents: &Contents,
        glass: Glass,
        typesetter: Option<&dyn Typesetter>,
        earlier: Option<Self>,
    ) -> Self {
        let Contents { text, mask, received, .. } = *contents;
        let characters = text.trim().chars().count();
        let drawing = received.steps().filter_map(|ends| stroke::bounds(ends.iter())).reduce(Rect::union);
        let (placement, mut text_space) =
            drawing.map_or((Refit::NONE, glass.clear), |drawing| place(drawing, characters, glass.clear));
        let mut mask_space = glass.clear;
        if mask.is_some() && characters > 0 {
            [text_space, mask_space] = split(text_space, 0.38, false);
        }
        let write = |text, space| lettering::write(text, space, glass.css_pixel, typesetter);
        let mut page = write(text, text_space);
        if let Some(own) = contents.own.filter(|own| own.overlaps(&page.area))
            && let Some(free) = beside(own, text_space)
        {
            page = write(text, free);
        }

        let is_message = characters > 0 || drawing.is_some() || mask.is_some();
        let greets = !is_message && !contents.has_hidden_image && !contents.greeting.is_empty();
        if greets {
            let half =
                GREETING_HALF.max(GREETING_HALF_PIXELS * glass.css_pixel).min(0.48 * glass.clear.size());
            let size = write(contents.greeting, Rect::centred(Vec2::ZERO, half)).area.size();
            // With no room to spare it cannot move toward the glass's centre.
            page = write(contents.greeting, Rect::centred(glass.clear.centre(), 0.501 * size));
        }
        let mut stencils = Vec::from_iter(page.stencil);
        let mask = mask.map(|mask| {
            let mut stencil = Stencil::from_mask(mask, mask_space, contents.mask_place.z);
            let (moved, size) =
                ((contents.mask_place.truncate() * 2.0 - 1.0) * glass.half, stencil.area.size());
            stencil.area =
                Rect::centred(glass.area().nearest_centre(stencil.area.centre() + moved, size), size / 2.0);
            stencil
        });
        let areas = [
            (characters > 0 || greets).then_some(page.area),
            drawing.map(|drawing| placement.rect(drawing)),
            mask.as_ref().map(|mask| mask.area),
        ];
        stencils.extend(mask);
        let area = areas.into_iter().flatten().reduce(Rect::union);
        let mut letters = page.strokes;
        let prints = if greets { hidden::prints_round(page.area, glass) } else { Vec::new() };
        let image = if contents.has_hidden_image { hidden::image(glass, area) } else { Vec::new() };

        let unnamed = if is_message { [&[][..]; 2] } else { [&prints[..], &image] };
        let dabs = letters.iter().chain(unnamed.into_iter().flatten()).flatten().map(|dab| dab.at);
        let steps = received.steps().map(|[from, to]| placement.point(from.at.midpoint(to.at)));
        let mut spots: Vec<_> =
            dabs.chain(steps).chain(stencils.iter().flat_map(Stencil::spots)).map(|at| (at, false)).collect();
        for (spot, (_, has_shown)) in spots.iter_mut().zip(earlier.iter().flat_map(|earlier| &earlier.spots))
        {
            spot.1 = *has_shown;
        }
        let text_strokes = letters.len();
        letters.extend(image);
        let reading_time = GLANCE_SECONDS + characters as f32 / READING_SPEED;
        Self {
            glass,
            own: contents.own,
            letters,
            text_strokes,
            prints,
            stencils,
            placement,
            area,
            spots,
            is_message,
            reading_time,
            reads_in_frost: characters <= MOST_CHARACTERS_IN_FROST,
        }
    }

    pub fn message_area(&self) -> Option<Rect> {
        self.area.filter(|_| self.is_message)
    }

    /// Seconds for which fog over this part of the glass has to stay, so that what it shows can be read.
    pub fn reading_time_in(&self, part: Rect) -> f32 {
        if self.area.is_some_and(|area| area.overlaps(&part)) { self.reading_time } else { 0.0 }
    }

    /// The lowest points of its letters that breath has reached since the last `watch`. Steam does not count, so that
    /// glass that nobody touches comes to rest.
    pub fn newly_wet_feet(&self, field: &Field) -> Vec<Dab> {
        let (mut feet, mut spots) = (Vec::new(), self.spots.iter());
        for stroke in self.letters.iter().take(self.text_strokes) {
            let lowest = stroke.iter().fold(f32::MIN, |lowest, dab| lowest.max(dab.at.y));
            for (dab, (_, has_shown)) in stroke.iter().zip(&mut spots) {
                // A crossbar is too level for water to run to one end.
                let is_foot = dab.at.y == lowest && lowest > stroke[0].at.y + 2.0 * dab.radius;
                if is_foot && !has_shown && field.water_at(dab.at).breathed >= LEGIBLE_WATER {
                    feet.push(*dab);
                }
            }
        }
        feet
    }

    /// Notes what the fog now shows.
    pub fn watch(&mut self, field: &Field) {
        for (at, has_shown) in &mut self.spots {
            *has_shown = *has_shown || field.water_at(*at).total >= LEGIBLE_WATER;
        }
    }

    pub fn shown_spots(&self) -> Vec<bool> {
        self.spots.iter().map(|(_, has_shown)| *has_shown).collect()
    }

    pub fn mark_shown<T: IntoIterator<Item = bool>>(&mut self, shown: T) {
        self.spots.iter_mut().zip(shown).for_each(|(spot, has_shown)| spot.1 = has_shown);
    }

    pub fn has_mostly_shown(&self) -> bool {
        self.is_message && (self.unseen_spots().count() as f32) < (1.0 - MOST) * self.spots.len() as f32
    }

    pub fn has_wholly_shown(&self) -> bool {
        !self.is_message || self.unseen_spots().next().is_none()
    }

    pub fn unseen_spots(&self) -> impl Iterator<Item = Vec2> {
        self.spots.iter().filter(|(_, has_shown)| !has_shown).map(|(at, _)| *at)
    }

    pub fn dry_spots(&self, field: &Field) -> impl Iterator<Item = Vec2> {
        self.spots.iter().map(|(at, _)| *at).filter(|&at| field.water_at(at).total < LEGIBLE_WATER)
    }
}
