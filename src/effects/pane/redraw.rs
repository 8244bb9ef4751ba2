//! A received drawing, drawn again in its sender's order wherever fog has reached it.

use super::sim::field::Field;
use crate::data::stroke::{self, Dab, Refit, Stroke};
use serde::{Deserialize, Serialize};
use std::ops::Range;

/// The shortest step in glass units, and about the most steps that a drawing is cut into.
const SHORTEST_STEP: f32 = 0.012;
const MAX_STEPS: f32 = 1500.0;
/// Glass units a second. The finger goes faster if it would take longer than the most seconds.
const SPEED: f32 = 0.9;
const MAX_SECONDS: f32 = 3.0;
/// Seconds that the finger waits for a breath to spread, so that it starts at the right end.
const DELAY: f64 = 0.3;
/// Water in which a mark begins to show.
const FAINT_WATER: f32 = 0.02;

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
enum State {
    Dry,
    Fogged,
    Drawn,
}

#[derive(Default, Serialize, Deserialize)]
pub struct Redraw {
    /// In the sender's units.
    steps: Vec<([Dab; 2], State)>,
    speed: f32,
    /// The time up to which the finger has drawn, while it has more to do.
    drawn_until: Option<f64>,
}

fn length([from, to]: [Dab; 2]) -> f32 {
    from.at.distance(to.at)
}

impl Redraw {
    pub fn new(drawing: &[Stroke]) -> Self {
        let segments = || drawing.iter().flat_map(|stroke| stroke::segments(stroke));
        let total: f32 = segments().map(length).sum();
        let mut steps = Vec::new();
        for [from, to] in segments() {
            let count = (length([from, to]) / SHORTEST_STEP.max(total / MAX_STEPS)).ceil().max(1.0);
            let dab = |index: u32| {
                let t = index as f32 / count;
                Dab { at: from.at.lerp(to.at, t), radius: from.radius + (to.radius - from.radius) * t }
            };
            steps.extend((0..count as u32).map(|index| ([dab(index), dab(index + 1)], State::Dry)));
        }
        Self { steps, speed: SPEED.max(total / MAX_SECONDS), drawn_until: None }
    }

    /// Every step, drawn or not.
    pub fn steps(&self) -> impl Iterator<Item = [Dab; 2]> {
        self.steps.iter().map(|(ends, _)| *ends)
    }

    pub fn drawn(&self) -> impl Iterator<Item = [Dab; 2]> {
        self.steps.iter().filter(|(_, state)| *state == State::Drawn).map(|(ends, _)| *ends)
    }

    pub fn is_moving(&self) -> bool {
        self.drawn_until.is_some()
    }

    pub fn is_finished(&self) -> bool {
        self.steps.iter().all(|(_, state)| *state == State::Drawn)
    }

    pub fn finish(&mut self) {
        self.steps.iter_mut().for_each(|(_, state)| *state = State::Drawn);
    }

    /// Moves the finger through a span of time, and returns the steps that it drew.
    pub fn advance(&mut self, span: Range<f64>, field: &Field, placement: Refit) -> Vec<[Dab; 2]> {
        let mut drawn = Vec::new();
        // After a jump back in time the finger goes on from now.
        let mut clock = self.drawn_until.take().filter(|&until| until <= span.end + DELAY);
        for (ends, state) in &mut self.steps {
            if *state == State::Dry
                && ends.iter().any(|dab| field.water_at(placement.point(dab.at)).total > FAINT_WATER)
            {
                *state = State::Fogged;
            }
            if *state == State::Fogged {
                let clock = clock.get_or_insert(span.start.min(span.end) + DELAY);
                if *clock > span.end {
                    self.drawn_until = Some(*clock);
                } else {
                    *clock += f64::from(length(*ends) / self.speed);
                    *state = State::Drawn;
                    drawn.push(*ends);
                }
            }
        }
        drawn
    }
}
