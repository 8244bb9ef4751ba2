//! Input, with no browser in it.

#[cfg(any(target_arch = "wasm32", test))]
pub mod blow;
pub mod gestures;

use glam::Vec2;

/// All that a visitor or a script can do to a scene. Places are fractions of the element, from its top left.
#[derive(Clone, Copy, Debug)]
pub enum Input {
    Pointer(Pointer),
    /// The same pointers, read as taps, drags and zooms.
    Gesture(gestures::Gesture),
    /// With whether it went down.
    Key(Key, bool),
    /// Every key and finger is let go, as when the page loses the focus.
    Release,
    /// One breath there or, in a scene without glass, what a tap does.
    Breathe(Vec2),
    Clear,
    /// A script is about to do something, which keeps the scene awake as a touch does.
    Wake,
    /// A link has been opened, so the scene starts afresh.
    Restart,
}

/// What a pointer just did.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Phase {
    Down,
    Move,
    Up,
    Cancel,
}

/// How a pointer is held.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Grip {
    #[default]
    Pressed,
    /// Pressed, with Shift held.
    Shifted,
    /// A mouse or a pen that moves with no button down.
    Hovering,
}

#[derive(Clone, Copy, Debug)]
pub struct Pointer {
    pub id: i32,
    pub phase: Phase,
    /// Fractions of the element, from its top left.
    pub at: Vec2,
    /// 0 to 1; 0.5 for anything but a pen.
    pub pressure: f32,
    pub grip: Grip,
    /// Real seconds, from any start.
    pub time: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Key {
    Forward,
    Back,
    Left,
    Right,
    Rise,
    Sink,
    TurnLeft,
    TurnRight,
    TurnUp,
    TurnDown,
    Home,
    Breathe,
    More,
    Less,
    PageUp,
    PageDown,
}

impl Key {
    /// From a `KeyboardEvent`: by `code`, so that W A S D keep their places on any layout, but signs by `key`.
    pub fn from_event(code: &str, key: &str) -> Option<Self> {
        Some(match code {
            _ if key == "+" || key == "=" => Self::More,
            _ if key == "-" => Self::Less,
            "PageUp" => Self::PageUp,
            "PageDown" => Self::PageDown,
            "KeyW" => Self::Forward,
            "KeyS" => Self::Back,
            "KeyA" => Self::Left,
            "KeyD" => Self::Right,
            "KeyR" => Self::Rise,
            "KeyF" => Self::Sink,
            "ArrowLeft" => Self::TurnLeft,
            "ArrowRight" => Self::TurnRight,
            "ArrowUp" => Self::TurnUp,
            "ArrowDown" => Self::TurnDown,
            "KeyH" | "Home" => Self::Home,
            "Space" | "Enter" | "NumpadEnter" => Self::Breathe,
            _ => return None,
        })
    }
}

#[test]
fn movement_goes_by_a_keys_place_and_signs_by_its_label() {
    // On an AZERTY keyboard.
    assert_eq!(Key::from_event("KeyW", "z"), Some(Key::Forward));
    assert_eq!(Key::from_event("Digit6", "-"), Some(Key::Less));
    assert_eq!(Key::from_event("KeyZ", "w"), None);
}
