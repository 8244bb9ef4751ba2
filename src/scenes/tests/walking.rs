//! Walking about in the room.

use crate::{
    Headless,
    input::{Input, Key},
};

/// Holds a key for so many tenths of a second, and returns the radians that the view has then turned upward.
fn pitch_after(pane: &mut Headless, key: Key, tenths: u32) -> f64 {
    pane.engine.input(Input::Key(key, true));
    (0..tenths).for_each(|_| pane.advance(0.1));
    pane.engine.input(Input::Key(key, false));
    pane.engine.act(|scene| scene.state(false)).get(4).copied().unwrap_or_default()
}

#[test]
#[ignore = "needs a GPU: cargo xtask test"]
fn the_view_tips_down_with_a_step_back_and_is_level_again_at_the_window() {
    let mut pane = Headless::new(160, 100).unwrap();
    assert!((pitch_after(&mut pane, Key::Back, 20) + 0.16).abs() < 1e-3);
    assert!(pitch_after(&mut pane, Key::Forward, 30).abs() < 1e-3);
    assert!(pitch_after(&mut pane, Key::Back, 30) < -0.1);
    pitch_after(&mut pane, Key::Home, 20);
    assert!(!pane.link().contains("state"), "{}", pane.link());
    pane.open("preset=original").unwrap();
    assert_eq!(pitch_after(&mut pane, Key::Back, 20), 0.0);
}
