//! Tests that walk the registry, so that a new scene or setting is covered at once.

mod golden;
mod lake;
mod panel;
mod rehearsal;
pub mod shaders;
mod walking;
mod weather;

use super::{Purpose, SCENES};
use crate::{
    Headless, Phase, Picture,
    data::{assets::Shared, test_support::within},
    engine::Engine,
    host::headless,
    input::{Input, Key},
    settings::{Kind, Setting, Settings, uniform},
};
use glam::Vec2;

/// The state in which a setting shows, where the defaults will not do: scene, setting, link.
const APPLIES_WITH: &[(&str, &str, &str)] = &[
    ("window", "thickness-frequency", "thickness-noise=perlin"),
    ("winter", "thickness-frequency", "thickness-noise=perlin"),
    ("window", "frost-growth", "frost=0.8"),
    ("winter", "frost-growth", "frost=0.8"),
    ("ice", "border", "method=cells"),
    ("ice", "turbulence", "method=cells"),
    ("ice", "refraction", "method=cells"),
    ("ice", "light-path", "method=cells"),
    ("window", "refog", "steam=1&refog=2"),
    ("winter", "refog", "steam=1&refog=2"),
    // The two measures differ most at the edges, where the default fog is thin and the vignette dark.
    ("fog", "measure", "density=0.02"),
    ("fog", "start", "equation=linear"),
    ("fog", "end", "equation=linear"),
    ("dragon", "step", "march=fixed"),
    ("window", "mask-x", "mask-size=0.5&steam=1"),
    ("window", "mask-y", "mask-size=0.5&steam=1"),
    ("winter", "mask-x", "mask-size=0.5&steam=1"),
    ("winter", "mask-y", "mask-size=0.5&steam=1"),
];

/// `time` only shifts the script, so it has a test of its own. The page acts on the other three.
const NOT_DRAWN: [&str; 4] = ["time", "place", "encoding", "from"];

/// Loads the kind of file that the row needs, and takes any other away.
fn give_file_for(pane: &mut Headless, row: &Setting) {
    let picture = |width: u32, height: u32| {
        let stripes = (0..width * height)
            .flat_map(|index| [(index % width * 5) as u8, (index / width * 5) as u8, 60, 255]);
        Some(Shared::new(Picture::new(width, height, stripes.collect()).unwrap()))
    };
    pane.engine.load(|assets| {
        assets.model = None;
        assets.mask = row.name.starts_with("mask-").then(|| picture(30, 30)).flatten();
        assets.photo = match row.name {
            "focus-x" => picture(50, 10),
            "focus-y" => picture(10, 50),
            _ => None,
        };
    });
    if row.name == "up" {
        pane.load_model(b"v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 3\nf 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4").unwrap();
    }
}

pub fn differences(a: &[u8], b: &[u8]) -> Vec<u8> {
    a.iter().zip(b).map(|(a, b)| a.abs_diff(*b)).collect()
}

pub fn mean(values: &[u8]) -> f32 {
    values.iter().map(|&value| f32::from(value)).sum::<f32>() / values.len() as f32
}

/// Opens a link and plays the same few seconds in any scene: two taps, a drag, a wait.
fn play(pane: &mut Headless, link: &str) -> Picture {
    assert_eq!(pane.open(link).unwrap(), [""; 0]);
    let wait = |pane: &mut Headless, seconds: u32| {
        pane.engine.clock().rest();
        (0..=seconds * 4).for_each(|frame| pane.engine.tick(f64::from(frame) / 4.0));
    };
    for x in [0.4, 0.55] {
        pane.breathe(x, 0.45).unwrap();
        wait(pane, 1);
    }
    for (phase, x, y) in [(Phase::Down, 0.45, 0.55), (Phase::Move, 0.6, 0.35), (Phase::Up, 0.6, 0.35)] {
        pane.touch(phase, x, y);
    }
    wait(pane, 3);
    // Not a whole number of beats of anything.
    pane.advance(0.13);
    pane.picture().unwrap()
}

fn other_values(row: &Setting) -> Vec<String> {
    let all = match row.kind {
        Kind::Number { min, max, .. } => vec![min.to_string(), max.to_string()],
        Kind::Choice(choices) => choices.iter().map(ToString::to_string).collect(),
        Kind::Toggle(on) => vec![(!on).to_string()],
        Kind::Color(_) => vec!["ff2000".to_owned()],
        Kind::Text { .. } => vec!["Hello".to_owned()],
    };
    all.into_iter().filter(|text| row.parse(text).unwrap() != row.default()).collect()
}

