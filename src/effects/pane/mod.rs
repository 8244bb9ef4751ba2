//! Glass that takes breath, writing, drips and a secret. All its state is on the CPU; `Renderer` draws it.

mod fingers;
pub mod frost;
mod hidden;
mod message;
pub mod rain;
mod redraw;
mod render;
mod saved;
mod script;
mod secret;
pub mod settings;
mod sim;
#[cfg(test)]
mod tests;
mod touch;
mod writing;

pub use message::{Progress, Reading, Undone};
pub use render::{Renderer, Surroundings};

use crate::{
    data::{
        assets::{Shared, Typesetter},
        picture::Picture,
        rect::Rect,
        stroke::{Dab, Refit},
    },
    settings::Settings,
};
use frost::Frozen;
use glam::Vec2;
use message::Drawing;
use redraw::Redraw;
use secret::Secret;
use serde::{Deserialize, Serialize};
use sim::climate::{Climate, GlassNoise};
use sim::drips::{Drips, TRACK_LIFE, Track};
use sim::field::Field;
use touch::Touch;

const MAX_TRACKS: usize = 2000;
/// With more new steps of strokes than this, all marks are drawn afresh.
const MAX_CHANGES: usize = 2000;

/// The frost's reach at which a secret can be read. `shaders/pane/frost.wgsl` has the same.
const SECRET_REACH: f32 = 0.3;

/// The glass's shape, in glass units (see `stroke`).
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Glass {
    pub half: Vec2,
    /// The size of a CSS pixel, seen from the camera's home.
    pub css_pixel: f32,
    /// The largest part that no bar crosses and no control covers.
    pub clear: Rect,
    /// Where the bars cross, from 0 to 1 across the glass, if there are any.
    pub cross: Option<Vec2>,
    /// The whole element, seen from the camera's home.
    pub element: Rect,
}

impl Glass {
    /// Glass units between `clear` and the edges of the large pane.
    pub const MARGIN: f32 = 0.035;

    pub fn area(&self) -> Rect {
        Rect::centred(Vec2::ZERO, self.half)
    }
}

/// What the page should hear of.
#[derive(Default)]
pub struct News {
    pub drawing_changed: bool,
    pub revealed: bool,
}

/// How the marks on the glass differ from those that were last drawn.
#[derive(Default)]
struct MarkChanges {
    all: bool,
    wiped: Vec<[Dab; 2]>,
    /// Steps of the received drawing, in its sender's units.
    redrawn: Vec<[Dab; 2]>,
}

pub struct Pane {
    glass: Glass,
    settings: Settings,
    time: f64,
    /// When a finger last did anything, in real seconds.
    real_time: f64,
    field: Field,
    /// By pointer.
    touches: Vec<(i32, Touch)>,
    scripts: Vec<script::Script>,
    drawing: Drawing,
    redraw: Redraw,
    drips: Drips,
    tracks: Vec<Track>,
    frost: Option<Frozen>,
    mask: Option<Shared<Picture>>,
    /// `None` when it is to be hidden afresh.
    secret: Option<Secret>,
    /// Whether most of the secret has shown, whether a breath has left some of it hidden, and whether all has shown.
    is_revealed: bool,
    is_partial: bool,
    is_whole: bool,
    mark_changes: MarkChanges,
    news: News,
}

fn mask_place(settings: &Settings) -> glam::Vec3 {
    [settings::MASK_X, settings::MASK_Y, settings::MASK_SIZE].map(|row| settings.number(row)).into()
}

impl Pane {
    pub fn new(glass: Glass, settings: &Settings) -> Self {
        Self {
            glass,
            settings: settings.clone(),
            time: 0.0,
            real_time: 0.0,
            field: Field::new(glass, Climate::new(settings, glass), GlassNoise::new(settings)),
            touches: Vec::new(),
            scripts: Vec::new(),
            drawing: Drawing::default(),
            redraw: Redraw::default(),
            drips: Drips::default(),
            tracks: Vec::new(),
            frost: None,
            mask: None,
            secret: None,
            is_revealed: false,
            is_partial: false,
            is_whole: false,
            mark_changes: MarkChanges::default(),
            news: News::default(),
        }
    }

