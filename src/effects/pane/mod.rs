//! Glass that takes breath, writing, drips and a secret. All its state is on the CPU; `Renderer` draws it.

mod beads;
mod climate;
mod curve;
mod drips;
mod field;
mod film;
mod gesture;
mod hidden;
mod marks;
mod patch;
mod render;
mod secret;
pub mod settings;
#[cfg(test)]
mod tests;
mod writing;

pub use render::{Renderer, Staging};

use crate::{
    effects::lettering::Typesetter,
    input::Phase,
    picture::Picture,
    rect::Rect,
    settings::Settings,
    stroke::{self, Dab, Refit, Stroke},
};
use climate::{Climate, Weave};
use curve::Curve;
use drips::{Drips, Track};
use field::{Deed, Field};
use gesture::{Action, Gesture, Pace};
use glam::{Vec2, vec2};
use patch::Breath;
use secret::Secret;
use std::rc::Rc;
use writing::Writing;

/// A finger that lands on this much water writes instead of breathing.
const DENSE_WATER: f32 = 0.2;
/// Water past which fog starts to run.
const HEAVY_WATER: f32 = 1.7;
const MAX_TRACKS: usize = 2000;

/// The glass's shape, in glass units (see `stroke`).
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Glass {
    pub half: Vec2,
    /// The size of a CSS pixel, seen from the camera's home.
    pub css_pixel: f32,
    /// The largest part that no bar crosses.
    pub clear: Rect,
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
    added: Vec<[Dab; 2]>,
}

pub struct Pane {
    glass: Glass,
    settings: Settings,
    time: f64,
    field: Field,
    gestures: Vec<(i32, Gesture)>,
    writing: Writing,
    drips: Drips,
    tracks: Vec<Track>,
    mask: Option<Rc<Picture>>,
    /// `None` when it has to be laid out again.
    secret: Option<Secret>,
    revealed: bool,
    mark_changes: MarkChanges,
    news: News,
}

