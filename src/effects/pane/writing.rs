//! The strokes that the glass remembers.

use crate::{
    rect::Rect,
    stroke::{self, Dab, MAX_POINTS, MAX_STROKES, Refit, Stroke},
};

/// A longer stroke goes on as a new one.
const MAX_LIVE_POINTS: usize = 1024;
/// Seconds in which a stroke past the cap thins away.
const FADE_SECONDS: f64 = 1.5;

pub struct Written {
    pub id: u32,
    pub dabs: Stroke,
    /// It came in a link, so it is part of the secret and cannot be undone.
    pub received: bool,
}

pub struct Writing {
    done: Vec<Written>,
    /// By pointer.
    live: Vec<(i32, Written)>,
    /// With the time at which each is gone.
    fading: Vec<(f64, Written)>,
    next_id: u32,
    /// How much the writing has been shrunk to fit the glass, so that it can grow back.
    shrunk: f32,
}

impl Default for Writing {
    fn default() -> Self {
        Self { done: Vec::new(), live: Vec::new(), fading: Vec::new(), next_id: 0, shrunk: 1.0 }
    }
}

impl Writing {
    pub fn finished(&self) -> &[Written] {
        &self.done
    }

    /// Every stroke, with the share of its width that is left at `time`.
    pub fn visible(&self, time: f64) -> impl Iterator<Item = (&Written, f32)> {
        let whole = self.done.iter().chain(self.live.iter().map(|(_, written)| written));
        let left = move |gone_at: f64| ((gone_at - time) / FADE_SECONDS).clamp(0.0, 1.0) as f32;
        whole
            .map(|written| (written, 1.0))
            .chain(self.fading.iter().map(move |(at, written)| (written, left(*at))))
    }

    pub fn bounds(&self) -> Option<Rect> {
        stroke::bounds(self.visible(0.0).flat_map(|(written, _)| &written.dabs))
    }

    /// Adds a dab to a pointer's stroke, and returns the stroke's id and its new segment.
    pub fn extend(&mut self, pointer: i32, dab: Dab, tolerance: f32, time: f64) -> (u32, [Dab; 2]) {
        let mut from = dab;
        if let Some((_, written)) = self.live.iter_mut().find(|(id, _)| *id == pointer) {
            from = written.dabs[written.dabs.len() - 1];
            if written.dabs.len() < MAX_LIVE_POINTS {
                written.dabs.push(dab);
                return (written.id, [from, dab]);
            }
            self.finish(pointer, tolerance, time);
        }
        self.next_id += 1;
        let dabs = if from == dab { vec![dab] } else { vec![from, dab] };
        self.live.push((pointer, Written { id: self.next_id, dabs, received: false }));
        (self.next_id, [from, dab])
    }

    /// Simplifies and keeps a pointer's stroke, and returns its id and last dab.
    pub fn finish(&mut self, pointer: i32, tolerance: f32, time: f64) -> Option<(u32, Dab)> {
        let (_, mut written) = self.live.remove(self.live.iter().position(|(id, _)| *id == pointer)?);
        written.dabs = stroke::simplify(&written.dabs, tolerance);
        let end = (written.id, *written.dabs.last()?);
        self.done.push(written);
        let mut points: usize = self.done.iter().map(|written| written.dabs.len()).sum();
        while self.done.len() > MAX_STROKES || points > MAX_POINTS {
            let oldest = self.done.remove(0);
            points -= oldest.dabs.len();
            self.fading.push((time + FADE_SECONDS, oldest));
        }
        // With time frozen nothing would ever finish fading.
        self.fading.drain(..self.fading.len().saturating_sub(MAX_STROKES));
        Some(end)
    }

    pub fn receive(&mut self, drawing: Vec<Stroke>) {
        self.done.extend(drawing.into_iter().map(|dabs| Written { id: 0, dabs, received: true }));
    }

    /// Takes back the last stroke made here, and returns its id.
    pub fn undo(&mut self) -> Option<u32> {
        self.done.pop_if(|written| !written.received).map(|written| written.id)
    }

    pub fn is_fading(&self) -> bool {
        !self.fading.is_empty()
    }

    pub fn drop_faded(&mut self, time: f64) {
        self.fading.retain(|(gone_at, _)| (time..=time + FADE_SECONDS).contains(gone_at));
    }

    /// Moves and scales all strokes to lie in `space`, and returns how; `None` if there are none.
    pub fn fit_into(&mut self, space: Rect) -> Option<Refit> {
        let refit = Refit::into_space(self.bounds()?, space, 1.0 / self.shrunk);
        self.shrunk *= refit.scale.x;
        let others =
            self.live.iter_mut().map(|live| &mut live.1).chain(self.fading.iter_mut().map(|old| &mut old.1));
        for dab in self.done.iter_mut().chain(others).flat_map(|written| &mut written.dabs) {
            *dab = refit.dab(*dab);
        }
        Some(refit)
    }
}
