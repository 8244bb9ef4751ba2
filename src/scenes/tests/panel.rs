//! What the panel, Compare and a link do, in every scene.

use super::*;
use crate::settings::ORIGINAL;

fn pane() -> Headless {
    Headless::new(240, 150).unwrap()
}

fn distance(a: &Picture, b: &Picture) -> f32 {
    mean(&differences(a.rgba(), b.rgba()))
}

fn run(pane: &mut Headless, seconds: f64) {
    pane.engine.clock().rest();
    (0..=(seconds * 10.0) as u32).for_each(|frame| pane.engine.tick(f64::from(frame) / 10.0));
}

/// Uses the scene by touch and by keys. It leaves the glass dry, since a link holds no breath.
fn use_scene(pane: &mut Headless) {
    run(pane, 2.0);
    if !Engine::has_glass(pane.engine.entry()) {
        for (phase, x) in
            [(Phase::Down, 0.5), (Phase::Up, 0.5), (Phase::Down, 0.4), (Phase::Move, 0.6), (Phase::Up, 0.6)]
        {
            pane.touch(phase, x, 0.7);
        }
    }
    for key in [Key::TurnLeft, Key::Forward] {
        pane.engine.input(Input::Key(key, true));
        run(pane, 0.3);
        pane.engine.input(Input::Key(key, false));
    }
    run(pane, 0.5);
}

#[test]
#[ignore = "needs a GPU: cargo xtask test"]
fn a_link_from_a_pause_opens_on_its_picture_and_reset_gives_the_first_one() {
    let extras =
        ["scene=snow&temperature=9", "scene=snow&depth=0&snowfall=1", "preset=frost"].map(String::from);
    for link in SCENES.iter().map(|entry| format!("scene={}", entry.name)).chain(extras) {
        let (mut used, mut fresh) = (pane(), pane());
        used.open(&format!("{link}&quality=high")).unwrap();
        let first = used.picture().unwrap();
        use_scene(&mut used);
        used.engine.set_paused(true);
        let paused = used.picture().unwrap();
        assert_eq!(fresh.open(&used.link()).unwrap(), [""; 0]);
        run(&mut fresh, 1.0);
        let (moved, error) = (distance(&paused, &first), distance(&paused, &fresh.picture().unwrap()));
        assert!(moved > 2.0 && error < 0.3, "{link}: {moved}, {error}, {}", used.link());

        used.engine.reset();
        fresh.open(&format!("{}&quality=high", link.split('&').next().unwrap())).unwrap();
        let error = distance(&used.picture().unwrap(), &fresh.picture().unwrap());
        assert!(error < 0.1 && used.link().contains("quality=high"), "{link}: {error}");
    }
}

#[test]
#[ignore = "needs a GPU: cargo xtask test"]
fn compare_has_the_report_on_the_left_and_leaves_ours_on_the_right() {
    let half = |picture: &Picture, side: usize| {
        picture.rgba().chunks(4 * 120).skip(side).step_by(2).flatten().copied().collect::<Vec<_>>()
    };
    for entry in SCENES.iter().filter(|entry| !entry.table.report.is_empty()) {
        let mut pane = pane();
        let ours = play(&mut pane, &format!("scene={}", entry.name));
        let [whole, split] = [1.0, 0.5].map(|handle| {
            pane.engine.set_compare(Some(handle));
            pane.picture().unwrap()
        });
        assert!(pane.link().contains("&compare=0.5"));
        assert!(half(&split, 1) == half(&ours, 1) && half(&split, 0) == half(&whole, 0), "{}", entry.name);
        assert!(distance(&whole, &ours) > 5.0, "{}", entry.name);
        // The report's side follows the one camera.
        use_scene(&mut pane);
        assert!(
            mean(&differences(&half(&pane.picture().unwrap(), 0), &half(&split, 0))) > 1.0,
            "{}",
            entry.name
        );
    }
}

#[test]
fn a_preset_keeps_the_camera_and_going_back_restores_the_values() {
    let mut engine = Engine::new(Vec2::splat(100.0));
    engine.open("scene=dragon&angle-x=0.4&wind=2").unwrap();
    let before = engine.link();
    engine.switch_preset(ORIGINAL).unwrap();
    assert!(engine.link().contains("angle-x=0.4") && !engine.link().contains("wind=2"));
    engine.switch_preset("default").unwrap();
    assert_eq!(engine.link(), before);
}

#[test]
fn a_link_that_cannot_be_read_at_all_changes_nothing() {
    let mut engine = Engine::new(Vec2::splat(100.0));
    engine.open("scene=fog&density=0,05&color=Rebecca Purple&start=5%&scenery=No").ok();
    let before = engine.link();
    assert!(before.contains("density=0.05") && before.contains("scenery=false"), "{before}");
    for link in ["#scene=windwo", "#nonsense", "#v=2&m=%%%"] {
        assert!(engine.open(link).unwrap().is_unreadable && engine.link() == before, "{link}");
    }
    assert!(engine.set("scene", "windwo").unwrap_err().to_string().contains("Did you mean “window”?"));
}

#[test]
#[ignore = "needs a GPU: cargo xtask test"]
fn under_the_original_a_row_is_greyed_out_just_where_it_does_nothing() {
    let (mut pane, mut wrong) = (pane(), Vec::new());
    for entry in SCENES.iter().filter(|entry| !entry.table.report.is_empty()) {
        let link = format!("scene={}&preset={ORIGINAL}", entry.name);
        let plain = play(&mut pane, &link);
        let rows: Vec<_> = entry
            .table
            .rows()
            .filter(|row| !NOT_DRAWN.contains(&row.name) && row.name != "quality")
            .map(|row| (row, pane.engine.applies(row)))
            .collect();
        for (row, applies) in rows {
            let mut values = other_values(row).into_iter().chain([row.default().to_string()]);
            if applies
                != values.any(|value| {
                    differs_visibly(&play(&mut pane, &format!("{link}&{}={value}", row.name)), &plain)
                })
            {
                wrong.push((entry.name, row.name, applies));
            }
        }
    }
    assert_eq!(wrong, []);
}

#[test]
#[ignore = "needs a GPU: cargo xtask test"]
fn fog_for_each_vertex_is_plainly_another_picture() {
    let mut pane = pane();
    for preset in ["default", ORIGINAL] {
        let [fine, coarse] = ["fragment", "vertex"]
            .map(|shading| play(&mut pane, &format!("scene=fog&preset={preset}&shading={shading}")));
        assert!(distance(&fine, &coarse) > 3.0, "{preset}: {}", distance(&fine, &coarse));
    }
}