#[test]
fn every_table_is_sound() {
    for entry in SCENES {
        let mut settings = Settings::new(entry.table);
        assert!(uniform::contents(&settings).len() <= uniform::FLOATS);
        entry.table.presets().for_each(|preset| settings.set_preset(preset.name).unwrap());
        for (name, _) in entry.table.presets.iter().flat_map(|preset| preset.values) {
            settings.get(name).unwrap();
        }
        for row in entry.table.rows() {
            assert!(
                row.name.chars().all(|c| c.is_ascii_lowercase() || c == '-') && row.help.ends_with('.'),
                "{}",
                row.name
            );
            assert_eq!(row.parse(&row.default().to_string()).unwrap(), row.default());
            assert_eq!(entry.table.rows().filter(|other| other.name == row.name).count(), 1);
        }
    }
}

#[test]
fn a_refused_value_changes_nothing() {
    let mut engine = Engine::new(Vec2::splat(100.0));
    let before = engine.link();
    for (name, value) in
        [("scene", "moon"), ("preset", "x"), ("nothing", "1"), ("curve", "x"), ("speed", "NaN")]
    {
        assert!(engine.set(name, value).unwrap_err().to_string().contains('“'));
    }
    assert!(engine.link() == before && engine.take_notices().is_empty());
}

/// Whether an eye could tell the two apart: a patch of 4 × 4 pixels or more differs by several steps.
fn differs_visibly(a: &Picture, b: &Picture) -> bool {
    let moved = differences(a.rgba(), b.rgba());
    a.size() != b.size() || moved.chunks(4).filter(|pixel| pixel.iter().any(|&step| step >= 4)).count() >= 16
}

#[test]
#[ignore = "needs a GPU: cargo xtask test"]
fn every_setting_changes_the_picture_and_none_gives_nan() {
    let (mut pane, mut idle) = (Headless::new(240, 150).unwrap(), Vec::new());
    for entry in SCENES {
        for row in entry.table.rows().filter(|row| !NOT_DRAWN.contains(&row.name)) {
            give_file_for(&mut pane, row);
            let state = APPLIES_WITH.iter().find(|known| (known.0, known.1) == (entry.name, row.name));
            let link = format!("scene={}&{}", entry.name, state.map_or("", |known| known.2));
            let plain = play(&mut pane, &link);
            let changes = |value: &String| {
                let picture = play(&mut pane, &format!("{link}&{}={value}", row.name));
                // A NaN comes out as pure black, which no lit picture has.
                let is_lit = !["view", "scattering", "color-intensity"].contains(&row.name);
                assert!(
                    !is_lit || !picture.pixels().contains(&[0, 0, 0, 255]),
                    "{} {}={value}",
                    entry.name,
                    row.name
                );
                differs_visibly(&picture, &plain)
            };
            let changed: Vec<bool> = other_values(row).iter().map(changes).collect();
            // One end of a range may add nothing, and at this size only the lowest quality differs.
            // For an OBJ, `up=y` is what `auto` gives.
            let needs_all = matches!(row.kind, Kind::Choice(_)) && !["quality", "up"].contains(&row.name);
            if !changed.contains(&true) || (needs_all && changed.contains(&false)) {
                idle.push((entry.name, row.name));
            }
            // The control: with the row left alone the picture is the same, whatever was played in between.
            assert!(play(&mut pane, &link) == plain, "{} after {}", entry.name, row.name);
        }
    }
    assert_eq!(idle, []);
}

#[test]
#[ignore = "needs a GPU: cargo xtask test"]
fn time_and_a_new_device_bring_back_the_same_picture() {
    let mut pane = Headless::new(240, 150).unwrap();
    for entry in SCENES {
        play(&mut pane, &format!("scene={}", entry.name));
        let mut at = |time: &str| {
            pane.set("time", time).unwrap();
            pane.picture().unwrap()
        };
        let (_, early, late, again) = (at("0"), at("0.15"), at("9"), at("0.15"));
        assert!(early == again && early != late, "{}", entry.name);
        pane.engine.set_gpu(Some(headless::device().unwrap()));
        assert!(pane.picture().unwrap() == again, "{}", entry.name);
    }
}

#[test]
#[ignore = "needs a GPU: cargo xtask test"]
fn without_half_floats_the_picture_is_nearly_the_same() {
    let mut pane = Headless::new(240, 150).unwrap();
    for entry in SCENES {
        let link = format!("scene={}", entry.name);
        pane.engine.set_gpu(Some(headless::device().unwrap()));
        let full = play(&mut pane, &link);
        let mut gpu = headless::device().unwrap();
        gpu.hdr = wgpu::TextureFormat::Rgba8UnormSrgb;
        pane.engine.set_gpu(Some(gpu));
        let moved = mean(&differences(play(&mut pane, &link).rgba(), full.rgba()));
        assert!(moved < 4.0, "{}: {moved}", entry.name);
    }
}

