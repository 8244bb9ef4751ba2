//! The message on the glass: whose it is, how much of it has shown, and taking it back.

use super::{
    Pane,
    redraw::Redraw,
    secret::{Contents, Secret},
    sim::{
        curve::Curve,
        field::{Change, Mist},
    },
    writing::Writing,
};
use crate::{
    data::{
        assets::{Shared, Typesetter},
        picture::Picture,
        rect::Rect,
        stroke::{Refit, Stroke},
    },
    effects::pane::settings,
};
use glam::Vec2;
use serde::{Deserialize, Serialize};

/// How many times Clear can be taken back.
const MAX_CLEARED: usize = 16;
/// CSS pixels to which fog spreads round a message that is shown without a breath.
const MESSAGE_MIST: f32 = 110.0;

/// For how long a message is being read. Until then every touch breathes, and none writes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub enum Reading {
    /// The message is the visitor's own.
    #[default]
    No,
    UntilShown,
    UntilReplaced,
}

/// How much of the message has shown.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Progress {
    /// There has been no breath, or the first one is about to show it all.
    Hidden,
    /// With a place to breathe next, from 0 to 1 across the glass, unless all that is left is appearing.
    Partial(Option<Vec2>),
    Whole,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Undone {
    Stroke,
    Clear,
}

/// All that is drawn on the glass. It follows the visitor from one scene with glass to the next.
#[derive(Default, Serialize, Deserialize)]
pub struct Drawing {
    pub(super) own: Writing,
    /// As it came in a link, before it was fitted to this glass.
    received: Vec<Stroke>,
    reading: Reading,
    /// What each Clear took away, oldest first.
    cleared: Vec<(Writing, Vec<Stroke>, Reading)>,
    /// The page's own words. They are in no link.
    greeting: String,
    /// Where they were, and the time at which a stroke took them away.
    withdrawn: Option<(Rect, f64)>,
}

/// The stroke number that marks the beads under letters, so that they can be removed together.
const LETTERS: u32 = u32::MAX;
/// CSS pixels. A letter whose stroke has a smaller radius gathers no bead, which would clog it.
const BEADING_RADIUS: f32 = 3.5;
/// Glass units a second by which frost closes over the place of a greeting that has gone.
const CLOSING_SPEED: f64 = 0.15;

impl Pane {
    /// The drawing for a link. One that is only passed on stays as its sender made it.
    pub fn strokes(&self) -> Vec<Stroke> {
        let own = self.drawing.own.finished();
        let placement =
            self.secret.as_ref().filter(|_| !own.is_empty()).map_or(Refit::NONE, |secret| secret.placement);
        let received = self.drawing.received.iter().map(|stroke| placement.stroke(stroke));
        received.chain(own.iter().map(|written| written.dabs.clone())).collect()
    }

    /// Puts a drawing on clean glass. Unless it is for reading, its strokes are the visitor's to undo.
    pub fn open(&mut self, strokes: Vec<Stroke>, reading: Reading) {
        self.dry(true);
        self.drawing = Drawing { reading, ..Drawing::default() };
        if reading == Reading::No {
            self.drawing.own = Writing::of(strokes);
            self.drawing.own.fit_into(self.glass.area());
        } else {
            self.drawing.received = strokes;
        }
    }

    /// Dries the glass and wipes off all drawing. The secret's text and mask stay, to be found again.
    pub fn clear(&mut self) {
        self.dry(false);
        let Drawing { own, received, reading, cleared, .. } = &mut self.drawing;
        let taken = (std::mem::take(own), std::mem::take(received), std::mem::take(reading));
        if !taken.0.finished().is_empty() || !taken.1.is_empty() {
            cleared.drain(..cleared.len().saturating_sub(MAX_CLEARED - 1));
            cleared.push(taken);
            self.news.drawing_changed = true;
        }
    }

    /// Takes back the last stroke or, with none left, the last Clear. Returns which it was.
    pub fn undo(&mut self) -> Option<Undone> {
        let undone = if let Some(stroke) = self.drawing.own.undo() {
            self.erase(stroke);
            Undone::Stroke
        } else {
            (self.drawing.own, self.drawing.received, self.drawing.reading) = self.drawing.cleared.pop()?;
            self.show_restored_drawing();
            Undone::Clear
        };
        self.news.drawing_changed = true;
        Some(undone)
    }

    pub fn take_drawing(&mut self) -> Drawing {
        self.cancel_fingers();
        self.run_scripts(f32::MAX);
        // The next scene has a clock of its own.
        let drawing = Drawing { withdrawn: None, ..std::mem::take(&mut self.drawing) };
        if !drawing.own.finished().is_empty() {
            self.dry(true);
        }
        drawing
    }

