//! Reads pointers as taps, drags and pinches.

use crate::input::{Grip, Key, Phase, Pointer};
use glam::{Vec2, vec2};

/// CSS pixels that a finger may stray and still tap.
const SLOP: f32 = 6.0;

/// Places are fractions of the element, from its top left.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Gesture {
    /// A finger has landed.
    Touch,
    Tap {
        at: Vec2,
        seconds: f32,
    },
    Drag {
        from: Vec2,
        to: Vec2,
    },
    /// A drag with two fingers, or with Shift held.
    Pan {
        from: Vec2,
        to: Vec2,
    },
    /// Above 1 comes nearer.
    Zoom {
        at: Vec2,
        factor: f32,
    },
}

impl Gesture {
    /// What a key does in a scene that is steered by gestures.
    pub fn of_key(key: Key) -> Option<Self> {
        let at = Vec2::splat(0.5);
        let drag = |x, y| Self::Drag { from: at, to: at + vec2(x, y) * 0.03 };
        Some(match key {
            Key::Left | Key::TurnLeft => drag(1.0, 0.0),
            Key::Right | Key::TurnRight => drag(-1.0, 0.0),
            Key::Forward | Key::TurnUp => drag(0.0, 1.0),
            Key::Back | Key::TurnDown => drag(0.0, -1.0),
            Key::More | Key::PageUp => Self::Zoom { at, factor: 1.15 },
            Key::Less | Key::PageDown => Self::Zoom { at, factor: 1.0 / 1.15 },
            Key::Breathe => Self::Tap { at, seconds: 0.0 },
            Key::Rise | Key::Sink | Key::Home => return None,
        })
    }
}

#[derive(Default)]
pub struct GestureReader {
    fingers: Vec<Pointer>,
    /// No finger has moved, and there has been only one.
    may_tap: bool,
}

impl GestureReader {
    pub fn is_touched(&self) -> bool {
        !self.fingers.is_empty()
    }

    /// `css` is the element's size.
    pub fn read(&mut self, pointer: Pointer, css: Vec2) -> [Option<Gesture>; 2] {
        let known = self.fingers.iter().position(|finger| finger.id == pointer.id);
        match (pointer.phase, known) {
            (Phase::Down, None) => {
                self.may_tap = self.fingers.is_empty();
                self.fingers.push(pointer);
                [Some(Gesture::Touch), None]
            }
            (Phase::Move, Some(index @ 0..2)) => {
                let from = self.fingers[index].at;
                self.may_tap &= ((pointer.at - from) * css).length() < SLOP;
                if self.may_tap {
                    return [None; 2];
                }
                self.fingers[index].at = pointer.at;
                let Some(other) = self.fingers.get(1 - index).map(|finger| finger.at) else {
                    let (to, is_pan) = (pointer.at, pointer.grip == Grip::Shifted);
                    return [
                        Some(if is_pan { Gesture::Pan { from, to } } else { Gesture::Drag { from, to } }),
                        None,
                    ];
                };
                let span = |at: Vec2| ((at - other) * css).length().max(SLOP);
                let to = pointer.at.midpoint(other);
                let zoom = Gesture::Zoom { at: to, factor: span(pointer.at) / span(from) };
                [Some(Gesture::Pan { from: from.midpoint(other), to }), Some(zoom)]
            }
            (Phase::Up | Phase::Cancel, Some(index)) => {
                let landed = self.fingers.remove(index);
                let tap = Gesture::Tap { at: landed.at, seconds: (pointer.time - landed.time) as f32 };
                [(self.may_tap && pointer.phase == Phase::Up).then_some(tap), None]
            }
            _ => [None; 2],
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_still_finger_taps_and_two_pinch() {
        let mut gestures = GestureReader::default();
        let mut read = |id, phase, x, time| {
            gestures.read(
                Pointer { id, phase, at: vec2(x, 0.5), pressure: 0.5, grip: Default::default(), time },
                Vec2::splat(400.0),
            )
        };
        read(1, Phase::Down, 0.5, 1.0);
        assert_eq!(read(1, Phase::Move, 0.505, 1.2), [None; 2]);
        assert_eq!(
            read(1, Phase::Up, 0.505, 1.5)[0],
            Some(Gesture::Tap { at: vec2(0.5, 0.5), seconds: 0.5 })
        );
        read(1, Phase::Down, 0.25, 2.0);
        read(2, Phase::Down, 0.5, 2.0);
        assert_eq!(
            read(2, Phase::Move, 0.75, 2.1)[1],
            Some(Gesture::Zoom { at: vec2(0.5, 0.5), factor: 2.0 })
        );
        assert_eq!([read(1, Phase::Up, 0.25, 2.2), read(2, Phase::Up, 0.75, 2.2)], [[None; 2]; 2]);
    }
}
