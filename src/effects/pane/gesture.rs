//! What a finger on the glass means. Where it lands decides, until it lifts.

use super::patch::Breath;
use crate::stroke::Dab;
use glam::Vec2;

/// Seconds that a finger rests before it starts to breathe again, on clear glass and on fog.
const HOLD_DELAY: f64 = 0.3;
const HOLD_DELAY_ON_FOG: f64 = 0.5;

/// Sizes in glass units and times in seconds.
#[derive(Clone, Copy)]
pub struct Pace {
    /// A finger that stays this near has not moved.
    pub slop: f32,
    /// Between the breaths of a trail, and of a held finger. `None` where breaths replace each other.
    pub repeat: Option<(f32, f64)>,
}

#[derive(Clone, Copy)]
pub enum Action {
    Breathe(f64, Breath),
    /// Extends the finger's stroke, or starts it.
    Wipe(Dab),
    EndStroke,
}

#[derive(Clone, Copy)]
pub enum Gesture {
    /// On dense fog, and yet to move, lift or wait.
    Undecided {
        landed: Dab,
        since: f64,
    },
    Wiping,
    Breathing {
        at: Vec2,
        last_breath: Vec2,
        still_since: f64,
        next_breath: f64,
    },
}

impl Gesture {
    pub fn start(dab: Dab, on_dense_fog: bool, time: f64, actions: &mut Vec<Action>) -> Self {
        if on_dense_fog {
            return Self::Undecided { landed: dab, since: time };
        }
        actions.push(Action::Breathe(time, Breath::tap(dab.at)));
        Self::Breathing { at: dab.at, last_breath: dab.at, still_since: time, next_breath: time + HOLD_DELAY }
    }

    pub fn move_to(&mut self, dab: Dab, time: f64, pace: Pace, actions: &mut Vec<Action>) {
        match self {
            Self::Undecided { landed, .. } if landed.at.distance(dab.at) > pace.slop => {
                actions.extend([Action::Wipe(*landed), Action::Wipe(dab)]);
                *self = Self::Wiping;
            }
            Self::Undecided { .. } => {}
            Self::Wiping => actions.push(Action::Wipe(dab)),
            Self::Breathing { at, last_breath, still_since, next_breath } => {
                *at = dab.at;
                let Some((spacing, _)) = pace.repeat else { return };
                while last_breath.distance(dab.at) >= spacing {
                    *last_breath = last_breath.move_towards(dab.at, spacing);
                    actions
                        .push(Action::Breathe(time, Breath { at: *last_breath, strength: 0.42, reach: 0.8 }));
                    (*still_since, *next_breath) = (time, time + HOLD_DELAY);
                }
            }
        }
    }

    /// Lets time pass. Breaths keep their own times, so that the frame rate does not matter.
    pub fn hold(&mut self, time: f64, pace: Pace, actions: &mut Vec<Action>) {
        if let Self::Undecided { landed, since } = *self
            && time >= since + HOLD_DELAY_ON_FOG
        {
            *self = Self::start(landed, false, since + HOLD_DELAY_ON_FOG, actions);
        }
        if let (Self::Breathing { at, still_since, next_breath, .. }, Some((_, interval))) =
            (self, pace.repeat)
        {
            // The clock may have jumped.
            *next_breath = next_breath.clamp(time - 5.0, time + interval.max(HOLD_DELAY));
            while *next_breath <= time {
                let reach = 1.0 + 0.12 * ((*next_breath - *still_since) as f32).clamp(0.0, 4.0);
                actions.push(Action::Breathe(*next_breath, Breath { at: *at, strength: 0.16, reach }));
                *next_breath += interval;
            }
        }
    }

    /// A cancelled finger keeps what it wrote, but leaves no dot.
    pub fn end(self, cancelled: bool, actions: &mut Vec<Action>) {
        match self {
            Self::Undecided { landed, .. } if !cancelled => {
                actions
                    .extend([Action::Wipe(Dab { radius: landed.radius * 1.2, ..landed }), Action::EndStroke]);
            }
            Self::Wiping => actions.push(Action::EndStroke),
            _ => {}
        }
    }

    pub fn is_waiting(&self) -> bool {
        !matches!(self, Self::Wiping)
    }
}