    pub fn give_drawing(&mut self, drawing: Drawing) {
        self.drawing = drawing;
        self.show_restored_drawing();
    }

    /// Shows these words, with handprints round them, until there is a message.
    pub fn greet(&mut self, greeting: &str) {
        self.drawing.greeting = greeting.to_owned();
        self.secret = None;
    }

    pub fn set_mask(&mut self, mask: Option<&Shared<Picture>>) {
        if mask != self.mask.as_ref() {
            self.mask = mask.cloned();
            self.renew_secret();
        }
    }

    /// Fogs the whole glass at once.
    pub fn mist_all(&mut self) {
        // Far past the edges, so that it still covers the glass after the screen has turned.
        self.mist(Some(self.glass.area().grown(20.0)));
    }

    /// Fogs the glass round the message at once.
    pub fn mist_message(&mut self) {
        let hidden = self.secret.as_ref().and_then(Secret::message_area);
        self.mist(hidden.into_iter().chain(self.drawing.own.bounds()).reduce(Rect::union));
    }

    /// Shows all of the message at once.
    pub fn show_message(&mut self) {
        self.mist_message();
        self.redraw.finish();
        self.mark_changes.all = true;
    }

    /// The glass of someone who was sent this message and has read all of it.
    pub fn as_received(&self, typesetter: Option<&dyn Typesetter>) -> Self {
        let mut pane = Self::new(self.glass, &self.settings);
        pane.open(self.strokes(), Reading::UntilShown);
        pane.update(self.glass, &self.settings, 0.0, typesetter);
        pane.show_message();
        pane.frost.clone_from(&self.frost);
        pane.update(self.glass, &self.settings, 0.0, typesetter);
        pane
    }

    pub fn progress(&self) -> Progress {
        match self.secret.as_ref() {
            Some(_) if self.is_whole => Progress::Whole,
            Some(secret) if self.is_partial => {
                Progress::Partial(self.next_unseen(secret).map(|at| at / (2.0 * self.glass.half) + 0.5))
            }
            _ => Progress::Hidden,
        }
    }

    /// Where the keyboard breathes: on what has not shown yet, or else on what has dried again.
    pub fn next_to_show(&self) -> Option<Vec2> {
        let secret = self.secret.as_ref()?;
        self.next_unseen(secret).or_else(|| self.aim(secret.dry_spots(&self.field)))
    }

    pub(super) fn is_being_read(&self) -> bool {
        match self.drawing.reading {
            Reading::No => false,
            Reading::UntilShown => !self.is_whole,
            Reading::UntilReplaced => true,
        }
    }

    /// Lays the secret out if it has to be, and notes what the fog now shows of it.
    pub(super) fn watch_secret(&mut self, since: f64, typesetter: Option<&dyn Typesetter>) {
        if !self.settings.text(settings::SECRET).is_empty() || self.mask.is_some() {
            self.drawing.greeting.clear();
        }
        if self.secret.as_ref().is_none_or(|secret| secret.glass != self.glass) {
            self.lay_out_secret(self.drawing.own.bounds(), typesetter);
            self.remove_drips_of(LETTERS);
        } else {
            self.gather_under_letters();
        }
        let Some(secret) = &mut self.secret else { return };
        secret.watch(&self.field);
        let drawn = self.redraw.advance(since..self.time, &self.field, secret.placement);
        self.mark_changes.redrawn.extend(drawn);
        self.note_what_has_shown();
    }

    fn gather_under_letters(&mut self) {
        let Some(secret) = self.secret.as_ref().filter(|_| self.field.climate().curve == Curve::Breath)
        else {
            return;
        };
        let drips = self.settings.number(settings::DRIPS);
        for foot in secret.newly_wet_feet(&self.field) {
            // A foot's place decides whether it gathers a bead, so that a message always has the same ones.
            let luck = (foot.at.x * 97.0).rem_euclid(1.0);
            if luck < 1.2 * drips && foot.radius > BEADING_RADIUS * self.glass.css_pixel {
                // A drip could pass for a stroke. So only the last line drips, and never in a message that is being read.
                let is_last = secret.area.is_some_and(|area| foot.at.y + 8.0 * foot.radius > area.max.y);
                self.drips.gather(
                    foot.at + Vec2::Y * 0.62 * foot.radius,
                    LETTERS,
                    f32::from(is_last && !self.is_being_read()),
                );
            }
        }
    }