impl Pane {
    pub fn new(glass: Glass, settings: &Settings) -> Self {
        Self {
            glass,
            settings: settings.clone(),
            time: 0.0,
            field: Field::new(glass, Climate::new(settings, glass), Weave::new(settings)),
            gestures: Vec::new(),
            writing: Writing::default(),
            drips: Drips::default(),
            tracks: Vec::new(),
            mask: None,
            secret: None,
            revealed: false,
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
        if settings.text("secret") != self.settings.text("secret") {
            self.renew_secret();
        }
        self.mark_changes.all |= settings.is_on("hidden-image") != self.settings.is_on("hidden-image");
        self.settings = settings.clone();
        self.field.configure(glass, Climate::new(settings, glass), Weave::new(settings));

        if time < self.time {
            self.field.advance(time);
        }
        self.time = time;
        for index in 0..self.gestures.len() {
            let (pace, mut actions) = (self.pace(), Vec::new());
            self.gestures[index].1.hold(time, pace, &mut actions);
            self.act(self.gestures[index].0, actions);
        }
        for track in self.drips.advance(time, &self.field, glass) {
            self.field.record(track.time, Deed::Wipe { ends: track.ends, stroke: track.stroke });
            self.mark_changes.added.push(track.ends);
            self.tracks.push(track);
        }
        self.field.advance(time);
        self.forget_old_marks();

        let secret = self.secret.get_or_insert_with(|| {
            self.mark_changes.all = true;
            let received = self.writing.finished().iter().filter(|written| written.received);
            let drawing: Vec<_> = received.map(|written| &written.dabs).collect();
            Secret::new(settings.text("secret"), self.mask.as_deref(), &drawing, glass, typesetter)
        });
        if !self.revealed && secret.watch(&self.field) {
            (self.revealed, self.news.revealed) = (true, true);
        }
    }

    pub fn is_changing(&self) -> bool {
        self.field.is_changing()
            || !self.drips.drops().is_empty()
            || self.writing.is_fading()
            || self.gestures.iter().any(|(_, gesture)| gesture.is_waiting())
    }

    pub fn is_wet(&self) -> bool {
        self.is_changing() || self.field.climate().steam > 0.0
    }

    pub fn take_news(&mut self) -> News {
        std::mem::take(&mut self.news)
    }

    pub fn has_finger(&self, id: i32) -> bool {
        self.gestures.iter().any(|(known, _)| *known == id)
    }

    /// `at` is `None` where the finger points away from the glass's plane.
    pub fn finger(&mut self, id: i32, phase: Phase, at: Option<Vec2>, pressure: f32) {
        let width = self.settings.number("finger-width") * (0.35 + 1.3 * pressure);
        let radius = width / 2.0 * self.glass.css_pixel;
        let dab = at.map(|at| Dab { at: at.clamp(-self.glass.half, self.glass.half), radius });
        let known = self.gestures.iter().position(|(known, _)| *known == id);
        let (pace, mut actions) = (self.pace(), Vec::new());
        match (phase, known, dab) {
            (Phase::Down, None, Some(dab)) => {
                let dense = self.settings.is_on("wipe") && self.field.water_at(dab.at).total > DENSE_WATER;
                self.gestures.push((id, Gesture::start(dab, dense, self.time, &mut actions)));
            }
            (Phase::Move, Some(index), Some(dab)) => {
                self.gestures[index].1.move_to(dab, self.time, pace, &mut actions)
            }
            (Phase::Up | Phase::Cancel, Some(index), _) => {
                self.gestures.remove(index).1.end(phase == Phase::Cancel, &mut actions);
            }
            _ => {}
        }
        self.act(id, actions);
    }

    pub fn cancel_fingers(&mut self) {
        while let Some(&(id, _)) = self.gestures.first() {
            self.finger(id, Phase::Cancel, None, 0.0);
        }
    }

    /// Starts a breath that goes on until `finger` lifts `id`, whatever the fog there.
    pub fn start_breathing(&mut self, id: i32, at: Vec2) {
        if !self.has_finger(id) {
            let mut actions = Vec::new();
            self.gestures.push((id, Gesture::start(Dab { at, radius: 0.0 }, false, self.time, &mut actions)));
            self.act(id, actions);
        }
    }

    pub fn breathe(&mut self, at: Vec2) {
        self.exhale(self.time, Breath::tap(at));
    }

    pub fn undo(&mut self) {
        if let Some(undone) = self.writing.undo() {
            self.field.unwipe(undone);
            self.drips.remove(&|_, stroke| stroke == Some(undone));
            self.tracks.retain(|track| track.stroke != Some(undone));
            (self.mark_changes.all, self.news.drawing_changed) = (true, true);
        }
    }

    /// Dries the glass and wipes off all drawing. The secret's text and mask stay, to be found again.
    pub fn clear(&mut self) {
        self.news.drawing_changed |= !self.writing.finished().is_empty();
        self.field.clear(false);
        self.gestures.clear();
        self.tracks.clear();
        (self.writing, self.drips) = Default::default();
        self.renew_secret();
    }

    pub fn set_mask(&mut self, mask: Option<&Rc<Picture>>) {
        if mask.map(Rc::as_ptr) != self.mask.as_ref().map(Rc::as_ptr) {
            self.mask = mask.cloned();
            self.renew_secret();
        }
    }

    pub fn drawing(&self) -> Vec<Stroke> {
        self.writing.finished().iter().map(|written| written.dabs.clone()).collect()
    }

    /// Puts a drawing from a link on clean glass.
    pub fn receive(&mut self, drawing: Vec<Stroke>) {
        self.clear();
        self.field.clear(true);
        self.writing.receive(drawing);
        self.fit_writing();
    }

    fn renew_secret(&mut self) {
        (self.secret, self.revealed) = (None, false);
    }

    fn fit_writing(&mut self) -> Option<Refit> {
        let mut refit = self.writing.fit_into(Rect::centred(Vec2::ZERO, self.glass.half))?;
        let received = self.writing.finished().iter().any(|written| written.received);
        let clear = self.glass.clear;
        if received
            && !self.settings.text("secret").is_empty()
            && secret::beside(self.writing.bounds()?, clear).is_none()
        {
            let lower = Rect { min: clear.min + clear.size() * vec2(0.0, 0.36), ..clear };
            let second = self.writing.fit_into(lower)?;
            refit = Refit { scale: refit.scale * second.scale, shift: second.point(refit.shift) };
        }
        Some(refit)
    }

    /// Writing stays whole and unstretched, and takes its fog along. Fog alone keeps its place on screen.
    fn reshape(&mut self, glass: Glass) {
        let old = std::mem::replace(&mut self.glass, glass);
        if glass.half != old.half {
            let refit =
                self.fit_writing().unwrap_or(Refit { scale: glass.half / old.half, shift: Vec2::ZERO });
            self.field.refit(refit);
            self.drips.refit(refit);
            self.tracks.iter_mut().for_each(|track| track.ends = track.ends.map(|dab| refit.dab(dab)));
        }
        self.secret = None;
    }

    fn pace(&self) -> Pace {
        let climate = self.field.climate();
        let repeat = match climate.curve {
            Curve::Breath => (0.28 * climate.radius, 0.15),
            _ => (0.1 * self.glass.half.x, 0.75),
        };
        Pace { slop: 5.0 * self.glass.css_pixel, repeat: climate.overlap.then_some(repeat) }
    }

    fn act(&mut self, id: i32, actions: Vec<Action>) {
        let tolerance = 0.5 * self.glass.css_pixel;
        for action in actions {
            match action {
                Action::Breathe(time, breath) => self.exhale(time, breath),
                Action::Wipe(dab) => {
                    let (stroke, ends) = self.writing.extend(id, dab, tolerance, self.time);
                    self.field.record(self.time, Deed::Wipe { ends, stroke: Some(stroke) });
                    self.drips.remove(&|at, _| {
                        at.distance(ends[0].at.lerp(dab.at, stroke::nearest(ends, at))) < dab.radius
                    });
                    self.mark_changes.added.push(ends);
                }
                Action::EndStroke => {
                    let Some((stroke, end)) = self.writing.finish(id, tolerance, self.time) else { continue };
                    let water = self.field.water_at(end.at).total;
                    if water > DENSE_WATER {
                        let chance = self.settings.number("drips") * (water + 0.2).min(2.0);
                        self.drips.gather(end.at + vec2(0.0, 0.62 * end.radius), stroke, chance);
                    }
                    self.news.drawing_changed = true;
                }
            }
        }
    }

    fn exhale(&mut self, time: f64, breath: Breath) {
        let climate = self.field.climate();
        let added = breath.strength * climate.water_per_breath;
        if climate.curve == Curve::Breath && self.field.water_at(breath.at).total + added > HEAVY_WATER {
            self.drips.overflow(
                breath.at,
                0.62 * climate.radius,
                1.7 * added * self.settings.number("drips"),
            );
        }
        self.field.record(time, Deed::Breath(breath));
    }

    fn forget_old_marks(&mut self) {
        self.mark_changes.all |= self.writing.is_fading() || self.mark_changes.added.len() > MAX_TRACKS;
        self.writing.drop_faded(self.time);
        let dry = !self.is_wet();
        if (dry && !self.tracks.is_empty()) || self.tracks.len() > MAX_TRACKS {
            self.tracks.drain(..if dry { self.tracks.len() } else { MAX_TRACKS / 4 });
            self.mark_changes.all = true;
        }
        if self.mark_changes.all {
            self.mark_changes.added.clear();
        }
    }
}
