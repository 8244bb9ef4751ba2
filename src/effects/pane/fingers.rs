//! What fingers and the keyboard do to the glass.

use super::{
    Pane,
    sim::{
        curve::Curve,
        field::{Change, Mist},
        patch::Breath,
    },
    touch::{Action, Pace, Touch},
};
use crate::{
    data::{
        rect::Rect,
        stroke::{self, Dab},
    },
    effects::pane::settings,
    input::{Phase, Pointer},
};
use glam::{Vec2, vec2};

/// Water in which a stroke can be seen, and leaves a bead.
pub const DENSE_WATER: f32 = 0.2;
/// Water past which fog starts to run.
const HEAVY_WATER: f32 = 1.7;
/// CSS pixels that a clumsy tap may slide.
const SLOP: f32 = 11.0;
/// A tap leaves a dot within this many real seconds of a stroke's end, and this many CSS pixels of the stroke.
const DOT_SECONDS: f64 = 2.0;
const DOT_REACH: f32 = 56.0;
/// CSS pixels. A browser cancels a touch within this distance when it takes it for scrolling.
const SCROLL_START: f32 = 32.0;
/// CSS pixels to which fog spreads from a stroke's edge, and the water below which it does.
const STROKE_MIST: f32 = 62.0;
const THIN_WATER: f32 = 0.62;
/// Glass units round a message in which frost may leave the glass bare.
const FROST_GAP: f32 = 0.22;

impl Pane {
    pub fn has_finger(&self, id: i32) -> bool {
        self.touches.iter().any(|(known, _)| *known == id)
    }

    /// `at` is on the glass, or `None` where the pointer aims away from the glass's plane.
    pub fn finger(&mut self, pointer: Pointer, at: Option<Vec2>) {
        let width = self.settings.number(settings::FINGER_WIDTH) * (0.35 + 1.3 * pointer.pressure);
        let radius = width / 2.0 * self.glass.css_pixel;
        let dab = at.map(|at| Dab { at: at.clamp(-self.glass.half, self.glass.half), radius });
        let known = self.touches.iter().position(|(known, _)| *known == pointer.id);
        let (pace, mut actions) = (self.pace(), Vec::new());
        self.real_time = pointer.time;
        match (pointer.phase, known, dab) {
            (Phase::Down, None, Some(dab)) => {
                let touch = if self.settings.is_on(settings::WIPE) && !self.is_being_read() {
                    Touch::Undecided {
                        landed: dab,
                        since: self.time,
                        may_dot: self.is_by_a_new_stroke(dab.at),
                    }
                } else {
                    Touch::breathing(dab.at, None, self.time, &mut actions)
                };
                self.touches.push((pointer.id, touch));
            }
            (Phase::Move, Some(index), Some(dab)) => {
                self.touches[index].1.move_to(dab, self.time, pace, &mut actions)
            }
            (Phase::Up | Phase::Cancel, Some(_), _) => self.lift(pointer.id, pointer.phase == Phase::Cancel),
            _ => {}
        }
        self.act(pointer.id, actions);
    }

    pub fn lift(&mut self, id: i32, is_cancelled: bool) {
        let Some(index) = self.touches.iter().position(|(known, _)| *known == id) else { return };
        let mut actions = Vec::new();
        self.touches.remove(index).1.end(is_cancelled, self.time, &mut actions);
        if is_cancelled
            && let Some(stub) = self.drawing.own.drop_if_short(id, SCROLL_START * self.glass.css_pixel)
        {
            self.erase(stub);
        }
        self.act(id, actions);
    }

    pub fn cancel_fingers(&mut self) {
        while let Some(&(id, _)) = self.touches.first() {
            self.lift(id, true);
        }
    }

    /// Starts a breath that goes on until `id` is lifted.
    pub fn start_breathing(&mut self, id: i32, at: Vec2) {
        if !self.has_finger(id) {
            let mut actions = Vec::new();
            self.touches.push((id, Touch::breathing(at, None, self.time, &mut actions)));
            self.act(id, actions);
        }
    }

    pub fn breathe(&mut self, at: Vec2) {
        self.exhale(self.time, Breath::tap(at));
    }

    /// Lets the fingers that rest on the glass breathe.
    pub(super) fn hold_fingers(&mut self) {
        for index in 0..self.touches.len() {
            let (pace, mut actions) = (self.pace(), Vec::new());
            self.touches[index].1.hold(self.time, pace, &mut actions);
            self.act(self.touches[index].0, actions);
        }
    }

