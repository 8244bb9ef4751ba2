//! A view that leans a little after a finger, and springs back when the finger lifts.

use super::Pose;
use crate::input::{Phase, Pointer};
use glam::{Vec2, vec2};

/// A drag across this share of the screen gives half of the fullest lean.
const HALF_LEAN: f32 = 0.25;
/// At the fullest lean: how far the eye moves as a share of its distance, and the radians that it turns back.
const SHIFT: f32 = 0.1;
const TURN: f32 = 0.07;
/// How fast the lean shrinks, per second.
const RETURN_RATE: f32 = 9.0;

#[derive(Default)]
pub struct Lean {
    /// Shorter than 1.
    amount: Vec2,
    /// The pointer that pulls, and the place from which it does.
    drag: Option<(i32, Vec2)>,
}

impl Lean {
    pub fn is_upright(&self) -> bool {
        self.amount == Vec2::ZERO
    }

    pub fn is_returning(&self) -> bool {
        self.drag.is_none() && !self.is_upright()
    }

    /// The eye goes round a point `distance` ahead of it, so that what it looks at stays in view.
    pub fn apply(&self, pose: Pose, distance: f32) -> Pose {
        let ([right, up, _], away) = (pose.axes(), self.amount * vec2(-1.0, 1.0));
        Pose {
            eye: pose.eye + (right * away.x + up * away.y) * SHIFT * distance,
            yaw: pose.yaw - away.x * TURN,
            pitch: pose.pitch - away.y * TURN,
        }
    }

    pub fn follow(&mut self, pointer: Pointer) {
        match (pointer.phase, self.drag) {
            (Phase::Down, None) => {
                // A view that is caught on its way back goes on from where it is.
                let pull = self.amount * HALF_LEAN / (1.0 - self.amount.length());
                self.drag = Some((pointer.id, pointer.at - pull));
            }
            (Phase::Move, Some((id, start))) if id == pointer.id => {
                let pull = pointer.at - start;
                self.amount = pull / (pull.length() + HALF_LEAN);
            }
            (Phase::Up | Phase::Cancel, Some((id, _))) if id == pointer.id => self.release(),
            _ => {}
        }
    }

    pub fn release(&mut self) {
        self.drag = None;
    }

    pub fn advance(&mut self, seconds: f32) {
        if self.is_returning() {
            self.amount *= (-RETURN_RATE * seconds).exp();
            if self.amount.length() < 0.004 {
                self.amount = Vec2::ZERO;
            }
        }
    }
}

#[test]
fn any_number_of_swipes_leans_only_a_little_and_comes_back_to_rest() {
    let mut lean = Lean::default();
    for _ in 0..30 {
        for (phase, x) in [(Phase::Down, 0.02), (Phase::Move, 0.98), (Phase::Up, 0.98)] {
            lean.follow(Pointer {
                id: 1,
                phase,
                at: vec2(x, 0.95),
                pressure: 0.5,
                grip: Default::default(),
                time: 0.0,
            });
        }
        assert!((0.04..TURN).contains(&lean.apply(Pose::default(), 1.0).yaw));
    }
    (0..60).for_each(|_| lean.advance(1.0 / 60.0));
    assert!(!lean.is_returning() && lean.apply(Pose::default(), 1.0) == Pose::default());
}
