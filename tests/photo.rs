//! A photo behind the glass, through the public API.

use fogpane::{Headless, Picture};

fn photo(width: u32, height: u32, paint: impl Fn(u32, u32) -> [u8; 3]) -> Picture {
    let pixel = |index| paint(index % width, index / width).into_iter().chain([255]);
    Picture::new(width, height, (0..width * height).flat_map(pixel).collect()).unwrap()
}

fn bare_glass(photo: Picture) -> Headless {
    let mut pane = Headless::new(300, 200).unwrap();
    pane.open("room=false&beads=false&fog-tint=0").unwrap();
    pane.load_photo(photo).unwrap();
    pane
}

#[test]
fn a_picture_needs_all_its_bytes() {
    assert_eq!(Picture::new(2, 2, vec![0; 15]).unwrap_err().to_string(), "15 bytes are not a 2 × 2 picture.");
}

#[test]
#[ignore = "needs a GPU: cargo xtask test"]
fn dry_glass_shows_the_middle_of_a_photo_unchanged() {
    let paint = |x: u32, y: u32| [(x * 7) as u8, (y * 5) as u8, (x + y) as u8];
    let shown = bare_glass(photo(500, 200, paint)).picture().unwrap();
    let middle = photo(300, 200, |x, y| paint(x + 100, y));
    assert!(shown.rgba().iter().zip(middle.rgba()).all(|(a, b)| a.abs_diff(*b) <= 1));
}

#[test]
#[ignore = "needs a GPU: cargo xtask test"]
fn in_fog_a_lamp_swells_and_a_flat_colour_stays() {
    let beside_centre = |paint: &dyn Fn(u32, u32) -> [u8; 3]| {
        let mut pane = bare_glass(photo(300, 200, paint));
        pane.breathe(0.5, 0.5).unwrap();
        pane.advance(1.0);
        pane.picture().unwrap().rgba()[4 * (100 * 300 + 162)]
    };
    let spot = |shade: u8| {
        move |x: u32, y: u32| [if x.abs_diff(150).max(y.abs_diff(100)) < 4 { shade } else { 0 }; 3]
    };
    let (lamp, paper) = (beside_centre(&spot(255)), beside_centre(&spot(215)));
    assert!(lamp > 90 && lamp / 3 > paper, "{lamp} against {paper}");
    for shade in [30, 128, 220] {
        assert!(beside_centre(&|_, _| [shade; 3]).abs_diff(shade) <= 2, "{shade}");
    }
}