    fn is_by_a_new_stroke(&self, at: Vec2) -> bool {
        let recent = self.real_time - DOT_SECONDS..=self.real_time;
        let strokes =
            self.drawing.own.finished().iter().filter(|written| recent.contains(&written.lifted_at));
        strokes
            .flat_map(|written| stroke::segments(&written.dabs))
            .any(|ends| stroke::distance(ends, at) < DOT_REACH * self.glass.css_pixel + ends[0].radius)
    }

    fn pace(&self) -> Pace {
        let climate = self.field.climate();
        let repeat = match climate.curve {
            Curve::Breath => (0.28 * climate.radius, 0.15),
            _ => (0.1 * self.glass.half.x, 0.75),
        };
        Pace { slop: SLOP * self.glass.css_pixel, repeat: climate.overlap.then_some(repeat) }
    }

    fn act(&mut self, id: i32, actions: Vec<Action>) {
        for action in actions {
            match action {
                Action::Breathe(time, breath) => self.exhale(time, breath),
                Action::Wipe(dab) => self.wipe(id, dab),
                Action::EndStroke => self.end_stroke(id, self.real_time),
                // A dot does not make the next tap a dot too.
                Action::EndDot => self.end_stroke(id, f64::MIN),
            }
        }
    }

    pub(super) fn wipe(&mut self, id: i32, dab: Dab) {
        let (stroke, ends) = self.drawing.own.extend(id, dab, self.tolerance(), self.time);
        self.withdraw_greeting();
        self.mist_along(ends);
        self.field.record(self.time, Change::Wipe { ends, stroke: Some(stroke) });
        self.drips.remove(&|at, _| stroke::distance(ends, at) < dab.radius);
        self.tracks.retain(|track| stroke::distance(ends, track.ends[1].at) > dab.radius);
        self.mark_changes.wiped.push(ends);
    }

    /// Fogs the glass round a piece of a stroke wherever it is too dry for the stroke to show.
    fn mist_along(&mut self, [from, to]: [Dab; 2]) {
        let reach = to.radius + STROKE_MIST * self.glass.css_pixel;
        let steps = (from.at.distance(to.at) / (0.15 * reach)).ceil().clamp(1.0, 200.0);
        for step in 1..=steps as u32 {
            let at = from.at.lerp(to.at, step as f32 / steps);
            let around = [Vec2::X, Vec2::Y, Vec2::NEG_X, Vec2::NEG_Y].map(|side| at + side * 0.42 * reach);
            // In frost a stroke is a scratch, which needs no fog.
            let is_frozen = self.frost.as_ref().is_some_and(|frost| frost.covers(at, self.glass))
                && !self
                    .secret
                    .as_ref()
                    .and_then(|secret| secret.area)
                    .is_some_and(|area| area.grown(FROST_GAP).overlaps(&Rect::centred(at, Vec2::ZERO)));
            if !is_frozen && around.iter().any(|&spot| self.field.water_now(spot) < THIN_WATER) {
                let mist = Mist { area: Rect::centred(at, Vec2::ZERO), reach, hold: 0.0 };
                self.field.record(self.time, Change::Mist(mist));
            }
        }
    }

    pub(super) fn end_stroke(&mut self, id: i32, lifted_at: f64) {
        let Some((stroke, end)) = self.drawing.own.finish(id, self.tolerance(), self.time, lifted_at) else {
            return;
        };
        let water = self.field.water_now(end.at);
        // A script lifts its finger so often that its letters would drown in drips.
        if water > DENSE_WATER && (id != super::script::FINGER || stroke % 5 == 0) {
            let chance = self.settings.number(settings::DRIPS) * (water + 0.2).min(2.0);
            self.drips.gather(end.at + vec2(0.0, 0.62 * end.radius), stroke, chance);
        }
        self.news.drawing_changed = true;
    }

    /// How far a stroke may move when it is simplified.
    fn tolerance(&self) -> f32 {
        0.5 * self.glass.css_pixel
    }

    fn exhale(&mut self, time: f64, breath: Breath) {
        let climate = self.field.climate();
        let area = Rect::centred(breath.at, Vec2::splat(climate.radius * breath.reach));
        let hold = self.secret.as_ref().map_or(0.0, |secret| secret.reading_time_in(area));
        let added = breath.strength * climate.water_per_breath;
        let is_heavy = self.field.water_at(breath.at).total + added > HEAVY_WATER;
        // A drip would run through the letters, and pass for a stroke.
        if climate.curve == Curve::Breath && is_heavy && !self.is_being_read() {
            self.drips.overflow(
                breath.at,
                0.62 * climate.radius,
                1.7 * added * self.settings.number(settings::DRIPS),
            );
        }
        self.field.record(time, Change::Breath(Breath { hold, ..breath }));
    }
}