    /// Catches up with the glass's shape, the settings and the clock.
    pub fn update(
        &mut self,
        glass: Glass,
        settings: &Settings,
        time: f64,
        typesetter: Option<&dyn Typesetter>,
    ) {
        if glass != self.glass {
            self.reshape(glass);
        }
        if settings.text(settings::SECRET) != self.settings.text(settings::SECRET) {
            self.renew_secret();
        }
        let hidden = |settings: &Settings| (settings.is_on(settings::HIDDEN_IMAGE), mask_place(settings));
        if hidden(settings) != hidden(&self.settings) {
            self.secret = None;
        }
        self.settings = settings.clone();
        self.field.configure(glass, Climate::new(settings, glass), GlassNoise::new(settings));

        if time < self.time {
            self.field.advance(time);
        }
        let before = std::mem::replace(&mut self.time, time);
        self.hold_fingers();
        self.run_scripts((time - before).max(0.0) as f32);
        self.tracks.extend(self.drips.advance(time, &self.field, glass));
        self.tracks.retain(|track| (track.time..track.time + TRACK_LIFE).contains(&time));
        self.tracks.drain(..self.tracks.len().saturating_sub(MAX_TRACKS));
        self.field.advance(time);
        self.watch_secret(before, typesetter);
        self.forget_old_marks();
    }

    pub fn is_changing(&self) -> bool {
        self.field.is_changing()
            || !self.drips.drops().is_empty()
            || !self.tracks.is_empty()
            || !self.scripts.is_empty()
            || self.drawing.own.is_fading()
            || self.redraw.is_moving()
            || self.touches.iter().any(|(_, touch)| touch.is_waiting())
    }

    /// From 0 to 1.
    pub fn wiped(&self) -> f32 {
        self.field.wiped()
    }

    /// Whether breath lies, or is landing, at these fractions of the element.
    pub fn is_breathed_on(&self, at: Vec2) -> bool {
        let at = self.glass.element.min + at * self.glass.element.size();
        let is_landing =
            self.field.landing().any(|breath| breath.distance(at) < 0.8 * self.field.climate().radius);
        at.abs().cmple(self.glass.half).all() && (is_landing || self.field.water_at(at).breathed > 0.02)
    }

    pub fn is_wet(&self) -> bool {
        self.is_changing() || self.field.climate().steam > 0.0
    }

    /// Crystals grow along old writing first, so frost shows all of a short secret.
    pub fn set_frost(&mut self, frost: Option<Frozen>) {
        if let (Some(secret), true) =
            (&mut self.secret, frost.as_ref().is_some_and(|frost| frost.reach >= SECRET_REACH))
            && secret.reads_in_frost
        {
            secret.mark_shown(std::iter::repeat(true));
        }
        if frost.is_some() && !self.redraw.is_finished() {
            self.redraw.finish();
            self.mark_changes.all = true;
        }
        if frost.is_some() {
            self.note_what_has_shown();
        }
        self.frost = frost;
    }

    pub fn take_news(&mut self) -> News {
        std::mem::take(&mut self.news)
    }

    /// Writing stays whole and unstretched, and takes its fog along. Fog alone keeps its place on screen.
    fn reshape(&mut self, glass: Glass) {
        let old = std::mem::replace(&mut self.glass, glass);
        if glass.half != old.half {
            let stretch = Refit { scale: glass.half / old.half, shift: Vec2::ZERO };
            // When the screen turns, what was written in the large pane stays clear of the bars.
            let has_turned = (old.half.x > old.half.y) != (glass.half.x > glass.half.y);
            let large_pane = old.clear.grown(Glass::MARGIN);
            let keeps_clear =
                self.drawing.own.bounds().is_some_and(|own| own.union(large_pane) == large_pane);
            let space =
                if keeps_clear && has_turned && glass.cross.is_some() { glass.clear } else { glass.area() };
            let refit = self.drawing.own.fit_into(space).unwrap_or(stretch);
            self.field.refit(refit);
            self.drips.refit(refit);
            self.scripts.iter_mut().for_each(|script| script.refit(refit));
            self.tracks.iter_mut().for_each(|track| track.ends = track.ends.map(|dab| refit.dab(dab)));
        }
    }

    fn forget_old_marks(&mut self) {
        self.mark_changes.all |= self.drawing.own.is_fading() || self.mark_changes.wiped.len() > MAX_CHANGES;
        self.drawing.own.drop_faded(self.time);
        if self.mark_changes.all {
            self.mark_changes = MarkChanges { all: true, ..MarkChanges::default() };
        }
    }
}
