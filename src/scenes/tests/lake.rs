//! Winter's lake and its far shore.

use crate::{Headless, Picture};
use std::ops::Range;

fn picture(pane: &mut Headless, settings: &str) -> Picture {
    pane.open(&format!("scene=winter&room=false&quality=high&{settings}")).unwrap();
    pane.picture().unwrap()
}

/// Red less blue.
fn warmth(picture: &Picture, x: u32, y: u32) -> i32 {
    let pixel = &picture.rgba()[4 * (y * picture.width() + x) as usize..];
    i32::from(pixel[0]) - i32::from(pixel[2])
}

#[test]
#[ignore = "needs a GPU: cargo xtask test"]
fn the_ice_mirrors_the_dragons_fire_under_it_and_not_elsewhere() {
    let mut pane = Headless::new(320, 200).unwrap();
    let [with, without] = ["dragon=true", "dragon=false"].map(|settings| picture(&mut pane, settings));
    let most_added = |columns: Range<u32>| {
        let ice = columns.flat_map(|x| (135..190).map(move |y| (x, y)));
        ice.map(|(x, y)| warmth(&with, x, y) - warmth(&without, x, y)).max().unwrap()
    };
    assert!(most_added(60..120) > 60, "{}", most_added(60..120));
    assert!(most_added(220..320) < 4, "{}", most_added(220..320));
}

#[test]
#[ignore = "needs a GPU: cargo xtask test"]
fn no_line_of_sunset_shows_between_the_shore_and_the_ice() {
    let shore = picture(&mut Headless::new(1200, 750).unwrap(), "dragon=false&weather=0");
    for y in 484..500 {
        let stands_out =
            |x| warmth(&shore, x, y) - warmth(&shore, x, y - 2).max(warmth(&shore, x, y + 2)) > 12;
        let row: Vec<bool> = (150..500).map(stands_out).collect();
        // A lamp is only a few pixels wide.
        let longest = row.split(|&is_warm| !is_warm).map(<[bool]>::len).max().unwrap();
        assert!(longest < 10, "{longest} pixels in row {y}");
    }
}