#[test]
#[ignore = "needs a GPU: cargo xtask test"]
fn a_frame_in_motion_is_within_four_levels_of_the_resting_one_which_depends_on_no_history() {
    let mut pane = Headless::new(960, 540).unwrap();
    for entry in SCENES {
        pane.open(&format!("scene={}&quality=medium&speed=0", entry.name)).unwrap();
        let moving = [0; 3].map(|_| {
            pane.engine.input(Input::Key(Key::TurnLeft, true));
            pane.engine.clock().rest();
            [0.0, 0.02].into_iter().for_each(|now| pane.engine.tick(now));
            pane.engine.input(Input::Key(Key::TurnLeft, false));
            pane.picture_for(Purpose::Screen).unwrap()
        });
        assert!(moving[1] != moving[2], "{} moves", entry.name);
        let is_filtered = pane.engine.needs_frame();
        let resting = pane.picture_for(Purpose::Screen).unwrap();
        let moved = mean(&differences(moving[2].rgba(), resting.rgba())) * 4.0 / 3.0;
        println!("{}: {moved:.2}", entry.name);
        assert!(
            moved <= 4.0 && is_filtered == (moved > 0.0) && !pane.engine.needs_frame(),
            "{}: {moved}",
            entry.name
        );
        pane.engine.set_gpu(Some(headless::device().unwrap()));
        assert!(pane.picture().unwrap() == resting, "{}", entry.name);
    }
}

#[test]
fn a_hint_is_true_and_names_keys_only_where_there_is_a_mouse() {
    let hint = |link: &str, has_mouse| {
        let mut engine = Engine::new(Vec2::splat(100.0));
        link.split('&')
            .filter_map(|pair| pair.split_once('='))
            .for_each(|(name, value)| engine.set(name, value).unwrap());
        engine.hint(has_mouse)
    };
    for entry in SCENES {
        let text = hint(&format!("scene={}", entry.name), false);
        assert!(!["W A S D", "Scroll", "Ctrl", "Space"].iter().any(|key| text.contains(key)), "{text}");
    }
    assert!(
        hint("scene=dragon", false).contains("fire")
            && !hint("scene=dragon&preset=original", false).contains("fire")
    );
    assert!(hint("scene=fog", true).contains("W A S D") && hint("", false).contains("leave a message"));
    assert!(
        !hint("wipe=false", true).contains("Drag") && !hint("scene=ice&method=cells", true).contains("crack")
    );
}

#[test]
#[ignore = "needs a GPU: cargo xtask test"]
fn an_engine_goes_on_from_the_saved_state_of_another() {
    let mut pane = Headless::new(240, 150).unwrap();
    pane.set("cold", "0.9").unwrap();
    for entry in SCENES {
        let extra = if Engine::has_glass(entry) { "&secret=Hi&drips=1" } else { "&preset=default&speed=0.5" };
        play(&mut pane, &format!("scene={}{extra}", entry.name));
        for (phase, x) in [(Phase::Down, 0.3), (Phase::Move, 0.6), (Phase::Up, 0.6)] {
            pane.touch(phase, x, 0.6);
        }
        let (mut other, state) = (Headless::new(10, 10).unwrap(), pane.engine.save());
        other.engine.restore(&state, pane.engine.clock().time);
        // On a new device a stroke is drawn from its simplified points, so both get one.
        [&mut other, &mut pane]
            .into_iter()
            .for_each(|pane| pane.engine.set_gpu(Some(headless::device().unwrap())));
        for _ in 0..2 {
            assert!(other.picture().unwrap() == pane.picture().unwrap(), "{}", entry.name);
            assert_eq!((other.link(), other.engine.progress()), (pane.link(), pane.engine.progress()));
            [&mut other, &mut pane].into_iter().for_each(|pane| pane.advance(1.0));
        }
        assert_eq!(other.engine.undo(), pane.engine.undo());
    }
}

#[test]
#[ignore = "needs a GPU: cargo xtask test"]
fn a_long_thin_picture_takes_no_more_memory_than_a_usual_one() {
    for (width, height) in [(4000, 1), (1, 4000), (4000, 30)] {
        let mut pane = Headless::new(width, height).unwrap();
        for entry in SCENES {
            let has_land = entry.file == "heightmap";
            within(if has_land { 70 } else { 25 }, || play(&mut pane, &format!("scene={}", entry.name)));
        }
    }
}

#[test]
#[ignore = "needs a GPU: cargo xtask test"]
fn a_costly_method_that_is_drawn_smaller_keeps_its_size_and_its_picture() {
    let mut pane = Headless::new(800, 400).unwrap();
    for link in ["scene=ice&method=cells", "scene=snow&flakes=marched"] {
        pane.open(link).unwrap();
        let [reduced, whole] = [1.0, 1000.0].map(|limit| {
            pane.engine.work_limit = limit;
            pane.picture().unwrap()
        });
        let moved = mean(&differences(reduced.rgba(), whole.rgba()));
        assert!(reduced.size() == whole.size() && moved > 0.0 && moved < 6.0, "{link}: {moved}");
    }
}