    pub(super) fn note_what_has_shown(&mut self) {
        let Some(secret) = &self.secret else { return };
        if !self.is_revealed && secret.has_mostly_shown() {
            (self.is_revealed, self.news.revealed) = (true, true);
        }
        self.is_whole = secret.has_wholly_shown() && self.redraw.is_finished();
        if !self.is_partial && !self.is_whole && self.field.is_changing() {
            let has_more = self.secret.as_ref().and_then(|secret| self.next_unseen(secret)).is_some();
            self.is_partial = has_more || self.redraw.is_moving();
        }
    }

    /// The text keeps away from `own`.
    pub(super) fn lay_out_secret(&mut self, own: Option<Rect>, typesetter: Option<&dyn Typesetter>) {
        let earlier = self.secret.take();
        if earlier.is_none() {
            self.redraw = Redraw::new(&self.drawing.received);
        }
        let contents = Contents {
            text: self.settings.text(settings::SECRET),
            mask: self.mask.as_deref(),
            mask_place: super::mask_place(&self.settings),
            received: &self.redraw,
            own,
            greeting: &self.drawing.greeting,
            has_hidden_image: self.settings.is_on(settings::HIDDEN_IMAGE),
        };
        self.secret = Some(Secret::new(&contents, self.glass, typesetter, earlier));
        self.mark_changes.all = true;
    }

    pub(super) fn renew_secret(&mut self) {
        self.secret = None;
        (self.is_revealed, self.is_partial, self.is_whole) = (false, false, false);
    }

    pub(super) fn withdraw_greeting(&mut self) {
        if !std::mem::take(&mut self.drawing.greeting).is_empty() {
            self.drawing.withdrawn = self.area_to_read().map(|area| (area, self.time));
            self.renew_secret();
        }
    }

    /// The part of the glass that frost keeps clear to be read. A greeting's shrinks until it is inside out, so no fern pops in.
    pub(super) fn area_to_read(&self) -> Option<Rect> {
        let closing =
            |(area, since): (Rect, f64)| area.grown(-((self.time - since).abs() * CLOSING_SPEED) as f32);
        self.secret.as_ref().and_then(|secret| secret.area).or(self.drawing.withdrawn.map(closing))
    }

    /// Removes what a stroke did to the fog.
    pub(super) fn erase(&mut self, stroke: u32) {
        self.field.unwipe(stroke);
        self.remove_drips_of(stroke);
        self.mark_changes.all = true;
    }

    fn remove_drips_of(&mut self, stroke: u32) {
        self.drips.remove(&|_, from| from == Some(stroke));
        self.tracks.retain(|track| track.stroke != Some(stroke));
    }

    pub fn dry(&mut self, keeps_steam: bool) {
        self.field.clear(keeps_steam);
        self.touches.clear();
        self.scripts.clear();
        self.tracks.clear();
        self.drips = Default::default();
        self.renew_secret();
    }

    /// Strokes are invisible on dry glass, so those that come back bring fog with them.
    fn show_restored_drawing(&mut self) {
        self.renew_secret();
        self.drawing.own.fit_into(self.glass.area());
        self.mist(self.drawing.own.bounds());
    }

    fn mist(&mut self, area: Option<Rect>) {
        let Some(area) = area else { return };
        let hold = self.secret.as_ref().map_or(0.0, |secret| secret.reading_time_in(area));
        let reach = MESSAGE_MIST * self.glass.css_pixel;
        self.field.record(self.time, Change::Mist(Mist { area, reach, hold }));
    }

    fn next_unseen(&self, secret: &Secret) -> Option<Vec2> {
        self.aim(secret.unseen_spots())
    }

    /// Where one breath shows the first of `spots` and many that follow. It passes over those that a breath
    /// is about to reach.
    fn aim(&self, spots: impl Iterator<Item = Vec2>) -> Option<Vec2> {
        let climate = self.field.climate();
        // The report's breath is small, so it is aimed straight at the spot.
        let reach = if climate.curve == Curve::Breath { 0.62 * climate.radius } else { 0.0 };
        let landing: Vec<_> = self.field.landing().collect();
        let mut spots = spots.filter(|spot| landing.iter().all(|breath| breath.distance(*spot) >= reach));
        let first = spots.next()?;
        let near = spots.filter(|spot| spot.distance(first) < 2.0 * reach);
        let group = near.fold(Rect::centred(first, Vec2::ZERO), |group, spot| {
            group.union(Rect::centred(spot, Vec2::ZERO))
        });
        Some(first.move_towards(group.centre(), 0.85 * reach))
    }
}
