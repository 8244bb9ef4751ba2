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

#[test]
#[ignore = "needs a GPU: cargo xtask test"]
fn the_fire_moves_while_the_room_is_still_and_then_settles() {
    // The fireplace and the stove are both in the lower left.
    for (width, height) in [(480, 300), (195, 422)] {
        let mut pane = Headless::new(width, height).unwrap();
        pane.open("state=0_0.11_1.5_0_-0.16").unwrap();
        let mut changed_after = |seconds: f32| {
            pane.advance(seconds.into());
            let before = pane.picture().unwrap();
            pane.advance(0.2);
            let changes = super::differences(before.rgba(), pane.picture().unwrap().rgba());
            let rows = changes.chunks(4 * width as usize).skip(height as usize * 2 / 3);
            rows.fold([0, 0], |[left, right], row| {
                let count = |part: &[u8]| part.iter().filter(|&&change| change > 24).count();
                [left + count(&row[..row.len() / 3]), right + count(&row[row.len() / 3..])]
            })
        };
        let [fire, rest] = changed_after(0.5);
        assert!(fire > 40 && rest == 0, "{width}: {fire} {rest}");
        assert_eq!(changed_after(40.0), [0, 0], "{width}");
    }
}
